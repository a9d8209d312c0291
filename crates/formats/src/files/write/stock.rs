//! Lists of stock as files.

use super::csv::Csv;
use super::packing::Solution;
use super::shopping::offcuts;
use crate::Labels;
use packscope_solvers::stock::{Instance, Kind, Packing};

/// The stock once the plan is cut: the bars that it did not take, and then its offcuts.
fn after(packing: &Packing, instance: &Instance) -> Vec<Kind> {
    let rest =
        |(kind, used): (&Kind, u64)| Kind { count: kind.count.map(|count| count - used), ..*kind };
    let rest = instance.kinds.iter().zip(packing.used(instance)).map(rest);
    rest.filter(|kind| kind.count != Some(0)).chain(offcuts(packing, instance)).collect()
}

/// The next job's list of stock.
pub fn csv(job: &[Solution]) -> String {
    let plans = job.iter().filter_map(|one| Some((one, one.of_stock()?)));
    let left = plans.map(|(one, (packing, instance))| {
        (one.name, instance, one.labels, after(packing, instance))
    });
    let mut csv = Csv::default();
    rows(&mut csv, &Vec::from_iter(left));
    csv.finish()
}

/// A table that reads back as a list of stock. Each material comes with its name and its kinds.
pub(super) fn rows(csv: &mut Csv, job: &[(&str, &Instance, &Labels, Vec<Kind>)]) {
    let has_trims = job.iter().any(|(_, instance, ..)| instance.trim > 0);
    let has_units = job.iter().any(|(.., labels, _)| !labels.remarks.notation.unit.is_empty());
    let has_materials =
        job.len() > 1 || job.iter().any(|(.., labels, _)| !labels.remarks.others.is_empty());
    let mut row = |cells: [&str; 6]| {
        let shown = cells.into_iter().zip([true, true, true, has_trims, has_units, has_materials]);
        csv.row(&Vec::from_iter(shown.filter_map(|(cell, is_shown)| is_shown.then_some(cell))));
    };
    row(["stock length", "count", "cost", "trim", "unit", "material"]);
    for (name, instance, labels, kinds) in job {
        let scale = instance.pieces.scale;
        for kind in kinds {
            let (count, cost) =
                (kind.count.map(|count| count.to_string()), instance.money.show(kind.cost));
            let unit = &labels.remarks.notation.unit;
            row([
                &scale.show(kind.length),
                &count.unwrap_or_default(),
                &cost,
                &scale.show(instance.trim),
                unit,
                name,
            ]);
        }
    }
}
