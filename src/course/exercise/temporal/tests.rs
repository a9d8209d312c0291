use proptest::prelude::*;

use super::Task;
use crate::base::Pairs;
use crate::course::assignment::paper::{self, Side};
use crate::course::exercise::{Marking, Verdict, check, mark, model, similar};
use crate::course::hand::Hosting;
use crate::course::marks::Table;
use crate::problem::Packing;
use crate::run::{Run, Scenario, link};

const POLICIES: [&str; 5] = ["ff", "bf", "wf", "balance", "consolidate"];
const SERVERS: &str = "problem=temporal&node-cores=8&node-memory=16&large-above=8";
/// First Fit spreads the two small VMs' cores so that the large one needs a second server.
const THREE: &str = "vms=3:4:0:9,3:4:1:9,8:12:2:6";

fn task(keys: &str) -> Pairs {
    link::parse(&format!("{SERVERS}&exercise={keys}")).unwrap()
}

fn marked(keys: &str) -> Marking {
    mark(&task(keys), None).unwrap()
}

fn answered(pairs: &Pairs) -> Pairs {
    let mut answered = pairs.clone();
    answered.overlay(&model(pairs).unwrap().answer);
    answered
}

#[test]
fn a_wrong_place_gets_its_reason_and_places_that_a_policy_rates_alike_are_all_right() {
    let with =
        |policy: &str, hand: &str| marked(&format!("trace&solver={policy}&{THREE}&hand={hand}"));
    assert_eq!([with("ff", "1:0,1:0,2").mark, with("wf", "1:0,1:1,1").mark], [1.0, 1.0]);
    assert_eq!(with("ff", "1:0,1:1,1").mark, 1.0 / 3.0);
    assert!(with("bf", "1:0,1:1").reason.contains("least room: 62.5%"));
    assert!(
        with("ff", "1:0,1:0,1").reason.contains("At time 2, node 0 of server 1 has 2 cores free")
    );
    assert!(with("ff", "1:0,0,2").reason.contains("VM 2 is next"));
    // The first VM has left, so both nodes are empty.
    let tied = |policy: &str| {
        marked(&format!("trace&solver={policy}&vms=2:4:0:1,2:4:1:2&hand=1:0,1:1")).mark
    };
    assert_eq!(POLICIES.map(tied), [0.5, 1.0, 1.0, 1.0, 1.0]);
}

#[test]
fn each_policy_earns_1_for_its_own_placement() {
    for (policy, seed) in
        POLICIES.into_iter().flat_map(|policy| (0..8).map(move |seed| (policy, seed)))
    {
        let link = format!(
            "problem=temporal&exercise=trace&solver={policy}&generator=day&n=60&instance-seed={seed}"
        );
        let scenario = Scenario::from_link(&link).unwrap();
        let mut run = Run::new(&scenario).unwrap();
        while run.step() {}
        let Packing::Temporal(packing) = run.outcome().unwrap().packing else { panic!() };
        let hand =
            Hosting { instance: scenario.instance.temporal(), places: packing.places }.write();
        assert_eq!(
            mark(&link::parse(&link).unwrap().with("hand", hand), None).unwrap().mark,
            1.0,
            "{link}"
        );
    }
}

#[test]
fn a_server_too_many_earns_under_half_and_an_overfull_node_nothing() {
    let with = |hand: &str| marked(&format!("optimal&{THREE}&hand={hand}")).mark;
    assert_eq!(
        ["1:1,1:0,1", "3:0,3:1,3", "1:0,1:0,2", "1:0,1:0,1", "1:0,1:1"].map(with),
        [1.0, 1.0, 0.25, 0.0, 0.0]
    );
}

#[test]
fn only_the_time_and_the_resource_that_force_the_bound_prove_it() {
    // From 3 until 5 the VMs need 18 cores, and a server has 16.
    let with =
        |answer: &str| marked(&format!("bound&vms=6:4:0:5,6:4:1:9,6:4:3:9&bound={answer}")).mark;
    let answers = [
        "2&reason=cores&moment=3",
        "2&reason=cores&moment=4.5",
        "2&reason=cores&moment=5",
        "2&reason=memory&moment=3",
        "1&reason=cores&moment=0",
        "2&reason=cores",
    ];
    assert_eq!(answers.map(with), [1.0, 1.0, 0.0, 0.0, 0.25, 0.0]);
}

