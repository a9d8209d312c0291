//! A cut plan: a bar for each pattern, with how often it is cut, its pieces and its offcut.

use super::bar::{self, Alike, Stick};
use super::sheet::{LETTER, Picture, Rect};
use super::svg::{self, wrapped};
use super::tag::label;

use crate::classic::Instance;
use crate::formats::files::write::{Bin, Piece, Solution, shopping, total};
use crate::scene::words::counted;
use crate::stock::Kind;

/// With its margins, it is as wide as a printer makes A4.
const WIDTH: f64 = 680.0;
const BAR: f64 = 28.0;
const LINE: f64 = 15.0;
const MOST_PATTERNS: usize = 2000;

/// The SVG file, for one instance or for all the materials of a job.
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
        for (nth, line) in shopping_list(solution).iter().enumerate() {
            let (class, gap) =
                if nth == 0 { ("note start strong", 8.0) } else { ("note start", 0.0) };
            y = write(&mut picture, class, line, 0.0, y + gap);
        }
        y = draw(&mut picture, solution, y + 8.0, &mut patterns_left);
    }
    picture.size.1 = y + 4.0;
    let whole = match (total(job, |one| one.objective), job[0].of_stock()) {
        (cost, Some(_)) => format!("costs {cost}"),
        (bars, None) => format!("takes {}", counted(bars, "bar")),
    };
    let caption = match (job, &job[0].labels.remarks.others) {
        ([_], others) if others.is_empty() => String::new(),
        ([_], others) => format!("This plan is only a part of the job, which also has {others}."),
        _ => format!("The whole job {whole}, of {} materials.", job.len()),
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

fn pieces<'a>(solution: &Solution<'a>) -> &'a Instance {
    solution.instance.whole_items().expect("only whole pieces have a cut plan")
}

fn stick(solution: &Solution, bin: &Bin) -> Stick {
    let (capacity, kerf) = (pieces(solution).capacity, pieces(solution).kerf);
    match solution.of_stock().zip(bin.kind) {
        Some(((_, own), kind)) => Stick { length: own.kinds[kind].length, kerf, trim: own.trim },
        None => Stick { length: capacity - kerf, kerf, trim: 0 },
    }
}

/// What to take from the stock, and then the offcuts to keep. It has nothing for one stock length.
fn shopping_list(solution: &Solution) -> Vec<String> {
    let Some((packing, instance)) = solution.of_stock() else { return Vec::new() };
    let (spell, money) =
        (|length| solution.notation().spell(length, instance.pieces.scale), instance.money);
    let line = |(kind, used): (&Kind, u64)| match kind.cost {
        0 => format!("☐ {used} × {}, from the rack at no cost", spell(kind.length)),
        each => format!(
            "☐ {used} × {} at {} each: {}",
            spell(kind.length),
            money.show(each),
            money.show(each * used)
        ),
    };
    let taken =
        instance.kinds.iter().zip(packing.used(instance)).filter(|(_, used)| *used > 0).map(line);
    let kept = shopping::offcuts(packing, instance);
    let kept = Vec::from_iter(
        kept.iter()
            .take(100)
            .map(|kind| format!("{} × {}", kind.count.unwrap_or(0), spell(kind.length))),
    );
    let kept = (!kept.is_empty()).then(|| format!("Offcuts worth keeping: {}.", kept.join(", ")));
    ["Shopping list".to_owned()].into_iter().chain(taken).chain(kept).collect()
}

/// Draws one material's patterns from `top` down, and returns where they end.
fn draw(picture: &mut Picture, solution: &Solution, top: f64, patterns_left: &mut usize) -> f64 {
    let (patterns, scale) = solution.patterns();
    let longest = patterns.iter().map(|(bin, _)| stick(solution, bin).length).fold(1, u64::max);
    let show = |length: u64| solution.notation().show(length, scale);
    let offcut = |bin: &Bin| show(solution.offcut(bin));
    let widest = patterns.iter().map(|(bin, _)| offcut(bin).len()).fold(7, usize::max);
    let mut y = top + 18.0;
    picture.add(label("note end", (44.0, top + 11.0), &"Bars"));
    picture.add(label("note end", (WIDTH, top + 11.0), &"Offcut"));
    let mut kind = None;
    for (bin, repeats) in patterns.iter().take(*patterns_left) {
        let stick = stick(solution, bin);
        if std::mem::replace(&mut kind, bin.kind) != bin.kind {
            let text = format!("From bars of {}", solution.notation().spell(stick.length, scale));
            y = write(picture, "note start strong", &text, 52.0, y) + 2.0;
        }
        let width = (WIDTH - 66.0 - widest as f64 * LETTER) * stick.length as f64 / longest as f64;
        let bar = Rect { x: 52.0, y, width, height: BAR };
        picture.add(label("note end strong large", (44.0, y + 19.0), &format_args!("{repeats} ×")));
        picture.add(label("note end strong", (WIDTH, y + 18.0), &offcut(bin)));
        y += BAR + 6.0;
        if !cut(picture, bin, bar, stick, &show) {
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
    place: Rect,
    stick: Stick,
    show: &dyn Fn(u64) -> String,
) -> bool {
    picture.key("waste", "offcut");
    let class = picture.key("item", "piece, with its name and length");
    let alike = |same: &[Piece]| {
        let (length, name) = (same[0].size.0, same[0].label.to_owned());
        Alike { length, copies: same.len(), words: [show(length), name], class, item: None }
    };
    bar::draw(
        picture,
        place,
        stick,
        &Vec::from_iter(bin.pieces.chunk_by(|one, other| one == other).map(alike)),
    )
    .1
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
    let (instance, notation) = (pieces(solution), solution.notation());
    let spell = |length: u64| notation.spell(length, instance.scale);
    let (bars, better, trim) = match solution.of_stock() {
        Some((plan, own)) => {
            let trim = (own.trim > 0).then(|| format!(" Trim {} off each end.", spell(own.trim)));
            (
                format!(
                    "{} for {}",
                    counted(plan.kinds.len(), "bar"),
                    solution.instance.amount(plan.cost)
                ),
                "costs less",
                trim,
            )
        }
        None => (
            format!(
                "{} of {}",
                counted(solution.objective, "bar"),
                spell(instance.capacity - instance.kerf)
            ),
            "uses fewer",
            None,
        ),
    };
    let proof = match solution.objective - solution.lower_bound {
        _ if !solution.packing.is_whole() => "They do not cut the whole order.".to_owned(),
        0 => format!("No plan {better}."),
        _ => format!("No plan {better} than {}.", solution.instance.figure(solution.lower_bound)),
    };
    let kerf = (instance.kerf > 0)
        .then(|| format!(" Each cut takes {}, the last one too.", spell(instance.kerf)));
    let unit = match notation.unit.as_str() {
        "" => String::new(),
        "in" => " All lengths are in inches.".to_owned(),
        unit => format!(" All lengths are in {unit}."),
    };
    let unit = if spell(0).ends_with('"') { "" } else { &unit };
    format!("{bars}. {proof}{}{}{unit}", kerf.unwrap_or_default(), trim.unwrap_or_default())
}
