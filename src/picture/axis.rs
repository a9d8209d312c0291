/// Maps a range of values to a range of pixels, and picks round values to label.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    pub low: f64,
    pub high: f64,
    /// The pixels of `low` and of `high`.
    pub pixels: (f64, f64),
}

impl Axis {
    /// An axis over the finite `values`, widened by `margin` of their spread at each end.
    pub fn over(values: impl Iterator<Item = f64>, margin: f64, pixels: (f64, f64)) -> Self {
        let finite = values.filter(|value| value.is_finite());
        let range = finite.fold(None, |range: Option<(f64, f64)>, value| {
            Some(range.map_or((value, value), |(low, high)| (low.min(value), high.max(value))))
        });
        let (low, high) = range.unwrap_or((0.0, 1.0));
        let extra = if high - low > 1e-9 {
            (high - low) * margin
        } else if low.fract() == 0.0 {
            1.0
        } else {
            0.01
        };
        Self {
            low: if (low, high) == (0.0, 0.0) { 0.0 } else { low - extra },
            high: high + extra,
            pixels,
        }
    }

    pub fn pixel(&self, value: f64) -> f64 {
        self.pixels.0
            + (value - self.low) / (self.high - self.low) * (self.pixels.1 - self.pixels.0)
    }

    /// The value at a pixel, held to the axis.
    pub fn value(&self, pixel: f64) -> f64 {
        let share = (pixel - self.pixels.0) / (self.pixels.1 - self.pixels.0);
        self.low + share.clamp(0.0, 1.0) * (self.high - self.low)
    }

    /// Multiples of 1, 2 or 5 times a power of ten, at least `gap` pixels and `least` apart, each
    /// with its label.
    pub fn ticks(&self, gap: f64, least: f64) -> Vec<(f64, String)> {
        let room = ((self.pixels.1 - self.pixels.0).abs() / gap).max(2.0);
        let rough = ((self.high - self.low) / room).max(least);
        let power = libm::floor(libm::log10(rough));
        let unit = libm::pow(10.0, power);
        let step =
            [1.0, 2.0, 5.0].into_iter().map(|n| n * unit).find(|&step| step >= rough * 0.999);
        let (step, power) = step.map_or((10.0 * unit, power + 1.0), |step| (step, power));
        let places = (-power).max(0.0) as usize;
        let multiples = (self.low / step).ceil() as i64..=(self.high / step).floor() as i64;
        multiples
            .map(|n| n as f64 * step)
            .map(|value| (value, format!("{value:.places$}")))
            .collect()
    }
}

/// A value as a read-out shows it: whole if it is, else to about four figures.
pub fn figure(value: f64) -> String {
    match value {
        _ if !value.is_finite() => "–".to_owned(),
        _ if value.fract() == 0.0 || value.abs() >= 1000.0 => format!("{value:.0}"),
        _ if value.abs() >= 10.0 => format!("{value:.2}"),
        _ => format!("{value:.4}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(low: f64, high: f64, least: f64) -> Vec<String> {
        let axis = Axis { low, high, pixels: (0.0, 200.0) };
        axis.ticks(40.0, least).into_iter().map(|(_, label)| label).collect()
    }

    #[test]
    fn ticks_are_round() {
        assert_eq!(labels(0.0, 37.0, 1.0), ["0", "10", "20", "30"]);
        assert_eq!(labels(0.913, 0.999, 0.0), ["0.92", "0.94", "0.96", "0.98"]);
        assert_eq!(labels(0.0, 2.0, 1.0), ["0", "1", "2"]);
    }

    #[test]
    fn a_flat_or_empty_curve_still_has_an_axis() {
        let flat = Axis::over([20.0, f64::NAN].into_iter(), 0.1, (0.0, 100.0));
        assert_eq!((flat.pixel(20.0), flat.value(1e9)), (50.0, 21.0));
        assert_eq!(Axis::over([0.0].into_iter(), 0.1, (0.0, 100.0)).value(0.0), 0.0);
        assert_eq!(Axis::over(std::iter::empty(), 0.0, (0.0, 100.0)).pixel(1.0), 100.0);
    }
}
