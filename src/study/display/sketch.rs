//! A chart under construction, drawn in its axes' units.

use super::shown::Chart;
use crate::picture::axis::Axis;
use crate::picture::{LETTER, Picture, label, path, plot};
use crate::study::Table;

/// The room below a chart's lines, for its ticks and its label, and to the right of them.
const FOOT: f64 = 36.0;
pub const RIGHT: f64 = 16.0;

pub struct Sketch {
    pub picture: Picture,
    pub x: Axis,
    pub y: Axis,
}

impl Sketch {
    pub fn new(title: String, x: Axis, y: Axis, across: &str, ticks: Vec<(f64, String)>) -> Self {
        let mut picture = Picture::new(title, (x.pixels.1 + RIGHT, y.pixels.0 + FOOT));
        picture.shapes = vec![plot::frame(x, y, across), plot::columns(x, y, ticks)];
        Self { picture, x, y }
    }

    /// A row for each name, and across them an axis over `values`, with its label and its least tick.
    pub fn of_rows(
        title: String,
        names: &[String],
        values: impl Iterator<Item = f64>,
        (across, least): (&str, f64),
        width: f64,
    ) -> Self {
        let longest = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
        let letters = longest.min((width * 0.4 / LETTER) as usize);
        let (left, count) = ((letters as f64 * LETTER).round() + 14.0, names.len() as f64);
        let x = Axis::over(values, 0.04, (left, width - RIGHT));
        let row_height = if names.len() > 12 { 15.0 } else { 26.0 };
        let y = Axis { low: count - 0.5, high: -0.5, pixels: (4.0 + row_height * count, 4.0) };
        let mut sketch = Self::new(title, x, y, across, x.ticks(56.0, least));
        for (row, name) in names.iter().enumerate() {
            let cut = if name.chars().count() > letters { "…" } else { "" };
            let name: String = name.chars().take(letters - cut.chars().count()).collect();
            sketch.picture.add(label(
                "note end",
                (left - 6.0, y.pixel(row as f64) + 4.0),
                &(name + cut),
            ));
        }
        sketch
    }

    pub fn path(&mut self, class: &str, outline: String) {
        self.picture.add(path(class, &outline));
    }

    pub fn pointable(
        &mut self,
        class: &str,
        outline: String,
        read_out: String,
        job: Option<usize>,
    ) {
        self.picture
            .add(path(class, &outline).with("data-read-out", &read_out).with_some("data-job", job));
    }

    /// A point that opens a run.
    pub fn dot(&mut self, class: &str, (x, y): (f64, f64), read_out: String, job: usize) {
        let outline = format!(
            "M{:.1} {:.1}a3 3 0 106 0a3 3 0 10-6 0",
            self.x.pixel(x) - 3.0,
            self.y.pixel(y)
        );
        self.pointable(&format!("{class} pressable"), outline, read_out, Some(job));
    }

    /// The outline through points in the axes' units.
    pub fn through(&self, points: impl IntoIterator<Item = (f64, f64)>) -> String {
        let point = |(x, y): (f64, f64)| format!("{:.1} {:.1}", self.x.pixel(x), self.y.pixel(y));
        format!("M{}", points.into_iter().map(point).collect::<Vec<_>>().join("L"))
    }

    pub fn with_table(self, table: Table) -> Chart {
        Chart { picture: self.picture, table }
    }
}
