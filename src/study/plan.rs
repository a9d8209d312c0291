//! Study files: lines of the form `word name: value`. `docs/studies.md` is the format.

use crate::base::{Error, Pairs, Result, quoted};
use crate::methods;
use crate::problem::Problem;

pub const FIRST_LINE: &str = "packscope-study: 1";
const WORDS: &str =
    "title about problem all variant sweep seeds steps time-limit family read prove count";
/// The words of the lines that hold what a paper printed.
const PUBLISHED: &str = "paper instances table figure columns row claim";
const MOST_ARMS: usize = 100;
const MOST_NUMBERS: u64 = 1000;

/// One line of a study file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Line {
    pub number: u64,
    /// Whether it holds only on the generated instances, so that those take under a minute.
    pub is_quick: bool,
    pub word: String,
    pub name: String,
    pub value: String,
}

/// A variant at one value of the sweep: one of the things that are compared.
#[derive(Clone, Debug, PartialEq)]
pub struct Arm {
    pub variant: String,
    pub value: Option<String>,
    /// The solver, its parameters, and any options of the instance.
    pub settings: Pairs,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    /// The lines in force.
    pub lines: Vec<Line>,
    pub title: String,
    pub problem: Problem,
    /// Variant after variant, each with every value of the sweep.
    pub arms: Vec<Arm>,
    /// The key that is swept.
    pub sweep: Option<String>,
    pub seeds: Vec<u64>,
    pub steps: Option<u64>,
    pub time_limit: Option<f64>,
    /// The steps that `auto` gets on each instance, to prove a bound at which runs may end.
    pub prove: Option<u64>,
    /// The names of the solvers' own figures that are kept.
    pub counts: Vec<String>,
}

impl Line {
    /// What stands before the colon.
    pub fn head(&self) -> String {
        [if self.is_quick { "quick" } else { "" }, &self.word, &self.name]
            .join(" ")
            .trim()
            .to_owned()
    }

    pub fn is_published(&self) -> bool {
        PUBLISHED.split(' ').any(|word| word == self.word)
    }

    pub fn refuse(&self, why: impl std::fmt::Display) -> Error {
        Error::new(format!("{} {why}", self.word)).on_line(self.number)
    }

    /// The value as link keys, with spaces or `&` between them.
    pub fn pairs(&self) -> Result<Pairs> {
        let parts = self.value.split([' ', '&']).filter(|part| !part.is_empty());
        let refuse = |part| self.refuse(format!("takes KEY=VALUE, not {}", quoted(part)));
        parts.take(200).map(|part| part.split_once('=').ok_or_else(|| refuse(part))).collect()
    }

    /// Whole numbers such as `1-30` or `1, 5, 9`, each once.
    pub fn numbers(&self, text: &str) -> Result<Vec<u64>> {
        let mut numbers = Vec::new();
        for part in text.split(',').map(str::trim) {
            let (first, last) = part.split_once('-').unwrap_or((part, part));
            let range = first.trim().parse::<u64>().ok().zip(last.trim().parse::<u64>().ok());
            let Some((first, last)) = range.filter(|(first, last)| first <= last) else {
                return Err(self
                    .refuse(format!("takes numbers such as 1-30 or 1,5,9, not {}", quoted(part))));
            };
            if last - first >= MOST_NUMBERS - numbers.len() as u64 {
                return Err(self.refuse(format!("is past the limit of {MOST_NUMBERS} seeds")));
            }
            numbers.extend(first..=last);
        }
        numbers.sort_unstable();
        numbers.dedup();
        Ok(numbers)
    }
}

fn without_comments(text: &str) -> impl Iterator<Item = (u64, &str)> {
    let all = (1..).zip(text.trim_start_matches('\u{feff}').lines().map(str::trim));
    all.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}

/// Whether `text` is meant as a study file, of any version.
pub fn is_study(text: &str) -> bool {
    without_comments(text).next().is_some_and(|(_, line)| line.starts_with("packscope-study"))
}

