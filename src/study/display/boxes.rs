//! Box plots: a row for each arm, with points that open their runs.

use super::shown::Chart;
use super::sketch::Sketch;
use crate::picture::axis::figure;
use crate::study::analysis::{Scored, mean_of};
use crate::study::statistics::five_numbers;
use crate::study::{Analysis, Measure, Table};

/// The most points drawn in one plot, over all its rows.
const MOST_DOTS: usize = 450;

/// What a point stands for, one run or all of a seed, with its mean.
type Point<'a> = (f64, &'a [Scored<'a>]);

/// With `by_seed` the points are the values that the tests compare; otherwise single runs.
pub fn plot(analysis: &Analysis, measure: Measure, by_seed: bool, width: f64) -> Chart {
    let (plan, count) = (&analysis.study.plan, analysis.runs.len());
    let points = |arm: usize| {
        let groups: Vec<&[Scored]> = if by_seed {
            analysis.rounds(arm).collect()
        } else {
            analysis.runs[arm].chunks(1).collect()
        };
        let mut points: Vec<Point> =
            groups.into_iter().map(|runs| (mean_of(runs, measure), runs)).collect();
        points.sort_by(|one, other| one.0.total_cmp(&other.0));
        points
    };
    let all: Vec<Vec<Point>> = (0..count).map(points).collect();
    let names: Vec<String> = (0..count).map(|arm| plan.short_arm_name(arm)).collect();
    let title = if by_seed {
        format!("Each seed's mean {}", measure.words())
    } else {
        format!("Each run's {}", measure.words())
    };
    let least = if by_seed || measure == Measure::Seconds { 0.0 } else { 1.0 };
    let values = all.iter().flatten().map(|point| point.0);
    let mut sketch = Sketch::of_rows(title, &names, values, (measure.words(), least), width);
    sketch.picture.key("box", "middle half, median and range");
    let mut rows = Vec::new();
    for (arm, points) in all.iter().enumerate().filter(|(_, points)| !points.is_empty()) {
        rows.push(row(&mut sketch, analysis, arm, points, measure));
    }
    let header = ["Variant", "Least", "Lower quartile", "Median", "Upper quartile", "Greatest"];
    let table = Table::new(&sketch.picture.title, &header, 1, rows);
    sketch.with_table(table)
}

/// Draws an arm's box, and returns its row of the table.
fn row(
    sketch: &mut Sketch,
    analysis: &Analysis,
    arm: usize,
    points: &[Point],
    measure: Measure,
) -> Vec<String> {
    let (name, at) = (analysis.study.plan.arm_name(arm), arm as f64);
    let five = five_numbers(&points.iter().map(|point| point.0).collect::<Vec<_>>());
    let ([least, lower, median, upper, greatest], figures) = (five, five.map(figure));
    sketch.path("axis", sketch.through([(least, at), (greatest, at)]));
    let corners = [(lower, at - 0.36), (upper, at - 0.36), (upper, at + 0.36), (lower, at + 0.36)];
    let read_out =
        format!("{name}: median {}, middle half {} to {}", figures[2], figures[1], figures[3]);
    sketch.pointable("box", sketch.through(corners) + "z", read_out, None);
    // Evenly spaced in rank, so that the extremes are always among them.
    let dots = points.len().min((MOST_DOTS / analysis.runs.len()).clamp(4, 60)) as u64;
    for dot in 0..dots {
        let (value, runs) = points[(dot * (points.len() as u64 - 1) / (dots - 1).max(1)) as usize];
        let badness = |run: &&Scored| {
            run.value(if measure == Measure::Reached { Measure::Gap } else { measure })
        };
        let worst = runs
            .iter()
            .max_by(|one, other| badness(one).total_cmp(&badness(other)))
            .unwrap_or(&runs[0]);
        let (case, seed) =
            (&analysis.study.cases[worst.job.case].name, analysis.study.plan.seeds[worst.job.seed]);
        let read_out = match runs {
            [_] => format!("{case}, seed {seed}: {}. Press to open it.", figure(value)),
            _ => format!("Seed {seed}: {}. Press to open its worst run, on {case}.", figure(value)),
        };
        let aside = ((dot as f64 * 0.618 + 0.5).fract() - 0.5) * 0.5;
        sketch.dot("run tint-0", (value, at + aside), read_out, worst.number);
    }
    sketch.path("median", sketch.through([(median, at - 0.42), (median, at + 0.42)]));
    [name].into_iter().chain(figures).collect()
}
