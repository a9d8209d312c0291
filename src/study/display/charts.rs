//! A study's sweep curves, convergence bands and box plots, each with the table behind it.

use super::shown::Chart;
use super::sketch::{RIGHT, Sketch};
use super::{boxes, budgets};
use crate::picture::axis::{Axis, figure};
use crate::picture::plot::{self, STYLES};
use crate::study::analysis::{Scored, mean_of};
use crate::study::{Analysis, Measure, Table};

const LINES: (f64, f64) = (200.0, 8.0);
const LEFT: f64 = 48.0;

pub fn all(analysis: &Analysis, measure: Measure, width: f64) -> Vec<Chart> {
    let arms = banded_arms(analysis);
    let budgets = budgets::BUDGETS
        .into_iter()
        .filter_map(|budget| budgets::plot(analysis, &arms, budget, width));
    let mut charts: Vec<Chart> = sweep(analysis, measure, width)
        .into_iter()
        .chain(budgets)
        .chain(convergence(analysis, width))
        .collect();
    if analysis.runs.iter().any(|runs| !runs.is_empty()) {
        let by_seed = analysis.study.plan.seeds.len() > 1;
        charts.push(boxes::plot(
            analysis,
            if by_seed { measure } else { Measure::Gap },
            by_seed,
            width,
        ));
        charts.extend(
            [Measure::Steps, Measure::Seconds]
                .map(|measure| boxes::plot(analysis, measure, false, width)),
        );
    }
    charts
}

fn ordered<'a, 'b>(runs: &'b [Scored<'a>], measure: Measure) -> Vec<&'b Scored<'a>> {
    let mut runs: Vec<&Scored> = runs.iter().collect();
    runs.sort_by(|one, other| one.value(measure).total_cmp(&other.value(measure)));
    runs
}

fn sweep(analysis: &Analysis, measure: Measure, width: f64) -> Option<Chart> {
    let plan = &analysis.study.plan;
    let key = plan.sweep.as_deref()?;
    let of_first = plan.arms.iter().take_while(|arm| arm.variant == plan.arms[0].variant);
    let values: Vec<&str> = of_first.filter_map(|arm| arm.value.as_deref()).collect();
    let numbers: Option<Vec<f64>> =
        values.iter().map(|value| value.parse().ok().filter(|x: &f64| x.is_finite())).collect();
    let places =
        numbers.clone().unwrap_or_else(|| (0..values.len()).map(|index| index as f64).collect());
    let means: Vec<f64> = analysis.runs.iter().map(|runs| mean_of(runs, measure)).collect();
    let x = Axis::over(places.iter().copied(), 0.05, (LEFT, width - RIGHT));
    let title = format!("Mean {} by {key}", measure.words());
    let named = || places.iter().zip(&values).map(|(&at, &name)| (at, name.to_owned())).collect();
    let ticks = if numbers.is_some() { x.ticks(56.0, 0.0) } else { named() };
    let mut sketch =
        Sketch::new(title, x, Axis::over(means.iter().copied(), 0.08, LINES), key, ticks);
    sketch.picture.add(plot::rows(x, sketch.y));
    let mut rows = Vec::new();
    for (variant, first) in (0..plan.arms.len()).step_by(values.len()).enumerate() {
        let style = variant % STYLES;
        let mut points: Vec<(f64, usize)> = places
            .iter()
            .copied()
            .zip(first..)
            .filter(|(_, arm)| means[*arm].is_finite())
            .collect();
        points.sort_by(|one, other| one.0.total_cmp(&other.0));
        if !points.is_empty() {
            sketch.path(
                &format!("line line-{style}"),
                sketch.through(points.iter().map(|&(at, arm)| (at, means[arm]))),
            );
        }
        for (at, arm) in points {
            let runs = ordered(&analysis.runs[arm], measure);
            let read_out = format!(
                "{}: {}. Press to open its median run.",
                plan.arm_name(arm),
                figure(means[arm])
            );
            sketch.dot(
                &format!("tint-{style}"),
                (at, means[arm]),
                read_out,
                runs[runs.len() / 2].number,
            );
        }
        let name = plan.arms[first].variant.clone();
        sketch.picture.key(&format!("line line-{style}"), name.as_str());
        rows.push(
            [name]
                .into_iter()
                .chain(means[first..][..values.len()].iter().map(|&mean| figure(mean)))
                .collect(),
        );
    }
    let table = Table::new(&sketch.picture.title, &[&["Variant"], &values[..]].concat(), 1, rows);
    Some(sketch.with_table(table))
}

