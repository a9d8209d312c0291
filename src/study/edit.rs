//! Changing a study file a line at a time, as the page's form does.

use super::Case;
use super::plan::{self, Line};
use crate::base::{Error, Kind, Pairs, Param, Result, quoted};
use crate::code;
use crate::formats::{Generator, ProblemFormat};
use crate::methods::{self, lanes};
use crate::problem::Problem;
use crate::run::{SEED, link};

/// Sets the line that starts with `head`, such as `variant GA`, or removes it.
pub fn set(text: &str, head: &str, value: Option<&str>) -> Result<String> {
    let mut lines = plan::lines(text)?;
    let place = lines.iter().position(|line| line.head() == head).unwrap_or(lines.len());
    lines.retain(|line| line.head() != head);
    if let Some(value) = value {
        let new = format!("{}\n{head}: {}", plan::FIRST_LINE, value.replace('\n', " "));
        lines.splice(place..place, plan::lines(&new)?);
    }
    Ok(plan::write(&lines))
}

/// Gives the variant or family that starts with `head` another name.
pub fn rename(text: &str, head: &str, name: &str) -> Result<String> {
    let (mut lines, name) = (plan::lines(text)?, name.replace([':', '\n'], " ").trim().to_owned());
    let Some(old) = lines.iter().find(|line| line.head() == head).cloned() else {
        return Ok(text.to_owned());
    };
    if name.is_empty() {
        return Err(Error::new(format!("A {} needs a name.", old.word)));
    } else if name != old.name
        && lines.iter().any(|line| line.word == old.word && line.name == name)
    {
        return Err(Error::new(format!(
            "Another {} is called {} already.",
            old.word,
            quoted(&name)
        )));
    }
    let own = lines.iter_mut().filter(|line| line.word == old.word && line.name == old.name);
    own.for_each(|line| line.name.clone_from(&name));
    Ok(plan::write(&lines))
}

/// Sweeps over `key` instead, starting from all its choices or its default; over nothing if empty.
pub fn sweep(text: &str, key: &str) -> Result<String> {
    let lines = plan::lines(text)?;
    let text = plan::write(lines.iter().filter(|line| line.word != "sweep"));
    let values = sweepable(&lines).into_iter().find(|param| param.key == key).map(|param| {
        match param.kind {
            Kind::Choice(all) => all().iter().map(|one| one.name).collect::<Vec<_>>().join(", "),
            Kind::Switch => "on, off".to_owned(),
            _ => param.default.to_owned(),
        }
    });
    set(&text, &format!("sweep {key}"), values.as_deref())
}

/// The parameters of the variants' solvers, of the families' generators and of the problem.
pub fn sweepable(lines: &[Line]) -> Vec<Param> {
    let named = lines
        .iter()
        .filter(|line| line.word == "problem")
        .map(|line| ("problem", line.value.as_str()));
    let problem = Problem::of(&named.collect()).unwrap_or_default();
    let settings: Vec<Pairs> = lines.iter().filter_map(|line| line.pairs().ok()).collect();
    let with_solver = settings.iter().filter(|pairs| pairs.has("solver"));
    let of_solvers = with_solver
        .filter_map(|pairs| methods::find(problem, pairs).ok())
        .flat_map(|solver| solver.params);
    let of_generators = settings
        .iter()
        .filter_map(|pairs| problem.generator(pairs).ok()?)
        .flat_map(|generator| generator.params);
    let mut params: Vec<Param> = Vec::new();
    for param in of_solvers.chain(of_generators).chain(problem.options()) {
        if params.iter().all(|known| known.key != param.key) {
            params.push(*param);
        }
    }
    params
}

