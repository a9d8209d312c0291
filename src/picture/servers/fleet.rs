//! Who runs where over time, for one resource: VM by VM on a few servers, or else as a heat map.

use super::plan::{Bands, rows};
use super::view::View;
use crate::base::Item;
use crate::picture::bin::piece;
use crate::picture::heat;
use crate::picture::nodes::STRANDED;
use crate::picture::sheet::{LETTER, Picture, Rect, fitting};
use crate::picture::stack::{self, Stacker};
use crate::picture::tag::{Tag, label, path, tag};
use crate::scene::words::flavour_named;
use crate::scene::{Group, Servers};

/// The least width and height of a VM on the heat map.
const LEAST_MARK: f64 = 7.0;
/// The least height of a node for it to be named.
const NAMED_NODE: f64 = 11.0;

pub fn draw(
    picture: &mut Picture,
    view: View,
    Bands { fleet, opened, .. }: Bands,
    resource: usize,
) {
    let View { servers, instance, window, .. } = view;
    let stacker = Stacker { instance, window, resource };
    let group =
        |server: usize| servers.drawn.iter().find(|(own, _)| *own == server).map(|one| &one.1);
    if servers.is_detailed && window.fleet == 0 && instance.count() as f64 * 13.0 <= fleet.height {
        to_come(picture, view, fleet);
    } else if servers.is_detailed {
        for server in (window.servers[0]..).take(rows(servers, &window) as usize) {
            let place = view.server(fleet, server);
            match group(server) {
                Some(group) => stacked(picture, servers, stacker, place, (server, group)),
                None => picture.add(place.split_down(6.0).1.shape("unused")),
            }
        }
    } else {
        heat_map(picture, view, fleet, resource);
    }
    if let Some(open) = servers.opened.and_then(|server| Some((server, group(server)?))) {
        stacked(picture, servers, stacker, opened.split_down(6.0).1, open);
    }
}

/// The names of the servers and their nodes, to the left of the first panel.
pub fn names(picture: &mut Picture, view: View, Bands { fleet, opened, .. }: Bands, is_wide: bool) {
    let (pitch, count, mut names) = (view.pitch(fleet), view.instance.shape.nodes, Vec::new());
    let mut name = |server: usize, whole: Rect, nodes: Vec<Rect>| {
        let names_nodes = is_wide && count == 2 && nodes[0].height >= NAMED_NODE;
        let right = fleet.x - if names_nodes { 46.0 } else { 10.0 };
        let texts = [format!("server {}", server + 1), (server + 1).to_string()];
        let y = (whole.middle().1 + 4.0).max(fleet.y + 9.0);
        names.push(label("note end strong", (right, y), &fitting(right + 6.0, &texts)));
        for (number, node) in nodes.into_iter().enumerate().filter(|_| names_nodes) {
            names.push(label(
                "note end small",
                (fleet.x - 10.0, node.middle().1 + 3.5),
                &format_args!("node {number}"),
            ));
        }
    };
    for server in view.shown().step_by((18.0 / pitch).ceil().max(1.0) as usize) {
        name(server, view.server(fleet, server), view.nodes(fleet, server));
    }
    if let Some(server) = view.servers.opened {
        name(server, opened, stack::nodes(opened.split_down(6.0).1, count));
    }
    picture.add(tag("g", "").holding(names));
}

/// Before any is placed: each VM's life, on a line of its own.
fn to_come(picture: &mut Picture, View { instance, window, .. }: View, fleet: Rect) {
    let pitch = (fleet.height / instance.count() as f64).min(60.0);
    let class = picture.key("item waiting", "VM still to place, from its start to its end");
    for vm in Item::all(instance.count()) {
        let [from, until] = [instance.vm(vm).start, instance.vm(vm).end]
            .map(|time| fleet.x + fleet.width * window.across(time));
        let life = Rect {
            x: from,
            y: fleet.y + vm.index() as f64 * pitch,
            width: until - from,
            height: pitch * 0.88,
        };
        let flavour = flavour_named(instance, instance.vm(vm).flavour());
        picture.add(piece(
            vm,
            life,
            class,
            &[format!("VM {vm}: {flavour}"), format!("VM {vm}"), format!("#{vm}")],
        ));
    }
}

