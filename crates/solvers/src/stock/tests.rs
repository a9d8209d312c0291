use std::sync::Arc;

use super::fit::Fit;
use super::{Auto, Instance, Kind, Packing, certify};
use crate::base::{Item, Random, Scale, Stop};
use crate::classic::{self, samples};
use crate::proof::Step;

/// Each kind is a length, a count and a cost. A count of 0 stands for any number.
fn instance(kinds: &[(u64, u64, u64)], sizes: &[u64], kerf: u64, trim: u64) -> Arc<Instance> {
    let kind = |&(length, count, cost): &(u64, u64, u64)| Kind {
        length,
        count: (count > 0).then_some(count),
        cost,
    };
    let longest = kinds.iter().map(|kind| kind.0).chain(sizes.iter().copied()).max().unwrap();
    let sizes = sizes.iter().map(|size| size + kerf).collect();
    let pieces = classic::Instance { kerf, ..classic::Instance::new(longest + kerf, sizes) }.into();
    let kinds = kinds.iter().map(kind).collect();
    Instance {
        pieces,
        kinds,
        trim,
        money: Scale::default(),
        shortest_offcut: None,
        may_be_partial: true,
        rounding: None,
    }
    .into()
}

fn solved(instance: &Instance) -> Auto {
    let mut auto = Auto::new(instance, 1);
    for _ in 0..5000 {
        assert_eq!(auto.packing().check(instance), Ok(()), "{instance:?}");
        if auto.stop().is_some() {
            return auto;
        }
        auto.step();
    }
    panic!("it does not end: {instance:?}");
}

/// Tries every started bar and every kind for each piece. `None` if no plan cuts them all.
fn least_cost(
    own: &Instance,
    sizes: &[u64],
    rooms: &mut Vec<u64>,
    rack: &mut [Kind],
) -> Option<u64> {
    let [size, rest @ ..] = sizes else { return Some(0) };
    let mut costs = Vec::new();
    for bar in 0..rooms.len() {
        if rooms[bar] >= *size {
            rooms[bar] -= size;
            costs.extend(least_cost(own, rest, rooms, rack));
            rooms[bar] += size;
        }
    }
    for at in 0..rack.len() {
        let kind = rack[at];
        let room = (kind.length + own.pieces.kerf).checked_sub(2 * own.trim + size);
        if let Some(room) = room.filter(|_| kind.count != Some(0)) {
            rack[at].count = kind.count.map(|count| count - 1);
            rooms.push(room);
            costs.extend(least_cost(own, rest, rooms, rack).map(|cost| cost + kind.cost));
            rooms.pop();
            rack[at] = kind;
        }
    }
    costs.into_iter().min()
}

#[test]
fn auto_proves_the_optimum_of_brute_force_and_the_rule_never_beats_it() {
    let (mut random, mut short, mut certified) = (Random::new(7), 0, 0);
    for _ in 0..500 {
        let kind = |random: &mut Random| match (random.between(12, 40), random.below(4)) {
            (length, 0) => (length, 1, 0),
            (length, 1) => (length, 0, length),
            (length, _) => (length, random.between(1, 3), random.between(1, 50)),
        };
        let kinds = Vec::from_iter((0..=random.below(4)).map(|_| kind(&mut random)));
        let sizes = Vec::from_iter((0..=random.below(7)).map(|_| random.between(3, 19)));
        let own = instance(&kinds, &sizes, random.between(0, 2), random.between(0, 1));
        let least = least_cost(&own, &own.pieces.sizes, &mut Vec::new(), &mut own.kinds.clone());
        let (auto, by_rule) = (solved(&own), Fit::new(own.clone()).finish());
        assert_eq!(by_rule.check(&own), Ok(()), "{own:?}");
        let Some(least) = least else {
            assert!(auto.is_short() && !auto.is_whole() && !by_rule.uncut.is_empty(), "{own:?}");
            short += 1;
            continue;
        };
        assert_eq!(
            (auto.cost(), auto.lower_bound(), auto.stop()),
            (least, least, Some(Stop::Bound)),
            "{own:?}"
        );
        assert!(own.length_bound().unwrap() <= least, "{own:?}");
        assert!(!by_rule.uncut.is_empty() || by_rule.cost >= least, "{own:?}");

        let (weights, weighed) = certify::weights(&own, least, &mut || true).unwrap();
        assert!(weighed.bound.unwrap() <= least, "{own:?}");
        let check = |plan: &Packing| {
            certify::certificate(vec![Step::Weights(weights.clone())], plan)
                .check_stock(&own.supplies(), &own.pieces.sizes)
        };
        assert_eq!(check(&auto.packing()).is_ok(), weighed.bound == Some(least), "{own:?}");
        assert!(by_rule.cost == least || check(&by_rule).is_err(), "{own:?}");
        certified += usize::from(weighed.bound == Some(least));
    }
    assert!(short > 50 && certified > 200, "{short} and {certified}");
}

