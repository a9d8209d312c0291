//! The solvers' machinery against plain arrays over time, and against exhaustive search.

use std::sync::Arc;

use proptest::prelude::*;

use super::auto::Auto;
use super::cg::ColumnGeneration;
use super::first_fit::{FirstFit, Order};
use super::gga::{Chromosome, Gga, Settings, crossover, mutation, selection};
use super::profile::{Profile, exceeds, minus, plus};
use super::*;
use crate::base::{Item, Random, Silent};

const HORIZON: u64 = 12;
const SHAPE: Shape = Shape { node: [7, 9], large_above: 5, nodes: 2, servers: None };

fn instance(vms: &[[u64; 4]]) -> Arc<Instance> {
    let request = |&[cores, memory, start, end]: &[u64; 4]| Request {
        demand: [cores, memory],
        start,
        end: (end < HORIZON).then_some(end),
        ..Request::default()
    };
    Instance::new(SHAPE, Units::default(), &vms.iter().map(request).collect::<Vec<_>>()).into()
}

/// Has odd halves, VMs that take no time, and VMs that never end.
fn random_instance(count: usize, random: &mut Random) -> Arc<Instance> {
    let mut vm = |_| {
        let memory = random.between(1, 12);
        let cores = random.between(1, if memory > SHAPE.large_above { 11 } else { 7 });
        let start = random.between(0, 6);
        [cores, memory, start, start + random.between(0, 9)]
    };
    instance(&(0..count).map(&mut vm).collect::<Vec<_>>())
}

/// Each node's load at every tick.
struct Plain<'a> {
    instance: &'a Instance,
    nodes: Vec<[Load; HORIZON as usize + 1]>,
}

impl<'a> Plain<'a> {
    fn new(instance: &'a Instance, servers: usize) -> Self {
        Self { instance, nodes: vec![Default::default(); 2 * servers] }
    }

    /// Adds the VM, or with a sign of −1 takes it away. True if its nodes then hold.
    fn add(&mut self, vm: Item, place: Place, sign: i64) -> bool {
        let (life, demand) = (self.instance.vm(vm), self.instance.flavour(vm).demand);
        let halves = demand.map(|amount| sign * 2 * amount as i64 / place.nodes().len() as i64);
        for node in &mut self.nodes[place.nodes()] {
            for load in &mut node[life.start as usize..life.end as usize] {
                *load = plus(*load, halves);
            }
        }
        let limit = SHAPE.node.map(|amount| 2 * amount as i64);
        !self.nodes[place.nodes()].iter().flatten().any(|&load| exceeds(load, limit))
    }

    fn places(&self, vm: Item, servers: usize) -> Vec<Place> {
        let is_large = self.instance.flavour(vm).demand[MEMORY] > SHAPE.large_above;
        (0..servers).flat_map(|server| Place::offered(server, is_large)).collect()
    }

    fn first_fit(&mut self, vm: Item) -> Place {
        let mut places = self.places(vm, self.instance.count()).into_iter();
        places.find(|&place| self.add(vm, place, 1) || !self.add(vm, place, -1)).unwrap()
    }

    /// Whether the VMs from `next` on fit, when `in_use` servers hold the earlier ones.
    fn can_complete(&mut self, next: usize, in_use: usize) -> bool {
        let Some(vm) = Item::all(self.instance.count()).nth(next) else { return true };
        self.places(vm, (in_use + 1).min(self.nodes.len() / 2)).into_iter().any(|place| {
            let in_use = in_use.max(place.server().unwrap() + 1);
            let found = self.add(vm, place, 1) && self.can_complete(next + 1, in_use);
            self.add(vm, place, -1);
            found
        })
    }
}

fn optimum(instance: &Instance) -> u64 {
    (1..).find(|&servers| Plain::new(instance, servers).can_complete(0, 0)).unwrap() as u64
}

fn generated(instance: &Arc<Instance>) -> ColumnGeneration {
    let mut generation = ColumnGeneration::new(instance.clone());
    while !generation.is_complete() {
        generation.step(&mut Silent);
    }
    generation
}

fn first_fit(instance: &Arc<Instance>, order: Order, random: &mut Random) -> Packing {
    FirstFit::new(Fleet::new(instance.clone()), order, random).finish()
}

