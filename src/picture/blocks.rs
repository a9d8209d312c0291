//! The stage of fragmentable items: numbered bins in framed blocks, under headings that count the cuts.

use std::ops::Range;

use super::bin::piece;
use super::bulk::{Bulk, MOST_SINGLE};
use super::grid::{Cell, Grid, HEADING, LOWEST};
pub use super::laying::piece_text;
use super::laying::{Laying, frame_label, frames};
use super::sheet::{LETTER, Picture, Rect, clipped, fitting};
use super::tag::{label, tag};
use crate::base::Item;
use crate::formats::Labels;
use crate::fragment::{Instance, Packing};
use crate::scene::Blocks;
use crate::scene::blocks::Role;
use crate::scene::words::counted;

/// More settled bins than these are folded into a strip, once there is anything else to see.
const MOST_SETTLED: usize = 4;
const STRIP: f64 = 22.0;
/// Sections share a line only if each keeps this much room for its heading.
const HEADING_WIDTH: f64 = 470.0;

/// A section of the stage, as it is drawn.
#[derive(Clone)]
struct Run<'a> {
    role: Role,
    packing: &'a Packing,
    /// The positions of the bins that are drawn. The bins still to fill lie past the packing's end.
    shown: Range<usize>,
    /// The bins and the blocks of the whole section, and the bins before it.
    bins: usize,
    blocks: usize,
    earlier: usize,
}

/// Where a run goes: after so many lines and headings, from this column on.
struct Seat {
    above: (usize, usize),
    column: usize,
    cells: Vec<Cell>,
}

impl Run<'_> {
    fn heading(&self, is_latest: bool, width: f64) -> String {
        let (long, short) = match self.role {
            Role::Settled => ("Settled first, as exact fits", "Settled"),
            Role::Triples => ("Three items that fill whole bins", "Threes"),
            Role::EndToEnd => ("The other items, laid end to end", "The rest"),
            Role::Found => ("The blocks that the search has found", "Found"),
            Role::Unchanged => ("Blocks that stayed the same", "Unchanged"),
            Role::Replaced if is_latest => ("Before, in the old best packing", "Before"),
            Role::Replaced => ("Before the last improvement", "Before"),
            Role::New if is_latest => ("Now, the same items regrouped", "Now"),
            Role::New => ("Since then, the same items regrouped", "Since then"),
            Role::Empty => return format!("{} that no item needs", counted(self.bins, "bin")),
            Role::Unfilled => return format!("{} still to fill", counted(self.bins, "bin")),
        };
        let sum = format!(
            "{} − {} = {}",
            counted(self.bins, "bin"),
            counted(self.blocks, "block"),
            counted(self.bins - self.blocks, "cut")
        );
        let part = match self.shown.len() {
            drawn if drawn == self.bins || drawn == 0 => String::new(),
            drawn => format!(" (the last {drawn} bins are drawn)"),
        };
        let texts = [format!("{long}: {sum}{part}"), format!("{short}: {sum}{part}")];
        match fitting(width / 1.02, &texts) {
            "" if part.is_empty() => clipped(width / 1.08, &texts[1]),
            "" => clipped(
                width / 1.08,
                &format!(
                    "{short}: {}, {} (the last {} bins)",
                    counted(self.blocks, "block"),
                    counted(self.bins - self.blocks, "cut"),
                    self.shown.len()
                ),
            ),
            text => text.to_owned(),
        }
    }
}

fn runs<'a>(blocks: &'a Blocks, instance: &Instance) -> Vec<Run<'a>> {
    let (mut runs, mut start, mut earlier) = (Vec::new(), 0, 0);
    for section in &blocks.sections {
        let (role, end, old) = (section.role, section.end as usize, &blocks.replaced);
        if role == Role::New && old.bin_count() > 0 {
            let (bins, blocks) = (old.bin_count(), old.blocks().count());
            runs.push(Run {
                role: Role::Replaced,
                packing: old,
                shown: 0..bins,
                bins,
                blocks,
                earlier,
            });
        }
        let (bins, packing) = (end - start + section.left_out as usize, &blocks.packing);
        runs.push(Run {
            role,
            packing,
            shown: start..end,
            bins,
            blocks: section.blocks as usize,
            earlier,
        });
        (start, earlier) = (end, earlier + bins);
    }
    let bins = (instance.bins as usize).saturating_sub(earlier);
    let (role, packing, shown) = (Role::Unfilled, &blocks.packing, start..start + bins);
    runs.extend((bins > 0).then_some(Run { role, packing, shown, bins, blocks: bins, earlier }));
    runs
}

/// Each run's seat, and the lines and headings that all of them take.
fn seats(runs: &[Run], grid: Grid) -> (Vec<Seat>, (usize, usize)) {
    let (mut seats, mut taken, mut free_from) = (Vec::new(), (0, 0), usize::MAX);
    for run in runs {
        let continues = |bin: usize| bin > run.shown.start && run.packing.continues(bin);
        let cells = grid.flow(run.shown.clone(), &continues);
        let width = cells.len().max((HEADING_WIDTH / grid.pitch).ceil() as usize);
        // The old blocks start a line, so that the new ones come beside them or under them.
        let is_beside =
            run.role != Role::Replaced && free_from.saturating_add(width) <= grid.columns;
        let (above, column) =
            if is_beside { ((taken.0 - 1, taken.1 - 1), free_from) } else { (taken, 0) };
        taken = (above.0 + cells.last().map_or(1, |cell| cell.0 + 1), above.1 + 1);
        free_from = column + width + usize::from(width == cells.len());
        seats.push(Seat { above, column, cells });
    }
    (seats, taken)
}

