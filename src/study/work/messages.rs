//! What the Study view and its laboratory say to each other.

use serde::{Deserialize, Serialize};

use crate::base::Pairs;
use crate::study::display::board::Look;
use crate::study::display::{Board, Form};
use crate::study::export::Format;

/// `F` is the type of a file that the user has chosen.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Order<F> {
    /// Opens the study that a link's `study` key names.
    Open(String),
    /// Sets the line with this head, or removes it.
    Set(String, Option<String>),
    /// Gives the variant or family with this head another name.
    Rename(String, String),
    Sweep(String),
    Text(String),
    /// A new study of this scenario's instance, with these lanes as its variants.
    Start(Pairs, Vec<Pairs>),
    /// The same on that one instance alone, with this many seeds.
    Test(Pairs, Vec<Pairs>, u64),
    AddVariant(Pairs),
    /// Instances, known optima, a study file or results files, told apart by their content.
    Take(Vec<F>),
    /// Goes back to generated instances. The study with the files stays on the shelf.
    RemoveFiles,
    DeleteOptima,
    DeleteResults,
    DeleteStudy,
    /// Takes back the latest deletion that has not been dismissed.
    Undo,
    DismissUndo,
    /// Does the runs that are missing, on this many workers.
    Run(usize),
    /// The same, but a finished study gets a further repetition.
    RunAgain(usize),
    Cancel,
    Look(Look),
    /// Asks for the scenario of a finished run.
    Visit(usize),
    /// A report, or else the results file.
    Export(Option<Format>),
}

/// What the browser's history does with the form's link.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum History {
    InPlace,
    /// The study that was open before still exists, and Back returns to it.
    NewEntry,
}

#[derive(Serialize, Deserialize)]
pub enum News {
    Form(Box<Form>, History),
    Board(Option<Box<Board>>),
    Visit(Pairs),
    /// The end of its name, and its text.
    File(String, String),
    /// Why an order was refused, or what else the user should know of its outcome.
    Notice(String),
    /// The browser has refused to store something, which is lost when the page is left.
    StorageRefused,
}
