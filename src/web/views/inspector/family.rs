//! Beyond one birth: its parents, its ancestors, and the children it might have been.

use std::sync::Arc;

use leptos::prelude::*;

use super::board;
use crate::evolution::{Birth, Member};
use crate::run::protocol::{Ancestor, Request};
use crate::run::story::Story;
use crate::web::app::App;
use crate::web::drawing::drawn;
use crate::web::views::population::{figures, inspect};

pub fn parents(app: App, story: &Story) -> impl IntoView + use<> {
    let button = |(part, member): &(String, Member)| {
        let birth = member.birth;
        view! { <button on:click=move |_| inspect(app, birth)>{part.clone()}</button> }
    };
    let buttons = story.parents.iter().map(button).collect_view();
    (!story.parents.is_empty()).then(
        || view! { <p class="parents"><span class="quiet">"Follow back:"</span>{buttons}</p> },
    )
}

pub fn what_if(story: Arc<Story>) -> impl IntoView {
    let children = drawn(move || board::rows(&story.what_if, None));
    view! {
        <p class="sentence">"The same two parents under every crossover. The run itself is not affected."</p>
        <div class="board scroller" tabindex="0" role="group" aria-label="The other children" node_ref=children />
    }
}

pub fn ancestry(app: App, birth: Birth) -> impl IntoView {
    app.player.ancestry.set(Vec::new());
    app.player.send(Request::Trace(birth));
    let problem = app.problem();
    let row = move |Ancestor { made_by, member }: Ancestor| {
        view! {
            <tr>
                <th scope="row">{member.birth.step}</th>
                <td><button class="link" on:click=move |_| inspect(app, member.birth)>{made_by}</button></td>
                <td>{figures(problem.get(), &member)}</td>
            </tr>
        }
    };
    view! {
        <p class="sentence">"Back through the fitter parent at each crossover. Select an ancestor to go on from there."</p>
        <div class="board scroller" tabindex="0" role="group" aria-label="Ancestors">
            <table>
                <thead><tr><th scope="col">"Step"</th><th scope="col">"Made by"</th><th scope="col">"Result"</th></tr></thead>
                <tbody>{move || app.player.ancestry.get().into_iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
}
