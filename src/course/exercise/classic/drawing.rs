//! Another classic exercise like a given one, from a seed. Handed-in links rest on this, so it never changes.

use xxhash_rust::xxh64::xxh64;

use super::task::{Method, Task, sizes};
use super::{birth, bound, coding, fool, tracing};
use crate::base::{Error, Pairs, Random, Result};
use crate::classic::Instance;
use crate::classic::fit::Rule;
use crate::course::exercise::{claim, kind::Kind, task::TRIES};
use crate::course::hand::Hand;
use crate::formats::InstanceFormat;

const CAPACITIES_TRIED: u32 = 8;

/// Whether the seed of a `rule` exercise can give the task that has these essentials.
pub fn gives(set: &Task, link: &Pairs, seed: u64, essentials: &str) -> Result<bool> {
    // Which order is the first known to be solvable depends on the exact solver, which may get
    // better. So every order counts, up to the first that is plainly solvable.
    for link in orders(set, link, seed) {
        let drawn = Task::read(&link)?;
        if drawn.essentials() == essentials || coding::is_plainly_solvable(&drawn) {
            return Ok(drawn.essentials() == essentials);
        }
    }
    Ok(false)
}

/// With about as many items, and the same capacity if that is a handy whole number.
pub fn similar(task: &Task, link: &Pairs, seed: u64) -> Result<Pairs> {
    let mut random = Random::new(seed);
    let written = |instance: &Instance| {
        link.clone()
            .with("capacity", instance.capacity.to_string())
            .with("items", sizes(instance, ","))
    };
    if task.setting.kind == Kind::Rule {
        let is_solvable =
            |link: &Pairs| Task::read(link).is_ok_and(|task| coding::is_solvable(&task));
        return orders(task, link, seed).find(is_solvable).ok_or_else(|| {
            Error::new("No rule is known to beat Best Fit on items like these. Choose other items.")
        });
    }
    if task.setting.kind == Kind::Fool {
        let empty = |capacity: u64| written(&Instance::new(capacity, vec![capacity]));
        let mut links = (0..CAPACITIES_TRIED).map(|_| empty(random.between(12, 60)));
        let is_solvable =
            |link: &Pairs| Task::read(link).is_ok_and(|task| fool::model(&task).is_ok());
        return links.find(is_solvable).ok_or_else(|| {
            Error::new("No other bins were found in which this rule does so badly.")
        });
    }
    let (count, least) =
        (task.instance.count().clamp(6, 20), if task.setting.kind.has_parents() { 40 } else { 10 });
    let capacity = task
        .instance
        .show(task.instance.capacity)
        .parse()
        .ok()
        .filter(|own| (least..=1000).contains(own));
    let like = Instance::new(capacity.unwrap_or(2 * least), Vec::new());
    let mut candidate = link.clone();
    for _ in 0..TRIES {
        let instance = draw(task.setting.kind, &like, count, &mut random);
        candidate = written(&instance);
        if is_telling(&Task::read(&candidate)?) {
            break;
        }
    }
    Ok(candidate)
}

/// The links that a `rule` exercise tries in turn, until one can be solved.
fn orders(task: &Task, link: &Pairs, seed: u64) -> impl Iterator<Item = Pairs> {
    let seeds = std::iter::successors(Some(seed), |seed| Some(xxh64(&seed.to_le_bytes(), 0)));
    // Listed items that come largest first have only one order.
    let is_fixed = task.is_decreasing() && !task.setting.scenario.source.has("generator");
    let tries = if is_fixed { 1 } else { TRIES as usize };
    seeds.take(tries).map(|seed| reordered(task, link.only(|key| key != "beat"), seed))
}

/// The same recipe with another seed, or the same sizes in another order.
fn reordered(task: &Task, mut link: Pairs, seed: u64) -> Pairs {
    if task.setting.scenario.source.has("generator") {
        link.overlay(&task.setting.scenario.source);
        return link.with("instance-seed", (seed >> 32).to_string());
    }
    let mut instance = Instance::clone(&task.instance);
    instance.sizes.sort_unstable();
    Random::new(seed).shuffle(&mut instance.sizes);
    link.overlay(&task.setting.scenario.instance.options());
    link.with("items", sizes(&instance, ","))
}

fn draw(kind: Kind, like: &Instance, count: usize, random: &mut Random) -> Instance {
    let (low, high) =
        (like.capacity / if kind == Kind::Bound { 4 } else { 8 }, like.capacity * 7 / 10);
    let cut =
        (kind == Kind::Optimal).then(|| fool::cut_up(like, (count / 3, count), random)).flatten();
    let mut all = Vec::from_iter(low..=high);
    random.shuffle(&mut all);
    // The sizes in two parents are told apart by their numbers.
    let size = |at: usize| if kind.has_parents() { all[at] } else { random.between(low, high) };
    cut.unwrap_or_else(|| Instance::new(like.capacity, (0..count).map(size).collect()))
}

/// Whether the exercise cannot be passed by a simpler habit than the one it is about.
pub(super) fn is_telling(task: &Task) -> bool {
    let instance = &*task.instance;
    match task.setting.kind {
        Kind::Trace => {
            let answer = tracing::packing(instance, task.method);
            let passes_for = |rule: (Rule, bool)| {
                tracing::mark(&Task { method: Method::Fit(rule), ..task.clone() }, &answer).mark
                    == 1.0
            };
            let is_own =
                |rule: &(Rule, bool)| matches!(task.method, Method::Fit(own) if own == *rule);
            let habits = [(Rule::Next, false), (Rule::First, false), (Rule::First, true)];
            !habits.into_iter().filter(|rule| !is_own(rule)).any(passes_for)
        }
        Kind::Optimal => {
            tracing::bins(instance, Method::Fit((Rule::First, true))) > instance.count() as u64 / 3
        }
        Kind::Bound => claim::strongest(&bound::proofs(instance)) > 0,
        Kind::Crossover => birth::Birth::of(task).is_ok_and(|birth| {
            let gives = |parent: usize| {
                birth.offers.iter().any(|&(spot, is_inherited)| is_inherited && spot.0 == parent)
            };
            let needs_repair =
                birth.model(&Hand::of(&[], instance.count())).steps.len() > birth.offers.len() + 1;
            gives(0) && gives(1) && needs_repair
        }),
        Kind::Selection => birth::Birth::of(task).is_ok_and(|birth| birth.needs_arithmetic()),
        Kind::Mutation => birth::Birth::of(task).is_ok_and(|birth| birth.changes_its_parent()),
        Kind::Fool | Kind::Rule => true,
    }
}
