//! The fit heuristics in a run.

use crate::base::{Digest, Item, Pairs, Recorder, Silent, Stop};
use crate::classic::fit::{Fit, Placed, Rule};
use crate::classic::{Instance, bounds};
use crate::formats::Packing;
use crate::run::frame::{Bins, Stage};
use crate::run::history::Chart;
use crate::run::story::{Edit, Group, Move, Row, Spot, Status, Story};
use crate::run::{Scenario, Solver, Spec};

const fn spec(name: &'static str, title: &'static str, help: &'static str) -> Spec {
    Spec {
        name,
        title,
        help,
        step: "item",
        paper: None,
        time_limit: None,
        pinned: true,
        params: &[],
    }
}

pub const SPECS: &[Spec] = &[
    spec("nf", "Next Fit", "Each item goes into the newest bin, or opens the next."),
    spec("ff", "First Fit", "Each item goes into the first bin with room for it."),
    spec("bf", "Best Fit", "Each item goes into the bin that it leaves fullest."),
    spec("wf", "Worst Fit", "Each item goes into the bin with the most room."),
    spec("ffd", "First Fit Decreasing", "First Fit, with the largest items first."),
    spec("bfd", "Best Fit Decreasing", "Best Fit, with the largest items first."),
];

/// The rule of the heuristic with this name, and whether it takes the largest items first.
pub fn rule(name: &str) -> Option<(Rule, bool)> {
    match name {
        "nf" => Some((Rule::Next, false)),
        "ff" | "ffd" => Some((Rule::First, name == "ffd")),
        "bf" | "bfd" => Some((Rule::Best, name == "bfd")),
        "wf" => Some((Rule::Worst, false)),
        _ => None,
    }
}

pub fn start(scenario: &Scenario) -> Box<dyn Solver> {
    let instance = super::classic_instance(scenario);
    let (rule, decreasing) = rule(scenario.solver.name).expect("the solver is in SPECS");
    let lower_bound = bounds::l2(&instance);
    Box::new(Fitting { fit: Fit::new(instance, rule, decreasing), lower_bound })
}

#[derive(Clone)]
struct Fitting {
    fit: Fit,
    lower_bound: u64,
}

impl Solver for Fitting {
    fn step(&mut self) {
        self.fit.step(&mut Silent);
    }

    fn brief_steps(&self) -> u64 {
        1024
    }

    fn stop(&self) -> Option<Stop> {
        self.is_complete().then_some(Stop::Done)
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        4 * self.fit.instance().count() + 56 * self.fit.bin_count()
    }

    fn objective(&self) -> u64 {
        self.fit.bin_count() as u64
    }

    fn is_complete(&self) -> bool {
        self.fit.waiting().is_empty()
    }

    fn lower_bound(&self) -> u64 {
        self.lower_bound
    }

    fn packing(&self) -> Packing {
        Packing::Classic(self.fit.clone().finish())
    }

    fn digest(&self, digest: &mut Digest) {
        self.fit.packing().digest(digest);
    }

    fn charts(&self) -> Vec<Chart> {
        vec![Chart::new("Bins", ["opened"]).with_bound()]
    }

    fn sample(&self) -> Vec<f64> {
        vec![self.objective() as f64, self.lower_bound as f64]
    }

    fn stage(&self, _focus: &Pairs) -> Stage {
        Stage::Bins(Bins::new(self.fit.packing(), self.fit.waiting()))
    }

    fn explain_next(&self, subject: u32) -> Option<Story> {
        let mut recorder = Recorder::of(subject);
        self.fit.clone().step(&mut recorder);
        recorder.events.first().map(|&placed| tell(&self.fit, placed))
    }
}

/// Of more bins tried than this, only the last ones and the chosen one are told.
const MOST_TOLD: usize = 60;

/// Tells a placement as the scan that the rule stands for, over the bins as they were before it.
fn tell(before: &Fit, Placed { item, bin: chosen, opened }: Placed) -> Story {
    let (instance, packing, rule) = (before.instance(), before.packing(), before.rule());
    let tried = match rule {
        Rule::Next => packing.bin_count().saturating_sub(1)..packing.bin_count(),
        Rule::First => 0..packing.bin_count().min(chosen + 1),
        Rule::Best | Rule::Worst => 0..packing.bin_count(),
    };
    let mut shown: Vec<usize> =
        (packing.bin_count().saturating_sub(MOST_TOLD)..packing.bin_count()).collect();
    if !opened && !shown.contains(&chosen) {
        shown = (chosen.saturating_sub(MOST_TOLD - 1)..=chosen).collect();
    }
    let size = instance.show(instance.size(item));
    let mut opening = format!("The next item is item {item}, of size {size}.");
    if shown.len() < packing.bin_count() {
        opening += &format!(" Only {} of the {} bins are drawn.", shown.len(), packing.bin_count());
    }
    let mut moves = vec![Move::new("Next item", opening).about([item])];
    for (position, bin) in shown.iter().enumerate().filter(|(_, bin)| tried.contains(bin)) {
        moves.push(try_bin(instance, item, *bin, packing.bin(*bin), Spot(1, position)));
    }

    let target = Spot(1, shown.iter().position(|&bin| bin == chosen).unwrap_or(shown.len()));
    let mut last = Move::new("Choose", why(rule, chosen, opened)).at(target).about([item]);
    if opened {
        last = last.edit(Edit::Add(1, Group::new((chosen + 1).to_string(), Vec::new())));
    }
    let last = last.edit(Edit::Take(Spot(0, 0), vec![item])).edit(Edit::Put(target, vec![item]));
    moves.push(last.edit(Edit::Mark(target, Status::Kept)));

    let group = |&bin: &usize| Group::new((bin + 1).to_string(), packing.bin(bin).to_vec());
    let bins = Row::new("Bins", shown.iter().map(group).collect());
    let rows = vec![Row::heap("To place", vec![item]), bins];
    Story { title: format!("Placing item {item}"), rows, moves, ..Story::default() }
}

fn try_bin(instance: &Instance, item: Item, bin: usize, inside: &[Item], spot: Spot) -> Move {
    let (load, size) = (instance.load(inside), instance.size(item));
    let has = format!("Bin {} has {} free", bin + 1, instance.show_room(load));
    if load + size <= instance.capacity {
        let left = instance.show_room(load + size);
        Move::new("Try", format!("{has}: the item fits, and would leave {left}.")).at(spot)
    } else {
        let kerf = if instance.kerf > 0 { " and a kerf" } else { "" };
        let sentence = format!("{has}: too little for {}{kerf}.", instance.show(size));
        Move::new("Try", sentence).at(spot).edit(Edit::Mark(spot, Status::Refused))
    }
}

/// Why the rule takes this bin.
pub fn why(rule: Rule, bin: usize, opened: bool) -> String {
    let number = bin + 1;
    match (rule, opened) {
        _ if opened && bin == 0 => "There is no bin yet, so the item opens bin 1.".to_owned(),
        (Rule::Next, true) => format!("Next Fit never looks back, so the item opens bin {number}."),
        (_, true) => format!("No bin has room, so the item opens bin {number}."),
        (Rule::Next, false) => format!("Next Fit takes bin {number}, the newest."),
        (Rule::First, false) => format!("First Fit takes bin {number}, the first with room."),
        (Rule::Best, false) => {
            format!("Best Fit takes bin {number}, the first of the tightest fits.")
        }
        (Rule::Worst, false) => {
            format!("Worst Fit takes bin {number}, the first with the most room.")
        }
    }
}
