//! The words around a stage: the goal, the figures, the caption, and messages that belong to no field.

use leptos::prelude::*;
use packscope::evolution::Birth;
use packscope::place::{Action, Draft, Inspector};

use super::{files, why};

use crate::parts::sentence;
use crate::state::{Refusal, Source, app};
use packscope::base::Stop;
use packscope::code;
use packscope::problem::Instance;
use packscope::run::link::Verdict;
use packscope::scene::words::counted;
use packscope::scene::{Frame, Stage};

const UNSAVED: &str =
    "This browser is not storing your work, so keep the address before you leave.";

pub fn goal() -> AnyView {
    let loaded = app().player.loaded;
    let text = move || {
        Some(match &loaded.get()?.instance {
            Instance::Classic(own) => {
                format!(
                    "Pack {} into as few bins of {} as possible.",
                    counted(own.count(), "item"),
                    own.show(own.capacity)
                )
            }
            Instance::Fragment(own) => {
                let of = if own.unequal.is_empty() { "of" } else { "of up to" };
                format!(
                    "Fit {} into {} {of} {} with as few cuts as possible.",
                    counted(own.count(), "item"),
                    counted(own.bins, "bin"),
                    own.scale.show(own.capacity)
                )
            }
            Instance::Stock(own) => format!(
                "Cut {} from the stock, for as little cost as possible.",
                counted(own.count(), "piece")
            ),
            Instance::Temporal(own) => {
                let vms = counted(own.count(), "VM");
                match own.shape.servers.map(|servers| counted(servers, "server")) {
                    Some(servers) => {
                        format!("Run {vms} on {servers}, with as little waiting as possible.")
                    }
                    None => format!("Run {vms} on as few servers as possible."),
                }
            }
        })
    };
    view! { <p class="goal">{text}</p> }.into_any()
}

/// What the lane's stage shows to have happened. `actions` follow the words.
pub fn caption(lane: usize, actions: impl IntoView + 'static) -> AnyView {
    let player = app().player;
    let text = Memo::new(move |_| {
        player.frame(lane).map(|frame| frame.caption.text.clone()).unwrap_or_default()
    });
    view! { <div class="caption" aria-busy=move || player.is_moving().to_string()>{sentence::view(text)}{actions}</div> }.into_any()
}

/// Opens the story of the lane's best individual, or else of its latest step.
pub fn show_how(lane: usize) -> AnyView {
    let app = app();
    let subject = Memo::new(move |_| {
        let frame = app.player.frame(lane)?;
        let step =
            (frame.step > 0 && frame.has_stories).then_some(Birth { step: frame.step, number: 0 });
        frame.population.as_ref().map(|population| population.best).or(step)
    });
    let open = move |_| {
        app.open_inspector(subject.get().map(|birth| Inspector { lane, ..Inspector::of(birth) }))
    };
    view! { <button class="link" hidden=move || subject.get().is_none() on:click=open>"Show how"</button> }.into_any()
}

/// How many pieces the stock does not suffice for.
fn uncut(frame: &Frame) -> usize {
    if let Stage::Bars(bars) = &frame.stage { bars.uncut.1 } else { 0 }
}

/// Offers the plan for what can be cut, once a run has ended short of stock.
fn shortage() -> impl IntoView {
    let (app, form) = (app(), super::setup::form(app()));
    let is_short = Memo::new(move |_| {
        let is_refused = app.player.loaded.get().is_some_and(
            |loaded| matches!(&loaded.instance, Instance::Stock(own) if !own.may_be_partial),
        );
        is_refused
            && app.player.frame(0).is_some_and(|frame| frame.stop.is_some() && uncut(&frame) > 0)
    });
    let offer = move || {
        view! {
            <div class="notice" role="alert">
                <p>"The stock runs out before the order is cut. Add stock, or take the plan for the pieces that can be cut."</p>
                <button on:click=move |_| form.edit.run(("partial", "on".to_owned()))>"Plan what can be cut"</button>
            </div>
        }
    };
    move || is_short.get().then(offer)
}

