//! Telling from a text that it names what a piece is cut from.

use crate::files::names::Name;
use crate::files::words::{self, among};

/// Larger products, such as `1200x900`, are the sizes of what is being made.
const WIDEST_SECTION: f64 = 300.0;

/// Stands for the headings between the rows, in the place of a column in the `columns` key.
pub const HEADINGS: &str = "headings";

pub fn is_material(text: &str) -> bool {
    Name::new(text).has(words::MATERIALS) || !named_in(text).is_empty()
}

/// The substances and cross-sections that a text names, such as `oak`, `40x40` or `IPE 200`, in
/// one spelling. Empty if it names none.
pub fn named_in(text: &str) -> String {
    let text = text[..text.floor_char_boundary(60)].to_lowercase().replace(['×', '*'], "x");
    let text = text.replace('"', "").replace(" x ", "x");
    let all: Vec<&str> =
        text.split([' ', '-', '_', '/', ',']).filter(|one| !one.is_empty()).collect();
    let mut named = String::new();
    for (index, &word) in all.iter().enumerate() {
        let (letters, rest) = word.split_at(word.find(char::is_numeric).unwrap_or(word.len()));
        let is_product = rest.split_once('x').is_some_and(|(first, second)| {
            first.parse().is_ok_and(|width: f64| width <= WIDEST_SECTION)
                && second.starts_with(char::is_numeric)
        });
        let next = all.get(index + 1).filter(|next| next.starts_with(char::is_numeric));
        let is_section = among(words::SECTIONS, letters) && (!rest.is_empty() || next.is_some());
        if is_product || is_section || among(words::SUBSTANCES, word) {
            named += word;
        }
        if is_section && rest.is_empty() {
            named.extend(next.filter(|next| !next.contains('x')).copied());
        }
    }
    named
}

/// Whether a text holds a product of small numbers, such as `40x40` or `2 × 4`.
pub fn has_cross_section(text: &str) -> bool {
    let text = spelled(&text[..text.floor_char_boundary(60)]).replace('*', "x").replace('"', "");
    text.match_indices('x').any(|(at, _)| {
        let before = &text[..at];
        let width =
            &before[before.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.').len()..];
        width.parse().is_ok_and(|width: f64| width <= WIDEST_SECTION)
            && text[at + 1..].starts_with(char::is_numeric)
    })
}

/// A material in one spelling, whatever its case and spacing.
pub fn spelled(text: &str) -> String {
    text.to_lowercase().replace(char::is_whitespace, "").replace('×', "x")
}
