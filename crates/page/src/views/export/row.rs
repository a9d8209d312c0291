use leptos::prelude::*;

/// A button's caption, and what it does.
pub type Action = (&'static str, Box<dyn Fn()>);

/// One thing to export, with a button for each format.
pub fn row(title: String, help: &'static str, actions: Vec<Action>) -> AnyView {
    let button = |(caption, act): Action| {
        view! { <button aria-label=format!("{title} as {caption}") on:click=move |_| act()>{caption}</button> }
    };
    let buttons = actions.into_iter().map(button).collect_view();
    view! { <div class="export-row"><p>{title}<small>{help}</small></p>{buttons}</div> }.into_any()
}
