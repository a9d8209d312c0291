//! Tables of items: one instance, or a whole job with an instance for each material.

use std::cmp::Reverse;

use super::csv::Csv;
use super::groups::Piece;
use super::packing::{Solution, text};
use crate::base::Decimal;
use crate::files::notation::Style;
use crate::problem::Instance;

/// One row for each kind of piece in each pattern. `quantity` counts the piece in all the pattern's
/// bins, so the file reads back as a cut list.
pub fn patterns_csv(job: &[Solution]) -> String {
    let any = |test: &dyn Fn(&Solution) -> bool| job.iter().any(test);
    let columns = [
        ("pattern", true),
        ("repeats", true),
        ("label", true),
        ("size", true),
        ("per_bin", true),
        ("quantity", true),
        ("free", true),
        ("part_of", any(&|one| matches!(one.instance, Instance::Fragment(_)))),
        ("offcut", any(&|one| one.kerf() > 0 || one.of_stock().is_some())),
        ("unit", any(&|one| !one.notation().unit.is_empty())),
        ("written", any(&|one| one.notation().style != Style::Decimal)),
        ("material", job.len() > 1 || any(&|one| !one.labels.remarks.others.is_empty())),
        ("cut_from", any(&|one| one.of_stock().is_some())),
        ("bar_cost", any(&|one| one.of_stock().is_some())),
    ];
    let shown = |cells: [String; 14]| {
        Vec::from_iter(
            cells
                .into_iter()
                .zip(columns)
                .filter(|(_, (_, is_shown))| *is_shown)
                .map(|(cell, _)| cell),
        )
    };
    let mut csv = Csv::new(&Vec::from_iter(columns.iter().filter(|one| one.1).map(|one| one.0)));
    let mut number = 0;
    for solution in job {
        let ((patterns, scale), notation) = (solution.patterns(), solution.notation());
        for (bin, repeats) in &patterns {
            number += 1;
            for alike in bin.pieces.chunk_by(|one, other| one == other) {
                let Piece { size: Reverse(size), label, part_of } = alike[0];
                let [length, cost] = solution.length_and_cost(bin).unwrap_or_default();
                csv.row(&shown([
                    number.to_string(),
                    repeats.to_string(),
                    label.to_owned(),
                    scale.show(size),
                    alike.len().to_string(),
                    (alike.len() * repeats).to_string(),
                    scale.show(bin.free),
                    part_of.map(|item| item.to_string()).unwrap_or_default(),
                    scale.show(solution.offcut(bin)),
                    notation.unit.clone(),
                    notation.show(size, scale),
                    solution.name.to_owned(),
                    length,
                    cost,
                ]));
            }
        }
    }
    csv.finish()
}

/// The sum of the materials' objectives or bounds. Their costs may have different numbers of decimals.
pub fn total(job: &[Solution], of: impl Fn(&Solution) -> u64) -> Decimal {
    let exact = |one: &Solution| {
        let places = one.of_stock().map_or(0, |(_, instance)| instance.money.places());
        Decimal::from_digits(of(one).into(), places as i32)
    };
    job.iter().try_fold(Decimal::default(), |sum, one| sum.plus(exact(one)?)).unwrap_or_default()
}

/// Each material's own export, and their totals.
pub fn job_json(name: &str, job: &[Solution]) -> String {
    let (objective, lower_bound) =
        (total(job, |one| one.objective), total(job, |one| one.lower_bound));
    let materials = job.iter().map(|one| one.json_among(true).trim_end().replace('\n', "\n    "));
    format!(
        "{{\n  \"version\": 1,\n  \"name\": {},\n  \"objective\": {objective},\n  \"lower_bound\": {lower_bound},\n  \
         \"optimal\": {},\n  \"materials\": [\n    {}\n  ]\n}}\n",
        text(name),
        job.iter().all(Solution::is_optimal),
        Vec::from_iter(materials).join(",\n    ")
    )
}
