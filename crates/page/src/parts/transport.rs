//! Play, pause, step and speed, by button and by key.

use leptos::prelude::*;

use super::buttons::{Control, Playback};
use super::curves;
use super::keys::on_shortcut;
use crate::state::NEAR;
use crate::state::{App, app};
use packscope::run::protocol::Goal;

/// Steps a second.
const SPEEDS: [f64; 9] = [1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 200.0, 1000.0, f64::INFINITY];

pub fn bar() -> impl IntoView {
    let app = app();
    let player = app.player;
    // A press while a file is being read is meant for that file's run.
    let wish = StoredValue::new(None);
    let press = Callback::new(move |action| match action {
        Control::End | Control::PlayOrPause
            if untrack(|| app.is_reading_file.get() && !is_running(app)) =>
        {
            wish.set_value(Some(action))
        }
        _ => act(app, action),
    });
    Effect::new(move || {
        if !app.is_reading_file.get()
            && let Some(action) = wish.try_update_value(Option::take).flatten()
            && app.refused_file.with_untracked(Option::is_none)
        {
            untrack(|| act(app, action));
        }
    });
    on_shortcut(move |key| on_key(app, key, press));
    let (is_at_start, has_ended) =
        (Memo::new(move |_| player.step() == 0), Memo::new(move |_| player.has_ended()));
    let is_running = Memo::new(move |_| is_running(app));
    let buttons = Playback { is_at_start, has_ended, is_running, act: press };
    let speed_text = move || match player.speed.get() {
        speed if speed.is_finite() => format!("{speed} a second"),
        _ => "full speed".to_owned(),
    };
    view! {
        <div class="timeline">
            <div class="transport" role="group" aria-label="Playback">
                {buttons.view(["Reset", "Step back", "Step forward", "Run to end"])}
                <label class="speed">
                    "Speed"
                    <input type="range" min="0" max=SPEEDS.len() - 1 aria-valuetext=speed_text
                        prop:value=move || speed_index(player.speed.get()).to_string()
                        on:input=move |event| set_speed(app, event_target_value(&event).parse().unwrap_or(0)) />
                    <span aria-hidden="true">{speed_text}</span>
                </label>
            </div>
            {curves::scrub_bar()}
        </div>
    }
}

fn speed_index(speed: f64) -> usize {
    SPEEDS.iter().position(|&own| own >= speed).unwrap_or(0)
}

/// Playing, or on the way to a step that has not been reached before.
fn is_running(app: App) -> bool {
    match app.player.goal.get() {
        Goal::Halt(_) => false,
        Goal::Play(_) => true,
        Goal::Seek(step) => step > app.player.step().saturating_add(1),
    }
}

fn act(app: App, action: Control) {
    let player = app.player;
    // Quick presses count from where the run is going, not from where it has got to.
    let step = match player.goal.get_untracked() {
        Goal::Seek(step) if step.abs_diff(player.step_untracked()) <= NEAR => step,
        _ => player.step_untracked(),
    };
    let goal = match action {
        Control::Reset => Goal::Seek(0),
        Control::Back => Goal::Seek(step.saturating_sub(1)),
        Control::Forward => Goal::Seek(step + 1),
        Control::End => Goal::Seek(u64::MAX),
        Control::PlayOrPause if untrack(|| is_running(app)) => return player.pause(),
        Control::PlayOrPause => {
            if untrack(|| player.has_ended() && !app.is_loading()) {
                player.go(Goal::Seek(0));
            }
            Goal::Play(player.speed.get_untracked())
        }
    };
    app.go(goal);
}

fn set_speed(app: App, index: usize) {
    let speed = SPEEDS[index.min(SPEEDS.len() - 1)];
    app.player.speed.set(speed);
    if let Goal::Play(_) = app.player.goal.get_untracked() {
        app.player.go(Goal::Play(speed));
    }
}

fn on_key(app: App, key: &str, press: Callback<Control>) -> bool {
    let speed = speed_index(app.player.speed.get_untracked());
    match (Control::of_key(app, key), key) {
        (Some(action), _) => press.run(action),
        (_, "+" | "=") => set_speed(app, speed + 1),
        (_, "-") => set_speed(app, speed.saturating_sub(1)),
        _ => return false,
    }
    true
}
