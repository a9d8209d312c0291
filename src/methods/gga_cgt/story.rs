//! The events of one birth, as the inspector's moves.

use crate::base::{Item, Random};
use crate::classic::gga_cgt::crossover::Crossover;
use crate::classic::gga_cgt::{Breeder, Elimination, Event, Individual, Plan};
use crate::classic::{Instance, Packing};
use crate::methods::shared::Narrator;
use crate::problem;
use crate::scene::words::{counted, item_named, sizes_listed, the_bin};
use crate::scene::{Edit, Group, Holder, Shape, Spot, Status, Story, sentence};
use std::collections::{BTreeMap, BTreeSet};

const FIRST: &str = "# Start
    start| start with no bins
    # Large items
    large| give each item above half a bin its own
    # First Fit
    freed| shuffle the other items";

const INHERITANCE: &str = "
    # Inherit
    | for each bin that is offered:
    dropped|   if the child has one of its items, drop it
    inherited|   otherwise copy it to the child
    # Repair
    freed| sort the missing items, largest first";

const MUTATION: &str = "# Empty
    count| draw n, the number of bins to empty
    empty| empty the n least full bins";

const REPAIR: &str = "
    # Swap pairs
    | if the repair swaps, for each other bin in random order:
    swap|   swap two of its items for one or two free ones, if it gets no emptier
    # First Fit
    freed| shuffle the free items (sort them if one is half a bin or more)";

const CODED: &str = "# Your code
count| call mutate(bins, sizes, capacity, k, random)
empty| take away each bin that it changed
given| add each bin that it made";

const REPAIR_ONLY: &str = "# Start
count| start with the items that are in no bin";

const ENDING: &str = "
    | for each of them:
    put|   put it in the first bin with room
    open|   or else in a new bin
    # Result
    result| fitness = the mean of (load / capacity)²";

/// `crossover` is the one that is used, if the events are of a crossover.
pub fn tell(breeder: &Breeder, crossover: &Crossover, events: &[Event]) -> Option<Story> {
    let (instance, any) =
        (&*breeder.instance, problem::Instance::Classic(breeder.instance.clone()));
    let mut birth = match events.first()? {
        Event::Crossing { parents, random, .. } => {
            Birth::crossover((breeder, crossover), &any, parents, random)
        }
        Event::Mutating { parent, cloned, plan, .. } => {
            Birth::mutation(instance, &any, parent, *cloned, plan)
        }
        _ => {
            let code = format!("{FIRST}{ENDING}");
            let mut told = Narrator::of_birth("First population (FF-ñ)", code, Vec::new(), &any);
            let rule = "No two items above half the capacity can share a bin, so any such item \
                        opens its own. The rest follow in random order.";
            told.say("start", rule);
            Birth::new(instance, told)
        }
    };
    events.iter().for_each(|event| birth.hear(event));
    let &Event::Born(Individual { member, .. }) = events.last()? else { return None };
    let fate = if birth.told.story.parents.is_empty() {
        ""
    } else {
        "It joins the population either way."
    };
    Some(birth.told.born(member, fate, &any))
}

struct Birth<'a> {
    instance: &'a Instance,
    told: Narrator,
    /// Where each of a mutant's bins is drawn. Those that are gone stay in its row.
    spots: Vec<Spot>,
    /// Each parent's bins as the crossover lines them up, which is how they are drawn.
    lines: [Vec<usize>; 2],
}

impl<'a> Birth<'a> {
    fn new(instance: &'a Instance, told: Narrator) -> Self {
        Self { instance, told, spots: Vec::new(), lines: Default::default() }
    }

