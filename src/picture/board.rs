//! A scene: rows of bins, blocks or servers, coloured by where each came from.

use super::numbering::{self, Name};
use std::ops::Range;

use super::bin::{Pen, piece};
use super::block_rows;
use super::blocks::tray;
use super::pricing;
use super::provenance::Provenance;
use super::sheet::{Picture, Rect, Subject, clipped, listed};
use super::shelf::Shelf;
use super::stack::Stacker;
use super::tag::{Tag, label, tag};
use crate::base::Item;
use crate::problem::Instance;

use crate::scene::window::Window;
use crate::scene::words::{RESOURCES, counted};
use crate::scene::{Focus, Group, Move, Part, Row, Scene, Shape, Spot, Status, Story};
use crate::temporal;

/// The room across for a bin whose sizes read easily, and the least that any bin gets.
const ROOMY_BIN: f64 = 56.0;
const NARROWEST_BIN: f64 = 12.0;

/// The scene after the first `number` moves, with the last of those marked. `resource` overrides
/// the one that servers are drawn for.
pub fn story(
    story: &Story,
    number: usize,
    subject: Subject,
    resource: Option<usize>,
    size: (f64, f64),
) -> Picture {
    let mut picture = Picture::new(format!("{}, move {number}", story.title), size);
    let moves = &story.moves[..number.min(story.moves.len())];
    let built = match story.parents.len() {
        0 => "placed in this story",
        1 => "put back after the mutation",
        _ => "put in by repair",
    };
    let area = picture.area();
    Board { subject, resource, provenance: Provenance { moves, built } }.draw(
        &mut picture,
        area,
        &story.scene_after(number),
    );
    picture
}

/// A scene on its own.
pub fn scene(title: &str, scene: &Scene, subject: Subject, size: (f64, f64)) -> Picture {
    let mut picture = Picture::new(title, size);
    let area = picture.area();
    Board::new(subject).draw(&mut picture, area, scene);
    picture
}

#[derive(Clone, Copy)]
pub(super) struct Board<'a> {
    subject: Subject<'a>,
    resource: Option<usize>,
    pub provenance: Provenance<'a>,
}

impl<'a> Board<'a> {
    pub fn new(subject: Subject<'a>) -> Self {
        Self {
            subject,
            resource: None,
            provenance: Provenance { moves: &[], built: "put in by repair" },
        }
    }

    pub fn draw(self, picture: &mut Picture, area: Rect, scene: &Scene) {
        match self.subject.instance {
            Instance::Classic(instance) if !scene.prices.is_empty() => {
                let pen = Pen { instance, labels: self.subject.labels };
                return pricing::draw(picture, area, scene, pen);
            }
            // The solvers for stock tell no stories.
            Instance::Stock(_) => return,
            Instance::Classic(_) | Instance::Fragment(_) | Instance::Temporal(_) => {}
        }
        let (area, foot) =
            area.split_down(area.height - if scene.pool.is_empty() { 0.0 } else { 44.0 });
        match self.subject.instance {
            Instance::Fragment(_) => {
                block_rows::draw(picture, area, scene, self.subject, self.provenance)
            }
            Instance::Classic(_) | Instance::Temporal(_) | Instance::Stock(_) => {
                self.rows(picture, area, scene)
            }
        }
        if !scene.pool.is_empty() {
            self.free(picture, foot, &scene.free(), scene.unlisted);
        }
    }

    fn rows(self, picture: &mut Picture, area: Rect, scene: &Scene) {
        let longest = scene.rows.iter().map(|row| row.groups.len()).max().unwrap_or(0);
        // Every row gets the same room, so one bin has one scale. Few bins leave room for the two
        // parents side by side.
        let is_family = scene.rows.len() == 3
            && scene.rows[0].part == Part::Parent
            && scene.rows[1].part == Part::Parent;
        let is_short = scene.rows[..]
            .iter()
            .take(2)
            .all(|row| (row.groups.len() + 1) as f64 * 2.0 * ROOMY_BIN <= area.width);
        let columns = if is_family
            && is_short
            && area.width > 760.0
            && matches!(self.subject.instance, Instance::Classic(_))
        {
            2
        } else {
            1
        };
        let (width, height) =
            (area.width / columns as f64, area.height / scene.rows.len().div_ceil(columns) as f64);
        for (index, row) in scene.rows.iter().enumerate() {
            let column = if columns == 2 && index == 2 { 0.5 } else { (index % columns) as f64 };
            let (x, y) = (area.x + column * width, area.y + (index / columns) as f64 * height);
            self.row(picture, Rect { x, y, width, height }, (index, row), longest);
        }
    }

