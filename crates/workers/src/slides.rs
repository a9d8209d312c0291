//! A whole story as a picture for each move.

use std::io::{Cursor, Write};
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use zip::write::{SimpleFileOptions, ZipWriter};

use packscope::picture::{Subject, board, svg};
use packscope::run::protocol::Loaded;
use packscope::scene::Story;

/// With the heading, legend and sentence, about the shape of a slide.
const SIZE: (f64, f64) = (1100.0, 500.0);

#[derive(Serialize, Deserialize)]
pub struct Slides {
    pub loaded: Arc<Loaded>,
    pub story: Arc<Story>,
    pub is_dark: bool,
}

impl Slides {
    pub fn archive(&self) -> Vec<u8> {
        let (Self { loaded, story, is_dark }, mut zip) =
            (self, ZipWriter::new(Cursor::new(Vec::new())));
        let subject = Subject { instance: &loaded.instance, labels: &loaded.labels };
        for (one, number) in story.moves.iter().zip(1..) {
            let picture = board::story(story, number, subject, None, SIZE);
            let (text, _) =
                svg::document(&picture, &picture.title, &one.sentence.to_string(), *is_dark);
            zip.start_file(format!("move-{number:04}.svg"), SimpleFileOptions::default())
                .expect("it is in memory");
            zip.write_all(text.as_bytes()).expect("it is in memory");
        }
        zip.finish().expect("it is in memory").into_inner()
    }
}
