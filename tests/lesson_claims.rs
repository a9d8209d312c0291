//! What the lessons say that a setting causes holds over many seeds, when only that setting changes.

use packscope::study::statistics::rank_sum;
use packscope::{Run, Scenario};

const TRIPLETS: &str = "solver=gga-cgt&generator=triplets&n=120&generations=100";
const ISLANDS: &str =
    "solver=island&generator=triplets&n=36&instance-seed=4&population=20&interval=5";
const PRESSURE: &str =
    "solver=island&islands=1&population=60&generator=triplets&n=36&instance-seed=2";

/// For each seed, the bins and the steps. `varied` is the key that takes the seed.
fn runs(link: &str, varied: &str, seeds: u64) -> [Vec<f64>; 2] {
    let one = |seed: u64| {
        let mut run =
            Run::new(&Scenario::from_link(&format!("#{link}&{varied}={seed}")).unwrap()).unwrap();
        let steps = std::iter::from_fn(|| run.step().then_some(())).count();
        (run.outcome().unwrap().objective() as f64, steps as f64)
    };
    let (bins, steps) = (1..=seeds).map(one).unzip();
    [bins, steps]
}

fn is_lower(one: &[f64], other: &[f64]) -> bool {
    let test = rank_sum(one, other);
    test.effect < 0.5 && test.p_value < 0.05
}

#[test]
fn mutation_does_the_work_and_a_high_crossover_rate_does_harm_but_the_coin_does_not() {
    let [usual, coin, high, uncrossed, unmutated] =
        ["", "crossover=ux", "crossover-rate=0.9", "crossover-rate=0", "mutation-rate=0"]
            .map(|change| runs(&format!("{TRIPLETS}&{change}"), "seed", 12));
    assert!(is_lower(&usual[0], &unmutated[0]) && is_lower(&usual[1], &high[1]));
    assert!(
        !is_lower(&usual[1], &coin[1])
            && !is_lower(&coin[1], &usual[1])
            && !is_lower(&usual[1], &uncrossed[1])
    );
}

#[test]
fn a_ring_beats_islands_that_never_migrate_and_islands_that_always_do() {
    let [ring, never, always] = ["migration=ring", "migration=none", "migration=ring&interval=1"]
        .map(|change| runs(&format!("{ISLANDS}&{change}"), "seed", 60));
    assert!(is_lower(&ring[0], &never[0]) && is_lower(&ring[0], &always[0]));
}

#[test]
fn high_pressure_gets_stuck_and_easing_it_late_does_not_help() {
    let [gentle, harsh, eased] = ["tournament=2", "tournament=60", "tournament=60&tournament@10=2"]
        .map(|change| runs(&format!("{PRESSURE}&{change}"), "seed", 20));
    assert!(is_lower(&gentle[0], &harsh[0]) && is_lower(&gentle[0], &eased[0]));
}

#[test]
fn keeping_options_open_and_refusing_slivers_beat_best_fit_on_most_lists() {
    for (items, better) in
        [(2000, "solver=sum-of-squares"), (300, "solver=rule&code=example:no-slivers")]
    {
        let [own, best_fit] = [better, "solver=bf"].map(|solver| {
            runs(&format!("generator=weibull&n={items}&{solver}"), "instance-seed", 40)
        });
        let count = |order| {
            own[0]
                .iter()
                .zip(&best_fit[0])
                .filter(|(own, other)| own.total_cmp(other) == order)
                .count()
        };
        assert!(count(std::cmp::Ordering::Less) > 20, "{better}");
    }
}
