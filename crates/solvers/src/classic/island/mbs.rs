//! Minimum Bin Slack (Gupta and Ho, 1999) and MBS′ (Fleszar and Hindi, 2002): one bin a step.

use std::sync::Arc;

use super::Event;
use super::subsets::{Effort, Subsets};
use crate::base::{Item, Observer};
use crate::classic::fit::{Fit, Rule};
use crate::classic::{Instance, Packing};

#[derive(Clone)]
pub struct Mbs {
    pub instance: Arc<Instance>,
    /// MBS′: every bin starts with the largest free item.
    pub keeps_largest: bool,
    /// After this many subsets a search settles for the best so far.
    threshold: u64,
    subsets: Subsets,
    pub bins: Packing,
    /// The subsets that the latest search visited.
    pub visited: u64,
}

impl Mbs {
    pub fn new(instance: Arc<Instance>, keeps_largest: bool, threshold: u64) -> Self {
        let mut subsets = Subsets::default();
        subsets.reset(&instance, &instance.decreasing());
        Self { instance, keeps_largest, threshold, subsets, bins: Packing::default(), visited: 0 }
    }

    /// The items still to be packed, largest first.
    pub fn waiting(&self) -> &[Item] {
        self.subsets.free()
    }

    /// Fills the next bin. Some item must be waiting.
    pub fn step(&mut self, observer: &mut impl Observer<Event>) {
        let Effort { visited, is_cut_short } = self.subsets.search(
            self.instance.capacity,
            self.keeps_largest,
            self.threshold,
            observer,
        );
        observer.see(|| Event::Searched { visited, is_cut_short, is_given_up: false });
        self.visited = visited;
        self.bins.push(self.subsets.found());
        self.subsets.remove_found();
    }

    /// The bins so far, and any waiting items by First Fit Decreasing: a run that was stopped must
    /// not go on searching.
    pub fn completed(&self) -> Packing {
        let sizes = self.waiting().iter().map(|&item| self.instance.size(item)).collect();
        let rest = Arc::new(Instance::new(self.instance.capacity, sizes));
        let mut packing = self.bins.clone();
        for bin in Fit::new(rest, Rule::First, false).finish().bins() {
            packing.push(bin.iter().map(|place| self.waiting()[place.index()]));
        }
        packing
    }
}
