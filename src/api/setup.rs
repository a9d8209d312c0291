//! From numbers to a scenario.

use std::fmt::Display;

use super::number::{self, Number};
use crate::base::{Decimal, Error, Pairs, Result, quoted};
use crate::formats::items::Entry;
use crate::formats::temporal::Servers;
use crate::formats::{Data, List, Options, ProblemFormat, vms};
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
    given: Given,
    labels: Vec<String>,
    /// Every setting as the link will spell it.
    settings: Pairs,
    /// The instance's options that were given as numbers.
    options: Vec<(&'static str, Decimal)>,
}

#[derive(Clone, Debug)]
enum Given {
    Sizes(Vec<Number>),
    Vms(Vec<Vm<Number>>),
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
    fn new(problem: Problem, given: Given) -> Self {
        let (labels, settings, options) = Default::default();
        Self { problem, given, labels, settings, options }
    }

    #[doc(hidden)]
    pub fn of_sizes(problem: Problem, sizes: Vec<Number>) -> Self {
        Self::new(problem, Given::Sizes(sizes))
    }

    #[doc(hidden)]
    pub fn of_vms(problem: Problem, vms: Vec<Vm<Number>>) -> Self {
        Self::new(problem, Given::Vms(vms))
    }

    /// Whole items, for the fewest bins.
    ///
    /// ```
    /// let error = packscope::Setup::classic(10, [5, 12]).scenario().err().unwrap();
    /// assert_eq!(error.message(), "the item at index 1: its size 12 is above the capacity 10");
    /// ```
    pub fn classic(capacity: impl Display, sizes: impl IntoIterator<Item: Display>) -> Self {
        Self::of_sizes(Problem::Classic, sizes.into_iter().map(Number::of).collect())
            .set("capacity", capacity)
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
        Self::of_sizes(Problem::Fragment, sizes.into_iter().map(Number::of).collect())
            .set("capacity", capacity)
    }

    /// Pieces from several kinds of stock, for the least cost. A kind is a length, a count and the
    /// cost of one bar; without a count there is no limit.
    ///
    /// ```
    /// let kinds = [(6000, None, 60), (2100, Some(1), 0), (3600, None, 39)];
    /// let scenario = packscope::Setup::stock(kinds, [2000, 1800, 1700]).scenario()?;
    /// assert_eq!(scenario.solve(None)?.objective(), 39);
    /// # Ok::<(), packscope::Error>(())
    /// ```
    pub fn stock(
        kinds: impl IntoIterator<Item = (impl Display, Option<u64>, impl Display)>,
        sizes: impl IntoIterator<Item: Display>,
    ) -> Self {
        let kinds = kinds.into_iter().map(|(length, count, cost)| {
            format!("{length}:{}:{cost}", count.map(|count| count.to_string()).unwrap_or_default())
        });
        Self::of_sizes(Problem::Stock, sizes.into_iter().map(Number::of).collect())
            .set("stock", Vec::from_iter(kinds).join(","))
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
        let read = |vm: Vm<N>| Vm {
            cores: Number::of(vm.cores),
            memory: Number::of(vm.memory),
            start: Number::of(vm.start),
            end: vm.end.map(Number::of).filter(|end| !end.is_blank()),
        };
        Self::of_vms(Problem::Temporal, vms.into_iter().map(read).collect())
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
        self.with_number(key, number::primitive(&value))
    }

    /// Says which number a setting is, if any, so that the instance need not read it from text.
    #[doc(hidden)]
    pub fn with_number(mut self, key: &str, number: Option<Decimal>) -> Self {
        let option = self.problem.options().iter().find(|option| option.key == key);
        self.options.retain(|(own, _)| *own != key);
        self.options.extend(option.map(|option| option.key).zip(number));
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
        let is_taken = |own: &&str| ["problem", "items", "vms", "generator"].contains(own);
        if let Some(own) = self.settings.iter().map(|pair| pair.0).find(is_taken) {
            return Err(Error::about(
                own,
                "cannot be set for an instance that is given as numbers",
            ));
        }
        let options = Options { text: &self.settings, numbers: &self.options };
        let list = match &self.given {
            Given::Sizes(sizes) => List::Items(self.items(sizes, options)?),
            Given::Vms(all) => List::Vms(self.vms(all, options)?),
        };
        let labels = (!self.labels.is_empty()).then(|| list.label(&self.labels)).transpose()?;
        let data =
            Data { labels: labels.map(Into::into), options: self.options.clone(), ..list.into() };
        Scenario::of_data(data.into(), &self.settings.clone().with("problem", self.problem.name()))
    }

