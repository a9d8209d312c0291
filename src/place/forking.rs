//! A new lane with the past of the run on the stage.

use super::draft::Draft;
use super::model::{Moment, Place, Stage, View};
use crate::base::Pairs;
use crate::code;
use crate::methods;

/// A setting was changed in the middle of a run, which therefore started again. This is the run as
/// it was, so that the change can still be made as a fork.
#[derive(Clone, Debug, PartialEq)]
pub struct Offer {
    draft: Draft,
    pub step: u64,
    pub key: &'static str,
}

impl Offer {
    /// What is on offer once `key` has been typed into at this place.
    pub(super) fn after_typing(
        place: &Place,
        key: &'static str,
        earlier: Option<Self>,
    ) -> Option<Self> {
        let (draft, step) = (&place.stage.draft, place.stage.moment.step);
        let solver = methods::find(draft.problem(), draft.fields()).ok()?;
        let is_possible = solver.midway.contains(&key) && place.view == View::Explore;
        let fresh = (step > 0).then(|| Self { draft: draft.clone(), step, key });
        earlier.filter(|own| own.key == key && own.is_for(place)).or(fresh).filter(|_| is_possible)
    }

    /// Whether the place has the offer's run, but for the one setting.
    fn is_for(&self, place: &Place) -> bool {
        let rest = |draft: &Draft| Draft::from(draft.fields().only(|key| key != self.key));
        place.view == View::Explore && rest(&place.stage.draft) == rest(&self.draft)
    }

    /// The changed setting, if the offer holds at this place and the new value is sound.
    pub fn change(&self, place: &Place) -> Option<Pairs> {
        let [old, new] = [&self.draft, &place.stage.draft]
            .map(|draft| draft.settings().only(|key| key == self.key));
        let is_sound = place.stage.draft.valid_settings() == place.stage.draft.settings();
        (self.is_for(place) && old != new && is_sound).then_some(new)
    }

    pub(super) fn take(&self, place: &Place) -> Option<Place> {
        let stage = Stage {
            draft: self.draft.clone(),
            moment: Moment::at(self.step),
            ..place.stage.clone()
        };
        fork(&Place { stage, ..place.clone() }, &self.change(place)?)
    }
}

/// Compare, with a further lane that is the first until this step and has `changes` from then on.
pub fn fork(place: &Place, changes: &Pairs) -> Option<Place> {
    let (mut next, step) = (place.clone(), place.stage.moment.step);
    let lane = changes.iter().fold(place.stage.draft.clone(), |lane, (key, value)| {
        lane.with(&format!("{key}@{step}"), value)
    });
    let has_room = place.stage.lanes.len() < methods::lanes::KEYS.len() && place.task().is_none();
    if !has_room || lane.valid_settings() != lane.settings() || lane == place.stage.draft {
        return None;
    }
    next.stage.lanes.push(code::in_words(&lane.settings()));
    (next.stage.moment, next.stage.inspector) =
        (Moment { autoplay: true, ..Moment::at(step) }, None);
    if place.reading().is_none() {
        next.view = View::Compare;
    }
    Some(next)
}
