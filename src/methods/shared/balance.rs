//! The end of a birth: what was kept, lost and made, and the waste and fitness before and after.

use crate::evolution::Member;
use crate::problem::{Instance, Problem};
use crate::scene::words::{counted, number};
use crate::scene::{Origin, Part, Row, Scene, Status, Story};
use crate::temporal::Utilisation;

pub fn fitness(member: &Member) -> String {
    number(member.fitness)
}

/// "17 bins, fitness 0.9312"
pub fn figures(member: &Member, instance: &Instance) -> String {
    let amount = instance.problem().amount(member.objective.into());
    match instance.problem() {
        Problem::Fragment => format!("{}, {amount}", counted(member.fitness, "block")),
        Problem::Classic | Problem::Temporal | Problem::Stock => {
            format!("{amount}, fitness {}", fitness(member))
        }
    }
}

/// What the row leaves unused, and in how many of its groups.
fn waste(row: &Row, instance: &Instance) -> String {
    let groups = row.living().map(|group| &group.items);
    match instance {
        Instance::Classic(classic) => {
            let rooms = groups.map(|items| classic.capacity - classic.load(items));
            let partial = counted(rooms.clone().filter(|&room| room > 0).count(), "bin");
            format!("{} free in {partial}", classic.scale.show(rooms.sum()))
        }
        Instance::Stock(_) => unreachable!("no solver for stock has a population"),
        Instance::Fragment(fragment) => format!("slack {}", fragment.scale.show(fragment.slack())),
        Instance::Temporal(trace) => {
            let used: f64 = groups.flatten().map(|&vm| Utilisation::of(trace, vm).mean()).sum();
            format!("{:.1}% idle", 100.0 - 100.0 * used / row.living().count() as f64)
        }
    }
}

pub fn sentence(story: &Story, last: &Scene, instance: &Instance) -> String {
    let (made, noun) = (&last.rows[last.made().unwrap_or(0)], instance.problem().group());
    let count = |origin: Origin| made.living().filter(|group| group.origin == origin).count();
    let altered = made.living().filter(|one| one.origin != Origin::Built && !one.added.is_empty());
    let altered = match altered.count() {
        0 => String::new(),
        altered => format!(" ({altered} of these with items put in)"),
    };
    let (built, after) = (count(Origin::Built), waste(made, instance));
    let (Some(fitter), Some(member)) = (story.fitter_parent(), story.member) else {
        return format!("Balance: {} made. Waste: {after}.", counted(made.living().count(), noun));
    };
    let (groups, before) = match story.parents.len() {
        1 => {
            let old = &made.groups[..last.rows[0].groups.len()];
            let lost = old.iter().filter(|group| group.status == Status::Gone).count();
            let kept = counted(count(Origin::Given), noun);
            (format!("{kept} kept{altered}, {lost} lost, {built} made"), "before")
        }
        _ => {
            let (a, b) = (count(Origin::ParentA), count(Origin::ParentB));
            let parents = last.rows.iter().filter(|row| row.part == Part::Parent);
            let offered = parents.flat_map(|row| &row.groups).filter(|one| one.note.is_none());
            let (lost, a) = (offered.count() - a - b, counted(a, noun));
            let text = format!(
                "{a} kept from parent A and {b} from parent B{altered}, {lost} of theirs lost, \
                 {built} made by repair"
            );
            (text, ["in parent A", "in parent B"][fitter])
        }
    };
    format!(
        "Balance: {groups}. Waste: {} {before}, now {after}. Fitness: {} {before}, now {}.",
        waste(&last.rows[fitter], instance),
        fitness(&story.parents[fitter].1),
        fitness(&member)
    )
}
