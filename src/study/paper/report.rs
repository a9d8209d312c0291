//! Our figures beside the paper's, and whether its conclusions hold.

use std::cmp::Ordering;

use super::published::{Cell, Claim, Exhibit, Paper, Side};
use super::query::Query;
use crate::study::{Analysis, Study, Table};

pub struct Beside<'a> {
    pub paper: &'a Paper,
    pub analysis: &'a Analysis<'a>,
}

/// Up to two decimals, or two digits of a small figure.
fn shown(figure: f64) -> String {
    let places = match figure.abs() {
        0.0 | 1.0.. => 2,
        ..0.0001 => return format!("{figure:.1e}"),
        _ => 4,
    };
    format!("{figure:.places$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

impl Exhibit {
    /// Such as "Table 5".
    pub fn title(&self) -> String {
        self.name[..1].to_uppercase() + &self.name[1..]
    }

    fn queries(&self) -> impl Iterator<Item = &Query> {
        let comparisons = self.claims.iter().flat_map(|claim| &claim.comparisons);
        let sides = comparisons.flat_map(|(left, _, right)| [left, right]);
        let claimed = sides.filter_map(|side| match side {
            Side::Figure(query) => Some(query),
            Side::Number(_) => None,
        });
        self.rows.iter().flat_map(|(_, cells)| cells).map(|cell| &cell.query).chain(claimed)
    }
}

impl Paper {
    /// For each arm, on which instances the tables and claims need it.
    pub fn needs(&self, study: &Study) -> Vec<Vec<bool>> {
        let mut needs = vec![vec![false; study.cases.len()]; study.plan.arms.len()];
        for query in self.exhibits.iter().flat_map(Exhibit::queries) {
            for case in (0..study.cases.len()).filter(|&case| query.is_about(&study.cases[case])) {
                query
                    .arms
                    .iter()
                    .chain(&query.unproved_by)
                    .for_each(|&arm| needs[arm][case] = true);
            }
        }
        needs
    }
}

impl Beside<'_> {
    pub fn table(&self, exhibit: &Exhibit) -> Table {
        let cell = |Cell { query, published }: &Cell| {
            let ours = query.figure(self.analysis).map_or("–".to_owned(), shown);
            published.as_ref().map_or(ours.clone(), |(theirs, _)| format!("{ours} ({theirs})"))
        };
        let row = |(label, cells): &(String, Vec<Cell>)| {
            [label.clone()].into_iter().chain(cells.iter().map(cell)).collect()
        };
        Table {
            caption: format!(
                "{}: {} Ours, with the paper's in brackets.",
                exhibit.title(),
                exhibit.caption
            ),
            header: [&[exhibit.title()][..], &exhibit.columns].concat(),
            rows: exhibit.rows.iter().map(row).collect(),
            names: 1,
        }
    }

    /// A row for each conclusion, and a sentence that counts them.
    pub fn conclusions(&self) -> (Table, String) {
        let (mut rows, mut verdicts) = (Vec::new(), Vec::new());
        for exhibit in &self.paper.exhibits {
            for claim in &exhibit.claims {
                let (verdict, figures) = self.judge(claim).unzip();
                let word = verdict
                    .map_or("not run", |holds| if holds { "holds" } else { "does not hold" });
                let figures = figures.unwrap_or_default();
                rows.push(vec![claim.sentence.clone(), exhibit.title(), word.to_owned(), figures]);
                verdicts.extend(verdict);
            }
        }
        let (name, cases) = (&self.paper.name, self.analysis.study.cases.len());
        let held = verdicts.iter().filter(|&&holds| holds).count();
        let sentence = match self.paper.instances.filter(|&count| count != cases) {
            Some(count) => format!(
                "The figures of {name} are about {count} instances, and this run has {cases}, so no conclusion is judged."
            ),
            None if verdicts.is_empty() => {
                format!("No conclusion of {name} can be judged from these runs.")
            }
            None => format!(
                "Conclusions of {name} that hold here: {held} of the {} judged.",
                verdicts.len()
            ),
        };
        let caption = "What the paper concludes. Each is judged as it is worded, with no allowance for chance.";
        (Table::new(caption, &["Conclusion", "From", "Here", "Our figures"], 3, rows), sentence)
    }

    /// Whether it holds, and the figures that say so.
    fn judge(&self, claim: &Claim) -> Option<(bool, String)> {
        if self.paper.instances.is_some_and(|count| count != self.analysis.study.cases.len()) {
            return None;
        }
        let figure = |side: &Side| match side {
            Side::Number(number) => Some(*number),
            Side::Figure(query) => query.figure(self.analysis),
        };
        let (mut holds, mut words) = (true, Vec::new());
        for (left, allowed, right) in &claim.comparisons {
            let (left, right) = (figure(left)?, figure(right)?);
            let (found, sign) = match left - right {
                ..-1e-12 => (Ordering::Less, '<'),
                1e-12.. => (Ordering::Greater, '>'),
                _ => (Ordering::Equal, '='),
            };
            holds &= allowed.contains(&found);
            words.push(format!("{} {sign} {}", shown(left), shown(right)));
        }
        Some((holds, words.join("; ")))
    }
}
