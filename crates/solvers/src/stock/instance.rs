use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::base::{Digest, Rounding, Scale};
use crate::classic;
use crate::proof::stock::Supply;
use crate::proof::{Carrier, common_divisor, least_cost};

/// Bars that are all alike. An offcut on the rack is a kind with a count of 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Kind {
    pub length: u64,
    /// `None` if any number can be had.
    pub count: Option<u64>,
    pub cost: u64,
}

/// Lengths and costs as exact integers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Instance {
    /// The pieces, with the kerf and the scale of all lengths. Its capacity is that of the
    /// longest bar or piece.
    pub pieces: Arc<classic::Instance>,
    pub kinds: Vec<Kind>,
    /// Lost at each end of every bar.
    pub trim: u64,
    /// The scale of the costs.
    pub money: Scale,
    /// The shortest offcut that goes back on the rack, if the user has said so.
    pub shortest_offcut: Option<u64>,
    /// Whether a plan may leave pieces uncut, if the stock runs out.
    pub may_be_partial: bool,
    pub rounding: Option<Rounding>,
}

impl Instance {
    pub fn count(&self) -> usize {
        self.pieces.count()
    }

    /// What a bar of this kind holds of the pieces' sizes, which each include a kerf.
    pub fn room(&self, kind: usize) -> u64 {
        let trimmed = self.kinds[kind].length.checked_sub(2 * self.trim);
        trimmed.map_or(0, |length| length + self.pieces.kerf)
    }

    /// What is left of such a bar once its ends are trimmed and its last piece is cut off.
    pub fn offcut(&self, kind: usize, load: u64) -> u64 {
        (self.room(kind) - load).saturating_sub(self.pieces.kerf)
    }

    /// Offcuts from this length on are worth keeping. By default they must hold the shortest piece.
    pub fn worth_keeping(&self) -> u64 {
        let shortest = self.pieces.sizes.iter().min().map_or(0, |size| size - self.pieces.kerf);
        self.shortest_offcut.unwrap_or(shortest + 2 * self.trim).max(1)
    }

    pub fn supplies(&self) -> Vec<Supply> {
        let supply = |(at, kind): (usize, &Kind)| Supply {
            room: self.room(at),
            count: kind.count.unwrap_or(u64::MAX).min(self.count() as u64) as u32,
            cost: kind.cost,
        };
        self.kinds.iter().enumerate().map(supply).collect()
    }

    /// The least cost of bars that are together as long as the pieces. `None` if the stock is not.
    pub fn length_bound(&self) -> Option<u64> {
        let sizes = &self.pieces.sizes;
        let (unit, shortest) =
            (sizes.iter().copied().fold(0, common_divisor).max(1), sizes.iter().min());
        let carrier = |Supply { room, count, cost }| {
            let carries = if Some(&room) < shortest { 0 } else { room / unit };
            Carrier { cost, carries, count: count.into() }
        };
        let carriers = Vec::from_iter(self.supplies().into_iter().map(carrier));
        least_cost(&carriers, sizes.iter().sum::<u64>() / unit, 10_000)
    }

    /// Adds everything that a solver can see.
    pub fn digest(&self, digest: &mut Digest) {
        self.pieces.digest(digest);
        for Supply { room, count, cost } in self.supplies() {
            digest.numbers([room, count.into(), cost]);
        }
    }
}
