//! The search tree, and the chosen node's fixed and forbidden bins.

use leptos::html::Div;
use leptos::prelude::*;

use super::rack::rack;
use crate::run::solvers::exact::view::{Fate, Node, Tree};
use crate::web::app::app;
use crate::web::browser::attribute_at;
use crate::web::drawing::{Tag, draw_in, label, path, table_row, tag};
use crate::web::views::table_behind;

/// Pixels from one node to the next, across and down.
const PITCH: (u32, u32) = (44, 26);
/// Nodes more columns or lines than this from the chosen one are out of sight, and wait until the
/// run has settled.
const IN_SIGHT: (u32, u32) = (12, 4);

fn centre((column, line): (u32, u32)) -> (u32, u32) {
    (column * PITCH.0 + PITCH.0 / 2, line * PITCH.1 + PITCH.1 / 2 + 1)
}

fn choose(node: u64) {
    app().set_key("open", Some(node.to_string()));
}

pub fn picture(tree: Memo<Tree>, is_settled: Memo<bool>) -> AnyView {
    let window = NodeRef::<Div>::new();
    draw_in(window, move || vec![drawing(&tree.read(), is_settled.get())]);
    Effect::new(move || {
        let place = tree.with(|tree| Some(tree.nodes.get(tree.chosen)?.place));
        let (Some(window), Some((x, y))) = (window.get(), place.map(centre)) else { return };
        // Scrolling needs the layout, which is due then anyway.
        request_animation_frame(move || {
            window.set_scroll_left(x as i32 - window.client_width() / 2);
            window.set_scroll_top(y as i32 - window.client_height() / 2);
        });
    });
    let title = move || {
        tree.with(|tree| match (tree.nodes.len() as u64, tree.opened) {
            (_, 1) => "Search tree: 1 node".to_owned(),
            (shown, all) if shown < all => format!("Search tree: the last {shown} of {all} nodes"),
            (_, all) => format!("Search tree: {all} nodes"),
        })
    };
    let row = |node: &Node| table_row(&node.number, std::slice::from_ref(&node.account));
    let rows = move || tree.with(|tree| tree.nodes.iter().map(row).collect());
    let press = move |event: web_sys::MouseEvent| {
        attribute_at(&event, "data-node").iter().flat_map(|node| node.parse()).for_each(choose)
    };
    view! {
        <div class="exhibit">
            <h2>{title}</h2>
            {table_behind(&["Node", "Account"], rows)}
            <small>"━ fixes bins, ┅ forbids one. ○\u{a0}open, ✕\u{a0}pruned, ✓\u{a0}packed, –\u{a0}closed."</small>
            <div class="tree scroller" tabindex="0" role="group" aria-label="Search tree" node_ref=window on:click=press />
        </div>
    }
    .into_any()
}

fn drawing(tree: &Tree, is_whole: bool) -> Tag {
    let most = |of: fn(&Node) -> u32| tree.nodes.iter().map(of).max().unwrap_or(0) + 1;
    let (column, line) = tree.nodes.get(tree.chosen).map_or((0, 0), |chosen| chosen.place);
    let nodes = |in_sight: bool| {
        let is_wanted = move |(_, one): &(usize, &Node)| {
            let (across, down) = (one.place.0.abs_diff(column), one.place.1.abs_diff(line));
            (across <= IN_SIGHT.0 && down <= IN_SIGHT.1) == in_sight
        };
        let wanted = tree.nodes.iter().enumerate().filter(is_wanted);
        tag("g", "").holding(wanted.map(|(at, one)| node(one, at == tree.chosen)))
    };
    let edges = |forbid: bool| -> String {
        tree.nodes.iter().filter(|node| node.forbids == forbid).filter_map(edge).collect()
    };
    tag("svg", "")
        .with("width", &(most(|node| node.place.0) * PITCH.0 + 16))
        .with("height", &(most(|node| node.place.1) * PITCH.1))
        .with("role", &"img")
        .with("data-export", &"Search tree")
        .with("aria-label", &"The search tree; its table lists the nodes.")
        .and(path("branch forbids", &edges(true)))
        .and(path("branch", &edges(false)))
        .and(nodes(true))
        .holding(is_whole.then(|| nodes(false)))
}

fn edge(node: &Node) -> Option<String> {
    let ((x, y), from) = (centre(node.place), centre((0, node.parent_line?)).1);
    Some(format!("M{} {from}V{y}H{x}", x - PITCH.0))
}

fn node(node: &Node, is_chosen: bool) -> Tag {
    let (class, sign) = match node.fate {
        Fate::Open => ("node open", ""),
        Fate::Pruned => ("node pruned", "✕"),
        Fate::Packed => ("node packed", "✓"),
        Fate::Left => ("node", "–"),
    };
    let (x, y) = centre(node.place);
    let (x, y) = (f64::from(x), f64::from(y));
    tag("g", &format!("{class}{}", if is_chosen { " chosen" } else { "" }))
        .with("data-node", &node.number)
        .titled(&node.account)
        .and(tag("circle", "").at("cx", x).at("cy", y).at("r", 9.0))
        .and(label("", (x, y), &sign))
        .and(label("number", (x + 10.0, y - 7.0), &node.number))
}

pub fn chosen(tree: Memo<Tree>, is_settled: Memo<bool>) -> AnyView {
    let button = move |offset: isize, title: &'static str| {
        let neighbour = move || {
            tree.with(|tree| Some(tree.nodes.get(tree.chosen.checked_add_signed(offset)?)?.number))
        };
        view! {
            <button class="chip" aria-disabled=move || neighbour().is_none().to_string()
                on:click=move |_| neighbour().into_iter().for_each(choose)>{title}</button>
        }
    };
    let account = move || tree.with(|tree| Some(tree.nodes.get(tree.chosen)?.account.clone()));
    view! {
        <div class="node-account">
            <p>{account}</p>
            <span class="chips">{button(-1, "Previous node")}{button(1, "Next node")}</span>
        </div>
        <div class="proof-row">
            {rack(Memo::new(move |_| tree.with(|tree| tree.fixed.clone())), is_settled)}
            {rack(Memo::new(move |_| tree.with(|tree| tree.forbidden.clone())), is_settled)}
        </div>
    }
    .into_any()
}
