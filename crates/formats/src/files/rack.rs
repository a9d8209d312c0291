//! The stock that a file or the user lists, and the part of it that is for one material.

use super::measure::Measure;
use super::notation::Notation;
use super::number::Mark;
use super::unit::{self, Unit};
use super::{options, report::Report};
use crate::Warning;
use crate::base::{Decimal, Error, Pairs, Result, quoted};
use crate::stock::list::{self, KEY, Listed};

/// Lengths stay as they were written until the file's decimal mark and unit are known.
#[derive(Clone, Default)]
pub struct Rack {
    /// Each with its line.
    pub kinds: Vec<(u64, Listed)>,
    pub trim: Option<String>,
}

/// A number with the unit that its column states, unless it has one of its own.
pub fn with_unit(cell: &str, unit: Option<Unit>) -> String {
    let is_bare = cell.ends_with(char::is_numeric) && !cell.contains(['\'', '′', '’', 'f']);
    unit.filter(|_| is_bare).map_or(cell.to_owned(), |unit| format!("{cell} {}", unit.symbol))
}

/// The letters and digits of each part of a material's name.
fn parts(material: &str) -> impl Iterator<Item = String> {
    let bare = |part: &str| {
        part.trim_end_matches('.')
            .to_lowercase()
            .replace('×', "x")
            .replace(|c: char| !c.is_alphanumeric() && c != '.', "")
    };
    material.split(" / ").map(bare).filter(|part| !part.is_empty())
}

/// Whether pieces of this material may be cut from the kind.
pub fn is_of(kind: &Listed, material: &str) -> bool {
    parts(&kind.material).all(|part| parts(material).any(|own| own == part))
}

/// The material of some pieces, the name of their sheet, which is a part of that, and the materials of
/// the whole job.
pub type Materials<'a> = (&'a str, &'a str, &'a [String]);

/// A rack, as the pieces of one material see it.
pub struct Share {
    pub kinds: Vec<Listed>,
    /// Their material, as the pieces or else the rack name it. It is empty if neither does.
    pub material: String,
    /// The kinds of other materials.
    pub rest: Vec<Listed>,
}

impl Rack {
    /// The stock in force, and its decimal mark. What the user gives takes the place of the file's.
    pub fn in_force(&self, mark: Mark, given: &Pairs, report: &mut Report) -> Result<(Self, Mark)> {
        let Some(text) = options::text(given, KEY) else { return Ok((self.clone(), mark)) };
        if !self.kinds.is_empty() {
            report.note("The stock is as given, and the file's own list is not used.".to_owned());
        }
        Ok((
            Self {
                kinds: list::read(text)?.into_iter().map(|kind| (0, kind)).collect(),
                trim: self.trim.clone(),
            },
            Mark::Point,
        ))
    }

    pub fn measures(&self, mark: Mark) -> impl Iterator<Item = Measure> {
        self.kinds
            .iter()
            .filter_map(move |(_, kind)| Measure::parse(&kind.length, mark, unit::OF_SIZES).ok())
    }

    /// For a job of several materials, each of which is planned on its own.
    pub fn warn_if_shared(&self, report: &mut Report) {
        let remedy = "the stock for each material, such as oak=6000:5, or give its list a column of materials";
        if self.kinds.iter().any(|(_, kind)| kind.material.is_empty() && kind.count.is_some()) {
            let doubt = "The job has several materials, and some stock with a count names none. Each material's plan may take all of those bars";
            report.warn(Warning::new(doubt.to_owned(), remedy.to_owned(), []));
        } else if self.kinds.iter().any(|(_, kind)| kind.material.is_empty() && kind.cost.is_some())
        {
            let doubt = "The job has several materials, and some stock with a price names none. It was taken to be sold in each material at that price";
            report.warn(Warning::new(doubt.to_owned(), remedy.to_owned(), []));
        }
    }

