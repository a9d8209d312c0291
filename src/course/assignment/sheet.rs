//! A student's name and answers, as a link holds them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::base::{Error, Pairs, Result, deflated};
use crate::run::link;

/// Some course platforms lose a score whose saved state is longer than this.
const LONGEST_STATE: usize = 3800;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sheet {
    pub student: String,
    /// By the position of their part. A choice is its number from 1, a number is as it was typed,
    /// and an exercise's answer is the keys that its own link would have, such as `hand=1,2,1`.
    pub answers: BTreeMap<usize, String>,
}

impl Sheet {
    pub fn read(pairs: &Pairs) -> Result<Self> {
        let packed =
            pairs.get("answers").map(|packed| deflated::unpack("answers", packed)).transpose()?;
        let mut sheet = Self {
            student: pairs.get("student").unwrap_or_default().trim().to_owned(),
            ..Self::default()
        };
        for (number, answer) in form_urlencoded::parse(&packed.unwrap_or_default()) {
            let part = number.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
            sheet.set(
                part.ok_or_else(|| Error::about("answers", "are not numbered from 1"))?,
                &answer,
            );
        }
        Ok(sheet)
    }

    /// Adds the keys that have something to say.
    pub fn write(&self, pairs: &mut Pairs) {
        if !self.student.is_empty() {
            pairs.set("student", self.student.as_str());
        }
        if !self.answers.is_empty() {
            pairs.set("answers", self.packed());
        }
    }

    fn packed(&self) -> String {
        let numbered = self.answers.iter().map(|(part, answer)| ((part + 1).to_string(), answer));
        deflated::pack(
            form_urlencoded::Serializer::new(String::new())
                .extend_pairs(numbered)
                .finish()
                .as_bytes(),
        )
    }

    pub fn answer(&self, part: usize) -> &str {
        self.answers.get(&part).map_or("", String::as_str)
    }

    pub fn set(&mut self, part: usize, answer: &str) {
        match answer.is_empty() {
            true => self.answers.remove(&part),
            false => self.answers.insert(part, answer.to_owned()),
        };
    }

    /// The name and the answers, which a link must have before anything that it could do without.
    fn keys(&self) -> Pairs {
        let mut pairs = Pairs::from_iter([("v", "1")]);
        self.write(&mut pairs);
        pairs.with("answers", self.packed())
    }

    /// The link to hand in. It ends in the compressed lesson, so that any cut makes it unreadable.
    pub fn link(&self, lesson_key: &str) -> String {
        link::write(&self.keys().with("lesson", lesson_key))
    }

    /// What a course platform keeps: the same link, with the assignment's identity in the place of its
    /// text. If that is too long, the longest answers are left out, and their parts are returned too.
    pub fn state(&self, identity: &str) -> (String, Vec<usize>) {
        let (mut sheet, mut left_out) = (self.clone(), Vec::new());
        loop {
            let numbers =
                Vec::from_iter(left_out.iter().map(|part: &usize| (part + 1).to_string()));
            let keys = sheet
                .keys()
                .with("left-out", numbers.join(","))
                .only(|key| key != "left-out" || !numbers.is_empty());
            let state = link::write(&keys.with("assignment", identity));
            let longest =
                sheet.answers.iter().max_by_key(|(_, answer)| answer.len()).map(|(part, _)| *part);
            match longest.filter(|_| state.len() > LONGEST_STATE) {
                Some(part) => {
                    sheet.set(part, "");
                    left_out.push(part);
                }
                None => return (state, left_out),
            }
        }
    }
}
