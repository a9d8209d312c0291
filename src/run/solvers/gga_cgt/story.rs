//! Tells the events of one birth as the inspector's moves.

use crate::base::{Item, Random, Silent};
use crate::classic::gga_cgt::crossover::CROSSOVERS;
use crate::classic::gga_cgt::{Breeder, Chromosome, Elimination, Event, GgaCgt, Individual};
use crate::classic::{Instance, Packing};
use crate::evolution::Member;
use crate::run::solvers::wording::{item_named, sizes_listed};
use crate::run::story::{Edit, Group, Move, Row, Spot, Status, Story};

const PARENT_NAMES: [&str; 2] = ["A", "B"];

pub fn tell(ga: &GgaCgt, events: &[Event]) -> Option<Story> {
    let mut teller = match events.first()? {
        Event::Crossing { parents, child, random } => {
            Teller::crossover(ga, parents, *child, random)
        }
        Event::Mutating { parent, cloned, elimination } => {
            Teller::mutation(ga.instance(), parent, *cloned, elimination)
        }
        _ => Teller::first_generation(ga.instance()),
    };
    events.iter().for_each(|event| teller.hear(event));
    Some(teller.story)
}

/// The rows are the parents, then the new individual, then the free items.
struct Teller<'a> {
    instance: &'a Instance,
    story: Story,
    /// The rows after the moves so far.
    rows: Vec<Row>,
    /// The emptied bins stay drawn at the start of a mutant's row.
    emptied: usize,
    /// Each parent's bins as the crossover lines them up, which is how they are drawn.
    lines: [Vec<usize>; 2],
}

fn groups(packing: &Packing, prefix: &str) -> Vec<Group> {
    let group =
        |(items, number): (&[Item], usize)| Group::new(format!("{prefix}{number}"), items.to_vec());
    packing.bins().zip(1..).map(group).collect()
}

fn figures(member: &Member) -> String {
    format!("{} bins, fitness {:.4}", member.objective, member.fitness)
}

impl<'a> Teller<'a> {
    fn new(instance: &'a Instance, story: Story) -> Self {
        Self { instance, rows: story.rows.clone(), story, emptied: 0, lines: Default::default() }
    }

    fn first_generation(instance: &'a Instance) -> Self {
        let free = Row::heap("Free items", Item::all(instance.count()).collect());
        let rows = vec![Row::new("New individual", Vec::new()), free];
        let title = "First population (FF-ñ)".to_owned();
        let mut teller = Self::new(instance, Story { title, rows, ..Story::default() });
        let rule = "No two items above half the capacity can share a bin, so any such item opens \
                    its own. The rest follow in random order.";
        teller.make(Move::new("Start", rule));
        teller
    }

    fn crossover(ga: &'a GgaCgt, parents: &[Individual; 2], child: usize, random: &Random) -> Self {
        let crossover = ga.settings.crossover;
        let parts = ["Parent A, one of the best", "Parent B, drawn at random"];
        let mut breeder = Breeder::new(ga.instance().clone(), random.clone());
        let offers =
            breeder.plan_crossover(crossover, parents.each_ref().map(|one| &one.chromosome));
        let lines = [0, 1].map(|parent| offers.line(parent));
        let parent_row = |parent: usize| {
            let title = format!("{}: {}", parts[parent], figures(&parents[parent].member));
            let packing = parents[parent].chromosome.packing();
            let lined_up =
                lines[parent].iter().map(|&bin| packing.bin(bin).iter().copied()).collect();
            Row::new(title, groups(&lined_up, PARENT_NAMES[parent]))
        };
        let mut named: Vec<_> = (0..2).map(|p| (parts[p].to_owned(), parents[p].member)).collect();
        named.sort_by(|a, b| b.1.fitness.total_cmp(&a.1.fitness));
        let rest = [Row::new("Child", Vec::new()), Row::heap("Free items", Vec::new())];
        let story = Story {
            title: format!("Crossover: {}", crossover.title),
            parents: named,
            rows: (0..2).map(parent_row).chain(rest).collect(),
            what_if: what_if(ga, parents, child, random),
            ..Story::default()
        };
        let mut teller = Self { lines, ..Self::new(ga.instance(), story) };
        let clash = "A bin is dropped if the child already has one of its items.";
        teller.make(Move::new("Parents", format!("{} {clash}", crossover.rule)));
        teller
    }