    fn free(self, picture: &mut Picture, area: Rect, free: &[Item], unlisted: usize) {
        let (noun, place) = match self.subject.instance {
            Instance::Temporal(_) => ("VM", "on no server"),
            Instance::Fragment(_) => ("item", "in no block"),
            Instance::Classic(_) | Instance::Stock(_) => ("item", "in no bin"),
        };
        let count = free.len() + unlisted;
        let title = match count {
            0 => format!("No {noun} is waiting"),
            count => format!("{} {place}", counted(count, noun)),
        };
        let chip = |&item: &Item| {
            let text = match self.subject.instance {
                Instance::Classic(classic) => classic.show(classic.size(item)),
                Instance::Fragment(fragment) => fragment.scale.show(fragment.size(item)),
                Instance::Stock(own) => own.pieces.show(own.pieces.size(item)),
                Instance::Temporal(_) => format!("VM {item}"),
            };
            (
                item,
                text,
                if self.provenance.is_marked(item) {
                    "item waiting marked"
                } else {
                    "item waiting"
                },
            )
        };
        tray(picture, area, &title, count, free.iter().map(chip));
    }

    /// The groups of a row that are drawn, if it has room for `most`, and its title. A long row is
    /// drawn around the latest move that was about it.
    fn page(self, index: usize, row: &Row, most: usize) -> (Range<usize>, String) {
        let mut spots = self.provenance.moves.iter().rev().flat_map(|one| one.spots.iter().rev());
        let (count, most) = (row.groups.len(), most.max(1));
        let focus = spots.find(|spot| spot.0 == index).map_or(0, |spot| spot.1);
        let first = (focus / most * most).min(count.saturating_sub(most));
        let part = if count > most {
            format!(" (showing {}–{})", first + 1, first + most)
        } else {
            String::new()
        };
        (first..count.min(first + most), format!("{}{part}", row.title))
    }

    /// `longest` is the most groups of any row, so that the rows line up.
    pub fn row(
        self,
        picture: &mut Picture,
        area: Rect,
        (index, row): (usize, &Row),
        longest: usize,
    ) {
        let (head, body) = area.split_down(18.0);
        let narrowest = match self.subject.instance {
            Instance::Classic(_) | Instance::Fragment(_) | Instance::Stock(_) => NARROWEST_BIN,
            Instance::Temporal(_)
                if row.groups.first().is_some_and(|one| one.shape == Shape::Moment) =>
            {
                110.0
            }
            Instance::Temporal(_) => 160.0,
        };
        let most = ((area.width / narrowest) as usize).max(1);
        let (shown, title) = self.page(index, row, most);
        let slots =
            (longest + usize::from(!self.provenance.moves.is_empty())).min(most).max(shown.len());
        let (mut title, groups) = (title, &row.groups[shown.clone()]);
        self.provenance.keys(picture, groups);
        let shelf =
            Shelf::across(slots, body, (if row.part == Part::Aside { 12.0 } else { 4.0 }, 19.0));
        let trace = match self.subject.instance {
            Instance::Temporal(trace) => Some(trace),
            Instance::Classic(_) | Instance::Fragment(_) | Instance::Stock(_) => None,
        };
        let (mut drawn, mut names, mut pitch) = (Vec::new(), Vec::new(), shelf.pitch.0);
        for (position, group) in groups.iter().enumerate() {
            let (spot, mut place) = (Spot(index, shown.start + position), shelf.bin(position));

            if trace.is_some() {
                pitch =
                    (body.width / longest.clamp(2, most.max(2)).max(shown.len()) as f64).min(480.0);
                place = Rect {
                    x: body.x + 4.0 + position as f64 * pitch,
                    width: pitch - 14.0,
                    ..place
                };
            }
            let (class, texts) = Provenance::names(group, row.part);
            let frame = Rect { height: place.height + 15.0, ..place }.grown(3.0);
            let frame = self
                .provenance
                .is_current(spot)
                .then(|| frame.shape(picture.key("current", "what the caption is about")));
            let body = match self.subject.instance {
                _ if group.status == Status::Gone => place.shape("unused"),
                Instance::Temporal(trace) => self.server(picture, place, (spot, group), trace),
                Instance::Classic(instance) => {
                    self.bin(picture, place, group, Pen { instance, labels: self.subject.labels })
                }
                Instance::Fragment(_) | Instance::Stock(_) => continue,
            };
            let (at, is_needed) = ((place.middle().0, place.bottom() + 13.0), frame.is_some());
            names.push(Name { class, at, texts: texts.into(), is_needed });
            drawn.push(tag("g", "").holding(frame).and(body));
        }
        drawn.extend(numbering::write(&names, pitch - 2.0));
        if let Some(trace) = trace.filter(|_| row.part != Part::Aside) {
            title += &format!(
                " · {} over time → on each server's nodes",
                RESOURCES[self.resource(trace)]
            );
        }
        picture.add(label("heading", (head.x, head.y + 13.0), &clipped(area.width, &title)));
        picture.add(tag("g", "").holding(drawn));
    }

