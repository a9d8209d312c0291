//! A card for each island, the migrants between them, and the best packing; or the two encodings.

use super::bin::Pen;
use super::board::Board;
use super::bulk::Bulk;
use super::packing;
use super::sheet::{Picture, Rect, Subject, clipped, fitting};
use super::tag::{Tag, label, path, tag};
use crate::scene::islands::{Card, Contrast, Islands};

/// The least width of a card with text, and the room above the cards for arrows.
const CARD: f64 = 150.0;
const SKY: f64 = 26.0;
/// The room for an arrow between two cards of a ring.
const STRAIT: f64 = 22.0;

pub fn draw(picture: &mut Picture, islands: &Islands, bound: u64, subject: Subject, pen: Pen) {
    if let Some(contrast) = &islands.contrast {
        return encodings(picture, contrast, subject, pen);
    }
    let (area, count) = (picture.area(), islands.cards.len());
    if count == 1 {
        return packing::draw(picture, area, &islands.shown, bound, pen);
    }
    picture.key("item", "item, with its size");
    let below = match islands.is_ring && count > 2 && count.div_ceil(2) as f64 * 80.0 <= area.width
    {
        true => ring(picture, islands, pen),
        false => grid(picture, islands, pen),
    };
    let whose = islands.opened.unwrap_or(islands.leader) + 1;
    let title = if islands.opened.is_some() {
        format!("The best packing of island {whose}")
    } else {
        format!("The best packing of all, on island {whose}")
    };
    let (head, below) = below.split_down(20.0);
    picture.add(label("heading", (head.x, head.y + 16.0), &title));
    packing::draw(picture, below, &islands.shown, bound, pen);
}

/// The cards clockwise in two rows, each with an arrow to the next. Returns the room that is left.
fn ring(picture: &mut Picture, islands: &Islands, pen: Pen) -> Rect {
    let (area, count) = (picture.area(), islands.cards.len());
    let columns = count.div_ceil(2);
    let wanted = columns as f64 * (CARD + 70.0);
    let (sea, rest) = match area.width - wanted >= 480.0 {
        true => area.split_across(wanted, 18.0),
        false => area.split_down(area.height * 0.62),
    };
    let (width, height) = ((sea.width + STRAIT) / columns as f64, (sea.height + STRAIT) / 2.0);
    let place = |island: usize| {
        let (row, own) = if island < columns { (0.0, island) } else { (1.0, count - 1 - island) };
        // An odd number of islands leaves fewer for the second row.
        let pitch =
            if row == 0.0 { width } else { width * columns as f64 / (count - columns) as f64 };
        Rect {
            x: sea.x + own as f64 * pitch,
            y: sea.y + row * height,
            width: pitch - STRAIT,
            height: height - STRAIT,
        }
    };
    let arrow = |from: usize| {
        let (one, next) = (place(from), place((from + 1) % count));
        let is_used =
            islands.voyages.iter().any(|voyage| voyage.from == from && voyage.has_settled);
        let ((x, y), (dx, dy)) = match () {
            () if one.y < next.y => ((one.middle().0, one.bottom()), (0.0, 1.0)),
            () if one.y > next.y => ((next.middle().0, one.y), (0.0, -1.0)),
            () if one.x < next.x => ((one.right(), one.middle().1), (1.0, 0.0)),
            () => ((one.x, one.middle().1), (-1.0, 0.0)),
        };
        let (tip, back) =
            ((x + dx * (STRAIT - 2.0), y + dy * (STRAIT - 2.0)), (-7.0 * dx, -7.0 * dy));
        let barb = |side: f64| {
            format!("M{:.0} {:.0}l{} {}", tip.0, tip.1, back.0 + side * dy, back.1 + side * dx)
        };
        let class = match is_used {
            true => picture.key("voyage", "a migrant has just come this way"),
            false => picture.key("edge", "where migrants go"),
        };
        path(
            class,
            &format_args!("M{x:.0} {y:.0}L{:.0} {:.0}{}{}", tip.0, tip.1, barb(5.0), barb(-5.0)),
        )
    };
    let arrows = Vec::from_iter((0..count).map(arrow));
    let cards =
        Vec::from_iter((0..count).map(|island| card(picture, islands, island, place(island), pen)));
    picture.shapes.extend([tag("g", "").holding(cards), tag("g", "").holding(arrows)]);
    rest
}

/// The cards in rows. Returns the room that is left.
fn grid(picture: &mut Picture, islands: &Islands, pen: Pen) -> Rect {
    let (area, count) = (picture.area(), islands.cards.len());
    let fitting_across = ((area.width / CARD) as usize).max(1);
    let columns = if count <= 2 * fitting_across {
        count.min(fitting_across)
    } else {
        (count as f64 * area.width / 150.0).sqrt().ceil() as usize
    };
    let rows = count.div_ceil(columns);
    let (sea, below) = area.split_down(area.height * if rows > 1 { 0.62 } else { 0.48 });
    let sea = sea.split_down(if rows == 1 { SKY } else { 0.0 }).1;
    let pitch = (sea.width / columns as f64, sea.height / rows as f64);
    let place = |island: usize| {
        let (x, y) = (
            sea.x + (island % columns) as f64 * pitch.0,
            sea.y + (island / columns) as f64 * pitch.1,
        );
        Rect { x, y, width: pitch.0, height: pitch.1 }.grown(-(pitch.0 * 0.03).clamp(1.0, 5.0))
    };
    let cards =
        Vec::from_iter((0..count).map(|island| card(picture, islands, island, place(island), pen)));
    let mut arrows = Vec::new();
    for voyage in islands.voyages.iter().filter(|voyage| voyage.has_settled && rows == 1) {
        let ((from, top), to) = (
            (place(voyage.from).middle().0 + 14.0, place(0).y),
            place(voyage.to).middle().0 - 14.0,
        );
        let lift = top - 10.0 - (SKY - 12.0) * (to - from).abs() / sea.width;
        let outline = format!("M{from:.0} {top:.0}V{lift:.0}H{to:.0}V{top:.0}m-5-7l5 7l5-7");
        arrows.push(path(picture.key("voyage", "a migrant's way"), &outline));
    }
    picture.shapes.extend([tag("g", "").holding(cards), tag("g", "").holding(arrows)]);
    below
}

