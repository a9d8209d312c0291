//! Stranded capacity: free cores that no VM of the trace could use, for lack of memory beside them
//! on the same node. Memory is stranded in the same way, for lack of cores.

use super::profile::minus;
use super::{CORES, Instance, Load, MEMORY};

/// What the trace's flavours can make of free room.
#[derive(Clone, Copy, Debug)]
pub struct Stranding {
    capacity: Load,
    /// For each resource, the least that any VM which needs it takes of both on a node.
    least: [Load; 2],
    /// For each resource, the flavour that takes the most of it for each unit of the other.
    hungriest: [Load; 2],
}

impl Stranding {
    pub fn of(instance: &Instance) -> Self {
        let mut all = Self {
            capacity: instance.capacity(),
            least: [[i64::MAX; 2]; 2],
            hungriest: [[0, 1], [1, 0]],
        };
        for share in instance.flavours.iter().map(|flavour| flavour.share()) {
            for of in [CORES, MEMORY].into_iter().filter(|&of| share[of] > 0) {
                let (least, known) = (&mut all.least[of], &mut all.hungriest[of]);
                *least = [least[CORES].min(share[CORES]), least[MEMORY].min(share[MEMORY])];
                let product = |a: Load, b: Load| i128::from(a[of]) * i128::from(b[1 - of]);
                if product(share, *known) > product(*known, share) {
                    *known = share;
                }
            }
        }
        all
    }

    /// What is stranded on a node with this load. Nothing is on an idle one.
    pub fn under(&self, load: Load) -> Load {
        if load == [0, 0] { load } else { self.within(minus(self.capacity, load)) }
    }

    /// How much of a node's `free` room is stranded, in halves. It is what would be left of one
    /// resource even if the other all went to the flavour that brings the most of it. A crumb that
    /// is itself too small for any VM does not count.
    pub fn within(&self, free: Load) -> Load {
        [CORES, MEMORY].map(|of| {
            let (other, least, hungriest) = (1 - of, self.least[of], self.hungriest[of]);
            if free[of] < least[of] || hungriest[other] == 0 {
                return 0;
            } else if free[other] < least[other] {
                return free[of];
            }
            let usable = free[other] as f64 * hungriest[of] as f64 / hungriest[other] as f64;
            (free[of] - usable.ceil() as i64).max(0)
        })
    }
}
