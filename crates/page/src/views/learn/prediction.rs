//! The reader's prediction: typed, chosen, or pointed at on the stage.

use crate::state::app;
use leptos::prelude::*;
use packscope::place::Action;

use packscope::course::Choice;

/// `is_settled` once the solver has been asked. A page without a run to ask settles a choice at once.
pub fn form(choices: Vec<Choice>, said: Memo<String>, is_settled: Signal<bool>) -> AnyView {
    let app = app();
    let choose = move |Choice { text, .. }: Choice| {
        let own = StoredValue::new(text.clone());
        view! {
            <button aria-pressed=move || (said.get() == own.get_value()).to_string() disabled=is_settled
                on:click=move |_| app.act(Action::Predict(own.get_value()))>{text}</button>
        }
    };
    match choices.is_empty() {
        false => view! { <div class="row choices" role="group" aria-label="Your prediction">{choices.into_iter().map(choose).collect_view()}</div> }.into_any(),
        true => view! {
            <input type="text" aria-label="Your prediction" placeholder="Type your prediction, or press a bin" autocomplete="off"
                disabled=is_settled prop:value=said on:input=move |event| app.act(Action::Predict(event_target_value(&event))) />
        }
        .into_any(),
    }
}

/// The prediction, to stand beside what happened.
pub fn outcome(choices: &[Choice], said: &str) -> Option<AnyView> {
    let right = choices
        .iter()
        .find(|choice| choice.is_right)
        .filter(|_| choices.iter().any(|choice| choice.text == said));
    let is_right =
        right.map(|_| choices.iter().any(|choice| choice.is_right && choice.text == said));
    let text = match (right, is_right) {
        _ if said.trim().is_empty() => return None,
        (_, Some(true)) => format!("✓ You predicted “{said}”, and so it is."),
        (Some(right), _) => format!("✕ You predicted “{said}”, but it is “{}”.", right.text),
        _ => format!("You predicted “{said}”. What happened:"),
    };
    Some(view! { <p class="predicted badge" class:good=is_right == Some(true) class:bad=is_right == Some(false)>{text}</p> }.into_any())
}
