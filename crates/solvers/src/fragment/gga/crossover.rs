//! Grouping crossover (section 6.3).

use crate::base::Observer;
use crate::fragment::block_maker::BlockMaker;
use crate::fragment::{Blocks, Event};

/// A parent's blocks with their scores, lowest score first.
pub type Line = Vec<(u64, u32)>;

pub fn line_up(parent: &Blocks, line: &mut Line) {
    line.clear();
    line.extend(parent.list().iter().map(|block| block.score()).zip(0..));
    line.sort_by_key(|&(score, _)| score);
}

/// The parent and block of each offer. The lines are justified right, so the longer one starts
/// alone; then of each pair the lower score comes first, and on a tie that of the parent `first`.
fn offers(lines: &[Line; 2], first: usize) -> impl Iterator<Item = (usize, usize)> {
    let pairs = lines[0].len().min(lines[1].len());
    let leads = [lines[0].len() - pairs, lines[1].len() - pairs];
    let alone = leads[0] + leads[1];
    (0..alone + 2 * pairs).map(move |turn| {
        let (parent, position) =
            turn.checked_sub(alone).map_or((usize::from(leads[0] == 0), turn), |turn| {
                let score = |parent: usize| lines[parent][leads[parent] + turn / 2].0;
                let parent = first ^ usize::from(score(1 - first) < score(first)) ^ (turn % 2);
                (parent, leads[parent] + turn / 2)
            });
        (parent, lines[parent][position].1 as usize)
    })
}

impl BlockMaker {
    /// A block is inherited if its items and slack are still free. The heuristic packs the rest.
    pub(super) fn cross(
        &mut self,
        parents: [&Blocks; 2],
        lines: &[Line; 2],
        first: usize,
        child: &mut Blocks,
        observer: &mut impl Observer<Event>,
    ) {
        self.free_all(child);
        for (parent, block) in offers(lines, first) {
            let (offered, kinds) = (parents[parent].list()[block], parents[parent].kinds(block));
            if offered.slack > self.free.slack {
                observer.see(|| Event::Dropped { parent, block, lacking: None });
            } else if let Err(kind) = self.free.take(kinds) {
                observer.see(|| Event::Dropped { parent, block, lacking: Some(kind) });
            } else {
                child.put_copy(parents[parent], block);
                child.close(offered.bins, offered.slack, &mut self.free);
                observer.see(|| Event::Inherited { parent, block });
            }
        }
        self.pack(child, observer);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn order(scores: [&[u64]; 2], names: [&str; 2], first: usize) -> String {
        let lines = scores.map(|scores| scores.iter().copied().zip(0..).collect());
        offers(&lines, first).map(|(parent, block)| &names[parent][block..=block]).collect()
    }

    #[test]
    fn the_papers_parents_give_the_papers_two_orders() {
        assert_eq!(order([&[3, 4, 5], &[1, 5, 5]], ["ABC", "DEF"], 0), "DABECF");
        assert_eq!(order([&[3, 4, 5], &[1, 5, 5]], ["ABC", "DEF"], 1), "DABEFC");
    }

    #[test]
    fn the_longer_parent_starts_alone() {
        assert_eq!(order([&[1, 9], &[3, 4, 5, 6]], ["AB", "CDEF"], 0), "CDAEFB");
    }
}
