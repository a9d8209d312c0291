//! What the page has opened or zoomed to.

use serde::{Deserialize, Serialize};

use crate::base::Pairs;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Focus {
    pub open: Option<Open>,
    /// Two times, and perhaps the first and the last server.
    pub zoom: Vec<f64>,
    pub cursor: Option<f64>,
    pub show: Show,
    pub bench: Bench,
}

/// What the stage of a genetic algorithm or of an online rule shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Show {
    #[default]
    Best,
    Population,
    Genes,
    Selection,
    Ledger,
    Bench,
    Portrait,
}

impl Show {
    /// Each with its name in a link, and its title.
    pub const ALL: [(Self, &str, &str); 7] = [
        (Self::Best, "", "Best"),
        (Self::Population, "population", "Population"),
        (Self::Genes, "genes", "Genes"),
        (Self::Selection, "selection", "Selection"),
        (Self::Ledger, "ledger", "Ledger"),
        (Self::Bench, "bench", "Bench"),
        (Self::Portrait, "portrait", "Portrait"),
    ];
}

/// What is laid out on the bench, as a link has it. Each part may be empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bench {
    /// A rank in the population such as `rank3`, or each item's bin from 1, with 0 for none.
    pub parents: [String; 2],
    pub operator: String,
    /// The seed of the operator's random numbers.
    pub draw: u64,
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
    /// A value that makes no sense is left out.
    pub fn read(keys: &Pairs) -> Self {
        let number = |text: &str| text.trim().parse().ok().filter(|x: &f64| x.is_finite());
        let open = keys.get("open").and_then(Open::parse);
        let zoom = keys.get("zoom").unwrap_or_default().split(',').map_while(number).collect();
        let show = Show::ALL
            .iter()
            .find(|one| Some(one.1) == keys.get("show"))
            .map_or(Show::Best, |one| one.0);
        let text = |key| keys.get(key).unwrap_or_default().to_owned();
        let bench = Bench {
            parents: ["parent-a", "parent-b"].map(text),
            operator: text("apply"),
            draw: text("draw").parse().unwrap_or(0),
        };
        Self { open, zoom, cursor: keys.get("cursor").and_then(number), show, bench }
    }

    /// The keys of the population's pictures and of the bench.
    pub fn lab_keys(&self) -> Pairs {
        let Bench { parents: [a, b], operator, draw } = &self.bench;
        let draw = if *draw == 0 { String::new() } else { draw.to_string() };
        let all = [
            ("show", Show::ALL[self.show as usize].1),
            ("parent-a", a),
            ("parent-b", b),
            ("apply", operator),
            ("draw", &draw),
        ];
        all.into_iter().filter(|(_, value)| !value.is_empty()).collect()
    }

    /// The position of the open one among `count` islands or servers.
    pub fn opened(&self, count: usize) -> Option<usize> {
        let Some(Open::Number(number @ 1..)) = self.open else { return None };
        (number <= count as u64).then(|| number as usize - 1)
    }
}
