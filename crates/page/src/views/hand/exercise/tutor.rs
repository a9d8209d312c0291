//! The line to the reader worker, which marks the link whenever it changes.

use leptos::prelude::*;

use crate::browser::{DOWNLOAD_FAILED, program};
use crate::state::{App, Progress};
use packscope::base::{Error, Pairs, Result};
use packscope::course::exercise::{Marking, Model};
use packscope_workers::channel::{Channel, Event};
use packscope_workers::exercise::{Ask, Told};
use packscope_workers::messages::{FromReader, ToReader};

#[derive(Clone, Copy)]
pub struct Tutor {
    pub app: App,
    /// The exercise with the answer so far.
    pub link: Memo<Pairs>,
    pub marking: RwSignal<Marking>,
    pub refusal: RwSignal<Option<Error>>,
    /// While it is shown: the model answer, and the position of its step.
    pub model: RwSignal<Option<(Model, usize)>>,
    channel: StoredValue<Option<Channel>, LocalStorage>,
}

impl Tutor {
    pub fn new(app: App) -> Self {
        let link = Memo::new(move |_| {
            let mut pairs = app.draft.get();
            pairs.overlay(&app.keys.read());
            pairs
        });
        let (marking, refusal, model) = Default::default();
        let tutor =
            Self { app, link, marking, refusal, model, channel: StoredValue::new_local(None) };
        let channel = Channel::start(&program("reader"), move |event| match event {
            Event::Reply(FromReader::Exercise(told)) => tutor.hear(*told),
            Event::Failed => tutor.hear(Err(Error::new(DOWNLOAD_FAILED))),
            _ => {}
        });
        tutor.channel.set_value(Some(channel));
        Effect::new(move || {
            link.track();
            model.set(None);
            tutor.ask(Ask::Mark);
        });
        tutor
    }

    pub fn ask(self, question: impl FnOnce(Pairs) -> Ask) {
        let request = ToReader::Exercise(question(self.link.get_untracked()));
        self.channel
            .with_value(|channel| channel.iter().for_each(|channel| channel.send(&request)));
    }

    fn hear(self, told: Result<Told>) {
        self.refusal.set(told.as_ref().err().cloned());
        match told {
            Ok(Told::Marking(marking)) => {
                if let Some(lesson) =
                    self.link.read_untracked().get("lesson").filter(|_| marking.mark == 1.0)
                {
                    Progress::Done.keep(lesson);
                }
                self.marking.set(marking);
            }
            Ok(Told::Model(model)) => self.model.set(Some((model, 0))),
            Ok(Told::Link(pairs)) => self.app.visit(&pairs),
            Ok(Told::Table(..)) | Err(_) => {}
        }
    }
}
