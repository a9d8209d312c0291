//! The three problems behind one face.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Generator;
use crate as formats;
use crate::base::{Digest, Error, Pairs, Param, Result, Rounding, quoted};
use packscope_solvers::proof::Certificate;
use packscope_solvers::{classic, fragment, temporal};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Problem {
    #[default]
    Classic,
    Fragment,
    Temporal,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Instance {
    Classic(Arc<classic::Instance>),
    Fragment(Arc<fragment::Instance>),
    Temporal(Arc<temporal::Instance>),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Packing {
    Classic(classic::Packing),
    Fragment(fragment::Packing),
    Temporal(temporal::Packing),
}

impl Problem {
    pub const ALL: [Self; 3] = [Self::Classic, Self::Fragment, Self::Temporal];

    /// The problem that `pairs` names; classic if it names none.
    pub fn of(pairs: &Pairs) -> Result<Self> {
        let name = pairs.get("problem").unwrap_or("classic");
        Self::ALL.into_iter().find(|problem| problem.name() == name).ok_or_else(|| {
            let message = format!("must be classic, fragment or temporal, not {}", quoted(name));
            Error::about("problem", message)
        })
    }

    pub fn name(self) -> &'static str {
        ["classic", "fragment", "temporal"][self as usize]
    }

    pub fn title(self) -> &'static str {
        ["Classic bin packing", "Fragmentable items", "Virtual machines over time"][self as usize]
    }

    /// An objective value with its unit, such as "3 bins" or "1 cut".
    pub fn amount(self, objective: u64) -> String {
        let unit = ["bin", "cut", "server"][self as usize];
        format!("{objective} {unit}{}", if objective == 1 { "" } else { "s" })
    }

    /// What a solution is made of.
    pub fn group(self) -> &'static str {
        ["bin", "block", "server"][self as usize]
    }

    /// The link key that lists the items or VMs.
    pub fn data_key(self) -> &'static str {
        if self == Self::Temporal { "vms" } else { "items" }
    }

    /// The settings that belong to the instance, such as its capacity.
    pub fn options(self) -> &'static [Param] {
        match self {
            Self::Classic => formats::classic::OPTIONS,
            Self::Fragment => formats::fragment::OPTIONS,
            Self::Temporal => formats::temporal::OPTIONS,
        }
    }

    pub fn has_option(self, key: &str) -> bool {
        self.options().iter().any(|option| option.key == key)
    }

    pub fn generators(self) -> &'static [Generator] {
        match self {
            Self::Classic => formats::classic::GENERATORS,
            Self::Fragment => formats::fragment::GENERATORS,
            Self::Temporal => formats::temporal::GENERATORS,
        }
    }

    /// The generator that `pairs` names, if it names one.
    pub fn generator(self, pairs: &Pairs) -> Result<Option<&'static Generator>> {
        let Some(name) = pairs.get("generator") else { return Ok(None) };
        let all = self.generators();
        all.iter().find(|generator| generator.name == name).map(Some).ok_or_else(|| {
            let names = all.iter().map(|generator| generator.name).collect::<Vec<_>>().join(", ");
            Error::about("generator", format!("must be one of {names}, not {}", quoted(name)))
        })
    }

    /// Builds the instance from its options and data.
    pub fn read(self, pairs: &Pairs) -> Result<Instance> {
        Ok(match self {
            Self::Classic => Instance::Classic(formats::classic::read(pairs)?.into()),
            Self::Fragment => Instance::Fragment(formats::fragment::read(pairs)?.into()),
            Self::Temporal => Instance::Temporal(formats::temporal::read(pairs)?.into()),
        })
    }
}

/// Evaluates `$body` with `$instance` as whichever problem's instance it is, and `$format` as
/// that problem's module.
macro_rules! for_problem {
    ($any:expr, |$instance:ident, $format:ident| $body:expr) => {
        match $any {
            Instance::Classic($instance) => {
                use formats::classic as $format;
                $body
            }
            Instance::Fragment($instance) => {
                use formats::fragment as $format;
                $body
            }
            Instance::Temporal($instance) => {
                use formats::temporal as $format;
                $body
            }
        }
    };
}

