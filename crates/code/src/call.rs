//! One call of a user's function, as it travels to the interpreter and back. `docs/code.md` has the contracts.

use serde::{Deserialize, Serialize};

use crate::base::Random;

pub const SOURCE_BYTES: usize = 20_000;

/// A function that a user's code may supply.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Function {
    Choose,
    Cross,
    Place,
    Mutate,
}

impl Function {
    /// Its name in the code, and the names of its parameters.
    pub fn parts(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Self::Choose => ("choose", &["size", "rooms", "capacity"]),
            Self::Mutate => ("mutate", &["bins", "sizes", "capacity", "k", "random"]),
            Self::Cross => ("cross", &["parents", "sizes", "capacity", "random"]),
            Self::Place => ("place", &["vm", "servers", "options"]),
        }
    }

    /// Such as `choose(size, rooms, capacity)`.
    pub fn signature(self) -> String {
        let (name, parameters) = self.parts();
        format!("{name}({})", parameters.join(", "))
    }
}

#[derive(Serialize, Deserialize)]
pub enum Arguments {
    /// Only loads the code, and looks for the function.
    Check(Function),
    Choose {
        size: u64,
        rooms: Vec<u64>,
        capacity: u64,
    },
    Mutate {
        bins: Vec<Vec<u32>>,
        sizes: Vec<u64>,
        capacity: u64,
        k: f64,
        random: Random,
    },
    Cross {
        parents: [Vec<Vec<u32>>; 2],
        sizes: Vec<u64>,
        capacity: u64,
        random: Random,
    },
    Place(Placing),
}

/// An amount or a time in the user's units. The code gets an int wherever that is exact.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Number {
    Whole(u64),
    Real(f64),
}

impl std::fmt::Display for Number {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Whole(number) => number.fmt(f),
            Self::Real(number) => number.fmt(f),
        }
    }
}

/// What `place` is told about a VM and the servers.
#[derive(Serialize, Deserialize)]
pub struct Placing {
    /// The cores and memory of the whole VM.
    pub demand: [Number; 2],
    pub is_large: bool,
    pub time: Number,
    /// `None` unless lifetimes are known.
    pub end: Option<Number>,
    /// The free cores and memory of each node of each server.
    pub servers: Vec<Vec<[Number; 2]>>,
    /// Each server and node where the VM fits.
    pub options: Vec<(usize, usize)>,
    /// If so, the code cannot ask for a new server.
    pub is_fleet_fixed: bool,
}

impl Arguments {
    /// The function that they are for.
    pub fn function(&self) -> Function {
        match self {
            Self::Check(function) => *function,
            Self::Choose { .. } => Function::Choose,
            Self::Mutate { .. } => Function::Mutate,
            Self::Cross { .. } => Function::Cross,
            Self::Place(_) => Function::Place,
        }
    }
}

#[derive(Serialize, Deserialize)]
pub enum Returned {
    Nothing,
    /// An index into `rooms`, or a new bin.
    Bin(Option<usize>),
    /// For each child, the parent and the bin of each offer; and the generator after its draws.
    Offers([Vec<(usize, usize)>; 2], Random),
    /// An index into `options`, or a new server.
    Option(Option<usize>),
    /// The bins that stay, the items that are left to the repair, and the generator after its draws.
    Mutant {
        bins: Vec<Vec<u32>>,
        free: Vec<u32>,
        repair: Repair,
        random: Random,
    },
}

#[derive(Serialize, Deserialize)]
pub struct Reply {
    pub returned: Result<Returned, Fault>,
    pub printed: String,
    pub steps: u64,
}

/// What went wrong in a user's code, as a sentence.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fault {
    /// From 1.
    pub line: Option<usize>,
    pub sentence: String,
}

/// How the items that a mutation frees are packed again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Repair {
    /// Rearrangement by Pairs, and then First Fit.
    Pairs,
    /// First Fit Decreasing.
    Decreasing,
    /// First Fit in a random order.
    Shuffled,
}
