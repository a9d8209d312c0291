//! The dual price of each size, as a bar beside the share of a bin that the size fills.

use leptos::prelude::*;

use super::colour;
use crate::run::solvers::exact::view::{Price, Round};
use crate::web::drawing::{Tag, drawn, path, table_row, tag, tenths};
use crate::web::geometry::Rect;
use crate::web::views::table_behind;

/// With more sizes, only the first and the last are named under the bars.
const MOST_NAMED: usize = 9;

pub fn chart(round: Memo<Round>) -> AnyView {
    let row = |price: &Price| table_row(&price.piece.text, std::slice::from_ref(&price.figure));
    let rows = move || round.with(|round| round.prices.iter().map(row).collect());
    let bars = drawn(move || {
        let prices = &round.read().prices;
        let highest = |price: &Price| price.dual.max(price.piece.height / 100.0);
        let top = prices.iter().map(highest).fold(f32::MIN_POSITIVE, f32::max);
        match prices.len() > MOST_NAMED {
            true => crowd(prices, top),
            false => prices.iter().map(|price| bar(price, top)).collect(),
        }
    });
    view! {
        <div class="exhibit">
            <h2>"Dual price of each size"</h2>
            {table_behind(&["Size", "Price"], rows)}
            <small>"In bins. A dash marks the share of a bin it fills."{move || round.with(|round| round.prices_note.clone())}</small>
            <div class="prices" role="img" aria-label="Dual prices, largest size first" node_ref=bars />
        </div>
    }
    .into_any()
}

/// Of the bar and of the dash, in percent of the chart.
fn heights(price: &Price, top: f32) -> [f64; 2] {
    [100.0 * price.dual.max(0.0), price.piece.height].map(|height| tenths((height / top).into()))
}

fn tip(price: &Price) -> String {
    format!("Size {}: price {}", price.piece.text, price.figure)
}

fn bar(price: &Price, top: f32) -> Tag {
    let [bar, dash] = heights(price, top);
    tag("span", &format!("price {}", colour(&price.piece)))
        .with("data-item", &price.piece.item.0)
        .with("style", &format_args!("--price:{bar}%;--size:{dash}%"))
        .with("title", &tip(price))
        .and(tag("i", ""))
        .and(tag("b", "").saying(&format_args!("{:.2}", price.dual.abs())))
        .and(tag("span", "").saying(&price.piece.text))
}

fn crowd(prices: &[Price], top: f32) -> Vec<Tag> {
    let (mut bars, mut dashes) = (Vec::new(), String::new());
    for (x, price) in (0u32..).zip(prices) {
        let [height, dash] = heights(price, top);
        dashes += &format!("M{x} {}h1", tenths(100.0 - dash));
        let place = Rect { x: x.into(), y: 100.0 - height, width: 1.0, height };
        let bar = tag("rect", &colour(&price.piece)).with("data-item", &price.piece.item.0);
        bars.push(bar.placed(place).titled(&tip(price)));
    }
    let chart = tag("svg", "")
        .with("viewBox", &format_args!("0 0 {} 100", prices.len()))
        .with("preserveAspectRatio", &"none");
    let name = |class: &str, at: usize| tag("span", class).saying(&prices[at].piece.text);
    vec![
        chart.holding(bars).and(path("", &dashes)),
        name("first", 0),
        name("last", prices.len() - 1),
    ]
}
