//! How one individual is made. On a large trace that takes several steps.

use std::sync::Arc;

use super::{Chromosome, Event, crossover, mutation};
use crate::base::{Observer, Random};
use crate::evolution::Member;
use crate::temporal::first_fit::{FirstFit, Order, Placed};
use crate::temporal::{Fleet, Instance};

/// Hears both the operators and First Fit.
pub trait Listener: Observer<Event> + Observer<Placed> {}
impl<T: Observer<Event> + Observer<Placed>> Listener for T {}

#[derive(Clone)]
pub struct Parent {
    pub member: Member,
    pub chromosome: Arc<Chromosome>,
    /// In the population when it was selected; 0 is the best.
    pub position: usize,
}

/// All that an individual is made from, so that the making can be watched again.
#[derive(Clone)]
pub struct Recipe {
    /// None in the first population.
    pub parents: Option<[Parent; 2]>,
    pub random: Random,
    /// The servers that its mutation empties.
    pub k: usize,
}

#[derive(Clone)]
pub struct Individual {
    pub member: Member,
    pub chromosome: Arc<Chromosome>,
    pub recipe: Recipe,
}

#[derive(Clone)]
pub struct Making {
    pub recipe: Recipe,
    random: Random,
    fit: FirstFit,
    /// The k of a mutation that is still to come.
    mutation: Option<usize>,
}

impl Making {
    pub fn new(instance: Arc<Instance>, recipe: Recipe, listener: &mut impl Listener) -> Self {
        let mut random = recipe.random.clone();
        let fleet = match &recipe.parents {
            Some([a, b]) => {
                Fleet::of(instance, crossover::cross([&a.chromosome, &b.chromosome], listener))
            }
            None => Fleet::new(instance),
        };
        let fit = line_up(fleet, &mut random, listener);
        Self { mutation: recipe.parents.is_some().then_some(recipe.k), recipe, random, fit }
    }

    /// Does one step's work, and returns the chromosome if that finishes it.
    pub fn advance(&mut self, listener: &mut impl Listener) -> Option<Chromosome> {
        while self.fit.advance(listener) {
            let mut fleet = self.fit.take_fleet();
            let chromosome = Chromosome::new(fleet.packing().clone(), fleet.instance());
            listener.see(|| Event::Filled(chromosome.clone()));
            let Some(k) = self.mutation.take() else { return Some(chromosome) };

            let emptied = mutation::choose(&chromosome.utilisation, k, &mut self.random);
            fleet.close(&emptied);
            listener.see(|| Event::Emptied(emptied));
            self.fit = line_up(fleet, &mut self.random, listener);
        }
        None
    }

    pub fn finish(mut self, listener: &mut impl Listener) -> Chromosome {
        loop {
            if let Some(chromosome) = self.advance(listener) {
                return chromosome;
            }
        }
    }

    pub fn waiting(&self) -> usize {
        self.fit.waiting().len()
    }
}

fn line_up(fleet: Fleet, random: &mut Random, observer: &mut impl Observer<Event>) -> FirstFit {
    let fit = FirstFit::new(fleet, Order::Random, random);
    observer.see(|| Event::Freed(fit.waiting().to_vec()));
    fit
}
