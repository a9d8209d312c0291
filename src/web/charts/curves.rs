//! A run's curves, which are also its scrub bar. Compared lanes overlay.

use std::sync::Arc;

use leptos::prelude::*;

use super::{Line, Plot, plot};
use crate::run::frame::Frame;
use crate::run::history::History;
use crate::run::protocol::Goal;
use crate::web::app::app;
use crate::web::drawing::{Tag, table_row};
use crate::web::geometry::axis::figure;
use crate::web::views::table_behind;

/// The charts shown until the rest are asked for.
const FIRST_CHARTS: usize = 2;
/// A run that has just begun is drawn on an axis this long.
const SHORTEST_AXIS: f64 = 10.0;
const HEADINGS: [&str; 6] =
    ["Curve", "Start", "A quarter in", "Halfway", "Three quarters in", "End"];

pub fn curves() -> impl IntoView {
    let app = app();
    let frames = app.player.frames;
    let shows_all = RwSignal::new(false);
    let titles = Memo::new(move |_| frames.with(|frames| titles(frames)));
    let axis = app.key("axis");
    let by_evaluations =
        move || axis.get().as_deref() == Some("evaluations") && frames.with(Vec::len) > 1;
    let column = move || if by_evaluations() { History::EVALUATIONS } else { History::STEP };
    let scrub = move |across: f64| {
        let step = untrack(|| frames.with(|frames| step_at(frames, column(), across)));
        app.player.go(Goal::Seek(step));
    };
    let chart = move |(index, title): (usize, String)| {
        let data = Memo::new(move |_| {
            let one_solver = app.player.loaded.get().is_some_and(|loaded| {
                loaded.lanes.iter().all(|lane| lane.get("solver") == loaded.lanes[0].get("solver"))
            });
            let step = app.solver().filter(|_| one_solver).map_or("step", |solver| solver.step);
            let across = if by_evaluations() { "evaluations" } else { step };
            let data = frames.with(|frames| gather(frames, &title, column(), index == 0));
            Plot { across: across.to_owned(), ..data }
        });
        plot(data, scrub)
    };
    let charts = move || {
        let most = if shows_all.get() { usize::MAX } else { FIRST_CHARTS };
        titles.get().into_iter().enumerate().take(most).map(chart).collect_view()
    };
    view! {
        <section class="curves" aria-label="Curves">
            <div class="plots">{charts}</div>
            <div class="stage-foot">
                <button class="link more" hidden=move || titles.with(Vec::len) <= FIRST_CHARTS
                    on:click=move |_| shows_all.update(|all| *all = !*all)>
                    {move || if shows_all.get() { "Fewer curves" } else { "More curves" }}
                </button>
                {table_behind(&HEADINGS, move || frames.with(|frames| table_rows(frames, column())))}
            </div>
        </section>
    }
}

/// Every curve's values at five even places across.
fn table_rows(frames: &[Arc<Frame>], across: usize) -> Vec<Tag> {
    let end = frames
        .iter()
        .filter_map(|frame| frame.history.rows().next_back())
        .map(|row| row[across])
        .fold(0.0, f64::max);
    let places = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| (end * share).round());
    let first = if across == History::STEP { "Step" } else { "Evaluations" };
    let mut rows = vec![(first.to_owned(), places)];
    for title in titles(frames) {
        let lines = gather(frames, &title, across, false)
            .lines
            .into_iter()
            .filter(|line| !line.points.is_empty());
        rows.extend(
            lines.map(|line| {
                (format!("{title}: {}", line.name), places.map(|at| line.value_at(at)))
            }),
        );
    }
    rows.iter().map(|(name, values)| table_row(name, &values.map(figure))).collect()
}

/// Every lane's chart titles, each once; those that all lanes share come first.
fn titles(frames: &[Arc<Frame>]) -> Vec<String> {
    let has = |frame: &Arc<Frame>, title: &str| {
        frame.history.charts.iter().any(|chart| chart.title == title)
    };
    let mut titles: Vec<String> = Vec::new();
    for shared in [true, false] {
        for chart in frames.iter().flat_map(|frame| &frame.history.charts) {
            if frames.iter().all(|frame| has(frame, &chart.title)) == shared
                && !titles.contains(&chart.title)
            {
                titles.push(chart.title.clone());
            }
        }
    }
    titles
}

/// The first step of any lane at which `column` reaches `across`.
fn step_at(frames: &[Arc<Frame>], column: usize, across: f64) -> u64 {
    if column == History::STEP {
        return across as u64;
    }
    let rows = frames.iter().flat_map(|frame| frame.history.rows());
    rows.filter(|row| row[column] <= across).map(|row| row[History::STEP] as u64).max().unwrap_or(0)
}

/// All the series of one lane's chart; of several lanes, the first series of each and one bound.
fn gather(frames: &[Arc<Frame>], title: &str, across: usize, with_marks: bool) -> Plot {
    let mut plot = Plot { title: title.to_owned(), end: SHORTEST_AXIS, ..Plot::default() };
    let mut bound = None;
    for (frame, lane) in frames.iter().zip('A'..) {
        let history = &frame.history;
        let reached =
            history.rows().take_while(|row| row[History::STEP] <= frame.step as f64).last();
        let cursor = if across == History::STEP {
            frame.step as f64
        } else {
            reached.map_or(0.0, |row| row[across])
        };
        plot.cursor = plot.cursor.max(cursor);
        plot.end = history.rows().next_back().map_or(0.0, |row| row[across]).max(plot.end);
        let Some(chart) = history.charts.iter().position(|chart| chart.title == title) else {
            // Keeps each lane's line style the same in every chart.
            plot.lines.push(Line { name: lane.to_string(), ..Line::default() });
            continue;
        };
        for (index, series) in history.charts[chart].series.iter().enumerate() {
            let column = history.first_column(chart) + index;
            let points = || history.rows().map(|row| (row[across], row[column])).collect();
            let line = |name: String| Line { name, is_bound: series.is_bound, points: points() };
            match frames.len() {
                1 => plot.lines.push(line(series.name.clone())),
                _ if series.is_bound => bound = Some(line(series.name.clone())),
                _ if index == 0 => plot.lines.push(line(format!("{lane} {}", series.name))),
                _ => {}
            }
        }
        if with_marks && frames.len() == 1 {
            plot.marks = history.marks.iter().map(|&(step, mark)| (step as f64, mark)).collect();
        }
    }
    plot.lines.extend(bound);
    plot
}
