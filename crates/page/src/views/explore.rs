//! Explore: one run on the stage, and why it looks as it does.

use leptos::prelude::*;

use super::follow::Follow;
use super::{fork, inspector, setup, side, status};
use crate::parts::transport;
use crate::stages;
use crate::state::app;

pub fn view() -> AnyView {
    let (is_inspecting, follow) =
        (app().select(|place| place.stage.inspector.is_some()), Follow::new());
    let press = Callback::new(move |bin| follow.start(bin));
    let side = move || (!is_inspecting.get()).then(|| side::panel(follow));
    view! { <main class="workbench">{following(setup::line(setup::solver_folds()), follow, press)}{side}</main> }.into_any()
}

/// The goal, the stage or the inspector, the caption and the controls.
/// `press` is given the position of a bin that is pressed.
pub fn theatre(press: Callback<usize>) -> AnyView {
    following((), Follow::new(), press)
}

fn following(setup: impl IntoView + 'static, follow: Follow, press: Callback<usize>) -> AnyView {
    let app = app();
    let is_inspecting = app.select(|place| place.stage.inspector.is_some());

    let body = move || {
        if is_inspecting.get() {
            return inspector::view(follow);
        }
        let actions = (status::show_how(0), fork::button(), follow.progress());
        let stage = stages::lane(0, Some(press), None);
        (stage, status::caption(0, actions), transport::bar()).into_any()
    };
    view! {
        <section class="theatre" class:inspecting=is_inspecting aria-label="The run">
            {setup}
            {status::notices()}
            {fork::offer()}
            <div class="standing">{status::goal()}{status::figures(0)}</div>
            {body}
        </section>
    }
    .into_any()
}
