//! Fragmentable items by hand: bins that join into blocks as items are cut, or the blocks alone.

use leptos::prelude::*;

use super::game::Game;
use super::handle::{self, place_name, put_button, share};
use crate::parts::buttons::segment;
use packscope::base::{Error, Item};
use packscope::course::hand::{Block, Cutting, Layout, Piece, Target};
use packscope::scene::Open;
use packscope::scene::words::counted;

pub const HINT: &str = "Choose an item and then a bin, or drag it there. What overflows is cut off, and comes back. \
    Keys: ← → choose, 1 to 9 place, N empty bin, − + move a cut, U undo.";
pub const GROUPING_HINT: &str = "Choose an item and then a block, or drag it there. A block takes as many bins as its sum needs. \
    Keys: ← → choose, 1 to 9 place, N new block, U undo.";

/// The cuts so far, the figures beside them, and whether they meet the `bound`.
pub fn figures(cutting: &Cutting, bound: u64) -> (String, String, bool) {
    let (cuts, bins, blocks) = (cutting.cuts(), cutting.bin_count(), cutting.blocks().len());
    let sum = match cuts as usize + blocks == bins && cutting.waiting().is_empty() {
        true => format!(" = {} − {}", counted(bins, "bin"), counted(blocks, "block")),
        false => String::new(),
    };
    let slack = cutting.show(cutting.instance.slack());
    (counted(cuts, "cut"), format!("{sum} · bound {bound} · slack {slack}"), cuts == bound)
}

/// The blocks that hold anything.
pub fn groups(cutting: &Cutting) -> Vec<Block> {
    cutting.blocks().into_iter().filter(|block| block.sum > 0).collect()
}

/// Moves the held piece's cut, so that the piece has the size that `wanted` makes of its present one.
pub fn move_cut(game: Game, wanted: impl FnOnce(u64) -> u64) {
    let held = game.held.get_untracked().filter(|_| !game.is_grouping.get_untracked());
    game.play(held, |layout| match (layout, held) {
        (Layout::Pieces(own), Some(piece @ Piece { item, from: Some(bin) })) => {
            let (moved, words) = own.resized(item, bin, wanted(own.amount(piece)))?;
            Ok((Layout::Pieces(moved), words))
        }
        _ => Err(Error::new("To move a cut, first choose a piece in a bin.")),
    });
}

pub fn stage(game: Game, first: Cutting) -> AnyView {
    let (app, can_group) = (game.app, first.instance.unequal.is_empty());
    let cutting = Memo::new(move |_| match game.layout.get() {
        Layout::Pieces(own) => own,
        _ => first.clone(),
    });
    let waiting = move || {
        let own = cutting.read();
        own.waiting().into_iter().map(|item| piece(game, &own, Piece::waiting(item))).collect_view()
    };
    let places = move || match (cutting.read(), game.is_grouping.get()) {
        (own, true) => grouped(game, &own),
        (own, false) => {
            own.blocks().iter().map(|one| block(game, &own, one)).collect_view().into_any()
        }
    };
    let way = move |title: &'static str, is_grouping: bool| {
        let choose = move || app.look(|focus| focus.open = is_grouping.then_some(Open::Blocks));
        segment(title, move || game.is_grouping.get() == is_grouping, choose)
    };
    view! {
        {handle::tray("Waiting items", game, waiting)}
        <div class="places blocks" role="group" aria-label="Bins">{places}</div>
        <div class="row cutting-tools">
            <div class="segmented" role="group" aria-label="How you pack" hidden=!can_group>
                {way("Fill bins", false)}{way("Group into blocks", true)}
            </div>
            {slider(game, cutting)}
        </div>
    }
    .into_any()
}

/// Each cut item has a colour of its own, which is never yellow or red.
fn tint(cutting: &Cutting, item: Item) -> String {
    match cutting.cuts_of(item) {
        0 => String::new(),
        _ => format!(";--tint:hsl({} 62% 78%)", 110 + item.0 * 83 % 220),
    }
}

fn piece(game: Game, cutting: &Cutting, piece: Piece) -> AnyView {
    let (text, item) = (cutting.text(piece), piece.item);
    let style = share(cutting.amount(piece), cutting.instance.capacity) + &tint(cutting, item);
    handle::piece(game, piece, format!("Item {item}, size {text}"), style, text)
}

fn block(game: Game, cutting: &Cutting, block: &Block) -> AnyView {
    let title = match (block.bins.len(), block.sum) {
        (_, 0) => String::new(),
        (1, _) => "Block".to_owned(),
        (bins, _) => format!("Block of {bins} bins: {}", counted(block.cuts, "cut")),
    };
    let bins = (0..block.bins.len()).map(|at| bin(game, cutting, &block.bins, at)).collect_view();
    view! { <div class="block-frame" class:unused=block.sum == 0><b>{title}</b><div class="places">{bins}</div></div> }.into_any()
}

