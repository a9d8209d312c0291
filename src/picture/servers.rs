//! Servers over time, for one resource: what all VMs ask for, and under it who runs where.

use std::fmt::Write;

use super::axis::Axis;
use super::bin::piece;
use super::heat;
use super::sheet::{LETTER, Picture, Rect, fitting};
use super::stack::{Stacker, nodes};
use super::tag::{Tag, label, path, tag};
use crate::base::Item;
use crate::scene::heat::COLUMNS;
use crate::scene::window::Window;
use crate::scene::words::{RESOURCES, amount, counted, flavour_named};
use crate::scene::{Group, Servers};
use crate::temporal::{Instance, Place};

/// The least width and height of a VM on the heat map.
const LEAST_MARK: f64 = 7.0;
/// The least height of a server on the heat map for its two nodes to be named.
const NAMED_NODES: f64 = 26.0;

/// The bands of the picture, which share one time axis.
#[derive(Clone, Copy)]
pub struct Plan {
    demand: Rect,
    fleet: Rect,
    opened: Rect,
}

impl Plan {
    pub fn new((width, height): (f64, f64), servers: &Servers) -> Self {
        let left = if width < 560.0 { 50.0 } else { 116.0 };
        let area = Rect {
            x: left,
            y: 20.0,
            width: (width - left - 10.0).max(1.0),
            height: (height - 40.0).max(1.0),
        };
        let (demand, rest) = area.split_down(area.height * 0.17);
        let rest = rest.split_down(8.0).1;
        let (fleet, opened) =
            rest.split_down(rest.height * if servers.opened.is_some() { 0.5 } else { 1.0 });
        Self { demand, fleet, opened }
    }

    /// A point as shares of the fleet's length and height.
    pub fn shares(self, (x, y): (f64, f64)) -> [f64; 2] {
        [(x - self.fleet.x) / self.fleet.width, (y - self.fleet.y) / self.fleet.height]
    }
}

/// The servers that the fleet's height is shared among. Room is kept for those the bound foretells.
pub fn rows(servers: &Servers, window: &Window) -> f64 {
    let is_whole = servers.is_detailed && window.height() == window.fleet as f64;
    if is_whole {
        window.height().max(servers.bound.0.min(5) as f64)
    } else {
        window.height().max(1.0)
    }
}

/// `window` is what is on screen. While the user pans, that is ahead of the frame's own.
pub(super) fn draw(
    picture: &mut Picture,
    servers: &Servers,
    instance: &Instance,
    window: Window,
    resource: usize,
) {
    let drawing = Drawing {
        servers,
        stacker: Stacker { instance, window, resource },
        plan: Plan::new(picture.size, servers),
    };
    drawing.demand(picture);
    // The lines of moments lie behind single VMs, whose labels they would cross.
    let behind = picture.shapes.len();
    let (Plan { fleet, opened, .. }, rows) = (drawing.plan, rows(servers, &window));
    let pitch = fleet.height / rows;
    let place = |row: f64| Rect {
        y: fleet.y + row * pitch,
        height: pitch - (pitch * 0.06).min(6.0),
        ..fleet
    };
    if servers.is_detailed && window.fleet == 0 && instance.count() as f64 * 13.0 <= fleet.height {
        drawing.waiting(picture);
    } else if servers.is_detailed {
        for (row, server) in (window.servers[0]..).take(rows as usize).enumerate() {
            match servers.drawn.iter().find(|(own, _)| *own == server) {
                Some((_, group)) => drawing.server(picture, place(row as f64), server, group),
                None => picture.add(place(row as f64).split_down(6.0).1.shape("unused")),
            }
        }
    } else {
        drawing.heat(picture, pitch);
    }
    if let Some((server, group)) =
        servers.drawn.iter().find(|(own, _)| Some(*own) == servers.opened)
    {
        drawing.server(picture, opened.split_down(6.0).1, *server, group);
    }
    let times = drawing.times(picture);
    picture.shapes.insert(if servers.is_detailed { behind } else { picture.shapes.len() }, times);
}

struct Drawing<'a> {
    servers: &'a Servers,
    stacker: Stacker<'a>,
    plan: Plan,
}

