//! Classic bin packing by hand: the waiting items, and as many bins as they need.

use std::sync::Arc;

use leptos::prelude::*;

use super::game::Game;
use super::handle::{self, share};
use packscope::base::Item;
use packscope::classic::Instance;
use packscope::course::hand::{Hand, Layout, Piece, Target};
use packscope::problem::Problem;

pub const HINT: &str = "Choose an item and then its bin, or drag it there. \
                    Keys: ← → choose, 1 to 9 place, N new bin, U undo.";

/// The bins that are used, the figures beside them, and whether they meet the bound.
pub fn figures(hand: &Hand, instance: &Instance, bound: u64) -> (String, String, bool) {
    let used = hand.bins_used() as u64;
    let others = format!(" · bound {bound} · capacity {}", instance.show(instance.capacity));
    (Problem::Classic.amount(used), others, used == bound)
}

pub fn stage(game: Game, instance: Arc<Instance>) -> AnyView {
    let (count, instance) = (instance.count(), StoredValue::new(instance));
    let hand = Memo::new(move |_| match game.layout.get() {
        Layout::Bins(hand, _) => hand,
        _ => Hand::default(),
    });
    let pieces = move |bin: Option<usize>| {
        let one = |item: Item| {
            let own = instance.read_value();
            let (text, style) = (own.show(own.size(item)), share(own.size(item), own.capacity));
            handle::piece(
                game,
                Piece { item, from: bin },
                format!("Item {item}, size {text}"),
                style,
                text,
            )
        };
        hand.read().items(bin).into_iter().map(one).collect_view()
    };
    let slots = Memo::new(move |_| hand.read().extent() + 1);
    let place = move |bin: usize| {
        let items = Memo::new(move |_| hand.read().items(Some(bin)));
        let is_new = move || bin + 1 == slots.get();
        let room = move || instance.with_value(|own| own.show_room(own.load(&items.read())));
        let name = move || if is_new() { "New bin".to_owned() } else { format!("Bin {}", bin + 1) };
        view! {
            <div class="place" class:new=is_new hidden=move || slots.get() <= bin data-place=bin>
                <span class="quiet">{move || format!("{} free", room())}</span>
                <div class="vessel" on:click=move |_| game.put(Target::Place(bin))>
                    {move || items.with(|_| untrack(|| pieces(Some(bin))))}
                </div>
                <button on:click=move |_| game.put(Target::Place(bin))>{name}</button>
            </div>
        }
    };
    view! {
        {handle::tray("Waiting items", game, move || pieces(None))}
        <div class="places" role="group" aria-label="Bins">
            // Every bin keeps its element, so that the keyboard's focus stays where it is.
            {(0..count).map(place).collect_view()}
        </div>
    }
    .into_any()
}
