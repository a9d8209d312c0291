//! The one list of problems, and the types that can hold the instance or packing of any of them.
//!
//! Code that treats problems differently matches on these types without a `_` arm. The compiler
//! then names every place that a new problem has to be added to.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::base::{Digest, Error, Pairs, Result, Rounding, quoted};
use crate::proof::Certificate;
use crate::{classic, fragment, stock, temporal};

/// What a problem and its parts are called.
struct Names {
    /// In links and flags.
    name: &'static str,
    title: &'static str,
    /// What the objective counts.
    unit: &'static str,
    /// What a solution is made of.
    group: &'static str,
    /// What is packed.
    item: &'static str,
}

/// Each folder has an `Instance` with `count`, `digest` and `rounding`, and a `Packing` with
/// `check` and `objective`.
macro_rules! problems {
    ($($(#[$mark:meta])? $problem:ident in $folder:ident: $names:expr,)*) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
        pub enum Problem {
            $($(#[$mark])? $problem,)*
        }

        #[derive(Clone, Debug, Serialize, Deserialize)]
        pub enum Instance {
            $($problem(Arc<$folder::Instance>),)*
        }

        #[derive(Clone, Debug, Serialize, Deserialize)]
        pub enum Packing {
            $($problem($folder::Packing),)*
        }

        /// A packing together with its instance, so that a match needs no arm for mixed pairs.
        #[derive(Clone, Copy)]
        pub enum Solved<'a> {
            $($problem(&'a $folder::Packing, &'a $folder::Instance),)*
        }

        impl Problem {
            pub const ALL: [Self; [$(Self::$problem),*].len()] = [$(Self::$problem),*];

            fn names(self) -> Names {
                match self {
                    $(Self::$problem => $names,)*
                }
            }
        }

        impl Instance {
            pub fn problem(&self) -> Problem {
                match self {
                    $(Self::$problem(_) => Problem::$problem,)*
                }
            }

            $(
                /// For a solver, which only ever meets its own problem. It panics for any other.
                pub fn $folder(&self) -> Arc<$folder::Instance> {
                    let Self::$problem(own) = self else { unreachable!("another problem") };
                    own.clone()
                }
            )*

            /// Items or VMs, quantities expanded.
            pub fn count(&self) -> usize {
                match self {
                    $(Self::$problem(own) => own.count(),)*
                }
            }

            /// Adds everything that a solver can see.
            pub fn digest(&self, digest: &mut Digest) {
                match self {
                    $(Self::$problem(own) => own.digest(digest),)*
                }
            }

            /// Present if numbers with too many digits were rounded.
            pub fn rounding(&self) -> Option<&Rounding> {
                match self {
                    $(Self::$problem(own) => own.rounding.as_ref(),)*
                }
            }
        }

        impl Packing {
            /// `None` if the instance belongs to another problem.
            pub fn of<'a>(&'a self, instance: &'a Instance) -> Option<Solved<'a>> {
                match (self, instance) {
                    $((Self::$problem(own), Instance::$problem(of)) => Some(Solved::$problem(own, of)),)*
                    _ => None,
                }
            }

            /// Runs the problem's independent checker, and returns the objective that it counts.
            pub fn check(&self, instance: &Instance) -> std::result::Result<u64, String> {
                match self.of(instance).ok_or("it belongs to another problem")? {
                    $(Solved::$problem(own, of) => own.check(of).map(|()| own.objective()),)*
                }
            }
        }
    };
}

problems! {
    #[default]
    Classic in classic: Names {
        name: "classic",
        title: "Classic bin packing",
        unit: "bin",
        group: "bin",
        item: "item",
    },
    Fragment in fragment: Names {
        name: "fragment",
        title: "Fragmentable items",
        unit: "cut",
        group: "block",
        item: "item",
    },
    Temporal in temporal: Names {
        name: "temporal",
        title: "Virtual machines over time",
        unit: "server",
        group: "server",
        item: "VM",
    },
    Stock in stock: Names {
        name: "stock",
        title: "Several stock lengths",
        unit: "bar",
        group: "bar",
        item: "piece",
    },
}

impl Problem {
    /// The problem that `pairs` names. If it names none, a list of stock decides, and else it is classic.
    pub fn of(pairs: &Pairs) -> Result<Self> {
        let implied = if pairs.has("stock") { Self::Stock } else { Self::default() };
        pairs.get("problem").map_or(Ok(implied), Self::named)
    }

    pub fn named(name: &str) -> Result<Self> {
        Self::ALL.into_iter().find(|problem| problem.name() == name).ok_or_else(|| {
            Error::about("problem", format!("must be {}, not {}", Self::choices(), quoted(name)))
        })
    }

    /// Every problem's name, as in "classic, fragment, temporal or stock".
    pub fn choices() -> String {
        let [others @ .., last] = Self::ALL.map(Self::name);
        format!("{} or {last}", others.join(", "))
    }

    pub fn name(self) -> &'static str {
        self.names().name
    }

    pub fn title(self) -> &'static str {
        self.names().title
    }

    /// An objective value with its unit, such as "3 bins" or "1 cut".
    pub fn amount(self, objective: u64) -> String {
        format!("{objective} {}{}", self.names().unit, if objective == 1 { "" } else { "s" })
    }

    /// What a solution is made of, such as "bin".
    pub fn group(self) -> &'static str {
        self.names().group
    }

    /// What is packed, such as "item" or "VM".
    pub fn item(self) -> &'static str {
        self.names().item
    }
}

