//! The panel in which a rule or a crossover is written and run.

mod editor;
mod trial;

use leptos::prelude::*;

use crate::parts::dialog::dialog;
use crate::parts::patch::drawn;
use crate::state::{app, study_link};
use packscope::code::{self, Function};
use packscope::methods::lanes;

use packscope::picture::tag;
use packscope::place::{Action, Editor};

/// Code is much slower than a built-in operator, so its race has fewer seeds than a study.
const RACE_SEEDS: u64 = 12;
const HELP: &str = "Python's syntax, without while, import or classes. Ctrl+Enter runs it, and Esc then Tab leaves the editor.";

/// The panel on its own, for as long as the scenario has code.
pub fn aside() -> AnyView {
    let has_code = app().select(|place| place.stage.draft.function().is_some());
    (move || has_code.get().then(|| view! { <aside class="side panel coding" aria-label="Your code">{untrack(panel)}</aside> })).into_any()
}

pub fn panel() -> AnyView {
    let function = app().select(|place| place.stage.draft.function());
    (move || function.get().map(|function| untrack(|| panel_for(function)))).into_any()
}

fn panel_for(function: Function) -> AnyView {
    let app = app();
    let opened = app.select(Editor::of);
    let given = Memo::new(move |_| opened.get().map(|editor| editor.running).unwrap_or_default());
    // This tab's text. What another tab types is kept beside it, and does not change it.
    let kept = move || {
        untrack(|| app.with_work(|work, place| work.editor_text(place))).unwrap_or_default()
    };
    let text = RwSignal::new(kept());
    Effect::new(move || {
        if opened.with(Option::is_some) {
            text.set(kept());
        }
    });
    let typed = Callback::new(move |new: String| {
        app.act(Action::TypeCode(text.get_untracked(), new.clone()));
        text.set(new);
    });
    let run_code = move |source: String| {
        app.act(Action::RunCode(source.clone()));
        text.set(source);
    };
    let run = Callback::new(move |()| run_code(text.get_untracked()));
    let other =
        Memo::new(move |_| app.with_work(|work, place| work.other_code(place, &text.read())));
    let fault = Memo::new(move |_| {
        let refusal = app.player.refusal.get().map(|refusal| refusal.error);
        refusal
            .filter(|error| error.key() == Some(code::KEY))
            .or_else(|| app.player.frame(0)?.fault.clone())
    });
    let pick = move |event: web_sys::Event| {
        if let Ok(source) = code::source(&event_target_value(&event)) {
            run_code(source);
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
    let (study, is_racing) = (study_link(), RwSignal::new(false));
    let race = move |_| {
        if untrack(is_changed) {
            run.run(());
        }
        is_racing.set(true);
    };
    // The race waits until the code has run, and does not start if it fails.
    Effect::new(move || {
        if is_racing.get()
            && !app.is_loading()
            && (app.player.digest.with(Option::is_some) || fault.with(Option::is_some))
        {
            is_racing.set(false);
            if fault.with_untracked(Option::is_none) {
                untrack(|| {
                    study
                        .test_lanes(|lanes| lanes::built_in_rivals(&lanes[0], function), RACE_SEEDS)
                });
            }
        }
    });
    let run_first = move |_| {
        if untrack(is_changed) {
            run.run(())
        }
    };
    view! {
        <div class="row">
            <button class:primary=is_changed on:click=move |_| run.run(())>"Run my code"</button>
            {matches!(function, Function::Choose | Function::Place).then(|| view! { <span on:click=run_first>{dialog("How good is mine?", "", trial::body)}</span> })}
            {matches!(function, Function::Cross | Function::Mutate).then(|| view! { <button on:click=race>"How good is mine?"</button> })}
            <select aria-label="Example" on:change=pick>
                <option disabled prop:selected=is_own>"Examples…"</option>
                {code::examples(function).map(option).collect_view()}
            </select>
        </div>
        {editor::view(text.into(), typed, Signal::derive(move || fault.get()?.line()), run)}
        <p class="kept" hidden=move || !is_changed() && other.with(Option::is_none)>
            <span hidden=move || !is_changed()>"These changes have not been run yet."</span>
            <button class="link" hidden=move || !is_changed() on:click=move |_| typed.run(given.get())>"Discard them"</button>
            <button class="link" hidden=move || other.with(Option::is_none) on:click=move |_| other.get().into_iter().for_each(run_code)>
                "Bring back my other code"
            </button>
        </p>
        <p class="complaint" role="alert" hidden=move || fault.get().is_none()>{move || fault.get().map(|error| format!("✕ {error}"))}</p>
        <small>{HELP}</small>
        <h3>"The latest call"</h3>
        <dl class="call" tabindex="0" node_ref=call />
    }
    .into_any()
}
