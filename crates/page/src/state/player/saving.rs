//! Saving a run's files. The solver has the packing, and the reader writes them.

use std::sync::Arc;

use leptos::prelude::*;
use packscope::base::{Error, Result};
use packscope::run::protocol::{Packed, Request};
use packscope_workers::export::Wanted;
use packscope_workers::messages::{FromReader, ToReader};

use super::signals::{Player, Save};
use crate::browser::{ask_reader, save_text};

impl Player {
    /// Saves a file of a lane of the run that is shown, or tells `fail` why it cannot.
    pub fn save(self, lane: usize, wanted: Wanted, fail: Callback<Error>) {
        // The worker answers in order, so its packing is of the last run that it was sent.
        let is_sent_last = self
            .connection
            .with_value(|connection| connection.loading.is_empty() && connection.arrived.is_none());
        let Some(loaded) = self.loaded.get_untracked().filter(|_| is_sent_last) else {
            return fail.run(Error::new("The run is still loading. Try again once it is shown."));
        };
        self.connection
            .update_value(|connection| connection.saves.push_back(Save { loaded, wanted, fail }));
        self.send(Request::Packing(lane));
    }

    pub(super) fn hear_packing(self, packed: Result<Arc<Packed>>) {
        let waiting =
            self.connection.try_update_value(|connection| connection.saves.pop_front()).flatten();
        let Some(Save { loaded, wanted, fail }) = waiting else { return };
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

    /// For when the worker that was asked is gone.
    pub(super) fn fail_saves(self) {
        let saves =
            self.connection.try_update_value(|connection| std::mem::take(&mut connection.saves));
        for Save { fail, .. } in saves.into_iter().flatten() {
            fail.try_run(Error::new("The solver stopped before the file was made. Try again."));
        }
    }
}
