//! A placement, told as the scan that its rule stands for.

use std::ops::Range;

use crate::classic::Packing;
use crate::classic::fit::{Fit, Placed, Rule, class, squares_change};
use crate::methods::shared::Narrator;
use crate::scene::words::{the_bin, the_item};
use crate::scene::{
    Caption, Group, Part, Row, Scene, Sentence, Shape, Spot, Status, Story, sentence,
};

/// Of more bins tried than this, only the last ones and the chosen one are told.
const MOST_TOLD: usize = 60;

/// The bins that the rule looks at, of `count`, before it takes `chosen`.
pub fn tried(rule: Rule, chosen: usize, count: usize) -> Range<usize> {
    match rule {
        Rule::Next => count.saturating_sub(1)..count,
        Rule::First => 0..count.min(chosen + 1),
        Rule::Best | Rule::Worst | Rule::SumOfSquares => 0..count,
        Rule::Harmonic(_) => chosen..count.min(chosen + 1),
    }
}

/// Why the rule takes this bin.
pub fn why(rule: Rule, bin: usize, opened: bool) -> Sentence {
    let is_first = bin == 0;
    let bin = the_bin(bin + 1);
    match (rule, opened) {
        _ if opened && is_first => sentence!("There is no bin yet, so the item opens ", bin, "."),
        (Rule::Next, true) => sentence!("Next Fit never looks back, so the item opens ", bin, "."),
        (Rule::Harmonic(_), true) => {
            sentence!("Its class has no open bin with room, so the item opens ", bin, ".")
        }
        (Rule::SumOfSquares, true) => {
            sentence!("A new bin adds least to the sum of squares, so the item opens ", bin, ".")
        }
        (Rule::Harmonic(_), false) => {
            sentence!("Harmonic takes ", bin, ", the open bin of the item's class.")
        }
        (Rule::SumOfSquares, false) => sentence!(
            "Of all that fit, ",
            bin,
            " adds least to the sum of squares, which keeps the gaps varied."
        ),
        (_, true) => sentence!("No bin has room, so the item opens ", bin, "."),
        (Rule::Next, false) => sentence!("Next Fit takes ", bin, ", the newest."),
        (Rule::First, false) => sentence!("First Fit takes ", bin, ", the first with room."),
        (Rule::Best, false) => {
            sentence!("Best Fit takes ", bin, ", where the fit is tightest.")
        }
        (Rule::Worst, false) => {
            sentence!("Worst Fit takes ", bin, ", which has the most room.")
        }
    }
}

/// What putting an item of `size` in each bin of these loads would add to the sum of squares.
fn changes(capacity: u64, loads: &[u64], size: u64) -> Vec<Option<i64>> {
    let count = |room: u64| {
        loads.iter().filter(|&&load| load > 0 && capacity - load == room).count() as i64
    };
    loads
        .iter()
        .map(|load| (load + size <= capacity).then(|| squares_change(capacity - load, size, count)))
        .collect()
}

/// For each bin, the quantity that the rule reasons with, where that is not its room.
pub fn notes(fit: &Fit, packing: &Packing, latest: Option<Placed>) -> Vec<[String; 2]> {
    let instance = fit.instance();
    match (fit.rule(), latest) {
        (Rule::Harmonic(classes), _) => packing
            .bins()
            .map(|bin| {
                let class = class(instance.capacity, instance.size(bin[0]), classes);
                [format!("class {class}"), class.to_string()]
            })
            .collect(),
        (Rule::SumOfSquares, Some(Placed { item, bin, .. })) => {
            let mut loads = Vec::from_iter(packing.bins().map(|items| instance.load(items)));
            loads[bin] -= instance.size(item);
            let note = |change: Option<i64>| {
                let signed = change.map(|change| format!("{change:+}").replace('-', "−"));
                signed.map(|signed| [format!("sum {signed}"), signed]).unwrap_or_default()
            };
            changes(instance.capacity, &loads, instance.size(item)).into_iter().map(note).collect()
        }
        _ => Vec::new(),
    }
}

fn of_class(fit: &Fit, size: u64) -> Option<u64> {
    let Rule::Harmonic(classes) = fit.rule() else { return None };
    Some(class(fit.instance().capacity, size, classes))
}

