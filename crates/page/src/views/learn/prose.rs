//! A lesson's text. It only ever becomes text nodes.

use std::sync::Arc;

use leptos::prelude::*;
use packscope::place::Action;

use super::question::{self, Setting};
use crate::parts::patch::drawn;
use crate::state::app;
use packscope::course::{Asks, Block, Lesson, Span, Style};
use packscope::scene::words::counted;

#[derive(Clone, Copy)]
pub struct Prose {
    pub lesson: StoredValue<Arc<Lesson>>,
    pub setting: Setting,
}

impl Prose {
    pub fn blocks(self, blocks: &[Block]) -> AnyView {
        blocks.iter().map(|block| self.block(block)).collect_view().into_any()
    }

    /// "Question 2 (3 points)"
    fn heading(self, part: usize) -> String {
        let lesson = self.lesson.read_value();
        let points = lesson
            .has_points
            .then(|| format!(" ({})", counted(lesson.parts[part].points, "point")));
        format!("Question {}{}", part + 1, points.unwrap_or_default())
    }

    /// A line for each exercise of a page, from 1, with its number and its points.
    pub fn exercises(self, page: usize) -> AnyView {
        let lesson = self.lesson.get_value();
        let own = lesson
            .parts
            .iter()
            .enumerate()
            .filter(|(_, part)| part.page == page && matches!(part.asks, Asks::Exercise(_)));
        own.map(|(part, _)| view! { <p><b>{self.heading(part)}</b>" is an exercise."</p> })
            .collect_view()
            .into_any()
    }

    fn block(self, block: &Block) -> AnyView {
        let defined = RwSignal::new(None);
        let spans = move |spans: &[Span]| {
            spans.iter().map(|one| span(one, defined)).collect_view().into_any()
        };
        let own = match block {
            Block::Paragraph(words) => view! { <p>{spans(words)}</p> }.into_any(),
            Block::Heading(words) => view! { <p class="heading">{spans(words)}</p> }.into_any(),
            Block::Code(code) => view! { <p class="verbatim">{code.clone()}</p> }.into_any(),
            Block::List(start, items) => {
                let items =
                    items.iter().map(|item| view! { <li>{self.blocks(item)}</li> }).collect_view();
                match start {
                    Some(start) => view! { <ol start=*start>{items}</ol> }.into_any(),
                    None => view! { <ul>{items}</ul> }.into_any(),
                }
            }
            Block::Table(rows) => {
                let cell = |row: usize, cell: &[Span]| match row {
                    0 => view! { <th scope="col">{spans(cell)}</th> }.into_any(),
                    _ => view! { <td>{spans(cell)}</td> }.into_any(),
                };
                let rows = rows.iter().enumerate().map(|(row, cells)| view! { <tr>{cells.iter().map(|own| cell(row, own)).collect_view()}</tr> });
                view! { <div class="wide" tabindex="0" role="group" aria-label="Table"><table>{rows.collect_view()}</table></div> }.into_any()
            }
            Block::Question(asked) => {
                let lead =
                    asked.part.map_or("Predict.".to_owned(), |part| self.heading(part) + ".");
                let choices = asked
                    .choices()
                    .iter()
                    .map(|choice| choice.spans.iter().map(label).collect_view().into_any());
                view! {
                    <div class="question"><b>{lead}" "</b>{self.blocks(&asked.prose)}</div>
                    {question::form(asked, choices.collect(), self.setting)}
                }
                .into_any()
            }
        };
        let definition = move || {
            defined.get().map(|text: String| view! { <p class="definition" role="note">{text}</p> })
        };
        (own, definition).into_any()
    }
}

/// A span on a button, which cannot hold a link.
fn label(own: &Span) -> AnyView {
    match own.style {
        Style::Term(_) | Style::Scenario(_) | Style::Web(_) => own.text.clone().into_any(),
        _ => span(own, RwSignal::new(None)),
    }
}

/// `defined` is the definition that is open under the span's block.
fn span(span: &Span, defined: RwSignal<Option<String>>) -> AnyView {
    let (app, text) = (app(), span.text.clone());
    match span.style.clone() {
        Style::Plain => text.into_any(),
        Style::Strong => view! { <strong>{text}</strong> }.into_any(),
        Style::Emphasis => view! { <em>{text}</em> }.into_any(),
        Style::Code => view! { <code>{text}</code> }.into_any(),
        Style::Formula(mathml) => {
            view! { <span class="formula-text" node_ref=drawn(move || vec![mathml.clone()]) /> }
                .into_any()
        }
        Style::Web(address) => {
            view! { <a href=address target="_blank" rel="noreferrer">{text}</a> }.into_any()
        }
        Style::Scenario(pairs) => {
            view! { <button class="link" on:click=move |_| app.act(Action::Follow(pairs.clone()))>{text}</button> }.into_any()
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
