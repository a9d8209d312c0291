//! The most valuable server at given prices.
//!
//! A server is worth the mean of its two nodes, if each counts its half of a large VM at the full
//! price and a small VM at twice the price. So the best server has two equal nodes, and finding it
//! is an unbounded knapsack problem in two dimensions, which a table solves.

use crate::base::{Item, interrupt};
use crate::temporal::{CORES, Instance, MEMORY};

const MOST_CELLS: u128 = 1 << 17;
/// With two resources. With one, the table is a single row, and there can be twice as many.
const MOST_CLASSES: usize = 64;

/// How many VMs of each class a server holds. With two nodes, small ones come in pairs.
pub type Pattern = Vec<u32>;

/// The flavours that take the same cells of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Class {
    size: [usize; 2],
    pub is_large: bool,
    copies: u32,
}

impl Class {
    /// The VMs on a server for each one that a node sees.
    pub fn copies(self) -> u32 {
        self.copies
    }
}

/// A node as a table of cells. Where the exact table would be too large, cells are coarser and VMs
/// are rounded down: that allows more patterns than there are, so every bound still holds.
#[derive(Debug)]
pub struct Grid {
    node: [usize; 2],
    pub classes: Vec<Class>,
    /// For each flavour; none if it takes no whole cell.
    pub class_of: Vec<Option<usize>>,
}

fn greatest_common_divisor(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

impl Grid {
    pub fn new(instance: &Instance) -> Self {
        let shares = || instance.flavours.iter().map(|flavour| flavour.share());
        let capacity = instance.capacity();
        let mut cell = [CORES, MEMORY].map(|of| {
            match shares().map(|share| share[of]).fold(0, greatest_common_divisor) {
                0 => capacity[of],
                divisor => divisor,
            }
        });
        loop {
            let node = [CORES, MEMORY].map(|of| (capacity[of] / cell[of]) as u128);
            if (node[CORES] + 1) * (node[MEMORY] + 1) <= MOST_CELLS
                && let Some(grid) = Self::with_cell(instance, cell)
            {
                return grid;
            }
            cell[if node[CORES] > node[MEMORY] { CORES } else { MEMORY }] *= 2;
        }
    }

    /// None if there would be too many classes.
    fn with_cell(instance: &Instance, cell: [i64; 2]) -> Option<Self> {
        let cells = |load: [i64; 2]| [CORES, MEMORY].map(|of| (load[of] / cell[of]) as usize);
        let (mut classes, mut class_of) = (Vec::new(), Vec::new());
        let most = 2 * MOST_CLASSES / instance.resources().len();
        for flavour in &instance.flavours {
            let copies = if flavour.is_large { 1 } else { instance.shape.nodes as u32 };
            let class = Class { size: cells(flavour.share()), is_large: flavour.is_large, copies };
            if class.size != [0, 0] && !classes.contains(&class) {
                classes.push(class);
            }
            if classes.len() > most {
                return None;
            }
            class_of.push(classes.iter().position(|&known| known == class));
        }
        Some(Self { node: cells(instance.capacity()), classes, class_of })
    }

    /// The VMs of each class that run at `moment`.
    pub fn running(&self, instance: &Instance, moment: u32) -> Vec<Vec<Item>> {
        let mut running = vec![Vec::new(); self.classes.len()];
        for vm in Item::all(instance.count()).filter(|&vm| instance.vm(vm).span.contains(moment)) {
            if let Some(class) = self.class_of[instance.vm(vm).flavour()] {
                running[class].push(vm);
            }
        }
        running
    }

    /// How many VMs of one class fill a server.
    pub fn most_of(&self, class: Class) -> u32 {
        let along = |of: usize| self.node[of].checked_div(class.size[of]).unwrap_or(usize::MAX);
        along(CORES).min(along(MEMORY)) as u32 * class.copies()
    }

    /// The most that a server can be worth, and a pattern that is worth it.
    pub fn best_pattern(&self, prices: &[u64]) -> (u64, Pattern) {
        let width = self.node[MEMORY] + 1;
        let offset = |class: &Class| class.size[CORES] * width + class.size[MEMORY];
        // For each amount of cores and memory, the most it can be worth and the last class added.
        let mut best = vec![(0u64, 0u8); (self.node[CORES] + 1) * width];
        for (index, class) in self.classes.iter().enumerate() {
            interrupt::check();
            let (price, offset) = (prices[index] * u64::from(class.copies()), offset(class));
            for cores in class.size[CORES]..=self.node[CORES] {
                for cell in cores * width + class.size[MEMORY]..(cores + 1) * width {
                    let worth = best[cell - offset].0 + price;
                    if worth > best[cell].0 {
                        best[cell] = (worth, index as u8);
                    }
                }
            }
        }
        let (mut pattern, mut cell) = (vec![0; self.classes.len()], best.len() - 1);
        while best[cell].0 > 0 {
            let index = usize::from(best[cell].1);
            pattern[index] += self.classes[index].copies();
            cell -= offset(&self.classes[index]);
        }
        (best[best.len() - 1].0, pattern)
    }
}
