//! A paper's figures and ours on one scale, a row for each.

use super::shown::Chart;
use super::sketch::Sketch;
use crate::picture::axis::figure;
use crate::study::paper::{Beside, Exhibit};

/// A table whose columns are the values of the sweep is drawn along its last row, which has the
/// totals, and so is one of a single row. Any other is drawn down its first column.
pub fn plot(beside: &Beside, exhibit: &Exhibit, width: f64) -> Option<Chart> {
    let (analysis, (last, totals)) = (beside.analysis, exhibit.rows.last()?);
    let arms = &analysis.study.plan.arms;
    let is_swept = arms.iter().any(|arm| arm.value.as_ref() == exhibit.columns.first());
    let (what, cells): (_, Vec<_>) = if is_swept || exhibit.rows.len() == 1 {
        (last, exhibit.columns.iter().cloned().zip(totals).collect())
    } else {
        let first = exhibit.rows.iter().map(|(label, cells)| (label.clone(), &cells[0]));
        (&exhibit.columns[0], first.collect())
    };
    let figures = Vec::from_iter(cells.iter().map(|(_, cell)| {
        [cell.query.figure(analysis), cell.published.as_ref().map(|(_, value)| *value)]
    }));
    // Figures of different kinds share a scale only as multiples of the paper's.
    let is_mixed = cells.iter().any(|(_, cell)| cell.query.statistic != cells[0].1.query.statistic);
    let place = |figure: f64, theirs: Option<f64>| {
        Some(if is_mixed { figure / theirs? } else { figure }).filter(|place| place.is_finite())
    };
    let across = match is_mixed {
        true => "As a multiple of the paper's figure".to_owned(),
        false => cells[0].1.query.statistic.words(&analysis.study.plan),
    };
    let names = Vec::from_iter(cells.iter().map(|(name, _)| name.clone()));
    let by = analysis.study.plan.sweep.as_ref().filter(|_| is_swept);
    let by = by.map(|key| format!(", by {key}")).unwrap_or_default();
    let title = format!("{}: “{what}”{by}", exhibit.title());
    let values = figures.iter().flat_map(|both| both.map(|one| place(one?, both[1]))).flatten();
    let mut sketch = Sketch::of_rows(title, &names, values, (&across, 0.0), width);
    sketch.picture.key("dot tint-0", "ours");
    sketch.picture.key("fewer theirs", &beside.paper.name);
    for (row, ([ours, theirs], (name, cell))) in figures.into_iter().zip(&cells).enumerate() {
        let at = row as f64;
        let [ours, theirs] = [ours, theirs].map(|one| Some((place(one?, theirs)?, figure(one?))));
        if let Some((ours, theirs)) = ours.as_ref().zip(theirs.as_ref()) {
            sketch.path("axis", sketch.through([(ours.0, at), (theirs.0, at)]));
        }
        if let Some((x, figure)) = theirs {
            let diamond = sketch.through([(x, at)]) + "m0 7l-7-7l7-7l7 7z";
            sketch.pointable(
                "fewer theirs",
                diamond,
                format!("{name}: {figure} in the paper"),
                None,
            );
        }
        if let Some(((x, figure), job)) = ours.zip(cell.query.worst_job(analysis)) {
            let read_out = format!("{name}: {figure}. Press to open its worst run.");
            sketch.dot("dot tint-0", (x, at), read_out, job);
        }
    }
    Some(sketch.with_table(beside.table(exhibit)))
}
