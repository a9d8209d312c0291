//! Blocks as strips of bins lying end to end, which flow and wrap like the words of a text.

use std::ops::Range;

use super::sheet::Rect;
use crate::scene::Blocks;

/// The widest and the narrowest that a bin of the full capacity is drawn.
const WIDEST: f64 = 230.0;
const NARROWEST: f64 = 34.0;
/// The height of a section's title, and the room above a line of bins for the marks of its cuts.
const TITLE: f64 = 18.0;
const ABOVE: f64 = 16.0;

/// Where the bins of some sections go. If not all fit, each section shows its last ones: the
/// newest blocks of a heuristic, and the longest of a whole solution.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Strips {
    pub sections: Vec<Section>,
    pub height: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Section {
    pub title_baseline: f64,
    /// Those of its last bins.
    pub bins: Vec<Rect>,
}

/// The bins to lay out, by position.
pub struct Bins<'a> {
    pub sections: &'a [Range<usize>],
    /// A bin's capacity, as a share of the largest.
    pub share: &'a dyn Fn(usize) -> f64,
    /// Whether a bin is in the same block as the one before.
    pub continues: &'a dyn Fn(usize) -> bool,
}

impl Strips {
    /// As large as fits the area.
    pub fn new(bins: &Bins, (width, height): (f64, f64)) -> Self {
        let (mut unit, mut most) = (WIDEST.min(width / 2.0), Blocks::MOST_SHOWN);
        loop {
            // Long and thin bins show more of their labels than short and thick ones.
            let thickest = (unit * 0.3).clamp(15.0, 64.0);
            let limit = if most == 1 { f64::INFINITY } else { height };
            let with =
                |wanted: f64| Self::with(bins, (width, limit), (unit, thickest.min(wanted)), most);
            if let Some(thinnest) = with(20.0) {
                return [64.0, 48.0, 36.0, 26.0].into_iter().find_map(with).unwrap_or(thinnest);
            }
            if unit > NARROWEST { unit *= 0.93 } else { most = most * 7 / 8 }
        }
    }

    fn with(
        bins: &Bins,
        (width, height): (f64, f64),
        (unit, thickness): (f64, f64),
        most: usize,
    ) -> Option<Self> {
        let gap = (unit * 0.14).clamp(9.0, 22.0);
        let length = |bin: usize| ((bins.share)(bin) * unit).max(3.0);
        let mut strips = Self::default();
        for section in bins.sections {
            let title_baseline = strips.height + TITLE;
            let (mut x, mut y, mut rects) = (1.0, strips.height + TITLE + ABOVE, Vec::new());
            let (start, end) = (section.end - section.len().min(most), section.end);
            for bin in start..end {
                let mut needed = length(bin);
                if bin > start && !(bins.continues)(bin) {
                    let rest = (bin + 1..end).take_while(|&next| (bins.continues)(next));
                    let block = needed + rest.map(length).sum::<f64>();
                    needed = if block < width - 2.0 { block } else { needed };
                    x += gap;
                }
                if x + needed > width - 1.0 && bin > start {
                    (x, y) = (1.0, y + thickness + ABOVE);
                }
                if y + thickness + 4.0 > height {
                    return None;
                }
                rects.push(Rect { x, y, width: length(bin), height: thickness });
                x += length(bin);
            }
            strips.height = y + thickness + 4.0;
            strips.sections.push(Section { title_baseline, bins: rects });
        }
        Some(strips).filter(|strips| strips.height <= height)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn in_threes(count: usize, area: (f64, f64)) -> Vec<Rect> {
        let bins =
            Bins { sections: &[0..3, 3..count], share: &|_| 1.0, continues: &|bin| bin % 3 > 0 };
        Strips::new(&bins, area).sections.into_iter().flat_map(|section| section.bins).collect()
    }

    #[test]
    fn the_bins_of_a_block_touch_and_blocks_do_not() {
        let rects = in_threes(30, (800.0, 300.0));
        assert_eq!(rects.len(), 30);
        for (before, pair) in rects.windows(2).enumerate() {
            let touches = pair[0].y == pair[1].y && pair[0].x + pair[0].width == pair[1].x;
            assert_eq!(touches, before % 3 < 2);
        }
    }

    #[test]
    fn however_many_bins_there_are_those_drawn_lie_inside_the_area() {
        for area in [(320.0, 240.0), (900.0, 420.0)] {
            for count in [6, 90, 30_000] {
                let rects = in_threes(count, area);
                assert!(rects.len() >= count.min(30));
                assert!(rects.iter().all(|r| r.x + r.width <= area.0 && r.y + r.height <= area.1));
            }
        }
    }
}
