//! An assignment as a teacher builds it on the page, and the Markdown that it stands for.

use crate::base::{Error, Pairs, Result, quoted};
use crate::course::lesson::{is_ambiguous, number};
use crate::run::link;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outline {
    pub title: String,
    pub entries: Vec<Entry>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    /// A run to look at. It starts a page.
    View,
    #[default]
    Text,
    Choice,
    Number,
    /// It starts a page too.
    Exercise,
}

/// Each field is as the teacher typed it, and is empty if the kind has no use for it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Entry {
    pub kind: Kind,
    /// A page's title, a text, or a question.
    pub words: String,
    /// The link of a view or an exercise.
    pub link: String,
    /// One on each line.
    pub choices: String,
    /// The number that is right, or the right choice's line from 1.
    pub right: String,
    pub tolerance: String,
    pub points: String,
}

/// Each kind's name where an outline is stored.
const KINDS: [(Kind, &str); 5] = [
    (Kind::View, "view"),
    (Kind::Text, "text"),
    (Kind::Choice, "choice"),
    (Kind::Number, "number"),
    (Kind::Exercise, "exercise"),
];

impl Kind {
    pub fn title(self) -> &'static str {
        match self {
            Self::View => "View",
            Self::Text => "Text",
            Self::Choice => "Choice question",
            Self::Number => "Number question",
            Self::Exercise => "Exercise",
        }
    }

    pub fn is_marked(self) -> bool {
        !matches!(self, Self::View | Self::Text)
    }
}

/// The words on one line, so that Markdown reads nothing in them but `$formulas$`.
fn escaped(words: &str) -> String {
    let words = Vec::from_iter(words.split_whitespace()).join(" ");
    let (parts, mut text) = (Vec::from_iter(words.split('$')), String::new());
    let mut at = 0;
    while let Some(part) = parts.get(at) {
        text.extend(
            part.chars()
                .flat_map(|c| c.is_ascii_punctuation().then_some('\\').into_iter().chain([c])),
        );
        let is_formula =
            |inner: &&&str| at + 2 < parts.len() && !inner.is_empty() && inner.trim() == **inner;
        match parts.get(at + 1).filter(is_formula) {
            Some(formula) => {
                text += &format!("${formula}$");
                at += 1;
            }
            None if at + 1 < parts.len() => text += "\\$",
            None => {}
        }
        at += 1;
    }
    text
}

impl Entry {
    pub fn new(kind: Kind) -> Self {
        Self { kind, points: if kind.is_marked() { "1" } else { "" }.to_owned(), ..Self::default() }
    }

    pub fn choice_list(&self) -> Vec<&str> {
        self.choices.lines().map(str::trim).filter(|line| !line.is_empty()).collect()
    }

    /// The right choice stays the same one, wherever it moves. If it is gone, none is right yet.
    pub fn set_choices(&mut self, text: &str) {
        let old = self.clone();
        text.clone_into(&mut self.choices);
        let (before, after) = (old.choice_list(), self.choice_list());
        let at = old.right.parse::<usize>().ok().and_then(|right| right.checked_sub(1));
        let now = at.filter(|&at| at < before.len()).and_then(|at| {
            let is_only_change = before.len() == after.len()
                && (0..before.len()).all(|other| other == at || before[other] == after[other]);
            if is_only_change { Some(at) } else { after.iter().position(|one| *one == before[at]) }
        });
        self.right = now.map(|at| (at + 1).to_string()).unwrap_or_default();
    }

