//! One of a run's curves, which is also its scrub bar.

use leptos::ev::PointerEvent;
use leptos::prelude::*;
use packscope::place::Action;

use super::figure::Figure;
use super::table::table_behind;
use crate::state::app;
use packscope::picture::curves;
use packscope::picture::plot::Plot;
use packscope::run::protocol::Goal;
use packscope::scene::Curve;
use packscope::scene::history::History;

pub fn scrub_bar() -> AnyView {
    let app = app();
    let (player, frames, axis) =
        (app.player, app.player.frames, app.select(|place| place.stage.by_evaluations));
    let (offered, lanes) = (
        Memo::new(move |_| curves::offered(&frames.read())),
        Memo::new(move |_| frames.read().len()),
    );
    let wanted = app.select(|place| place.stage.curve);
    let shown = Memo::new(move |_| {
        let (offered, wanted) = (offered.read(), wanted.get());
        wanted
            .filter(|curve| offered.contains(curve))
            .or(offered.first().copied())
            .unwrap_or(Curve::Objective)
    });
    let by_evaluations = Memo::new(move |_| axis.get() && lanes.get() > 1);
    let column = move || if by_evaluations.get() { History::EVALUATIONS } else { History::STEP };
    let plot = Memo::new(move |_| {
        let unit = |lane: usize| app.solver(lane).map_or("step", |solver| solver.step);
        let step =
            if (1..lanes.get()).all(|lane| unit(lane) == unit(0)) { unit(0) } else { "step" };
        let across = if by_evaluations.get() { "evaluations" } else { step }.to_owned();
        let saved = app.solver(0).map(|solver| solver.problem.amount(1)).unwrap_or_default();
        Plot { across, saved, ..curves::gather(&frames.read(), shown.get(), column()) }
    });
    let (pointed, is_tall) = (RwSignal::new(None::<f64>), RwSignal::new(false));
    // A lesson that names a curve is about it.
    let is_topic = app.select(|place| place.reading().is_some() && place.stage.curve.is_some());
    Effect::new(move || is_tall.set(is_topic.get()));
    let figure =
        Figure::new(Signal::default(), move |size| Some(plot.read().draw(size, pointed.get())));
    // The axis grows with the run, so a drag keeps the one that it began on.
    let grip = StoredValue::new(None);
    let point = move |event: PointerEvent| {
        let axis = plot.read_untracked().axes(figure.size.get_untracked()).0;
        let is_press = event.type_() == "pointerdown";
        if is_press {
            grip.set_value(Some(axis));
            figure.node.get_untracked().map(|node| node.set_pointer_capture(event.pointer_id()));
        }
        let held = grip.get_value().filter(|_| event.buttons() == 1);
        let value = held.unwrap_or(axis).value(figure.point(&event).0).round();
        if held.is_some() && (is_press || pointed.get_untracked() != Some(value)) {
            player.go(Goal::Seek(untrack(|| curves::step_at(&frames.read(), column(), value))));
        }
        pointed.set(Some(value));
    };
    let last = Memo::new(move |_| {
        frames.read().iter().map(|frame| curves::last_step(frame)).fold(0.0, f64::max)
    });
    let option = move |own: Curve| view! { <option value=own.name() prop:selected=move || shown.get() == own>{own.title()}</option> };
    let across =
        move |event| app.act(Action::PlotByEvaluations(!event_target_value(&event).is_empty()));
    view! {
        <div class="curves" class:tall=is_tall role="group" aria-label="Curves">
            <div class="curves-head">
                <select aria-label="Curve" on:change=move |event| Curve::parse(&event_target_value(&event)).into_iter().for_each(|curve| app.act(Action::ChooseCurve(curve)))>
                    {move || offered.get().into_iter().map(option).collect_view()}
                </select>
                <select aria-label="Curves run" hidden=move || lanes.get() < 2 on:change=across>
                    <option value="" prop:selected=move || !by_evaluations.get()>"By step"</option>
                    <option value="evaluations" prop:selected=by_evaluations>"By evaluations"</option>
                </select>
                {figure.legend()}
                <button class="link" on:click=move |_| is_tall.update(|is| *is = !*is)>{move || if is_tall.get() { "Smaller" } else { "Larger" }}</button>
                {table_behind(move || vec![curves::table(&frames.read(), column())])}
            </div>
            <div class="track">
                <div class="plot-area drawing" data-curve="" node_ref=figure.node on:pointerdown=point on:pointermove=point
                    on:pointerleave=move |_| pointed.set(None) />
                <input class="scrub" type="range" aria-label="Timeline" min="0" max=last
                    prop:value=move || (last.get(), player.step()).1.to_string()
                    on:input=move |event| player.go(Goal::Seek(event_target_value(&event).parse().unwrap_or(0))) />
            </div>
        </div>
    }
    .into_any()
}
