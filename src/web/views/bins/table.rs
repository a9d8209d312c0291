use super::Scene;
use crate::base::Item;
use crate::run::frame::Bins;
use crate::web::drawing::{Tag, table_note, table_row};
use crate::web::views::highlight;

pub const HEADINGS: [&str; 4] = ["Bin", "Load", "Free", "Items"];
const MOST_ROWS: usize = 500;
const MOST_ITEMS: usize = 40;

pub fn rows(scene: &Scene, bins: &Bins) -> Vec<Tag> {
    let rows = bins.packing.bins().zip(1..=MOST_ROWS).map(|(items, bin)| row(scene, bin, items));
    let more = bins.packing.bin_count().saturating_sub(MOST_ROWS);
    let rest = table_note(HEADINGS.len(), &format!("{more} more bins; Export has them all."));
    rows.chain((more > 0).then_some(rest)).collect()
}

fn row(scene: &Scene, number: usize, items: &[Item]) -> Tag {
    let (instance, more) = (&scene.instance, (items.len() > MOST_ITEMS).then(|| "…".to_owned()));
    let texts = items.iter().take(MOST_ITEMS).map(|&item| scene.item_text(item)).chain(more);
    let load = instance.load(items);
    let cells = [instance.show(load), instance.show_room(load), Vec::from_iter(texts).join(", ")];
    table_row(&number, &cells).with("data-items", &highlight::listed(items))
}
