//! Why so many cuts are needed, step by step: there can only be so many blocks.

use std::iter::repeat_n;
use std::sync::Arc;

use super::counting::{Counting, Fillings, Reason, Rest};
use crate::fragment::Instance;
use crate::scene::reckoning::{Bundle, Cell, Step, Tone};
use crate::scene::words::counted;

/// A row of bins or of items is drawn one by one if they are no more than these.
const MOST_TOKENS: u64 = 300;

struct Teller<'a> {
    instance: &'a Instance,
    counting: &'a Counting,
    rest: Rest,
    /// Among unequal bins the bins are counted with the items, and both are called parts.
    noun: &'static str,
}

pub fn steps(instance: &Arc<Instance>, bound: u64) -> Vec<Step> {
    if bound == 0 {
        return vec![Step::plain("No packing can have fewer cuts than none.")];
    }
    let counting = Counting::new(instance);
    let is_equal = instance.unequal.is_empty();
    let can_tell = |reason: &Reason| is_equal || *reason != Reason::Large;
    let reason = Reason::ALL.into_iter().filter(can_tell).find(|&one| counting.cuts(one) >= bound);
    let rest = counting.rest(reason.unwrap_or(Reason::Oversize));
    let teller = Teller {
        instance,
        counting: &counting,
        rest,
        noun: if is_equal { "item" } else { "part" },
    };
    let mut steps = Vec::from_iter(teller.oversize());
    match reason {
        Some(Reason::Oversize) => {}
        Some(Reason::Large) => steps.extend(teller.large()),
        Some(reason) => steps.extend(teller.by_blocks(reason)),
        None => steps.extend(teller.by_search(bound)),
    }
    steps
}

fn tokens(tone: Tone, count: u64) -> impl Iterator<Item = Cell> {
    repeat_n(Cell::token(tone, ""), if count <= MOST_TOKENS { count as usize } else { 0 })
}

fn rule() -> Step {
    let piece = |tone, words: &str, size| Cell::sized(tone, words, (size, 10));
    let bins = [
        [piece(Tone::Item, "whole", 6), piece(Tone::Marked, "X…", 4)],
        [piece(Tone::Marked, "…X", 5), piece(Tone::Marked, "Y…", 5)],
        [piece(Tone::Marked, "…Y", 3), piece(Tone::Item, "whole", 7)],
    ];
    let notes = ["an example: 3 bins", "tied by items X and Y", "are 1 block, with 2 cuts"];
    Step::drawn(
        "Bins that cut items tie together form a block. Every bin of a block but its first costs a cut, \
         so cuts = bins − blocks. The question is how many blocks there can be.",
        bins.into_iter().zip(notes).map(|(cells, note)| Bundle::of(cells, note)),
    )
}

