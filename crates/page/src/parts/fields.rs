//! Form fields, drawn from the parameter tables.

use std::sync::atomic::{AtomicUsize, Ordering};

use leptos::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};

use crate::browser::fresh_seed;
use packscope::base::{Error, Kind, Pairs, Param, Value};
use packscope::code;

/// Where a set of fields reads its values and errors, and sends its edits.
#[derive(Clone, Copy)]
pub struct Form {
    pub values: Signal<Pairs>,
    pub error: Signal<Option<Error>>,
    /// Takes a key and its new text.
    pub edit: Callback<(&'static str, String)>,
}

/// An id that no other element has.
pub fn fresh_id() -> String {
    static NEXT: AtomicUsize = AtomicUsize::new(0);
    format!("field-{}", NEXT.fetch_add(1, Ordering::Relaxed))
}

/// A labelled list of `(value, title)`, with a line of help under it.
pub fn select(
    label: &'static str,
    options: Vec<(String, String)>,
    value: Signal<String>,
    help: Signal<String>,
    choose: impl Fn(String) + 'static,
) -> AnyView {
    let (id, help_id) = (fresh_id(), fresh_id());
    let option = move |(name, title): (String, String)| {
        let own = name.clone();
        view! { <option value=name prop:selected=move || value.with(|value| *value == own)>{title}</option> }
    };
    view! {
        <div class="field">
            <label for=id.clone()>{label}</label>
            <select id=id aria-describedby=help_id.clone() on:change=move |event| choose(event_target_value(&event))>
                {options.into_iter().map(option).collect_view()}
            </select>
            <small id=help_id>{help}</small>
        </div>
    }
    .into_any()
}

impl Form {
    /// The fields of a table, with its advanced ones folded away unless one of them is wrong.
    pub fn table(self, params: &[Param], folded: &'static str) -> AnyView {
        let (advanced, plain): (Vec<Param>, Vec<Param>) =
            params.iter().partition(|param| param.advanced);
        let keys: Vec<&str> = advanced.iter().map(|param| param.key).collect();
        let is_wrong = move || keys.iter().any(|key| self.complaint(key).is_some());
        let is_open =
            Memo::new(move |was_open: Option<&bool>| is_wrong() || was_open == Some(&true));
        let fields = move |params: Vec<Param>| {
            params.into_iter().map(|param| self.field(param)).collect_view()
        };
        let fold = (!advanced.is_empty()).then(|| {
            view! { <details open=is_open><summary>{folded}</summary>{fields(advanced)}</details> }
        });
        (fields(plain), fold).into_any()
    }

    /// What is wrong with the value of `key`, as a sentence.
    pub fn complaint(self, key: &str) -> Option<String> {
        let error = self.error.get().filter(|error| error.key() == Some(key))?;
        let mut letters = error.message().chars();
        Some(format!("{}{}.", letters.next()?.to_ascii_uppercase(), letters.as_str()))
    }

    pub fn field(self, param: Param) -> AnyView {
        let key = param.key;
        let value = Memo::new(move |_| {
            self.values.with(|values| values.get(key).unwrap_or(param.default).to_owned())
        });
        let edit = move |text: String| self.edit.run((key, text));
        let complaint = Memo::new(move |_| self.complaint(key));
        let (id, help_id) = (fresh_id(), fresh_id());
        let control = match param.kind {
            Kind::Choice(choices) => {
                let options = choices().iter().map(|one| (one.name.to_owned(), one.title.to_owned())).collect();
                let help = Signal::derive(move || complaint.get().unwrap_or_else(|| param.help.to_owned()));
                return select(param.label, options, value.into(), help, edit);
            }
            Kind::Switch => view! {
                <input id=id.clone() type="checkbox" aria-describedby=help_id.clone()
                    prop:checked=move || self.values.with(|values| param.read(values) == Ok(Value::Switch(true)))
                    on:change=move |event| edit(if event_target_checked(&event) { "on" } else { "off" }.to_owned()) />
            }
            .into_any(),
            Kind::Code => view! {
                <textarea id=id.clone() class="source" rows="8" wrap="off" spellcheck="false" aria-describedby=help_id.clone()
                    prop:value=move || code::source(&value.get()).unwrap_or_default() on:change=move |event| edit(event_target_value(&event)) />
            }
            .into_any(),
            _ => view! {
                <input id=id.clone() type="text" autocomplete="off" spellcheck="false" aria-describedby=help_id.clone()
                    aria-invalid=move || complaint.with(Option::is_some).to_string()
                    prop:value=value on:input=move |event| edit(event_target_value(&event)) />
            }
            .into_any(),
        };
        let another = key.ends_with("seed").then(|| {
            view! { <button title="Draw another at random" on:click=move |_| edit(fresh_seed().to_string())>"New"</button> }
        });
        view! {
            <div class="field" class:inline=!matches!(param.kind, Kind::Code) && key != "stock">
                <label for=id>{param.label}</label>
                <span class="control">{another}{control}</span>
                <small id=help_id class:complaint=move || complaint.with(Option::is_some)>
                    {move || complaint.get().unwrap_or_else(|| param.help.to_owned())}
                </small>
            </div>
        }
        .into_any()
    }
}

/// A text that cannot be changed, with a button that copies it.
pub fn copyable(label: &'static str, text: Signal<String>) -> AnyView {
    let (id, outcome) = (fresh_id(), RwSignal::new(""));
    Effect::new(move || text.with(|_| outcome.set("")));
    let copy = move |_| {
        let clipboard = window().navigator().clipboard();
        spawn_local(async move {
            // A page that is not served securely has no clipboard.
            let is_copied = !clipboard.is_undefined()
                && JsFuture::from(clipboard.write_text(&text.get_untracked())).await.is_ok();
            outcome.try_set(if is_copied {
                "Copied."
            } else {
                "The browser refused. Select the text, and copy it."
            });
        });
    };
    view! {
        <div class="field copyable">
            <label for=id.clone()>{label}</label>
            <input id=id type="text" readonly prop:value=text
                on:focus={|event| event_target::<web_sys::HtmlInputElement>(&event).select()} />
            <button aria-label=format!("Copy: {label}") on:click=copy>"Copy"</button>
            <small role="status">{outcome}</small>
        </div>
    }
    .into_any()
}

/// A labelled line of text with its button. Enter does the same. `is_edited` is kept true while the
/// text has not been submitted.
pub fn entry(
    label: &'static str,
    button: &'static str,
    value: Signal<String>,
    is_edited: RwSignal<bool>,
    submit: impl Fn(String) + 'static,
) -> AnyView {
    let node = NodeRef::<leptos::html::Input>::new();
    let send = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        is_edited.set(false);
        node.get()
            .map(|input| input.value())
            .filter(|text| !text.trim().is_empty())
            .into_iter()
            .for_each(&submit);
    };
    view! {
        <form class="row entry" on:submit=send>
            <label>{label}<input type="text" autocomplete="off" spellcheck="false" node_ref=node prop:value=value
                on:input=move |event| is_edited.set(event_target_value(&event) != value.get()) /></label>
            <button class="primary">{button}</button>
        </form>
    }
    .into_any()
}
