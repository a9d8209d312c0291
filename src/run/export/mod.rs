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
    /// What is left of several stock lengths, with the offcuts that are worth keeping.
    StockCsv,
}

impl Export {
    /// The end of the file's name.
    pub fn ending(self) -> &'static str {
        ["packing.csv", "packing.json", "instance.csv", "instance.txt", "stock.csv"][self as usize]
    }

    pub fn write(self, solution: &Solution) -> String {
        self.write_job(solution.name, std::slice::from_ref(solution))
    }

    /// One file for the materials of a job, of which there is at least one.
    pub fn write_job(self, name: &str, job: &[Solution]) -> String {
        match (self, job) {
            (Self::PackingCsv, _) => {
                job[0].placements_csv().unwrap_or_else(|| write::patterns_csv(job))
            }
            (Self::PackingJson, [one]) => one.json(),
            (Self::PackingJson, _) => write::job_json(name, job),
            (Self::StockCsv, _) => write::stock::csv(job),
            (Self::InstanceCsv | Self::Instance, _) => {
                let job =
                    Vec::from_iter(job.iter().map(|one| (one.name, one.instance, one.labels)));
                self.of_instances(&job).unwrap_or_default()
            }
        }
    }

    /// The file, if it is of a kind that needs no packing. A problem's usual format holds just one instance.
    pub fn of_instances(self, job: &[(&str, &Instance, &Labels)]) -> Option<String> {
        match self {
            Self::PackingCsv | Self::PackingJson | Self::StockCsv => None,
            Self::InstanceCsv => Some(write::instance_csv(job)),
            Self::Instance => Some(job[0].1.file()),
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
