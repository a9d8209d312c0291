//! The file, and the check of its packing and its steps.

use serde::{Deserialize, Serialize};

use super::case::{Case, Walk};
use super::knapsack::{Budget, heaviest};
use super::stock::{self, Supply};
use crate::base::{Error, Result, interrupt};

const FORMAT: &str = "packscope-certificate";
const VERSION: u64 = 1;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Step {
    /// Opens the case that the packing has a bin of these kinds.
    Suppose(Vec<usize>),
    /// Closes the current case, with a weight for each kind.
    Weights(Vec<u64>),
}

/// A packing, and the proof that there is none with a bin less.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
pub struct Certificate {
    pub packing: Vec<Vec<u64>>,
    /// With several stock lengths, each bar's kind. The proof is then that no plan costs less.
    #[serde(default)]
    pub stock: Vec<usize>,
    pub proof: Vec<Step>,
}

impl Certificate {
    pub fn read(bytes: &[u8]) -> Result<Self> {
        #[derive(Deserialize)]
        struct Head {
            #[serde(rename = "packscope-certificate")]
            version: u64,
        }
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let refusal = |error| Error::new(format!("this is not a whole certificate: {error}"));
        match serde_json::from_slice::<Head>(bytes).map_err(refusal)?.version {
            VERSION => serde_json::from_slice(bytes).map_err(refusal),
            other => Err(Error::new(format!(
                "the certificate is of version {other}, and this release reads version {VERSION}"
            ))),
        }
    }

    /// JSON, with a line for each step.
    pub fn write(&self) -> String {
        let steps = self.proof.iter().map(|step| match step {
            Step::Suppose(bin) => format!("{{\"suppose\":{bin:?}}}"),
            Step::Weights(weights) => format!("{{\"weights\":{weights:?}}}"),
        });
        let stock = (!self.stock.is_empty()).then(|| format!("\"stock\":{:?},\n", self.stock));
        format!(
            "{{\"{FORMAT}\":{VERSION},\n\"packing\":{:?},\n{}\"proof\":[\n{}\n]}}\n",
            self.packing,
            stock.unwrap_or_default(),
            Vec::from_iter(steps).join(",\n")
        )
        .replace(' ', "")
    }

    /// The number of bins that is proven to be the least, or else what fails.
    pub fn check(&self, capacity: u64, sizes: &[u64]) -> std::result::Result<u64, String> {
        if !self.stock.is_empty() {
            return Err("it is for several stock lengths, and this instance has one".to_owned());
        }
        self.check_packing(std::iter::repeat(capacity), sizes)?;
        let bins = self.packing.len() as u64;
        let case = Case::new(capacity, sizes, bins.saturating_sub(1));
        refute(case, &self.proof, Budget::CHECKER).map(|()| bins)
    }

    /// The cost that is proven to be the least, or else what fails.
    pub fn check_stock(
        &self,
        supplies: &[Supply],
        sizes: &[u64],
    ) -> std::result::Result<u64, String> {
        if self.stock.len() != self.packing.len() {
            return Err("stock: it must give the kind of each bar".to_owned());
        }
        let (mut left, mut cost) = (supplies.to_vec(), 0);
        for &kind in &self.stock {
            let supply =
                left.get_mut(kind).ok_or_else(|| format!("stock: there is no kind {kind}"))?;
            let lacking = || format!("stock: there are too few bars of kind {kind}");
            supply.count = supply.count.checked_sub(1).ok_or_else(lacking)?;
            cost = supply.cost.saturating_add(cost);
        }
        self.check_packing(self.stock.iter().map(|&kind| supplies[kind].room), sizes)?;
        let [Step::Weights(weights)] = &self.proof[..] else {
            return Err("the proof must be one step of weights".to_owned());
        };
        match stock::weigh(&Case::new(0, sizes, 0), supplies, weights, Budget::CHECKER)?.bound {
            Some(bound) if bound < cost => Err("cheaper bars could carry these weights".to_owned()),
            _ => Ok(cost),
        }
    }

    fn check_packing(
        &self,
        rooms: impl Iterator<Item = u64>,
        sizes: &[u64],
    ) -> std::result::Result<(), String> {
        let mut is_packed = vec![false; sizes.len()];
        for ((number, bin), mut room) in (1..).zip(&self.packing).zip(rooms) {
            for &item in bin {
                let index = usize::try_from(item).ok().filter(|&index| index < sizes.len());
                let index = index.ok_or_else(|| format!("packing: no item has index {item}"))?;
                if std::mem::replace(&mut is_packed[index], true) {
                    return Err(format!("packing: the item of index {item} is packed twice"));
                }
                let overfull = || format!("packing: bin {number} is overfull");
                room = room.checked_sub(sizes[index]).ok_or_else(overfull)?;
            }
        }
        match is_packed.iter().position(|is_packed| !is_packed) {
            Some(item) => Err(format!("packing: the item of index {item} is not packed")),
            None => Ok(()),
        }
    }
}

/// Checks that the steps show the case to be impossible.
pub fn refute(case: Case, proof: &[Step], mut budget: Budget) -> std::result::Result<(), String> {
    let mut walk = Walk::new(case);
    for (number, step) in (1..).zip(proof) {
        interrupt::check();
        let taken = match step {
            _ if walk.is_over => Err("the proof has ended already".to_owned()),
            Step::Suppose(bin) => walk.suppose(bin).map_err(str::to_owned),
            Step::Weights(weights) => {
                weigh(&walk.case, weights, &mut budget).map(|()| walk.close())
            }
        };
        taken.map_err(|why| format!("step {number}: {why}"))?;
    }
    let open = || format!("step {}: the proof ends while a case is open", proof.len() + 1);
    walk.is_over.then_some(()).ok_or_else(open)
}

/// Some bin must carry at least its share of the weight. If none can, the case is impossible.
fn weigh(case: &Case, weights: &[u64], budget: &mut Budget) -> std::result::Result<(), String> {
    if weights.len() != case.sizes.len() {
        return Err(format!("it has {} weights for {} sizes", weights.len(), case.sizes.len()));
    }
    let total = i64::try_from(case.total(weights)).ok().filter(|&total| total > 0);
    let total = total.ok_or("the items must weigh from 1 to 2^63 − 1 in all")? as u64;
    let found = heaviest(case, weights, total.div_ceil(case.bins.max(1)), budget);
    match found.bin {
        Some((weight, kinds)) => Err(format!(
            "the items weigh {total}, and {} bins could carry that: the kinds {:?} make one of {weight}",
            case.bins,
            &kinds[..kinds.len().min(20)]
        )),
        None if found.is_sure => Ok(()),
        None => Err("its knapsack is too large to check".to_owned()),
    }
}
