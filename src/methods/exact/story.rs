//! A round of an exact solver, told move by move. Each move shows the scene of its own phase.

use super::scenes;
use super::specs::CODE;
use super::words::{self, Words, bins};
use crate::classic::exact::tree::Decision;
use crate::classic::exact::{Event, Method, bin_count};
use crate::methods::shared::Narrator;
use crate::scene::words::number;
use crate::scene::{Edit, Group, Part, Row, Scene, Status, Story, code};

const MOST_PRICES: usize = 8;
/// Of a long run of decrements, only the first few are told.
const MOST_DECREMENTS: usize = 5;

pub fn tell(words: Words, events: &[Event]) -> Story {
    let (mut told, mut decrements) = (Narrator::new("Round", CODE, Scene::default()), 0);
    for event in events {
        decrements += usize::from(matches!(event, Event::Decremented(_)));
        if decrements <= MOST_DECREMENTS || !matches!(event, Event::Decremented(_)) {
            hear(&mut told, words, event);
        }
    }
    let last = told.story.moves.iter().rfind(|one| one.line != "bounded");
    let line =
        code::lines(CODE).into_iter().find(|line| last.is_some_and(|one| one.line == line.label));
    line.map_or("Round", |line| line.phase).clone_into(&mut told.story.title);
    told.story
}

fn show(title: &str, groups: Vec<Group>) -> Edit {
    Edit::Show(Scene::of(vec![Row::new(title, Part::Aside, groups)]))
}

