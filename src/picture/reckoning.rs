//! The drawings of an argument's steps. They are HTML, so that they wrap as the words around them do.

use super::tag::{Tag, tag};
use crate::scene::reckoning::{Bundle, Cell, Step, Tone};

/// The step's sentence, and its drawing if it has one.
pub fn step(step: &Step) -> [Tag; 2] {
    let drawing = tag("div", "bundles").holding(step.bundles.iter().map(bundle));
    [tag("p", "").saying(&step.sentence), drawing]
}

fn bundle(bundle: &Bundle) -> Tag {
    let is_bin = bundle.cells.iter().any(|cell| cell.share.is_some());
    let cells = tag(
        "div",
        match is_bin {
            true if bundle.is_wide => "cells to-scale wide",
            true => "cells to-scale",
            false => "cells",
        },
    );
    tag("div", if bundle.is_refused { "bundle refused" } else { "bundle" })
        .holding((!bundle.cells.is_empty()).then(|| cells.holding(bundle.cells.iter().map(cell))))
        .and(tag("small", "").saying(&bundle.note))
}

fn cell(cell: &Cell) -> Tag {
    let class = match cell.tone {
        Tone::Item => "an-item",
        Tone::Marked => "an-item of-note",
        Tone::Slack => "some-slack",
        Tone::Bin => "a-bin",
        Tone::CutBin => "a-bin after-cut",
    };
    let width = cell.share.map(|share| format!("flex-grow:{:.0}", 1000.0 * share));
    tag("span", class).with_some("style", width).saying(&cell.words)
}
