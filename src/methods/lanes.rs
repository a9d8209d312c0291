//! Compared lanes. The first is the link's own run; `lane2=solver:ffd;seed:2` adds another on the
//! same instance.

use crate::base::{Error, Kind, Pairs, Param, Result, quoted};
use crate::code;
use crate::problem::Problem;
use crate::run::fork::{self, Fork};
use crate::run::{Run, SEED, Scenario};

pub const LETTERS: [&str; 4] = ["A", "B", "C", "D"];
pub const KEYS: [&str; 3] = ["lane2", "lane3", "lane4"];

/// The solver, its parameters, the seed and the forks of `pairs`, all spelled out: what a lane may vary.
pub fn settings(pairs: &Pairs) -> Result<Pairs> {
    let solver = super::find(Problem::of(pairs)?, pairs)?;
    let params = solver.params.iter().chain([&SEED]);
    let values = params.map(|param| (param, pairs.get(param.key).unwrap_or(param.default)));
    let values = values
        .filter(|(param, value)| param.is_written(value))
        .map(|(param, value)| (param.key, value));
    let forks = pairs.iter().filter(|(key, value)| fork::is_fork(key) && !value.is_empty());
    Ok([("solver", solver.name)].into_iter().chain(values).chain(forks).collect())
}

/// `base` with `changes` made. Another solver starts from its own defaults.
pub fn vary(base: &Pairs, changes: &Pairs) -> Pairs {
    let mut pairs = base.clone();
    let old = Problem::of(base).and_then(|problem| super::find(problem, base));
    if let (Ok(old), Some(new)) = (old, changes.get("solver"))
        && old.name != new
    {
        pairs = pairs
            .only(|key| !fork::is_fork(key) && old.params.iter().all(|param| param.key != key));
    }
    pairs.overlay(changes);
    pairs
}

/// `base` with the one change that is most worth comparing it with: another value of its solver's
/// main setting, or else a plain rule in the place of its solver.
pub fn rival(base: &Pairs) -> Pairs {
    let problem = Problem::of(base).unwrap_or_default();
    let Ok(solver) = super::find(problem, base) else { return base.clone() };
    let (key, values) = solver.contrast;
    let own =
        base.get(key).or(solver.params.iter().find(|one| one.key == key).map(|one| one.default));
    if let Some(value) = values.iter().find(|&&value| Some(value) != own) {
        return base.clone().with(key, *value);
    }
    let names = Vec::from_iter(super::all(problem).map(|spec| spec.name));
    let mut plain = ["ffd", "ff"].iter().filter(|name| names.contains(name)).chain(&names);
    let other = plain.find(|&&name| name != solver.name).unwrap_or(&solver.name);
    vary(base, &Pairs::default().with("solver", *other))
}

/// The whole pairs of the lane that `key` describes as `text`.
fn read(base: &Pairs, key: &str, text: &str) -> Result<Pairs> {
    let change = |part: &str| {
        let pair =
            part.split_once([':', '=']).map(|(key, value)| (key.to_owned(), value.to_owned()));
        pair.ok_or_else(|| {
            Error::about(key, format!("{} is not of the form key:value", quoted(part)))
        })
    };
    let changes: Pairs = text
        .split([';', ','])
        .filter(|part| !part.is_empty())
        .map(change)
        .collect::<Result<_>>()?;
    let pairs = vary(base, &changes);
    let allowed = settings(&pairs).map_err(|error| Error::about(key, error.to_string()))?;
    match changes
        .iter()
        .find(|&pair| !allowed.has(pair.0) && pair != (code::KEY, "") && !fork::is_fork(pair.0))
    {
        Some((changed, _)) => {
            Err(Error::about(key, format!("{} is not a setting of its solver", quoted(changed))))
        }
        None => Ok(pairs),
    }
}

/// The lanes after the first that `keys` describe: each one's key, and its whole pairs.
fn others<'a>(base: &'a Pairs, keys: &'a Pairs) -> impl Iterator<Item = (&'a str, Result<Pairs>)> {
    KEYS.into_iter().filter_map(move |key| Some((key, read(base, key, keys.get(key)?))))
}

