//! A policy that a user wrote, as the function `place(vm, servers, options)`.

use super::{Cloud, Started};
use crate::base::{Item, Result, Scale};
use crate::code::{Arguments, Number, Placing, Program, Returned};
use crate::temporal::{CORES, Load, MEMORY, Place};

#[derive(Clone)]
pub struct Coded {
    pub program: Program,
    /// Whether the code is told when a VM will end.
    pub knows_lifetimes: bool,
}

/// What came of one call.
pub struct Call {
    pub started: Result<Started>,
    pub printed: String,
    /// The interpreter's steps.
    pub work: u64,
}

/// A number of halves of the scale's last place, in the user's units.
fn unscaled(halves: u128, scale: Scale) -> Number {
    let one = 2 * 10u128.pow(scale.places());
    match halves % one {
        0 => Number::Whole((halves / one) as u64),
        _ => Number::Real(halves as f64 / one as f64),
    }
}

impl Coded {
    /// The arguments for a VM that has been admitted.
    pub fn arguments(&self, cloud: &Cloud, vm: Item) -> Placing {
        let (instance, now) = (cloud.instance(), u128::from(cloud.now()));
        let (units, flavour) = (instance.units, instance.flavour(vm));
        let amounts = |halves: &Load| {
            [CORES, MEMORY].map(|of| unscaled(halves[of] as u128, units.resources[of]))
        };
        let nodes = |server: usize| cloud.free(server).iter().map(amounts).collect();
        let pair = |place: Place| (place.nodes().start / 2, place.nodes().start % 2);
        let end = now + u128::from(instance.vm(vm).lifetime());
        Placing {
            demand: amounts(&flavour.demand.map(|amount| 2 * amount as i64)),
            is_large: flavour.is_large,
            time: unscaled(2 * now, units.time),
            end: self.knows_lifetimes.then(|| unscaled(2 * end, units.time)),
            servers: (0..cloud.servers()).map(nodes).collect(),
            options: cloud.options(vm).map(pair).collect(),
            is_fleet_fixed: cloud.is_fixed(),
        }
    }

    /// Admits the next VM, and starts it where the code says. There must be one.
    pub fn step(&self, cloud: &mut Cloud) -> Call {
        let vm = cloud.admit();
        let reply = self.program.call(Arguments::Place(self.arguments(cloud, vm)));
        // Handing over the servers is work too.
        let work = reply.steps + 40 + 4 * cloud.servers() as u64;
        let option = reply.returned.map(|returned| match returned {
            Returned::Option(index) => index.and_then(|index| cloud.options(vm).nth(index)),
            _ => None,
        });
        let option = option.map_err(|fault| fault.at(&format!("VM {vm}")));
        Call {
            started: option.and_then(|option| cloud.start(option)),
            printed: reply.printed,
            work,
        }
    }
}
