//! How scarce room is at each moment. A few moments decide whether a fleet is large enough, so a VM
//! is as hard to place as the share of those that it spans.

use crate::base::Random;
use crate::temporal::{CORES, Instance, MEMORY, Moment, Span};

/// Added to the spare servers, so that no moment takes all the weight.
const SOFTENING: f64 = 0.1;

pub struct Pressure {
    /// For each moment and for the end, the weight of the earlier moments. It comes to 1.
    before: Vec<f64>,
}

impl Pressure {
    /// A moment weighs the inverse square of the servers that total demand leaves spare.
    pub fn new(instance: &Instance, servers: usize) -> Self {
        let (mut before, mut total, mut used) = (vec![0.0], 0.0, [0.0f64; 2]);
        for (vm, starts) in instance.changes() {
            if !starts && before.len() <= instance.vm(vm).span.end as usize {
                let spare = (servers as f64 - used[CORES].max(used[MEMORY])).max(0.0) + SOFTENING;
                total += 1.0 / (spare * spare);
                before.push(total);
            }
            for of in [CORES, MEMORY] {
                let share =
                    instance.flavour(vm).demand[of] as f64 / instance.shape.server(of) as f64;
                used[of] += if starts { share } else { -share };
            }
        }
        before.iter_mut().skip(1).for_each(|sum| *sum /= total);
        Self { before }
    }

    pub fn over(&self, span: Span) -> f64 {
        self.before[span.end as usize] - self.before[span.first as usize]
    }

    /// One of the span's moments, by weight. The span is not empty.
    pub fn draw(&self, span: Span, random: &mut Random) -> Moment {
        let drawn = self.before[span.first as usize] + random.unit() * self.over(span);
        let later = &self.before[span.first as usize + 1..span.end as usize];
        span.first + later.partition_point(|&sum| sum <= drawn) as Moment
    }
}
