//! The panel beside the stage, which shows one thing at a time.

use leptos::prelude::*;
use packscope::place::Panel;

use super::follow::Follow;
use super::population;
use crate::parts::buttons::segment;
use crate::parts::code;
use crate::parts::patch::drawn;
use crate::state::app;
use packscope::code::Function;
use packscope::picture::tables;
use packscope::scene::Stage;

fn title(panel: Panel) -> &'static str {
    match panel {
        Panel::Editor => "Your code",
        Panel::Population => "Fitness",
        Panel::Pseudocode => "Code",
        Panel::Bounds => "Bounds",
    }
}

pub fn panel(follow: Follow) -> AnyView {
    let app = app();
    let function = app.select(|place| place.stage.draft.function());
    let tabs = Memo::new(move |_| {
        let frame = app.player.frame(0);
        let has_population = frame.as_ref().is_some_and(|frame| frame.population.is_some());
        let has_ladder = frame.is_some_and(|frame| matches!(frame.stage, Stage::Blocks(_)));
        Vec::from_iter(
            [
                function.get().map(|_| Panel::Editor),
                has_population.then_some(Panel::Population),
                (function.get() != Some(Function::Choose)).then_some(Panel::Pseudocode),
                has_ladder.then_some(Panel::Bounds),
            ]
            .into_iter()
            .flatten(),
        )
    });
    let wanted = app.select(|place| place.stage.looks.panel);
    let shown = Memo::new(move |_| {
        wanted.get().filter(|own| tabs.read().contains(own)).unwrap_or(tabs.read()[0])
    });
    let tab = move |own: Panel| {
        segment(
            title(own),
            move || shown.get() == own,
            move || app.choose(|looks| looks.panel = Some(own)),
        )
    };
    let body = move || match shown.get() {
        Panel::Population => population::view(follow),
        Panel::Editor => untrack(super::code::panel),
        own @ (Panel::Pseudocode | Panel::Bounds) => {
            let content = drawn(move || {
                let (Some(frame), Some(solver)) = (app.player.frame(0), app.solver(0)) else {
                    return Vec::new();
                };
                match &frame.stage {
                    Stage::Blocks(blocks) if own == Panel::Bounds => vec![tables::ladder(blocks)],
                    _ => code::listing(solver.code, &frame.caption.line, &frame.caption.values),
                }
            });
            view! { <div class="scroller" tabindex="0" role="group" aria-label=title(own) node_ref=content /> }.into_any()
        }
    };
    view! {
        <aside class="side panel" class:coding=move || shown.get() == Panel::Editor aria-label="Beside the stage">
            <div class="segmented" hidden=move || tabs.get() == [Panel::Editor] role="group" aria-label="What the panel shows">{move || tabs.get().into_iter().map(tab).collect_view()}</div>
            {body}
        </aside>
    }
    .into_any()
}
