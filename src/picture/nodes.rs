//! A server at one moment: each node has a column of cores and one of memory, with its VMs stacked.

use super::sheet::{Picture, Rect, fitting};
use super::tag::{Tag, label, tag};
use crate::base::Item;
use crate::scene::words::vm_named;
use crate::scene::{Group, Shape};
use crate::temporal::{CORES, Instance, MEMORY, Refusal, Stranding};

/// The legend's words for stranded room, wherever it is drawn.
pub const STRANDED: &str = "stranded: free, but the node lacks the other resource";

/// `refused` has a VM that did not fit, once for each node that it was tried on.
pub fn draw(
    picture: &mut Picture,
    place: Rect,
    group: &Group,
    instance: &Instance,
    refused: &[(Item, Refusal)],
    tone: &dyn Fn(Item) -> String,
) -> Tag {
    let Shape::Nodes(places) = &group.shape else { return tag("g", "") };
    let (capacity, resources, stranding) =
        (instance.capacity(), instance.resources(), Stranding::of(instance));
    let mut drawn = tag("g", "").with("data-name", &group.name).and(place.grown(2.0).shape("node"));
    let width = place.width / instance.shape.nodes as f64;
    for number in 0..instance.shape.nodes {
        let node = Rect { x: place.x + number as f64 * width, width, ..place }.grown(-3.0);
        let (head, body) = node.split_down(30.0);
        let (body, foot) = body.split_down(body.height - 26.0);
        let on_node =
            group.items.iter().zip(places).filter(|(_, place)| place.nodes().contains(&number));
        let vms =
            Vec::from_iter(on_node.map(|(&vm, _)| vm).filter(|&vm| instance.vm(vm).lifetime() > 0));
        let used = [CORES, MEMORY]
            .map(|of| vms.iter().map(|&vm| instance.flavour(vm).share()[of]).sum::<i64>());
        let free = [CORES, MEMORY].map(|of| capacity[of] - used[of]);
        drawn = drawn.and(label(
            "note",
            (head.middle().0, head.y + 10.0),
            &format_args!("node {number}"),
        ));

        for (position, &of) in resources.iter().enumerate() {
            let pitch = body.width / resources.len() as f64;
            let column =
                Rect { x: body.x + position as f64 * pitch + 1.0, width: pitch - 2.0, ..body };
            let part = |below: i64, size: i64| {
                column.slice(below as u64, size as u64, capacity[of] as u64)
            };
            drawn = drawn.and(column.shape(picture.key("waste", "free room")));
            let stranded = stranding.under(used)[of];
            if stranded > 0 {
                drawn = drawn.and(
                    part(capacity[of] - stranded, stranded)
                        .shape(picture.key("stranded", STRANDED)),
                );
            }
            let mut below = 0;
            for &vm in &vms {
                let share = instance.flavour(vm).share()[of];
                let (at, names) = (part(below, share), [format!("VM {vm}"), format!("#{vm}")]);
                let name = if at.height >= 11.0 { fitting(at.width, &names) } else { "" };
                let name = label("size", (at.middle().0, at.middle().1 + 4.0), &name);
                let piece = tag("g", "").with("data-item", &vm.0).titled(&vm_named(instance, vm));
                drawn = drawn.and(piece.and(at.shape(&tone(vm))).and(name));
                below += share;
            }
            let is_short =
                |(_, one): &&(Item, Refusal)| one.node % 2 == number && one.resource == of;
            let short = refused.iter().find(is_short);
            if let Some(&(vm, _)) = short {
                let ghost = part(used[of], instance.flavour(vm).share()[of]).under(head.y + 14.0);
                drawn = drawn.and(ghost.shape(picture.key("ghost", "tried here: it does not fit")));
            }
            let (left, x) = (instance.show(of, free[of]), column.middle().0);
            let (class, sign) =
                if short.is_some() { ("note small bad", "✕ ") } else { ("note small", "") };
            let texts = [format!("{sign}{left} free"), format!("{sign}{left}"), left];
            drawn = drawn.and(label("note small", (x, foot.y + 11.0), &["cores", "GB"][of]));
            drawn = drawn.and(label(class, (x, foot.y + 23.0), &fitting(1.2 * pitch, &texts)));
        }
    }
    drawn
}
