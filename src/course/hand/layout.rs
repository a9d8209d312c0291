//! A packing by hand of any problem, with the moves that all of them have.

use super::hosting::Hosting;
use crate::formats::ProblemFormat;
use crate::fragment::Reduction;
use crate::temporal;
use std::sync::Arc;

use super::bins::Hand;
use super::cutting::Cutting;
use super::piece::Piece;
use crate::base::{Error, Item, Result};
use crate::classic;
use crate::problem::{Instance, Problem};

pub const MOST_ITEMS: usize = 100;
/// The fragment problem gives its bins, and each of them is on the screen.
const MOST_BINS: u32 = 100;

#[derive(Clone, Debug, PartialEq)]
pub enum Layout {
    Bins(Hand, Arc<classic::Instance>),
    Pieces(Cutting),
    Nodes(Hosting),
}

/// Where a piece can be put.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// Back among the waiting.
    Hand,
    /// A bin, or a node that is numbered through all the servers. Both count from 0.
    Place(usize),
    /// The block that has this bin, or no block. The whole item moves, and blocks are laid out again.
    BlockOf(Option<usize>),
    /// A bin, block or server that holds nothing yet.
    New,
}

/// The quick method that a packing by hand is compared with.
pub fn quick_solver(problem: Problem) -> &'static str {
    match problem {
        Problem::Classic | Problem::Stock => "ffd",
        Problem::Fragment => "g-plus",
        Problem::Temporal => "ff",
    }
}

/// Refuses an instance that cannot be packed by hand.
pub fn check_size(instance: &Instance) -> Result<()> {
    let too_many = |key: &str, most: usize, count: usize| {
        Err(Error::about(key, format!("at most {most} {key} can be packed by hand, not {count}")))
    };
    match instance {
        Instance::Temporal(own) if own.shape.servers.is_some() => {
            Err(Error::about("servers", "by hand no VM waits, so the fleet cannot be fixed"))
        }
        Instance::Stock(_) => Err(Error::about("problem", "by hand all bars have one length")),
        _ if instance.count() > MOST_ITEMS => {
            too_many(instance.problem().data_key(), MOST_ITEMS, instance.count())
        }
        Instance::Fragment(own) if own.bins > MOST_BINS => {
            too_many("bins", MOST_BINS as usize, own.bins as usize)
        }
        Instance::Classic(_) | Instance::Fragment(_) | Instance::Temporal(_) => Ok(()),
    }
}

impl Layout {
    /// Reads the link key `hand`, and refuses a packing in which anything is overfull.
    pub fn read(text: &str, instance: &Instance) -> Result<Self> {
        check_size(instance)?;
        Ok(match instance {
            Instance::Classic(own) => Self::Bins(Hand::read(text, own)?, own.clone()),
            Instance::Fragment(own) => Self::Pieces(Cutting::read(text, own)?),
            Instance::Temporal(own) => Self::Nodes(Hosting::read(text, own)?),
            Instance::Stock(_) => unreachable!("it was refused above"),
        })
    }

    pub fn write(&self) -> String {
        match self {
            Self::Bins(hand, _) => hand.write(),
            Self::Pieces(cutting) => cutting.write(),
            Self::Nodes(hosting) => hosting.write(),
        }
    }

    /// What a packing by hand is measured against.
    pub fn lower_bound(&self) -> u64 {
        match self {
            Self::Bins(_, instance) => classic::bounds::l2(instance),
            Self::Pieces(own) => Reduction::new(own.instance.clone()).ladder.highest(),
            Self::Nodes(own) => temporal::bounds::demand(&own.instance).servers,
        }
    }

    /// The items of which anything is still to be placed, in the order in which they are offered.
    pub fn waiting(&self) -> Vec<Item> {
        match self {
            Self::Bins(hand, _) => hand.items(None),
            Self::Pieces(cutting) => cutting.waiting(),
            Self::Nodes(hosting) => hosting.waiting(),
        }
    }

    /// A line of words for each VM, or for each bin that is in use, with its items in the order of their `turn`.
    pub fn lines(&self, turn: &dyn Fn(Item) -> Option<usize>) -> Vec<String> {
        let line = |bin: usize, mut items: Vec<Item>, text: &dyn Fn(Item) -> String| {
            items.sort_by_key(|&item| turn(item));
            let texts = Vec::from_iter(items.into_iter().map(text)).join(" + ");
            (!texts.is_empty()).then(|| format!("Bin {}: {texts}", bin + 1))
        };
        match self {
            Self::Bins(hand, own) => (0..hand.extent())
                .filter_map(|bin| {
                    line(bin, hand.items(Some(bin)), &|item| own.show(own.size(item)))
                })
                .collect(),
            Self::Nodes(own) => Item::all(own.places.len())
                .map(|vm| format!("VM {vm}: {}", own.named(own.place(vm))))
                .collect(),
            Self::Pieces(own) => (0..own.bin_count())
                .filter_map(|bin| {
                    line(bin, own.items_in(bin), &|item| own.text(Piece { item, from: Some(bin) }))
                })
                .collect(),
        }
    }

    /// Whether the piece is where it says.
    pub fn has(&self, piece: Piece) -> bool {
        match self {
            Self::Bins(hand, _) => hand.bin_of(piece.item) == piece.from,
            Self::Pieces(cutting) => cutting.amount(piece) > 0,
            Self::Nodes(hosting) => hosting.place(piece.item).server() == piece.from,
        }
    }

    /// The packing after a move and a sentence about it, or why the move cannot be made.
    pub fn moved(&self, piece: Piece, target: Target) -> Result<(Self, String)> {
        match self {
            Self::Bins(hand, instance) => {
                let bin = match target {
                    Target::Hand | Target::BlockOf(None) => None,
                    Target::Place(bin) | Target::BlockOf(Some(bin)) => Some(bin.min(hand.extent())),
                    Target::New => Some(hand.extent()),
                };
                let place =
                    bin.map_or("waiting again".to_owned(), |bin| format!("in bin {}", bin + 1));
                let words = format!("The {} is {place}.", instance.show(instance.size(piece.item)));
                Ok((Self::Bins(hand.moved(piece.item, bin, instance)?, instance.clone()), words))
            }
            Self::Pieces(cutting) => {
                let (moved, words) = match target {
                    Target::Hand => cutting.taken_out(piece),
                    Target::Place(bin) => cutting.put(piece, bin)?,
                    Target::BlockOf(bin) => cutting.regrouped(piece.item, bin)?,
                    Target::New => cutting.put(piece, cutting.first_empty()?)?,
                };
                Ok((Self::Pieces(moved), words))
            }
            Self::Nodes(hosting) => {
                let node = match target {
                    Target::Hand => None,
                    Target::Place(node) => Some(node),
                    Target::BlockOf(node) => node,
                    Target::New => Some(2 * hosting.extent()),
                };
                hosting.moved(piece.item, node).map(|(moved, words)| (Self::Nodes(moved), words))
            }
        }
    }
}
