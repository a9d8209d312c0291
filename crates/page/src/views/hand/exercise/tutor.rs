//! The line to the reader worker, which marks the link whenever it changes.

use leptos::prelude::*;
use packscope::place::Action;
use std::collections::VecDeque;

use crate::browser::{DOWNLOAD_FAILED, program};
use crate::state::App;
use packscope::base::{Error, Pairs, Result};
use packscope::course::exercise::{Marking, Model};
use packscope_workers::channel::{Channel, Event};
use packscope_workers::exercise::{Ask, Told};
use packscope_workers::messages::{FromReader, ToReader};

#[derive(Clone, Copy)]
pub struct Tutor {
    pub app: App,
    /// The exercise with the answer so far.
    link: Memo<Pairs>,
    /// The latest marking, with the link that it is of.
    marked: RwSignal<(Pairs, Marking)>,
    /// The answer has been changed in its field, and not yet submitted.
    pub is_edited: RwSignal<bool>,
    pub refusal: RwSignal<Option<Error>>,
    /// While it is shown: the model answer, and the position of its step.
    pub model: RwSignal<Option<(Model, usize)>>,
    /// The link of each question that has no reply yet. Replies come in order.
    asked: StoredValue<VecDeque<Pairs>>,
    channel: StoredValue<Option<Channel>, LocalStorage>,
}

impl Tutor {
    pub fn new(app: App) -> Self {
        let link = app.select(|place| place.link_to_mark().unwrap_or_default());
        let (marked, is_edited, refusal, model, asked) = Default::default();
        let channel = StoredValue::new_local(None);
        let tutor = Self { app, link, marked, is_edited, refusal, model, asked, channel };
        let channel = Channel::start(&program("reader"), move |event| match event {
            Event::Reply(FromReader::Exercise(told)) => tutor.hear(*told),
            Event::Failed => refusal.set(Some(Error::new(DOWNLOAD_FAILED))),
            _ => {}
        });
        tutor.channel.set_value(Some(channel));
        Effect::new(move || {
            link.track();
            model.set(None);
            is_edited.set(false);
            tutor.ask(Ask::Mark);
        });
        tutor
    }

    /// The marking of the answer that is on the screen now. It is `None` while that is being marked,
    /// cannot be marked, or has changes that were not submitted.
    pub fn marking(self) -> Option<Marking> {
        let has_unrun_code =
            self.app.with_work(|work, place| work.editor_text(place) != place.stage.draft.code());
        let (link, marking) = self.marked.get();
        (link == *self.link.read() && !self.is_edited.get() && !has_unrun_code).then_some(marking)
    }

    /// The latest marking, for the words of its task. Its mark may be out of date.
    pub fn latest(self) -> Marking {
        self.marked.get().1
    }

    pub fn ask(self, question: impl FnOnce(Pairs) -> Ask) {
        self.asked.update_value(|asked| asked.push_back(self.link.get_untracked()));
        let request = ToReader::Exercise(question(self.link.get_untracked()));
        self.channel
            .with_value(|channel| channel.iter().for_each(|channel| channel.send(&request)));
    }

    fn hear(self, told: Result<Told>) {
        let asked = self.asked.try_update_value(VecDeque::pop_front).flatten();
        let Some(link) = asked.filter(|link| *link == *self.link.read_untracked()) else { return };
        self.refusal.set(told.as_ref().err().cloned());
        match told {
            Ok(Told::Marking(marking)) => self.marked.set((link, marking)),
            Ok(Told::Model(model)) => self.model.set(Some((model, 0))),
            Ok(Told::Link(pairs)) => self.app.act(Action::Retask(pairs)),
            _ => {}
        }
    }
}
