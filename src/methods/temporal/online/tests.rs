use crate::evolution::Birth;
use crate::methods::tests::contract::{check_contract, explain, frame, seek, timeline};
use crate::run::{Outcome, Run, Scenario};

/// The two small VMs fill node 0, so the large one has to wait although half the server is free.
const BLOCKED: &str = "node-cores=8&node-memory=16&servers=1&vms=4:4:0:6,4:4:1:9,4:12:2:5,1:1:3:4";

const INSTANCES: [&str; 7] = [
    BLOCKED,
    "generator=day&n=24",
    "generator=day&n=24&servers=2",
    "generator=day&n=16&nodes=1&mix=3",
    "generator=cloud&n=300&days=1&heavy=0.8&servers=1",
    "node-cores=2.5&servers=1&vms=1.5:11:0.5:,0.25:0:1:1,2.5:3:0:2.25:1,2:7:1::2",
    "nodes=1&node-cores=100&vms=60:0:1:5,55:0:2:6,70:0:7:9,30:0:7:12",
];

fn link(solver: &str, instance: &str) -> String {
    format!("#problem=temporal&solver={solver}&{instance}")
}

fn solve(solver: &str, instance: &str) -> crate::base::Result<Outcome> {
    Run::new(&Scenario::from_link(&link(solver, instance))?)?.solve(None)
}

fn json(solver: &str, instance: &str) -> serde_json::Value {
    serde_json::from_str(&solve(solver, instance).unwrap().to_json(0.0)).unwrap()
}

#[test]
fn every_policy_keeps_the_contract() {
    let own = cfg!(feature = "code").then_some("rule&code=example:vm-most-cores");
    for solver in ["ff", "bf", "wf", "balance", "consolidate", "auto"].into_iter().chain(own) {
        INSTANCES.iter().for_each(|instance| check_contract(&link(solver, instance), 24));
    }
}

#[test]
fn on_a_fixed_fleet_the_objective_is_the_sum_of_the_waits_in_the_users_unit() {
    // The large VM waits for the first to leave, and the last may not overtake it.
    let whole = json("ff", &format!("{BLOCKED}&time-unit=min"));
    let waits =
        Vec::from_iter(whole["packing"].as_array().unwrap().iter().map(|one| &one["waited"]));
    assert_eq!(waits, [0, 0, 4, 3]);
    assert_eq!((&whole["objective"], &whole["optimal"]), (&7.into(), &false.into()));
    assert_eq!((&whole["server_time"], &whole["server_hours"]), (&9.0.into(), &0.15.into()));
    assert_eq!(json("consolidate", BLOCKED)["objective"], 0);

    let halves = json("ff", "nodes=1&servers=1&vms=40:1:0:1.5,40:1:0.25:2");
    assert_eq!([&halves["objective"], &halves["packing"][1]["waited"]], [1.25, 1.25]);
}

#[test]
fn a_solver_that_places_out_of_order_is_refused_on_a_fixed_fleet() {
    for solver in ["ff&order=size", "gga", "cg"] {
        assert_eq!(solve(solver, BLOCKED).err().unwrap().key(), Some("servers"));
    }
    for (key, value) in
        [("servers", "0"), ("servers", "2.5"), ("nodes", "3"), ("time-unit", "ages")]
    {
        assert_eq!(
            solve("ff", &format!("{key}={value}&vms=1:1:0:1")).err().unwrap().key(),
            Some(key)
        );
    }
}

#[test]
fn the_story_of_a_wait_says_that_the_room_is_there_but_in_pieces() {
    let mut timeline = timeline(&link("ff", BLOCKED));
    seek(&mut timeline, 3);
    let story = explain(&timeline, Birth { step: 3, number: 0 }).unwrap();
    let told: String = story.moves.iter().map(|one| format!("{} ", one.sentence)).collect();
    for words in [
        "At time 2, node 0 of server 1 has 0 cores free, and VM 3 needs 2 cores there.",
        "The fleet has 8 cores and 24 GB free, but no server has room for half of it on both nodes.",
        "By time 6, the leaving of 1 VM has made room",
    ] {
        assert!(told.contains(words), "{told}");
    }
    assert!(
        frame(&timeline, "").caption.text.to_string().starts_with("After waiting 4 time units")
    );
}

