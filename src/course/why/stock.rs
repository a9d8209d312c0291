//! Why no plan costs less: the pieces have weights, and each kind of bar carries only so much.

use crate::base::sorting;
use crate::proof::stock::Weighed;
use crate::scene::bars::money;
use crate::scene::reckoning::{Bundle, Cell, Step, Tone};
use crate::scene::words::{counted, number};
use crate::stock::{Instance, certify};

pub fn steps(instance: &Instance, weights: &[u64], weighed: &Weighed, bound: u64) -> Vec<Step> {
    let (case, pieces) = (certify::pieces(instance), &instance.pieces);
    let are_lengths = weights == case.sizes;
    let weight = |weight: u64| {
        if are_lengths { pieces.scale.show(weight * case.unit) } else { weight.to_string() }
    };
    let (total, size) = (weight(weighed.total), |at: usize| case.sizes[at] * case.unit);
    let rule = match (are_lengths, pieces.kerf) {
        (true, 0) => "Count each piece's length as its weight.",
        (true, _) => "Count each piece's length, with one cut of the saw, as its weight.",
        (false, _) => {
            "Give each piece a weight. Any weights make a true argument, and these come from the solver's prices."
        }
    };
    let of_size = |at: usize| {
        Bundle::of(
            [Cell::token(Tone::Item, pieces.show(size(at)))],
            format!("{} × weight {}", case.counts[at], weight(weights[at])),
        )
    };
    let of_kind = |(kind, (carries, sizes)): (usize, &(u64, Vec<usize>))| {
        let (room, load) =
            (instance.room(kind).max(1), sizes.iter().map(|&at| size(at)).sum::<u64>());
        let cells = sizes
            .iter()
            .take(40)
            .map(|&at| Cell::sized(Tone::Item, pieces.show(size(at)), (size(at), room)));
        let rest = (load < room).then(|| Cell::sized(Tone::Slack, "", (room - load, room)));
        let (length, cost) =
            (length(instance, kind), instance.money.show(instance.kinds[kind].cost));
        let note = format!(
            "A bar of {length} costs {cost}, and carries a weight of at most {}.",
            weight(*carries)
        );
        Bundle { is_wide: true, ..Bundle::of(cells.chain(rest), note) }
    };
    let mut steps = vec![
        Step::drawn(
            format!("{rule} The whole order weighs {total}."),
            (0..weights.len()).map(of_size),
        ),
        Step::drawn(
            "However a bar is cut, its pieces weigh no more than in these patterns.",
            weighed.heaviest.iter().enumerate().map(of_kind),
        ),
    ];
    let Some(proven) = weighed.bound else {
        steps.push(Step::plain(format!(
            "All the bars together cannot carry {total}, so no plan cuts every piece."
        )));
        return steps;
    };
    let (in_parts, cost) = carry(instance, weighed, &weight);
    let [cost, least, bound] = [
        money(instance, cost),
        instance.money.show(proven),
        instance.money.show(bound.max(proven)),
    ];
    steps.push(in_parts);
    steps.push(Step::plain(match cost == least {
        true => format!("Every plan carries that weight, so none costs less than {least}."),
        false => format!("But bars are taken whole. A search through the mixes of whole bars finds none that carries {total} for less than {least}. Every plan carries that weight, so none is cheaper."),
    }));
    steps.extend((bound != least).then(|| {
        Step::plain(format!("The weights prove no more than that. The solver went on to search all the plans that could cost less than {bound}, and found that none can be cut."))
    }));
    steps
}

fn length(instance: &Instance, kind: usize) -> String {
    instance.pieces.scale.show(instance.kinds[kind].length)
}

/// The cheapest way to carry the weight if a part of a bar could be bought, and its cost.
fn carry(instance: &Instance, weighed: &Weighed, weight: &dyn Fn(u64) -> String) -> (Step, f64) {
    let (supplies, carries) = (instance.supplies(), |kind: usize| weighed.heaviest[kind].0);
    let mut kinds = Vec::from_iter(
        (0..supplies.len()).filter(|&kind| carries(kind) > 0 && supplies[kind].count > 0),
    );
    let rate = |kind: usize| supplies[kind].cost as f64 / carries(kind) as f64;
    sorting::by(&mut kinds, |&a, &b| rate(a).total_cmp(&rate(b)));
    let (mut left, mut cost, mut taken) = (weighed.total, 0.0, Vec::new());
    for kind in kinds {
        let load = left.min(carries(kind).saturating_mul(supplies[kind].count.into()));
        taken.extend((load > 0).then_some((kind, load)));
        (left, cost) = (left - load, cost + rate(kind) * load as f64);
    }
    let last = taken.last().map_or(0.0, |&(kind, _)| rate(kind));
    let surcharge = |kind: usize| (last - rate(kind)) * carries(kind) as f64;
    let bundle = |&(kind, load): &(usize, u64)| {
        let bars = number((100.0 * load as f64 / carries(kind) as f64).round() / 100.0);
        let more = Some(money(instance, surcharge(kind)))
            .filter(|more| more != "0")
            .map(|more| format!(", surcharge {more}"));
        let note = format!(
            "weight {}, cost {}{}",
            weight(load),
            money(instance, rate(kind) * load as f64),
            more.unwrap_or_default()
        );
        Bundle::of(
            [Cell::token(
                Tone::Bin,
                format!("{} of {}", counted(bars, "bar"), length(instance, kind)),
            )],
            note,
        )
    };
    let has_surcharges = taken.iter().any(|&(kind, _)| money(instance, surcharge(kind)) != "0");
    let remark = if has_surcharges {
        " A kind that runs out has a surcharge, which is what one more bar of it would save."
    } else {
        ""
    };
    let sentence = format!(
        "Take first the bars that cost least for what they carry. Even if a part of a bar could be bought, carrying {} would cost {}.{remark}",
        weight(weighed.total),
        money(instance, cost)
    );
    (Step::drawn(sentence, taken.iter().map(bundle)), cost)
}
