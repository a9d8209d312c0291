//! A picture as a file that stands on its own, with a heading, its legend and a background. The
//! style sheet's rules become attributes, which office programs understand better.

use std::borrow::Cow;
use std::fmt::Write;

use super::sheet::{LETTER, Picture, Rect, Target};
use super::tag::{Tag, label, path, tag};

const RULES: &str = include_str!("../../style/picture.css");
const THEME: &str = include_str!("../../style/theme.css");
const MARGIN: f64 = 16.0;
const LINE: f64 = 20.0;

/// The fill `url(#hatch)` of free room.
pub fn hatching() -> Tag {
    let pattern = tag("pattern", "").with("id", &"hatch").at("width", 6.0).at("height", 6.0);
    let pattern =
        pattern.with("patternUnits", &"userSpaceOnUse").with("patternTransform", &"rotate(45)");
    tag("defs", "").and(pattern.and(path("hatch", &"M3 0V6")))
}

/// The file's text, and its width and height. `caption` goes under the picture.
pub fn document(
    picture: &Picture,
    heading: &str,
    caption: &str,
    is_dark: bool,
) -> (String, (f64, f64)) {
    let (width, mut y) = (picture.size.0.max(300.0), MARGIN - 8.0);
    let mut parts = vec![hatching()];
    let write = |class: &str, text: &str, y: &mut f64, parts: &mut Vec<Tag>| {
        for line in wrapped(text, (width / (LETTER + 1.2)) as usize) {
            *y += LINE;
            parts.push(label(class, (MARGIN, *y), &line));
        }
    };
    write("title", heading, &mut y, &mut parts);
    let place = Rect { x: MARGIN, y: y + 10.0, width: picture.size.0, height: picture.size.1 };
    let tips = picture.targets.iter().map(|Target { place, tip, .. }| {
        place.shape("").with("fill", &"none").with("pointer-events", &"all").titled(tip)
    });
    parts.push(place.tag("svg", "").holding(picture.shapes.iter().cloned().chain(tips)));
    let mut x = f64::INFINITY;
    y = place.bottom();
    for key in &picture.legend {
        let length = key.words.chars().count() as f64 * LETTER + 34.0;
        if x + length > width + MARGIN {
            (x, y) = (MARGIN, y + LINE);
        }
        parts.push(
            Rect { x, y: y - 10.0, width: 18.0, height: 12.0 }.tag("svg", "").and(key.sample()),
        );
        parts.push(label("note start", (x + 22.0, y), &key.words));
        x += length;
    }
    write("sentence", caption, &mut y, &mut parts);
    let whole =
        Rect { x: 0.0, y: 0.0, width: (width + 2.0 * MARGIN).ceil(), height: (y + MARGIN).ceil() };
    (
        file(whole, [whole.shape("paper")].into_iter().chain(parts), is_dark),
        (whole.width, whole.height),
    )
}

/// The shapes alone, on no background.
pub fn bare(picture: &Picture, is_dark: bool) -> String {
    let whole = Rect { width: picture.size.0, height: picture.size.1, ..Rect::default() };
    file(whole, [hatching()].into_iter().chain(picture.shapes.iter().cloned()), is_dark)
}

fn file(whole: Rect, parts: impl Iterator<Item = Tag>, is_dark: bool) -> String {
    let root = tag("svg", "")
        .with("xmlns", &"http://www.w3.org/2000/svg")
        .at("width", whole.width)
        .at("height", whole.height)
        .with("viewBox", &format_args!("0 0 {} {}", whole.width, whole.height))
        .with("font-family", &"Helvetica, Arial, sans-serif");
    markup(&Style::new(is_dark).applied(root.holding(parts))) + "\n"
}

/// A tag as SVG or HTML.
pub fn markup(tag: &Tag) -> String {
    let mut text = String::new();
    write(tag, &mut text);
    text
}

fn write(tag: &Tag, out: &mut String) {
    if tag.name.is_empty() {
        return escape(&tag.words, out);
    }
    _ = write!(out, "<{}", tag.name);
    for (key, value) in &tag.attributes {
        _ = write!(out, " {key}=\"");
        escape(value, out);
        out.push('"');
    }
    out.push('>');
    tag.children.iter().for_each(|child| write(child, out));
    // HTML has no end tag for an image.
    if tag.name != "img" {
        _ = write!(out, "</{}>", tag.name);
    }
}

pub fn wrapped(text: &str, letters: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut().filter(|line| line.chars().count() + word.chars().count() < letters)
        {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word.to_owned()),
        }
    }
    lines
}

fn declarations(block: &str) -> impl Iterator<Item = (&str, &str)> {
    block
        .split(';')
        .filter_map(|one| one.split_once(':'))
        .map(|(key, value)| (key.trim(), value.trim()))
}

/// The rules of `picture.css`, each a class with its declarations. One line holds one rule.
pub fn rules() -> impl Iterator<Item = (&'static str, &'static str)> {
    RULES.lines().filter_map(|line| line.strip_prefix('.')?.strip_suffix('}')?.split_once(" {"))
}

struct Style {
    /// Those of the light theme, and after them any of the dark.
    colours: Vec<(&'static str, &'static str)>,
}

impl Style {
    fn new(is_dark: bool) -> Self {
        let blocks =
            [":root {", ":root[data-theme=\"dark\"] {"].into_iter().take(1 + usize::from(is_dark));
        let blocks = blocks.filter_map(|start| THEME.split_once(start)?.1.split('}').next());
        Self { colours: blocks.flat_map(declarations).collect() }
    }

    fn resolved(&self, value: &'static str) -> &'static str {
        let name = value.strip_prefix("var(").and_then(|name| name.strip_suffix(')'));
        let found = self.colours.iter().rfind(|(key, _)| Some(*key) == name);
        found.map_or(value.trim_end_matches("px"), |(_, colour)| self.resolved(colour))
    }

    /// The tag with attributes in the place of its classes, and without what only the page needs.
    fn applied(&self, mut tag: Tag) -> Tag {
        let classes: Vec<&str> = tag.attribute("class").unwrap_or_default().split(' ').collect();
        let mut attributes: Vec<(Cow<'static, str>, String)> = Vec::new();
        let own = rules().filter(|(class, _)| classes.contains(class));
        for (key, value) in own.flat_map(|(_, block)| declarations(block)) {
            attributes.retain(|(earlier, _)| *earlier != key);
            attributes.push((key.into(), self.resolved(value).to_owned()));
        }
        tag.attributes
            .retain(|(key, _)| !["class", "style"].contains(&&**key) && !key.starts_with("data-"));
        tag.attributes.splice(..0, attributes);
        tag.children = tag.children.into_iter().map(|child| self.applied(child)).collect();
        tag
    }
}

fn escape(text: &str, out: &mut String) {
    for letter in text.chars() {
        match letter {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            // XML has no way to write these, and a label may hold anything.
            '\u{fffe}' | '\u{ffff}' => out.push(' '),
            _ => out.push(if letter.is_control() { ' ' } else { letter }),
        }
    }
}
