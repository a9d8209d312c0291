//! The item-by-item encoding that the paper argues against (section 3.1): a gene for each item,
//! which names its bin. It is only shown, never evolved.

use crate::base::Item;
use crate::classic::{Instance, Packing};

/// For each item, the position of its bin.
pub fn encode(packing: &Packing) -> Vec<u32> {
    let mut genes = vec![0; packing.item_count()];
    for (items, bin) in packing.bins().zip(0..) {
        items.iter().for_each(|item| genes[item.index()] = bin);
    }
    genes
}

/// One-point crossover: the first parent's genes before `cut`, and the second's from there on. The
/// child's bins may be overfull, or empty.
pub fn cross([first, second]: [&[u32]; 2], cut: usize) -> Packing {
    let genes = [&first[..cut], &second[cut..]].concat();
    let bins = genes.iter().max().map_or(0, |&last| last as usize + 1);
    Packing::from_places(&Item::all(genes.len()).collect::<Vec<_>>(), &genes, bins)
}

/// How many of the cuts between two items give a child with an overfull bin.
pub fn overfilling_cuts(instance: &Instance, [first, second]: [&[u32]; 2]) -> usize {
    let mut loads = vec![0; instance.count()];
    second.iter().zip(&instance.sizes).for_each(|(&bin, size)| loads[bin as usize] += size);
    let (mut overfull, mut cuts) = (0, 0);
    for (item, &size) in instance.sizes.iter().enumerate().take(instance.count() - 1) {
        let (from, to) = (second[item] as usize, first[item] as usize);
        let is_over = |load: u64| usize::from(load > instance.capacity);
        overfull -= is_over(loads[from]) - is_over(loads[from] - size);
        loads[from] -= size;
        overfull += is_over(loads[to] + size) - is_over(loads[to]);
        loads[to] += size;
        cuts += usize::from(overfull > 0);
    }
    cuts
}