impl Instance {
    pub fn problem(&self) -> Problem {
        match self {
            Self::Classic(_) => Problem::Classic,
            Self::Fragment(_) => Problem::Fragment,
            Self::Temporal(_) => Problem::Temporal,
        }
    }

    /// Each of these three is for a solver, which only ever meets its own problem.
    pub fn classic(&self) -> Arc<classic::Instance> {
        if let Self::Classic(own) = self { own.clone() } else { unreachable!("another problem") }
    }

    pub fn fragment(&self) -> Arc<fragment::Instance> {
        if let Self::Fragment(own) = self { own.clone() } else { unreachable!("another problem") }
    }

    pub fn temporal(&self) -> Arc<temporal::Instance> {
        if let Self::Temporal(own) = self { own.clone() } else { unreachable!("another problem") }
    }

    /// The instance, if a certificate can speak of it.
    pub fn certifiable(&self) -> Result<&classic::Instance> {
        match self {
            Self::Classic(own) if own.rounding.is_none() => Ok(own),
            Self::Classic(_) => {
                Err(Error::new("numbers that had to be rounded get no certificate"))
            }
            _ => Err(Error::new("only classic bin packing has certificates")),
        }
    }

    /// The number of bins that the certificate proves optimal.
    pub fn verify(&self, certificate: &Certificate) -> Result<u64> {
        let own = self.certifiable()?;
        certificate
            .check(own.capacity, &own.sizes)
            .map_err(|why| Error::new(format!("not proven: {why}")))
    }

    /// Items or VMs, quantities expanded.
    pub fn count(&self) -> usize {
        match self {
            Self::Classic(instance) => instance.count(),
            Self::Fragment(instance) => instance.count(),
            Self::Temporal(instance) => instance.count(),
        }
    }

    pub fn digest(&self, digest: &mut Digest) {
        match self {
            Self::Classic(instance) => instance.digest(digest),
            Self::Fragment(instance) => instance.digest(digest),
            Self::Temporal(instance) => instance.digest(digest),
        }
    }

    /// What is left of a solver's lower bound for the numbers as they were written.
    pub fn proven(&self, bound: u64) -> u64 {
        self.rounding().map_or(bound, |rounding| bound.min(rounding.bound))
    }

    /// Present if numbers with too many digits were rounded.
    pub fn rounding(&self) -> Option<&Rounding> {
        match self {
            Self::Classic(instance) => instance.rounding.as_ref(),
            Self::Fragment(instance) => instance.rounding.as_ref(),
            Self::Temporal(instance) => instance.rounding.as_ref(),
        }
    }

    /// Every option with the value in force, also those worked out from the data.
    pub fn options(&self) -> Pairs {
        for_problem!(self, |instance, format| format::options(instance))
    }

    /// One line, such as "6 items, capacity 10".
    pub fn describe(&self) -> String {
        for_problem!(self, |instance, format| format::describe(instance))
    }

    /// The instance in the usual file format of its problem.
    pub fn file(&self) -> String {
        for_problem!(self, |instance, format| format::file(instance))
    }
}

impl Packing {
    /// Runs the problem's independent checker, and returns the objective that it counts.
    pub fn check(&self, instance: &Instance) -> std::result::Result<u64, String> {
        match (self, instance) {
            (Self::Classic(p), Instance::Classic(i)) => p.check(i).map(|()| p.bin_count() as u64),
            (Self::Fragment(p), Instance::Fragment(i)) => p.check(i).map(|()| p.objective()),
            (Self::Temporal(p), Instance::Temporal(i)) => p.check(i).map(|()| p.objective()),
            _ => Err("it belongs to another problem".to_owned()),
        }
    }

    /// The value of the `packing` key.
    pub fn json(&self, instance: &Instance) -> serde_json::Value {
        match (self, instance) {
            (Self::Classic(p), _) => formats::classic::json(p),
            (Self::Fragment(p), Instance::Fragment(i)) => formats::fragment::json(p, i),
            (Self::Temporal(p), Instance::Temporal(i)) => formats::temporal::json(p, i),
            _ => serde_json::Value::Null,
        }
    }
}