/// The bin at this position of a block, with bands to the pieces of its items in the next.
fn bin(game: Game, cutting: &Cutting, block: &[usize], at: usize) -> AnyView {
    let (bin, largest) = (block[at], cutting.instance.capacity);
    // The bottom and the top of an item's piece, in percent from the top of the largest bin.
    let span = |bin: usize, item: Item| {
        let amount = |item| cutting.amount(Piece { item, from: Some(bin) });
        let under = cutting.stacked(bin, block).into_iter().take_while(|&other| other != item);
        let below: u64 = under.map(amount).sum();
        let ends = [below, below + amount(item)]
            .map(|level| 100.0 - 100.0 * level as f64 / largest as f64);
        (amount(item) > 0).then_some(ends)
    };
    let tie = |&item: &Item| {
        let ([bottom, top], [next_bottom, next_top]) =
            (span(bin, item)?, span(*block.get(at + 1)?, item)?);
        let shape =
            format!("0 {top:.1}%,100% {next_top:.1}%,100% {next_bottom:.1}%,0 {bottom:.1}%");
        Some(
            view! { <span class="tie" style=format!("clip-path:polygon({shape}){}", tint(cutting, item)) /> },
        )
    };
    let (items, target) = (cutting.stacked(bin, block), Target::Place(bin));
    let pieces = items.iter().map(|&item| piece(game, cutting, Piece { item, from: Some(bin) }));
    let height = cutting.instance.capacity_of(bin as u32) as f64 / largest as f64;
    view! {
        <div class="place" data-place=bin>
            <span class="quiet">{format!("{} free", cutting.show(cutting.room(bin)))}</span>
            <div class="vessel" style=format!("--holds:{height:.4}") on:click=move |_| game.put(target)>
                {items.iter().filter_map(tie).collect_view()}{pieces.collect_view()}
            </div>
            {put_button(game, target, format!("Bin {}", bin + 1))}
        </div>
    }
    .into_any()
}

/// The paper's view: each block is a group of whole items, with its sum and its slack.
fn grouped(game: Game, cutting: &Cutting) -> AnyView {
    let (groups, capacity) = (groups(cutting), cutting.instance.capacity);
    let card = |target: Target, name: String, items: &[Item], lines: Vec<String>| {
        let chip = |&item: &Item| {
            let (from, size) =
                (cutting.pieces_of(item).first().map(|one| one.0), cutting.instance.size(item));
            let label = format!("Item {item}, size {}", cutting.show(size));
            handle::piece(
                game,
                Piece { item, from },
                label,
                share(size, capacity),
                cutting.show(size),
            )
        };
        view! {
            <div class="block-frame group" class:unused=items.is_empty() data-place=place_name(target) on:click=move |_| game.put(target)>
                <div class="members">{items.iter().map(chip).collect_view()}</div>
                {lines.into_iter().map(|line| view! { <span>{line}</span> }).collect_view()}
                {put_button(game, target, name)}
            </div>
        }
        .into_any()
    };
    let group = |(block, number): (&Block, usize)| {
        let (bins, [sum, slack, each]) =
            (block.bins.len(), [block.sum, block.slack, capacity].map(|one| cutting.show(one)));
        let lines = vec![
            format!("sum {sum} + slack {slack} = {bins} × {each}"),
            format!("{}, so {}", counted(bins, "bin"), counted(block.cuts, "cut")),
        ];
        card(Target::Place(block.bins[0]), format!("Block {number}"), &block.items, lines)
    };
    let (used, slack) =
        groups.iter().fold((0, 0), |(bins, slack), one| (bins + one.bins.len(), slack + one.slack));
    let lines = vec![
        format!("{} unused", counted(cutting.bin_count() - used, "bin")),
        format!("the blocks leave {} empty,", cutting.show(slack)),
        format!("and in the end may leave {}", cutting.show(cutting.instance.slack())),
    ];
    (
        groups.iter().zip(1..).map(group).collect_view(),
        card(Target::New, "New block".to_owned(), &[], lines),
    )
        .into_any()
}

/// For the held piece, if it lies in a bin.
fn slider(game: Game, cutting: Memo<Cutting>) -> AnyView {
    let held = Memo::new(move |_| {
        let (piece, own) = (game.held.get().filter(|_| !game.is_grouping.get())?, cutting.read());
        Some((own.amount(piece), own.instance.size(piece.item), own.text(piece), piece.from?))
    });
    let slide = move |event: web_sys::Event| {
        let (input, piece) =
            (event_target::<web_sys::HtmlInputElement>(&event), game.held.get_untracked());
        let Some((Piece { item, from: Some(bin) }, wanted)) =
            piece.zip(input.value().parse::<u64>().ok())
        else {
            return;
        };
        let leeway = cutting.read_untracked().leeway(item, bin);
        let (nearest, now) =
            (wanted.clamp(*leeway.start(), *leeway.end()), held.get_untracked().map(|one| one.0));
        input.set_value(&nearest.to_string());
        // Where the cut cannot move at all, asking for too much gets the reason.
        move_cut(game, |_| if Some(nearest) == now { wanted } else { nearest });
    };
    view! {
        <span class="row" hidden=move || held.read().is_none()>
            <label class="row">
                "Move the cut"
                <input type="range" min="0" max=move || held.get().map(|one| one.1) prop:value=move || held.get().map_or(0.0, |one| one.0 as f64) on:change=slide />
            </label>
            <button aria-label="Make this piece smaller" on:click=move |_| move_cut(game, |now| now - 1)>"−"</button>
            <button aria-label="Make this piece larger" on:click=move |_| move_cut(game, |now| now + 1)>"+"</button>
            <span>{move || held.get().map(|(_, _, text, bin)| format!("{text} in bin {}", bin + 1))}</span>
        </span>
        <small hidden=move || held.read().is_some() || game.is_grouping.get()>"Choose a piece in a bin to move it, or to move its cut."</small>
    }
    .into_any()
}
