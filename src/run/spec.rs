//! A solver as users meet it.

use crate::base::{Pairs, Param, Result, Value, Values};
use crate::code::{self, Function, Hook, Program};
use crate::problem::Problem;

/// It holds nothing that runs, so the page can list solvers without carrying them.
pub struct Spec {
    pub problem: Problem,
    pub name: &'static str,
    pub title: &'static str,
    /// For the set-up line, where a long title leaves no room for the solver's knobs.
    pub short_title: Option<&'static str>,
    /// One line.
    pub help: &'static str,
    /// Its pseudocode, as [`crate::scene::code`] reads it.
    pub code: &'static str,
    /// What one step is, such as "generation".
    pub step: &'static str,
    /// How many steps are sure to be brief together. In a browser, a look at the clock costs more
    /// than placing an item.
    pub brief_steps: u64,
    pub paper: Option<Paper>,
    /// The seconds after which the command line and studies stop it, unless told otherwise.
    pub time_limit: Option<u32>,
    /// Whether every release takes the same path. LP-based solvers are free to get better.
    pub pinned: bool,
    pub params: &'static [Param],
    /// The keys of the parameters that a fork may change in the middle of a run.
    pub midway: &'static [&'static str],
    /// A parameter, and values of it. Compare opens with the first that the run does not have.
    pub contrast: (&'static str, &'static [&'static str]),
    /// The functions that the user's code may supply, in its parameter [`code::KEY`]. The editor,
    /// `--code` and the check of the code all follow from this.
    pub hooks: &'static [Hook],
}

#[derive(Clone, Copy)]
pub struct Paper {
    /// Authors and year.
    pub citation: &'static str,
    pub address: &'static str,
}

impl Spec {
    /// A pinned solver for classic instances, without a paper, parameters or a time limit.
    pub const fn new(name: &'static str, title: &'static str, help: &'static str) -> Self {
        Self {
            problem: Problem::Classic,
            name,
            title,
            help,
            short_title: None,
            code: "",
            step: "step",
            brief_steps: 1,
            paper: None,
            time_limit: None,
            pinned: true,
            params: &[],
            midway: &[],
            contrast: ("", &[]),
            hooks: &[],
        }
    }

    /// The functions that a run with these settings calls.
    pub fn wanted_functions(&self, settings: &Pairs) -> impl Iterator<Item = Function> {
        self.hooks_in_use(|param| param.read(settings).ok()).map(|hook| hook.function)
    }

    fn hooks_in_use(&self, value: impl Fn(&Param) -> Option<Value>) -> impl Iterator<Item = &Hook> {
        let is_chosen = move |(key, choice): (&str, &'static str)| {
            let param = self.params.iter().find(|param| param.key == key);
            param.and_then(&value) == Some(Value::Choice(choice))
        };
        self.hooks.iter().filter(move |hook| hook.when.is_none_or(&is_chosen))
    }

    /// The user's code, checked for every function that the run calls. Code that the run does not
    /// call is there for "What if", and must define one of the solver's functions.
    pub fn program(&self, values: &Values) -> Result<Option<Program>> {
        let Some(first) = self.hooks.first() else { return Ok(None) };
        let in_use = Vec::from_iter(self.hooks_in_use(|param| values.get(param.key).cloned()));
        let value = match (values.text(code::KEY), in_use.first()) {
            ("", None) => return Ok(None),
            ("", Some(hook)) if hook.when.is_some() => {
                code::examples(hook.function).next().map_or("", |example| example.value)
            }
            (value, _) => value,
        };
        let source = code::source(value)?;
        let other = || {
            self.hooks
                .iter()
                .find_map(|hook| Program::new(&source, hook.function).ok())
                .filter(|_| in_use.is_empty())
        };
        let program = Program::new(&source, in_use.first().unwrap_or(&first).function)
            .or_else(|error| other().ok_or(error))?;
        for hook in in_use.iter().skip(1) {
            Program::new(&source, hook.function)?;
        }
        Ok(Some(program))
    }
}
