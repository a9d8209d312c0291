//! A story or a run as pictures for slides: an archive of them, or an animation.

use std::cell::RefCell;
use std::io::{Cursor, Write};
use std::sync::Arc;

use gif::{Encoder, Frame, Repeat};
use serde::{Deserialize, Serialize};
use zip::write::{SimpleFileOptions, ZipWriter};

use packscope::base::{Error, Pairs, Result};
use packscope::picture::film::{self, Camera, MOST_PICTURES, Shot};
use packscope::picture::{Subject, svg};
use packscope::run::protocol::Loaded;
use packscope::scene::Story;

/// With the heading, legend and sentence, about the shape of a slide.
const SIZE: (f64, f64) = (1100.0, 500.0);
/// How hastily colours are chosen, from 1 to 30.
const HASTE: i32 = 10;

#[derive(Serialize, Deserialize)]
pub struct Slides {
    pub loaded: Arc<Loaded>,
    pub of: Matter,
    pub is_dark: bool,
}

#[derive(Serialize, Deserialize)]
pub enum Matter {
    Story(Arc<Story>),
    /// The link of a run, and its last step to show.
    Run(Pairs, u64),
}

/// An SVG document, with its width and height.
pub type Slide = (String, (f64, f64));

impl Slides {
    /// Of a story with more moves than `most`, evenly spaced ones are drawn.
    fn documents(&self, most: usize) -> Result<Vec<Slide>> {
        let Loaded { instance, labels, name, .. } = &*self.loaded;
        let shots: Vec<Shot> = match &self.of {
            Matter::Run(link, last) => Camera::new(link, SIZE)?.run(link, *last),
            Matter::Story(story) => {
                let (all, shown) = (story.moves.len(), story.moves.len().min(most));
                let numbers = (0..shown).map(|nth| 1 + nth * (all - 1) / (shown - 1).max(1));
                numbers
                    .map(|number| film::of_move(story, number, Subject { instance, labels }, SIZE))
                    .collect()
            }
        };
        let document = |(picture, words): &Shot| {
            let heading = if let Matter::Run(..) = self.of { name } else { &picture.title };
            svg::document(picture, heading, words, self.is_dark)
        };
        Ok(shots.iter().map(document).collect())
    }

    pub fn film(&self) -> Result<Vec<Slide>> {
        self.documents(MOST_PICTURES)
    }

    pub fn archive(&self) -> Vec<u8> {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for ((text, _), number) in self.documents(usize::MAX).unwrap_or_default().iter().zip(1..) {
            zip.start_file(format!("move-{number:04}.svg"), SimpleFileOptions::default())
                .expect("it is in memory");
            zip.write_all(text.as_bytes()).expect("it is in memory");
        }
        zip.finish().expect("it is in memory").into_inner()
    }
}

/// One picture of an animation. Only a page can turn SVG into pixels, so it sends them.
#[derive(Serialize, Deserialize)]
pub struct Still {
    #[serde(with = "serde_bytes")]
    pub rgba: Vec<u8>,
    pub size: (u16, u16),
    pub hundredths: u16,
    pub is_last: bool,
}

thread_local! {
    static ANIMATION: RefCell<Option<Encoder<Vec<u8>>>> = const { RefCell::new(None) };
}

impl Still {
    /// Adds it to the GIF under way, and returns that if this is its last picture.
    pub fn encode(self) -> Result<Option<Vec<u8>>> {
        let Self { mut rgba, size: (width, height), hundredths, is_last } = self;
        let mut add = || {
            let mut encoder = match ANIMATION.take() {
                Some(encoder) => encoder,
                None => {
                    let mut encoder = Encoder::new(Vec::new(), width, height, &[])?;
                    encoder.set_repeat(Repeat::Infinite)?;
                    encoder
                }
            };
            let frame = Frame::from_rgba_speed(width, height, &mut rgba, HASTE);
            encoder.write_frame(&Frame { delay: hundredths, ..frame })?;
            if is_last {
                return Ok(Some(encoder.into_inner()?));
            }
            ANIMATION.set(Some(encoder));
            Ok(None)
        };
        add().map_err(|error: gif::EncodingError| {
            Error::new(format!("The animation could not be made: {error}."))
        })
    }
}
