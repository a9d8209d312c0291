//! Choices that another program made, such as a rule in Python, replayed without that program.

use std::sync::Arc;

use crate::base::{Digest, Error, Item, Kind, Param, Result, Stop, deflated, quoted};
use crate::classic::fit::Fit;
use crate::classic::{self, Instance, bounds};
use crate::problem::Packing;
use crate::run::{Abilities, Draw, Online, Scenario, Shown, Solver, Spec};
use crate::scene::history::Chart;
use crate::scene::portrait::{Decided, Portrait};
use crate::scene::words::the_bin;
use crate::scene::{Bins, Caption, Curve, Focus, News, Stage, Standing, sentence};

const KEY: &str = "choices";
/// Starts a list that is compressed.
const PACKED: char = 'z';
const LONGEST_PLAIN: usize = 1_500;

pub const SPECS: &[Spec] = &[Spec {
    code: "next| for each item, read the next recorded choice
           put|   a bin that is open: put the item there
           open|   otherwise: open a new bin",
    step: "item",
    brief_steps: 1024,
    params: &[
        super::rule::ORDER,
        Param::new(
            KEY,
            "Choices",
            Kind::Text,
            "",
            "For each item: 0 opens a bin, 1 is the newest bin, 2 the one before it. Items past the last choice go by First Fit.",
        )
        .advanced(),
        Param::new(
            "decided",
            "What decided",
            Kind::Text,
            "",
            "For the portrait: how many choices were won by a tie, by infinity, by not-a-number and by one best score.",
        )
        .advanced(),
        Param::new(
            "elsewhere",
            "Bins on other lists",
            Kind::Text,
            "",
            "For the portrait: the bins that the program used on each of the twelve other lists.",
        )
        .advanced(),
    ],
    ..Spec::new("recorded", "Recorded choices", "Replays the choices of another program, such as a rule in Python.")
}];

/// The value of `choices` that puts each item into its bin. Bins count from 0, as they are opened.
pub fn write(bins: &[u32]) -> String {
    let mut open = 0;
    let choice = |&bin: &u32| {
        let choice = open - bin.min(open);
        open += u32::from(choice == 0);
        choice.to_string()
    };
    let text = Vec::from_iter(bins.iter().map(choice)).join(",");
    if text.len() <= LONGEST_PLAIN {
        text
    } else {
        format!("{PACKED}{}", deflated::pack(text.as_bytes()))
    }
}

/// The bin of each item that has a choice.
fn read(text: &str, instance: &Instance, order: &[Item]) -> Result<Vec<u32>> {
    let unpacked = text.strip_prefix(PACKED).map(|rest| deflated::unpack(KEY, rest)).transpose()?;
    let text = unpacked.as_deref().map_or(text.into(), String::from_utf8_lossy);
    let (mut rooms, mut places) = (Vec::new(), Vec::new());
    for word in text.split_terminator(',') {
        let refuse = |why: String| Err(Error::about(KEY, why));
        let Some(&item) = order.get(places.len()) else {
            return refuse(format!("there are more choices than the {} items", order.len()));
        };
        let Some(bin) = word.trim().parse().ok().and_then(|back| rooms.len().checked_sub(back))
        else {
            return refuse(format!("{} names no bin that is open for item {item}", quoted(word)));
        };
        rooms.extend((bin == rooms.len()).then_some(instance.capacity));
        let Some(left) = rooms[bin].checked_sub(instance.size(item)) else {
            return refuse(format!(
                "item {item} does not fit bin {}; the choices may be for other items",
                bin + 1
            ));
        };
        rooms[bin] = left;
        places.push(bin as u32);
    }
    Ok(places)
}

/// The counts that a parameter lists, unless it is empty.
pub fn counts<const N: usize>(scenario: &Scenario, key: &'static str) -> Result<Option<[u32; N]>> {
    let text = scenario.values.text(key);
    let all: Option<Vec<u32>> = text.split(',').map(|word| word.trim().parse().ok()).collect();
    match all.and_then(|all| all.try_into().ok()) {
        None if !text.is_empty() => {
            Err(Error::about(key, format!("must be {N} whole numbers with commas between them")))
        }
        counts => Ok(counts),
    }
}

pub fn start(scenario: &Scenario) -> Result<Box<dyn Solver>> {
    let (instance, is_online) =
        (scenario.instance.classic(), scenario.values.text("order") == "given");
    let order =
        if is_online { Item::all(instance.count()).collect() } else { instance.decreasing() };
    let places = read(scenario.values.text(KEY), &instance, &order)?;
    let (recorded, open) = (places.len(), places.iter().max().map_or(0, |&last| last as usize + 1));
    let start = classic::Packing::from_places(&order, &places, open);
    let whole = Fit::after(instance.clone(), &start, &order[recorded..]).finish();
    let mut bin_of = vec![0; instance.count()];
    for (bin, items) in (0..).zip(whole.bins()) {
        items.iter().for_each(|item| bin_of[item.index()] = bin);
    }
    let places = order.iter().map(|item| bin_of[item.index()]).collect();
    let lower_bound = bounds::l2(&instance);
    let decided = counts(scenario, "decided")?;
    let record =
        Record { decided, instance, order, places, recorded, whole, lower_bound, is_online };
    Ok(Box::new(Replaying { record: record.into(), placed: 0, open: 0 }))
}

