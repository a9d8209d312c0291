//! The files of a run that the page offers.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use packscope::classic::exact::certify;
use packscope::formats::files::write::Solution;
use packscope::picture::plan;
use packscope::problem::Packing;
use packscope::proof::Step;
use packscope::run::export::Export;
use packscope::run::protocol::{Loaded, Packed};
use packscope::scene::history::History;

#[derive(Clone, Serialize, Deserialize)]
pub enum Wanted {
    Data(Export),
    History(History),
    CutPlan,
    /// These steps, with the packing that they prove optimal.
    Certificate(Arc<[Step]>),
}

impl Wanted {
    /// The end of the file's name, and its text.
    pub fn write(&self, loaded: &Loaded, packed: &Packed) -> (String, String) {
        let (Loaded { name, instance, labels, .. }, packing) = (loaded, &packed.packing);
        let (objective, lower_bound) = (packed.objective, packed.lower_bound);
        let solution = Solution { name, instance, labels, packing, objective, lower_bound };
        let (ending, text) = match (self, packing) {
            (Self::Data(kind), _) => (kind.ending(), kind.write(&solution)),
            (Self::History(history), _) => {
                ("history.csv", packscope::run::export::history(history))
            }
            (Self::CutPlan, _) => ("plan.svg", plan::document(name, &[solution])),
            (Self::Certificate(proof), Packing::Classic(packing)) => {
                ("certificate.json", certify::with_packing(proof.to_vec(), packing).write())
            }
            (Self::Certificate(proof), Packing::Stock(plan)) => (
                "certificate.json",
                packscope::stock::certify::certificate(proof.to_vec(), plan).write(),
            ),
            (Self::Certificate(_), Packing::Fragment(_) | Packing::Temporal(_)) => {
                unreachable!("these packings have no such proofs")
            }
        };
        (ending.to_owned(), text)
    }
}
