//! Compared lanes. The first is the link's own run; `lane2=solver:ffd;seed:2` adds another on the
//! same instance.

use crate::base::{Error, Kind, Pairs, Param, Result, quoted};
use crate::code;
use crate::problem::Problem;
use crate::run::{Run, SEED, Scenario};

pub const LETTERS: [&str; 4] = ["A", "B", "C", "D"];
pub const KEYS: [&str; 3] = ["lane2", "lane3", "lane4"];

/// The solver, its parameters and the seed of `pairs`, all spelled out: what a lane may vary.
pub fn settings(pairs: &Pairs) -> Result<Pairs> {
    let solver = super::find(Problem::of(pairs)?, pairs)?;
    let params = solver.params.iter().chain([&SEED]);
    let values = params.map(|param| (param, pairs.get(param.key).unwrap_or(param.default)));
    let values = values
        .filter(|(param, value)| param.is_written(value))
        .map(|(param, value)| (param.key, value));
    Ok([("solver", solver.name)].into_iter().chain(values).collect())
}

/// `base` with `changes` made. Another solver starts from its own defaults.
pub fn vary(base: &Pairs, changes: &Pairs) -> Pairs {
    let mut pairs = base.clone();
    let old = Problem::of(base).and_then(|problem| super::find(problem, base));
    if let (Ok(old), Some(new)) = (old, changes.get("solver"))
        && old.name != new
    {
        old.params.iter().for_each(|param| pairs.remove(param.key));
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
        let pair = part.split_once(':').map(|(key, value)| (key.to_owned(), value.to_owned()));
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
    match changes.iter().find(|&pair| !allowed.has(pair.0) && pair != (code::KEY, "")) {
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
        lanes.iter().any(|other| other.get(key).is_some_and(|value| Some(value) != lane.get(key)))
    };
    lanes.iter().map(|lane| lane.only(|key| varies(lane, key))).collect()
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
            let param = solver.params.iter().chain([&SEED]).find(|param| param.key == key);
            param.map_or(solver.title.to_owned(), |param| setting_in_words(param, value))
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
    fn a_lane_cannot_change_the_instance() {
        let error = read(&base(), "lane3", "capacity:9").unwrap_err();
        assert_eq!(error.to_string(), "lane3: \"capacity\" is not a setting of its solver");
    }
}
