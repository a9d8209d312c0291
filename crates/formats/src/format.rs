//! How each problem is read and written. The problems themselves know nothing of this.

use super::{Data, Generator, List, Options, classic, fragment, items, stock, temporal, vms};
use crate::base::{Decimal, Error, Pairs, Param, Result, quoted};
use crate::problem::{Instance, Problem, Solved};

/// The link keys that describe an instance of a problem.
pub trait ProblemFormat: Copy {
    /// The link key that lists the items or VMs.
    fn data_key(self) -> &'static str;

    /// The settings that belong to the instance, such as its capacity.
    fn options(self) -> &'static [Param];

    fn generators(self) -> &'static [Generator];

    /// Reads the list under [`Self::data_key`].
    fn read_list(self, pairs: &Pairs) -> Result<List>;

    /// Refuses an item that no bin of this capacity takes. The error is the end of a sentence.
    fn check_size(self, size: Decimal, capacity: Decimal) -> std::result::Result<(), String>;

    /// Builds the instance. `pairs` has the options that `data` lacks.
    fn build(self, data: &Data, pairs: &Pairs) -> Result<Instance>;

    /// Builds the instance from link keys alone.
    fn read(self, pairs: &Pairs) -> Result<Instance> {
        self.build(&self.read_list(pairs)?.into(), pairs)
    }

    fn has_option(self, key: &str) -> bool {
        self.options().iter().any(|option| option.key == key)
    }

    /// The generator that `pairs` names, if it names one.
    fn generator(self, pairs: &Pairs) -> Result<Option<&'static Generator>> {
        let Some(name) = pairs.get("generator") else { return Ok(None) };
        let all = self.generators();
        all.iter().find(|generator| generator.name == name).map(Some).ok_or_else(|| {
            let names = all.iter().map(|generator| generator.name).collect::<Vec<_>>().join(", ");
            Error::about("generator", format!("must be one of {names}, not {}", quoted(name)))
        })
    }
}

impl ProblemFormat for Problem {
    fn data_key(self) -> &'static str {
        match self {
            Self::Classic | Self::Fragment | Self::Stock => items::KEY,
            Self::Temporal => vms::KEY,
        }
    }

    fn options(self) -> &'static [Param] {
        match self {
            Self::Classic => classic::OPTIONS,
            Self::Fragment => fragment::OPTIONS,
            Self::Temporal => temporal::OPTIONS,
            Self::Stock => stock::OPTIONS,
        }
    }

    fn generators(self) -> &'static [Generator] {
        match self {
            Self::Classic => classic::GENERATORS,
            Self::Fragment => fragment::GENERATORS,
            Self::Temporal => temporal::GENERATORS,
            Self::Stock => stock::GENERATORS,
        }
    }

    fn read_list(self, pairs: &Pairs) -> Result<List> {
        let text = pairs.get(self.data_key()).unwrap_or_default();
        match self {
            Self::Classic | Self::Fragment | Self::Stock => items::read(text).map(List::Items),
            Self::Temporal => vms::read(text).map(List::Vms),
        }
    }

    fn check_size(self, size: Decimal, capacity: Decimal) -> std::result::Result<(), String> {
        match self {
            Self::Classic => classic::check_size(size, capacity),
            Self::Fragment | Self::Temporal | Self::Stock => Ok(()),
        }
    }

    fn build(self, data: &Data, pairs: &Pairs) -> Result<Instance> {
        let (list, options) = (&data.list, Options { text: pairs, numbers: &data.options });
        Ok(match self {
            Self::Classic => Instance::Classic(classic::build(list.items()?, options)?.into()),
            Self::Fragment => Instance::Fragment(fragment::build(list.items()?, options)?.into()),
            Self::Temporal => Instance::Temporal(temporal::build(list.vms()?, options)?.into()),
            Self::Stock => Instance::Stock(stock::build(list.items()?, options)?.into()),
        })
    }
}

/// An instance as text.
pub trait InstanceFormat {
    /// Every option with the value in force, also those worked out from the data.
    fn options(&self) -> Pairs;

    /// One line, such as "6 items, capacity 10".
    fn describe(&self) -> String;

    /// The instance in the usual file format of its problem.
    fn file(&self) -> String;
}

impl InstanceFormat for Instance {
    fn options(&self) -> Pairs {
        match self {
            Self::Classic(own) => classic::options(own),
            Self::Fragment(own) => fragment::options(own),
            Self::Temporal(own) => temporal::options(own),
            Self::Stock(own) => stock::options(own),
        }
    }

    fn describe(&self) -> String {
        match self {
            Self::Classic(own) => classic::describe(own),
            Self::Fragment(own) => fragment::describe(own),
            Self::Temporal(own) => temporal::describe(own),
            Self::Stock(own) => stock::describe(own),
        }
    }

    fn file(&self) -> String {
        match self {
            Self::Classic(own) => classic::file(own),
            Self::Fragment(own) => fragment::file(own),
            Self::Temporal(own) => temporal::file(own),
            Self::Stock(own) => stock::file(own),
        }
    }
}

/// The value of the `packing` key in the command line's JSON.
#[derive(serde::Serialize)]
#[serde(untagged)]
pub enum PackingJson<'a> {
    Groups(serde_json::Value),
    Places(temporal::Places<'a>),
}

pub fn packing_json(solved: Solved) -> PackingJson {
    match solved {
        Solved::Classic(packing, _) => PackingJson::Groups(classic::json(packing)),
        Solved::Stock(packing, _) => PackingJson::Groups(classic::json(&packing.bars)),
        Solved::Fragment(packing, instance) => {
            PackingJson::Groups(fragment::json(packing, instance))
        }
        Solved::Temporal(packing, instance) => {
            PackingJson::Places(temporal::Places(packing, instance))
        }
    }
}
