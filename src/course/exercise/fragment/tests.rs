use proptest::prelude::*;

use super::{Task, optimal};
use crate::base::Pairs;
use crate::course::assignment::paper::{self, Side};
use crate::course::exercise::{Marking, Verdict, check, mark, model, similar};
use crate::course::marks::Table;
use crate::run::link;
use crate::scene::{Note, Spot};

const KINDS: [&str; 4] = ["trace", "optimal", "bound", "crossover"];

fn task(keys: &str) -> Pairs {
    link::parse(&format!("problem=fragment&exercise={keys}")).unwrap()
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
fn the_greedy_method_settles_pairs_and_then_spends_slack_before_it_cuts() {
    // 6 + 4 fills a bin. The slack of 2 ends the 8's bin, so the second 7 is cut.
    let keys = "trace&capacity=10&items=8,6,7,4,7,6";
    assert_eq!(answered(&task(keys)).get("hand"), Some("2,1,3,1,3:3/4:4,4"));
    let with = |hand: &str| marked(&format!("{keys}&hand={hand}"));
    assert_eq!(with("4,2,1,2,1:3/3:4,3").mark, 1.0, "the bins may have any numbers");
    assert!(with("1").reason.contains("6 + 4 still does"));
    assert_eq!([with("0,1"), with("2,1,3,1,3:3")].map(|own| own.verdict), [Verdict::Unfinished; 2]);
    let cut_too_soon = with("2,1,2:2,1");
    assert_eq!((cut_too_soon.mark, cut_too_soon.verdict), (0.5, Verdict::Wrong));
    assert!(
        cut_too_soon.reason.contains("is enough to leave that empty"),
        "{}",
        cut_too_soon.reason
    );
    assert!(with("2,1,3,1,4").reason.contains("too little to leave that empty"));
}

#[test]
fn a_packing_with_a_cut_too_many_earns_under_half_and_an_unfinished_one_nothing() {
    let with = |hand: &str| marked(&format!("optimal&capacity=10&items=7,7,6&hand={hand}")).mark;
    assert_eq!(
        ["1,1:3/2:4,2", "1,2,1:3/2:3", "1:5/2:2,1:5/2:2,2", "1,2,1:3", "1,1,2"].map(with),
        [1.0, 1.0, 1.0 / 3.0, 0.0, 0.0]
    );
}

#[test]
fn a_bound_earns_nothing_beyond_its_reason() {
    // Four 7s in three bins: one is over, and no 7 can stand alone, so there is a single block.
    let with = |answer: &str| marked(&format!("bound&capacity=10&items=7x4&{answer}")).mark;
    let answers = [
        "2&reason=spare",
        "2&reason=triples",
        "2&reason=large",
        "1&reason=large",
        "3&reason=spare",
    ];
    assert_eq!(answers.map(|answer| with(&format!("bound={answer}"))), [1.0, 1.0, 0.0, 0.25, 0.0]);
}

#[test]
fn blocks_are_offered_as_the_student_is_told() {
    for seed in 0..30 {
        let pairs = similar::another(&task("crossover&capacity=40&items=9x11"), seed).unwrap();
        let parents = mark(&pairs, None).unwrap().parents.unwrap();
        let score = |spot: Spot| match parents.group(spot).note {
            Some(Note::Score(score)) => score,
            _ => panic!("a drawn exercise has no settled block"),
        };
        let lengths = [0, 1].map(|parent| parents.rows[parent].groups.len());
        let pairs_left = lengths[0].min(lengths[1]);
        let alone =
            |parent: usize| (0..lengths[parent] - pairs_left).map(move |at| Spot(parent, at));
        let mut told = Vec::from_iter(alone(0).chain(alone(1)));
        for left in (1..=pairs_left).rev() {
            let [a, b] = [0, 1].map(|parent| Spot(parent, lengths[parent] - left));
            told.extend(if score(b) < score(a) { [b, a] } else { [a, b] });
        }
        let offers = Task::read(&pairs).unwrap().birth().unwrap().offers;
        assert_eq!(Vec::from_iter(offers.iter().map(|offer| offer.0)), told);
    }
}

#[test]
fn a_drawn_exercise_is_worth_setting_and_prints_with_its_key() {
    for (kind, seed) in KINDS.into_iter().flat_map(|kind| (0..6).map(move |seed| (kind, seed))) {
        let like = ["capacity=10&items=7x4", "capacity=50&items=9x12", "capacity=2.5&items=1x30"];
        let pairs =
            similar::another(&task(&format!("{kind}&{}", like[seed % 3])), seed as u64).unwrap();
        assert!(Task::read(&pairs).unwrap().is_telling(), "{}", link::write(&pairs));
        assert_eq!(mark(&pairs, None).unwrap().verdict, Verdict::Blank);
        assert!(
            [Side::Sheet, Side::Key]
                .iter()
                .all(|&side| paper::print(&pairs, side, Some(2)).is_ok())
        );
    }
}

#[test]
fn a_name_has_the_same_items_in_every_release_and_no_others_will_do() {
    let items = KINDS.map(|kind| {
        let set = task(&format!("{kind}&capacity=20&items=13,9,4,12,7,6,15,10&set=7"));
        let [ada, alan] = ["Ada", "Alan"].map(|name| similar::for_student(&set, name).unwrap());
        let copied = mark(&answered(&alan).with("student", "Ada"), Some(&set)).unwrap();
        assert_eq!(copied.verdict, Verdict::OtherTask);
        ada.get("items").unwrap().to_owned()
    });
    assert_eq!(
        items,
        [
            "6,12,7,15,10,10,7,10",
            "6,13,9,13,12,17,14,9",
            "14,8,16,10,13,12,8,14",
            "25,11,17,23,26,14,18,20,9"
        ]
    );
}

#[test]
fn a_typed_link_that_lost_a_piece_gets_no_mark() {
    let row = |hand: &str| {
        let text =
            format!("#problem=fragment&exercise=optimal&capacity=10&items=7,7,6&hand={hand}");
        Table::mark(text.as_bytes(), None).unwrap().rows[0].mark
    };
    assert_eq!(
        ["1,2,1:3/2:3", "1,2,1:3", "1,2,1", "1,2", "1,2,0"].map(row),
        [Some(1.0), None, None, None, Some(0.0)]
    );
}

#[test]
fn a_bad_exercise_names_its_key() {
    for (keys, key) in [
        ("fool&capacity=10&items=7", "exercise"),
        ("trace&solver=gga&capacity=10&items=7", "solver"),
        ("trace&capacity=10,9&items=7", "capacity"),
        ("optimal&capacity=10&items=7&bins=101", "bins"),
        ("optimal&capacity=10&items=7&hand=2", "hand"),
        ("bound&capacity=10&items=7&bound=0&reason=sum", "reason"),
    ] {
        assert_eq!(mark(&task(keys), None).unwrap_err().key(), Some(key), "{keys}");
    }
}

proptest! {
    #![proptest_config(crate::base::seeded!(240))]

    #[test]
    fn the_model_answer_earns_1_from_any_of_its_steps_and_from_any_wrong_start(
        kind in proptest::sample::select(&KINDS[..]),
        bins in proptest::sample::select(&["9", "12", "20", "12.5", "15&bins=18", "30,9,14,55,40,11,22"][..]),
        sizes in proptest::collection::vec(1..16_u32, 2..13),
        set in proptest::option::weighted(0.2, 0..1000_u32),
        seed in 0..50_u32,
        wrong in proptest::collection::vec(0..2_u32, 2),
    ) {
        let items = Vec::from_iter(sizes.iter().map(u32::to_string)).join(",");
        let mut given = task(&format!("{kind}&capacity={bins}&items={items}&seed={seed}"));
        set.inspect(|set| given.set("set", set.to_string()));
        if let Err(error) = check(&given) {
            prop_assert!(bins.contains(',') || error.message().contains("no crossover"), "{}", error);
            return Ok(());
        }
        let own = if set.is_some() { similar::for_student(&given, "Ada").unwrap() } else { given.clone() };
        let table = Table::mark(link::write(&answered(&own)).as_bytes(), Some(&given));
        prop_assert_eq!(table.unwrap().rows[0].mark, Some(1.0));
        for (hand, _) in model(&own).unwrap().steps {
            let begun = own.clone().with("hand", hand);
            prop_assert_ne!(mark(&begun, None).unwrap().verdict, Verdict::Wrong, "{}", link::write(&begun));
            prop_assert_eq!(mark(&answered(&begun), None).unwrap().mark, 1.0);
        }
        let spoilt = own.clone().with("hand", format!("{},{}", wrong[0], wrong[1]));
        prop_assert_eq!(mark(&answered(&spoilt), None).unwrap().mark, 1.0);
        let read = Task::read(&own).unwrap();
        if read.instance.unequal.is_empty() {
            let best = optimal::solve(&read.instance).0.cuts();
            prop_assert!(read.proofs().iter().all(|proof| proof.0 <= best));
        }
    }
}
