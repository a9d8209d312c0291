//! Why ruling out one bin rules out others: a swap would turn them into it.

use crate::classic::Instance;
use crate::proof::Case;
use crate::scene::reckoning::{Bundle, Cell, Step, Tone};

/// The search for bins to tell of looks at no more than these.
const MOST_TRIED: u32 = 20_000;
const MOST_TOLD: usize = 7;
const LONGEST_BIN: usize = 12;

/// A bin that is ruled out along with an excluded one.
struct Swap<'a> {
    bin: Vec<usize>,
    excluded: &'a [usize],
    /// For each item of the excluded bin, the items of `bin` that fit into its place.
    within: Vec<Vec<usize>>,
}

/// Tells of the first few bins that weigh more than `most`, and that only a swap rules out.
pub fn step(case: &Case, weights: &[u64], most: u64, instance: &Instance) -> Option<Step> {
    let (mut found, mut open) = (Vec::new(), vec![Vec::new()]);
    for _ in 0..if case.excluded.is_empty() { 0 } else { MOST_TRIED } {
        let Some(bin) = open.pop().filter(|_| found.len() < MOST_TOLD) else { break };
        let is_heavy =
            bin.iter().map(|&kind| u128::from(weights[kind])).sum::<u128>() > most.into();
        let is_named = case.excluded.iter().any(|excluded| is_same(excluded, &bin));
        if is_heavy && !is_named {
            found.extend(case.excluded.iter().find_map(|excluded| swap(case, &bin, excluded)));
        }
        for kind in (bin.last().copied().unwrap_or(0)..case.sizes.len()).rev() {
            let longer = [&bin[..], &[kind]].concat();
            let is_left =
                longer.iter().filter(|&&own| own == kind).count() as u64 <= case.counts[kind];
            if is_left && longer.len() <= LONGEST_BIN && case.exclusion(&longer).is_some() {
                open.push(longer);
            }
        }
    }
    // A swap that leaves no place empty is the easiest to follow.
    let drawn = found.iter().position(|swap| swap.within.iter().all(|small| !small.is_empty()));
    let mut step =
        (!found.is_empty()).then(|| found.remove(drawn.unwrap_or(0)).told(case, instance))?;
    if !found.is_empty() {
        let others = found.iter().map(|swap| format!("[{}]", listed(&swap.bin, case, instance)));
        step.sentence += &format!(
            " The same goes for every bin whose items fit into the places of a ruled-out bin's items, such as {}.",
            Vec::from_iter(others).join(", ")
        );
    }
    Some(step)
}

fn listed(kinds: &[usize], case: &Case, instance: &Instance) -> String {
    Vec::from_iter(kinds.iter().map(|&kind| instance.show(case.sizes[kind] * case.unit)))
        .join(" + ")
}

fn is_same(one: &[usize], other: &[usize]) -> bool {
    let count = |bin: &[usize], kind: usize| bin.iter().filter(|&&own| own == kind).count();
    one.len() == other.len() && one.iter().all(|&kind| count(one, kind) == count(other, kind))
}

/// By Best Fit, as the checker does it.
fn swap<'a>(case: &Case, bin: &[usize], excluded: &'a [usize]) -> Option<Swap<'a>> {
    let mut within = vec![Vec::new(); excluded.len()];
    for &kind in bin {
        let used = |at: usize| within[at].iter().map(|&own: &usize| case.sizes[own]).sum::<u64>();
        let room = |at: usize| case.sizes[excluded[at]] - used(at);
        let fitting = (0..excluded.len()).filter(|&at| room(at) >= case.sizes[kind]);
        let at = fitting.min_by_key(|&at| room(at))?;
        within[at].push(kind);
    }
    Some(Swap { bin: bin.to_vec(), excluded, within })
}

impl Swap<'_> {
    fn told(&self, case: &Case, instance: &Instance) -> Step {
        let size = |kind: usize| instance.show(case.sizes[kind] * case.unit);
        let listed = |kinds: &[usize]| listed(kinds, case, instance);
        let places = || self.excluded.iter().zip(&self.within);
        let trade = |(&large, small): (&usize, &Vec<usize>)| match small[..] {
            [] => format!("take a {} from another bin", size(large)),
            _ => format!("trade its {} for a {} from another bin", listed(small), size(large)),
        };
        let trades = places().filter(|(large, small)| small[..] != [**large]).map(trade);
        let (bin, excluded) = (listed(&self.bin), listed(self.excluded));
        let sentence = format!(
            "That rules out [{bin}] too. Such a bin could {}. What it gives away is no larger than what it takes, \
             so the other bin still fits. The packing would then have [{excluded}], which is ruled out.",
            Vec::from_iter(trades).join(", and ")
        );
        let cell = |kind: usize, stays: bool| {
            let tone = if stays { Tone::Item } else { Tone::Marked };
            Cell::sized(tone, size(kind), (case.sizes[kind], case.capacity))
        };
        let whole = |mut cells: Vec<Cell>, rest: (Tone, &str), note: &str| {
            let share = 1.0 - cells.iter().filter_map(|cell| cell.share).sum::<f64>();
            cells.extend(
                (share > 1e-9).then(|| Cell { share: Some(share), ..Cell::token(rest.0, rest.1) }),
            );
            Bundle::of(cells, note)
        };
        let small = |(&large, small): (&usize, &Vec<usize>)| {
            Vec::from_iter(small.iter().map(|&kind| cell(kind, small[..] == [large])))
        };
        let large = |(&large, small): (&usize, &Vec<usize>)| cell(large, small[..] == [large]);
        let moved = || places().filter(|(large, small)| small[..] != [**large]);
        let (empty, others) = ((Tone::Slack, ""), (Tone::Item, "others"));
        let mut bundles = vec![whole(places().flat_map(small).collect(), empty, "this bin")];
        bundles.extend(moved().map(|place| whole(vec![large(place)], others, "another bin")));
        bundles.push(Bundle::of([], "→ swap →"));
        bundles.push(Bundle {
            is_refused: true,
            ..whole(places().map(large).collect(), empty, "✕ ruled out")
        });
        for place in moved() {
            let freed =
                case.sizes[*place.0] - place.1.iter().map(|&kind| case.sizes[kind]).sum::<u64>();
            let freed = (freed > 0).then(|| Cell::sized(Tone::Slack, "", (freed, case.capacity)));
            bundles.push(whole(
                small(place).into_iter().chain(freed).collect(),
                others,
                "still fits",
            ));
        }
        Step::drawn(sentence, bundles)
    }
}
