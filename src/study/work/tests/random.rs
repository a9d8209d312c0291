//! Random orders from two tabs on one store. Only a deletion takes work away, it takes only what
//! it names, and a link opens the same study whatever was open before.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use super::super::library::Library;
use super::super::shelf::Shelf;
use super::*;
use crate::base::{Pairs, Random};

const SEQUENCES: u64 = 400;
const ORDERS: usize = 20;
static SHIPPED: LazyLock<String> =
    LazyLock::new(|| Tab::open(&Memory::default(), crate::study::ready::STUDIES[0].0).results());

/// What a user can reach from the list of studies, by each study's link.
struct Work(BTreeMap<String, Holdings>);

#[derive(Clone, Debug, Default, PartialEq)]
struct Holdings {
    /// Each with its repetition.
    runs: BTreeSet<(u32, String)>,
    /// The items of each of the user's instances.
    data: BTreeSet<String>,
}

impl Work {
    fn of(store: &Memory) -> Self {
        let (shelf, mut library) = (now(Shelf::load(store)), Library::new(store.clone()));
        let holdings = shelf.entries.iter().map(|entry| {
            let (draft, opened) = (&entry.draft, now(library.open(&entry.draft)));
            for (&job, record) in opened.records() {
                let study = opened.study.as_ref().unwrap();
                let has_data = draft.instances.is_none() || study.cases[0].has_data();
                assert!(!has_data || *record == pretended(study, job), "a run of another job");
            }
            let runs = opened.records().values().map(|run| (draft.repetition, run.digest.clone()));
            let set = now(library.instance_set(draft.instances.as_ref()));
            let files = set.files.iter().map(|file| String::from_utf8(now(store.get(&file.key))));
            let listed = set.cases.iter().filter_map(|case| case.data.get("items"));
            let data = files.map(|text| text.unwrap()).chain(listed.map(str::to_owned));
            (shelf.link(draft), Holdings { runs: runs.collect(), data: data.collect() })
        });
        Self(holdings.collect())
    }

    fn all(&self) -> Holdings {
        Holdings {
            runs: self.0.values().flat_map(|one| one.runs.clone()).collect(),
            data: self.0.values().flat_map(|one| one.data.clone()).collect(),
        }
    }
}

impl Holdings {
    fn includes(&self, other: &Self) -> bool {
        self.runs.is_superset(&other.runs) && self.data.is_superset(&other.data)
    }
}

fn pick<'a>(random: &mut Random, all: &'a [impl AsRef<str>]) -> &'a str {
    all[random.below(all.len())].as_ref()
}

/// `links` and `exports` are those that either tab has had so far.
fn any_order(random: &mut Random, links: &[String], exports: &[String]) -> Order<TextFile> {
    let listed = [("capacity", "10"), ("items", "6,3,3"), ("solver", "ff")];
    let solver = Pairs::from_iter([("solver", pick(random, &["ff", "ffd"]))]);
    match random.below(24) {
        0..3 => Order::Open(pick(random, links).to_owned()),
        3..6 => set("seeds", pick(random, &["1-2", "1-3", "2-4", "1-", "3"])),
        6 => set("variant B", pick(random, &["solver=bfd", "solver=ffd", "solver=none"])),
        7 => set("all", pick(random, &["", "capacity=1000", "capacity=6"])),
        8 => Order::Set(pick(random, &["variant A", "family u", "title"]).to_owned(), None),
        9 => Order::Text(pick(random, &[SMALL, "", "own", "Dear reader"]).to_owned()),
        10 => Order::AddVariant(solver),
        11 => Order::Start(Pairs::from_iter(listed), vec![solver]),
        12..14 => {
            let name = pick(random, &["a.txt", "b.txt"]);
            dropped(name, pick(random, &["2\n10\n7\n6\n", "3\n10\n5\n4\n4\n", "Dear reader"]))
        }
        14 => dropped("dropped.txt", pick(random, exports)),
        15 => Order::RemoveFiles,
        16 => Order::DeleteResults,
        17 => Order::DeleteStudy,
        18 => Order::Undo,
        19 => Order::Cancel,
        20 => Order::RunAgain(1),
        _ => Order::Run(1),
    }
}

