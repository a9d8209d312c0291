//! A sentence whose names for things light them in the picture.

use leptos::prelude::*;

use super::patch::drawn;
use packscope::picture::{Tag, tag};
use packscope::scene::{Mention, Sentence, Span};

/// Plain text serves too, and names nothing.
pub fn view<T: Clone + Into<Sentence> + Send + Sync + 'static>(text: Memo<T>) -> AnyView {
    let spans = move || text.get().into().spans().iter().map(span).collect();
    view! { <p class="words" aria-live="polite" node_ref=drawn(spans) /> }.into_any()
}

fn span(Span { words, about }: &Span) -> Tag {
    let span = match about {
        Some(Mention::Item(item)) => tag("span", "named").with("data-item", &item.index()),
        Some(Mention::Group(_, name)) => tag("span", "named").with("data-name", name),
        None => tag("span", ""),
    };
    span.saying(words)
}
