use serde::Deserialize;

use super::*;

#[derive(Deserialize)]
struct Reference {
    first: Vec<f64>,
    second: Vec<f64>,
    u: f64,
    p: f64,
    five: [f64; 5],
}

fn is_close(ours: f64, theirs: f64) -> bool {
    (ours - theirs).abs() <= 1e-10 * theirs.abs()
}

#[test]
fn tests_and_quartiles_are_scipys() {
    let all: Vec<Reference> =
        serde_json::from_str(include_str!("../../../tests/fixtures/studies/rank_sum.json"))
            .unwrap();
    assert_eq!(all.len(), 40);
    for Reference { first, second, u, p, five } in all {
        let (ours, reversed) = (rank_sum(&first, &second), rank_sum(&second, &first));
        // For more than eight values on each side, the file has SciPy's normal approximation.
        let mut pooled = [&first[..], &second].concat();
        pooled.sort_by(f64::total_cmp);
        let approximated =
            rank_sum::approximate(u, first.len() as f64, second.len() as f64, &pooled).min(1.0);
        let same_way = if first.len().min(second.len()) > 8 { approximated } else { ours.p_value };
        assert!(
            is_close(same_way, p) && is_close(reversed.p_value, ours.p_value),
            "{ours:?}, not {p}: {first:?} {second:?}"
        );
        assert!(
            is_close(ours.effect * (first.len() * second.len()) as f64, u),
            "{ours:?}, not {u}"
        );
        assert!(
            five_numbers(&first).into_iter().zip(five).all(|(ours, theirs)| is_close(ours, theirs)),
            "{first:?}"
        );
    }
}

#[test]
fn holm_steps_down_and_never_reorders() {
    let adjusted = holm(&[0.04, 0.005, 0.03, 0.6, 0.7]);
    assert!(
        adjusted
            .iter()
            .zip([0.12, 0.025, 0.12, 1.0, 1.0])
            .all(|(&ours, right)| is_close(ours, right)),
        "{adjusted:?}"
    );
}

#[test]
fn with_only_two_values_the_test_is_twice_the_hypergeometric_tail_up_to_a_hundred_seeds() {
    let choose = |all: usize, some: usize| {
        (0..some).map(|nth| (all as f64 - nth as f64) / (nth + 1) as f64).product::<f64>()
    };
    for (seeds, ones) in [(10, [0, 4]), (30, [2, 9]), (50, [11, 20]), (100, [40, 55])] {
        let [first, second] =
            ones.map(|ones| Vec::from_iter((0..seeds).map(|seed| f64::from(seed < ones))));
        let all = ones[0] + ones[1];
        let tail: f64 =
            (0..=ones[0]).map(|own| choose(seeds, own) * choose(seeds, all - own)).sum();
        assert!(
            is_close(rank_sum(&first, &second).p_value, 2.0 * tail / choose(2 * seeds, all)),
            "{seeds}"
        );
    }
    let four_ones = [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0];
    assert!((rank_sum(&[0.0; 10], &four_ones).p_value - 0.087).abs() < 0.0005);
}
