use crate::base::Item;
use crate::classic::{Instance, Packing};

const MOST_SIZES: usize = 12;

pub fn draw(packing: &Packing, instance: &Instance) -> String {
    let line = |(index, bin): (usize, &[Item])| {
        let sizes = bin.iter().map(|&item| instance.size(item));
        let bar = super::lines::bar(sizes, instance.capacity);
        format!(
            "{:>4} {bar} {} = {}",
            index + 1,
            instance.show(instance.load(bin)),
            sum(bin, instance)
        )
    };
    super::lines::listing(packing.bins().enumerate().map(line))
}

/// The first sizes, with plus signs between them.
pub fn sum(items: &[Item], instance: &Instance) -> String {
    let listed = Vec::from_iter(
        items.iter().take(MOST_SIZES).map(|&item| instance.show(instance.size(item))),
    );
    listed.join(" + ") + if items.len() > MOST_SIZES { " + …" } else { "" }
}
