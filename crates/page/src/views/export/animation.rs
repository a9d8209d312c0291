//! A run or a story as a GIF. A worker draws the pictures and encodes them, and in between the
//! browser turns each into pixels.

use leptos::prelude::*;
use wasm_bindgen_futures::spawn_local;

use crate::browser::{DOWNLOAD_FAILED, pixels_of, program, save_bytes};
use packscope_workers::channel::{Channel, Event};
use packscope_workers::messages::{FromReader, ToReader};
use packscope_workers::slides::{Matter, Slide, Slides, Still};

/// How long a picture stays, in hundredths of a second: a move of a story, a step of a run, and the end.
const MOVE: u16 = 200;
const STEP: u16 = 50;
const END: u16 = 300;

/// It stops when the view that made it goes.
#[derive(Clone, Copy)]
pub struct Animator {
    /// While it works: the pictures that are done, and how many there are.
    pub progress: RwSignal<Option<(usize, usize)>>,
    failure: RwSignal<Option<String>>,
    slides: StoredValue<Vec<Slide>>,
    channel: StoredValue<Option<Channel>, LocalStorage>,
}

impl Animator {
    pub fn new(failure: RwSignal<Option<String>>) -> Self {
        Self {
            progress: RwSignal::new(None),
            failure,
            slides: StoredValue::default(),
            channel: StoredValue::new_local(None),
        }
    }

    pub fn start(self, slides: Slides) {
        if self.progress.get_untracked().is_some() {
            return;
        }
        let (name, hundredths) = (
            slides.loaded.name.clone(),
            if let Matter::Story(_) = slides.of { MOVE } else { STEP },
        );
        let channel = Channel::start(&program("reader"), move |event| match event {
            Event::Ready => {}
            Event::Reply(FromReader::Film(Ok(slides))) => {
                self.slides.set_value(slides);
                self.send(0, hundredths);
            }
            Event::Reply(FromReader::Still(Ok(None))) => {
                self.send(self.progress.get_untracked().map_or(0, |(done, _)| done + 1), hundredths)
            }
            Event::Reply(FromReader::Still(Ok(Some(gif)))) => {
                save_bytes(&gif, &name, "animation.gif");
                self.progress.set(None);
            }
            Event::Reply(FromReader::Film(Err(error)) | FromReader::Still(Err(error))) => {
                self.fail(&error.to_string())
            }
            Event::Reply(_) | Event::Failed => self.fail(DOWNLOAD_FAILED),
        });
        channel.send(&ToReader::Film(slides.into()));
        self.channel.set_value(Some(channel));
        self.progress.set(Some((0, 1)));
    }

    fn send(self, nth: usize, hundredths: u16) {
        let slides = self.slides.read_value();
        let (all, (text, own_size)) = (slides.len(), slides[nth].clone());
        // Captions differ in length, and the pictures of an animation must not.
        let size = slides.iter().fold((0, 0), |most, (_, size)| {
            ((size.0 as u16).max(most.0), (size.1 as u16).max(most.1))
        });
        self.progress.set(Some((nth, all)));
        spawn_local(async move {
            let Ok(rgba) = pixels_of(&text, own_size, size).await else {
                return self.fail("The browser could not make this picture.");
            };
            let is_last = nth + 1 == all;
            let still =
                Still { rgba, size, hundredths: if is_last { END } else { hundredths }, is_last };
            self.channel.try_with_value(|channel| {
                channel.as_ref().map(|channel| channel.send(&ToReader::Still(still)))
            });
        });
    }

    fn fail(self, why: &str) {
        self.progress.try_set(None);
        self.failure.try_set(Some(why.to_owned()));
    }
}
