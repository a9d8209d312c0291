//! What a file says outside its list of pieces, such as `Kerf: 3 mm`.

use super::measure::is_value;
use super::names::{Name, Role};
use super::rack::Rack;
use super::report::{Offer, Report};
use super::unit::{self, Dimension, Unit};
use super::{options, words};

use crate::base::{Error, Pairs, Result, quoted};

/// Why the counts and prices of stock are not used.
pub const UNLIMITED: &str =
    "stock counts as unlimited and has no price, unless the problem is set to stock.";

/// A value that the file gives to the capacity or the kerf.
#[derive(Clone)]
pub struct Setting {
    pub role: Role,
    pub line: u64,
    pub text: String,
    /// The unit that its name states, or the cell after it.
    pub unit: Option<Unit>,
}

#[derive(Clone, Default)]
pub struct Settings {
    pub all: Vec<Setting>,
    /// The unit that a title gives to all numbers.
    pub unit: Option<Unit>,
    pub rack: Rack,
}

/// A name with the numbers that follow it.
struct Statement<'a> {
    name: &'a str,
    values: Vec<(&'a str, Option<Unit>)>,
    /// Whether a colon, an equals sign or a cell's edge follows the name. "Week 12" has none.
    is_marked: bool,
}

/// The setting that goes by this name. Vague names count only away from the pieces.
pub fn role(name: &Name, is_vague_enough: bool) -> Option<Role> {
    let vague = |list| is_vague_enough && words::among(list, &name.bare);
    if Role::Kerf.rank(name).is_some() || vague(words::VAGUE_KERFS) {
        Some(Role::Kerf)
    } else {
        let is_capacity = Role::Capacity.rank(name).is_some() || name.bare == "stock";
        (is_capacity || vague(words::VAGUE_CAPACITIES)).then_some(Role::Capacity)
    }
}

/// Whether the name is just that of the setting. A "kerf jig" or a "capacity plate" is a piece.
pub fn is_named_for(role: Role, name: &Name) -> bool {
    let lists = [
        words::KERFS,
        words::CAPACITIES,
        words::STOCKS,
        words::LENGTHS,
        words::SIZES,
        "saw blade width thickness",
    ];
    let is_of_settings = |word: &String| {
        lists.iter().any(|list| words::among(list, word))
            || unit::named(word, unit::OF_SIZES).is_some()
    };
    role.rank(name) == Some(0) || name.words.iter().all(is_of_settings)
}

/// Whether a line of text gives a capacity or a kerf.
pub fn is_stated_in(line: &str) -> bool {
    let is_setting = |one: &Statement| role(&Name::new(one.name), one.is_marked).is_some();
    statements([line].into_iter()).iter().any(|one| !one.values.is_empty() && is_setting(one))
}

impl Settings {
    pub fn add(&mut self, role: Role, line: u64, text: &str, unit: Option<Unit>) {
        self.all.push(Setting { role, line, text: text.to_owned(), unit });
    }

    /// Takes the settings among cells that are no piece, and says whether there were any. Every other
    /// number is reported. It is refused if its name suggests that it counts, or with `is_strict`
    /// unless its name shows it to be harmless.
    pub fn take<'a>(
        &mut self,
        cells: impl Iterator<Item = &'a str> + Clone,
        line: u64,
        is_strict: bool,
        given: &Pairs,
        report: &mut Report,
    ) -> Result<bool> {
        let before = self.all.len();
        let mut doubted = None;
        for Statement { name: title, values, is_marked } in statements(cells.clone()) {
            let name = Name::new(title);
            let Some(&(first, _)) = values.first() else { continue };
            let counts = [words::UNSOLVED, words::MULTIPLIERS].iter().any(|list| name.has(list));
            if let Some(role) = role(&name, is_marked) {
                for (text, unit) in values {
                    self.add(role, line, text, unit.or(name.unit(unit::OF_SIZES)));
                }
                continue;
            }
            let (text, may_matter) =
                (format!("{title} {first}"), first != "0" && !name.has(words::HARMLESS));
            if first != "0" && counts || is_strict && is_marked && may_matter {
                doubted.get_or_insert(text);
            } else if is_marked && may_matter && !title.is_empty() {
                report.unused(title, first, given);
            } else {
                report.note(format!("Not used: {} (line {line}).", quoted(text.trim())));
            }
        }
        let all =
            Name::new(&cells.collect::<Vec<_>>().join(" ").replace(['(', '[', ')', ']'], " "));
        let has_number = all.joined.contains(|c: char| c.is_ascii_digit());
        if all.has("unit units dimensions measurements lengths sizes maße einheit") && !has_number
        {
            self.unit = self.unit.or(all.unit(&[Dimension::Length, Dimension::Mass]));
        }
        let lacks_kerf = self.all[before..].iter().all(|one| one.role != Role::Kerf);
        if all.has(words::KERFS)
            && has_number
            && lacks_kerf
            && options::text(given, "kerf").is_none()
        {
            let message = "this seems to state a kerf; give the kerf, or 0";
            report.doubt(given, Error::about("kerf", message).on_line(line), [])?;
        }
        if let Some(text) = doubted {
            let message = format!(
                "{} is neither a piece nor a setting that Packscope has; if it does not matter, \
                 set skip to {line}",
                quoted(text.trim())
            );
            let error = Error::about("skip", message).on_line(line);
            report.doubt(given, error, [Offer::skip(given, line)])?;
        }
        Ok(self.all.len() > before)
    }
}

fn statements<'a>(cells: impl Iterator<Item = &'a str>) -> Vec<Statement<'a>> {
    let parts = cells.flat_map(|cell| cell.split(", ")).flat_map(|part| part.split([';', '\t']));
    let mut all: Vec<Statement> = Vec::new();
    for part in parts.map(str::trim).filter(|part| !part.is_empty()).take(1000) {
        let last_value = all.last_mut().and_then(|last| last.values.last_mut());
        if let Some((value, unit)) = last_value.zip(unit::named(part, unit::OF_SIZES)) {
            value.1 = Some(unit).filter(|unit| unit.dimension != Dimension::Count);
            continue;
        }
        let (name, value) = match part.find(char::is_numeric) {
            _ if is_value(part) => ("", part),
            Some(at) if is_value(&part[at..]) => {
                part.split_at(part[..at].trim_end_matches(['.', '-']).len())
            }
            _ => (part, ""),
        };
        if !name.is_empty() || all.is_empty() {
            let is_marked =
                value.is_empty() || name.trim_end().ends_with([':', '=']) || name.is_empty();
            all.push(Statement { name: name.trim(), values: Vec::new(), is_marked });
        }
        if let Some(last) = all.last_mut().filter(|_| !value.is_empty()) {
            last.values.push((value, None));
        }
    }
    all
}
