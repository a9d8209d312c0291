//! `trace`: perform a rule.

use super::task::{Method, Task};
use crate::base::Item;
use crate::classic::Instance;
use crate::classic::fit::Rule;
use crate::classic::full_bin::Combinations;
use crate::course::exercise::verdict::{Marking, Model};
use crate::course::hand::Hand;
use crate::course::trace::Trace;
use crate::scene::words::sizes_listed;

/// What is right so far, and a full combination that the hand has overlooked.
fn follow<'a>(
    instance: &'a Instance,
    method: Method,
    hand: &Hand,
) -> (Trace<'a>, Option<Vec<Item>>) {
    let with_full_bins = |is_sorted: bool| {
        let mut trace = Trace::new(instance, (Rule::First, is_sorted));
        let bins = (0..hand.extent()).map(|number| (hand.items(Some(number)), number));
        bins.filter(|(items, _)| instance.load(items) == instance.capacity)
            .for_each(|(items, number)| trace.accept(items, number));
        trace
    };
    if let Method::Fit(rule) = method {
        return (Trace::new(instance, rule).follow(hand), None);
    }
    let trace = with_full_bins(false);
    match Combinations::among(instance, &trace.waiting).next() {
        Some(overlooked) => (trace, Some(overlooked)),
        // Exam schemes take the rest as given or sorted.
        None => (
            std::cmp::max_by_key(
                with_full_bins(true).follow(hand),
                trace.follow(hand),
                Trace::placed,
            ),
            None,
        ),
    }
}

pub fn mark(task: &Task, hand: &Hand) -> Marking {
    let (trace, overlooked) = follow(&task.instance, task.method, hand);
    let Some(items) = overlooked else { return Marking::of_trace(&trace, trace.fault(hand)) };
    // One bin may be on its way to being full.
    let begun = (0..hand.extent())
        .filter(|&number| !trace.has_bin(number) && !hand.items(Some(number)).is_empty());
    let fault = format!(
        "Full bins come first, and {} still fills one exactly.",
        sizes_listed(&task.instance, &items)
    );
    Marking::of_trace(&trace, (begun.count() > 1 || hand.items(None).is_empty()).then_some(fault))
}

pub fn model(task: &Task, hand: &Hand) -> Model {
    answer(&task.instance, task.method, hand)
}

/// The number of bins that the rule uses.
pub fn bins(instance: &Instance, method: Method) -> u64 {
    packing(instance, method).bins_used() as u64
}

/// The packing that the rule makes.
pub fn packing(instance: &Instance, method: Method) -> Hand {
    let model = answer(instance, method, &Hand::of(&[], instance.count()));
    Hand::parse(model.answer.get("hand").unwrap_or_default(), instance.count()).unwrap_or_default()
}

fn answer(instance: &Instance, method: Method, hand: &Hand) -> Model {
    let (mut trace, overlooked) = follow(instance, method, hand);
    let mut model = Model::from(&trace);
    for items in
        overlooked.map(|_| Combinations::among(instance, &trace.waiting)).into_iter().flatten()
    {
        let why = format!("{} fills a bin exactly.", sizes_listed(instance, &items));
        trace.accept(items, trace.bins.len());
        model.add(&trace.bins, instance.count(), why);
    }
    model.finished(trace)
}
