//! From numbers to a scenario.

use std::fmt::{Display, Write};

use crate::base::{Decimal, Error, Pairs, Result, quoted};
use crate::formats::ProblemFormat;
use crate::formats::items::{self, Labels};
use crate::formats::temporal::Servers;
use crate::problem::Problem;
use crate::run::Scenario;

/// An instance given as numbers, and the choice of a solver for it.
///
/// A number is anything that prints as a decimal, and counts exactly as it prints.
///
/// ```
/// use packscope::{Run, Setup};
///
/// let scenario = Setup::classic(0.3, [0.1, 0.1, 0.1]).scenario()?;
/// assert_eq!(Run::new(&scenario)?.solve(None)?.objective(), 1);
/// # Ok::<(), packscope::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Setup {
    problem: Problem,
    /// The numbers of every item, each ended by a NUL.
    numbers: String,
    labels: Vec<String>,
    settings: Pairs,
}

/// A virtual machine, which runs from `start` up to, but not including, `end`.
///
/// ```
/// let vm = packscope::Vm { cores: 4, memory: 16, start: 0, end: Some(60) };
/// assert!(packscope::Setup::temporal([vm]).scenario().is_ok());
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vm<N> {
    pub cores: N,
    pub memory: N,
    pub start: N,
    /// `None` if it never ends.
    pub end: Option<N>,
}

impl Setup {
    fn new(problem: Problem, numbers: impl IntoIterator<Item: Display>) -> Self {
        let mut text = String::new();
        for number in numbers {
            let start = text.len();
            _ = write!(text, "{number}");
            if text[start..].bytes().any(|byte| byte == 0) {
                text.replace_range(start.., "\u{fffd}");
            }
            text.push('\0');
        }
        Self { problem, numbers: text, labels: Vec::new(), settings: Pairs::default() }
    }

    /// Whole items, for the fewest bins.
    ///
    /// ```
    /// let error = packscope::Setup::classic(10, [5, 12]).scenario().err().unwrap();
    /// assert_eq!(error.message(), "the item at index 1: its size 12 is above the capacity 10");
    /// ```
    pub fn classic(capacity: impl Display, sizes: impl IntoIterator<Item: Display>) -> Self {
        Self::new(Problem::Classic, sizes).set("capacity", capacity)
    }

    /// Items that may be cut, for the fewest cuts. There are as few bins as hold them, unless
    /// `bins` is [set](Self::set).
    ///
    /// ```
    /// let scenario = packscope::Setup::fragment(10, [7, 7, 6]).scenario()?;
    /// assert_eq!(packscope::Run::new(&scenario)?.solve(None)?.objective(), 1);
    /// # Ok::<(), packscope::Error>(())
    /// ```
    pub fn fragment(capacity: impl Display, sizes: impl IntoIterator<Item: Display>) -> Self {
        Self::new(Problem::Fragment, sizes).set("capacity", capacity)
    }

    /// VMs over time, for the fewest servers.
    ///
    /// ```
    /// use packscope::{Run, Setup, Vm};
    ///
    /// let vms = [0, 1, 2].map(|start| Vm { cores: 8, memory: 4, start, end: None });
    /// let scenario = Setup::temporal(vms).set("node-cores", 8).scenario()?;
    /// assert_eq!(Run::new(&scenario)?.solve(None)?.objective(), 2);
    /// # Ok::<(), packscope::Error>(())
    /// ```
    pub fn temporal<N: Display>(vms: impl IntoIterator<Item = Vm<N>>) -> Self {
        let numbers = |vm: Vm<N>| [Some(vm.cores), Some(vm.memory), Some(vm.start), vm.end];
        let text = |number: Option<N>| number.map(|number| number.to_string()).unwrap_or_default();
        Self::new(Problem::Temporal, vms.into_iter().flat_map(numbers).map(text))
    }

    /// Sets any key of a link: `solver`, `seed`, a parameter, or an option such as `kerf`.
    ///
    /// ```
    /// let setup = packscope::Setup::classic(10, [5, 4, 4, 3, 2, 2]);
    /// let scenario = setup.set("solver", "gga-cgt").set("seed", 7).set("population", 20).scenario()?;
    /// assert!(packscope::Run::new(&scenario)?.solve(None)?.link().contains("&seed=7&"));
    /// # Ok::<(), packscope::Error>(())
    /// ```
    pub fn set(mut self, key: &str, value: impl Display) -> Self {
        self.settings.set(key, value.to_string());
        self
    }

