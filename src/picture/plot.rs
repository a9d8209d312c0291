//! Line charts.

use std::fmt::Write;

use super::axis::{Axis, figure};
use super::landmarks::Landmarks;
use super::sheet::{Picture, fitting};
use super::stretch::Stretch;
use super::tag::{Tag, label, path, tag};

/// How many line styles `style/picture.css` has.
pub const STYLES: usize = 6;
/// A chart lower than this has no ticks across, and only its ends up.
const ROOMY: f64 = 90.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plot {
    /// Also the label of the vertical axis.
    pub title: String,
    pub across: String,
    /// The horizontal axis runs from 0 to here.
    pub end: f64,
    pub lines: Vec<Line>,
    pub landmarks: Landmarks,
    pub stretch: Stretch,
    pub cursor: f64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Line {
    pub name: String,
    /// Which colour and dashes it has.
    pub class: String,
    /// In order from left to right. Not-a-number leaves a gap.
    pub points: Vec<(f64, f64)>,
}

impl Line {
    pub fn value_at(&self, across: f64) -> f64 {
        let after = self.points.partition_point(|point| point.0 <= across);
        self.points.get(after.saturating_sub(1)).map_or(f64::NAN, |point| point.1)
    }

    /// An SVG path with at most one point a pixel, and none inside a level stretch. Whole pixels
    /// are also much quicker to write.
    pub(super) fn path(&self, x: &Axis, y: &dyn Fn(f64) -> f64) -> String {
        let mut path = String::new();
        for stretch in self.points.split(|(_, up)| !up.is_finite()) {
            let pixel =
                |&(across, up): &(f64, f64)| (x.pixel(across).round() as i32, y(up).round() as i32);
            let mut pixels = Vec::from_iter(stretch.iter().map(pixel));
            pixels.dedup_by_key(|(left, _)| *left);
            pixels.extend(stretch.last().map(pixel));
            for (index, level) in pixels.chunk_by(|a, b| a.1 == b.1).enumerate() {
                let ((left, top), (right, _)) = (level[0], level[level.len() - 1]);
                _ = write!(path, "{}{left} {top}", if index == 0 { 'M' } else { 'L' });
                if level.len() > 1 {
                    _ = write!(path, "H{right}");
                }
            }
        }
        path
    }
}

/// The two axes' lines, and the label below.
pub fn frame(x: Axis, y: Axis, across: &str) -> Tag {
    let ((left, right), (bottom, top)) = (x.pixels, y.pixels);
    let axes = path("axis", &format_args!("M{left} {top}V{bottom}H{right}"));
    tag("g", "").and(axes).and(label("note", ((left + right) / 2.0, bottom + 31.0), &across))
}

/// Grid lines at the round values of `y`, each with its label.
pub fn rows(x: Axis, y: Axis) -> Tag {
    rows_at(x, y, y.ticks(24.0, 0.0))
}

pub fn rows_at(x: Axis, y: Axis, ticks: Vec<(f64, String)>) -> Tag {
    let row = |(value, text): (f64, String)| {
        let (at, (left, right)) = (y.pixel(value).round(), x.pixels);
        [
            path("grid", &format!("M{left} {at}H{right}")),
            label("note end small", (left - 6.0, at + 4.0), &text),
        ]
    };
    tag("g", "").holding(ticks.into_iter().flat_map(row))
}

pub fn columns(x: Axis, y: Axis, ticks: Vec<(f64, String)>) -> Tag {
    let column = |(value, text): (f64, String)| {
        let (at, (bottom, top)) = (x.pixel(value).round(), y.pixels);
        [
            path("grid", &format!("M{at} {top}V{bottom}")),
            label("note small", (at, bottom + 15.0), &text),
        ]
    };
    tag("g", "").holding(ticks.into_iter().flat_map(column))
}

impl Plot {
    pub fn axes(&self, (width, height): (f64, f64)) -> (Axis, Axis) {
        let values = self
            .lines
            .iter()
            .flat_map(|line| &line.points)
            .map(|point| self.stretch.position(point.1));
        let bottom = height - if height >= ROOMY { 34.0 } else { 6.0 };
        let left = if height >= ROOMY { 72.0 } else { 44.0 };
        let x = Axis { low: 0.0, high: self.end, pixels: (left, (width - 16.0).max(left + 1.0)) };
        (x, Axis::over(values, 0.08, (bottom.max(5.0), 4.0)))
    }

    /// The legend has each line's value at the pointer, or else at the cursor.
    pub fn draw(&self, size: (f64, f64), pointed: Option<f64>) -> Picture {
        let ((x, y), mut picture) =
            (self.axes(size), Picture::new(format!("{} by {}", self.title, self.across), size));
        let ticks = if size.1 >= ROOMY { x.ticks(64.0, 1.0) } else { Vec::new() };
        let up = |value: f64| y.pixel(self.stretch.position(value));
        let [behind, landmarks] = self.landmarks.draw(&mut picture, (x, y), &up);
        let marks = std::mem::take(&mut picture.legend);
        picture.shapes = vec![
            behind,
            rows_at(x, y, self.stretch.ticks(y, 15.0)),
            columns(x, y, ticks),
            frame(x, y, if size.1 >= ROOMY { &self.across } else { "" }),
        ];
        if size.1 >= ROOMY {
            // Turned on its side, the label has the chart's height to fit in.
            let class = if self.title.len() as f64 * 6.5 > size.1 { "note small" } else { "note" };
            let notes = ["(stretched to show late gains)", "(stretched at the top)", "(stretched)"];
            let note = if self.stretch.is_even() { "" } else { fitting(size.1 * 1.2, &notes) };
            for (class, across, words) in [(class, 11.0, &*self.title), ("note small", 24.0, note)]
            {
                let title = label(class, (-size.1 / 2.0, across), &words);
                picture
                    .shapes
                    .extend((!words.is_empty()).then(|| title.with("transform", &"rotate(-90)")));
            }
        }
        let mut lines = Vec::new();
        for line in &self.lines {
            let value = figure(line.value_at(pointed.unwrap_or(self.cursor)));
            picture.key(&line.class, &format!("{}: {value}", line.name));
            lines.insert(0, path(&line.class, &line.path(&x, &up)));
        }
        picture.legend.extend(marks);
        let (bottom, top) = (y.pixels.0 as i32, y.pixels.1 as i32);
        let upright = |at: f64| format!("M{} {top}V{bottom}", x.pixel(at).round());
        picture.shapes.extend([
            tag("g", "").holding(lines),
            landmarks,
            path("axis", &pointed.map(upright).unwrap_or_default()),
        ]);
        picture.add(path(
            "thumb",
            &format_args!("{}m-4 0a4 4 0 108 0a4 4 0 10-8 0", upright(self.cursor)),
        ));
        picture
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_has_gaps_and_no_points_inside_a_level_stretch() {
        let ups = [1.0, 1.0, 1.0, 2.0, 3.0, f64::NAN, 4.0];
        let line = Line { points: (0..).map(f64::from).zip(ups).collect(), ..Line::default() };
        let axis = Axis { low: 0.0, high: 10.0, pixels: (0.0, 10.0) };
        assert_eq!(line.path(&axis, &|up| up), "M0 1H2L3 2L4 3H4M6 4H6");
    }
}
