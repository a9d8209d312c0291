//! Why a lower bound holds: things have weights, a bin carries only so much, and so they need that many.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Argument {
    /// One for each step of it.
    pub sentences: Vec<String>,
    /// What holds the things, such as "bin", and the headings over them and over the heaviest one.
    pub holder: String,
    pub headings: [String; 2],
    pub things: Vec<Thing>,
    /// Each with its title, a position in `things` for each item, and what it weighs.
    pub bins: Vec<(String, Vec<usize>, String)>,
    pub division: Option<Division>,
}

/// Items or VMs that are all alike.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Thing {
    pub name: String,
    /// The part of a bin that one takes.
    pub share: f64,
    pub count: u64,
    pub weight: String,
}

/// `total`, dealt out to `holders` that take `each`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Division {
    pub heading: String,
    pub holders: u64,
    pub each: f64,
    pub total: f64,
    /// The words on one holder, and on what none of them can take.
    pub words: [String; 2],
}
