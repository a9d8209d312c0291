//! An exercise: the task, the place to answer, and the mark.

mod answers;
mod handing_in;
mod moment;
mod tutor;

use packscope::course::hand::Layout;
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
use packscope::place::Action;
use packscope_workers::exercise::Ask;

/// Time enough to read a step of the model answer.
const STEP_TIME: Duration = Duration::from_millis(1800);

/// What the lesson around an exercise says about it.
#[derive(Clone, Copy, Default)]
pub struct InLesson {
    /// It is told when the answer earns full marks.
    pub solved: Option<Callback<()>>,
    /// An exercise that counts for points has no model answer.
    pub has_points: Signal<bool>,
}

/// `game` is that of the loaded instance.
pub fn view(game: Memo<Option<Game>>, InLesson { solved, has_points }: InLesson) -> AnyView {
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
                    .filter(|_| kind.get().is_some_and(Kind::is_by_hand)),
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
        (_, true) => None,
        (Kind::Fool, _) => Some(answers::items(tutor)),
        (Kind::Rule, _) => Some((stages::lane(0, None, None), transport::bar()).into_any()),
        (Kind::Bound, _) => {
            let shown = move || {
                let game = game.get()?;
                Some(match game.layout.get_untracked() {
                    Layout::Nodes(own) => moment::view(tutor.app, own.instance),
                    _ if by_weights.get() => answers::weights(tutor),
                    _ => table::stage(game),
                })
            };
            Some((shown, answers::bound(tutor)).into_any())
        }
        (kind, _) => {
            Some((kind.has_parents().then(|| parents(tutor)), table::stage(game.get()?)).into_any())
        }
    };
    let is_by_hand = move || kind.get().is_some_and(Kind::is_by_hand);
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
    let app = tutor.app;
    let is_set = app
        .place
        .read_untracked()
        .exercise()
        .is_some_and(|own| own.set.is_some() && own.kind != Kind::Fool);
    let is_practice =
        Memo::new(move |_| app.with_work(|work, place| work.task_left(place).is_some()));
    let practice = move || {
        view! {
            <p class="notice" role="status">
                "These items are only for practice, and earn no mark from your teacher. "
                <button class="link" on:click=move |_| app.act(Action::BackToTask)>"Back to my task"</button>
            </p>
        }
    };
    // An assignment hands in all its answers together.
    let hand_in =
        app.place.read_untracked().sheet().is_none().then(|| handing_in::view(tutor, is_practice));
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
        {is_set.then(|| answers::name(tutor))}
        {move || is_practice.get().then(practice)}
        <p class="method" hidden=move || needs_name.get() || tutor.latest().method.is_empty()>{move || tutor.latest().method}</p>
        {work}
        {move || (!needs_name.get()).then(|| feedback(tutor, game))}
        <div class="row" hidden=needs_name>
            {move || game.get().filter(|_| is_by_hand()).map(table::buttons)}
            {move || (kind.get() != Some(Kind::Rule)).then(|| table::bring_back(tutor.app))}
            <button hidden=has_points on:click=toggle>{move || if is_modelling() { "Back to my answer" } else { "Model answer" }}</button>
            <button hidden=has_points on:click=move |_| tutor.ask(|link: Pairs| Ask::Another(link, fresh_seed().into()))>"Another like it"</button>
            {hand_in}
        </div>
    }
    .into_any()
}

fn feedback(tutor: Tutor, game: Memo<Option<Game>>) -> AnyView {
    let is_bound =
        tutor.app.select(|place| place.exercise().is_some_and(|own| own.kind == Kind::Bound));
    let words = Memo::new(move |_| {
        let refusal = tutor.refusal.get().or_else(|| game.get()?.message.get().err());
        match (&*tutor.model.read(), refusal) {
            (Some((model, at)), _) => (false, format!("Model answer: {}", model.steps[*at].1)),
            (_, Some(error)) => (true, format!("✕ {error}")),
            _ => tutor.marking().map_or_else(Default::default, |marking| match marking.verdict {
                Verdict::Wrong | Verdict::OtherTask | Verdict::Impossible => {
                    (true, format!("✕ {}", marking.reason))
                }
                Verdict::Blank if !is_bound.get() => {
                    (false, game.get().map_or("", table::hint).to_owned())
                }
                Verdict::Blank | Verdict::Unfinished | Verdict::Right => (false, marking.reason),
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
    view! { <div class="parents drawing" node_ref=figure.node /> }.into_any()
}
