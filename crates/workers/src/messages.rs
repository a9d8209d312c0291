//! What each of the two programs is asked, and what it answers.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::exercise::{Ask, Told};
use super::export::Wanted;
use super::file::{File, Reading, Stock};
use super::job::Material;
use super::slides::{Slide, Slides, Still};
use super::study::messages::{News, Order};
use packscope::base::{Pairs, Result, packed};
use packscope::course::gallery::Gallery;
use packscope::course::trial::Trial;
use packscope::course::why::Why;
use packscope::course::{self, Lesson};
use packscope::problem::Instance;
use packscope::run::export::Export;
use packscope::run::protocol::{self, Loaded, Packed};
use packscope::study::{Record, Task};

#[derive(Serialize, Deserialize)]
pub enum ToSolver {
    Run(protocol::Request),
    /// From another worker: one part of a step.
    Job(ByteBuf),
    Study(#[serde(with = "packed")] Task),
    /// The instances of a whole job, to be solved in turn.
    Materials(#[serde(with = "packed")] Vec<Pairs>),
}

#[derive(Serialize, Deserialize)]
pub enum FromSolver {
    Run(protocol::Reply),
    Job(ByteBuf),
    Study(#[serde(with = "packed")] Result<Record>),
    Materials(#[serde(with = "packed")] Result<Vec<Material>>),
}

#[derive(Serialize, Deserialize)]
pub enum ToReader {
    Lesson(#[serde(with = "packed")] course::Source),
    Exercise(#[serde(with = "packed")] Ask),
    /// A rule's scenario, and a seed for fresh lists.
    Trial(#[serde(with = "packed")] Pairs, u64),
    /// An online rule's settings.
    Elsewhere(#[serde(with = "packed")] Pairs),
    /// The reason for this lower bound.
    Why(#[serde(with = "packed")] Instance, u64),
    /// The bytes of a certificate.
    Verify(#[serde(with = "packed")] Instance, ByteBuf),
    File(File),
    /// A list of stock, and whether the user has said that it is one.
    Stock(File, bool),
    /// All the instances of a file.
    ReadJob(File),
    WriteJob(#[serde(with = "packed")] (Option<Export>, String, Vec<Material>)),
    Export(#[serde(with = "packed")] (Wanted, Arc<Loaded>, Arc<Packed>)),
    Slides(#[serde(with = "packed")] Box<Slides>),
    /// The same as the pictures of an animation, each of which then comes back as a `Still`.
    Film(#[serde(with = "packed")] Box<Slides>),
    Still(Still),
    /// While the site is built: the gallery, whose pictures will be in this folder.
    Gallery(String),
    /// Answered by any number of replies, for as long as the worker is kept.
    Study(Order),
}

#[derive(Serialize, Deserialize)]
pub enum FromReader {
    File(#[serde(with = "packed")] Box<Reading>),
    Stock(#[serde(with = "packed")] Result<Stock>),
    Job(#[serde(with = "packed")] Result<Vec<Pairs>>),
    Exercise(#[serde(with = "packed")] Box<Result<Told>>),
    Trial(#[serde(with = "packed")] Box<Result<Trial>>),
    Elsewhere(#[serde(with = "packed")] Result<Vec<course::elsewhere::Row>>),
    Why(#[serde(with = "packed")] Result<Why>),
    Verified(#[serde(with = "packed")] Result<String>),
    /// The end of its name, and its text.
    Export(#[serde(with = "packed")] (String, String)),
    /// A zip archive.
    Slides(ByteBuf),
    Film(#[serde(with = "packed")] Result<Vec<Slide>>),
    /// The whole GIF, after its last picture.
    Still(Result<Option<ByteBuf>>),
    Gallery(Result<Gallery>),
    Lesson(#[serde(with = "packed")] Result<Lesson>),
    Study(#[serde(with = "packed")] Box<News>),
}
