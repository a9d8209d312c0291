//! Known optima, which score a study's runs afterwards. No solver ever sees them.

use crate::base::{Error, Result, quoted};
use crate::formats::files::{self, write::Csv};

const NAMES: &[&str] = &["name", "instance"];
const VALUES: &[&str] = &["optimum", "optimalcuts", "optimal", "opt", "bestknown", "best"];

/// Instance names in lower case, in order, each with its optimum.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Optima(Vec<(String, u64)>);

impl Optima {
    /// Reads a table with the columns `name` and `optimum`. An empty optimum is an unknown one.
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let mut all = Vec::new();
        for (line, name, value) in files::two_columns(bytes, NAMES, VALUES)? {
            if !value.is_empty() {
                let optimum =
                    crate::base::Decimal::parse(&value).ok().and_then(|number| number.whole());
                let message =
                    || Error::new(format!("the optimum {} is not a whole number", quoted(&value)));
                all.push((name.to_lowercase(), optimum.ok_or_else(|| message().on_line(line))?));
            }
        }
        all.sort_unstable();
        all.dedup();
        match all.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            Some(pair) => {
                Err(Error::new(format!("{} has two different optima", quoted(&pair[0].0))))
            }
            None => Ok(Self(all)),
        }
    }

    /// Whether the file has the columns that [`Self::read`] needs.
    pub fn is_table(bytes: &[u8]) -> bool {
        files::two_columns(bytes, NAMES, VALUES).is_ok()
    }

    pub fn write(&self) -> String {
        let mut csv = Csv::new(&[NAMES[0], VALUES[0]]);
        self.0.iter().for_each(|(name, optimum)| csv.row(&[name, &optimum.to_string()]));
        csv.finish()
    }

    /// These and the `newer` ones, which count where both name an instance.
    #[must_use]
    pub fn with(mut self, newer: &Self) -> Self {
        self.0.retain(|(name, _)| newer.of(name).is_none());
        self.0.extend_from_slice(&newer.0);
        self.0.sort_unstable();
        self
    }

    pub fn of(&self, name: &str) -> Option<u64> {
        let name = name.to_lowercase();
        self.0.binary_search_by(|known| known.0.cmp(&name)).ok().map(|index| self.0[index].1)
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }
}