#[cfg(feature = "code")]
#[test]
fn a_policy_has_to_beat_first_fit_in_servers_or_in_waiting() {
    for (fleet, figure) in
        [("", "below 2 servers"), ("&servers=1", "below a total wait of 7 time units")]
    {
        let with = |example: &str| marked(&format!("rule&{THREE}{fleet}&code=example:{example}"));
        assert_eq!([with("vm-first-fit").mark, with("vm-consolidate").mark], [0.0, 1.0]);
        assert!(with("vm-first-fit").prompt.contains(figure), "{}", with("vm-first-fit").prompt);
    }
    assert_eq!(marked("rule&vms=6:4:0:5,6:4:1:9").verdict, Verdict::Impossible);
    assert!(check(&task("rule&vms=6:4:0:5,6:4:1:9")).is_err());
}

#[test]
fn a_drawn_exercise_is_worth_setting_and_prints_with_its_key() {
    let kinds = POLICIES.map(|policy| format!("trace&solver={policy}"));
    for kind in kinds.iter().map(String::as_str).chain(["optimal", "bound"]) {
        for (seed, nodes) in (0..4).zip(["", "&nodes=1"].into_iter().cycle()) {
            // With one node a server, there is nothing to balance.
            let nodes = if kind.ends_with("balance") { "" } else { nodes };
            let pairs = similar::another(&task(&format!("{kind}&{THREE}{nodes}")), seed).unwrap();
            assert!(Task::read(&pairs).unwrap().is_telling(), "{}", link::write(&pairs));
            assert!(
                [Side::Sheet, Side::Key]
                    .iter()
                    .all(|&side| paper::print(&pairs, side, None).is_ok())
            );
        }
    }
}

#[test]
fn a_name_has_the_same_vms_in_every_release_and_no_others_will_do() {
    let set = task(&format!("optimal&{THREE}&set=7"));
    let [ada, alan] = ["Ada", "Alan"].map(|name| similar::for_student(&set, name).unwrap());
    assert_eq!(
        mark(&answered(&alan).with("student", "Ada"), Some(&set)).unwrap().verdict,
        Verdict::OtherTask
    );
    assert_eq!(
        ada.get("vms"),
        Some("4:8:0:6,2:8:1:7,4:4:3:9,4:8:5:13,6:4:5:9,4:16:5:13,8:12:6:10,2:8:7:15")
    );
}

#[test]
fn a_bad_exercise_names_its_key() {
    for (keys, key) in [
        ("crossover", "exercise"),
        ("trace&solver=gga", "solver"),
        ("trace&solver=ff&order=random", "order"),
        ("optimal&servers=2", "servers"),
        ("optimal&hand=1", "hand"),
        ("optimal&hand=0,0,1:0", "hand"),
        ("bound&bound=1&reason=cores&moment=noon", "moment"),
    ] {
        assert_eq!(
            mark(&task(&format!("{keys}&{THREE}")), None).unwrap_err().key(),
            Some(key),
            "{keys}"
        );
    }
}

#[cfg(feature = "code")]
proptest! {
    #![proptest_config(crate::base::seeded!(200))]

    #[test]
    fn the_model_answer_earns_1_from_any_of_its_steps(
        kind in proptest::sample::select(&["trace&solver=ff", "trace&solver=bf", "trace&solver=wf", "trace&solver=balance", "trace&solver=consolidate", "optimal", "bound", "rule", "rule", "rule&servers=2"][..]),
        nodes in proptest::sample::select(&["", "", "&nodes=1"][..]),
        vms in proptest::collection::vec((1..8_u32, 1..16_u32, 0..8_u32, 0..9_u32), 2..13),
        set in proptest::option::weighted(0.2, 0..1000_u32),
    ) {
        let vm = |&(cores, memory, start, life): &(u32, u32, u32, u32)| match life {
            8 => format!("{cores}.5:{memory}:{start}:"),
            _ => format!("{cores}:{memory}:{start}:{}", start + life),
        };
        let mut given = task(&format!("{kind}{nodes}&vms={}", Vec::from_iter(vms.iter().map(vm)).join(",")));
        set.inspect(|set| given.set("set", set.to_string()));
        if let Err(error) = check(&given) {
            prop_assert!(kind.starts_with("rule"), "{}", error);
            return Ok(());
        }
        let own = if set.is_some() { similar::for_student(&given, "Ada").unwrap() } else { given.clone() };
        let table = Table::mark(link::write(&answered(&own)).as_bytes(), Some(&given));
        prop_assert_eq!(table.unwrap().rows[0].mark, Some(1.0), "{}", link::write(&answered(&own)));
        for (hand, _) in model(&own).unwrap().steps {
            let begun = own.clone().with("hand", hand);
            prop_assert_ne!(mark(&begun, None).unwrap().verdict, Verdict::Wrong, "{}", link::write(&begun));
            prop_assert_eq!(mark(&answered(&begun), None).unwrap().mark, 1.0);
        }
    }
}
