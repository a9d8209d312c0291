//! The `stock` key: kinds such as `6000:5:12.5, 7200`. Each is `MATERIAL=LENGTH:COUNT:COST`, of which
//! only the length is needed.

use crate::base::{Decimal, Error, Result, quoted};

pub const KEY: &str = "stock";
pub const CURRENCIES: [char; 4] = ['$', '€', '£', '¥'];
const MOST_KINDS: usize = 1000;

/// One kind, with its length still as it was written, since that may have a unit.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Listed {
    pub material: String,
    pub length: String,
    /// `None` if any number can be had.
    pub count: Option<u64>,
    /// `None` if it costs its length.
    pub cost: Option<Decimal>,
    /// The unit of length that the cost is for. Empty if it is for a whole bar.
    pub per: String,
}

pub fn read(text: &str) -> Result<Vec<Listed>> {
    if text.contains(";;") {
        return Err(Error::about(
            KEY,
            "a semicolon starts another kind; write a cost after colons, as in 6000::40",
        ));
    }
    let entries = text.split([',', ';', '\n']).map(str::trim).filter(|entry| !entry.is_empty());
    entries.map(|text| entry(text).map_err(|why| Error::about(KEY, why))).collect()
}

fn entry(text: &str) -> std::result::Result<Listed, String> {
    let (material, rest) = text.split_once('=').unwrap_or(("", text));
    let mut fields = rest.splitn(4, [':', 'x', '×']).map(str::trim);
    let [length, count, cost] = [(); 3].map(|()| fields.next().unwrap_or_default());
    if length.is_empty() || fields.next().is_some() {
        return Err(format!(
            "{} is no stock; write five bars of 6000 at 12.5 each as 6000:5:12.5",
            quoted(text)
        ));
    }
    let (cost, per) = cost.split_once('/').unwrap_or((cost, ""));
    let cost = (!cost.is_empty())
        .then(|| Decimal::parse(cost.trim_matches(CURRENCIES).trim()))
        .transpose();
    Ok(Listed {
        material: material.trim().to_owned(),
        length: length.to_owned(),
        count: read_count(count)?,
        cost: cost.map_err(|why| format!("the cost {why}"))?,
        per: per.trim().to_owned(),
    })
}

/// `None` stands for any number.
pub fn read_count(text: &str) -> std::result::Result<Option<u64>, String> {
    if ["", "*", "∞", "inf", "any", "unlimited"].contains(&text.to_lowercase().as_str()) {
        return Ok(None);
    }
    let refusal = || {
        format!(
            "the count {} is no whole number; leave it empty if any number can be had",
            quoted(text)
        )
    };
    Decimal::parse(text).ok().and_then(Decimal::whole).map(Some).ok_or_else(refusal)
}

pub fn check_count(kinds: usize) -> Result<()> {
    match kinds {
        0 => Err(Error::about(KEY, "no stock was given; list lengths such as 6000, 7200")),
        1..=MOST_KINDS => Ok(()),
        _ => Err(Error::about(
            KEY,
            format!("{kinds} kinds of stock are past the limit of {MOST_KINDS}"),
        )),
    }
}

/// The value of the key.
pub fn write(all: &[Listed]) -> String {
    let one = |Listed { material, length, count, cost, per }: &Listed| {
        let material = material.replace([',', ';', '=', '\n'], " ");
        let is = if material.is_empty() { "" } else { "=" };
        let count = count.map(|count| count.to_string()).unwrap_or_default();
        let cost = cost.map(|cost| format!("{cost}/{per}")).unwrap_or_default();
        format!("{material}{is}{length}:{count}:{cost}").trim_end_matches([':', '/']).to_owned()
    };
    Vec::from_iter(all.iter().map(one)).join(",")
}
