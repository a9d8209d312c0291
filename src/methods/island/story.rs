//! The events of one birth, or of one Minimum Bin Slack search, as the inspector's moves.

use super::{contrast, params};
use crate::base::Item;
use crate::classic::Instance;
use crate::classic::fit::Rule;
use crate::classic::island::mbs::Mbs;
use crate::classic::island::{Archipelago, Crossover, Event, Individual, Origin};
use crate::methods::fit;
use crate::methods::shared::Narrator;
use crate::problem;
use crate::scene::words::{counted, item_named, sizes_listed, the_bin};
use crate::scene::{
    Edit, Group, Holder, Part, Row, Scene, Sentence, Shape, Spot, Status, Story, sentence,
};

/// Of a search's ever better subsets, this many first ones are told, and then the last.
const MOST_SUBSETS: usize = 6;

pub const MBS: &str = "# Start
    start| while items are free:
    # Search
    |   go through their subsets, largest items first:
    subset|     keep one that fits and leaves less slack
    |     stop at slack 0, or at the threshold
    searched|   make the last one kept a bin";

const FIRST: &str = "# Start
    start| choose FFD, BFD or First Fit in random order
    # Pack
    freed| line the items up
    placed| put each in a bin by that rule
    # Result
    result| fitness = the sum of (load / capacity)^k";

const CHILD: &str = "
    # Inherit
    dropped| drop a bin that repeats an item
    inherited| copy any other to the child
    # Repair
    freed| sort the missing items, largest first
    | with Minimum Bin Slack, until it gives up:
    subset|   search for the subset with least slack
    searched|   make it a new bin
    placed| put the rest in bins by the fit rule
    # Mutation
    emptied| by chance: empty bins with slack, and repair again
    # Inversion
    inverted| by chance: move a fuller bin to the front
    # Result
    result| fitness = the sum of (load / capacity)^k";

pub fn tell_bin(before: &Mbs, events: &[Event]) -> Story {
    let (earlier_bins, pool) = (before.bins.bin_count(), before.waiting().to_vec());
    let scene = Scene { pool, ..Scene::of(vec![Row::new("The next bin", Part::Made, Vec::new())]) };
    let mut told = Narrator::new(format!("Filling bin {}", earlier_bins + 1), MBS, scene);
    let rule = "Subsets of the free items are tried, largest items first, for the one that leaves \
                the least slack.";
    told.say("start", rule);
    if let (true, &[largest, ..]) = (before.keeps_largest, before.waiting()) {
        let named = item_named(&before.instance, largest);
        told.about(&[largest]).latest().sentence +=
            sentence!(" MBS′ tries only those with the largest, ", named, ".");
    }
    Birth { earlier_bins, ..Birth::new(&before.instance, told) }.tell(events).story
}

pub fn tell_birth(all: &Archipelago, island: usize, events: &[Event]) -> Option<Story> {
    let any = problem::Instance::Classic(all.instance.clone());
    let &Event::Born(member) = events.last()? else { return None };
    let (mut told, fate) = match events.first()? {
        Event::Founding(origin) => {
            (founding(*origin, &any), "It stays if it is in the better half.")
        }
        Event::Crossing { parents, random } => {
            let mut told = crossing(all, parents, member.birth.is_on_bench(), &any);
            told.story.what_if = contrast::what_if(all, parents.each_ref(), random);
            (told, "It replaces one of the island's worse half.")
        }
        Event::Mutating(parent) => {
            let rows =
                vec![("Before", parent.member, Group::bins(parent.chromosome.packing().bins()))];
            (Narrator::of_birth("Mutation", CHILD, rows, &any), "")
        }
        _ => return None,
    };
    told.story.title += &format!(" on island {}", island + 1);

    Some(Birth::new(&all.instance, told).tell(events).born(member, fate, &any))
}

fn founding(origin: Origin, any: &problem::Instance) -> Narrator {
    let how = match origin {
        Origin::Decreasing(Rule::Best) => "Best Fit Decreasing, like one in twenty",
        Origin::Decreasing(_) => "First Fit Decreasing, like one in twenty",
        Origin::Random => "First Fit in random order, like nine in ten",
    };
    let mut told = Narrator::of_birth("First population", FIRST, Vec::new(), any);
    let lead = "An island starts with twice as many packings as it keeps.";
    told.say("start", format!("{lead} This one is made by {how}."));
    told
}