    fn items(&self, sizes: &[Number], options: Options) -> Result<Vec<Entry>> {
        // A capacity that is a list, or is no capacity, is for the instance to judge.
        let capacity = options.decimal("capacity").ok().flatten().filter(|room| !room.is_zero());
        self.each(sizes, |size| {
            let checked = size.decimal().and_then(|size| match capacity {
                _ if size.is_zero() => Err("is zero".to_owned()),
                Some(capacity) => self.problem.check_size(size, capacity).map(|()| size),
                None => Ok(size),
            });
            Ok(Entry { size: checked.map_err(|why| format!("its size {why}"))?, quantity: 1 })
        })
    }

    fn vms(&self, all: &[Vm<Number>], options: Options) -> Result<Vec<vms::Vm>> {
        let servers = Servers::read(options)?;
        let read =
            |name: &str, one: &Number| one.decimal().map_err(|why| format!("its {name} {why}"));
        self.each(all, |vm| {
            let demand = [read("core count", &vm.cores)?, read("memory", &vm.memory)?];
            let start = read("start", &vm.start)?.into();
            let end = vm.end.as_ref().map(|end| read("end", end)).transpose()?;
            let vm = vms::Vm::new(demand, start, end.map(Into::into));
            servers.check_vm(&vm).map(|()| vm)
        })
    }

    /// Converts every item or VM, and names the first that is refused.
    fn each<A, B>(
        &self,
        all: &[A],
        convert: impl Fn(&A) -> std::result::Result<B, String>,
    ) -> Result<Vec<B>> {
        let refusal = |index: usize, why: String| {
            let label = self.labels.get(index).map(|label| format!(", {}", quoted(label)));
            let (noun, label) = (self.problem.item(), label.unwrap_or_default());
            Error::new(format!("the {noun} at index {index}{label}: {why}"))
        };
        let converted = all.iter().map(convert).enumerate();
        converted.map(|(index, one)| one.map_err(|why| refusal(index, why))).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::Run;

    fn link(scenario: Result<Scenario>) -> String {
        Run::new(&scenario.unwrap()).unwrap().outcome().unwrap().link()
    }

    #[test]
    fn numbers_give_the_link_that_their_text_gives() {
        let vm = |start, end| Vm { cores: 2.0, memory: 0.5, start, end };
        for (setup, text) in [
            (
                Setup::classic(1.5, [0.1, 1.0]).set("kerf", 0.25).labels(["a,b", ""]),
                "capacity=1.5&kerf=0.25&items=0.1,1&labels=a%252Cb,",
            ),
            (
                Setup::classic(4, ["05", "2.50"]).set("capacity", "7 1/2"),
                "capacity=7.5&items=5,2.5",
            ),
            (
                Setup::fragment(4, [9, 1]).set("bins", 5),
                "problem=fragment&capacity=4&bins=5&items=9,1",
            ),
            (Setup::fragment("4,7", [9]), "problem=fragment&capacity=4,7&items=9"),
            (
                Setup::temporal([vm(0.0, Some(1.5)), vm(1.0, None)]).set("node-cores", 2),
                "problem=temporal&node-cores=2&vms=2:0.5:0:1.5,2:0.5:1:",
            ),
        ] {
            assert_eq!(link(setup.scenario()), link(Scenario::from_link(text)), "{text}");
        }
    }

    #[test]
    fn a_list_of_numbers_is_held_to_the_limits_of_a_link() {
        let key = |setup: Setup| setup.scenario().err().unwrap().key().map(str::to_owned).unwrap();
        assert_eq!(key(Setup::classic(10, [0; 0])), "items");
        assert_eq!(key(Setup::classic(10, std::iter::repeat_n(1, 1_000_001))), "items");
        assert_eq!(key(Setup::classic(10, [5, 4]).labels(["one"])), "labels");
        assert_eq!(key(Setup::classic(0, [5])), "capacity");
        assert_eq!(key(Setup::fragment(0, [5])), "capacity");
        assert_eq!(key(Setup::fragment(4, [5]).set("bins", 2.5)), "bins");
    }
}
