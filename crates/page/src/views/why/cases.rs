//! A proof, one case at a time.

use crate::parts::patch::drawn;
use packscope::picture::reckoning;
use std::sync::Arc;

use leptos::prelude::*;

use super::board;
use packscope::classic::Instance;
use packscope::course::why::weighing::Weighing;
use packscope::proof::{Case, Step, Walk};
use packscope::scene::words::counted;

/// The walk as far as the case at this position, and the weights that close it.
fn case_at(first: &Case, steps: &[Step], position: usize) -> (Walk, Vec<u64>) {
    let (mut walk, mut passed) = (Walk::new(first.clone()), 0);
    for step in steps {
        match step {
            Step::Suppose(bin) => _ = walk.suppose(bin),
            Step::Weights(weights) if passed == position => return (walk, weights.clone()),
            Step::Weights(_) => {
                walk.close();
                passed += 1;
            }
        }
    }
    unreachable!("the position is that of a case")
}

pub fn view(instance: Arc<Instance>, bound: u64, steps: Arc<[Step]>) -> AnyView {
    if bound <= 1 {
        return view! { <p>"An item needs a bin."</p> }.into_any();
    }
    let count = steps.iter().filter(|step| matches!(step, Step::Weights(_))).count();
    let (first, position) =
        (Case::new(instance.capacity, &instance.sizes, bound - 1), RwSignal::new(0));
    let one = move || {
        let (walk, weights) = case_at(&first, &steps, position.get());
        let weighing = Weighing::of_proof(walk.case.clone(), weights.clone());
        let supposed = Vec::from_iter(walk.supposed.iter().map(|(bin, _)| &bin[..]));
        let excluded = Vec::from_iter(walk.case.excluded.iter().map(Vec::as_slice));
        let mut words = format!("Suppose that {} were enough", counted(bound - 1, "bin"));
        if !supposed.is_empty() {
            let left = counted(walk.case.bins, "bin");
            words += &format!(
                ", and that among them were {}. The other items would have to fit into {left}",
                weighing.listed(&instance, &supposed)
            );
        }
        if !excluded.is_empty() {
            words += &format!(
                ". Earlier cases have shown that such a packing cannot have the {} {}",
                if excluded.len() == 1 { "bin" } else { "bins" },
                weighing.listed(&instance, &excluded)
            );
        }
        let swaps = Vec::from_iter(weighing.swaps(&instance).iter().flat_map(reckoning::step));
        let ending = match supposed.last() {
            Some(&bin) => format!(
                "This case is impossible, so the bin {} is ruled out.",
                weighing.listed(&instance, &[bin])
            ),
            None if count > 1 => {
                format!("No case is left, so {} are not enough.", counted(bound - 1, "bin"))
            }
            None => String::new(),
        };
        let text = Vec::from_iter(weights.iter().map(u64::to_string)).join(",");
        let own = RwSignal::new(text.clone());
        let board = board::view(
            instance.clone(),
            walk.case,
            Some((text, weighing)),
            own.into(),
            move |text| own.set(text),
        );
        view! {
            <p class="supposition">{words}"."</p>
            <div class="reckoning" node_ref=drawn(move || swaps.clone()) />
            {board}
            <p class="supposition">{ending}</p>
        }
    };
    view! {
        <div class="row" hidden={count == 1}>
            <span>"No one set of weights is enough, so the proof goes by cases."</span>
            <button disabled=move || position.get() == 0 on:click=move |_| *position.write() -= 1>"Previous case"</button>
            <b>{move || format!("Case {} of {count}", position.get() + 1)}</b>
            <button disabled=move || position.get() + 1 == count on:click=move |_| *position.write() += 1>"Next case"</button>
        </div>
        {one}
    }
    .into_any()
}
