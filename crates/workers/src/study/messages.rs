//! What the Study view and its laboratory say to each other.

use serde::{Deserialize, Serialize};

use crate::file::File;
use packscope::base::Pairs;
use packscope::study::display::board::Look;
use packscope::study::display::{Board, Form};
use packscope::study::export::Format;

#[derive(Serialize, Deserialize)]
pub enum Order {
    /// The link's `study` key: a ready-made study's name, `own`, or a study file's text.
    Open(String),
    /// Sets the line with this head, or removes it.
    Set(String, Option<String>),
    Sweep(String),
    Text(String),
    /// A new study of this scenario's instance, with these lanes as its variants.
    Start(Pairs, Vec<Pairs>),
    AddVariant(Pairs),
    /// Instances, known optima, a study file or results files, told apart by their content.
    Take(Vec<File>),
    DropFiles,
    DropOptima,
    DropResults,
    /// On this many workers.
    Run(usize),
    Cancel,
    Look(Look),
    /// Asks for the scenario of a finished run.
    Visit(usize),
    /// A report, or else the results file.
    Export(Option<Format>),
}

#[derive(Serialize, Deserialize)]
pub enum News {
    Form(Form),
    Board(Option<Box<Board>>),
    Visit(Pairs),
    /// The end of its name, and its text.
    File(String, String),
    Refusal(String),
}
