//! Lower bounds on the number of servers. VMs that run at one moment must fit side by side.

use super::{CORES, Instance, MEMORY, Moment};

/// At `moment`, the running VMs need this many servers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bound {
    pub servers: u64,
    pub moment: Moment,
}

/// The first moment at which the running VMs are worth most, at a price for each flavour, and
/// their worth then.
pub fn dearest_moment(instance: &Instance, prices: &[u64]) -> (Moment, u128) {
    let (mut worth, mut dearest) = (0, (0, 0));
    for (vm, starts) in instance.changes() {
        let price = u128::from(prices[instance.vm(vm).flavour()]);
        worth = if starts { worth + price } else { worth - price };
        if worth > dearest.1 {
            dearest = (instance.vm(vm).span.first, worth);
        }
    }
    dearest
}

/// For cores and for memory, the highest total demand over what a server has, rounded up.
pub fn by_resource(instance: &Instance) -> [Bound; 2] {
    [CORES, MEMORY].map(|resource| {
        let prices: Vec<u64> = instance.flavours.iter().map(|one| one.demand[resource]).collect();
        let (moment, total) = dearest_moment(instance, &prices);
        let servers = total.div_ceil(instance.shape.server(resource).into()).max(1);
        Bound { servers: servers as u64, moment }
    })
}

/// The higher of those two.
pub fn demand(instance: &Instance) -> Bound {
    let [cores, memory] = by_resource(instance);
    if memory.servers > cores.servers { memory } else { cores }
}
