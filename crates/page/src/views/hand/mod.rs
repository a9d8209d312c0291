//! By hand: the reader packs the items, freely or as a heuristic would.

mod bins;
mod cutting;
mod exercise;
mod game;
mod handle;
mod servers;
mod table;

pub use exercise::InLesson;

use leptos::prelude::*;
use packscope::course::hand;
use packscope::formats::InstanceFormat;

use super::teach::{marking, printing, setting};
use super::{code, compare, setup, status};
use crate::parts::dialog::{dialog, fold};
use crate::parts::fields::select;
use crate::state::{App, app};
use packscope::base::Pairs;

use packscope::methods::fit;
use packscope::place::{Action, Rules, Screen};
use packscope::problem::Problem;

/// A made-up instance of more items than this does not invite a try.
const INVITING: usize = 12;

/// An instance that is quickly packed, and not at the first try.
fn small_instance(problem: Problem) -> Pairs {
    let keys: &[(&str, &str)] = match problem {
        Problem::Classic => &[("capacity", "20"), ("items", "7,12,4,9,8,3,11,6")],
        Problem::Stock => return small_instance(Problem::Classic),
        Problem::Temporal => &[
            ("node-cores", "8"),
            ("node-memory", "16"),
            ("large-above", "8"),
            ("vms", "3:4:0:9,3:4:1:9,8:12:2:6,2:8:3:8,4:8:3:7,4:16:4:10,2:8:5:9,6:4:6:11"),
        ],
        Problem::Fragment => &[("capacity", "20"), ("items", "13,15,9,16,12,14,6,15")],
    };
    [("problem", problem.name())].iter().chain(keys).copied().collect()
}

/// Opens the view. The user's own items come along, and a large example does not.
pub fn enter(app: App) {
    let is_large =
        app.player.loaded.get_untracked().is_some_and(|loaded| loaded.instance.count() > INVITING);
    let is_uninviting = app.place.with_untracked(|place| {
        place.stage.draft.generator().is_some() && place.screen() != Screen::ByHand
    });
    app.act(match is_large && is_uninviting {
        true => {
            Action::PackInstead(small_instance(app.place.read_untracked().stage.draft.problem()))
        }
        false => Action::Show(Screen::ByHand),
    });
}

pub fn view() -> AnyView {
    let app = app();
    let titles =
        fit::SPECS.iter().map(|spec| (spec.name.to_owned(), format!("Play {}", spec.title)));
    let options = [(String::new(), "Pack freely".to_owned())].into_iter().chain(titles).collect();
    let practice = app.select(|place| place.practice().map(str::to_owned));
    let help = "Playing a heuristic, a move that it would not make is refused with the reason.";
    let choose = move |name: String| {
        app.act(Action::PlayBy(if name.is_empty() { Rules::Free } else { Rules::Practice(name) }));
    };
    let chosen = Signal::derive(move || practice.get().unwrap_or_default());
    let rules = select("Rules", options, chosen, Signal::stored(help.to_owned()), choose);
    let title = Signal::derive(move || {
        practice.get().map_or("Pack freely".to_owned(), |name| format!("Playing {name}"))
    });
    let is_exercise = app.select(|place| place.exercise().is_some());
    let is_classic = app.select(|place| place.stage.draft.problem() == Problem::Classic);
    let task =
        move || app.place.read_untracked().to_hand_out().and_then(|task| task.link_to_mark());
    let folds = (
        view! { <div class="rules-fold" hidden=move || is_exercise.get() || !is_classic.get()>{fold("rules", title, |_| rules)}</div> },
        fold("setting", "Set an exercise".into(), move |_| {
            let note = "Share then gives its link. It is for practice: the solver is in every student's hands.";
            (
                setting::form(
                    "Make the exercise",
                    Callback::new(move |(_, action)| app.act(action)),
                ),
                view! { <small>{note}</small> },
            )
                .into_any()
        }),
        dialog("Mark links", "", move || marking::form(task())),
        move || {
            is_exercise
                .get()
                .then(|| dialog("Print", "", move || printing::form(task().unwrap_or_default())))
        },
        view! { <button hidden=move || !is_exercise.get() on:click=move |_| app.act(Action::PlayBy(Rules::Free))>"Leave the exercise"</button> },
    );
    view! { <main class="workbench">{theatre(setup::line(folds), InLesson::default())}{move || is_exercise.get().then(code::aside)}</main> }.into_any()
}

pub fn theatre(setup: impl IntoView + 'static, lesson: InLesson) -> AnyView {
    let app = app();
    // A new solver for the same instance is no reason for a new game.
    let identity = Memo::new(move |_| {
        let loaded = app.player.loaded.get()?;
        Some((
            loaded.instance.options(),
            hand::check_size(&loaded.instance).map(|()| loaded.instance.file()),
        ))
    });
    let started = Memo::new(move |_| {
        identity.read().as_ref()?;
        untrack(|| Some(game::Game::new(app, app.player.loaded.get()?.instance.clone())))
    });
    let game = Memo::new(move |_| started.get()?.ok());
    let is_comparing = app.select(|place| !place.stage.lanes.is_empty());
    // Each exercise gets a view of its own, so that no words or marks of one stand beside another.
    let exercise = app.select(|place| place.exercise().and(place.task_identity()));
    let too_large = move || {
        let (error, problem) =
            (started.get()?.err()?, app.place.read_untracked().stage.draft.problem());
        Some(view! {
            <p>{format!("This instance cannot be opened here: {}.", error.message())}</p>
            <button on:click=move |_| app.act(Action::SetInstance(small_instance(problem)))>"Open a small one"</button>
        })
    };
    let body = move || match exercise.get() {
        Some(_) => untrack(|| exercise::view(game, lesson)),
        None => view! {
            <div class="standing">{status::goal()}</div>
            {move || game.get().map(table::view)}
            {too_large}
            {move || is_comparing.get().then(compare::lanes)}
        }
        .into_any(),
    };
    view! { <section class="theatre by-hand" aria-label="Packing by hand">{setup}{status::notices()}{body}</section> }.into_any()
}