proptest! {
    #![proptest_config(crate::base::seeded!(1))]

    #[test]
    fn a_profile_equals_a_plain_array_after_every_change(seed: u64) {
        let mut random = Random::new(seed);
        let (mut profile, mut plain, mut held) = (Profile::default(), [[0, 0]; 60], Vec::new());
        let mut draw = |most: i64| {
            let first = random.below(60) as Moment;
            let span = Span { first, end: random.between(first.into(), 60) as Moment };
            (span, [0; 2].map(|_| random.between(0, most as u64) as i64))
        };
        for round in 0..80 {
            let (mut span, mut change) = draw(5);
            if round % 3 == 2 {
                (span, change) = held.swap_remove(span.first as usize % held.len());
            } else {
                held.push((span, minus([0, 0], change)));
            }
            profile.add(span, change);
            for load in &mut plain[span.first as usize..span.end as usize] {
                *load = plus(*load, change);
            }
            prop_assert_eq!((0..60).map(|moment| profile.at(moment)).collect::<Vec<_>>(), plain);
            let (span, limit) = draw(10 + round / 2);
            let first = (span.first..span.end).find(|&at| exceeds(plain[at as usize], limit));
            prop_assert_eq!(profile.first_above(span, limit), first);
        }
    }

    #[test]
    fn first_fit_on_compressed_time_equals_first_fit_on_every_tick(seed: u64, count in 1..40usize) {
        let mut random = Random::new(seed);
        let instance = random_instance(count, &mut random);
        for order in [Order::Arrival, Order::Random, Order::Size] {
            let fit = FirstFit::new(Fleet::new(instance.clone()), order, &mut random);
            let (waiting, mut plain) = (fit.waiting().to_vec(), Plain::new(&instance, count));
            let packing = fit.finish();
            prop_assert_eq!(packing.check(&instance), Ok(()));
            for vm in waiting {
                prop_assert_eq!(packing.place(vm), plain.first_fit(vm));
            }
        }
    }

    #[test]
    fn loads_rebuilt_from_a_packing_refuse_what_a_plain_array_refuses(seed: u64) {
        let mut random = Random::new(seed);
        let instance = random_instance(30, &mut random);
        let mut packing = first_fit(&instance, Order::Random, &mut random);
        packing.places[..5].fill(Place::NOWHERE);
        let mut plain = Plain::new(&instance, packing.servers);
        packing.placed().for_each(|(vm, _)| _ = plain.add(vm, packing.place(vm), 1));
        let fleet = Fleet::of(instance.clone(), packing);
        for vm in Item::all(5) {
            for place in plain.places(vm, fleet.servers()) {
                let refusal = fleet.refusal(vm, place);
                prop_assert_eq!(refusal.is_none(), plain.add(vm, place, 1));
                plain.add(vm, place, -1);
                if let Some(Refusal { node, resource, moment, free, .. }) = refusal {
                    let load = plain.nodes[node][instance.time_of(moment) as usize][resource];
                    prop_assert_eq!(free, instance.capacity()[resource] - load);
                    prop_assert!(free < instance.flavour(vm).share()[resource]);
                }
            }
        }
    }

    #[test]
    fn no_bound_is_above_exhaustive_search_and_auto_equals_it(seed: u64, count in 1..10usize) {
        let instance = random_instance(count, &mut Random::new(seed));
        let (optimum, generation) = (optimum(&instance), generated(&instance));
        let bound = generation.relaxation.bound.servers;
        prop_assert!(bounds::demand(&instance).servers <= bound && bound <= optimum);
        prop_assert_eq!(generation.packing().check(&instance), Ok(()));

        let mut auto = Auto::new(instance.clone(), seed);
        while auto.stop().is_none() {
            auto.step(&mut Silent);
        }
        prop_assert_eq!(auto.best.check(&instance), Ok(()));
        prop_assert_eq!((auto.best.objective(), auto.lower_bound()), (optimum, optimum));
    }

    #[test]
    fn a_child_inherits_whole_servers_and_the_most_used_first(seed: u64) {
        let mut random = Random::new(seed);
        let instance = random_instance(25, &mut random);
        let [a, b] = [0; 2]
            .map(|_| Chromosome::new(first_fit(&instance, Order::Random, &mut random), &instance));
        let child = crossover::cross([&a, &b], &mut Silent);
        let offered = [a.packing.groups(), b.packing.groups()].concat();
        prop_assert!(child.groups().iter().all(|server| offered.contains(server)));
        let clashes = |server: &Vec<Item>| server.iter().any(|&vm| child.place(vm).server().is_some());
        prop_assert!(offered.iter().all(clashes));
        let most = a.utilisation.iter().chain(&b.utilisation).map(|used| used.mean());
        prop_assert_eq!(child.utilisation(&instance)[0].mean(), most.fold(0.0, f64::max));
    }
}