pub fn figures(lane: usize) -> impl IntoView {
    let app = app();
    let figures = Memo::new(move |_| {
        let (frame, solver) = (app.player.frame(lane)?, app.solver(lane)?);
        // The bound is for the whole instance, so a part of a packing must not seem to beat it.
        let (so_far, name) =
            if frame.standing.is_partial { (" so far", "final bound") } else { ("", "bound") };
        let instance = &app.player.loaded.get()?.instance;
        let (amount, bound) = (
            instance.amount(frame.standing.objective),
            instance.figure(frame.standing.lower_bound),
        );
        let bound = if uncut(&frame) > 0 {
            format!("{} uncut", counted(uncut(&frame), "piece"))
        } else {
            format!("{name} {bound}")
        };
        let so_far = if frame.stop.is_some() && frame.fault.is_none() { "" } else { so_far };
        Some((amount + so_far, format!(" · {bound} · {} {}", solver.step, frame.step)))
    });
    let ending = Memo::new(move |_| {
        // While another run loads, its verdict is not known.
        let frame = app.player.frame(lane).filter(|_| !app.is_loading())?;
        let is_optimal = frame.standing.is_optimal();
        let why = match frame.stop? {
            Stop::Done if is_optimal => Stop::Bound,
            stop => stop,
        };
        let verdict = match why {
            Stop::Fault => "✕ Stopped",
            _ if uncut(&frame) > 0 => "✕ Short of stock",
            _ if is_optimal => "✓ Optimal",
            _ => "Not proven optimal",
        };
        let is_open = why == Stop::Done && uncut(&frame) == 0;
        Some((
            is_optimal,
            verdict,
            if is_open { "a better packing may exist" } else { why.words() },
        ))
    });
    let badge = |(good, verdict, why): (bool, &'static str, &'static str)| {
        view! { <span class="badge" class:good=good title=why>{verdict}<span class="why">": "{why}</span></span> }
    };
    let verdict = move || {
        let verdict = app.player.verdict.get().filter(|_| lane == 0)?;
        let is_exact = verdict == Verdict::Exact;
        Some(
            view! { <span class="badge verdict" class:good=is_exact class:bad=!is_exact>{verdict.words()}</span> },
        )
    };
    // Read out once the run rests; while it moves, a screen reader could not keep up.
    let is_busy = move || app.player.is_moving().to_string();
    view! {
        <div class="outcome">
        <div class="status" role="status" aria-busy=is_busy>
            <span class="figures">
                <strong>{move || figures.get().map(|figures| figures.0)}</strong>
                {move || figures.get().map(|figures| figures.1)}
            </span>
            {move || ending.get().map(badge)}
            {verdict}
        </div>
        {why::button(lane)}
        </div>
    }
}

pub fn notices() -> impl IntoView {
    let app = app();
    let refusal = move || {
        let Refusal { error, source } = app.player.refusal.get()?;
        let is_of_code = error.key() == Some(code::KEY);
        let lead = match source {
            Source::Worker => "",
            Source::Edit if app.player.loaded.with(Option::is_some) => {
                "The last valid run is shown, until this is put right. "
            }
            _ if is_of_code => "The code cannot be run. ",
            Source::Edit => "The run cannot start until this is put right. ",
            Source::Link => "This link cannot be opened. ",
        };
        let start_over = view! {
            <button on:click=move |_| app.act(Action::Visit(Draft::first_example(Default::default()).fields().clone()))>"Open the first example"</button>
        };
        Some(view! {
            <div class="notice" role="alert">
                <p>{lead}{error.to_string()}</p>
                {(source == Source::Link && !is_of_code).then_some(start_over)}
            </div>
        })
    };
    let notice = move || {
        let error = app.notice.get()?;
        Some(view! {
            <div class="notice" role="alert">
                <p>{error.to_string()}</p>
                <button on:click=move |_| app.notice.set(None)>"Dismiss"</button>
            </div>
        })
    };
    let loading = move || {
        app.is_loading()
            .then(|| view! { <p class="loading-note" role="status">"Loading the run…"</p> })
    };
    let is_unsaved = Memo::new(move |_| app.with_work(|work, _| work.has_unsaved()));
    let unsaved =
        move || is_unsaved.get().then(|| view! { <small class="unsaved">{UNSAVED}</small> });
    (loading, refusal, notice, shortage(), unsaved, files::prompt())
}
