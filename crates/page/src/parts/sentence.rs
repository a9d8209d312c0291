//! A sentence whose names for things light them in the picture.

use leptos::prelude::*;

use super::patch::drawn;
use packscope::picture::{Tag, tag};

pub fn view(text: Memo<String>) -> AnyView {
    view! { <p class="words" aria-live="polite" node_ref=drawn(move || spans(&text.read())) /> }
        .into_any()
}

/// Marks "item 7" and "VM 7", and "bin A3" and the like.
fn spans(text: &str) -> Vec<Tag> {
    let (mut spans, mut plain, mut words) =
        (Vec::new(), String::new(), text.split_inclusive(' ').peekable());
    while let Some(word) = words.next() {
        let next = words.peek().copied().unwrap_or_default();
        let name = next.trim_end_matches(|c: char| !c.is_ascii_alphanumeric());
        let number = name.trim_start_matches(['A', 'B']).parse::<u32>().ok();
        let mark = match (word.to_ascii_lowercase().as_str(), number) {
            ("item " | "vm ", Some(number @ 1..)) => {
                tag("span", "named").with("data-item", &(number - 1))
            }
            ("bin " | "block " | "server " | "island ", Some(_)) => {
                tag("span", "named").with("data-name", &name)
            }
            _ => {
                plain += word;
                continue;
            }
        };
        spans.extend([tag("span", "").saying(&plain), mark.saying(&format_args!("{word}{name}"))]);
        next[name.len()..].clone_into(&mut plain);
        words.next();
    }
    spans.push(tag("span", "").saying(&plain));
    spans
}
