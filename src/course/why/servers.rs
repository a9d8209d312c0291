//! Why so many servers are needed: the VMs of one moment must fit side by side.

use std::sync::Arc;

use crate::base::{Item, Recorder};
use crate::scene::argument::{Argument, Division, Thing};
use crate::scene::words::{amount, counted, flavour_named, number, time_named};
use crate::temporal::cg::{Event, Relaxation};
use crate::temporal::{CORES, Instance, MEMORY, Moment, bounds};

/// A weight for each flavour, and the most that a server can carry.
struct Scales {
    moment: Moment,
    weights: Vec<f64>,
    most: f64,
    sentences: [String; 2],
}

pub fn argument(instance: &Arc<Instance>, bound: u64) -> Argument {
    let plainly =
        |sentence: &str| Argument { sentences: vec![sentence.to_owned()], ..Argument::default() };
    if instance.shape.servers.is_some() {
        return plainly(
            "No VM can start before it arrives. No higher bound on the waiting is known.",
        );
    } else if bound <= 1 {
        return plainly("A VM needs a server.");
    }
    let Some(Scales { moment, weights, most, sentences }) =
        by_demand(instance, bound).or_else(|| by_prices(instance, bound))
    else {
        return plainly(
            "No single moment needs so many. But a VM cannot move, and the solver has tried every way to place them on fewer.",
        );
    };
    let mut counts = vec![0; weights.len()];
    let running = Item::all(instance.count()).map(|vm| instance.vm(vm));
    running.filter(|vm| vm.span.contains(moment)).for_each(|vm| counts[vm.flavour()] += 1);
    let total: f64 =
        counts.iter().zip(&weights).map(|(&count, weight)| count as f64 * weight).sum();
    let thing = |(flavour, &count): (usize, &u64)| Thing {
        name: flavour_named(instance, flavour),
        share: (weights[flavour] / most).max(0.1),
        count,
        weight: number(weights[flavour]),
    };
    let (fewer, time, [rule, limit]) =
        (counted(bound - 1, "server"), time_named(instance, moment), sentences);
    let (held, all) = ((bound - 1) as f64 * most, number(total));
    let division = Division {
        heading: format!("The {all} of weight, dealt out to {fewer}"),
        holders: bound - 1,
        each: most,
        total,
        words: [number(most), format!("{} left over", number(total - held))],
    };
    Argument {
        sentences: vec![
            format!(
                "{rule} The {} that run at {time} weigh {all}.",
                counted(counts.iter().sum::<u64>(), "VM")
            ),
            limit,
            format!(
                "So {fewer} can carry at most {}. That is less than {all}, so it takes {bound}.",
                number(held)
            ),
        ],
        holder: "server".to_owned(),
        headings: [format!("The VMs at {time} weigh {all} in all"), String::new()],
        things: counts.iter().enumerate().map(thing).collect(),
        bins: Vec::new(),
        division: Some(division),
    }
}

fn by_demand(instance: &Instance, bound: u64) -> Option<Scales> {
    let peaks = bounds::by_resource(instance);
    let of = [CORES, MEMORY].into_iter().find(|&of| peaks[of].servers >= bound)?;
    let (server, unit) =
        (instance.shape.server(of), libm::exp10(instance.units.resources[of].places().into()));
    Some(Scales {
        moment: peaks[of].moment,
        weights: instance.flavours.iter().map(|one| one.demand[of] as f64 / unit).collect(),
        most: server as f64 / unit,
        sentences: [
            format!("Let each VM weigh its {}.", ["cores", "memory"][of]),
            format!("A server has {}.", amount(instance, of, 2 * server as i64)),
        ],
    })
}

fn by_prices(instance: &Arc<Instance>, bound: u64) -> Option<Scales> {
    let (mut relaxation, mut heard) = (Relaxation::new(instance.clone()), Recorder::of(0));
    while relaxation.bound.servers < bound {
        (!relaxation.is_solved()).then_some(())?;
        heard.events.clear();
        relaxation.step(&mut heard);
    }
    let [Event::Solved { prices, .. }, Event::Priced { worth, .. }, ..] = &heard.events[..] else {
        return None;
    };
    let weight = |class: &Option<usize>| class.map_or(0.0, |class| prices[class] / worth);
    Some(Scales {
        moment: relaxation.bound.moment,
        weights: relaxation.grid.class_of.iter().map(weight).collect(),
        most: 1.0,
        sentences: [
            "Cores and memory alone would fit, but not in these pieces. Give each flavour of VM a weight.".to_owned(),
            "Of all the ways to fill a server, none weighs more than 1.".to_owned(),
        ],
    })
}
