//! The table on which any problem is packed by hand: its figures, its stage, its buttons and its keys.

use leptos::prelude::*;

use super::game::Game;
use super::{bins, cutting, servers};
use crate::parts::keys::on_shortcut;
use crate::state::App;
use packscope::course::hand::{Layout, Target};
use packscope::place::Action;

/// How to move, for as long as there is nothing else to say.
pub fn hint(game: Game) -> &'static str {
    match *game.layout.read() {
        Layout::Bins(..) => bins::HINT,
        Layout::Pieces(_) if game.is_grouping.get() => cutting::GROUPING_HINT,
        Layout::Pieces(_) => cutting::HINT,
        Layout::Nodes(_) => servers::HINT,
    }
}

pub fn view(game: Game) -> AnyView {
    let waiting = Memo::new(move |_| game.layout.read().waiting().len());
    let bound = game.layout.read_untracked().lower_bound();
    let figures = Memo::new(move |_| match &*game.layout.read() {
        Layout::Bins(hand, instance) => bins::figures(hand, instance, bound),
        Layout::Pieces(own) => cutting::figures(own, bound),
        Layout::Nodes(own) => servers::figures(own, bound),
    });
    let progress = move || match (waiting.get(), figures.read().2) {
        (0, true) => "✓ All packed. Optimal: it meets the lower bound".to_owned(),
        (0, _) => "All packed".to_owned(),
        (count, _) => format!("{count} waiting"),
    };
    let message = move || match game.message.get() {
        Ok(sentence) if sentence.is_empty() => hint(game).to_owned(),
        Ok(sentence) => sentence,
        Err(error) => format!("✕ {error}"),
    };
    let rival = match *game.layout.read_untracked() {
        Layout::Bins(..) => "FFD",
        Layout::Pieces(_) => "the greedy method",
        Layout::Nodes(_) => "First Fit",
    };
    view! {
        <div class="status" role="status">
            <span class="figures"><strong>{move || figures.get().0}</strong>{move || figures.get().1}</span>
            <span class="badge" class:good=move || waiting.get() == 0>{progress}</span>
        </div>
        <p class="caption" class:complaint=move || game.message.with(Result::is_err) aria-live="polite">{message}</p>
        {stage(game)}
        <div class="row">
            {buttons(game)}
            {bring_back(game.app)}
            <button class:primary=move || waiting.get() == 0 on:click=move |_| game.app.act(Action::CompareWithSolvers)>
                {format!("Compare with {rival} and the optimum")}
            </button>
        </div>
    }
    .into_any()
}

/// What waits and where it can go, with their keys.
pub fn stage(game: Game) -> AnyView {
    let server = StoredValue::new(None);
    on_shortcut(move |key| on_key(game, key, server));
    let (class, body) = match game.layout.get_untracked() {
        Layout::Bins(_, instance) => ("hand-stage", bins::stage(game, instance)),
        Layout::Pieces(own) => ("hand-stage cutting", cutting::stage(game, own)),
        Layout::Nodes(own) => ("hand-stage hosting", servers::stage(game, own)),
    };
    view! { <div class=class data-stage="">{body}</div> }.into_any()
}

pub fn buttons(game: Game) -> AnyView {
    let is_in_hand = move || game.held.try_get().flatten().is_none_or(|piece| piece.from.is_none());
    view! {
        <button aria-disabled=move || (!game.can_undo()).to_string() on:click=move |_| game.undo()>"Undo"</button>
        <button aria-disabled=move || is_in_hand().to_string() on:click=move |_| game.put(Target::Hand)>"Take out"</button>
        <button on:click=move |_| game.start_again()>"Start again"</button>
    }
    .into_any()
}

/// There once the user has given this task another answer than the one that is shown.
pub fn bring_back(app: App) -> AnyView {
    let is_kept = Memo::new(move |_| app.with_work(|work, place| work.has_other_answer(place)));
    let button = move || view! { <button on:click=move |_| app.act(Action::BringBack)>"Bring back my other answer"</button> };
    (move || is_kept.get().then(button)).into_any()
}

/// Whether the key is one of the table's. `server` remembers one whose node has still to be chosen.
fn on_key(game: Game, key: &str, server: StoredValue<Option<usize>>) -> bool {
    let chosen = server.try_update_value(Option::take).flatten();
    match (key, key.parse::<usize>(), game.layout.get_untracked()) {
        ("ArrowRight", ..) => game.hold_neighbour(true),
        ("ArrowLeft", ..) => game.hold_neighbour(false),
        ("n", ..) => game.put(Target::New),
        ("u", ..) => game.undo(),
        ("-", _, Layout::Pieces(_)) => cutting::move_cut(game, |now| now - 1),
        ("+" | "=", _, Layout::Pieces(_)) => cutting::move_cut(game, |now| now + 1),
        (_, Ok(number @ 1..), Layout::Pieces(own)) if game.is_grouping.get_untracked() => {
            let group = cutting::groups(&own).into_iter().nth(number - 1);
            game.put(group.map_or(Target::New, |block| Target::Place(block.bins[0])));
        }
        (_, Ok(node), _) if let Some(server) = chosen.filter(|_| node < 2) => {
            game.put(Target::Place(2 * server + node))
        }
        (_, Ok(number @ 1..), Layout::Nodes(own)) => match game.held.get_untracked() {
            Some(piece) if own.has_choice(piece.item) && number <= own.extent() => {
                server.set_value(Some(number - 1));
                game.message.set(Ok(format!("Server {number}: now press 0 or 1 for its node.")));
            }
            _ => game.put(Target::Place(2 * (number - 1))),
        },
        (_, Ok(number @ 1..), _) => game.put(Target::Place(number - 1)),
        _ => return false,
    }
    true
}
