//! The tables behind the pictures.

use leptos::prelude::*;

use crate::run::solvers::temporal::View;
use crate::run::solvers::temporal::view::{COLUMNS, FULL};
use crate::temporal::CORES;
use crate::web::drawing::{Tag, table_note, table_row};
use crate::web::views::table_behind;

const MOST_ROWS: usize = 200;

pub fn of_nodes(view: Memo<View>) -> AnyView {
    const HEADINGS: [&str; 5] =
        ["Node", "Cores at the cursor", "Most cores", "Memory at the cursor", "Most memory"];
    table_behind(&HEADINGS, move || view.with(nodes))
}

fn nodes(view: &View) -> Vec<Tag> {
    let (nodes, rows) = (view.window.nodes(), view.heat[CORES].at_cursor.len());
    if nodes.len() > MOST_ROWS {
        let advice = format!("Zoom in to {} servers or fewer to list them.", MOST_ROWS / 2);
        return vec![table_note(5, &advice)];
    }
    let of_node = |(position, node): (usize, usize)| {
        let levels = view.heat.iter().flat_map(|heat| {
            let most = heat.cells[position * COLUMNS..][..COLUMNS].iter().max();
            [heat.at_cursor[position], most.copied().unwrap_or(0)]
        });
        let percents = levels.map(|level| format!("{}%", 100 * u32::from(level) / u32::from(FULL)));
        table_row(&format!("Server {}, node {}", node / 2 + 1, node % 2), &Vec::from_iter(percents))
    };
    (0..rows).zip(nodes).map(of_node).collect()
}

pub fn of_opened(view: Memo<View>) -> AnyView {
    table_behind(&["VM", "Runs on"], move || view.with(vms))
}

fn vms(view: &View) -> Vec<Tag> {
    let (mut rows, mut listed) = (Vec::new(), Vec::new());
    // A VM without cores has a band only among the memory's.
    let stacks = view.opened.iter().flat_map(|opened| &opened.stacks);
    for (node, bands) in stacks.flat_map(|nodes| nodes.iter().enumerate()) {
        for band in bands {
            let place = if band.is_large { "both nodes" } else { ["node 0", "node 1"][node] };
            if !listed.contains(&(&band.name, place)) {
                listed.push((&band.name, place));
                let row = table_row(&band.name, &[place.to_owned()]);
                rows.push(row.with_some("data-item", band.vm.map(|vm| vm.0)));
            }
        }
    }
    rows
}
