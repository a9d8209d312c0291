//! What the page has opened or zoomed to.

use serde::{Deserialize, Serialize};

use crate::base::Pairs;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Focus {
    pub open: Option<Open>,
    /// Two times, and perhaps the first and the last server.
    pub zoom: Vec<f64>,
    pub cursor: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Open {
    /// An island or a server, from 1, or a node of the search tree, from 0.
    Number(u64),
    Encodings,
    Packing,
    /// Whichever phase of a proof is under way.
    Proof,
    Fractions,
    Prices,
    Tree,
    /// Packing by hand shows blocks of items in the place of bins.
    Blocks,
}

const NAMES: [(Open, &str); 7] = [
    (Open::Blocks, "blocks"),
    (Open::Encodings, "encodings"),
    (Open::Packing, "packing"),
    (Open::Proof, "proof"),
    (Open::Fractions, "fractions"),
    (Open::Prices, "prices"),
    (Open::Tree, "tree"),
];

impl Open {
    pub fn parse(text: &str) -> Option<Self> {
        let named = NAMES.iter().find(|one| one.1 == text).map(|one| one.0);
        named.or_else(|| text.parse().ok().map(Self::Number))
    }

    /// As a link has it.
    pub fn name(self) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            _ => NAMES.iter().filter(|one| one.0 == self).map(|one| one.1).collect(),
        }
    }
}

impl Focus {
    /// Reads the page keys `open`, `zoom` and `cursor`. A value that makes no sense is left out.
    pub fn read(keys: &Pairs) -> Self {
        let number = |text: &str| text.trim().parse().ok().filter(|x: &f64| x.is_finite());
        let open = keys.get("open").and_then(Open::parse);
        let zoom = keys.get("zoom").unwrap_or_default().split(',').map_while(number).collect();
        Self { open, zoom, cursor: keys.get("cursor").and_then(number) }
    }

    /// The position of the open one among `count` islands or servers.
    pub fn opened(&self, count: usize) -> Option<usize> {
        let Some(Open::Number(number @ 1..)) = self.open else { return None };
        (number <= count as u64).then(|| number as usize - 1)
    }
}
