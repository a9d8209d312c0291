//! What the genetic algorithms show in the same way.

use super::champion::Champion;
use crate::base::{Error, Item, Result, sorting};
use crate::classic::gga_cgt::Chromosome;
use crate::classic::{Instance, Packing};
use crate::evolution::{Ledger, Member, Roles, controlled};
use crate::problem::Problem;
use crate::run::evolve::{Audit, Deed, hash_of_set};
use crate::scene::history::Chart;
use crate::scene::words::{counted, number};
use crate::scene::{Caption, Curve, Operator, Population, sentence};

pub const RANKED: &str = "Population";

pub fn check_elite(elite: usize, population: usize) -> Result<()> {
    if elite >= population {
        let message = format!("must be smaller than the population of {population}");
        return Err(Error::about("elite", message));
    }
    Ok(())
}

pub fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.sum::<f64>() / count
}

pub fn operator_chart() -> Chart {
    Chart::new(Curve::BetterThanParents, ["crossover", "mutation"])
}

/// The values of [`operator_chart`].
pub fn gains(ledger: &Ledger) -> [f64; 2] {
    [ledger.crossover.percent(), ledger.mutation.percent()]
}

/// The report of a generation with controlled selection. `deeds` are in the order of their births,
/// each with whether it is the mutation of a clone, and `replaced` is the ledger's afterwards.
pub fn audit(
    ranked: Vec<Member>,
    (couples, elite): (usize, usize),
    deeds: Vec<(Deed, bool)>,
    replaced: &[Member],
) -> Audit {
    let mut replaced = replaced.iter().copied();
    let with_replaced = |(deed, is_of_clone): (Deed, bool)| match &deed.parents[..] {
        [parent] if !is_of_clone => Deed { replaced: Some(parent.member), ..deed },
        _ => Deed { replaced: replaced.next(), ..deed },
    };
    let rule = format!(
        "One parent of each couple is drawn from the best {}, and the other from all but the best {elite}. Children replace others however unfit they are.",
        (2 * couples).min(ranked.len())
    );
    let chances = controlled::chances(ranked.len(), couples, elite);
    Audit {
        ranked: ranked.into_iter().zip(chances).collect(),
        rule,
        deeds: deeds.into_iter().map(with_replaced).collect(),
    }
}

/// A parent for the bench, and the items that it lacks.
pub fn by_hand(packing: &Packing, instance: &Instance) -> (Chromosome, Vec<Item>) {
    let mut is_held = vec![false; instance.count()];
    packing.bins().flatten().for_each(|item| is_held[item.index()] = true);
    (
        Chromosome::of(packing, instance),
        Item::all(instance.count()).filter(|item| !is_held[item.index()]).collect(),
    )
}

pub fn replaced(members: &[Member]) -> (String, Vec<Member>) {
    let marked = members.iter().map(|&member| Member { roles: Roles::REPLACED, ..member });
    ("Replaced".to_owned(), marked.collect())
}

pub fn generation(
    ranked: Vec<Member>,
    copies: Vec<bool>,
    ledger: &Ledger,
    champion: &Champion,
) -> Population {
    let children = ("Children, before mutation".to_owned(), ledger.children.clone());
    let groups = vec![(RANKED.to_owned(), ranked), children, replaced(&ledger.replaced)];
    Population { groups, copies, best: champion.member.birth, credits: champion.credits.clone() }
}

/// For each rank, whether a better one has the same key. Only equally fit ones are compared.
pub fn copies<K: Ord>(ranked: &[Member], key: impl Fn(usize) -> K) -> Vec<bool> {
    let fitness = |rank: &usize| ranked[*rank].fitness as f32;
    let (mut ranks, mut copies) = (Vec::from_iter(0..ranked.len()), vec![false; ranked.len()]);
    sorting::by(&mut ranks, |a, b| fitness(a).total_cmp(&fitness(b)));
    for equals in ranks.chunk_by(|a, b| fitness(a) == fitness(b)).filter(|all| all.len() > 1) {
        let mut seen = std::collections::BTreeSet::new();
        equals.iter().for_each(|&rank| copies[rank] = !seen.insert(key(rank)));
    }
    copies
}

/// A hash that is the same for packings whose bins have the same sizes, in any order.
pub fn sizes(chromosome: &Chromosome, instance: &Instance) -> u64 {
    let bin = |bin: usize| hash_of_set(chromosome.items(bin).map(|item| instance.size(item)));
    hash_of_set((0..chromosome.genes.len()).map(bin))
}

/// The last operator to work on an individual of a generational algorithm.
pub fn operator(member: &Member) -> Operator {
    if member.roles.has(Roles::MUTANT) { Operator::Mutation } else { Operator::Crossover }
}

/// The parts of a caption that each genetic algorithm words for itself.
pub struct Wording<'a> {
    pub problem: Problem,
    /// What it calls a step, with a capital.
    pub unit: &'a str,
    /// The whole caption at step 0.
    pub first: String,
    /// What is better about a new best whose objective is no lower.
    pub fitter: &'a str,
    /// How the new best differs from the old, if there is more to say than how many groups are new.
    pub changed: Option<String>,
}

pub fn caption(champion: &Champion, step: u64, wording: Wording) -> Caption {
    let Champion { member, made_by, since, fresh, order, .. } = champion;
    let Wording { problem, unit, first, fitter, changed } = wording;
    let (amount, noun) = (|of: &Member| problem.amount(of.objective.into()), problem.group());
    let lower_unit = unit.to_lowercase();
    let (line, text) = match &champion.before {
        _ if step == 0 => ("first", first.into()),
        Some((before, _)) if *since == step => {
            let (line, how) = match made_by {
                Operator::NewStart => {
                    ("first", "by First Fit in a random order made a packing".to_owned())
                }
                Operator::Mutation => (
                    "mutation",
                    format!(
                        "emptied and refilled some {noun}s of one of the population's packings"
                    ),
                ),
                Operator::Crossover
                | Operator::CrossoverOnIsland(_)
                | Operator::CrossoverWithMutation => {
                    ("crossover", format!("joined {noun}s of two parent packings"))
                }
            };
            let why = match member.objective < before.objective {
                true => format!("it needs {} instead of {}", amount(member), before.objective),
                false => format!("it has the same {}, but {fitter}", amount(member)),
            };
            let (new, all) = (fresh.len(), counted(order.len(), noun));
            let changed = changed
                .unwrap_or_else(|| format!("Of its {all}, {new} differ from the old best's."));
            let lead = sentence!("{unit} {step}: a ", made_by.named(), " {how}.");
            (line, sentence!(lead, " That is the new best: {why}. {changed}"))
        }
        before => {
            let origin = match before {
                Some(_) => sentence!("a ", made_by.named(), " made in {lower_unit} {since}"),
                None => "was there from the start".into(),
            };
            let lead = format!("{unit} {step} bred nothing better than this packing");
            ("keep", sentence!("{lead}, which ", origin, "."))
        }
    };
    Caption::new(line, text).value(&lower_unit, step).value("best fitness", number(member.fitness))
}
