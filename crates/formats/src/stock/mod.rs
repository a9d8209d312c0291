//! Several stock lengths as link keys, files and JSON.

mod generators;
pub mod list;

pub use generators::GENERATORS;

use self::list::Listed;
use super::Options;
use super::files::Notation;
use super::items::{self, Entry};
use crate::base::{Decimal, Error, Kind, Pairs, Param, Result, Rounding, Scale, Values, limits};
use packscope_solvers::classic;
use packscope_solvers::stock::{self, Instance, Packing};

const STOCK: Param = Param::new(
    list::KEY,
    "Stock",
    Kind::Text,
    "",
    "Each kind as length:count:cost, such as 6000::40, 2100:1:0. Without a count there is no limit, and without a cost a bar costs its length.",
);
const PARTIAL: Param = Param::new(
    "partial",
    "Plan what can be cut",
    Kind::Switch,
    "off",
    "If the stock runs out, give a plan that leaves some pieces uncut.",
)
.advanced();

pub const OPTIONS: &[Param] = &[
    STOCK,
    Param::new("kerf", "Kerf", Kind::Text, "0", "Lost between two pieces, as to a saw."),
    Param::new("trim", "Trim", Kind::Text, "0", "Lost at each end of every bar.").advanced(),
    Param::new(
        "shortest-offcut",
        "Keep offcuts from",
        Kind::Text,
        "",
        "Shorter ones are scrap. Empty means long enough for the shortest piece.",
    )
    .advanced(),
    PARTIAL,
];

/// A kind's length, count and cost, in the user's units.
type Written = (Decimal, Option<u64>, Decimal);

fn kinds(options: Options) -> Result<Vec<Written>> {
    let (all, notation) = (
        list::read(options.text.get(list::KEY).unwrap_or_default())?,
        Notation::read(options.text),
    );
    list::check_count(all.len())?;
    let read = |Listed { material, length, count, cost, per }: Listed| {
        let length = Decimal::parse_with_fraction(&length)
            .or_else(|why| notation.convert(&length).ok_or(format!("the length {why}")))?;
        if !material.is_empty() {
            return Err("a material can be named only for pieces from a file".to_owned());
        } else if length.is_zero() {
            return Err("a length is zero; leave it out".to_owned());
        }
        Ok((length, count, cost.map_or(Ok(length), |cost| notation.cost_of(length, cost, &per))?))
    };
    all.into_iter()
        .map(|one| read(one).map_err(|why: String| Error::about(list::KEY, why)))
        .collect()
}

