//! A placement, told as the scan that its rule stands for.

use std::ops::Range;

use crate::classic::Packing;
use crate::classic::fit::{Fit, Placed, Rule};
use crate::methods::shared::Narrator;
use crate::scene::{Caption, Group, Part, Row, Scene, Shape, Spot, Status, Story};

/// Of more bins tried than this, only the last ones and the chosen one are told.
const MOST_TOLD: usize = 60;

/// The bins that the rule looks at, of `count`, before it takes `chosen`.
pub fn tried(rule: Rule, chosen: usize, count: usize) -> Range<usize> {
    match rule {
        Rule::Next => count.saturating_sub(1)..count,
        Rule::First => 0..count.min(chosen + 1),
        Rule::Best | Rule::Worst => 0..count,
    }
}

/// Why the rule takes this bin.
pub fn why(rule: Rule, bin: usize, opened: bool) -> String {
    let number = bin + 1;
    match (rule, opened) {
        _ if opened && bin == 0 => "There is no bin yet, so the item opens bin 1.".to_owned(),
        (Rule::Next, true) => format!("Next Fit never looks back, so the item opens bin {number}."),
        (_, true) => format!("No bin has room, so the item opens bin {number}."),
        (Rule::Next, false) => format!("Next Fit takes bin {number}, the newest."),
        (Rule::First, false) => format!("First Fit takes bin {number}, the first with room."),
        (Rule::Best, false) => {
            format!("Best Fit takes bin {number}, the first of the tightest fits.")
        }
        (Rule::Worst, false) => {
            format!("Worst Fit takes bin {number}, the first with the most room.")
        }
    }
}

/// `packing` has the item in its bin already.
pub fn caption(fit: &Fit, packing: &Packing, placed: Placed, tried: Range<usize>) -> Caption {
    let (instance, Placed { item, bin, opened }) = (fit.instance(), placed);
    let (size, load) = (instance.size(item), |bin: usize| instance.load(packing.bin(bin)));
    let room = |bin: usize| instance.show_room(load(bin));
    let refused: Vec<usize> =
        tried.filter(|&other| other != bin && load(other) + size > instance.capacity).collect();
    let lead = match refused[..] {
        [] => "is next".to_owned(),
        [one] => format!("is too large for bin {}, which has {} free", one + 1, room(one)),
        [a, b] => format!(
            "is too large for bin {} and bin {}, with {} and {} free",
            a + 1,
            b + 1,
            room(a),
            room(b)
        ),
        _ => format!("is too large for the {} bins outlined in red", refused.len()),
    };
    let left = match load(bin) == instance.capacity {
        true => "That fills it exactly".to_owned(),
        false => format!("That leaves {} free there", room(bin)),
    };
    let (size, why) = (instance.show(size), why(fit.rule(), bin, opened));
    Caption::new(
        if opened { "open" } else { "put" },
        format!("An item of size {size} {lead}. {why} {left}."),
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
    told.say("next", format!("The next item is item {item}, of size {size}."));
    told.about(&[item]).value("size", &size);
    for bin in tried(rule, chosen, count).filter(|bin| shown.contains(bin)) {
        let (load, spot) = (instance.load(packing.bin(bin)), Spot(0, bin - shown.start));
        let (room, with_item) = (instance.show_room(load), load + instance.size(item));
        let has = format!("Bin {} has {room} free", bin + 1);
        if with_item <= instance.capacity {
            let left = instance.show_room(with_item);
            told.say("try", format!("{has}: the item fits, and would leave {left}.")).at(spot);
        } else {
            let kerf = if instance.kerf > 0 { " and a kerf" } else { "" };
            told.say("try", format!("{has}: too little for {size}{kerf}."));
            told.mark(spot, Status::Refused);
        }
        told.about(&[item]).value("size", &size).value("bin", bin + 1).value("room", room);
    }
    told.say(if opened { "open" } else { "put" }, why(rule, chosen, opened));
    if opened {
        told.open(chosen + 1, Shape::Bin);
    }
    let spot = Spot(0, chosen - shown.start);
    told.put(spot, &[item]).mark(spot, Status::Kept).value("size", size).value("bin", chosen + 1);
    told.story
}
