use crate::base::Item;
use crate::stock::{Instance, Kind, Packing};

pub fn draw(packing: &Packing, instance: &Instance) -> String {
    let (pieces, money) = (&instance.pieces, instance.money);
    let line = |(index, (kind, items)): (usize, (usize, &[Item]))| {
        let bar =
            super::lines::bar(items.iter().map(|&item| pieces.size(item)), instance.room(kind));
        let length = pieces.scale.show(instance.kinds[kind].length);
        format!("{:>4} {bar} from {length}: {}", index + 1, super::classic::sum(items, pieces))
    };
    let taken = instance.kinds.iter().zip(packing.used(instance)).filter(|(_, used)| *used > 0);
    let taken = taken.map(|(kind, used): (&Kind, u64)| {
        format!("{used} × {} at {}", pieces.scale.show(kind.length), money.show(kind.cost))
    });
    format!(
        "Take {}.\n{}",
        Vec::from_iter(taken).join(", "),
        super::lines::listing(packing.each().enumerate().map(line))
    )
}
