//! Each of the ordinary ways in which work could be lost.

use super::*;
use crate::study::Measure;
use crate::study::display::Readiness;
use crate::study::display::board::Look;

const SIX: &str = "6\n10\n5\n4\n4\n3\n2\n2\n";

#[test]
fn running_an_edited_ready_made_study_leaves_the_users_own() {
    let store = Memory::default();
    let mut tab = Tab::open(&store, SMALL);
    tab.run(12).order(Order::Open("robustness".into())).order(set("seeds", "1-2"));
    assert_eq!(tab.history, History::NewEntry);
    assert_eq!(tab.run(7).progress(), Some((7, 30)));
    assert_eq!(Tab::open(&store, SMALL).progress(), Some((12, 12)));
    assert_eq!(tab.form.studies.iter().filter(|(_, title)| title.starts_with("Yours")).count(), 2);
}

#[test]
fn an_edit_keeps_every_run_that_is_still_one_of_the_study() {
    let mut tab = Tab::open(&Memory::default(), SMALL);
    tab.run(12);
    for (head, value, progress) in [
        ("seeds", "1-4", Some((12, 16))),
        ("seeds", "2", Some((4, 4))),
        ("seeds", "2-", None),
        ("seeds", "0-3", Some((12, 16))),
        ("variant C", "solver=ff", Some((12, 24))),
        ("variant A", "solver=nf", Some((6, 24))),
        ("family u", "generator=uniform n=10 instance-seed=2-5", Some((3, 48))),
        ("title", "Another name", Some((3, 48))),
        ("steps", "5", None),
    ] {
        assert_eq!(tab.order(set(head, value)).progress(), progress, "{head}: {value}");
    }
}

#[test]
fn two_tabs_add_to_each_others_runs() {
    let store = Memory::default();
    let [mut one, mut other] = [SMALL; 2].map(|link| Tab::open(&store, link));
    other.order(Order::Run(1));
    one.run(10);
    other.finish(2);
    assert_eq!(other.order(Order::Cancel).progress(), Some((10, 12)));
    one.run(2);
    assert_eq!(other.order(Order::Run(1)).form.readiness, Readiness::Finished);
    assert!(other.laboratory.running().is_none());
}

#[test]
fn running_again_keeps_the_first_repetition() {
    let store = Memory::default();
    let mut tab = Tab::open(&store, SMALL);
    tab.run(12).order(Order::RunAgain(1)).finish(5);
    assert_eq!(Tab::open(&store, &tab.form.link).progress(), Some((5, 12)));
    assert_eq!(Tab::open(&store, SMALL).progress(), Some((12, 12)));
}

#[test]
fn dropped_results_are_merged_and_take_nothing_away() {
    let store = Memory::default();
    let mut tab = Tab::open(&store, SMALL);
    let mine = tab.order(dropped("six.txt", SIX)).run(4).results();
    let link = tab.form.link.clone();
    assert_eq!(tab.order(dropped("mine.txt", &mine)).form.link, link);

    let (start, rest) = RESULTS.split_at(RESULTS.find("run: 25 ").unwrap());
    assert_eq!(tab.order(dropped("a.txt", start)).progress(), Some((25, 60)));
    let header = Study::read(RESULTS).unwrap().header();
    assert_eq!(tab.order(dropped("b.txt", &(header + rest))).results(), RESULTS);

    assert_eq!(tab.order(dropped("mine.txt", &mine)).form.link, link);
    assert_eq!(tab.run(2).progress(), Some((6, 6)));
}

#[test]
fn results_that_disagree_with_the_stored_ones_are_kept_apart() {
    let store = Memory::default();
    let mut tab = Tab::open(&store, STUDY);
    let mine = tab.run(3).results();
    assert_eq!(tab.order(dropped("theirs.txt", RESULTS)).results(), RESULTS);
    assert!(tab.notices[0].contains("kept apart"));
    assert_eq!(Tab::open(&store, STUDY).results(), mine);
}

