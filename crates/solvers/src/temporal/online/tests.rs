//! Every policy against a plain simulation, which goes tick by tick and tries every node.

use std::sync::Arc;

use proptest::prelude::*;

use super::{Cloud, Policy};
use crate::base::{Item, Random, Silent};
use crate::temporal::auto::Auto;
use crate::temporal::first_fit::{FirstFit, Order};
use crate::temporal::{Fleet, Instance, Packing, Place, Request, Shape, Stranding, Units};

const SHAPE: Shape = Shape { node: [7, 9], large_above: 5, nodes: 2, servers: None };

/// Has odd halves, stated splits, VMs that take no time, and arrivals out of order.
fn random_requests(shape: Shape, count: usize, random: &mut Random) -> Vec<Request> {
    let has_memory = random.below(4) > 0;
    let request = |_| {
        let is_split = [None, None, Some(true), Some(false)][random.below(4)];
        let memory = if has_memory { random.between(1, 9) } else { 0 };
        let most_cores = if shape.splits([0, memory], is_split) { 13 } else { 7 };
        let (cores, start) = (random.between(1, most_cores), random.between(0, 14));
        let end = Some(start + random.between(0, 9));
        Request { demand: [cores, memory], start, end, is_split, ..Request::default() }
    };
    (0..count).map(request).collect()
}

fn instance(shape: Shape, vms: &[[u64; 4]]) -> Arc<Instance> {
    let request = |&[cores, memory, start, end]: &[u64; 4]| Request {
        demand: [cores, memory],
        start,
        end: Some(end),
        ..Request::default()
    };
    Instance::new(shape, Units::default(), &Vec::from_iter(vms.iter().map(request))).into()
}

/// A VM of the plain simulation: its server, its nodes there, and when it started.
type Run = (usize, Vec<usize>, u64);

fn simulate(shape: Shape, requests: &[Request], policy: Policy) -> Vec<Run> {
    let mut order = Vec::from_iter(0..requests.len());
    order.sort_by_key(|&vm| requests[vm].start);
    let life = |vm: usize| requests[vm].end.unwrap() - requests[vm].start;
    let (mut runs, mut now) = (vec![None::<Run>; requests.len()], 0);
    let mut servers = shape.servers.unwrap_or(0);
    for vm in order {
        let Request { demand, start, is_split, .. } = requests[vm];
        let is_large = shape.nodes == 2 && is_split.unwrap_or(demand[1] > shape.large_above);
        let ways = if is_large {
            vec![vec![0, 1]]
        } else {
            (0..shape.nodes).map(|node| vec![node]).collect()
        };
        now = start.max(now);
        let (server, nodes) = loop {
            let free = |server: usize, node: usize, of: usize| {
                let taken = runs.iter().enumerate().filter_map(|(other, run)| {
                    let (on, nodes, since) = run.as_ref()?;
                    let is_there =
                        *on == server && nodes.contains(&node) && now < since + life(other);
                    is_there.then(|| requests[other].demand[of] as f64 / nodes.len() as f64)
                });
                shape.node[of] as f64 - taken.sum::<f64>()
            };
            let fits = |(server, nodes): &(usize, Vec<usize>)| {
                let holds = |&node: &usize| {
                    (0..2)
                        .all(|of| free(*server, node, of) >= demand[of] as f64 / nodes.len() as f64)
                };
                life(vm) == 0 || nodes.iter().all(holds)
            };
            let all =
                (0..servers).flat_map(|server| ways.iter().map(move |way| (server, way.clone())));
            let options = Vec::from_iter(all.filter(fits));
            if !options.is_empty() {
                break plain_choice(policy, shape, options, free);
            } else if shape.servers.is_none() {
                servers += 1;
                break (servers - 1, ways[0].clone());
            }
            now += 1;
        };
        runs[vm] = Some((server, nodes, now));
    }
    runs.into_iter().flatten().collect()
}

