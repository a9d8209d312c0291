//! A chart that the study's worker has laid out.

use leptos::prelude::*;

use super::table;
use crate::browser::attribute_at;
use crate::parts::figure::Figure;
use crate::state::StudyLink;
use packscope::study::display::Chart;
use packscope_workers::study::messages::Order;

pub fn view(study: StudyLink, chart: Memo<Chart>) -> AnyView {
    let figure = Figure::new(Signal::default(), move |_| Some(chart.read().picture.clone()));
    let (read_out, is_open) = (RwSignal::new(None), RwSignal::new(false));
    let press = move |event: web_sys::MouseEvent| {
        attribute_at(&event, "data-job")
            .and_then(|job| job.parse().ok())
            .inspect(|&job| study.order(Order::Visit(job)));
    };
    let (size, behind) = (
        Memo::new(move |_| chart.read().picture.size),
        Memo::new(move |_| chart.read().table.clone()),
    );
    view! {
        <figure class="plot" style=move || format!("width:{}px", size.get().0)>
            <figcaption><strong>{move || chart.read().picture.title.clone()}</strong>{figure.legend()}</figcaption>
            <div class="drawing" style=move || format!("height:{}px", size.get().1) node_ref=figure.node on:click=press
                on:pointermove=move |event| read_out.set(attribute_at(&event, "data-read-out")) on:pointerleave=move |_| read_out.set(None) />
            <small class="study-read-out">{read_out}</small>
            <details on:toggle=move |event: web_sys::Event| is_open.set(event_target::<web_sys::Element>(&event).has_attribute("open"))>
                <summary>"Table"</summary>
                {move || is_open.get().then(|| table::view("The chart as a table", behind, None))}
            </details>
        </figure>
    }
    .into_any()
}