pub fn build(entries: &[Entry], options: Options) -> Result<Instance> {
    let kinds = kinds(options)?;
    let (kerf, trim) = (
        options.decimal("kerf")?.unwrap_or_default(),
        options.decimal("trim")?.unwrap_or_default(),
    );
    let lengths = || {
        kinds
            .iter()
            .map(|kind| kind.0)
            .chain(entries.iter().map(|entry| entry.size))
            .chain([kerf, trim])
    };
    let (exact, longest) = (Scale::covering(lengths()), lengths().max().unwrap_or_default());
    let fits = |scale: Scale| {
        scale.up(longest).is_some_and(|length| length <= limits::CAPACITY)
            && items::total(entries, scale, kerf) <= limits::TOTAL_SIZE.into()
    };
    let too_long =
        || Error::about(list::KEY, "the lengths are past the limit of 2^53; use a larger unit");
    let scale = exact.coarsened(fits).ok_or_else(too_long)?;
    let money = Scale::covering(kinds.iter().map(|kind| kind.2));
    let count: u64 = entries.iter().map(|entry| entry.quantity).sum();
    let cost = |cost: Decimal| {
        let message = || {
            format!(
                "the cost {cost} has too many digits to be added up exactly; give rounded costs"
            )
        };
        money
            .apply(cost)
            .filter(|&cost| cost <= (1 << 62) / count)
            .ok_or_else(|| Error::about(list::KEY, message()))
    };
    let costs = kinds.iter().map(|kind| cost(kind.2)).collect::<Result<Vec<u64>>>()?;
    let may_be_partial = Values::read(&[PARTIAL], options.text)?.switch(PARTIAL.key);
    let shortest_offcut =
        options.decimal("shortest-offcut")?.map(|length| scale.up(length).unwrap_or(u64::MAX));

    // `taken` rounds what is cut away, and `given` rounds the bars.
    let rounded = |taken: &dyn Fn(Decimal) -> Option<u64>,
                   given: &dyn Fn(Decimal) -> Option<u64>| {
        let [kerf, trim] = [kerf, trim].map(|length| taken(length).unwrap_or_default());
        let copies = |entry: &Entry| {
            std::iter::repeat_n(
                taken(entry.size).unwrap_or_default() + kerf,
                entry.quantity as usize,
            )
        };
        let kind = |(&(length, count, _), &cost): (&Written, &u64)| stock::Kind {
            length: given(length).unwrap_or_default(),
            count,
            cost,
        };
        let capacity = scale.up(longest).unwrap_or_default() + kerf;
        let pieces = classic::Instance {
            kerf,
            scale,
            ..classic::Instance::new(capacity, entries.iter().flat_map(copies).collect())
        };
        let kinds = kinds.iter().zip(&costs).map(kind).collect();
        Instance {
            pieces: pieces.into(),
            kinds,
            trim,
            money,
            shortest_offcut,
            may_be_partial,
            rounding: None,
        }
    };
    let (up, down) = (|length| scale.up(length), |length| scale.down(length));
    let mut instance = rounded(&up, &down);
    check_longest(&instance)?;
    // Rounding the other way makes cutting easier, so a bound for that holds as written.
    instance.rounding = (scale != exact).then(|| {
        let written =
            |&(length, count, cost): &Written| listed(length.to_string(), count, cost.to_string());
        let stock = list::write(&Vec::from_iter(kinds.iter().map(written)));
        let options = Pairs::from_iter([
            (list::KEY, stock),
            ("kerf", kerf.to_string()),
            ("trim", trim.to_string()),
        ]);
        Rounding { bound: rounded(&down, &up).length_bound().unwrap_or(0), options }
    });
    Ok(instance)
}

fn check_longest(instance: &Instance) -> Result<()> {
    let (pieces, supplies) = (&instance.pieces, instance.supplies());
    let room = supplies
        .iter()
        .filter(|supply| supply.count > 0)
        .map(|supply| supply.room)
        .max()
        .unwrap_or(0);
    let longest = pieces.sizes.iter().copied().max().unwrap_or(0);
    if longest <= room || instance.may_be_partial {
        return Ok(());
    }
    let message = format!(
        "the stock is too short for a piece of {}, since its longest bar gives {}. {REMEDY}",
        pieces.show(longest),
        pieces.show(room)
    );
    Err(Error::about(list::KEY, message))
}

/// What follows the words on a shortage.
pub const REMEDY: &str = "Add stock, or set partial to on for a plan of what can be cut";

/// A sentence without its full stop that says what a plan leaves uncut; `None` if it cuts everything.
pub fn shortage(packing: &Packing, instance: &Instance, notation: &Notation) -> Option<String> {
    const MOST_NAMED: usize = 8;
    let (pieces, count) = (&instance.pieces, packing.uncut.len());
    let sizes = Vec::from_iter(packing.uncut.iter().map(|&item| pieces.size(item) - pieces.kerf));
    let mut named = Vec::from_iter(
        sizes
            .chunk_by(|a, b| a == b)
            .take(MOST_NAMED + 1)
            .map(|alike| format!("{} × {}", alike.len(), notation.spell(alike[0], pieces.scale))),
    );
    named.iter_mut().skip(MOST_NAMED).for_each(|rest| "…".clone_into(rest));
    let total = notation.spell(sizes.iter().sum(), pieces.scale);
    let left = match count {
        0 => return None,
        1 => format!("1 piece of {total} is"),
        _ => format!("{count} pieces ({}), {total} in all, are", named.join(", ")),
    };
    Some(format!("The stock runs short in this plan, so {left} left uncut"))
}

/// A cost that equals the length is left out.
fn listed(length: String, count: Option<u64>, cost: String) -> Listed {
    let cost = Decimal::parse(&cost).ok().filter(|_| cost != length);
    Listed { length, count, cost, ..Listed::default() }
}

