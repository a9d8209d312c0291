//! The curves of a run, within a fixed size however long it gets.

use serde::{Deserialize, Serialize};

use super::curve::Curve;
use crate::base::bulk;

/// Past this many rows, every second one is dropped and only every second step is recorded.
const MOST_ROWS: usize = 2048;
const MOST_MARKS: usize = 512;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chart {
    pub curve: Curve,
    pub series: Vec<Series>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Series {
    pub name: String,
    /// Drawn dashed and grey: a bound rather than a result.
    pub is_bound: bool,
}

impl Chart {
    pub fn new<S: Into<String>>(curve: Curve, names: impl IntoIterator<Item = S>) -> Self {
        let series = names.into_iter().map(|name| Series { name: name.into(), is_bound: false });
        Self { curve, series: series.collect() }
    }

    /// A chart with a bound is that of the objective.
    pub fn has_bound(&self) -> bool {
        self.series.iter().any(|series| series.is_bound)
    }

    /// Adds a last series, the lower bound.
    #[must_use]
    pub fn with_bound(mut self) -> Self {
        self.series.push(Series { name: "lower bound".to_owned(), is_bound: true });
        self
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mark {
    /// The best solution has a higher fitness.
    Fitter,
    /// The best solution has fewer bins, cuts or servers.
    Fewer,
    Migration,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct History {
    pub charts: Vec<Chart>,
    /// Rows of step, evaluations, and then every series of every chart. The last row is always
    /// the furthest step reached.
    #[serde(with = "bulk")]
    values: Vec<f64>,
    pub marks: Vec<(u64, Mark)>,
    /// The steps after which a setting changes.
    pub forks: Vec<u64>,
    /// Whether the furthest step is the run's last.
    pub has_ended: bool,
    width: usize,
    /// A power of two.
    stride: u64,
}

impl History {
    /// The columns that come before the series.
    pub const STEP: usize = 0;
    pub const EVALUATIONS: usize = 1;

    pub fn new(charts: Vec<Chart>) -> Self {
        let width = 2 + charts.iter().map(|chart| chart.series.len()).sum::<usize>();
        Self {
            charts,
            values: Vec::new(),
            marks: Vec::new(),
            forks: Vec::new(),
            has_ended: false,
            width,
            stride: 1,
        }
    }

    pub fn rows(&self) -> std::slice::ChunksExact<'_, f64> {
        self.values.chunks_exact(self.width)
    }

    /// The first row at or after `step`, or else the last.
    pub fn row_at(&self, step: u64) -> &[f64] {
        let row = (step.div_ceil(self.stride) as usize).min(self.rows().len() - 1);
        &self.values[row * self.width..][..self.width]
    }

    /// A curve's first series at this step, if there is such a curve.
    pub fn value(&self, curve: Curve, step: u64) -> Option<f64> {
        let chart = self.charts.iter().position(|chart| chart.curve == curve)?;
        Some(self.row_at(step)[self.first_column(chart)])
    }

    /// The column of a chart's first series.
    pub fn first_column(&self, chart: usize) -> usize {
        2 + self.charts[..chart].iter().map(|chart| chart.series.len()).sum::<usize>()
    }

    pub fn furthest(&self) -> Option<u64> {
        self.rows().next_back().map(|row| row[Self::STEP] as u64)
    }

    /// Whether this step's row would stay once a later one is added.
    pub fn keeps(&self, step: u64) -> bool {
        step & (self.stride - 1) == 0
    }

    /// Adds a step past the furthest. None that the history keeps may be left out.
    pub fn push(&mut self, step: u64, evaluations: u64, sample: &[f64]) {
        assert_eq!(sample.len() + 2, self.width, "one value for each series");
        if self.furthest().is_some_and(|last| !self.keeps(last)) {
            self.values.truncate(self.values.len() - self.width);
        }
        if self.rows().len() == MOST_ROWS {
            self.stride *= 2;
            self.values = self.rows().step_by(2).flatten().copied().collect();
        }
        self.values.extend([step as f64, evaluations as f64]);
        self.values.extend(sample);
    }

    pub fn mark(&mut self, step: u64, mark: Mark) {
        if self.marks.len() == MOST_MARKS {
            self.marks = self.marks.iter().copied().step_by(2).collect();
        }
        self.marks.push((step, mark));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_run_keeps_evenly_spaced_rows_and_its_last() {
        let mut history = History::new(vec![Chart::new(Curve::Bins, ["best"])]);
        for step in 0..=10_001 {
            history.push(step, 0, &[step as f64]);
        }
        let steps: Vec<u64> = history.rows().map(|row| row[2] as u64).collect();
        assert_eq!(steps, (0..=10_000).step_by(8).chain([10_001]).collect::<Vec<_>>());
    }
}
