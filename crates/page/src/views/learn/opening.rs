//! Reading a lesson, and following its links.

use leptos::prelude::*;

use crate::browser::ask_reader;
use crate::state::App;
use packscope::base::{Error, Pairs, Result};
use packscope::course::{Lesson, Source};
use packscope_workers::messages::{FromReader, ToReader};

/// The keys that a lesson's links leave as they are.
const LASTING_KEYS: [&str; 6] = ["view", "lesson", "page", "embed", "hide", "present"];

pub fn read(source: Source, then: impl Fn(Result<Lesson>) + 'static) {
    ask_reader(&ToReader::Lesson(source), move |reply| match reply {
        Ok(FromReader::Lesson(lesson)) => then(lesson),
        Ok(_) => then(Err(Error::new("The lesson could not be read."))),
        Err(error) => then(Err(error)),
    });
}

/// Puts a lesson's link on the stage, or opens the lesson that it names.
pub fn follow(app: App, pairs: &Pairs) {
    let mut kept = app.keys.get_untracked().only(|key| LASTING_KEYS.contains(&key));
    let mut pairs = pairs.clone();
    if pairs.has("lesson") {
        kept = kept.only(|key| !["lesson", "page"].contains(&key));
    } else if pairs.get("view") == Some("hand") && !pairs.has("hand") {
        pairs.set("hand", "");
    }
    pairs.overlay(&kept);
    app.visit(&pairs);
}
