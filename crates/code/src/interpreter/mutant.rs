//! What `mutate` may return.

use starlark::values::{Heap, Value};

use super::library::DRAWS;
use crate::call::{Repair, Returned};

const FORM: &str = "`mutate` must return the bins that stay, the items that it frees, and a repair";
const REPAIRS: [(&str, Repair); 3] =
    [("pairs", Repair::Pairs), ("ffd", Repair::Decreasing), ("ff", Repair::Shuffled)];

/// Each item of the `given` bins must come back exactly once, and no bin may be overfull.
pub fn read<'v>(
    value: Value<'v>,
    given: &[Vec<u32>],
    (sizes, capacity): (&[u64], u64),
    heap: Heap<'v>,
) -> Result<Returned, String> {
    let parts = |value: Value<'v>| match value.iterate(heap) {
        Ok(parts) if ["list", "tuple"].contains(&value.get_type()) => Ok(Vec::from_iter(parts)),
        _ => Err(format!("{FORM}, and it has a {} in the place of a list.", value.get_type())),
    };
    let [bins, free, repair] = <[Value; 3]>::try_from(parts(value)?)
        .map_err(|all| format!("{FORM}, and it has {} where three belong.", all.len()))?;
    let repair = REPAIRS.iter().find(|(name, _)| Some(*name) == repair.unpack_str());
    let &(_, repair) = repair.ok_or(format!("{FORM}, which is \"pairs\", \"ffd\" or \"ff\"."))?;

    let mut is_due = vec![false; sizes.len()];
    given.iter().flatten().for_each(|&item| is_due[item as usize] = true);
    let mut items = |list: Value<'v>| -> Result<Vec<u32>, String> {
        let mut item = |value: Value| match value.unpack_i32() {
            Some(item @ 0..) if is_due.get_mut(item as usize).is_some_and(std::mem::take) => {
                Ok(item as u32)
            }
            Some(item) => Err(format!("`mutate` returned item {item} twice, or was not given it.")),
            None => {
                Err(format!("{FORM}, and it has a {} in the place of an item.", value.get_type()))
            }
        };
        parts(list)?.into_iter().map(&mut item).collect()
    };
    let bins = parts(bins)?;
    if bins.len() > 2 * sizes.len() {
        return Err("`mutate` returned over twice as many bins as there are items.".to_owned());
    }
    let bins = bins.into_iter().map(&mut items).collect::<Result<Vec<_>, _>>()?;
    let free = items(free)?;
    if let Some(item) = is_due.iter().position(|&is_due| is_due) {
        return Err(format!(
            "`mutate` lost item {item}: it is in no bin, and not among the freed items."
        ));
    }
    let load =
        |items: &Vec<u32>| items.iter().map(|&item| u128::from(sizes[item as usize])).sum::<u128>();
    if let Some(bin) = bins.iter().position(|items| load(items) > capacity.into()) {
        return Err(format!(
            "`mutate` overfilled bins[{bin}]: it holds {}, and capacity is {capacity}.",
            load(&bins[bin])
        ));
    }
    Ok(Returned::Mutant { bins, free, repair, random: DRAWS.with_borrow(Clone::clone) })
}
