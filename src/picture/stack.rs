//! One server: on each of its nodes, the VMs stacked over time. A node's top is its capacity.

use super::nodes::STRANDED;
use std::cmp::Reverse;
use std::fmt::Write;

use super::sheet::{Picture, Rect, fitting};
use super::tag::{Tag, label, path, tag, tenths};
use crate::base::{Item, sorting};
use crate::scene::window::Window;
use crate::scene::words::{amount, counted, time_told, vm_named};
use crate::scene::{Group, Shape};
use crate::temporal::{Instance, Refusal, Stranding};

/// With more VMs than this on a node, those of one class are drawn as one band.
const MOST_SINGLE: usize = 40;
/// Such bands are drawn at the busiest instant of each stretch of this many pixels.
const COLUMN: f64 = 3.0;

#[derive(Clone, Copy)]
pub struct Stacker<'a> {
    pub instance: &'a Instance,
    pub window: Window,
    pub resource: usize,
}

/// From `left` to `right`, how much each band takes.
#[derive(Clone)]
struct Slice {
    left: f64,
    right: f64,
    amounts: Vec<i64>,
}

/// The places of a server's `count` nodes. The gap above each has room for a VM that sticks out.
pub fn nodes(server: Rect, count: usize) -> Vec<Rect> {
    let (pitch, gap) = (server.height / count as f64, (server.height * 0.07).min(12.0));
    let node =
        |number| Rect { y: server.y + number as f64 * pitch + gap, height: pitch - gap, ..server };
    (0..count).map(node).collect()
}

