//! Beyond one birth: its ancestors, and the children that it might have been.

use std::collections::BTreeSet;

use super::axis::{Axis, figure};
use super::board::Board;
use super::plot;
use super::sheet::{Picture, Rect, Subject, clipped};
use super::tag::{Tag, label, path, tag};
use crate::evolution::Member;
use crate::problem::Problem;
use crate::scene::family::{Ancestor, Repeats};
use crate::scene::words::counted;
use crate::scene::{Alternative, Group, Note, Origin, Row};

/// The least room across for one ancestor.
const PITCH: f64 = 26.0;

/// How many of a line's latest ancestors a picture this wide shows.
pub fn room_for(width: f64) -> usize {
    (((width - 70.0) / PITCH) as usize).max(2)
}

/// `line` runs from an individual back through its fitter parents. `unit` is what a step is called.
pub fn tree(line: &[Ancestor], problem: Problem, unit: &str, size: (f64, f64)) -> Picture {
    let mut picture = Picture::new("Family tree", size);
    let shown: Vec<&Ancestor> = line.iter().take(room_for(size.0)).rev().collect();
    let everyone = shown.iter().flat_map(|one| one.parents.iter().chain([&one.member]));
    let y = Axis::over(everyone.map(|member| member.fitness), 0.1, (size.1 - 36.0, 22.0));
    let x = Axis { low: -1.0, high: shown.len().max(2) as f64 - 0.6, pixels: (50.0, size.0 - 8.0) };
    let steps = shown
        .iter()
        .enumerate()
        .step_by((shown.len() as f64 * 24.0 / size.0).ceil().max(1.0) as usize);
    let steps = steps.map(|(at, one)| (at as f64, one.member.birth.step.to_string())).collect();
    picture.shapes = vec![
        plot::rows(x, y),
        plot::columns(x, y, steps),
        plot::frame(x, y, &format!("born in {unit}")),
    ];
    picture.add(label(
        "heading",
        (0.0, 13.0),
        &"Fitness of each ancestor, back through the fitter parent",
    ));
    let (mut edges, mut nodes) = (Vec::new(), Vec::new());
    let node = |member: &Member, at: f64, class: &str, radius: f64, made_by: &str| {
        let tip = format!(
            "{made_by}, {unit} {}: {}, fitness {}",
            member.birth.step,
            problem.amount(member.objective.into()),
            figure(member.fitness)
        );
        let circle = tag("circle", &format!("{class} pressable"))
            .at("cx", x.pixel(at))
            .at("cy", y.pixel(member.fitness));
        circle.at("r", radius).with("data-birth", &member.birth).titled(&tip)
    };
    for (position, Ancestor { made_by, member, parents }) in shown.iter().copied().enumerate() {
        let (at, to) = (position as f64, (x.pixel(position as f64), y.pixel(member.fitness)));
        let (class, letter) = match parents.len() {
            2 => (picture.key("line line-0", "X: crossover"), "X"),
            1 => (picture.key("line line-1", "m: mutation"), "m"),
            _ => ("", ""),
        };
        for (which, parent) in parents.iter().enumerate() {
            let back = at - if which == 0 { 1.0 } else { 0.55 };
            let from = (x.pixel(back), y.pixel(parent.fitness));
            edges.push(path(
                if which == 0 { class } else { "axis" },
                &format_args!("M{:.0} {:.0}L{:.0} {:.0}", from.0, from.1, to.0, to.1),
            ));
            match which {
                0 => edges.push(label(
                    "note strong halo",
                    ((from.0 + to.0) / 2.0, (from.1 + to.1) / 2.0 - 5.0),
                    &letter,
                )),
                _ => nodes.push(node(
                    parent,
                    back,
                    picture.key("dot copy", "the other parent"),
                    4.5,
                    "The other parent",
                )),
            }
        }
        let class = match parents.first().is_some_and(|parent| member.fitness > parent.fitness) {
            true => picture.key("dot best", "fitter than its parents"),
            false => picture.key("dot", "not fitter than its parents"),
        };
        nodes.push(node(member, at, class, 7.0, made_by));
    }
    picture.shapes.extend([tag("g", "").holding(edges), tag("g", "").holding(nodes)]);
    picture
}

/// The two children's rows, in which a bin that the other lacks counts as built.
fn differing(children: [&Alternative; 2], subject: Subject) -> [Row; 2] {
    let keys = children.map(|child| {
        BTreeSet::from_iter(
            child.row.groups.iter().map(|bin| Group::key(&bin.items, subject.instance)),
        )
    });
    [0, 1].map(|own| {
        let mut row = children[own].row.clone();
        for bin in row
            .groups
            .iter_mut()
            .filter(|bin| !keys[1 - own].contains(&Group::key(&bin.items, subject.instance)))
        {
            bin.origin = Origin::Built;
        }
        let figures = children[own].member.map(|one| {
            format!(
                ": {}, fitness {}",
                subject.instance.problem().amount(one.objective.into()),
                figure(one.fitness)
            )
        });
        row.title = format!(
            "{}{}{}",
            ["This child, by ", "What if "][own],
            row.title,
            figures.unwrap_or_default()
        );
        row
    })
}

