//! Starting the other wasm programs.

use std::cell::RefCell;
use std::rc::Rc;

use leptos::prelude::document;
use serde::{Serialize, de::DeserializeOwned};

use packscope::base::{Error, Result};
use packscope::course::{Lesson, Source};
use packscope_workers::channel::{Channel, Event};
use packscope_workers::exercise::{Ask, Told};
use packscope_workers::messages::{FromReader, FromSolver, ToReader, ToSolver};

pub const DOWNLOAD_FAILED: &str =
    "Part of Packscope could not be downloaded. Check the connection, and reload the page.";

/// It is named after its content, so a page can never meet a worker of another build.
pub fn workers_folder() -> String {
    let meta = document().query_selector("meta[name=workers]").ok().flatten();
    meta.and_then(|meta| meta.get_attribute("content")).unwrap_or_default()
}

/// The script that starts the `worker` or the `reader`.
pub fn program(name: &str) -> String {
    format!("{}/start-{name}.js", workers_folder())
}

pub fn read_lesson(source: Source, then: impl Fn(Result<Lesson>) + 'static) {
    ask_reader(&ToReader::Lesson(source), move |reply| match reply {
        Ok(FromReader::Lesson(lesson)) => then(lesson),
        other => then(Err(other.err().unwrap_or(Error::new(DOWNLOAD_FAILED)))),
    });
}

pub fn ask_about_exercise(ask: Ask, then: impl Fn(Result<Told>) + 'static) {
    ask_reader(&ToReader::Exercise(ask), move |reply| match reply {
        Ok(FromReader::Exercise(told)) => then(*told),
        other => then(Err(other.err().unwrap_or(Error::new(DOWNLOAD_FAILED)))),
    });
}

/// Puts one request to a reader worker of its own, which ends once it has answered.
pub fn ask_reader(request: &ToReader, then: impl Fn(Result<FromReader>) + 'static) {
    ask("reader", request, Box::new(then));
}

/// The same for a solver.
pub fn ask_solver(request: &ToSolver, then: impl Fn(Result<FromSolver>) + 'static) {
    ask("worker", request, Box::new(then));
}

fn ask<Reply: DeserializeOwned + 'static>(
    name: &str,
    request: &impl Serialize,
    then: Box<dyn Fn(Result<Reply>)>,
) {
    let slot: Rc<RefCell<Option<Channel>>> = Rc::default();
    let held = slot.clone();
    let channel = Channel::start(&program(name), move |event| {
        let reply = match event {
            Event::Ready => return,
            Event::Reply(reply) => Ok(reply),
            Event::Failed if held.borrow().as_ref().is_some_and(Channel::is_ready) => Err(
                Error::new("The worker stopped before it was done, perhaps for lack of memory."),
            ),
            Event::Failed => Err(Error::new(DOWNLOAD_FAILED)),
        };
        then(reply);
        held.take();
    });
    channel.send(request);
    slot.replace(Some(channel));
}
