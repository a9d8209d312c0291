//! Above the stage: what was understood of a file, or the request for the file that a link names.

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::corrections;
use crate::browser::Address;
use crate::parts::chooser::chooser;
use crate::parts::dialog::close_folds;
use crate::state::{OpenFile, open_file};
use packscope::base::quoted;
use packscope::formats::files::Offer;
use packscope_workers::file::{Reading, Stock};

const MOST_OFFERS: usize = 10;

pub fn prompt() -> AnyView {
    let file = open_file();
    let waiting = move || {
        Some(view! {
            <div class="file-waiting" role="status">{file.waiting.get()?}<button on:click=move |_| file.cancel()>"Cancel"</button></div>
        })
    };
    let has_card = Memo::new(move |_| {
        file.is_shown.get()
            && file.reading.get().is_some_and(|reading| reading.error.is_some() || file.is_in_use())
    });
    (
        waiting,
        move || Some(request(file, file.request()?)),
        move || has_card.get().then(|| card(file)),
    )
        .into_any()
}

fn request(file: OpenFile, [src, name]: [Option<String>; 2]) -> AnyView {
    let address = src.as_deref().map(Address::parse);

    let text = match &address {
        Some(Ok(_)) => {
            format!("This link's instance is in the file at {}", src.as_deref().unwrap_or_default())
        }
        Some(Err(error)) => format!("This link's file cannot be fetched. {error}."),
        None => format!(
            "This link holds the fingerprint of its instance, not the data. Choose or drop {} to open it.",
            name.as_deref().map_or("its file".to_owned(), quoted)
        ),
    };
    let load = address.and_then(Result::ok).zip(src).map(|(address, src)| {
        view! { <button class="primary" on:click=move |_| file.fetch(&src)>{format!("Load from {}", address.host())}</button> }
    });
    view! {
        <section class="file-card" aria-label="The link's file">
            <p role="status">{text}</p>
            <div class="file-actions">{load}{chooser("Choose the file", "", move |files| file.take(files))}</div>
        </section>
    }
    .into_any()
}

pub fn stock_chooser(file: OpenFile) -> AnyView {
    chooser("Choose a list of stock", "", move |files| {
        close_folds();
        files.into_iter().take(1).for_each(|stock| file.take_stock(stock, true));
    })
}

fn card(file: OpenFile) -> AnyView {
    let reading = Memo::new(move |_| file.reading.get().unwrap_or_default());
    let is_refused = move || reading.get().error.is_some();
    let is_other_file =
        move || reading.get().error.as_ref().is_some_and(|error| error.key() == Some("hash"));
    let takes_stock = Memo::new(move |_| {
        reading
            .get()
            .error
            .as_ref()
            .is_some_and(|error| matches!(error.key(), Some("capacity" | "stock")))
    });
    let name = move || file.name();
    let notices = move || {
        let is_used = |stock: &Stock| file.given.read().get("stock") == stock.keys.get("stock");
        let of_stock =
            file.stock.get().filter(is_used).map(|stock| stock.notices).unwrap_or_default();
        [of_stock, reading.get().report.notices.clone()].concat()
    };
    let listed =
        move || notices().into_iter().map(|notice| view! { <li>{notice}</li> }).collect_view();
    let button = move |Offer { title, key, value }| {
        view! { <button on:click=move |_| file.correct(&key, &value)>{title}</button> }
    };
    let offers = move || {
        reading.get().report.offers.iter().take(MOST_OFFERS).cloned().map(button).collect_view()
    };
    let questions = move || {
        let question = |(doubt, answers): (String, Vec<Offer>)| {
            let name = doubt.clone();
            view! {
                <div class="file-question" role="group" aria-label=name>
                    <p role="alert"><strong>"Please check. "</strong>{doubt}"."</p>
                    <div class="file-actions">{answers.into_iter().map(button).collect_view()}</div>
                </div>
            }
        };
        reading.get().questions.iter().cloned().map(question).collect_view()
    };
    // On a phone the card is far above the File tab. Focus brings it into view.
    let node = NodeRef::<leptos::html::Section>::new();
    Effect::new(move || {
        if let Some(card) = node.get().filter(|_| untrack(is_refused)) {
            let first = card.query_selector("[aria-invalid=true]").ok().flatten();
            first.map_or(card, JsCast::unchecked_into::<web_sys::HtmlElement>).focus().ok();
        }
    });
    view! {
        <section class="file-card" node_ref=node tabindex="-1" class:refused=is_refused aria-label="What was read">
            <p role=move || if is_refused() { "alert" } else { "status" }>
                <strong>{name}</strong>{move || verdict(&reading.get())}
            </p>
            <div class="file-actions">
                <button hidden=move || !is_other_file() on:click=move |_| file.open_anyway()>"Open it as a new instance"</button>
                <button hidden=is_other_file aria-expanded=move || file.is_correcting.get().to_string()
                    on:click=move |_| file.is_correcting.update(|open| *open = !*open)>
                    {move || if file.is_correcting.get() { "Done" } else { "Correct" }}
                </button>
                {move || takes_stock.get().then(|| stock_chooser(file))}
                {move || file.displaced.get().map(|pieces| view! {
                    <button on:click=move |_| file.take_as_stock()>{format!("It is the stock for {}", quoted(pieces.name()))}</button>
                })}
                <button on:click=move |_| file.is_shown.set(false)>"Hide"</button>
            </div>
            {questions}
            <ul hidden=move || notices().is_empty() tabindex="0" aria-label="Notes on the file">{listed}</ul>
            <div class="file-actions offers" role="group" aria-label="Suggested corrections"
                hidden=move || reading.get().report.offers.is_empty()>{offers}</div>
            {corrections::picker(file, reading)}
            {move || file.is_correcting.get().then(|| corrections::form(file, reading))}
        </section>
    }
    .into_any()
}

fn verdict(reading: &Reading) -> String {
    if let Some(error) = &reading.error {
        let place = error.line().map(|line| format!(". Line {line}")).unwrap_or_default();
        let key = error.key().filter(|key| *key != "hash" && !error.message().contains(key));
        let key =
            key.filter(|_| place.is_empty()).map(|key| format!(" ({key})")).unwrap_or_default();
        return format!(" is not open yet{place}{key}: {}.", error.message().trim_end_matches('.'));
    }
    format!(": {}. {}.", reading.description, reading.report.reading())
}
