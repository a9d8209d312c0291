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
