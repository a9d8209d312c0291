//! A classic packing on the stage: SVG with gliding items when it is small, a canvas when it is not.

mod canvas;
mod svg;
mod table;

use std::sync::Arc;

use leptos::prelude::*;

use super::stage::Lane;
use super::table_behind;
use crate::base::Item;
use crate::classic::Instance;
use crate::formats;
use crate::formats::items::Labels;
use crate::run::frame::Bins;
use crate::web::browser::size_of;

/// More items than this are drawn on a canvas.
const MOST_IN_SVG: usize = 300;

/// What both kinds of picture draw from.
#[derive(Clone)]
struct Scene {
    bins: Memo<Bins>,
    lower_bound: Memo<u64>,
    size: Memo<(f64, f64)>,
    instance: Arc<Instance>,
    labels: Arc<Labels>,
}

pub fn stage(bins: Memo<Bins>, lane: Lane) -> AnyView {
    let formats::Instance::Classic(instance) = lane.loaded.instance.clone() else {
        return ().into_any();
    };
    let area = NodeRef::new();
    let labels = lane.loaded.labels.clone();
    let scene =
        Scene { bins, lower_bound: lane.lower_bound, size: size_of(area), instance, labels };
    let is_small = scene.instance.count() <= MOST_IN_SVG;
    let picture = if is_small {
        svg::picture(scene.clone()).into_any()
    } else {
        canvas::picture(scene.clone()).into_any()
    };
    view! {
        <div class="picture" node_ref=area>{picture}</div>
        <div class="stage-foot">
            <span class="key"><i class="swatch waste" />"free room"</span>
            <span class="key"><b class="full">"✓"</b>"full"</span>
            <span class="key"><i class="swatch bound" />"lower bound"</span>
            {table_behind(&table::HEADINGS, move || table::rows(&scene, &bins.read()))}
        </div>
    }
    .into_any()
}

impl Scene {
    /// The places on the shelf: the bins, and empty ones up to the bound.
    fn slots(&self) -> usize {
        self.bins.with(|bins| bins.packing.bin_count()).max(self.lower_bound.get() as usize)
    }

    fn describe(&self) -> String {
        let (count, waiting) =
            self.bins.with(|bins| (bins.packing.bin_count(), self.waiting(bins)));
        let waiting =
            if waiting == 0 { String::new() } else { format!(", {waiting} items waiting") };
        format!("{count} bins{waiting}. The table below the picture lists them.")
    }

    fn waiting(&self, bins: &Bins) -> usize {
        self.instance.count() - bins.packing.item_count()
    }

    /// An item's size, after its label if it has one.
    fn item_text(&self, item: Item) -> String {
        let size = self.instance.show(self.instance.size(item));
        self.labels.of(item).map_or(size.clone(), |label| format!("{label} {size}"))
    }

    fn bin_text(&self, index: usize, items: &[Item]) -> String {
        let load = self.instance.load(items);
        let (load, room) = (self.instance.show(load), self.instance.show_room(load));
        format!("Bin {}: {} items, load {load}, {room} free", index + 1, items.len())
    }
}
