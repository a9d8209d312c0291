//! A run's packing, history and instance as files.

#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use crate::formats::files::write::{self, Solution};
use crate::formats::{InstanceFormat, Labels};
use crate::problem::Instance;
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
            Self::InstanceCsv | Self::Instance => {
                self.of_instance(solution.instance, solution.labels).unwrap_or_default()
            }
        }
    }

    /// The file, if it is of a kind that needs no packing.
    pub fn of_instance(self, instance: &Instance, labels: &Labels) -> Option<String> {
        match self {
            Self::PackingCsv | Self::PackingJson => None,
            Self::InstanceCsv => Some(write::instance_csv(instance, labels)),
            Self::Instance => Some(instance.file()),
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
