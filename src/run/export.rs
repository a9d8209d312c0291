//! A run's packing, history and instance as files.

use serde::{Deserialize, Serialize};

use super::Outcome;
use crate::formats::files::write;
use crate::scene::history::History;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Export {
    PackingCsv,
    PackingJson,
    History,
    InstanceCsv,
    /// In the usual format of its problem.
    Instance,
}

impl Export {
    /// The end of the file's name.
    #[cfg_attr(not(feature = "page"), allow(dead_code))]
    pub fn ending(self) -> &'static str {
        ["packing.csv", "packing.json", "history.csv", "instance.csv", "instance.txt"]
            [self as usize]
    }

    pub fn write(self, outcome: &Outcome, history: &History) -> String {
        let (name, instance, labels) =
            (outcome.scenario.name(), &outcome.scenario.instance, &*outcome.scenario.labels);
        let solution = outcome.named(&name);
        let series = history
            .charts
            .iter()
            .flat_map(|chart| chart.series.iter().map(|one| (&*chart.title, &*one.name)));
        match self {
            Self::PackingCsv => solution.csv(),
            Self::PackingJson => solution.json(),
            Self::History => write::history_csv(series, history.rows()),
            Self::InstanceCsv => write::instance_csv(instance, labels),
            Self::Instance => instance.file(),
        }
    }
}
