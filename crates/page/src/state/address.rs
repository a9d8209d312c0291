//! The address bar. It follows the place at once, and holds the full link whenever the run is at
//! rest. A link that is typed, or returned to with Back, is opened.
//!
//! While a mistake in the form keeps the last valid run on the stage, the address is that run's.
//! What was typed is then kept in the state of the history's entry, where a reload finds it.

use std::cell::RefCell;
use std::time::Duration;

use leptos::prelude::*;
use packscope::base::Pairs;
use packscope::methods::lanes;
use packscope::place::{Action, Manner, Moment, Place};
use packscope::run::link;
use packscope::run::protocol::Goal;
use packscope_workers::channel::now;
use wasm_bindgen::JsValue;

use super::app::App;

/// Milliseconds between changes of the address while the run plays, and until a change that the
/// browser refused is tried again.
const PACE: u64 = 500;
/// The same at full speed, where the solver needs the machine.
const HURRIED_PACE: u64 = 2500;
/// Changing the address keeps a browser busy for longer than a picture does. So a new step goes there
/// only this many milliseconds after it is shown, and at rest only if it is still the one shown.
const DELAY: u64 = 100;

/// The latest change of the address.
#[derive(Default)]
struct Written {
    /// Without its step and its check.
    link: Pairs,
    was_refused: bool,
}

thread_local! {
    static WRITTEN: RefCell<Written> = RefCell::default();
}

pub fn connect(app: App) {
    open_address(app);
    window_event_listener(leptos::ev::popstate, move |_| open_address(app));

    Effect::new(move || {
        let Some(link) = address(app) else { return };
        let is_same_place = WRITTEN.with_borrow(|old| old.link == without_step(&link));
        if app.needs_entry.get_value() || !is_same_place {
            write(app, &link);
        } else if app.is_loading() || app.player.digest.with(Option::is_some) {
            let timer =
                set_timeout_with_handle(move || write(app, &link), Duration::from_millis(DELAY));
            on_cleanup(move || timer.iter().for_each(TimeoutHandle::clear));
        }
    });
    // While the run plays, the address has its step and no check, so that a reload comes back there.
    let keep_up = move || {
        if let Goal::Play(_) | Goal::Seek(u64::MAX) = app.player.goal.get() {
            address(app).inspect(|link| write(app, link));
        }
    };
    Effect::new(move |last: Option<f64>| {
        app.player.frames.track();
        let is_hurried = untrack(|| app.player.is_faster_than(f64::MAX));
        let pace = if is_hurried { HURRIED_PACE } else { PACE };
        last.filter(|last| now() - last < pace as f64).unwrap_or_else(|| {
            set_timeout(move || untrack(keep_up), Duration::from_millis(DELAY));
            now()
        })
    });
    let retry = move || {
        if WRITTEN.with_borrow(|old| old.was_refused) {
            untrack(|| address(app)).inspect(|link| write(app, link));
        }
    };
    set_interval(retry, Duration::from_millis(PACE));
}

/// `None` while the address is to stay as it was typed.
fn address(app: App) -> Option<Pairs> {
    let (place, is_loading) = (app.place.read(), app.is_loading());
    let digest = app.player.digest.get();
    match untrack(|| app.player.step_reached()).filter(|_| !is_loading) {
        Some(step) => with_run(app, &place, Moment { check: digest, ..Moment::at(step) }),
        None => (app.manner.get_value() != Manner::Arrive).then(|| place.link()),
    }
}

/// The link to `place`, with the run that is on the stage all spelled out.
fn with_run(app: App, place: &Place, moment: Moment) -> Option<Pairs> {
    let (mut run, mut place) = (app.player.loaded.get()?.link.clone(), place.clone());
    run.overlay(&app.player.made_from.get()?.only(|key| lanes::KEYS.contains(&key)));
    place.stage.moment = moment;
    Some(place.link_with(run))
}

/// The full link to what the page shows, after `change`. It is `None` unless the run is at rest.
pub fn link_to_share(app: App, change: impl FnOnce(&mut Place)) -> Option<Pairs> {
    let check = Some(app.player.digest.get().filter(|_| !app.is_loading())?);
    let mut place = app.place.get();
    place.stage.moment = Moment { check, ..Moment::at(app.player.step_untracked()) };
    change(&mut place);
    with_run(app, &place, place.stage.moment.clone())
}

fn without_step(link: &Pairs) -> Pairs {
    link.only(|key| key != "step" && key != "check")
}

fn write(app: App, pairs: &Pairs) {
    let (fragment, hash) = (link::write(pairs), || window().location().hash().unwrap_or_default());
    let (is_embedded, typed) = untrack(|| {
        let is_refused = !app.is_loading() && app.current_run().is_none();
        let typed = (is_refused && app.player.loaded.with(Option::is_some))
            .then(|| app.place.read().link());
        (app.place.read().chrome.is_embedded, typed.filter(|typed| !typed.has("hash")))
    });
    let state = typed.map_or(JsValue::NULL, |typed| link::write(&typed).into());
    // An embedded page shares its history with the page around it, so it adds no entries.
    let is_new = app.needs_entry.try_update_value(std::mem::take) == Some(true) && !is_embedded;
    let is_written =
        |history: &web_sys::History| fragment == hash() && history.state() == Ok(state.clone());
    if let Some(history) = window().history().ok().filter(|history| !is_written(history)) {
        _ = match is_new {
            true => history.push_state_with_url(&state, "", Some(&fragment)),
            false => history.replace_state_with_url(&state, "", Some(&fragment)),
        };
    }
    // Some browsers refuse too many changes with an error, and others in silence.
    let was_refused = fragment != hash();
    app.needs_entry.set_value(is_new && was_refused);
    WRITTEN.set(Written { link: without_step(pairs), was_refused });
}

/// A fragment as a whole address on this site.
pub fn whole(fragment: &str) -> String {
    let here = window().location().href().unwrap_or_default();
    format!("{}{fragment}", here.split('#').next().unwrap_or_default())
}

fn open_address(app: App) {
    WRITTEN.take();
    let typed = window().history().and_then(|history| history.state()).ok();
    match link::parse(&window().location().hash().unwrap_or_default()) {
        Ok(pairs) => app.act(Action::Open(pairs)),
        Err(error) => app.refuse_address(error),
    }
    if let Some(Ok(typed)) = typed.and_then(|typed| typed.as_string()).as_deref().map(link::parse) {
        app.act(Action::Retype(typed));
    }
}
