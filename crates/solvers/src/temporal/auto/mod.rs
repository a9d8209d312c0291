//! Our best combination. Column generation gives the bound and a packing. While those differ, the
//! least used server is emptied into the others, and a small instance is also searched in full.

mod ejection;
mod emptying;
mod exhaustive;
mod pressure;

use std::sync::Arc;

pub use emptying::{Emptying, Event};
use exhaustive::{Exhaustive, Verdict};

use super::bounds::Bound;
use super::cg::{self, ColumnGeneration};
use super::first_fit::Placed;
use super::{Instance, Packing};
use crate::base::{Digest, Observer, Random, Stop};

/// With more VMs than this, a full search would only take time from the emptying.
const MOST_SEARCHED: usize = 60;

#[derive(Clone)]
pub struct Auto {
    pub instance: Arc<Instance>,
    /// Empty until column generation has given its packing.
    pub best: Packing,
    pub bound: Bound,
    pub generation: Option<ColumnGeneration>,
    pub emptying: Option<Emptying>,
    exhaustive: Option<Exhaustive>,
    is_exhausted: bool,
    attempts: u32,
    random: Random,
}

impl Auto {
    pub fn new(instance: Arc<Instance>, seed: u64) -> Self {
        let generation = ColumnGeneration::new(instance.clone());
        Self {
            best: Packing::empty(&instance),
            instance,
            bound: generation.relaxation.bound,
            generation: Some(generation),
            emptying: None,
            exhaustive: None,
            is_exhausted: false,
            attempts: 0,
            random: Random::new(seed),
        }
    }

    pub fn lower_bound(&self) -> u64 {
        if self.is_exhausted { self.best.objective() } else { self.bound.servers }
    }

    pub fn stop(&self) -> Option<Stop> {
        let meets_bound = self.generation.is_none() && self.best.objective() <= self.bound.servers;
        meets_bound.then_some(Stop::Bound).or(self.is_exhausted.then_some(Stop::Exhausted))
    }

    pub fn step(
        &mut self,
        observer: &mut (impl Observer<cg::Event> + Observer<Placed> + Observer<Event>),
    ) {
        if let Some(generation) = &mut self.generation {
            generation.step(observer);
            self.bound = generation.relaxation.bound;
            if let Some(finished) = self.generation.take_if(|generation| generation.is_complete()) {
                self.offer(finished.packing());
            }
        } else if !self.empty_a_server(observer) && self.instance.count() <= MOST_SEARCHED {
            self.search_in_full(observer);
        }
    }

    pub fn digest(&self, digest: &mut Digest) {
        self.best.digest(digest);
        self.generation.iter().for_each(|generation| generation.digest(digest));
        self.emptying.iter().for_each(|emptying| emptying.fleet.packing().digest(digest));
        digest.number(self.random.fingerprint());
    }

    fn offer(&mut self, mut packing: Packing) {
        packing.drop_idle_servers();
        (self.best, self.emptying, self.exhaustive, self.attempts) = (packing, None, None, 0);
    }

    /// True if that has just succeeded.
    fn empty_a_server(&mut self, observer: &mut impl Observer<Event>) -> bool {
        let Some(emptying) = self.emptying.as_mut().filter(|one| !one.has_stalled()) else {
            self.emptying = None;
            let attempt = Emptying::new(
                &self.instance,
                &self.best,
                self.attempts,
                &mut self.random,
                observer,
            );
            (self.emptying, self.attempts) = (Some(attempt), self.attempts + 1);
            return false;
        };
        emptying.step(&mut self.random, observer);
        let finished = self.emptying.take_if(|emptying| emptying.waiting().is_empty());
        finished.map(|emptying| self.offer(emptying.fleet.into_packing())).is_some()
    }

    fn search_in_full(&mut self, observer: &mut impl Observer<Event>) {
        let fewer = self.best.servers - 1;
        let search =
            self.exhaustive.get_or_insert_with(|| Exhaustive::new(self.instance.clone(), fewer));
        let Some(verdict) = search.advance() else { return };
        observer.see(|| Event::Searched { servers: fewer, found: verdict != Verdict::Impossible });
        match verdict {
            Verdict::Found(packing) => self.offer(packing),
            Verdict::Impossible => self.is_exhausted = true,
        }
    }
}