    fn crossover(
        (breeder, crossover): (&'a Breeder, &Crossover),
        any: &problem::Instance,
        parents: &[Individual; 2],
        random: &Random,
    ) -> Self {
        let (instance, mut breeder) = (&breeder.instance, breeder.with_random(random.clone()));
        let offers =
            breeder.plan_crossover(crossover, parents.each_ref().map(|one| &one.chromosome));
        let lines = [0, 1].map(|parent| offers.line(parent));
        let rows = [(0, "Parent A, one of the best"), (1, "Parent B, drawn at random")].map(
            |(at, part)| {
                let packing = parents[at].chromosome.packing();
                (
                    part,
                    parents[at].member,
                    Group::bins(lines[at].iter().map(|&bin| packing.bin(bin))),
                )
            },
        );
        let steps = crossover.steps.join("\n| ");
        let code = format!("# Parents\nparents| {steps}{INHERITANCE}{ENDING}");
        let title = format!("Crossover: {}", crossover.title);
        let mut told = Narrator::of_birth(title, code, rows.into(), any);
        let clash = "A bin is dropped if the child already has one of its items.";
        told.say("parents", format!("{} {clash}", crossover.rule));
        if let Some(user_code) = breeder.user_code.filter(|user_code| !user_code.printed.is_empty())
        {
            told.value("printed", user_code.printed.trim_end());
        }
        Self { lines, ..Self::new(instance, told) }
    }

    fn mutation(
        instance: &'a Instance,
        any: &problem::Instance,
        parent: &Individual,
        cloned: bool,
        plan: &Plan,
    ) -> Self {
        let (title, part) = match cloned {
            true => ("Mutation of a clone", "The original, which is kept"),
            false => ("Mutation in place", "Before the mutation"),
        };
        let rows = vec![(part, parent.member, Group::bins(parent.chromosome.packing().bins()))];
        let start = match plan {
            Plan::Drawn(_) => MUTATION,
            Plan::Given(_) => CODED,
            Plan::Nothing => REPAIR_ONLY,
        };
        let mut birth = Self::new(
            instance,
            Narrator::of_birth(title, format!("{start}{REPAIR}{ENDING}"), rows, any),
        );
        birth.spots = (0..parent.chromosome.genes.len()).map(|bin| Spot(1, bin)).collect();
        match plan {
            Plan::Drawn(how) => birth.drawn(how),
            Plan::Given(kept) => birth.given(kept),
            Plan::Nothing => {
                _ = birth.told.say(
                    "count",
                    "No bin is emptied. The repair packs the items that are in no bin.",
                )
            }
        }
        birth
    }

    /// Tells what a user's code did by the bins that it left.
    fn given(&mut self, kept: &Packing) {
        self.told.say("count", "Your code is given these bins, and returns those that stay and the items that it frees.");
        let sorted = |items: &[Item]| BTreeSet::from_iter(items.iter().copied());
        let mut old = BTreeMap::from_iter(
            self.spots.iter().map(|&spot| (sorted(&self.told.scene.group(spot).items), spot)),
        );
        let homes = Vec::from_iter(kept.bins().map(|items| old.remove(&sorted(items))));
        for spot in std::mem::take(&mut self.spots)
            .into_iter()
            .filter(|spot| old.values().any(|gone| gone == spot))
        {
            self.empty(spot);
        }
        for (items, home) in kept.bins().zip(homes) {
            let spot = home.unwrap_or(self.told.next_spot());
            if home.is_none() {
                let sizes = sizes_listed(self.instance, items);
                self.told.say(
                    "given",
                    sentence!("Your code makes ", the_bin(spot.1 + 1), " of {sizes}."),
                );
                self.told.open(spot.1 + 1, Shape::Bin).put(spot, items);
            }
            self.spots.push(spot);
        }
    }

    fn empty(&mut self, spot: Spot) -> &mut Narrator {
        let sizes = sizes_listed(self.instance, &self.told.scene.group(spot).items);
        let named = the_bin(spot.1 + 1).capitalised();
        self.told.say("empty", sentence!(named, " is emptied, which frees {sizes}."));
        self.told.empty(spot).value("bin", spot.1 + 1)
    }

    /// Where a bin of the individual is drawn, or will be if it is the next one.
    fn spot(&mut self, bin: usize) -> Spot {
        if self.told.story.parents.len() != 1 {
            return Spot(self.told.next_spot().0, bin);
        } else if bin == self.spots.len() {
            self.spots.push(self.told.next_spot());
        }
        self.spots[bin]
    }

    fn drawn(&mut self, how: &Elimination) {
        let told = &mut self.told;
        let Elimination { bins: m, incomplete: iota, k, proportion, probability, emptied } = *how;
        let sentence = format!(
            "Mutation empties the least full bins, to pack their items better. A random draw says \
             how many: {emptied} of the {m}."
        );
        told.say("count", sentence).value("n", emptied).latest().formula = format!(
            "There are m = {m} bins, ι = {iota} of them counted as not full, and k = {k}. So \
             ε = (2 − {iota}/{m}) / {iota}^(1/{k}) = {proportion:.3}. The draw gives \
             p = {probability:.3}, and n = ⌈{iota} × {proportion:.3} × {probability:.3}⌉, held to \
             1…{m}, is {emptied}."
        );
        told.latest().spots = (0..emptied).map(|bin| Spot(1, bin)).collect();
        for spot in Vec::from_iter(self.spots.drain(..emptied)) {
            self.empty(spot).value("n", emptied);
        }
    }

    fn hear(&mut self, event: &Event) {
        let in_line = |parent: usize, bin: usize| {
            let position = self.lines[parent].iter().position(|&own| own == bin);
            Spot(parent, position.expect("only bins in line are offered"))
        };
        match *event {
            Event::Crossing { .. } | Event::Mutating { .. } | Event::Born(_) => {}
            Event::OpenedFor(item) => self.place(item, self.told.next_spot(), true),
            Event::Inherited { parent, bin } => self.offered(in_line(parent, bin), None),
            Event::Dropped { parent, bin, clash } => {
                self.offered(in_line(parent, bin), Some(clash))
            }
            Event::Swapped { bin, out, into } => {
                let spot = self.spot(bin);
                self.swapped(spot, out, into)
            }
            Event::Freed { ref items, decreasing } => self.freed(items, decreasing),
            Event::Placed { item, bin } => {
                let spot = self.spot(bin);
                self.place(item, spot, false)
            }
        }
    }

    fn offered(&mut self, from: Spot, clash: Option<Item>) {
        let (Group { name, items, .. }, to) =
            (self.told.scene.group(from).clone(), self.told.next_spot());
        let sizes = sizes_listed(self.instance, &items);
        let offered = sentence!(the_bin(&name).capitalised(), " ({sizes}) is offered");
        if let Some(clash) = clash {
            let bins = &self.told.scene.rows[to.0].groups;
            let holder = bins.iter().position(|bin| bin.items.contains(&clash));
            let holder = holder.expect("a clashing item is in the child");
            let item = item_named(self.instance, clash);
            let why = sentence!(item, " is already in the child's ", the_bin(holder + 1));
            self.told.say("dropped", sentence!(offered, ", and dropped: ", why, "."));
            self.told.mark(from, Status::Refused).at(Spot(to.0, holder)).about(&[clash]);
        } else {
            let why = "The child has none of its items, so it is inherited as";
            let sentence = sentence!(offered, ". {why} ", the_bin(to.1 + 1), ".");
            self.told.say("inherited", sentence).inherit(from, to.1 + 1);
        }
        self.told.value("bin", name);
    }

    fn swapped(&mut self, spot: Spot, out: [Item; 2], into: (Item, Option<Item>)) {
        let (instance, into) = (self.instance, Vec::from_iter([into.0].into_iter().chain(into.1)));
        let before = instance.load(&self.told.scene.group(spot).items);
        let after = before - instance.load(&out) + instance.load(&into);
        let effect = match after - before {
            0 => "Its load is the same, but other sizes are now free".to_owned(),
            _ => {
                format!("Its load rises from {} to {}", instance.show(before), instance.show(after))
            }
        };
        let (number, [given, taken]) =
            (spot.1 + 1, [&out[..], &into].map(|some| sizes_listed(instance, some)));
        let bin = the_bin(number).capitalised();
        self.told.say("swap", sentence!(bin, " gives up {given} for the free {taken}. {effect}."));
        self.told
            .take(spot, &out)
            .put(spot, &into)
            .value("bin", number)
            .value("load", instance.show(after));
    }

    fn freed(&mut self, items: &[Item], decreasing: bool) {
        let order = if decreasing { "largest first" } else { "in random order" };
        let sentence = match items.len() {
            0 => "Every item is in a bin, so there is nothing to repair.".to_owned(),
            count => {
                format!("First Fit places the {} left in no bin, {order}.", counted(count, "item"))
            }
        };
        self.told.say("freed", sentence).edit(Edit::Queue(items.to_vec()));
    }

    fn place(&mut self, item: Item, to: Spot, is_large: bool) {
        let (size, number) = (self.instance.show(self.instance.size(item)), to.1 + 1);
        let (is_new, bin) = (to == self.told.next_spot(), the_bin(number));
        let (line, rest) = match (is_new, is_large) {
            (_, true) => {
                ("large", sentence!("It is above half the capacity, so it opens ", bin, "."))
            }
            (true, _) => ("open", sentence!("It fits no bin in use, so it opens ", bin, ".")),
            _ => {
                let room =
                    self.instance.show_room(self.instance.load(&self.told.scene.group(to).items));
                (
                    "put",
                    sentence!(
                        "It goes into ",
                        bin,
                        ", the first in use with room: that had {room} free."
                    ),
                )
            }
        };
        self.told.put_back(line, (item, item_named(self.instance, item)), Holder::Bin, rest);
        if is_new {
            self.told.open(number, Shape::Bin);
        }
        self.told.put(to, &[item]).value("size", size).value("bin", number);
    }
}
