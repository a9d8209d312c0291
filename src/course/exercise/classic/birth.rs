//! `selection`, `crossover` and `mutation`: make a packing from the parents of a real birth in GGA-CGT.
//! In each, some bins are taken over whole, and First Fit Decreasing packs what is missing.

use super::task::Task;
use crate::base::{Error, Item, Pairs, Random, Result};
use crate::classic::Instance;
use crate::classic::fit::Rule;
use crate::course::exercise::kind::Kind;
use crate::course::exercise::verdict::{Marking, Model};
use crate::course::hand::Hand;
use crate::course::trace::Trace;
use crate::methods::gga_cgt;
use crate::scene::words::sizes_listed;
use crate::scene::{Note, Row, Scene, Spot, Status};

/// What a student has to know.
const CROSSOVER: &str = "From left to right, the fuller of each pair of bins is offered first, or A's if \
    they are equal. A bin that repeats an item of the child is dropped. First Fit Decreasing packs the rest.";

const SELECTION: &str = "The fitter packing wins, or A if they are equal. To compare them, square the \
    load of each bin, and take the mean of the squares. Copy the winner's bins from left to right.";
const MUTATION: &str = "From left to right, copy all bins but the last three. First Fit Decreasing \
    packs the items of those three, and may use the room in the bins that stayed.";
const EMPTIED: usize = 3;

pub struct Birth<'a> {
    kind: Kind,
    instance: &'a Instance,
    parents: Scene,
    /// The parents' bins in the order in which they are offered, and whether each is inherited.
    pub offers: Vec<(Spot, bool)>,
}

impl<'a> Birth<'a> {
    pub fn of(task: &'a Task) -> Result<Self> {
        let settings =
            Pairs::from_iter([("population", "4"), ("elite", "1"), ("crossover-rate", "1")]);
        let settings = settings.with("seed", task.setting.scenario.seed.to_string());
        let solver =
            gga_cgt::start(&task.setting.scenario.with_settings(&settings, &gga_cgt::SPECS[0])?)?;
        let story = solver.abilities().explain.and_then(|explain| explain.explain_next(0));
        let story = story
            .filter(|story| story.parents.len() == 2)
            .ok_or_else(|| Error::new("these items give no crossover"))?;
        let last = story.scene_after(story.moves.len());
        let offered =
            story.moves.iter().filter(|one| ["inherited", "dropped"].contains(&one.line.as_str()));
        let (kind, mut rows) = (task.setting.kind, story.first.rows[..2].to_vec());
        let bins =
            |row: usize, rows: &[Row]| (0..rows[row].groups.len()).map(move |at| Spot(row, at));
        let offers = match kind {
            Kind::Selection => {
                shuffle(task, &mut rows);
                let [a, b] = [0, 1].map(|row| mean_square(&task.instance, &rows[row]));
                bins(usize::from(b > a), &rows).map(|spot| (spot, true)).collect()
            }
            Kind::Mutation => {
                shuffle(task, &mut rows);
                rows.truncate(1);
                let staying = rows[0].groups.len().saturating_sub(EMPTIED);
                bins(0, &rows).map(|spot| (spot, spot.1 < staying)).collect()
            }
            _ => offered
                .map(|one| (one.spots[0], last.group(one.spots[0]).status == Status::Kept))
                .collect(),
        };
        let noun = if kind == Kind::Crossover { "Parent" } else { "Packing" };
        for (row, letter) in rows.iter_mut().zip(["A", "B"]) {
            row.title = format!("{noun} {letter}, fullest bin first");

            row.groups.iter_mut().for_each(|bin| {
                bin.note = Some(Note::Load(task.instance.show(task.instance.load(&bin.items))))
            });
        }
        Ok(Self { kind, instance: &task.instance, parents: Scene::of(rows), offers })
    }

    /// Whether counting the bins does not tell which packing wins the tournament.
    pub fn needs_arithmetic(&self) -> bool {
        let [a, b] = [&self.parents.rows[0], &self.parents.rows[1]];
        a.groups.len() == b.groups.len()
            && mean_square(self.instance, a) != mean_square(self.instance, b)
    }

    /// Whether a plain copy of the first parent is a wrong answer.
    pub fn changes_its_parent(&self) -> bool {
        let bins = Vec::from_iter(self.parents.rows[0].groups.iter().map(|bin| bin.items.clone()));
        self.mark(&Hand::of(&bins, self.instance.count())).mark < 1.0
    }

    /// The items of the hand's bin that stand for an inherited one: the same, or else of equal sizes.
    fn find(&self, wanted: &[Item], hand: &Hand, trace: &Trace) -> Option<(Vec<Item>, usize)> {
        let within = |number: usize| {
            let mut held = hand.items(Some(number));
            let take = |&item: &Item| {
                let at = held
                    .iter()
                    .position(|&own| self.instance.size(own) == self.instance.size(item))?;
                Some(held.remove(at))
            };
            Some((wanted.iter().map(take).collect::<Option<_>>()?, number))
        };
        let numbers = hand.bin_of(wanted[0]).into_iter().chain(0..hand.extent());
        numbers.filter(|&number| !trace.has_bin(number)).find_map(within)
    }

