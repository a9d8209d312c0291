//! `bound`: point at the moment that forces the lower bound.

use crate::base::{Decimal, Error, Item, Pairs, Result, quoted};
use crate::course::exercise::claim::{self, Proof};
use crate::course::exercise::verdict::{Marking, Model, Verdict};
use crate::problem::Problem;
use crate::scene::words::{amount, counted, time_told};
use crate::temporal::{CORES, Instance, MEMORY, bounds};

/// By resource.
pub const REASONS: [(&str, &str); 2] = [
    ("cores", "The VMs that run then need so many cores"),
    ("memory", "The VMs that run then need so much memory"),
];

fn running(instance: &Instance, time: u64) -> impl Iterator<Item = Item> {
    let runs = move |&vm: &Item| (instance.vm(vm).start..instance.vm(vm).end).contains(&time);
    Item::all(instance.count()).filter(runs)
}

/// The servers that the VMs of this time need for one resource.
fn proof(instance: &Instance, time: u64, of: usize) -> Proof {
    let total: u64 = running(instance, time).map(|vm| instance.flavour(vm).demand[of]).sum();
    let [needed, each] =
        [total, instance.shape.server(of)].map(|one| amount(instance, of, 2 * one as i64));
    let (vms, when) = (counted(running(instance, time).count(), "VM"), time_told(instance, time));
    // Even a VM that takes no time or no room needs a server.
    let servers = total.div_ceil(instance.shape.server(of)).max(1);
    (servers, format!("At {when}, the demand of {vms} is {needed}, and a server has {each}"))
}

pub fn mark(instance: &Instance, answer: &Pairs) -> Result<Marking> {
    let Some(text) = claim::given(answer, "moment") else {
        let is_begun = ["bound", "reason"].iter().any(|key| claim::given(answer, key).is_some());
        let verdict = if is_begun { Verdict::Unfinished } else { Verdict::Blank };
        return Ok(Marking::void(
            verdict,
            "Point at a time, and give the servers that are needed then.",
        ));
    };
    let time = Decimal::parse(text).ok().and_then(|time| instance.units.time.down(time));
    let time = time
        .ok_or_else(|| Error::about("moment", format!("must be a time, not {}", quoted(text))))?;
    claim::mark(Problem::Temporal, answer, bounds::demand(instance).servers, |name| {
        Ok(proof(instance, time, claim::reason(name, &REASONS)?))
    })
}

pub fn model(instance: &Instance) -> Model {
    let peaks = bounds::by_resource(instance);
    let of = if peaks[MEMORY].servers > peaks[CORES].servers { MEMORY } else { CORES };
    let time = instance.time_of(peaks[of].moment);
    let mut model = claim::model(Problem::Temporal, REASONS[of].0, &proof(instance, time, of));
    model.answer.set("moment", instance.units.time.show(time));
    model
}

/// Whether only one resource forces the bound, and not at the first time with the most VMs.
pub fn is_telling(instance: &Instance) -> bool {
    let starts = instance.arrivals().into_iter().rev().map(|vm| instance.vm(vm).start);
    let crowded = starts.max_by_key(|&time| running(instance, time).count()).unwrap_or(0);
    let ([cores, memory], bound) =
        (bounds::by_resource(instance), bounds::demand(instance).servers);
    cores.servers != memory.servers
        && [CORES, MEMORY].iter().all(|&of| proof(instance, crowded, of).0 < bound)
}
