//! Operators as values, which can be applied to any parents apart from the run.

use crate::base::{Error, Item, Random, Result, quoted};
use crate::classic::Packing;
use crate::evolution::Member;
use crate::problem::Instance;
use crate::scene::{Alternative, Group, Part, Row, Story};

/// Makes a child of two given parents, with these random numbers. `None` if a user's code fails.
pub type Breed = Box<dyn Fn(Random) -> Option<Member>>;

/// Where a parent on the bench comes from.
pub enum Source {
    /// From 0.
    Rank(usize),
    /// Classic bins, which need not hold every item.
    Hand(Packing),
}

pub struct Workbench {
    pub parents: [Made; 2],
    pub tools: Vec<Tool>,
}

/// An operator, with its parents.
pub struct Tool {
    pub name: String,
    pub title: String,
    /// A mutation or a repair takes the first parent alone.
    pub is_crossover: bool,
    /// It tells its story only if it is asked to.
    pub apply: Box<dyn Fn(Random, bool) -> Result<Made>>,
}

pub struct Made {
    pub member: Member,
    pub groups: Vec<Group>,
    pub story: Option<Story>,
}

impl Source {
    /// For a solver whose packings cannot be made by hand.
    pub fn rank(&self) -> usize {
        let Self::Rank(rank) = self else { unreachable!("only classic instances are read so") };
        *rank
    }

    /// `text` is the value of the key `parent-a` or `parent-b`, for the parent numbered `which`.
    pub fn read(text: &str, which: usize, population: usize, instance: &Instance) -> Result<Self> {
        let refuse = |why: String| Error::about(["parent-a", "parent-b"][which], why);
        if text.is_empty() {
            return Ok(Self::Rank(which * (population / 2)));
        } else if let Some(rank) = text.strip_prefix("rank") {
            let known = rank.parse::<usize>().ok().filter(|rank| (1..=population).contains(rank));
            let why =
                || format!("the ranks go from 1 to {population}, and there is no {}", quoted(rank));
            return known.map(|rank| Self::Rank(rank - 1)).ok_or_else(|| refuse(why()));
        }
        let Instance::Classic(classic) = instance else {
            return Err(refuse(
                "must be a rank such as rank1, since only bins can be packed by hand here"
                    .to_owned(),
            ));
        };
        let numbers: Option<Vec<usize>> =
            text.split(',').map(|number| number.trim().parse().ok()).collect();
        let numbers = numbers.filter(|all| all.len() == classic.count()).ok_or_else(|| {
            refuse(format!(
                "must be a rank such as rank1, or a bin's number for each of the {} items",
                classic.count()
            ))
        })?;
        let mut placed = Vec::from_iter(
            numbers.into_iter().zip(Item::all(classic.count())).filter(|one| one.0 > 0),
        );
        placed.sort_unstable();
        let bins = placed.chunk_by(|one, other| one.0 == other.0);
        let bins =
            Vec::from_iter(bins.map(|own| (own[0].0, Vec::from_iter(own.iter().map(|one| one.1)))));
        match bins.iter().find(|(_, items)| classic.load(items) > classic.capacity) {
            Some((number, _)) => Err(refuse(format!("bin {number} is overfull"))),
            None if bins.is_empty() => Err(refuse("must have an item in a bin".to_owned())),
            None => Ok(Self::Hand(bins.into_iter().map(|(_, items)| items).collect())),
        }
    }
}

/// An operator, and after it the others of its kind.
pub struct Rivals(pub Vec<Tool>);

impl Rivals {
    /// An empty name stands for the first tool.
    pub fn of(mut tools: Vec<Tool>, name: &str) -> Result<Self> {
        let Some(position) = tools.iter().position(|tool| name.is_empty() || tool.name == name)
        else {
            let names = Vec::from_iter(tools.iter().map(|tool| tool.name.as_str())).join(", ");
            return Err(Error::about(
                "apply",
                format!("must be one of {names}, not {}", quoted(name)),
            ));
        };
        tools[..=position].rotate_right(1);
        let is_crossover = tools[0].is_crossover;
        tools.retain(|tool| tool.is_crossover == is_crossover);
        Ok(Self(tools))
    }

    /// What each makes with the same random numbers. Code comes last, and is missing if it fails.
    pub fn children(&self, random: &Random) -> Vec<Alternative> {
        let under = |tool: &Tool| {
            let Made { member, groups, .. } = (tool.apply)(random.clone(), false).ok()?;
            Some(Alternative {
                row: Row::new(&tool.title, Part::Aside, groups),
                member: Some(member),
            })
        };
        self.0.iter().map_while(under).collect()
    }

    pub fn breeds(self) -> Vec<Breed> {
        let breed = |tool: Tool| -> Breed {
            Box::new(move |random| Some((tool.apply)(random, false).ok()?.member))
        };
        self.0.into_iter().map(breed).collect()
    }
}