    fn mutation(
        instance: &'a Instance,
        parent: &Individual,
        cloned: bool,
        how: &Elimination,
    ) -> Self {
        let (title, part) = match cloned {
            true => ("Mutation of a clone", "The original, which is kept"),
            false => ("Mutation in place", "Before the mutation"),
        };
        let bins = groups(&parent.chromosome.packing(), "");
        let rows = vec![
            Row::new(format!("{part}: {}", figures(&parent.member)), bins.clone()),
            Row::new("Mutant", bins.clone()),
            Row::heap("Free items", Vec::new()),
        ];
        let parents = vec![(part.to_owned(), parent.member)];
        let story = Story { title: title.to_owned(), parents, rows, ..Story::default() };
        let mut teller = Self::new(instance, story);
        let Elimination { bins: m, incomplete: iota, k, proportion, probability, emptied } = *how;
        let formula = format!(
            "There are m = {m} bins, ι = {iota} of them counted as not full, and k = {k}. So \
             ε = (2 − {iota}/{m}) / {iota}^(1/{k}) = {proportion:.3}. The draw gives \
             p = {probability:.3}, and ⌈{iota} × {proportion:.3} × {probability:.3}⌉, held to \
             1…{m}, is {emptied}: that many of the emptiest bins are emptied."
        );
        teller.make(Move::new("Formula", formula));
        for (bin, Group { name, items, .. }) in bins.into_iter().enumerate().take(emptied) {
            let sentence =
                format!("Bin {name} is emptied, which frees {}.", sizes_listed(instance, &items));
            let spot = Spot(1, bin);
            let emptying = Move::new("Empty", sentence).at(spot).about(items.clone());
            teller.make(
                moving(emptying, &items, spot, Spot(2, 0)).edit(Edit::Mark(spot, Status::Gone)),
            );
        }
        teller.emptied = emptied;
        teller
    }

    fn make(&mut self, next: Move) {
        next.apply(&mut self.rows);
        self.story.moves.push(next);
    }

    fn new_row(&self) -> usize {
        self.rows.len() - 2
    }

    fn heap(&self) -> Spot {
        Spot(self.rows.len() - 1, 0)
    }

    fn group(&self, Spot(row, at): Spot) -> &Group {
        &self.rows[row].groups[at]
    }

    fn in_line(&self, parent: usize, bin: usize) -> Spot {
        let position = self.lines[parent].iter().position(|&own| own == bin);
        Spot(parent, position.expect("only bins in line are offered"))
    }

    /// Where the new individual's next bin will be drawn.
    fn next_spot(&self) -> Spot {
        Spot(self.new_row(), self.rows[self.new_row()].groups.len())
    }

    fn hear(&mut self, event: &Event) {
        let next = match *event {
            Event::Crossing { .. } | Event::Mutating { .. } => return,
            Event::OpenedFor(item) => {
                self.place("Large items", item, self.next_spot(), "is above half the capacity")
            }
            Event::Inherited { parent, bin } => self.inherited(self.in_line(parent, bin)),
            Event::Dropped { parent, bin, clash } => self.dropped(self.in_line(parent, bin), clash),
            Event::Swapped { bin, out, into } => self.swapped(bin, out, into),
            Event::Freed { ref items, decreasing } => self.freed(items, decreasing),
            Event::Placed { item, bin } => {
                let spot = Spot(self.new_row(), self.emptied + bin);
                self.place("First Fit", item, spot, "fits no bin")
            }
            Event::Born(member) => self.born(member),
        };
        self.make(next);
    }

    fn inherited(&self, from: Spot) -> Move {
        let (Group { name, items, .. }, to) = (self.group(from), self.next_spot());
        let sentence = format!(
            "Bin {name} ({}) is offered. The child has none of its items, so it is inherited as bin {}.",
            sizes_listed(self.instance, items),
            to.1 + 1
        );
        let copy = Edit::Add(to.0, Group::new((to.1 + 1).to_string(), items.clone()));
        Move::new("Inherit", sentence)
            .at(from)
            .at(to)
            .edit(Edit::Mark(from, Status::Kept))
            .edit(copy)
    }

    fn dropped(&self, from: Spot, clash: Item) -> Move {
        let Group { name, items, .. } = self.group(from);
        let holder =
            self.rows[self.new_row()].groups.iter().position(|bin| bin.items.contains(&clash));
        let holder = holder.expect("a clashing item is in the child");
        let sentence = format!(
            "Bin {name} ({}) is offered, and dropped: {} is already in the child's bin {}.",
            sizes_listed(self.instance, items),
            item_named(self.instance, clash),
            holder + 1
        );
        let dropping = Move::new("Inherit", sentence).at(from).at(Spot(self.new_row(), holder));
        dropping.about([clash]).edit(Edit::Mark(from, Status::Refused))
    }

