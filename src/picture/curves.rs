//! A run's curves as plots. Compared lanes overlay.

use std::sync::Arc;

use super::axis::figure;
use super::plot::{Line, Plot};
use super::tables;
use super::tag::Tag;
use crate::base::sorting;
use crate::scene::history::History;
use crate::scene::{Curve, Frame};

/// A run whose end is not known is drawn on an axis at least this long.
const SHORTEST_AXIS: f64 = 10.0;
const HEADINGS: [&str; 6] =
    ["Curve", "Start", "A quarter in", "Halfway", "Three quarters in", "End"];

/// The last step of the axis: the run's own where that is known, and else well past the furthest.
pub fn last_step(frame: &Frame) -> f64 {
    let furthest = frame.history.furthest().unwrap_or(0) as f64;
    match frame.standing.steps_left {
        Some(left) => (frame.step + left) as f64,
        None if frame.history.has_ended => furthest,
        None => {
            let mut ends =
                std::iter::successors(Some(SHORTEST_AXIS), |end| Some((end * 1.5).ceil()));
            ends.find(|&end| end > furthest * 1.05).unwrap_or(furthest)
        }
    }
}

/// Every curve's values at five even places across.
pub fn table(frames: &[Arc<Frame>], across: usize) -> Tag {
    let end = frames
        .iter()
        .filter_map(|frame| frame.history.rows().next_back())
        .map(|row| row[across])
        .fold(0.0, f64::max);
    let places = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| (end * share).round());
    let first = if across == History::STEP { "Step" } else { "Evaluations" };
    let mut rows = vec![(first.to_owned(), places)];
    for curve in offered(frames) {
        let title = curve.title();
        let lines =
            gather(frames, curve, across).lines.into_iter().filter(|line| !line.points.is_empty());
        rows.extend(
            lines.map(|line| {
                (format!("{title}: {}", line.name), places.map(|at| line.value_at(at)))
            }),
        );
    }
    let row = |(name, values): &(String, [f64; 5])| {
        tables::row([name.clone()].into_iter().chain(values.map(figure)))
    };
    tables::table(&HEADINGS, rows.len(), rows.iter().map(row))
}

/// Every lane's curves, each once; those that all lanes share come first.
pub fn offered(frames: &[Arc<Frame>]) -> Vec<Curve> {
    let has = |frame: &Arc<Frame>, curve: Curve| {
        frame.history.charts.iter().any(|chart| chart.curve == curve)
    };
    let mut curves = Vec::new();
    for shared in [true, false] {
        for chart in frames.iter().flat_map(|frame| &frame.history.charts) {
            if frames.iter().all(|frame| has(frame, chart.curve)) == shared
                && !curves.contains(&chart.curve)
            {
                curves.push(chart.curve);
            }
        }
    }
    curves
}

/// The first step of any lane at which `column` reaches `across`.
pub fn step_at(frames: &[Arc<Frame>], column: usize, across: f64) -> u64 {
    if column == History::STEP {
        return across as u64;
    }
    let rows = frames.iter().flat_map(|frame| frame.history.rows());
    rows.filter(|row| row[column] <= across).map(|row| row[History::STEP] as u64).max().unwrap_or(0)
}

/// All the series of one lane's chart; of several lanes, the first series of each and one bound.
pub fn gather(frames: &[Arc<Frame>], curve: Curve, across: usize) -> Plot {
    let mut plot = Plot { title: curve.title().to_owned(), end: 1.0, ..Plot::default() };
    let mut bounds: Vec<Line> = Vec::new();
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
        let furthest = history.rows().next_back().map_or(0.0, |row| row[across]);
        plot.end = plot.end.max(if across == History::STEP { last_step(frame) } else { furthest });
        let Some(chart) = history.charts.iter().position(|chart| chart.curve == curve) else {
            // Keeps each lane's line style the same in every chart.
            plot.lines.push(Line { name: lane.to_string(), ..Line::default() });
            continue;
        };
        for (index, series) in history.charts[chart].series.iter().enumerate() {
            let column = history.first_column(chart) + index;
            let points = || history.rows().map(|row| (row[across], row[column])).collect();
            let line = |name: String| Line { name, is_bound: series.is_bound, points: points() };
            match frames.len() {
                _ if series.is_bound => bounds.push(line(series.name.clone())),
                1 => plot.lines.push(line(series.name.clone())),
                _ if index == 0 => plot.lines.push(line(format!("{lane} {}", series.name))),
                _ => {}
            }
        }
        if frames.len() == 1 {
            plot.marks = history.marks.iter().map(|&(step, mark)| (step as f64, mark)).collect();
        }
    }
    // Any lane's bound holds for all, and for the whole length of the axis.
    let mut points: Vec<(f64, f64)> =
        bounds.iter().flat_map(|line| line.points.iter().copied()).collect();
    sorting::by(&mut points, |a, b| a.0.total_cmp(&b.0));
    (1..points.len()).for_each(|at| points[at].1 = points[at].1.max(points[at - 1].1));
    points.extend(points.last().map(|last| (plot.end, last.1)));
    plot.lines.extend(bounds.pop().map(|line| Line { points, ..line }));
    plot
}
