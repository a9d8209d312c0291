//! What a curve says of itself: where the run gained, where it saved something, and where it stalled.

use super::axis::Axis;
use super::sheet::{LETTER, Picture, Rect};
use super::tag::{Tag, label, path, tag};
use crate::scene::history::Mark;

/// With more savings than this, their words would hide the curve, so only the last is named.
const MOST_NAMED: usize = 5;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Landmarks {
    pub marks: Vec<Landmark>,
    /// Where a run forks, and the words for it.
    pub forks: Vec<(f64, String)>,
    /// The longest stretch without a gain, and the words for it, longest first.
    pub stall: Option<([f64; 2], [String; 3])>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Landmark {
    pub mark: Mark,
    /// Across, and up on the curve.
    pub point: (f64, f64),
    /// For a saving, such as "down to 16 bins".
    pub words: String,
}

impl Landmarks {
    /// What lies behind the lines, and what lies on them. `up` gives the pixel of a value. Words
    /// that would cover others are left out.
    pub fn draw(
        &self,
        picture: &mut Picture,
        (x, y): (Axis, Axis),
        up: &dyn Fn(f64) -> f64,
    ) -> [Tag; 2] {
        let ((left, right), (bottom, top)) = (x.pixels, y.pixels);
        let (mut outlines, mut words) = ([(); 3].map(|()| String::new()), Vec::new());
        let (mut taken, mut named) = (Vec::<Rect>::new(), Vec::new());
        let mut write = |class: &str, (middle, line): (f64, f64), text: &str| {
            let width = text.chars().count() as f64 * LETTER;
            let start = (middle - width / 2.0).min(right - width).max(left + 3.0);
            let place = Rect { x: start, y: line - 11.0, width, height: 14.0 };
            let has_room = width < right - left && place.y >= 0.0 && line < bottom;
            let is_free = has_room && taken.iter().all(|other| !other.overlaps(place));
            if is_free {
                taken.push(place);
                words.push(label(class, (start, line), &text));
            }
            is_free
        };
        let mut forks = String::new();
        for (across, text) in &self.forks {
            let at = x.pixel(*across).round();
            forks += &format!("M{at} {bottom}V{top}");
            write(
                "note strong halo start",
                (at + 4.0 + text.len() as f64 * LETTER / 2.0, bottom - 5.0),
                text,
            );
        }
        let is_crowded =
            self.marks.iter().filter(|one| one.mark == Mark::Fewer).count() > MOST_NAMED;
        for Landmark { mark, point, words } in self.marks.iter().rev() {
            let (at, level) = (x.pixel(point.0).round(), up(point.1).round());
            let level = if level.is_finite() { level } else { bottom };
            match mark {
                Mark::Migration => outlines[0] += &format!("M{at} {bottom}V{top}"),
                Mark::Fitter => outlines[1] += &format!("M{at} {level}m0-4l4 7h-8z"),
                Mark::Fewer => {
                    outlines[2] += &format!("M{at} {level}m0-7l6 7l-6 7l-6-7z");
                    let beside = at - 10.0 - words.len() as f64 * LETTER / 2.0;
                    let is_late = at - left > words.len() as f64 * LETTER + 14.0;
                    let middle = if is_late { beside } else { 2.0 * at - beside };
                    // Of savings in quick succession, only the last is named.
                    let lines = [level - 4.0, level + 4.0, level + 18.0];
                    let is_near = |&(x, y): &(f64, f64)| {
                        is_crowded || (x - at).abs() < 40.0 && (y - level).abs() < 45.0
                    };
                    if !named.iter().any(is_near)
                        && lines
                            .iter()
                            .any(|&line| write("note strong halo start", (middle, line), words))
                    {
                        named.push((at, level));
                    }
                }
            }
        }
        let band = self.stall.as_ref().map(|(ends, texts)| {
            let [from, to] = ends.map(|end| x.pixel(end));
            let fitting = texts.iter().find(|text| text.len() as f64 * LETTER < to - from + 12.0);
            fitting.map(|text| write("note halo start", ((from + to) / 2.0, bottom - 5.0), text));
            Rect { x: from, y: top, width: to - from, height: bottom - top }.shape("ground")
        });
        let kinds = [
            ("moment", "migration"),
            ("fitter", "fitness improved"),
            ("fewer", "the result improved"),
        ];
        let shapes = kinds.iter().zip(&outlines).map(|(&(class, words), outline)| {
            path(if outline.is_empty() { class } else { picture.key(class, words) }, outline)
        });
        [
            tag("g", "").holding(band).and(path("bound", &forks)),
            tag("g", "").holding(shapes).holding(words),
        ]
    }
}
