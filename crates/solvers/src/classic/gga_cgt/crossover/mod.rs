//! The crossovers of the paper's sections 4 and 5. They differ only in the order in which the
//! parents' bins are offered to a child, and in where the children go.

mod coded;
mod definition;
mod exon_shuffling;
mod gene_level;
mod greedy_partition;
mod inheritance;
mod offers;
#[cfg(test)]
mod tests;
mod uniform;

pub use coded::{CODED, UserCode};
pub use definition::{Crossover, Replaces};
pub use offers::Offers;

/// Every built-in crossover. The form, links, the inspector and the command line all read this list.
pub const CROSSOVERS: &[Crossover] = &[
    gene_level::GLX,
    uniform::UX,
    uniform::UX_SORTED,
    exon_shuffling::ESX,
    greedy_partition::GPX,
    gene_level::GLX_1,
    gene_level::GLX_2,
    exon_shuffling::ESX_2,
];

/// Each variant, with the crossover from which it differs only in whom its child replaces.
const VARIANTS: [(Crossover, Crossover); 3] = [
    (gene_level::GLX_1, gene_level::GLX),
    (gene_level::GLX_2, gene_level::GLX),
    (exon_shuffling::ESX_2, exon_shuffling::ESX),
];

impl Crossover {
    /// Whether both offer the parents' bins in the same order.
    pub fn offers_like(&self, other: &Self) -> bool {
        let original = |own: &Self| {
            let variant = VARIANTS.iter().find(|(variant, _)| variant.name == own.name);
            variant.map_or(own.name, |(_, original)| original.name)
        };
        original(self) == original(other)
    }
}
