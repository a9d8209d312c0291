//! Why so many cuts are needed: there can only be so many blocks.

use std::sync::Arc;

use crate::fragment::{Instance, Reduction};
use crate::scene::argument::{Argument, Division};
use crate::scene::words::counted;

const BLOCKS: &str = "Bins that are joined by cut items form a block, and a block of k bins takes at least k − 1 cuts. So the cuts are at least the bins less the blocks.";

pub fn argument(instance: &Arc<Instance>, bound: u64) -> Argument {
    let Reduction { ladder, forced_cuts, stock, .. } = Reduction::new(instance.clone());
    let (bins, cuts) = (u64::from(instance.bins), counted(bound, "cut"));
    let (blocks, slack) = (bins.saturating_sub(bound), instance.scale.show(instance.slack()));
    let plainly = |sentence: String| Argument { sentences: vec![sentence], ..Argument::default() };
    let unless = format!("unless some of the slack of {slack} fills it up");
    let reason = match bound {
        0 => return plainly("No packing has fewer than no cuts.".to_owned()),
        _ if bound <= forced_cuts => {
            return plainly(format!("An item that is larger than a bin must be cut to fit. That alone takes {cuts}."));
        }
        _ if bound <= ladder.l0 => {
            return plainly(format!(
                "Without any cut that their sizes do not force, the items would need {} more than the {bins} that there are. A cut saves at most one bin, so it takes {cuts}.",
                counted(ladder.l0 - forced_cuts, "bin")
            ));
        }
        _ if bound <= ladder.l2 => format!("Apart from items that fill bins alone, a block needs two items, {unless}."),
        _ if bound <= ladder.l3 => format!(
            "Items and pairs that fill a bin exactly are blocks of their own. That leaves {}, and a block needs three of them, {unless}.",
            counted(stock.item_count(), "item")
        ),
        _ if bound <= ladder.l_plus => format!("Some best packing has more items than bins in every block, {unless}."),
        _ => "The items of a block must add up to whole bins, less some slack. The exact search has gone through the ways to form such groups.".to_owned(),
    };
    let division = Division {
        heading: format!("Of the {bins} bins, only the first of each block comes without a cut"),
        holders: blocks,
        each: 1.0,
        total: bins as f64,
        words: ["1".to_owned(), format!("{}, each behind a cut", counted(bound, "bin"))],
    };
    let ending = format!(
        "So there are at most {}, and {bins} − {blocks} leaves {cuts}.",
        counted(blocks, "block")
    );
    Argument {
        sentences: vec![BLOCKS.to_owned(), reason, ending],
        holder: "block".to_owned(),
        division: Some(division),
        ..Argument::default()
    }
}
