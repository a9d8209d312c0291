use crate::base::Stop;
use crate::evolution::Birth;
use crate::methods::tests::contract::{check_contract, explain, frame, seek, timeline};
use crate::run::timeline::Timeline;
use crate::run::{Run, Scenario};
use crate::scene::Stage;
use crate::scene::proof::{Fate, Proof, Tree};

/// The LP packs these into exactly five bins, but they need six.
const ABOVE_THE_LP: &str = "capacity=18&items=9x3,7x3,6x5,4x3";

fn finished(link: &str) -> Timeline {
    let mut timeline = timeline(link);
    seek(&mut timeline, 100_000);
    timeline
}

fn tree(timeline: &Timeline, open: &str) -> Tree {
    match &frame(timeline, &format!("open={open}")).stage {
        Stage::Proof(proof) if let Proof::Tree(tree) = &**proof => tree.clone(),
        _ => Tree::default(),
    }
}

#[test]
fn both_solvers_keep_the_contract() {
    for solver in ["auto", "geom-bp", "geom-bp&forbidden=decrement&batch=off&subset-sum=off"] {
        check_contract(&format!("#solver={solver}&{ABOVE_THE_LP}"), 40);
        check_contract(&format!("#solver={solver}&generator=triplets&n=30"), 30);
    }
}

#[test]
fn an_optimum_above_the_lp_is_proved_by_closing_every_node() {
    let timeline = finished(&format!("#solver=geom-bp&{ABOVE_THE_LP}"));
    let outcome = timeline.run.outcome().unwrap();
    assert_eq!((outcome.objective, outcome.lower_bound, outcome.stop), (6, 6, Stop::Exhausted));
    let root = tree(&timeline, "0");
    assert!(root.nodes[root.chosen].account.contains("LP's value is 5."));
    assert!(root.nodes.iter().all(|node| node.fate != Fate::Open));

    let forbidding = root.nodes.iter().find(|node| node.forbids).unwrap();
    let tree = tree(&timeline, &forbidding.number.to_string());
    assert_eq!(tree.nodes[tree.chosen], *forbidding);
    assert_eq!(tree.decided.rows.last().unwrap().title, "Forbidden bins");
}

#[test]
fn every_round_is_told_and_no_two_nodes_share_a_place() {
    for solver in ["auto", "geom-bp&forbidden=decrement"] {
        let timeline = finished(&format!("#solver={solver}&generator=triplets&n=36"));
        for step in 0..=timeline.run.steps {
            let story = explain(&timeline, Birth { step, number: 0 }).unwrap();
            assert!(!story.moves.is_empty(), "step {step} of {solver}");
        }
        let nodes = tree(&timeline, "tree").nodes;
        assert!(nodes.is_sorted_by(|a, b| (a.place.1, a.place.0) < (b.place.1, b.place.0)));
    }
}

#[test]
fn sizes_are_shown_in_the_users_units_without_the_kerf() {
    let timeline = finished("#solver=geom-bp&capacity=1.7&kerf=0.1&items=0.8x3,0.6x3,0.5x5,0.3x3");
    let told = explain(&timeline, Birth { step: 2, number: 0 }).unwrap();
    let prices = &told.moves.iter().find(|one| one.line == "prices").unwrap().sentence.to_string();
    let sizes = ["0.8 costs", "0.6 costs", "0.5 costs", "0.3 costs"];
    assert!(sizes.iter().all(|size| prices.contains(size)), "{prices}");
}

#[test]
fn a_large_order_in_few_lengths_takes_few_rounds() {
    let items = "2350x5003,1870x7001,1430x6007,1210x8009,890x5501,640x7013,415x5020";
    let timeline = finished(&format!("#solver=auto&capacity=6000&items={items}"));
    assert!(timeline.run.outcome().unwrap().optimal() && timeline.run.steps < 100);
}

#[test]
fn geom_bp_refuses_too_many_sizes_and_names_auto() {
    let sizes: Vec<String> = (0..2100).map(|at| (26_000 + 7 * at).to_string()).collect();
    let link = format!("#solver=geom-bp&capacity=100000&items={}", sizes.join(","));
    let error = Run::new(&Scenario::from_link(&link).unwrap()).err().unwrap().to_string();
    assert!(error.contains("2100") && error.contains("auto"), "{error}");
}
