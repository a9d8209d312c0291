//! Whatever is written reads back as what it was.

use proptest::prelude::*;

use crate::base::{Item, Pairs};
use crate::formats::{InstanceFormat, Labels, files};
use crate::problem::Instance;
use crate::run::export::Export;
use crate::run::{Run, Scenario};
use crate::scene::history::{Chart, History};

fn export(scenario: &Scenario, kind: Export) -> String {
    kind.write(&Run::new(scenario).unwrap().outcome().unwrap().named(&scenario.name()))
}

fn read_back(text: &str, settings: &[(&str, &str)]) -> Scenario {
    Scenario::from_file(text.as_bytes(), settings)
        .unwrap_or_else(|error| panic!("{error}:\n{text}"))
        .remove(0)
}

/// Each item's size as the user wrote it, and its label.
fn pieces(scenario: &Scenario) -> Vec<(String, String)> {
    let size = |item| match &scenario.instance {
        Instance::Classic(instance) => instance.show(instance.size(item)),
        Instance::Fragment(instance) => instance.scale.show(instance.size(item)),
        Instance::Stock(own) => own.pieces.show(own.pieces.size(item)),
        Instance::Temporal(_) => unreachable!(),
    };
    Item::all(scenario.instance.count())
        .map(|item| (size(item), scenario.labels.of(item).unwrap_or_default().to_owned()))
        .collect()
}

/// Sizes under 2000 with up to three places, and labels that a spreadsheet would trip over.
fn cut_list() -> impl Strategy<Value = Pairs> {
    let label = prop_oneof!["[-=+@',;\"|%<a1é長]{0,4}( [a-z=\"]{1,3})?", "total|size|label|mm|12"];
    let entry = ((1..2000u32), "(\\.[0-9]{1,3})?", (1..4u32), label);
    prop::collection::vec(entry, 1..8).prop_map(|entries| {
        let items: Vec<String> = entries
            .iter()
            .map(|(whole, places, count, _)| format!("{whole}{places}x{count}"))
            .collect();
        let labels = Labels::write(entries.iter().map(|entry| entry.3.trim()));
        Pairs::from_iter([
            ("capacity", "2400.5".to_owned()),
            ("items", items.join(",")),
            ("labels", labels),
        ])
    })
}

fn trace() -> impl Strategy<Value = Pairs> {
    let vm = |(cores, memory, start, length): (u32, u32, u32, u32)| {
        format!("{cores}:{memory}.5:{start}.125:{}", start + length)
    };
    let vms = prop::collection::vec((1..40u32, 0..80u32, 0..500u32, 1..50u32).prop_map(vm), 1..8);
    vms.prop_map(|vms| {
        Pairs::from_iter([("problem", "temporal"), ("solver", "ff"), ("vms", &vms.join(","))])
    })
}

fn sorted<T: Ord>(mut all: Vec<T>) -> Vec<T> {
    all.sort();
    all
}

