//! The events of one block or one birth, as the inspector's moves.

mod dealing;
mod moves;

pub use dealing::{block, dealt, solution, sum};
use moves::Moves;

use crate::base::Item;
use crate::fragment::approximation::Approximation;
use crate::fragment::{Blocks, Elimination, Event, Individual, Kind, Reduction};
use crate::methods::shared::Narrator;
use crate::problem::Instance;
use crate::scene::{Bins, Edit, Part, Row, Scene, Spot, Story};

/// Nobody steps through more moves than this, and each one searches the free items.
const MOST_EVENTS: usize = 5000;

macro_rules! perfect {
    () => {
        "# Single items (E1)
        e1| an item that fills bins exactly is a block
        # Pairs (E2)
        e2| so are two parts that fill one bin\n"
    };
}

macro_rules! b3 {
    () => {
        "# Threes (B3)
        | while three free items (or two and slack) fill bins:
        triple|   draw such a triple, and make it a block\n"
    };
}

macro_rules! g_plus {
    () => {
        "# The rest (G+)
        | for each other item, in random order:
        laid|   lay it after the last, cut where a bin ends
        closed|   end the block at a full bin, or with slack\n"
    };
}

pub(super) use {b3, g_plus, perfect};

const ENDING: &str =
    concat!(g_plus!(), "# Result\nresult| fitness = the number of blocks: more blocks, fewer cuts");
const CROSSOVER: &str = "# Parents
    start| line up each parent's blocks by score: fragments + slack
    # Inherit
    | for each pair, the lower score first:
    inherited|   copy it if its sizes and slack are free
    dropped|   otherwise drop it\n";
const MUTATION: &str = "# Eliminate
    start| draw n, the number of blocks to take apart
    eliminated| take apart the worst, and others at random\n";

/// How the approximation makes `block`, its next.
pub fn tell_block(
    before: &Approximation,
    block: &[Kind],
    events: &[Event],
    code: &str,
) -> Option<Story> {
    let mut dealer = before.reduction().dealer();
    let number = before.so_far().map(|kinds| dealt(&mut dealer, kinds)).count() + 1;
    let mut free = dealt(&mut dealer, block);
    free.extend(dealer.rest().take(Bins::WAITING_SHOWN));
    let algorithm = match events.first()? {
        Event::Perfect { kinds, slack: 0 } if kinds.len() == 1 => "an item that fills bins",
        Event::Perfect { .. } => "two parts that fill a bin",
        Event::Triple { .. } => "three parts that fill bins",
        _ => "items laid end to end",
    };
    let pool: Vec<Item> = free.iter().filter_map(|(_, part)| part.item()).collect();
    let unlisted =
        dealer.rest().skip(Bins::WAITING_SHOWN).filter_map(|(_, part)| part.item()).count();
    let scene =
        Scene { pool, unlisted, ..Scene::of(vec![Row::new("New block", Part::Made, Vec::new())]) };
    let told = Narrator::new(format!("Block {number}: {algorithm}"), code, scene);
    let mut moves = Moves::new(before.reduction(), told, Vec::new(), free, number);
    events.iter().take(MOST_EVENTS).for_each(|event| moves.hear(event));
    Some(moves.told.story)
}

/// How the genetic algorithm made one individual.
pub fn tell_birth(reduction: &Reduction, events: &[Event]) -> Option<Story> {
    let (parents, title, code, opening): (Vec<(&str, &Individual)>, _, _, _) = match events
        .first()?
    {
        Event::Crossing(parents) => (
            vec![
                ("Parent A, one of the best", &parents[0]),
                ("Parent B, drawn at random", &parents[1]),
            ],
            "Block crossover",
            [CROSSOVER, b3!(), ENDING].concat(),
            "Small blocks cost few cuts, so the parents offer theirs smallest first. The child \
             inherits a block if items of its sizes, and its slack, are still free.",
        ),
        Event::Mutating { parent, cloned, .. } => (
            vec![(
                if *cloned { "Before, which a clone keeps" } else { "Before the mutation" },
                parent,
            )],
            "Mutation",
            [MUTATION, b3!(), "undone|   undo one in eight of them\n", ENDING].concat(),
            "Mutation takes the worst block and some others apart, in the hope of making more and \
             smaller blocks of their items.",
        ),
        _ => (
            Vec::new(),
            "First population",
            ["# Start\nstart| begin with the settled blocks\n", b3!(), ENDING].concat(),
            "Items and pairs that fill a bin are settled in every solution. The heuristic makes blocks of the other items.",
        ),
    };
    let &Event::Born(Individual { member, .. }) = events.last()? else { return None };
    let any = Instance::Fragment(reduction.instance.clone());
    let (mut rows, mut held) = (Vec::new(), Vec::new());
    for &(part, one) in &parents {
        let (groups, blocks) = solution(reduction, &one.blocks);
        rows.push((part, one.member, groups));
        held.push(blocks);
    }
    let mut told = Narrator::of_birth(title, code, rows, &any);
    told.say("start", opening);
    let mut dealer = reduction.dealer();
    reduction.perfect_blocks().for_each(|kinds| drop(dealt(&mut dealer, kinds)));
    let mut free = Vec::from_iter(dealer.rest());
    if let Event::Mutating { parent, elimination, .. } = &events[0] {
        told.value("n", elimination.eliminated).latest().formula = formula(elimination);
        // Empty bins count as blocks, and are always among those that go.
        let (row, end) = (told.next_spot().0, told.next_spot().1);
        let first_empty = reduction.perfect_blocks().count() + parent.blocks.count();
        (first_empty..end).for_each(|at| _ = told.empty(Spot(row, at)));
        free.clear();
    } else {
        if parents.len() == 2 {
            "A block's score is its fragments plus its slack. The two lines end level, and of each \
             pair the lower score is offered first."
                .clone_into(&mut told.latest().formula);
        }
        let perfect = solution(reduction, &Blocks::default()).0;
        for group in perfect.into_iter().take(reduction.perfect_blocks().count()) {
            let spot = told.next_spot();
            told.edit(Edit::Set(spot, group));
        }
    }
    let mut moves = Moves::new(reduction, told, held, free, 1);
    let (first, rest) = events.split_at(events.len().min(MOST_EVENTS));
    first.iter().for_each(|event| moves.hear(event));
    if rest.len() > 1 {
        let sentence = format!("{} more moves are not shown.", rest.len() - 1);
        moves.told.say("result", sentence).value("left out", rest.len() - 1);
        return Some(Story { member: Some(member), ..moves.told.story });
    }
    let fate = if parents.is_empty() { "" } else { "It joins the population either way." };
    Some(moves.with_empty_bins(member).born(member, fate, &any))
}

fn formula(plan: &Elimination) -> String {
    let Elimination { blocks: b, empty, most_blocks: most, k, p, proportion, eliminated, .. } =
        *plan;
    format!(
        "Besides the settled ones there are b = {b} blocks, {empty} of them empty, and the bound \
         allows b′ = {most}. With k = {k}, p = (({most} − {b}) / (2 × {most}))^(1/{k}) = {p:.3}, and \
         Kumaraswamy(9p, 9(1 − p)) draws ε = {proportion:.3}. So ⌈{b} × {proportion:.3}⌉ blocks go, \
         or more if too few could change nothing: n = {eliminated}, with the worst and any empty ones."
    )
}