    /// What is right so far, and the offers that are left from the first bin that the hand lacks.
    fn follow(&self, hand: &Hand) -> (Trace<'a>, &[(Spot, bool)]) {
        let mut trace = Trace::new(self.instance, (Rule::First, true));
        for (at, &(spot, _)) in self.offers.iter().enumerate().filter(|(_, offer)| offer.1) {
            match self.find(&self.parents.group(spot).items, hand, &trace) {
                Some((items, number)) => trace.accept(items, number),
                None => return (trace, &self.offers[at..]),
            }
        }
        (trace.follow(hand), &[])
    }

    fn named(&self, spot: Spot) -> String {
        let bin = self.parents.group(spot);
        format!("Bin {} ({})", bin.name, sizes_listed(self.instance, &bin.items))
    }

    pub fn mark(&self, hand: &Hand) -> Marking {
        let (trace, left) = self.follow(hand);
        let fault = match left.first() {
            None => trace
                .fault(hand)
                .map(|fault| format!("The rest goes by First Fit Decreasing. {fault}")),
            Some(&(spot, _)) => {
                let (wanted, size) =
                    (&self.parents.group(spot).items, |&item: &Item| self.instance.size(item));
                let placed = Vec::from_iter(
                    trace.waiting.iter().copied().filter(|&item| hand.bin_of(item).is_some()),
                );
                let is_on_its_way = |item: &Item| {
                    let is_wanted = wanted.iter().any(|own| size(own) == size(item));
                    is_wanted
                        && hand.bin_of(*item)
                            == hand.bin_of(placed[0]).filter(|&number| !trace.has_bin(number))
                };
                let fault = match self.kind {
                    Kind::Selection => "The fitter packing goes on with another bin.".to_owned(),
                    Kind::Mutation => {
                        format!("{} is the next that stays as it is.", self.named(spot))
                    }
                    _ => format!(
                        "{} is the next to be offered that repeats none of the child's items, so it is inherited whole.",
                        self.named(spot)
                    ),
                };
                (!placed.iter().all(is_on_its_way) || placed.len() >= wanted.len()).then_some(fault)
            }
        };
        let method = match self.kind {
            Kind::Selection => SELECTION,
            Kind::Mutation => MUTATION,
            _ => CROSSOVER,
        };
        Marking {
            method: method.to_owned(),
            parents: Some(self.parents.clone()),
            ..Marking::of_trace(&trace, fault)
        }
    }

    pub fn model(&self, hand: &Hand) -> Model {
        let (mut trace, left) = self.follow(hand);
        let mut model = Model::from(&trace);
        if self.kind == Kind::Selection {
            let [a, b] = [0, 1].map(|row| mean_square(self.instance, &self.parents.rows[row]));
            let winner = if b > a { "B" } else { "A" };
            let why = format!(
                "The mean of the squared loads is {a:.3} for A and {b:.3} for B, so {winner} wins."
            );
            model.add(&trace.bins, self.instance.count(), why);
        }
        for &(spot, is_inherited) in left {
            let fate = match (self.kind, is_inherited) {
                (Kind::Selection, _) => "is copied",
                (Kind::Mutation, true) => "stays as it is",
                (Kind::Mutation, false) => "is emptied",
                (_, true) => "repeats no item of the child, and is inherited",
                (_, false) => "repeats an item of the child, and is dropped",
            };

            if is_inherited {
                let mut free = trace.waiting.clone();
                let take = |&item: &Item| {
                    let alike = free
                        .iter()
                        .position(|&own| self.instance.size(own) == self.instance.size(item));
                    free.iter().position(|&own| own == item).or(alike).map(|at| free.remove(at))
                };
                trace.accept(
                    self.parents.group(spot).items.iter().filter_map(take).collect(),
                    trace.bins.len(),
                );
            }
            model.add(&trace.bins, self.instance.count(), format!("{} {fate}.", self.named(spot)));
        }
        model.finished(trace)
    }
}

/// A birth's first parent is usually the fitter one, so a coin decides which is called A.
fn shuffle(task: &Task, rows: &mut [Row]) {
    let seed = task
        .instance
        .sizes
        .iter()
        .fold(task.setting.scenario.seed, |sum, &size| sum.wrapping_add(size));
    if Random::new(seed).below(2) == 0 {
        return;
    }
    let origins = [rows[0].groups[0].origin, rows[1].groups[0].origin];
    rows.swap(0, 1);
    for ((row, letter), origin) in rows.iter_mut().zip(["A", "B"]).zip(origins) {
        for (at, bin) in row.groups.iter_mut().enumerate() {
            (bin.name, bin.origin) = (format!("{letter}{}", at + 1), origin);
        }
    }
}

/// Of the loads as the student reads them. The sum is taken in whole numbers, so that a tie is exact.
fn mean_square(instance: &Instance, row: &Row) -> f64 {
    let loads = row.groups.iter().map(|bin| (instance.load(&bin.items) - instance.kerf) as f64);
    let step: f64 = instance.scale.show(1).parse().unwrap_or(1.0);
    loads.map(|load| load * load).sum::<f64>() / row.groups.len() as f64 * step * step
}