    fn markdown(&self) -> std::result::Result<String, String> {
        let read = |what: &str, text: &str| {
            if is_ambiguous(text) {
                return Err(format!(
                    "{what}, {}, can be read in two ways; leave the comma out, or write a point for decimals",
                    quoted(text)
                ));
            }
            number(text).ok_or_else(|| format!("{what} must be a number, not {}", quoted(text)))
        };
        let points =
            match self.kind.is_marked().then(|| read("its points", &self.points)).transpose()? {
                Some(points @ 0.0..=1000.0) => format!(" ({points} points)"),
                Some(_) => return Err("its points must be from 0 to 1000".to_owned()),
                None => String::new(),
            };
        let words = escaped(&self.words);
        Ok(match self.kind {
            Kind::View | Kind::Exercise => {
                format!("## {words}\n\n[{}{points}]({})", self.kind.title(), self.link)
            }
            _ if words.is_empty() => return Err("it has no words yet".to_owned()),
            Kind::Text => {
                Vec::from_iter(self.words.lines().map(escaped).filter(|line| !line.is_empty()))
                    .join("\n\n")
            }
            Kind::Choice => {
                let choices = self.choice_list();
                let right =
                    self.right.parse().ok().filter(|right| (1..=choices.len()).contains(right));
                let right = right
                    .filter(|_| choices.len() > 1)
                    .ok_or("it needs two choices or more, and a right one")?;
                let line = |(number, choice): (usize, &str)| {
                    format!(
                        "\n> - [{}] {}",
                        if number == right { 'x' } else { ' ' },
                        escaped(choice)
                    )
                };
                format!("> {words}{points}{}", String::from_iter((1..).zip(choices).map(line)))
            }
            Kind::Number => {
                let tolerance = if self.tolerance.trim().is_empty() {
                    0.0
                } else {
                    read("its tolerance", &self.tolerance)?
                };
                format!(
                    "> {words}{points}\n> = {} ± {tolerance}",
                    read("its right answer", &self.right)?
                )
            }
        })
    }
}

impl Outline {
    /// Refuses an entry that is not finished, by its number.
    pub fn markdown(&self) -> Result<String> {
        if self.entries.is_empty() {
            return Err(Error::new(
                "The assignment is empty. Add a view, a question or an exercise.",
            ));
        }
        let title = if self.title.trim().is_empty() {
            "Assignment".to_owned()
        } else {
            escaped(&self.title)
        };
        let mut text = format!("# {title}\n");
        for (number, entry) in (1..).zip(&self.entries) {
            let fault = |why: String| Error::new(format!("Entry {number} is not finished: {why}."));
            text += &format!("\n{}\n", entry.markdown().map_err(fault)?);
        }
        Ok(text)
    }

    /// The text that a browser keeps.
    pub fn stored(&self) -> String {
        let entry = |entry: &Entry| {
            let kind = KINDS.iter().find(|kind| kind.0 == entry.kind).map_or("", |kind| kind.1);
            let Entry { words, link, choices, right, tolerance, points, .. } = entry;
            let fields = [
                ("kind", kind),
                ("words", words),
                ("link", link),
                ("choices", choices),
                ("right", right),
                ("tolerance", tolerance),
                ("points", points),
            ];
            link::write(&Pairs::from_iter(fields))
        };
        let title = link::write(&Pairs::from_iter([("title", self.title.as_str())]));
        Vec::from_iter([title].into_iter().chain(self.entries.iter().map(entry))).join("\n")
    }

    /// The reverse of [`Self::stored`].
    pub fn from_stored(text: &str) -> Self {
        let mut lines = text.lines().map(|line| link::parse(line).unwrap_or_default());
        let field = |pairs: &Pairs, key: &str| pairs.get(key).unwrap_or_default().to_owned();
        let title = field(&lines.next().unwrap_or_default(), "title");
        let entry = |pairs: Pairs| {
            let kind = KINDS
                .iter()
                .find(|kind| pairs.get("kind") == Some(kind.1))
                .map_or(Kind::Text, |kind| kind.0);
            let [words, link, choices, right, tolerance, points] =
                ["words", "link", "choices", "right", "tolerance", "points"]
                    .map(|key| field(&pairs, key));
            Entry { kind, words, link, choices, right, tolerance, points }
        };
        Self { title, entries: lines.map(entry).collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_right_choice_follows_its_words() {
        for (choices, right) in
            [("New\nA\nB\nC", "3"), ("B\nA\nC", "1"), ("A\nBee\nC", "2"), ("A\nC", "")]
        {
            let mut entry =
                Entry { choices: "A\nB\nC".to_owned(), right: "2".to_owned(), ..Entry::default() };
            entry.set_choices(choices);
            assert_eq!(entry.right, right, "{choices}");
        }
    }

    #[test]
    fn a_right_answer_that_reads_in_two_ways_is_refused() {
        let written = |right: &str| {
            Entry { words: "?".to_owned(), right: right.to_owned(), ..Entry::new(Kind::Number) }
                .markdown()
        };
        assert!(written("1,000").unwrap_err().contains("two ways"));
        assert!(
            written("0,125").unwrap().contains("= 0.125")
                && written("1,5").unwrap().contains("= 1.5")
        );
        let lesson = crate::course::Source::Text("# T\n\n> How many?\n> = 1,000".to_owned());
        assert!(crate::course::read(&lesson).unwrap().warnings.concat().contains("two ways"));
    }
}
