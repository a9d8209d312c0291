//! From a link to the exercise of its problem.

use super::task::Exercise;
use super::{classic, fragment, temporal};
use crate::base::{Error, Pairs, Result};
use crate::problem::Problem;

pub fn read(pairs: &Pairs) -> Result<Box<dyn Exercise>> {
    Ok(match Problem::of(pairs)? {
        Problem::Classic => Box::new(classic::Task::read(pairs)?),
        Problem::Fragment => Box::new(fragment::Task::read(pairs)?),
        Problem::Temporal => Box::new(temporal::Task::read(pairs)?),
        Problem::Stock => {
            return Err(Error::about("exercise", "there are none on several stock lengths"));
        }
    })
}

/// The reasons that a lower bound can be given: each one's name in a link, and its words.
pub fn reasons(problem: Problem) -> &'static [(&'static str, &'static str)] {
    match problem {
        Problem::Classic => &classic::bound::REASONS,
        Problem::Fragment => &fragment::REASONS,
        Problem::Temporal => &temporal::REASONS,
        Problem::Stock => &[],
    }
}
