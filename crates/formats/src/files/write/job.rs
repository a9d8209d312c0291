//! Tables of items: one instance, or a whole job with an instance for each material.

use std::cmp::Reverse;

use super::csv::Csv;
use super::groups::Piece;
use super::packing::{Solution, text};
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
        ("offcut", any(&|one| one.kerf() > 0)),
        ("unit", any(&|one| !one.notation().unit.is_empty())),
        ("written", any(&|one| one.notation().style != Style::Decimal)),
        ("material", job.len() > 1 || any(&|one| !one.labels.remarks.others.is_empty())),
    ];
    let shown = |cells: [String; 12]| {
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
                ]));
            }
        }
    }
    csv.finish()
}

/// Each material's own export, and their totals.
pub fn job_json(name: &str, job: &[Solution]) -> String {
    let objective: u64 = job.iter().map(|one| one.objective).sum();
    let lower_bound: u64 = job.iter().map(|one| one.lower_bound).sum();
    let materials = job.iter().map(|one| one.json_among(true).trim_end().replace('\n', "\n    "));
    format!(
        "{{\n  \"version\": 1,\n  \"name\": {},\n  \"objective\": {objective},\n  \"lower_bound\": {lower_bound},\n  \
         \"optimal\": {},\n  \"materials\": [\n    {}\n  ]\n}}\n",
        text(name),
        objective == lower_bound,
        Vec::from_iter(materials).join(",\n    ")
    )
}
