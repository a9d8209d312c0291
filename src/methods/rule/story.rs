//! One call of the user's rule: its arguments, its answer and what it printed.

use crate::base::Result;
use crate::classic::coded::Coded;
use crate::classic::fit::Placed;
use crate::methods::shared::Narrator;
use crate::scene::words::{the_bin, the_item};
use crate::scene::{Caption, Group, Part, Row, Scene, Shape, Spot, Status, Story, sentence};

/// Of more bins than this, only some around the chosen one are shown.
const MOST_SHOWN: usize = 60;

fn listed(rooms: &[u64]) -> String {
    let numbers = |some: &[u64]| Vec::from_iter(some.iter().map(u64::to_string)).join(", ");
    match rooms.len().checked_sub(MOST_SHOWN) {
        Some(hidden @ 1..) => format!("[… {hidden} more, {}]", numbers(&rooms[hidden..])),
        _ => format!("[{}]", numbers(rooms)),
    }
}

/// `rule` is just after the call that `latest` came of.
pub fn caption(rule: &Coded, latest: Option<&Result<Placed>>) -> Caption {
    let (instance, mut rooms) = (&rule.instance, rule.rooms.clone());
    let (item, caption, returned) = match latest {
        None => {
            return Caption::new(
                "call",
                "Nothing is placed yet. Each item will go into the bin that your code chooses.",
            );
        }
        Some(Err(fault)) => {
            (rule.waiting()[0], Caption::new("call", format!("Your code failed. {fault}")), None)
        }
        Some(&Ok(Placed { item, bin, opened })) => {
            let (size, number) = (instance.show(instance.size(item)), bin + 1);
            let left = match rooms[bin] {
                0 => "That fills it exactly".to_owned(),
                room => format!("That leaves {} free there", instance.scale.show(room)),
            };
            rooms[bin] += instance.size(item);
            rooms.truncate(rooms.len() - usize::from(opened));
            let (line, returned, meaning) = match opened {
                true => ("open", "None".to_owned(), "so it opens"),
                false => ("put", bin.to_string(), "the index of"),
            };
            let lead = format!("For an item of size {size}, your code returned {returned}");
            let text = sentence!("{lead}, {meaning} ", the_bin(number), ". {left}.");
            (item, Caption::new(line, text), Some(returned))
        }
    };
    let mut caption = caption
        .value("size", instance.size(item))
        .value("rooms", listed(&rooms))
        .value("capacity", instance.capacity);
    caption.values.extend(returned.map(|value| ("returned".to_owned(), value)));
    if rule.printed.is_empty() {
        caption
    } else {
        caption.value("printed", rule.printed.trim_end())
    }
}

pub fn tell(before: &Coded, code: &str) -> Story {
    let (mut after, packing, item) = (before.clone(), before.packing(), before.waiting()[0]);
    let outcome = after.step();
    let Caption { text, line, values } = caption(&after, Some(&outcome));
    let chosen = outcome.as_ref().map_or(packing.bin_count(), |placed| placed.bin);
    let first =
        chosen.saturating_sub(MOST_SHOWN / 2).min(packing.bin_count().saturating_sub(MOST_SHOWN));
    let shown = first..packing.bin_count().min(first + MOST_SHOWN);
    let group = |bin: usize| Group::new(bin + 1, packing.bin(bin).to_vec(), Shape::Bin);
    let row = Row::new("Bins", Part::Made, shown.clone().map(group).collect());
    let pool = shown.flat_map(|bin| packing.bin(bin)).copied().chain([item]).collect();
    let mut told =
        Narrator::new(format!("Placing item {item}"), code, Scene { pool, ..Scene::of(vec![row]) });

    let given =
        sentence!("Your code is given ", the_item(item), ", and the free room of every bin.");
    told.say("call", given).about(&[item]);
    values.iter().take(3).for_each(|(name, value)| _ = told.value(name, value));
    told.say(&line, text);
    values.iter().skip(3).for_each(|(name, value)| _ = told.value(name, value));
    if let Ok(Placed { bin, opened, .. }) = outcome {
        if opened {
            told.open(bin + 1, Shape::Bin);
        }
        told.put(Spot(0, bin - first), &[item]).mark(Spot(0, bin - first), Status::Kept);
    }
    told.story
}
