use crate::scene::words::server_time;
use crate::temporal::{Instance, Packing};

/// Each server's bar is its utilisation over the whole period.
pub fn draw(packing: &Packing, instance: &Instance) -> String {
    let (groups, utilisation) =
        (packing.groups(), packing.utilisation(&instance.after_waiting(&packing.waits)));
    let line = |server: usize| {
        let (used, count) = (utilisation[server], groups[server].len());
        let bar = super::lines::bar([(1000.0 * used.mean()) as u64].into_iter(), 1000);
        let (cores, memory) = (100.0 * used.cores, 100.0 * used.memory);
        let vms = if count == 1 { "VM" } else { "VMs" };
        format!("{:>4} {bar} cores {cores:3.0}%, memory {memory:3.0}%, {count} {vms}", server + 1)
    };
    let time = server_time(instance, packing.server_time(instance));
    format!("{}That is {time}.\n", super::lines::listing((0..packing.servers).map(line)))
}
