//! The lines of a study file that hold what a paper printed. `docs/studies.md` is the format.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::query::Query;
use crate::base::{Error, Result, quoted};
use crate::study::Plan;
use crate::study::plan::Line;

/// Each sign of a claim, with the outcomes of the comparison for which it holds.
const SIGNS: [(&str, &[Ordering]); 5] = [
    (" <= ", &[Less, Equal]),
    (" >= ", &[Greater, Equal]),
    (" < ", &[Less]),
    (" > ", &[Greater]),
    (" = ", &[Equal]),
];
const MOST_COLUMNS: usize = 30;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Paper {
    /// Its authors and year.
    pub name: String,
    /// How many instances its figures are about.
    pub instances: Option<usize>,
    pub exhibits: Vec<Exhibit>,
}

/// One of the paper's tables or figures.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Exhibit {
    /// Such as "table 5".
    pub name: String,
    pub caption: String,
    pub columns: Vec<String>,
    pub rows: Vec<(String, Vec<Cell>)>,
    pub claims: Vec<Claim>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    pub query: Query,
    /// As it is written, and its value; `None` where the paper gives no figure.
    pub published: Option<(String, f64)>,
}

/// A conclusion, which holds if all of its comparisons do.
#[derive(Clone, Debug, PartialEq)]
pub struct Claim {
    pub sentence: String,
    pub comparisons: Vec<(Side, &'static [Ordering], Side)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Side {
    Number(f64),
    Figure(Query),
}

/// `label = terms`, or a label that is its own terms.
fn labelled(text: &str) -> (&str, &str) {
    text.split_once(" = ").map_or((text.trim(), text), |(label, terms)| (label.trim(), terms))
}

fn number(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|number: &f64| number.is_finite())
}

impl Paper {
    pub fn read(plan: &Plan) -> Result<Self> {
        let mut paper = Self::default();
        // Those of the table that is being read, and of its columns.
        let (mut terms, mut columns) = ("", Vec::new());
        for line in plan.lines.iter().filter(|line| line.is_published()) {
            match (line.word.as_str(), paper.exhibits.last_mut()) {
                ("paper", _) => paper.name.clone_from(&line.value),
                ("instances", _) => {
                    let count = line.value.parse();
                    paper.instances =
                        Some(count.map_err(|_| line.refuse("must be a whole number"))?);
                }
                ("table" | "figure", _) => {
                    let (label, own) = line.name.split_once(" = ").unwrap_or((&line.name, ""));
                    let name = format!("{} {label}", line.word);
                    if paper.exhibits.iter().any(|other| other.name == name) {
                        return Err(line.refuse("has the name of an earlier one"));
                    }
                    (terms, columns) = (own, Vec::new());
                    let caption = line.value.clone();
                    paper.exhibits.push(Exhibit { name, caption, ..Exhibit::default() });
                }
                (_, None) => return Err(line.refuse("must follow a table or a figure")),
                ("columns", Some(exhibit)) => {
                    let all = Vec::from_iter(line.value.split('|').map(labelled));
                    if !columns.is_empty() || all.len() > MOST_COLUMNS {
                        let why = format!("comes once in a table, with at most {MOST_COLUMNS}");
                        return Err(line.refuse(why));
                    }
                    exhibit.columns = all.iter().map(|(label, _)| (*label).to_owned()).collect();
                    columns = all.into_iter().map(|(_, terms)| terms).collect();
                }
                ("row", Some(exhibit)) => exhibit.rows.push(row(line, terms, &columns, plan)?),
                (_, Some(exhibit)) => exhibit.claims.push(claim(line, plan)?),
            }
        }
        Ok(paper)
    }

    /// With only the table or figure of this name, such as "Table 5".
    pub fn only(mut self, name: &str) -> Result<Self> {
        let all = Vec::from_iter(self.exhibits.iter().map(|exhibit| exhibit.name.as_str()));
        let known = if all.is_empty() { "none".to_owned() } else { all.join(", ") };
        self.exhibits.retain(|exhibit| exhibit.name.eq_ignore_ascii_case(name.trim()));
        match self.exhibits.is_empty() {
            true => Err(Error::new(format!("the study has no {}; it has {known}", quoted(name)))),
            false => Ok(self),
        }
    }
}

fn row(line: &Line, of_table: &str, columns: &[&str], plan: &Plan) -> Result<(String, Vec<Cell>)> {
    let (label, terms) = labelled(&line.name);
    let figures = Vec::from_iter(line.value.split('|').map(str::trim));
    if figures.len() != columns.len() {
        let (has, needs) = (figures.len(), columns.len());
        return Err(line.refuse(format!("has {has} figures, but its table has {needs} columns")));
    }
    let cell = |(&text, of_column): (&&str, &&str)| {
        let published = number(text).map(|value| (text.to_owned(), value));
        if published.is_none() && text != "-" {
            return Err(format!("takes numbers, or - for none, not {}", quoted(text)));
        }
        Ok(Cell { query: Query::read(&[of_table, terms, of_column].join(","), plan)?, published })
    };
    let cells = figures.iter().zip(columns).map(cell).collect::<std::result::Result<_, String>>();
    Ok((label.to_owned(), cells.map_err(|why| line.refuse(why))?))
}

fn claim(line: &Line, plan: &Plan) -> Result<Claim> {
    let side = |text: &str| match number(text) {
        Some(number) => Ok(Side::Number(number)),
        None => Query::read(text, plan).map(Side::Figure).map_err(|why| line.refuse(why)),
    };
    let comparison = |text: &str| {
        let parts =
            SIGNS.into_iter().find_map(|(sign, allowed)| Some((allowed, text.split_once(sign)?)));
        let (allowed, (left, right)) = parts.ok_or_else(|| {
            line.refuse(format!("needs <, <=, =, >= or > between spaces, in {}", quoted(text)))
        })?;
        Ok((side(left)?, allowed, side(right)?))
    };
    let comparisons = line.value.split(';').map(comparison).collect::<Result<_>>()?;
    Ok(Claim { sentence: line.name.clone(), comparisons })
}
