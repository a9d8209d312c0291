//! Stands in for `workbook` in a build without the feature `spreadsheets`.

use super::archive::Workbook;
use super::document::Document;
use super::report::Report;
use super::table::grid::Grid;
use crate::base::{Error, Pairs, Result};

const REFUSAL: &str = "this build cannot read workbooks: it lacks the `spreadsheets` feature";

pub fn read(_: &Workbook, _: &Pairs, _: &mut Report) -> Result<Vec<Document>> {
    Err(Error::new(REFUSAL))
}

pub fn first_grid(_: &Workbook) -> Result<Grid> {
    Err(Error::new(REFUSAL))
}

pub fn grids(_: &Workbook) -> Result<Vec<(String, Grid)>> {
    Err(Error::new(REFUSAL))
}