fn stacked(
    picture: &mut Picture,
    servers: &Servers,
    stacker: Stacker,
    place: Rect,
    (server, group): (usize, &Group),
) {
    let Servers { placed, change, .. } = servers;
    let latest =
        placed.as_ref().filter(|(_, on, _)| on.server() == Some(server)).map(|(vm, ..)| *vm);
    let plain = match (change.has(server), change.is_latest) {
        (false, _) => picture.key("item", "VM, from its start to its end"),
        (_, true) => picture.key("item active", "on a server that is new"),
        _ => picture.key("item earlier", "new at the last improvement"),
    };
    latest.inspect(|_| _ = picture.key("item active", "the VM just placed"));
    let tone = |vm: Item| if Some(vm) == latest { "item active" } else { plain }.to_owned();
    let group = Group { added: Vec::from_iter(latest), ..group.clone() };
    let mut drawn = stacker.server(picture, place, &group, &tone).with("data-bin", &server);
    let mut obstacles = Vec::new();
    if let Some((vm, _, refusals)) = placed {
        for refusal in
            refusals.iter().filter(|one| one.node / 2 == server && one.resource == stacker.resource)
        {
            stacker.clear_line(&mut drawn, place, refusal);
            obstacles.push(stacker.obstacle(picture, place, *vm, refusal));
        }
    }
    picture.add(drawn);
    picture.shapes.extend(obstacles);
}

fn heat_map(picture: &mut Picture, view: View, fleet: Rect, resource: usize) {
    let (servers, own, pitch) = (view.servers, view.servers.window, view.pitch(fleet));
    let [from, until] = own.times.map(|time| view.x(fleet, time) - fleet.x);
    let [top, bottom] = own.servers.map(|server| view.server(fleet, server).y - fleet.y);
    let image = Rect { x: from, y: top, width: until - from, height: bottom - top }
        .tag("image", "cells")
        .with("preserveAspectRatio", &"none")
        .with("href", &heat::image(&servers.heat[resource], (fleet.width, fleet.height)));
    if servers.heat[resource].stranded.iter().any(|&level| level > 0) {
        picture.key("stranded", STRANDED);
    }
    picture.shapes.extend([fleet.shape("ground"), fleet.tag("svg", "").and(image)]);

    let row = |server: usize| Rect { height: pitch.max(2.0), ..view.server(fleet, server) };
    let parting = |server: usize| format!("M{} {:.0}H{}", fleet.x, row(server).y, fleet.right());
    let partings: String = view.shown().skip(1).take_while(|_| pitch >= 8.0).map(parting).collect();
    let mut marks = vec![path("parting", &partings)];
    let news = view.shown().filter(|&server| servers.change.has(server));
    let news: String =
        news.map(|server| Rect { x: fleet.x - 6.0, width: 5.0, ..row(server) }.outline()).collect();
    if !news.is_empty() {
        marks.push(path(picture.key("item active thin", "new at the last improvement"), &news));
    }
    marks.extend(latest(picture, view, fleet));
    let opened = servers.opened.filter(|server| view.shown().contains(server));
    marks.extend(opened.map(|server| row(server).shape("walls")));
    let nothing = [&"No server is in use yet"];
    marks.extend(
        view.shown()
            .is_empty()
            .then(|| label("note", fleet.middle(), &fitting(fleet.width, &nothing))),
    );
    picture.add(tag("g", "").holding(marks));
}

/// The VM just placed, at its nodes in its server's row. However short its life, it can be seen.
fn latest(picture: &mut Picture, view: View, fleet: Rect) -> Option<Tag> {
    let &(vm, place, _) = view.servers.placed.as_ref()?;
    let server = place.server().filter(|server| view.shown().contains(server))?;
    let life =
        view.servers.latest_life.unwrap_or([view.instance.vm(vm).start, view.instance.vm(vm).end]);
    let [from, until] = life.map(|time| fleet.x + fleet.width * view.window.across(time));
    if until <= fleet.x || from >= fleet.right() {
        return None;
    }
    let (nodes, width) =
        (&view.nodes(fleet, server)[place.moved_to(0).nodes()], (until - from).max(LEAST_MARK));
    let middle = (nodes[0].y + nodes[nodes.len() - 1].bottom()) / 2.0;
    let life = Rect {
        x: from.min(fleet.right() - width),
        y: middle - LEAST_MARK / 2.0,
        width,
        height: LEAST_MARK,
    };
    let names = [format!("VM {vm} on server {}", server + 1), format!("VM {vm}")];
    let name = fitting(fleet.width, &names);
    let (half, under) = (name.len() as f64 * LETTER / 2.0, life.bottom() + 12.0);
    let x = life.middle().0.min(fleet.right() - half).max(fleet.x + half);
    let name = label(
        "note strong halo",
        (x, if under < fleet.bottom() { under } else { life.y - 4.0 }),
        &name,
    );
    let bar = life.shape(picture.key("item active", "the VM just placed"));
    Some(tag("g", "").with("data-item", &vm.0).and(bar).and(name))
}
