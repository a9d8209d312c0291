//! An exercise: the task, the place to answer, and the mark.

mod answers;
pub mod marking;
pub mod setting;
mod tutor;

use std::time::Duration;

use leptos::prelude::*;

use self::tutor::Tutor;
use super::game::Game;
use super::table;
use crate::browser::fresh_seed;
use crate::parts::figure::Figure;
use crate::parts::transport;
use crate::stages;
use crate::state::app;
use packscope::base::Pairs;
use packscope::course::exercise::{Kind, Verdict};
use packscope::picture::{Subject, board};
use packscope_workers::exercise::Ask;

/// Time enough to read a step of the model answer.
const STEP_TIME: Duration = Duration::from_millis(1800);
const CROSSOVER: &str = "From left to right, the fuller of each pair of bins is offered first, or A's if they are equal. A bin that repeats an item of the child is dropped. First Fit Decreasing packs the rest.";

/// `game` is that of the loaded instance. `solved` is told when the answer earns full marks.
pub fn view(game: Memo<Option<Game>>, solved: Option<Callback<()>>) -> AnyView {
    let tutor = Tutor::new(app());
    let kind = tutor.app.select(|place| place.exercise().map(|exercise| exercise.kind));
    let needs_name = tutor.app.select(|place| {
        place
            .exercise()
            .is_some_and(|own| own.set.is_some() && own.student.is_none() && own.kind != Kind::Fool)
    });
    Effect::new(move || {
        let step = tutor.model.with(|shown| {
            shown
                .as_ref()
                .map(|(model, at)| (model.steps[*at].0.clone(), *at + 1 < model.steps.len()))
        });
        game.get().inspect(|game| {
            game.shown.set(
                step.clone()
                    .map(|step| step.0)
                    .filter(|_| !matches!(kind.get(), Some(Kind::Fool | Kind::Rule))),
            )
        });
        let go_on =
            move || tutor.model.update(|shown| shown.iter_mut().for_each(|(_, at)| *at += 1));
        if let Some(Ok(timer)) =
            step.filter(|step| step.1).map(|_| set_timeout_with_handle(go_on, STEP_TIME))
        {
            on_cleanup(move || timer.clear());
        }
    });
    let by_weights = tutor.app.select(|place| place.answer().reason == "weights");
    let work = move || match (kind.get()?, needs_name.get()) {
        (_, true) => Some(answers::name(tutor)),
        (Kind::Fool, _) => Some(answers::items(tutor)),
        (Kind::Rule, _) => Some((stages::lane(0, None), transport::bar()).into_any()),
        (Kind::Bound, _) => {
            let shown = move || {
                Some(if by_weights.get() {
                    answers::weights(tutor)
                } else {
                    table::stage(game.get()?).into_any()
                })
            };
            Some((shown, answers::bound(tutor)).into_any())
        }
        (kind, _) => Some(
            ((kind == Kind::Crossover).then(|| parents(tutor)), table::stage(game.get()?))
                .into_any(),
        ),
    };
    let is_by_hand = move || !matches!(kind.get(), Some(Kind::Fool | Kind::Bound | Kind::Rule));
    let is_modelling = move || tutor.model.with(Option::is_some);
    let toggle =
        move |_| if is_modelling() { tutor.model.set(None) } else { tutor.ask(Ask::Model) };
    let mark = Memo::new(move |_| tutor.marking().map(|marking| marking.mark));
    let is_right = move || mark.get() == Some(1.0);
    Effect::new(move || {
        if let Some(solved) = solved.filter(|_| is_right()) {
            solved.run(());
        }
    });
    let badge = move || match mark.get() {
        Some(mark) => {
            format!("{}Mark: {}%", if is_right() { "✓ " } else { "" }, (100.0 * mark).floor())
        }
        None => "Not marked yet".to_owned(),
    };
    view! {
        <div class="standing">
            <p class="goal">{move || tutor.latest().prompt.clone()}</p>
            <span class="badge mark" class:good=is_right hidden=move || needs_name.get() || tutor.latest().prompt.is_empty()>
                {badge}
            </span>
        </div>
        {work}
        {move || (!needs_name.get()).then(|| feedback(tutor, game))}
        <div class="row" hidden=needs_name>
            {move || game.get().filter(|_| is_by_hand()).map(table::buttons)}
            {move || (kind.get() != Some(Kind::Rule)).then(|| table::bring_back(tutor.app))}
            <button on:click=toggle>{move || if is_modelling() { "Back to my answer" } else { "Model answer" }}</button>
            <button class:primary=is_right on:click=move |_| tutor.ask(|link: Pairs| Ask::Another(link, fresh_seed().into()))>"Another like it"</button>
            <small>"To hand it in, send this page's address."</small>
        </div>
    }
    .into_any()
}

fn feedback(tutor: Tutor, game: Memo<Option<Game>>) -> AnyView {
    let words = Memo::new(move |_| {
        let refusal = tutor.refusal.get().or_else(|| game.get()?.message.get().err());
        match (&*tutor.model.read(), refusal) {
            (Some((model, at)), _) => (false, format!("Model answer: {}", model.steps[*at].1)),
            (_, Some(error)) => (true, format!("✕ {error}")),
            _ => tutor.marking().map_or_else(Default::default, |marking| match marking.verdict {
                Verdict::Wrong | Verdict::OtherTask | Verdict::Impossible => {
                    (true, format!("✕ {}", marking.reason))
                }
                Verdict::Blank
                    if tutor
                        .app
                        .place
                        .read()
                        .exercise()
                        .is_some_and(|own| own.kind != Kind::Bound) =>
                {
                    (false, table::HINT.to_owned())
                }
                _ => (false, marking.reason.clone()),
            }),
        }
    });
    view! { <p class="caption" class:complaint=move || words.read().0 aria-live="polite">{move || words.get().1}</p> }.into_any()
}

fn parents(tutor: Tutor) -> AnyView {
    let scene = Memo::new(move |_| tutor.latest().parents.clone());
    let figure = Figure::new(Signal::default(), move |size| {
        let (loaded, scene) = (tutor.app.player.loaded.get()?, scene.get()?);
        let is_own = scene.rows[0].groups.iter().map(|bin| bin.items.len()).sum::<usize>()
            == loaded.instance.count();
        is_own.then(|| {
            board::scene(
                "Parents",
                &scene,
                Subject { instance: &loaded.instance, labels: &loaded.labels },
                size,
            )
        })
    });
    view! { <small>{CROSSOVER}</small><div class="parents drawing" node_ref=figure.node /> }
        .into_any()
}
