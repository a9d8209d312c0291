//! Play, pause, step and speed, by button and by key.

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use crate::run::link;
use crate::run::protocol::Goal;
use crate::web::app::{App, app};
use crate::web::player::NEAR;

/// Steps a second.
const SPEEDS: [f64; 9] = [1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 200.0, 1000.0, f64::INFINITY];

#[derive(Clone, Copy)]
enum Action {
    Reset,
    Back,
    PlayOrPause,
    Forward,
    End,
}

pub fn bar() -> impl IntoView {
    let app = app();
    let player = app.player;
    let keys = window_event_listener(leptos::ev::keydown, move |event| on_key(app, &event));
    on_cleanup(move || keys.remove());
    let step = Memo::new(move |_| player.step());
    let has_ended = Memo::new(move |_| player.has_ended());
    let is_running = Memo::new(move |_| is_running(app));
    let furthest = Memo::new(move |_| {
        player.frames.with(|frames| {
            frames.iter().filter_map(|frame| frame.history.furthest()).max().unwrap_or(0)
        })
    });
    // Unlike `disabled`, this keeps the keyboard's focus on a button that reaches its end.
    let button = move |action: Action, label: &'static str, path: &'static str| {
        let is_idle = move || {
            if matches!(action, Action::Reset | Action::Back) {
                step.get() == 0
            } else {
                has_ended.get()
            }
        };
        view! {
            <button class="icon" aria-label=label title=label aria-disabled=move || is_idle().to_string()
                on:click=move |_| act(app, action)>
                {icon(path)}
            </button>
        }
    };
    let speed_index =
        move || SPEEDS.iter().position(|&speed| speed >= player.speed.get()).unwrap_or(0);
    let speed_text = move || match player.speed.get() {
        speed if speed.is_finite() => format!("{speed} a second"),
        _ => "full speed".to_owned(),
    };
    view! {
        <div class="transport" role="group" aria-label="Playback">
            {button(Action::Reset, "Reset", "M3 3h2v10H3zM13 3v10L6 8z")}
            {button(Action::Back, "Step back", "M11 3v10L4 8z")}
            <button class="primary play" on:click=move |_| act(app, Action::PlayOrPause)>
                {move || icon(if is_running.get() { "M4 3h3v10H4zM9 3h3v10H9z" } else { "M4 2v12l10-6z" })}
                {move || if is_running.get() { "Pause" } else { "Play" }}
            </button>
            {button(Action::Forward, "Step forward", "M5 3v10l7-5z")}
            {button(Action::End, "Run to end", "M11 3h2v10h-2zM3 3v10l7-5z")}
            <input class="scrub" type="range" aria-label="Timeline" min="0" max=furthest
                prop:value=move || (furthest.get(), step.get()).1.to_string()
                on:input=move |event| player.go(Goal::Seek(event_target_value(&event).parse().unwrap_or(0))) />
            <label class="speed">
                "Speed"
                <input type="range" min="0" max=SPEEDS.len() - 1 aria-valuetext=speed_text
                    prop:value=move || speed_index().to_string()
                    on:input=move |event| set_speed(app, event_target_value(&event).parse().unwrap_or(0)) />
                <span aria-hidden="true">{speed_text}</span>
            </label>
        </div>
    }
}

pub fn icon(path: &'static str) -> impl IntoView {
    view! { <svg class="glyph" viewBox="0 0 16 16" aria-hidden="true"><path d=path /></svg> }
}

/// Playing, or on the way to a step that has not been reached before.
fn is_running(app: App) -> bool {
    match app.player.goal.get() {
        Goal::Halt => false,
        Goal::Play(_) => true,
        Goal::Seek(step) => step > app.player.step().saturating_add(1),
    }
}

fn act(app: App, action: Action) {
    let player = app.player;
    // Quick presses count from where the run is going, not from where it has got to.
    let step = match player.goal.get_untracked() {
        Goal::Seek(step) if step.abs_diff(player.step_untracked()) <= NEAR => step,
        _ => player.step_untracked(),
    };
    let goal = match action {
        Action::Reset => Goal::Seek(0),
        Action::Back => Goal::Seek(step.saturating_sub(1)),
        Action::Forward => Goal::Seek(step + 1),
        Action::End => Goal::Seek(u64::MAX),
        Action::PlayOrPause if untrack(|| is_running(app)) => Goal::Halt,
        Action::PlayOrPause => {
            if untrack(|| player.has_ended()) {
                player.go(Goal::Seek(0));
            }
            app.set_key("pick", None);
            app.set_key("move", None);
            Goal::Play(player.speed.get_untracked())
        }
    };
    player.go(goal);
}

fn set_speed(app: App, index: usize) {
    let speed = SPEEDS[index.min(SPEEDS.len() - 1)];
    app.player.speed.set(speed);
    if let Goal::Play(_) = app.player.goal.get_untracked() {
        app.player.go(Goal::Play(speed));
    }
}

/// The key pressed, unless it is meant for a field, a dialog or the browser.
pub fn shortcut(event: &web_sys::KeyboardEvent) -> Option<String> {
    let target = event.target()?.dyn_into::<web_sys::Element>().ok();
    let inside = |selector: &str| {
        target.as_ref().is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))))
    };
    let is_taken = inside("input, textarea, select, dialog")
        || event.key() == " " && inside("button, summary");
    let is_modified = event.ctrl_key() || event.meta_key() || event.alt_key();
    (!is_taken && !is_modified && !event.default_prevented()).then(|| event.key())
}

fn on_key(app: App, event: &web_sys::KeyboardEvent) {
    let speed =
        SPEEDS.iter().position(|&speed| speed >= app.player.speed.get_untracked()).unwrap_or(0);
    // A presenter's remote control sends these two keys. In a lesson they turn the page.
    let is_remote =
        app.keys.with_untracked(|keys| link::is_on(keys, "present") && !keys.has("lesson"));
    match shortcut(event).as_deref() {
        Some(" " | "k") => act(app, Action::PlayOrPause),
        Some("ArrowRight") => act(app, Action::Forward),
        Some("ArrowLeft") => act(app, Action::Back),
        Some("PageDown") if is_remote => act(app, Action::Forward),
        Some("PageUp") if is_remote => act(app, Action::Back),
        Some("Home") => act(app, Action::Reset),
        Some("End") => act(app, Action::End),
        Some("+" | "=") => set_speed(app, speed + 1),
        Some("-") => set_speed(app, speed.saturating_sub(1)),
        _ => return,
    }
    event.prevent_default();
}
