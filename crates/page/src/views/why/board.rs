//! An argument's sentences and picture, and the means to try other weights and other bins.

use std::sync::Arc;

use leptos::prelude::*;

use crate::browser::attribute_at;
use crate::parts::figure::Figure;
use crate::parts::patch::drawn;
use packscope::classic::Instance;
use packscope::course::why::weighing::{self, Weighing};
use packscope::picture::{self, tag};
use packscope::proof::Case;
use packscope::scene::argument::Argument;

/// With more sizes than this, they get no fields.
const MOST_FIELDS: usize = 30;
const MOST_IN_OWN_BIN: usize = 200;

/// `press` is told the kind of an item that is pressed.
pub fn told(argument: Memo<Argument>, press: impl Fn(usize) + 'static) -> AnyView {
    let sentences = drawn(move || {
        argument.read().sentences.iter().map(|one| tag("li", "").saying(one)).collect()
    });
    let words = Signal::derive(move || argument.read().sentences.join(" "));
    let figure = Figure::new(words, move |size| {
        argument.try_with(|argument| picture::argument::draw(argument, size))
    });
    let pressed = move |event: web_sys::MouseEvent| {
        attribute_at(&event, "data-kind")
            .and_then(|kind| kind.parse().ok())
            .into_iter()
            .for_each(&press);
    };
    view! {
        <ol class="steps" aria-live="polite" node_ref=sentences />
        <div class="drawing" class:strip=move || argument.read().things.is_empty()
            hidden=move || argument.read().division.is_none() node_ref=figure.node on:click=pressed />
        {figure.legend()}
    }
    .into_any()
}

/// `text` holds the weights, and `write` is given it whenever one is changed. `proven` is the text
/// of a proof's weights, and their weighing.
pub fn view(
    instance: Arc<Instance>,
    case: Case,
    proven: Option<(String, Weighing)>,
    text: Signal<String>,
    write: impl Fn(String) + Copy + Send + Sync + 'static,
) -> AnyView {
    let (instance, case, own) =
        (StoredValue::new(instance), StoredValue::new(case), RwSignal::new(Vec::<usize>::new()));
    let first = StoredValue::new(proven.as_ref().map(|proven| proven.0.clone()));
    let weighed = Memo::new(move |_| match &proven {
        Some((first, weighing)) if *first == text.get() => Ok(weighing.clone()),
        _ => {
            let case = case.get_value();
            let weighing = Weighing::new(
                case.clone(),
                weighing::read(&text.get(), &case).map_err(|error| error.to_string())?,
            );
            weighing
                .proven()
                .map(|_| weighing)
                .ok_or("There are too many bins to find the heaviest.".to_owned())
        }
    });
    let argument = Memo::new(move |earlier: Option<&Argument>| match &*weighed.read() {
        Ok(weighing) => weighing.argument(&instance.get_value(), Some(&own.read())),
        Err(_) => earlier.cloned().unwrap_or_default(),
    });
    let remark = move || match (&*weighed.read(), &own.read()[..]) {
        (Err(why), _) => format!("✕ {why}"),
        (_, []) => {
            "Can you build a heavier bin? Press items in the picture to put them into yours."
                .to_owned()
        }
        (Ok(weighing), bin) => weighing.judge(&instance.get_value(), bin),
    };
    let add = move |kind: usize| {
        own.update(|bin| {
            let is_left = bin.iter().filter(|&&own| own == kind).count()
                < case.read_value().counts[kind] as usize;
            bin.extend((is_left && bin.len() < MOST_IN_OWN_BIN).then_some(kind));
            packscope::base::sorting::in_order(bin);
        });
    };
    let field = move |kind: usize| {
        let size = case.with_value(|case| instance.get_value().show(case.sizes[kind] * case.unit));
        let edit = move |event: web_sys::Event| {
            let (all, typed) = (text.get_untracked(), event_target_value(&event));
            let mut words: Vec<&str> = all.split(',').collect();
            words.resize(case.read_value().sizes.len(), "0");
            words[kind] = if typed.is_empty() { "0" } else { &typed };
            write(words.join(","));
        };
        view! {
            <span class="weight">
                <button aria-label=format!("Put a {size} into your bin") on:click=move |_| add(kind)>{size.clone()}</button>
                <input type="number" min="0" aria-label=format!("Weight of {size}") on:change=edit
                    prop:value=move || text.read().split(',').nth(kind).unwrap_or_default().to_owned() />
            </span>
        }
    };
    let kinds = case.read_value().sizes.len();
    let is_first = move || first.read_value().as_ref().is_none_or(|first| *first == text.get());
    view! {
        {told(argument, add)}
        <div class="row">
            <p aria-live="polite" class:complaint=move || weighed.read().is_err()>{remark}</p>
            <button hidden=move || own.read().is_empty() on:click=move |_| own.set(Vec::new())>"Empty my bin"</button>
        </div>
        <div class="row weights" hidden={kinds > MOST_FIELDS}>
            <span>"Try weights of your own:"</span>
            {(0..kinds).filter(|_| kinds <= MOST_FIELDS).map(field).collect_view()}
            <button hidden=is_first on:click=move |_| first.get_value().into_iter().for_each(write)>"Back to the proof's"</button>
        </div>
    }
    .into_any()
}
