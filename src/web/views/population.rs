//! The panel beside the stage: everyone in this generation, or what this step did.

use leptos::prelude::*;

use super::{inspector, stage};
use crate::evolution::{Birth, Member, Roles};
use crate::formats::Problem;
use crate::run::frame::Population;
use crate::run::protocol::Goal;
use crate::web::app::{App, app};
use crate::web::browser::attribute_at;
use crate::web::drawing::{Tag, drawn, tag};

/// Each role with its class, its letter and its name.
const ROLES: [(Roles, &str, &str); 8] = [
    (Roles::ELITE, "elite", ""),
    (Roles::PARENT, "parent", "P"),
    (Roles::CHILD, "child", "X"),
    (Roles::CLONE, "clone", "C"),
    (Roles::MUTANT, "mutant", "m"),
    (Roles::MIGRANT, "migrant", "→"),
    (Roles::DUPLICATE, "duplicate", ""),
    (Roles::REPLACED, "replaced", ""),
];
const MOST_TILES: usize = 300;
/// Faster than this many steps a second, the tiles would only flicker, so they wait for a pause.
const FASTEST_SHOWN: f64 = 50.0;

pub fn panel() -> impl IntoView {
    let has_population =
        Memo::new(move |_| stage::frame(0).is_some_and(|frame| frame.population.is_some()));
    let body = move || match has_population.get() {
        true => population().into_any(),
        false => inspector::latest_step().into_any(),
    };
    view! { <aside class="side panel" aria-label="This step">{body}</aside> }
}

fn population() -> impl IntoView {
    let app = app();
    let is_hurried = Memo::new(move |_| app.player.is_faster_than(FASTEST_SHOWN));
    // A seek is over too soon to be worth greying the tiles for, unless it goes to the end.
    let is_stale = Memo::new(move |_| {
        is_hurried.get() && matches!(app.player.goal.get(), Goal::Play(_) | Goal::Seek(u64::MAX))
    });
    let shown = Memo::new(move |before: Option<&Option<Population>>| match before {
        Some(before) if is_hurried.get() => Option::clone(before),
        _ => (is_hurried.get(), stage::frame(0)?.population.clone()).1,
    });
    let (problem, pick) = (app.problem(), app.key("pick"));
    let groups = drawn(move || {
        let picked = pick.get().as_deref().and_then(Birth::parse);
        let group = |(title, members): &(String, Vec<Member>)| {
            let tile = |(member, rank)| tile(problem.get_untracked(), member, rank, picked);
            tag("div", "")
                .with_some("hidden", members.is_empty().then_some(""))
                .and(tag("h3", "").saying(title))
                .and(tag("div", "tiles").holding(members.iter().zip(1..=MOST_TILES).map(tile)))
        };
        shown.with(|all| all.iter().flat_map(|all| &all.groups).map(group).collect())
    });
    let keys = drawn(move || {
        let shown = shown.read();
        let all = shown.iter().flat_map(|all| &all.groups).flat_map(|(_, members)| members);
        let present = all.fold(Roles::default(), |roles, member| roles.and(member.roles));
        let key = |(_, name, letter): &(Roles, &str, &str)| {
            tag("span", "key").and(tag("i", &format!("tile {name}")).saying(letter)).saying(name)
        };
        ROLES.iter().filter(|(role, ..)| present.has(*role)).map(key).collect()
    });
    let press = move |event: web_sys::MouseEvent| {
        if let Some(birth) = attribute_at(&event, "data-birth").as_deref().and_then(Birth::parse) {
            inspect(app, birth);
        }
    };
    let best =
        move |_| shown.with_untracked(|all| all.iter().for_each(|all| inspect(app, all.best)));
    view! {
        <h2>"This generation"</h2>
        <p class="quiet">
            {move || if is_stale.get() { "Pause to see the current generation." } else { "Select anyone to see how it was made. The number is its result." }}
        </p>
        <button on:click=best>"How was the best made?"</button>
        <div class="keys roles" node_ref=keys />
        <div class:stale=is_stale node_ref=groups on:click=press />
    }
}

/// Stops the run, and opens the inspector on an individual.
pub fn inspect(app: App, birth: Birth) {
    if app.player.goal.get_untracked() != Goal::Halt {
        app.player.go(Goal::Halt);
    }
    app.is_new_place.set_value(true);
    app.set_key("move", None);
    app.set_key("pick", Some(birth.to_string()));
    // On a narrow screen the inspector opens far above what was pressed.
    let theatre = document().query_selector(".theatre").ok().flatten();
    if let Some(theatre) = theatre.filter(|theatre| theatre.get_bounding_client_rect().top() < 0.0)
    {
        theatre.scroll_into_view();
    }
}

pub fn figures(problem: Problem, member: &Member) -> String {
    format!("{}, fitness {:.4}", problem.amount(member.objective.into()), member.fitness)
}

fn tile(problem: Problem, member: &Member, rank: usize, picked: Option<Birth>) -> Tag {
    let roles = ROLES.into_iter().filter(|(role, ..)| member.roles.has(*role));
    let (names, letters): (Vec<&str>, String) =
        roles.map(|(_, name, letter)| (name, letter)).unzip();
    tag("button", &format!("tile {}", names.join(" ")))
        .with("title", &format_args!("{rank}. {}; {}", figures(problem, member), names.join(", ")))
        .with("data-birth", &member.birth)
        .with_some("aria-current", (picked == Some(member.birth)).then_some(true))
        .saying(&member.objective)
        .and(tag("small", "").saying(&letters))
}
