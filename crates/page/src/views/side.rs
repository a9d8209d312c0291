//! The panel beside the stage, which shows one thing at a time.

use leptos::prelude::*;

use super::follow::Follow;
use super::population;
use crate::parts::buttons::segment;
use crate::parts::code;
use crate::parts::patch::drawn;
use crate::state::app;
use packscope::code::Function;
use packscope::picture::tables;
use packscope::scene::Stage;

const OWN: &str = "Your code";

pub fn panel(follow: Follow) -> AnyView {
    let app = app();
    let function = super::code::wanted(app);
    let tabs = Memo::new(move |_| {
        let frame = app.player.frame(0);
        let has_population = frame.as_ref().is_some_and(|frame| frame.population.is_some());
        let has_ladder = frame.is_some_and(|frame| matches!(frame.stage, Stage::Blocks(_)));
        Vec::from_iter(
            [
                function.get().map(|_| OWN),
                has_population.then_some("Population"),
                (function.get() != Some(Function::Choose)).then_some("Code"),
                has_ladder.then_some("Bounds"),
            ]
            .into_iter()
            .flatten(),
        )
    });
    let wanted = RwSignal::new("");
    let shown =
        Memo::new(
            move |_| {
                if tabs.read().contains(&wanted.get()) { wanted.get() } else { tabs.read()[0] }
            },
        );
    let tab = move |title: &'static str| {
        segment(title, move || shown.get() == title, move || wanted.set(title))
    };
    let body = move || match shown.get() {
        "Population" => population::view(follow),
        OWN => function.get().map(|function| untrack(|| super::code::panel(function))).into_any(),
        title => {
            let content = drawn(move || {
                let (Some(frame), Some(solver)) = (app.player.frame(0), app.solver(0)) else {
                    return Vec::new();
                };
                match &frame.stage {
                    Stage::Blocks(blocks) if title == "Bounds" => vec![tables::ladder(blocks)],
                    _ => code::listing(solver.code, &frame.caption.line, &frame.caption.values),
                }
            });
            view! { <div class="scroller" tabindex="0" role="group" aria-label=title node_ref=content /> }.into_any()
        }
    };
    view! {
        <aside class="side panel" class:coding=move || shown.get() == OWN aria-label="Beside the stage">
            <div class="segmented" hidden=move || tabs.get() == [OWN] role="group" aria-label="What the panel shows">{move || tabs.get().into_iter().map(tab).collect_view()}</div>
            {body}
        </aside>
    }
    .into_any()
}
