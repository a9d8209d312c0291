//! The one unit in which an instance's sizes, capacity and kerf are counted.

use super::document::Document;
use super::measure::Measure;
use super::names::Role;
use super::notation::{Notation, Style};
use super::number::Mark;
use super::options;
use super::order::Order;
use super::rack::{self, Rack};
use super::report::{Offer, Report};
use super::settings::Setting;
use super::unit::{self, Dimension, FOOT, INCH, MILLIMETRE, Unit};
use crate::ProblemFormat;
use crate::Remarks;
use crate::base::{Decimal, Error, Pairs, Result, quoted};
use crate::problem::Problem;
use crate::stock::list::{self, Listed};

const ROLES: [Role; 2] = [Role::Capacity, Role::Kerf];
const MOST_OFFERED: usize = 8;

/// How a file's sizes are written, and the units that they state, each with the first line that does.
#[derive(Default)]
pub struct Survey {
    units: Vec<(Option<Unit>, u64)>,
    /// `None` while all sizes are whole numbers.
    style: Option<Style>,
}

impl Survey {
    /// `unit` holds unless the size has its own. One that cannot be read is refused later.
    pub fn add(&mut self, size: &str, unit: Option<Unit>, line: u64) {
        let is_plain = size.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        let parse = |mark| Measure::parse(size, mark, unit::OF_SIZES);
        let own = match is_plain {
            true => None,
            false => {
                parse(Mark::Point).or_else(|_| parse(Mark::Comma)).ok().and_then(|one| one.unit)
            }
        };
        if !size.is_empty() && self.units.iter().all(|(known, _)| *known != own.or(unit)) {
            self.units.push((own.or(unit), line));
        }
        let style = if is_plain { Style::Decimal } else { Style::of(size) };
        if style > Style::Decimal || size.contains(['.', ',']) {
            self.style = self.style.max(Some(style));
        }
    }
}

pub struct Ruler<'a> {
    unit: Option<Unit>,
    /// Whether reading the file again takes the `unit` key, once the options have lost their units.
    is_chosen: bool,
    style: Style,
    mark: Mark,
    /// For the problem of several stock lengths: the stock in force, and its decimal mark.
    rack: Option<(Rack, Mark)>,
    given: &'a Pairs,
}

impl<'a> Ruler<'a> {
    /// A number without a unit is in the user's, or else in that of the sizes if they have just one.
    pub fn new(
        Survey { units: sizes, style }: &Survey,
        (settings, rack): (&[Setting], &Rack),
        mark: Mark,
        given: &'a Pairs,
        report: &mut Report,
    ) -> Result<Self> {
        // Beside whole sizes, it is the kerf that shows how parts are written.
        let stated = settings.iter().find(|one| one.role == Role::Kerf).map(|one| &*one.text);
        let style =
            style.unwrap_or(Style::of(options::text(given, "kerf").or(stated).unwrap_or_default()));
        let unit = options::unit(given, unit::OF_SIZES)?;
        let rack =
            options::wants_stock(given).then(|| rack.in_force(mark, given, report)).transpose()?;
        let mut ruler = Self { unit, is_chosen: false, style, mark, rack, given };
        let mut own: Vec<Unit> = sizes.iter().filter_map(|(unit, _)| *unit).collect();
        if own.len() == 2 && own.contains(&FOOT) && own.contains(&INCH) {
            own = vec![INCH];
        }
        let in_force =
            ruler.in_force(settings).filter(|one| one.to(None).is_ok_and(|one| !one.is_zero()));
        let others: Vec<Option<Unit>> = in_force.map(|measure| measure.unit).collect();
        let bare_size = sizes.iter().find(|(unit, _)| unit.is_none()).map(|(_, line)| *line);
        let mut all = own.clone();
        for unit in others.iter().flatten() {
            if !all.contains(unit) {
                all.push(unit);
            }
        }
        if ruler.unit.is_none() && bare_size.is_none() && !others.contains(&None) {
            let is_exact = |&unit: &Unit| all.iter().all(|one| one.is_exact_in(unit));
            let metric = all
                .first()
                .filter(|unit| unit.dimension == Dimension::Length)
                .and(Some(MILLIMETRE));
            ruler.unit = all.iter().copied().chain(metric).find(is_exact).or(all.first().copied());
            ruler.is_chosen = own.len() > 1 || ruler.unit != own.first().copied();
        } else if ruler.unit.is_none() {
            let likely = if own.is_empty() { &all } else { &own };
            // People leave out the unit that they work in, which is seldom metres or feet.
            let is_usual = |unit: &Unit| [MILLIMETRE, INCH].contains(unit);
            if likely.len() > 1 || bare_size.is_some() && !own.iter().all(is_usual) {
                let line = bare_size.or(sizes.get(1).map(|(_, line)| *line));
                report.doubt(given, unclear(&all, line), offers(&all))?;
            }
            ruler.unit = likely.first().copied();
        }
        if all.len() > 1 && all.iter().all(|unit| unit.dimension == Dimension::Data) {
            let (one, other) = (all[0].symbol, all[1].symbol);
            let message = format!("{one} and {other} may go by 1000 or by 1024; use one unit");
            return Err(Error::new(message));
        }
        if let Some(unit) = ruler.unit {
            report.choices.set("unit", unit.symbol);
        }
        ruler.check_kerf(settings, report)?;
        Ok(ruler)
    }

