//! A study's results as the page shows them.

use serde::{Deserialize, Serialize};

use super::shown::Board;
use super::{beside, charts};
use crate::base::Stop;
use crate::study::analysis::{Scored, fixed};
use crate::study::paper::{Beside, Paper};
use crate::study::{Analysis, Measure, Optima, Study, Table};

const MOST_TESTS_SHOWN: usize = 100;

/// What the results are drawn for.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Look {
    pub width: u32,
    pub measure: Measure,
    /// By name. A family that the study lacks means all of them, and such an exhibit the first.
    pub family: Option<String>,
    pub exhibit: String,
    /// The arm whose runs are listed, and how many of them.
    pub arm: usize,
    pub rows: usize,
}

fn family<'a>(study: &Study, look: &'a Look) -> Option<&'a str> {
    look.family.as_deref().filter(|&name| study.cases.iter().any(|case| case.family == name))
}

pub fn analysis<'a>(study: &'a Study, optima: &Optima, look: &Look) -> Analysis<'a> {
    Analysis::new(study, optima, family(study, look))
}

/// `running` is there while the study runs, with the seconds left once those can be judged.
pub fn of(study: &Study, optima: &Optima, look: &Look, running: Option<Option<f64>>) -> Board {
    let (analysis, measure) = (analysis(study, optima, look), look.measure);
    let mut verdict = analysis.verdict(measure);
    if verdict.table.rows.len() > MOST_TESTS_SHOWN {
        verdict.table.rows.truncate(MOST_TESTS_SHOWN);
        verdict.table.caption += " Export has the tests that are not shown.";
    }
    let paper = Paper::read(&study.plan);
    let fault =
        paper.as_ref().err().map(|error| format!("The paper's figures cannot be read: {error}."));
    let (paper, width) = (paper.unwrap_or_default(), look.width.max(240).into());
    let is_narrowed = analysis.families.len() < study.families().len();
    let whole =
        (is_narrowed && !paper.exhibits.is_empty()).then(|| Analysis::new(study, optima, None));
    let beside = Beside { paper: &paper, analysis: whole.as_ref().unwrap_or(&analysis) };
    let (claims, sentence) = beside.conclusions();
    let exhibits = || paper.exhibits.iter().filter(|exhibit| !exhibit.rows.is_empty());
    let exhibit = exhibits().find(|one| one.name == look.exhibit).or(exhibits().next());
    let position = if look.arm < analysis.runs.len() { look.arm } else { 0 };
    let arm = &analysis.runs[position];
    let listed = &arm[..arm.len().min(look.rows)];
    let (done, all) = (study.records.len(), study.job_count());
    let left = running.flatten().map(|seconds| format!(", about {} left", duration(seconds)));
    let timed = study.records.values().filter(|record| record.stop == Stop::Time.name()).count();
    let timed = (timed > 0).then(|| {
        format!("Runs stopped by the clock: {timed}. On another machine those may end differently.")
    });
    Board {
        title: study.plan.title.clone(),
        done,
        all,
        is_running: running.is_some(),
        is_deletable: true,
        measure,
        family: family(study, look).map(str::to_owned),
        exhibit: exhibit.map(|one| one.name.clone()).unwrap_or_default(),
        arm: position,
        progress: format!("{done} of {all} runs{}", left.unwrap_or_default()),
        sentence: if claims.rows.is_empty() { verdict.sentence } else { sentence },
        cautions: analysis.contradiction().into_iter().chain(timed).chain(fault).collect(),
        families: study
            .families()
            .into_iter()
            .map(|name| (name.to_owned(), name.to_owned()))
            .collect(),
        arms: (0..analysis.runs.len())
            .map(|arm| (arm.to_string(), study.plan.arm_name(arm)))
            .collect(),
        claims,
        exhibits: exhibits()
            .map(|one| (one.name.clone(), format!("{}: {}", one.title(), one.caption)))
            .collect(),
        beside: exhibit.and_then(|one| beside::plot(&beside, one, width)).unwrap_or_default(),
        summary: analysis.summary(),
        tests: verdict.table,
        charts: charts::all(&analysis, measure, width),
        runs: runs(study, listed),
        jobs: listed.iter().map(|run| run.number).collect(),
        has_more_runs: listed.len() < arm.len(),
    }
}

fn runs(study: &Study, runs: &[Scored]) -> Table {
    let row = |run: &Scored| {
        let counts =
            [study.plan.seeds[run.job.seed], run.record.objective, run.reference, run.record.steps];
        let figures = counts.iter().map(u64::to_string).chain([fixed(run.record.seconds, 3)]);
        [study.cases[run.job.case].name.clone(), run.record.stop.clone()]
            .into_iter()
            .chain(figures)
            .collect()
    };
    let header = ["Instance", "Stopped by", "Seed", "Result", "Scored against", "Steps", "Seconds"];
    Table::new(
        "Press an instance's name to open that run in Explore.",
        &header,
        2,
        runs.iter().map(row).collect(),
    )
}

fn duration(seconds: f64) -> String {
    match seconds {
        ..90.0 => format!("{} s", seconds.ceil()),
        ..5400.0 => format!("{:.0} min", seconds / 60.0),
        _ => format!("{:.1} h", seconds / 3600.0),
    }
}