#[test]
fn equal_bars_give_the_classic_optimum() {
    for own in samples::random(100, 10) {
        let (bins, length) = (samples::optimum(&own), own.capacity);
        assert_eq!(solved(&instance(&[(length, 0, 3)], &own.sizes, 0, 0)).cost(), 3 * bins);
        // One cheaper bar keeps the classic solver from taking over.
        let auto = solved(&instance(&[(length, 0, 3), (length, 1, 2)], &own.sizes, 0, 0));
        assert_eq!((auto.cost(), auto.lower_bound()), (3 * bins - 1, 3 * bins - 1), "{own:?}");
    }
}

#[test]
fn the_rule_takes_the_best_value_and_then_exchanges_bars() {
    // The long bar is the best value, but the 3 that is left over needs only a short one.
    let plan = Fit::new(instance(&[(4, 0, 5), (10, 0, 10)], &[3, 6, 4], 0, 0)).finish();
    assert_eq!(
        (plan.bars, plan.kinds, plan.cost),
        (samples::packing(&[&[1, 2], &[0]]), vec![1, 0], 15)
    );
}

fn offcuts(own: &Instance) -> Vec<u64> {
    let plan = solved(own).packing();
    plan.each().map(|(kind, items)| own.offcut(kind, own.pieces.load(items))).collect()
}

#[test]
fn of_plans_that_cost_the_same_one_with_a_long_offcut_is_taken() {
    // With the longest piece first, 60 + 35 and 35 + 30 would leave room in both bars.
    assert_eq!(offcuts(&instance(&[(100, 0, 1)], &[60, 35, 35, 30], 0, 0)), [0, 40]);
    assert_eq!(offcuts(&instance(&[(100, 0, 1), (30, 1, 0)], &[50, 30], 0, 0)), [0, 50]);
}

#[test]
fn short_stock_is_used_up_as_far_as_it_goes() {
    let own = instance(&[(10, 2, 1)], &[7, 6, 5, 5, 4, 11], 0, 0);
    let uncut = solved(&own).packing().uncut;
    assert_eq!(uncut, [Item(5), Item(0)]);
}

#[test]
fn the_checker_names_each_fault() {
    let own = instance(&[(10, 1, 3), (6, 0, 2)], &[5, 4, 4], 1, 0);
    let fault = |bars: &[&[u32]], kinds: &[u32], cost| {
        let plan = Packing {
            bars: samples::packing(bars),
            kinds: kinds.to_vec(),
            uncut: Vec::new(),
            cost,
        };
        plan.check(&own).err().unwrap_or_default()
    };
    assert_eq!(fault(&[&[0, 1], &[2]], &[0, 1], 5), "");
    assert_eq!(fault(&[&[0, 1], &[2]], &[0, 1], 4), "its bars cost 5");
    assert_eq!(fault(&[&[0, 1], &[2]], &[0, 0], 6), "bar 2 is not in stock");
    assert_eq!(fault(&[&[0, 1], &[2]], &[1, 0], 5), "bar 1 is empty or too short");
    assert_eq!(fault(&[&[0, 1]], &[0], 3), "piece 3 is missing");
}
