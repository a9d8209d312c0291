//! A frame's stage: whichever picture it calls for.

use super::bin::Pen;
use super::board::Board;
use super::sheet::{Picture, Subject};
use super::{bars, blocks, islands, packing, servers, tree};
use crate::problem::Instance;
use crate::scene::proof::Proof;
use crate::scene::{Focus, Stage};

/// What the viewer has chosen, beyond the frame.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Look {
    /// Where a pan or a zoom has got to, if that is ahead of the frame.
    pub focus: Option<Focus>,
    /// Cores or memory; by default both.
    pub resource: Option<usize>,
}

pub fn draw(stage: &Stage, bound: u64, subject: Subject, look: &Look, size: (f64, f64)) -> Picture {
    let (mut picture, labels) = (Picture::new(title(stage), size), subject.labels);
    let area = picture.area();
    match (stage, subject.instance) {
        (Stage::Bins(bins), Instance::Classic(instance)) => {
            packing::draw(&mut picture, area, bins, bound, Pen { instance, labels });
        }
        (Stage::Islands(shown), Instance::Classic(instance)) => {
            islands::draw(&mut picture, shown, bound, subject, Pen { instance, labels });
        }
        (Stage::Proof(proof), Instance::Classic(instance)) => match &**proof {
            Proof::Packing(bins) => {
                packing::draw(&mut picture, area, bins, bound, Pen { instance, labels })
            }
            Proof::Fractions(scene) | Proof::Prices(scene) => {
                Board::new(subject).draw(&mut picture, area, scene)
            }
            Proof::Tree(shown) => tree::draw(&mut picture, shown, subject),
        },
        (Stage::Blocks(shown), Instance::Fragment(instance)) => {
            blocks::draw(&mut picture, shown, instance, labels)
        }
        (Stage::Servers(shown), Instance::Temporal(instance)) => {
            let window = look
                .focus
                .as_ref()
                .map_or(shown.window, |focus| shown.window.focused(focus, shown.rest));
            servers::draw(&mut picture, shown, instance, window, look.resource);
        }
        (Stage::Bars(shown), Instance::Stock(instance)) => {
            bars::draw(&mut picture, shown, instance, labels)
        }
        // No solver shows the stage of another problem.
        (
            Stage::Bins(_)
            | Stage::Islands(_)
            | Stage::Proof(_)
            | Stage::Blocks(_)
            | Stage::Servers(_)
            | Stage::Bars(_),
            _,
        ) => {}
    }
    picture
}

fn title(stage: &Stage) -> &'static str {
    match stage {
        Stage::Proof(proof) => match **proof {
            Proof::Packing(_) => "Packing",
            Proof::Fractions(_) => "Fractional bins",
            Proof::Prices(_) => "Prices",
            Proof::Tree(_) => "Search tree",
        },
        Stage::Islands(_) => "Islands",
        Stage::Servers(_) => "Servers",
        Stage::Bars(_) => "Bars",
        Stage::Bins(_) | Stage::Blocks(_) => "Packing",
    }
}