fn hear(told: &mut Narrator, words: Words, event: &Event) {
    match event {
        Event::Tried(method) => told.say("tried", tried(*method)),
        Event::Packed { method, lots } => told
            .say("packed", format!("{} gives {}.", name(*method), bins(bin_count(lots))))
            .value("best", bin_count(lots))
            .edit(show("The best packing", words.lots(&**lots, Status::Plain))),
        Event::Reduced { lots, target } => {
            let count = bins(bin_count(lots));
            let sentence = match target {
                _ if lots.is_empty() => {
                    "No bin is certain enough to be fixed in advance.".to_owned()
                }
                None => {
                    format!("Some items can have no better company than one other: {count} fixed.")
                }
                Some(target) => {
                    format!("The little room that {target} bins leave forces {count}.")
                }
            };
            told.say("reduced", sentence).value("fixed", bin_count(lots));
            target.inspect(|target| _ = told.value("target", target));
            told.edit(show("Fixed by reduction", words.lots(&**lots, Status::Kept)))
        }
        Event::Pivoting => told.say("solved", "The simplex method is still at work on the LP."),
        Event::Solved { node, fixed, value, shares, duals, is_short } => {
            let with =
                if *fixed == 0 { String::new() } else { format!(", with the {fixed} fixed") };
            let sentence = format!(
                "At node {node} the LP needs {} bins{with}, using the patterns known so far in \
                 fractions.",
                number(*value)
            );
            told.say("solved", sentence).value("node", node).value("LP", number(*value));
            told.value("fixed", fixed)
                .edit(Edit::Show(scenes::shares(words, shares, *value, *fixed)));
            if *is_short {
                told.say("solved", words::SHORT);
            }
            let price = |&(kind, dual): &(usize, f64)| {
                format!("{} costs {}", words.size(kind), number(dual))
            };
            let listed: Vec<String> = duals.iter().take(MOST_PRICES).map(price).collect();
            let more = if duals.len() > MOST_PRICES { ", and so on" } else { "" };
            told.say(
                "prices",
                format!("Its duals price each size in bins: {}{more}.", listed.join(", ")),
            );
            told.edit(Edit::Show(Scene {
                prices: scenes::prices(words, duals),
                ..Scene::default()
            }))
        }
        Event::Searching => told.say("priced", "The knapsack is still looking for a bin."),
        Event::Decremented(pattern) => {
            let sentence = format!(
                "The knapsack's best bin, {}, is forbidden. The decrement constraint asks for \
                 one worth less, so this round can prove no bound.",
                words.pattern(pattern)
            );
            let rows = vec![Row::new(
                "Forbidden",
                Part::Aside,
                vec![words.group(String::new(), pattern, Status::Refused)],
            )];
            let scene = Scene { rows, ..told.scene.clone() };
            told.say("priced", sentence).edit(Edit::Show(scene))
        }
        Event::Priced { binary, columns } => {
            let knapsack = if *binary { "binary knapsack (no size twice)" } else { "knapsack" };
            let Some((best, worth)) = scenes::dearest(columns) else {
                told.say(
                    "priced",
                    format!("The {knapsack} finds no allowed bin worth more than 1."),
                );
                return;
            };
            let sentence = format!(
                "The {knapsack} finds {}, worth {} at these prices. A bin costs 1, so its reduced \
                 cost is {} and it joins the LP.",
                words.pattern(best),
                number(*worth),
                number(1.0 - worth)
            );
            let scene =
                Scene { rows: vec![scenes::column(words, best, *worth)], ..told.scene.clone() };
            told.say("priced", sentence)
                .value("worth", number(*worth))
                .value("columns", columns.len());
            told.value("1 − worth", number(1.0 - worth)).edit(Edit::Show(scene))
        }
        &Event::Bounded { total, most, fixed, .. } => {
            let beside =
                if fixed == 0 { String::new() } else { format!(" beside the {fixed} fixed") };
            let (ratio, bound) = (number(total as f64 / most as f64), total.div_ceil(most));
            let sentence = format!(
                "Together the items are worth {ratio} times as much as any one bin can be, so they \
                 need at least {}{beside}.",
                bins(bound)
            );
            told.say("bounded", sentence).latest().formula = format!(
                "So that rounding cannot mislead, the prices are scaled to integers: ⌈{total} / {most}⌉ = {bound}."
            );
            told.value("total / worth", ratio).value("bound", bound).value("fixed", fixed)
        }
        Event::Scored(candidates) => {
            let (best, score) =
                (words.pattern(&candidates[0].share.pattern), number(candidates[0].score));
            let scored = candidates.iter().take(words::MOST_BINS);
            let groups = scored.map(|one| {
                words.group(format!("{:.2}", one.score), &one.share.pattern, Status::Plain)
            });
            let lead = "The LP's bins are scored for diving.";
            told.say("scored", format!("{lead} The bin {best} leads, with a score of {score}."));
            told.value("score", score).edit(show("Diving scores", groups.collect()))
        }
        Event::Opened { node, decision } => {
            let line = if let Decision::Batch(_) = decision { "dived" } else { "opened" };
            told.say(line, format!("Node {node} {}.", words.decision(decision)));
            told.value("node", node).value("fixed", bin_count(decision.fixed()));
            told.edit(Edit::Show(scenes::decided(words, [decision].into_iter())))
        }
        Event::Closed { node, verdict, bound, target } => told
            .say(
                "closed",
                format!("Node {node} ends here. {}", words::verdict(*verdict, *bound, *target)),
            )
            .value("node", node)
            .value("bound", bound)
            .value("target", target),
        Event::Refuted(count) => told
            .say("refuted", format!("No node is left, so no packing has {}.", bins(*count)))
            .value("target", count),
        Event::Restarted => told.say(
            "restarted",
            "This attempt has met enough dead ends. The search starts again from the top.",
        ),
    };
}

fn name(method: Method) -> &'static str {
    match method {
        Method::FirstFitDecreasing => "First Fit Decreasing",
        Method::SubsetSum => "A quick search for well-filled bins",
        Method::Genetic => "The genetic algorithm",
        Method::Grouping => "The LP on grouped sizes",
        Method::Repacking => "Repacking",
        Method::Covering => "A search among the exactly full bins",
        Method::Rounding => "Completing the fixed bins and the LP's whole bins",
    }
}

fn tried(method: Method) -> String {
    let does = match method {
        Method::SubsetSum => "fills one bin after another as full as the items left allow",
        Method::Grouping => "stands in for the real LP, which has too many sizes to be quick",
        Method::Repacking => "trades items between a few bins at a time, to empty one",
        Method::Covering => "follows the likeliest ways to use every item once",
        _ => "looks for a better packing",
    };
    format!("{} {does}.", name(method))
}