    /// Beside sizes in metres or feet, a kerf of 3 is hardly in the same unit.
    fn check_kerf(&self, settings: &[Setting], report: &mut Report) -> Result<()> {
        const WIDEST_IN_MILLIMETRES: f64 = 25.0;
        let stated = settings.iter().find(|one| one.role == Role::Kerf);
        let kerf = self.given(Role::Kerf).or_else(|| self.measure(stated?).ok());
        let kerf = kerf.filter(|kerf| kerf.unit.is_none()).and_then(|kerf| kerf.to(None).ok());
        let Some((kerf, unit)) = kerf.zip(self.large_unit()) else { return Ok(()) };
        let width = kerf.approximate() * (unit.factor / MILLIMETRE.factor) as f64;
        if width <= WIDEST_IN_MILLIMETRES {
            return Ok(());
        }
        let smaller = if unit == FOOT { INCH } else { MILLIMETRE };
        let spelled = [smaller, unit].map(|unit| format!("{kerf} {}", unit.symbol));
        let message = format!(
            "the sizes are in {}; give the kerf with its unit, as {} or {}",
            unit.symbol,
            quoted(&spelled[0]),
            quoted(&spelled[1])
        );
        let offers = spelled.map(|text| Offer::new(format!("Use {text}"), "kerf", text));
        report.doubt(self.given, Error::about("kerf", message), offers)
    }

    /// The unit, if it is a length in which people do not give everything.
    fn large_unit(&self) -> Option<Unit> {
        self.unit.filter(|unit| unit.dimension == Dimension::Length && unit.factor > INCH.factor)
    }

    /// The user's value for an option, unless it is something else than one amount.
    fn given(&self, role: Role) -> Option<Measure> {
        // On a command line, a comma lists the capacities of unequal bins.
        let text = options::text(self.given, role.key()).filter(|text| !text.contains(','))?;
        let is_list = text.contains(' ') && text.chars().all(|c| c.is_ascii_digit() || c == ' ');
        Measure::parse(text, Mark::Point, unit::OF_SIZES).ok().filter(|_| !is_list)
    }

    fn in_force(&self, settings: &[Setting]) -> impl Iterator<Item = Measure> {
        let own = settings.iter().filter(|one| !self.is_overruled(one.role));
        let own = own.filter_map(|setting| self.measure(setting).ok());
        let stock = self.rack.iter().flat_map(|(rack, mark)| rack.measures(*mark));
        ROLES.into_iter().filter_map(|role| self.given(role)).chain(own).chain(stock)
    }

    fn is_overruled(&self, role: Role) -> bool {
        let is_given = |key| options::text(self.given, key).is_some();
        is_given(role.key()) || role == Role::Capacity && is_given(list::KEY)
    }

    fn notation(&self) -> Notation {
        let unit = self.unit.filter(|unit| unit.dimension != Dimension::Count);
        Notation { unit: unit.map_or("", |unit| unit.symbol).to_owned(), style: self.style }
    }

