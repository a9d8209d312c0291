//! The prices in a list of stock, and what each is the price of.

use crate::base::{Error, Result, quoted};
use crate::files::names::Name;
use crate::files::unit::{self, Dimension};
use crate::files::words;
use crate::stock::list::{CURRENCIES, Listed};

const PER: &str = "per pro je au par por al za";
/// What merchants write for a running metre.
const METRES: &str = "mètre metro meterpreis lfm lfdm lm ml mb";
/// These are not among [`words::PRICES`], where they would change how lists of pieces are read.
const PRICES: &str = "meterpreis stückpreis prezzo prijs pris preço cena";
const WHOLE_BARS: &str =
    "each ea unit item bar board stick length piece pc pcs stück stk st stange barre barra pièce";
const MONEY: &str = "eur euro usd gbp chf cad aud sek nok dkk pln czk";

/// A price is known by a word for it, or by a currency, as in `€` and `CHF/m`.
pub fn names_a_price(title: &str) -> bool {
    let name = Name::new(title);
    let is_a_code =
        |word: &str| word.len() == 3 && word.bytes().all(|byte| byte.is_ascii_uppercase());
    let is_a_rate = title.split_once('/').is_some_and(|(code, _)| is_a_code(code))
        && ["m", "ft"].contains(&&*priced_by(title));
    (name.has(words::PRICES) || name.has(PRICES) || title.contains(CURRENCIES) || is_a_rate)
        && !name.has(words::TOTALS)
}

/// The unit that a price's heading or cell names, as in `Price (€/m)`, `Prix au mètre` or `Meterpreis`.
pub fn priced_by(text: &str) -> String {
    let text = text.to_lowercase();
    let all =
        Vec::from_iter(text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()));
    let is_marked = text.contains('/') || all.iter().any(|word| words::among(PER, word));
    let unit = |at: usize| {
        let symbol = match all[at] {
            word if words::among(METRES, word) => "m",
            "lf" | "lft" => "ft",
            // In "Price in euro" and "Price T", no unit is meant.
            "in" if at + 1 < all.len() => return None,
            word if word.len() <= 2 && !is_marked && !["m", "ft"].contains(&word) => return None,
            word => unit::named(word, &[Dimension::Length, Dimension::Mass])?.symbol,
        };
        // "Price of a 6 m bar" is for a whole one, and "Price per 100 m" will be refused.
        match all[..at]
            .last()
            .filter(|word| word.starts_with(char::is_numeric) && !text.contains('/'))
        {
            Some(_) if !is_marked || all.iter().any(|word| words::among(WHOLE_BARS, word)) => None,
            Some(number) => Some(format!("{number} {symbol}")),
            None => Some(symbol.to_owned()),
        }
    };
    // What is no unit of ours and no bar, such as a hundredweight, is passed on to be refused.
    let is_harmless = |word: &&str| words::among(WHOLE_BARS, word) || words::among(MONEY, word);
    let after = text.split_once('/').or(text.split_once(" per ")).map_or("", |(_, after)| after);
    let after =
        Vec::from_iter(after.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()));
    let unknown =
        after.first().filter(|_| !after.iter().any(is_harmless)).map(|word| (*word).to_owned());
    (0..all.len()).rev().find_map(unit).or(unknown).unwrap_or_default()
}

/// The number in a cell, without a currency before or after it. It is empty if anything else stands
/// before the number, as in `#DIV/0!`.
pub fn price(cell: &str) -> &str {
    let number = cell.trim_start_matches(|c: char| !c.is_numeric() && !"-−.".contains(c));
    let before = cell[..cell.len() - number.len()].trim();
    let is_currency = before.chars().count() <= 3
        && !before.contains(|c: char| c.is_ascii_punctuation() && c != '$');
    if is_currency { number.trim_end_matches(|c: char| !c.is_numeric()) } else { "" }
}

/// Under a heading with words that are not understood, prices that do not rise with the length
/// are most likely for a metre or a foot.
pub fn check(title: &str, kinds: &[(u64, Listed)]) -> Result<()> {
    let name = Name::new(title);
    if name.words.len() < 2 || name.has(WHOLE_BARS) {
        return Ok(());
    }
    let length =
        |kind: &Listed| unit::split(&kind.length).0.replace(',', ".").parse().unwrap_or(f64::NAN);
    let cost = |kind: &Listed| kind.cost.unwrap_or_default().approximate();
    let sold = kinds
        .iter()
        .take(200)
        .filter(|(_, kind)| kind.count.is_none() && kind.per.is_empty() && cost(kind) > 0.0);
    let is_too_cheap = |(_, long): &&(u64, Listed)| {
        sold.clone().any(|(_, short)| {
            short.material == long.material
                && length(long) >= 1.2 * length(short)
                && cost(long) <= cost(short)
        })
    };
    let Some((line, _)) = sold.clone().find(is_too_cheap) else { return Ok(()) };
    let message = format!(
        "under {}, a longer bar costs no more than a shorter one; name that column Cost each or Cost per m",
        quoted(title)
    );
    Err(Error::about("stock", message).on_line(*line))
}

/// Whether a cell names a unit that a price could be for.
pub fn is_a_unit(cell: &str) -> bool {
    cell.len() <= 12
        && !cell.contains(char::is_numeric)
        && unit::named(&priced_by(cell), &[Dimension::Length, Dimension::Mass]).is_some()
}

/// Whether a heading says what its prices are for.
pub fn is_settled_by(title: &str) -> bool {
    !priced_by(title).is_empty() || Name::new(title).has(WHOLE_BARS)
}

/// Refuses prices in two currencies. Each cell comes with its line.
pub fn check_currency<'a>(cells: impl Iterator<Item = (u64, &'a str)>) -> Result<()> {
    let mut signs = cells.filter_map(|(line, cell)| Some((line, cell.matches(CURRENCIES).next()?)));
    let Some((_, first)) = signs.next() else { return Ok(()) };
    let Some((line, other)) = signs.find(|(_, sign)| *sign != first) else { return Ok(()) };
    Err(Error::about(
        "stock",
        format!("the prices are in both {first} and {other}; give them all in one"),
    )
    .on_line(line))
}
