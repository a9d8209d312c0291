//! Upright bins in lines, which flow and wrap like the words of a text. A block is one word.

use std::ops::Range;

use super::sheet::Rect;

/// The most and the least from one bin to the next.
const WIDEST: f64 = 130.0;
const NARROWEST: f64 = 15.0;
/// The highest and the lowest that a bin is drawn.
const HIGHEST: f64 = 240.0;
pub const LOWEST: f64 = 18.0;
/// The room over a bin for the words about its block, and under it for its number.
const ABOVE: f64 = 17.0;
const NUMBER: f64 = 12.0;
/// Between the frames of two lines.
const LEADING: f64 = 4.0;
pub const HEADING: f64 = 19.0;

/// A bin's line and column.
pub type Cell = (usize, usize);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grid {
    pub columns: usize,
    pub pitch: f64,
    /// Of a bin of the full capacity.
    pub height: f64,
    below: f64,
}

impl Grid {
    /// The grid with the largest bins. `needs` gives the lines and the headings that a grid takes.
    pub fn fitting(area: Rect, has_numbers: bool, needs: impl Fn(Self) -> (usize, usize)) -> Self {
        let below = 3.0 + if has_numbers { NUMBER } else { 0.0 };
        let with = |columns: usize| {
            let pitch = (area.width / columns as f64).min(WIDEST);
            let grid = Self { columns, pitch, height: 0.0, below };
            let (lines, headings) = needs(grid);
            let each = (area.height - headings as f64 * HEADING) / lines.max(1) as f64;
            Self { height: (each - grid.line_height()).min(HIGHEST).min(4.0 * pitch), ..grid }
        };
        let merit = |grid: &Self| grid.height.min(1.4 * grid.pitch);
        let [fewest, most] =
            [WIDEST, NARROWEST].map(|pitch| ((area.width / pitch) as usize).max(1));
        let better =
            |best: Self, other: Self| if merit(&other) > merit(&best) { other } else { best };
        let best = (fewest + 1..=most).map(with).fold(with(fewest), better);
        Self { height: best.height.max(1.0), ..best }
    }

    pub fn line_height(self) -> f64 {
        ABOVE + self.height + self.below + LEADING
    }

    /// The space between two bins, which the pieces of a cut item are tied across.
    pub fn gap(self) -> f64 {
        (0.25 * self.pitch + 3.0).min(30.0)
    }

    /// The bin in this cell, of the lines that start at `corner`.
    pub fn bin(self, (x, y): (f64, f64), (line, column): Cell) -> Rect {
        Rect {
            x: x + column as f64 * self.pitch + self.gap() / 2.0,
            y: y + line as f64 * self.line_height() + ABOVE,
            width: self.pitch - self.gap(),
            height: self.height,
        }
    }

    /// The frame around the bins of one line from `first` to `last`, with their words and numbers.
    pub fn frame(self, first: Rect, last: Rect) -> Rect {
        let margin = 0.28 * self.gap();
        Rect {
            x: first.x - margin,
            y: first.bottom() - self.height - ABOVE,
            width: last.right() - first.x + 2.0 * margin,
            height: ABOVE + self.height + self.below,
        }
    }

    /// Each bin's cell. `continues` says whether a bin is in the block of the one before. A block
    /// that fits a line is not broken.
    pub fn flow(self, bins: Range<usize>, continues: &dyn Fn(usize) -> bool) -> Vec<Cell> {
        let (mut line, mut column, end) = (0, 0, bins.end);
        let cell = |bin: usize| {
            let rest =
                (bin + 1..end).take_while(|&next| !continues(bin) && continues(next)).count();
            if column + if rest < self.columns { rest } else { 0 } >= self.columns {
                (line, column) = (line + 1, 0);
            }
            column += 1;
            (line, column - 1)
        };
        bins.map(cell).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn in_threes(count: usize, (width, height): (f64, f64)) -> Vec<Rect> {
        let flow = |grid: Grid| grid.flow(0..count, &|bin| bin % 3 > 0);
        let area = Rect { x: 0.0, y: 0.0, width, height };
        let grid = Grid::fitting(area, true, |grid| (flow(grid)[count - 1].0 + 1, 0));
        flow(grid).into_iter().map(|cell| grid.bin((0.0, 0.0), cell)).collect()
    }

    #[test]
    fn no_block_is_broken_and_every_bin_lies_inside_the_area() {
        for area in [(320.0, 300.0), (900.0, 420.0)] {
            for count in [6, 30, 90] {
                let bins = in_threes(count, area);
                assert!(bins.chunks(3).all(|block| block[0].y == block[2].y));
                assert!(
                    bins.windows(2).all(|two| two[0].right() < two[1].x || two[0].y < two[1].y)
                );
                assert!(bins.iter().all(|bin| bin.right() <= area.0 && bin.bottom() <= area.1));
            }
        }
    }
}
