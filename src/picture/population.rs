//! A population as dots on an axis of fitness. Copies of one packing are hollow, so convergence
//! shows as a tall stack of rings.

use super::axis::{Axis, figure};
use super::sheet::{LETTER, Picture, Rect, Target};
use super::tag::{label, path, tag};
use crate::base::sorting;
use crate::evolution::{Birth, Member};
use crate::problem::Problem;
use crate::scene::Population;
use crate::scene::history::History;

const MOST_DOTS: usize = 400;
const DOT: f64 = 11.0;
const MARGIN: f64 = 0.03;

/// The least and the most fitness that the run has had, which keeps the axis still.
fn range(history: &History) -> Vec<f64> {
    let Some(chart) = history.charts.iter().position(|chart| chart.curve.is_fitness()) else {
        return Vec::new();
    };
    let columns = history.first_column(chart)..history.first_column(chart + 1);
    history.rows().flat_map(|row| row[columns.clone()].iter().copied()).collect()
}

/// Of the group at position `group`. `chosen` is the individual that the keyboard or the inspector has.
pub fn draw(
    population: &Population,
    group: usize,
    history: &History,
    problem: Problem,
    chosen: Option<Birth>,
    size: (f64, f64),
) -> Picture {
    let ((title, members), mut picture) =
        (&population.groups[group], Picture::new("Population", size));
    let stride = members.len().div_ceil(MOST_DOTS).max(1);
    let shown: Vec<(usize, &Member)> = members.iter().enumerate().step_by(stride).collect();
    let fitness = shown.iter().map(|(_, member)| member.fitness).chain(range(history));
    let (x, floor) =
        (Axis::over(fitness, MARGIN, (DOT, (size.0 - DOT).max(DOT + 1.0))), size.1 - 38.0);
    let margin = (x.pixels.1 - x.pixels.0) * MARGIN / (1.0 + 2.0 * MARGIN);
    let column = |member: &Member| (x.pixel(member.fitness) / DOT).round() as usize;
    let mut heights = vec![0; (size.0 / DOT) as usize + 3];
    shown.iter().for_each(|(_, member)| heights[column(member)] += 1);
    let pitch = ((floor - 16.0) / f64::from(heights.iter().copied().max().unwrap_or(1))).min(DOT);
    heights.fill(0);
    let (mut dots, mut above) = (Vec::new(), Vec::new());
    for &(rank, member) in &shown {
        let class = match group == 0 && population.copies[rank] {
            _ if member.birth == population.best => picture.key("dot best", "the best so far"),
            true => picture.key("dot copy", "copy of another"),
            false => picture.key("dot", "a packing"),
        };
        let (at, height) = (column(member), &mut heights[column(member)]);
        let (across, down) = (at as f64 * DOT, floor - DOT / 2.0 - f64::from(*height) * pitch);
        let circle = |class: &str, radius: f64| {
            tag("circle", class).at("cx", across).at("cy", down).at("r", radius)
        };
        let tip = format!(
            "{title}, number {}: {}, fitness {:.4}",
            rank + 1,
            problem.amount(member.objective.into()),
            member.fitness
        );
        let dot = circle(&format!("{class} pressable"), DOT / 2.0 - 1.0)
            .with("data-birth", &member.birth);
        let place = Rect { x: across, y: down, ..Rect::default() }.grown(DOT / 2.0);
        picture.targets.push(Target { place, bin: None, tip });
        if member.birth == population.best { &mut above } else { &mut dots }.push(dot);
        above.extend((chosen == Some(member.birth)).then(|| circle("current", DOT / 2.0 + 2.0)));
        *height += 1;
    }
    // Under the dots, the objective of each crowd.
    let mut objectives: Vec<u32> = shown.iter().map(|(_, member)| member.objective).collect();
    sorting::in_order(&mut objectives);
    let (mut names, mut free) = (Vec::new(), size.0);
    for equals in objectives.chunk_by(|a, b| a == b) {
        let own = shown.iter().filter(|(_, member)| member.objective == equals[0]);
        let text = problem.amount(equals[0].into());
        let (middle, half) = (
            own.map(|(_, member)| x.pixel(member.fitness)).sum::<f64>() / equals.len() as f64,
            text.len() as f64 * LETTER / 2.0,
        );
        let middle = middle.min(size.0 - half).max(half);
        if middle + half <= free {
            names.push(label("note strong", (middle, floor + 15.0), &text));
            free = middle - half - 6.0;
        }
    }
    picture.shapes = vec![
        path("axis", &format_args!("M0 {floor}H{}", size.0)),
        tag("g", "").holding(dots),
        tag("g", "").holding(above),
        tag("g", "").holding(names),
        label("note start small", (0.0, size.1 - 5.0), &figure(x.value(x.pixels.0 + margin))),
        label("note", (size.0 / 2.0, size.1 - 5.0), &"fitness →"),
        label("note end small", (size.0, size.1 - 5.0), &figure(x.value(x.pixels.1 - margin))),
    ];
    picture
}
