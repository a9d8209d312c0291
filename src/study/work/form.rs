//! An open study as the page's form shows it.

use super::library::Opened;
use super::shelf::Shelf;
use crate::base::{Error, Pairs, Result};
use crate::problem::Problem;
use crate::study::display::{Field, Form, OWN, Readiness};
use crate::study::paper::Paper;
use crate::study::plan::{self, Line};
use crate::study::{Optima, Study, edit};

/// The lines that have a field even while the study lacks them.
const STANDING: [(&str, &str); 4] = [
    ("all", "For every variant"),
    ("seeds", "Seeds"),
    ("steps", "Step limit"),
    ("time-limit", "Time limit in seconds"),
];

/// Stored results are shown even if their study could not be run today, so this asks for more.
pub fn runnable(opened: &Opened) -> Result<&Study> {
    let study = opened.study.as_ref().map_err(Clone::clone)?;
    Paper::read(&study.plan)?;
    study.check().map(|()| study)
}

pub fn of(opened: &Opened, shelf: &Shelf, optima: &Optima) -> Form {
    let draft = &opened.draft;
    let all = plan::lines(&draft.text).unwrap_or_default();
    let is_in_force = |line: &&Line| plan::is_in_force(line, &all, draft.instances.is_some());
    let lines: Vec<Line> = all.iter().filter(is_in_force).cloned().collect();
    let find = |word: &str| lines.iter().find(|line| line.word == word);
    let (readiness, size) = match runnable(opened) {
        Ok(study) if study.is_finished() => (Readiness::Finished, study.describe()),
        Ok(study) if study.records.is_empty() => (Readiness::NotRun, study.describe()),
        Ok(study) => (Readiness::PartlyRun, study.describe()),
        Err(_) if draft.is_ready_made() => {
            (Readiness::Refused, "To run it yourself, choose its files below.".to_owned())
        }
        Err(error) => (Readiness::Refused, error.to_string()),
    };
    let cases = opened.study.iter().flat_map(|study| &study.cases);
    let known = cases.filter(|case| optima.of(&case.name).is_some()).count();
    let params = edit::sweepable(&lines);
    let sweeps = params.iter().map(|param| (param.key.to_owned(), param.label.to_owned()));
    let (link, mut studies) = (shelf.link(draft), shelf.options());
    if studies.iter().all(|(other, _)| *other != link) {
        studies.insert(0, (link.clone(), format!("From the link: {}", draft.title())));
    }
    studies.push((OWN.to_owned(), "Your own".to_owned()));
    Form {
        link,
        text: draft.text.clone(),
        about: find("about").map(|line| line.value.clone()).unwrap_or_default(),
        studies,
        problem: find("problem")
            .and_then(|line| Problem::of(&Pairs::default().with("problem", &*line.value)).ok())
            .unwrap_or_default(),
        fields: fields(&lines, runnable(opened).err().as_ref()),
        sweeps: [(String::new(), "Nothing".to_owned())].into_iter().chain(sweeps).collect(),
        sweep: find("sweep").map(|line| line.name.clone()).unwrap_or_default(),
        files: draft.instances.as_ref().map(|_| describe_files(opened)),
        optima: (optima.count() > 0).then(|| {
            format!("{} known optima, {known} of them for these instances.", optima.count())
        }),
        size,
        readiness,
        is_deletable: shelf.has(draft) && !draft.is_ready_made(),
        has_other_work: shelf.entries.iter().any(|entry| entry.draft != *draft),
        undo: None,
    }
}

fn describe_files(opened: &Opened) -> String {
    let (cases, skipped) = (&opened.instances.cases, &opened.instances.skipped);
    let skipped =
        skipped.first().map(|why| format!(" Files skipped: {}, such as {why}.", skipped.len()));
    match cases.len() {
        0 => "The study runs on files of your own.".to_owned(),
        count if cases.iter().all(|case| !case.has_data()) => {
            format!("The results name {count}, without their data. Choose their files to run them.")
        }
        count => {
            format!("{count} of your own, at the study's full size.{}", skipped.unwrap_or_default())
        }
    }
}

fn fields(lines: &[Line], error: Option<&Error>) -> Vec<Field> {
    let mut fields: Vec<Field> = Vec::new();
    for line in lines.iter().filter(|line| !line.is_published()) {
        let standing = STANDING.iter().find(|(word, _)| *word == line.word);
        let label = match line.word.as_str() {
            "all" if line.is_quick => "And on generated instances",
            "sweep" => "Values",
            _ => standing.map_or(line.name.as_str(), |(_, label)| label),
        };
        match fields.iter_mut().find(|field| field.head == line.head()) {
            Some(field) => field.value += &format!(" {}", line.value),
            None => fields.push(Field {
                word: line.word.clone(),
                head: line.head(),
                label: label.to_owned(),
                value: line.value.clone(),
                error: error.filter(|error| error.line() == Some(line.number)).cloned(),
            }),
        }
    }
    for (word, label) in
        STANDING.into_iter().filter(|(word, _)| lines.iter().all(|line| line.word != *word))
    {
        fields.push(Field {
            word: word.to_owned(),
            head: word.to_owned(),
            label: label.to_owned(),
            value: String::new(),
            error: None,
        });
    }
    fields
}
