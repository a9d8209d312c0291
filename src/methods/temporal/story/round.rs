//! One step of column generation: a pricing round, the rounding, or a stretch of First Fit.

use super::code::generation;
use super::listener::{Listener, StepEvent};
use super::servers::FleetStory;
use crate::base::Item;
use crate::methods::shared::Narrator;
use crate::scene::words::{counted, flavour_named, time_named};
use crate::scene::{Edit, Group, Part, Row, Scene, Shape, Spot, Status, Story};
use crate::temporal::cg::{ColumnGeneration, Event, Pattern, Relaxation, Solution};
use crate::temporal::{Fleet, Packing};

/// What the stage says while there are no servers to draw yet.
pub fn generating(relaxation: &Relaxation) -> String {
    let patterns = counted(relaxation.columns(), "server pattern");
    match relaxation.value {
        Some(value) => {
            format!("With fractions of {patterns}, a busy moment needs {value:.2} servers.")
        }
        None => format!("Column generation starts from {patterns}, one for each flavour."),
    }
}

pub fn round(before: &ColumnGeneration) -> Story {
    let (mut after, mut listener) = (before.clone(), Listener::default());
    after.step(&mut listener);
    match after.fleet() {
        Some(fleet) => extension(before, fleet.packing(), &listener.heard),
        None => pricing(&before.relaxation, &listener.heard),
    }
}

fn extension(before: &ColumnGeneration, after: &Packing, heard: &[StepEvent]) -> Story {
    let (instance, busiest) = (&before.relaxation.instance, &before.relaxation.busiest);
    let empty = Packing::empty(instance);
    let (time, value) = (time_named(instance, busiest.moment), format!("{:.2}", busiest.servers));
    let (title, opening) = match before.fleet() {
        Some(_) => (
            "Over the horizon",
            "First Fit adds the other VMs, largest first, starting with those of the busiest moment.".to_owned(),
        ),
        None => (
            "Rounding",
            format!(
                "The busiest moment is {time}, which needs {value} servers. Each pattern's share is \
                 rounded down, and that many servers take VMs that run then."
            ),
        ),
    };
    let mut fleet = FleetStory::of(
        title,
        generation!(),
        instance,
        before.fleet().map_or(&empty, Fleet::packing),
    );
    let waiting = before.fit.as_ref().map_or(&[][..], |fit| fit.waiting());
    fleet
        .told
        .say("start", opening)
        .value("moment", time)
        .value("LP", value)
        .edit(Edit::Queue(waiting.to_vec()));
    for heard in heard {
        if let StepEvent::Placed(placed) = heard {
            fleet.tell_placed(placed);
        }
    }
    let (servers, left) = (counted(after.servers, "server"), counted(after.unplaced().len(), "VM"));
    fleet.told.say("result", format!("The step ends with {servers}, and {left} still to place."));
    fleet.catch_up(after);
    fleet.told.story
}

/// A VM that stands for a class. Rounded flavours share one, which goes by its largest.
fn example(relaxation: &Relaxation, class: usize) -> Item {
    let flavour = relaxation.grid.class_of.iter().position(|&of| of == Some(class));
    let vm = relaxation.instance.vms.iter().position(|vm| Some(vm.flavour()) == flavour);
    Item(vm.expect("a class has a VM") as u32)
}

fn class_named(relaxation: &Relaxation, class: usize) -> String {
    let instance = &relaxation.instance;
    format!("({})", flavour_named(instance, instance.vm(example(relaxation, class)).flavour()))
}

/// A pattern in words, and as a server.
fn shown(relaxation: &Relaxation, pattern: &Pattern, name: String) -> (String, Group) {
    let held = pattern.iter().enumerate().filter(|&(_, &count)| count > 0);
    let named =
        held.clone().map(|(class, count)| format!("{count} × {}", class_named(relaxation, class)));
    let vms = held.flat_map(|(class, &count)| {
        std::iter::repeat_n(example(relaxation, class), count as usize)
    });
    (named.collect::<Vec<_>>().join(" + "), Group::new(name, vms.collect(), Shape::Moment))
}

fn pricing(relaxation: &Relaxation, heard: &[StepEvent]) -> Story {
    let rows = ["Patterns in use", "Best pattern at these prices"]
        .map(|title| Row::new(title, Part::Aside, Vec::new()));
    let mut told = Narrator::new("Pricing round", generation!(), Scene::of(rows.into()));
    let time = |moment| time_named(&relaxation.instance, moment);
    for heard in heard {
        match heard {
            StepEvent::Cg(Event::Solved { solution, prices }) => {
                solved(&mut told, relaxation, solution, prices)
            }
            StepEvent::Cg(Event::Priced { pattern, worth, added }) => {
                let (status, verdict) = match added {
                    true => (
                        Status::Kept,
                        "That is more than the one server it costs, so it becomes a column.",
                    ),
                    false => (
                        Status::Refused,
                        "It costs one server, so no pattern helps: this moment is solved.",
                    ),
                };
                let ((named, group), worth) =
                    (shown(relaxation, pattern, "best".to_owned()), format!("{worth:.4}"));
                told.say(
                    "priced",
                    format!("The best server holds {named}, worth {worth}. {verdict}"),
                );
                told.value("worth", worth)
                    .at(Spot(1, 0))
                    .edit(Edit::Set(Spot(1, 0), Group { status, ..group }));
            }
            StepEvent::Cg(Event::Bounded { moment, servers }) => {
                let (time, bound) = (time(*moment), format!("{servers:.3}"));
                let lead = format!("The running VMs are worth most at {time}");
                told.say(
                    "bounded",
                    format!("{lead}: {bound} of those best servers. No packing has fewer."),
                );
                told.value("moment", time).value("bound", bound);
            }
            StepEvent::Cg(Event::Moved(Some(next))) => {
                told.say("moved", format!("Next is {}.", time(*next))).value("moment", time(*next));
            }
            StepEvent::Cg(Event::Moved(None)) => {
                _ = told.say("moved", "No moment is left to solve.")
            }
            _ => {}
        }
    }
    told.story
}

fn solved(told: &mut Narrator, relaxation: &Relaxation, solution: &Solution, prices: &[f64]) {
    let (time, value) =
        (time_named(&relaxation.instance, solution.moment), format!("{:.3}", solution.servers));
    let sentence = format!(
        "With the patterns known so far, the VMs of {time} need {value} servers, fractions allowed."
    );
    told.say("solved", sentence).value("moment", time).value("LP", value);
    for (position, (pattern, servers)) in solution.patterns.iter().enumerate() {
        let ((named, group), spot) =
            (shown(relaxation, pattern, format!("×{servers:.3}")), Spot(0, position));
        told.say("solved", format!("{servers:.3} servers hold {named}."))
            .at(spot)
            .edit(Edit::Set(spot, group));
    }
    told.say("prices", "The duals give each flavour of VM a price in servers.");
    for (class, price) in prices.iter().enumerate() {
        told.value(&class_named(relaxation, class), format!("{price:.4}"));
    }
}
