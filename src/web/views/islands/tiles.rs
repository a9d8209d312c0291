//! A tile for each island, and the same as a table.

use std::sync::Arc;

use leptos::prelude::*;

use crate::classic::{Instance, Packing};
use crate::run::solvers::island::{Tile, View};
use crate::web::app::app;
use crate::web::drawing::{Tag, drawn, path, table_row, tag};
use crate::web::geometry::{COLOURS, colour_of};
use crate::web::views::table_behind;

/// A tile's picture is this many units high, and each bin ten wide.
const HEIGHT: u64 = 100;

pub fn all(view: Memo<View>, opened: Memo<Option<usize>>, instance: &Arc<Instance>) -> AnyView {
    let app = app();
    let tile = |island: usize| {
        let instance = instance.clone();
        let face = drawn(move || face(&view.read(), island, &instance).unwrap_or_default());
        let is_open = move || opened.get() == Some(island);
        let toggle = move |_| app.set_key("open", (!is_open()).then(|| (island + 1).to_string()));
        view! { <button class="isle" aria-pressed=move || is_open().to_string() on:click=toggle node_ref=face /> }
    };
    (0..view.with_untracked(|view| view.tiles.len())).map(tile).collect_view().into_any()
}

pub fn table(view: Memo<View>) -> AnyView {
    let row = |(island, tile): (usize, &Tile)| {
        let Tile { best, home, diversity, .. } = tile;
        let cells = [
            best.objective.to_string(),
            format!("{:.4}", best.fitness),
            format!("{diversity:.0}%"),
            (home + 1).to_string(),
        ];
        table_row(&(island + 1), &cells)
    };
    table_behind(&["Island", "Bins", "Fitness", "Diversity", "Best born on"], move || {
        view.with(|view| view.tiles.iter().enumerate().map(row).collect())
    })
}

fn face(view: &View, island: usize, instance: &Instance) -> Option<Vec<Tag>> {
    let Tile { best, bins, diversity, .. } = view.tiles.get(island)?;
    let line = |first: String| tag("span", "line-up").and(tag("b", "").saying(&first));
    let fitness =
        tag("span", "").with("title", &"Fitness").saying(&format!(" {:.3}", best.fitness));
    let mut parts = vec![
        line(format!("Island {}", island + 1)).saying(&if view.leader == island {
            "★ best"
        } else {
            ""
        }),
        miniature(bins, instance),
        line(format!("{} bins", best.objective)).and(fitness),
        tag("span", "diversity")
            .with("style", &format_args!("--share:{diversity:.0}%"))
            .with("title", &"The share of the island's bins that its best packing does not have")
            .saying(&format_args!("diversity {diversity:.0}%")),
    ];
    let arrival = view.voyages.iter().find(|voyage| voyage.to == island && voyage.has_settled);
    parts.extend(
        arrival.map(|one| tag("span", "arrival").saying(&format!("→ from {}", one.from + 1))),
    );
    Some(parts)
}

/// One path for each colour, however many items there are.
fn miniature(bins: &Packing, instance: &Instance) -> Tag {
    let mut paths: [String; COLOURS] = Default::default();
    for (place, items) in bins.bins().enumerate() {
        let (mut load, mut drawn) = (0, 0);
        for &item in items {
            load += instance.size(item);
            let top = load * HEIGHT / instance.capacity;
            if top > drawn {
                let (x, y) = (10 * place + 1, HEIGHT - top);
                paths[colour_of(instance.size(item))] += &format!("M{x} {y}h8v{}h-8z", top - drawn);
                drawn = top;
            }
        }
    }
    tag("svg", "")
        .with("aria-hidden", &true)
        .with("viewBox", &format_args!("0 0 {} {HEIGHT}", 10 * bins.bin_count()))
        .with("preserveAspectRatio", &"none")
        .holding(
            paths.iter().zip(0..).map(|(outline, colour)| path(&format!("c{colour}"), outline)),
        )
}
