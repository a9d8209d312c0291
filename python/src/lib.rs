//! The module `packscope._native`: the crate's public API.

mod numbers;
mod portrait;

use std::ffi::OsString;
use std::sync::Mutex;

use packscope::base::Stop;
use packscope::formats::ProblemFormat;
use packscope::problem::Problem;
use packscope::run::brake::Brake;
use packscope::{Number, Piece, Setup, Solution};
use pyo3::create_exception;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyList;

create_exception!(packscope, Error, PyValueError, "Input that Packscope refuses, and why.");

type Settings = Vec<(String, String)>;
/// Each bin's items with their amounts.
type Pieces = Vec<Vec<(usize, String)>>;
/// Each VM's server and nodes.
type Placements = Vec<(usize, Vec<usize>)>;

fn refusal(error: packscope::Error) -> PyErr {
    Error::new_err(error.to_string())
}

/// Runs `work` without the GIL, under a brake that is pulled after `seconds` or by Ctrl-C. The second
/// value is what Python's signal handler raised, which is a `KeyboardInterrupt` by default.
fn braked<T: Send>(
    py: Python,
    seconds: f64,
    work: impl FnOnce(&Brake) -> T + Send,
) -> (T, PyResult<()>) {
    let (brake, mut signals) = (Brake::after_seconds(Some(seconds)), Ok(()));
    let is_interrupted = || {
        if signals.is_ok() {
            signals = Python::attach(|py| py.check_signals());
        }
        signals.is_err()
    };
    (py.detach(|| brake.watch_here(is_interrupted, || work(&brake))), signals)
}

/// The same for work of which nothing is worth keeping after Ctrl-C.
fn interruptible<T: Send>(
    py: Python,
    seconds: f64,
    work: impl FnOnce(&Brake) -> packscope::base::Result<T> + Send,
) -> PyResult<T> {
    let (result, signals) = braked(py, seconds, work);
    signals.and(result.map_err(refusal))
}

/// Whether the problem is given as VMs, and not as sizes. It refuses a name that no problem has.
#[pyfunction]
fn takes_vms(problem: &str) -> PyResult<bool> {
    Ok(match Problem::named(problem).map_err(refusal)? {
        Problem::Classic | Problem::Fragment | Problem::Stock => false,
        Problem::Temporal => true,
    })
}

/// The index of the first size that no bin of this capacity takes.
#[pyfunction]
fn first_too_large(
    problem: &str,
    sizes: &Bound<PyList>,
    capacity: &Bound<PyAny>,
) -> PyResult<Option<usize>> {
    let problem = Problem::named(problem).map_err(refusal)?;
    let capacity = numbers::one(capacity)?.decimal().ok().filter(|room| !room.is_zero());
    let is_too_large = |size: &Number| {
        let both = size.decimal().ok().zip(capacity);
        both.is_some_and(|(size, capacity)| problem.check_size(size, capacity).is_err())
    };
    Ok(numbers::sizes(sizes)?.iter().position(is_too_large))
}

#[pyclass(frozen, module = "packscope._native")]
struct Scenario(packscope::Scenario);

#[pymethods]
impl Scenario {
    /// `items` are sizes or VMs. Each setting comes as its text for the link, and as it was given.
    #[staticmethod]
    fn of(
        py: Python,
        problem: &str,
        items: &Bound<PyList>,
        labels: Vec<String>,
        settings: Vec<(String, String, Bound<PyAny>)>,
    ) -> PyResult<Self> {
        let named = Problem::named(problem).map_err(refusal)?;
        let mut setup = match takes_vms(problem)? {
            true => Setup::of_vms(named, numbers::vms(items)?),
            // Links list the capacity first among the options.
            false if named.has_option("capacity") => {
                Setup::of_sizes(named, numbers::sizes(items)?).set("capacity", "")
            }
            false => Setup::of_sizes(named, numbers::sizes(items)?),
        };
        for (key, text, value) in &settings {
            setup = setup.set(key, text).with_number(key, numbers::decimal(value)?);
        }
        py.detach(|| setup.labels(&labels).scenario()).map(Self).map_err(refusal)
    }

    #[staticmethod]
    fn from_link(py: Python, link: &str) -> PyResult<Self> {
        py.detach(|| packscope::Scenario::from_link(link)).map(Self).map_err(refusal)
    }

    #[staticmethod]
    fn from_file(
        py: Python,
        bytes: &[u8],
        stock: Option<&[u8]>,
        settings: Settings,
    ) -> PyResult<Vec<Self>> {
        let settings = Vec::from_iter(settings.iter().map(|(key, value)| (&**key, &**value)));
        let read = || match stock {
            Some(stock) => packscope::Scenario::from_files(bytes, stock, &settings),
            None => packscope::Scenario::from_file(bytes, &settings),
        };
        let all = py.detach(read).map_err(refusal)?;
        Ok(all.into_iter().map(Self).collect())
    }

    /// The sizes and the capacity as whole numbers, and by how many places they were shifted.
    fn numbers(&self) -> PyResult<(Vec<u64>, u64, u32)> {
        let refusal = || Error::new_err("problem: this works only for classic bin packing");
        let instance = self.0.classic().ok_or_else(refusal)?;
        Ok((instance.sizes.to_vec(), instance.capacity, instance.scale.places()))
    }

    fn with_choices(&self, order: &str, bins: Vec<u32>, more: Settings) -> PyResult<Self> {
        self.0.with_choices(order, &bins, &more).map(Self).map_err(refusal)
    }

    /// An objective value as an exact decimal in the user's units.
    fn figure(&self, objective: u64) -> String {
        self.0.figure(objective)
    }

    fn time_limit(&self) -> f64 {
        self.0.time_limit().map_or(f64::INFINITY, |limit| limit.as_secs_f64())
    }

