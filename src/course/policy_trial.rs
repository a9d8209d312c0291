//! "How good is mine?" for a VM policy: beside First Fit and Consolidate, and a day that defeats it.

use std::cmp::Ordering;
use std::sync::Arc;

use super::trial::{Line, Trial};
use crate::base::{Error, Pairs, Result, Silent};
use crate::code;
use crate::methods::temporal::online::Chooser;
use crate::run::{Scenario, link};
use crate::scene::words::{counted, duration};
use crate::temporal::auto::Auto;
use crate::temporal::online::{Cloud, Policy};
use crate::temporal::{Instance, bounds};

/// The interpreter's steps for one trace, and for the whole search for a defeat.
const MOST_WORK: u64 = 30_000_000;
const LARGEST_OWN: usize = 3000;
const TRACES: u64 = 3;
/// The steps that `auto` gets to find a better packing of a dozen VMs.
const HINDSIGHT: u32 = 300;

const GROWING: [(&str, &str); 3] = [
    ("A cloud", "generator=cloud&n=400&days=1&heavy=0.6"),
    ("A cloud that wants much memory", "generator=cloud&n=400&days=1&heavy=0.6&mix=3"),
    ("Small servers", "generator=day&n=100"),
];
const FIXED: [(&str, &str); 3] = [
    ("Services on 2 servers", "generator=services&n=380&servers=2"),
    ("Services on 3 servers", "generator=services&servers=3"),
    (
        "A cloud on 4 servers",
        "generator=cloud&n=500&days=2&heavy=0.6&bursts=0&long-lived=0&servers=4",
    ),
];

/// The cloud once every VM is placed, and the work that took. More than `most_work` is an error.
pub(super) fn run(
    trace: &Arc<Instance>,
    chooser: &Chooser,
    most_work: u64,
) -> Result<(Cloud, u64)> {
    let (mut cloud, mut work) = (Cloud::new(trace.clone()), 0);
    while !cloud.to_come().is_empty() {
        let call = chooser.step(&mut cloud);
        call.started?;
        work += call.work;
        if work > most_work {
            let message =
                format!("The policy is past the limit of {most_work} steps for one trace.");
            return Err(Error::about(code::KEY, message));
        }
    }
    Ok((cloud, work))
}

fn drawn(recipe: &Pairs, seed: u64) -> Result<Arc<Instance>> {
    let recipe = recipe.clone().with("problem", "temporal").with("instance-seed", seed.to_string());
    Ok(Scenario::new(&recipe)?.instance.temporal())
}

/// A line for the servers or the waiting time and, with `has_hours`, one for the server-hours.
fn lines(
    title: &str,
    is_fresh: bool,
    has_hours: bool,
    traces: &[Arc<Instance>],
    own: &Chooser,
) -> Result<Vec<Line>> {
    let (mut objectives, mut hours) = ([0.0; 4], [0.0; 4]);
    for trace in traces {
        let all = [own, &Chooser::BuiltIn(Policy::First), &Chooser::BuiltIn(Policy::Consolidate)];
        for (column, chooser) in all.into_iter().enumerate() {
            let (cloud, _) = run(trace, chooser, MOST_WORK)
                .map_err(|error| Error::new(format!("{title}: {error}")))?;
            let objective = cloud.objective();
            objectives[column] += if cloud.is_fixed() {
                trace.units.unscaled(objective.into())
            } else {
                objective as f64
            };
            hours[column] += trace.units.hours(cloud.server_time()).unwrap_or(0.0);
        }
        if trace.shape.servers.is_none() {
            objectives[3] += bounds::demand(trace).servers as f64;
            hours[3] += trace.units.hours(least_server_time(trace)).unwrap_or(0.0);
        }
    }
    let line = |title: String, figures: [f64; 4]| Line {
        title,
        is_fresh,
        bins: figures.map(|one| one.round() as u64),
    };
    let in_hours = has_hours.then(|| line(format!("{title}, in server-hours"), hours));
    Ok([line(title.to_owned(), objectives)].into_iter().chain(in_hours).collect())
}

/// At every time, at least as many servers are active as the running VMs fill.
fn least_server_time(trace: &Instance) -> u128 {
    let (mut load, mut since, mut total) = ([0u128; 2], 0, 0);
    for (vm, starts) in trace.changes() {
        let now = if starts { trace.vm(vm).start } else { trace.vm(vm).end };
        let [cores, memory] = [0, 1].map(|of| load[of].div_ceil(trace.shape.server(of).into()));
        total += cores.max(memory) * u128::from(now - std::mem::replace(&mut since, now));
        for (load, demand) in load.iter_mut().zip(trace.flavour(vm).demand.map(u128::from)) {
            *load = if starts { *load + demand } else { *load - demand };
        }
    }
    total
}

