//! How far the reader is in each lesson. The browser keeps it as `fit=done&bounds=3`.

use crate::browser::storage;
use packscope::base::Pairs;
use packscope::run::link;

const KEY: &str = "packscope.progress";
const DONE: &str = "done";
/// A teacher's lesson has its whole text as its key, so it is kept under the end of that.
const LONGEST_NAME: usize = 24;

pub enum Progress {
    Page(usize),
    Done,
}

fn name(lesson: &str) -> String {
    let name = lesson.get(lesson.len().saturating_sub(LONGEST_NAME)..).unwrap_or_default();
    format!("lesson-{name}")
}

fn stored() -> Pairs {
    storage()
        .and_then(|storage| link::parse(&storage.get_item(KEY).ok()??).ok())
        .unwrap_or_default()
}

impl Progress {
    pub fn of(lesson: &str) -> Option<Self> {
        match stored().get(&name(lesson))? {
            DONE => Some(Self::Done),
            page => page.parse().ok().map(Self::Page),
        }
    }

    /// A lesson that is done stays so.
    pub fn keep(self, lesson: &str) {
        let value = match (self, Self::of(lesson)) {
            (Self::Page(page), None | Some(Self::Page(_))) => page.to_string(),
            _ => DONE.to_owned(),
        };
        storage().map(|storage| {
            storage.set_item(KEY, &link::write(&stored().with(&name(lesson), value))[1..])
        });
    }
}