/// More bands than there are styles could not be told apart, so those of the lowest gap are drawn:
/// each variant's best value first.
fn banded_arms(analysis: &Analysis) -> Vec<usize> {
    let arms = &analysis.study.plan.arms;
    let mut order: Vec<usize> =
        (0..arms.len()).filter(|&arm| !analysis.runs[arm].is_empty()).collect();
    let gaps: Vec<f64> = analysis.runs.iter().map(|runs| mean_of(runs, Measure::Gap)).collect();
    order.sort_by(|&one, &other| gaps[one].total_cmp(&gaps[other]));
    if arms.iter().any(|arm| arm.variant != arms[0].variant) {
        let all = order.clone();
        order.retain(|arm| {
            all.iter().find(|&&other| arms[other].variant == arms[*arm].variant) == Some(arm)
        });
    }
    order.truncate(STYLES);
    order.sort_unstable();
    order
}

fn convergence(analysis: &Analysis, width: f64) -> Option<Chart> {
    let arms = banded_arms(analysis);
    let last_gain = |run: &Scored| run.record.curve.last().map_or(0, |point| point.0);
    let last = arms.iter().flat_map(|&arm| &analysis.runs[arm]).map(last_gain).max()?.max(1);
    let bands = arms
        .iter()
        .map(|&arm| (analysis.study.plan.arm_name(arm), analysis.convergence(arm, last)));
    let bands: Vec<_> = bands.filter(|(_, band)| !band.is_empty()).collect();
    let quartiles =
        bands.iter().flat_map(|(_, band)| band).flat_map(|(_, five)| [five[1], five[3]]);
    let x = Axis { low: 0.0, high: last as f64, pixels: (LEFT, width - RIGHT) };
    let some = if arms.len() < analysis.runs.len() { " (the best variants)" } else { "" };
    let title = format!("Mean gap by step: median and middle half of the seeds{some}");
    let mut sketch =
        Sketch::new(title, x, Axis::over(quartiles, 0.06, LINES), "step", x.ticks(56.0, 1.0));
    sketch.picture.add(plot::rows(x, sketch.y));
    for (style, (name, band)) in bands.iter().enumerate() {
        let edge = |which: usize| band.iter().map(move |(step, five)| (*step as f64, five[which]));
        sketch.path(
            &format!("band tint-{style}"),
            sketch.through(edge(1).chain(edge(3).rev())) + "z",
        );
        sketch.path(&format!("line line-{style}"), sketch.through(edge(2)));
        sketch.picture.key(&format!("line line-{style}"), name.as_str());
    }
    let longest = &bands.iter().max_by_key(|(_, band)| band.len())?.1;
    let mut rows = Vec::new();
    let half = (x.pixels.1 - x.pixels.0) / longest.len() as f64;
    for &(step, _) in longest {
        let median = |band: &[(u64, [f64; 5])]| {
            figure(band.iter().rfind(|point| point.0 <= step).map_or(f64::NAN, |point| point.1[2]))
        };
        let medians: Vec<String> = bands.iter().map(|(_, band)| median(band)).collect();
        let named: Vec<String> = bands
            .iter()
            .zip(&medians)
            .map(|((name, _), median)| format!("{name} {median}"))
            .collect();
        let outline = format!(
            "M{:.1} {}h{:.1}V{}h-{2:.1}z",
            x.pixel(step as f64) - half / 2.0,
            LINES.1,
            half * 1.1,
            LINES.0
        );
        sketch.pointable("target", outline, format!("Step {step}: {}", named.join(" · ")), None);
        rows.push([step.to_string()].into_iter().chain(medians).collect());
    }
    let header: Vec<&str> =
        ["Step"].into_iter().chain(bands.iter().map(|(name, _)| name.as_str())).collect();
    Some(sketch.with_table(Table::new(
        "The median over the seeds of the mean gap.",
        &header,
        1,
        rows,
    )))
}