/// Every line of a study file but its first, its comments and its blank lines.
pub fn lines(text: &str) -> Result<Vec<Line>> {
    if without_comments(text).nth(1000).is_some() {
        return Err(Error::new("the study is past the limit of 1000 lines"));
    }
    let mut all = without_comments(text);
    check_version(all.next().map_or("", |(_, line)| line), FIRST_LINE)?;
    let line = |(number, text): (u64, &str)| {
        let text = text.replace(char::is_control, " ");
        let (head, value) = text.split_once(':').unwrap_or_default();
        let rest = head.strip_prefix("quick ").map(str::trim);
        let (word, name) =
            rest.unwrap_or(head).split_once(' ').unwrap_or((rest.unwrap_or(head), ""));
        if !WORDS.split(' ').chain(PUBLISHED.split(' ')).any(|known| known == word) {
            let message = format!(
                "{} is not of the form word: value, with one of {}",
                quoted(&text),
                [WORDS, PUBLISHED].join(" ").replace(' ', ", ")
            );
            return Err(Error::new(message).on_line(number));
        }
        let [word, name, value] = [word, name, value].map(|part| part.trim().to_owned());
        Ok(Line { number, is_quick: rest.is_some(), word, name, value })
    };
    all.map(line).collect()
}

/// A study file that holds these lines.
pub fn write<'a>(lines: impl IntoIterator<Item = &'a Line>) -> String {
    lines.into_iter().fold(format!("{FIRST_LINE}\n"), |text, line| {
        format!("{text}{}: {}\n", line.head(), line.value)
    })
}

pub fn check_version(line: &str, expected: &str) -> Result<()> {
    let (kind, known) = expected.split_once(": ").unwrap_or_default();
    match line.strip_prefix(kind).map(|rest| rest.trim_start_matches([':', ' '])) {
        Some(version) if version == known => Ok(()),
        Some(version) => {
            Err(Error::new(format!("this release reads {kind} {known}, not {}", quoted(version))))
        }
        None => Err(Error::new(format!("the first line must be {}", quoted(expected)))),
    }
}

/// Whether `line` counts. The user's files replace the families and switch the quick lines off;
/// otherwise a quick line replaces the plain one like it, but `quick all` adds to `all`.
pub fn is_in_force(line: &Line, all: &[Line], has_files: bool) -> bool {
    let replaces = |other: &Line| {
        other.is_quick
            && other.word == line.word
            && (other.name == line.name || line.word == "sweep")
    };
    match has_files {
        true => !line.is_quick && line.word != "family",
        false => line.is_quick || line.word == "all" || !all.iter().any(replaces),
    }
}

impl Plan {
    pub fn read(text: &str, has_files: bool) -> Result<Self> {
        let all = lines(text)?;
        let lines: Vec<Line> =
            all.iter().filter(|line| is_in_force(line, &all, has_files)).cloned().collect();
        refuse_repeats(&lines)?;
        let find = |word: &str| lines.iter().find(|line| line.word == word);
        let problem = find("problem").map(|line| {
            let problem = Problem::of(&Pairs::default().with("problem", line.value.as_str()));
            problem.map_err(|error| line.refuse(error.message()))
        });
        let problem = problem.transpose()?.unwrap_or_default();
        let limit = |word| find(word).filter(|line| !line.value.is_empty());
        let whole = |word| {
            let read =
                |line: &Line| line.value.parse().map_err(|_| line.refuse("must be a whole number"));
            limit(word).map(read).transpose()
        };
        let counts = find("count").map_or("", |line| &line.value).split([',', ' ']);
        let seconds = limit("time-limit").map(|line| {
            let seconds = line.value.parse().ok().filter(|&seconds: &f64| seconds >= 0.0);
            seconds.ok_or_else(|| line.refuse("must be a number of seconds"))
        });
        Ok(Self {
            title: find("title").map_or("Study", |line| &line.value).to_owned(),
            problem,
            arms: arms(&lines, problem)?,
            sweep: find("sweep").map(|line| line.name.clone()),
            seeds: limit("seeds").map_or(Ok(vec![1]), |line| line.numbers(&line.value))?,
            steps: whole("steps")?,
            time_limit: seconds.transpose()?,
            prove: whole("prove")?,
            counts: counts.filter(|name| !name.is_empty()).map(str::to_owned).collect(),
            lines,
        })
    }