#[test]
fn results_of_files_can_be_resumed_once_the_files_are_there() {
    let mut elsewhere = Tab::open(&Memory::default(), SMALL);
    let results = elsewhere.order(dropped("six.txt", SIX)).run(4).results();
    let mut tab = Tab::open(&Memory::default(), "");
    assert_eq!(tab.order(dropped("results.txt", &results)).form.readiness, Readiness::Refused);
    assert_eq!(tab.order(dropped("six.txt", SIX)).form.readiness, Readiness::PartlyRun);
    assert_eq!(tab.results(), results);
}

#[test]
fn a_reload_keeps_files_and_edits_that_were_never_run() {
    let store = Memory::default();
    let mut tab = Tab::open(&store, "robustness");
    tab.order(dropped("six.txt", SIX)).order(dropped("two.txt", "2\n10\n7\n6\n"));
    tab.order(set("seeds", "1-2"));
    let mut again = Tab::open(&store, &tab.form.link);
    assert_eq!(again.form.size, "3 variants × 2 instances × 2 seeds = 12 runs");
    assert!(
        again
            .order(set("all", "solver=gga-cgt capacity=6"))
            .form
            .files
            .as_ref()
            .unwrap()
            .contains("two.txt")
    );

    let stranger = Tab::open(&Memory::default(), &tab.form.link);
    assert_eq!(stranger.form.readiness, Readiness::Refused);
    assert!(stranger.form.size.contains("not in this browser"));
}

#[test]
fn files_that_hold_no_instance_change_nothing() {
    let store = Memory::default();
    let mut tab = Tab::open(&store, SMALL);
    assert!(tab.order(dropped("notes.txt", "Dear reader")).notices[0].contains("notes.txt"));
    assert_eq!(tab.form.link, SMALL);
    assert!(store.values.borrow().is_empty());
}

#[test]
fn deleting_a_study_frees_its_room_and_can_be_undone() {
    let store = Memory::default();
    let mut tab = Tab::open(&store, SMALL);
    tab.order(dropped("six.txt", SIX)).order(dropped("two.txt", "2\n10\n7\n6\n")).run(9);
    let (link, results) = (tab.form.link.clone(), tab.results());
    tab.order(Order::DeleteStudy);
    assert_eq!(Vec::from_iter(store.values.borrow().keys()), ["shelf 1"]);
    assert_eq!(tab.form.undo.as_deref(), Some("You deleted the study and 9 runs of “Small”."));
    assert_eq!(tab.order(Order::Undo).form.link, link);
    assert_eq!(Tab::open(&store, &link).results(), results);
}

#[test]
fn tables_of_optima_add_up() {
    let store = Memory::default();
    let [mut one, mut other] = [SMALL; 2].map(|link| Tab::open(&store, link));
    one.order(dropped("a.csv", "name,optimum\nu 1,4\nx,1\n"));
    let both = Some("3 known optima, 2 of them for these instances.".to_owned());
    assert_eq!(other.order(dropped("b.csv", "name,optimum\nu 2,5\nx,2\n")).form.optima, both);
    assert_eq!(one.order(Order::DeleteOptima).form.optima, None);
    assert_eq!(one.order(Order::Undo).form.optima, both);
}

#[test]
fn our_results_of_a_paper_stand_until_the_user_runs_it() {
    let mut tab = Tab::open(&Memory::default(), "byholm-p1");
    let ours = tab.results();
    let (done, all) = tab.progress().unwrap();
    assert!(done > 2);
    assert_eq!(tab.run(2).progress(), Some((2, all)));
    assert_eq!(tab.order(Order::DeleteResults).results(), ours);
}

#[test]
fn the_board_says_what_it_was_drawn_for() {
    let mut tab = Tab::open(&Memory::default(), SMALL);
    let family = Some("triplets".to_owned());
    tab.run(12).order(Order::Look(Look {
        measure: Measure::Steps,
        family,
        arm: 3,
        ..Look::default()
    }));
    let News::Board(Some(board)) = tab.laboratory.board(None) else { panic!("no board") };
    assert!(board.tests.caption.contains("number of steps"));
    assert_eq!((board.measure, board.family, board.arm), (Measure::Steps, None, 0));
}
