//! The Share dialog: a link, its QR code, and a snippet to embed it.

use leptos::prelude::*;
use qrcodegen::{QrCode, QrCodeEcc};

use crate::browser::save_text;
use crate::parts::fields::copyable;
use crate::state::address::{link_to_share, whole};
use crate::state::{App, app};
use packscope::base::Pairs;
use packscope::place::{Action, Moment, Part, Place};
use packscope::run::link;

const PARTS: [(Part, &str); 4] = [
    (Part::Setup, "Hide the set-up"),
    (Part::Side, "Hide the side panel"),
    (Part::Curves, "Hide the curves"),
    (Part::Transport, "Hide Play and the timeline"),
];
/// The white margin that a QR code needs, in its own squares.
const QUIET_ZONE: i32 = 4;
/// The most squares across that the back of a hall can scan, and the characters that mail keeps whole.
const MOST_SQUARES: i32 = 77;
const LONGEST_SENT: usize = 2000;

pub fn choices() -> AnyView {
    let app = app();
    if !untrack(|| app.is_loading()) {
        app.player.pause();
    }
    let hidden = app.place.read_untracked().chrome.hidden.clone();
    let hides = PARTS.map(|(part, _)| RwSignal::new(hidden.contains(&part)));
    let (from_start, autoplay) = (RwSignal::new(false), RwSignal::new(false));
    let (task, with_own) = (app.select(Place::to_hand_out), RwSignal::new(false));
    let link = move |is_embedded: bool| {
        let choose = |place: &mut Place| {
            if from_start.get() {
                (place.stage.moment, place.stage.inspector) = (Moment::default(), None);
            }
            place.stage.moment.autoplay = autoplay.get();
            let parts = PARTS.iter().zip(hides).filter(|(_, is_hidden)| is_hidden.get());
            place.chrome.hidden = parts.map(|((part, _), _)| *part).collect();
            place.chrome.is_embedded = is_embedded;
        };
        match task.get().filter(|_| !with_own.get()) {
            Some(mut task) => {
                choose(&mut task);
                Some(task.link())
            }
            None => link_to_share(app, choose),
        }
    };
    let pairs = Memo::new(move |_| link(false));
    let address = move |pairs: Option<Pairs>| pairs.map(|pairs| whole(&link::write(&pairs)));
    let plain = Signal::derive(move || address(pairs.get()).unwrap_or_default());
    let embedded = move || address(link(true));
    let snippet =
        Signal::derive(move || embedded().map(|address| iframe(&address)).unwrap_or_default());
    let warning = move || match pairs.get() {
        None => Some("There is no link until a run is on the stage and at rest."),
        Some(pairs) if link::asks_for_file(&pairs) => Some(
            "The instance is too large for a link, so send its file too: the page will ask for it.",
        ),
        Some(_) if plain.read().len() > LONGEST_SENT => {
            Some("This link is long. Mail and chat programs may cut it, so send it as a file.")
        }
        Some(_) => None,
    };
    view! {
        {move || left_out(app)}
        <p class="notice" hidden=move || warning().is_none()>{warning}</p>
        {link_to_send(plain)}
        <div class="sharing">
            <div role="group" aria-label="How it opens">
                {check("Start at the first step, not this one", from_start)}
                {check("Play at once", autoplay)}
                {move || task.read().is_some().then(|| check("Include my own name and answers", with_own))}
                {PARTS.iter().zip(hides).map(|((_, label), is_hidden)| check(label, is_hidden)).collect_view()}
            </div>
            {move || pairs.with(Option::is_some).then(|| qr_code(&plain.get()))}
        </div>
        {copyable("Embed", snippet)}
        {super::offline::offer()}
    }
    .into_any()
}

/// A link to copy. A long one can be saved as a file too.
pub fn link_to_send(address: Signal<String>) -> AnyView {
    let save = move |_| {
        let page = format!(
            "<!doctype html><title>Packscope</title><a href=\"{}\">Open it in Packscope</a>\n",
            in_attribute(&address.get())
        );
        save_text(&page, "packscope", "link.html");
    };
    view! {
        {copyable("Link", address)}
        <button hidden=move || address.read().len() <= LONGEST_SENT on:click=save>"Save the link as a file"</button>
    }
    .into_any()
}

/// What the page shows and the link lacks.
pub fn left_out(app: App) -> Option<AnyView> {
    if let Some(why) = app.why_older() {
        let words = format!("The link is of the last valid run. {why}");
        return Some(view! { <p class="notice" role="alert">{words}</p> }.into_any());
    }
    let text = app.with_work(|work, place| {
        work.editor_text(place).filter(|text| Some(text) != place.stage.draft.code().as_ref())
    })?;
    let offer = view! {
        <div class="notice" role="alert">
            <p>"The editor has changes that you have not run, so the link holds the older code."</p>
            <button on:click=move |_| app.act(Action::RunCode(text.clone()))>"Run them, and share that"</button>
        </div>
    };
    Some(offer.into_any())
}

/// The address of what an embedded page shows, with all its controls.
pub fn outside_frame(app: App) -> Option<String> {
    let pairs = link_to_share(app, |place| {
        (place.chrome.is_embedded, place.chrome.hidden) = (false, Vec::new())
    })?;
    Some(link::write(&pairs))
}

fn in_attribute(text: &str) -> String {
    text.replace('&', "&amp;").replace('"', "&quot;")
}

fn iframe(address: &str) -> String {
    let address = in_attribute(address);
    format!(
        r#"<iframe src="{address}" title="Packscope" width="100%" height="720" style="border:0"></iframe>"#
    )
}

fn check(label: &'static str, value: RwSignal<bool>) -> AnyView {
    view! {
        <label class="check">
            <input type="checkbox" prop:checked=value on:change=move |event| value.set(event_target_checked(&event)) />
            {label}
        </label>
    }
    .into_any()
}

fn qr_code(address: &str) -> AnyView {
    let Ok(code) = QrCode::encode_binary(address.as_bytes(), QrCodeEcc::Low) else {
        return view! { <p class="quiet">"This link is too long for a QR code."</p> }.into_any();
    };
    let squares = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
    let dark = squares.filter(|&(x, y)| code.get_module(x, y));
    let path: String = dark.map(|(x, y)| format!("M{x} {y}h1v1h-1z")).collect();
    let (side, is_large) = (code.size() + 2 * QUIET_ZONE, RwSignal::new(false));
    view! {
        <button class="qr" aria-pressed=move || is_large.get().to_string() on:click=move |_| is_large.update(|is| *is = !*is)>
            <svg viewBox=format!("-{QUIET_ZONE} -{QUIET_ZONE} {side} {side}") role="img" aria-label="QR code of the link"><path d=path /></svg>
            {move || if is_large.get() { "Shrink" } else { "Enlarge for the room" }}
        </button>
        {(code.size() > MOST_SQUARES).then(|| view! { <p class="quiet">"This code is too fine to scan from the back of a hall. A generated instance gives a shorter link."</p> })}
    }
    .into_any()
}