impl Teller<'_> {
    fn show(&self, amount: u64) -> String {
        self.instance.scale.show(amount)
    }

    /// One bin with these items, and its empty room.
    fn bin(&self, sizes: &[u64], note: String) -> Bundle {
        let capacity = self.rest.capacity;
        let room = capacity - sizes.iter().sum::<u64>();
        if !self.instance.unequal.is_empty() {
            let parts = sizes.iter().map(|_| Cell::token(Tone::Item, ""));
            return Bundle::of(parts.chain(tokens(Tone::Slack, room.min(1))), note);
        }
        let items =
            sizes.iter().map(|&size| Cell::sized(Tone::Item, self.show(size), (size, capacity)));
        Bundle::of(
            items.chain((room > 0).then(|| Cell::sized(Tone::Slack, "", (room, capacity)))),
            note,
        )
    }

    fn oversize(&self) -> Option<Step> {
        let (forced, capacity) = (self.counting.reduction.forced_cuts, self.instance.capacity);
        let one = |&size: &u64| {
            let (cuts, last) = ((size - 1) / capacity, (size - 1) % capacity + 1);
            let whole =
                repeat_n(Cell::token(Tone::Marked, self.show(capacity)), cuts.min(12) as usize);
            let note = format!("{} takes {}", self.show(size), counted(cuts, "cut"));
            Bundle::of(whole.chain([Cell::token(Tone::Item, self.show(last))]), note)
        };
        let sentence = format!(
            "An item that is larger than a bin of {} must be cut to fit. Cutting whole bins off such items \
             takes {}, and leaves the last piece of each to be packed like any item.",
            self.show(capacity),
            counted(forced, "cut")
        );
        (forced > 0).then(|| {
            Step::drawn(
                sentence,
                self.instance.sizes.iter().filter(|&&size| size > capacity).map(one),
            )
        })
    }

    fn with_forced(&self, cuts: u64) -> String {
        match self.counting.reduction.forced_cuts {
            0 => String::new(),
            forced => format!(
                " With the {} from the first step, that makes {}.",
                counted(forced, "cut"),
                forced + cuts
            ),
        }
    }

    fn large(&self) -> [Step; 2] {
        let (Rest { sizes, bins, .. }, large) = (&self.rest, self.rest.large());
        let one = |(&size, number): (&u64, u64)| match number <= *bins {
            true => self.bin(&[size], format!("bin {number}")),
            false => {
                Bundle { is_refused: true, ..self.bin(&[size], "✕ no bin is left".to_owned()) }
            }
        };
        let sentence = format!(
            "Two items that are each over half a bin cannot both lie whole in one. There are {large} such items, and only {}.",
            counted(bins, "bin")
        );
        let cuts = large - bins;
        [
            Step::drawn(sentence, sizes.iter().rev().zip(1..=large).map(one)),
            Step::plain(format!(
                "So at least {large} − {bins} = {cuts} of them must be cut.{}",
                self.with_forced(cuts)
            )),
        ]
    }

    fn settled(&self, reason: Reason) -> Step {
        let Rest { settled, bins, slack, .. } = &self.rest;
        let left = format!(
            "{} for {}. The slack, which is all the room that can stay empty, is {}.",
            counted(self.rest.count(), self.noun),
            counted(bins, "bin"),
            self.show(*slack)
        );
        let parts = match self.instance.unequal.is_empty() {
            true => "",
            false => {
                "The bins are unequal, so count each bin as a part of its block, beside the items. "
            }
        };
        let has_slack = settled.iter().any(|sizes| sizes.iter().sum::<u64>() < self.rest.capacity);
        let what = match reason {
            Reason::Pairs => format!("{}s that fill a bin alone", self.noun),
            _ if has_slack => {
                format!("{}s and pairs that fill a bin, or lack only {},", self.noun, self.show(1))
            }
            _ => format!("{}s and pairs that fill a bin exactly", self.noun),
        };
        let sentence = match settled.len() {
            0 => format!("{parts}Here there are {left}"),
            count => format!(
                "{parts}It never does harm to give {what} a bin of their own. That settles {} with no cut, and leaves {left}",
                counted(count, "bin")
            ),
        };
        Step::drawn(sentence, settled.iter().map(|sizes| self.bin(sizes, String::new())))
    }

    /// The fullest bins of one item or of two, up to the first that the slack is too little for.
    fn fillings(&self, all: &Fillings, lead: &str, noun: &str) -> Step {
        let (mut total, slack) = (0, self.show(self.rest.slack));
        let one = |((sizes, room), position): (&(Vec<u64>, u64), u64)| {
            total += room;
            let sum = if position == 0 {
                String::new()
            } else {
                format!(", {} in all", self.show(total))
            };
            let (is_refused, room) = (position == all.count, self.show(*room));
            let note = format!("{} {room} empty{sum}", if is_refused { "✕" } else { "✓" });
            Bundle { is_refused, ..self.bin(sizes, note) }
        };
        let sentence = format!(
            "{lead} Even with the fullest such bins, the slack of {slack} is enough for {}.",
            if all.count == 0 {
                format!("no {noun}")
            } else {
                format!("at most {}", counted(all.count, noun))
            }
        );
        Step::drawn(sentence, all.bins.iter().zip(0..=all.count).map(one))
    }

    /// The items and their stand-ins, dealt out `each` to a block.
    fn dealt(&self, sentence: String, spared: u64, each: u64) -> Step {
        let (blocks, over) =
            ((self.rest.count() + spared) / each, (self.rest.count() + spared) % each);
        let one = |block: u64| {
            let missing = (spared / blocks + u64::from(block < spared % blocks)).min(each);
            let cells = tokens(Tone::Item, each - missing).chain(tokens(Tone::Slack, missing));
            Bundle::of(cells, (block + 1).to_string())
        };
        let rest =
            Bundle { is_refused: true, ..Bundle::of(tokens(Tone::Item, over), "✕ too few") };
        Step::drawn(sentence, (0..blocks).map(one).chain((over > 0).then_some(rest)))
    }

    fn in_threes(&self, singles: &Fillings, blocks: u64) -> [Step; 2] {
        let (pairs, spared, count, noun) =
            (self.rest.pairs(), self.counting.spared(), self.rest.count(), self.noun);
        let lead = format!(
            "A block of two {noun}s needs slack too, as no pair that is left fills a bin exactly."
        );
        let (ones, twos, most) = (singles.count, pairs.count, 2 * singles.count + pairs.count);
        let less = match most - spared {
            0 => String::new(),
            _ if spared == self.rest.slack => format!(
                " Each takes at least {} of the slack, so they are no more than {spared}.",
                self.show(1)
            ),
            _ => format!(
                " But the slack is not enough for all of these at once ({} + {} is over {}), so it is at most {spared}.",
                self.show(singles.cost),
                self.show(pairs.cost),
                self.show(self.rest.slack)
            ),
        };
        let sentence = format!(
            "Every other block has at least three {noun}s. A single is two short of three, and a pair is one short, \
             so slack (hatched) stands in for at most 2 × {ones} + {twos} = {most} missing {noun}s.{less} \
             Dealt out in threes, {} and {spared} more make at most ({count} + {spared}) ÷ 3 = {}{}.",
            counted(count, noun),
            counted(blocks, "block"),
            if (count + spared) % 3 > 0 { ", rounded down" } else { "" }
        );
        [self.fillings(&pairs, &lead, "pair"), self.dealt(sentence, spared, 3)]
    }

    fn by_blocks(&self, reason: Reason) -> Vec<Step> {
        let (singles, blocks) =
            (self.rest.singles(), self.counting.most_blocks(reason, &self.rest));
        let (count, bins, ones, noun) =
            (self.rest.count(), self.rest.bins, singles.count, self.noun);
        let lead = format!("A block of a single {noun} leaves the rest of its bin empty.");
        let mut steps =
            vec![rule(), self.settled(reason), self.fillings(&singles, &lead, "single")];
        let most = counted(blocks, "block");
        match reason {
            Reason::Triples => steps.extend(self.in_threes(&singles, blocks)),
            Reason::Pairs => {
                let sentence = format!(
                    "Every other block has at least two {noun}s. Let slack (hatched) stand in for each single's partner. \
                     Dealt out in twos, they make at most ({count} + {ones}) ÷ 2 = {most}{}.",
                    if (count + ones) % 2 > 0 { ", rounded down" } else { "" }
                );
                steps.push(self.dealt(sentence, ones, 2));
            }
            _ => {
                let sentence = format!(
                    "Any other block has more {noun}s than bins, because otherwise each {noun} could have a bin to itself, uncut. \
                     There are only {count} − {bins} = {} more {noun}s than bins. So with the singles there are at most {} + {ones} = {most}.",
                    count - bins,
                    count - bins
                );
                let each =
                    Bundle::of(tokens(Tone::Item, bins), format!("{bins}: one for each bin"));
                let more = Bundle::of(
                    tokens(Tone::Marked, count - bins),
                    format!("{} more", count - bins),
                );
                steps.push(Step::drawn(sentence, [each, more]));
            }
        }
        steps.push(self.ending(blocks));
        steps
    }

    /// The bins that are left, of which only so many can be the first of a block.
    fn ending(&self, blocks: u64) -> Step {
        let (bins, cuts) = (self.rest.bins, self.rest.bins - blocks);
        let sentence = format!(
            "So these {} hold at most {}, and that takes at least {bins} − {blocks} = {}.{}",
            counted(bins, "bin"),
            counted(blocks, "block"),
            counted(cuts, "cut"),
            self.with_forced(cuts)
        );
        let first = Bundle::of(
            tokens(Tone::Bin, blocks),
            format!("{} can start a block", counted(blocks, "bin")),
        );
        let others = Bundle::of(
            tokens(Tone::CutBin, cuts),
            format!("{} must follow a cut", counted(cuts, "bin")),
        );
        Step::drawn(sentence, [first, others])
    }

    /// For a bound that no simple count gives.
    fn by_search(&self, bound: u64) -> Vec<Step> {
        let (reduction, bins) = (&self.counting.reduction, self.rest.bins);
        let cuts = bound - reduction.forced_cuts;
        if bound <= reduction.ladder.l0 {
            let needed = bins + reduction.ladder.l0 - reduction.forced_cuts;
            return vec![
                Step::plain(format!(
                    "If nothing more were cut, this would be classic bin packing, and by its bounds the items would need at least {needed} bins. There are only {bins}."
                )),
                Step::plain(format!(
                    "Moving each cut item whole into an extra bin gives a packing without those cuts. So it takes at least {needed} − {bins} = {}.{}",
                    counted(needed - bins, "cut"),
                    self.with_forced(needed - bins)
                )),
            ];
        }
        let search = format!(
            "No simple count settles that here. The items of a block must add up to whole bins, less some slack. \
             The solver has ruled out every way to split them into more than {} such groups.",
            bins - cuts
        );
        vec![rule(), Step::plain(search), self.ending(bins - cuts)]
    }
}
