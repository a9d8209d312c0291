//! Plain lists of sizes, such as `5, 4, 4` or `5 4x2`.

use super::number::{Mark, is_numeric};
use super::{document::Document, options, order::Order, report::Report, text};
use crate::base::{Error, Pairs, Result, quoted};
use crate::formats::Problem;
use crate::formats::items::Entry;

const TIMES: [char; 3] = ['x', '×', '*'];

/// Whether the text starts with numbers that are not laid out in columns.
pub fn is_list(text: &str, given: &Pairs) -> bool {
    let lines: Vec<&str> = data_lines(text).take(50).map(|(_, line)| line).collect();
    let is_entry = |word: &str| word.split(TIMES).all(is_numeric);
    let Some(first) = lines.first().filter(|line| words(line, true).take(3).all(is_entry)) else {
        return false;
    };
    let commas_separate = options::text(given, "decimal") != Some("comma");
    let width = |line: &str| words(line, commas_separate).count();
    let columns = width(first);
    let is_wrapped = first.ends_with(',') || first.contains(TIMES);
    // Tabs come from a spreadsheet, where a short row is a cell left empty.
    let is_grid = first.contains('\t') || lines.iter().all(|line| width(line) == columns);
    // `1,5` over `2,25` is as likely one column as two, which `read` says.
    let may_be_one_column = columns == 2 && words(first, false).count() == 1;
    lines.len() == 1
        || columns == 1
        || is_wrapped
        || !is_grid
        || may_be_one_column && !given.has("decimal")
}

pub fn read(text: &str, given: &Pairs, report: &mut Report) -> Result<Document> {
    let commas_separate = commas_separate(text, given)?;
    let entries = numbered_words(text, commas_separate);
    let sizes = entries.clone().map(|(line, word)| (line, split_entry(word).0));
    let mark = Mark::of(sizes, false, given, report)?;
    let mut order = Order::new(Problem::Classic, None, given)?;
    for (line, word) in entries {
        let (size, quantity) = split_entry(word);
        let size = mark.read(size, "size", line)?;
        order.add(
            Entry { size, quantity: mark.read_whole(quantity, "quantity", line)? },
            "",
            line,
        )?;
    }
    order.finish()
}

fn split_entry(word: &str) -> (&str, &str) {
    word.split_once(TIMES).filter(|(size, _)| is_numeric(size)).unwrap_or((word, "1"))
}

/// Brackets are dropped, for a list that was copied from a program.
fn data_lines(text: &str) -> impl Iterator<Item = (u64, &str)> + Clone {
    let lines = text::lines(text).filter(|(_, line)| !line.starts_with('#'));
    let bare = lines.map(|(number, line)| (number, line.trim_matches(['[', ']', '(', ')'])));
    bare.filter(|(_, line)| !line.is_empty())
}

fn words(line: &str, commas_separate: bool) -> impl Iterator<Item = &str> + Clone {
    let separates = move |c| matches!(c, ' ' | '\t' | ';') || commas_separate && c == ',';
    line.split(separates)
        .map(|word| word.trim_end_matches(',').trim())
        .filter(|word| !word.is_empty())
}

fn numbered_words(text: &str, commas_separate: bool) -> impl Iterator<Item = (u64, &str)> + Clone {
    let of_line =
        move |(number, line)| words(line, commas_separate).map(move |word| (number, word));
    data_lines(text).flat_map(of_line)
}

/// Whether a comma between two digits ends a size, or belongs to it.
fn commas_separate(text: &str, given: &Pairs) -> Result<bool> {
    if let Some(separator) = options::chosen(given, &options::SEPARATOR)? {
        return Ok(separator == "comma");
    }
    let all = numbered_words(text, false);
    let with_commas = all.clone().filter(|(_, word)| word.contains(','));
    let Some((line, word)) = with_commas.clone().next() else { return Ok(true) };
    let decimal = options::chosen(given, &options::DECIMAL)?;
    if decimal.as_deref() == Some("comma") || text.contains(';') {
        return Ok(false);
    }
    let is_a_list = |(_, word): (u64, &str)| {
        Mark::Point.parse(word).is_err() && (decimal.is_some() || Mark::Comma.parse(word).is_err())
    };
    if all.clone().nth(1).is_none() || with_commas.clone().any(is_a_list) {
        return Ok(true);
    }
    if decimal.is_some() {
        return Ok(false);
    }
    let message = format!(
        "{} is ambiguous: if it is one size, set the decimal mark; if it is a size and a quantity, \
         set the columns to size:1,quantity:2; if it is two sizes, set the separator to comma",
        quoted(word)
    );
    Err(Error::about("decimal", message).on_line(line))
}
