use super::*;
use crate::base::Item;
use crate::classic::gga_cgt::crossover::CROSSOVERS;
use crate::classic::gga_cgt::{Individual, Settings};
use crate::evolution::Birth;
use crate::methods::tests::contract::{check_contract, explain, seek, timeline};
use crate::scene::Row;

const TRIPLETS: &str = "#solver=gga-cgt&generator=triplets&n=60&population=20&elite=3";

fn sorted(bins: impl Iterator<Item = Vec<Item>>) -> Vec<Vec<Item>> {
    let sort = |mut bin: Vec<Item>| {
        bin.sort();
        bin
    };
    bins.map(sort).collect()
}

/// The moves, applied to the parents, must end in the individual's own bins with no item left.
fn assert_tells(story: &Story, individual: &Individual) {
    let last = story.scene_after(story.moves.len());
    let told = last.rows[last.made().unwrap()].living();
    assert_eq!(
        sorted(told.map(|group| group.items.clone())),
        sorted(individual.chromosome.packing().bins().map(<[Item]>::to_vec))
    );
    assert_eq!(last.free(), []);
}

#[test]
fn the_recorded_events_applied_to_the_parents_give_the_child() {
    let instance = Scenario::from_link(TRIPLETS).unwrap().instance.classic();
    for crossover in CROSSOVERS {
        let settings = Settings {
            population: 20,
            generations: 9,
            crossover,
            crossover_rate: 0.8,
            mutation: params::MUTATIONS[0].2,
            mutation_rate: 0.3,
            elite: 3,
            life_span: 2,
            k: 1.3,
            k_clone: 4.0,
        };
        let ga = GgaCgt::new(instance.clone(), settings, 5, &mut Silent);
        let mut run = Evolving {
            schedule: Schedule::new(
                &[(0, crate::base::Values::read(&[], &Default::default()).unwrap())],
                |_| Ok(settings),
            )
            .unwrap(),
            best: BestBins::first(ga.best.member, ga.best.chromosome.packing(), &instance),
            ga,
            seed: 5,
            fault: None,
        };
        for one in &run.ga.population {
            assert_tells(&run.explain_start(one.member.birth.number).unwrap(), one);
        }
        let mut titles = std::collections::BTreeSet::new();
        for step in 1..=5 {
            let before = run.clone();
            run.step();
            for one in run.ga.population.iter().filter(|one| one.member.birth.step == step) {
                let story = before.explain_next(one.member.birth.number).unwrap();
                assert_tells(&story, one);
                titles.insert(story.title);
            }
        }
        assert_eq!(titles.len(), 3, "a crossover and both mutations: {titles:?}");
    }
}

#[test]
fn every_crossover_keeps_the_contract() {
    for crossover in CROSSOVERS {
        check_contract(&format!("{TRIPLETS}&crossover={}", crossover.name), 14);
    }
    check_contract(&format!("{TRIPLETS}&crossover-rate=0&mutation-rate=0"), 5);
}

#[test]
fn what_if_holds_the_child_that_the_run_really_made() {
    for crossover in CROSSOVERS {
        let mut run = timeline(&format!("{TRIPLETS}&crossover={}", crossover.name));
        seek(&mut run, 2);
        let story = explain(&run, Birth { step: 2, number: 1 }).unwrap();
        let own = &story.what_if[0].row;
        let made = &story.scene_after(story.moves.len()).rows[2];
        let bins = |row: &Row| sorted(row.groups.iter().map(|bin| bin.items.clone()));
        assert_eq!(bins(own), bins(made), "{}", crossover.name);
    }
}

#[test]
fn the_same_seed_gives_every_crossover_the_same_first_population() {
    let start = |more: &str| timeline(&format!("{TRIPLETS}{more}")).run.digest();
    assert_eq!(start("&crossover=esx&crossover-rate=0.5"), start(""));
    assert_ne!(start("&seed=2"), start(""));
}
