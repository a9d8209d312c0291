//! The reader worker. It is started on demand, which keeps its parsers out of the first download.

pub mod file;
pub mod study;

use serde::{Deserialize, Serialize};

use super::channel::post;
use crate::base::{Result, packed};
use crate::course::{self, Lesson};

#[derive(Serialize, Deserialize)]
pub enum Request {
    Lesson(#[serde(with = "packed")] course::Source),
    File(file::File),
    /// Answered by any number of replies, for as long as the worker is kept.
    Study(study::messages::Order),
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    File(#[serde(with = "packed")] Box<file::Reading>),
    Lesson(#[serde(with = "packed")] Result<Lesson>),
    Study(#[serde(with = "packed")] Box<study::messages::News>),
}

pub fn handle(request: Request) {
    match request {
        Request::File(file) => post(&Reply::File(file::read(&file).into())),
        Request::Study(order) => study::handle(order),
        Request::Lesson(text) => post(&Reply::Lesson(course::read(&text))),
    }
}
