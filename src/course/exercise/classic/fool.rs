//! `fool`: build a small instance on which a rule does badly.

use super::task::{MOST_TO_FOOL, Task, sizes};
use super::{optimal, tracing};
use crate::base::{Error, Pairs, Random, Result};
use crate::classic::Instance;
use crate::course::exercise::verdict::{Marking, Model};

use crate::scene::words::counted;

const TRIES: u64 = 6000;

pub fn mark(task: &Task) -> Marking {
    if task.instance.count() > MOST_TO_FOOL {
        return Marking::wrong(
            0.0,
            format!("There are {} items, which is too many.", task.instance.count()),
        );
    }
    let (used, best) =
        (tracing::bins(&task.instance, task.method), optimal::solve(&task.instance).0.len() as u64);
    let outcome = format!("{} uses {}", task.setting.scenario.solver.title, counted(used, "bin"));
    match used.saturating_sub(best) {
        0 => Marking::unfinished(0.0, format!("{outcome}, and no packing has fewer.")),
        excess if excess >= task.excess => {
            Marking::right(format!("{outcome}, where {best} would do."))
        }
        excess => Marking::unfinished(
            excess as f64 / task.excess as f64,
            format!("{outcome}, where {best} would do. That is not bad enough yet."),
        ),
    }
}

/// `count` sizes that fill `bins` bins exactly, in random order. None if they cannot be so small.
pub fn cut_up(
    like: &Instance,
    (bins, count): (usize, usize),
    random: &mut Random,
) -> Option<Instance> {
    let mut sizes = Vec::new();
    for bin in 0..bins {
        let (mut room, pieces) = (like.capacity, (count + bin) / bins);
        for left in (2..=pieces as u64).rev() {
            let (low, high) = (
                (room / left / 2).max(like.kerf + 1),
                (room * 3 / 2 / left).min(room.checked_sub(like.kerf + 1)?),
            );
            let size = (low <= high).then(|| random.between(low, high))?;
            sizes.push(size);
            room -= size;
        }
        sizes.push(room);
    }
    random.shuffle(&mut sizes);
    Some(Instance { sizes, ..like.clone() })
}

/// A small instance with this capacity on which `bins` is `excess` above the optimum.
pub fn counterexample(
    like: &Instance,
    excess: u64,
    bins: &dyn Fn(&Instance) -> u64,
) -> Option<Instance> {
    let mut random = Random::new(1);
    let mut found = (0..TRIES).find_map(|attempt| {
        let optimum =
            (2 + (attempt * 8 / TRIES + attempt % 2 * (excess - 1)) as usize).min(MOST_TO_FOOL / 2);
        let count = (2 * optimum + random.below(optimum + 2)).min(MOST_TO_FOOL);
        cut_up(like, (optimum, count), &mut random)
            .filter(|instance| bins(instance) >= optimum as u64 + excess)
    })?;
    for item in (0..found.count()).rev() {
        let mut fewer = found.clone();
        fewer.sizes.remove(item);
        if bins(&fewer) >= optimal::solve(&fewer).0.len() as u64 + excess {
            found = fewer;
        }
    }
    Some(found)
}

pub fn model(task: &Task) -> Result<Model> {
    let found = counterexample(&task.instance, task.excess, &|instance| {
        tracing::bins(instance, task.method)
    });
    let found = found.ok_or_else(|| {
        Error::new("The search found no such items. With bins of this size there may be none.")
    })?;
    let why = format!(
        "One answer is {}. {}",
        sizes(&found, ", "),
        mark(&Task { instance: found.clone().into(), ..task.clone() }).reason
    );
    Ok(Model::told(why, Pairs::default().with("items", sizes(&found, ","))))
}
