//! The islands' cards, and what came of each one's latest migrant.

use std::collections::BTreeSet;

use super::diversity;
use crate::base::Item;
use crate::classic::island::{Archipelago, Individual, Island, Migration};
use crate::methods::shared::fullest_first;
use crate::scene::islands::Card;
use crate::scene::words::counted;
use crate::scene::{Holder, Sentence, sentence};

/// The latest individual to settle on an island.
#[derive(Clone)]
pub struct Migrant {
    pub individual: Individual,
    pub from: usize,
    pub generation: u64,
}

/// The island with the best packing of all. Once that has migrated several have it, and the credit
/// goes to its home.
pub fn starred(all: &Archipelago) -> &Island {
    let home = &all.islands[all.settings.island_of(all.best().member.birth)];
    if home.best().merit() == all.best().merit() { home } else { all.leader() }
}

pub fn card(all: &Archipelago, island: &Island, migrant: Option<&Migrant>) -> Card {
    let sorted = |one: &Individual| fullest_first(one.chromosome.packing(), &all.instance);
    let (best, bins) = (island.best().member, sorted(island.best()));
    let luggage = migrant.map(|migrant| sorted(&migrant.individual)).unwrap_or_default();
    let brought: BTreeSet<&[Item]> = luggage.bins().collect();
    let fate = migrant.map(|Migrant { individual, from, generation }| {
        let birth = individual.member.birth;
        let rank = island.population.iter().position(|one| one.member.birth == birth);
        let kept = bins.bins().filter(|bin| brought.contains(bin)).count();
        let fate = match (rank, kept) {
            (Some(0), _) => "is now its best".to_owned(),
            (Some(rank), _) if *generation + 1 == all.next_generation => {
                format!("ranks {} of {}", rank + 1, island.population.len())
            }
            (_, 0) => "left no bin in its best".to_owned(),
            _ => format!("shares {} with its best", counted(kept, "bin")),
        };
        format!("migrant from {} {fate}", from + 1)
    });
    let sample = || diversity::sample(bins.bin_count()).map(|bin| bins.bin(bin));
    Card {
        best,
        home: all.settings.island_of(best.birth),
        bins: sample().map(<[Item]>::to_vec).collect(),
        imported: sample().map(|bin| brought.contains(bin)).collect(),
        fate: fate.unwrap_or_default(),
        diversity: diversity::within(&all.instance, island),
    }
}

/// Who travelled at the end of this generation, and with what result.
pub fn migration(all: &Archipelago) -> Option<Sentence> {
    let home = Holder::Island.named(all.voyages.first()?.from + 1);
    let sent = match all.voyages.iter().all(|voyage| voyage.from == all.voyages[0].from) {
        true => {
            sentence!("the best packing of all, on ", home, ", is copied to every other island")
        }
        false => "every island sends a copy of its best to the next".into(),
    };
    let settled = all.voyages.iter().filter(|voyage| voyage.has_settled);
    let leads = |to: usize| all.settings.island_of(all.islands[to].best().member.birth) != to;
    let leading = settled.clone().filter(|voyage| leads(voyage.to)).count();
    let outcome = match settled.count() {
        0 => "Each has its equal already, so nothing changes.".to_owned(),
        count => format!(
            "On {} the migrant replaces the worst packing, so children can inherit its bins; on \
             {leading} of them it is the best.",
            counted(count, "island")
        ),
    };
    Some(sentence!("Migration: ", sent, ". {outcome}"))
}

/// When the islands next exchange, as a sentence to follow another.
pub fn outlook(all: &Archipelago) -> String {
    let next = match all.settings.migration {
        _ if all.islands.len() == 1 => return String::new(),
        Migration::Master { generations } => {
            Some(all.next_generation).filter(|&next| next <= generations)
        }
        Migration::Ring { interval } => Some(all.next_generation.next_multiple_of(interval)),
        Migration::None => None,
    };
    match next {
        Some(next) => format!(" The next migration is in generation {next}."),
        None if all.has_improved => String::new(),
        None => " No migration is to come: each island evolves alone.".to_owned(),
    }
}
