//! The quantities that a run's charts can show.

use serde::{Deserialize, Serialize};

macro_rules! curves {
    ($($curve:ident, $name:literal, $title:literal;)+) => {
        /// Compared runs overlay their charts of the same curve.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        pub enum Curve { $($curve),+ }

        impl Curve {
            pub const ALL: &[Self] = &[$(Self::$curve),+];

            /// Its value in a link's `curve` key.
            pub fn name(self) -> &'static str {
                match self { $(Self::$curve => $name),+ }
            }

            /// What people see, also on the vertical axis.
            pub fn title(self) -> &'static str {
                match self { $(Self::$curve => $title),+ }
            }
        }
    };
}

curves! {
    Objective, "objective", "Objective";
    Bins, "bins", "Bins";
    Cuts, "cuts", "Cuts";
    Servers, "servers", "Servers";
    Blocks, "blocks", "Blocks";
    Fitness, "fitness", "Fitness";
    BlockFitness, "block-fitness", "Fitness in blocks";
    SummedFitness, "summed-fitness", "Summed fitness";
    FleetFitness, "fleet-fitness", "Fleet fitness";
    Diversity, "diversity", "Diversity of genes, %";
    BinDiversity, "bin-diversity", "Unlike the best, %";
    BetterThanParents, "better-than-parents", "Better than parents, %";
    Comparisons, "comparisons", "Comparisons";
    Subsets, "subsets", "Subsets visited";
    WaitingVms, "waiting-vms", "VMs without a server";
    WaitingTime, "waiting-time", "Waiting time";
    ServerHours, "server-hours", "Server-hours";
    Cost, "cost", "Cost";
}

/// Links of release 0.1 hold the title that a curve had then. This list must never change.
const STORED_TITLES: [(&str, Curve); 15] = [
    ("Objective", Curve::Objective),
    ("Bins", Curve::Bins),
    ("Cuts", Curve::Cuts),
    ("Servers", Curve::Servers),
    ("Blocks", Curve::Blocks),
    ("Fitness", Curve::Fitness),
    ("Fitness (blocks)", Curve::BlockFitness),
    ("Fitness (sum)", Curve::SummedFitness),
    ("Fitness Φ", Curve::FleetFitness),
    ("Diversity, %", Curve::Diversity),
    ("Diversity of bins, %", Curve::BinDiversity),
    ("Better than parents, %", Curve::BetterThanParents),
    ("Comparisons", Curve::Comparisons),
    ("Subsets visited", Curve::Subsets),
    ("VMs without a server", Curve::WaitingVms),
];

impl Curve {
    /// Reads the value of a link's `curve` key.
    pub fn parse(text: &str) -> Option<Self> {
        let names = Self::ALL.iter().map(|&curve| (curve.name(), curve));
        names.chain(STORED_TITLES).find(|(name, _)| *name == text).map(|(_, curve)| curve)
    }

    /// Whether its series are the fitness of a population's individuals.
    pub fn is_fitness(self) -> bool {
        matches!(
            self,
            Self::Fitness | Self::BlockFitness | Self::SummedFitness | Self::FleetFitness
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_link_opens_a_curve_by_its_name_or_by_the_title_that_it_once_had() {
        assert!(Curve::ALL.iter().all(|&curve| Curve::parse(curve.name()) == Some(curve)));
        assert_eq!(Curve::parse("Fitness Φ"), Some(Curve::FleetFitness));
        assert_eq!(Curve::parse("Diversity of bins, %"), Some(Curve::BinDiversity));
        assert_eq!(Curve::parse("Weather"), None);
    }
}
