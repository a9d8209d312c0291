//! What a reader understood of a file, for the user to check and correct.

use serde::{Deserialize, Serialize};

use super::{names::Role, options};
use crate::Warning;
use crate::base::{Error, Kind, Pairs, Result, quoted};
pub use crate::offer::Offer;

/// Filled in as far as reading got, so that a file that was refused can be corrected too.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// Reading keys with the values in force, whether given or recognised.
    pub choices: Pairs,
    pub sheets: Vec<String>,
    /// The names of the file's instances, if it holds several.
    pub instances: Vec<String>,
    /// A table's column names; empty for a column that has none.
    pub header: Vec<String>,
    /// A table's first data rows.
    pub sample: Vec<Vec<String>>,
    /// Whether a table was taken for a VM trace.
    pub is_trace: bool,
    /// Whether it lists stock from which a plan could choose.
    pub lists_stock: bool,
    /// What was assumed or left out, in sentences.
    pub notices: Vec<String>,
    /// Ways to settle a refusal, or to take back what was left out.
    pub offers: Vec<Offer>,
    /// What may have been misread, until the instances take it over.
    pub warnings: Vec<Warning>,
}

impl Report {
    /// Stops at something that could change the answer and is not understood. A link with a hash
    /// needs no settling, since it accepts only the reading that it was made from.
    pub fn doubt(
        &mut self,
        given: &Pairs,
        error: Error,
        offers: impl IntoIterator<Item = Offer>,
    ) -> Result<()> {
        if given.has("hash") {
            return Ok(());
        }
        self.offers = offers.into_iter().collect();
        Err(error)
    }

    /// Adds a notice, unless it is there already or there are too many to read.
    pub fn note(&mut self, notice: String) {
        if self.notices.len() < 100 && !self.notices.contains(&notice) {
            self.notices.push(notice);
        }
    }

    /// Adds a warning, unless it is there already or there are too many to answer.
    pub fn warn(&mut self, warning: Warning) {
        if self.warnings.len() < 10 && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// Warns of a named number that was read and not used, unless the user has settled it.
    pub fn unused(&mut self, name: &str, value: &str, given: &Pairs) {
        let key = name.replace([',', ':', '='], " ");
        let (name, key) = (quoted(key.trim()), key.trim());
        let is_kerf =
            options::text(given, "kerf").is_some_and(|kerf| kerf == value.replace(',', "."));
        if is_kerf || options::is_ignored(given, key) {
            return self.note(format!("Not used: {name}."));
        }
        let doubt = format!("{name} is {value}, and that number was not used");
        let remedy = format!("the kerf to it if it is the kerf, or the columns to ignore:{key}");
        let kerf =
            (!self.is_trace).then(|| Offer::new("It is the kerf", "kerf", value.replace(',', ".")));
        let remedy = if self.is_trace {
            format!("the columns to ignore:{key} if it does not matter")
        } else {
            remedy
        };
        let harmless =
            Offer::adding("It does not matter", given, "columns", &format!("ignore:{key}"));
        self.warn(Warning::new(doubt, remedy, kerf.into_iter().chain([harmless])));
    }

    /// The format, which column is what, and the unit.
    pub fn reading(&self) -> String {
        let column = |(role, index): (&str, usize)| match self.header[index].as_str() {
            "" => format!("{role} from column {}", index + 1),
            name => format!("{role} from {}", quoted(name)),
        };
        let used = self.columns().filter(|(role, _)| *role != "ignore");
        let columns: Vec<String> = used.map(column).collect();
        let mut text = format!("Read as {}", self.format_title());
        if !columns.is_empty() {
            text += &format!(", with {}", columns.join(", "));
        }
        match self.choices.get("unit") {
            Some(unit) => text + &format!("; in {}", unit.replace(',', " and ")),
            None if self.uses("unit") => text + "; no unit is stated",
            None => text,
        }
    }

    pub fn format_title(&self) -> &'static str {
        let Kind::Choice(all) = options::FORMAT.kind else { return "" };
        all()
            .iter()
            .find(|one| Some(one.name) == self.choices.get("format"))
            .map_or("", |one| one.title)
    }

