use crate::base::Item;
use crate::classic::{Instance, Packing};

const MOST_SIZES: usize = 12;

pub fn draw(packing: &Packing, instance: &Instance) -> String {
    let line = |(index, bin): (usize, &[Item])| {
        let sizes = bin.iter().map(|&item| instance.size(item));
        let bar = super::lines::bar(sizes.clone(), instance.capacity);
        let listed: Vec<String> = sizes.take(MOST_SIZES).map(|size| instance.show(size)).collect();
        let more = if bin.len() > MOST_SIZES { " + …" } else { "" };
        let load = instance.show(instance.load(bin));
        format!("{:>4} {bar} {load} = {}{more}", index + 1, listed.join(" + "))
    };
    super::lines::listing(packing.bins().enumerate().map(line))
}
