//! Controlled selection and replacement (Quiroz-Castellanos et al., 2015).

use super::Ranking;
use crate::base::Random;

/// The slots of two parents: one of the best, and one from outside the elite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Couple {
    pub good: usize,
    pub random: usize,
}

/// Draws up to `couples` good parents from the best `2 × couples`, and as many random parents
/// from everyone outside the elite, each without replacement. Nobody is paired with itself.
pub fn select(ranking: &Ranking, couples: usize, elite: usize, random: &mut Random) -> Vec<Couple> {
    let slots = ranking.slots();
    let mut best = slots[..(2 * couples).min(slots.len())].to_vec();
    let mut others = slots[elite.min(slots.len())..].to_vec();
    random.shuffle(&mut best);
    random.shuffle(&mut others);
    let couples = couples.min(others.len()).min(best.len() / 2);
    for index in 0..couples {
        if best[index] == others[index] {
            best.swap(index, index + 1);
        }
    }
    (0..couples).map(|index| Couple { good: best[index], random: others[index] }).collect()
}

/// For each rank, the chance that [`select`] makes it a parent when it is asked for this many couples.
/// The rare exchange that keeps an individual from meeting itself is left out.
pub fn chances(size: usize, couples: usize, elite: usize) -> Vec<f64> {
    let best = (2 * couples).min(size);
    let couples = couples.min(size - elite).min(best / 2);
    let share =
        |is_among: bool, among: usize| if is_among { couples as f64 / among as f64 } else { 0.0 };
    let chance = |rank: usize| {
        let (as_good, at_random) = (share(rank < best, best), share(rank >= elite, size - elite));
        1.0 - (1.0 - as_good) * (1.0 - at_random)
    };
    (0..size).map(chance).collect()
}

/// The slots to overwrite, duplicates and then the worst, leaving out the random parents.
pub fn lowest<'a>(ranking: &'a Ranking, spared: &'a [Couple]) -> impl Iterator<Item = usize> + 'a {
    ranking.expendable().filter(|&slot| spared.iter().all(|couple| couple.random != slot))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn the_stated_chances_are_the_shares_of_many_draws() {
        let (mut ranking, mut drawn) = (Ranking::default(), [0.0; 20]);
        ranking.update((0..20).map(|slot| -f64::from(slot)));
        for seed in 0..4000 {
            let couples = select(&ranking, 3, 4, &mut Random::new(seed));
            let parents =
                BTreeSet::from_iter(couples.iter().flat_map(|one| [one.good, one.random]));
            parents.into_iter().for_each(|rank| drawn[rank] += 1.0 / 4000.0);
        }
        assert!(
            chances(20, 3, 4).iter().zip(drawn).all(|(said, seen)| (said - seen).abs() < 0.04),
            "{drawn:?}"
        );
    }

    #[test]
    fn parents_come_from_their_sets_once_and_never_meet_themselves() {
        let mut ranking = Ranking::default();
        ranking.update((0..12).map(|slot| -f64::from(slot)));
        for seed in 0..300 {
            let wanted = seed as usize % 7;
            let couples = select(&ranking, wanted, 2, &mut Random::new(seed));
            assert!(couples.iter().all(|c| c.good < 2 * wanted && c.random >= 2));
            assert!(couples.iter().all(|c| c.good != c.random));
            assert_eq!(couples.iter().map(|c| c.good).collect::<BTreeSet<_>>().len(), wanted);
            assert_eq!(couples.iter().map(|c| c.random).collect::<BTreeSet<_>>().len(), wanted);
            assert_eq!(lowest(&ranking, &couples).count(), 12 - wanted);
        }
    }
}
