//! Lists of stock as files.

use super::csv::Csv;
use super::packing::Solution;
use super::shopping::offcuts;
use crate::Labels;
use crate::files::rack::is_of;
use crate::stock::list::{self, Listed};
use packscope_solvers::stock::{Instance, Kind, Packing};

/// The stock once the plan is cut: the bars that it did not take, and then its offcuts.
fn after(packing: &Packing, instance: &Instance) -> Vec<Kind> {
    let rest =
        |(kind, used): (&Kind, u64)| Kind { count: kind.count.map(|count| count - used), ..*kind };
    let rest = instance.kinds.iter().zip(packing.used(instance)).map(rest);
    rest.filter(|kind| kind.count != Some(0)).chain(offcuts(packing, instance)).collect()
}

/// The next job's list of stock. That of materials which the job does not cut is passed on as it is.
pub fn csv(job: &[Solution]) -> String {
    let plans = job.iter().filter_map(|one| Some((one, one.of_stock()?)));
    let left = plans.map(|(one, (packing, instance))| {
        (one.name, instance, one.labels, after(packing, instance))
    });
    let others = job.first().and_then(|one| list::read(&one.labels.remarks.other_stock).ok());
    let mut untouched = others.unwrap_or_default();
    untouched.retain(|kind| !job.iter().any(|one| is_of(kind, &one.labels.remarks.material)));
    let mut csv = Csv::default();
    rows(&mut csv, &Vec::from_iter(left), &untouched);
    csv.finish()
}

/// A table that reads back as a list of stock. Each material comes with its name and its kinds. The
/// `untouched` kinds have the unit and the trim of the first.
pub(super) fn rows(
    csv: &mut Csv,
    job: &[(&str, &Instance, &Labels, Vec<Kind>)],
    untouched: &[Listed],
) {
    let has_trims = job.iter().any(|(_, instance, ..)| instance.trim > 0);
    let has_units = job.iter().any(|(.., labels, _)| !labels.remarks.notation.unit.is_empty());
    let has_materials = job.len() > 1
        || job.iter().any(|(.., labels, _)| {
            !labels.remarks.others.is_empty() || !labels.remarks.material.is_empty()
        });
    let mut row = |cells: [&str; 6]| {
        let shown = cells.into_iter().zip([true, true, true, has_trims, has_units, has_materials]);
        csv.row(&Vec::from_iter(shown.filter_map(|(cell, is_shown)| is_shown.then_some(cell))));
    };
    row(["stock length", "count", "cost", "trim", "unit", "material"]);
    let mut write = |instance: &Instance,
                     labels: &Labels,
                     length: &str,
                     count: Option<u64>,
                     cost: &str,
                     material: &str| {
        let count = count.map(|count| count.to_string()).unwrap_or_default();
        let trim = instance.pieces.scale.show(instance.trim);
        row([length, &count, cost, &trim, &labels.remarks.notation.unit, material]);
    };
    for (name, instance, labels, kinds) in job {
        let material =
            if labels.remarks.material.is_empty() { name } else { &*labels.remarks.material };
        for kind in kinds {
            let (length, cost) =
                (instance.pieces.scale.show(kind.length), instance.money.show(kind.cost));
            write(instance, labels, &length, kind.count, &cost, material);
        }
    }
    let Some((_, instance, labels, _)) = job.first() else { return };
    for kind in untouched {
        let cost = kind.cost.map(|cost| cost.to_string()).unwrap_or_default();
        write(instance, labels, &kind.length, kind.count, &cost, &kind.material);
    }
}
