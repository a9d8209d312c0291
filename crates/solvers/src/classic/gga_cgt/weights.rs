//! The weights that one or two free items can make. Rearrangement by Pairs asks before it scans
//! the free items, which for most packed pairs would be in vain.

use crate::base::Item;

/// Weights share a bit where the capacity is this many or more.
const BITS: u64 = 1024;
const WORDS: usize = BITS as usize / 64;

/// Sets that may hold too much, but never too little.
pub struct Weights {
    singles: [u64; WORDS + 1],
    /// The singles, and every sum of two.
    sums: [u64; 2 * WORDS],
    /// The words of `singles` that are not empty lie in this range.
    used: (usize, usize),
    shift: u32,
    /// Items have left since the sets were made.
    is_stale: bool,
}

impl Weights {
    pub fn new(capacity: u64, free: &[(Item, u64)]) -> Self {
        let shift = u64::BITS - (capacity / BITS).leading_zeros();
        let mut weights =
            Self { singles: [0; _], sums: [0; _], used: (0, 0), shift, is_stale: true };
        weights.refresh(free);
        weights
    }

    /// Forgets the items that have left.
    pub fn refresh(&mut self, free: &[(Item, u64)]) {
        if self.is_stale {
            (self.singles, self.sums, self.used) = ([0; _], [0; _], (WORDS, 0));
            let words = free.iter().map(|&(_, size)| self.bit(size) / 64);
            self.used =
                words.fold(self.used, |(low, end), word| (low.min(word), end.max(word + 1)));
            free.iter().for_each(|&(_, size)| self.add(self.bit(size)));
            self.is_stale = false;
        }
    }

    /// An item of this size has taken the place of a free one.
    pub fn exchange(&mut self, size: u64) {
        let bit = self.bit(size);
        self.used = (self.used.0.min(bit / 64), self.used.1.max(bit / 64 + 1));
        self.add(bit);
        self.is_stale = true;
    }

    /// False only if no item weighs from `low` to `low + room`, which is at most the capacity.
    #[inline]
    pub fn may_have_one(&self, low: u64, room: u64) -> bool {
        may_hold(&self.singles, self.bit(low), ((low + room) >> self.shift) as usize)
    }

    /// The same for one item or two.
    #[inline]
    pub fn may_make(&self, low: u64, room: u64) -> bool {
        // Two weights that were rounded down may add up to one bit less than their sum.
        let first = self.bit(low).saturating_sub(usize::from(self.shift > 0));
        may_hold(&self.sums, first, ((low + room) >> self.shift) as usize)
    }

    /// No one item or two weigh more than this and yet fit a bin.
    pub fn heaviest(&self, capacity: u64) -> u64 {
        let last = self.bit(capacity);
        let within = |word: usize| self.sums[word] << (64 * word + 63).saturating_sub(last);
        let word = (0..=last / 64).rev().find(|&word| within(word) != 0);
        let top = |word: usize| last.min(64 * word + 63) - within(word).leading_zeros() as usize;
        // Each of two weights may have been rounded down by all but a bit.
        ((word.map_or(0, top) as u64 + 2) << self.shift) - 2
    }

    #[inline]
    fn bit(&self, weight: u64) -> usize {
        ((weight >> self.shift) % BITS) as usize
    }

    #[inline]
    fn add(&mut self, bit: usize) {
        let (words, bits) = (bit / 64, bit % 64);
        let mut carry = 0;
        for word in self.used.0..self.used.1.min(WORDS) {
            self.sums[word + words] |= self.singles[word] << bits | carry;
            carry = self.singles[word] >> 1 >> (63 - bits);
        }
        self.sums[self.used.1.min(WORDS) + words] |= carry;
        self.singles[words] |= 1 << bits;
        self.sums[words] |= 1 << bits;
    }
}

#[inline]
fn may_hold(words: &[u64], first: usize, last: usize) -> bool {
    let (word, bit) = (first / 64, first % 64);
    let window = words[word] >> bit | words[word + 1] << 1 << (63 - bit);
    first + window.trailing_zeros() as usize <= last
        && (window != 0 || holds_later(words, word + 1, last))
}

/// Whether any bit from the start of `word` up to `last` is set.
#[cold]
fn holds_later(words: &[u64], word: usize, last: usize) -> bool {
    let filled = (word..=last / 64).find(|&word| words[word] != 0);
    filled.is_some_and(|word| 64 * word + words[word].trailing_zeros() as usize <= last)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Random;

    #[test]
    fn no_weight_is_missed_and_small_capacities_are_exact() {
        let mut random = Random::new(1);
        for capacity in [10, 150, 1023, 1024, 100_000, 1 << 53].repeat(30) {
            let count = random.below(12);
            let mut sizes: Vec<u64> = (0..count).map(|_| random.between(1, capacity)).collect();
            let free: Vec<_> = Item::all(count).zip(sizes.clone()).collect();
            let mut weights = Weights::new(capacity, &free);
            sizes.push(random.between(1, capacity));
            weights.exchange(sizes[count]);
            let sums = (0..=count).flat_map(|x| (0..x).map(move |y| (x, y)));
            let sums: Vec<u64> =
                sums.map(|(x, y)| sizes[x] + sizes[y]).chain(sizes.clone()).collect();
            let heaviest = sums.iter().copied().filter(|&sum| sum <= capacity).max().unwrap();
            let said = weights.heaviest(capacity);
            assert!(said == heaviest || said > heaviest && capacity >= BITS, "{said}");
            let drawn: Vec<u64> = (0..30).map(|_| random.between(1, capacity)).collect();
            for low in drawn.into_iter().chain(sums.clone()).filter(|&low| low <= capacity) {
                for room in [0, random.between(0, capacity - low)] {
                    let is_exact = capacity < BITS;
                    let answers = [weights.may_have_one(low, room), weights.may_make(low, room)];
                    for (said, all) in answers.into_iter().zip([&sizes, &sums]) {
                        let holds = all.iter().any(|weight| (low..=low + room).contains(weight));
                        assert!(said == holds || said && !is_exact, "{low} and {room} more");
                    }
                }
            }
        }
    }
}