    fn swapped(&self, bin: usize, out: [Item; 2], into: (Item, Option<Item>)) -> Move {
        let spot = Spot(self.new_row(), self.emptied + bin);
        let into: Vec<Item> = [into.0].into_iter().chain(into.1).collect();
        let before = self.instance.load(&self.group(spot).items);
        let after = before - self.instance.load(&out) + self.instance.load(&into);
        let effect = match after - before {
            0 => "Its load is the same, but other sizes are now free".to_owned(),
            _ => format!(
                "Its load rises from {} to {}",
                self.instance.show(before),
                self.instance.show(after)
            ),
        };
        let sentence = format!(
            "Bin {} gives up {} for the free {}. {effect}.",
            self.group(spot).name,
            sizes_listed(self.instance, &out),
            sizes_listed(self.instance, &into),
        );
        let swap = Move::new("Swap pairs", sentence).at(spot).about(out).about(into.clone());
        moving(moving(swap, &out, spot, self.heap()), &into, self.heap(), spot)
    }

    fn freed(&self, items: &[Item], decreasing: bool) -> Move {
        let order = if decreasing { "largest first" } else { "in random order" };
        let sentence = match items.len() {
            0 => "Every item is in a bin, so there is nothing to repair.".to_owned(),
            1 => "One item is in no bin. It is placed by First Fit.".to_owned(),
            count => format!("{count} items are in no bin. They are placed by First Fit, {order}."),
        };
        let old = Edit::Take(self.heap(), self.group(self.heap()).items.clone());
        Move::new("First Fit", sentence).edit(old).edit(Edit::Put(self.heap(), items.to_vec()))
    }

    fn place(&self, phase: &str, item: Item, to: Spot, why_new: &str) -> Move {
        let (size, number) = (self.instance.show(self.instance.size(item)), to.1 + 1);
        let subject = format!("Item {item} (size {size})");
        let placing = if to == self.next_spot() {
            let bin = Edit::Add(to.0, Group::new(number.to_string(), Vec::new()));
            Move::new(phase, format!("{subject} {why_new}, so it opens bin {number}.")).edit(bin)
        } else {
            let room = self.instance.show_room(self.instance.load(&self.group(to).items));
            Move::new(
                phase,
                format!("{subject} goes into bin {number}, the first with room: {room} free."),
            )
        };
        moving(placing.at(to).about([item]), &[item], self.heap(), to)
    }

    fn born(&mut self, member: Member) -> Move {
        self.story.member = Some(member);
        let beaten =
            self.story.parents.iter().filter(|(_, old)| member.fitness > old.fitness).count();
        let verdict = match (self.story.parents.len(), beaten) {
            (0, _) => "",
            (1, 1) => ", better than before",
            (1, _) => ", no better than before; it is kept all the same",
            (_, 2) => ", better than both parents",
            (_, 1) => ", better than one parent",
            _ => ", no better than either parent; it joins the population all the same",
        };
        Move::new("Result", format!("The result has {}{verdict}.", figures(&member)))
    }
}

fn moving(told: Move, items: &[Item], from: Spot, to: Spot) -> Move {
    told.edit(Edit::Take(from, items.to_vec())).edit(Edit::Put(to, items.to_vec()))
}

/// The same parents and the same random numbers under every crossover, in a breeder of their own.
/// Variants that differ only in whom the child replaces are shown once.
fn what_if(ga: &GgaCgt, parents: &[Individual; 2], child: usize, random: &Random) -> Vec<Row> {
    let parents = parents.each_ref().map(|parent| &parent.chromosome);
    let mut rows = Vec::new();
    for (index, crossover) in CROSSOVERS.iter().enumerate() {
        if CROSSOVERS[..index].iter().any(|earlier| earlier.rule == crossover.rule) {
            continue;
        }
        let mut breeder = Breeder::new(ga.instance().clone(), random.clone());
        let mut result = Chromosome::default();
        breeder.plan_crossover(crossover, parents);
        breeder.breed(parents, child.min(crossover.children.len() - 1), &mut result, &mut Silent);
        let (objective, fitness) =
            (result.genes.len() as u32, result.fitness(ga.instance().capacity));
        let used =
            if crossover.rule == ga.settings.crossover.rule { ", as in this run" } else { "" };
        let figures = figures(&Member { objective, fitness, ..Member::default() });
        rows.push(Row::new(
            format!("{}{used}: {figures}", crossover.title),
            groups(&result.packing(), ""),
        ));
    }
    rows
}
