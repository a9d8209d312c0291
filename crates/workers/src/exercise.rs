//! What the page asks about an exercise or an assignment.

use std::io::{Cursor, Write};

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use packscope::base::{Pairs, Result};
use packscope::course::assignment::paper::{self, Side};
use packscope::course::assignment::{self, Grade, Sheet, scorm};
use packscope::course::exercise::{self, Marking, Model, similar};
use packscope::course::marks::{Entry, List, Marked};
use packscope::course::{self, Source};
use packscope::picture::Tag;

#[derive(Serialize, Deserialize)]
pub enum Ask {
    Mark(Pairs),
    Model(Pairs),
    Another(Pairs, u64),
    ForStudent(Pairs, String),
    /// Whether the exercise is known to have a right answer.
    Check(Pairs),
    /// A lesson's key, and a student's answers.
    Grade(String, Sheet),
    /// A file of handed-in links, and the task that was set.
    List(Vec<u8>, Option<Pairs>),
    /// One row of that file.
    Row(Entry, Option<Pairs>),
    /// With the number of variants.
    Print(Pairs, Side, Option<usize>),
    /// A lesson's key, and the site's files with their names.
    Package(String, Vec<(String, ByteBuf)>),
}

#[derive(Serialize, Deserialize)]
pub enum Told {
    Marking(Marking),
    Model(Model),
    Link(Pairs),
    Checked,
    Grade(Grade),
    List(List),
    Row(Marked),
    Paper(Vec<Tag>),
    /// A zip archive.
    Package(ByteBuf),
}

impl Ask {
    pub fn answer(self) -> Result<Told> {
        match self {
            Self::Mark(pairs) => exercise::mark(&pairs, None).map(Told::Marking),
            Self::Model(pairs) => exercise::model(&pairs).map(Told::Model),
            Self::Another(pairs, seed) => similar::another(&pairs, seed).map(Told::Link),
            Self::ForStudent(pairs, name) => similar::for_student(&pairs, &name).map(Told::Link),
            Self::Check(pairs) => exercise::check(&pairs).map(|()| Told::Checked),
            Self::Grade(key, sheet) => {
                Ok(Told::Grade(assignment::grade(&course::read(&Source::Key(key))?, &sheet)))
            }
            Self::List(bytes, task) => List::read(&bytes, task.as_ref()).map(Told::List),
            Self::Row(entry, task) => Ok(Told::Row(entry.mark(task.as_ref()))),
            Self::Print(link, side, variants) => {
                paper::print(&link, side, variants).map(Told::Paper)
            }
            Self::Package(key, site) => package(key, site).map(Told::Package),
        }
    }
}

fn package(key: String, site: Vec<(String, ByteBuf)>) -> Result<ByteBuf> {
    let names = Vec::from_iter(site.iter().map(|(name, _)| name.clone()));
    let own = scorm::files(&course::read(&Source::Key(key))?, &names);
    let own = own.into_iter().map(|(name, text)| (name.to_owned(), ByteBuf::from(text)));
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in own.chain(site) {
        zip.start_file(name, SimpleFileOptions::default().compression_level(Some(3)))
            .expect("it is in memory");
        zip.write_all(&bytes).expect("it is in memory");
    }
    Ok(zip.finish().expect("it is in memory").into_inner().into())
}
