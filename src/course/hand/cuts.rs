//! The moves of a [`Cutting`]. Each gives the packing after it, and a sentence about it.

use std::ops::RangeInclusive;

use super::cutting::Cutting;
use super::piece::Piece;
use crate::base::{Error, Item, Result};
use crate::scene::words::counted;

impl Cutting {
    fn without(&self, piece: Piece) -> Self {
        let mut next = self.clone();
        if let Some(bin) = piece.from {
            next.amounts[bin][piece.item.index()] = 0;
        }
        next
    }

    pub fn taken_out(&self, piece: Piece) -> (Self, String) {
        (self.without(piece), format!("The {} is waiting again.", self.text(piece)))
    }

    /// What overflows is cut off, and waits.
    pub fn put(&self, piece: Piece, bin: usize) -> Result<(Self, String)> {
        let (mut next, number) = (self.without(piece), bin.saturating_add(1));
        if bin >= self.bin_count() {
            let count = self.bin_count();
            return Err(Error::new(format!("There is no bin {number}: the last is bin {count}.")));
        }
        let (amount, room, text) = (self.amount(piece), next.room(bin), self.text(piece));
        if room == 0 {
            return Err(Error::new(format!("Bin {number} is full.")));
        }
        next.add(piece.item, bin, amount.min(room));
        let mut words = match amount.saturating_sub(room) {
            0 => format!("The {text} is in bin {number}."),
            over => format!(
                "Bin {number} had only {} free, so the {text} is cut there. The other {} is back in your hand.",
                self.show(room),
                self.show(over)
            ),
        };
        let block = next.block_of(bin);
        if block.bins.len() > self.without(piece).block_of(bin).bins.len() {
            words += &format!(
                " That ties {} together into a block, with {}.",
                counted(block.bins.len(), "bin"),
                counted(block.cuts, "cut")
            );
        }
        Ok((next, words))
    }

    /// The piece on the other side of this one's cut: the rest that waits, or else the item's next piece.
    fn across_the_cut(&self, item: Item, bin: usize) -> Piece {
        let others = self.pieces_of(item).into_iter().map(|(other, _)| other);
        let next = others.filter(|&other| other != bin).min_by_key(|&other| (other < bin, other));
        Piece { item, from: next.filter(|_| self.rest(item) == 0) }
    }

    /// The sizes that a piece in a bin can get by moving its cut.
    pub fn leeway(&self, item: Item, bin: usize) -> RangeInclusive<u64> {
        let (own, other) = (self.amounts[bin][item.index()], self.across_the_cut(item, bin));
        let least = other.from.map_or(0, |other| own.saturating_sub(self.room(other)));
        least..=own + self.amount(other).min(self.room(bin))
    }

    /// Moves the cut so that the item's piece in this bin has this size. A whole item is cut there.
    pub fn resized(&self, item: Item, bin: usize, amount: u64) -> Result<(Self, String)> {
        let (leeway, other) = (self.leeway(item, bin), self.across_the_cut(item, bin));
        if !leeway.contains(&amount) {
            let [least, most] = [leeway.start(), leeway.end()].map(|&end| self.show(end));
            return Err(Error::new(format!(
                "The cut cannot move there. With the room that the bins have, this piece can be from {least} to {most}."
            )));
        }
        let piece = Piece { item, from: Some(bin) };
        let (mut next, both) =
            (self.without(piece).without(other), self.amount(piece) + self.amount(other));
        next.add(item, bin, amount);
        other.from.inspect(|&other| next.add(item, other, both - amount));
        let elsewhere = other.from.map_or("your hand".to_owned(), |bin| format!("bin {}", bin + 1));
        let (size, number) = (self.show(self.instance.size(item)), bin + 1);
        let words = match (amount, both - amount) {
            (0, _) => format!("That piece of the {size} has gone to {elsewhere}."),
            (_, 0) => format!(
                "Two pieces of the {size} are one again in bin {number}, which saves a cut."
            ),
            (own, others) => format!(
                "The {size} now has {} in bin {number}, and {} in {elsewhere}.",
                self.show(own),
                self.show(others)
            ),
        };
        Ok((next, words))
    }

    /// The paper's view, for equal bins: the whole item joins the block that has this bin, or leaves
    /// its own for the hand. The blocks that change are laid end to end again.
    pub fn regrouped(&self, item: Item, bin: Option<usize>) -> Result<(Self, String)> {
        if bin.is_some_and(|bin| bin >= self.bin_count()) {
            return Err(Error::new("There is no such block."));
        }
        let others = |bin: Option<usize>| {
            let items = bin.map_or(Vec::new(), |bin| self.block_of(bin).items);
            Vec::from_iter(items.into_iter().filter(|&other| other != item))
        };
        let (mut left, mut joined) =
            (others(self.pieces_of(item).first().map(|piece| piece.0)), others(bin));
        left.retain(|other| !joined.contains(other));
        joined.extend(bin.map(|_| item));
        let mut next = self.clone();
        for moved in left.iter().chain(&joined).chain([&item]) {
            next.amounts.iter_mut().for_each(|bin| bin[moved.index()] = 0);
        }
        for items in [&left, &joined] {
            let bins = next.bins_for(self.sum(items)).ok_or_else(|| {
                Error::new(format!(
                    "The blocks would then need more than the {} that there are. Together, they may leave only {} empty.",
                    counted(self.bin_count(), "bin"),
                    self.show(self.instance.slack())
                ))
            })?;
            next.lay(items, &bins);
        }
        let size = self.show(self.instance.size(item));
        let words = match next.pieces_of(item).first().map(|piece| next.block_of(piece.0)) {
            None => format!("The {size} is waiting again."),
            Some(block) => format!(
                "{}The block of {} takes {}, so it costs {}. It leaves {} empty.",
                if block.items.len() < joined.len() {
                    "Some of these items fill whole bins, and are a block of their own. "
                } else {
                    ""
                },
                self.sizes_listed(&block.items),
                counted(block.bins.len(), "bin"),
                counted(block.cuts, "cut"),
                self.show(block.slack)
            ),
        };
        Ok((next, words))
    }
}