impl Packing {
    /// False for a plan that leaves pieces uncut, because the stock ran out.
    pub fn is_whole(&self) -> bool {
        !matches!(self, Self::Stock(own) if !own.uncut.is_empty())
    }
}

impl Solved<'_> {
    /// Figures of a whole packing beside its objective, each with its name.
    pub fn measures(self) -> Vec<(&'static str, f64)> {
        match self {
            Self::Classic(..) | Self::Fragment(..) | Self::Stock(..) => Vec::new(),
            Self::Temporal(packing, instance) => {
                let (time, units) = (packing.server_time(instance), instance.units);
                let hours = units.hours(time).map(|hours| ("server-hours", hours));
                [("server-time", units.unscaled(time))].into_iter().chain(hours).collect()
            }
        }
    }
}

impl Instance {
    /// The instance, if it is a fixed fleet of servers. Its objective is then a waiting time.
    pub fn fixed_fleet(&self) -> Option<&temporal::Instance> {
        match self {
            Self::Temporal(own) if own.shape.servers.is_some() => Some(own),
            Self::Classic(_) | Self::Fragment(_) | Self::Temporal(_) | Self::Stock(_) => None,
        }
    }

    /// The items with their kerf, if they are packed whole.
    pub fn whole_items(&self) -> Option<&classic::Instance> {
        match self {
            Self::Classic(own) => Some(own),
            Self::Stock(own) => Some(&own.pieces),
            Self::Fragment(_) | Self::Temporal(_) => None,
        }
    }

    /// An objective value as the user counts it. A waiting time and a cost can have decimals.
    pub fn figure(&self, objective: u64) -> String {
        match (self, self.fixed_fleet()) {
            (Self::Stock(own), _) => own.money.show(objective),
            (_, Some(own)) => own.units.time.show(objective),
            (_, None) => objective.to_string(),
        }
    }

    /// An objective value with its unit, such as "3 bins" or "40 min of waiting".
    pub fn amount(&self, objective: u64) -> String {
        match self.fixed_fleet().map(|own| own.units.time_symbol()) {
            Some(Some(unit)) => format!("{} {unit} of waiting", self.figure(objective)),
            Some(None) => format!("a total wait of {}", self.figure(objective)),
            None if self.problem() == Problem::Stock => {
                format!("a cost of {}", self.figure(objective))
            }
            None => self.problem().amount(objective),
        }
    }

    /// Refuses an instance that no certificate can speak of.
    pub fn check_certifiable(&self) -> Result<()> {
        match (self.whole_items(), self.rounding()) {
            (None, _) => Err(Error::new("only classic bin packing and stock have certificates")),
            (_, Some(_)) => Err(Error::new("numbers that had to be rounded get no certificate")),
            (Some(_), None) => Ok(()),
        }
    }

    /// The number of bins, or the cost, that the certificate proves optimal.
    pub fn verify(&self, certificate: &Certificate) -> Result<u64> {
        self.check_certifiable()?;
        let checked = match self {
            Self::Classic(own) => certificate.check(own.capacity, &own.sizes),
            Self::Stock(own) => certificate.check_stock(&own.supplies(), &own.pieces.sizes),
            Self::Fragment(_) | Self::Temporal(_) => unreachable!("they have no certificates"),
        };
        checked.map_err(|why| Error::new(format!("not proven: {why}")))
    }

    /// What a certificate for this objective says.
    pub fn proof_in_words(&self, least: u64) -> String {
        let better = if self.problem() == Problem::Stock { "costs less" } else { "has fewer" };
        format!("Proven: the packing has {}, and none {better}.", self.amount(least))
    }

    /// What is left of a solver's lower bound for the numbers as they were written.
    pub fn proven(&self, bound: u64) -> u64 {
        self.rounding().map_or(bound, |rounding| bound.min(rounding.bound))
    }
}
