//! An uneven scale, on which a run's late small gains show beside its early large ones.

use super::axis::{Axis, figure};
use crate::base::sorting;

/// The height of a gain grows only with this root of its size.
const ROOT: f64 = 0.25;

/// Values, each with its position on the axis. Between them the scale is even, and with fewer than
/// two it is even throughout.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Stretch(Vec<(f64, f64)>);

impl Stretch {
    /// Spreads `levels` apart, on an axis that also covers `others`.
    pub fn new(levels: impl Iterator<Item = f64>, others: impl Iterator<Item = f64>) -> Self {
        let ends = others.fold([f64::NAN; 2], |[low, high], one| [low.min(one), high.max(one)]);
        let mut values = Vec::from_iter(levels.chain(ends).filter(|value| value.is_finite()));
        sorting::by(&mut values, f64::total_cmp);
        values.dedup_by(|higher, lower| *higher - *lower < 1e-9);
        let (mut knots, mut position) = (Vec::new(), 0.0);
        for (index, &value) in values.iter().enumerate() {
            position += libm::pow(value - values[index.saturating_sub(1)], ROOT);
            knots.push((value, position));
        }
        Self(if knots.len() > 2 { knots } else { Vec::new() })
    }

    pub fn is_even(&self) -> bool {
        self.0.is_empty()
    }

    pub fn position(&self, value: f64) -> f64 {
        if self.is_even() {
            return value;
        }
        let above = self.0.partition_point(|knot| knot.0 < value).clamp(1, self.0.len() - 1);
        let ((low, from), (high, to)) = (self.0[above - 1], self.0[above]);
        from + (to - from) * (value - low) / (high - low)
    }

    /// Positions at least `gap` pixels apart, each labelled with its value, from the top down.
    pub fn ticks(&self, axis: Axis, gap: f64) -> Vec<(f64, String)> {
        if self.is_even() {
            return axis.ticks(gap + 8.0, 0.0);
        }
        let mut ticks = Vec::from_iter(self.0.iter().rev().map(|&(value, at)| (at, figure(value))));
        ticks.dedup_by(|low, high| axis.pixel(low.0) - axis.pixel(high.0) < gap || low.1 == high.1);
        ticks
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gain_a_thousand_times_smaller_than_the_rest_still_takes_a_tenth_of_the_axis() {
        let scale = Stretch::new([0.9, 0.9001, 1.0].into_iter(), [0.9, f64::NAN].into_iter());
        let [low, gained, between, high] = [0.9, 0.9001, 0.95, 1.0].map(|at| scale.position(at));
        assert!(low < gained && gained < between && between < high);
        assert!(gained - low > 0.1 * (high - low));
    }
}