    /// What the study says of its small run on generated instances, if this is that run, or of how
    /// it differs from its paper.
    pub fn caveat(&self) -> Option<&str> {
        let has_paper = self.lines.iter().any(Line::is_published);
        let line =
            self.lines.iter().find(|line| line.word == "about" && (line.is_quick || has_paper));
        line.map(|line| line.value.as_str())
    }

    /// An arm's name where room is short, such as "ESX 0.5".
    pub fn short_arm_name(&self, arm: usize) -> String {
        let Arm { variant, value, .. } = &self.arms[arm];
        value.as_ref().map_or(variant.clone(), |value| format!("{variant} {value}"))
    }

    /// An arm's name in a table, such as "ESX, crossover-rate 0.5".
    pub fn arm_name(&self, arm: usize) -> String {
        match (&self.arms[arm], &self.sweep) {
            (Arm { variant, value: Some(value), .. }, Some(key)) => {
                format!("{variant}, {key} {value}")
            }
            (arm, _) => arm.variant.clone(),
        }
    }
}

fn refuse_repeats(lines: &[Line]) -> Result<()> {
    for (index, line) in lines.iter().enumerate() {
        let is_named = ["variant", "family", "read"].contains(&line.word.as_str());
        let may_repeat =
            ["all", "table", "figure", "columns", "row", "claim"].contains(&line.word.as_str());
        let is_alike =
            |other: &Line| other.word == line.word && (!is_named || other.name == line.name);
        if line.name.is_empty() && (is_named || line.word == "sweep") {
            return Err(line.refuse("needs a name before the colon"));
        } else if !may_repeat && lines[..index].iter().any(is_alike) {
            return Err(line.refuse(if is_named {
                "has the name of an earlier one"
            } else {
                "is given twice"
            }));
        }
    }
    Ok(())
}

fn arms(lines: &[Line], problem: Problem) -> Result<Vec<Arm>> {
    let of = |word: &'static str| lines.iter().filter(move |line| line.word == word);
    let mut common = Pairs::default().with("problem", problem.name());
    for line in of("all") {
        common.overlay(&line.pairs()?);
    }
    let sweep = of("sweep").next();
    let values: Vec<Option<&str>> = match sweep {
        Some(line) => {
            line.value.split([',', ' ']).filter(|value| !value.is_empty()).map(Some).collect()
        }
        None => vec![None],
    };
    let mut arms = Vec::new();
    for (line, value) in
        of("variant").flat_map(|line| values.iter().map(move |&value| (line, value)))
    {
        let mut settings = common.clone();
        settings.overlay(&line.pairs()?);
        if let Some((sweep, value)) = sweep.zip(value) {
            settings.set(&sweep.name, value);
        }
        if settings.has("seed") || settings.get("problem") != Some(problem.name()) {
            return Err(
                line.refuse("cannot set the seed or the problem; those have lines of their own")
            );
        }
        methods::find(problem, &settings)
            .map_err(|error| line.refuse(format!("{}: {error}", quoted(&line.name))))?;
        if arms.len() == MOST_ARMS {
            return Err(line.refuse(format!("times sweep values is past the limit of {MOST_ARMS}")));
        }
        arms.push(Arm { variant: line.name.clone(), value: value.map(str::to_owned), settings });
    }
    match sweep {
        Some(line) if values.is_empty() => Err(line.refuse("needs values, such as 0.1, 0.5, 0.9")),
        _ if arms.is_empty() => {
            Err(Error::new("there is no variant; add one such as `variant GA: solver=gga-cgt`"))
        }
        _ => Ok(arms),
    }
}
