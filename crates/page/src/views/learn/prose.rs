//! A lesson's text. It only ever becomes text nodes.

use leptos::prelude::*;
use packscope::place::{Action, Progress};

use crate::state::app;
use packscope::course::{Block, BlockKind, Span, Style};

pub fn blocks(blocks: &[Block]) -> AnyView {
    blocks.iter().map(block).collect_view().into_any()
}

fn block(block: &Block) -> AnyView {
    let defined = RwSignal::new(None);
    let spans = block.spans.iter().map(|one| span(one, defined)).collect_view();
    let (class, lead) = match block.kind {
        BlockKind::Paragraph => ("", ""),
        BlockKind::Heading => ("heading", ""),
        BlockKind::Question => ("question", "Predict. "),
        BlockKind::ListItem => ("listed", ""),
        BlockKind::Code => ("verbatim", ""),
    };
    view! {
        <p class=class><b>{lead}</b>{spans}</p>
        <p class="definition" role="note" hidden=move || defined.with(Option::is_none)>{defined}</p>
    }
    .into_any()
}

/// `defined` is the definition that is open under the span's block.
fn span(span: &Span, defined: RwSignal<Option<String>>) -> AnyView {
    let (app, text) = (app(), span.text.clone());
    match span.style.clone() {
        Style::Plain => text.into_any(),
        Style::Strong => view! { <strong>{text}</strong> }.into_any(),
        Style::Emphasis => view! { <em>{text}</em> }.into_any(),
        Style::Code => view! { <code>{text}</code> }.into_any(),
        Style::Web(address) => {
            view! { <a href=address target="_blank" rel="noreferrer">{text}</a> }.into_any()
        }
        Style::Scenario(pairs) => {
            let progress = untrack(|| {
                app.with_work(|work, place| {
                    work.progress_behind(&pairs).filter(|_| place.reading().is_none())
                })
            });
            let note = progress.map(|progress| match progress {
                Progress::Done => "✓ done".to_owned(),
                Progress::Page(page) => format!("at page {page}"),
            });
            view! {
                <button class="link" on:click=move |_| app.act(Action::Follow(pairs.clone()))>{text}</button>
                {note.map(|note| view! { <span class="progress">{note}</span> })}
            }
            .into_any()
        }
        Style::Term(definition) => {
            let definition = StoredValue::new(Some(definition));
            let is_open = move || defined.get() == definition.get_value();
            let toggle = move |_| defined.set(definition.get_value().filter(|_| !is_open()));
            view! { <button class="link term" aria-expanded=move || is_open().to_string() on:click=toggle>{text}</button> }
                .into_any()
        }
    }
}
