use super::task::Task;
use super::{bound, drawing};
use crate::base::{Item, Pairs};
use crate::course::exercise::*;
use crate::course::hand::Hand;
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
        assert!(drawing::is_telling(&Task::read(&pairs).unwrap()), "{about} is trivial");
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
            let hand = Hand::of(&Vec::from_iter(packing.bins().map(<[_]>::to_vec)), 40);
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

#[cfg(feature = "code")]
#[test]
fn a_name_keeps_its_order_of_the_items_unless_no_rule_can_beat_best_fit_on_it() {
    let set = link::parse("#exercise=rule&capacity=10&items=5,4,4,3,2,2&set=7").unwrap();
    let mut redrawn = 0;
    for name in (0..40).map(|number| format!("student {number}")) {
        // This is how release 0.1 drew the items.
        let mut sizes = [2, 2, 3, 4, 4, 5];
        crate::base::Random::new(xxhash_rust::xxh64::xxh64(name.as_bytes(), 7)).shuffle(&mut sizes);
        let items = sizes.map(|size| size.to_string()).join(",");
        let own = similar::for_student(&set, &name).unwrap();
        let old = own.clone().with("items", items.as_str());
        // The items fit two bins, so Best Fit can be beaten if it takes three.
        let was_solvable = Task::read(&old).unwrap().beat == 3;
        assert_eq!(own == old, was_solvable, "{name}");
        assert_eq!(mark(&old, Some(&set)).unwrap().verdict == Verdict::Impossible, !was_solvable);
        assert_eq!(mark(&answered(&own), Some(&set)).unwrap().mark, 1.0, "{name}");
        redrawn += u32::from(!was_solvable);
    }
    assert!((1..40).contains(&redrawn));
}

type Bins = Vec<Vec<Item>>;

/// The bins of each packing that the exercise shows, and the mark that an answer earns.
fn shown(keys: &str) -> (Vec<Bins>, impl Fn(&[Vec<Item>]) -> f64 + use<>) {
    let task = link::parse(&format!(
        "#exercise={keys}&capacity=40&items=9,22,15,7,21,14,18,6,10,19,13,12,17"
    ))
    .unwrap();
    let rows = mark(&task, None).unwrap().parents.unwrap().rows;
    let packings =
        rows.iter().map(|row| row.groups.iter().map(|bin| bin.items.clone()).collect()).collect();
    (packings, move |bins: &[Vec<Item>]| {
        mark(&task.clone().with("hand", Hand::of(bins, 13).write()), None).unwrap().mark
    })
}

const SHOWN: [u64; 13] = [9, 22, 15, 7, 21, 14, 18, 6, 10, 19, 13, 12, 17];

fn shown_load(bin: &[Item]) -> u64 {
    bin.iter().map(|item| SHOWN[item.index()]).sum()
}

#[test]
fn only_the_fitter_packing_wins_a_tournament_and_either_may_be_it() {
    let mut wins = [0, 0];
    for seed in 1..=20 {
        let (packings, mark) = shown(&format!("selection&seed={seed}"));
        let squares =
            |at: usize| packings[at].iter().map(|bin| shown_load(bin).pow(2)).sum::<u64>();
        let [a, b] = [0, 1].map(|at| squares(at) * packings[1 - at].len() as u64);
        let winner = usize::from(b > a);
        wins[winner] += 1;
        assert_eq!(mark(&packings[winner]), 1.0, "{seed}");
        assert!(a == b || mark(&packings[1 - winner]) < 1.0, "{seed}");
    }
    assert!(wins[0] > 2 && wins[1] > 2, "{wins:?}");
}

#[test]
fn a_mutant_is_its_parent_with_the_three_emptiest_bins_packed_again() {
    for seed in 1..=20 {
        let (mut packings, mark) = shown(&format!("mutation&seed={seed}"));
        let mut bins = packings.remove(0);
        assert!(packings.is_empty() && bins.iter().rev().is_sorted_by_key(|bin| shown_load(bin)));
        let mut free = bins.split_off(bins.len() - 3).concat();
        assert!(mark(&bins) < 1.0);
        free.sort_by_key(|&item| std::cmp::Reverse(shown_load(&[item])));
        for item in free {
            match bins.iter_mut().find(|bin| shown_load(bin) + shown_load(&[item]) <= 40) {
                Some(bin) => bin.push(item),
                None => bins.push(vec![item]),
            }
        }
        assert_eq!(mark(&bins), 1.0, "{seed}");
    }
}

#[test]
fn a_task_without_a_right_answer_is_refused() {
    for keys in [
        "rule&capacity=10&items=5x6",
        "rule&capacity=10&items=5x6&set=1",
        "fool&solver=ffd&capacity=2",
    ] {
        assert!(check(&link::parse(&format!("#exercise={keys}")).unwrap()).is_err(), "{keys}");
    }
    assert_eq!(check(&link::parse(&format!("{SIX}&set=1")).unwrap()), Ok(()));
}

#[cfg(feature = "code")]
proptest::proptest! {
    #![proptest_config(crate::base::seeded!(120))]

    #[test]
    fn the_student_and_the_teacher_see_one_mark_and_the_model_answer_earns_1(
        kind in proptest::sample::select(&["trace&solver=ffd", "trace&solver=full-bin", "trace&solver=harmonic&classes=3", "optimal", "bound", "crossover&seed=3", "selection", "mutation&seed=2", "rule", "rule&order=decreasing", "fool&solver=bf"][..]),
        bins in proptest::sample::select(&["9", "20", "12.5", "20&kerf=1", "30&kerf=0.5", "2000"][..]),
        sizes in proptest::collection::vec(2..9_u32, 3..26),
        set in proptest::option::weighted(0.8, 0..1000_u32),
        name in "[A-Za-zé&,= ]{0,8}[a-z]",
    ) {
        let items = Vec::from_iter(sizes.iter().map(u32::to_string)).join(",");
        let mut task = link::parse(&format!("#exercise={kind}&capacity={bins}&items={items}")).unwrap();
        set.inspect(|set| task.set("set", set.to_string()));
        if check(&task).is_err() {
            // Only these can lack a right answer, or a crossover to ask about.
            proptest::prop_assert!(matches!(Kind::of(&task), Ok(Kind::Rule | Kind::Fool | Kind::Crossover | Kind::Selection | Kind::Mutation)));
            return Ok(());
        }
        let is_set = Task::read(&task).unwrap().setting.set.is_some();
        let own = if is_set { similar::for_student(&task, &name).unwrap() } else { task.clone() };
        let halfway = model(&own).unwrap().steps.into_iter().nth(2).map(|step| step.0);
        let begun = own.clone().with("hand", halfway.unwrap_or_default());
        proptest::prop_assert_eq!(mark(&begun, None).unwrap(), mark(&begun, Some(&task)).unwrap());
        let whole = answered(&own);
        proptest::prop_assert_eq!(mark(&whole, None).unwrap().mark, 1.0);
        let table = crate::course::marks::Table::mark(link::write(&whole).as_bytes(), Some(&task));
        proptest::prop_assert_eq!(table.unwrap().rows[0].mark, Some(1.0));
    }
}
