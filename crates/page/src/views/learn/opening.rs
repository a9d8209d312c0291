//! Reading a lesson.

use crate::browser::ask_reader;

use packscope::base::{Error, Result};
use packscope::course::{Lesson, Source};
use packscope_workers::messages::{FromReader, ToReader};

pub fn read(source: Source, then: impl Fn(Result<Lesson>) + 'static) {
    ask_reader(&ToReader::Lesson(source), move |reply| match reply {
        Ok(FromReader::Lesson(lesson)) => then(lesson),
        Ok(_) => then(Err(Error::new("The lesson could not be read."))),
        Err(error) => then(Err(error)),
    });
}
