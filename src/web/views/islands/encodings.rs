//! The item-by-item encoding beside the group encoding.

use crate::base::Item;
use crate::classic::Instance;
use crate::run::solvers::island::Contrast;
use crate::web::drawing::{Tag, table_row, tag};
use crate::web::views::inspector::board;

const BY_BIN: &str = "The child inherits whole bins and drops those that repeat an item. The items \
                      left over are packed again. No bin can overfill, and good bins survive.";

pub fn draw(contrast: Contrast, instance: &Instance) -> Vec<Tag> {
    let Contrast { genes, cut, overfilling_cuts, parents, by_items, by_bins } = contrast;
    // `parent` says whose gene a cell shows; none for the size.
    let row = |title: &str, parent: &dyn Fn(Item) -> Option<usize>| {
        let cell = |(item, names): &(Item, [String; 2])| {
            let (class, text) = match parent(*item) {
                Some(parent) => (["first", "second"][parent], names[parent].clone()),
                None => ("", instance.show(instance.size(*item))),
            };
            let class = format!("{class}{}", if *item == cut { " cut" } else { "" });
            tag("td", &class).with("data-item", &item.0).saying(&text)
        };
        table_row(&title, &[]).holding(genes.iter().map(cell))
    };
    let rows = tag("tbody", "").holding([
        row("Size", &|_| None),
        row("Parent 1", &|_| Some(0)),
        row("Parent 2", &|_| Some(1)),
        row("Child", &|item| Some(usize::from(item >= cut))),
    ]);
    let table = tag("div", "scroller")
        .with("tabindex", &0)
        .with("role", &"group")
        .with("aria-label", &"The genes of the items")
        .and(tag("table", "genes").and(rows));
    let part =
        if genes.len() < instance.count() { " The genes around the cut are shown." } else { "" };
    let by_item = format!(
        "Each gene names its item's bin. The same letter means another bin in each parent, so \
         joining two halves mixes them up: {overfilling_cuts} of the {} possible cuts overfill a bin. \
         What spills over is drawn beside it.{part}",
        instance.count() - 1
    );
    let section = |title: &str, text: &str| {
        tag("div", "").and(tag("h3", "").saying(&title)).and(tag("p", "").saying(&text))
    };
    let mut all = Vec::from(parents.map(|one| tag("div", "").holding(board::rows(&[one], None))));
    let holland = section("A gene for each item (Holland)", &by_item).and(table);
    all.push(holland.holding(board::rows(&[by_items], None)));
    let falkenauer = section("A gene for each bin (Falkenauer)", BY_BIN);
    all.push(falkenauer.holding(board::rows(&[by_bins], None)));
    all
}
