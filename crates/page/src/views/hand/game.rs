//! The moves of a hand packing, for any problem. The packing itself is the answer in the place.

use leptos::prelude::*;

use crate::state::App;
use packscope::base::{Error, Result};
use packscope::course::hand::{Layout, Piece, Target};
use packscope::course::practice;
use packscope::place::{Action, Answer};
use packscope::problem::Instance;
use packscope::scene::Open;

#[derive(Clone, Copy)]
pub struct Game {
    pub app: App,

    /// Empty where the link's packing is refused.
    pub layout: Memo<Layout>,
    /// What the next choice of a place moves.
    pub held: Memo<Option<Piece>>,
    /// What the latest move did, or why it was refused.
    pub message: RwSignal<Result<String>>,
    /// The text of a packing that stands in for the link's, and cannot be changed.
    pub shown: RwSignal<Option<String>>,
    /// Whether whole items are grouped into blocks, rather than put into bins.
    pub is_grouping: Memo<bool>,

    chosen: RwSignal<Option<Piece>>,
}

/// There is one game for each instance that is loaded.
impl PartialEq for Game {
    fn eq(&self, other: &Self) -> bool {
        self.layout == other.layout
    }
}

impl Game {
    /// Refuses an instance that is too large.
    pub fn new(app: App, instance: Instance) -> Result<Self> {
        let empty = Layout::read("", &instance)?;
        let can_group = matches!(&instance, Instance::Fragment(own) if own.unequal.is_empty());
        let open = app.select(|place| place.stage.focus.open);
        let is_grouping = Memo::new(move |_| can_group && open.get() == Some(Open::Blocks));
        let instance = StoredValue::new(instance);
        let (text, rule) = (
            app.select(|place| place.answer().hand),
            app.select(|place| place.practice().map(str::to_owned)),
        );
        let read = Memo::new(move |_| -> Result<Layout> {
            let layout = Layout::read(&text.get(), &instance.read_value())?;
            if let (Some(name), Layout::Bins(hand, instance)) = (rule.get(), &layout) {
                practice::check(&name, hand, instance)?;
            }
            Ok(layout)
        });
        let shown = RwSignal::new(None::<String>);
        let layout = Memo::new(move |_| {
            let shown = shown.get().map(|text| Layout::read(&text, &instance.read_value()));
            shown.unwrap_or_else(|| read.get()).unwrap_or_else(|_| empty.clone())
        });
        let chosen = RwSignal::new(None);
        let held = Memo::new(move |_| {
            let layout = layout.read();
            let first = || layout.waiting().first().copied().map(Piece::waiting);
            chosen.get().filter(|&piece| layout.has(piece)).or_else(first)
        });
        let message = RwSignal::new(Ok(String::new()));
        Effect::new(move || {
            rule.track();
            is_grouping.track();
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
        Ok(Self { app, layout, held, message, shown, is_grouping, chosen })
    }

    pub fn hold(self, piece: Piece) {
        self.chosen.set(Some(piece));
    }

    /// Holds the next waiting item, or the one before.
    pub fn hold_neighbour(self, is_next: bool) {
        let waiting = self.layout.read_untracked().waiting();
        let held = self.held.get_untracked();
        let at = waiting.iter().position(|&item| Some(Piece::waiting(item)) == held);
        let step = if is_next { 1 } else { waiting.len().saturating_sub(1) };
        let at = at.map_or(0, |at| (at + step) % waiting.len());
        self.chosen.set(waiting.get(at).copied().map(Piece::waiting));
    }

    /// Moves what is held.
    pub fn put(self, target: Target) {
        let Some(piece) = self.held.get_untracked() else { return };
        let rule = self.app.place.read_untracked().practice().map(str::to_owned);
        self.play(None, |layout| {
            let target = match (layout, target) {
                _ if !self.is_grouping.get_untracked() => target,
                (_, Target::Hand) => Target::BlockOf(None),
                (_, Target::Place(bin)) => Target::BlockOf(Some(bin)),
                (Layout::Pieces(own), Target::New) => Target::BlockOf(Some(own.first_empty()?)),
                _ => target,
            };
            let (moved, words) = layout.moved(piece, target)?;
            match (rule, layout, &moved) {
                (Some(name), Layout::Bins(hand, instance), Layout::Bins(after, _)) => {
                    let turn = (piece.item, after.bin_of(piece.item));
                    let why = practice::judge(&name, hand, turn, instance)?;
                    Ok((moved, format!("Right. {why}")))
                }
                _ => Ok((moved, words)),
            }
        });
    }

    /// Makes a move and then holds `next`, or else says why the move is refused.
    pub fn play(self, next: Option<Piece>, make: impl FnOnce(&Layout) -> Result<(Layout, String)>) {
        if self.shown.with_untracked(Option::is_some) {
            return;
        }
        let is_outdated = untrack(|| self.app.current_run()).is_none()
            && self.app.player.refusal.with_untracked(Option::is_some);
        let made = match is_outdated {
            true => Err(Error::new(
                "These are the items from before your latest change. Put that right first.",
            )),
            false => make(&self.layout.get_untracked()),
        };
        self.message.set(made.map(|(moved, words)| {
            self.answer(moved.write(), next);
            words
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
        self.answer(String::new(), None);
        self.message.set(Ok("Everything is waiting again.".to_owned()));
    }

    fn answer(self, hand: String, next: Option<Piece>) {
        self.chosen.set(next);
        let answer = self.app.place.read_untracked().answer();
        self.app.act(Action::Answer(Answer { hand, ..answer }));
    }
}