fn is_edit(order: &Order<TextFile>) -> bool {
    use Order::{AddVariant, RemoveFiles, Set, Sweep, Take, Text};
    matches!(order, Set(..) | Sweep(_) | Text(_) | AddVariant(_) | Take(_) | RemoveFiles)
}

/// All that a tab shows of its study.
fn view(tab: &Tab) -> (&str, &str, &str, Option<&String>, String) {
    (&tab.form.link, &tab.form.text, &tab.form.size, tab.form.files.as_ref(), tab.results())
}

fn check_sequence(seed: u64) {
    let (random, store) = (&mut Random::new(seed), &Memory::default());
    let mut tabs = [SMALL, pick(random, &[SMALL, SMALL, "vms"])].map(|link| Tab::open(store, link));
    let (mut links, mut exports) =
        (vec![SMALL.to_owned(), "own".to_owned()], vec![SMALL.to_owned()]);
    let (mut told, mut before) = (format!("seed {seed}"), Work::of(store));
    for _ in 0..ORDERS {
        let (which, order) = (random.below(2), any_order(random, &links, &exports));
        told += &format!("\ntab {which}: {order:?}");
        let tab = &mut tabs[which];
        let link = tab.form.link.clone();
        tab.order(order.clone());
        let after = Work::of(store);

        let deletes = matches!(order, Order::DeleteResults | Order::DeleteStudy);
        for (other, held) in &before.0 {
            // An edit may give a study a new link, under which all of it must be found.
            let successor = (is_edit(&order) && *other == link).then_some(&tab.form.link);
            let now = after.0.get(other).or(successor.and_then(|link| after.0.get(link)));
            let is_whole = match now {
                Some(now) => now.includes(held),
                None => successor.is_some() && *held == Holdings::default(),
            };
            assert!(is_whole || deletes && *other == link, "{other} lost work after {told}");
        }
        if matches!(order, Order::DeleteResults) {
            assert_eq!(after.all().data, before.all().data, "{told}");
        }
        if deletes && random.below(2) == 0 {
            told += ", undone";
            assert_eq!(tab.order(Order::Undo).form.link, link, "{told}");
            let undone = Work::of(store);
            assert!(before.0.iter().all(|(link, held)| undone.0.get(link) == Some(held)), "{told}");
        }

        let fresh = Tab::open(store, &tab.form.link);
        assert_eq!(
            (&fresh.form.link, &fresh.form.text),
            (&tab.form.link, &tab.form.text),
            "{told}"
        );
        if random.below(2) == 0 {
            let other = &mut tabs[random.below(2)];
            assert_eq!(
                view(other.order(Order::Open(fresh.form.link.clone()))),
                view(&fresh),
                "{told}"
            );
            told += ", and its link was opened again";
        }
        links.push(fresh.form.link.clone());
        // The results that come with the first study are real, and so differ from pretended ones.
        exports.extend(fresh.laboratory.shown().map(Study::write).filter(|text| text != &*SHIPPED));

        before = Work::of(store);
        let tab = &mut tabs[random.below(2)];
        let finished = tab.finish(random.below(8));
        if !finished.is_empty() {
            told += &format!(", and {} runs finished", finished.len());
            let after = Work::of(store);
            let kept = &after.0[&tab.form.link];
            // If the other tab has deleted its files, the runs wait for those to be chosen again.
            let lacks_files = tab.form.files.is_some() && kept.data.is_empty();
            let is_kept = |run: &Record| kept.runs.iter().any(|(_, digest)| *digest == run.digest);
            assert!(lacks_files || finished.iter().all(is_kept), "{told}");
            assert!(after.all().includes(&before.all()), "{told}");
            before = after;
        }
    }
}

#[test]
fn only_a_deletion_takes_work_away_and_a_link_always_opens_the_same() {
    (0..SEQUENCES).for_each(check_sequence);
}
