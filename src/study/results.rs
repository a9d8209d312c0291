//! A study under way, and the results file that holds it.
//!
//! The file starts with the plan and the instances. Runs are appended one a line, in any order, so
//! a process that is killed spoils at most its last line.

use std::collections::{BTreeMap, BTreeSet};

use super::plan::{self, Plan};
use super::{Record, Task};
use crate::base::{Digest, Error, Pairs, Result, quoted};
use crate::formats::files::Document;
use crate::formats::{Generator, ProblemFormat};
use crate::problem::Problem;
use crate::run::{Run, Scenario, link};

pub const FIRST_LINE: &str = "packscope-results: 1";
const DATA_FIRST_LINE: &str = "packscope-instances: 1";
const MOST_JOBS: u64 = 10_000_000;

/// One instance of a study.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Case {
    pub family: String,
    pub name: String,
    /// Its options, and its recipe or its file's name and hash: what a link says of it.
    pub source: Pairs,
    /// Its items or VMs, while its file is at hand.
    pub data: Pairs,
}

/// Which run a job's number stands for, by position in the arms, the cases and the seeds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Job {
    pub arm: usize,
    pub case: usize,
    pub seed: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Study {
    pub plan: Plan,
    pub cases: Vec<Case>,
    /// By job number.
    pub records: BTreeMap<usize, Record>,
}

impl Case {
    /// `given` holds the file's name and what it was read with.
    pub fn of_document(family: &str, document: &Document, given: &Pairs) -> Self {
        let name = document.name.as_deref().or(given.get("name")).unwrap_or("instance");
        let mut pairs = document.settings(given);
        pairs.overlay(&document.data.pairs());
        Self::of_pairs(family, name, &pairs)
    }

    /// `pairs` lists the instance's items or VMs.
    pub fn of_pairs(family: &str, name: &str, pairs: &Pairs) -> Self {
        let problem = Problem::of(pairs).unwrap_or_default();
        let is_data = |key: &str| link::is_data_key(problem, key);
        let mut source: Vec<_> =
            pairs.iter().filter(|(key, _)| !is_data(key) && *key != "name").collect();
        // The same file gives the same source, in whatever order its keys were gathered.
        source.sort_unstable();
        let source = Pairs::from_iter(source).with("hash", link::hash(problem, pairs));
        let [family, name] = [family, name].map(|text| text.replace(char::is_control, " "));
        Self { family, name, source, data: pairs.only(is_data) }
    }

    pub fn has_data(&self) -> bool {
        self.data.iter().next().is_some()
    }

    /// Refuses an instance that lacks a capacity, say.
    pub fn check(&self) -> Result<()> {
        let mut pairs = self.source.clone();
        pairs.overlay(&self.data);
        Problem::of(&pairs)?.read(&pairs).map(|_| ())
    }

    fn generated(line: &plan::Line) -> Result<Vec<Self>> {
        let (recipe, key) = (line.pairs()?, Generator::SEED.key);
        let case = |seed: u64| Self {
            family: line.name.clone(),
            name: format!("{} {seed}", line.name),
            source: recipe.clone().with(key, seed.to_string()),
            data: Pairs::default(),
        };
        if !recipe.has("generator") {
            return Err(
                line.refuse("needs a generator, such as generator=triplets instance-seed=1-5")
            );
        }
        Ok(line.numbers(recipe.get(key).unwrap_or("1"))?.into_iter().map(case).collect())
    }
}

impl Study {
    /// A study of `files`, or of its own generated families if there are none.
    pub fn new(text: &str, files: Vec<Case>) -> Result<Self> {
        let plan = Plan::read(text, !files.is_empty())?;
        let mut cases = files;
        for line in plan.lines.iter().filter(|line| line.word == "family") {
            cases.extend(Case::generated(line)?);
        }
        Self::of(plan, cases)
    }

    fn of(plan: Plan, cases: Vec<Case>) -> Result<Self> {
        if cases.is_empty() {
            return Err(Error::new("there are no instances; give files, or add a family"));
        }
        if (plan.arms.len() * plan.seeds.len()) as u64 * cases.len() as u64 > MOST_JOBS {
            return Err(Error::new("the study is past the limit of 10,000,000 runs"));
        }
        Ok(Self { plan, cases, records: BTreeMap::new() })
    }

