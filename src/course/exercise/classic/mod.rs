//! The exercises of classic bin packing.

mod birth;
pub mod bound;
pub mod coding;

mod drawing;
pub mod fool;
pub mod optimal;
mod task;
#[cfg(test)]
mod tests;
mod tracing;

pub use self::task::Task;

use self::task::sizes;
use super::kind::Kind;
use super::task::{Exercise, Setting};
use super::verdict::{Marking, Model};
use crate::base::{Pairs, Result};

impl Exercise for Task {
    fn setting(&self) -> &Setting {
        &self.setting
    }

    fn prompt(&self) -> String {
        self.question()
    }

    fn described(&self) -> String {
        self.question_in_full()
    }

    fn listed(&self) -> String {
        sizes(&self.instance, ", ")
    }

    fn identity(&self) -> String {
        self.essentials()
    }

    fn check_form(&self, answer: &Pairs) -> Result<()> {
        self.hand(answer).map(drop)
    }

    fn mark(&self, answer: &Pairs) -> Result<Marking> {
        let hand = self.hand(answer)?;
        Ok(match self.setting.kind {
            Kind::Trace => tracing::mark(self, &hand),
            Kind::Optimal => optimal::mark(&self.instance, &hand),
            Kind::Bound => bound::mark(&self.instance, answer)?,
            Kind::Rule => coding::mark(self),
            Kind::Fool => fool::mark(self),
            Kind::Crossover | Kind::Selection | Kind::Mutation => {
                birth::Birth::of(self)?.mark(&hand)
            }
        })
    }

    fn model(&self, answer: &Pairs) -> Result<Model> {
        let hand = self.hand(answer)?;
        match self.setting.kind {
            Kind::Trace => Ok(tracing::model(self, &hand)),
            Kind::Optimal => Ok(optimal::model(&self.instance, &hand)),
            Kind::Bound => Ok(bound::model(&self.instance)),
            Kind::Rule => coding::model(self),
            Kind::Fool => fool::model(self),
            Kind::Crossover | Kind::Selection | Kind::Mutation => {
                Ok(birth::Birth::of(self)?.model(&hand))
            }
        }
    }

    fn similar(&self, link: &Pairs, seed: u64) -> Result<Pairs> {
        drawing::similar(self, link, seed)
    }

    fn gives(&self, link: &Pairs, seed: u64, other: &dyn Exercise) -> Result<Option<bool>> {
        let is_like = self.setting.is_like(other.setting());
        let gives = || Ok(is_like && drawing::gives(self, link, seed, &other.identity())?);
        (self.setting.kind == Kind::Rule).then(gives).transpose()
    }
}
