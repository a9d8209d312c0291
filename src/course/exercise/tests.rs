use super::table::Table;
use super::task::Task;
use super::*;
use crate::base::Pairs;
use crate::methods::fit;
use crate::run::{Run, Scenario, link};

const SIX: &str = "#exercise=trace&solver=ffd&capacity=10&items=5,4,4,3,2,2";

fn marked(link: &str) -> Marking {
    mark(&link::parse(link).unwrap(), None).unwrap()
}

fn answered(pairs: &Pairs) -> Pairs {
    let mut answered = pairs.clone();
    answered.overlay(&model(pairs).unwrap().answer);
    answered
}

fn generated() -> Vec<Pairs> {
    let rules = fit::SPECS.iter().map(|spec| spec.name).chain(["full-bin"]);
    let tasks = rules
        .flat_map(|rule| ["trace", "fool"].map(|kind| format!("exercise={kind}&solver={rule}")));
    let tasks =
        tasks.chain(["optimal", "bound", "crossover"].map(|kind| format!("exercise={kind}")));
    let like = |task: String| {
        (0..6).map(move |seed| {
            let instance =
                ["capacity=10&items=1x6", "capacity=50&items=1x9", "capacity=2.5&items=1x14"]
                    [seed as usize % 3];
            similar::another(&link::parse(&format!("{task}&{instance}")).unwrap(), seed).unwrap()
        })
    };
    tasks.flat_map(like).collect()
}

#[test]
fn the_model_answer_of_a_generated_exercise_earns_1_and_an_overfull_or_incomplete_one_does_not() {
    for pairs in generated() {
        let (whole, about) = (answered(&pairs), link::write(&pairs));
        let earns = |pairs: &Pairs| mark(pairs, None).unwrap().mark;
        assert!(similar::is_telling(&Task::read(&pairs).unwrap()), "{about} is trivial");
        assert_eq!((earns(&pairs), earns(&whole)), (0.0, 1.0), "{about}");
        let Some(hand) = whole.get("hand") else { continue };
        let bins = Vec::from_iter(hand.split(','));
        assert!(
            earns(&pairs.clone().with("hand", vec!["1"; bins.len()].join(","))) < 1.0,
            "{about}"
        );
        for (item, bin) in (0..bins.len()).flat_map(|item| [(item, "0"), (item, "1")]) {
            let mut spoilt = bins.clone();
            spoilt[item] = bin;
            let spoilt = pairs.clone().with("hand", spoilt.join(","));
            assert!(bin == "1" || earns(&spoilt) < 1.0, "{about}");
            assert_eq!(
                earns(&answered(&spoilt)),
                1.0,
                "the model goes on from {}",
                link::write(&spoilt)
            );
        }
    }
}

#[test]
fn each_solver_earns_1_for_its_own_packing() {
    for name in fit::SPECS.iter().map(|spec| spec.name).chain(["full-bin"]) {
        for seed in 0..20 {
            let link = format!(
                "#exercise=trace&solver={name}&generator=uniform&n=40&capacity=20&smallest=1&largest=14&instance-seed={seed}"
            );
            let outcome =
                Run::new(&Scenario::from_link(&link).unwrap()).unwrap().outcome().unwrap();
            let crate::problem::Packing::Classic(packing) = outcome.packing else { panic!() };
            let hand = crate::course::hand::Hand::of(
                &Vec::from_iter(packing.bins().map(<[_]>::to_vec)),
                40,
            );
            assert_eq!(marked(&format!("{link}&hand={}", hand.write())).mark, 1.0, "{link}");
        }
    }
}

#[test]
fn a_correct_prefix_in_the_rules_order_earns_its_share() {
    let Marking { mark, reason, verdict, .. } = marked(&format!("{SIX}&hand=1,1,2,3,2,2"));
    assert_eq!((mark, verdict), (0.5, Verdict::Wrong));
    assert!(
        reason.contains("The 3 does not go in bin 3") && reason.contains("bin 2 has room"),
        "{reason}"
    );
    assert_eq!(marked(&format!("{SIX}&hand=1,1")).verdict, Verdict::Unfinished);
    assert_eq!(marked(SIX).verdict, Verdict::Blank);
}

#[test]
fn ties_and_the_numbers_of_bins_are_the_students_to_choose() {
    for hand in ["1,1,2,2,2,3", "1,2,1,2,3,2", "3,3,1,1,1,2"] {
        assert_eq!(marked(&format!("{SIX}&hand={hand}")).mark, 1.0, "{hand}");
    }
    let tied = |rule: &str, hand: &str| {
        marked(&format!("#exercise=trace&solver={rule}&capacity=10&items=7,7,2&hand={hand}")).mark
    };
    assert_eq!(
        [tied("bf", "1,2,2"), tied("wf", "1,2,2"), tied("ff", "1,2,2")],
        [1.0, 1.0, 2.0 / 3.0]
    );
}