fn crossing(
    all: &Archipelago,
    parents: &[Individual; 2],
    is_on_bench: bool,
    any: &problem::Instance,
) -> Narrator {
    let (offers, rule) = match all.settings.crossover {
        Crossover::Falkenauer => (
            "offer A's bins up to a crossing point, then all of B's",
            "The child takes A's bins up to a crossing point, then each bin of B that repeats \
             none of their items.",
        ),
        Crossover::Exon => (
            "offer the bins of both, fullest first",
            "The bins of both are offered, fullest first, and the child takes each that repeats \
             none of its items.",
        ),
    };
    let parts = ["Parent A, the tournament's winner", "Parent B, the runner-up"];
    let rows = parents.iter().zip(parts).map(|(parent, part)| {
        (part, parent.member, Group::bins(parent.chromosome.packing().bins()))
    });
    let code = format!(
        "# Parents\nparents| take the best two of some entrants drawn at random\npoint| {offers}{CHILD}"
    );
    let mut told =
        Narrator::of_birth(params::title(all.settings.crossover), code, rows.collect(), any);
    let entrants = all.settings.tournament.min(all.settings.population);
    let drawn = format!("The parents are the best two of {entrants} drawn at random. ");
    told.say("parents", if is_on_bench { rule.to_owned() } else { drawn + rule });
    told.value("entrants", entrants);
    told
}

struct Birth<'a> {
    instance: &'a Instance,
    told: Narrator,
    /// Where each bin of the chromosome is drawn: emptied bins stay in the row.
    spots: Vec<Spot>,
    /// Bins that were filled before the story starts, and are not drawn.
    earlier_bins: usize,
    /// The search under way: its ever better subsets, each with its number among those visited.
    subsets: Vec<(&'a [Item], u64)>,
}

impl<'a> Birth<'a> {
    fn new(instance: &'a Instance, told: Narrator) -> Self {
        // A mutant starts with its parent's bins.
        let spots = (0..told.next_spot().1).map(|bin| Spot(told.next_spot().0, bin)).collect();
        Self { instance, told, spots, earlier_bins: 0, subsets: Vec::new() }
    }

    fn tell(mut self, events: &'a [Event]) -> Narrator {
        for event in events {
            match *event {
                Event::Founding(_)
                | Event::Crossing { .. }
                | Event::Mutating(_)
                | Event::Made(..)
                | Event::Born(_) => {}
                Event::CrossingPoint(point) => {
                    let bin = the_bin(format_args!("A{point}"));
                    let sentence =
                        sentence!("The crossing point is drawn: it falls after ", bin, ".");
                    self.told.say("point", sentence).value("point", point).latest().spots =
                        (0..point).map(|bin| Spot(0, bin)).collect();
                }
                Event::Offered { parent, bin, clash } => self.offered(Spot(parent, bin), clash),
                Event::Freed(ref items) => self.freed(items),
                Event::Improved { ref items, visited } => self.subsets.push((items, visited)),
                Event::Searched { visited, is_cut_short, is_given_up } => {
                    self.searched(visited, is_cut_short, is_given_up);
                }
                Event::Placed { item, bin, rule } => self.placed(item, bin, rule),
                Event::Emptied(bin) => self.emptied(bin),
                Event::Inverted(earlier, later) => {
                    self.inverted(self.spots[earlier], self.spots[later])
                }
            }
        }
        self.told
    }

    /// "bin B3 (35 + 40)"
    fn described(&self, spot: Spot) -> Sentence {
        let Group { name, items, .. } = self.told.scene.group(spot);
        sentence!(the_bin(name), " (", sizes_listed(self.instance, items), ")")
    }

    /// The place and the number of the chromosome's next bin.
    fn next_bin(&mut self) -> (Spot, usize) {
        let spot = self.told.next_spot();
        self.spots.push(spot);
        (spot, self.earlier_bins + spot.1 + 1)
    }

