//! Each node's cores and memory at the cursor, and what the first VM of the queue lacks there.

use super::plan::Bands;
use super::view::View;
use crate::picture::nodes::STRANDED;
use crate::picture::sheet::{Picture, Rect, fitting};
use crate::picture::tag::{Tag, label, path, tag};
use crate::scene::words::{RESOURCES, amount, counted};
use crate::temporal::{Load, Stranding};

/// A gauge lower than this has no text, and no outline.
const WORDED: f64 = 11.0;

pub fn draw(picture: &mut Picture, view: View, bands: Bands) {
    let (servers, instance) = (view.servers, view.instance);
    let pitch = bands.fleet.width / servers.resources.len() as f64;
    let column = |band: Rect, position: usize| Rect {
        x: band.x + position as f64 * pitch,
        width: pitch - 4.0,
        ..band
    };
    let time = view.clock.time(servers.window.cursor);
    let short = view.clock.bare(servers.window.cursor);
    let titles =
        [format!("Each node at {time}"), format!("At {time}"), short.split(' ').take(1).collect()];
    let mut shapes = vec![label(
        "heading",
        (bands.curves.x, bands.curves.y - 7.0),
        &fitting(bands.curves.width, &titles),
    )];
    for (position, &of) in servers.resources.iter().enumerate() {
        let (x, y) = (column(bands.fleet, position).middle().0, bands.fleet.y - 3.0);
        shapes.push(label("note", (x, y), &fitting(pitch + 4.0, &[RESOURCES[of], "GB"])));
        let stranded = [
            format!("{} stranded", amount(instance, of, servers.stranded[of])),
            format!("{} stranded", instance.show(of, servers.stranded[of])),
        ];
        let has_room = servers.stranded[of] > 0 && bands.curves.height >= 24.0;
        shapes.extend(
            has_room.then(|| {
                label("note small strong", (x, y - 14.0), &fitting(1.2 * pitch, &stranded))
            }),
        );
    }

    let first = servers.queue.as_ref().and_then(|queue| queue.at_cursor);
    let need = first.map(|(vm, ..)| instance.flavour(vm).share());
    let mut gauges = Gauges {
        view,
        stranding: Stranding::of(instance),
        need,
        outlines: Default::default(),
        words: Vec::new(),
    };
    let own = servers.window.servers[0]..servers.window.servers[1];
    for (server, loads) in
        own.zip(servers.gauges.chunks(2)).filter(|(server, _)| view.shown().contains(server))
    {
        for (row, &load) in view.nodes(bands.fleet, server).into_iter().zip(loads) {
            let height =
                if row.height < WORDED { row.height } else { (row.height - 2.0).min(26.0) };
            let row = Rect { y: row.middle().1 - height / 2.0, height, ..row };
            servers
                .resources
                .iter()
                .enumerate()
                .for_each(|(position, &of)| gauges.add(column(row, position), load, of));
        }
    }
    let lacking =
        first.map(|(vm, ..)| format!("✕ too little free for VM {vm}")).unwrap_or_default();
    let kinds = [
        ("waste", "free room"),
        ("used", "in use on a node"),
        ("stranded", STRANDED),
        ("lacking", &lacking),
    ];
    for ((class, words), outline) in
        kinds.into_iter().zip(&gauges.outlines).filter(|(_, outline)| !outline.is_empty())
    {
        let is_thin = view.pitch(bands.fleet) < 8.0 && class == "waste";
        picture.key(class, words);
        shapes.push(path(if is_thin { "waste thin" } else { class }, outline));
    }
    if servers.gauges.is_empty() && !view.shown().is_empty() {
        shapes.push(label(
            "note small",
            bands.fleet.middle(),
            &fitting(bands.fleet.width, &["zoom in on fewer servers", "zoom in"]),
        ));
    }
    if let Some((vm, waiting, _)) = first {
        let (flavour, top) = (instance.flavour(vm), bands.queue.y + 16.0);
        let on = if flavour.is_large { " on both nodes" } else { "" };
        let lead = [format!("VM {vm} needs{on}:"), format!("VM {vm} needs:"), format!("VM {vm}:")];
        shapes.push(label(
            "note bad start",
            (bands.queue.x, top),
            &fitting(bands.queue.width, &lead),
        ));
        for (position, &of) in servers.resources.iter().enumerate() {
            let texts =
                [amount(instance, of, flavour.share()[of]), instance.show(of, flavour.share()[of])];
            shapes.push(label(
                "note bad",
                (column(bands.queue, position).middle().0, top + 13.0),
                &fitting(pitch, &texts),
            ));
        }
        let behind = [format!("{} behind it", counted(waiting - 1, "VM"))];
        let at = (bands.queue.x, top + 26.0);
        shapes.extend(
            (waiting > 1).then(|| label("note start", at, &fitting(bands.queue.width, &behind))),
        );
    }
    picture.add(tag("g", "").with("data-gauges", &"").holding(shapes).holding(gauges.words));
}

struct Gauges<'a> {
    view: View<'a>,
    stranding: Stranding,
    /// What the first VM of the queue needs on a node.
    need: Option<Load>,
    /// The paths of the whole gauges, what is used, what is stranded, and the gauges that lack room.
    outlines: [String; 4],
    words: Vec<Tag>,
}

impl Gauges<'_> {
    fn add(&mut self, place: Rect, load: Load, of: usize) {
        let (instance, stranded) = (self.view.instance, self.stranding.under(load)[of]);
        let (capacity, [whole, used, lost, lacking]) =
            (instance.capacity()[of], &mut self.outlines);
        let (free, width) =
            (capacity - load[of], |amount: i64| place.width * amount as f64 / capacity as f64);
        let is_short = self.need.is_some_and(|need| need[of] > free);
        place.trace(whole);
        for (is_shown, part, outline) in [
            (load[of] > 0, Rect { width: width(load[of]), ..place }, used),
            (
                stranded > 0,
                Rect { x: place.right() - width(stranded), width: width(stranded), ..place },
                lost,
            ),
            (is_short, place, lacking),
        ] {
            if is_shown {
                part.trace(outline);
            }
        }
        if place.height >= WORDED {
            let (sign, left) = (if is_short { "✕ " } else { "" }, instance.show(of, free));
            let texts = match stranded {
                0 => [format!("{sign}{left} free"), format!("{sign}{left}")],
                _ if stranded == free => {
                    [format!("{sign}{left} stranded"), format!("{sign}{left}")]
                }
                _ => [
                    format!("{sign}{left} free, {} stranded", instance.show(of, stranded)),
                    format!("{sign}{left} free"),
                ],
            };
            let texts = [&texts[..], &[format!("{sign}{left}")]].concat();
            let class = if is_short { "note small bad halo" } else { "note small strong halo" };
            self.words.push(label(
                class,
                (place.middle().0, place.middle().1 + 3.6),
                &fitting(1.15 * place.width, &texts),
            ));
        }
    }
}
