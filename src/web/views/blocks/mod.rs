//! Fragmentable items on the stage: the counts, the blocks, and the bounds under them.

mod ladder;
mod picture;
mod table;

use leptos::prelude::*;

use super::inspector::board;
use super::stage::Lane;
use crate::base::Item;
use crate::formats;
use crate::fragment::Instance;
use crate::run::solvers::fragment::View;
use crate::run::story::Row;
use crate::web::browser::size_of;
use crate::web::drawing::{Tag, draw_in, drawn, tag};

pub fn stage(view: Memo<View>, lane: Lane) -> AnyView {
    let formats::Instance::Fragment(instance) = lane.loaded.instance.clone() else {
        return ().into_any();
    };
    let (area, labels, items) = (NodeRef::new(), lane.loaded.labels.clone(), instance.count());
    let size = size_of(area);
    let table = table::of_bins(view, instance.clone(), labels.clone());
    draw_in(area, move || {
        Vec::from_iter(picture::draw(&view.read(), &instance, &labels, size.get()))
    });
    let waiting = drawn(move || {
        view.with(|view| {
            let title = match view.waiting_count as usize {
                0 => return Vec::new(),
                count if count > view.waiting.len() => {
                    format!("The largest of {count} items in no block yet")
                }
                _ => "In no block yet".to_owned(),
            };
            board::rows(&[Row::heap(title, view.waiting.clone())], None)
        })
    });
    view! {
        <div class="blocks">
            <p class="sums" node_ref=drawn(move || sums(&view.read(), items)) />
            <div class="picture" node_ref=area />
            <div node_ref=waiting />
            <table class="ladder" node_ref=drawn(move || view.with(ladder::draw)) />
            <div class="stage-foot">
                <span class="key"><i class="swatch waste" />"slack"</span>
                <span class="key"><b class="cut-key">"▼"</b>"cut"</span>
                <span class="key">"Bins that touch are one block."</span>
                {table}
            </div>
        </div>
    }
    .into_any()
}

/// A block of k bins has k − 1 cuts.
fn cuts(view: &View) -> usize {
    view.packing.bin_count() - view.packing.blocks().count()
}

/// Why more blocks mean fewer cuts, and fewer fragments.
fn sums(view: &View, items: usize) -> Vec<Tag> {
    let (bins, cuts, items) =
        (view.packing.bin_count(), cuts(view), items - view.waiting_count as usize);
    let strong = |count: usize, noun: &str| tag("b", "").saying(&counted(count, noun));
    let blocks = tag("span", "").saying(&format_args!("{} − ", counted(bins, "bin")));
    let sum = format!("{} + {} = ", counted(items, "item"), counted(cuts, "cut"));
    vec![
        blocks.and(strong(bins - cuts, "block")).saying(&" = ").and(strong(cuts, "cut")),
        tag("span", "").saying(&sum).and(strong(items + cuts, "fragment")),
    ]
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// "7", or "3 of 7" for part of an item.
fn piece_text(instance: &Instance, item: Item, amount: u64) -> String {
    let size = instance.scale.show(instance.size(item));
    if amount == instance.size(item) {
        size
    } else {
        format!("{} of {size}", instance.scale.show(amount))
    }
}
