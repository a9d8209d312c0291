//! A study's results as tidy CSV, and as tables for a README or a paper.

use super::analysis::Scored;
use super::paper::{Beside, Paper};
use super::table::markdown;
use super::{Analysis, Measure, latex};
use crate::formats::files::write::Csv;
use crate::run::link;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Format {
    Markdown,
    Latex,
    Csv,
}

/// A study that holds a paper's figures is reported beside those, in the place of our own tests.
pub fn write(analysis: &Analysis, paper: &Paper, measure: Measure, format: Format) -> String {
    if format == Format::Csv {
        return tidy(analysis);
    }
    let (tables, conclusion) = if paper.exhibits.is_empty() {
        let verdict = analysis.verdict(measure);
        (vec![analysis.summary(), verdict.table], verdict.sentence)
    } else {
        let beside = Beside { paper, analysis };
        let (claims, sentence) = beside.conclusions();
        (
            paper.exhibits.iter().map(|exhibit| beside.table(exhibit)).chain([claims]).collect(),
            sentence,
        )
    };
    let tables = tables.into_iter().filter(|table| !table.rows.is_empty());
    let (done, all) = (analysis.study.records.len(), analysis.study.job_count());
    let unfinished = (done < all).then(|| format!("Only {done} of {all} runs have finished."));
    let caveat = analysis.study.plan.caveat().map(str::to_owned);
    let sentences =
        unfinished.into_iter().chain(analysis.contradiction()).chain([conclusion]).chain(caveat);
    let parts: Vec<String> = match format {
        Format::Latex => tables
            .map(|table| latex::table(&table))
            .chain(sentences.map(|text| latex::text(&text) + "\n"))
            .collect(),
        _ => tables
            .map(|table| table.markdown())
            .chain(sentences.map(|text| markdown(&text) + "\n"))
            .collect(),
    };
    parts.join("\n")
}

/// One row a run, in the order of the jobs. Only `seconds` depends on the machine.
fn tidy(analysis: &Analysis) -> String {
    let study = analysis.study;
    let header = "family instance variant sweep value seed objective lower_bound reference \
                  reference_kind gap reached steps evaluations stop seconds digest link";
    let counted = study.plan.counts.iter().map(String::as_str);
    let mut csv = Csv::new(&header.split(' ').chain(counted).collect::<Vec<_>>());
    let mut runs: Vec<&Scored> = analysis.runs.iter().flatten().collect();
    runs.sort_unstable_by_key(|run| run.number);
    for run in runs {
        let (case, arm, record) =
            (&study.cases[run.job.case], &study.plan.arms[run.job.arm], run.record);
        let [sweep, value] =
            [&study.plan.sweep, &arm.value].map(|text| text.clone().unwrap_or_default());
        let names = [case.family.clone(), case.name.clone(), arm.variant.clone(), sweep, value];
        let counts =
            [study.plan.seeds[run.job.seed], record.objective, record.lower_bound, run.reference];
        let kind = if run.is_known { "optimum" } else { "bound" };
        let scores = [Measure::Gap, Measure::Reached, Measure::Steps]
            .map(|measure| run.value(measure).to_string());
        let link = link::write(&study.link(run.number, record));
        let rest = [
            record.evaluations.to_string(),
            record.stop.clone(),
            record.seconds.to_string(),
            record.digest.clone(),
            link,
        ];
        let own = (0..study.plan.counts.len())
            .map(|place| record.count(place).map(|count| count.to_string()).unwrap_or_default());
        csv.row(
            &[
                &names[..],
                &counts.map(|count| count.to_string()),
                &[kind.to_owned()],
                &scores,
                &rest,
                &Vec::from_iter(own),
            ]
            .concat(),
        );
    }
    csv.finish()
}
