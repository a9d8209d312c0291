//! Patterns side by side, each above its figure.

use leptos::prelude::*;

use super::colour;
use crate::run::solvers::exact::view::{Bin, Piece, Rack};
use crate::run::story::Status;
use crate::web::drawing::{Tag, drawn, table_row, tag, tenths};
use crate::web::views::table_behind;

/// A lower piece, in percent of its bin, has no room for its size.
const LEAST_LABELLED: f32 = 13.0;
/// More bins than this are out of sight, and wait until the run has settled.
const IN_SIGHT: usize = 16;

pub fn rack(rack: Memo<Rack>, is_settled: Memo<bool>) -> AnyView {
    let title = move || rack.with(|rack| rack.title.clone());
    let row = |bin: &Bin| table_row(&bin.sizes, std::slice::from_ref(&bin.figure));
    let rows = move || rack.with(|rack| rack.bins.iter().map(row).collect());
    let is_empty = move || rack.with(|rack| rack.bins.is_empty());
    let bins = drawn(move || {
        let most = if is_settled.get() { usize::MAX } else { IN_SIGHT };
        rack.with(|rack| rack.bins.iter().take(most).map(bin).collect())
    });
    view! {
        <div class="exhibit" class:empty=is_empty>
            <h2>{title}</h2>
            {table_behind(&["Sizes", "Figure"], rows)}
            <small>{move || rack.with(|rack| rack.note.clone())}</small>
            <div class="groups scroller" tabindex="0" role="img" aria-label=title node_ref=bins />
        </div>
    }
    .into_any()
}

fn bin(bin: &Bin) -> Tag {
    let (class, sign) = match bin.status {
        Status::Kept => ("group kept", "✓"),
        Status::Refused => ("group refused", "✕"),
        _ => ("group", ""),
    };
    let meter = |percent: u8| tag("span", "meter").with("style", &format!("--share:{percent}%"));
    let vessel = tag("span", "vessel").holding(bin.pieces.iter().map(piece));
    tag("div", class)
        .with("title", &bin.sizes)
        .and(tag("span", "vessels").and(vessel))
        .holding(bin.meter.map(meter))
        .and(tag("span", "name").saying(&format_args!("{sign}{}", bin.figure)))
}

fn piece(piece: &Piece) -> Tag {
    tag("span", &format!("piece {}", colour(piece)))
        .with("data-item", &piece.item.0)
        .with("style", &format_args!("height:{}%", tenths(piece.height.into())))
        .saying(&if piece.height > LEAST_LABELLED { &*piece.text } else { "" })
}