    /// Whether a reading key makes any difference to this file.
    pub fn uses(&self, key: &str) -> bool {
        let (format, is_text) = (self.choices.get("format"), self.sheets.is_empty());
        match key {
            "dates" | "time-from" | "time-until" => self.is_trace && format != Some("jobs"),
            "rows" | "keep" => matches!(format, Some("table" | "data")),
            "unit" => matches!(format, Some("table" | "list" | "data")),
            "skip" => true,
            "decimal" => matches!(format, Some("table" | "list")),
            "separator" => is_text && self.uses("decimal"),
            _ => is_text,
        }
    }

    /// What the columns of this kind of table may hold, as the `columns` key spells it.
    pub fn roles(&self) -> Vec<&'static str> {
        let own = if self.is_trace { Role::OF_TRACE } else { Role::OF_CUT_LIST };
        Role::all()
            .filter(|role| own.contains(role) && *role != Role::Ignore)
            .map(Role::key)
            .collect()
    }

    /// The roles in use, each with its column from 0.
    pub fn columns(&self) -> impl Iterator<Item = (&str, usize)> {
        let parts = options::columns(self.choices.get("columns").unwrap_or_default());
        let columns = parts.filter_map(|(role, column)| {
            Some((role, column.parse::<usize>().ok()?.checked_sub(1)?))
        });
        columns.filter(|(_, column)| *column < self.header.len())
    }

    /// The `columns` value `given`, changed so that `column` holds `role`, or nothing if that is
    /// empty. Roles that have not been found yet stay open.
    pub fn assign(&self, given: &str, column: usize, role: &str) -> String {
        let mut all: Vec<(&str, String)> = self
            .columns()
            .filter(|(_, at)| *at != column)
            .map(|(used, at)| (used, (at + 1).to_string()))
            .collect();
        all.retain(|(used, _)| {
            *used != role || Role::all().any(|one| one.key() == role && one.is_shared())
        });
        all.push((
            if role.is_empty() { Role::Ignore.key() } else { role },
            (column + 1).to_string(),
        ));
        let switched_off = options::columns(given).filter(|(_, column)| *column == "none");
        for unused in switched_off.map(|(role, _)| role).chain(self.columns().map(|(role, _)| role))
        {
            if unused != Role::Ignore.key() && all.iter().all(|(used, _)| *used != unused) {
                all.push((unused, "none".to_owned()));
            }
        }
        all.iter().map(|(role, column)| format!("{role}:{column}")).collect::<Vec<_>>().join(",")
    }
}

/// The lines that were left out, by reason.
#[derive(Default)]
pub struct Skipped(Vec<Reason>);

struct Reason {
    /// Follows "Skipped 3 rows".
    words: &'static str,
    count: usize,
    /// The first lines.
    lines: Vec<String>,
    may_be_kept: bool,
}

impl Skipped {
    const LINES_NAMED: usize = 8;
    const LINES_OFFERED: usize = 200;

    pub fn add(&mut self, words: &'static str, line: u64) {
        self.count(words, line, false);
    }

    /// For a row that the `keep` key brings back.
    pub fn add_unless_kept(&mut self, words: &'static str, line: u64) {
        self.count(words, line, true);
    }

    fn count(&mut self, words: &'static str, line: u64, may_be_kept: bool) {
        let index = self.0.iter().position(|reason| reason.words == words).unwrap_or_else(|| {
            self.0.push(Reason { words, count: 0, lines: Vec::new(), may_be_kept });
            self.0.len() - 1
        });
        let reason = &mut self.0[index];
        reason.count += 1;
        if reason.count <= Self::LINES_OFFERED {
            reason.lines.push(line.to_string());
        }
    }

    pub fn notices(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(|Reason { words, count, lines, may_be_kept }| {
            let plural = if *count == 1 { "" } else { "s" };
            let more = if *count > Self::LINES_NAMED { ", …" } else { "" };
            let lines = lines[..Self::LINES_NAMED.min(*count)].join(", ");
            let remedy = if *may_be_kept { "; set keep to read any after all" } else { "" };
            format!("Skipped {count} row{plural} {words} (line{plural} {lines}{more}){remedy}.")
        })
    }

    /// Moves the notices into `report`, with offers to take the rows back.
    pub fn report(&mut self, given: &Pairs, report: &mut Report) {
        report.notices.extend(self.notices());
        for reason in self.0.drain(..).filter(|one| one.may_be_kept && one.count == one.lines.len())
        {
            let title = format!("Keep the rows {}", reason.words);
            report.offers.push(Offer::adding(title, given, "keep", &reason.lines.join(",")));
        }
    }
}