/// The whole pairs of every lane, `base` first.
pub fn all(base: &Pairs, keys: &Pairs) -> Result<Vec<Pairs>> {
    [Ok(base.clone())].into_iter().chain(others(base, keys).map(|(_, lane)| lane)).collect()
}

/// Every lane's [`settings`].
pub fn all_settings(base: &Pairs, keys: &Pairs) -> Result<Vec<Pairs>> {
    all(base, keys)?.iter().map(settings).collect()
}

/// A run for every lane of a link. They share one instance.
pub fn start(pairs: &Pairs) -> Result<Vec<Run>> {
    let mut runs = vec![Run::new(&Scenario::new(pairs)?)?];
    for (key, lane) in others(pairs, pairs) {
        let (lane, first) = (lane?, &runs[0].scenario);
        let scenario = first.with_settings(&lane, super::find(first.problem, &lane)?);
        let run = scenario.and_then(|scenario| Run::new(&scenario));
        runs.push(run.map_err(|error| Error::about(key, error.to_string()))?);
    }
    Ok(runs)
}

/// How many lanes `keys` describe, with the first.
pub fn count(keys: &Pairs) -> usize {
    1 + KEYS.iter().filter(|key| keys.has(key)).count()
}

/// The value of a lane's key.
pub fn write(settings: &Pairs) -> String {
    code::in_words(settings)
        .iter()
        .map(|(key, value)| format!("{key}:{value}"))
        .collect::<Vec<_>>()
        .join(",")
}

/// Makes `keys` hold these lanes after the first, and no others.
pub fn spell_out(keys: &mut Pairs, others: &[Pairs]) {
    for (index, key) in KEYS.into_iter().enumerate() {
        match others.get(index) {
            Some(settings) => keys.set(key, write(settings)),
            None => keys.remove(key),
        }
    }
}

/// For each lane's settings, those in which it differs from some other lane.
pub fn differences(lanes: &[Pairs]) -> Vec<Pairs> {
    let lanes = Vec::from_iter(lanes.iter().map(code::in_words));
    let varies = |lane: &Pairs, key: &str| {
        let differs = |other: &Pairs| {
            other.get(key) != lane.get(key) && (other.has(key) || fork::is_fork(key))
        };
        lanes.iter().any(differs)
    };
    lanes.iter().map(|lane| lane.only(|key| varies(lane, key))).collect()
}

/// A warning if a lane differs from the first in several things, since then no one of them can be
/// said to cause a difference. Another solver counts as one thing.
pub fn confounded(problem: Problem, lanes: &[Pairs]) -> Option<String> {
    let first = code::in_words(lanes.first()?);
    let solver = super::find(problem, &first).ok()?;
    let warning = |(lane, letter): (&Pairs, &str)| {
        let lane = code::in_words(lane);
        let changes =
            |key: &str| [&first, &lane].map(|own| own.only(|other| fork::stem(other) == key));
        let is_coded = [&first, &lane].map(|own| solver.wanted_functions(own).count());
        let params = solver
            .params
            .iter()
            .chain([&SEED])
            .filter(|param| param.key != code::KEY || is_coded[0] == is_coded[1]);
        let changed = params.filter(|param| changes(param.key)[0] != changes(param.key)[1]);
        let labels = Vec::from_iter(changed.map(|param| param.label.to_lowercase()));
        (labels.len() > 1 && lane.get("solver") == first.get("solver")).then(|| {
            format!(
                "Lane {letter} differs from A in {}, so it cannot show which of them matters.",
                labels.join(" and ")
            )
        })
    };
    lanes.iter().zip(LETTERS).skip(1).find_map(warning)
}

/// A lane whose code supplies an operator, and then the same with the first built-in choices of it.
pub fn built_in_rivals(lane: &Pairs, function: code::Function) -> Vec<Pairs> {
    let solver = super::find(Problem::default(), lane).ok();
    let hook =
        solver.and_then(|solver| solver.hooks.iter().find(|hook| hook.function == function)?.when);
    let param = solver
        .zip(hook)
        .and_then(|(solver, (key, _))| solver.params.iter().find(|param| param.key == key));
    let Some(&Param { key, kind: Kind::Choice(choices), .. }) = param else {
        return vec![lane.clone()];
    };
    let others = choices().into_iter().filter(|choice| Some(choice.name) != lane.get(key)).take(2);
    [lane.clone()]
        .into_iter()
        .chain(others.map(|choice| lane.clone().with(key, choice.name)))
        .collect()
}

