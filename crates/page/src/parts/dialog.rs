//! What stays out of the way until it is asked for.

use leptos::html::{Details, Dialog};
use leptos::prelude::*;
use wasm_bindgen::JsCast;

/// A button that opens a dialog, whose body is built each time it opens.
pub fn dialog(
    title: &'static str,
    class: &'static str,
    body: impl Fn() -> AnyView + Send + 'static,
) -> AnyView {
    opener(title, class, Box::new(body))
}

fn opener(
    title: &'static str,
    class: &'static str,
    body: Box<dyn Fn() -> AnyView + Send>,
) -> AnyView {
    let node = NodeRef::<Dialog>::new();
    let is_open = RwSignal::new(false);
    let open = move |_| {
        is_open.set(true);
        node.get().map(|dialog| dialog.show_modal());
    };
    view! {
        <button class=class aria-haspopup="dialog" on:click=open>{title}</button>
        <dialog node_ref=node aria-label=title on:close=move |_: web_sys::Event| is_open.set(false)>
            <div class="dialog-head">
                <h2>{title}</h2>
                <button on:click=move |_| node.get().iter().for_each(|dialog| dialog.close())>"Close"</button>
            </div>
            {move || is_open.get().then(&body)}
        </dialog>
    }.into_any()
}

/// A button whose panel lies over the page. `body` is told whether that is open. A press elsewhere,
/// or Esc, closes it.
pub fn fold(
    class: &str,
    summary: Signal<String>,
    body: impl FnOnce(Signal<bool>) -> AnyView,
) -> AnyView {
    let (node, is_open) = (NodeRef::<Details>::new(), RwSignal::new(false));
    // Closing may move the page, so it waits until the press has reached what it was aimed at.
    let is_left = StoredValue::new(false);
    let outside = window_event_listener(leptos::ev::pointerdown, move |event| {
        let target = event.target().and_then(|target| target.dyn_into::<web_sys::Node>().ok());
        is_left.set_value(
            node.get_untracked().is_some_and(|fold| fold.open() && !fold.contains(target.as_ref())),
        );
    });
    let pressed = window_event_listener(leptos::ev::click, move |_| {
        if is_left.try_update_value(std::mem::take) == Some(true) {
            node.get_untracked().inspect(|fold| fold.set_open(false));
        }
    });
    on_cleanup(move || [outside, pressed].into_iter().for_each(WindowListenerHandle::remove));
    let escape = move |event: web_sys::KeyboardEvent| {
        if let Some(fold) =
            node.get_untracked().filter(|fold| fold.open() && event.key() == "Escape")
        {
            event.prevent_default();
            fold.set_open(false);
            fold.first_element_child()
                .map(|summary| summary.unchecked_into::<web_sys::HtmlElement>().focus());
        }
    };
    view! {
        <details class=format!("fold {class}") node_ref=node on:keydown=escape
            on:toggle=move |_: web_sys::Event| is_open.set(node.get_untracked().is_some_and(|fold| fold.open()))>
            <summary><span>{summary}</span></summary>
            <div class="fold-body panel">{body(is_open.into())}</div>
        </details>
    }
    .into_any()
}

pub fn close_folds() {
    while let Ok(Some(fold)) = document().query_selector(".fold[open]") {
        fold.unchecked_into::<web_sys::HtmlDetailsElement>().set_open(false);
    }
}
