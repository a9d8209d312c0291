//! The module `packscope._native`: the crate's public API.

mod numbers;

use std::ffi::OsString;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use packscope::formats::ProblemFormat;
use packscope::problem::Problem;
use packscope::{Number, Piece, Setup, Solution};
use pyo3::create_exception;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyList;

create_exception!(packscope, Error, PyValueError, "Input that Packscope refuses, and why.");

/// How long Rust works without looking for Ctrl-C.
const BETWEEN_CHECKS: Duration = Duration::from_millis(50);
/// While a batch of steps takes less than this, the next batch is made larger, up to a limit.
const BRIEF: Duration = Duration::from_micros(20);
const MOST_STEPS_UNCHECKED: u64 = 16;

type Settings = Vec<(String, String)>;
/// Each bin's items with their amounts.
type Pieces = Vec<Vec<(usize, String)>>;
/// Each VM's server and nodes.
type Placements = Vec<(usize, Vec<usize>)>;

fn refusal(error: packscope::Error) -> PyErr {
    Error::new_err(error.to_string())
}

/// Runs `work` without the GIL. `work` gets a function that says whether to go on, which turns false
/// at Ctrl-C or after `seconds`.
fn interruptible<T: Send>(
    py: Python,
    seconds: f64,
    work: impl FnOnce(&mut dyn FnMut() -> bool) -> T + Send,
) -> PyResult<T> {
    let (start, mut next_look, mut signals) = (Instant::now(), BETWEEN_CHECKS, Ok(()));
    let result = py.detach(|| {
        work(&mut || {
            let elapsed = start.elapsed();
            if elapsed >= next_look && signals.is_ok() {
                (next_look, signals) =
                    (elapsed + BETWEEN_CHECKS, Python::attach(|py| py.check_signals()));
            }
            signals.is_ok() && elapsed.as_secs_f64() < seconds
        })
    });
    signals.map(|()| result)
}

/// Whether the problem is given as VMs, and not as sizes. It refuses a name that no problem has.
#[pyfunction]
fn takes_vms(problem: &str) -> PyResult<bool> {
    Ok(match Problem::named(problem).map_err(refusal)? {
        Problem::Classic | Problem::Fragment => false,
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
            false => Setup::of_sizes(named, numbers::sizes(items)?).set("capacity", ""),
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
    fn from_file(py: Python, bytes: &[u8], settings: Settings) -> PyResult<Vec<Self>> {
        let settings = Vec::from_iter(settings.iter().map(|(key, value)| (&**key, &**value)));
        let all =
            py.detach(|| packscope::Scenario::from_file(bytes, &settings)).map_err(refusal)?;
        Ok(all.into_iter().map(Self).collect())
    }

    fn time_limit(&self) -> f64 {
        self.0.time_limit().map_or(f64::INFINITY, |limit| limit.as_secs_f64())
    }

    fn verify(&self, py: Python, certificate: &[u8]) -> PyResult<u64> {
        py.detach(|| self.0.verify(certificate)).map_err(refusal)
    }

    fn start(&self, py: Python) -> PyResult<Run> {
        Ok(Run(Mutex::new(py.detach(|| packscope::Run::new(&self.0)).map_err(refusal)?)))
    }
}

#[pyclass(module = "packscope._native")]
struct Run(Mutex<packscope::Run>);

#[pymethods]
impl Run {
    /// Takes at most `steps` steps, and returns the run's progress.
    fn advance(&mut self, py: Python, steps: u64, seconds: f64) -> PyResult<(u64, u64, u64)> {
        let run = self.own();
        interruptible(py, seconds, |goes_on| {
            // A fit rule's step is quicker than a look at the clock.
            let (mut left, mut stride, mut looked) = (steps, 1, Instant::now());
            while left > 0 && goes_on() && (0..stride.min(left)).all(|_| run.step()) {
                left = left.saturating_sub(stride);
                let took = std::mem::replace(&mut looked, Instant::now()).elapsed();
                stride = if took < BRIEF { (2 * stride).min(MOST_STEPS_UNCHECKED) } else { 1 };
            }
            run.progress()
        })
    }

    fn outcome(&mut self, py: Python) -> PyResult<Outcome> {
        let run = self.own();
        py.detach(move || run.outcome()).map(Outcome).map_err(refusal)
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
    /// The objective, the lower bound and the link.
    fn summary(&self) -> (u64, u64, String) {
        (self.0.objective(), self.0.lower_bound(), self.0.link())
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

    fn svg(&self) -> String {
        self.0.svg()
    }

    fn cut_plan(&self) -> Option<String> {
        self.0.cut_plan()
    }

    fn certificate(&self, py: Python, seconds: f64) -> PyResult<String> {
        interruptible(py, seconds, |goes_on| self.0.certificate(goes_on))?.map_err(refusal)
    }
}

#[pyfunction]
fn command(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| packscope::cli::main(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{Error, Outcome, Run, Scenario, command, first_too_large, takes_vms};
}
