//! Why genes are bins: the same two parents crossed item by item, and bin by bin.

use super::params::{self, CROSSOVERS};
use crate::base::{Item, Random, Silent};
use crate::classic::island::{Archipelago, Breeder, Individual, Settings, holland};
use crate::classic::{Instance, Packing};
use crate::evolution::Member;
use crate::run::Breed;
use crate::scene::islands::Contrast;
use crate::scene::{Alternative, Caption, Group, Note, Origin, Part, Row, Shape, Status};

/// The genes of this many items around the cut are spelled out.
const MOST_GENES: usize = 24;

/// A, B, … Z, AA, AB, …: the paper's names for bins.
fn bin_name(position: usize) -> String {
    let before = if position < 26 { String::new() } else { bin_name(position / 26 - 1) };
    format!("{before}{}", char::from(b'A' + (position % 26) as u8))
}

fn lettered(title: impl Into<String>, packing: &Packing, origin: Origin) -> Row {
    let bin = |(at, items): (usize, &[Item])| Group {
        origin,
        ..Group::new(bin_name(at), items.to_vec(), Shape::Bin)
    };
    Row::new(title, Part::Aside, packing.bins().enumerate().map(bin).collect())
}

/// Of the leading island's best two. The run's own random numbers are not touched.
pub fn of_best_two(all: &Archipelago) -> (Contrast, Caption) {
    let parents = [0, 1].map(|rank| &all.leader().population[rank]);
    let packings = parents.map(|parent| parent.chromosome.packing());
    let [first, second] = packings.each_ref().map(holland::encode);
    let cut = first.len() / 2;
    let shown = Item::all(first.len()).skip(cut.saturating_sub(MOST_GENES / 2)).take(MOST_GENES);
    let names = |item: Item| [&first, &second].map(|genes| bin_name(genes[item.index()] as usize));
    let (child, _) =
        by_bins(&all.instance, &all.settings, parents, Random::new(all.next_generation));
    let rows = [(0, "Parent 1", Origin::ParentA), (1, "Parent 2", Origin::ParentB)]
        .map(|(at, title, origin)| lettered(title, &packings[at], origin));
    let mut by_bins = lettered("A gene for each bin (Falkenauer)", &child, Origin::Built);
    for bin in &mut by_bins.groups {
        let is_within = |old: &&Group| old.items.iter().all(|item| bin.items.contains(item));
        if let Some(old) = rows.iter().flat_map(|row| &row.groups).find(is_within) {
            bin.added =
                bin.items.iter().copied().filter(|item| !old.items.contains(item)).collect();
            bin.origin = old.origin;
        }
    }
    let text = format!(
        "Item by item, a gene names its item's bin, and the same letter means another bin in each \
         parent: {} of the {} possible cuts overfill a bin. Bin by bin, the child inherits whole \
         bins and packs the rest again, so none can overfill.",
        holland::overfilling_cuts(&all.instance, [&first, &second]),
        first.len() - 1
    );
    let contrast = Contrast {
        genes: shown.map(|item| (item, names(item))).collect(),
        cut: Item(cut as u32),
        parents: rows,
        by_items: by_items(&all.instance, parents),
        by_bins,
    };
    (contrast, Caption::new("crossover", text))
}

/// The run's own settings first.
fn both_crossovers(all: &Archipelago) -> impl Iterator<Item = Settings> {
    let other = CROSSOVERS.iter().map(|named| named.2).filter(|&one| one != all.settings.crossover);
    [all.settings].into_iter().chain(other.map(|crossover| Settings { crossover, ..all.settings }))
}

/// The same parents and random numbers under both crossovers, and then item by item.
pub fn what_if(all: &Archipelago, parents: [&Individual; 2], random: &Random) -> Vec<Alternative> {
    let under = |settings: Settings| {
        let (child, member) = by_bins(&all.instance, &settings, parents, random.clone());
        let title = format!("{} and repair", params::title(settings.crossover));
        Alternative { row: lettered(title, &child, Origin::Given), member: Some(member) }
    };
    let overfull = Alternative { row: by_items(&all.instance, parents), member: None };
    both_crossovers(all).map(under).chain([overfull]).collect()
}

pub fn crossovers(all: &Archipelago, parents: &[Individual; 2]) -> Vec<Breed> {
    let under = |settings: Settings| -> Breed {
        let (instance, parents) = (all.instance.clone(), parents.clone());
        Box::new(move |random| Some(by_bins(&instance, &settings, parents.each_ref(), random).1))
    };
    both_crossovers(all).map(under).collect()
}

fn by_bins(
    instance: &Instance,
    settings: &Settings,
    parents: [&Individual; 2],
    random: Random,
) -> (Packing, Member) {
    let mut breeder = Breeder::new(instance, settings, random);
    breeder.cross(parents.map(|parent| &*parent.chromosome), &mut Silent);
    let (objective, fitness) = (breeder.child.genes.len() as u32, breeder.fitness());
    (breeder.child.packing(), Member { objective, fitness, ..Member::default() })
}

fn by_items(instance: &Instance, parents: [&Individual; 2]) -> Row {
    let [first, second] = parents.map(|parent| holland::encode(&parent.chromosome.packing()));
    let child = holland::cross([&first, &second], first.len() / 2);
    let mut row = lettered("A gene for each item (Holland)", &child, Origin::Given);
    row.groups.retain(|bin| !bin.items.is_empty());
    for bin in &mut row.groups {
        let excess = instance.load(&bin.items).saturating_sub(instance.capacity);
        if excess > 0 {
            bin.note = Some(Note::Excess(instance.scale.show(excess)));
            bin.status = Status::Refused;
        }
    }
    row
}
