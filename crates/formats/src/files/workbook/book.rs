//! What the three formats have in common.

use calamine::DataRef;

use super::sheet::Sheet;
use crate::base::{Error, Result};

pub trait Book {
    /// Each sheet's name, and whether it is visible.
    fn sheets(&self) -> Vec<(String, bool)>;
    /// Gives `sheet` its cells, row by row, until it is full.
    fn fill(&mut self, index: usize, sheet: &mut Sheet) -> Result<()>;
}

pub fn unreadable(why: impl std::fmt::Display) -> Error {
    Error::new(format!("this is not a readable workbook: it is damaged or encrypted ({why})"))
}

pub fn text(value: &DataRef) -> String {
    match value {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => shown(*number),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        // No cell holds more than this, so a longer text is not copied into every cell that names it.
        DataRef::SharedString(text) => text[..text.floor_char_boundary(32_767)].to_owned(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::DateTime(time) if time.is_duration() || !(1.0..3e6).contains(&time.as_f64()) => {
            shown((time.as_f64() * 86_400_000.0).round() / 1000.0) + " s"
        }
        DataRef::DateTime(time) => {
            let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
            format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}.{milli:03}")
        }
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}

/// To the 15 digits that a spreadsheet shows, so that its 0.1 + 0.2 is 0.3.
pub fn shown(number: f64) -> String {
    if number.fract() == 0.0 {
        return number.to_string();
    }
    let text = format!("{number:.14e}").parse().unwrap_or(number).to_string();
    // With a fourth place, 1.125 cannot be taken for thousands.
    let has_three_places = text.split_once('.').is_some_and(|(_, places)| places.len() == 3);
    if has_three_places { text + "0" } else { text }
}
