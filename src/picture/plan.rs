//! A cut plan: a bar for each pattern, with how often it is cut, its pieces and its offcut.

use super::sheet::{LETTER, Picture, Rect, fitting};
use super::svg::{self, wrapped};
use super::tag::label;

use crate::classic::Instance;
use crate::formats::files::write::{Bin, Piece, Solution};
use crate::scene::words::counted;

/// With its margins, it is as wide as a printer makes A4.
const WIDTH: f64 = 680.0;
const BAR: f64 = 28.0;
const LINE: f64 = 15.0;
const MOST_PATTERNS: usize = 2000;

/// The SVG file, for one classic instance or for all the materials of a job.
pub fn document(name: &str, job: &[Solution]) -> String {
    let mut picture = Picture::new("Cut plan", (WIDTH, 0.0));
    let (mut y, mut patterns_left) = (0.0, MOST_PATTERNS);
    for (index, solution) in job.iter().enumerate() {
        if job.len() > 1 {
            y += if index == 0 { 18.0 } else { 36.0 };
            picture.add(label("note start strong large", (0.0, y), &solution.name));
            y += 4.0;
        }
        y = write(&mut picture, "note start strong", &summary(solution), 0.0, y);
        for warning in solution.warnings() {
            y = write(&mut picture, "note start bad", &format!("Warning: {warning}"), 0.0, y + 4.0);
        }
        y = draw(&mut picture, solution, y + 8.0, &mut patterns_left);
    }
    picture.size.1 = y + 4.0;
    let bars = counted(job.iter().map(|one| one.objective).sum::<u64>(), "bar");
    let caption = match (job, &job[0].labels.remarks.others) {
        ([_], others) if others.is_empty() => String::new(),
        ([_], others) => format!("This plan is only a part of the job, which also has {others}."),
        _ => format!("The whole job takes {bars}, of {} materials.", job.len()),
    };
    svg::document(&picture, &format!("{name}: cut plan"), &caption, false).0
}

/// Writes text on as many lines as it takes, and returns where they end.
fn write(picture: &mut Picture, class: &'static str, text: &str, x: f64, mut y: f64) -> f64 {
    for line in wrapped(text, ((WIDTH - x) / (LETTER + 0.4)) as usize) {
        picture.add(label(class, (x, y + 11.0), &line));
        y += LINE;
    }
    y
}

/// Draws one material's patterns from `top` down, and returns where they end.
fn draw(picture: &mut Picture, solution: &Solution, top: f64, patterns_left: &mut usize) -> f64 {
    let (instance, (patterns, scale)) = (solution.instance.classic(), solution.patterns());
    let show = |length: u64| solution.notation().show(length, scale);
    let offcut = |bin: &Bin| show(solution.offcut(bin));
    let widest = patterns.iter().map(|(bin, _)| offcut(bin).len()).fold(7, usize::max);
    let mut y = top + 18.0;
    picture.add(label("note end", (44.0, top + 11.0), &"Bars"));
    picture.add(label("note end", (WIDTH, top + 11.0), &"Offcut"));
    for (bin, repeats) in patterns.iter().take(*patterns_left) {
        let bar = Rect { x: 52.0, y, width: WIDTH - 66.0 - widest as f64 * LETTER, height: BAR };
        picture.add(label("note end strong large", (44.0, y + 19.0), &format_args!("{repeats} ×")));
        picture.add(label("note end strong", (WIDTH, y + 18.0), &offcut(bin)));
        y += BAR + 6.0;
        if !cut(picture, bin, bar, &instance, &show) {
            y = write(picture, "note start", &listed(bin, &show), bar.x, y - 3.0) + 3.0;
        }
    }
    if let more @ 1.. = patterns.len().saturating_sub(*patterns_left) {
        let text = format!("{more} more patterns are only in the packing's CSV.");
        y = write(picture, "note start bad", &text, 0.0, y);
    }
    *patterns_left = patterns_left.saturating_sub(patterns.len());
    y
}

/// Draws the bar. False if some piece has no room for its name and length.
fn cut(
    picture: &mut Picture,
    bin: &Bin,
    bar: Rect,
    instance: &Instance,
    show: &dyn Fn(u64) -> String,
) -> bool {
    let unit = bar.width / (instance.capacity - instance.kerf) as f64;
    let (mut x, mut has_room) = (bar.x, true);
    let whole = bar.shape(picture.key("waste", "offcut"));
    picture.add(whole);
    for alike in bin.pieces.chunk_by(|one, other| one == other) {
        let (size, name) = (alike[0].size.0, alike[0].label);
        let (length, pitch) = (show(size), (size + instance.kerf) as f64 * unit);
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

fn listed(bin: &Bin, show: &dyn Fn(u64) -> String) -> String {
    let one = |alike: &[Piece]| {
        let (length, name) = (show(alike[0].size.0), alike[0].label);
        let name = if name.is_empty() { String::new() } else { format!(" ({name})") };
        format!("{} × {length}{name}", alike.len())
    };
    Vec::from_iter(bin.pieces.chunk_by(|one, other| one == other).map(one)).join(", ")
}

fn summary(solution: &Solution) -> String {
    let (instance, notation) = (solution.instance.classic(), solution.notation());
    let spell = |length: u64| notation.spell(length, instance.scale);
    let proof = match solution.objective - solution.lower_bound {
        0 => "No plan uses fewer.".to_owned(),
        _ => format!("No plan uses fewer than {}.", solution.lower_bound),
    };
    let kerf = (instance.kerf > 0)
        .then(|| format!(" Each cut takes {}, the last one too.", spell(instance.kerf)));
    let bars = counted(solution.objective, "bar");
    let unit = match notation.unit.as_str() {
        "" => String::new(),
        "in" => " All lengths are in inches.".to_owned(),
        unit => format!(" All lengths are in {unit}."),
    };
    let unit = if spell(0).ends_with('"') { "" } else { &unit };
    format!(
        "{bars} of {}. {proof}{}{unit}",
        spell(instance.capacity - instance.kerf),
        kerf.unwrap_or_default()
    )
}
