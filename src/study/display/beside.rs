//! A paper's figures and ours on one scale, a row for each.

use super::shown::Chart;
use super::sketch::Sketch;
use crate::picture::axis::figure;
use crate::study::paper::{Beside, Exhibit};

/// A table whose columns are the values of the sweep is drawn along its last row, which has the
/// totals. Any other is drawn down its first column.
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
    let names = Vec::from_iter(cells.iter().map(|(name, _)| name.clone()));
    let title = format!("{}, {what}: ours and the paper's", exhibit.title());
    let values = figures.iter().flatten().flatten().copied();
    let mut sketch = Sketch::of_rows(title, &names, values, (what, 0.0), width);
    sketch.picture.key("dot tint-0", "ours");
    sketch.picture.key("fewer theirs", &beside.paper.name);
    for (row, ([ours, theirs], (name, cell))) in figures.into_iter().zip(&cells).enumerate() {
        let at = row as f64;
        if let Some((ours, theirs)) = ours.zip(theirs) {
            sketch.path("axis", sketch.through([(ours, at), (theirs, at)]));
        }
        if let Some(theirs) = theirs {
            let diamond = sketch.through([(theirs, at)]) + "m0 7l-7-7l7-7l7 7z";
            sketch.pointable(
                "fewer theirs",
                diamond,
                format!("{name}: {} in the paper", figure(theirs)),
                None,
            );
        }
        if let Some((ours, job)) = ours.zip(cell.query.worst_job(analysis)) {
            let read_out = format!("{name}: {}. Press to open its worst run.", figure(ours));
            sketch.dot("dot tint-0", (ours, at), read_out, job);
        }
    }
    Some(sketch.with_table(beside.table(exhibit)))
}