#[test]
fn on_the_lessons_traces_consolidate_waits_less_than_first_fit_in_nearly_every_seed() {
    let wins = (101..=130).filter(|seed| {
        let trace = format!("generator=services&servers=3&instance-seed={seed}");
        let [own, first] =
            ["consolidate", "ff"].map(|solver| solve(solver, &trace).unwrap().objective());
        own < first
    });
    assert!(wins.count() >= 25);
}

#[test]
fn the_mix_of_a_generator_sets_the_memory_for_each_core() {
    let memory_a_core = |mix: u32| {
        let scenario =
            Scenario::from_link(&link("ff", &format!("generator=cloud&heavy=0&mix={mix}")));
        let instance = scenario.unwrap().instance.temporal();
        let total = |of: usize| {
            instance.vms.iter().map(|vm| instance.flavours[vm.flavour()].demand[of]).sum::<u64>()
        };
        total(1) as f64 / total(0) as f64
    };
    assert!(
        [1, 2, 4].into_iter().all(|mix| (memory_a_core(mix) / f64::from(mix) - 1.0).abs() < 0.25)
    );
}

#[cfg(feature = "code")]
mod own_code {
    use super::*;
    use crate::base::Pairs;

    fn with_code(source: &str, instance: &str) -> crate::base::Result<Outcome> {
        let code = crate::run::link::write(&Pairs::default().with("code", source));
        solve(&format!("rule&{}", &code[1..]), instance)
    }

    #[test]
    fn the_examples_give_the_places_of_the_policies_that_they_are_named_after() {
        for (example, solver) in [("vm-first-fit", "ff"), ("vm-consolidate", "consolidate")] {
            for instance in INSTANCES.into_iter().chain(["generator=cloud&n=1500&heavy=0.5"]) {
                let own = json(&format!("rule&code=example:{example}"), instance);
                assert_eq!(own["packing"], json(solver, instance)["packing"], "{instance}");
            }
        }
    }

    #[test]
    fn the_code_sees_the_traces_own_units_and_an_end_only_if_lifetimes_are_known() {
        let source = "def place(vm, servers, options):\n    if servers:\n        fail(vm, servers, options)\n";
        let seen = |more: &str| {
            let instance = format!("node-cores=8&node-memory=16&vms=3:12:0:9,0.5:11:2:7.5{more}");
            with_code(source, &instance).err().unwrap().to_string()
        };
        let vm = r#"{"cores": 0.5, "memory": 11, "large": True, "time": 2"#;
        assert!(
            seen("").contains(&format!("{vm}}} [[(6.5, 10), (6.5, 10)]] [(0, 0)]")),
            "{}",
            seen("")
        );
        assert!(seen("&lifetimes=known").contains(&format!("{vm}, \"end\": 7.5}}")));
    }

    #[test]
    fn a_wrong_answer_is_named_and_none_opens_a_server_only_where_one_can_be_had() {
        let returning = |value: &str, instance| {
            with_code(&format!("def place(vm, servers, options):\n    return {value}\n"), instance)
        };
        let free = "vms=1:1:0:5,1:1:0:5";
        assert_eq!(returning("None", free).unwrap().objective(), 2);
        for (value, instance, words) in [
            ("None", BLOCKED, "this fleet is fixed"),
            ("2", BLOCKED, "from 0 to 1."),
            ("-1", BLOCKED, "from 0 to 1."),
            ("options[0]", BLOCKED, "not the option itself"),
            ("True", BLOCKED, "not a bool"),
            ("0", free, "`options` is empty"),
        ] {
            let error = returning(value, instance).err().unwrap();
            assert!(error.to_string().contains(words) && error.line() == Some(2), "{error}");
        }
    }
}
