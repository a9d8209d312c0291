//! E1 and E2, which find blocks that some optimal solution is sure to have.

use super::Blocks;
use super::stock::{Kind, Sizes, Stock};

/// Section 4.1: an item that fills a bin gets one.
pub fn e1(sizes: &Sizes, stock: &mut Stock) -> Blocks {
    let mut blocks = Blocks::default();
    if let Some(full) = sizes.kind(sizes.capacity) {
        (0..stock.count(full)).for_each(|_| blocks.form(&[full], sizes, stock));
    }
    blocks
}

/// Section 4.2: two items that fill a bin get one, as does an item that one unit of slack
/// completes. Unlike the paper's loop, this one also looks at the last item left.
pub fn e2(sizes: &Sizes, stock: &mut Stock) -> Blocks {
    let mut blocks = Blocks::default();
    let items: Vec<Kind> = stock.items().collect();
    let mut between = &items[..];
    while let (Some(&left), Some((&right, before))) = (between.first(), between.split_last()) {
        let sum = sizes.of(left) + sizes.of(right);
        between = if sum == sizes.capacity && !before.is_empty() {
            blocks.form(&[right, left], sizes, stock);
            &before[1..]
        } else if sizes.of(right) + 1 == sizes.capacity && stock.slack > 0 {
            blocks.form(&[right], sizes, stock);
            before
        } else if sum < sizes.capacity {
            &between[1..]
        } else {
            before
        };
    }
    blocks
}
