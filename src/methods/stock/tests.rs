use crate::methods::tests::contract::{check_contract, frame, seek, timeline};
use crate::scene::Stage;
use crate::{Scenario, Setup, Solution};

#[test]
fn both_solvers_keep_the_contract() {
    for solver in ["ffd", "auto"] {
        for instance in [
            "generator=order&n=30",
            "stock=2.4::12.5,3:1:9,0.9:1:0&kerf=0.003&trim=0.01&items=1.15x3,0.764x4,0.3",
            "stock=10:2&items=7,6,5,5,4,11&partial=on",
            "stock=18&items=9x3,7x3,6x5,4x3",
        ] {
            check_contract(&format!("#problem=stock&solver={solver}&{instance}"), 32);
        }
    }
}

#[test]
fn decimals_add_up_exactly_with_kerf_and_trim() {
    // Three pieces, two cuts between them and two trims take exactly 0.36.
    let cost = |length: f64| {
        let setup = Setup::stock([(length, None, 0.7), (0.14, None, 0.35)], [0.1; 3])
            .set("kerf", 0.01)
            .set("trim", 0.02);
        let outcome = setup.scenario().unwrap().solve(None).unwrap();
        assert!(outcome.optimal());
        outcome.figures()[0].clone()
    };
    assert_eq!([cost(0.36), cost(0.359)], ["0.7", "1.05"]);
}

#[test]
fn short_stock_is_refused_by_name_and_planned_when_asked() {
    let solve =
        |more: &str| Scenario::from_link(&format!("#stock=10:1:0&items=6,6,4{more}"))?.solve(None);
    let refusal = solve("").err().unwrap().to_string();
    assert!(
        refusal.contains("1 piece of 6 is left uncut") && refusal.contains("partial"),
        "{refusal}"
    );
    let plan = solve("&partial=on").unwrap();
    // Its cost of 0 is no optimum, since the order is not cut.
    assert_eq!((plan.objective(), plan.optimal(), plan.uncut()), (0, false, vec![1]));
    assert!(
        plan.warnings()[0].contains("left uncut")
            && plan.cut_plan().unwrap().contains("left uncut")
    );
    assert!(matches!(plan.solution(), Solution::Bars(bars) if bars[0].pieces == [0, 2]));
}

#[test]
fn every_bar_of_a_fractional_plan_is_worth_its_cost_and_surcharge() {
    let mut timeline = timeline("#stock=10::10,12:2:6&items=7x9,6x3,4x2");
    seek(&mut timeline, 50);
    let (Stage::Bars(bars), instance) =
        (frame(&timeline, "open=prices").stage, timeline.run.scenario.instance.stock())
    else {
        panic!("it shows no bars")
    };
    let prices = bars.prices.unwrap();
    assert!(prices.surcharges[1] > 0.0 && !bars.rows.is_empty());
    for row in bars.rows {
        let worth: f64 =
            row.pieces.iter().map(|&piece| prices.of(instance.pieces.size(piece))).sum();
        assert!(
            (worth - instance.kinds[row.kind].cost as f64 - prices.surcharges[row.kind]).abs()
                < 1e-6
        );
    }
}
