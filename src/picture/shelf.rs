use super::sheet::Rect;

/// The widest and tallest that a bin is drawn.
const LARGEST: (f64, f64) = (130.0, 560.0);
/// The shape aimed at: this many times as tall as wide.
const SLENDERNESS: f64 = 6.0;

/// Upright bins in rows, as large as fits an area.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Shelf {
    columns: usize,
    /// The first bin of the top row.
    first: Rect,
    /// From one bin to the next, across and down.
    pub pitch: (f64, f64),
}

impl Shelf {
    /// `margins` stay free above and below each row, for text.
    pub fn new(bins: usize, area: Rect, margins: (f64, f64)) -> Self {
        let merit = |shelf: &Self| shelf.first.height.min(shelf.first.width * SLENDERNESS);
        let better = |best: Self, other: Self| {
            if merit(&other) > merit(&best) * 1.05 { other } else { best }
        };
        let with = |rows: usize| Self::in_rows(bins, rows, area, margins);
        (2..=bins.min(12)).map(with).fold(with(1), better)
    }

    pub fn in_rows(bins: usize, rows: usize, area: Rect, (above, below): (f64, f64)) -> Self {
        let columns = bins.max(1).div_ceil(rows);
        let rows = bins.max(1).div_ceil(columns) as f64;
        let height = (area.height / rows - above - below).clamp(1.0, LARGEST.1);
        let across = (area.width / columns as f64).min(LARGEST.0).min(height.max(48.0));
        let (gap, pitch) = ((across * 0.16).min(18.0), (across, height + above + below));
        let (x, y) =
            (area.x + gap / 2.0, area.y + ((area.height - pitch.1 * rows) / 2.0).max(0.0) + above);
        Self { columns, first: Rect { x, y, width: across - gap, height }, pitch }
    }

    /// One row that takes the whole width, however low it is.
    pub fn across(bins: usize, area: Rect, margins: (f64, f64)) -> Self {
        let (shelf, pitch) = (
            Self::in_rows(bins, 1, area, margins),
            (area.width / bins.max(1) as f64).min(LARGEST.0),
        );
        let gap = (pitch * 0.16).min(18.0);
        let first = Rect { x: area.x + gap / 2.0, width: pitch - gap, ..shelf.first };
        Self { first, pitch: (pitch, shelf.pitch.1), ..shelf }
    }

    /// Moved to the middle of an area this wide.
    pub fn centred(mut self, width: f64) -> Self {
        self.first.x += (width - self.pitch.0 * self.columns as f64) / 2.0;
        self
    }

    /// The bin at `index`, counted along the rows from the top.
    pub fn bin(&self, index: usize) -> Rect {
        let (row, column) = (index / self.columns, index % self.columns);
        let x = self.first.x + column as f64 * self.pitch.0;
        Rect { x, y: self.first.y + row as f64 * self.pitch.1, ..self.first }
    }

    /// The space between neighbouring bins.
    pub fn gap(&self) -> f64 {
        self.pitch.0 - self.first.width
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_bin_lies_inside_the_area() {
        for (width, height) in [(340.0, 320.0), (900.0, 420.0)] {
            for bins in [1, 3, 20, 67, 400] {
                let shelf = Shelf::new(bins, Rect { x: 0.0, y: 0.0, width, height }, (18.0, 20.0));
                for bin in (0..bins).map(|index| shelf.centred(width).bin(index)) {
                    assert!(
                        bin.x >= 0.0
                            && bin.y >= 0.0
                            && bin.right() <= width
                            && bin.bottom() <= height
                    );
                }
            }
        }
    }
}