struct Record {
    instance: Arc<Instance>,
    order: Vec<Item>,
    /// The bin of each item, in that order.
    places: Vec<u32>,
    /// How many of the places were recorded. First Fit chose the rest.
    recorded: usize,
    whole: classic::Packing,
    lower_bound: u64,
    is_online: bool,
    decided: Option<Decided>,
}

#[derive(Clone)]
struct Replaying {
    record: Arc<Record>,
    placed: usize,
    open: usize,
}

impl Replaying {
    fn so_far(&self) -> classic::Packing {
        classic::Packing::from_places(
            &self.record.order,
            &self.record.places[..self.placed],
            self.open,
        )
    }
}

impl Solver for Replaying {
    fn step(&mut self) {
        self.open = self.open.max(self.record.places[self.placed] as usize + 1);
        self.placed += 1;
    }

    fn stop(&self) -> Option<Stop> {
        (self.placed == self.record.order.len()).then_some(Stop::Done)
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        size_of::<Self>()
    }

    fn standing(&self) -> Standing {
        let left = (self.record.order.len() - self.placed) as u64;
        let so_far = Standing::new(self.open as u64, self.record.lower_bound);
        Standing { is_partial: left > 0, steps_left: Some(left), ..so_far }
    }

    fn packing(&self) -> Packing {
        Packing::Classic(self.record.whole.clone())
    }

    fn digest(&self, digest: &mut Digest) {
        self.so_far().digest(digest);
    }

    fn abilities(&self) -> Abilities<'_> {
        Abilities { draw: Some(self), online: Some(self), ..Abilities::default() }
    }
}

impl Online for Replaying {
    fn portrait(&self) -> Portrait {
        let Record { instance, is_online, decided, .. } = &*self.record;
        Portrait { decided: *decided, ..Portrait::new(instance, &self.so_far(), *is_online) }
    }
}

impl Draw for Replaying {
    fn charts(&self) -> Vec<Chart> {
        vec![Chart::new(Curve::Bins, ["opened"]).with_bound()]
    }

    fn sample(&self) -> Vec<f64> {
        vec![self.open as f64, self.record.lower_bound as f64]
    }

    fn show(&self, _focus: &Focus) -> Shown {
        let (Record { instance, order, places, recorded, is_online, .. }, packing) =
            (&*self.record, self.so_far());
        let (mut news, mut caption) = (
            News::None,
            Caption::new(
                "next",
                "Nothing is placed yet. Each item will go where another program put it.",
            ),
        );
        if let Some(latest) = self.placed.checked_sub(1) {
            let (item, bin) = (order[latest], places[latest] as usize);
            let who = if latest < *recorded {
                "The recorded choice"
            } else {
                "No choice was recorded, so First Fit"
            };
            let (line, how) = if packing.bin(bin).len() == 1 {
                ("open", "into a new bin,")
            } else {
                ("put", "into")
            };
            let size = instance.show(instance.size(item));
            let left = instance.scale.show(instance.capacity - instance.load(packing.bin(bin)));
            let text = sentence!(
                "{who} puts an item of size {size} {how} ",
                the_bin(bin + 1),
                ". That leaves {left} free there."
            );
            (news, caption) = (News::Placed { item, bin, tried: 0..0 }, Caption::new(line, text));
        }
        let waiting = &order[self.placed..];
        let known = if *is_online { waiting.get(..1).unwrap_or_default() } else { waiting };
        Shown {
            stage: Stage::Bins(Bins::under_way(packing, known, news)),
            caption,
            population: None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::tests::contract::check_contract;
    use crate::run::Run;

    fn bins(choices: &str) -> Result<Vec<Vec<u32>>> {
        let link = format!("solver=recorded&capacity=10&items=5,4,4,3,2&choices={choices}");

        let Packing::Classic(packing) = Run::new(&Scenario::from_link(&link)?)?.outcome()?.packing
        else {
            unreachable!()
        };
        Ok(packing.bins().map(|bin| bin.iter().map(|item| item.0).collect()).collect())
    }

    #[test]
    fn the_choices_are_followed_and_first_fit_places_the_rest() {
        check_contract("solver=recorded&capacity=10&items=5,4,4,3,2&choices=0,0,2", 5);
        assert_eq!(write(&[0, 1, 1, 0, 2]), "0,0,1,2,0");
        assert_eq!(bins("0,0,1,2,0"), Ok(vec![vec![0, 3], vec![1, 2], vec![4]]));
        assert_eq!(bins("0,0"), Ok(vec![vec![0, 2], vec![1, 3, 4]]));
    }

    #[test]
    fn a_choice_that_cannot_be_followed_is_refused() {
        for choices in ["1", "0,1,1", "0,x", "0,0,0,0,0,0", "zAAAA"] {
            assert_eq!(bins(choices).unwrap_err().key(), Some(KEY), "{choices}");
        }
    }
}
