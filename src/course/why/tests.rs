use super::weighing::Weighing;
use super::*;
use crate::proof::Case;
use crate::run::{Run, Scenario};

fn told(link: &str) -> String {
    let scenario = Scenario::from_link(link).unwrap();
    let mut run = Run::new(&scenario).unwrap();
    while run.step() {}
    let bound = run.outcome().unwrap().lower_bound();
    let argument = match find(&scenario.instance, bound).unwrap() {
        Why::Told(argument) => *argument,
        Why::Reckoned(steps) | Why::Weighed(steps, _) => {
            return Vec::from_iter(steps.into_iter().map(|step| step.sentence)).join(" ");
        }
        Why::Proof(steps) => {
            let ([Step::Weights(weights)], own) = (&steps[..], scenario.instance.classic()) else {
                panic!("{steps:?}")
            };
            Weighing::of_proof(Case::new(own.capacity, &own.sizes, bound - 1), weights.clone())
                .argument(&own, None)
        }
    };
    argument.sentences.join(" ")
}

#[test]
fn each_problem_gets_its_simplest_reason_with_the_right_numbers() {
    for (link, parts) in [
        ("#capacity=1&items=0.5,0.4,0.4,0.3,0.2,0.2", ["its own size", "weigh 2.", "1 × 1 = 1."]),
        ("#capacity=10&items=6,6,6,1", ["over half a bin", "weigh 3.", "2 × 1 = 2."]),
        (
            "#capacity=100&items=35x9",
            ["weigh 9.", "than 2. One that weighs so much holds [35 + 35].", "4 × 2 = 8."],
        ),
        (
            "#capacity=100&items=70x3,35x3",
            ["weigh 9.", "none weighs more than 2.", "more than 4 bins"],
        ),
        ("#problem=fragment&capacity=10&items=25,5", ["larger than a bin", "takes 2 cuts", ""]),
        (
            "#problem=temporal&vms=30:8:0:9,30:8:1:9,30:8:2:9",
            ["its cores", "time 2 weigh 90", "80 cores"],
        ),
        ("#problem=temporal&vms=21:8:0:9,21:8:1:9,21:8:2:9", ["flavour", "weigh 1.5", "takes 2"]),
    ] {
        let told = told(link);
        assert!(parts.iter().all(|part| told.contains(part)), "{link}: {told}");
    }
}

#[test]
fn own_weights_prove_what_they_prove_and_an_own_bin_is_judged() {
    let instance = crate::classic::Instance::new(100, vec![70, 70, 70, 35, 35, 35]);
    let case = Case::new(100, &instance.sizes, 4);
    let weighed = |text: &str| Weighing::new(case.clone(), weighing::read(text, &case).unwrap());
    assert_eq!(["1,1", "2, 1", "0,0"].map(|text| weighed(text).proven()), [3, 5, 0].map(Some));
    assert!(weighed("2,1").judge(&instance, &[0, 1]).ends_with("weighs 3, but it is overfull."));
    assert!(weighed("2,1").judge(&instance, &[1, 1]).ends_with("as much as the heaviest."));
    assert!(["1", "1,-1", "1,0.5"].iter().all(|text| weighing::read(text, &case).is_err()));
}

#[test]
fn the_bound_on_cuts_shows_its_arithmetic() {
    for (keys, parts) in [
        (
            "solver=gga&generator=p2&n=40&capacity=100&smallest=20&largest=90&instance-seed=6",
            ["leaves 24 items for 14 bins", "÷ 3 = 10 blocks", "14 − 10 = 4 cuts"],
        ),
        ("capacity=10&items=7,7,6", ["3 such items", "only 2 bins", "3 − 2 = 1 of them"]),
        ("capacity=10&items=7x4", ["enough for no single", "4 − 3 = 1 more", "3 − 1 = 2 cuts"]),
        ("capacity=10&items=17,7,6", ["takes 1 cut", "3 − 2 = 1 of them", "that makes 2"]),
    ] {
        let told = told(&format!("#problem=fragment&{keys}"));
        assert!(parts.iter().all(|part| told.contains(part)), "{keys}: {told}");
    }
}

#[test]
fn the_counts_that_are_told_are_the_solvers_bounds_and_every_bound_can_be_told() {
    use counting::{Counting, Reason};
    for seed in 0..400 {
        let bins = ["20", "9", "31,17,25,40,12,33,28,19,22,36", "12&bins=30"][seed % 4];
        let mut random = crate::base::Random::new(seed as u64);
        let items = Vec::from_iter((0..3 + seed % 11).map(|_| random.between(2, 19).to_string()));
        let link = format!("problem=fragment&capacity={bins}&items={}", items.join(","));
        let instance = Scenario::from_link(&link).unwrap().instance.fragment();
        let counting = Counting::new(&instance);
        let ([oversize, large, pairs, spare, triples], ladder) =
            (Reason::ALL.map(|reason| counting.cuts(reason)), counting.reduction.ladder);
        assert_eq!(
            [oversize, pairs, spare, triples.max(pairs)],
            [ladder.l1, ladder.l2, ladder.l_plus, ladder.l3],
            "{link}"
        );
        assert!(large <= ladder.l0, "{link}");
        assert!((0..=ladder.highest()).all(|bound| !fragments::steps(&instance, bound).is_empty()));
    }
}

#[test]
fn a_bin_that_a_swap_rules_out_is_shown_with_its_swap() {
    let sizes = [&[9; 3][..], &[7; 3], &[6; 5], &[4; 3]].concat();
    let instance = crate::classic::Instance::new(18, sizes);
    let case = Case { excluded: vec![vec![0, 0]], ..Case::new(18, &instance.sizes, 5) };
    // Only the 9s weigh anything, so every bin with a 9 has to be ruled out.
    let told = swapping::step(&case, &[1, 0, 0, 0], 0, &instance).unwrap().sentence;
    assert!(
        told.starts_with("That rules out [9 + 7] too. Such a bin could trade its 7 for a 9"),
        "{told}"
    );
    assert!(told.ends_with("such as [9], [9 + 6], [9 + 4], [9 + 4 + 4]."), "{told}");
    assert_eq!(swapping::step(&case, &[1, 0, 0, 0], 1, &instance), None);
}

#[test]
fn a_cost_is_explained_by_lengths_by_whole_bars_and_by_a_surcharge() {
    // The pieces are 12 long, which 1.2 bars at 10 each would hold.
    let words = told("stock=10&items=4,4,4");
    assert!(
        words.starts_with("Count each piece's length as its weight.")
            && words.contains("less than 20."),
        "{words}"
    );
    // No bar takes two pieces, and only one bar is a bargain.
    let words = told("stock=10::10,11:1:4&items=6x4");
    assert!(
        words.contains("has a surcharge") && words.ends_with("none costs less than 34."),
        "{words}"
    );
}
