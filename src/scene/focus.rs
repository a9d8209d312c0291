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
}

impl Focus {
    /// Reads the page keys `open`, `zoom` and `cursor`. A value that makes no sense is left out.
    pub fn read(keys: &Pairs) -> Self {
        let number = |text: &str| text.trim().parse().ok().filter(|x: &f64| x.is_finite());
        let open = keys.get("open").and_then(|text| match text {
            "encodings" => Some(Open::Encodings),
            "packing" => Some(Open::Packing),
            "proof" => Some(Open::Proof),
            "fractions" => Some(Open::Fractions),
            "prices" => Some(Open::Prices),
            "tree" => Some(Open::Tree),
            _ => text.parse().ok().map(Open::Number),
        });
        let zoom = keys.get("zoom").unwrap_or_default().split(',').map_while(number).collect();
        Self { open, zoom, cursor: keys.get("cursor").and_then(number) }
    }

    /// The position of the open one among `count` islands or servers.
    pub fn opened(&self, count: usize) -> Option<usize> {
        let Some(Open::Number(number @ 1..)) = self.open else { return None };
        (number <= count as u64).then(|| number as usize - 1)
    }
}