#[test]
fn column_generation_sees_what_total_demand_cannot() {
    // A node holds one VM of four cores, and three cores go to waste.
    let instance = instance(&[[4, 1, 0, 5]; 7]);
    assert_eq!(bounds::demand(&instance).servers, 2);
    assert_eq!(generated(&instance).relaxation.bound.servers, 4);
}

#[test]
fn the_bound_moves_to_a_moment_that_is_no_peak_of_demand() {
    let awkward = |start| [4, 1, start, start + 1];
    let vms = [vec![awkward(0); 3], vec![[1, 1, 0, 1]; 18], vec![awkward(3); 7]].concat();
    let instance = instance(&vms);
    assert_eq!(bounds::by_resource(&instance).map(|peak| instance.time_of(peak.moment)), [0, 0]);
    let bound = generated(&instance).relaxation.bound;
    assert_eq!((bound.servers, instance.time_of(bound.moment)), (4, 3));
}

#[test]
fn the_checker_names_an_overfull_node_and_a_vm_that_is_not_split() {
    let instance = instance(&[[4, 1, 0, 5], [4, 1, 4, 6], [2, 6, 0, 1]]);
    let place = |is_large, nth| Place::offered(0, is_large).nth(nth).unwrap();
    let check = |places: [Place; 3]| {
        Packing { places: places.into(), servers: 1, waits: Vec::new() }.check(&instance)
    };
    assert_eq!(check([place(false, 0), place(false, 1), place(true, 0)]), Ok(()));
    let overfull = check([place(false, 1), place(false, 1), place(true, 0)]);
    assert_eq!(overfull.unwrap_err(), "node 1 of server 1 is overfull at 4");
    let whole = check([place(false, 0), place(false, 1), place(false, 0)]);
    assert_eq!(whole.unwrap_err(), "VM 3 is on the wrong number of nodes");
}

#[test]
fn fitness_is_the_papers_phi() {
    // Over ten ticks, this uses 3/4 of the cores and 1/2 of the memory of one server.
    let instance = instance(&[[14, 12, 0, 5], [7, 6, 5, 10]]);
    let packing = first_fit(&instance, Order::Arrival, &mut Random::new(1));
    let expected = 1.0 / (1.0 + (0.25f64.sqrt() + 0.5f64.sqrt()) / 2.0);
    assert!((Chromosome::new(packing, &instance).fitness - expected).abs() < 1e-12);
}

#[test]
fn selection_follows_the_papers_linear_ranking() {
    let (mut random, mut counts) = (Random::new(1), [0.0; 5]);
    (0..50_000).for_each(|_| counts[selection::select(5, &mut random)] += 1.0 / 50_000.0);
    let eta = 2.0 - 2.0 / 6.0;
    for (position, share) in counts.into_iter().enumerate() {
        let alpha: f64 = (eta - 1.0) / 5.0 * (-2.0 * position as f64 / 4.0 + eta / (eta - 1.0));
        assert!((selection::chance(position, 5) - alpha).abs() < 1e-12);
        assert!((share - alpha).abs() < 0.01);
    }
}

#[test]
fn mutation_empties_k_different_servers_and_the_least_used_first() {
    let used = [0.5, 0.9, 0.1, 0.7, 0.3].map(|share| Utilisation { cores: share, memory: share });
    for k in 0..8 {
        let mut chosen = mutation::choose(&used, k, &mut Random::new(k as u64));
        assert_eq!(chosen.first(), (k > 0).then_some(&2));
        chosen.sort_unstable();
        chosen.dedup();
        assert_eq!(chosen.len(), k.min(5));
    }
}

#[test]
fn the_best_never_worsens_and_the_run_stalls_that_long_after_its_last_gain() {
    let instance = random_instance(60, &mut Random::new(3));
    let mut ga = Gga::new(instance.clone(), Settings { population: 8, k: 3, stall: 40 }, 1);
    let mut last_gain = 7;
    while ga.stop().is_none() {
        let before = ga.best().member.fitness;
        ga.step();
        assert!(ga.best().member.fitness >= before);
        assert_eq!(ga.population.len() as u64, (ga.steps + 1).min(8));
        assert_eq!(ga.newborn().unwrap().chromosome.packing.check(&instance), Ok(()));
        if ga.best().member.fitness > before {
            last_gain = last_gain.max(ga.steps);
        }
    }
    assert!(last_gain > 7);
    assert_eq!((ga.stop(), ga.steps), (Some(crate::base::Stop::Stall), last_gain + 40));
}