    /// Names the items, for pictures and errors.
    ///
    /// ```
    /// let setup = packscope::Setup::classic(10.0, [5.0, f64::NAN]).labels(["door", "shelf"]);
    /// assert!(setup.scenario().err().unwrap().message().contains("shelf"));
    /// ```
    pub fn labels(mut self, labels: impl IntoIterator<Item: Display>) -> Self {
        self.labels = labels.into_iter().map(|label| label.to_string()).collect();
        self
    }

    /// Checks it all. An error about an item names it.
    ///
    /// ```
    /// let error = packscope::Setup::classic(10, [5]).set("solver", "best").scenario().err().unwrap();
    /// assert_eq!(error.key(), Some("solver"));
    /// ```
    pub fn scenario(&self) -> Result<Scenario> {
        let key = self.problem.data_key();
        let is_taken = |own: &&str| ["problem", "items", "vms", "generator"].contains(own);
        if let Some(own) = self.settings.iter().map(|pair| pair.0).find(is_taken) {
            return Err(Error::about(
                own,
                "cannot be set for an instance that is given as numbers",
            ));
        }
        let mut pairs = self.settings.clone().with("problem", self.problem.name());
        pairs.set(key, if self.problem == Problem::Temporal { self.vms()? } else { self.items()? });
        if !self.labels.is_empty() {
            let mut text = String::new();
            for label in &self.labels {
                Labels::append(&mut text, label);
                text.push(',');
            }
            pairs.set("labels", &text[..text.len() - 1]);
        }
        Scenario::new(&pairs)
    }

    fn items(&self) -> Result<String> {
        let is_whole = self.problem == Problem::Classic;
        let capacity = is_whole.then(|| items::decimal(&self.settings, "capacity")).transpose()?;
        let capacity = capacity.flatten().filter(|capacity| !capacity.is_zero());
        let mut items = String::with_capacity(self.numbers.len());
        for (index, text) in self.each_number().enumerate() {
            let refusal = |why: &str| self.refusal(index, format!("its size {why}"));
            let size = Decimal::parse(text).map_err(|why| refusal(&why))?;
            if size.is_zero() {
                return Err(refusal("is zero"));
            }
            if let Some(capacity) = capacity.filter(|&capacity| size > capacity) {
                return Err(refusal(&format!("{size} is above the capacity {capacity}")));
            }
            match !text.starts_with('0') && text.bytes().all(|byte| byte.is_ascii_digit()) {
                true => items += text,
                false => items += &size.to_string(),
            }
            items.push(',');
        }
        items.pop();
        Ok(items)
    }

    fn each_number(&self) -> impl Iterator<Item = &str> {
        // Searching for a lone `char` pays only where it is far away.
        self.numbers.split_terminator(['\0'])
    }

    fn vms(&self) -> Result<String> {
        let servers = Servers::read(&self.settings)?;
        let entry = |texts: &[&str]| {
            let names = ["core count", "memory", "start", "end"];
            let read = |at: usize| {
                Decimal::parse(texts[at]).map_err(|why| format!("its {} {why}", names[at]))
            };
            let (cores, memory, start) = (read(0)?, read(1)?, read(2)?);
            let end = (!texts[3].is_empty()).then(|| read(3)).transpose()?;
            if end.is_some_and(|end| end < start) {
                return Err("it ends before it starts".to_owned());
            }
            servers.check(cores, memory)?;
            Ok(format!(
                "{cores}:{memory}:{start}:{}",
                end.map(|end| end.to_string()).unwrap_or_default()
            ))
        };
        let numbers = Vec::from_iter(self.each_number());
        let entries = numbers
            .chunks(4)
            .enumerate()
            .map(|(index, texts)| entry(texts).map_err(|why| self.refusal(index, why)));
        Ok(entries.collect::<Result<Vec<_>>>()?.join(","))
    }

    fn refusal(&self, index: usize, why: String) -> Error {
        let noun = if self.problem == Problem::Temporal { "VM" } else { "item" };
        let label = self.labels.get(index).map(|label| format!(", {}", quoted(label)));
        Error::new(format!("the {noun} at index {index}{}: {why}", label.unwrap_or_default()))
    }
}