    fn verify(&self, py: Python, certificate: &[u8], seconds: f64) -> PyResult<u64> {
        let late = || Err(packscope::Error::new("the time limit came before the check's end"));
        interruptible(py, seconds, |brake| {
            brake.attempt(|| self.0.verify(certificate)).unwrap_or_else(late)
        })
    }

    /// The outcome after at most `steps` steps, and the exception if Ctrl-C ended the run.
    fn solve(&self, py: Python, steps: u64, seconds: f64) -> PyResult<(Outcome, Option<PyErr>)> {
        match braked(py, seconds, |brake| self.0.solve_under(brake, steps, |_| ())) {
            (Ok(outcome), signals) => Ok((Outcome(outcome), signals.err())),
            (Err(error), signals) => Err(signals.err().unwrap_or_else(|| refusal(error))),
        }
    }

    /// `None` if the start was given up.
    fn start(&self, py: Python, seconds: f64) -> PyResult<Option<Run>> {
        let start = |brake: &Brake| brake.attempt(|| packscope::Run::new(&self.0)).transpose();
        Ok(interruptible(py, seconds, start)?.map(|run| Run(Mutex::new(run))))
    }

    fn quick_outcome(&self, py: Python) -> PyResult<Outcome> {
        py.detach(|| self.0.quick_outcome(None)).map(Outcome).map_err(refusal)
    }
}

#[pyclass(module = "packscope._native")]
struct Run(Mutex<packscope::Run>);

#[pymethods]
impl Run {
    fn progress(&mut self) -> (u64, u64, u64) {
        self.own().progress()
    }

    /// Takes one step, unless the run is over or the step outlasts `seconds`.
    fn step(&mut self, py: Python, seconds: f64) -> PyResult<()> {
        let run = self.own();
        // A fit rule's step is quicker than starting the thread that would watch it.
        if run.has_brief_steps() && seconds > 0.0 {
            run.step();
            return Ok(());
        }
        braked(py, seconds, |brake| run.advance_under(brake, 1, |_| ())).1
    }

    fn outcome(&mut self, py: Python, seconds: f64) -> PyResult<Outcome> {
        let run = self.own();
        interruptible(py, seconds, move |brake| run.outcome_under(brake, Stop::Steps)).map(Outcome)
    }
}

impl Run {
    /// The mutex is never locked: it only shows Python that the run may move between threads.
    fn own(&mut self) -> &mut packscope::Run {
        self.0.get_mut().unwrap_or_else(std::sync::PoisonError::into_inner)
    }
}

#[pyclass(frozen, module = "packscope._native")]
struct Outcome(packscope::Outcome);

#[pymethods]
impl Outcome {
    /// The objective and the lower bound as exact decimals, whether it is optimal, and the link.
    fn summary(&self) -> ([String; 2], bool, String) {
        (self.0.figures(), self.0.optimal(), self.0.link())
    }

    /// With several stock lengths, each bar's kind, and the pieces that are left uncut.
    fn stock(&self) -> Option<(Vec<usize>, Vec<usize>)> {
        match (self.0.problem() == Problem::Stock).then(|| self.0.solution())? {
            Solution::Bars(bars) => {
                Some((bars.iter().map(|bar| bar.kind).collect(), self.0.uncut()))
            }
            _ => None,
        }
    }

    /// On a fixed fleet, how long each VM waited, as exact decimals.
    fn waits(&self) -> Option<Vec<String>> {
        match (self.0.problem() == Problem::Temporal).then(|| self.0.solution())? {
            Solution::Placements(all) => all.into_iter().map(|one| one.waited).collect(),
            _ => None,
        }
    }

    /// The items of each bin, and the pieces or the placements if the problem has them.
    fn solution(&self) -> (Vec<Vec<usize>>, Option<Pieces>, Option<Placements>) {
        // Other crates cannot match every kind of `Solution`, so this matches every problem.
        let solution = self.0.solution();
        match self.0.problem() {
            Problem::Classic => {
                let Solution::Bins(bins) = solution else { unreachable!() };
                (bins, None, None)
            }
            Problem::Stock => {
                let Solution::Bars(bars) = solution else { unreachable!() };
                (bars.into_iter().map(|bar| bar.pieces).collect(), None, None)
            }
            Problem::Fragment => {
                let Solution::Pieces(all) = solution else { unreachable!() };
                let bins = all.iter().map(|bin| bin.iter().map(|piece| piece.item).collect());
                let bins = bins.collect();
                let plain =
                    |bin: Vec<Piece>| bin.into_iter().map(|one| (one.item, one.amount)).collect();
                (bins, Some(all.into_iter().map(plain).collect()), None)
            }
            Problem::Temporal => {
                let Solution::Placements(all) = solution else { unreachable!() };
                let mut servers =
                    vec![Vec::new(); all.iter().map(|one| one.server + 1).max().unwrap_or(0)];
                all.iter().enumerate().for_each(|(vm, one)| servers[one.server].push(vm));
                (servers, None, Some(all.into_iter().map(|one| (one.server, one.nodes)).collect()))
            }
        }
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings()
    }

    fn note(&self) -> Option<&str> {
        self.0.note()
    }

    fn svg(&self) -> String {
        self.0.svg()
    }

    fn cut_plan(&self) -> Option<String> {
        self.0.cut_plan()
    }

    fn certificate(&self, py: Python, seconds: f64) -> PyResult<String> {
        interruptible(py, seconds, |brake| self.0.certificate_under(brake))
    }
}

#[pyfunction]
fn command(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| packscope::cli::main(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::portrait::{other_lists, portray};
    #[pymodule_export]
    use super::{Error, Outcome, Run, Scenario, command, first_too_large, takes_vms};
}
