//! The address bar. It holds the full link whenever the run is at rest, and a link that is typed,
//! or returned to with Back, is opened.

use std::cell::RefCell;
use std::time::Duration;

use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::app::App;
use packscope::base::Pairs;
use packscope::methods::lanes;
use packscope::run::link;
use packscope::run::protocol::Goal;
use packscope::scene::Focus;
use packscope_workers::channel::now;

/// Milliseconds between changes of the address while the run plays, and until a change that the
/// browser refused is tried again.
const PACE: u64 = 500;
/// The same at full speed, where the solver needs the machine.
const HURRIED_PACE: u64 = 2500;
/// Changing the address keeps a browser busy for longer than a picture does. So a new step goes there
/// only this many milliseconds after it is shown, and at rest only if it is still the one shown.
const DELAY: u64 = 100;

pub fn connect(app: App) {
    open_address(app);
    window_event_listener(leptos::ev::popstate, move |_| open_address(app));

    let focus = Memo::new(move |_| app.keys.with(Focus::read));
    Effect::new(move || app.player.set_focus(focus.get()));

    // A typed lane says only how it differs from the first. Spelled out, it stands on its own.
    Effect::new(move || {
        let Some(loaded) = app.player.loaded.get().filter(|loaded| loaded.lanes.len() > 1) else {
            return;
        };
        app.keys.update(|keys| lanes::spell_out(keys, &loaded.lanes[1..]));
    });

    Effect::new(move || {
        let Some(pairs) = link_pairs(app) else { return };
        if app.is_new_place.get_value() || WRITTEN.with_borrow(|old| old.place != place(&pairs)) {
            return write(app, &pairs);
        }
        if let Ok(timer) =
            set_timeout_with_handle(move || write(app, &pairs), Duration::from_millis(DELAY))
        {
            on_cleanup(move || timer.clear());
        }
    });
    Effect::new(move |last: Option<f64>| {
        app.player.frames.track();
        let is_hurried = untrack(|| app.player.is_faster_than(f64::MAX));
        let pace = if is_hurried { HURRIED_PACE } else { PACE };
        last.filter(|last| now() - last < pace as f64).unwrap_or_else(|| {
            set_timeout(move || untrack(|| keep_up(app)), Duration::from_millis(DELAY));
            now()
        })
    });
    let retry =
        move || untrack(|| link_pairs(app)).filter(|_| WRITTEN.with_borrow(|old| old.was_refused));
    set_interval(
        move || retry().iter().for_each(|pairs| write(app, pairs)),
        Duration::from_millis(PACE),
    );
}

/// While the run plays, the address has its step and no `check`, so that a reload comes back there.
fn keep_up(app: App) {
    if let (Goal::Play(_) | Goal::Seek(u64::MAX), Some(loaded)) =
        (app.player.goal.get(), app.player.loaded.get())
    {
        let mut pairs = loaded.link.clone().with("step", app.player.step().to_string());
        pairs.overlay(&app.keys.get());
        write(app, &pairs);
    }
}

/// The latest change of the address.
#[derive(Default)]
struct Written {
    place: Pairs,
    was_refused: bool,
}

thread_local! {
    static WRITTEN: RefCell<Written> = RefCell::default();
}

fn place(pairs: &Pairs) -> Pairs {
    pairs.only(|key| key != "step" && key != "check")
}

fn write(app: App, pairs: &Pairs) {
    let (fragment, hash) = (link::write(pairs), || window().location().hash().unwrap_or_default());
    let is_new = app.is_new_place.try_update_value(std::mem::take).unwrap_or_default();
    // An embedded page shares its history with the page around it, so it adds no entries.
    let is_new = is_new && !app.keys.with_untracked(|keys| link::is_on(keys, "embed"));
    if let Some(history) = window().history().ok().filter(|_| fragment != hash()) {
        _ = match is_new {
            true => history.push_state_with_url(&JsValue::NULL, "", Some(&fragment)),
            false => history.replace_state_with_url(&JsValue::NULL, "", Some(&fragment)),
        };
    }
    // Some browsers refuse too many changes with an error, and others in silence.
    WRITTEN.set(Written { place: place(pairs), was_refused: fragment != hash() });
}

/// The full link to what the page shows; `None` unless the run is at rest.
pub fn link_pairs(app: App) -> Option<Pairs> {
    let digest = app.player.digest.get()?;
    let mut pairs = app.player.loaded.get()?.link.clone();
    pairs.overlay(&app.keys.get());
    Some(pairs.with("step", app.player.step_untracked().to_string()).with("check", digest))
}

/// A fragment as a whole address on this site.
pub fn whole(fragment: &str) -> String {
    let here = window().location().href().unwrap_or_default();
    format!("{}{fragment}", here.split('#').next().unwrap_or_default())
}

fn open_address(app: App) {
    WRITTEN.take();
    app.is_new_place.set_value(false);
    match link::parse(&window().location().hash().unwrap_or_default()) {
        Ok(pairs) => app.open(&pairs),
        Err(error) => {
            app.player.unload();
            app.player.refusal.set(Some((error, true)));
        }
    }
}
