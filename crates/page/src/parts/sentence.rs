//! A sentence whose names for things light them in the picture, and whose terms open the glossary.

use leptos::prelude::*;

use super::patch::drawn;
use crate::browser::attribute_at;
use crate::state::app;
use packscope::course;
use packscope::picture::{Tag, tag};
use packscope::scene::{Mention, Sentence, Span};

/// Every caption has these, and the picture explains them.
const TOO_COMMON: [&str; 2] = ["bin", "vm"];

/// Plain text serves too, and names nothing.
pub fn view<T: Clone + Into<Sentence> + Send + Sync + 'static>(text: Memo<T>) -> AnyView {
    let (player, defined) = (app().player, RwSignal::new(None::<String>));
    let spans = move || {
        let mut terms =
            Vec::from_iter(course::terms().filter(|term| !TOO_COMMON.contains(&term.as_str())));
        text.get().into().spans().iter().map(|one| span(one, &mut terms)).collect()
    };
    // The style sheet shrinks a long sentence, since the room for it is fixed.
    let letters = move || format!("--letters:{}", text.get().into().to_string().len());
    let define = move |event: web_sys::MouseEvent| {
        let Some(term) = attribute_at(&event, "data-term") else { return };
        player.pause();
        defined
            .update(|old| *old = course::definition(&term).filter(|new| Some(new) != old.as_ref()));
    };
    Effect::new(move || text.with(|_| defined.set(None)));
    let definition = move || {
        Some(view! {
            <p class="definition" role="note">{defined.get()?}" "<button class="link" on:click=move |_| defined.set(None)>"Got it"</button></p>
        })
    };
    view! { <p class="words" aria-live="polite" tabindex="0" style=letters node_ref=drawn(spans) on:click=define />{definition} }.into_any()
}

/// Each of the `terms` is marked only the first time that it is used.
fn span(Span { words, about }: &Span, terms: &mut Vec<String>) -> Tag {
    match about {
        Some(Mention::Item(item)) => {
            tag("span", "named").with("data-item", &item.index()).saying(words)
        }
        Some(Mention::Group(_, name)) => tag("span", "named").with("data-name", name).saying(words),
        None => {
            let (mut span, mut rest) = (tag("span", ""), words.as_str());
            while let Some((start, end, nth)) = first_term(rest, terms) {
                let term = tag("button", "link term").with("data-term", &terms.remove(nth));
                span = span.saying(&&rest[..start]).and(term.saying(&&rest[start..end]));
                rest = &rest[end..];
            }
            span.saying(&rest)
        }
    }
}

/// Where the first term or its plural starts and ends, and which of them it is.
fn first_term(text: &str, terms: &[String]) -> Option<(usize, usize, usize)> {
    let lower = text.to_ascii_lowercase();
    let find = |(nth, term): (usize, &String)| {
        lower.match_indices(term.as_str()).find_map(|(start, _)| {
            let end = start + term.len();
            let end = end + usize::from(lower[end..].starts_with('s'));
            let is_whole = !lower[..start].ends_with(char::is_alphabetic)
                && !lower[end..].starts_with(char::is_alphabetic);
            is_whole.then_some((start, end, nth))
        })
    };
    terms.iter().enumerate().filter_map(find).min()
}
