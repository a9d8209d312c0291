//! What the Study view is sent.

use crate::base::Error;
use crate::problem::Problem;
use serde::{Deserialize, Serialize};

use crate::picture::Picture;
use crate::study::{Measure, Table};

/// In a link, this stands for the study of the user's own that was last edited or run.
pub const OWN: &str = "own";

/// Pairs of a value and its title.
pub type Options = Vec<(String, String)>;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Form {
    /// The value of the `study` key that opens this study.
    pub link: String,
    pub text: String,
    pub about: String,
    pub problem: Problem,
    pub studies: Options,
    pub fields: Vec<Field>,
    pub sweeps: Options,
    pub sweep: String,
    /// What the user's files and optima came to, if there are any.
    pub files: Option<String>,
    pub optima: Option<String>,
    /// How many runs the study has, or why it cannot run.
    pub size: String,
    pub readiness: Readiness,
    /// Whether this is one of the user's stored studies, and whether any others are stored.
    pub is_deletable: bool,
    pub has_other_work: bool,
    /// Reports the deletion that Undo would take back.
    pub undo: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Readiness {
    /// The study has a mistake, or lacks its files.
    Refused,
    #[default]
    NotRun,
    PartlyRun,
    Finished,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Field {
    pub word: String,
    pub head: String,
    pub label: String,
    pub value: String,
    /// What is wrong with the line.
    pub error: Option<Error>,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Board {
    pub title: String,
    pub done: usize,
    pub all: usize,
    pub is_running: bool,
    /// Whether the runs are the user's, and not our own of a paper's experiment.
    pub is_deletable: bool,
    /// What the tables and charts below are of. The menus show these, so the two cannot disagree.
    pub measure: Measure,
    pub family: Option<String>,
    pub exhibit: String,
    pub arm: usize,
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
