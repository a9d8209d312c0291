//! The linear programme of one moment: cover its VMs with the fewest servers, fractions allowed.
//!
//! Its duals price the flavours. At any moment, the worth of the running VMs over the worth of the
//! best server is a lower bound, worked out in integers. So once a moment is solved, the search
//! moves to the moment at which its prices give the most.

use std::sync::Arc;

use super::pricing::{Grid, Pattern};
use crate::base::Observer;
use crate::lp::{Row, Simplex, Status};
use crate::temporal::bounds::{self, Bound};
use crate::temporal::{Instance, Moment};

/// The whole number that stands for a price of one server.
const SERVER: u64 = 1 << 36;
/// A pattern must beat a server's price by more than rounding noise.
const MARGIN: u64 = SERVER >> 20;
/// Each bound is valid by itself, so a long tail of small gains can be cut off.
const MOST_ROUNDS: usize = 2000;

#[derive(Clone, Debug)]
pub enum Event {
    /// The programme's solution, and the price of each class in servers.
    Solved { solution: Solution, prices: Vec<f64> },
    /// The best server at those prices, its worth, and whether that makes it a new column.
    Priced { pattern: Pattern, worth: f64, added: bool },
    /// What the prices prove, before rounding up.
    Bounded { moment: Moment, servers: f64 },
    /// The next moment to solve, if any is left.
    Moved(Option<Moment>),
}

#[derive(Clone, Debug, Default)]
pub struct Solution {
    pub moment: Moment,
    pub servers: f64,
    /// How many servers have each pattern.
    pub patterns: Vec<(Pattern, f64)>,
}

#[derive(Clone)]
pub struct Relaxation {
    pub instance: Arc<Instance>,
    pub grid: Arc<Grid>,
    pub bound: Bound,
    /// The latest value of the programme, or that of a busier moment solved earlier.
    pub value: Option<f64>,
    /// Of the moments solved, the one that needs the most servers.
    pub busiest: Solution,
    simplex: Simplex,
    patterns: Vec<Pattern>,
    /// Those before `current` are solved.
    moments: Vec<Moment>,
    current: usize,
    rounds: usize,
}

impl Relaxation {
    /// Starts with one pattern for each class on its own.
    pub fn new(instance: Arc<Instance>) -> Self {
        let grid = Arc::new(Grid::new(&instance));
        let moments = peaks(&instance, &grid);
        let mut relaxation = Self {
            bound: bounds::demand(&instance),
            simplex: Simplex::new(grid.classes.iter().map(|_| Row::AtLeast(0.0))),
            instance,
            grid: grid.clone(),
            value: None,
            busiest: Solution::default(),
            patterns: Vec::new(),
            moments,
            current: 0,
            rounds: 0,
        };
        for (index, &class) in grid.classes.iter().enumerate() {
            let mut pattern = vec![0; grid.classes.len()];
            pattern[index] = grid.most_of(class);
            relaxation.add(pattern);
        }
        relaxation.ask_for_current_moment();
        relaxation
    }

    pub fn is_solved(&self) -> bool {
        self.current == self.moments.len()
            || self.grid.classes.is_empty()
            || self.rounds >= MOST_ROUNDS
    }

    pub fn columns(&self) -> usize {
        self.patterns.len()
    }

    pub fn bytes(&self) -> usize {
        self.simplex.bytes() + self.columns() * (24 + 4 * self.grid.classes.len())
    }

    /// One round: solve, price, bound, and then add a column or move on.
    pub fn step(&mut self, observer: &mut impl Observer<Event>) {
        self.rounds += 1;
        if self.simplex.solve(self.simplex.pivots_per_step()) != Status::Optimal {
            return;
        }
        self.value = Some(self.simplex.objective().max(self.busiest.servers));
        let whole = |&dual: &f64| (dual.clamp(0.0, 1.0) * SERVER as f64) as u64;
        let prices: Vec<u64> = self.simplex.duals().iter().map(whole).collect();
        observer.see(|| Event::Solved {
            solution: self.solution(),
            prices: prices.iter().map(in_servers).collect(),
        });

        let (worth, pattern) = self.grid.best_pattern(&prices);
        let added = worth > SERVER + MARGIN && !self.patterns.contains(&pattern);
        observer.see(|| Event::Priced {
            pattern: pattern.clone(),
            worth: in_servers(&worth),
            added,
        });
        let dearest = self.raise_bound(&prices, worth, observer);
        if added { self.add(pattern) } else { self.move_on(dearest, observer) }
    }

    /// Returns the moment at which the prices prove the most.
    fn raise_bound(
        &mut self,
        prices: &[u64],
        server: u64,
        observer: &mut impl Observer<Event>,
    ) -> Moment {
        let of_flavour = |class: &Option<usize>| class.map_or(0, |class| prices[class]);
        let prices: Vec<u64> = self.grid.class_of.iter().map(of_flavour).collect();
        let (moment, worth) = bounds::dearest_moment(&self.instance, &prices);
        let server = server.max(1);
        observer.see(|| Event::Bounded { moment, servers: worth as f64 / server as f64 });
        let servers = worth.div_ceil(server.into()) as u64;
        if servers > self.bound.servers {
            self.bound = Bound { servers, moment };
        }
        moment
    }

    fn move_on(&mut self, dearest: Moment, observer: &mut impl Observer<Event>) {
        if self.simplex.objective() > self.busiest.servers {
            self.busiest = self.solution();
        }
        self.current += 1;
        if !self.moments.contains(&dearest) {
            self.moments.insert(self.current, dearest);
        }
        observer.see(|| Event::Moved(self.moments.get(self.current).copied()));
        self.ask_for_current_moment();
    }

    fn ask_for_current_moment(&mut self) {
        let Some(&moment) = self.moments.get(self.current) else { return };
        for (class, vms) in self.grid.running(&self.instance, moment).iter().enumerate() {
            self.simplex.set_right_side(class, vms.len() as f64);
        }
    }

    fn add(&mut self, pattern: Pattern) {
        let entries = pattern.iter().enumerate().filter(|&(_, &count)| count > 0);
        self.simplex.add_column(1.0, entries.map(|(class, &count)| (class, count.into())));
        self.patterns.push(pattern);
    }

    fn solution(&self) -> Solution {
        let used = self.simplex.solution().into_iter();
        Solution {
            moment: self.moments[self.current],
            servers: self.simplex.objective(),
            patterns: used
                .map(|(column, servers)| (self.patterns[column].clone(), servers))
                .collect(),
        }
    }
}

/// The moments with the most cores, the most memory, and the most VMs of each class: one that packs
/// badly can set the bound where total demand is not at its peak.
fn peaks(instance: &Instance, grid: &Grid) -> Vec<Moment> {
    // For each class: how many run, the most so far, and when that was.
    let mut counts = vec![(0, 0, 0); grid.classes.len()];
    for (vm, starts) in instance.changes() {
        let Some(class) = grid.class_of[instance.vm(vm).flavour()] else { continue };
        let (running, most, moment) = &mut counts[class];
        *running += if starts { 1 } else { -1 };
        if running > most {
            (*most, *moment) = (*running, instance.vm(vm).span.first);
        }
    }
    let of_resources = bounds::by_resource(instance).map(|peak| peak.moment);
    let mut moments = Vec::new();
    for moment in of_resources.into_iter().chain(counts.into_iter().map(|(.., moment)| moment)) {
        if !moments.contains(&moment) {
            moments.push(moment);
        }
    }
    moments
}

fn in_servers(price: &u64) -> f64 {
    *price as f64 / SERVER as f64
}