/// Each policy in the words of its definition.
fn plain_choice(
    policy: Policy,
    shape: Shape,
    options: Vec<(usize, Vec<usize>)>,
    free: impl Fn(usize, usize, usize) -> f64,
) -> (usize, Vec<usize>) {
    type Way = (usize, Vec<usize>);
    let lowest = |among: &[Way], figure: &dyn Fn(&Way) -> f64| {
        let least = among.iter().map(figure).fold(f64::INFINITY, f64::min);
        among.iter().find(|way| figure(way) == least).unwrap().clone()
    };
    // In 63rds, which floats hold exactly.
    let room = |server, node| (9.0 * free(server, node, 0)).min(7.0 * free(server, node, 1));
    let own_room =
        |(server, nodes): &Way| nodes.iter().map(|&node| room(*server, node)).sum::<f64>();
    let on =
        |(server, _): Way| Vec::from_iter(options.iter().filter(|way| way.0 == server).cloned());
    match policy {
        Policy::Best => lowest(&options, &own_room),
        Policy::Worst => lowest(&options, &|way| -own_room(way)),
        Policy::Balance if shape.nodes == 2 && options[0].1.len() == 1 => {
            let uneven = lowest(&options, &|way| -(room(way.0, 0) - room(way.0, 1)).abs());
            lowest(&on(uneven), &|way| -own_room(way))
        }
        Policy::First | Policy::Balance => options[0].clone(),
        Policy::Consolidate => {
            let cores = |way: &Way| (0..shape.nodes).map(|node| free(way.0, node, 0)).sum();
            lowest(&on(lowest(&options, &cores)), &|way| -free(way.0, way.1[0], 0))
        }
    }
}

fn run(instance: &Arc<Instance>, policy: Policy) -> Cloud {
    let mut cloud = Cloud::new(instance.clone());
    while !cloud.to_come().is_empty() {
        policy.step(&mut cloud).unwrap();
    }
    cloud
}

proptest! {
    #![proptest_config(crate::base::seeded!(1))]

    #[test]
    fn every_policy_equals_a_plain_simulation(
        seed: u64, count in 1..30usize, nodes in 1..=2usize, servers in prop::option::of(1..5usize)
    ) {
        let shape = Shape { nodes, servers, ..SHAPE };
        let requests = random_requests(shape, count, &mut Random::new(seed));
        let instance = Arc::new(Instance::new(shape, Units::default(), &requests));
        for policy in Policy::ALL {
            let (cloud, expected) = (run(&instance, policy), simulate(shape, &requests, policy));
            let packing = cloud.packing();
            let as_run = |vm: Item| {
                let place = packing.place(vm);
                let nodes = place.nodes().map(|node| node % 2).collect();
                (place.server().unwrap(), nodes, instance.vm(vm).start + packing.wait(vm))
            };
            prop_assert_eq!(&Vec::from_iter(Item::all(count).map(as_run)), &expected);
            prop_assert_eq!(packing.check(&instance), Ok(()));
            prop_assert_eq!(cloud.objective(), packing.objective());

            let ticks = expected.iter().zip(&instance.vms).flat_map(|((server, _, start), vm)| {
                (*start..start + vm.lifetime()).map(move |tick| (server, tick))
            });
            let active = std::collections::BTreeSet::from_iter(ticks).len() as u128;
            prop_assert_eq!([cloud.server_time(), packing.server_time(&instance)], [active; 2]);
        }
    }

    #[test]
    fn the_tree_gives_the_places_that_trying_every_server_gives(seed: u64, nodes in 1..=2usize) {
        let (shape, mut random) = (Shape { nodes, ..SHAPE }, Random::new(seed));
        let requests = random_requests(shape, 150, &mut random);
        let instance = Arc::new(Instance::new(shape, Units::default(), &requests));
        let tried = FirstFit::new(Fleet::new(instance.clone()), Order::Arrival, &mut random);
        prop_assert_eq!(Cloud::new(instance).finish().unwrap(), tried.finish());
    }

    #[test]
    fn with_single_nodes_or_stated_splits_no_policy_beats_what_auto_proves(
        seed: u64, count in 1..9usize, nodes in 1..=2usize
    ) {
        let shape = Shape { nodes, ..SHAPE };
        let requests = random_requests(shape, count, &mut Random::new(seed));
        let instance = Arc::new(Instance::new(shape, Units::default(), &requests));
        let mut auto = Auto::new(instance.clone(), seed);
        while auto.stop().is_none() {
            auto.step(&mut Silent);
        }
        prop_assert_eq!(auto.best.check(&instance), Ok(()));
        prop_assert_eq!(auto.lower_bound(), auto.best.objective());
        for policy in Policy::ALL {
            prop_assert!(auto.lower_bound() <= run(&instance, policy).objective());
        }
    }
}

