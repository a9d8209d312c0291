//! Individuals against genes. A gene that many share is a tall column.

use crate::picture::sheet::{LETTER, Picture, Rect, clipped, fitting};
use crate::picture::tag::{label, path, tag};
use crate::problem::Instance;
use crate::scene::lab::{Gene, Matrix};

/// The most sizes written above a column, and the height of each.
const MOST_PARTS: usize = 4;
const LINE: f64 = 11.0;
const LEFT: f64 = 58.0;

/// The class of a gene's marks, which it adds to the legend.
pub fn tone(picture: &mut Picture, gene: &Gene, instance: &Instance) -> &'static str {
    match (gene.is_full, instance) {
        (true, _) => picture.key("tint-2", "✓ a full bin"),
        (_, Instance::Classic(_)) => picture.key("tint-1", "a bin with free room"),
        _ => picture.key("tint-0", &format!("a {}", instance.problem().group())),
    }
}

pub fn draw(matrix: &Matrix, instance: &Instance, size: (f64, f64)) -> Picture {
    let (mut picture, noun) = (Picture::new("Population", size), instance.problem().group());
    let parts = Vec::from_iter(matrix.columns.iter().map(|column| column.gene.parts(instance)));
    let letters = parts.iter().flatten().map(String::len).max().unwrap_or(0).clamp(3, 7);
    let lines = parts.iter().map(Vec::len).max().unwrap_or(0).min(MOST_PARTS);
    let (head, rest) = picture.area().split_down(18.0);
    let (top, rest) = rest.split_down(lines as f64 * LINE + 4.0);
    let (body, foot) = rest.split_down(rest.height - 15.0);
    let body = body.split_across(LEFT, 0.0).1;
    let count = ((body.width / (letters as f64 * 5.8 + 10.0)) as usize)
        .clamp(1, matrix.columns.len().max(1));
    // Where there is room for only a few, they are still spread over common and rare genes.
    let skip = if matrix.stride > 1 { matrix.columns.len() / count } else { 1 }.max(1);
    let (width, height) = ((body.width / count as f64).min(60.0), body.height / matrix.rows as f64);

    let some = if matrix.stride * skip > 1 {
        format!(" (one in {} is drawn)", matrix.stride * skip)
    } else {
        String::new()
    };
    let headings = [
        format!(
            "A row for each of the {} packings, and a column for each of their most common {noun}s{some}",
            matrix.size
        ),
        format!("Rows are packings, and columns are common {noun}s{some}"),
    ];
    let heading = Some(fitting(head.width, &headings))
        .filter(|text| !text.is_empty())
        .unwrap_or(&headings[1]);
    picture.add(label("heading", (head.x, head.y + 12.0), &clipped(head.width, heading)));
    for (position, (number, column)) in
        matrix.columns.iter().enumerate().step_by(skip).take(count).enumerate()
    {
        let place = Rect { x: body.x + position as f64 * width + 1.5, width: width - 3.0, ..body };
        let (mut outline, mut row) = (String::new(), 0);
        for run in column.rows.chunk_by(|one, next| one == next) {
            if run[0] {
                Rect {
                    y: body.y + row as f64 * height,
                    height: run.len() as f64 * height,
                    ..place
                }
                .trace(&mut outline);
            }
            row += run.len();
        }
        let own = &parts[number];
        let texts = (0..own.len().min(lines)).map(|line| {
            let text = if line + 1 == lines && own.len() > lines || own[line].len() > letters {
                "…"
            } else {
                &own[line]
            };
            label("note small", (place.middle().0, top.y + (line + 1) as f64 * LINE), &text)
        });
        let share = format!("{:.0}", 100.0 * column.holders as f64 / matrix.size as f64);
        let class = tone(&mut picture, &column.gene, instance);
        let drawn = tag("g", "pressable")
            .with("data-gene", &number)
            .titled(&format_args!(
                "{}: in {} of {} packings",
                column.gene.named(instance),
                column.holders,
                matrix.size
            ))
            .and(place.shape("ground"))
            .and(path(class, &outline))
            .holding(texts)
            .and(label("note small strong", (place.middle().0, foot.bottom() - 2.0), &share));
        picture.add(drawn);
    }
    let level = |row: usize| body.y + (row as f64 + 0.5) * height;
    let fittest = Rect {
        y: level(matrix.fittest) - (height / 2.0).max(1.5),
        height: height.max(3.0),
        width: count as f64 * width,
        ..body
    };
    let class = picture.key("walls", "the fittest packing");
    picture.add(fittest.shape(class));
    let mut taken: Vec<f64> = Vec::new();
    let names = matrix.names.iter().map(|(row, name)| (*row, "note end small", name.as_str()));
    for (row, class, name) in
        [(matrix.fittest, "note end strong", "fittest")].into_iter().chain(names)
    {
        let y = (level(row) + 4.0).min(body.bottom());
        if taken.iter().all(|other| (other - y).abs() >= 12.0)
            && name.len() as f64 * LETTER < LEFT + 12.0
        {
            picture.add(label(class, (body.x - 3.0, y), &name));
            taken.push(y);
        }
    }
    picture.add(label("note end small strong", (body.x - 3.0, foot.bottom() - 2.0), &"% with it"));
    picture
}
