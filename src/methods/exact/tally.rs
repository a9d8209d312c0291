//! The counters of Ataei and Chen's Table 2.

use crate::classic::exact::{Event, Search};

#[derive(Clone, Default)]
pub struct Tally {
    root_columns: usize,
    /// The rounds at the root in which sectional pricing found no column.
    exact_pricings: u32,
    /// Below the root, all of them and those that have a forbidden bin.
    nodes: u32,
    polluted: u32,
    is_exact_round: bool,
}

impl Tally {
    /// `search` is as the step that had this event left it.
    pub fn see(&mut self, event: &Event, search: Option<&Search>) {
        match event {
            Event::Priced { binary, columns } if self.nodes == 0 => {
                self.root_columns += columns.len();
                self.exact_pricings += u32::from(columns.is_empty() && !self.is_exact_round);
                self.is_exact_round = *binary && columns.is_empty();
            }
            Event::Opened { .. } => {
                self.nodes += 1;
                let is_polluted = |search: &Search| !search.tree.residual.forbidden.is_empty();
                self.polluted += u32::from(search.is_some_and(is_polluted));
            }
            _ => {}
        }
    }

    pub fn counts(&self, has_root: bool) -> Vec<(&'static str, f64)> {
        vec![
            ("root-columns", self.root_columns as f64),
            ("exact-pricings", self.exact_pricings.into()),
            ("nodes", (self.nodes + u32::from(has_root)).into()),
            ("polluted-nodes", self.polluted.into()),
        ]
    }
}
