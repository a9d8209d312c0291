use super::Chromosome;
use crate::base::Item;

#[derive(Clone, Debug)]
pub enum Event {
    Inherited {
        parent: usize,
        server: usize,
    },
    /// `clash` is already on the child's server `holder`.
    Dropped {
        parent: usize,
        server: usize,
        clash: Item,
        holder: usize,
    },
    /// The first of the servers is the least used.
    Emptied(Vec<usize>),
    /// These VMs are about to be placed, in this order.
    Freed(Vec<Item>),
    /// Every VM has a place.
    Filled(Chromosome),
}
