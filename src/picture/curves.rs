//! A run's curves as plots. Compared lanes overlay.

use std::sync::Arc;

use super::axis::figure;
use super::landmarks::Landmark;
use super::plot::{Line, Plot, STYLES};
use super::stretch::Stretch;
use super::tables;
use super::tag::Tag;
use crate::base::sorting;
use crate::problem::Problem;
use crate::scene::history::{History, Mark};
use crate::scene::words::number;
use crate::scene::{Curve, Frame};

/// A run whose end is not known is drawn on an axis at least this long.
const SHORTEST_AXIS: f64 = 10.0;
const SHORTEST_STALL: f64 = 5.0;
const BOUND: &str = "line limit";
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
        let lines = lines(frames, curve, &series(frames, curve), across).into_iter();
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

/// What the viewer has chosen of a run's curves.
pub struct Choice<'a> {
    pub curve: Curve,
    /// As [`chosen`] gives them.
    pub series: &'a [String],
    /// The column of the history that runs across, and what it is called.
    pub across: (usize, &'a str),
    pub is_even: bool,
}

/// The names of a curve's series in any lane, without its bound.
pub fn series(frames: &[Arc<Frame>], curve: Curve) -> Vec<String> {
    let charts = frames.iter().flat_map(|frame| &frame.history.charts);
    let mut names = Vec::new();
    for series in charts.filter(|chart| chart.curve == curve).flat_map(|chart| &chart.series) {
        if !series.is_bound && !names.contains(&series.name) {
            names.push(series.name.clone());
        }
    }
    names
}

/// Those of `wanted` that the curve has. If it has none, one lane shows all its series, and
/// several show the first of each.
pub fn chosen(frames: &[Arc<Frame>], curve: Curve, wanted: &[String]) -> Vec<String> {
    let mut all = series(frames, curve);
    if all.iter().any(|name| wanted.contains(name)) {
        all.retain(|name| wanted.contains(name));
    } else if frames.len() > 1 {
        let first =
            |frame: &Arc<Frame>| series(std::slice::from_ref(frame), curve).into_iter().next();
        all.retain(|name| frames.iter().any(|frame| first(frame).as_ref() == Some(name)));
    }
    all
}

/// The chosen series of every lane, and then one bound. Compared lanes have a colour each, and
/// their series differ in their dashes.
fn lines(frames: &[Arc<Frame>], curve: Curve, chosen: &[String], across: usize) -> Vec<Line> {
    let (mut lines, mut bounds) = (Vec::new(), Vec::new());
    for ((lane, frame), letter) in frames.iter().enumerate().zip('A'..) {
        let history = &frame.history;
        let Some(chart) = history.charts.iter().position(|chart| chart.curve == curve) else {
            continue;
        };
        let mut drawn = 0;
        for (index, series) in history.charts[chart].series.iter().enumerate() {
            let column = history.first_column(chart) + index;
            let points = history.rows().map(|row| (row[across], row[column]));
            if series.is_bound {
                bounds.extend(points);
            } else if chosen.contains(&series.name) {
                let (name, class) = match (frames.len(), drawn) {
                    (1, _) => (series.name.clone(), format!("line line-{}", index % STYLES)),
                    (_, 0) => {
                        (format!("{letter} {}", series.name), format!("line line-{lane} lead"))
                    }
                    _ => (
                        format!("{letter} {}", series.name),
                        format!("line line-{lane} dashes-{}", (drawn - 1) % 3),
                    ),
                };
                lines.push(Line { name, class, points: points.collect() });
                drawn += 1;
            }
        }
    }
    // Any lane's bound holds for all.
    sorting::by(&mut bounds, |a, b| a.0.total_cmp(&b.0));
    (1..bounds.len()).for_each(|at| bounds[at].1 = bounds[at].1.max(bounds[at - 1].1));
    if !bounds.is_empty() {
        let (name, class) = ("lower bound".to_owned(), BOUND.to_owned());
        lines.push(Line { name, class, points: bounds });
    }
    lines
}

pub fn plot(frames: &[Arc<Frame>], choice: &Choice, problem: Problem) -> Plot {
    let Choice { curve, series, across: (across, unit), is_even } = *choice;
    let (title, lines) = (curve.title().to_owned(), lines(frames, curve, series, across));
    let mut plot = Plot { title, across: unit.to_owned(), lines, end: 1.0, ..Plot::default() };
    let mut levels = Vec::new();
    for (frame, letter) in frames.iter().zip('A'..) {
        let history = &frame.history;
        let furthest = history.rows().next_back().map_or(0.0, |row| row[across]);
        let (cursor, end) = match across {
            History::STEP => (frame.step as f64, last_step(frame)),
            _ => (history.row_at(frame.step)[across], furthest),
        };
        (plot.cursor, plot.end) = (plot.cursor.max(cursor), plot.end.max(end));
        let Some(chart) = history.charts.iter().position(|chart| chart.curve == curve) else {
            continue;
        };
        for &step in history.forks.iter().filter(|&&step| Some(step) <= history.furthest()) {
            let who = if frames.len() > 1 { format!("{letter} forks") } else { "fork".to_owned() };
            let at =
                if across == History::STEP { step as f64 } else { history.row_at(step)[across] };
            plot.landmarks.forks.push((at, format!("{who} here")));
        }
        // Landmarks are about the best solution, which is the first series of these curves.
        let is_of_best = curve.is_fitness() || history.charts[chart].has_bound();
        if is_of_best && series.contains(&history.charts[chart].series[0].name) {
            let column = history.first_column(chart);
            levels.extend(history.rows().map(|row| row[column]));
            let lane = (frames.len() > 1).then_some(letter);
            plot.landmarks.marks.extend(marks(history, [across, column], lane, problem));
        }
    }
    if let ([frame], History::STEP) = (frames, across) {
        let is_marked = frame.population.is_some() && !levels.is_empty();
        plot.landmarks.stall = longest_stall(&frame.history, unit).filter(|_| is_marked);
    }
    if curve.is_fitness() && !is_even {
        levels.dedup();
        let others = plot.lines.iter().flat_map(|line| &line.points).map(|point| point.1);
        plot.stretch = Stretch::new(levels.into_iter(), others);
    }
    for bound in plot.lines.iter_mut().filter(|line| line.class == BOUND) {
        bound.points.extend(bound.points.last().map(|last| (plot.end, last.1)));
    }
    plot
}

