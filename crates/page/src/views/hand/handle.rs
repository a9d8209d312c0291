//! What can be picked up, and where it can be put down: for a mouse, a finger or the keyboard.

use leptos::prelude::*;

use web_sys::{Element, PointerEvent};

use super::game::Game;
use crate::browser::focus_soon;
use packscope::course::hand::{Piece, Target};

/// A press that moves less than this many pixels is a click.
const WOBBLE: i32 = 6;

/// The value of `data-place`, by which an element takes what is dropped on it.
pub fn place_name(target: Target) -> String {
    match target {
        Target::Place(place) | Target::BlockOf(Some(place)) => place.to_string(),
        Target::New => "new".to_owned(),
        Target::Hand | Target::BlockOf(None) => "hand".to_owned(),
    }
}

fn target_at(event: &PointerEvent) -> Option<Target> {
    let under = document().elements_from_point(event.client_x() as f32, event.client_y() as f32);
    let name = under.iter().find_map(|one| Element::from(one).get_attribute("data-place"))?;
    match name.as_str() {
        "new" => Some(Target::New),
        "hand" => Some(Target::Hand),
        number => number.parse().ok().map(Target::Place),
    }
}

/// The button that puts what is held here. It keeps the focus, even if the move draws it anew.
pub fn put_button(game: Game, target: Target, label: String) -> AnyView {
    let put = move |event: web_sys::MouseEvent| {
        event.stop_propagation();
        game.put(target);
        focus_soon(&format!("[data-put='{}']", place_name(target)));
    };
    view! { <button class="put" data-put=place_name(target) on:click=put>{label}</button> }
        .into_any()
}

/// The items or VMs that wait. Dropping a piece here takes it out.
pub fn tray(label: &'static str, game: Game, pieces: impl IntoView + 'static) -> AnyView {
    let is_empty =
        move || game.layout.try_with(|layout| layout.waiting().is_empty()).unwrap_or(true);
    view! { <div class="tray" role="group" aria-label=label data-place="hand" hidden=is_empty>{pieces}</div> }.into_any()
}

/// A piece that can be chosen or dragged. `style` gives it its size.
pub fn piece(
    game: Game,
    piece: Piece,
    label: String,
    style: String,
    face: impl IntoView + 'static,
) -> AnyView {
    let hold = move |event: web_sys::MouseEvent| {
        event.stop_propagation();
        game.hold(piece);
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
        let is_dropped = x.abs() + y.abs() > WOBBLE && event.type_() == "pointerup";
        let is_a_move = |target: &Target| *target != Target::Hand || piece.from.is_some();
        if let Some(target) = target_at(&event).filter(|target| is_dropped && is_a_move(target)) {
            game.hold(piece);
            game.put(target);
        }
    };
    view! {
        <button class="piece" data-item=piece.item.0
            style=move || format!("{style};translate:{}px {}px", shift.get().0, shift.get().1)
            aria-label=label aria-pressed=move || (game.held.get() == Some(piece)).to_string()
            on:click=hold on:pointerdown=press on:pointermove=drag on:pointerup=release on:pointercancel=release>
            {face}
        </button>
    }
    .into_any()
}

/// The style of a piece that takes this part of a bin.
pub fn share(size: u64, capacity: u64) -> String {
    format!("--share:{:.4}", (size as f64 / capacity as f64).min(1.2))
}