    /// The options of the stock for one material. A stock length among the `settings` is a kind
    /// without a limit, unless the list has that length already.
    pub fn stock<'s>(
        &self,
        settings: impl Iterator<Item = &'s Setting>,
        materials: rack::Materials,
        report: &mut Report,
    ) -> Result<Pairs> {
        let Some((rack, mark)) = &self.rack else { return Ok(Pairs::default()) };
        let rack::Share { mut kinds, material, rest } =
            rack.of_material(materials, (*mark, &self.notation()), report)?;
        for setting in
            settings.filter(|one| one.role == Role::Capacity && !self.is_overruled(one.role))
        {
            let length = self.measure(setting).and_then(|measure| measure.to(self.unit));
            let length = length
                .map_err(|why| Error::new(format!("the stock length {why}")).on_line(setting.line))?
                .to_string();
            if kinds.iter().all(|kind| kind.length != length) {
                kinds.push(Listed { length, ..Listed::default() });
            }
        }
        report.lists_stock |= kinds.len() > 1;
        if kinds.is_empty() && !rack.kinds.is_empty() {
            return Err(Error::about(
                list::KEY,
                format!("no stock is listed for {}", quoted(materials.0)),
            ));
        }
        list::check_count(kinds.len())?;
        rack::warn_of_missing_prices(&kinds, report);
        let mut options = Pairs::default()
            .with(list::KEY, list::write(&kinds))
            .with("material", material)
            .with("other-stock", list::write(&rest));
        let stated = [rack.trim.as_deref().map(|text| (text, self.mark)), None];
        for (key, stated) in ["trim", "shortest-offcut"].into_iter().zip(stated) {
            if let Some((text, mark)) =
                options::text(self.given, key).map(|text| (text, Mark::Point)).or(stated)
            {
                let length = Measure::parse(text, mark, unit::OF_SIZES)
                    .and_then(|length| length.to(self.unit));
                options.set(key, length.map_err(|why| Error::about(key, why))?.to_string());
            }
        }
        Ok(options)
    }

    fn measure(&self, setting: &Setting) -> std::result::Result<Measure, String> {
        Ok(Measure::parse(&setting.text, self.mark, unit::OF_SIZES)?.or_in(setting.unit))
    }

    pub fn size(&self, text: &str, unit: Option<Unit>, line: u64) -> Result<Decimal> {
        let size = Measure::parse(text, self.mark, unit::OF_SIZES);
        size.and_then(|size| size.or_in(unit).to(self.unit))
            .map_err(|why| Error::new(format!("the size {why}")).on_line(line))
    }

    /// The options of one instance as plain numbers: the user's, or else those of the file.
    pub fn options<'s>(
        &self,
        settings: impl Iterator<Item = &'s Setting> + Clone,
        report: &mut Report,
    ) -> Result<Pairs> {
        let mut options = Pairs::default();
        for role in ROLES.into_iter().filter(|&role| role == Role::Kerf || self.rack.is_none()) {
            let (key, own) = (role.key(), settings.clone().filter(|one| one.role == role));
            let chosen = options::text(self.given, key);
            let mut values: Vec<(Decimal, u64)> = Vec::new();
            for setting in own {
                match self.measure(setting).and_then(|measure| measure.to(self.unit)) {
                    Ok(value) if values.iter().any(|(known, _)| *known == value) => {}
                    Ok(_) | Err(_) if values.len() == MOST_OFFERED => break,
                    Ok(value) => values.push((value, setting.line)),
                    Err(_) if chosen.is_some() => {}
                    Err(why) => {
                        return Err(Error::new(format!("the {key} {why}")).on_line(setting.line));
                    }
                }
            }
            let value = self.given(role).map(|measure| measure.to(self.unit)).transpose();
            let value = value.map_err(|why| Error::about(key, why))?;
            match (value, &values[..]) {
                (Some(value), _) => {
                    if role == Role::Capacity && values.len() > 1 {
                        report.note(format!(
                            "The file has several stock lengths ({}); all is cut from {value}, as given.",
                            list(&values)
                        ));
                    } else if values.iter().any(|(stated, _)| *stated != value) {
                        report.note(format!(
                            "The {key} is {value} as given, not the file's {}.",
                            list(&values)
                        ));
                    }
                    if values.len() > 1 {
                        let others = values.iter().filter(|(stated, _)| *stated != value);
                        report.offers.extend(others.map(|(other, _)| offer_of(key, *other)));
                    }
                    if chosen.is_some_and(|text| Decimal::parse(text) != Ok(value)) {
                        options.set(key, value.to_string());
                    }
                }
                (None, [_, (_, line), ..]) if chosen.is_none() => {
                    report.offers = values.iter().map(|(value, _)| offer_of(key, *value)).collect();
                    return Err(several(role, &values).on_line(*line));
                }
                (None, [(value, _)]) if chosen.is_none() => options.set(key, value.to_string()),
                _ => {}
            }
        }
        Ok(options)
    }

    /// An empty order for the `options` of an instance.
    pub fn order(&self, problem: Problem, options: &Pairs) -> Result<Order> {
        let mut given = self.given.clone();
        given.overlay(options);
        Order::new(problem, None, &given)
    }

    pub fn finish(&self, order: Order, options: &Pairs, report: &mut Report) -> Result<Document> {
        self.check_capacity(&order, report)?;
        let mut document = order.finish()?;
        document.remarks = Remarks { notation: self.notation(), ..Remarks::read(options) };
        let problem = Problem::of(&document.pairs)?;
        document.pairs.overlay(&options.only(|key| problem.has_option(key)));
        if options.get("kerf").is_some_and(|kerf| kerf != "0") && !problem.has_option("kerf") {
            report.note("The kerf is not used: fragmentable items have none.".to_owned());
        }
        if let Some(unit) = self.unit.filter(|_| self.is_chosen) {
            document.pairs.set("unit", unit.symbol);
        }
        Ok(document)
    }

    /// A list in metres with a capacity of 6000 most likely has stock in millimetres.
    fn check_capacity(&self, order: &Order, report: &mut Report) -> Result<()> {
        let unit = self.large_unit();
        let typed = self.rack.iter().filter(|_| self.is_overruled(Role::Capacity));
        let capacity = self
            .given(Role::Capacity)
            .or(typed.flat_map(|(rack, mark)| rack.measures(*mark)).next());
        let capacity = capacity.filter(|capacity| capacity.unit.is_none());
        let key = if self.rack.is_some() { list::KEY } else { "capacity" };
        let (Some(unit), Some(Ok(capacity))) = (unit, capacity.map(|one| one.to(None))) else {
            return Ok(());
        };
        let sizes = order.entries().iter().map(|entry| (entry.size.approximate(), entry.quantity));
        let total: f64 = sizes.clone().map(|(size, quantity)| size * quantity as f64).sum();
        let largest = sizes.map(|(size, _)| size).fold(0.0, f64::max);
        let smaller = if unit == FOOT { INCH } else { MILLIMETRE };
        let likely = capacity.approximate() * smaller.factor as f64 / unit.factor as f64;
        if total > capacity.approximate() || largest > likely || self.given.has("unit") {
            return Ok(());
        }
        let spelled = [smaller, unit].map(|unit| format!("{capacity} {}", unit.symbol));
        let message = format!(
            "the sizes are in {}, and all of them fit one bin of {}; give the {key} with its unit, as {} or {}",
            unit.symbol,
            spelled[1],
            quoted(&spelled[0]),
            quoted(&spelled[1])
        );
        let offers = spelled.map(|text| Offer::new(format!("Use {text}"), key, text));
        report.doubt(
            self.given,
            Error::about(key, message),
            offers.into_iter().filter(|_| self.rack.is_none()),
        )
    }
}

fn offer_of(key: &str, value: Decimal) -> Offer {
    Offer::new(format!("Use a {key} of {value}"), key, value.to_string())
}

fn list(values: &[(Decimal, u64)]) -> String {
    values.iter().map(|(value, _)| value.to_string()).collect::<Vec<_>>().join(", ")
}

fn several(role: Role, values: &[(Decimal, u64)]) -> Error {
    let message = match role {
        Role::Kerf => format!("the file has several kerfs ({}); give the one to use", list(values)),
        _ => format!(
            "the file has several stock lengths ({}). Give one of them as the capacity, or set the problem to stock",
            list(values)
        ),
    };
    Error::about(role.key(), message)
}

fn unclear(units: &[Unit], line: Option<u64>) -> Error {
    let symbols: Vec<&str> = units.iter().map(|unit| unit.symbol).collect();
    let message = format!(
        "some numbers are in {} and some have no unit; use one unit, or set the unit that those \
         without are in",
        symbols.join(" or ")
    );
    line.into_iter().fold(Error::about("unit", message), Error::on_line)
}

fn offers(units: &[Unit]) -> impl Iterator<Item = Offer> {
    units.iter().map(|unit| Offer::new(format!("They are in {}", unit.symbol), "unit", unit.symbol))
}
