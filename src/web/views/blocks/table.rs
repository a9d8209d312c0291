use std::sync::Arc;

use leptos::prelude::*;

use super::piece_text;
use crate::formats::items::Labels;
use crate::fragment::Instance;
use crate::run::solvers::fragment::View;
use crate::web::drawing::{table_note, table_row};
use crate::web::views::table_behind;

const MOST_ROWS: usize = 500;
const MOST_PIECES: usize = 40;

pub fn of_bins(view: Memo<View>, instance: Arc<Instance>, labels: Arc<Labels>) -> AnyView {
    let rows = move |View { packing, .. }: &View| {
        let row = |(block, position): (usize, usize)| {
            let (bin, pieces) = (packing.bin(position), packing.pieces(position));
            let slack =
                instance.capacity_of(bin) - pieces.clone().map(|piece| piece.1).sum::<u64>();
            let named = |(item, amount)| {
                let text = piece_text(&instance, item, amount);
                labels.of(item).map_or(text.clone(), |label| format!("{label} {text}"))
            };
            let more = (pieces.len() > MOST_PIECES).then(|| "…".to_owned());
            let texts: Vec<String> = pieces.take(MOST_PIECES).map(named).chain(more).collect();
            let cells = [(block + 1).to_string(), instance.scale.show(slack), texts.join(", ")];
            table_row(&(bin + 1), &cells)
        };
        let bins = packing
            .blocks()
            .enumerate()
            .flat_map(|(block, bins)| bins.map(move |bin| (block, bin)));
        let more = packing.bin_count().saturating_sub(MOST_ROWS);
        let rest = table_note(4, &format_args!("Export has the other {more} bins too."));
        bins.take(MOST_ROWS).map(row).chain((more > 0).then_some(rest)).collect()
    };
    table_behind(&["Bin", "Block", "Slack", "Pieces"], move || view.with(&rows))
}
