//! The waiting items and the bins, as buttons: for a mouse, a finger or the keyboard.

use crate::state::App;
use leptos::prelude::*;
use packscope::place::Action;
use web_sys::{Element, PointerEvent};

use super::game::Game;
use crate::parts::keys::shortcut;
use packscope::base::Item;
use packscope::classic::bounds;

/// A press that moves less than this many pixels is a click.
const WOBBLE: i32 = 6;
pub const HINT: &str = "Choose an item and then its bin, or drag it there. \
                    Keys: ← → choose, 1 to 9 place, N new bin, U undo.";

pub fn view(game: Game) -> AnyView {
    let hand = game.hand;
    let bound = game.instance.with_value(|instance| bounds::l2(instance)) as usize;
    let waiting = Memo::new(move |_| hand.get().items(None));
    let progress = move || match (waiting.with(Vec::len), hand.get().bins_used()) {
        (0, used) if used == bound => "✓ All packed. Optimal: it meets the lower bound".to_owned(),
        (0, _) => "All packed".to_owned(),
        (count, _) => format!("{count} waiting"),
    };
    let message = move || match game.message.get() {
        Ok(sentence) if sentence.is_empty() => HINT.to_owned(),
        Ok(sentence) => sentence,
        Err(error) => format!("✕ {error}"),
    };
    let capacity = game.instance.with_value(|instance| instance.show(instance.capacity));
    view! {
        <div class="status" role="status">
            <span class="figures">
                <strong>{move || packscope::problem::Problem::Classic.amount(hand.get().bins_used() as u64)}</strong>
                {format!(" · bound {bound} · capacity {capacity}")}
            </span>
            <span class="badge" class:good=move || waiting.with(Vec::is_empty)>{progress}</span>
        </div>
        <p class="caption" class:complaint=move || game.message.with(Result::is_err) aria-live="polite">{message}</p>
        {stage(game)}
        <div class="row">
            {buttons(game)}
            {bring_back(game.app)}
            <button class:primary=move || waiting.with(Vec::is_empty) on:click=move |_| game.app.act(Action::CompareWithSolvers)>
                "Compare with FFD and the optimum"
            </button>
        </div>
    }
    .into_any()
}

/// The waiting items and the bins, with their keys.
pub fn stage(game: Game) -> AnyView {
    let keys = window_event_listener(leptos::ev::keydown, move |event| on_key(game, &event));
    on_cleanup(move || keys.remove());
    let waiting = Memo::new(move |_| game.hand.get().items(None));
    let slots = Memo::new(move |_| game.hand.get().extent() + 1);
    let most_slots = game.instance.with_value(|instance| instance.count());
    view! {
        <div class="hand-stage" data-stage="">
        <div class="tray" role="group" aria-label="Waiting items" hidden=move || waiting.with(Vec::is_empty)>
            {move || waiting.get().into_iter().map(|item| piece(game, item)).collect_view()}
        </div>
        <div class="places" role="group" aria-label="Bins">
            // Every bin keeps its element, so that the keyboard's focus stays where it is.
            {(0..most_slots).map(|bin| place(game, bin, slots)).collect_view()}
        </div>
        </div>
    }
    .into_any()
}

pub fn buttons(game: Game) -> AnyView {
    view! {
        <button aria-disabled=move || (!game.can_undo()).to_string() on:click=move |_| game.undo()>"Undo"</button>
        <button on:click=move |_| game.put(None)
            aria-disabled=move || game.held.get().is_none_or(|item| game.hand.get().bin_of(item).is_none()).to_string()>
            "Take out"
        </button>
        <button on:click=move |_| game.start_again()>"Start again"</button>
    }
    .into_any()
}

/// There once the user has given this task another answer than the one that is shown.
pub fn bring_back(app: App) -> AnyView {
    let is_kept = Memo::new(move |_| app.with_work(|work, place| work.has_other_answer(place)));
    let button = move || view! { <button on:click=move |_| app.act(Action::BringBack)>"Bring back my other answer"</button> };
    (move || is_kept.get().then(button)).into_any()
}

fn place(game: Game, bin: usize, slots: Memo<usize>) -> AnyView {
    let items = Memo::new(move |_| game.hand.get().items(Some(bin)));
    let is_new = move || bin + 1 == slots.get();
    let room = move || {
        game.instance.with_value(|instance| instance.show_room(instance.load(&items.get())))
    };
    let name = move || if is_new() { "New bin".to_owned() } else { format!("Bin {}", bin + 1) };
    view! {
        <div class="place" class:new=is_new hidden=move || slots.get() <= bin data-place=bin>
            <span class="quiet">{move || format!("{} free", room())}</span>
            <div class="vessel" on:click=move |_| game.put(Some(bin))>
                {move || items.get().into_iter().map(|item| piece(game, item)).collect_view()}
            </div>
            <button on:click=move |_| game.put(Some(bin))>{name}</button>
        </div>
    }
    .into_any()
}

fn piece(game: Game, item: Item) -> AnyView {
    let (size, capacity) =
        game.instance.with_value(|instance| (instance.size(item), instance.capacity));
    let text = game.size_text(item);
    let hold = move |event: web_sys::MouseEvent| {
        event.stop_propagation();
        game.hold(item);
    };
    // Pointer events, because touch screens have no drag and drop of their own.
    let (grip, shift) = (StoredValue::new(None::<(i32, i32)>), RwSignal::new((0, 0)));
    let press = move |event: PointerEvent| {
        grip.set_value(Some((event.client_x(), event.client_y())));
        event_target::<Element>(&event).set_pointer_capture(event.pointer_id()).ok();
    };
    let drag = move |event: PointerEvent| {
        grip.get_value().inspect(|(x, y)| shift.set((event.client_x() - x, event.client_y() - y)));
    };
    let release = move |event: PointerEvent| {
        let (x, y) = shift.get_untracked();
        grip.set_value(None);
        shift.set((0, 0));
        let under =
            document().elements_from_point(event.client_x() as f32, event.client_y() as f32);
        let bin = under
            .iter()
            .find_map(|element| Element::from(element).get_attribute("data-place")?.parse().ok());
        if bin.is_some() && x.abs() + y.abs() > WOBBLE && event.type_() == "pointerup" {
            game.hold(item);
            game.put(bin);
        }
    };
    view! {
        <button class="piece" data-item=item.0
            style=move || format!("--share:{:.4};translate:{}px {}px", size as f64 / capacity as f64, shift.get().0, shift.get().1)
            aria-label=format!("Item {item}, size {text}") aria-pressed=move || (game.held.get() == Some(item)).to_string()
            on:click=hold on:pointerdown=press on:pointermove=drag on:pointerup=release on:pointercancel=release>
            {text.clone()}
        </button>
    }
    .into_any()
}

fn on_key(game: Game, event: &web_sys::KeyboardEvent) {
    match shortcut(event).as_deref() {
        Some("ArrowRight") => game.hold_neighbour(true),
        Some("ArrowLeft") => game.hold_neighbour(false),
        Some("n") => game.put(Some(usize::MAX)),
        Some("u") => game.undo(),
        Some(key) => match key.parse::<usize>() {
            Ok(number @ 1..) => game.put(Some(number - 1)),
            _ => return,
        },
        None => return,
    }
    event.prevent_default();
}
