//! The table behind each picture.

use super::bin::Pen;
use super::blocks::piece_text;
use super::sheet::{Subject, listed};
use super::tag::{Tag, tag};
use crate::base::{Item, sorting};
use crate::problem::Instance;
use crate::scene::bars::money;
use crate::scene::heat::{COLUMNS, FULL};
use crate::scene::proof::Proof;
use crate::scene::words::{flavour_named, number, vm_named};
use crate::scene::{Bars, Bins, Blocks, Scene, Servers, Shape, Stage};
use crate::stock::{self, Prices};
use crate::{fragment, temporal};

const MOST_ROWS: usize = 500;
const _: () = assert!(MOST_ROWS <= Blocks::MOST_SHOWN);
const MOST_ITEMS: usize = 40;

pub fn row<S: AsRef<str>>(cells: impl IntoIterator<Item = S>) -> Tag {
    let cell = |(column, text): (usize, S)| match column {
        0 => tag("th", "").with("scope", &"row").saying(&text.as_ref()),
        _ => tag("td", "").saying(&text.as_ref()),
    };
    tag("tr", "").holding(cells.into_iter().enumerate().map(cell))
}

/// Of `count` rows, the first few hundred.
pub fn table(headings: &[&str], count: usize, rows: impl Iterator<Item = Tag>) -> Tag {
    let heading = |heading: &&str| tag("th", "").with("scope", &"col").saying(heading);
    let rest = (count > MOST_ROWS).then(|| {
        let note = format!("{} more rows; Export has them all.", count - MOST_ROWS);
        tag("tr", "").and(tag("td", "").with("colspan", &headings.len()).saying(&note))
    });
    let head = tag("thead", "").and(tag("tr", "").holding(headings.iter().map(heading)));
    tag("table", "").and(head).and(tag("tbody", "").holding(rows.take(MOST_ROWS).chain(rest)))
}

fn joined(texts: impl ExactSizeIterator<Item = String>) -> String {
    let more = (texts.len() > MOST_ITEMS).then(|| "…".to_owned());
    Vec::from_iter(texts.take(MOST_ITEMS).chain(more)).join(", ")
}

fn item_text(subject: Subject, item: Item) -> String {
    match subject.instance {
        Instance::Classic(instance) => {
            Pen { instance, labels: subject.labels }.texts(item)[0].clone()
        }
        Instance::Stock(own) => {
            Pen { instance: &own.pieces, labels: subject.labels }.texts(item)[0].clone()
        }
        Instance::Fragment(instance) => instance.scale.show(instance.size(item)),
        Instance::Temporal(instance) => vm_named(instance, item).to_string(),
    }
}

pub fn of_stage(stage: &Stage, subject: Subject) -> Vec<Tag> {
    match (stage, subject.instance) {
        (Stage::Bins(bins), _) => vec![of_bins(bins, subject)],
        (Stage::Islands(islands), _) => {
            let cards = islands.cards.iter().zip(1..).map(|(card, number): (_, usize)| {
                let (best, diversity) = (card.best, format!("{:.0}%", card.diversity));
                let [number, bins, home] =
                    [number, best.objective as usize, card.home + 1].map(|n| n.to_string());
                row([
                    number,
                    bins,
                    format!("{:.4}", best.fitness),
                    diversity,
                    home,
                    card.fate.clone(),
                ])
            });
            let headings =
                ["Island", "Bins", "Fitness", "Diversity", "Best born on", "Latest migrant"];
            vec![table(&headings, islands.cards.len(), cards), of_bins(&islands.shown, subject)]
        }
        (Stage::Proof(proof), _) => match &**proof {
            Proof::Packing(bins) => vec![of_bins(bins, subject)],
            Proof::Fractions(scene) | Proof::Prices(scene) => of_scene(scene, subject),
            Proof::Tree(tree) => {
                let nodes =
                    tree.nodes.iter().map(|node| row([&node.number.to_string(), &node.account]));
                [
                    vec![table(&["Node", "Account"], tree.nodes.len(), nodes)],
                    of_scene(&tree.decided, subject),
                ]
                .concat()
            }
        },
        (Stage::Blocks(blocks), Instance::Fragment(instance)) => {
            vec![of_blocks(blocks, instance, subject)]
        }
        (Stage::Servers(servers), Instance::Temporal(instance)) => of_servers(servers, instance),
        (Stage::Bars(bars), Instance::Stock(instance)) => of_bars(bars, instance, subject),
        // No solver shows the stage of another problem.
        (Stage::Blocks(_) | Stage::Servers(_) | Stage::Bars(_), _) => Vec::new(),
    }
}

pub fn of_scene(scene: &Scene, subject: Subject) -> Vec<Tag> {
    let groups = scene.rows.iter().map(|own| {
        let groups = own.living().map(|group| {
            let items = joined(group.items.iter().map(|&item| item_text(subject, item)));
            let note = group.note.as_ref().map(ToString::to_string).unwrap_or_default();
            row([&group.name, &note, &items]).with("data-items", &listed(&group.items))
        });
        table(&[&own.title, "Note", "Holds"], own.groups.len(), groups)
    });
    let prices =
        scene.prices.iter().map(|&(item, price)| row([item_text(subject, item), number(price)]));
    (!scene.prices.is_empty())
        .then(|| table(&["Size", "Price"], scene.prices.len(), prices))
        .into_iter()
        .chain(groups)
        .collect()
}

fn of_bins(bins: &Bins, subject: Subject) -> Tag {
    let instance = subject.instance.classic();
    let rows = bins.packing.bins().zip(1..).map(|(items, number): (_, usize)| {
        let (load, texts) =
            (instance.load(items), joined(items.iter().map(|&item| item_text(subject, item))));
        row([number.to_string(), instance.show(load), instance.show_room(load), texts])
            .with("data-items", &listed(items))
    });
    table(&["Bin", "Load", "Free", "Items"], bins.packing.bin_count(), rows)
}

