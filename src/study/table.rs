//! A table of results, for a terminal, a page or a paper.

#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Table {
    pub caption: String,
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// How many columns hold names; the others hold figures, and are set flush right.
    pub names: usize,
}

impl Table {
    pub fn new(caption: &str, header: &[&str], names: usize, rows: Vec<Vec<String>>) -> Self {
        Self {
            caption: caption.to_owned(),
            header: header.iter().map(|&name| name.to_owned()).collect(),
            rows,
            names,
        }
    }

    /// The columns line up, so it reads well in a terminal too.
    pub fn markdown(&self) -> String {
        let rows: Vec<Vec<String>> =
            self.all_rows().map(|row| row.iter().map(|cell| markdown(cell)).collect()).collect();
        let width =
            |column: usize| rows.iter().map(|row| row[column].chars().count()).fold(3, usize::max);
        let widths: Vec<usize> = (0..self.header.len()).map(width).collect();
        let line = |cell: &dyn Fn(usize, usize) -> String| {
            let cells: Vec<String> =
                widths.iter().enumerate().map(|(column, &width)| cell(column, width)).collect();
            format!("| {} |\n", cells.join(" | "))
        };
        let padded = |row: &Vec<String>| {
            line(&|column, width| {
                if column < self.names {
                    format!("{:<width$}", row[column])
                } else {
                    format!("{:>width$}", row[column])
                }
            })
        };
        let rule = line(&|column, width| {
            "-".repeat(width - 1) + if column < self.names { "-" } else { ":" }
        });
        let body: String = rows[1..].iter().map(padded).collect();
        format!("{}\n\n{}{rule}{body}", markdown(&self.caption), padded(&rows[0]))
    }

    pub fn all_rows(&self) -> impl Iterator<Item = &Vec<String>> {
        std::iter::once(&self.header).chain(&self.rows)
    }
}

fn escaped(text: &str, escape: impl Fn(char) -> Option<String>) -> String {
    text.chars().map(|c| escape(c).unwrap_or_else(|| c.to_string())).collect()
}

pub fn markdown(text: &str) -> String {
    // An underscore opens emphasis only at the start of a word.
    let opens =
        text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word.starts_with('_'));
    escaped(text, |c| ("\\`*[]<|&~$".contains(c) || c == '_' && opens).then(|| format!("\\{c}")))
}