/// Adds a solver with its settings, named after those that are not its defaults.
pub fn add_variant(text: &str, problem: Problem, settings: &Pairs) -> Result<String> {
    let solver = methods::find(problem, settings)?;
    let is_changed = |key: &str| {
        crate::run::fork::is_fork(key)
            || solver
                .params
                .iter()
                .any(|param| param.key == key && settings.get(key) != Some(param.default))
    };
    let changed = settings.only(is_changed);
    let titled: Pairs = changed
        .iter()
        .map(|(key, value)| {
            (key, if key == code::KEY { code::title(value) } else { value.to_owned() })
        })
        .collect();
    let changes = words(&code::in_words(&changed));
    let name = format!("variant {} {}", solver.name, words(&titled).replace('=', " "));
    let lines = plan::lines(text)?;
    let heads = (1..).map(|nth| {
        if nth == 1 { name.trim().to_owned() } else { format!("{} ({nth})", name.trim()) }
    });
    let head =
        heads.take(lines.len() + 1).find(|head| lines.iter().all(|line| line.head() != *head));
    set(text, &head.unwrap_or_default(), Some(&format!("solver={} {changes}", solver.name)))
}

/// A study of `variants` on more instances from the generator of `link`, if it has one.
pub fn start(link: &Pairs, variants: &[Pairs]) -> Result<String> {
    let (problem, text) = (Problem::of(link)?, heading(link, "My study", 10, "1-5")?);
    variants.iter().try_fold(text, |text, settings| add_variant(&text, problem, settings))
}

/// A study of compared lanes on their own instance. Each variant is named as its lane is headed.
pub fn test(link: &Pairs, lanes: &[Pairs], seeds: u64) -> Result<String> {
    let (problem, title) = (Problem::of(link)?, format!("The lanes over {seeds} seeds"));
    let mut text = heading(link, &title, seeds, link.get(Generator::SEED.key).unwrap_or("1"))?;
    let lanes = Vec::from_iter(lanes.iter().map(|lane| lane.only(|key| key != SEED.key)));
    for ((lane, name), letter) in lanes.iter().zip(lanes::headings(problem, &lanes)).zip('A'..) {
        // A variant's name cannot hold a colon, and a choice's title says enough without its label.
        let titles =
            name.split(" · ").map(|one| one.split_once(": ").map_or(one, |(_, title)| title));
        let name = Vec::from_iter(titles).join(" · ").replace(':', "");
        text += &format!("variant {letter}, {name}: {}\n", words(&code::in_words(lane)));
    }
    Ok(text)
}

/// A study without its variants.
fn heading(link: &Pairs, title: &str, seeds: u64, instances: &str) -> Result<String> {
    let problem = Problem::of(link)?;
    let mut text = format!(
        "{}\ntitle: {title}\nproblem: {}\nseeds: 1-{seeds}\n",
        plan::FIRST_LINE,
        problem.name()
    );
    if let Some(generator) = problem.generator(link)? {
        let is_recipe = |key: &str| generator.params.iter().any(|param| param.key == key);
        // The number of bins follows from each instance.
        let recipe =
            words(&link.only(|key| is_recipe(key) || problem.has_option(key) && key != "bins"));
        text += &format!(
            "family {0}: generator={0} {recipe} instance-seed={instances}\n",
            generator.name
        );
    }
    Ok(text)
}

/// The instance of a scenario that lists its items or VMs, and so has no generator to start from.
pub fn listed_case(scenario: &Pairs) -> Result<Option<Case>> {
    let problem = Problem::of(scenario)?;
    let is_instance = |key: &str| {
        problem.has_option(key)
            || link::is_source_key(problem, key)
            || ["problem", "name"].contains(&key)
    };
    let name = scenario.get("name").unwrap_or("instance");
    let case = || Case::of_pairs("mine", name, &scenario.only(is_instance));
    Ok(scenario.has(problem.data_key()).then(case))
}

/// The value of a line that holds these pairs.
pub fn words(pairs: &Pairs) -> String {
    pairs.iter().map(|(key, value)| format!("{key}={value}")).collect::<Vec<_>>().join(" ")
}