/// `pairs` is a scenario of the solver `rule`. The fresh traces come from `seed`.
pub fn hold(pairs: &Pairs, seed: u64) -> Result<Trial> {
    let scenario = Scenario::new(&pairs.clone().with("solver", "rule"))?;
    let (own, trace) = (Chooser::of(&scenario)?, scenario.instance.temporal());
    let (is_fixed, fresh) = (trace.shape.servers.is_some(), 1000 + seed % (1 << 32));
    let traces = |recipe: &Pairs, first: u64| {
        (first..first + TRACES).map(|seed| drawn(recipe, seed)).collect::<Result<Vec<_>>>()
    };
    let mut rows = Vec::new();
    if trace.count() <= LARGEST_OWN {
        let has_hours = !is_fixed && trace.units.seconds().is_some();
        rows.extend(lines(
            "The VMs on the stage",
            false,
            has_hours,
            std::slice::from_ref(&trace),
            &own,
        )?);
        if pairs.has("generator") {
            rows.extend(lines(
                "More traces like them",
                true,
                has_hours,
                &traces(pairs, fresh)?,
                &own,
            )?);
        }
    }
    for (title, recipe) in if is_fixed { FIXED } else { GROWING } {
        for (is_fresh, first) in [(false, 1), (true, fresh)] {
            let traces = traces(&link::parse(recipe)?, first)?;
            rows.extend(lines(title, is_fresh, is_fresh && !is_fixed, &traces, &own)?);
        }
    }
    let count = |order| {
        rows.iter().filter(|row| row.is_fresh && row.bins[0].cmp(&row.bins[2]) == order).count()
    };
    let [fewer, same, more] = [Ordering::Less, Ordering::Equal, Ordering::Greater].map(count);
    let verdict = format!(
        "On fresh traces, your policy beats Consolidate in {}, ties in {same} and loses in {more}.",
        counted(fewer, "row")
    );
    let measure = if is_fixed {
        "Waiting time (in minutes for generated traces of a cloud)"
    } else {
        "Servers used"
    };
    Ok(Trial {
        headings: [
            "VMs",
            "Traces",
            "Your policy",
            "First Fit",
            "Consolidate",
            "Bound",
            "Against Consolidate",
        ]
        .map(str::to_owned),
        note: format!(
            "{measure}, over three traces in each row but the stage's. Seen traces are the same \
             every time, so a policy can be tuned to them. Fresh ones are drawn now."
        ),
        defeat: defeat(&scenario, &own, is_fixed)?,
        rows,
        verdict,
    })
}

/// A solver that does better on the trace than `objective`, and what it achieves in words.
fn better(trace: &Arc<Instance>, objective: u64) -> Option<(&'static str, String)> {
    if trace.shape.servers.is_some() {
        let rivals = [
            ("consolidate", "Consolidate", Policy::Consolidate),
            ("ff", "First Fit", Policy::First),
            ("wf", "Worst Fit", Policy::Worst),
        ];
        let makes_none_wait = |policy| {
            run(trace, &Chooser::BuiltIn(policy), MOST_WORK)
                .is_ok_and(|(cloud, _)| cloud.objective() == 0)
        };
        let (name, title, _) =
            rivals.into_iter().find(|rival| objective > 0 && makes_none_wait(rival.2))?;
        let waited = duration(trace, objective);
        return Some((
            name,
            format!("your policy makes them wait {waited} in all, and under {title} none waits."),
        ));
    }
    (objective > bounds::demand(trace).servers).then_some(())?;
    let mut auto = Auto::new(trace.clone(), 1);
    for _ in 0..HINDSIGHT {
        if auto.stop().is_none() {
            auto.step(&mut Silent);
        }
    }
    let best = Some(auto.best.objective()).filter(|best| (1..objective).contains(best))?;
    let used = counted(objective, "server");
    Some((
        "auto",
        format!("your policy uses {used}, where a planner who knows the whole day needs {best}."),
    ))
}

/// Tries ever longer days on small servers.
fn defeat(scenario: &Scenario, own: &Chooser, is_fixed: bool) -> Result<(String, Option<Pairs>)> {
    let mut work = 0;
    for (count, seed) in (4..=12).flat_map(|count| (1..=30).map(move |seed| (count, seed))) {
        let fleet = if is_fixed { "&servers=2" } else { "" };
        let recipe = link::parse(&format!(
            "problem=temporal&generator=day&n={count}&instance-seed={seed}{fleet}"
        ))?;
        let trace = drawn(&recipe, seed)?;
        let found = match run(&trace, own, MOST_WORK) {
            Err(error) => Some(("ff", format!("your code fails. {error}"))),
            Ok((cloud, took)) => {
                work += took;
                better(&trace, cloud.objective())
            }
        };
        if let Some((rival, words)) = found {
            let mut link = recipe.with("lane2", format!("solver:{rival}")).with("step", "3000");
            link.overlay(&scenario.settings());
            return Ok((format!("On a day of {count} VMs, {words}"), Some(link)));
        } else if work > MOST_WORK {
            break;
        }
    }
    Ok(("The search found no short day on which your policy loses.".to_owned(), None))
}

#[cfg(all(test, feature = "code"))]
mod tests {
    use super::*;
    use crate::methods::lanes;

    #[test]
    fn consolidate_ties_with_itself_and_is_shown_a_day_that_it_loses() {
        for (fleet, ties) in [("", 8), ("&servers=2", 4)] {
            let link = format!(
                "problem=temporal&solver=rule&code=example:vm-consolidate&generator=day{fleet}"
            );
            let trial = hold(&link::parse(&link).unwrap(), 5).unwrap();
            assert!(
                trial
                    .rows
                    .iter()
                    .all(|row| row.bins[0] == row.bins[2] && row.bins[3] <= row.bins[0])
            );
            assert!(
                trial.verdict.ends_with(&format!("in 0 rows, ties in {ties} and loses in 0.")),
                "{}",
                trial.verdict
            );
            let runs = lanes::start(&trial.defeat.1.unwrap()).unwrap().into_iter();
            let objectives =
                Vec::from_iter(runs.map(|mut run| run.solve(None).unwrap().objective()));
            assert!(objectives[0] > objectives[1], "{objectives:?}");
        }
    }
}
