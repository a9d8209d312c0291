use super::*;
use crate::base::Random;

/// Every multiset of the kinds from `from` on that fits `room`.
fn all_bins(case: &Case, from: usize, room: u64) -> Vec<Vec<usize>> {
    let Some(&size) = case.sizes.get(from) else { return vec![Vec::new()] };
    let with = |count: u64| {
        let rests = all_bins(case, from + 1, room - count * size).into_iter();
        rests.map(move |rest| [vec![from; count as usize], rest].concat())
    };
    (0..=case.counts[from].min(room / size)).flat_map(with).collect()
}

#[test]
fn the_heaviest_bin_is_that_of_a_list_of_all_bins_with_any_table() {
    for seed in 0..600 {
        let mut random = Random::new(seed);
        let capacity = [12, 100, 5000, 1 << 53][random.below(4)];
        let items = Vec::from_iter((0..14).map(|_| random.between(capacity / 12, capacity / 2)));
        let bins = items.iter().sum::<u64>().div_ceil(capacity) + random.between(0, 1);
        let mut case = Case::new(capacity, &items, bins);
        let all = all_bins(&case, 0, case.capacity);
        case.excluded =
            (0..random.below(4)).map(|_| all[random.below(all.len())].clone()).collect();
        let near = |size: &u64| {
            (size / 2 + random.between(0, size / 16 + 1)) * random.between(0, 7).min(1)
        };
        let weights = Vec::from_iter(case.sizes.iter().map(near));
        let sum = |bin: &[usize], values: &[u64]| bin.iter().map(|&kind| values[kind]).sum::<u64>();
        let is_allowed = |bin: &&Vec<usize>| {
            Some(case.capacity - sum(bin, &case.sizes)) <= case.most_waste()
                && case.exclusion(bin).is_none()
        };
        let expected = all
            .iter()
            .filter(is_allowed)
            .map(|bin| sum(bin, &weights))
            .max()
            .filter(|&most| most > 0);
        let found = heaviest(
            &case,
            &weights,
            1,
            &mut Budget { cells: [20, 900, 1 << 17][random.below(3)], ..Budget::CHECKER },
        );
        assert_eq!(
            (found.is_sure, found.bin.map(|bin| bin.0)),
            (true, expected),
            "{case:?} {weights:?}"
        );
    }
}

fn verdict(packing: &str, proof: &str) -> Result<u64, String> {
    let text = format!(r#"{{"packscope-certificate":1,"packing":{packing},"proof":[{proof}]}}"#);
    Certificate::read(text.as_bytes()).map_err(|error| error.to_string())?.check(10, &[6, 6, 6, 1])
}

#[test]
fn a_dishonest_certificate_is_refused_at_the_step_that_fails() {
    let (packing, weights) = ("[[0,3],[1],[2]]", r#"{"weights":[1,0]}"#);
    assert_eq!(verdict(packing, weights), Ok(3));
    for (packing, proof, why) in [
        ("[[0,3],[1],[1]]", weights, "index 1 is packed twice"),
        ("[[0],[1],[2]]", weights, "index 3 is not packed"),
        ("[[0,3],[1,2]]", weights, "bin 2 is overfull"),
        ("[[0,3],[1],[2,4294967296]]", weights, "no item has index"),
        ("[[0],[1],[2],[3]]", weights, "step 1: the items weigh 3"),
        (packing, "", "step 1: the proof ends while"),
        (packing, r#"{"weights":[0,0]}"#, "must weigh from 1"),
        (packing, r#"{"weights":[18446744073709551615,0]}"#, "must weigh from 1"),
        (packing, r#"{"weights":[1]}"#, "1 weights for 2 sizes"),
        (packing, r#"{"weights":[1,-1]}"#, "not a whole certificate"),
        (packing, r#"{"weights":[1.0,0]}"#, "not a whole certificate"),
        (packing, r#"{"suppose":[0]},{"weights":[1,0]}"#, "step 3: the proof ends while"),
        (packing, r#"{"suppose":[0,0]}"#, "overfull"),
        (packing, r#"{"suppose":[1,1]}"#, "not left"),
        (packing, r#"{"suppose":[2]}"#, "no such size"),
        (packing, r#"{"suppose":[]},{"suppose":[]},{"suppose":[]}"#, "step 3: no bin is left"),
        (packing, r#"{"weights":[1,0]},{"weights":[1,0]}"#, "step 2: the proof has ended"),
    ] {
        let found = verdict(packing, proof).unwrap_err();
        assert!(found.contains(why), "{packing} {proof}: {found}");
    }
    assert!(
        Certificate::read(br#"{"packscope-certificate":2}"#)
            .unwrap_err()
            .message()
            .contains("version 2")
    );
}

#[test]
fn a_knapsack_that_is_too_large_proves_nothing() {
    let mut random = Random::new(1);
    let items = Vec::from_iter((0..200).map(|_| random.between(1 << 46, 1 << 47)));
    let load: u64 = items.iter().sum();
    let case = Case::new(load / 5 + 1, &items, 5);
    let steps = [Step::Weights(case.sizes.clone())];
    assert!(refute(case, &steps, Budget::BRIEF).unwrap_err().contains("too large"));
}
