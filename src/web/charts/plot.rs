use std::fmt::Write;

use leptos::ev::PointerEvent;
use leptos::prelude::*;
use wasm_bindgen::JsCast;

use crate::run::history::Mark;
use crate::web::browser::{pointer_at, size_of};
use crate::web::drawing::{Tag, draw_in, drawn, label, path, tag};
use crate::web::geometry::axis::{Axis, figure};

/// The margins around a chart's lines: left, top, right and bottom.
const MARGINS: [f64; 4] = [46.0, 10.0, 14.0, 34.0];
/// How many line styles `style/charts.css` has.
const STYLES: usize = 6;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plot {
    /// Also the label of the vertical axis.
    pub title: String,
    pub across: String,
    /// The horizontal axis runs from 0 to here.
    pub end: f64,
    pub lines: Vec<Line>,
    pub marks: Vec<(f64, Mark)>,
    pub cursor: f64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Line {
    pub name: String,
    pub is_bound: bool,
    /// In order from left to right. Not-a-number leaves a gap.
    pub points: Vec<(f64, f64)>,
}

impl Line {
    fn class(&self, index: usize) -> String {
        if self.is_bound {
            "line bound".to_owned()
        } else {
            format!("line line-{}", index % STYLES)
        }
    }

    pub fn value_at(&self, across: f64) -> f64 {
        let after = self.points.partition_point(|point| point.0 <= across);
        self.points.get(after.saturating_sub(1)).map_or(f64::NAN, |point| point.1)
    }

    /// An SVG path with at most one point a pixel. Whole pixels are also much quicker to write.
    fn path(&self, x: &Axis, y: &Axis) -> String {
        let (mut path, mut last) = (String::new(), None);
        for (index, &(across, up)) in self.points.iter().enumerate() {
            let (left, top) = (x.pixel(across).round() as i32, y.pixel(up).round() as i32);
            if !up.is_finite() {
                last = None;
            } else if last.is_none() {
                write!(path, "M{left} {top}h0").ok();
                last = Some(left);
            } else if last != Some(left) || index + 1 == self.points.len() {
                write!(path, "L{left} {top}").ok();
                last = Some(left);
            }
        }
        path
    }
}

/// The grid, the tick labels and the label below.
fn axes(x: Axis, y: Axis, across: &str) -> Tag {
    let ((left, right), (bottom, top)) = (x.pixels, y.pixels);
    let rows = y.ticks(26.0, 0.0).into_iter().flat_map(|(value, text)| {
        let at = y.pixel(value).round();
        [
            path("grid", &format!("M{left} {at}H{right}")),
            label("tick end", (left - 6.0, at + 4.0), &text),
        ]
    });
    let column = |(value, text): (f64, String)| {
        label("tick middle", (x.pixel(value).round(), bottom + 15.0), &text)
    };
    tag("g", "")
        .and(tag("g", "").holding(rows))
        .and(tag("g", "").holding(x.ticks(64.0, 1.0).into_iter().map(column)))
        .and(path("axis", &format_args!("M{left} {top}V{bottom}H{right}")))
        .and(label("tick middle", ((left + right) / 2.0, bottom + 30.0), &across))
}

/// A line chart. Pressing or dragging on it calls `scrub` with the value across.
pub fn plot(data: Memo<Plot>, scrub: impl Fn(f64) + Copy + Send + 'static) -> impl IntoView {
    let frame = NodeRef::new();
    let size = size_of(frame);
    let scales = Memo::new(move |_| {
        let ((width, height), [left, top, right, bottom]) = (size.get(), MARGINS);
        data.with(|data| {
            let values = data.lines.iter().flat_map(|line| &line.points).map(|point| point.1);
            let x =
                Axis { low: 0.0, high: data.end, pixels: (left, (width - right).max(left + 1.0)) };
            (x, Axis::over(values, 0.06, ((height - bottom).max(top + 1.0), top)))
        })
    });
    let pointed = RwSignal::new(None::<f64>);
    let point = move |event: PointerEvent| {
        let value = scales.get_untracked().0.value(pointer_at(&event).0).round();
        let is_new = pointed.get_untracked() != Some(value) || event.type_() == "pointerdown";
        pointed.set(Some(value));
        if event.buttons() == 1 && is_new {
            scrub(value);
        }
    };
    let press = move |event: PointerEvent| {
        if let Some(target) = event.current_target() {
            target
                .unchecked_into::<web_sys::Element>()
                .set_pointer_capture(event.pointer_id())
                .ok();
        }
        point(event);
    };
    let caption = drawn(move || caption(&data.read(), pointed.get()));
    draw_in(frame, move || vec![chart(&data.read(), scales.get(), pointed.get())]);
    view! {
        <figure class="plot">
            <figcaption node_ref=caption />
            <div class="plot-area" node_ref=frame on:pointerdown=press on:pointermove=point
                on:pointerleave=move |_| pointed.set(None) />
        </figure>
    }
}

fn chart(data: &Plot, (x, y): (Axis, Axis), pointed: Option<f64>) -> Tag {
    let line = |(index, line): (usize, &Line)| path(&line.class(index), &line.path(&x, &y));
    let upright = |at: f64| format!("M{} {}V{}", x.pixel(at).round(), y.pixels.1, y.pixels.0);
    let name = format!("{} by {}", data.title, data.across);
    tag("svg", "")
        .with("role", &"img")
        .with("data-export", &name)
        .with("aria-label", &name)
        .and(axes(x, y, &data.across))
        .and(marks(data, x, y))
        .and(tag("g", "").holding(data.lines.iter().enumerate().rev().map(line)))
        .and(path("pointed", &pointed.map(upright).unwrap_or_default()))
        .and(path("cursor", &upright(data.cursor)))
}

/// The title, and the legend with the values at the pointer or else at the cursor.
fn caption(data: &Plot, pointed: Option<f64>) -> Vec<Tag> {
    let entry = |(index, line): (usize, &Line)| {
        let value = figure(line.value_at(pointed.unwrap_or(data.cursor)));
        legend(&line.class(index), "M1 4H17", &line.name)
            .saying(&" ")
            .and(tag("b", "").saying(&value))
    };
    let names =
        [(Mark::Fitter, "▴ fitter"), (Mark::Fewer, "◆ better"), (Mark::Migration, "┊ migration")];
    let used = names.iter().filter(|(kind, _)| data.marks.iter().any(|(_, mark)| mark == kind));
    let mut parts = vec![tag("strong", "").saying(&data.title)];
    parts.extend(pointed.map(|at| tag("span", "quiet").saying(&format_args!("at {at}"))));
    parts.extend(data.lines.iter().enumerate().map(entry));
    parts.extend(used.map(|(_, name)| tag("span", "legend quiet").saying(name)));
    parts
}

/// One entry of a legend: a sample of a line or a box, and its name.
pub fn legend(class: &str, outline: &str, name: &str) -> Tag {
    let sample = tag("svg", "").with("aria-hidden", &true).at("width", 18.0).at("height", 8.0);
    tag("span", "legend").and(sample.and(path(class, &outline))).saying(&name)
}

fn marks(data: &Plot, x: Axis, y: Axis) -> Tag {
    let (bottom, top) = (y.pixels.0 as i32, y.pixels.1 as i32);
    let all = |class: &str, kind: Mark, shape: &str| {
        let of_kind = data.marks.iter().filter(|(_, mark)| *mark == kind);
        let shapes =
            of_kind.map(|(at, _)| format!("M{} {bottom}{shape}", x.pixel(*at).round() as i32));
        path(class, &shapes.collect::<String>())
    };
    tag("g", "")
        .and(all("mark-migration", Mark::Migration, &format!("V{top}")))
        .and(all("mark-fitter", Mark::Fitter, "h-3l3-6l3 6z"))
        .and(all("mark-fewer", Mark::Fewer, "l-5-6l5-6l5 6z"))
}
