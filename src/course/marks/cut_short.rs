//! Whether a link that does not earn full marks may have lost its end.
//!
//! A link that the page writes ends in its instance, so most cuts make it unreadable. A typed one
//! can end in anything, and what is left of it may look like a poor answer.

use crate::base::{Item, Pairs};
use crate::code::{self, Function, Program};
use crate::course::exercise::{ANSWER_KEYS, Kind, Marking, Verdict, similar};
use crate::course::hand::Layout;
use crate::problem::Problem;
use crate::run::{Run, Scenario, link};

/// No exercise's run is longer.
const MOST_STEPS: u64 = 10_000;

/// `set` is the link of the task that was set, if it is known.
pub fn is_suspect(pairs: &Pairs, marking: &Marking, set: Option<&Pairs>) -> bool {
    let Some((key, value)) = pairs.iter().last().filter(|_| marking.mark < 1.0) else {
        return false;
    };
    let kind = Kind::of(pairs).ok();
    let is_sealed =
        ["items", "vms", "generator"].contains(&key) && (pairs.has("check") || pairs.has("count"));
    let is_answered = match kind {
        Some(Kind::Fool) => pairs.has("items"),
        Some(Kind::Rule) => pairs.has(code::KEY),
        _ => ANSWER_KEYS.iter().any(|key| pairs.has(key)),
    };
    if value.is_empty() || !is_sealed && !is_answered {
        return true;
    }
    // The instance is that of the task, or of the name in a set.
    let given = match pairs.get("student").filter(|_| pairs.has("set")) {
        _ if kind == Some(Kind::Fool) => None,
        Some(name) => similar::for_student(set.unwrap_or(pairs), name).ok(),
        None => set.cloned(),
    };
    let whole = given.as_ref().and_then(|given| given.get(key));
    let count = Scenario::new(pairs).map_or(0, |scenario| scenario.instance.count());
    let is_about_vms = Problem::of(pairs) == Ok(Problem::Temporal);
    match key {
        // The last piece of a cut item may have been lost, or some digits of it.
        "hand" if Problem::of(pairs) != Ok(Problem::Classic) => {
            value.split(',').count() < count
                || !value.ends_with(",0") && !is_last_placed(pairs, value)
        }
        "hand" => {
            let bins = Vec::from_iter(value.split(',').filter_map(|bin| bin.parse::<usize>().ok()));
            // A last 1 may be what is left of 12, if there are that many bins.
            let could_go_on = |(last, others): (&usize, &[usize])| {
                *last > 0 && others.iter().any(|other| other + 1 >= 10 * last)
            };
            bins.len() < count || bins.split_last().is_some_and(could_go_on)
        }
        "bound" => {
            !pairs.has("reason")
                || is_about_vms && !pairs.has("moment")
                || value.parse().is_ok_and(|bins: usize| bins > 0 && 10 * bins <= count)
        }
        // A time may have lost its last digits.
        "moment" => true,
        "reason" => {
            !pairs.has("bound")
                || is_about_vms && !pairs.has("moment")
                || value == "weights" && !pairs.has("weights")
        }
        code::KEY => {
            let function = if is_about_vms { Function::Place } else { Function::Choose };
            let compiles =
                code::source(value).is_ok_and(|code| Program::new(&code, function).is_ok());
            !compiles && !value.ends_with('\n')
        }
        _ if let Some(whole) = whole => whole != value && whole.starts_with(value),
        _ => marking.verdict != Verdict::Impossible && differs_from_check(pairs),
    }
}

/// Whether the packing is sound, and nothing of its last item waits.
fn is_last_placed(pairs: &Pairs, hand: &str) -> bool {
    let Ok(Scenario { instance, .. }) = Scenario::new(pairs) else { return false };
    let is_last = |item: &Item| item.index() + 1 == instance.count();
    Layout::read(hand, &instance).is_ok_and(|layout| !layout.waiting().iter().any(is_last))
}

/// The link's `check` is a digest of its instance too, so it shows up a last size that lost a digit.
fn differs_from_check(pairs: &Pairs) -> bool {
    let digest = || {
        let steps = link::step(pairs).ok()?.unwrap_or(0).min(MOST_STEPS);
        // A student's code is not run a second time for this.
        let scenario = Scenario::new(pairs).ok().filter(|_| !pairs.has(code::KEY))?;
        let mut run = Run::new(&scenario).ok()?;
        while run.steps < steps && run.step() {}
        Some(run.digest())
    };
    pairs
        .get("check")
        .is_some_and(|check| digest().is_some_and(|own| !own.eq_ignore_ascii_case(check)))
}