/// The forks of a lane's settings, or none if one of them is wrong.
pub fn forks(problem: Problem, lane: &Pairs) -> Vec<Fork> {
    super::find(problem, lane).and_then(|solver| Fork::all(solver, lane)).unwrap_or_default()
}

/// Such as "Mutation rate 0.5".
pub fn setting_in_words(param: &Param, value: &str) -> String {
    let choices = if let Kind::Choice(choices) = param.kind { choices() } else { Vec::new() };
    match choices.iter().find(|choice| choice.name == value) {
        _ if param.key == code::KEY => format!("Code: {}", code::title(value)),
        Some(choice) => format!("{}: {}", param.label, choice.title),
        None => format!("{} {value}", param.label),
    }
}

/// For each lane's settings, a few words on what sets it apart from the first. The first's are on
/// what any other has changed.
pub fn headings(problem: Problem, lanes: &[Pairs]) -> Vec<String> {
    let heading = |(index, (lane, mut differences)): (usize, (&Pairs, Pairs))| {
        if index > 0 {
            differences = self::differences(&[lanes[0].clone(), lane.clone()]).remove(1);
        }
        let Ok(solver) = super::find(problem, lane) else { return String::new() };
        let words = |(key, value): (&str, &str)| {
            let param =
                solver.params.iter().chain([&SEED]).find(|param| param.key == fork::stem(key));
            let when =
                key.split_once('@').map(|(_, step)| format!(" after {} {step}", solver.step));
            param.map_or(solver.title.to_owned(), |param| {
                setting_in_words(param, value) + &when.unwrap_or_default()
            })
        };
        match Vec::from_iter(differences.iter().map(words)).join(" · ") {
            same if same.is_empty() && index == 0 && lanes.iter().any(|other| other != lane) => {
                "The run as it was".to_owned()
            }
            same if same.is_empty() => "No difference yet: change a lane's settings".to_owned(),
            different => different,
        }
    };
    lanes.iter().zip(differences(lanes)).enumerate().map(heading).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::link;

    fn base() -> Pairs {
        link::parse("solver=gga-cgt&crossover=esx&seed=7&capacity=10&items=5,4").unwrap()
    }

    #[test]
    fn a_heading_holds_only_what_differs() {
        let lanes =
            ["", "crossover:ux", "solver:ffd"].map(|text| read(&base(), "lane2", text).unwrap());
        let headings = differences(&lanes.map(|lane| settings(&lane).unwrap()));
        let headings: Vec<String> = headings.iter().map(write).collect();
        assert_eq!(
            headings,
            ["solver:gga-cgt,crossover:esx", "solver:gga-cgt,crossover:ux", "solver:ffd"]
        );
    }

    #[test]
    fn every_solver_has_a_rival_that_differs_from_it_in_one_thing() {
        for solver in Problem::ALL.into_iter().flat_map(crate::methods::all) {
            let own =
                Pairs::from_iter([("problem", solver.problem.name()), ("solver", solver.name)]);
            let [own, other] = [&own, &rival(&own)].map(|lane| settings(lane).unwrap());
            let changed = &differences(&[own, other])[1];
            assert!(changed.has("solver") || changed.iter().count() == 1, "{}", solver.name);
        }
    }

    #[test]
    fn lanes_that_differ_in_two_settings_are_warned_of() {
        let warning = |text: &str| {
            let lanes =
                ["", text].map(|text| settings(&read(&base(), "lane2", text).unwrap()).unwrap());
            confounded(Problem::Classic, &lanes)
        };
        assert!(
            warning("crossover:ux,crossover-rate@3:0.9")
                .unwrap()
                .contains("in crossover and crossover rate,")
        );
        for one_thing in
            ["crossover:ux", "solver:ffd", "k:2,k@5=3", "mutation:code,code:example:adaptive"]
        {
            assert_eq!(warning(one_thing), None, "{one_thing}");
        }
    }

    #[test]
    fn a_lane_cannot_change_the_instance() {
        let error = read(&base(), "lane3", "capacity:9").unwrap_err();
        assert_eq!(error.to_string(), "lane3: \"capacity\" is not a setting of its solver");
    }
}