/// `packing` has the item in its bin already.
pub fn caption(fit: &Fit, packing: &Packing, placed: Placed, tried: Range<usize>) -> Caption {
    let (instance, Placed { item, bin, opened }) = (fit.instance(), placed);
    let (size, load) = (instance.size(item), |bin: usize| instance.load(packing.bin(bin)));
    let room = |bin: usize| instance.show_room(load(bin));
    let refused: Vec<usize> =
        tried.filter(|&other| other != bin && load(other) + size > instance.capacity).collect();
    let lead = match refused[..] {
        [] if let Some(class) = of_class(fit, size) => {
            let fitting = instance.capacity / size;
            let last = if fitting > class { ", the last" } else { "" };
            let verb = if fitting == 1 { "fits" } else { "fit" };
            sentence!("is of class {class}{last}, as {fitting} of its size {verb} a bin")
        }
        [] => "is next".into(),
        [one] => {
            sentence!("is too large for ", the_bin(one + 1), ", which has ", room(one), " free")
        }
        [a, b] => {
            let rooms = format!("with {} and {} free", room(a), room(b));
            sentence!("is too large for ", the_bin(a + 1), " and ", the_bin(b + 1), ", {rooms}")
        }
        _ => format!("is too large for {} of the bins tried", refused.len()).into(),
    };
    let left = match load(bin) == instance.capacity {
        true => "That fills it exactly".to_owned(),
        false => format!("That leaves {} free there", room(bin)),
    };
    let (size, why) = (instance.show(size), why(fit.rule(), bin, opened));
    Caption::new(
        if opened { "open" } else { "put" },
        sentence!("An item of size {size} ", lead, ". ", why, " {left}."),
    )
    .value("size", size)
    .value("bin", bin + 1)
    .value("room left", room(bin))
}

pub fn tell(before: &Fit, Placed { item, bin: chosen, opened }: Placed, code: &str) -> Story {
    let (instance, packing, rule) = (before.instance(), before.packing(), before.rule());
    let count = packing.bin_count();
    let mut shown = count.saturating_sub(MOST_TOLD)..count;
    if !opened && !shown.contains(&chosen) {
        shown = chosen.saturating_sub(MOST_TOLD - 1)..chosen + 1;
    }
    let group = |bin: usize| Group::new(bin + 1, packing.bin(bin).to_vec(), Shape::Bin);
    let row = Row::new("Bins", Part::Made, shown.clone().map(group).collect());
    let pool = shown.clone().flat_map(|bin| packing.bin(bin)).copied().chain([item]).collect();
    let mut told =
        Narrator::new(format!("Placing item {item}"), code, Scene { pool, ..Scene::of(vec![row]) });

    let size = instance.show(instance.size(item));
    told.say("next", sentence!("The next item is ", the_item(item), ", of size {size}."));
    told.about(&[item]).value("size", &size);
    of_class(before, instance.size(item)).inspect(|class| _ = told.value("class", class));
    let is_scored = rule == Rule::SumOfSquares && count <= MOST_TOLD;
    let loads = Vec::from_iter(
        packing.bins().map(|bin| instance.load(bin)).chain([0]).filter(|_| is_scored),
    );
    let changes = changes(instance.capacity, &loads, instance.size(item));
    for bin in tried(rule, chosen, count).filter(|bin| shown.contains(bin)) {
        let (load, spot) = (instance.load(packing.bin(bin)), Spot(0, bin - shown.start));
        let (room, with_item) = (instance.show_room(load), load + instance.size(item));
        let has = sentence!(the_bin(bin + 1).capitalised(), " has {room} free");
        if with_item <= instance.capacity {
            let left = instance.show_room(with_item);
            told.say("try", sentence!(has, ": the item fits, and would leave {left}.")).at(spot);
        } else {
            let kerf = if instance.kerf > 0 { " and a kerf" } else { "" };
            told.say("try", sentence!(has, ": too little for {size}{kerf}."));
            told.mark(spot, Status::Refused);
        }
        told.about(&[item]).value("size", &size).value("bin", bin + 1).value("room", room);
        if let (Some(Some(here)), Some(Some(new))) = (changes.get(bin), changes.last()) {
            told.value("adds", here).value("a new bin adds", new);
        }
    }
    told.say(if opened { "open" } else { "put" }, why(rule, chosen, opened));
    if opened {
        told.open(chosen + 1, Shape::Bin);
    }
    let spot = Spot(0, chosen - shown.start);
    told.put(spot, &[item]).mark(spot, Status::Kept).value("size", size).value("bin", chosen + 1);
    told.story
}
