//! What the page asks about an exercise.

use serde::{Deserialize, Serialize};

use packscope::base::{Pairs, Result};
use packscope::course::exercise::{self, Marking, Model, similar};
use packscope::course::marks::Table;

#[derive(Serialize, Deserialize)]
pub enum Ask {
    Mark(Pairs),
    Model(Pairs),
    Another(Pairs, u64),
    ForStudent(Pairs, String),
    /// Handed-in links, and the task that was set.
    Table(Vec<u8>, Option<Pairs>),
}

#[derive(Serialize, Deserialize)]
pub enum Told {
    Marking(Marking),
    Model(Model),
    Link(Pairs),
    /// With its CSV.
    Table(Table, String),
}

impl Ask {
    pub fn answer(self) -> Result<Told> {
        match self {
            Self::Mark(pairs) => exercise::mark(&pairs, None).map(Told::Marking),
            Self::Model(pairs) => exercise::model(&pairs).map(Told::Model),
            Self::Another(pairs, seed) => similar::another(&pairs, seed).map(Told::Link),
            Self::ForStudent(pairs, name) => similar::for_student(&pairs, &name).map(Told::Link),
            Self::Table(bytes, task) => Table::mark(&bytes, task.as_ref())
                .map(|table| Told::Table(table.clone(), table.csv())),
        }
    }
}
