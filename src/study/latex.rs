//! Tables and text for LaTeX. They need no package, and fit the page of a plain `article`.

use std::ops::Range;

use super::Table;

/// The page's width and height in small type: in digits, and in lines beside a caption.
const WIDTH: usize = 72;
const HEIGHT: usize = 34;
/// In digits: the room between two columns, and the widest text before it wraps.
const GAP: usize = 3;
const WIDEST_NAME: usize = 24;
const WIDEST_HEADING: usize = 16;

const GREEK: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa \
    λlambda μmu µmu νnu ξxi πpi ρrho ςvarsigma σsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega \
    ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega \
    ≤le ≥ge ≠ne ≈approx ±pm ×times →to ∞infty";
/// Greek letters that LaTeX has no name for, each with the Latin one that looks the same.
const LOOKALIKES: &str = "ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo";
/// What pdflatex sets without a package, besides ASCII.
const KNOWN: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
    ĂăĆćČčĎďĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž–—‘’“”…°·²³½";

/// A character that pdflatex would stop at is written as its code point.
pub fn text(text: &str) -> String {
    let code_point = |c: char| format!("(U+{:04X})", u32::from(c));
    text.chars().map(|c| character(c).unwrap_or_else(|| code_point(c))).collect()
}

/// `None` if LaTeX has no way to write it.
fn character(c: char) -> Option<String> {
    let find = |list: &'static str| list.split_whitespace().find_map(|entry| entry.strip_prefix(c));
    Some(match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '~' | '^' => format!("\\{c}{{}}"),
        '<' | '>' | '|' => format!("${c}$"),
        '[' | ']' | '*' => format!("{{{c}}}"),
        _ if c.is_ascii() || KNOWN.contains(c) => c.to_string(),
        _ => find(GREEK)
            .map(|name| format!("$\\{name}$"))
            .or_else(|| find(LOOKALIKES).map(str::to_owned))?,
    })
}

/// In digits, and rather too much than too little.
fn width(text: &str) -> usize {
    let tenths = |c: char| match c {
        'M' | 'W' | 'm' | 'w' | '@' | '%' | '—' => 21,
        ' ' | '.' | ',' | '-' | 'f' | 'i' | 'j' | 'l' | 'r' | 's' | 't' => 8,
        '0'..='9' | '/' | 'a'..='z' => 10,
        _ if character(c).is_none() => 90,
        _ => 16,
    };
    text.chars().map(tenths).sum::<usize>().div_ceil(10)
}

/// The text in lines of at most `widest`, broken at spaces where there are any.
fn wrapped(text: &str, widest: usize) -> Vec<String> {
    let mut lines = vec![String::new()];
    for c in text.chars() {
        let line = lines.last_mut().expect("there is a first line");
        line.push(c);
        if width(line.trim_end()) > widest {
            let end = line.rfind(' ').map_or(line.len() - c.len_utf8(), |space| space + 1);
            let rest = line.split_off(end);
            lines.push(rest);
        }
    }
    lines.iter().map(|line| line.trim_end().to_owned()).collect()
}

/// Consecutive positions from `first`, in as few groups as keep each one's sizes within `most`.
fn groups(first: usize, sizes: &[usize], most: usize) -> Vec<Range<usize>> {
    let mut groups: Vec<Range<usize>> = Vec::new();
    for position in first..sizes.len() {
        match groups.last_mut() {
            Some(last) if sizes[last.start..=position].iter().sum::<usize>() <= most => {
                last.end += 1
            }
            _ => groups.push(position..position + 1),
        }
    }
    groups
}

/// A table that is too wide or too long goes on in further ones, which repeat its names.
pub fn table(table: &Table) -> String {
    let cells = |row: &Vec<String>| -> Vec<Vec<String>> {
        let widest = |column| if column < table.names { WIDEST_NAME } else { WIDEST_HEADING };
        row.iter().enumerate().map(|(column, cell)| wrapped(cell, widest(column))).collect()
    };
    let rows: Vec<Vec<Vec<String>>> = table.all_rows().map(cells).collect();
    let widest =
        |column: usize| rows.iter().flat_map(|row| &row[column]).map(|line| width(line)).max();
    let widths: Vec<usize> =
        (0..table.header.len()).map(|column| widest(column).unwrap_or(0) + GAP).collect();
    let heights: Vec<usize> =
        rows.iter().map(|row| row.iter().map(Vec::len).max().unwrap_or(1)).collect();
    let room = WIDTH.saturating_sub(widths[..table.names].iter().sum());
    let mut parts = Vec::new();
    for figures in groups(table.names, &widths, room) {
        let line = |row: &Vec<Vec<String>>| {
            let names = row[..table.names].iter().map(|lines| cell(lines, 'l'));
            let figures = row[figures.clone()].iter().map(|lines| cell(lines, 'r'));
            names.chain(figures).collect::<Vec<_>>().join(" & ") + " \\\\\n"
        };
        for body in groups(1, &heights, HEIGHT.saturating_sub(heights[0])) {
            let caption =
                if parts.is_empty() { &table.caption } else { "The table before, continued." };
            // LaTeX holds only so many tables back for a later page.
            let flush = if parts.len() % 8 == 7 { "\\clearpage\n" } else { "" };
            parts.push(format!(
                "\\begin{{table}}\n\\centering\\small\n\\caption{{{}}}\n\\begin{{tabular}}{{{}{}}}\n\\hline\n{}\\hline\n{}\\hline\n\\end{{tabular}}\n\\end{{table}}\n{flush}",
                text(caption),
                "l".repeat(table.names),
                "r".repeat(figures.len()),
                line(&rows[0]),
                rows[body].iter().map(line).collect::<String>()
            ));
        }
    }
    parts.join("\n")
}

fn cell(lines: &[String], side: char) -> String {
    let lines: Vec<String> = lines.iter().map(|line| text(line)).collect();
    match &lines[..] {
        [only] => only.clone(),
        _ => format!(
            "\\begin{{tabular}}[t]{{@{{}}{side}@{{}}}}{}\\end{{tabular}}",
            lines.join("\\\\")
        ),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_is_left_that_pdflatex_stops_at() {
        assert_eq!(text("α=2, Ρ≤é Ж😀"), r"$\alpha$=2, P$\le$é (U+0416)(U+1F600)");
    }

    #[test]
    fn a_large_table_is_split_and_keeps_every_cell() {
        let cell = |row: usize, column: usize| format!("{}", 100_000 + 100 * row + column);
        let rows = (1..=80).map(|row| (0..20).map(|column| cell(row, column)).collect());
        let written = table(&Table::new("Large", &["Heading"; 20], 1, rows.collect()));
        let parts = written.matches("\\begin{table}").count();
        assert!(written.lines().all(|line| line.matches(" & ").count() <= 6) && parts >= 12);
        assert!(
            (1..=80)
                .all(|row| (1..20).all(|column| written.matches(&cell(row, column)).count() == 1))
        );
        assert_eq!(written.matches(&cell(80, 0)).count(), parts / 3);
    }
}
