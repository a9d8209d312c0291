//! Text in which each name stands on the line above its value or its list.

use super::literal::{Field, Node, Value};
use super::measure::is_value;
use super::names::{Name, Role};
use super::{entries, list, text};
use crate::base::{Pairs, Result};

/// Lines of up to this many numbers, one under another, are more likely a table than a list.
const WIDEST_TABLE: usize = 4;

/// Each name with its value or list. `None` unless the text is of this kind.
pub fn fields<'a>(text: &'a str, given: &Pairs) -> Result<Option<Vec<Field<'a>>>> {
    let mut blocks: Vec<(&str, Vec<(u64, &str)>)> = Vec::new();
    // The names may be written as comments, if there are no others.
    let has_names = text::lines(text).any(|(_, line)| line.starts_with(char::is_alphabetic));
    for (number, line) in text::lines(text).filter(|(_, line)| !has_names || !line.starts_with('#'))
    {
        let line = line.trim_start_matches(['#', ' ']);
        let values = if line.starts_with(char::is_alphabetic) {
            let (name, values) = line.split_once([':', '=']).unwrap_or((line, ""));
            if name.contains([',', ';', '\t', '|']) {
                return Ok(None);
            }
            blocks.push((name.trim(), Vec::new()));
            values
        } else {
            line
        };
        let values = values.trim().trim_matches(['[', ']']);
        match blocks.last_mut() {
            _ if values.is_empty() => {}
            Some((_, lines)) if entries::of(values, true).all(is_value) => {
                lines.push((number, values))
            }
            _ => return Ok(None),
        }
    }
    let titles = blocks.iter().take_while(|(_, lines)| lines.is_empty()).count();
    let is_one_line = matches!(&blocks[..], [(name, lines)] if lines.len() == 1 && !name.contains(' ') && entries::of(lines[0].1, true).count() > 2);
    if blocks.len() - titles < 2 && !is_one_line
        || blocks[titles..].iter().any(|(_, lines)| lines.is_empty())
    {
        return Ok(None);
    }
    let mut fields = Vec::new();
    for (name, lines) in blocks {
        let first = lines.first().map_or(1, |(number, _)| *number);
        let own: String = lines.iter().flat_map(|(_, line)| [line, "\n"]).collect();
        // A lone "2,5" or "6,000" is one number, whose decimal mark is settled with the others.
        let is_lone = lines.len() == 1
            && is_value(lines[0].1)
            && !own.contains(' ')
            && own.matches(',').count() == 1;
        let commas_separate =
            !is_lone && list::commas_separate(&own, given).map_err(|error| error.on_line(first))?;
        let of_line = |&(number, line): &(u64, &'a str)| {
            let node = move |entry| Node { line: number as u32, value: Value::Atom(entry) };
            entries::of(line, commas_separate).map(node)
        };
        let widest = lines.iter().map(|line| of_line(line).count()).max().unwrap_or(0);
        if lines.len() > 1 && (2..=WIDEST_TABLE).contains(&widest) && !lines[0].1.ends_with(',') {
            return Ok(None);
        }
        let mut all = Vec::from_iter(lines.iter().flat_map(of_line));
        let value = match all.len() {
            0 => Value::Atom(""),
            1 => all.remove(0).value,
            _ => Value::List(all.into()),
        };
        fields.push((name, Node { line: first as u32, value }));
    }
    // Several lists without a setting are rather the pieces under several headings.
    let lists = fields.iter().filter(|(_, node)| matches!(node.value, Value::List(_))).count();
    let is_known =
        |(name, _): &Field| Role::all().any(|role| role.rank(&Name::new(name)).is_some());
    let are_headings = fields[titles..].iter().all(|field| !is_known(field)) && lists > 1
        || titles > 0 && is_known(&fields[titles - 1]);
    Ok((lists > 0 && !are_headings).then_some(fields))
}