    fn offered(&mut self, from: Spot, clash: Option<Item>) {
        let bin = self.described(from).capitalised();
        if let Some(clash) = clash {
            let item = item_named(self.instance, clash);
            self.told
                .say("dropped", sentence!(bin, " is dropped: the child already has ", item, "."));
            self.told.about(&[clash]).mark(from, Status::Refused);
        } else {
            let (_, number) = self.next_bin();
            let sentence =
                sentence!(bin, " repeats no item, and becomes the child's ", the_bin(number), ".");
            self.told.say("inherited", sentence).inherit(from, number);
        }
        let name = self.told.scene.group(from).name.clone();
        self.told.value("bin", name);
    }

    fn freed(&mut self, items: &[Item]) {
        let sentence = match items.len() {
            0 => "Every item is in a bin, so there is nothing to repair.".to_owned(),
            1 => "One item is in no bin.".to_owned(),
            count => format!("{count} items are in no bin. They are taken in the order shown."),
        };
        self.told.say("freed", sentence).edit(Edit::Queue(items.to_vec()));
    }

    fn searched(&mut self, visited: u64, is_cut_short: bool, is_given_up: bool) {
        let (subsets, (spot, number)) = (std::mem::take(&mut self.subsets), self.next_bin());
        for (index, &(items, tried)) in subsets.iter().enumerate() {
            if index >= MOST_SUBSETS && index + 1 < subsets.len() {
                continue;
            }
            let lead = match index {
                0 => {
                    sentence!(
                        "Minimum Bin Slack starts ",
                        the_bin(number),
                        " with the largest items that fit"
                    )
                }
                _ => sentence!("Subset number {tried} does better"),
            };
            let sizes = sizes_listed(self.instance, items);
            let slack = self.instance.show_room(self.instance.load(items));
            self.told.say("subset", sentence!(lead, ": {sizes} leaves a slack of {slack}."));
            if index == 0 {
                self.told.open(number, Shape::Bin);
            }
            self.told.change(spot, |bin| bin.items = items.to_vec()).about(items);
            self.told.value("slack", slack).value("visited", tried);
        }
        let is_full =
            self.instance.load(&self.told.scene.group(spot).items) == self.instance.capacity;
        let ending = match (is_given_up, is_cut_short, is_full) {
            (true, ..) => {
                "That is the threshold, so it gives up and leaves all the free items to the fit rule."
            }
            (_, true, _) => "That is the threshold, so it settles for the best so far.",
            (.., true) => "Nothing can beat a full bin, so the bin is closed.",
            _ => "No other can leave less slack, so the bin is closed.",
        };
        let sentence = format!("The search has visited {}. {ending}", counted(visited, "subset"));
        self.told.say("searched", sentence).at(spot).value("visited", visited);
        if is_given_up {
            self.spots.pop();
            self.told.empty(spot);
        }
    }

    fn placed(&mut self, item: Item, bin: usize, rule: Rule) {
        let opened = (bin == self.spots.len()).then(|| self.next_bin().1);
        let (spot, named) = (self.spots[bin], item_named(self.instance, item));
        let why = fit::why(rule, spot.1, opened.is_some());
        self.told.put_back("placed", (item, named), Holder::Bin, why);
        if let Some(number) = opened {
            self.told.open(number, Shape::Bin);
        }
        let size = self.instance.show(self.instance.size(item));
        self.told.put(spot, &[item]).value("size", size).value("bin", spot.1 + 1);
    }

    fn emptied(&mut self, bin: usize) {
        let spot = self.spots.remove(bin);
        let bin = self.described(spot);
        self.told.say(
            "emptied",
            sentence!("Mutation draws ", bin, " from those with slack, and empties it."),
        );
        self.told.empty(spot).value("bin", spot.1 + 1);
    }

    fn inverted(&mut self, earlier: Spot, later: Spot) {
        let sentence = sentence!(
            "Inversion: ",
            self.described(later),
            " is fuller than ",
            self.described(earlier),
            ", and they change places. The packing is the same, but Falkenauer’s crossover passes \
             on the bins at the front together."
        );
        let bins = [later, earlier].map(|spot| self.told.scene.group(spot).clone());
        self.told.say("inverted", sentence);
        for (to, bin) in [earlier, later].into_iter().zip(bins) {
            self.told.change(to, |old| *old = Group { name: old.name.clone(), ..bin });
        }
    }
}
