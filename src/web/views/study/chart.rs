//! A chart that the laboratory has laid out.

use leptos::prelude::*;

use super::{Lab, table};
use crate::web::browser::attribute_at;
use crate::web::charts::legend;
use crate::web::drawing::{drawn, label, path, tag};
use crate::web::reader::study::messages::{Chart, Order, Shape};

pub fn view(lab: Lab, chart: Memo<Chart>, width: Memo<u32>) -> AnyView {
    let title = Signal::derive(move || chart.with(|chart| chart.title.clone()));
    let shape = |(index, shape): (usize, &Shape)| match shape {
        Shape::Path(class, outline, ..) => path(class, outline).with("data-shape", &index),
        Shape::Text(class, words, x, y) => label(class, (f64::from(*x), f64::from(*y)), words),
    };
    let shapes = drawn(move || chart.read().shapes.iter().enumerate().map(shape).collect());
    let caption = drawn(move || {
        let entry = |(class, name): &(String, String)| {
            legend(class, if class == "box" { "M1 1H17V7H1z" } else { "M1 4H17" }, name)
        };
        let chart = chart.read();
        [tag("strong", "").saying(&chart.title)]
            .into_iter()
            .chain(chart.legend.iter().map(entry))
            .collect()
    });
    let pointed = move |event: &web_sys::Event| {
        let index: usize = attribute_at(event, "data-shape")?.parse().ok()?;
        chart.with_untracked(|chart| match chart.shapes.get(index)? {
            Shape::Path(_, _, read_out, job) => Some((read_out.clone(), *job)),
            Shape::Text(..) => None,
        })
    };
    let (read_out, is_open) = (RwSignal::new(String::new()), RwSignal::new(false));
    let press = move |event: web_sys::MouseEvent| {
        if let Some((_, Some(job))) = pointed(&event) {
            lab.order(Order::Visit(job));
        }
    };
    let behind = Memo::new(move |_| chart.with(|chart| chart.table.clone()));
    view! {
        <figure class="plot" style=move || format!("width:{}px", width.get())>
            <figcaption node_ref=caption />
            <svg role="img" data-export=title aria-label=title width=width height=move || chart.with(|chart| chart.height)
                on:click=press on:pointermove=move |event| read_out.set(pointed(&event).unwrap_or_default().0)
                on:pointerleave=move |_| read_out.set(String::new()) node_ref=shapes />
            <small class="study-read-out">{read_out}</small>
            <details on:toggle=move |event: web_sys::Event| is_open.set(event_target::<web_sys::Element>(&event).has_attribute("open"))>
                <summary>"Table"</summary>
                {move || is_open.get().then(|| table::view("The chart as a table", behind, None))}
            </details>
        </figure>
    }
    .into_any()
}
