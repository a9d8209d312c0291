//! The share of runs that have reached the target, against what they were allowed to spend.

use super::shown::Chart;
use super::sketch::{RIGHT, Sketch};
use crate::picture::axis::Axis;
use crate::picture::plot::{self, STYLES};
use crate::study::analysis::Scored;
use crate::study::{Analysis, Record, Table};

const LINES: (f64, f64) = (200.0, 8.0);
const LEFT: f64 = 48.0;

/// What a budget is counted in, the least of it that is told apart, and what a whole run spent.
type Budget = (&'static str, f64, fn(&Record) -> f64);

pub const BUDGETS: [Budget; 2] = [
    ("evaluations", 1.0, |record| record.evaluations as f64),
    ("seconds", 0.001, |record| record.seconds),
];

/// What each run that reached its target had spent by then, least first. Most runs end there. One
/// that went on is taken to have spent the same in each of its steps.
fn costs(runs: &[Scored], (_, least, spent): Budget) -> Vec<f64> {
    let cost = |run: &Scored| {
        let &(step, _) = run.record.curve.iter().find(|point| point.1 <= run.reference)?;
        Some((spent(run.record) * (step + 1) as f64 / (run.record.steps + 1) as f64).max(least))
    };
    let mut costs = Vec::from_iter(runs.iter().filter_map(cost));
    costs.sort_by(f64::total_cmp);
    costs
}

/// The axis is logarithmic. `None` if no run of these arms has reached its target.
pub fn plot(analysis: &Analysis, arms: &[usize], budget: Budget, width: f64) -> Option<Chart> {
    let (unit, least, spent) = budget;
    let all = Vec::from_iter(arms.iter().map(|&arm| costs(&analysis.runs[arm], budget)));
    let first = all.iter().filter_map(|costs| costs.first()).copied().reduce(f64::min)?;
    let last = arms
        .iter()
        .flat_map(|&arm| &analysis.runs[arm])
        .map(|run| spent(run.record))
        .fold(least, f64::max);
    let low = libm::log10(first).floor();
    let x = Axis {
        low,
        high: libm::log10(last).ceil().max(low + 1.0),
        pixels: (LEFT, width - RIGHT - 12.0),
    };
    let powers = (x.low as i32..=x.high as i32).map(f64::from);
    let name = |power: f64| format!("{:.*}", (-power).max(0.0) as usize, libm::pow(10.0, power));
    let ticks = powers
        .clone()
        .step_by(1 + (60.0 * (x.high - x.low) / (width - LEFT)) as usize)
        .map(|power| (power, name(power)))
        .collect();
    let (title, y) = (
        format!("Runs that reached the optimum within so many {unit}, in %"),
        Axis { low: 0.0, high: 100.0, pixels: LINES },
    );
    let mut sketch = Sketch::new(title, x, y, &format!("{unit} allowed"), ticks);
    sketch.picture.add(plot::rows(x, y));
    let mut rows = Vec::new();
    for (style, (&arm, costs)) in arms.iter().zip(&all).enumerate() {
        let share = |reached: usize| 100.0 * reached as f64 / analysis.runs[arm].len() as f64;
        let rises = costs.iter().enumerate().step_by(costs.len() / 400 + 1);
        let mut before = 0.0;
        let rises = rises.flat_map(|(nth, &cost)| {
            [
                (libm::log10(cost), std::mem::replace(&mut before, share(nth + 1))),
                (libm::log10(cost), share(nth + 1)),
            ]
        });
        let points = [(x.low, 0.0)].into_iter().chain(rises).chain([(x.high, share(costs.len()))]);
        let (class, arm_name) =
            (format!("line line-{}", style % STYLES), analysis.study.plan.arm_name(arm));
        sketch.path(&class, sketch.through(points));
        sketch.picture.key(&class, &arm_name);
        let within = |power: f64| {
            format!("{:.0}%", share(costs.partition_point(|&cost| cost <= libm::pow(10.0, power))))
        };
        rows.push([arm_name].into_iter().chain(powers.clone().map(within)).collect());
    }
    let header = Vec::from_iter(["Variant".to_owned()].into_iter().chain(powers.map(name)));
    let table = Table::new(
        &sketch.picture.title,
        &Vec::from_iter(header.iter().map(String::as_str)),
        1,
        rows,
    );
    Some(sketch.with_table(table))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::results::Job;

    #[test]
    fn a_run_costs_what_it_had_spent_when_it_first_met_its_target() {
        let records = [
            "5 5 9 1000 bound 1 x 0:7,9:5",
            "5 4 19 2000 generations 1 x 0:7,4:5",
            "6 5 19 2000 generations 1 x 0:7,2:6",
        ]
        .map(|words| Record::of_words(words.split(' ')).unwrap());
        let job = Job { arm: 0, case: 0, seed: 0 };
        let runs = records.each_ref().map(|record| Scored {
            number: 0,
            job,
            record,
            reference: 5,
            is_known: true,
        });
        assert_eq!(costs(&runs, BUDGETS[0]), [500.0, 1000.0]);
    }
}
