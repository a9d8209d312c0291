//! Other items like those of an exercise. Handed-in links rest on this, so it never changes.

use crate::base::{Pairs, Random};
use crate::course::exercise::kind::Kind;
use crate::fragment::Instance;

/// The link keys of an instance with about as many items, and the same capacity if that is a handy
/// whole number.
pub fn like(instance: &Instance, kind: Kind, random: &mut Random) -> Pairs {
    let (fewest, least) = if kind == Kind::Crossover { (9, 30) } else { (7, 10) };
    let count = instance.count().clamp(fewest, 12);
    let own = instance.scale.show(instance.capacity).parse().ok();
    let capacity: u64 = own.filter(|own| (least..=100).contains(own)).unwrap_or(least.max(20));
    let (low, high) = (capacity / 5, capacity * 9 / 10);
    let mut sizes = Vec::from_iter(low..=high);
    random.shuffle(&mut sizes);
    match kind {
        // The items of two parents are told apart by their sizes, and no pair of them is settled.
        Kind::Crossover => {
            for size in std::mem::take(&mut sizes) {
                sizes.extend(
                    (sizes.len() < count && !sizes.contains(&(capacity - size))).then_some(size),
                );
            }
        }
        _ => sizes = (0..count).map(|_| random.between(low, high)).collect(),
    }
    if kind == Kind::Trace {
        // The method starts with pairs that fill a bin, so there is one to find.
        sizes[0] = capacity - sizes[1];
        random.shuffle(&mut sizes);
    }
    let bins = sizes.iter().sum::<u64>().div_ceil(capacity);
    let items = Vec::from_iter(sizes.iter().map(u64::to_string)).join(",");
    Pairs::from_iter([
        ("capacity", capacity.to_string()),
        ("bins", bins.to_string()),
        ("items", items),
    ])
}
