//! Pointing at a time: the VMs' lives as bars, under a line that can be moved.

use std::sync::Arc;

use leptos::prelude::*;

use super::answers::change;
use crate::state::App;
use crate::views::hand::servers::{across, life, life_span};
use packscope::base::{Decimal, Item};
use packscope::scene::words::{flavour_named, time_told};
use packscope::temporal::Instance;

pub fn view(app: App, instance: Arc<Instance>) -> AnyView {
    // Between two of these times, the same VMs run.
    let mut times = Vec::from_iter(instance.vms.iter().flat_map(|vm| [vm.start, vm.end]));
    times.sort_unstable();
    times.dedup();
    let (last, given) = (times.len() - 1, app.select(|place| place.answer().moment));
    let (times, own) = (StoredValue::new(times), StoredValue::new(instance.clone()));
    let chosen =
        Memo::new(move |_| own.read_value().units.time.down(Decimal::parse(&given.get()).ok()?));
    let choose = move |position: usize| {
        let text = own.read_value().units.time.show(times.read_value()[position.min(last)]);
        change(app, |answer| answer.moment = text);
    };
    let point = move |event: web_sys::MouseEvent| {
        let track = event_target::<web_sys::Element>(&event);
        let percent = 100.0 * f64::from(event.offset_x()) / f64::from(track.client_width().max(1));
        let passed =
            times.read_value().partition_point(|&time| across(&own.read_value(), time) <= percent);
        choose(passed.saturating_sub(1));
    };
    let position = move || {
        chosen.get().map_or(0, |now| {
            times.read_value().partition_point(|&time| time <= now).saturating_sub(1)
        })
    };
    let words = move || {
        chosen.get().map_or("none yet".to_owned(), |time| time_told(&own.read_value(), time))
    };
    let row = |vm: Item| {
        let span = instance.vm(vm).start..instance.vm(vm).end;
        let runs = Memo::new(move |_| chosen.get().is_some_and(|time| span.contains(&time)));
        view! {
            <span class:runs=runs>{format!("VM {vm}: {}", flavour_named(&instance, instance.vm(vm).flavour()))}</span>
            <span class="lifeline" class:runs=runs on:click=point><span style=life_span(&instance, vm)>{life(&instance, vm)}</span></span>
        }
    };
    let cursor =
        move || chosen.get().map(|time| format!("--now:{:.1}%", across(&own.read_value(), time)));
    view! {
        <div class="lives" data-stage="" style=cursor>{instance.arrivals().into_iter().map(row).collect_view()}</div>
        <label class="row pointing">
            <b>"Time"</b>
            <input type="range" min="0" max=last prop:value=move || position() as f64 aria-valuetext=words
                on:input=move |event| choose(event_target_value(&event).parse().unwrap_or(0)) />
            <span aria-hidden="true">{words}</span>
        </label>
        <small>"Press the chart or move the slider. A VM runs from its start until just before its end."</small>
    }
    .into_any()
}