#[test]
fn full_bin_takes_any_full_bins_but_none_may_be_overlooked() {
    let with = |hand: &str| {
        marked(&format!(
            "#exercise=trace&solver=full-bin&capacity=10&items=6,4,3,3,1,5&hand={hand}"
        ))
    };
    assert_eq!([with("1,1,2,2,2,3").mark, with("2,1,1,1,2,3").mark], [1.0, 1.0]);
    assert!(with("1,2,1,2,2,3").reason.contains("6 + 4 still fills one exactly"));
}

#[test]
fn a_bound_earns_nothing_beyond_its_reason_and_half_at_most_below_the_best() {
    let with = |answer: &str| {
        marked(&format!("#exercise=bound&capacity=100&items=70x3,35x3&{answer}")).mark
    };
    assert_eq!(
        ["bound=5&reason=gaps", "bound=5&reason=sum", "bound=4&reason=sum", "bound=6&reason=gaps"]
            .map(with),
        [1.0, 0.0, 0.4, 0.0]
    );
    for instance in crate::classic::samples::random(300, 9) {
        assert!(
            bound::proofs(&instance)
                .iter()
                .all(|proof| proof.0 <= crate::classic::samples::optimum(&instance))
        );
    }
}

#[test]
fn a_name_has_the_same_instance_in_every_release_and_no_other_will_do() {
    let set = link::parse(&format!("{SIX}&set=7")).unwrap();
    let [ada, again, alan] =
        ["Ada King", " ada  KING", "Alan"].map(|name| similar::for_student(&set, name).unwrap());
    assert_eq!([ada.get("items"), again.get("items")], [Some("3,5,6,7,6,6"); 2]);
    assert_eq!(mark(&answered(&alan), Some(&set)).unwrap().mark, 1.0);
    let copied = mark(&answered(&alan).with("student", "Ada King"), Some(&set)).unwrap();
    assert!(copied.mark == 0.0 && copied.reason.contains("not the items"));
}

#[test]
fn a_table_is_marked_in_order_and_its_names_stay_text() {
    let right = format!("https://example.test/{SIX}&hand=1,1,2,2,2,3&mark=0");
    let easier = "#exercise=trace&solver=ffd&capacity=10&items=5&hand=1";
    let links = [right.trim_end_matches("&mark=0"), "", &right[..40], easier, &right];
    let marks = |text: String| {
        let table = Table::mark(text.as_bytes(), Some(&link::parse(SIX).unwrap())).unwrap();
        assert_eq!(
            Vec::from_iter(table.rows.iter().map(|row| row.mark)),
            [Some(1.0), None, None, Some(0.0), None],
            "{text}"
        );
        assert!(
            table.rows.iter().all(|row| !row.reason.is_empty())
                && table.rows[3].task.ends_with("Items: 5.")
        );
        table.csv()
    };
    marks(links.join("\r\n"));
    marks(format!("Link\n{}\n", links.join("\n")));
    for [header, before, after] in [
        ["name,link\n", "=1+1,\"", "\"\n"],
        ["", "=1+1,", "\n"],
        ["Name;URL;Group\n", "=1+1;", ";2\n"],
        ["link,name\n", "", ",=1+1\n"],
        ["", "", "\t=1+1\n"],
    ] {
        let csv = marks(
            header.to_owned()
                + &String::from_iter(links.map(|link| format!("{before}{link}{after}"))),
        );
        assert_eq!(csv.matches("\n'=1+1,").count(), 5, "{csv}");
    }
}

#[test]
fn a_bad_exercise_names_its_key() {
    for (keys, key) in [
        ("exercise=quiz", "exercise"),
        ("solver=gga-cgt", "solver"),
        ("hand=9", "hand"),
        ("items=1x101", "items"),
        ("set=x", "set"),
    ] {
        assert_eq!(
            mark(&link::parse(&format!("{SIX}&{keys}")).unwrap(), None).unwrap_err().key(),
            Some(key)
        );
    }
}

#[test]
fn a_title_or_a_stray_tab_costs_no_cell_and_no_mark() {
    let link = format!("\"{SIX}&hand=1,1,2,2,2,3\"");
    let text = format!("Week 3\nA\tda,{link},late\nBo,{link},early\n");
    let table = Table::mark(text.as_bytes(), None).unwrap();
    let rows: Vec<Vec<String>> = table.cells().collect();
    assert_eq!(rows[1][..3], ["A\tda", "late", "1"]);
    assert_eq!(rows[2][..3], ["Bo", "early", "1"]);
}
