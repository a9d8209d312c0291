//! A packing as types, and as a picture.

use crate::base::Item;
use crate::formats::InstanceFormat;
use crate::picture::stage::{self, Look};
use crate::picture::{Subject, plan, svg};
use crate::problem::Solved;
use crate::run::Outcome;
use crate::scene::{Focus, Stage};

/// Where everything is. Items and VMs are indexes into the input.
///
/// ```
/// use packscope::{Run, Setup, Solution};
///
/// let scenario = Setup::classic(10, [6, 7, 4, 3]).set("solver", "ff").scenario()?;
/// let solution = Run::new(&scenario)?.solve(None)?.solution();
/// assert_eq!(solution, Solution::Bins(vec![vec![0, 2], vec![1, 3]]));
/// # Ok::<(), packscope::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Solution {
    /// The items of each bin.
    Bins(Vec<Vec<usize>>),
    /// The pieces in each bin, in the order of the bins' capacities.
    Pieces(Vec<Vec<Piece>>),
    /// The place of each VM.
    Placements(Vec<Placement>),
    /// The bars that are taken from the stock.
    Bars(Vec<Bar>),
}

/// One bar: its kind, from 0 in the order of the stock, and the pieces that are cut from it.
///
/// ```
/// use packscope::{Setup, Solution};
///
/// let outcome = Setup::stock([(10, None, 9), (7, None, 5)], [4, 3]).scenario()?.solve(None)?;
/// let Solution::Bars(bars) = outcome.solution() else { unreachable!() };
/// assert_eq!((bars[0].kind, bars[0].pieces.clone()), (1, vec![0, 1]));
/// # Ok::<(), packscope::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bar {
    pub kind: usize,
    pub pieces: Vec<usize>,
}

/// An item, or a part that was cut off one.
///
/// ```
/// use packscope::{Run, Setup, Solution};
///
/// let outcome = Run::new(&Setup::fragment(1, [1.5]).scenario()?)?.solve(None)?;
/// let Solution::Pieces(bins) = outcome.solution() else { unreachable!() };
/// assert_eq!((bins[1][0].item, bins[1][0].amount.parse()), (0, Ok(0.5)));
/// # Ok::<(), packscope::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Piece {
    pub item: usize,
    /// An exact decimal, to be parsed into the type that the sizes had.
    pub amount: String,
}

/// A server, from 0, and one or both of its nodes 0 and 1.
///
/// ```
/// use packscope::{Run, Setup, Solution, Vm};
///
/// let scenario = Setup::temporal([Vm { cores: 8, memory: 32, start: 0, end: None }]).scenario()?;
/// let Solution::Placements(all) = Run::new(&scenario)?.solve(None)?.solution() else { unreachable!() };
/// assert_eq!((all[0].server, all[0].nodes.clone()), (0, vec![0, 1]));
/// # Ok::<(), packscope::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    pub server: usize,
    pub nodes: Vec<usize>,
    /// On a fixed fleet, how long the VM waited, as an exact decimal in the unit of its times.
    pub waited: Option<String>,
}

impl Outcome {
    /// The packing: see [`Solution`] for an example.
    pub fn solution(&self) -> Solution {
        match self.solved() {
            Solved::Classic(packing, _) => Solution::Bins(
                packing.bins().map(|bin| bin.iter().map(|item| item.index()).collect()).collect(),
            ),
            Solved::Stock(plan, _) => {
                let bar = |(kind, pieces): (usize, &[Item])| Bar {
                    kind,
                    pieces: pieces.iter().map(|piece| piece.index()).collect(),
                };
                Solution::Bars(plan.each().map(bar).collect())
            }
            Solved::Fragment(packing, instance) => {
                let mut bins = vec![Vec::new(); packing.bin_count()];
                for position in 0..bins.len() {
                    let pieces = packing.pieces(position);
                    bins[packing.bin(position) as usize] = pieces
                        .map(|(item, amount)| Piece {
                            item: item.index(),
                            amount: instance.scale.show(amount),
                        })
                        .collect();
                }
                Solution::Pieces(bins)
            }
            Solved::Temporal(packing, instance) => {
                let placement = |vm: Item| Placement {
                    server: packing.place(vm).nodes().start / 2,
                    nodes: packing.place(vm).nodes().map(|node| node % 2).collect(),
                    waited: instance
                        .shape
                        .servers
                        .map(|_| instance.units.time.show(packing.wait(vm))),
                };
                Solution::Placements(Item::all(instance.count()).map(placement).collect())
            }
        }
    }

    /// The pieces that the stock did not suffice for. There can be any only if `partial` is on.
    ///
    /// ```
    /// let setup = packscope::Setup::stock([(10, Some(1), 9)], [7, 6]).set("partial", "on");
    /// assert_eq!(setup.scenario()?.solve(None)?.uncut(), [1]);
    /// # Ok::<(), packscope::Error>(())
    /// ```
    pub fn uncut(&self) -> Vec<usize> {
        self.named("")
            .of_stock()
            .iter()
            .flat_map(|(plan, _)| &plan.uncut)
            .map(|piece| piece.index())
            .collect()
    }

    /// The page's picture of the packing, as an SVG file that stands alone.
    ///
    /// ```
    /// let scenario = packscope::Setup::classic(10, [6, 4]).scenario()?;
    /// assert!(packscope::Run::new(&scenario)?.solve(None)?.svg().contains("1 bin, optimal"));
    /// # Ok::<(), packscope::Error>(())
    /// ```
    pub fn svg(&self) -> String {
        let Self { scenario, objective, lower_bound, .. } = self;
        let subject = Subject { instance: &scenario.instance, labels: &scenario.labels };
        let shown = Stage::of(self.packing.clone(), subject.instance, &Focus::default());
        let picture = stage::draw(&shown, *lower_bound, subject, &Look::default(), (900.0, 440.0));
        let verdict = if self.optimal() {
            "optimal".to_owned()
        } else {
            format!("lower bound {}", subject.instance.figure(*lower_bound))
        };
        let caption = format!(
            "{}: {}, {verdict}.",
            subject.instance.describe(),
            scenario.instance.amount(*objective)
        );
        svg::document(&picture, &scenario.name(), &caption, false).0
    }

    /// For classic bin packing and for stock, an SVG file to follow at the saw, with equal bars grouped.
    ///
    /// ```
    /// let scenario = packscope::Setup::classic(2400, [1100; 6]).labels(["leg"; 6]).scenario()?;
    /// let plan = packscope::Run::new(&scenario)?.solve(None)?.cut_plan().unwrap();
    /// assert!([">3 ×<", ">leg<", ">1100<", ">200<"].iter().all(|text| plan.contains(text)));
    /// # Ok::<(), packscope::Error>(())
    /// ```
    pub fn cut_plan(&self) -> Option<String> {
        let name = self.scenario.name();
        self.scenario.instance.whole_items().map(|_| plan::document(&name, &[self.named(&name)]))
    }
}