/// How the run's own child and another compare; with `repeats`, how many more of each do.
pub fn outcome(children: [&Alternative; 2], repeats: &Repeats, subject: Subject) -> String {
    let [own, other] = children.map(|child| &child.row.title);
    let merit = |one: &Member| (std::cmp::Reverse(one.objective), one.fitness);
    if !repeats[0].is_empty() {
        let pairs = || repeats[0].iter().zip(&repeats[1]);
        let (won, lost) = (
            pairs().filter(|(a, b)| merit(b) > merit(a)).count(),
            pairs().filter(|(a, b)| merit(b) < merit(a)).count(),
        );
        let tries = repeats[0].len();
        return format!(
            "In {tries} tries with other random numbers, {other} made the better child {}, {own} {}, and {} were ties.",
            counted(won, "time"),
            counted(lost, "time"),
            tries - won - lost
        );
    }
    let rows = differing(children, subject);
    let different = counted(
        rows[1].groups.iter().filter(|bin| bin.origin == Origin::Built).count(),
        subject.instance.problem().group(),
    );
    let verdict = match children.map(|child| child.member) {
        [Some(own), Some(other)] if merit(&other) > merit(&own) => "a better child",
        [Some(own), Some(other)] if merit(&other) < merit(&own) => "a worse child",
        [_, Some(_)] => "an equally good child",
        _ if rows[1].groups.iter().any(|bin| matches!(bin.note, Some(Note::Excess(_)))) => {
            "a child with overfull bins"
        }
        _ => "a child that by luck overfills no bin",
    };
    format!(
        "From the same start and random numbers, {other} makes {verdict}, with {different} that {own} did not make. One child may be luck."
    )
}

/// The two children one above the other, or once there are `repeats` their two distributions.
pub fn what_if(
    children: [&Alternative; 2],
    repeats: &Repeats,
    subject: Subject,
    size: (f64, f64),
) -> Picture {
    let mut picture = Picture::new("What if", size);
    let (area, rows) = (picture.area(), differing(children, subject));
    let (bins, spread) =
        area.split_down(area.height * if repeats[0].is_empty() { 1.0 } else { 0.55 });
    let longest = rows.iter().map(|row| row.groups.len()).max().unwrap_or(0);
    let halves = bins.split_down(bins.height / 2.0);
    picture.key("item", "what both children have");
    let mut board = Board::new(subject);
    board.provenance.built = "what only this child has";
    for (row, band) in rows.iter().zip([halves.0, halves.1]) {
        board.row(&mut picture, band, (0, row), longest);
    }
    if !repeats[0].is_empty() {
        let drawn = distributions(&mut picture, spread, children, repeats);
        picture.add(drawn);
    }
    picture
}

fn distributions(
    picture: &mut Picture,
    area: Rect,
    children: [&Alternative; 2],
    repeats: &Repeats,
) -> Tag {
    let x = Axis::over(
        repeats.iter().flatten().map(|one| one.fitness),
        0.04,
        (area.x + 20.0, area.right() - 20.0),
    );
    let (bands, width) = (area.split_down(area.height - 34.0).0, 9.0);
    let counts = repeats.each_ref().map(|all| {
        let mut counts = vec![0u32; (area.right() / width) as usize + 1];
        all.iter().for_each(|one| counts[(x.pixel(one.fitness) / width) as usize] += 1);
        counts
    });
    let (most, halves) = (
        f64::from(counts.iter().flatten().copied().max().unwrap_or(1)),
        bands.split_down(bands.height / 2.0),
    );
    let y = Axis { low: 0.0, high: 1.0, pixels: (bands.bottom(), bands.y) };
    let mut drawn = tag("g", "").and(plot::columns(x, y, x.ticks(70.0, 0.0))).and(plot::frame(
        x,
        y,
        "fitness of the child",
    ));
    for (which, band) in [halves.0, halves.1].into_iter().enumerate() {
        let bars = counts[which].iter().enumerate().filter(|(_, count)| **count > 0).map(
            |(column, &count)| {
                let height = ((band.height - 16.0) * f64::from(count) / most).max(1.5);
                Rect {
                    x: column as f64 * width,
                    y: band.bottom() - height,
                    width: width - 1.0,
                    height,
                }
                .outline()
            },
        );
        let mean =
            repeats[which].iter().map(|one| one.fitness).sum::<f64>() / repeats[which].len() as f64;
        let class = picture.key(["tint-0", "tint-1"][which], &children[which].row.title);
        let title = clipped(
            band.width - 24.0,
            &format!(
                "{} children by {}: mean {mean:.4}",
                repeats[which].len(),
                children[which].row.title
            ),
        );
        drawn = drawn.and(path(class, &bars.collect::<String>())).and(label(
            "heading halo",
            (x.pixels.0 + 4.0, band.y + 13.0),
            &title,
        ));
    }
    drawn
}
