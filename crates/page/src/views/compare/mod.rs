//! Compare: two to four lanes on one instance, under one timeline.

mod settings;

use leptos::prelude::*;
use packscope::place::{Action, Screen};

use super::follow::Follow;
use super::{inspector, setup, status};
use crate::parts::dialog::fold;
use crate::parts::{figure, transport};
use crate::stages;
use crate::state::{app, study_link};
use packscope::methods::lanes;
use packscope::picture::Key;

pub fn view() -> AnyView {
    let (app, study) = (app(), study_link());
    let warning = Memo::new(move |_| {
        app.player.loaded.get().and_then(|loaded| lanes::confounded(loaded.problem, &loaded.lanes))
    });
    let line = setup::line(view! {
        {fold("lanes-fold", "Lanes".into(), |_| settings::section())}
        <button on:click=move |_| study.test_lanes(|lanes| lanes, 30)>"Test this over 30 seeds"</button>
        <small class="warning" role="status" title=warning>{move || warning.get().map(|words| format!("⚠ {words}"))}</small>
    });
    view! { <main class="workbench">{theatre(line)}</main> }.into_any()
}

pub fn theatre(setup: impl IntoView + 'static) -> AnyView {
    let (is_inspecting, follow) =
        (app().select(|place| place.stage.inspector.is_some()), Follow::new());
    let body = move || match is_inspecting.get() {
        true => inspector::view(follow),
        false => (lanes(), transport::bar()).into_any(),
    };
    view! {
        <section class="theatre comparing" class:inspecting=is_inspecting aria-label="The lanes">
            {setup}
            {status::notices()}
            <div class="standing">{status::goal()}</div>
            {body}
        </section>
    }
    .into_any()
}

/// Each lane's heading, figures, stage and caption.
pub fn lanes() -> AnyView {
    let app = app();
    let (loaded, is_compare) =
        (app.player.loaded, app.select(|place| place.screen() == Screen::Compare));
    let headings = Memo::new(move |_| {
        loaded
            .get()
            .map(|loaded| lanes::headings(loaded.problem, &loaded.lanes))
            .unwrap_or_default()
    });
    let count = Memo::new(move |_| headings.with(Vec::len));
    let (legends, is_by_hand) =
        (stages::Legends::default(), app.select(|place| place.task().is_some()));
    let legend = Signal::derive(move || {
        let mut keys: Vec<Key> = Vec::new();
        for key in legends.read().iter().take(count.get()).flatten() {
            if !keys.contains(key) {
                keys.push(key.clone());
            }
        }
        keys
    });
    let explore = move |index: usize| {
        view! {
            {move || (!is_by_hand.get()).then(|| status::show_how(index))}
            <button class="link explore" hidden=move || !is_compare.get() on:click=move |_| app.act(Action::ExploreLane(index))>"Explore it"</button>
        }
    };
    let lane = move |index: usize| {
        let heading = move || headings.with(|all| all.get(index).cloned());
        view! {
            <section class="lane" aria-label=format!("Lane {}", lanes::LETTERS[index])>
                <div class="lane-head">
                    <h2>
                        <span class=format!("letter lane-{index}")>{lanes::LETTERS[index]}</span>
                        <span title=heading>{heading}</span>
                    </h2>
                    {status::figures(index)}
                </div>
                {stages::lane(index, None, Some(legends))}
                {status::caption(index, view! { <div class="links">{explore(index)}</div> })}
            </section>
        }
    };
    view! { <div class="lanes" data-lanes=count>{move || (0..count.get()).map(lane).collect_view()}</div><div class="stage-foot">{figure::legend(legend)}<div class="tools">{move || (!is_by_hand.get()).then(stages::tabs)}</div></div> }.into_any()
}
