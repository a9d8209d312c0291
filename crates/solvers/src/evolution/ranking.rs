use super::{Member, Roles};

/// A population's slots from best to worst. Of individuals with equal fitness one keeps its place
/// and the others rank last, so that replacing the lowest ranks removes duplicates first.
#[derive(Clone, Debug, Default)]
pub struct Ranking {
    slots: Vec<usize>,
    distinct: usize,
    sorted: Vec<(f64, usize)>,
    /// Present if duplicates keep their places: how many of the best are replaced last.
    spared: Option<usize>,
}

impl Ranking {
    /// Ranks by fitness alone, so that the `elite` are the best even if they are all equal.
    pub fn by_fitness(elite: usize) -> Self {
        Self { spared: Some(elite), ..Self::default() }
    }

    /// Ranks the slots again, by the fitness of each.
    pub fn update(&mut self, fitness: impl Iterator<Item = f64>) {
        self.sorted.clear();
        self.sorted.extend(fitness.zip(0..));
        self.sorted.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        let equals = self.sorted.chunk_by(|a, b| a.0 == b.0);
        self.slots.clear();
        self.slots.extend(equals.clone().map(|equal| equal[0].1));
        self.distinct = self.slots.len();
        if self.spared.is_some() {
            self.slots.clear();
            self.slots.extend(self.sorted.iter().map(|&(_, slot)| slot));
        } else {
            self.slots.extend(equals.flat_map(|equal| &equal[1..]).map(|&(_, slot)| slot));
        }
    }

    pub fn slots(&self) -> &[usize] {
        &self.slots
    }

    /// The slots in the order in which they are replaced: duplicates, and then the worst.
    pub fn expendable(&self) -> impl Iterator<Item = usize> + '_ {
        let goes_first = |&rank: &usize| self.is_duplicate(rank) && Some(rank) >= self.spared;
        let from_last = (0..self.slots.len()).rev();
        let others = from_last.clone().filter(move |rank| !goes_first(rank));
        from_last.filter(goes_first).chain(others).map(|rank| self.slots[rank])
    }

    fn is_duplicate(&self, rank: usize) -> bool {
        match self.spared {
            Some(_) => rank > 0 && self.sorted[rank - 1].0 == self.sorted[rank].0,
            None => rank >= self.distinct,
        }
    }

    /// How many different fitness values there are.
    pub fn distinct(&self) -> usize {
        self.distinct
    }

    /// The member in each slot, by rank, with the elite and the duplicates marked.
    pub fn members(&self, elite: usize, in_slot: impl Fn(usize) -> Member) -> Vec<Member> {
        let marked = |(rank, &slot): (usize, &usize)| {
            let member = in_slot(slot);
            let roles = member.roles.and_if(rank < elite, Roles::ELITE);
            Member { roles: roles.and_if(self.is_duplicate(rank), Roles::DUPLICATE), ..member }
        };
        self.slots.iter().enumerate().map(marked).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn duplicates_rank_last() {
        let mut ranking = Ranking::default();
        ranking.update([0.5, 0.9, 0.9, 0.1, 0.5].into_iter());
        assert_eq!(ranking.slots(), [1, 0, 3, 2, 4]);
        assert_eq!(ranking.distinct(), 3);
        assert_eq!(Vec::from_iter(ranking.expendable()), [4, 2, 3, 0, 1]);
    }

    #[test]
    fn by_fitness_the_elite_are_the_best_and_their_duplicates_are_spared() {
        let mut ranking = Ranking::by_fitness(2);
        ranking.update([0.5, 0.9, 0.9, 0.1, 0.5, 0.9].into_iter());
        assert_eq!(ranking.slots(), [1, 2, 5, 0, 4, 3]);
        assert_eq!(Vec::from_iter(ranking.expendable()), [4, 5, 3, 0, 2, 1]);
    }
}
