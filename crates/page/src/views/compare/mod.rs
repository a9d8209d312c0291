//! Compare: two to four lanes on one instance, under one timeline.

mod settings;

use leptos::prelude::*;
use packscope::place::{Action, Screen};

use super::{setup, status};
use crate::parts::dialog::fold;
use crate::parts::transport;
use crate::stages;
use crate::state::app;
use packscope::base::{Kind, Pairs};
use packscope::code;
use packscope::methods::{self, lanes};
use packscope::run::SEED;
use packscope::run::protocol::Loaded;

pub fn view() -> AnyView {
    let line = setup::line(fold("lanes-fold", "Lanes".into(), |_| settings::section()));
    view! { <main class="workbench">{theatre(line)}</main> }.into_any()
}

pub fn theatre(setup: impl IntoView + 'static) -> AnyView {
    view! {
        <section class="theatre comparing" aria-label="The lanes">
            {setup}
            {status::notices()}
            <div class="standing">{status::goal()}</div>
            {lanes()}
            {transport::bar()}
        </section>
    }
    .into_any()
}

/// Each lane's heading, figures, stage and caption.
pub fn lanes() -> AnyView {
    let app = app();
    let (loaded, is_compare) =
        (app.player.loaded, app.select(|place| place.screen() == Screen::Compare));
    let headings =
        Memo::new(move |_| loaded.get().map(|loaded| headings(&loaded)).unwrap_or_default());
    let count = Memo::new(move |_| headings.with(Vec::len));
    let explore = move |index: usize| {
        view! {
            <button class="link" hidden=move || !is_compare.get() on:click=move |_| app.act(Action::ExploreLane(index))>"Explore it"</button>
        }
    };
    let lane = move |index: usize| {
        view! {
            <section class="lane" aria-label=format!("Lane {}", lanes::LETTERS[index])>
                <div class="lane-head">
                    <h2>
                        <span class=format!("letter lane-{index}")>{lanes::LETTERS[index]}</span>
                        {move || headings.with(|all| all.get(index).cloned())}
                    </h2>
                    {status::figures(index)}
                </div>
                {stages::lane(index, None)}
                {status::caption(index, explore(index))}
            </section>
        }
    };
    view! { <div class="lanes" data-lanes=count>{move || (0..count.get()).map(lane).collect_view()}</div> }.into_any()
}

fn headings(loaded: &Loaded) -> Vec<String> {
    let heading = |(lane, differences): (&Pairs, Pairs)| {
        let Ok(solver) = methods::find(loaded.problem, lane) else { return String::new() };
        let words = |(key, value): (&str, &str)| match solver
            .params
            .iter()
            .chain([&SEED])
            .find(|param| param.key == key)
        {
            Some(_) if key == code::KEY => format!("Code: {}", code::title(value)),
            Some(param) => {
                let choices =
                    if let Kind::Choice(choices) = param.kind { choices() } else { Vec::new() };
                let chosen = choices.iter().find(|choice| choice.name == value);
                format!("{}: {}", param.label, chosen.map_or(value, |choice| choice.title))
            }
            None => solver.title.to_owned(),
        };
        match differences.iter().map(words).collect::<Vec<_>>().join(" · ") {
            same if same.is_empty() => "No difference yet: change a lane's settings".to_owned(),
            different => different,
        }
    };
    loaded.lanes.iter().zip(lanes::differences(&loaded.lanes)).map(heading).collect()
}
