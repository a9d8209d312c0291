use crate::temporal::{Instance, Packing, Utilisation};

/// A packing whose genes are its servers. It keeps no loads: one pass over time gives those back,
/// and they would take twenty times the memory.
#[derive(Clone, Debug)]
pub struct Chromosome {
    pub packing: Packing,
    pub utilisation: Vec<Utilisation>,
    /// Φ of §IV-B. The fewer servers always win; among equals, the most unevenly used.
    pub fitness: f64,
}

impl Chromosome {
    pub fn new(packing: Packing, instance: &Instance) -> Self {
        let utilisation = packing.utilisation(instance);
        let servers = utilisation.len() as f64;
        let idle =
            |used: &Utilisation| libm::sqrt(1.0 - used.cores) + libm::sqrt(1.0 - used.memory);
        let fitness = 1.0 / (servers + utilisation.iter().map(idle).sum::<f64>() / (2.0 * servers));
        Self { packing, utilisation, fitness }
    }
}