    fn bin(self, picture: &mut Picture, place: Rect, group: &Group, pen: Pen) -> Tag {
        // A pattern is as wide as the part of it that is used.
        let used = Rect {
            width: place.width * group.share.map_or(1.0, |share| share.clamp(0.04, 1.0)),
            ..place
        };
        let rest = (used.width < place.width - 0.5)
            .then(|| place.shape(picture.key("unused", "the part of the bin not used")));
        let pieces = pen.places(&group.items, used).into_iter();
        let pieces = pieces.map(|(item, at)| {
            piece(item, at, &self.provenance.tone(group, item), &pen.texts(item))
        });
        let is_overfull = pen.instance.load(&group.items) > pen.instance.capacity;
        let rim = is_overfull.then(|| place.shape(picture.key("ghost", "overfull")));
        pen.vessel(picture, &group.name, &group.items, used)
            .holding(rest)
            .holding(pieces)
            .holding(rim)
    }

    fn resource(self, trace: &temporal::Instance) -> usize {
        let obstacle = self.provenance.moves.last().and_then(|latest| latest.obstacles.first());
        let scarcer = || {
            let [cores, memory] = temporal::bounds::by_resource(trace);
            usize::from(memory.servers > cores.servers)
        };
        self.resource.or(obstacle.map(|(_, refusal)| refusal.resource)).unwrap_or_else(scarcer)
    }

    fn server(
        self,
        picture: &mut Picture,
        place: Rect,
        (spot, group): (Spot, &Group),
        instance: &temporal::Instance,
    ) -> Tag {
        let window = Window::new(instance, 0, 0.0, &Focus::default());
        let stacker = Stacker { instance, window, resource: self.resource(instance) };
        if matches!(group.shape, Shape::Nodes(_)) {
            let latest = self.provenance.moves.last();
            let obstacles =
                latest.iter().flat_map(|one| &one.obstacles).filter(|(at, _)| *at == spot);
            let refused =
                obstacles.filter_map(|(_, refusal)| Some((*latest?.items.first()?, *refusal)));
            let tone = |vm| self.provenance.tone(group, vm);
            return super::nodes::draw(
                picture,
                place,
                group,
                instance,
                &Vec::from_iter(refused),
                &tone,
            );
        } else if group.shape == Shape::Moment {
            return stacker.moment(picture, place, group, "item");
        }
        let mut drawn =
            stacker.server(picture, place, group, &|vm| self.provenance.tone(group, vm));
        drawn.children.insert(0, tag("g", "").and(place.grown(2.0).shape("node")));
        if let Some(Move { obstacles, items, .. }) = self.provenance.moves.last() {
            for (_, refusal) in obstacles.iter().filter(|(at, _)| *at == spot) {
                stacker.clear_line(&mut drawn, place, refusal);
                drawn = drawn.and(stacker.obstacle(picture, place, items[0], refusal));
            }
        }
        drawn.with("data-items", &listed(&group.items))
    }
}
