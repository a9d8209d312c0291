//! The moves of a hand packing. The packing itself is the answer in the place.

use std::sync::Arc;

use leptos::prelude::*;

use crate::state::App;
use packscope::base::{Error, Item, Result};
use packscope::classic::Instance;
use packscope::course::hand::Hand;
use packscope::course::practice;
use packscope::place::{Action, Answer};

#[derive(Clone, Copy)]
pub struct Game {
    pub app: App,
    pub instance: StoredValue<Arc<Instance>>,
    /// Empty where the link's packing is refused.
    pub hand: Memo<Hand>,
    /// The item that the next choice of a bin moves.
    pub held: Memo<Option<Item>>,
    /// What the latest move did, or why it was refused.
    pub message: RwSignal<Result<String>>,
    /// A packing that stands in for the link's, and cannot be changed.
    pub shown: RwSignal<Option<Hand>>,

    chosen: RwSignal<Option<Item>>,
}

/// There is one game for each instance that is loaded.
impl PartialEq for Game {
    fn eq(&self, other: &Self) -> bool {
        self.hand == other.hand
    }
}

impl Game {
    pub fn new(app: App, instance: Arc<Instance>) -> Self {
        let instance = StoredValue::new(instance);
        let (text, rule) = (
            app.select(|place| place.answer().hand),
            app.select(|place| place.practice().map(str::to_owned)),
        );
        let read = Memo::new(move |_| -> Result<Hand> {
            let hand = Hand::read(&text.get(), &instance.get_value())?;
            rule.get()
                .map(|name| practice::check(&name, &hand, &instance.get_value()))
                .transpose()?;
            Ok(hand)
        });
        let shown = RwSignal::new(None);
        let hand = Memo::new(move |_| {
            shown
                .get()
                .map_or_else(|| read.get(), Ok)
                .or_else(|_| Hand::read("", &instance.get_value()))
                .unwrap_or_default()
        });
        let chosen = RwSignal::new(None);
        let held =
            Memo::new(move |_| chosen.get().or_else(|| hand.get().items(None).first().copied()));
        let message = RwSignal::new(Ok(String::new()));
        Effect::new(move || {
            rule.track();

            message.set(Ok(String::new()));
        });
        // A mistake in the link's packing is told for as long as it is there.
        Effect::new(move |was_wrong: Option<bool>| {
            let error = read.get().err();
            if error.is_some() || was_wrong == Some(true) {
                message.set(error.clone().map_or(Ok(String::new()), Err));
            }
            error.is_some()
        });
        Self { app, instance, hand, held, message, shown, chosen }
    }

    pub fn size_text(self, item: Item) -> String {
        self.instance.with_value(|instance| instance.show(instance.size(item)))
    }

    pub fn hold(self, item: Item) {
        self.chosen.set(Some(item));
    }

    /// Holds the next waiting item, or the one before.
    pub fn hold_neighbour(self, is_next: bool) {
        let waiting = self.hand.get_untracked().items(None);
        let at = waiting.iter().position(|&item| Some(item) == self.held.get_untracked());
        let step = if is_next { 1 } else { waiting.len().saturating_sub(1) };
        let at = at.map_or(0, |at| (at + step) % waiting.len());
        self.chosen.set(waiting.get(at).copied());
    }

    /// Moves the held item into a bin, or back among the waiting.
    pub fn put(self, bin: Option<usize>) {
        let Some(item) =
            self.held.get_untracked().filter(|_| self.shown.with_untracked(Option::is_none))
        else {
            return;
        };
        let hand = self.hand.get_untracked();
        let bin = bin.map(|bin| bin.min(hand.extent()));
        self.message.set(self.try_move(&hand, item, bin).map(|(moved, sentence)| {
            self.show(&moved);
            sentence
        }));
    }

    pub fn undo(self) {
        if untrack(|| self.can_undo()) {
            self.chosen.set(None);
            self.app.act(Action::Undo);
            self.message.set(Ok("The last move is undone.".to_owned()));
        }
    }

    pub fn can_undo(self) -> bool {
        // A button may ask once more after its game has made way for the next.
        self.shown.try_with(Option::is_none) == Some(true)
            && self.app.with_work(|work, place| work.can_undo(place))
    }

    pub fn start_again(self) {
        self.show(&Hand::default());
        self.message.set(Ok("Every item is waiting again.".to_owned()));
    }

    fn try_move(self, hand: &Hand, item: Item, bin: Option<usize>) -> Result<(Hand, String)> {
        let instance = self.instance.get_value();
        if untrack(|| self.app.current_run()).is_none()
            && self.app.player.refusal.with_untracked(Option::is_some)
        {
            return Err(Error::new(
                "These are the items from before your latest change. Put that right first.",
            ));
        }
        let moved = hand.moved(item, bin, &instance)?;
        let Some(name) = self.app.place.read_untracked().practice().map(str::to_owned) else {
            let place = bin.map_or("waiting again".to_owned(), |bin| format!("in bin {}", bin + 1));
            return Ok((moved, format!("The {} is {place}.", self.size_text(item))));
        };
        let why = practice::judge(&name, hand, (item, bin), &instance)?;
        Ok((moved, format!("Right. {why}")))
    }

    fn show(self, hand: &Hand) {
        self.chosen.set(None);
        let answer = self.app.place.read_untracked().answer();
        self.app.act(Action::Answer(Answer { hand: hand.write(), ..answer }));
    }
}
