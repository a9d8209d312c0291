//! The search tree around its chosen node. Edges say what was decided, and leaves why they closed.

use super::board::Board;
use super::sheet::{Picture, Rect, Subject, clipped};
use super::tag::{Tag, label, path, tag};
use crate::scene::proof::{Fate, Node, Tree};
use crate::scene::words::counted;

/// The least room for a node with the edge into it, and the height of its box.
const PITCH: (f64, f64) = (170.0, 72.0);
const BOX: f64 = 38.0;

pub fn draw(picture: &mut Picture, tree: &Tree, subject: Subject) {
    let (whole, chosen) = (picture.area(), &tree.nodes[tree.chosen]);
    let (area, side) =
        whole.split_across(whole.width * if whole.width >= 700.0 { 0.7 } else { 1.0 }, 16.0);
    let (head, area) = area.split_down(20.0);
    let fitting = |room: f64, pitch: f64, of: fn(&Node) -> u32, lead: u32| {
        let (all, most) =
            (tree.nodes.iter().map(of).max().unwrap_or(0) + 1, ((room / pitch) as u32).max(1));
        let first = (of(chosen) + 1 + lead.min(most - 1)).min(all).saturating_sub(most);
        (first, all.min(most))
    };
    let (top, depths) = fitting(area.height + 30.0, PITCH.1, |node| node.place.0, 1);
    let (left, columns) = fitting(area.width, PITCH.0, |node| node.place.1, 0);
    let pitch = (
        (area.width / f64::from(columns)).min(250.0),
        ((area.height + 30.0) / f64::from(depths.max(3))).min(120.0),
    );
    let place = |(depth, column): (u32, u32)| Rect {
        x: (f64::from(column) - f64::from(left)) * pitch.0 + 3.0,
        y: (f64::from(depth) - f64::from(top)) * pitch.1 + 3.0,
        width: (pitch.0 - 16.0).min(180.0),
        height: BOX,
    };
    let is_in_sight = |node: &&Node| {
        (top..top + depths).contains(&node.place.0)
            && (left..left + columns).contains(&node.place.1)
    };
    let (mut edges, mut boxes) = (Vec::new(), Vec::new());
    for node in &tree.nodes {
        let to = place(node.place);
        if let Some(column) =
            node.parent_column.filter(|_| (top + 1..=top + depths).contains(&node.place.0))
        {
            let (from, x) = (place((node.place.0 - 1, column)), to.x + 16.0);
            let start = if column == node.place.1 {
                format!("M{x} {}", from.bottom())
            } else {
                format!("M{} {}H{x}", from.right(), from.middle().1)
            };
            let class = match node.forbids {
                true => picture.key("edge forbids", "never this bin"),
                false => picture.key("edge", "use this bin"),
            };
            edges.push(path(class, &format_args!("{start}V{}", to.y)));
            let words = clipped(pitch.0 - 26.0, &node.decision);
            edges.extend(is_in_sight(&node).then(|| {
                label(
                    "note start strong halo",
                    (x + 7.0, to.y - (pitch.1 - BOX) / 2.0 + 4.0),
                    &words,
                )
            }));
        }
        if is_in_sight(&node) {
            boxes.push(node_box(picture, node, to, node.number == chosen.number));
        }
    }
    let part = if (boxes.len() as u64) < tree.opened {
        format!(", {} shown", boxes.len())
    } else {
        String::new()
    };
    picture.add(label(
        "heading",
        (head.x, head.y + 13.0),
        &format_args!("Search tree: {}{part}", counted(tree.opened, "node")),
    ));
    picture.add(area.tag("svg", "").holding(edges).holding(boxes));
    if side.width > 100.0 {
        let mut decided = tree.decided.clone();
        decided.rows.iter_mut().for_each(|row| row.title += &format!(" at node {}", chosen.number));
        Board::new(subject).draw(picture, side, &decided);
    }
}

fn node_box(picture: &mut Picture, node: &Node, place: Rect, is_chosen: bool) -> Tag {
    let class = match node.fate {
        Fate::Pruned => picture.key("node pruned", "closed: cannot beat the best"),
        Fate::Packed => picture.key("node packed", "closed: gave a packing"),
        Fate::Open | Fate::Left => "node",
    };
    let frame = is_chosen
        .then(|| place.grown(1.0).shape(picture.key("current", "the node in the caption")));
    tag("g", "pressable")
        .with("data-open", &node.number)
        .with("data-name", &node.number)
        .titled(&node.account)
        .and(place.shape(class).with("rx", &5))
        .holding(frame)
        .and(label(
            "note start",
            (place.x + 8.0, place.y + 15.0),
            &format_args!("node {}", node.number),
        ))
        .and(label(
            "note start strong",
            (place.x + 8.0, place.y + 31.0),
            &clipped(place.width - 10.0, &node.finding),
        ))
}
