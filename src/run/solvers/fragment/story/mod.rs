//! Tells the events of one block or one birth as the inspector's moves.

mod teller;

use teller::{Held, Teller};

use crate::evolution::Member;
use crate::formats::Problem;
use crate::fragment::{Blocks, Dealer, Event, Kind, Reduction};
use crate::fragment::{Elimination, Individual};
use crate::run::frame::Bins;
use crate::run::story::{Move, Story};

/// Nobody steps through more moves than this, and each one searches the free items.
const MOST_EVENTS: usize = 5000;

/// How the approximation made `block`, after the `earlier` ones.
pub fn tell_block<'a>(
    reduction: &Reduction,
    earlier: impl Iterator<Item = &'a [Kind]>,
    block: &[Kind],
    events: &[Event],
) -> Option<Story> {
    let mut dealer = reduction.dealer();
    let number = earlier.map(|kinds| dealt(&mut dealer, kinds)).count() + 1;
    let mut free = dealt(&mut dealer, block);
    free.extend(dealer.rest().take(Bins::WAITING_SHOWN));
    let algorithm = match events.first()? {
        Event::Perfect { kinds, slack: 0 } if kinds.len() == 1 => "E1",
        Event::Perfect { .. } => "E2",
        Event::Triple { .. } => "B3",
        _ => "G+",
    };
    let mut teller = Teller::new(reduction, format!("Block {number}, by {algorithm}"), Vec::new());
    teller.start("New block", Vec::new(), free, number);
    Some(finish(teller, events))
}

/// How the genetic algorithm made one individual. The blocks of E1 and E2 are not part of it.
pub fn tell_birth(reduction: &Reduction, events: &[Event]) -> Option<Story> {
    let mut after_e2 = reduction.dealer();
    reduction.perfect_blocks().for_each(|kinds| drop(dealt(&mut after_e2, kinds)));
    let held = |blocks: &Blocks| {
        let mut dealer = after_e2.clone();
        blocks.iter().map(|kinds| dealt(&mut dealer, kinds)).collect::<Vec<Held>>()
    };
    let parent = |part: &str, one: &Individual| (part.to_owned(), one.member, held(&one.blocks));
    let (mut teller, opening);
    match events.first()? {
        Event::Crossing(parents) => {
            let parts = ["Parent A, one of the best", "Parent B, drawn at random"];
            let rows = vec![parent(parts[0], &parents[0]), parent(parts[1], &parents[1])];
            teller = Teller::new(reduction, "Block crossover".to_owned(), rows);
            teller.start("Child", Vec::new(), after_e2.rest().collect(), 1);
            opening = Move::new("Parents", CROSSOVER_RULE);
        }
        Event::Mutating { parent: before, cloned, elimination } => {
            let part = if *cloned { "Before, which a clone keeps" } else { "Before the mutation" };
            teller = Teller::new(reduction, "Mutation".to_owned(), vec![parent(part, before)]);
            teller.start("Mutant", held(&before.blocks), Vec::new(), 1);
            opening = Move::new("Formula", formula(elimination));
        }
        _ => {
            teller = Teller::new(reduction, "First population".to_owned(), Vec::new());
            teller.start("New individual", Vec::new(), after_e2.rest().collect(), 1);
            let rule = "The blocks of E1 and E2 are the same for everyone, and are not drawn. The \
                        heuristic makes blocks of the other items.";
            opening = Move::new("Start", rule);
        }
    }
    teller.make(opening);
    Some(finish(teller, events))
}

const CROSSOVER_RULE: &str = "A block's score is its fragments plus its slack. Both parents' \
    blocks line up by score, ending level, and of each pair the lower is offered first. A block is \
    inherited if items of its sizes and its slack are still free.";

fn dealt(dealer: &mut Dealer, kinds: &[Kind]) -> Held {
    kinds.iter().map(|&kind| (kind, dealer.deal(kind))).collect()
}

fn finish(mut teller: Teller, events: &[Event]) -> Story {
    let (told, untold) = events.split_at(events.len().min(MOST_EVENTS));
    told.iter().for_each(|event| teller.hear(event));
    if let Some(last) = untold.last() {
        teller.make(Move::new("And so on", format!("{} more moves are not shown.", untold.len())));
        if matches!(last, Event::Born(_)) {
            teller.hear(last);
        }
    }
    teller.story
}

fn formula(plan: &Elimination) -> String {
    let Elimination { blocks: b, empty, most_blocks: most, k, p, proportion, eliminated, .. } =
        *plan;
    format!(
        "Besides those of E1 and E2 there are b = {b} blocks, {empty} of them empty, and the bound \
         allows b′ = {most}. With k = {k}, p = (({most} − {b}) / (2 × {most}))^(1/{k}) = {p:.3}, and \
         Kumaraswamy(9p, 9(1 − p)) draws ε = {proportion:.3}. So ⌈{b} × {proportion:.3}⌉ blocks go, \
         or more if too few could change nothing: {eliminated}, with the worst and any empty ones."
    )
}

fn figures(member: &Member) -> String {
    let plural = if member.fitness == 1.0 { "" } else { "s" };
    format!(
        "{} block{plural}, {}",
        member.fitness,
        Problem::Fragment.amount(member.objective.into())
    )
}
