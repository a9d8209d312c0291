//! A run's packing, history and instance as files.

#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use crate::formats::InstanceFormat;
use crate::formats::files::write::{self, Solution};
use crate::scene::history::History;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Export {
    PackingCsv,
    PackingJson,
    InstanceCsv,
    /// In the usual format of its problem.
    Instance,
}

impl Export {
    /// The end of the file's name.
    pub fn ending(self) -> &'static str {
        ["packing.csv", "packing.json", "instance.csv", "instance.txt"][self as usize]
    }

    pub fn write(self, solution: &Solution) -> String {
        match self {
            Self::PackingCsv => solution.csv(),
            Self::PackingJson => solution.json(),
            Self::InstanceCsv => write::instance_csv(solution.instance, solution.labels),
            Self::Instance => solution.instance.file(),
        }
    }
}

/// The values behind every curve.
pub fn history(history: &History) -> String {
    let series = history
        .charts
        .iter()
        .flat_map(|chart| chart.series.iter().map(|one| (chart.curve.title(), &*one.name)));
    write::history_csv(series, history.rows())
}
