//! The search tree laid out for the stage. A node's first branch carries on down its column, and
//! every later branch starts a new column, so a dive reads from top to bottom.

use std::collections::BTreeMap;

use super::scenes;
use super::words::{self, Words, bins};
use crate::classic::exact::bin_count;
use crate::classic::exact::tree::{self, Decision, Verdict};
use crate::scene::Caption;
use crate::scene::proof::{Fate, Node, Tree};
use crate::scene::words::number;

/// Of a larger tree, only the latest nodes are drawn.
const MOST_NODES: usize = 200;

/// `wanted` is the node to show in full, if it is still known; otherwise the latest is.
pub fn outline(words: Words, tree: &tree::Tree, wanted: Option<u64>) -> (Tree, Caption) {
    let known: BTreeMap<u64, &tree::Node> =
        tree.path.iter().chain(&tree.closed).map(|node| (node.number, node)).collect();
    let parent = |node: &&tree::Node| known.get(&node.parent?).copied();
    let shown: Vec<&tree::Node> =
        known.values().skip(known.len().saturating_sub(MOST_NODES)).copied().collect();
    let ancestry = |position: usize| std::iter::successors(Some(shown[position]), parent);
    let depths: Vec<u32> = (0..shown.len()).map(|at| ancestry(at).count() as u32).collect();
    let shallowest = depths.iter().copied().min().unwrap_or(0);

    let mut nodes: Vec<Node> = Vec::new();
    for (node, depth) in shown.iter().zip(depths) {
        let column = nodes
            .last()
            .map_or(0, |before| before.place.1 + u32::from(node.parent != Some(before.number)));
        let drawn_parent = nodes.iter().rfind(|other| Some(other.number) == node.parent);
        let (fate, finding) = fate(node);
        nodes.push(Node {
            number: node.number,
            place: (depth - shallowest, column),
            parent_column: drawn_parent.map(|parent| parent.place.1),
            forbids: node.decision.forbidden().is_some(),
            decision: edge(words, &node.decision),
            account: account(words, node),
            fate,
            finding,
        });
    }

    let current = tree.path.last().map(|node| node.number);
    let position = |number: Option<u64>| shown.iter().position(|node| Some(node.number) == number);
    let chosen = position(wanted).or(position(current)).unwrap_or(shown.len() - 1);
    let decisions: Vec<&Decision> = ancestry(chosen).map(|node| &node.decision).collect();
    let node = shown[chosen];
    let line = match (node.verdict, &node.decision) {
        (Some(_), _) => "closed",
        (None, Decision::Batch(_)) => "dived",
        _ => "opened",
    };
    let why = match (node.verdict, &node.decision) {
        _ if tree.path.is_empty() && position(wanted).is_some() && node.parent.is_none() => {
            "Every case is settled. "
        }
        (None, Decision::Fix(_) | Decision::Batch(_)) => {
            "The answer in fractions is no real packing, so the search bets on the bins that look best in it. "
        }
        (None, Decision::Forbid(_)) => {
            "Fixing that bin led to nothing better, so the search tries without it. "
        }
        _ => "",
    };
    let caption = Caption::new(line, format!("{why}{}", nodes[chosen].account));
    let decided = scenes::decided(words, decisions.into_iter().rev());
    let tree = Tree { nodes, opened: tree.opened, chosen, decided };
    (tree, caption.value("node", node.number).value("bound", node.bound))
}

fn edge(words: Words, decision: &Decision) -> String {
    match decision {
        Decision::Root(_) => String::new(),
        Decision::Fix(lot) if lot.copies == 1 => format!("use {}", words.pattern(&lot.pattern)),
        Decision::Fix(lot) => format!("use {} × ({})", lot.copies, words.pattern(&lot.pattern)),
        Decision::Forbid(lot) if lot.copies == 0 => {
            format!("never {}", words.pattern(&lot.pattern))
        }
        Decision::Forbid(lot) => format!("only {} × ({})", lot.copies, words.pattern(&lot.pattern)),
        Decision::Batch(lots) => format!("try {} at once", bins(bin_count(lots))),
    }
}

fn fate(node: &tree::Node) -> (Fate, String) {
    let value = node.value.map(|value| format!("in fractions: {} bins", number(value)));
    match node.verdict {
        None => (Fate::Open, value.unwrap_or_else(|| "to be solved".to_owned())),
        Some(Verdict::Size | Verdict::Bound) => {
            (Fate::Pruned, format!("✕ needs {} bins, not {}", node.bound, node.target))
        }
        Some(Verdict::Packed) => (Fate::Packed, "✓ gave a packing".to_owned()),
        Some(Verdict::Exhausted) => (Fate::Left, "all branches closed".to_owned()),
        Some(Verdict::Abandoned) => (Fate::Left, "given up".to_owned()),
    }
}

fn account(words: Words, node: &tree::Node) -> String {
    let mut text = format!("Node {} {}.", node.number, words.decision(&node.decision));
    if let Some(value) = node.value {
        text += &format!(" Its LP's value is {}.", number(value));
    }
    if node.is_unproven {
        text += " Its pricing is unproven, so that value cannot prune it.";
    }
    text + " "
        + &match node.verdict {
            Some(verdict) => words::verdict(verdict, node.bound, node.target),
            None => format!("So far it needs at least {}.", bins(node.bound)),
        }
}