impl Stacker<'_> {
    fn x(self, node: Rect, time: u64) -> f64 {
        node.x + node.width * self.window.across(time)
    }

    /// `tone` gives each VM's class. The added ones lie on top.
    pub fn server(
        self,
        picture: &mut Picture,
        place: Rect,
        group: &Group,
        tone: &dyn Fn(Item) -> String,
    ) -> Tag {
        let Shape::Server(places) = &group.shape else { return tag("g", "") };
        let mut drawn = tag("g", "").with("data-name", &group.name);
        for (number, node) in nodes(place, self.instance.shape.nodes).into_iter().enumerate() {
            let on_node =
                group.items.iter().zip(places).filter(|(_, place)| place.nodes().contains(&number));
            let is_in_sight = |vm: &Item| {
                self.x(node, self.instance.vm(*vm).start) < self.x(node, self.instance.vm(*vm).end)
            };
            let mut vms: Vec<Item> = on_node.map(|(&vm, _)| vm).filter(is_in_sight).collect();
            // Large VMs lie at the bottom, where their two halves look alike.
            sorting::by_key(&mut vms, |&vm| {
                let is_added = group.added.len() <= MOST_SINGLE && group.added.contains(&vm);
                (
                    is_added,
                    !self.instance.flavour(vm).is_large,
                    Reverse(self.instance.vm(vm).lifetime()),
                )
            });
            drawn = drawn
                .and(node.shape(picture.key("waste", "free room")))
                .holding(self.stranded(picture, node, &vms))
                .holding(self.bands(node, &vms, tone));
        }
        drawn
    }

    /// What is stranded on a node hangs from its top.
    fn stranded(self, picture: &mut Picture, node: Rect, vms: &[Item]) -> Option<Tag> {
        let (instance, stranding) = (self.instance, Stranding::of(self.instance));
        let changes = |&vm: &Item| {
            let (life, share) = (instance.vm(vm), instance.flavour(vm).share());
            [(life.start, share), (life.end, share.map(|amount| -amount))]
        };
        let mut changes = Vec::from_iter(vms.iter().flat_map(changes));
        changes.sort_unstable();
        let (mut boxes, mut load, mut left) = (Vec::<[f64; 4]>::new(), [0, 0], node.x);
        for (time, change) in changes {
            let (right, amount) = (self.x(node, time), stranding.under(load)[self.resource]);
            let bottom =
                node.y + node.height * amount as f64 / instance.capacity()[self.resource] as f64;
            match boxes.last_mut() {
                _ if amount == 0 || right <= left => {}
                Some(last) if last[2..] == [left, bottom] => last[2] = right,
                _ => boxes.push([left, node.y, right, bottom]),
            }
            (left, load) = (right, [load[0] + change[0], load[1] + change[1]]);
        }
        let outlines: String = boxes.chunk_by(|a, b| a[2] == b[0]).map(outline).collect();
        (!boxes.is_empty()).then(|| path(picture.key("stranded", STRANDED), &outlines))
    }

    fn bands(self, node: Rect, vms: &[Item], tone: &dyn Fn(Item) -> String) -> Vec<Tag> {
        let (is_crowded, mut classes, mut members) =
            (vms.len() > MOST_SINGLE, Vec::new(), Vec::new());
        for &vm in vms {
            let class = tone(vm);
            let band = classes
                .iter()
                .position(|known| is_crowded && *known == class)
                .unwrap_or(classes.len());
            classes.extend((band == classes.len()).then_some(class));
            members.push((vm, band));
        }
        let slices = self.slices(node, &members, classes.len());
        let slices = if is_crowded { busiest(node, &slices) } else { slices };
        let height = |load: i64| {
            node.bottom()
                - node.height * load as f64 / self.instance.capacity()[self.resource] as f64
        };
        let mut floors = vec![0; slices.len()];
        let band = |(band, class): (usize, &String)| {
            let mut boxes: Vec<[f64; 4]> = Vec::new();
            for (slice, floor) in
                slices.iter().zip(&mut floors).filter(|(slice, _)| slice.amounts[band] > 0)
            {
                let (top, bottom) = (height(*floor + slice.amounts[band]), height(*floor));
                *floor += slice.amounts[band];
                match boxes.last_mut() {
                    Some(last) if last[1..] == [top, slice.left, bottom] => last[2] = slice.right,
                    _ => boxes.push([slice.left, top, slice.right, bottom]),
                }
            }
            let shape =
                path(class, &boxes.chunk_by(|a, b| a[2] == b[0]).map(outline).collect::<String>());
            if is_crowded {
                return shape;
            }
            let (vm, widest) =
                (vms[band], boxes.iter().max_by(|a, b| (a[2] - a[0]).total_cmp(&(b[2] - b[0]))));
            let name = widest.filter(|[_, top, _, bottom]| bottom - top >= 8.5).map(
                |&[left, top, right, bottom]| {
                    let need = amount(
                        self.instance,
                        self.resource,
                        self.instance.flavour(vm).share()[self.resource],
                    );
                    let half = if self.instance.flavour(vm).is_large { "’s half" } else { "" };
                    let texts = [
                        format!("VM {vm}{half}: {need}"),
                        format!("VM {vm}{half}"),
                        format!("#{vm}"),
                    ];
                    let class = if bottom - top < 12.0 { "size small" } else { "size" };
                    label(
                        class,
                        ((left + right) / 2.0, (top + bottom) / 2.0 + 3.6),
                        &fitting(right - left, &texts),
                    )
                },
            );
            tag("g", "")
                .with("data-item", &vm.0)
                .titled(&vm_named(self.instance, vm))
                .and(shape)
                .holding(name)
        };
        classes.iter().enumerate().map(band).collect()
    }

    fn slices(self, node: Rect, members: &[(Item, usize)], bands: usize) -> Vec<Slice> {
        let changes = |&(vm, band): &(Item, usize)| {
            let share = self.instance.flavour(vm).share()[self.resource];
            [(self.instance.vm(vm).start, share, band), (self.instance.vm(vm).end, -share, band)]
        };
        let mut changes: Vec<(u64, i64, usize)> = members.iter().flat_map(changes).collect();
        changes.sort_unstable();
        let (mut slices, mut amounts, mut left) = (Vec::new(), vec![0; bands], node.x);
        for (time, change, band) in changes {
            let right = self.x(node, time);
            if right > left {
                slices.push(Slice { left, right, amounts: amounts.clone() });
            }
            (left, amounts[band]) = (right, amounts[band] + change);
        }
        slices
    }

    /// Takes the names of VMs from the line on which the reason of a refusal will stand.
    pub fn clear_line(self, drawn: &mut Tag, server: Rect, refusal: &Refusal) {
        let top = nodes(server, self.instance.shape.nodes)[refusal.node % 2].y;
        let is_in_the_way = |tag: &Tag| {
            let y = tag.attribute("y").and_then(|y| y.parse::<f64>().ok());
            tag.name == "text" && y.is_some_and(|y| (top + 1.0..top + 21.0).contains(&y))
        };
        drawn.children.iter_mut().for_each(|vm| vm.children.retain(|tag| !is_in_the_way(tag)));
    }

    /// The outline of a VM on top of what its node held when it did not fit, and the reason.
    pub fn obstacle(self, picture: &mut Picture, server: Rect, vm: Item, refusal: &Refusal) -> Tag {
        let (instance, node) =
            (self.instance, nodes(server, self.instance.shape.nodes)[refusal.node % 2]);
        let (of, life) = (refusal.resource, instance.vm(vm));
        let (need, capacity) = (instance.flavour(vm).share()[of], instance.capacity()[of]);
        let span = Rect {
            x: self.x(node, life.start),
            width: self.x(node, life.end) - self.x(node, life.start),
            ..node
        };
        let ceiling = node.y - (server.height / instance.shape.nodes as f64 - node.height);
        let ghost = match of == self.resource {
            true => span
                .slice((capacity - refusal.free) as u64, need as u64, capacity as u64)
                .under(ceiling),
            false => span,
        };
        let (free, time) = (amount(instance, of, refusal.free), time_told(instance, refusal.time));
        let texts =
            [format!("✕ only {free} free at {time}"), format!("✕ {free} free"), "✕".to_owned()];
        let (before, after) = (span.x - node.x, node.right() - span.right());
        let (class, x, room) = match before.max(after) {
            room if room < 90.0 => ("note bad halo", span.middle().0, node.width),
            _ if before > after => ("note bad halo start", node.x + 4.0, before),
            _ => ("note bad halo end", node.right() - 4.0, after),
        };
        let shape = ghost.shape(picture.key("ghost", "tried here: it does not fit"));
        tag("g", "").and(shape).and(label(class, (x, node.y + 11.0), &fitting(room, &texts)))
    }

    /// A server at one moment: a column for each resource, with a box for each flavour.
    pub fn moment(self, picture: &mut Picture, place: Rect, group: &Group, class: &str) -> Tag {
        let columns = place.split_across(place.width / 2.0 - 2.0, 4.0);
        let mut drawn = tag("g", "");
        for (of, column) in [columns.0, columns.1].into_iter().enumerate() {
            let (column, foot) = column.split_down(column.height - 13.0);
            let (capacity, mut below) = (self.instance.shape.server(of), 0);
            drawn = drawn.and(column.shape(picture.key("waste", "free room")));
            drawn = drawn.and(label(
                "note",
                (foot.middle().0, foot.bottom() - 1.0),
                &["cores", "GB"][of],
            ));
            for equals in group.items.chunk_by(|a, b| a == b) {
                let each = self.instance.flavour(equals[0]).demand[of];
                let at = column.slice(below, each * equals.len() as u64, capacity).under(column.y);
                let text =
                    [format!("{} × {}", equals.len(), self.instance.show(of, 2 * each as i64))];
                let text = if at.height >= 11.0 { fitting(at.width, &text) } else { "" };
                drawn = drawn.and(at.shape(class).titled(&counted(equals.len(), "VM")));
                drawn = drawn.and(label("size", (at.middle().0, at.middle().1 + 4.0), &text));
                below += each * equals.len() as u64;
            }
        }
        drawn
    }
}

/// For each column, the fullest of the slices that touch it.
fn busiest(node: Rect, mut later: &[Slice]) -> Vec<Slice> {
    let fullest = |column: u32| {
        let [left, right] =
            [column, column + 1].map(|at| (node.x + f64::from(at) * COLUMN).min(node.right()));
        later = &later[later.partition_point(|slice| slice.right <= left)..];
        let touching = later.iter().take_while(|slice| slice.left < right);
        Some(Slice {
            left,
            right,
            ..touching.max_by_key(|slice| slice.amounts.iter().sum::<i64>())?.clone()
        })
    };
    (0..(node.width / COLUMN).ceil() as u32).filter_map(fullest).collect()
}

/// Along the tops of boxes that touch, and back along their bottoms.
fn outline(boxes: &[[f64; 4]]) -> String {
    let mut path = format!("M{} {}", tenths(boxes[0][0]), tenths(boxes[0][3]));
    let tops = boxes.iter().map(|&[_, top, right, _]| (top, right));
    for (y, x) in tops.chain(boxes.iter().rev().map(|&[left, _, _, bottom]| (bottom, left))) {
        _ = write!(path, "V{}H{}", tenths(y), tenths(x));
    }
    path + "Z"
}
