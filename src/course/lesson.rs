//! A lesson as the page shows it.

use serde::{Deserialize, Serialize};

use crate::base::Pairs;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Lesson {
    /// The `lesson` key that opens it.
    pub key: String,
    pub title: String,
    /// Never empty.
    pub pages: Vec<Page>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Page {
    pub title: String,
    /// What the stage shows when the page opens.
    pub stage: Option<Pairs>,
    pub prose: Vec<Block>,
    /// What its question lets the reader choose from. With none, the prediction is typed.
    pub choices: Vec<Choice>,
    pub answer: Option<Answer>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Choice {
    pub text: String,
    pub is_right: bool,
}

/// A button that runs a scenario, and the prose that waits for it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    pub label: String,
    pub scenario: Pairs,
    pub prose: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Block {
    pub kind: BlockKind,
    pub spans: Vec<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum BlockKind {
    Paragraph,
    Heading,
    /// Asks the reader to predict.
    Question,
    ListItem,
    Code,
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
}
