//! The gallery and the cards of the lessons. `index.html` holds both, so here they are only put in
//! their place.

use leptos::prelude::*;
use packscope::base::Pairs;
use packscope::place::{Action, Progress, Screen};
use web_sys::{Element, HtmlInputElement};

use crate::browser::attribute_at;
use crate::parts::chooser::listed;
use crate::state::{App, app, open_file};

/// The gallery's element, which is in the document only while it is shown.
#[derive(Clone, Copy)]
pub struct Front(StoredValue<Option<Element>, LocalStorage>);

impl Front {
    /// Takes over from what stood in for the page's program.
    pub fn take(app: App) -> Self {
        let [header, waiting, gallery] =
            ["first-header", "waiting", "gallery"].map(|id| document().get_element_by_id(id));
        header.iter().chain(&waiting).for_each(Element::remove);
        if app.place.read_untracked().screen() != Screen::Gallery {
            gallery.iter().for_each(Element::remove);
        }
        Self(StoredValue::new_local(gallery))
    }

    pub fn view(self) -> AnyView {
        let (app, file, node) = (app(), open_file(), NodeRef::<leptos::html::Div>::new());
        let take = move |input: &HtmlInputElement| {
            let files = listed(input.files());
            input.set_value("");
            if !files.is_empty() {
                app.act(Action::Show(Screen::Explore));
                file.take(files);
            }
        };
        Effect::new(move || {
            let (Some(node), Some(gallery)) = (node.get(), self.0.get_value()) else { return };
            node.append_child(&gallery).ok();
            // A file may have been chosen while the program was on its way.
            let input = gallery.query_selector("[type=file]").ok().flatten();
            input.inspect(|input| untrack(|| take(wasm_bindgen::JsCast::unchecked_ref(input))));
        });
        on_cleanup(move || {
            self.0.get_value().inspect(Element::remove);
            window().scroll_to_with_x_and_y(0.0, 0.0);
        });
        view! { <div node_ref=node on:change=move |event| take(&event_target(&event)) /> }
            .into_any()
    }
}

pub fn lessons() -> AnyView {
    let (app, node) = (app(), NodeRef::<leptos::html::Div>::new());
    let link = |key: String| Pairs::default().with("lesson", key);
    Effect::new(move || {
        let (Some(node), Some(cards)) = (node.get(), document().get_element_by_id("lesson-cards"))
        else {
            return;
        };
        node.set_inner_html(&cards.inner_html());
        for card in std::iter::successors(node.first_element_child(), Element::next_element_sibling)
        {
            let own = link(card.get_attribute("data-lesson").unwrap_or_default());
            let note = match untrack(|| app.with_work(|work, _| work.progress_behind(&own))) {
                Some(Progress::Done) => "✓ done".to_owned(),
                Some(Progress::Page(page)) => format!("at page {page}"),
                None => continue,
            };
            card.insert_adjacent_html(
                "beforeend",
                &format!("<span class=\"progress\">{note}</span>"),
            )
            .ok();
        }
    });
    let open = move |event: web_sys::MouseEvent| {
        attribute_at(&event, "data-lesson")
            .into_iter()
            .for_each(|key| app.act(Action::Follow(link(key))));
    };
    view! {
        <h2>"Lessons"</h2>
        <p>"A path from First Fit to today's research, about five minutes a step. You predict, the real solver answers, and each lesson ends in an exercise."</p>
        <div class="cards" node_ref=node on:click=open />
        <button class="link" data-lesson="glossary" on:click=open>"Glossary"</button>
    }
    .into_any()
}