#[test]
fn the_checker_refuses_what_a_fixed_fleet_cannot_do() {
    let shape = Shape { nodes: 1, servers: Some(2), ..SHAPE };
    let instance = instance(shape, &[[4, 1, 0, 5], [4, 1, 1, 3], [1, 1, 2, 9]]);
    let node = |server, node| Place::offered(server, false).nth(node).unwrap();
    let check = |places: [Place; 3], servers, waits: &[u64]| {
        Packing { places: places.into(), servers, waits: waits.into() }.check(&instance)
    };
    let first = [node(0, 0); 3];
    assert_eq!(check(first, 2, &[0, 4, 3]), Ok(()));
    for (result, why) in [
        (check(first, 2, &[0, 3, 3]), "node 0 of server 1 is overfull at 4"),
        (check(first, 2, &[0, 4, 0]), "VM 3 starts before one that arrived earlier"),
        (check(first, 2, &[]), "it has 0 waits for 3 VMs"),
        (check(first, 3, &[0, 4, 3]), "it has 3 servers, and the fleet only 2"),
        (
            check([node(0, 0), node(0, 1), node(0, 0)], 2, &[0; 3]),
            "VM 2 is on a node that its server does not have",
        ),
    ] {
        assert_eq!(result.unwrap_err(), why);
    }
}

#[test]
fn the_checker_holds_a_vm_to_the_split_that_its_trace_states() {
    let request =
        |memory, is_split| Request { demand: [2, memory], is_split, ..Request::default() };
    let requests = [request(8, Some(false)), request(1, Some(true))];
    let instance = Instance::new(SHAPE, Units::default(), &requests);
    let check = |split: [bool; 2], waits: Vec<u64>| {
        let places = split.map(|is_split| Place::offered(0, is_split).next().unwrap()).into();
        Packing { places, servers: 1, waits }.check(&instance)
    };
    assert_eq!(check([false, true], vec![]), Ok(()));
    assert_eq!(check([true, true], vec![]).unwrap_err(), "VM 1 is on the wrong number of nodes");
    assert_eq!(check([false, false], vec![]).unwrap_err(), "VM 2 is on the wrong number of nodes");
    assert!(check([false, true], vec![0, 1]).unwrap_err().contains("not fixed"));
}

#[test]
fn a_waiting_time_that_is_too_large_to_hold_is_refused() {
    let shape = Shape { nodes: 1, servers: Some(1), ..SHAPE };
    let instance = instance(shape, &[[7, 1, 0, 1 << 62]; 5]);
    assert_eq!(Cloud::new(instance).finish().unwrap_err().key(), Some("servers"));
}

#[test]
fn room_is_stranded_only_where_the_other_resource_is_short() {
    // No VM takes more than 1 core for each GB, or more than 2 GB for each core.
    let stranding = Stranding::of(&instance(SHAPE, &[[2, 2, 0, 1], [2, 4, 0, 1]]));
    let within = |free: [i64; 2]| stranding.within(free.map(|all| 2 * all)).map(|half| half / 2);
    assert_eq!(within([7, 9]), [0, 0]);
    assert_eq!(within([5, 0]), [5, 0]);
    assert_eq!(within([5, 1]), [5, 0]);
    assert_eq!(within([5, 2]), [3, 0]);
    assert_eq!(within([2, 9]), [0, 5]);
    assert_eq!(within([1, 1]), [0, 0]);
    let jobs = Stranding::of(&instance(SHAPE, &[[2, 0, 0, 1]]));
    assert_eq!([jobs.within([0, 18]), jobs.within([14, 18])], [[0, 0]; 2]);
}
