//! One case of a proof with its weights, which may be the student's own.

use super::swapping;
use crate::base::{Error, Result, quoted};
use crate::classic::Instance;
use crate::proof::{self, Budget, Case};
use crate::scene::argument::{Argument, Division, Thing};
use crate::scene::reckoning::Step;
use crate::scene::words::{counted, number};

const HEAVIEST_TYPED: u64 = 1 << 40;
/// Larger weights are shown as parts of what one bin can carry.
const MOST_SHOWN: u64 = 10_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Weighing {
    case: Case,
    weights: Vec<u64>,
    total: u64,
    /// What the heaviest bin weighs, and its kinds. `None` if there were too many bins to search.
    heaviest: Option<(u64, Vec<usize>)>,
    /// The most room that a bin may leave, if the argument needs that.
    most_waste: Option<u64>,
}

/// Whole numbers with commas between them, one for each of the sizes.
pub fn read(text: &str, case: &Case) -> Result<Vec<u64>> {
    let weight = |word: &str| {
        word.trim().parse().ok().filter(|&weight| weight <= HEAVIEST_TYPED).ok_or_else(|| {
            Error::about(
                "weights",
                format!("{} is not a whole number from 0 to 2^40", quoted(word)),
            )
        })
    };
    let weights = text.split(',').map(weight).collect::<Result<Vec<u64>>>()?;
    let count = || format!("there are {} for {}", weights.len(), counted(case.sizes.len(), "size"));
    (weights.len() != case.sizes.len())
        .then(count)
        .map_or(Ok(weights), |why| Err(Error::about("weights", why)))
}

impl Weighing {
    pub fn new(case: Case, weights: Vec<u64>) -> Self {
        let search = |case: &Case| {
            let found = proof::heaviest(case, &weights, 1, &mut { Budget::BRIEF });
            found.is_sure.then(|| found.bin.unwrap_or_default())
        };
        let total = case.total(&weights) as u64;
        let heaviest = search(&Case { bins: u64::MAX, ..case.clone() });
        Self { heaviest, total, most_waste: None, weights: weights.clone(), case }
    }

    /// The same for a step of a checked proof, which may also rest on how little room there is to waste.
    pub fn of_proof(case: Case, weights: Vec<u64>) -> Self {
        let plain = Self::new(case, weights);
        let most_waste = plain.case.most_waste().filter(|&waste| waste < plain.case.capacity);
        if plain.proven() > Some(plain.case.bins) || most_waste.is_none() {
            return plain;
        }
        let found = proof::heaviest(&plain.case, &plain.weights, 1, &mut { Budget::BRIEF });
        Self { heaviest: found.is_sure.then(|| found.bin.unwrap_or_default()), most_waste, ..plain }
    }

    /// The bins that these weights show the items to need.
    pub fn proven(&self) -> Option<u64> {
        let most = self.heaviest.as_ref()?.0;
        Some(if most == 0 && self.total > 0 { u64::MAX } else { self.total.div_ceil(most.max(1)) })
    }

    fn is_sum(&self, instance: &Instance) -> bool {
        self.weights == self.case.sizes && self.case.capacity * self.case.unit == instance.capacity
    }

    /// Where the heaviest bin is not known, this is what the checker has confirmed.
    fn most(&self) -> u64 {
        match &self.heaviest {
            Some((most, _)) => *most,
            None if self.weights == self.case.sizes => self.case.capacity,
            None => self.total.saturating_sub(1) / self.case.bins.max(1),
        }
    }

    fn show(&self, instance: &Instance, weight: u128) -> String {
        match self.most() {
            _ if self.is_sum(instance) => {
                instance.scale.show((weight as u64).saturating_mul(self.case.unit))
            }
            ..=MOST_SHOWN => weight.to_string(),
            most => number(weight as f64 / most as f64),
        }
    }

    fn sizes(&self, instance: &Instance, bin: &[usize]) -> String {
        let size = |&kind: &usize| instance.show(self.case.sizes[kind] * self.case.unit);
        let more = if bin.len() > 12 { " + …" } else { "" };
        Vec::from_iter(bin.iter().take(12).map(size)).join(" + ") + more
    }

    /// What is wrong with a bin that the student has built, or else how it compares.
    pub fn judge(&self, instance: &Instance, bin: &[usize]) -> String {
        let load: u64 = bin.iter().map(|&kind| self.case.sizes[kind]).sum();
        let weight: u128 = bin.iter().map(|&kind| u128::from(self.weights[kind])).sum();
        let fault = match self.case.capacity.checked_sub(load) {
            None => "but it is overfull",
            Some(_) if weight < self.most().into() => "which is less than the heaviest",
            Some(_) if weight == self.most().into() => "as much as the heaviest",
            Some(_) if self.case.exclusion(bin).is_some() => "but an earlier case has ruled it out",
            Some(_) => "but it wastes too much room",
        };
        format!(
            "Your bin, {}, weighs {}, {fault}.",
            self.sizes(instance, bin),
            self.show(instance, weight)
        )
    }

