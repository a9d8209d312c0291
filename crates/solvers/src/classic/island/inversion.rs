//! Inversion (section 3.2): the same packing with its genes in another order.

use super::{Breeder, Event};
use crate::base::Observer;

impl Breeder<'_> {
    /// Each gene, with the inversion rate, meets a random other, and the fuller of the two takes the
    /// earlier place. Full bins so gather before Falkenauer's crossing point, and pass on together.
    pub fn invert(&mut self, observer: &mut impl Observer<Event>) {
        let genes = &mut self.child.genes;
        for bin in 0..genes.len() {
            if self.random.unit() < self.settings.inversion_rate {
                let other = self.random.below(genes.len());
                let (earlier, later) = (bin.min(other), bin.max(other));
                if genes[later].load > genes[earlier].load {
                    genes.swap(earlier, later);
                    observer.see(|| Event::Inverted(earlier, later));
                }
            }
        }
    }
}
