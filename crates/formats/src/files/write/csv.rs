use crate::files::table::starts_a_formula;

/// A CSV file in the making, in which no cell can run as a formula.
#[derive(Default)]
pub struct Csv(String);

impl Csv {
    pub fn new(header: &[&str]) -> Self {
        let mut csv = Self(String::new());
        csv.row(header);
        csv
    }

    pub fn row(&mut self, cells: &[impl AsRef<str>]) {
        for cell in cells {
            let cell = cell.as_ref().replace(char::is_control, " ");
            let guard = if starts_a_formula(&cell) { "'" } else { "" };
            // Some spreadsheets split at semicolons, which would start a new cell within a label.
            match cell.contains([',', ';', '"']) {
                true => self.0 += &format!("\"{guard}{}\",", cell.replace('"', "\"\"")),
                false => self.0 += &format!("{guard}{cell},"),
            }
        }
        self.0.pop();
        self.0.push('\n');
    }

    /// Excel takes a file for UTF-8 only if it starts with a byte-order mark.
    pub fn finish(self) -> String {
        if self.0.is_ascii() { self.0 } else { format!("\u{feff}{}", self.0) }
    }
}

/// A run's curves. `series` are pairs of a chart's title and a line's name; each row starts with
/// the step and the evaluations.
pub fn history_csv<'a>(
    series: impl Iterator<Item = (&'a str, &'a str)>,
    rows: impl Iterator<Item = &'a [f64]>,
) -> String {
    let names: Vec<String> = series.map(|(chart, line)| format!("{chart}: {line}")).collect();
    let header = ["step", "evaluations"].into_iter().chain(names.iter().map(String::as_str));
    let mut csv = Csv::new(&header.collect::<Vec<_>>());
    let cell = |value: &f64| if value.is_finite() { value.to_string() } else { String::new() };
    for row in rows {
        // Numbers need no guard, and a negative one must stay a number.
        csv.0 += &(row.iter().map(cell).collect::<Vec<_>>().join(",") + "\n");
    }
    csv.finish()
}
