//! The workers that mark a class's rows. One takes them in turn, and gives up on any that is slow.
//! The other takes those, however long they need. So a slow answer holds up no quick one.

use std::collections::VecDeque;
use std::time::Duration;

use leptos::prelude::*;

use crate::browser::{DOWNLOAD_FAILED, program};
use packscope::base::Pairs;
use packscope::course::marks::{Entry, Marked};
use packscope_workers::channel::{Channel, Event};
use packscope_workers::exercise::{Ask, Told};
use packscope_workers::messages::{FromReader, ToReader};

const PATIENCE: Duration = Duration::from_millis(1500);
/// A new worker may have to start the interpreter for its first row.
const FIRST_PATIENCE: Duration = Duration::from_secs(4);
const QUICK: usize = 0;
const SLOW: usize = 1;

#[derive(Default)]
struct Lane {
    channel: Option<Channel>,
    /// The rows to mark. The worker has the first while it `is_busy`.
    rows: VecDeque<usize>,
    is_busy: bool,
    /// Whether this worker has marked a row before.
    is_warm: bool,
}

/// The work ends with the view that started it.
#[derive(Clone, Copy)]
pub struct Markers {
    /// For each row, its mark once it has one.
    pub marks: RwSignal<Vec<Option<Marked>>>,
    job: StoredValue<(Vec<Entry>, Option<Pairs>)>,
    lanes: StoredValue<[Lane; 2], LocalStorage>,
}

impl Markers {
    pub fn start(entries: Vec<Entry>, task: Option<Pairs>) -> Self {
        let quick = Lane { rows: (0..entries.len()).collect(), ..Lane::default() };
        let marks = RwSignal::new(vec![None; entries.len()]);
        let markers = Self {
            marks,
            job: StoredValue::new((entries, task)),
            lanes: StoredValue::new_local([quick, Lane::default()]),
        };
        markers.go_on(QUICK);
        markers
    }

    /// Leaves every row that has no mark yet without one.
    pub fn cancel(self) {
        let rows = self
            .lanes
            .try_update_value(std::mem::take)
            .into_iter()
            .flatten()
            .flat_map(|lane| lane.rows);
        rows.for_each(|row| {
            self.refuse(row, "The marking was cancelled before this row was done.")
        });
    }

    fn refuse(self, row: usize, reason: &str) {
        let marked = self.job.with_value(|(entries, _)| entries[row].unmarked(reason));
        self.marks.update(|marks| marks[row] = Some(marked));
    }

    /// Gives the lane's worker its next row, and starts one if it has none.
    fn go_on(self, which: usize) {
        self.lanes.try_update_value(|lanes| {
            let lane = &mut lanes[which];
            let Some(&row) = lane.rows.front().filter(|_| !lane.is_busy) else { return };
            let start = || Channel::start(&program("reader"), move |event| self.hear(which, event));
            let channel = lane.channel.get_or_insert_with(start);
            if channel.is_ready() {
                let (entry, task) =
                    self.job.with_value(|(entries, task)| (entries[row].clone(), task.clone()));
                channel.send(&ToReader::Exercise(Ask::Row(entry, task)));
                lane.is_busy = true;
                if which == QUICK {
                    set_timeout(
                        move || self.pass_on(row),
                        if lane.is_warm { PATIENCE } else { FIRST_PATIENCE },
                    );
                }
            }
        });
    }

    /// Takes the first row off a lane. The worker stays only if it is `fit` for another.
    fn finish(self, which: usize, is_fit: bool) -> Option<usize> {
        self.lanes.try_update_value(|lanes| {
            let lane = &mut lanes[which];
            lane.channel.take_if(|_| !is_fit);
            (lane.is_busy, lane.is_warm) = (false, is_fit);
            lane.rows.pop_front()
        })?
    }

    /// Moves a row to the slow lane, unless it is done.
    fn pass_on(self, row: usize) {
        if self.lanes.try_with_value(|lanes| lanes[QUICK].rows.front() == Some(&row)) == Some(true)
        {
            self.finish(QUICK, false);
            self.lanes.update_value(|lanes| lanes[SLOW].rows.push_back(row));
            self.go_on(SLOW);
            self.go_on(QUICK);
        }
    }

    fn hear(self, which: usize, event: Event<FromReader>) {
        match event {
            Event::Ready => {}
            Event::Reply(FromReader::Exercise(told)) => {
                if let (Some(row), Ok(Told::Row(marked))) = (self.finish(which, true), *told) {
                    self.marks.update(|marks| marks[row] = Some(marked));
                }
            }
            _ => {
                let had_started =
                    self.lanes.try_with_value(|lanes| lanes[which].is_busy) == Some(true);
                let reason = if had_started {
                    "The browser failed while it marked this row. Try the command line."
                } else {
                    DOWNLOAD_FAILED
                };
                self.finish(which, false).into_iter().for_each(|row| self.refuse(row, reason));
            }
        }
        self.go_on(which);
    }
}