    pub fn job_count(&self) -> usize {
        self.plan.arms.len() * self.cases.len() * self.plan.seeds.len()
    }

    pub fn is_finished(&self) -> bool {
        self.records.len() == self.job_count()
    }

    pub fn describe(&self) -> String {
        let counted = |count: usize, noun: &str| {
            format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
        };
        let factors = [
            (self.plan.arms.len(), "variant"),
            (self.cases.len(), "instance"),
            (self.plan.seeds.len(), "seed"),
        ];
        format!(
            "{} = {}",
            factors.map(|(count, noun)| counted(count, noun)).join(" × "),
            counted(self.job_count(), "run")
        )
    }

    /// In the order of their first instances.
    pub fn families(&self) -> Vec<&str> {
        let mut seen = BTreeSet::new();
        self.cases
            .iter()
            .map(|case| case.family.as_str())
            .filter(|family| seen.insert(*family))
            .collect()
    }

    /// Tries every arm on an instance of each family, so that a typo costs no hours.
    pub fn check(&self) -> Result<()> {
        self.plan.refuse_unused_keys()?;
        self.refuse_unknown_counts()?;
        let (arms, mut seen) = (self.plan.arms.len(), BTreeSet::new());
        let cases = (0..self.cases.len()).filter(|&case| seen.insert(&self.cases[case].family));
        cases.flat_map(|case| case * arms..(case + 1) * arms).try_for_each(|job| {
            self.task(job).scenario().map(|_| ()).map_err(|error| self.refuse(job, &error))
        })
    }

    fn refuse_unknown_counts(&self) -> Result<()> {
        let Some(line) = self.plan.lines.iter().find(|line| line.word == "count") else {
            return Ok(());
        };
        let mut known = Vec::new();
        for job in 0..self.plan.arms.len() {
            let run = Scenario::new(&self.task(job).pairs).and_then(|scenario| Run::new(&scenario));
            let counts = run.map_err(|error| self.refuse(job, &error))?.counts();
            known.extend(Vec::from_iter(
                counts.into_iter().map(|(name, _)| name).filter(|name| !known.contains(name)),
            ));
        }
        let Some(name) = self.plan.counts.iter().find(|name| !known.contains(&name.as_str()))
        else {
            return Ok(());
        };
        let known = if known.is_empty() { "nothing".to_owned() } else { known.join(", ") };
        Err(line.refuse(format!("cannot use {}: these solvers count {known}", quoted(name))))
    }

    /// Arms change fastest and seeds slowest, so that a study half done is still a fair one.
    pub fn job(&self, number: usize) -> Job {
        let (arms, cases) = (self.plan.arms.len(), self.cases.len());
        Job { arm: number % arms, case: number / arms % cases, seed: number / arms / cases }
    }

    pub fn task(&self, number: usize) -> Task {
        let mut pairs = self.link_pairs(number);
        pairs.overlay(&self.cases[self.job(number).case].data);
        let Plan { steps, time_limit, prove, ref counts, .. } = self.plan;
        Task { pairs, steps, time_limit, prove, counts: counts.clone() }
    }

    /// The scenario of a job, without the data of a file.
    fn link_pairs(&self, number: usize) -> Pairs {
        let Job { arm, case, seed } = self.job(number);
        let case = &self.cases[case];
        let mut pairs = Pairs::from_iter([("v", "1"), ("name", &case.name)]);
        pairs.overlay(&case.source);
        pairs.overlay(&self.plan.arms[arm].settings);
        pairs.with("seed", self.plan.seeds[seed].to_string())
    }

    /// The pairs of the link that opens a finished job at its last step.
    pub fn link(&self, number: usize, record: &Record) -> Pairs {
        self.link_pairs(number)
            .with("step", record.steps.to_string())
            .with("check", record.digest.as_str())
    }

    /// The same with the instance's data, if that is at hand.
    pub fn replay(&self, number: usize) -> Option<Pairs> {
        let mut pairs = self.link(number, self.records.get(&number)?);
        pairs.overlay(&self.cases[self.job(number).case].data);
        Some(pairs)
    }

