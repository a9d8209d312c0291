//! The built-in policies. Each gives every option a rank, and takes the first with the lowest.

use super::{Cloud, Started};
use crate::base::{Item, Result};
use crate::temporal::{CORES, Instance, Load, MEMORY, Place};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Policy {
    /// The first option.
    First,
    /// The option with the least room.
    Best,
    /// The option with the most room.
    Worst,
    /// SPANE's baseline: it evens out the server whose two nodes differ most in room.
    Balance,
    /// The server with the fewest free cores, and there the node with more.
    Consolidate,
}

impl Policy {
    pub const ALL: [Self; 5] =
        [Self::First, Self::Best, Self::Worst, Self::Balance, Self::Consolidate];

    /// A node's room: the lesser of its free shares of cores and of memory. Both shares are put
    /// over one denominator, so that equal rooms are exactly equal.
    pub fn room(instance: &Instance, free: Load) -> i128 {
        let capacity = instance.capacity();
        let share = |of: usize| i128::from(free[of]) * i128::from(capacity[1 - of]);
        share(CORES).min(share(MEMORY))
    }

    /// Where the policy puts a VM that has been admitted; `None` if it fits no server so far.
    pub fn choose(self, cloud: &Cloud, vm: Item) -> Option<Place> {
        let mut options = cloud.options(vm);
        match self {
            Self::First => options.next(),
            _ => options.min_by_key(|&option| self.rank(cloud, option)),
        }
    }

    /// Lower is better. The second figure settles a tie, and the third chooses within a server.
    pub fn rank(self, cloud: &Cloud, option: Place) -> [i128; 3] {
        let server = option.nodes().start / 2;
        let (nodes, own) = (cloud.free(server), option.moved_to(0).nodes());
        let room = |free: &Load| Self::room(cloud.instance(), *free);
        let own_room = || nodes[own.clone()].iter().map(room).sum::<i128>();
        let cores = |nodes: &[Load]| nodes.iter().map(|free| i128::from(free[CORES])).sum::<i128>();
        match (self, nodes) {
            (Self::Best, _) => [own_room(), 0, 0],
            (Self::Worst, _) => [-own_room(), 0, 0],
            (Self::Balance, [first, second]) if own.len() == 1 => {
                [-(room(first) - room(second)).abs(), server as i128, -own_room()]
            }
            (Self::First | Self::Balance, _) => [0, 0, 0],
            (Self::Consolidate, _) => [cores(nodes), server as i128, -cores(&nodes[own])],
        }
    }

    /// Admits the next VM and starts it. There must be one.
    pub fn step(self, cloud: &mut Cloud) -> Result<Started> {
        let vm = cloud.admit();
        cloud.start(self.choose(cloud, vm))
    }
}