/// Folds and shortens the runs until their bins are large enough to read. Returns the folded ones.
fn fit<'a>(runs: &mut Vec<Run<'a>>, area: Rect) -> (Vec<Run<'a>>, Grid) {
    let is_busy =
        runs.iter().any(|run| ![Role::Settled, Role::Empty, Role::Unfilled].contains(&run.role));
    let is_settled =
        |run: &mut Run| is_busy && run.role == Role::Settled && run.bins > MOST_SETTLED;
    let (mut folded, mut most) =
        (Vec::from_iter(runs.extract_if(.., is_settled)), Blocks::MOST_SHOWN);
    loop {
        runs.iter_mut().for_each(|run| {
            run.shown.start = run.shown.start.max(run.shown.end.saturating_sub(most))
        });
        let rest = area.split_down(STRIP * folded.len() as f64).1;
        let grid = Grid::fitting(rest, true, |grid| seats(runs, grid).1);
        let longest = runs.iter().map(|run| run.shown.len()).max().unwrap_or(0);
        let idle = runs.iter().position(|run| [Role::Unchanged, Role::Empty].contains(&run.role));
        match idle {
            _ if grid.height >= LOWEST => return (folded, grid),
            Some(at) => folded.push(runs.remove(at)),
            None if longest <= grid.columns => return (folded, grid),
            None => most = longest * 3 / 4,
        }
    }
}

/// One line that stands for all the bins of a run.
fn strip(picture: &mut Picture, area: Rect, run: &Run, is_equal: bool) {
    let range = format!("Bins {}–{}", run.earlier + 1, run.earlier + run.bins);
    let bins = if is_equal && run.bins > 1 { range } else { counted(run.bins, "bin") };
    let cost = if run.bins == run.blocks {
        "no cut".to_owned()
    } else {
        counted(run.bins - run.blocks, "cut")
    };
    let (long, short) = match run.role {
        Role::Settled => {
            ("settled at the start, as an item or a pair fills each".to_owned(), "settled")
        }
        Role::Empty => ("no item needs them".to_owned(), "empty"),
        _ => (format!("{} that stayed the same", counted(run.blocks, "block")), "unchanged"),
    };
    let texts = [
        format!("{bins} (not drawn): {long}, with {cost}"),
        format!("{bins}: {short}, with {cost}"),
    ];
    let words = label("note start", (area.x + 6.0, area.y + 13.0), &fitting(area.width, &texts));
    picture.add(
        tag("g", "").and(Rect { height: STRIP - 4.0, ..area }.shape("unused solid")).and(words),
    );
}

/// Items that are cut take two colours in turn, so that those which meet in a bin differ.
fn tints(packing: &Packing) -> Vec<(Item, &'static str)> {
    let cut = (1..packing.bin_count()).filter(|&bin| packing.continues(bin));
    let mut items = Vec::from_iter(cut.filter_map(|bin| Some(packing.pieces(bin).next()?.0)));
    items.dedup();
    let mut tints =
        Vec::from_iter(items.into_iter().zip(["item cut-a", "item cut-b"].into_iter().cycle()));
    tints.sort_unstable();
    tints
}

struct Painter<'a> {
    blocks: &'a Blocks,
    instance: &'a Instance,
    labels: &'a Labels,
    grid: Grid,
}

