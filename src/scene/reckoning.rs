//! An argument in steps, each of them a sentence over a drawing of what it counts.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub sentence: String,
    pub bundles: Vec<Bundle>,
}

/// Cells that belong together, such as the items of one bin, with words under them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Bundle {
    pub cells: Vec<Cell>,
    pub note: String,
    /// It does not count.
    pub is_refused: bool,
    /// Its cells have long words, so a bin that is drawn to scale gets more room.
    pub is_wide: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    pub tone: Tone,
    pub words: String,
    /// The part of a bin that it takes, if it is drawn to scale.
    pub share: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Tone {
    Item,
    /// An item that is cut or moved.
    Marked,
    /// Empty room, or an item that empty room stands in for.
    Slack,
    Bin,
    /// A bin that begins with the rest of a cut item.
    CutBin,
}

impl Step {
    /// A drawing has at most this many bundles.
    pub const MOST_DRAWN: usize = 24;

    pub fn plain(sentence: impl Into<String>) -> Self {
        Self { sentence: sentence.into(), bundles: Vec::new() }
    }

    /// Of too many bundles, the first and the last are drawn.
    pub fn drawn(sentence: impl Into<String>, bundles: impl IntoIterator<Item = Bundle>) -> Self {
        let (mut bundles, kept) = (Vec::from_iter(bundles), Self::MOST_DRAWN / 4);
        if bundles.len() > Self::MOST_DRAWN {
            let between = kept..bundles.len() - kept;
            let note = format!("… {} more …", between.len());
            bundles.splice(between, [Bundle::of([], note)]);
        }
        Self { sentence: sentence.into(), bundles }
    }
}

impl Bundle {
    pub fn of(cells: impl IntoIterator<Item = Cell>, note: impl Into<String>) -> Self {
        Self {
            cells: cells.into_iter().collect(),
            note: note.into(),
            is_refused: false,
            is_wide: false,
        }
    }
}

impl Cell {
    pub fn token(tone: Tone, words: impl Into<String>) -> Self {
        Self { tone, words: words.into(), share: None }
    }

    pub fn sized(tone: Tone, words: impl Into<String>, (size, capacity): (u64, u64)) -> Self {
        Self { tone, words: words.into(), share: Some(size as f64 / capacity as f64) }
    }
}