fn of_bars(bars: &Bars, instance: &stock::Instance, subject: Subject) -> Vec<Tag> {
    let (pieces, scale) = (&instance.pieces, instance.pieces.scale);
    let rows = bars.rows.iter().map(|own| {
        let (kind, offcut) =
            (instance.kinds[own.kind], instance.offcut(own.kind, pieces.load(&own.pieces)));
        let texts = joined(own.pieces.iter().map(|&item| item_text(subject, item)));
        row([
            number(own.bars),
            scale.show(kind.length),
            instance.money.show(kind.cost),
            scale.show(offcut),
            texts,
        ])
    });
    let kinds = instance.kinds.iter().enumerate().map(|(at, kind)| {
        let count = kind.count.map_or("any number".to_owned(), |count| count.to_string());
        let surcharge = bars.prices.as_ref().map(|prices| money(instance, prices.surcharges[at]));
        row([scale.show(kind.length), instance.money.show(kind.cost), count, number(bars.used[at])]
            .into_iter()
            .chain(surcharge))
    });
    let prices = bars.prices.iter().map(|Prices { pieces: all, .. }| {
        table(
            &["Piece", "Price"],
            all.len(),
            all.iter().map(|&(size, price)| row([pieces.show(size), money(instance, price)])),
        )
    });
    let headings = &["Stock", "Cost", "In stock", "Taken", "Surcharge"]
        [..4 + usize::from(bars.prices.is_some())];
    let both = [
        table(&["Bars", "Length", "Each costs", "Offcut", "Pieces"], bars.rows.len(), rows),
        table(headings, instance.kinds.len(), kinds),
    ];
    both.into_iter().chain(prices).collect()
}

fn of_blocks(blocks: &Blocks, instance: &fragment::Instance, subject: Subject) -> Tag {
    let packing = &blocks.packing;
    let bins = packing
        .blocks()
        .zip(1..)
        .flat_map(|(bins, block): (_, usize)| bins.map(move |bin| (block, bin)));
    let rows = bins.map(|(block, position)| {
        let (bin, pieces) = (packing.bin(position), packing.pieces(position));
        let slack = instance.capacity_of(bin) - pieces.clone().map(|piece| piece.1).sum::<u64>();
        let named = |(item, amount)| {
            let text = piece_text(instance, item, amount);
            subject.labels.of(item).map_or(text.clone(), |label| format!("{label} {text}"))
        };
        row([
            (bin + 1).to_string(),
            block.to_string(),
            instance.scale.show(slack),
            joined(pieces.map(named)),
        ])
    });
    table(&["Bin", "Block", "Slack", "Pieces"], blocks.bin_count(), rows)
}

/// The lower bounds on the cuts, highest first.
pub fn ladder(blocks: &Blocks) -> Tag {
    let mut rungs: Vec<_> = blocks.ladder.iter().rev().collect();
    sorting::by_key(&mut rungs, |rung| std::cmp::Reverse(rung.cuts));
    let rows = rungs.iter().map(|rung| row([&rung.name, &rung.cuts.to_string(), &rung.reason]));
    table(&["Bound", "Cuts", "Why"], rungs.len(), rows)
}

fn of_servers(servers: &Servers, instance: &temporal::Instance) -> Vec<Tag> {
    let mut vms = Vec::new();
    for (server, group) in &servers.drawn {
        let Shape::Server(places) = &group.shape else { continue };
        let place = |(&vm, place): (&Item, &temporal::Place)| {
            let place = crate::scene::words::place_named(place.moved_to(*server));
            row([vm_named(instance, vm).to_string(), place.to_string()]).with("data-item", &vm.0)
        };
        vms.extend(group.items.iter().zip(places).map(place));
    }
    let (nodes, rows) = (servers.window.nodes(), servers.heat[0].at_cursor.len());
    let loads =
        (0..rows).zip(nodes.clone()).filter(|_| nodes.len() == rows).map(|(position, node)| {
            let levels = servers.heat.iter().flat_map(|heat| {
                [
                    heat.at_cursor[position],
                    heat.cells[position * COLUMNS..][..COLUMNS].iter().copied().max().unwrap_or(0),
                ]
            });
            let stranded = servers.heat.iter().map(|heat| {
                heat.stranded[position * COLUMNS..][..COLUMNS].iter().copied().max().unwrap_or(0)
            });
            let percents = levels
                .chain(stranded)
                .map(|level| format!("{}%", 100 * u32::from(level) / u32::from(FULL)));
            row([format!("Server {}, node {}", node / 2 + 1, node % 2)].into_iter().chain(percents))
        });
    let mut counts = vec![0; instance.flavours.len()];
    instance.vms.iter().for_each(|vm| counts[vm.flavour()] += 1);
    let flavours = counts.iter().enumerate().map(|(flavour, count): (_, &usize)| {
        let nodes = if instance.flavours[flavour].is_large { "both" } else { "one" };
        row([&flavour_named(instance, flavour), &count.to_string(), nodes])
    });
    let headings = [
        "Node",
        "Cores at the cursor",
        "Most cores",
        "Memory at the cursor",
        "Most memory",
        "Most cores stranded",
        "Most memory stranded",
    ];
    let vms = (!vms.is_empty()).then(|| table(&["VM", "Runs on"], vms.len(), vms.into_iter()));
    let loads = (nodes.len() == rows).then(|| table(&headings, rows, loads));
    vms.into_iter()
        .chain(loads)
        .chain([table(&["Flavour", "VMs", "Nodes"], counts.len(), flavours)])
        .collect()
}
