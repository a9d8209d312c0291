use crate::base::Item;
use crate::fragment::{Instance, Packing};

const MOST_PIECES: usize = 10;

/// One bin a line, with a bracket down the side of each block of several.
pub fn draw(packing: &Packing, instance: &Instance) -> String {
    let show = |size| instance.scale.show(size);
    let piece = |(item, amount): (Item, u64)| match instance.size(item) {
        size if size == amount => show(size),
        size => format!("{} of {}", show(amount), show(size)),
    };
    let line = |position: usize| {
        let (bin, pieces) = (packing.bin(position), packing.pieces(position));
        let bracket = match (packing.continues(position), packing.continues(position + 1)) {
            (false, false) => ' ',
            (false, true) => '┌',
            (true, true) => '│',
            (true, false) => '└',
        };
        let bar =
            super::lines::bar(pieces.clone().map(|(_, amount)| amount), instance.capacity_of(bin));
        let more = if pieces.len() > MOST_PIECES { " + …" } else { "" };
        let listed: Vec<String> = pieces.take(MOST_PIECES).map(piece).collect();
        format!("{:>4} {bracket} {bar} {}{more}", bin + 1, listed.join(" + "))
    };
    let (blocks, cuts) = (packing.blocks().count(), packing.objective());
    let fragments = instance.count() as u64 + cuts;
    let lines = super::lines::listing((0..packing.bin_count()).map(line));
    format!("{lines}Blocks: {blocks}. Cuts: {cuts}. Fragments: {fragments}.\n")
}
