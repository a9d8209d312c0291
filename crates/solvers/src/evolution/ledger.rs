//! A generational algorithm's record of who was born and who was replaced.

use super::{Birth, Member, Roles, Tally};

#[derive(Clone, Default)]
pub struct Ledger {
    /// This generation's children, and the individuals that it overwrote.
    pub children: Vec<Member>,
    pub replaced: Vec<Member>,
    pub crossover: Tally,
    pub mutation: Tally,
    /// Births in the whole run.
    pub evaluations: u64,
    next_birth: Birth,
}

impl Ledger {
    pub fn generation(&self) -> u64 {
        self.next_birth.step
    }

    /// Opens a new page, and takes last generation's roles from `members`.
    pub fn begin_generation<'a>(&mut self, members: impl Iterator<Item = &'a mut Member>) {
        members.for_each(|member| member.roles = Roles::default());
        self.next_birth = Birth { step: self.generation() + 1, number: 0 };
        self.children.clear();
        self.replaced.clear();
        (self.crossover, self.mutation) = Default::default();
    }

    /// The number that the next individual will get, by which an observer knows it.
    pub fn subject(&self) -> u32 {
        self.next_birth.number
    }

    pub fn register(&mut self, objective: u32, fitness: f64, roles: Roles) -> Member {
        self.evaluations += 1;
        Member { birth: self.next_birth.take(), objective, fitness, roles }
    }

    pub fn note_child(&mut self, child: Member, parents: [Member; 2]) {
        self.crossover.count(parents.iter().all(|parent| child.fitness > parent.fitness));
        self.children.push(child);
    }

    pub fn age(&self, member: &Member) -> u64 {
        self.generation() - member.birth.step
    }
}
