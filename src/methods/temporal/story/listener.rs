//! One observer for all of a step's kinds of event.

use crate::base::Observer;
use crate::temporal::first_fit::Placed;
use crate::temporal::{auto, cg, gga};

/// Of the VMs that First Fit places in one go, only so many are told one by one.
pub const MOST_PLACEMENTS: usize = 40;

pub enum StepEvent {
    Placed(Placed),
    Gga(gga::Event),
    Cg(cg::Event),
    Auto(auto::Event),
}

/// Keeps a solver's events in order, but only the first of a long row of placements: the obstacles
/// of a whole trace would not fit in memory.
#[derive(Default)]
pub struct Listener {
    pub heard: Vec<StepEvent>,
    placements: usize,
}

impl Listener {
    fn keep(&mut self, heard: StepEvent) {
        self.heard.push(heard);
        self.placements = 0;
    }
}

impl Observer<Placed> for Listener {
    fn see(&mut self, event: impl FnOnce() -> Placed) {
        if self.placements < MOST_PLACEMENTS {
            self.heard.push(StepEvent::Placed(event()));
            self.placements += 1;
        }
    }
}

impl Observer<gga::Event> for Listener {
    fn see(&mut self, event: impl FnOnce() -> gga::Event) {
        self.keep(StepEvent::Gga(event()));
    }
}

impl Observer<cg::Event> for Listener {
    fn see(&mut self, event: impl FnOnce() -> cg::Event) {
        self.keep(StepEvent::Cg(event()));
    }
}

impl Observer<auto::Event> for Listener {
    fn see(&mut self, event: impl FnOnce() -> auto::Event) {
        self.keep(StepEvent::Auto(event()));
    }
}
