//! One of a run's curves, which is also its scrub bar.

use super::dialog::fold;
use leptos::ev::PointerEvent;
use leptos::prelude::*;

use super::figure::Figure;
use super::table::table_behind;
use crate::state::app;
use packscope::picture::curves;

use packscope::run::protocol::Goal;
use packscope::scene::Curve;
use packscope::scene::history::History;

pub fn scrub_bar() -> AnyView {
    let app = app();
    let (player, frames, looks) =
        (app.player, app.player.frames, app.select(|place| place.stage.looks.clone()));
    let (offered, lanes) = (
        Memo::new(move |_| curves::offered(&frames.read())),
        Memo::new(move |_| frames.read().len()),
    );

    let shown = Memo::new(move |_| {
        let (offered, wanted) = (offered.read(), looks.read().curve);
        wanted
            .filter(|curve| offered.contains(curve))
            .or(offered.first().copied())
            .unwrap_or(Curve::Objective)
    });
    let by_evaluations = Memo::new(move |_| looks.read().by_evaluations && lanes.get() > 1);
    let column = move || if by_evaluations.get() { History::EVALUATIONS } else { History::STEP };
    let offered_series = Memo::new(move |_| curves::series(&frames.read(), shown.get()));
    let series =
        Memo::new(move |_| curves::chosen(&frames.read(), shown.get(), &looks.read().series));
    let plot = Memo::new(move |_| {
        let unit = |lane: usize| app.solver(lane).map_or("step", |solver| solver.step);
        let step =
            if (1..lanes.get()).all(|lane| unit(lane) == unit(0)) { unit(0) } else { "step" };
        let across = (column(), if by_evaluations.get() { "evaluations" } else { step });
        let choice = curves::Choice {
            curve: shown.get(),
            series: &series.read(),
            across,
            is_even: looks.read().is_even,
        };
        curves::plot(&frames.read(), &choice, app.place.read_untracked().stage.draft.problem())
    });
    let pointed = RwSignal::new(None::<f64>);
    // A lesson that names a curve is about it.
    let is_tall = app.select(|place| {
        place
            .stage
            .looks
            .is_tall
            .unwrap_or(place.reading().is_some() && place.stage.looks.curve.is_some())
    });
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
    let across = move |event| {
        app.choose(|looks| looks.by_evaluations = !event_target_value(&event).is_empty())
    };
    let tick = move |name: String| {
        let own = StoredValue::new(name.clone());
        let is_on = move || series.read().contains(&own.get_value());
        let toggle = move |_| {
            let stays =
                |other: &String| series.read().contains(other) != (*other == own.get_value());
            let chosen = offered_series.get().into_iter().filter(stays).collect();
            app.choose(|looks| looks.series = chosen);
        };
        view! { <label class="check"><input type="checkbox" prop:checked=is_on disabled=move || is_on() && series.read().len() == 1 on:change=toggle />{name}</label> }
    };
    let choices = move |_| {
        view! {
            {move || offered_series.get().into_iter().map(tick).collect_view()}
            <label class="check" hidden=move || !shown.get().is_fitness()>
                <input type="checkbox" prop:checked=move || !looks.read().is_even on:change=move |_| app.choose(|looks| looks.is_even = !looks.is_even) />
                "Stretch the scale where gains are small"
            </label>
            <select aria-label="Curves run" hidden=move || lanes.get() < 2 on:change=across>
                <option value="" prop:selected=move || !by_evaluations.get()>"By step"</option>
                <option value="evaluations" prop:selected=by_evaluations>"By evaluations"</option>
            </select>
        }
        .into_any()
    };
    view! {
        <div class="curves" class:tall=is_tall role="group" aria-label="Curves">
            <div class="curves-head">
                <select aria-label="Curve" on:change=move |event| app.choose(|looks| looks.curve = Curve::parse(&event_target_value(&event)))>
                    {move || offered.get().into_iter().map(option).collect_view()}
                </select>
                {fold("upward series", "Series".into(), choices)}
                {figure.legend()}
                <button class="link" on:click=move |_| app.choose(|looks| looks.is_tall = Some(!is_tall.get()))>{move || if is_tall.get() { "Smaller" } else { "Larger" }}</button>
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
