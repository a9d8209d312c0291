//! A course's files: a count and a capacity in either order, then the sizes. There may be several
//! such exercises, perhaps after their number.

use super::document::{Document, check_instances};
use super::{order::Order, report::Report, text};
use crate::base::{Decimal, Error, Pairs, Result};
use crate::problem::Problem;
use crate::{Options, items::Entry};

/// Where an exercise's sizes lie among the file's numbers.
#[derive(Clone, Copy, PartialEq)]
pub struct Exercise {
    pub capacity: Decimal,
    first: usize,
    count: usize,
}

/// Each number with its line; `None` for a word that is no number.
fn numbers(text: &str) -> impl Iterator<Item = (u64, Option<Decimal>)> {
    let lines =
        text::lines(text).filter(|(_, line)| !line.starts_with('#') && !line.starts_with("//"));
    lines.flat_map(|(number, line)| {
        let words = line.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty());
        words.map(move |word| (number, Decimal::parse(word).ok()))
    })
}

/// The ways in which the whole text is exercises. Those that have `capacity` are preferred.
pub fn readings(text: &str, capacity: Option<Decimal>) -> Vec<Vec<Exercise>> {
    let forms = [(false, true), (false, false), (true, true), (true, false)];
    let mut all: Vec<_> = forms
        .into_iter()
        .filter_map(|(is_numbered, is_count_first)| reading(text, is_numbered, is_count_first))
        .collect();
    all.dedup();
    let has_it = |reading: &Vec<Exercise>| reading.iter().any(|one| Some(one.capacity) == capacity);
    if all.iter().any(has_it) {
        all.retain(has_it);
    }
    all
}

fn reading(text: &str, is_numbered: bool, is_count_first: bool) -> Option<Vec<Exercise>> {
    let mut numbers = numbers(text).peekable();
    let announced = if is_numbered { Some(numbers.next()?.1?.whole()?) } else { None };
    let (mut all, mut first, mut last_line) = (Vec::new(), usize::from(is_numbered), 0);
    while let Some((line, one)) = numbers.next() {
        let (one, other) = (one?, numbers.next()?.1?);
        let (count, capacity) = if is_count_first { (one, other) } else { (other, one) };
        let count =
            usize::try_from(count.whole()?).ok().filter(|&count| count > 0 && line > last_line)?;
        for _ in 0..count {
            last_line =
                numbers.next().filter(|(_, size)| size.is_some_and(|size| size <= capacity))?.0;
        }
        all.push(Exercise { capacity, first: first + 2, count });
        check_instances(all.len()).ok()?;
        first += 2 + count;
    }
    (!all.is_empty() && announced.is_none_or(|count| count == all.len() as u64)).then_some(all)
}

pub fn read(text: &str, given: &Pairs, report: &mut Report) -> Result<Vec<Document>> {
    let all = readings(text, Options::from(given).decimal("capacity").unwrap_or_default());
    let exercises = match &all[..] {
        [one] => one,
        [] => {
            return Err(Error::about(
                "format",
                "the counts in this file do not match the sizes that follow them, or a size is above its capacity",
            ));
        }
        _ => {
            return Err(Error::about(
                "capacity",
                "it is unclear which numbers are counts and which capacities; give the capacity",
            ));
        }
    };
    report.note(format!(
        "The first numbers were read as the count {} and the capacity {}. If they are sizes too, set the format to list.",
        exercises[0].count, exercises[0].capacity
    ));
    let mut numbers = numbers(text).enumerate();
    let document = |exercise: &Exercise| {
        let mut order = Order::new(Problem::Classic, Some(exercise.capacity), given)?;
        for (_, (line, size)) in
            numbers.by_ref().filter(|(index, _)| *index >= exercise.first).take(exercise.count)
        {
            order.add(Entry { size: size.unwrap_or_default(), quantity: 1 }, "", line)?;
        }
        order.finish()
    };
    exercises.iter().map(document).collect()
}