impl Painter<'_> {
    fn run(&self, picture: &mut Picture, run: &Run, placed: &[(usize, Rect)]) {
        let Self { blocks, instance, labels, grid } = *self;
        let is_bulk = instance.count() > MOST_SINGLE;
        let number = |bin: usize| match run.role {
            Role::Replaced => None,
            Role::Unfilled => {
                instance.unequal.is_empty().then(|| run.earlier + bin - run.packing.bin_count())
            }
            _ => Some(blocks.number(bin, instance)),
        };
        // Where numbers would touch, only every second or third is written.
        let digits = f64::from(instance.bins.ilog10() + 1);
        let stride = if is_bulk { 25 } else { ((5.6 * digits + 3.5) / grid.pitch).ceil() as usize };
        let numbers = placed.iter().step_by(stride).filter_map(|&(bin, place)| {
            let word = if grid.pitch < 30.0 + 6.0 * digits { "" } else { "bin " };
            let at = (place.middle().0, place.bottom() + 11.0);
            Some(label("note small", at, &format_args!("{word}{}", number(bin)? + 1)))
        });
        let numbers = tag("g", "").holding(numbers);
        if run.role == Role::Unfilled {
            let (mut outlines, class) =
                (Bulk::default(), if is_bulk { "unused solid" } else { "unused" });
            placed.iter().enumerate().for_each(|(at, &(_, place))| outlines.add(at, class, place));
            return picture.shapes.extend([outlines.paths(""), numbers]);
        }
        self.frames(picture, run, placed, is_bulk);
        let tints = tints(run.packing);
        picture.key("item", "whole item");
        if !tints.is_empty() {
            picture.key("item cut-a", "one cut item");
            picture.key("item cut-b", "the next cut item");
        }
        let tone = |_, item: Item| {
            tints
                .binary_search_by_key(&item, |tint| tint.0)
                .map_or("item", |at| tints[at].1)
                .to_owned()
        };
        Laying {
            instance,
            labels,
            packing: run.packing,
            grid,
            is_bulk,
            tone: &tone,
            number: &number,
        }
        .draw(picture, placed);
        picture.add(numbers);
    }

    fn frames(&self, picture: &mut Picture, run: &Run, placed: &[(usize, Rect)], is_bulk: bool) {
        let (mut outlines, mut words, change) = (Bulk::default(), Vec::new(), &self.blocks.change);
        for bins in placed.chunk_by(|_, next| run.packing.continues(next.0)) {
            let class =
                match run.role != Role::Replaced && change.is_latest && change.has(bins[0].0) {
                    true => picture.key("block active faint", "new in this step"),
                    false => picture.key("block", "block: bins tied by cut items"),
                };
            let all = Vec::from_iter(frames(self.grid, bins));
            all.iter().for_each(|&frame| outlines.add(0, class, frame));
            let (count, cuts) = (counted(bins.len(), "bin"), counted(bins.len() - 1, "cut"));
            let texts = [format!("block of {count}: {cuts}"), format!("block: {cuts}"), cuts];
            let is_whole = !run.packing.continues(bins[0].0);
            let widest = all.into_iter().rev().max_by(|a, b| a.width.total_cmp(&b.width));
            words.extend(
                widest
                    .filter(|_| is_whole && !is_bulk)
                    .map(|frame| frame_label("note", frame, &texts)),
            );
        }
        picture.shapes.extend([outlines.paths(""), tag("g", "").holding(words)]);
    }
}

/// A line of loose items under a title. `chips` are the first of `count`.
pub(super) fn tray(
    picture: &mut Picture,
    area: Rect,
    title: &str,
    count: usize,
    chips: impl Iterator<Item = (Item, String, &'static str)>,
) {
    picture.add(label("heading", (area.x, area.y + 15.0), &title));
    let (mut x, mut left, mut tags) = (area.x, count, Vec::new());
    let more = (count.to_string().len() as f64 * LETTER + 12.0).max(44.0);
    for (item, text, class) in chips {
        let width = (text.len() as f64 * 7.0 + 12.0).max(26.0);
        if x + width > area.right() - if left > 1 { more } else { 0.0 } {
            break;
        }
        match class {
            "item dropped" => picture.key(class, "left uncut"),
            _ => picture.key("item waiting", "waiting"),
        };
        tags.push(piece(item, Rect { x, y: area.y + 21.0, width, height: 20.0 }, class, &[text]));
        (x, left) = (x + width + 3.0, left - 1);
    }
    tags.extend(
        (left > 0).then(|| label("note start", (x + 2.0, area.y + 35.0), &format_args!("+{left}"))),
    );
    picture.add(tag("g", "").holding(tags));
}

pub(super) fn draw(picture: &mut Picture, blocks: &Blocks, instance: &Instance, labels: &Labels) {
    let tray_height = if blocks.waiting_count > 0 { 46.0 } else { 0.0 };
    let (mut area, foot) = picture.area().split_down(picture.area().height - tray_height);
    let mut runs = runs(blocks, instance);
    let (folded, grid) = fit(&mut runs, area);
    for run in &folded {
        strip(picture, area, run, instance.unequal.is_empty());
        area = area.split_down(STRIP).1;
    }
    let (seats, painter) = (seats(&runs, grid).0, Painter { blocks, instance, labels, grid });
    for (at, (run, Seat { above, column, cells })) in runs.iter().zip(&seats).enumerate() {
        let left = |column: usize| area.x + column as f64 * grid.pitch;
        let (x, y) = (
            left(*column),
            area.y + above.0 as f64 * grid.line_height() + above.1 as f64 * HEADING,
        );
        let next = seats.get(at + 1).filter(|next| next.above == *above);
        let heading = run.heading(
            blocks.change.is_latest,
            next.map_or(area.right(), |next| left(next.column)) - x,
        );
        picture.add(label("heading", (x, y + 14.0), &heading));
        let places = cells.iter().map(|&cell| grid.bin((x, y + HEADING), cell));
        painter.run(picture, run, &Vec::from_iter(run.shown.clone().zip(places)));
    }
    if blocks.waiting_count > 0 {
        let chips = blocks
            .waiting
            .iter()
            .map(|&item| (item, instance.scale.show(instance.size(item)), "item waiting"));
        tray(
            picture,
            foot,
            &format!("{} in no block yet", counted(blocks.waiting_count, "item")),
            blocks.waiting_count as usize,
            chips,
        );
    }
}
