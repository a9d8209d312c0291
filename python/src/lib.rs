//! The module `packscope._native`: the crate's public API.

use std::ffi::OsString;
use std::fmt::Display;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use packscope::{Setup, Solution, Vm};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyList};
use pyo3::{IntoPyObjectExt, create_exception};

create_exception!(packscope, Error, PyValueError, "Input that Packscope refuses, and why.");

/// How long Rust works without looking for Ctrl-C.
const UNHEEDING: Duration = Duration::from_millis(50);
/// Steps that were this quick together are followed by more of them, up to a limit, before the next look.
const BRIEF: Duration = Duration::from_micros(20);
const MOST_UNWATCHED: u64 = 16;

type Settings = Vec<(String, String)>;

fn refusal(error: packscope::Error) -> PyErr {
    Error::new_err(error.to_string())
}

/// Runs `work` without the GIL. It is to go on while its argument says so, which is until Ctrl-C or
/// the end of `seconds`.
fn heeding<T: Send>(
    py: Python,
    seconds: f64,
    work: impl FnOnce(&mut dyn FnMut() -> bool) -> T + Send,
) -> PyResult<T> {
    let (start, mut next_look, mut signals) = (Instant::now(), UNHEEDING, Ok(()));
    let result = py.detach(|| {
        work(&mut || {
            let elapsed = start.elapsed();
            if elapsed >= next_look && signals.is_ok() {
                (next_look, signals) =
                    (elapsed + UNHEEDING, Python::attach(|py| py.check_signals()));
            }
            signals.is_ok() && elapsed.as_secs_f64() < seconds
        })
    });
    signals.map(|()| result)
}

/// A list of only ints, or only floats, comes without the text of each.
#[derive(FromPyObject)]
enum Numbers {
    /// First, so that an empty list of VMs is still one of VMs.
    Texts(Vec<String>),
    Whole(Vec<u64>),
    Real(Vec<f64>),
}

fn of_sizes(problem: &str, sizes: impl IntoIterator<Item: Display>) -> Setup {
    if problem == "fragment" { Setup::fragment("", sizes) } else { Setup::classic("", sizes) }
}

#[pyclass(frozen, module = "packscope._native")]
struct Scenario(packscope::Scenario);

#[pymethods]
impl Scenario {
    /// `numbers` are sizes, or for `temporal` four for each VM, with an empty end for none.
    #[staticmethod]
    fn of(
        py: Python,
        problem: &str,
        numbers: Numbers,
        labels: Vec<String>,
        settings: Settings,
    ) -> PyResult<Self> {
        let vm = |[cores, memory, start, end]: &[String; 4]| {
            let end = Some(end.clone()).filter(|end| !end.is_empty());
            Vm { cores: cores.clone(), memory: memory.clone(), start: start.clone(), end }
        };
        py.detach(|| {
            let setup = match numbers {
                Numbers::Texts(texts) if problem == "temporal" => {
                    Setup::temporal(texts.as_chunks().0.iter().map(vm))
                }
                Numbers::Texts(texts) => of_sizes(problem, texts),
                Numbers::Whole(sizes) => of_sizes(problem, sizes),
                // Like Python, `Debug` writes the fewest digits that give the number back.
                Numbers::Real(sizes) => {
                    of_sizes(problem, sizes.iter().map(|size| format!("{size:?}")))
                }
            };
            let setup = settings.iter().fold(setup, |setup, (key, value)| setup.set(key, value));
            setup.labels(&labels).scenario().map(Self).map_err(refusal)
        })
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
        heeding(py, seconds, |goes_on| {
            // A fit rule's step is quicker than a look at the clock.
            let (mut left, mut stride, mut looked) = (steps, 1, Instant::now());
            while left > 0 && goes_on() && (0..stride.min(left)).all(|_| run.step()) {
                left = left.saturating_sub(stride);
                let took = std::mem::replace(&mut looked, Instant::now()).elapsed();
                stride = if took < BRIEF { (2 * stride).min(MOST_UNWATCHED) } else { 1 };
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

    /// The problem's name, and its packing as lists and tuples.
    fn solution(&self, py: Python) -> PyResult<Py<PyAny>> {
        match self.0.solution() {
            Solution::Bins(bins) => ("classic", bins).into_py_any(py),
            Solution::Pieces(bins) => {
                let plain = |bin: Vec<packscope::Piece>| {
                    Vec::from_iter(bin.into_iter().map(|one| (one.item, one.amount)))
                };
                ("fragment", Vec::from_iter(bins.into_iter().map(plain))).into_py_any(py)
            }
            Solution::Placements(all) => {
                ("temporal", Vec::from_iter(all.into_iter().map(|one| (one.server, one.nodes))))
                    .into_py_any(py)
            }
            _ => unreachable!("the binding knows every problem"),
        }
    }

    fn svg(&self) -> String {
        self.0.svg()
    }

    fn cut_plan(&self) -> Option<String> {
        self.0.cut_plan()
    }

    fn certificate(&self, py: Python, seconds: f64) -> PyResult<String> {
        heeding(py, seconds, |goes_on| self.0.certificate(goes_on))?.map_err(refusal)
    }
}

/// Whether `Scenario.of` can take these as they are: all are floats, or all are ints from 0 that fit.
#[pyfunction]
fn are_plain(numbers: &Bound<PyList>) -> bool {
    let is_whole =
        |one: Bound<PyAny>| one.is_exact_instance_of::<PyInt>() && one.extract::<u64>().is_ok();
    numbers.iter().all(is_whole) || numbers.iter().all(|one| one.is_exact_instance_of::<PyFloat>())
}

#[pyfunction]
fn command(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| packscope::cli::main(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{Error, Outcome, Run, Scenario, are_plain, command};
}
