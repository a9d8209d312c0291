//! A rule's portrait, for `packscope.portrait`.

use packscope::course::elsewhere;
use packscope::picture::svg;
use packscope::scene::portrait::Decided;
use pyo3::prelude::*;

use crate::refusal;

/// A list's title and length, the bins of three rules, and its lower bound.
type Row = (String, usize, [u64; 3], u64);
/// The picture, the table as HTML, how often each deed was done, what decided, and the table's rows.
type Portrayed = (String, String, [u32; 4], Option<Decided>, Vec<Row>);

/// The sizes and the capacity of each list on which a portrait tries a rule.
#[pyfunction]
pub fn other_lists() -> PyResult<Vec<(Vec<u64>, u64)>> {
    let lists = elsewhere::lists().map_err(refusal)?;
    Ok(lists.iter().map(|(_, list)| (list.sizes.to_vec(), list.capacity)).collect())
}

#[pyfunction]
pub fn portray(py: Python, link: &str) -> PyResult<Portrayed> {
    let work = || {
        let (portrait, picture, rows) = elsewhere::portray(&packscope::Scenario::from_link(link)?)?;
        let table = format!("{}<p>{}</p>", svg::markup(&elsewhere::table(&rows)), elsewhere::NOTE);
        let rows = rows.into_iter().map(|row| (row.title, row.items, row.bins, row.bound));
        Ok((picture, table, portrait.deeds(), portrait.decided, rows.collect()))
    };
    py.detach(work).map_err(refusal)
}