    /// `own` is the student's bin, if there is to be one.
    pub fn argument(&self, instance: &Instance, own: Option<&[usize]>) -> Argument {
        let (case, show) = (&self.case, |weight: u64| self.show(instance, weight.into()));
        let (total, most) = (show(self.total), show(self.most()));
        let thing = |kind: usize| Thing {
            name: self.sizes(instance, &[kind]),
            share: (case.sizes[kind] * case.unit) as f64 / instance.capacity as f64,
            count: case.counts[kind],
            weight: show(self.weights[kind]),
        };
        let bin = |title: &str, bin: &[usize]| {
            let weight = bin.iter().map(|&kind| u128::from(self.weights[kind])).sum();
            (title.to_owned(), bin.to_vec(), self.show(instance, weight))
        };
        let heaviest = self.heaviest.as_ref().map(|(_, kinds)| bin("the heaviest bin", kinds));
        let held = u128::from(case.bins) * u128::from(self.most());
        let over = self.show(instance, u128::from(self.total).saturating_sub(held));
        let (bins, carried) = (counted(case.bins, "bin"), self.show(instance, held));
        let ending = match held < self.total.into() {
            true => format!("That is less than {total}, so the items need more than {bins}."),
            false => format!(
                "That is enough, so these weights prove only {}.",
                counted(self.proven().unwrap_or(0), "bin")
            ),
        };
        let division = Division {
            heading: format!("3. The {total} of weight, dealt out to {bins}"),
            holders: case.bins,
            each: self.most() as f64,
            total: self.total as f64,
            words: [most.clone(), format!("{over} left over")],
        };
        Argument {
            sentences: vec![
                format!("{} Together the items weigh {total}.", self.rule(instance)),
                self.limit(instance),
                format!("So {bins} can carry at most {} × {most} = {carried}. {ending}", case.bins),
            ],
            holder: "bin".to_owned(),
            headings: [
                format!("1. The items weigh {total} in all"),
                format!("2. A bin weighs at most {most}"),
            ],
            things: (0..case.sizes.len()).map(thing).collect(),
            bins: heaviest.into_iter().chain(own.map(|own| bin("your bin", own))).collect(),
            division: Some(division),
        }
    }

    fn rule(&self, instance: &Instance) -> &'static str {
        let large = self.case.sizes.iter().map(|size| u64::from(2 * size > self.case.capacity));
        match (self.is_sum(instance), instance.kerf) {
            (true, 0) => "Let each item weigh its own size.",
            (true, _) => "Let each item weigh its own size and one kerf.",
            _ if large.eq(self.weights.iter().copied()) => {
                "Let each item over half a bin weigh 1, and the others nothing."
            }
            _ => {
                "In the place of its size, give each item a weight. Weights may be chosen freely, and can prove more than sizes do."
            }
        }
    }

    fn limit(&self, instance: &Instance) -> String {
        let (capacity, most) =
            (instance.show(instance.capacity), self.show(instance, self.most().into()));
        let mut all = format!("Of all the ways to fill a bin of {capacity}");
        if let Some(waste) = self.most_waste {
            let waste = instance.scale.show(waste * self.case.unit);
            all += &format!(" that waste at most {waste}, which is all the room to spare");
        }
        if !self.case.excluded.is_empty() {
            all += ", apart from those that are ruled out, directly or by a swap";
        }
        match &self.heaviest {
            Some((0, _)) => format!(
                "{all}, none weighs anything. An item that has a weight has no bin left to go into."
            ),
            Some((_, bin)) => {
                format!(
                    "{all}, none weighs more than {most}. One that weighs so much holds [{}].",
                    self.sizes(instance, bin)
                )
            }
            None => format!("{all}, none weighs more than {most}."),
        }
    }

    /// Why some bins that would weigh too much are ruled out along with those of earlier cases.
    pub fn swaps(&self, instance: &Instance) -> Option<Step> {
        swapping::step(&self.case, &self.weights, self.most(), instance)
    }

    /// Some bins in words, the latest few if there are many.
    pub fn listed(&self, instance: &Instance, bins: &[&[usize]]) -> String {
        let (earlier, latest) = bins.split_at(bins.len().saturating_sub(4));
        let all = latest.iter().map(|bin| format!("[{}]", self.sizes(instance, bin)));
        let more = (!earlier.is_empty()).then(|| format!("and {} more", earlier.len()));
        Vec::from_iter(all.chain(more)).join(", ")
    }
}
