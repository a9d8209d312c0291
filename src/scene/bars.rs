//! Bars of several lengths on the stage, with the rack that they come from.

use serde::{Deserialize, Serialize};

use crate::base::Item;
use crate::stock::{Instance, Packing, Prices, Row};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Bars {
    /// Some of the rows, from the one at `first`, of `count` in all.
    pub rows: Vec<Row>,
    pub first: usize,
    pub count: usize,
    /// The rows that there will be in the end, so that the others stay put when one is added.
    pub most: usize,
    /// How many bars of each kind are taken.
    pub used: Vec<f64>,
    /// For a rule, whose rows are single bars: the first of the pieces that wait, and how many do.
    pub waiting: Option<(Vec<Item>, usize)>,
    /// The same for the pieces for which the stock has run out.
    pub uncut: (Vec<Item>, usize),
    /// The piece that was just placed, and its bar.
    pub placed: Option<(Item, usize)>,
    /// The bars that were just exchanged, each with the kind that it had.
    pub exchanged: Vec<(usize, usize)>,
    /// Those of a fractional plan, if the rows are one.
    pub prices: Option<Prices>,
}

impl Bars {
    pub const MOST_ROWS: usize = 200;

    /// The first few of some pieces, and how many there are.
    pub fn some_of(pieces: &[Item]) -> (Vec<Item>, usize) {
        (pieces.iter().copied().take(60).collect(), pieces.len())
    }

    fn without_rows(packing: &Packing, instance: &Instance) -> Self {
        let used = packing.used(instance).into_iter().map(|bars| bars as f64).collect();
        Self { used, uncut: Self::some_of(&packing.uncut), ..Self::default() }
    }

    /// Neighbours that are cut alike share a row.
    pub fn grouped(packing: &Packing, instance: &Instance) -> Self {
        let (mut own, all) =
            (Self::without_rows(packing, instance), Vec::from_iter(packing.each()));
        let size = |item: &Item| instance.pieces.size(*item);
        for alike in
            all.chunk_by(|a, b| a.0 == b.0 && a.1.iter().map(size).eq(b.1.iter().map(size)))
        {
            let row =
                || Row { kind: alike[0].0, pieces: alike[0].1.to_vec(), bars: alike.len() as f64 };
            own.rows.extend((own.count < Self::MOST_ROWS).then(row));
            own.count += 1;
        }
        own
    }

    /// A row for each bar. Of too many, those up to the one at `last` are there.
    pub fn singly(packing: &Packing, instance: &Instance, last: usize) -> Self {
        let first = last / Self::MOST_ROWS * Self::MOST_ROWS;
        let row =
            |(kind, pieces): (usize, &[Item])| Row { kind, pieces: pieces.to_vec(), bars: 1.0 };
        let rows = packing.each().skip(first).take(Self::MOST_ROWS).map(row).collect();
        Self { rows, first, count: packing.kinds.len(), ..Self::without_rows(packing, instance) }
    }

    pub fn fractional(prices: &Prices) -> Self {
        let mut used = vec![0.0; prices.surcharges.len()];
        prices.rows.iter().for_each(|row| used[row.kind] += row.bars);
        let (rows, count) =
            (prices.rows.iter().take(Self::MOST_ROWS).cloned().collect(), prices.rows.len());
        Self {
            rows,
            count,
            used,
            prices: Some(Prices { rows: Vec::new(), ..prices.clone() }),
            ..Self::default()
        }
    }
}

/// A scaled cost in the user's units.
pub fn in_money(instance: &Instance, scaled: f64) -> f64 {
    scaled / libm::exp10(instance.money.places().into())
}

/// The same in words, for a cost or price that need not be a whole number of the smallest coin.
pub fn money(instance: &Instance, scaled: f64) -> String {
    // `max` may keep a negative zero, which would be written with its sign.
    let value = in_money(instance, scaled.max(0.0).abs());
    let places = (instance.money.places() as usize).max(if value < 100.0 { 2 } else { 1 });
    format!("{value:.places$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}