/// A lane's marks on the series in these columns. Of compared lanes, only savings are marked.
fn marks(
    history: &History,
    [across, up]: [usize; 2],
    lane: Option<char>,
    problem: Problem,
) -> Vec<Landmark> {
    let objective = history.charts.iter().position(|chart| chart.has_bound());
    let mark = |&(step, mark): &(u64, Mark)| {
        let row = history.row_at(step);
        let left = objective.map(|chart| match (row[history.first_column(chart)], problem) {
            (cost, Problem::Stock) => number(cost),
            (count, _) => problem.amount(count as u64),
        });
        let words = match (left, lane) {
            (Some(left), Some(lane)) => format!("{lane} is down to {left}"),
            (Some(left), None) => format!("down to {left}"),
            (None, _) => String::new(),
        };
        Landmark { mark, point: (row[across], row[up]), words }
    };
    history
        .marks
        .iter()
        .filter(|(_, mark)| lane.is_none() || *mark == Mark::Fewer)
        .map(mark)
        .collect()
}

/// The most steps in a row in which no curve of the best solution moved.
fn longest_stall(history: &History, unit: &str) -> Option<([f64; 2], [String; 3])> {
    let fitness = history.charts.iter().position(|chart| chart.curve.is_fitness())?;
    let (column, rows) = (history.first_column(fitness), Vec::from_iter(history.rows()));
    let levels = rows.chunk_by(|one, next| one[column] == next[column]);
    let ends = levels.map(|level| [level[0], level[level.len() - 1]].map(|row| row[History::STEP]));
    let [from, to] = ends.max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))?;
    let long = format!("stalled: no gain for {} {unit}s", to - from);
    (to - from >= SHORTEST_STALL)
        .then(|| ([from, to], [long, format!("stalled from {from} to {to}"), "stalled".to_owned()]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::tests::contract::{frame, seek, timeline};
    use crate::picture::landmarks::Landmarks;

    fn lane(link: &str) -> Arc<Frame> {
        let mut timeline =
            timeline(&format!("#solver=gga-cgt&generator=triplets&n=48&instance-seed=120&{link}"));
        seek(&mut timeline, 40);
        frame(&timeline, "").into()
    }

    #[test]
    fn compared_lanes_show_their_first_series_until_others_are_chosen() {
        let frames = [lane("seed=1"), lane("seed=2")];
        let names = |wanted: &[&str]| {
            let wanted = Vec::from_iter(wanted.iter().map(|&name| name.to_owned()));
            let series = chosen(&frames, Curve::Fitness, &wanted);
            Vec::from_iter(
                lines(&frames, Curve::Fitness, &series, 0).into_iter().map(|line| line.name),
            )
        };
        assert_eq!(names(&["weather"]), ["A best", "B best"]);
        assert_eq!(names(&["worst", "mean"]), ["A mean", "A worst", "B mean", "B worst"]);
    }

    #[test]
    fn a_fork_is_marked_at_its_step() {
        let frames = [lane("seed=1"), lane("seed=1&mutation-rate@20=0")];
        let series = &chosen(&frames, Curve::Fitness, &[]);
        let choice =
            Choice { curve: Curve::Fitness, series, across: (0, "generation"), is_even: false };
        assert_eq!(
            plot(&frames, &choice, Problem::Classic).landmarks.forks,
            [(20.0, "B forks here".to_owned())]
        );
    }

    #[test]
    fn a_curve_names_the_saving_and_a_stall_in_which_the_best_did_not_change() {
        let frames = [lane("seed=1")];
        let series = &chosen(&frames, Curve::Fitness, &[]);
        let choice =
            Choice { curve: Curve::Fitness, series, across: (0, "generation"), is_even: false };
        let Plot { landmarks: Landmarks { marks, stall, .. }, lines, .. } =
            plot(&frames, &choice, Problem::Classic);
        // Sixteen full bins hold the 48 triplets.
        let saving = marks.iter().rfind(|one| one.mark == Mark::Fewer).unwrap();
        assert_eq!((saving.words.as_str(), saving.point.1), ("down to 16 bins", 1.0));
        let [from, to] = stall.unwrap().0;
        assert_eq!(lines[0].value_at(from), lines[0].value_at(to));
        assert!(lines[0].value_at(to + 1.0) > lines[0].value_at(to));
    }
}