    /// Says which job an error is about.
    pub fn refuse(&self, number: usize, error: &Error) -> Error {
        let Job { arm, case, .. } = self.job(number);
        Error::new(format!(
            "{} on {}: {error}",
            quoted(&self.plan.arm_name(arm)),
            quoted(&self.cases[case].name)
        ))
    }

    /// The start of the results file.
    pub fn header(&self) -> String {
        self.header_with(self.plan.lines.iter())
    }

    fn header_with<'a>(&self, lines: impl Iterator<Item = &'a plan::Line>) -> String {
        let case = |case: &Case| {
            format!("instance: {}\t{}\t{}\n", case.family, case.name, link::write(&case.source))
        };
        let cases: String = self.cases.iter().map(case).collect();
        format!("{FIRST_LINE}\n{}{cases}", plan::write(lines))
    }

    /// The header without what is there for the reader, and changes no run.
    pub fn identity(&self) -> Vec<String> {
        let is_words =
            |line: &plan::Line| line.is_published() || ["title", "about"].contains(&&*line.word);
        let header = self.header_with(self.plan.lines.iter().filter(|line| !is_words(line)));
        header.lines().map(str::to_owned).collect()
    }

    /// A line of the results file. Its last word is a checksum, which a torn line fails.
    pub fn line(number: usize, record: &Record) -> String {
        let text = format!("{number} {}", record.write());
        format!("run: {text} {}\n", checksum(&text))
    }

    pub fn write(&self) -> String {
        self.records
            .iter()
            .fold(self.header(), |text, (&number, record)| text + &Self::line(number, record))
    }

    /// Reads a results file. A run whose line is torn counts as not done.
    pub fn read(text: &str) -> Result<Self> {
        let mut lines = text.lines().map(str::trim_end);
        plan::check_version(lines.next().unwrap_or_default(), FIRST_LINE)?;
        let plan: Vec<&str> =
            lines.clone().take_while(|line| !line.starts_with("instance: ")).collect();
        let case = |line: &str| {
            let damaged = || Error::new(format!("the instance {} is damaged", quoted(line)));
            let [family, name, source] = line.splitn(3, '\t').collect::<Vec<_>>()[..] else {
                return Err(damaged());
            };
            Ok(Case {
                family: family.into(),
                name: name.into(),
                source: link::parse(source)?,
                data: Pairs::default(),
            })
        };
        let cases = lines.clone().filter_map(|line| line.strip_prefix("instance: ")).map(case);
        let mut study =
            Self::of(Plan::read(&plan.join("\n"), false)?, cases.collect::<Result<_>>()?)?;
        let jobs = study.job_count();
        study.records = lines.filter_map(read_run).filter(|(number, _)| *number < jobs).collect();
        Ok(study)
    }

    /// The first release stored the data of the user's instances beside their results, one a line.
    /// This gives each instance its line, if that has the right hash.
    pub fn read_data(&mut self, text: &str) {
        let lines = text.strip_prefix(DATA_FIRST_LINE).unwrap_or_default().lines().skip(1);
        for (case, data) in
            self.cases.iter_mut().zip(lines.map(|line| link::parse(line).unwrap_or_default()))
        {
            if case.source.get("hash") == Some(&link::hash(self.plan.problem, &data)) {
                case.data = data;
            }
        }
    }

    /// Takes over the runs of the same study that were done elsewhere or earlier.
    pub fn absorb(&mut self, other: Self) -> Result<()> {
        let (ours, theirs) = (self.identity(), other.identity());
        if ours != theirs {
            let differing = theirs.iter().zip(&ours).find(|(one, other)| one != other);
            let place =
                differing.map_or("the number of instances".to_owned(), |(line, _)| quoted(line));
            return Err(Error::new(format!(
                "these are the results of another study; it differs in {place}"
            )));
        }
        for (number, record) in other.records {
            self.records.entry(number).or_insert(record);
        }
        Ok(())
    }
}

fn checksum(text: &str) -> String {
    let mut digest = Digest::default();
    digest.text(text);
    digest.finish()[..8].to_owned()
}

fn read_run(line: &str) -> Option<(usize, Record)> {
    let (text, _) = line
        .strip_prefix("run: ")?
        .rsplit_once(' ')
        .filter(|(text, sum)| checksum(text) == *sum)?;
    let (number, record) = text.split_once(' ')?;
    Some((number.parse().ok()?, Record::of_words(record.split(' '))?))
}
