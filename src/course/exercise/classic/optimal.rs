//! `optimal`: find a best packing.

use crate::base::{Item, Silent};
use crate::classic::Instance;
use crate::classic::exact::Auto;
use crate::course::exercise::verdict::{Marking, Model, Verdict};
use crate::course::hand::Hand;
use crate::scene::words::{counted, sizes_listed};

/// The search for the optimum ends here, proven or not.
const MOST_STEPS: u32 = 3000;

/// The best packing that the exact solver finds, and the bins that it proves necessary.
pub fn solve(instance: &Instance) -> (Vec<Vec<Item>>, u64) {
    solve_until(instance, |_, _| false)
}

/// The same, but the search also ends once `is_enough` holds of its bins and its bound.
pub fn solve_until(
    instance: &Instance,
    is_enough: impl Fn(u64, u64) -> bool,
) -> (Vec<Vec<Item>>, u64) {
    let mut auto = Auto::new(instance, 1, &mut Silent);
    for _ in 0..MOST_STEPS {
        if auto.best.is_optimal() || is_enough(auto.best.bins, auto.best.lower_bound) {
            break;
        }
        auto.step(&mut Silent);
    }
    (
        auto.best.order.packing(&auto.best.lots).bins().map(<[Item]>::to_vec).collect(),
        auto.best.lower_bound,
    )
}

pub fn mark(instance: &Instance, hand: &Hand) -> Marking {
    if let Some(bin) = hand.overfull(instance) {
        return Marking::wrong(0.0, format!("Bin {} is overfull.", bin + 1));
    }
    if let waiting @ 1.. = hand.items(None).len() {
        let verdict =
            if waiting == instance.count() { Verdict::Blank } else { Verdict::Unfinished };
        return Marking::void(verdict, format!("{} still to place.", counted(waiting, "item")));
    }
    let ((best, bound), used) = (solve(instance), hand.bins_used());
    let own = counted(used, "bin");
    match best.len() {
        _ if used as u64 == bound => {
            Marking::right(format!("No packing has fewer than your {own}."))
        }
        best if used <= best => {
            Marking::right(format!("The exact solver finds nothing better than your {own}."))
        }
        best => Marking::wrong(
            0.5 * best as f64 / used as f64,
            format!("You use {own}, and it can be done with {best}."),
        ),
    }
}

/// Keeps each of the hand's bins that some best packing can have, in their order.
pub fn model(instance: &Instance, hand: &Hand) -> Model {
    let (mut best, mut kept) = (solve(instance).0, 0);
    for items in (0..hand.extent()).map(|number| hand.items(Some(number))) {
        let rest =
            Vec::from_iter(best[kept..].concat().into_iter().filter(|item| !items.contains(item)));
        if items.is_empty() || rest.is_empty() || instance.load(&items) > instance.capacity {
            continue;
        }
        let sizes = rest.iter().map(|&item| instance.size(item)).collect();
        let others = solve(&Instance::new(instance.capacity, sizes)).0;
        if kept + 1 + others.len() <= best.len() {
            let others =
                others.iter().map(|bin| bin.iter().map(|item| rest[item.index()]).collect());
            best.splice(kept.., [items].into_iter().chain(others));
            kept += 1;
        }
    }
    let mut model = Model::default();
    let lead = if kept == 0 {
        "The model answer starts here."
    } else {
        "A best packing can keep these bins of yours."
    };
    model.add(&best[..kept], instance.count(), lead.to_owned());
    for (bin, items) in best.iter().enumerate().skip(kept) {
        let (sizes, room) =
            (sizes_listed(instance, items), instance.show_room(instance.load(items)));
        model.add(
            &best[..=bin],
            instance.count(),
            format!("Bin {} takes {sizes}, which leaves {room} free.", bin + 1),
        );
    }
    model
}
