//! The page's state. Data flows one way: views send actions, `update` gives the next place, the
//! player has the worker run its scenario, and the views draw the place and the frames.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use packscope::base::{Error, Pairs};
use packscope::evolution::Birth;
use packscope::methods;
use packscope::place::{self, Action, Draft, Inspector, Looks, Manner, Moment, Place, Work};
use packscope::problem::Problem;
use packscope::run::protocol::{Goal, Loaded};
use packscope::run::{Spec, link};
use packscope::scene::Focus;

use super::player::{Player, Refusal, Source};
use crate::browser::LocalStore;

/// How long typing must pause before the run follows it.
const TYPING_PAUSE: Duration = Duration::from_millis(250);
/// The data of this many large files stays at hand, for Back and Forward.
const FILES_AT_HAND: usize = 3;

#[derive(Clone, Copy)]
pub struct App {
    /// Only [`Self::act`] changes it.
    pub place: Signal<Place>,
    /// What was wrong with a link or a file; it has no field to stand beside.
    pub notice: RwSignal<Option<Error>>,
    /// A file is being read, whose instance will take the stage.
    pub is_reading_file: RwSignal<bool>,
    /// The name of the latest file, while the reader refuses it or the changes that were made to it.
    pub refused_file: RwSignal<Option<String>>,
    /// The link asked to play at once, and has the inspector open, where Play plays the story.
    pub autoplays_story: RwSignal<bool>,
    pub is_dark: RwSignal<bool>,
    pub player: Player,
    /// The next address is a new entry in the browser's history.
    pub(super) needs_entry: StoredValue<bool>,
    /// The manner of the latest action that changed the place.
    pub(super) manner: StoredValue<Manner>,
    current: RwSignal<Place>,
    work: RwSignal<Work, LocalStorage>,
    /// What the worker has been asked to run, or will be once the typing pauses.
    request: RwSignal<Option<Draft>>,
    typing: RwSignal<Option<TimeoutHandle>>,
    /// The data of instances that are too large for a link, by their hash.
    files: StoredValue<Vec<(String, Pairs)>>,
}

/// The app, from inside any view.
pub fn app() -> App {
    expect_context()
}

impl App {
    pub fn new() -> Self {
        let current = RwSignal::default();
        let app = Self {
            place: current.into(),
            notice: RwSignal::default(),
            is_reading_file: RwSignal::default(),
            refused_file: RwSignal::default(),
            autoplays_story: RwSignal::default(),
            is_dark: RwSignal::default(),
            player: Player::start(),
            needs_entry: StoredValue::default(),
            manner: StoredValue::new(Manner::Arrive),
            current,
            work: RwSignal::new_local(Work::new(LocalStore)),
            request: RwSignal::default(),
            typing: RwSignal::default(),
            files: StoredValue::default(),
        };

        Effect::new(move || {
            if let Some(loaded) = app.current_run() {
                untrack(|| app.accept(&loaded));
            }
        });
        // Another tab has changed the work.
        window_event_listener(leptos::ev::storage, move |_| app.work.notify());
        app
    }

    pub fn act(self, action: Action) {
        untrack(|| self.take(action));
    }

