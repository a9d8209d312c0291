//! Fragmentable items packed by hand: every item is in pieces that lie in bins or still wait.

use std::sync::Arc;

use super::piece::Piece;
use crate::base::{Decimal, Error, Item, Result, quoted, sorting};
use crate::fragment::{Instance, Packing};
use crate::picture::blocks::piece_text;
use crate::scene::words::counted;

/// A link has an entry for each item: `0` while it waits, `2` if it lies whole in bin 2, and
/// `1:3/2:4` for 3 of it in bin 1 and 4 in bin 2. What the pieces leave of an item waits.
#[derive(Clone, Debug, PartialEq)]
pub struct Cutting {
    pub instance: Arc<Instance>,
    /// How much of each item each bin holds, by bin and then by item.
    pub(super) amounts: Vec<Vec<u64>>,
}

/// Bins that cut items join. A bin that shares no item is a block of its own.
#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    /// Bins that share an item are neighbours here, where that is possible.
    pub bins: Vec<usize>,
    pub items: Vec<Item>,
    /// What the bins hold, and the room that is left in them.
    pub sum: u64,
    pub slack: u64,
    pub cuts: u64,
}

impl Cutting {
    pub fn empty(instance: &Arc<Instance>) -> Self {
        let amounts = vec![vec![0; instance.count()]; instance.bins as usize];
        Self { instance: instance.clone(), amounts }
    }

    /// Refuses an overfull bin.
    pub fn read(text: &str, instance: &Arc<Instance>) -> Result<Self> {
        let cutting = Self::parse(text, instance)?;
        match cutting.overfull() {
            Some(bin) => Err(Error::about("hand", format!("bin {} is overfull", bin + 1))),
            None => Ok(cutting),
        }
    }

    /// Items that the text leaves out are waiting.
    pub fn parse(text: &str, instance: &Arc<Instance>) -> Result<Self> {
        let (mut cutting, count) = (Self::empty(instance), instance.count());
        let entries = Vec::from_iter(text.split(',').filter(|_| !text.is_empty()).map(str::trim));
        if entries.len() > count {
            let message = format!("places {} items, but there are {count}", entries.len());
            return Err(Error::about("hand", message));
        }
        for (item, entry) in Item::all(count).zip(entries).filter(|(_, entry)| *entry != "0") {
            for piece in entry.split('/') {
                cutting.parse_piece(item, piece).map_err(|why| Error::about("hand", why))?;
            }
        }
        Ok(cutting)
    }

    fn parse_piece(&mut self, item: Item, text: &str) -> std::result::Result<(), String> {
        let (bin, amount) = text.split_once(':').map_or((text, None), |(a, b)| (a, Some(b)));
        let (size, count) = (self.instance.size(item), self.bin_count());
        let number = bin.trim().parse().ok().filter(|number| (1..=count).contains(number));
        let number =
            number.ok_or_else(|| format!("{} is not a bin from 1 to {count}", quoted(bin)))?;
        let scaled = |text: &str| self.instance.scale.apply(Decimal::parse(text.trim()).ok()?);
        let amount = amount.map_or(Some(size), scaled).filter(|&amount| amount > 0);
        let amount = amount.ok_or_else(|| {
            let unit = self.show(1);
            format!("{} is not a bin and an amount in steps of {unit}, such as 1:3", quoted(text))
        })?;
        if amount > self.rest(item) {
            let size = self.show(size);
            return Err(format!("the pieces of item {item} add up to more than its {size}"));
        }
        self.add(item, number - 1, amount);
        Ok(())
    }

    pub fn write(&self) -> String {
        let entry = |item: Item| match self.pieces_of(item)[..] {
            [] => "0".to_owned(),
            [(bin, _)] if self.rest(item) == 0 => (bin + 1).to_string(),
            ref pieces => {
                let one =
                    |&(bin, amount): &(usize, u64)| format!("{}:{}", bin + 1, self.show(amount));
                Vec::from_iter(pieces.iter().map(one)).join("/")
            }
        };
        Vec::from_iter(self.items().map(entry)).join(",")
    }

    pub fn show(&self, amount: u64) -> String {
        self.instance.scale.show(amount)
    }

    /// "7", or "3 of 7" for a part of an item.
    pub fn text(&self, piece: Piece) -> String {
        piece_text(&self.instance, piece.item, self.amount(piece))
    }

    /// "7 + 5 + 3"
    pub fn sizes_listed(&self, items: &[Item]) -> String {
        Vec::from_iter(items.iter().map(|&item| self.show(self.instance.size(item)))).join(" + ")
    }

    pub fn items(&self) -> impl Iterator<Item = Item> + use<> {
        Item::all(self.instance.count())
    }

    pub fn bin_count(&self) -> usize {
        self.amounts.len()
    }

    pub fn amount(&self, Piece { item, from }: Piece) -> u64 {
        from.map_or_else(|| self.rest(item), |bin| self.amounts[bin][item.index()])
    }

    /// How much of the item still waits.
    pub fn rest(&self, item: Item) -> u64 {
        self.instance.size(item) - self.amounts.iter().map(|bin| bin[item.index()]).sum::<u64>()
    }

    /// Each bin that has some of the item, with the amount.
    pub fn pieces_of(&self, item: Item) -> Vec<(usize, u64)> {
        let amounts = self.amounts.iter().map(|bin| bin[item.index()]);
        amounts.enumerate().filter(|&(_, amount)| amount > 0).collect()
    }

