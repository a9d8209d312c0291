//! The reader worker. It is started on demand, which keeps its parsers out of the first download.

use super::channel::post;
use super::messages::{FromReader, ToReader};
use super::{file, job, study};
use packscope::course;
use packscope::proof::Certificate;

pub fn handle(request: ToReader) {
    match request {
        ToReader::Exercise(ask) => post(&FromReader::Exercise(ask.answer().into())),
        ToReader::Trial(pairs, seed) => {
            let is_policy = packscope::methods::wanted_function(&pairs)
                == Some(packscope::code::Function::Place);
            let hold = if is_policy { course::policy_trial::hold } else { course::trial::hold };
            post(&FromReader::Trial(hold(&pairs, seed).into()))
        }
        ToReader::Elsewhere(settings) => {
            post(&FromReader::Elsewhere(course::elsewhere::hold(&settings)))
        }
        ToReader::Why(instance, bound) => {
            post(&FromReader::Why(course::why::find(&instance, bound)))
        }
        ToReader::Verify(instance, bytes) => {
            let least = Certificate::read(&bytes).and_then(|read| instance.verify(&read));
            post(&FromReader::Verified(least.map(|least| instance.proof_in_words(least))))
        }
        ToReader::File(file) => post(&FromReader::File(file::read(&file).into())),
        ToReader::Stock(file, is_sure) => {
            post(&FromReader::Stock(file::read_stock(&file, is_sure)))
        }
        ToReader::Export((wanted, loaded, packed)) => {
            post(&FromReader::Export(wanted.write(&loaded, &packed)))
        }
        ToReader::ReadJob(file) => post(&FromReader::Job(file::read_all(&file))),
        ToReader::WriteJob((kind, name, all)) => {
            post(&FromReader::Export(job::write(kind, &name, &all)))
        }
        ToReader::Slides(slides) => post(&FromReader::Slides(slides.archive().into())),
        ToReader::Film(slides) => post(&FromReader::Film(slides.film())),
        ToReader::Still(still) => {
            post(&FromReader::Still(still.encode().map(|gif| gif.map(Into::into))))
        }
        ToReader::Gallery(folder) => {
            post(&FromReader::Gallery(course::gallery::Gallery::draw(&folder)))
        }
        ToReader::Study(order) => study::handle(order),
        ToReader::Lesson(text) => post(&FromReader::Lesson(course::read(&text))),
    }
}
