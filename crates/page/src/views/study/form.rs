//! The study's set-up: a field for each line of its file.

use leptos::prelude::*;

use crate::browser::{keep_storage, save_text};
use crate::parts::chooser::chooser;
use crate::parts::fields::{fresh_id, select};
use crate::state::StudyLink;
use packscope::study::display::{Field, Form, Readiness};
use packscope_workers::study::messages::Order;

pub fn panel(study: StudyLink) -> AnyView {
    let text =
        move |part: fn(&Form) -> &String| Signal::derive(move || part(&study.form.get()).clone());
    let take = move |files| study.order(Order::Take(files));
    let sweeps = Memo::new(move |_| study.form.get().sweeps.clone());
    let sweep = move || {
        let help = Signal::stored("Each variant runs at each value.".to_owned());
        select("Sweep over", sweeps.get(), text(|form| &form.sweep), help, move |key| {
            study.order(Order::Sweep(key))
        })
    };
    let removable = move |part: fn(&Form) -> &Option<String>,
                          caption: &'static str,
                          order: fn() -> Order| {
        let words = move || part(&study.form.get()).clone();
        view! {
            <p class="summary" hidden=move || words().is_none()>
                {words}" "<button class="link" on:click=move |_| study.order(order())>{caption}</button>
            </p>
        }
    };
    let id = fresh_id();
    view! {
        <aside class="setup panel" aria-label="Set-up">
            {choice(study, text(|form| &form.link), text(|form| &form.about))}
            {starter(study, text(|form| &form.size))}
            <h2>"Variants"</h2>
            {fields(study, &["variant"])}
            <button class="link" on:click=move |_| study.add_variant_from_explore()>"Add the solver that is set up in Explore"</button>
            {fields(study, &["all"])}
            {sweep}
            {fields(study, &["sweep", "seeds", "steps", "time-limit"])}
            <h2>"Instances"</h2>
            {fields(study, &["family"])}
            {removable(|form| &form.files, "Remove them", || Order::RemoveFiles)}
            {removable(|form| &form.optima, "Remove the optima", || Order::DeleteOptima)}
            <div class="file-actions">
                {chooser("Choose files", "multiple", take)}
                {chooser("Choose a folder", "webkitdirectory", take)}
            </div>
            <small>"Your own instances; known optima as a table with the columns name and optimum; a study file; or results files."</small>
            <details>
                <summary>"The study as a file"</summary>
                <div class="field">
                    <label for=id.clone()>"Study file"</label>
                    <textarea id=id rows="12" wrap="off" spellcheck="false" prop:value=text(|form| &form.text)
                        on:change=move |event| study.order(Order::Text(event_target_value(&event))) />
                    <button on:click=move |_| save_text(&study.form.get().text, "my", "study.txt")>
                        "Save it for packscope study"
                    </button>
                </div>
            </details>
            <button class="link" hidden=move || !study.form.get().is_deletable on:click=move |_| study.order(Order::DeleteStudy)>
                "Delete this study from this browser"
            </button>
        </aside>
    }
    .into_any()
}

/// The value of the one entry in the list of studies that is not a link.
const NEW: &str = "new";

fn choice(study: StudyLink, link: Signal<String>, about: Signal<String>) -> AnyView {
    let studies = Memo::new(move |_| study.form.get().studies.clone());
    let list = move || {
        let mut options = studies.get();
        options.push((NEW.to_owned(), "New, from the run in Explore".to_owned()));
        select("Experiment", options, link, about, move |chosen| match chosen.as_str() {
            NEW => study.start_from_explore(),
            _ => study.choose(chosen),
        })
    };
    list.into_any()
}

fn starter(study: StudyLink, size: Signal<String>) -> AnyView {
    let is_running = Memo::new(move |_| study.board.get().is_some_and(|board| board.is_running));
    let readiness = move || study.form.get().readiness;
    let is_wrong = move || readiness() == Readiness::Refused;
    let press = move |_| {
        keep_storage();
        study.order(match readiness() {
            _ if is_running.get() => Order::Cancel,
            Readiness::Finished => Order::RunAgain(study.workers()),
            _ => Order::Run(study.workers()),
        });
    };
    let caption = move || match readiness() {
        _ if is_running.get() => "Cancel",
        Readiness::Refused | Readiness::NotRun => "Run",
        Readiness::PartlyRun => "Resume",
        Readiness::Finished => "Run again",
    };
    view! {
        <div class="starter">
            <button class="primary" on:click=press>{caption}</button>
            <small role="status" class:complaint=is_wrong>{size}</small>
        </div>
    }
    .into_any()
}

/// The fields of the lines with these words. They stay in place while only their values change.
fn fields(study: StudyLink, words: &'static [&'static str]) -> AnyView {
    let own = Memo::new(move |_| {
        let form = study.form.get();
        let of_word = |word: &&'static str| {
            form.fields.iter().filter(|field| field.word == *word).cloned().collect::<Vec<_>>()
        };
        words
            .iter()
            .flat_map(of_word)
            .map(|field| Field { value: String::new(), ..field })
            .collect::<Vec<_>>()
    });
    (move || own.get().into_iter().map(|one| field(study, one)).collect_view()).into_any()
}

fn field(study: StudyLink, Field { word, head, label, .. }: Field) -> AnyView {
    let (id, head) = (fresh_id(), StoredValue::new(head));
    let value = Memo::new(move |_| {
        let form = study.form.get();
        form.fields
            .iter()
            .find(|field| field.head == head.get_value())
            .map(|field| field.value.clone())
            .unwrap_or_default()
    });
    let set = move |value: Option<String>| study.order(Order::Set(head.get_value(), value));
    let remove = ["variant", "family"].contains(&word.as_str()).then(|| {
        view! { <button class="link" aria-label=format!("Remove {label}") on:click=move |_| set(None)>"Remove"</button> }
    });
    let example = match word.as_str() {
        "seeds" => "Such as 1-30",
        "steps" | "time-limit" => "The solver's own",
        _ => "Such as population=50",
    };
    view! {
        <div class="field study-line">
            <label for=id.clone()>{label}</label>
            {remove}
            <input id=id type="text" autocomplete="off" spellcheck="false" placeholder=example prop:value=value title=value
                on:change=move |event| set(Some(event_target_value(&event))) />
        </div>
    }
    .into_any()
}
