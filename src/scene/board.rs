//! Rows of bins, blocks or servers: the scene of a story, and of a stage that shows its working.

use serde::{Deserialize, Serialize};

use crate::base::{Item, bulk};
use crate::problem::Instance;
use crate::temporal::{self, Place};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    pub rows: Vec<Row>,
    /// The items that the made row is to hold in the end, in the order in which they wait.
    #[serde(with = "bulk")]
    pub pool: Vec<Item>,
    /// How many more items wait than the pool lists.
    pub unlisted: usize,
    /// An item of each size or flavour, with its price in bins or servers.
    pub prices: Vec<(Item, f64)>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub title: String,
    pub part: Part,
    pub groups: Vec<Group>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Part {
    /// A whole solution that the story starts from.
    Parent,
    /// The solution under construction.
    Made,
    /// Patterns, or anything else that is not a solution.
    #[default]
    Aside,
}

/// A bin, a block or a server.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Group {
    /// As the sentences call it, such as "A3".
    pub name: String,
    pub note: Option<Note>,
    pub items: Vec<Item>,
    pub shape: Shape,
    pub origin: Origin,
    /// The items that were put in after the group came from its origin.
    pub added: Vec<Item>,
    pub status: Status,
    /// How many times a linear programme uses it.
    pub share: Option<f64>,
}

/// What is written beside a group's name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Note {
    /// A block that every solution has.
    Perfect,
    /// A block's pieces and slack together. The lowest is offered to a child first.
    Score(u64),
    /// A bin that no item needs.
    Empty,
    /// The name of the parent's group that it was.
    InheritedFrom(String),
    /// By how much it is overfull, in the user's units.
    Excess(String),
    /// What it holds, in the user's units.
    Load(String),
}

impl std::fmt::Display for Note {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Perfect => f.write_str("settled"),
            Self::Score(score) => write!(f, "score {score}"),
            Self::Empty => f.write_str("empty"),
            Self::InheritedFrom(name) => f.write_str(name),
            Self::Excess(amount) => write!(f, "+{amount}"),
            Self::Load(amount) => write!(f, "= {amount}"),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Shape {
    #[default]
    Bin,
    /// With its own bins, where those are unequal or it holds nothing.
    Block(Vec<u32>),
    /// With each VM's nodes, as a place on server 0.
    Server(Vec<Place>),
    /// A server at one moment. A VM stands for any of its flavour, and may be listed many times.
    Moment,
    /// A server's nodes at one moment, with each running VM's nodes as a place on server 0.
    Nodes(Vec<Place>),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Origin {
    /// It was there before.
    #[default]
    Given,
    ParentA,
    ParentB,
    /// A heuristic made it in this story.
    Built,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Status {
    #[default]
    Plain,
    /// Inherited, or chosen.
    Kept,
    /// Dropped, or tried in vain.
    Refused,
    /// Emptied, and no longer part of its row.
    Gone,
}

/// A group, by its row and its position there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Spot(pub usize, pub usize);

impl Scene {
    pub fn of(rows: Vec<Row>) -> Self {
        Self { rows, ..Self::default() }
    }

    pub fn group(&self, Spot(row, at): Spot) -> &Group {
        &self.rows[row].groups[at]
    }

    /// The position of the made row.
    pub fn made(&self) -> Option<usize> {
        self.rows.iter().position(|row| row.part == Part::Made)
    }

    /// The items of the pool that the made row lacks.
    pub fn free(&self) -> Vec<Item> {
        let groups = self.made().into_iter().flat_map(|row| &self.rows[row].groups);
        let mut placed: Vec<Item> = groups.flat_map(|group| group.items.iter().copied()).collect();
        placed.sort_unstable();
        self.pool.iter().copied().filter(|item| placed.binary_search(item).is_err()).collect()
    }
}

impl Row {
    pub fn new(title: impl Into<String>, part: Part, groups: Vec<Group>) -> Self {
        Self { title: title.into(), part, groups }
    }

    /// A parent's row. Two parents are 0 and 1, and their groups are A1, A2, … and B1, B2, ….
    pub fn parent(title: String, which: Option<usize>, mut groups: Vec<Group>) -> Self {
        // Perfect blocks and empty bins are the same in every solution, and have no name.
        for group in groups
            .iter_mut()
            .filter(|group| !matches!(group.note, Some(Note::Perfect | Note::Empty)))
        {
            group.origin = which.map_or(Origin::Given, |at| [Origin::ParentA, Origin::ParentB][at]);
            group.name.insert_str(0, which.map_or("", |at| ["A", "B"][at]));
        }
        Self::new(title, Part::Parent, groups)
    }

    pub fn living(&self) -> impl Iterator<Item = &Group> + Clone {
        self.groups.iter().filter(|group| group.status != Status::Gone)
    }
}

impl Group {
    pub fn new(name: impl ToString, items: Vec<Item>, shape: Shape) -> Self {
        Self { name: name.to_string(), items, shape, ..Self::default() }
    }

    /// Bins numbered from 1.
    pub fn bins<'a>(bins: impl Iterator<Item = &'a [Item]>) -> Vec<Self> {
        bins.zip(1..).map(|(items, number)| Self::new(number, items.to_vec(), Shape::Bin)).collect()
    }

    pub fn server(server: usize, vms: Vec<Item>, packing: &temporal::Packing) -> Self {
        let places = vms.iter().map(|&vm| packing.place(vm).moved_to(0)).collect();
        Self::new(server + 1, vms, Shape::Server(places))
    }

    /// Servers numbered from 1.
    pub fn servers(packing: &temporal::Packing) -> Vec<Self> {
        let groups = packing.groups().into_iter().enumerate();
        groups.map(|(server, vms)| Self::server(server, vms, packing)).collect()
    }

    /// The same for two groups that the solver cannot tell apart. Fragment solvers count items by
    /// size, and the others know each one.
    pub fn key(items: &[Item], instance: &Instance) -> Vec<u64> {
        let one = |&item: &Item| match instance {
            Instance::Fragment(instance) => instance.size(item),
            _ => item.into(),
        };
        let mut key: Vec<u64> = items.iter().map(one).collect();
        key.sort_unstable();
        key
    }
}
