//! `crossover`: make the child of two parents. They are those of a real birth in GGA-CGT.

use super::task::Task;
use crate::base::{Error, Item, Pairs, Result};
use crate::classic::Instance;
use crate::classic::fit::Rule;
use crate::course::exercise::verdict::{Marking, Model};
use crate::course::hand::Hand;
use crate::course::trace::Trace;
use crate::methods::gga_cgt;
use crate::scene::words::sizes_listed;
use crate::scene::{Note, Scene, Spot, Status};

/// What a student has to know.
const RULE: &str = "From left to right, the fuller of each pair of bins is offered first, or A's if \
    they are equal. A bin that repeats an item of the child is dropped. First Fit Decreasing packs the rest.";

pub struct Birth<'a> {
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
        let offers = offered
            .map(|one| (one.spots[0], last.group(one.spots[0]).status == Status::Kept))
            .collect();
        let mut rows = story.first.rows[..2].to_vec();
        for (row, letter) in rows.iter_mut().zip(["A", "B"]) {
            row.title = format!("Parent {letter}, fullest bin first");
            row.groups.iter_mut().for_each(|bin| {
                bin.note = Some(Note::Load(task.instance.show(task.instance.load(&bin.items))))
            });
        }
        Ok(Self { instance: &task.instance, parents: Scene::of(rows), offers })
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
                let fault = format!(
                    "{} is the next to be offered that repeats none of the child's items, so it is inherited whole.",
                    self.named(spot)
                );
                (!placed.iter().all(is_on_its_way) || placed.len() >= wanted.len()).then_some(fault)
            }
        };
        Marking {
            method: RULE.to_owned(),
            parents: Some(self.parents.clone()),
            ..Marking::of_trace(&trace, fault)
        }
    }

    pub fn model(&self, hand: &Hand) -> Model {
        let (mut trace, left) = self.follow(hand);
        let mut model = Model::from(&trace);
        for &(spot, is_inherited) in left {
            let mut fate = "repeats an item of the child, and is dropped";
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
                fate = "repeats no item of the child, and is inherited";
            }
            model.add(&trace.bins, self.instance.count(), format!("{} {fate}.", self.named(spot)));
        }
        model.finished(trace)
    }
}
