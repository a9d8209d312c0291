//! VMs by hand: each node's cores and memory over time, with the held VM drawn on top of them.

use std::fmt::Write;

use leptos::prelude::*;

use super::game::Game;
use super::handle::{self, place_name, put_button};
use packscope::base::Item;
use packscope::course::hand::{Hosting, Layout, Piece, Target};
use packscope::problem::Problem;
use packscope::scene::clock::Clock;
use packscope::scene::words::{RESOURCES, amount, flavour_named, time_told, vm_named};
use packscope::temporal::Instance;

pub const HINT: &str = "Choose a VM and then a node, or drag it there. It must fit for its whole life. \
    Keys: ← → choose, 1 to 9 a server and then 0 or 1 its node, N new server, U undo.";

/// The servers that are used, the figures beside them, and whether they meet the `bound`.
pub fn figures(hosting: &Hosting, bound: u64) -> (String, String, bool) {
    let used = hosting.packing().objective();
    (Problem::Temporal.amount(used), format!(" · bound {bound}"), used == bound)
}

/// Where a time lies in the whole trace, in percent.
pub fn across(instance: &Instance, time: u64) -> f64 {
    let [first, last] = instance.period;
    100.0 * (time.clamp(first, last) - first) as f64 / (last - first).max(1) as f64
}

pub fn bare_time(instance: &Instance, time: u64) -> String {
    Clock::of(instance).bare(instance.units.unscaled(time.into()))
}

/// The style of a bar that spans a VM's life.
pub fn life_span(instance: &Instance, vm: Item) -> String {
    let [from, until] =
        [instance.vm(vm).start, instance.vm(vm).end].map(|time| across(instance, time));
    format!("margin-left:{from:.1}%;width:{:.1}%", until - from)
}

/// "2 to 9"
pub fn life(instance: &Instance, vm: Item) -> String {
    format!(
        "{} to {}",
        bare_time(instance, instance.vm(vm).start),
        bare_time(instance, instance.vm(vm).end)
    )
}

pub fn stage(game: Game, first: Hosting) -> AnyView {
    let hosting = Memo::new(move |_| match game.layout.get() {
        Layout::Nodes(own) => own,
        _ => first.clone(),
    });
    let waiting = move || {
        let own = hosting.read();
        own.waiting().into_iter().map(|vm| card(game, &own.instance, vm)).collect_view()
    };
    let servers = move || {
        let own = hosting.read();
        let server = |server: usize| {
            let nodes = (0..own.instance.shape.nodes)
                .map(|at| node(game, hosting, 2 * server + at))
                .collect_view();
            view! { <div class="block-frame server"><b>{format!("Server {}", server + 1)}</b><div class="nodes">{nodes}</div></div> }
        };
        (0..own.extent()).map(server).collect_view()
    };
    view! {
        {handle::tray("Waiting VMs", game, waiting)}
        <div class="places blocks" role="group" aria-label="Servers">
            {servers}
            <div class="block-frame group unused" data-place=place_name(Target::New) on:click=move |_| game.put(Target::New)>
                {put_button(game, Target::New, "New server".to_owned())}
            </div>
        </div>
        <div class="gauge-keys" hidden=move || hosting.read().extent() == 0>
            <span><i class="in-use" />"in use, over time →"</span>
            <span><i class="tried" />"the chosen VM, if it went there"</span>
            <span><i class="over" />"over the node's limit"</span>
        </div>
    }
    .into_any()
}

/// A waiting VM, with its size and its life.
fn card(game: Game, instance: &Instance, vm: Item) -> AnyView {
    let split = if instance.flavour(vm).is_large { ", on both nodes" } else { "" };
    let face = view! {
        <span><b>{format!("VM {vm}")}</b>{split}</span>
        <span>{flavour_named(instance, instance.vm(vm).flavour())}</span>
        <span>{format!("from {}", life(instance, vm))}</span>
        <span class="lifeline"><span style=life_span(instance, vm) /></span>
    };
    handle::piece(game, Piece::waiting(vm), vm_named(instance, vm).to_string(), String::new(), face)
}

fn node(game: Game, hosting: Memo<Hosting>, node: usize) -> AnyView {
    let (own, target, server) = (hosting.get_untracked(), Target::Place(node), node / 2);
    let instance = &own.instance;
    let chip = |vm: Item| {
        let half = if instance.flavour(vm).is_large { "½ " } else { "" };
        let (piece, label) =
            (Piece { item: vm, from: Some(server) }, vm_named(instance, vm).to_string());
        handle::piece(game, piece, label, String::new(), format!("{half}VM {vm}"))
    };
    let name = match instance.shape.nodes {
        1 => format!("Server {}", server + 1),
        _ => format!("Server {}, node {}", server + 1, node % 2),
    };
    let gauges = instance
        .resources()
        .iter()
        .map(|&of| move || gauge(&hosting.read(), game.held.get(), node, of));
    view! {
        <div class="node-place" data-place=node on:click=move |_| game.put(target)>
            {gauges.collect_view()}
            <small class="period">{instance.period.map(|time| view! { <span>{bare_time(instance, time)}</span> })}</small>
            <div class="members">{own.on(node).into_iter().map(chip).collect_view()}</div>
            {put_button(game, target, name)}
        </div>
    }
    .into_any()
}

/// One resource of a node over time. The drawing is 100 across, and the node's limit is 100 above its floor.
fn gauge(hosting: &Hosting, held: Option<Piece>, node: usize, of: usize) -> AnyView {
    let (instance, limit) = (&*hosting.instance, hosting.instance.capacity()[of]);
    let held = held.map(|piece| piece.item);
    let others = held
        .and_then(|vm| hosting.moved(vm, None).ok())
        .map_or_else(|| hosting.clone(), |moved| moved.0);
    let mut times = Vec::from_iter(instance.vms.iter().flat_map(|vm| [vm.start, vm.end]));
    times.sort_unstable();
    times.dedup();
    let mut outlines: [String; 3] = Default::default();
    for span in times.windows(2) {
        let runs = |vm: &Item| (instance.vm(*vm).start..instance.vm(*vm).end).contains(&span[0]);
        let used = limit - others.free(node, span[0])[of];
        let wanted = used + held.filter(runs).map_or(0, |vm| instance.flavour(vm).share()[of]);
        let levels = [0, used, wanted.min(limit), wanted]
            .map(|level| 130.0 - 100.0 * level as f64 / limit as f64);
        let [left, right] = [span[0], span[1]].map(|time| across(instance, time));
        for (outline, band) in
            outlines.iter_mut().zip(levels.windows(2)).filter(|(_, band)| band[1] < band[0])
        {
            _ = write!(outline, "M{left:.2} {:.1}H{right:.2}V{:.1}H{left:.2}z", band[0], band[1]);
        }
    }
    let words = match held.map(|vm| instance.vm(vm).start) {
        Some(time) => format!(
            "{} free at {}",
            amount(instance, of, others.free(node, time)[of]),
            time_told(instance, time)
        ),
        None => format!("{}: up to {}", RESOURCES[of], amount(instance, of, limit)),
    };
    let [in_use, tried, over] = outlines;
    view! {
        <svg class="gauge" viewBox="0 0 100 130" preserveAspectRatio="none" aria-hidden="true">
            <path class="in-use" d=in_use /><path class="tried" d=tried /><path class="over" d=over />
            <path class="node-limit" d="M0 30H100V129H0z" />
        </svg>
        <small>{words}</small>
    }
    .into_any()
}
