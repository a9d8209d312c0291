//! What the Study view is sent.

use serde::{Deserialize, Serialize};

use crate::picture::Picture;
use crate::study::Table;

/// Stands for the study of the user's own that was last run.
pub const OWN: &str = "own";

/// Pairs of a value and its title.
pub type Options = Vec<(String, String)>;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Form {
    pub key: String,
    pub text: String,
    pub about: String,
    pub studies: Options,
    pub fields: Vec<Field>,
    pub sweeps: Options,
    pub sweep: String,
    /// What the user's files and optima came to; empty if there are none.
    pub files: String,
    pub optima: String,
    /// How many runs the study has, or why it cannot run.
    pub size: String,
    /// The caption of the button that runs it; empty if it cannot run.
    pub action: String,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Field {
    pub word: String,
    pub head: String,
    pub label: String,
    pub value: String,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Board {
    pub title: String,
    pub done: usize,
    pub all: usize,
    pub is_running: bool,
    pub progress: String,
    pub sentence: String,
    pub cautions: Vec<String>,
    pub families: Options,
    pub arms: Options,
    /// Of a study that holds a paper's figures: its conclusions, its tables, and the chosen one.
    pub claims: Table,
    pub exhibits: Options,
    pub beside: Chart,
    pub summary: Table,
    pub tests: Table,
    pub charts: Vec<Chart>,
    pub runs: Table,
    /// The job of each row of `runs`.
    pub jobs: Vec<usize>,
    pub has_more_runs: bool,
}

/// A shape with `data-read-out` says that when it is pointed at, and one with `data-job` opens that run.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Chart {
    pub picture: Picture,
    pub table: Table,
}
