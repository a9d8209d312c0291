//! Bins that a tight target forces. If little room may be wasted, an item may have only one kind
//! of company left, and fixing that bin takes options away from the others in turn.

use super::residual::Residual;
use super::{Lot, Pattern};
use crate::base::interrupt;

/// Larger rooms would make the table of subset sums too slow.
const MOST_ROOM: u64 = 1 << 18;

#[derive(Clone)]
pub struct Forcing {
    /// With the waste capped by the target. Forced bins are full, so the cap never changes.
    residual: Residual,
    pub lots: Vec<Lot>,
    /// For each, the kind that forced it.
    pub causes: Vec<usize>,
    /// The kinds that were left when this pass began, and the position reached in them.
    kinds: Vec<usize>,
    next: usize,
    found_before_pass: usize,
}

impl Forcing {
    pub fn new(residual: Residual) -> Self {
        let kinds = residual.kinds().collect();
        Self {
            residual,
            lots: Vec::new(),
            causes: Vec::new(),
            kinds,
            next: 0,
            found_before_pass: 0,
        }
    }

    /// Looks for about `work`. True once a whole pass has forced nothing.
    pub fn advance(&mut self, work: u64) -> bool {
        let mut done = 0;
        while done < work {
            interrupt::check();
            let Some(&kind) = self.kinds.get(self.next) else {
                if self.lots.len() == self.found_before_pass {
                    return true;
                }
                self.kinds = self.residual.kinds().collect();
                (self.next, self.found_before_pass) = (0, self.lots.len());
                continue;
            };
            match self.forced_bin(kind, &mut done) {
                Some(pattern) => {
                    self.residual.fix(&pattern.times(1));
                    self.lots.push(pattern.times(1));
                    self.causes.push(kind);
                }
                None => self.next += 1,
            }
        }
        false
    }

    /// An item and two others that fill a bin dominate every bin in which the item meets either of
    /// them. So the three are forced if, without those two sizes, its bin would waste too much.
    fn forced_bin(&self, kind: usize, work: &mut u64) -> Option<Pattern> {
        let Residual { order, demands, most_waste, .. } = &self.residual;
        let room = order.capacity - order.sizes[kind];
        *work += 10;
        if demands[kind] == 0 || room > MOST_ROOM || room <= *most_waste {
            return None;
        }
        let left = |other: usize| demands[other] - u32::from(other == kind);
        let fitting = self
            .kinds
            .iter()
            .copied()
            .filter(|&other| left(other) > 0 && order.sizes[other] <= room);
        let fitting: Vec<usize> = fitting.collect();
        *work += 5 * self.kinds.len() as u64;
        let company = self.only_company(&fitting, room)?;
        let pattern = order.pattern(company.iter().copied().chain([kind]));
        if !pattern.is_within(demands) {
            return None;
        }
        let mut sums = Sums::new(room);
        for &other in fitting.iter().rev().filter(|other| !company.contains(other)) {
            for _ in 0..u64::from(left(other)).min(room / order.sizes[other]) {
                sums.add(order.sizes[other]);
                *work += 10 + room / 32;
                if sums.reaches(room - most_waste) {
                    return None;
                }
            }
        }
        Some(pattern)
    }

    /// The one item that fills `room`, or else the pair, if there is only one.
    fn only_company(&self, fitting: &[usize], room: u64) -> Option<Vec<usize>> {
        let size = |kind: usize| self.residual.order.sizes[kind];
        if let Some(&single) = fitting.first().filter(|&&largest| size(largest) == room) {
            return Some(vec![single]);
        }
        let (mut rest, mut only) = (fitting, None);
        while let (Some(&large), Some(&small)) = (rest.first(), rest.last()) {
            let sum = size(large) + size(small);
            let exists = large != small || self.residual.demands[large] > 1;
            if sum == room && exists && only.replace(vec![large, small]).is_some() {
                return None;
            }
            rest = if sum >= room { &rest[1..] } else { &rest[..rest.len() - 1] };
        }
        only
    }
}

/// The sums that subsets can make, up to a limit, as one bit each.
struct Sums {
    words: Vec<u64>,
    limit: u64,
}

impl Sums {
    fn new(limit: u64) -> Self {
        let mut words = vec![0; (limit / 64) as usize + 1];
        words[0] = 1;
        Self { words, limit }
    }

    fn add(&mut self, size: u64) {
        interrupt::check();
        let (words, bits) = ((size / 64) as usize, size % 64);
        for from in (0..self.words.len() - words).rev() {
            let below = if from == 0 { 0 } else { self.words[from - 1] >> 1 >> (63 - bits) };
            self.words[from + words] |= self.words[from] << bits | below;
        }
        self.words[(self.limit / 64) as usize] &= u64::MAX >> (63 - self.limit % 64);
    }

    /// Whether some sum is at least `least`.
    fn reaches(&self, least: u64) -> bool {
        let first = (least / 64) as usize;
        self.words[first] >> (least % 64) != 0
            || self.words[first + 1..].iter().any(|&word| word != 0)
    }
}
