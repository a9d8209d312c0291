//! The page's side of a study. The reader worker does the work, and sends what is to be drawn.

use std::sync::Arc;

use leptos::prelude::*;

use super::app::App;
use crate::browser::{DOWNLOAD_FAILED, program, save_text};
use packscope::study::display::{Board, Form};
use packscope_workers::channel::{Channel, Event};
use packscope_workers::messages::{FromReader, ToReader};
use packscope_workers::study::messages::{News, Order};

/// It outlives the view, so a study goes on while one of its runs is open in Explore.
#[derive(Clone, Copy)]
pub struct StudyLink {
    pub app: App,
    pub form: RwSignal<Arc<Form>>,
    pub board: RwSignal<Option<Arc<Board>>>,
    pub refusal: RwSignal<Option<String>>,
    /// The `study` key that the laboratory has.
    key: StoredValue<Option<String>>,
    channel: StoredValue<Option<Channel>, LocalStorage>,
}

pub fn study_link() -> StudyLink {
    expect_context()
}

impl StudyLink {
    pub fn new(app: App) -> Self {
        let (form, board, refusal, key) = Default::default();
        Self { app, form, board, refusal, key, channel: StoredValue::new_local(None) }
    }

    /// Passes on what the user did.
    pub fn order(self, order: Order) {
        self.refusal.set(None);
        self.send(order);
    }

    pub fn send(self, order: Order) {
        if self.channel.with_value(Option::is_none) {
            self.channel
                .set_value(Some(Channel::start(&program("reader"), move |event| self.hear(event))));
            self.send(Order::Open(self.key.get_value().unwrap_or_default()));
        }
        self.channel.with_value(|channel| {
            channel.as_ref().map(|channel| channel.send(&ToReader::Study(order)))
        });
    }

    /// Follows the link. One that names no study leaves the open one as it is.
    pub fn follow(self, key: Option<String>) {
        let known = self.key.get_value();
        let Some(key) = key.filter(|key| Some(key) != known.as_ref()) else {
            return self.app.set_key("study", known);
        };
        self.key.set_value(Some(key.clone()));
        if self.channel.with_value(Option::is_some) {
            self.order(Order::Open(key));
        }
    }

    fn hear(self, event: Event<FromReader>) {
        let news = match event {
            Event::Reply(FromReader::Study(news)) => *news,
            Event::Ready | Event::Reply(_) => return,
            Event::Failed => {
                let had_started = self
                    .channel
                    .try_update_value(Option::take)
                    .flatten()
                    .is_some_and(|channel| channel.is_ready());
                self.board.set(None);
                let crashed = "The study stopped, perhaps for lack of memory. Reload the page to see the runs that were stored.";
                News::Refusal(if had_started { crashed } else { DOWNLOAD_FAILED }.to_owned())
            }
        };
        match news {
            News::Form(form) => {
                self.key.set_value(Some(form.key.clone()));
                if self.app.keys.with_untracked(|keys| keys.get("view") == Some("study")) {
                    self.app.set_key("study", Some(form.key.clone()));
                }
                self.form.set(form.into());
            }
            News::Board(board) => self.board.set(board.map(Arc::from)),
            News::Visit(pairs) => self.app.visit(&pairs),
            News::File(ending, text) => save_text(&text, "study", &ending),
            News::Refusal(why) => self.refusal.set(Some(why)),
        }
    }
}