impl Drawing<'_> {
    fn x(&self, time: f64) -> f64 {
        self.plan.fleet.x + self.plan.fleet.width * self.stacker.window.share_of(time)
    }

    fn demand(&self, picture: &mut Picture) {
        let (band, bound, heat) =
            (self.plan.demand, self.servers.bound.0, &self.servers.heat[self.stacker.resource]);
        let x = |column: usize| {
            self.x(self.servers.window.time_at(column as f64 / COLUMNS as f64))
                .clamp(band.x, band.right()) as i32
        };
        let y = |servers: f64| (band.bottom() - band.height * servers / bound as f64).round();
        let mut area = |class: &'static str, words: &str, levels: &[f32]| {
            let (mut outline, mut column) = (format!("M{} {}", x(0), y(0.0)), 0);
            for level in levels.chunk_by(|a, b| a == b) {
                column += level.len();
                _ = write!(outline, "V{}H{}", y(level[0].into()) as i32, x(column));
            }
            let class = picture.key(class, words);
            picture.add(path(class, &format_args!("{outline}V{}Z", y(0.0))));
        };
        let words = format!("{} that the VMs need together", RESOURCES[self.stacker.resource]);
        if heat.met == heat.demand {
            area("demand", &words, &heat.demand);
        } else {
            area("unmet", "demand not placed yet", &heat.demand);
            if heat.met.iter().any(|&level| level > 0.0) {
                area("demand", "demand placed", &heat.met);
            }
        }
        let levels = (0..=bound).filter(|&level| bound <= 4 || level == 0 || level == bound);
        let grid: String = levels
            .map(|level| format!("M{} {}H{}", band.x, y(level as f64), band.right()))
            .collect();
        let top = [counted(bound, "server"), bound.to_string()];
        picture.shapes.extend([
            path("axis", &grid),
            label("note end", (band.x - 5.0, band.y + 4.0), &fitting(band.x - 6.0, &top)),
        ]);
        picture.add(label(
            "note end strong",
            (band.x - 5.0, band.bottom()),
            &fitting(band.x, &["total demand", "demand"]),
        ));
    }

    /// Before any is placed: each VM's life, on a line of its own.
    fn waiting(&self, picture: &mut Picture) {
        let (Stacker { instance, window, .. }, fleet) = (self.stacker, self.plan.fleet);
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

    fn server(&self, picture: &mut Picture, place: Rect, server: usize, group: &Group) {
        let (Servers { placed, change, .. }, Stacker { instance, resource, .. }) =
            (self.servers, self.stacker);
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
        let drawn = self.stacker.server(picture, place, &group, &tone).with("data-bin", &server);
        let (is_wide, capacity) =
            (place.x > 80.0, amount(instance, resource, instance.capacity()[resource]));
        let mut names = vec![match is_wide {
            true => label(
                "heading",
                (0.0, place.middle().1 + 8.0),
                &format_args!("server {}", server + 1),
            ),
            false => label("heading", (0.0, place.middle().1 + 8.0), &(server + 1)),
        }];
        for (number, node) in nodes(place).into_iter().enumerate() {
            let (x, y) = (node.x - 4.0, node.middle().1);
            let has_room = node.height >= 28.0 && is_wide;
            names.push(label(
                "note end small",
                (x, y + if has_room { -2.0 } else { 3.0 }),
                &format_args!("node {number}"),
            ));
            names.extend(has_room.then(|| label("note end small", (x, y + 10.0), &capacity)));
        }
        picture.shapes.extend([drawn, tag("g", "").holding(names)]);
        if let Some((vm, _, refusals)) = placed {
            for refusal in refusals.iter().filter(|refusal| refusal.node / 2 == server) {
                let obstacle = self.stacker.obstacle(picture, place, *vm, refusal);
                picture.add(obstacle);
            }
        }
    }

    fn heat(&self, picture: &mut Picture, pitch: f64) {
        let (fleet, own, window) = (self.plan.fleet, self.servers.window, self.stacker.window);
        let y = |server: usize| (server as f64 - window.servers[0] as f64) * pitch;
        let ([from, until], [top, bottom]) =
            (own.times.map(|time| self.x(time) - fleet.x), own.servers.map(y));
        let image = Rect { x: from, y: top, width: until - from, height: bottom - top }
            .tag("image", "cells")
            .with("preserveAspectRatio", &"none")
            .with(
                "href",
                &heat::image(
                    &self.servers.heat[self.stacker.resource],
                    (fleet.width, fleet.height),
                ),
            );
        let resource = RESOURCES[self.stacker.resource];
        picture.key("heat", &format!("{resource} in use: the stronger, the fuller"));
        picture.shapes.extend([fleet.shape("ground"), fleet.tag("svg", "").and(image)]);
        let ([first, end], mut marks) = (window.servers, Vec::new());
        let parting: String = (first + 1..end)
            .take_while(|_| pitch >= 8.0)
            .map(|server| format!("M{} {:.0}H{}", fleet.x, fleet.y + y(server), fleet.right()))
            .collect();
        marks.push(path("parting", &parting));
        let names_nodes = pitch >= NAMED_NODES && fleet.x > 80.0;
        let right = fleet.x - if names_nodes { 50.0 } else { 12.0 };
        for server in (first..end).step_by((20.0 / pitch).ceil().max(1.0) as usize) {
            let down = |share: f64| {
                let y = fleet.y + y(server) + pitch * share + 4.0;
                y.clamp(fleet.y + 9.0, fleet.bottom().max(fleet.y + 9.0))
            };
            let texts = [format!("server {}", server + 1), (server + 1).to_string()];
            marks.push(label("note end", (right, down(0.5)), &fitting(right, &texts)));
            for (name, share) in [("node 0", 0.25), ("node 1", 0.75)] {
                let at = (fleet.x - 12.0, down(share));
                marks.extend(names_nodes.then(|| label("note end small", at, &name)));
            }
        }
        let row = |server: usize| Rect { y: fleet.y + y(server), height: pitch.max(2.0), ..fleet };
        let news = (first..end).filter(|&server| self.servers.change.has(server));
        let news: String = news
            .map(|server| Rect { x: fleet.x - 9.0, width: 7.0, ..row(server) }.outline())
            .collect();
        if !news.is_empty() {
            marks.push(path(picture.key("item active thin", "new at the last improvement"), &news));
        }
        if let Some(&(vm, place, _)) = self.servers.placed.as_ref() {
            let server = place.server().filter(|server| (first..end).contains(server));
            marks.extend(server.and_then(|server| self.latest(picture, (vm, place), row(server))));
        }
        let opened = self.servers.opened.filter(|server| (first..end).contains(server));
        marks.extend(opened.map(|server| row(server).shape("walls")));
        marks.extend(
            (first == end).then(|| label("note", fleet.middle(), &"No server is in use yet")),
        );
        picture.add(tag("g", "").holding(marks));
    }

    /// The VM just placed, at its nodes in its server's row. However short its life, it can be seen.
    fn latest(&self, picture: &mut Picture, (vm, place): (Item, Place), row: Rect) -> Option<Tag> {
        let Stacker { instance, window, .. } = self.stacker;
        let [from, until] = [instance.vm(vm).start, instance.vm(vm).end]
            .map(|time| row.x + row.width * window.across(time));
        if until <= row.x || from >= row.right() {
            return None;
        }
        let width = (until - from).max(LEAST_MARK);
        let (server, nodes) = (place.server()?, place.nodes());
        let middle = row.y + row.height * (nodes.start + nodes.end - 4 * server) as f64 / 4.0;
        let (x, y) = (from.min(row.right() - width), middle - LEAST_MARK / 2.0);
        let life = Rect { x, y, width, height: LEAST_MARK };
        let name = format!("VM {vm} on server {}", server + 1);
        let half = name.len() as f64 * LETTER / 2.0;
        let under = y + LEAST_MARK + 12.0;
        let at = (
            life.middle().0.min(row.right() - half).max(row.x + half),
            if under < self.plan.fleet.bottom() { under } else { y - 4.0 },
        );
        let bar = life.shape(picture.key("item active", "the VM just placed"));
        Some(tag("g", "").with("data-item", &vm.0).and(bar).and(label(
            "note strong halo",
            at,
            &name,
        )))
    }

    /// The time axis, the moment that forces the bound, and the cursor.
    fn times(&self, picture: &mut Picture) -> Tag {
        let (window, (bound, moment), band) =
            (self.stacker.window, self.servers.bound, self.plan.demand);
        let ([low, high], foot) = (window.times, self.plan.opened.bottom());
        let gap = LETTER * window.written(high).len() as f64 + 24.0;
        let ticks =
            Axis { low, high, pixels: (band.x, band.right()) }.ticks(gap, window.unit).into_iter();
        let clear = ticks.filter(|(time, text)| {
            self.x(*time) + LETTER * text.len() as f64 / 2.0 <= picture.size.0
        });
        let mut tags: Vec<Tag> =
            clear.map(|(time, text)| label("note", (self.x(time), foot + 14.0), &text)).collect();
        tags.push(label("note start", (0.0, foot + 14.0), &"time →"));
        let upright = |time: f64| {
            (low..=high)
                .contains(&time)
                .then(|| format!("M{:.1} {}V{foot:.0}", self.x(time), band.y - 4.0))
        };
        if let Some(line) = upright(moment) {
            let (time, servers) = (window.written(moment), counted(bound, "server"));
            let texts = [
                format!("the VMs that run at time {time} need at least {servers}"),
                format!("time {time} needs {servers}"),
            ];
            let text = fitting(picture.size.0, &texts);
            let half = text.len() as f64 * LETTER / 2.0;
            let x = self.x(moment).min(picture.size.0 - half).max(half);
            tags.push(path(picture.key("bound", "the moment that forces the bound"), &line));
            tags.push(label("note strong", (x, 12.0), &text));
        }
        if let Some(line) =
            upright(window.cursor).filter(|_| (window.cursor - moment).abs() > window.unit / 2.0)
        {
            tags.push(path(picture.key("cursor", "time cursor"), &line));
        }
        tag("g", "").holding(tags)
    }
}
