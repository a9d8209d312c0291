//! Pseudocode. Each line is written `label| text`, where the label may be left out, and a line
//! `# Phase` heads those after it. Moves and captions name the running line by its label.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line<'a> {
    pub phase: &'a str,
    pub label: &'a str,
    /// With its indentation.
    pub text: &'a str,
}

pub fn lines(code: &str) -> Vec<Line<'_>> {
    let (mut lines, mut phase) = (Vec::new(), "");
    for line in code.lines().map(str::trim_start) {
        if let Some(heading) = line.strip_prefix("# ") {
            phase = heading;
        } else if let Some((label, text)) = line.split_once("| ") {
            lines.push(Line { phase, label, text });
        }
    }
    lines
}
