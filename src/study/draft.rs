//! The study as the form has it, mistakes and all.

use std::rc::Rc;

use super::display::{Field, Form, OWN};
use crate::base::{Error, Pairs, Result, quoted};
use crate::formats::ProblemFormat;
use crate::formats::files;
use crate::problem::Problem;
use crate::run::link;
use crate::study::paper::Paper;
use crate::study::plan::{self, Line};
use crate::study::{Case, Optima, Plan, Study, edit, ready};

/// The lines that have a field even while the study lacks them.
const STANDING: [(&str, &str); 4] = [
    ("all", "For every variant"),
    ("seeds", "Seeds"),
    ("steps", "Step limit"),
    ("time-limit", "Time limit in seconds"),
];

const FIRST_OWN: &str = "packscope-study: 1\ntitle: My study\nvariant FFD: solver=ffd\nvariant GA: solver=gga-cgt\n\
                         seeds: 1-10\nfamily uniform: generator=uniform instance-seed=1-5\n";

/// One of the user's files, which is read only when it is needed.
#[derive(Clone)]
pub struct File {
    pub name: String,
    /// Within the folder that was chosen, or else the name.
    pub path: String,
    pub bytes: Rc<dyn Fn() -> Result<Vec<u8>>>,
}

#[derive(Clone, Default)]
pub struct Draft {
    pub text: String,
    /// The ready-made study that `text` still is.
    name: Option<String>,
    files: Vec<File>,
    /// The instances that replace the generated ones, and what they were read with.
    cases: Vec<Case>,
    read_with: Vec<(Option<String>, Pairs)>,
    /// Why some of the files gave no instance.
    skipped: Vec<String>,
}

impl Draft {
    pub fn of_scenario(scenario: &Pairs, lanes: &[Pairs]) -> Result<Self> {
        let problem = Problem::of(scenario)?;
        let is_instance = |key: &str| {
            problem.has_option(key)
                || link::is_source_key(problem, key)
                || ["problem", "name"].contains(&key)
        };
        let name = scenario.get("name").unwrap_or("instance");
        let case = scenario
            .has(problem.data_key())
            .then(|| Case::of_pairs("mine", name, &scenario.only(is_instance)));
        Ok(Self {
            text: edit::start(scenario, lanes)?,
            cases: case.into_iter().collect(),
            ..Self::default()
        })
    }

    pub fn open(&mut self, key: &str) {
        let key = if key.is_empty() { ready::STUDIES[0].0 } else { key };
        self.name = ready::find(key).map(|_| key.to_owned());
        ready::find(key).unwrap_or(if key == OWN { "" } else { key }).clone_into(&mut self.text);
        if self.files.is_empty() {
            self.cases.clear();
        }
    }

    pub fn write(&mut self, text: String) {
        (self.text, self.name) = (text, None);
    }

    /// Each ready-made study keeps its own results, and the user's studies share one place.
    pub fn slot(&self) -> String {
        self.name.as_deref().unwrap_or(OWN).to_owned()
    }

    pub fn add_variant(&mut self, settings: &Pairs) -> Result<()> {
        let problem = Problem::of(settings)?;
        if Plan::read(&self.text, false).is_ok_and(|plan| plan.problem != problem) {
            return Err(Error::new("Explore shows another problem than this study's."));
        }
        self.write(edit::add_variant(&self.text, problem, settings)?);
        Ok(())
    }

    /// Takes back what stored results hold: the study if none was named, and its instances.
    pub fn recall(&mut self, stored: Option<&Study>) {
        if self.text.is_empty() {
            self.text =
                stored.map_or(FIRST_OWN.to_owned(), |stored| plan::write(&stored.plan.lines));
        }
        let Some(stored) = stored else { return };
        let is_same = || {
            Study::new(&self.text, stored.cases.clone())
                .is_ok_and(|own| own.identity() == stored.identity())
        };
        if self.files.is_empty() && stored.cases.iter().all(Case::has_data) && is_same() {
            self.cases.clone_from(&stored.cases);
        }
    }

