//! Saving a run's files. The solver has the packing, and the reader writes them.

use std::sync::Arc;

use leptos::prelude::*;

use super::signals::Player;
use crate::browser::{ask_reader, save_text};
use packscope::base::{Error, Result};
use packscope::run::protocol::{Packed, Request};
use packscope_workers::export::Wanted;
use packscope_workers::messages::{FromReader, ToReader};

impl Player {
    /// Saves a file of a lane, or tells `fail` why it cannot.
    pub fn save(self, lane: usize, wanted: Wanted, fail: Callback<Error>) {
        self.line.update_value(|line| line.saves.insert(0, (wanted, fail)));
        self.send(Request::Packing(lane));
    }

    pub(super) fn hear_packing(self, packed: Result<Arc<Packed>>) {
        let waiting = self.line.try_update_value(|line| line.saves.pop()).flatten();
        let Some(((wanted, fail), loaded)) = waiting.zip(self.loaded.get_untracked()) else {
            return;
        };
        let name = loaded.name.clone();
        match packed {
            Ok(packed) => {
                ask_reader(&ToReader::Export((wanted, loaded, packed)), move |reply| match reply {
                    Ok(FromReader::Export((ending, text))) => save_text(&text, &name, &ending),
                    other => _ = other.err().map(|error| fail.try_run(error)),
                })
            }
            Err(error) => _ = fail.try_run(error),
        }
    }
}
