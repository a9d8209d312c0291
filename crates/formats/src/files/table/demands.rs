//! A trace's cores and memory, in the units of its servers.

use super::{grid::Row, rows::Table};
use crate::Options;
use crate::base::{Decimal, Error, Result};
use crate::files::report::{Offer, Report};
use crate::files::unit::{CORE, Dimension, GIGABYTE, Unit};
use crate::files::{measure::Measure, names::Role, options};

pub struct Resource {
    role: Role,
    what: &'static str,
    dimensions: &'static [Dimension],
    /// The option that says how much a node has, and its usual unit.
    key: &'static str,
    usual: Unit,
    /// The last bucket in Azure's traces has no upper end. Studies of them count it as this much.
    last_bucket: (&'static str, &'static str),
}

pub const CORES: Resource = Resource {
    role: Role::Cores,
    what: "number of cores",
    dimensions: &[Dimension::Cores, Dimension::Count],
    key: "node-cores",
    usual: CORE,
    last_bucket: (">24", "30"),
};
pub const MEMORY: Resource = Resource {
    role: Role::Memory,
    what: "memory",
    dimensions: &[Dimension::Data],
    key: "node-memory",
    usual: GIGABYTE,
    last_bucket: (">64", "70"),
};

impl Resource {
    /// Each of the rows' demands, and their unit if the file states any. Without a column for this
    /// resource, they are all zero.
    pub fn read<'a>(
        &self,
        table: &Table<'a>,
        rows: impl Iterator<Item = Row<'a>> + Clone,
        report: &mut Report,
    ) -> Result<(Vec<Decimal>, Option<Unit>)> {
        if table.layout.column(self.role).is_none() {
            return Ok((rows.map(|_| Decimal::default()).collect(), None));
        }
        let (cell, stated) = (table.field(self.role), table.units(self.role, self.dimensions));
        let (bucket, counted_as) = self.last_bucket;
        if rows.clone().any(|row| cell(row) == bucket) {
            let what = self.what;
            report.note(format!("The {what} \"{bucket}\" was counted as {counted_as}, as is usual for Azure's traces."));
        }
        let cell = |row| if cell(row) == bucket { counted_as } else { cell(row) };
        let bare = options::unit(table.given, self.dimensions)?;
        let refuse =
            |row: Row, why| Error::new(format!("the {} {why}", self.what)).on_line(row.line);
        let measure = |row| -> Result<Measure> {
            let measure = Measure::parse(cell(row), table.mark, self.dimensions);
            Ok(measure.map_err(|why| refuse(row, why))?.or_in(stated(row)?).or_in(bare))
        };
        let (mut amounts, mut units) = (Vec::new(), Vec::new());
        for row in rows.clone() {
            let measure = measure(row)?;
            amounts.push(measure.to(None).map_err(|why| refuse(row, why))?);
            if units.iter().all(|(known, _)| *known != measure.unit) {
                units.push((measure.unit, row.line));
            }
        }
        let Some(own) = units.iter().filter_map(|(unit, _)| *unit).find(|&unit| unit != self.usual)
        else {
            return Ok((amounts, units.iter().find_map(|(unit, _)| *unit)));
        };
        if units.len() == 1 && self.is_unit_of_nodes(table, own, &amounts)? {
            return Ok((amounts, Some(own)));
        }
        if let Some((_, line)) =
            units.iter().find(|(unit, _)| unit.is_none() && self.role == Role::Memory)
        {
            let message =
                format!("this memory has no unit, and another is in {}; set the unit", own.symbol);
            let offer = |unit: Unit| {
                Offer::adding(format!("It is in {}", unit.symbol), table.given, "unit", unit.symbol)
            };
            report.doubt(
                table.given,
                Error::about("unit", message).on_line(*line),
                [own, self.usual].map(offer),
            )?;
        }
        let converted = |row| measure(row)?.to(Some(self.usual)).map_err(|why| refuse(row, why));
        Ok((rows.map(converted).collect::<Result<_>>()?, Some(self.usual)))
    }

    /// Whether the user has described the nodes in the file's small unit, as with 92160 for MB.
    fn is_unit_of_nodes(&self, table: &Table, own: Unit, amounts: &[Decimal]) -> Result<bool> {
        let Some(node) = Options::from(table.given).decimal(self.key)? else { return Ok(false) };
        let holds_them =
            node.times(2, 1).is_none_or(|room| amounts.iter().all(|amount| *amount <= room));
        Ok(holds_them
            && own.factor < self.usual.factor
            && node >= (self.usual.factor / own.factor).into())
    }
}
