//! A scene of blocks, such as two parents and their child. All its rows have one scale.

use std::ops::Range;

use super::bulk::MOST_SINGLE;
use super::grid::{Grid, HEADING, LOWEST};
use super::laying::{Laying, frame_label, frames};
use super::provenance::Provenance;
use super::sheet::{Picture, Rect, Subject, clipped, listed};
use super::tag::{label, tag};
use crate::fragment::{Instance, Packing};
use crate::scene::words::counted;
use crate::scene::{Group, Note, Row, Scene, Shape, Spot};

/// A story draws the settled blocks if they are no more than these. Otherwise it only counts them.
const MOST_SETTLED: usize = 2;

struct Rows<'a> {
    subject: Subject<'a>,
    instance: &'a Instance,
    provenance: Provenance<'a>,
}

pub fn draw(
    picture: &mut Picture,
    area: Rect,
    scene: &Scene,
    subject: Subject,
    provenance: Provenance,
) {
    let rows = Rows { subject, instance: &subject.instance.fragment(), provenance };
    let band = Rect { height: area.height / scene.rows.len().max(1) as f64, ..area };
    // A row that is still being made will need as many bins as the whole solutions above it.
    let bins = |row: &Row| row.groups[rows.folded(row)..].iter().map(|one| rows.bins(one)).sum();
    let mut most: usize = scene.rows.iter().map(bins).max().unwrap_or(0).clamp(4, 2 * MOST_SINGLE);
    let grid = loop {
        let grid = Grid::fitting(band, false, |grid| (most.div_ceil(grid.columns), 1));
        if grid.height >= LOWEST || most <= grid.columns {
            break grid;
        }
        most = most * 7 / 8;
    };
    for (index, row) in scene.rows.iter().enumerate() {
        let band = Rect { y: area.y + index as f64 * band.height, ..band };
        rows.row(picture, (band, grid, most.div_ceil(grid.columns)), index, row);
    }
}

impl Rows<'_> {
    /// How many of the row's first blocks are only counted.
    fn folded(&self, row: &Row) -> usize {
        let settled = row.groups.iter().take_while(|one| one.note == Some(Note::Perfect)).count();
        if settled > MOST_SETTLED && !self.provenance.moves.is_empty() { settled } else { 0 }
    }

    fn bins(&self, group: &Group) -> usize {
        let sum: u64 = group.items.iter().map(|&item| self.instance.size(item)).sum();
        let listed = if let Shape::Block(bins) = &group.shape { bins.len() } else { 0 };
        listed.max(sum.div_ceil(self.instance.capacity) as usize).max(1)
    }

    /// The blocks that are drawn in so many cells: those around the latest move about this row.
    fn page(&self, index: usize, row: &Row, cells: usize) -> Range<usize> {
        let mut spots = self.provenance.moves.iter().rev().flat_map(|one| one.spots.iter().rev());
        let focus = spots.find(|spot| spot.0 == index).map_or(0, |spot| spot.1);
        let (mut first, mut used) = (self.folded(row), 0);
        for (at, group) in row.groups.iter().enumerate().skip(first) {
            if used + self.bins(group) > cells && at > first {
                if at > focus {
                    return first..at;
                }
                (first, used) = (at, 0);
            }
            used += self.bins(group);
        }
        first..row.groups.len()
    }

    fn row(
        &self,
        picture: &mut Picture,
        (area, grid, lines): (Rect, Grid, usize),
        index: usize,
        row: &Row,
    ) {
        let (cells, folded) = (lines * grid.columns, self.folded(row));
        let shown = self.page(index, row, cells);
        let mut title = row.title.clone();
        if shown.len() + folded < row.groups.len() {
            title += &format!(
                " (showing {} of {})",
                shown.len(),
                counted(row.groups.len() - folded, "block")
            );
        }
        if folded > 0 {
            title += &format!(" · {folded} settled blocks are not drawn");
        }
        picture.add(label("heading", (area.x, area.y + 13.0), &clipped(area.width, &title)));
        let (mut packing, mut owners) = (Packing::default(), Vec::new());
        for at in shown.clone() {
            let group = &row.groups[at];
            let own = if let Shape::Block(bins) = &group.shape { &bins[..] } else { &[] };
            let own = if group.items.is_empty() && own.is_empty() { &[0] } else { own };
            packing.add_block(self.instance, group.items.iter().copied(), own.iter().copied());
            owners.resize(packing.bin_count(), at);
        }
        self.provenance.keys(picture, &row.groups[shown]);
        let bins = 0..packing.bin_count().min(cells);
        let mut flowed = grid.flow(bins.clone(), &|bin| bin > 0 && owners[bin] == owners[bin - 1]);
        if flowed.last().is_some_and(|cell| cell.0 >= lines) {
            flowed = grid.flow(bins, &|_| false);
        }
        let places = flowed.into_iter().map(|cell| grid.bin((area.x, area.y + HEADING), cell));
        let placed = Vec::from_iter(places.enumerate());
        let mut marks = Vec::new();
        for bins in placed.chunk_by(|a, b| owners[a.0] == owners[b.0]) {
            let (at, outlines) = (owners[bins[0].0], Vec::from_iter(frames(grid, bins)));
            let (group, (class, names)) =
                (&row.groups[at], Provenance::names(&row.groups[at], row.part));
            let frame = match self.provenance.is_current(Spot(index, at)) {
                true => picture.key("block current", "what the caption is about"),
                false => picture.key("block", "block: bins tied by cut items"),
            };
            let names = Vec::from_iter(
                names.iter().chain([&group.name]).map(|name| name.trim().to_owned()),
            );
            let block = tag("g", "")
                .with("data-name", &group.name)
                .with("data-items", &listed(&group.items));
            marks.push(
                block.holding(outlines.iter().map(|one| one.shape(frame))).and(frame_label(
                    class,
                    outlines[0],
                    &names,
                )),
            );
        }
        picture.add(tag("g", "").holding(marks));
        let laying = Laying {
            instance: self.instance,
            labels: self.subject.labels,
            packing: &packing,
            grid,
            is_bulk: packing.piece_count() >= MOST_SINGLE,
            tone: &|bin, item| self.provenance.tone(&row.groups[owners[bin]], item),
            number: &Some,
        };
        laying.draw(picture, &placed);
    }
}
