//! Other VMs like those of an exercise. Handed-in links rest on this, so it never changes.

use crate::base::{Item, Pairs, Random};
use crate::formats::InstanceFormat;
use crate::run::Scenario;
use crate::temporal::{CORES, Instance, MEMORY};

/// Cores and memory that add up easily on nodes of 8 cores and 16 GB. The last two are split.
const FLAVOURS: [[u64; 2]; 8] = [[2, 4], [2, 8], [3, 6], [4, 4], [4, 8], [6, 4], [4, 16], [8, 12]];

/// The link keys of about as many VMs, on small servers with as many nodes.
pub fn small(like: &Instance, random: &mut Random) -> Pairs {
    let count = like.count().clamp(8, 12);
    let mut starts = Vec::from_iter((0..count).map(|_| random.between(0, 7)));
    starts.sort_unstable();
    let vm = |start: u64| {
        let [cores, memory] = FLAVOURS[random.below(FLAVOURS.len())];
        format!("{cores}:{memory}:{start}:{}", start + random.between(2, 8))
    };
    let vms = Vec::from_iter(starts.into_iter().map(vm)).join(",");
    let keys = Pairs::from_iter([("node-cores", "8"), ("node-memory", "16"), ("large-above", "8")]);
    let keys = if like.shape.nodes == 1 { keys.with("nodes", "1") } else { keys };
    keys.with("vms", vms)
}

/// The same recipe with another seed, or the same sizes dealt anew to the same lifetimes.
pub fn varied(scenario: &Scenario, random: &mut Random) -> Pairs {
    if scenario.source.has("generator") {
        return scenario
            .source
            .clone()
            .with("instance-seed", random.between(0, u32::MAX.into()).to_string());
    }
    let own = scenario.instance.temporal();
    let mut flavours = Vec::from_iter(Item::all(own.count()).map(|vm| own.vm(vm).flavour()));
    // A student's own link must give the same again, whatever order its sizes are in.
    flavours.sort_unstable();
    random.shuffle(&mut flavours);
    let states_splits = own.states_splits();
    let entry = |vm: Item| {
        let (life, flavour, time) =
            (own.vm(vm), own.flavours[flavours[vm.index()]], own.units.time);
        let [cores, memory] =
            [CORES, MEMORY].map(|of| own.units.resources[of].show(flavour.demand[of]));
        let nodes = if states_splits { [":1", ":2"][usize::from(flavour.is_large)] } else { "" };
        format!("{cores}:{memory}:{}:{}{nodes}", time.show(life.start), time.show(life.end))
    };
    scenario
        .instance
        .options()
        .with("vms", Vec::from_iter(Item::all(own.count()).map(entry)).join(","))
}
