//! A cut plan: a bar for each pattern, with how often it is cut, its pieces and its offcut.

use super::sheet::{LETTER, Picture, Rect, fitting};
use super::svg::{self, wrapped};
use super::tag::label;
use crate::base::Scale;
use crate::classic::Instance;
use crate::formats::files::write::{Bin, Piece, Solution};
use crate::scene::words::counted;

/// With its margins, it is as wide as a printer makes A4.
const WIDTH: f64 = 680.0;
const BAR: f64 = 28.0;
const LINE: f64 = 15.0;
const MOST_PATTERNS: usize = 2000;

/// The SVG file.
pub fn document(solution: &Solution, instance: &Instance) -> String {
    let heading = format!("{}: cut plan", solution.name);
    svg::document(&draw(solution, instance), &heading, &caption(solution, instance), false).0
}

fn draw(solution: &Solution, instance: &Instance) -> Picture {
    let ((patterns, scale), mut picture) =
        (solution.patterns(), Picture::new("Cut plan", (WIDTH, 0.0)));
    let mut y = 18.0;
    picture.add(label("note end", (44.0, 11.0), &"Bars"));
    picture.add(label("note end", (WIDTH, 11.0), &"Offcut"));
    for (bin, repeats) in patterns.iter().take(MOST_PATTERNS) {
        let bar = Rect { x: 52.0, y, width: WIDTH - 116.0, height: BAR };
        picture.add(label("note end strong large", (44.0, y + 19.0), &format_args!("{repeats} ×")));
        picture.add(label(
            "note end strong",
            (WIDTH, y + 18.0),
            &scale.show(offcut(bin, instance)),
        ));
        y += BAR + 6.0;
        if !cut(&mut picture, bin, bar, instance) {
            for line in wrapped(&listed(bin, scale), ((WIDTH - bar.x) / LETTER) as usize) {
                picture.add(label("note start", (bar.x, y + 8.0), &line));
                y += LINE;
            }
        }
    }
    if let more @ 1.. = patterns.len().saturating_sub(MOST_PATTERNS) {
        y += LINE;
        picture.add(label(
            "note start bad",
            (0.0, y),
            &format_args!("{more} more patterns are only in the packing's CSV."),
        ));
    }
    picture.size.1 = y + 4.0;
    picture
}

/// The last cut takes a kerf too, if there is that much left.
fn offcut(bin: &Bin, instance: &Instance) -> u64 {
    bin.free.saturating_sub(instance.kerf)
}

/// Draws the bar. False if some piece has no room for its name and length.
fn cut(picture: &mut Picture, bin: &Bin, bar: Rect, instance: &Instance) -> bool {
    let unit = bar.width / (instance.capacity - instance.kerf) as f64;
    let (mut x, mut has_room) = (bar.x, true);
    let whole = bar.shape(picture.key("waste", "offcut"));
    picture.add(whole);
    for alike in bin.pieces.chunk_by(|one, other| one == other) {
        let (size, name) = (alike[0].size.0, alike[0].label);
        let (length, pitch) = (instance.scale.show(size), (size + instance.kerf) as f64 * unit);
        // Pieces that are too thin to see are drawn as one.
        let together = if pitch < 2.0 { alike.len() } else { 1 };
        for _ in 0..alike.len() / together {
            let place =
                Rect { x, width: pitch * together as f64 - instance.kerf as f64 * unit, ..bar };
            let piece = place.shape(picture.key("item", "piece, with its name and length"));
            let room = size as f64 * unit - 2.0;
            let [shown_name, shown] = [name, &length].map(|text| fitting(room, &[text]).to_owned());
            has_room &= shown_name == name && shown == length;
            picture.add(piece);
            let lines = if shown_name.is_empty() {
                vec![(18.2, shown)]
            } else {
                vec![(12.0, shown_name), (24.5, shown)]
            };
            for (down, text) in lines.iter().filter(|line| !line.1.is_empty()) {
                picture.add(label("size", (place.middle().0, bar.y + down), text));
            }
            x += pitch * together as f64;
        }
    }
    has_room
}

fn listed(bin: &Bin, scale: Scale) -> String {
    let one = |alike: &[Piece]| {
        let (length, name) = (scale.show(alike[0].size.0), alike[0].label);
        let name = if name.is_empty() { String::new() } else { format!(" ({name})") };
        format!("{} × {length}{name}", alike.len())
    };
    Vec::from_iter(bin.pieces.chunk_by(|one, other| one == other).map(one)).join(", ")
}

fn caption(solution: &Solution, instance: &Instance) -> String {
    let proof = match solution.objective - solution.lower_bound {
        0 => "No plan uses fewer.".to_owned(),
        _ => format!("No plan uses fewer than {}.", solution.lower_bound),
    };
    let kerf = (instance.kerf > 0).then(|| {
        format!(" Each cut takes {}, the last one too.", instance.scale.show(instance.kerf))
    });
    let bars = counted(solution.objective, "bar");
    format!("{bars} of {}. {proof}{}", instance.show(instance.capacity), kerf.unwrap_or_default())
}