fn card(picture: &mut Picture, islands: &Islands, island: usize, place: Rect, pen: Pen) -> Tag {
    let Card { best, bins, imported, fate, .. } = &islands.cards[island];
    let (number, star) = (island + 1, if islands.leader == island { " ★" } else { "" });
    let has_text = place.height >= 56.0;
    let inner = place.grown(if has_text { -5.0 } else { -1.0 });
    let (head, rest) = inner.split_down(if has_text { 16.0 } else { 0.0 });
    let (miniature, foot) = rest.split_down(rest.height - if has_text { 15.0 } else { 0.0 });
    let (width, mut bulk) = (miniature.width / bins.bin_count() as f64, Bulk::default());
    for ((position, items), &is_imported) in bins.bins().enumerate().zip(imported) {
        let bin =
            Rect { x: miniature.x + position as f64 * width, width: width * 0.88, ..miniature };
        let parts = if width >= 6.0 {
            pen.places(items, bin)
        } else {
            vec![(items[0], bin.slice(0, pen.instance.load(items), pen.instance.capacity))]
        };
        let class = match is_imported {
            true => picture.key("item migrant", "bin that the island's migrant also has"),
            false => "item",
        };
        parts.into_iter().for_each(|(_, at)| bulk.add(0, class, at));
    }
    let thin = if width >= 6.0 { "" } else { " thin" };
    let mut drawn = tag("g", "pressable")
        .with("data-open", &number)
        .with("data-name", &number)
        .titled(&format_args!(
            "Island {number}: {} bins, fitness {:.3}. {fate}",
            best.objective, best.fitness
        ))
        .and(place.shape("node").with("rx", &5))
        .and(bulk.paths(thin));
    if has_text {
        let (bins, fitness) = (best.objective, best.fitness);
        let titles = [
            format!("Island {number}{star}: {bins} bins, fitness {fitness:.3}"),
            format!("Island {number}{star}: {bins} bins"),
            format!("{number}{star}: {bins}"),
        ];
        // Whether the fitness is shown must not depend on a star or a digit, or islands would differ.
        let titles = &titles[usize::from(head.width < 280.0)..];
        drawn = drawn.and(label("heading", (head.x, head.y + 11.0), &fitting(head.width, titles)));
        drawn = drawn.and(label(
            if fate.len() as f64 * 6.2 < foot.width { "note start" } else { "note start small" },
            (foot.x, foot.bottom() - 1.0),
            &clipped(foot.width * 1.16, fate),
        ));
    }
    drawn.holding(
        (islands.opened == Some(island))
            .then(|| place.shape(picture.key("current", "the island that is open"))),
    )
}

fn encodings(picture: &mut Picture, contrast: &Contrast, subject: Subject, pen: Pen) {
    let area = picture.area();
    let (parents, rest) = area.split_down((area.height - 74.0) * 0.46);
    let (genes, children) = rest.split_down(74.0);
    let rows = [&contrast.parents[0], &contrast.parents[1], &contrast.by_items, &contrast.by_bins];
    let halves = [parents, children].map(|band| band.split_across(band.width / 2.0 - 8.0, 16.0));
    let longest = rows.iter().map(|row| row.groups.len()).max().unwrap_or(0);
    for (row, band) in
        rows.into_iter().zip(halves.into_iter().flat_map(|(left, right)| [left, right]))
    {
        Board::new(subject).row(picture, band, (0, row), longest);
    }
    for (key, number) in
        picture.legend.iter_mut().filter(|key| key.class.contains("from-")).zip(1..)
    {
        key.words = format!("from parent {number}");
    }
    let (width, mut cells) =
        (((genes.width - 62.0) / contrast.genes.len() as f64).min(44.0), Vec::new());
    for (line, title) in ["size", "parent 1", "parent 2", "child"].into_iter().enumerate() {
        let y = genes.y + 4.0 + line as f64 * 17.0;
        cells.push(label("note start", (genes.x, y + 12.0), &title));
        for (column, (item, names)) in contrast.genes.iter().enumerate() {
            let cell = Rect { x: genes.x + 62.0 + column as f64 * width, y, width, height: 16.0 };
            let parent = [None, Some(0), Some(1), Some(usize::from(*item >= contrast.cut))][line];
            let (class, text) = parent
                .map_or(("item waiting", pen.texts(*item)[1].clone()), |at| {
                    (["item from-a", "item from-b"][at], names[at].clone())
                });
            cells.push(super::bin::piece(*item, cell, class, &[text]));
        }
    }
    picture.key("item waiting", "an item; its genes below name its bin");
    picture.add(tag("g", "").holding(cells));
}
