//! The panel in which a rule or a crossover is written and run.

mod editor;
mod trial;
mod unsent;

use leptos::prelude::*;

use crate::parts::dialog::dialog;
use crate::parts::patch::drawn;
use crate::state::{App, app};
use packscope::base::Pairs;
use packscope::code::{self, Function};
use packscope::methods;
use packscope::picture::tag;

const HELP: &str = "Python's syntax, without while, import or classes. Ctrl+Enter runs it, and Esc then Tab leaves the editor.";

/// The function that the scenario wants from the user, if any.
pub fn wanted(app: App) -> Memo<Option<Function>> {
    Memo::new(move |_| app.draft.with(methods::wanted_function))
}

/// The panel on its own, for as long as the scenario has code.
pub fn aside() -> AnyView {
    let wanted = wanted(app());
    (move || wanted.get().map(|function| view! { <aside class="side panel coding" aria-label="Your code">{panel(function)}</aside> })).into_any()
}

pub fn panel(function: Function) -> AnyView {
    let app = app();
    let source = move |pairs: &Pairs| {
        let first = code::examples(function).next().map(|example| example.value);
        let value = pairs.get(code::KEY).filter(|value| !value.is_empty()).or(first);
        code::source(value.unwrap_or_default()).unwrap_or_default()
    };
    let given = Memo::new(move |_| app.draft.with(source));
    // What a reload would open: code that is refused does not reach the address.
    let addressed =
        Memo::new(move |earlier: Option<&String>| match (app.player.loaded.get(), earlier) {
            (Some(loaded), _)
                if loaded.link.get("solver") == app.draft.read_untracked().get("solver") =>
            {
                source(&loaded.link)
            }
            (Some(_), Some(earlier)) => earlier.clone(),
            _ => given.get_untracked(),
        });
    let text = RwSignal::new(unsent::recall(&given.get_untracked()));
    Effect::new(move || {
        if given.get() != text.get_untracked() {
            text.set(unsent::recall(&given.get_untracked()));
        }
    });
    Effect::new(move |earlier: Option<String>| {
        let base = addressed.get();
        // Once the text is in the address, it is no longer an edit of the code before.
        earlier
            .filter(|earlier| *earlier != base && unsent::recall(earlier) == base)
            .inspect(|earlier| unsent::keep(earlier, earlier));
        base
    });
    Effect::new(move |is_edit: Option<()>| {
        let typed = text.get();
        let is_recalled =
            || untrack(|| given.get() != addressed.get() && typed == unsent::recall(&given.get()));
        if is_edit.is_some() && !is_recalled() {
            unsent::keep(&addressed.get_untracked(), &typed);
        }
    });
    let run = Callback::new(move |()| {
        let last = if function == Function::Choose { u64::MAX } else { 1 };
        app.set_draft_at(app.draft.get_untracked().with(code::KEY, text.get_untracked()), last);
    });
    let fault = Memo::new(move |_| {
        let refusal = app.player.refusal.get().map(|(error, _)| error);
        refusal
            .filter(|error| error.key() == Some(code::KEY))
            .or_else(|| app.player.frame(0)?.fault.clone())
    });
    let pick = move |event: web_sys::Event| {
        if let Ok(source) = code::source(&event_target_value(&event)) {
            text.set(source);
            run.run(());
        }
    };
    let option = move |example: &'static code::Example| {
        view! { <option value=example.value prop:selected=move || text.with(|text| text == example.source)>{example.title}</option> }
    };
    let is_own =
        move || text.with(|text| code::examples(function).all(|example| example.source != text));
    let is_changed = move || text.get() != given.get();
    let call = drawn(move || {
        let values =
            app.player.frame(0).map(|frame| frame.caption.values.clone()).unwrap_or_default();
        values
            .iter()
            .flat_map(|(name, value)| [tag("dt", "").saying(name), tag("dd", "").saying(value)])
            .collect()
    });
    let run_first = move |_| {
        if untrack(is_changed) {
            run.run(())
        }
    };
    view! {
        <div class="row">
            <button class:primary=is_changed on:click=move |_| run.run(())>"Run my code"</button>
            {(function == Function::Choose).then(|| view! { <span on:click=run_first>{dialog("How good is mine?", "", trial::body)}</span> })}
            <select aria-label="Example" on:change=pick>
                <option disabled prop:selected=is_own>"Examples…"</option>
                {code::examples(function).map(option).collect_view()}
            </select>
        </div>
        {editor::view(text, Signal::derive(move || fault.get()?.line()), run)}
        <p class="complaint" role="alert" hidden=move || fault.get().is_none()>{move || fault.get().map(|error| format!("✕ {error}"))}</p>
        <small>{HELP}</small>
        <h3>"The latest call"</h3>
        <dl class="call" tabindex="0" node_ref=call />
    }
    .into_any()
}