    /// The items of which the bin has some.
    pub fn items_in(&self, bin: usize) -> Vec<Item> {
        self.items().filter(|item| self.amounts[bin][item.index()] > 0).collect()
    }

    pub fn load(&self, bin: usize) -> u64 {
        self.amounts[bin].iter().sum()
    }

    pub fn room(&self, bin: usize) -> u64 {
        self.instance.capacity_of(bin as u32).saturating_sub(self.load(bin))
    }

    pub fn overfull(&self) -> Option<usize> {
        (0..self.bin_count()).find(|&bin| self.load(bin) > self.instance.capacity_of(bin as u32))
    }

    pub fn is_touched(&self, item: Item) -> bool {
        self.rest(item) < self.instance.size(item)
    }

    /// The rest of a cut item comes first, so that it is the next to be placed.
    pub fn waiting(&self) -> Vec<Item> {
        let mut waiting = Vec::from_iter(self.items().filter(|&item| self.rest(item) > 0));
        sorting::by_key(&mut waiting, |&item| !self.is_touched(item));
        waiting
    }

    /// A rest that waits is a piece too.
    pub fn cuts_of(&self, item: Item) -> u64 {
        self.pieces_of(item).len() as u64 + u64::from(self.rest(item) > 0) - 1
    }

    pub fn cuts(&self) -> u64 {
        self.items().map(|item| self.cuts_of(item)).sum()
    }

    pub fn first_empty(&self) -> Result<usize> {
        (0..self.bin_count()).find(|&bin| self.load(bin) == 0).ok_or_else(|| {
            let bins = counted(self.bin_count(), "bin");
            Error::new(format!("There is no empty bin left: the items must fit into these {bins}."))
        })
    }

    /// Every bin is in one of them. They come in the order of their lowest bins.
    pub fn blocks(&self) -> Vec<Block> {
        let mut blocks: Vec<Block> = Vec::new();
        for bin in 0..self.bin_count() {
            if !blocks.iter().any(|block| block.bins.contains(&bin)) {
                blocks.push(self.block_of(bin));
            }
        }
        blocks
    }

    pub fn block_of(&self, bin: usize) -> Block {
        // A chain of bins is walked from one of its ends.
        let joined = self.joined_to(bin).into_iter();
        let end = joined.min_by_key(|&bin| (self.neighbours(bin).len(), bin));
        let bins = self.joined_to(end.unwrap_or(bin));
        let mut items = Vec::new();
        for item in bins.iter().flat_map(|&bin| self.stacked(bin, &bins)) {
            items.extend((!items.contains(&item)).then_some(item));
        }
        Block {
            sum: bins.iter().map(|&bin| self.load(bin)).sum(),
            slack: bins.iter().map(|&bin| self.room(bin)).sum(),
            cuts: items.iter().map(|&item| self.pieces_of(item).len() as u64 - 1).sum(),
            bins,
            items,
        }
    }

    /// A bin's items from the bottom up: what comes from an earlier bin of the block, then whole
    /// items, and then what goes on elsewhere.
    pub fn stacked(&self, bin: usize, block: &[usize]) -> Vec<Item> {
        let earlier = block.split(|&other| other == bin).next().unwrap_or_default();
        let mut items = self.items_in(bin);
        sorting::by_key(&mut items, |&item| {
            let starts_here = earlier.iter().all(|&other| self.amounts[other][item.index()] == 0);
            (starts_here, self.cuts_of(item) > 0)
        });
        items
    }

    fn neighbours(&self, bin: usize) -> Vec<usize> {
        let items = self.items_in(bin);
        let shares = |other: usize| items.iter().any(|item| self.amounts[other][item.index()] > 0);
        (0..self.bin_count()).filter(|&other| other != bin && shares(other)).collect()
    }

    fn joined_to(&self, first: usize) -> Vec<usize> {
        let (mut found, mut open) = (Vec::new(), vec![first]);
        while let Some(bin) = open.pop() {
            if !found.contains(&bin) {
                found.push(bin);
                open.extend(self.neighbours(bin).into_iter().rev());
            }
        }
        found
    }

    /// The bins in the form that the independent checker takes.
    pub fn packing(&self) -> Packing {
        let mut packing = Packing::default();
        for (bin, amounts) in self.amounts.iter().enumerate() {
            packing.open(bin as u32);
            self.items_in(bin)
                .into_iter()
                .for_each(|item| packing.put(item, amounts[item.index()]));
        }
        packing
    }

    /// Takes an amount that is waiting.
    pub fn add(&mut self, item: Item, bin: usize, amount: u64) {
        self.amounts[bin][item.index()] += amount;
    }

    /// Lays waiting items end to end into these bins, and cuts where a bin ends.
    pub fn lay(&mut self, items: &[Item], bins: &[usize]) {
        for &item in items {
            for &bin in bins {
                self.add(item, bin, self.rest(item).min(self.room(bin)));
            }
        }
    }

    /// The empty bins that a block of this sum takes, if there are enough. The bins are equal.
    pub fn bins_for(&self, sum: u64) -> Option<Vec<usize>> {
        let needed = sum.div_ceil(self.instance.capacity) as usize;
        let empty = (0..self.bin_count()).filter(|&bin| self.load(bin) == 0);
        Some(Vec::from_iter(empty.take(needed))).filter(|bins| bins.len() == needed)
    }

    pub fn sum(&self, items: &[Item]) -> u64 {
        items.iter().map(|&item| self.instance.size(item)).sum()
    }
}
