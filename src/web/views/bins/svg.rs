//! Small packings. Every item keeps its element, so that it can glide to its new bin.

use leptos::prelude::*;

use super::Scene;
use crate::base::Item;
use crate::run::frame::Bins;
use crate::web::app::app;
use crate::web::drawing::{Tag, drawn, hatching, label, path, tag, tenths};
use crate::web::geometry::shelf::Shelf;
use crate::web::geometry::{Rect, colour_of};
use crate::web::views::highlight;

/// Faster than this many steps a second, items jump instead of gliding.
const FASTEST_GLIDE: f64 = 20.0;
/// More items than this jump too: laying them all out at every paint would hold up the controls.
const MOST_GLIDING: usize = 100;
/// The width of a digit, and the least height that shows a line of them.
const LETTER: (f64, f64) = (6.6, 11.0);

pub fn picture(scene: Scene) -> impl IntoView {
    let Scene { bins, size, .. } = scene;
    // Once there has been a queue its row stays, so that the bins do not jump at the last item.
    let queue_rows = Memo::new(move |before: Option<&usize>| {
        usize::from(bins.with(|bins| !bins.waiting.is_empty())).max(before.copied().unwrap_or(0))
    });
    let (player, is_few) = (app().player, scene.instance.count() <= MOST_GLIDING);
    let glides = Memo::new(move |_| is_few && !player.is_faster_than(FASTEST_GLIDE));
    let described = scene.clone();
    let parts = drawn(move || {
        if size.get().0 <= 0.0 {
            return Vec::new();
        }
        let shelf = Shelf::new(scene.slots(), queue_rows.get(), size.get());
        let (first, bins) = (queue_rows.get() * shelf.columns, bins.read());
        let items = Item::all(scene.instance.count()).zip(places(&scene, &bins, &shelf, first));
        vec![
            hatching("waste"),
            tag("g", "").holding(backdrop(&scene, &bins, &shelf, first)),
            tag("g", "").holding(items.map(|(item, place)| piece(&scene, item, place))),
        ]
    });
    view! {
        <svg role="img" data-export="Packing" class:gliding=glides node_ref=parts
            aria-label=move || described.describe() />
    }
}

/// Where each item is drawn; `None` for one that waits out of sight.
fn places(scene: &Scene, bins: &Bins, shelf: &Shelf, first: usize) -> Vec<Option<Rect>> {
    let instance = &scene.instance;
    let mut places = vec![None; instance.count()];
    for (index, items) in bins.packing.bins().enumerate() {
        let mut below = 0;
        for &item in items {
            places[item.index()] =
                Some(shelf.bin(first + index).slice(below, instance.size(item), instance.capacity));
            below += instance.size(item);
        }
    }
    for (&item, place) in bins.waiting.iter().zip(shelf.queue(instance.count())) {
        places[item.index()] = Some(place.slice(0, instance.size(item), instance.capacity));
    }
    places
}

fn piece(scene: &Scene, item: Item, place: Option<Rect>) -> Tag {
    let size = scene.instance.size(item);
    let group = tag("g", &format!("item c{}", colour_of(size))).with("data-item", &item.0);
    let Some(Rect { x, y, width, height }) = place else {
        return group.with("style", &"display:none");
    };
    let (long, short) = (scene.item_text(item), scene.instance.show(size));
    let fits =
        |text: &&String| height >= LETTER.1 && text.chars().count() as f64 * LETTER.0 <= width;
    let text = [&long, &short].into_iter().find(fits);
    group
        .with("style", &format_args!("transform:translate({}px,{}px)", tenths(x), tenths(y)))
        .titled(&format_args!("Item {item}: {long}"))
        .and(tag("rect", "").with("rx", &2).at("width", width).at("height", height))
        .holding(text.map(|text| label("", (width / 2.0, height / 2.0), text)))
}

/// The bins without their items, the bound and the captions.
fn backdrop(scene: &Scene, bins: &Bins, shelf: &Shelf, first: usize) -> Vec<Tag> {
    let bound = scene.lower_bound.get() as usize;
    let slots = (0..scene.slots()).map(|index| {
        let items = if index < bins.packing.bin_count() { bins.packing.bin(index) } else { &[] };
        bin(scene, index, items, shelf.bin(first + index))
    });
    let last = shelf.bin(first + bound.max(1) - 1);
    let [x, y, length] =
        [last.x + last.width + shelf.gap() / 2.0 - 0.5, last.y - 14.0, last.height + 32.0]
            .map(tenths);
    let waiting = scene.waiting(bins);
    let next = shelf.queue(scene.instance.count()).first().copied();
    let queue = next.filter(|_| waiting > 0 && first > 0).map(|next| {
        let place = (next.x + 2.0, next.y + next.height + 15.0);
        label("caption start", place, &format_args!("↑ next, of {waiting} waiting"))
    });
    slots.chain([path("bound-line", &format_args!("M{x} {y}v{length}"))]).chain(queue).collect()
}

fn bin(scene: &Scene, index: usize, items: &[Item], place: Rect) -> Tag {
    let (load, middle) = (scene.instance.load(items), place.x + place.width / 2.0);
    let fitting = |text: String| match text.chars().count() as f64 * LETTER.0 <= place.width + 2.0 {
        true => text,
        false => String::new(),
    };
    let (class, above) = match items {
        [] => ("room", String::new()),
        _ if load == scene.instance.capacity => ("room full", "✓".to_owned()),
        _ => ("room", fitting(scene.instance.show_room(load))),
    };
    let number = fitting((index + 1).to_string());
    tag("g", if items.is_empty() { "bin unused" } else { "bin" })
        .with("data-items", &highlight::listed(items))
        .titled(&scene.bin_text(index, items))
        .and(tag("rect", "").placed(place).with("rx", &2).with("fill", &"url(#waste)"))
        .and(label(class, (middle, place.y - 5.0), &above))
        .and(label("caption", (middle, place.y + place.height + 14.0), &number))
}
