//! What earlier releases stored, written here as they wrote it.

use super::*;
use crate::base::Pairs;
use crate::formats::files;
use crate::study::display::Readiness;
use crate::study::{Case, ready};

const DATA: &str = "packscope-instances: 1\n#items=5,4,4\n";

fn store_of(values: &[(&str, &str)]) -> Memory {
    let values = values.iter().map(|(key, value)| ((*key).to_owned(), value.as_bytes().to_vec()));
    Memory { values: Rc::new(RefCell::new(values.collect())), is_full: false }
}

/// The results of four runs of the study, on a file with the items of [`DATA`].
fn results_on_a_file(text: &str) -> String {
    let named = Pairs::from_iter([("name", "three"), ("file", "three.txt")]);
    let documents = files::read(b"3\n10\n5\n4\n4\n", &named).unwrap();
    let case = Case::of_document("files", &documents[0], &named);
    let mut study = Study::new(text, vec![case]).unwrap();
    study.records = (0..4).map(|job| (job, pretended(&study, job))).collect();
    study.write()
}

#[test]
fn the_users_own_results_open_by_either_link() {
    let store = store_of(&[
        ("results own", RESULTS),
        ("instances own", "packscope-instances: 1\n#\n#\n#\n"),
        ("results islands", ""),
        ("optima", "name,optimum\nuniform 1,17\n"),
    ]);
    for link in ["own", STUDY] {
        let tab = Tab::open(&store, link);
        assert_eq!((tab.results().as_str(), &tab.notices[..]), (RESULTS, &[][..]));
        assert_eq!(tab.form.optima.unwrap(), "1 known optima, 1 of them for these instances.");
    }
}

#[test]
fn results_that_were_opened_by_their_link_can_be_deleted() {
    let mut tab = Tab::open(&store_of(&[("results own", RESULTS)]), STUDY);
    assert_eq!((tab.form.text.as_str(), tab.progress()), (STUDY, Some((60, 60))));
    assert_eq!(tab.order(Order::DeleteResults).progress(), None);
}

#[test]
fn plain_links_still_find_the_files_that_their_slot_held() {
    let [own, ready] = [STUDY, ready::find("robustness").unwrap()].map(results_on_a_file);
    let store = store_of(&[
        ("results own", &own),
        ("instances own", DATA),
        ("results robustness", &ready),
        ("instances robustness", DATA),
    ]);
    for (link, results) in [("own", &own), (STUDY, &own), ("robustness", &ready)] {
        let mut tab = Tab::open(&store, link);
        assert_eq!((&tab.results(), tab.form.readiness), (results, Readiness::PartlyRun));
        let run = tab.laboratory.shown().unwrap().replay(0).unwrap();
        assert_eq!(run.get("items"), Some("5,4,4"));
        let generated = tab.order(Order::RemoveFiles).form.link.clone();
        assert_eq!(Tab::open(&store, &generated).form.files, None);
    }
    assert_eq!(Tab::open(&store, SMALL).form.files, None);
}

#[test]
fn two_slots_with_the_same_run_each_keep_their_times() {
    let text = ready::find("robustness").unwrap();
    let edited = text.replace("1-30", "1-31");
    let [ready, own] = [(text, 1.0), (&edited, 2.0)].map(|(text, seconds)| {
        let mut study = Study::new(text, Vec::new()).unwrap();
        study.records.insert(0, Record { seconds, ..pretended(&study, 0) });
        study.write()
    });
    let store = store_of(&[("results own", &own), ("results robustness", &ready)]);
    assert_eq!(Tab::open(&store, "robustness").results(), ready);
    assert_eq!(Tab::open(&store, &edited).results(), own);
}

#[test]
fn a_slot_is_emptied_only_once_its_results_are_safe() {
    let damaged = RESULTS.replacen(": 1", ": 7", 1);
    let store = store_of(&[("results own", RESULTS), ("results vms", &damaged)]);
    let tab = Tab::open(&Memory { is_full: true, ..store.clone() }, "own");
    assert!(tab.notices[0].contains("cannot be shown"));
    assert!(store.values.borrow().contains_key("results own"));
    Tab::open(&store, "own").order(Order::DeleteStudy);
    assert_eq!(Vec::from_iter(store.values.borrow().keys()), ["results vms", "shelf 1"]);
}

#[test]
fn a_stored_shelf_opens_with_its_runs_and_files() {
    let sample = include_str!("../../../../tests/fixtures/studies/shelf-1.json");
    let values: BTreeMap<String, String> = serde_json::from_str(sample).unwrap();
    let store = store_of(&Vec::from_iter(values.iter().map(|(key, value)| (&**key, &**value))));
    assert_eq!(Tab::open(&store, STUDY).results(), RESULTS);
    let tab = Tab::open(&store, "own");
    assert_eq!((tab.progress(), tab.form.readiness), (Some((4, 6)), Readiness::PartlyRun));
}
