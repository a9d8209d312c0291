//! By hand: the reader packs the items, freely or as a heuristic would.

mod game;
mod table;

use leptos::prelude::*;

use super::{compare, setup, status};
use crate::base::Pairs;
use crate::course::hand;
use crate::formats::Instance;
use crate::methods::fit;
use crate::methods::lanes;
use crate::page::parts::dialog::fold;
use crate::page::parts::fields::select;
use crate::page::state::{App, app};

const SMALL_INSTANCE: [(&str, &str); 3] =
    [("problem", "classic"), ("capacity", "20"), ("items", "7,12,4,9,8,3,11,6")];
/// A made-up instance of more items than this does not invite a try.
const INVITING: usize = 12;

/// Opens the view. The user's own items come along, and a large example does not.
pub fn enter(app: App) {
    let loaded = app.player.loaded.get_untracked();
    let is_uninviting = loaded
        .is_some_and(|loaded| loaded.link.has("generator") && loaded.instance.count() > INVITING);
    app.set_view(Some("hand"));
    if is_uninviting {
        app.set_instance(&Pairs::from_iter(SMALL_INSTANCE));
    }
}

pub fn view() -> AnyView {
    let app = app();
    let titles =
        fit::SPECS.iter().map(|spec| (spec.name.to_owned(), format!("Play {}", spec.title)));
    let options = [(String::new(), "Pack freely".to_owned())].into_iter().chain(titles).collect();
    let practice = app.key("practice");
    let help = "Playing a heuristic, a move that it would not make is refused with the reason.";
    let choose = move |name: String| {
        app.is_new_place.set_value(true);
        app.set_key("hand", None);
        app.set_key("practice", Some(name).filter(|name| !name.is_empty()));
    };
    let chosen = Signal::derive(move || practice.get().unwrap_or_default());
    let rules = select("Rules", options, chosen, Signal::stored(help.to_owned()), choose);
    let title = Signal::derive(move || {
        practice.get().map_or("Pack freely".to_owned(), |name| format!("Playing {name}"))
    });
    view! { <main class="workbench">{theatre(setup::line(fold("rules", title, |_| rules)))}</main> }
        .into_any()
}

pub fn theatre(setup: impl IntoView + 'static) -> AnyView {
    let app = app();
    let instance = Memo::new(move |_| {
        app.player.loaded.get().map(|loaded| match &loaded.instance {
            Instance::Classic(instance) if instance.count() <= hand::MOST_ITEMS => {
                Some(instance.clone())
            }
            _ => None,
        })
    });
    let table = move || {
        Some(match instance.get()? {
            Some(instance) => table::view(game::Game::new(app, instance)),
            None => view! {
                <p>{format!("Packing by hand takes classic instances of up to {} items.", hand::MOST_ITEMS)}</p>
                <button on:click=move |_| app.set_instance(&Pairs::from_iter(SMALL_INSTANCE))>
                    "Open a small one"
                </button>
            }
            .into_any(),
        })
    };
    let rival = app.key(lanes::KEYS[0]);
    let is_comparing = Memo::new(move |_| rival.with(Option::is_some));
    view! {
        <section class="theatre by-hand" aria-label="Packing by hand">
            {setup}
            {status::notices()}
            <div class="standing">{status::goal()}</div>
            {table}
            {move || is_comparing.get().then(compare::lanes)}
        </section>
    }
    .into_any()
}
