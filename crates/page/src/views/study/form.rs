//! The study's set-up: a field for each line of its file.

use leptos::prelude::*;

use crate::browser::{keep_storage, save_text};
use crate::parts::chooser::chooser;
use crate::parts::fields::{fresh_id, select};
use crate::state::StudyLink;
use packscope::methods::lanes;
use packscope::study::display::{Field, Form, OWN};
use packscope_workers::study::messages::Order;

pub fn panel(study: StudyLink) -> AnyView {
    let text =
        move |part: fn(&Form) -> &String| Signal::derive(move || part(&study.form.get()).clone());
    let take = move |files| study.order(Order::Take(files));
    let add_variant = move |_| {
        let draft = study.app.draft.get_untracked();
        let settings = lanes::settings(&draft).unwrap_or_default();
        study.order(Order::AddVariant(
            settings.with("problem", draft.get("problem").unwrap_or("classic")),
        ));
    };
    let sweeps = Memo::new(move |_| study.form.get().sweeps.clone());
    let sweep = move || {
        let help = Signal::stored("Each variant runs at each value.".to_owned());
        select("Sweep over", sweeps.get(), text(|form| &form.sweep), help, move |key| {
            study.order(Order::Sweep(key))
        })
    };
    let removable = move |part: Signal<String>, caption: &'static str, order: fn() -> Order| {
        view! {
            <p class="summary" hidden=move || part.with(String::is_empty)>
                {part}" "<button class="link" on:click=move |_| study.order(order())>{caption}</button>
            </p>
        }
    };
    let id = fresh_id();
    view! {
        <aside class="setup panel" aria-label="Set-up">
            {choice(study, text(|form| &form.about))}
            {starter(study, text(|form| &form.size), text(|form| &form.action))}
            <h2>"Variants"</h2>
            {fields(study, &["variant"])}
            <button class="link" on:click=add_variant>"Add the solver that is set up in Explore"</button>
            {fields(study, &["all"])}
            {sweep}
            {fields(study, &["sweep", "seeds", "steps", "time-limit"])}
            <h2>"Instances"</h2>
            {fields(study, &["family"])}
            {removable(text(|form| &form.files), "Remove them", || Order::DropFiles)}
            {removable(text(|form| &form.optima), "Remove the optima", || Order::DropOptima)}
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
        </aside>
    }
    .into_any()
}

fn choice(study: StudyLink, about: Signal<String>) -> AnyView {
    let studies = Memo::new(move |_| study.form.get().studies.clone());
    let is_own = Memo::new(move |_| {
        study.form.with(|form| form.studies.iter().all(|(name, _)| *name != form.key))
    });
    let value =
        Signal::derive(
            move || if is_own.get() { OWN.to_owned() } else { study.form.get().key.clone() },
        );
    let choose = move |name: String| match (name.as_str(), study.app.player.loaded.get_untracked())
    {
        ("new", Some(loaded)) => {
            let (mut scenario, draft) = (loaded.link.clone(), study.app.draft.get_untracked());
            let mut variants =
                lanes::all_settings(&draft, &study.app.keys.get_untracked()).unwrap_or_default();
            variants.splice(..variants.len().min(1), loaded.lanes.first().cloned());
            scenario.overlay(&draft.only(|key| ["items", "vms", "labels"].contains(&key)));
            study.order(Order::Start(scenario, variants));
        }
        ("new", None) => {
            study.refusal.set(Some("There is no run in Explore to start from.".to_owned()))
        }
        _ => study.order(Order::Open(name)),
    };
    let list = move || {
        let mut options = studies.get();
        options.push((OWN.to_owned(), "Your own".to_owned()));
        options.push(("new".to_owned(), "New, from the run in Explore".to_owned()));
        // Back then returns to a study that was edited but not yet run.
        select("Experiment", options, value, about, move |name| {
            study.app.is_new_place.set_value(true);
            choose(name);
        })
    };
    list.into_any()
}

fn starter(study: StudyLink, size: Signal<String>, action: Signal<String>) -> AnyView {
    let is_running = Memo::new(move |_| study.board.get().is_some_and(|board| board.is_running));
    let is_wrong = move || action.with(String::is_empty);
    let press = move |_| {
        let asked = study.app.keys.with_untracked(|keys| keys.get("workers")?.parse().ok());
        let workers = asked.unwrap_or(window().navigator().hardware_concurrency() as usize);
        keep_storage();
        study.order(if is_running.get() { Order::Cancel } else { Order::Run(workers) });
    };
    let caption = move || match (is_running.get(), is_wrong()) {
        (true, _) => "Cancel".to_owned(),
        (_, true) => "Run".to_owned(),
        _ => action.get(),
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