    /// The kinds for pieces of this material, with plain numbers in the unit of the `notation`.
    pub fn of_material(
        &self,
        (material, sheet, others): Materials,
        (mark, notation): (Mark, &Notation),
        report: &mut Report,
    ) -> Result<Share> {
        let mut named = Vec::from_iter(
            self.kinds.iter().map(|(_, kind)| kind).filter(|kind| !kind.material.is_empty()),
        );
        let is_known = named
            .iter()
            .any(|kind| is_of(kind, material) || others.iter().any(|other| is_of(kind, other)));
        named.dedup_by(|a, b| is_of(a, &b.material));
        let is_in_doubt =
            named.len() > 1 || named.len() == 1 && (!others.is_empty() || material != sheet);
        if is_in_doubt && !is_known {
            let names =
                Vec::from_iter(named.iter().take(6).map(|kind| quoted(&kind.material))).join(", ");
            if named.len() > 1 && material != sheet {
                return Err(Error::about(
                    KEY,
                    format!(
                        "no stock is listed for {}; the stock is for {names}",
                        quoted(material)
                    ),
                ));
            }
            let doubt = format!(
                "The stock names materials ({names}) that the pieces do not, so every bar was taken to suit every piece"
            );
            report.warn(Warning::new(
                doubt,
                "the columns so that the pieces have the same materials".to_owned(),
                [],
            ));
        }
        let unit = unit::named(&notation.unit, unit::OF_SIZES);
        let plain = |(line, kind): &(u64, Listed)| {
            let refuse = |why: String| Error::about(KEY, why);
            let length = Measure::parse(&kind.length, mark, unit::OF_SIZES)
                .and_then(|length| length.to(unit));
            let length = length.map_err(|why| format!("the stock length {why}"));
            let cost = length.clone().and_then(|length| {
                kind.cost.map(|cost| notation.cost_of(length, cost, &kind.per)).transpose()
            });
            let both = length.and_then(|length| {
                Ok(Listed {
                    length: length.to_string(),
                    count: kind.count,
                    cost: cost?,
                    ..Listed::default()
                })
            });
            both.map_err(|why| if *line > 0 { refuse(why).on_line(*line) } else { refuse(why) })
        };
        let (own, rest): (Vec<_>, Vec<_>) =
            self.kinds.iter().partition(|(_, kind)| !is_known || is_of(kind, material));
        let is_shared = |kind: &Listed| {
            kind.count.is_some() && others.iter().filter(|other| is_of(kind, other)).count() > 1
        };
        if let Some((_, kind)) =
            own.iter().find(|(_, kind)| !kind.material.is_empty() && is_shared(kind))
        {
            let doubt = format!(
                "The stock of {} suits several of the job's materials, and each one's plan may take all of those bars",
                quoted(&kind.material)
            );
            report.warn(Warning::new(
                doubt,
                "the stock with the full name of each material".to_owned(),
                [],
            ));
        }
        let is_listed = |part: &str| {
            own.iter().any(|(_, kind)| parts(&kind.material).any(|one| parts(part).eq([one])))
        };
        let material = match &named[..] {
            _ if is_known || material != sheet => Vec::from_iter(
                material.split(" / ").filter(|part| *part != sheet || is_listed(part)),
            )
            .join(" / "),
            [only] if !is_in_doubt => only.material.clone(),
            _ => String::new(),
        };
        let with_material =
            |one: &(u64, Listed)| Ok(Listed { material: one.1.material.clone(), ..plain(one)? });
        Ok(Share {
            kinds: own.into_iter().map(plain).collect::<Result<_>>()?,
            material,
            rest: rest.into_iter().map(with_material).collect::<Result<_>>()?,
        })
    }
}

/// Beside prices in money, a bar that costs its length would never be chosen.
pub fn warn_of_missing_prices(kinds: &[Listed], report: &mut Report) {
    let length = |kind: &Listed| Decimal::parse(&kind.length).unwrap_or_default().approximate();
    let is_far_cheaper = |kind: &Listed, than: &Listed| {
        let cost = kind.cost.unwrap_or_default().approximate();
        cost > 0.0 && 3.0 * cost < length(kind) && 2.0 * length(kind) >= length(than)
    };
    let mut unpriced = kinds.iter().filter(|kind| kind.cost.is_none());
    if let Some(kind) = unpriced.find(|kind| kinds.iter().any(|other| is_far_cheaper(other, kind)))
    {
        let doubt = format!(
            "The stock of length {0} has no price, so it costs {0}, which is far more than the rest",
            kind.length
        );
        report.warn(Warning::new(
            doubt,
            "the stock with a cost for it, or give it one in the file".to_owned(),
            [],
        ));
    }
}
