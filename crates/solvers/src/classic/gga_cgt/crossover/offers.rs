use crate::base::Random;
use crate::classic::gga_cgt::chromosome::Chromosome;
use crate::classic::gga_cgt::sorting::Sorter;

/// The bins offered to each of two children, in order, and the lines they are taken from.
#[derive(Default)]
pub struct Offers {
    /// For each parent, its bins in line: the load and the index of each.
    lines: [Vec<(u64, usize)>; 2],
    sorter: Sorter<(u64, usize)>,
    /// For each child, parent and bin.
    offered: [Vec<(usize, usize)>; 2],
}

impl Offers {
    pub fn clear(&mut self) {
        self.offered.iter_mut().for_each(Vec::clear);
    }

    pub fn to(&self, child: usize) -> &[(usize, usize)] {
        &self.offered[child]
    }

    /// Lines up both parents' bins as they stand, and returns the length of the longer line.
    pub fn line_up(&mut self, parents: [&Chromosome; 2]) -> usize {
        for (line, parent) in self.lines.iter_mut().zip(parents) {
            line.clear();
            line.extend(parent.genes.iter().map(|gene| gene.load).zip(0..));
        }
        self.lines[0].len().max(self.lines[1].len())
    }

    /// Like [`Self::line_up`], but fullest first, with ties broken at random.
    pub fn line_up_by_fullness(&mut self, parents: [&Chromosome; 2], random: &mut Random) -> usize {
        let longest = self.line_up(parents);
        for line in &mut self.lines {
            random.shuffle(line);
            self.sorter.sort(line, |&(load, _)| u64::MAX - load);
        }
        longest
    }

    /// A parent's bins, in the order of its line.
    pub fn line(&self, parent: usize) -> Vec<usize> {
        self.lines[parent].iter().map(|&(_, bin)| bin).collect()
    }

    /// The load of the bin at `position` in a parent's line; 0 past its end.
    pub fn load(&self, parent: usize, position: usize) -> u64 {
        self.lines[parent].get(position).map_or(0, |&(load, _)| load)
    }

    /// Offers `child` the bin at `position` in a parent's line, if it has one there.
    pub fn offer(&mut self, child: usize, parent: usize, position: usize) {
        if let Some(&(_, bin)) = self.lines[parent].get(position) {
            self.offered[child].push((parent, bin));
        }
    }
}
