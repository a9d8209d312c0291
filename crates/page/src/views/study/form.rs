//! The study's set-up: a field for each line of its file.

use super::line;
use leptos::prelude::*;
use packscope::formats::ProblemFormat;
use packscope::methods;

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
            <button class="link" on:click=move |_| add(study, "variant")>"Add a variant"</button>
            <button class="link" on:click=move |_| study.add_variant_from_explore()>"Add the solver that is set up in Explore"</button>
            <details><summary>"Settings that all variants share"</summary>{fields(study, &["all"])}</details>
            {sweep}
            {fields(study, &["sweep", "seeds", "steps", "time-limit"])}
            <h2>"Instances"</h2>
            {fields(study, &["family"])}
            <button class="link" hidden=move || study.form.get().files.is_some() on:click=move |_| add(study, "family")>"Add a family"</button>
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

/// Adds a variant or a family, under the first name of the form "Variant 1" that is free.
fn add(study: StudyLink, word: &str) {
    let form = study.form.get_untracked();
    let (name, value) = match word {
        "family" => {
            ("Family", format!("generator={} instance-seed=1-5", form.problem.generators()[0].name))
        }
        _ => (
            "Variant",
            form.fields.iter().rfind(|field| field.word == word).map_or_else(
                || {
                    methods::all(form.problem)
                        .take(1)
                        .map(|solver| format!("solver={}", solver.name))
                        .collect()
                },
                |last| last.value.clone(),
            ),
        ),
    };
    let mut heads = (1..=form.fields.len() + 1).map(|number| format!("{word} {name} {number}"));
    let head = heads.find(|head| form.fields.iter().all(|field| field.head != *head));
    study.order(Order::Set(head.unwrap_or_default(), Some(value)));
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

/// The fields of the lines with these words. Each stays in place while its value, or another line, changes.
fn fields(study: StudyLink, words: &'static [&'static str]) -> AnyView {
    let heads = move || {
        let form = study.form.get();
        let of_word = |word: &&'static str| {
            Vec::from_iter(
                form.fields
                    .iter()
                    .filter(|field| field.word == *word)
                    .map(|field| field.head.clone()),
            )
        };
        Vec::from_iter(words.iter().flat_map(of_word))
    };
    let one = move |head: String| {
        let own = Memo::new(move |_| {
            study
                .form
                .get()
                .fields
                .iter()
                .find(|field| field.head == head)
                .cloned()
                .unwrap_or_default()
        });
        match own.get_untracked().word.as_str() {
            "variant" | "family" => line::view(study, own),
            _ => field(study, own),
        }
    };
    view! { <For each=heads key=String::clone children=one /> }.into_any()
}

fn field(study: StudyLink, field: Memo<Field>) -> AnyView {
    let (Field { word, head, label, .. }, id) = (field.get_untracked(), fresh_id());
    let value = Memo::new(move |_| field.get().value);
    let complaint = Memo::new(move |_| Some(format!("The line {}.", field.get().error?.message())));
    let example = match word.as_str() {
        "seeds" => "Such as 1-30",
        "steps" | "time-limit" => "The solver's own",
        _ => "Such as population=50",
    };
    view! {
        <div class="field">
            <label for=id.clone()>{label}</label>
            <input id=id type="text" autocomplete="off" spellcheck="false" placeholder=example prop:value=value title=value
                aria-invalid=move || complaint.with(Option::is_some).to_string()
                on:change=move |event| study.order(Order::Set(head.clone(), Some(event_target_value(&event)))) />
            <small class="complaint" hidden=move || complaint.with(Option::is_none)>{complaint}</small>
        </div>
    }
    .into_any()
}