    /// Files that hold no instance at all change nothing.
    pub fn set_files(&mut self, mut files: Vec<File>) -> Result<()> {
        files.retain(|file| !file.name.as_str().starts_with('.'));
        files.sort_by_cached_key(|file| file.path.replace('/', "\0"));
        let settings = if files.is_empty() {
            Vec::new()
        } else {
            Plan::read(&self.text, true)?.readings(&Pairs::default())?
        };
        let (mut cases, mut skipped) = (Vec::new(), Vec::new());
        for (file, (family, reading)) in
            files.iter().flat_map(|file| settings.iter().map(move |one| (file, one)))
        {
            match read(file, family.as_deref(), reading) {
                Ok(found) => cases.extend(found),
                Err(error) => skipped.push(format!("{}: {error}", quoted(file.name.as_str()))),
            }
        }
        if let Some(why) = skipped.first().filter(|_| cases.is_empty()) {
            return Err(Error::new(why.as_str()));
        }
        (self.files, self.cases, self.read_with, self.skipped) = (files, cases, settings, skipped);
        Ok(())
    }

    pub fn study(&mut self) -> Result<Study> {
        if !self.files.is_empty()
            && Plan::read(&self.text, true)?.readings(&Pairs::default())? != self.read_with
        {
            self.set_files(self.files.clone())?;
        }
        let study = Study::new(&self.text, self.cases.clone())?;
        Paper::read(&study.plan)?;
        study.check().map(|()| study)
    }

    pub fn form(&mut self, shown: Option<&Study>, optima: &Optima) -> Form {
        let study = self.study();
        let all = plan::lines(&self.text).unwrap_or_default();
        let lines: Vec<Line> = all
            .iter()
            .filter(|line| plan::is_in_force(line, &all, !self.cases.is_empty()))
            .cloned()
            .collect();
        let find = |word: &str| lines.iter().find(|line| line.word == word);
        let action = match (&study, shown) {
            (Err(_), _) => "",
            (Ok(_), None) => "Run",
            (Ok(study), Some(shown)) if study.identity() != shown.identity() => {
                "Run, replacing the results"
            }
            (Ok(_), Some(shown)) if shown.is_finished() => "Run again",
            (Ok(_), Some(_)) => "Resume",
        };
        let known = study
            .iter()
            .flat_map(|study| &study.cases)
            .filter(|case| optima.of(&case.name).is_some())
            .count();
        let mut sweeps = vec![(String::new(), "Nothing".to_owned())];
        sweeps.extend(
            edit::sweepable(&lines)
                .iter()
                .map(|param| (param.key.to_owned(), param.label.to_owned())),
        );
        Form {
            key: self.name.as_ref().unwrap_or(&self.text).to_owned(),
            text: self.text.clone(),
            about: find("about").map(|line| line.value.clone()).unwrap_or_default(),
            studies: ready::all()
                .map(|(name, text)| ((*name).to_owned(), ready::title(text).to_owned()))
                .collect(),
            fields: fields(&lines),
            sweeps,
            sweep: find("sweep").map(|line| line.name.clone()).unwrap_or_default(),
            files: self.describe_files(),
            optima: match optima.count() {
                0 => String::new(),
                count => format!("{count} known optima, {known} of them for these instances."),
            },
            size: match study {
                Ok(study) => study.describe(),
                Err(_) if self.name.is_some() && self.files.is_empty() => {
                    "To run it yourself, choose its files below.".to_owned()
                }
                Err(error) => error.to_string(),
            },
            action: action.to_owned(),
        }
    }

    fn describe_files(&self) -> String {
        let skipped = self
            .skipped
            .first()
            .map(|why| format!(" Files skipped: {}, such as {why}.", self.skipped.len()));
        match self.cases.len() {
            0 => String::new(),
            count => format!(
                "{count} of your own, at the study's full size.{}",
                skipped.unwrap_or_default()
            ),
        }
    }
}

fn read(file: &File, family: Option<&str>, settings: &Pairs) -> Result<Vec<Case>> {
    let mut named =
        Pairs::from_iter([("name", files::stem(file.name.as_str())), ("file", file.name.as_str())]);
    named.overlay(settings);
    let documents = files::read(&(file.bytes)()?, &named)?;
    let folder = file.path.rsplit('/').nth(1);
    let family = family.or(folder).unwrap_or(if documents.len() > 1 {
        files::stem(file.name.as_str())
    } else {
        "files"
    });
    let cases = documents.iter().map(|document| Case::of_document(family, document, &named));
    cases.map(|case| case.check().map(|()| case)).collect()
}

fn fields(lines: &[Line]) -> Vec<Field> {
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
        });
    }
    fields
}
