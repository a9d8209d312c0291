//! Bins that some best packing is sure to hold (after Martello and Toth, 1990).

use super::Lot;
use super::unpacked::Unpacked;

/// Takes out every item whose best company is one other item or none: the largest that fits
/// beside it, if that fills the bin or no two others fit.
pub fn take_pairs(stock: &mut Unpacked) -> Vec<Lot> {
    let order = stock.order.clone();
    let mut lots = Vec::new();
    let mut smallest = order.kinds();
    for kind in 0..order.kinds() {
        while stock.left[kind] > 0 {
            while stock.left[smallest - 1] == 0 {
                smallest -= 1;
            }
            let room = order.capacity - order.sizes[kind];
            let partner = match stock.next_fitting(0, room) {
                Some(same) if same == kind && stock.left[kind] == 1 => stock.next(kind + 1),
                other => other,
            };
            let is_exact = partner.is_some_and(|partner| order.sizes[partner] == room);
            if !is_exact && room >= two_smallest(stock, smallest - 1) && partner.is_some() {
                break;
            }
            let pattern = order.pattern([kind].into_iter().chain(partner));
            let lot = pattern.times(pattern.most_copies(&stock.left));
            stock.take(&lot);
            lots.push(lot);
        }
    }
    lots
}

/// At most the total size of any two items left.
fn two_smallest(stock: &Unpacked, smallest: usize) -> u64 {
    let second = if stock.left[smallest] > 1 { smallest } else { smallest.saturating_sub(1) };
    stock.order.sizes[smallest] + stock.order.sizes[second]
}