proptest! {
    #![proptest_config(crate::base::seeded!(8))]

    #[test]
    fn a_classic_instance_round_trips(pairs in cut_list(), kerf in "0|3|0\\.25") {
        let scenario = Scenario::new(&pairs.with("solver", "ffd").with("kerf", kerf.as_str())).unwrap();
        let table = read_back(&export(&scenario, Export::InstanceCsv), &[("solver", "ffd")]);
        prop_assert_eq!((pieces(&table), table.instance.options()), (pieces(&scenario), scenario.instance.options()));
        let bpplib = read_back(&export(&scenario, Export::Instance), &[("solver", "ffd"), ("kerf", &kerf)]);
        prop_assert_eq!(Run::new(&bpplib).unwrap().digest(), Run::new(&scenario).unwrap().digest());
    }

    #[test]
    fn a_fragment_instance_round_trips(pairs in cut_list(), bins in "2400\\.5|20000,30000,9000") {
        let settings = [("problem", "fragment"), ("solver", "g-plus")];
        let mut pairs = pairs.with("capacity", bins.as_str());
        pairs.overlay(&Pairs::from_iter(settings));
        let scenario = Scenario::new(&pairs).unwrap();
        let table = read_back(&export(&scenario, Export::InstanceCsv), &settings[1..]);
        prop_assert_eq!((pieces(&table), table.instance.options()), (pieces(&scenario), scenario.instance.options()));
        let p2 = read_back(&export(&scenario, Export::Instance), &settings[1..]);
        prop_assert_eq!(Run::new(&p2).unwrap().digest(), Run::new(&scenario).unwrap().digest());
    }

    #[test]
    fn a_packing_holds_exactly_the_order(pairs in cut_list()) {
        let scenario = Scenario::new(&pairs.with("solver", "ffd")).unwrap();
        let table = export(&scenario, Export::PackingCsv);
        prop_assert_eq!(sorted(pieces(&read_back(&table, &[("solver", "ffd"), ("capacity", "2400.5")]))), sorted(pieces(&scenario)));
        for row in csv::Reader::from_reader(table.as_bytes()).records() {
            prop_assert!(!row.unwrap().iter().any(|cell| cell.trim_start().starts_with(['=', '+', '-', '@'])), "{table}");
        }

        let json: serde_json::Value = serde_json::from_str(&export(&scenario, Export::PackingJson)).unwrap();
        let (mut bins, mut listed) = (0, Vec::new());
        for pattern in json["patterns"].as_array().unwrap() {
            let repeats = pattern["repeats"].as_u64().unwrap();
            bins += repeats;
            for piece in pattern["pieces"].as_array().unwrap() {
                let one = (piece["size"].to_string(), piece["label"].as_str().unwrap().to_owned());
                listed.extend(vec![one; (repeats * piece["per_bin"].as_u64().unwrap()) as usize]);
            }
        }
        prop_assert_eq!((sorted(listed), json["objective"].as_u64()), (sorted(pieces(&scenario)), Some(bins)));
    }

    #[test]
    fn a_trace_and_its_packing_round_trip(pairs in trace()) {
        let scenario = Scenario::new(&pairs).unwrap();
        for kind in [Export::InstanceCsv, Export::PackingCsv] {
            prop_assert_eq!(read_back(&export(&scenario, kind), &[("solver", "ff")]).instance.file(), scenario.instance.file());
        }
        let json: serde_json::Value = serde_json::from_str(&export(&scenario, Export::PackingJson)).unwrap();
        prop_assert_eq!(json["vms"].as_array().unwrap().len(), scenario.instance.count());
    }

    #[test]
    fn a_history_round_trips(values in prop::collection::vec(-1e9..1e9, 1..20)) {
        let mut history = History::new(vec![Chart::new(crate::scene::Curve::Bins, ["best"])]);
        (0..).zip(&values).for_each(|(step, &value)| history.push(step, 0, &[value]));
        let text = files::write::history_csv([("Bins, used", "best")].into_iter(), history.rows());
        let rows = files::two_columns(text.as_bytes(), &["step"], &["binsusedbest"]).unwrap();
        prop_assert_eq!(rows.iter().map(|row| row.2.parse().unwrap()).collect::<Vec<f64>>(), values);
    }
}

#[test]
fn identical_bins_are_grouped_and_cuts_are_named() {
    let classic =
        Scenario::from_link("solver=ffd&capacity=10&kerf=1&items=4x6,3&labels=leg,=A1").unwrap();
    assert_eq!(
        export(&classic, Export::PackingCsv),
        "pattern,repeats,label,size,per_bin,quantity,free,offcut\n1,3,leg,4,2,6,1,0\n2,1,'=A1,3,1,1,7,6\n"
    );
    let cut =
        Scenario::from_link("problem=fragment&solver=g-plus&capacity=10&items=20&labels=rope")
            .unwrap();
    assert!(export(&cut, Export::PackingCsv).ends_with("part_of\n1,2,rope,10,1,2,0,1\n"));
}
