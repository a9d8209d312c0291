//! A lesson as the page shows it.

use serde::{Deserialize, Serialize};

use crate::base::Pairs;
use crate::picture::Tag;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Lesson {
    /// The `lesson` key that opens it.
    pub key: String,
    pub title: String,
    /// Never empty.
    pub pages: Vec<Page>,
    /// Its exercises and marked questions, in order.
    pub parts: Vec<Part>,
    /// Whether its text gives points. Then model answers are not shown, and questions show their
    /// marks only on handing in.
    pub has_points: bool,
    /// The name whose own items its sets of exercises have. It is empty if they have nobody's yet.
    pub student: String,
    /// What its text holds that was not understood, each with its line.
    pub warnings: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Page {
    pub title: String,
    /// What the stage shows when the page opens.
    pub stage: Option<Pairs>,
    pub prose: Vec<Block>,
    pub answer: Option<Answer>,
}

/// A button that runs a scenario, and the prose that waits for it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    pub label: String,
    pub scenario: Pairs,
    pub prose: Vec<Block>,
}

/// Something that is marked.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Part {
    /// From 1.
    pub page: usize,
    pub points: f64,
    pub asks: Asks,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Asks {
    Question(Question),
    Exercise(Pairs),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Block {
    Paragraph(Vec<Span>),
    Heading(Vec<Span>),
    Code(String),
    /// With the number of its first item, if it is numbered.
    List(Option<u64>, Vec<Vec<Block>>),
    /// Rows of cells. The first row has the headings.
    Table(Vec<Vec<Vec<Span>>>),
    Question(Question),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Question {
    pub prose: Vec<Block>,
    pub form: Form,
    /// Its position among its page's questions.
    pub position: usize,
    /// Its position among the lesson's parts. A question that is not marked is a prediction.
    pub part: Option<usize>,
}

/// How a question is answered.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Form {
    /// In the reader's own words.
    #[default]
    Open,
    Choice(Vec<Choice>),
    Number {
        value: f64,
        tolerance: f64,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Choice {
    pub spans: Vec<Span>,
    pub is_right: bool,
}

/// Always shown as text, whatever it holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Span {
    pub text: String,
    pub style: Style,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Style {
    Plain,
    Strong,
    Emphasis,
    Code,
    /// A glossary term, with its definition.
    Term(String),
    /// A link to a run or, with a `lesson` key, to another lesson.
    Scenario(Pairs),
    /// An http or https address.
    Web(String),
    /// The span's text is LaTeX, and this is its MathML.
    Formula(Tag),
}

/// The words of some spans, without their styles.
pub fn plain(spans: &[Span]) -> String {
    spans.iter().map(|span| span.text.as_str()).collect()
}

impl Block {
    /// All its spans, in the order in which they are read.
    pub fn spans(&self) -> Vec<&Span> {
        match self {
            Self::Paragraph(spans) | Self::Heading(spans) => spans.iter().collect(),
            Self::Code(_) => Vec::new(),
            Self::List(_, items) => items.iter().flatten().flat_map(Self::spans).collect(),
            Self::Table(rows) => rows.iter().flatten().flatten().collect(),
            Self::Question(question) => question.spans(),
        }
    }
}

impl Question {
    pub fn choices(&self) -> &[Choice] {
        if let Form::Choice(choices) = &self.form { choices } else { &[] }
    }

    fn spans(&self) -> Vec<&Span> {
        let choices = self.choices().iter().flat_map(|choice| &choice.spans);
        self.prose.iter().flat_map(Block::spans).chain(choices).collect()
    }

    /// The right answer in words, if it has one.
    pub fn right_answer(&self) -> Option<String> {
        match &self.form {
            Form::Open => None,
            Form::Choice(choices) => {
                let right = choices.iter().filter(|choice| choice.is_right);
                right
                    .map(|choice| plain(&choice.spans))
                    .reduce(|all, one| format!("{all} or {one}"))
            }
            Form::Number { value, tolerance: 0.0 } => Some(value.to_string()),
            Form::Number { value, tolerance } => Some(format!("{value} ± {tolerance}")),
        }
    }

    /// The choice that an answer names. An answer counts them from 1.
    pub fn chosen(&self, answer: &str) -> Option<&Choice> {
        self.choices().get(answer.parse::<usize>().ok()?.checked_sub(1)?)
    }

    /// Whether the answer is right. `None` if it is not a choice or a number, or nothing is right.
    pub fn judge(&self, answer: &str) -> Option<bool> {
        match &self.form {
            Form::Open => None,
            Form::Choice(choices) => self
                .chosen(answer)
                .filter(|_| choices.iter().any(|one| one.is_right))
                .map(|one| one.is_right),
            Form::Number { value, tolerance } => {
                // In "1,500" the comma may be a decimal point, or stand between thousands.
                let thousands = answer.split(',').skip(1).all(|group| {
                    group.split('.').next().is_some_and(|digits| digits.trim().len() == 3)
                });
                let readings =
                    [number(answer), number(&answer.replace(',', "")).filter(|_| thousands)];
                let is_near = |given: f64| {
                    (given - value).abs() <= tolerance + 1e-9 * value.abs().max(*tolerance)
                };
                readings.into_iter().flatten().map(is_near).max()
            }
        }
    }
}

/// Reads a number such as `3`, `−0.5`, `2,5` or `11/9`.
pub fn number(text: &str) -> Option<f64> {
    let read = |text: &str| text.trim().replace('−', "-").replace(',', ".").parse::<f64>().ok();
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    Some(read(above)? / read(below)?).filter(|value| value.is_finite())
}

/// Whether a comma in the text could part thousands as well as decimals, as in 1,000.
pub fn is_ambiguous(text: &str) -> bool {
    let digits = |text: &str| text.chars().take_while(char::is_ascii_digit).count();
    text.match_indices(',').any(|(at, _)| {
        let whole = text[..at].rsplit(|c: char| !c.is_ascii_digit()).next().unwrap_or_default();
        digits(&text[at + 1..]) == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0')
    })
}

impl Lesson {
    /// Whether it is handed in: a teacher's lesson with something to mark.
    pub fn is_assignment(&self) -> bool {
        is_teachers(&self.key) && !self.parts.is_empty()
    }
}

/// Starts the `lesson` key of a teacher's own lesson, which travels in the link, compressed.
pub const PACKED: &str = "z:";

pub fn is_teachers(key: &str) -> bool {
    key.starts_with(PACKED)
}