pub fn options(instance: &Instance) -> Pairs {
    let scale = instance.pieces.scale;
    let one = |kind: &stock::Kind| {
        listed(scale.show(kind.length), kind.count, instance.money.show(kind.cost))
    };
    let mut options = Pairs::from_iter([
        (list::KEY, list::write(&Vec::from_iter(instance.kinds.iter().map(one)))),
        ("kerf", scale.show(instance.pieces.kerf)),
        ("trim", scale.show(instance.trim)),
    ]);
    instance.rounding.iter().for_each(|rounding| options.overlay(&rounding.options));
    instance
        .shortest_offcut
        .into_iter()
        .for_each(|length| options.set("shortest-offcut", scale.show(length)));
    if instance.may_be_partial { options.with(PARTIAL.key, "on") } else { options }
}

pub fn describe(instance: &Instance) -> String {
    let (pieces, plural) = (&instance.pieces, if instance.count() == 1 { "" } else { "s" });
    let lengths =
        Vec::from_iter(instance.kinds.iter().take(4).map(|kind| pieces.scale.show(kind.length)));
    let mut line = match &lengths[..] {
        [only] => format!("{} piece{plural}, bars of {only}", instance.count()),
        [others @ .., last] if lengths.len() <= 3 => {
            format!("{} piece{plural}, bars of {} or {last}", instance.count(), others.join(", "))
        }
        _ => format!("{} piece{plural}, {} kinds of stock", instance.count(), instance.kinds.len()),
    };
    for (name, length) in
        [("kerf", pieces.kerf), ("trim", instance.trim)].into_iter().filter(|lost| lost.1 > 0)
    {
        line += &format!(", {name} {}", pieces.scale.show(length));
    }
    line + if instance.rounding.is_some() { ", lengths rounded" } else { "" }
}

/// The benchmarks' format: the kinds, each with its length, count and cost, and then the sizes, each
/// with its demand.
pub fn file(instance: &Instance) -> String {
    let pieces = &instance.pieces;
    let kind = |kind: &stock::Kind| {
        let count = kind.count.unwrap_or(instance.count() as u64);
        format!("{} {count} {}\n", pieces.scale.show(kind.length), instance.money.show(kind.cost))
    };
    let sizes = Vec::from_iter(
        pieces
            .sizes
            .chunk_by(|a, b| a == b)
            .map(|alike| format!("{} {}\n", pieces.show(alike[0]), alike.len())),
    );
    format!(
        "{}\n{}{}\n{}",
        instance.kinds.len(),
        String::from_iter(instance.kinds.iter().map(kind)),
        sizes.len(),
        sizes.concat()
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn built(items: &str, options: &[(&str, &str)]) -> Result<Instance> {
        build(&items::read(items).unwrap(), (&options.iter().copied().collect::<Pairs>()).into())
    }

    #[test]
    fn a_kind_is_unlimited_and_costs_its_length_unless_said() {
        let own =
            built("1.15", &[("stock", "2.4; 3:2, 1.2x1:0, 4::9.95, 200 cm::3/m"), ("unit", "m")])
                .unwrap();
        let kinds =
            Vec::from_iter(own.kinds.iter().map(|kind| (kind.length, kind.count, kind.cost)));
        assert_eq!(
            kinds,
            [
                (240, None, 240),
                (300, Some(2), 300),
                (120, Some(1), 0),
                (400, None, 995),
                (200, None, 600)
            ]
        );
        assert_eq!(options(&own).get("stock"), Some("2.4,3:2,1.2:1:0,4::9.95,2::6"));
    }

    #[test]
    fn refusals_name_the_cause() {
        for (stock, cause) in [
            ("", "no stock"),
            ("0", "zero"),
            ("60 72", "not a number"),
            ("60:1.5", "no whole number"),
            ("60:1:-2", "negative"),
            ("60;;2", "after colons"),
            ("60:1:2:3", "is no stock"),
            ("60::2/m", "unit"),
            ("60::0.12345678901234567891,70::99", "too many digits"),
            ("9,60:0", "too short for a piece of 10, since its longest bar gives 9"),
        ] {
            let error = built("10", &[("stock", stock)]).unwrap_err();
            assert!(
                error.key() == Some("stock") && error.message().contains(cause),
                "{stock}: {error}"
            );
        }
    }

    #[test]
    fn lengths_with_too_many_digits_keep_a_bound_for_the_numbers_as_written() {
        let own =
            built("0.33333333333333333333,0.66666666666666666667", &[("stock", "1::5")]).unwrap();
        assert_eq!((own.length_bound(), own.rounding.unwrap().bound), (Some(10), 5));
    }
}
