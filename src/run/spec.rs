//! A solver as users meet it.

use crate::base::Param;
use crate::problem::Problem;

/// It holds nothing that runs, so the page can list solvers without carrying them.
pub struct Spec {
    pub problem: Problem,
    pub name: &'static str,
    pub title: &'static str,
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
            code: "",
            step: "step",
            brief_steps: 1,
            paper: None,
            time_limit: None,
            pinned: true,
            params: &[],
        }
    }
}