    /// A part of the place. Whatever reads it is told only when that part changes.
    pub fn select<T: PartialEq + Send + Sync + 'static>(self, part: fn(&Place) -> T) -> Memo<T> {
        Memo::new(move |_| self.place.with(part))
    }

    pub fn with_work<T>(self, read: impl FnOnce(&Work, &Place) -> T) -> T {
        self.work.with(|work| self.place.with(|place| read(work, place)))
    }

    pub fn problem(self) -> Memo<Problem> {
        self.select(|place| place.stage.draft.problem())
    }

    pub fn draft(self) -> Memo<Draft> {
        self.select(|place| place.stage.draft.clone())
    }

    /// Whether the stage is about to show another run.
    pub fn is_loading(self) -> bool {
        self.typing.with(Option::is_some) || self.player.is_loading.get()
    }

    /// The run on the stage, unless that is an earlier one than the place describes.
    pub fn current_run(self) -> Option<Arc<Loaded>> {
        let made_from = self.player.made_from.get().map(|pairs| Draft::from(Pairs::clone(&pairs)));
        self.player.loaded.get().filter(|_| *self.request.read() == made_from)
    }

    /// Why the run on the stage is not the one that the user last asked for, as a sentence.
    pub fn why_older(self) -> Option<String> {
        self.player.loaded.get()?;
        let of_change = self.player.refusal.get().map(|refusal| {
            format!("It lacks your latest change, which was refused: {}", refusal.error)
        });
        of_change.or_else(|| {
            Some(format!(
                "The file {} has a question or a mistake that is not settled yet.",
                self.refused_file.get()?
            ))
        })
    }

    /// The solver of a lane of the loaded run.
    pub fn solver(self, lane: usize) -> Option<&'static Spec> {
        let loaded = self.player.loaded.get()?;
        methods::find(loaded.problem, loaded.lanes.get(lane)?).ok()
    }

    /// Moves the run. What has just been typed counts, without waiting for a pause.
    pub fn go(self, goal: Goal) {
        if self.typing.with_untracked(Option::is_some) {
            untrack(|| self.load(Source::Edit));
        }
        self.player.go(goal);
    }

    /// Stops the run, and opens the inspector on an individual or a step; with `None` closes it.
    pub fn inspect(self, birth: Option<Birth>) {
        self.open_inspector(
            birth.map(|birth| Inspector {
                lane: self.player.inspected_lane(),
                ..Inspector::of(birth)
            }),
        );
    }

    pub fn open_inspector(self, inspector: Option<Inspector>) {
        self.act(Action::Inspect(inspector));
        // On a narrow screen the inspector opens far above what was pressed.
        window().scroll_to_with_x_and_y(0.0, 0.0);
    }

    /// Changes the move, the tab or the rival of the open inspector.
    pub fn browse(self, change: impl FnOnce(&mut Inspector)) {
        if let Some(mut inspector) =
            self.place.with_untracked(|place| place.stage.inspector.clone())
        {
            change(&mut inspector);
            self.act(Action::Browse(inspector));
        }
    }

    /// Changes a choice of view.
    pub fn choose(self, change: impl FnOnce(&mut Looks)) {
        let mut looks = self.place.with_untracked(|place| place.stage.looks.clone());
        change(&mut looks);
        self.act(Action::Choose(looks));
    }

    /// Changes what the stage has opened, zoomed to or points at.
    pub fn look(self, change: impl FnOnce(&mut Focus)) {
        let mut focus = self.place.with_untracked(|place| place.stage.focus.clone());
        change(&mut focus);
        self.act(Action::Look(focus));
    }

    /// Shows no run, and says why the address cannot be opened.
    pub(super) fn refuse_address(self, error: Error) {
        self.current
            .update(|place| *place = Place { chrome: place.chrome.clone(), ..Place::default() });
        self.player.set_focus(Focus::default());
        self.manner.set_value(Manner::Arrive);
        self.request.set(None);
        self.stop_typing();
        self.player.unload();
        self.player.refusal.set(Some(Refusal { error, source: Source::Link }));
    }

    fn take(self, action: Action) {
        let (manner, restarts, mut old) = (action.manner(), action.restarts(), self.place.get());
        if let Some(step) = self.player.step_reached() {
            old.stage.moment = Moment::at(step);
        }
        let next = match self.work.try_update(|work| place::update(&old, action, work)) {
            Some(Ok(next)) if restarts || next != old => next,
            Some(Err(error)) if manner == Manner::Arrive => return self.refuse_address(error),
            Some(Err(error)) => return self.notice.set(Some(error)),
            _ => return,
        };
        let is_new_entry = match manner {
            Manner::Leave | Manner::Edit => true,
            Manner::Type(..) => self.manner.get_value() != manner,
            Manner::Arrive | Manner::Adjust => false,
        };
        self.needs_entry
            .update_value(|needs| *needs = *needs && manner != Manner::Arrive || is_new_entry);
        self.manner.set_value(manner);
        let request = Some(Draft::from(next.request()));
        let is_same_run = !restarts && *self.request.read() == request;
        self.player
            .turn_to_lane(next.stage.inspector.as_ref().map_or(0, |inspector| inspector.lane));
        if self.place.read().stage.focus != next.stage.focus {
            self.player.set_focus(next.stage.focus.clone());
        }
        self.current.set(next);
        if is_same_run {
            if manner == Manner::Edit {
                self.player.pause();
            }
            return;
        }
        self.request.set(request);
        self.notice.set(None);
        match manner {
            Manner::Arrive | Manner::Leave => self.load(Source::Link),
            Manner::Edit | Manner::Adjust => self.load(Source::Edit),
            Manner::Type(..) => {
                self.stop_typing();
                let load = move || untrack(|| self.load(Source::Edit));
                self.typing.set(set_timeout_with_handle(load, TYPING_PAUSE).ok());
            }
        }
    }

    fn stop_typing(self) {
        self.typing.try_update(Option::take).flatten().inspect(TimeoutHandle::clear);
    }

    fn load(self, source: Source) {
        self.stop_typing();
        let place = self.place.get();
        let (draft, mut moment) = (&place.stage.draft, place.stage.moment.clone());
        if draft.is_empty() || draft.needs_file() {
            self.player.unload();
            let is_it = |file: &&(String, Pairs)| draft.fields().get("hash") == Some(&file.0);
            let at_hand = self.files.with_value(|files| files.iter().find(is_it).cloned());
            return at_hand.into_iter().for_each(|(_, data)| self.take(Action::Supply(data)));
        }
        let story = place.stage.inspector.as_ref().filter(|_| moment.autoplay);
        self.autoplays_story.set(story.is_some());
        if let Some(Inspector { pick, .. }) = story {
            let born = pick.as_ref().map_or(0, |birth| birth.step);
            moment = if born > moment.step {
                Moment::at(born)
            } else {
                Moment { autoplay: false, ..moment }
            };
        }
        self.player.load(Arc::new(place.request()), moment, source);
    }

    fn accept(self, loaded: &Loaded) {
        if let Some(hash) = loaded.link.get("hash") {
            let is_data = |key: &str| link::is_data_key(loaded.problem, key);
            let data = self.place.with(|place| place.stage.draft.fields().only(is_data));
            self.files.update_value(|files| {
                files.retain(|file| file.0 != hash);
                files.insert(0, (hash.to_owned(), data));
                files.truncate(FILES_AT_HAND);
            });
        }
        self.take(Action::Accept);
    }
}
