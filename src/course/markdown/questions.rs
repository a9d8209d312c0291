//! A quote into questions. Each ends with its choices, or with a line that gives its number.

use super::blocks::Raw;
use super::inline::{LITERAL, joined, take_points};
use super::reader::Reader;
use crate::course::lesson::{
    Asks, Block, Choice, Form, Question, Span, Style, is_ambiguous, number, plain,
};

/// Whether it is a list of choices.
pub fn has_choices(raw: &Raw) -> bool {
    matches!(raw, Raw::List(_, items) if items.iter().any(|item| starts_with_box(item)))
}

/// Whether a quote's last question has no way to answer it yet.
pub fn is_open(quote: &[Raw]) -> bool {
    match quote.last() {
        Some(Raw::Words(lines, _)) => lines.last().is_none_or(|line| number_form(line).is_none()),
        last => !last.is_some_and(has_choices),
    }
}

/// Reads a line such as `= 3.5 ± 0.1`.
fn number_form(line: &[Span]) -> Option<Form> {
    let text = plain(line).replace("+/-", "±").replace("+-", "±");
    let text = text.trim().strip_prefix('=').filter(|_| line.first() != Some(&LITERAL))?;
    if is_ambiguous(text) {
        return None;
    }
    let (value, tolerance) = text.split_once('±').unwrap_or((text, "0"));
    Some(Form::Number { value: number(value)?, tolerance: number(tolerance)?.abs() })
}

/// Reads a box that Markdown does not know as one, such as `-[x]` or `[ x]`, and takes it off the line.
fn take_loose_box(line: &mut [Span]) -> Option<bool> {
    let first = line.first_mut().filter(|span| span.style == Style::Plain)?;
    let (inside, rest) =
        first.text.trim_start_matches(['-', '*', '+', ' ']).strip_prefix('[')?.split_once(']')?;
    let is_ticked = match inside.trim() {
        "" => false,
        "x" | "X" | "✓" | "✔" => true,
        _ => return None,
    };
    first.text = rest.trim_start().to_owned();
    Some(is_ticked)
}

/// The questions of a quote so far. The last is being read.
struct Questions(Vec<Question>);

impl Questions {
    fn last(&mut self) -> &mut Question {
        self.0.last_mut().expect("there is always one")
    }

    /// Words after a question's answers begin another question.
    fn unanswered(&mut self) -> &mut Question {
        if self.last().form != Form::Open {
            self.0.push(Question::default());
        }
        self.last()
    }

    fn add_choice(&mut self, spans: Vec<Span>, is_right: bool) {
        match &mut self.last().form {
            Form::Choice(choices) => choices.push(Choice { spans, is_right }),
            _ => self.unanswered().form = Form::Choice(vec![Choice { spans, is_right }]),
        }
    }
}

impl Reader<'_> {
    /// Anything but a quote is one block, or none if it is empty.
    pub fn blocks(&mut self, raw: Raw) -> Vec<Block> {
        match raw {
            Raw::Words(lines, tick) => {
                let spans = self.paragraph(lines, tick);
                Vec::from_iter((!spans.is_empty()).then_some(Block::Paragraph(spans)))
            }
            Raw::List(start, items) => {
                let item =
                    |item: Vec<Raw>| item.into_iter().flat_map(|raw| self.blocks(raw)).collect();
                vec![Block::List(start, items.into_iter().map(item).collect())]
            }
            Raw::Quote(inner) => {
                let mut questions = Questions(vec![Question::default()]);
                inner.into_iter().for_each(|raw| self.add_to(&mut questions, raw));
                questions.0.retain(|question| *question != Question::default());
                questions
                    .0
                    .into_iter()
                    .map(|question| Block::Question(self.finished(question)))
                    .collect()
            }
            Raw::Done(block) => vec![block],
        }
    }

    fn add_to(&mut self, questions: &mut Questions, raw: Raw) {
        match raw {
            Raw::Words(lines, _) => self.add_lines(questions, lines),
            Raw::List(_, items) if items.iter().any(|item| starts_with_box(item)) => {
                items.into_iter().for_each(|item| self.add_item(questions, item));
            }
            Raw::Quote(inner) => inner.into_iter().for_each(|raw| self.add_to(questions, raw)),
            other => {
                let blocks = self.blocks(other);
                questions.unanswered().prose.extend(blocks);
            }
        }
    }

    fn add_item(&mut self, questions: &mut Questions, item: Vec<Raw>) {
        let mut item = item.into_iter();
        if let Some(Raw::Words(mut lines, tick)) = item.next() {
            let tick = tick.or_else(|| take_loose_box(lines.first_mut()?));
            if tick.is_none() {
                self.warn("a choice has no box, and counts as a wrong one.");
            }
            // Without an empty line before it, Markdown joins the next question to the last choice.
            let starts_next = |line: &Vec<Span>| {
                let mut text = plain(line);
                take_points(&mut text).is_some()
                    || text.trim_end().ends_with('?')
                    || number_form(line).is_some()
            };
            let own = lines.iter().skip(1).position(starts_next).map_or(lines.len(), |at| at + 1);
            let next = lines.split_off(own);
            if own > 1 {
                self.warn("a choice runs over several lines. If one starts a new question, put an empty line before it.");
            }
            questions.add_choice(joined(lines), tick == Some(true));
            self.add_lines(questions, next);
        }
        item.for_each(|raw| self.add_to(questions, raw));
    }

    fn add_lines(&mut self, questions: &mut Questions, lines: Vec<Vec<Span>>) {
        let mut words = Vec::new();
        for mut line in lines {
            let (form, tick) = (number_form(&line), take_loose_box(&mut line));
            if form.is_none() && tick.is_none() {
                if plain(&line).trim_start().starts_with('=') && line.first() != Some(&LITERAL) {
                    self.warn("what follows = is not a number, or reads in two ways as 1,000 does, so it is shown as text.");
                }
                words.push(line);
                continue;
            }
            self.add_words(questions, std::mem::take(&mut words));
            match form {
                Some(form) => questions.unanswered().form = form,
                None => questions.add_choice(line, tick == Some(true)),
            }
        }
        self.add_words(questions, words);
    }

    fn add_words(&mut self, questions: &mut Questions, lines: Vec<Vec<Span>>) {
        for block in self.blocks(Raw::Words(lines, None)) {
            questions.unanswered().prose.push(block);
        }
    }

    /// Numbers the question, and makes it a part if it is to be marked.
    fn finished(&mut self, mut question: Question) -> Question {
        let points = question.prose.iter_mut().find_map(|block| match block {
            Block::Paragraph(spans) => take_points(&mut spans.last_mut()?.text),
            _ => None,
        });
        question.position = self.questions;
        self.questions += 1;
        let has_answer = question.right_answer().is_some();
        // Before a run, a question is a prediction, and being wrong is part of the lesson.
        if has_answer && (points.is_some() || !self.awaits_run) {
            question.part = Some(self.lesson.parts.len());
            self.add_part(Asks::Question(question.clone()), points);
        } else if !has_answer
            && (points.is_some() || question.form != Form::Open && !self.awaits_run)
        {
            self.warn(
                "a question has no ticked choice and no line such as = 3, so it is not marked.",
            );
        }
        question
    }
}

fn starts_with_box(item: &[Raw]) -> bool {
    match item.first() {
        Some(Raw::Words(lines, tick)) => {
            tick.is_some()
                || lines.first().is_some_and(|line| take_loose_box(&mut line.clone()).is_some())
        }
        _ => false,
    }
}
