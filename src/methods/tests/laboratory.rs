//! Forks, the census and the bench, for every genetic algorithm.

use std::collections::BTreeMap;

use super::contract::{explain, frame, seek, timeline};
use super::stories::check_story;
use crate::base::Item;
use crate::evolution::Birth;
use crate::problem::Instance;
use crate::run::timeline::Timeline;
use crate::run::{Run, Scenario, link};
use crate::scene::lab::{Account, Lab};
use crate::scene::{Focus, Group, Part, Row, Story};

/// Each with a parameter, its value, and another value.
const RUNS: [(&str, [&str; 3]); 4] = [
    (
        "solver=gga-cgt&generator=triplets&n=60&population=12&elite=2&crossover-rate=0.5",
        ["mutation-rate", "0.83", "0.2"],
    ),
    (
        "solver=island&generator=triplets&n=60&islands=2&population=6&mutation-rate=0.1",
        ["repair", "mbs-bfd", "ffd"],
    ),
    (
        "problem=fragment&solver=gga&generator=p2&n=60&capacity=1000&smallest=200&largest=900&population=10&elite=2&l-plus=off",
        ["crossover-rate", "0.2", "0.9"],
    ),
    (
        "problem=temporal&solver=gga&generator=day&instance-seed=102&population=3&seed=8",
        ["k", "3", "1"],
    ),
];
const STEPS: u64 = 8;

fn digests(link: &str) -> Vec<String> {
    let mut run = Run::new(&Scenario::from_link(link).unwrap()).unwrap();
    let mut all = vec![run.digest()];
    while run.steps < STEPS && run.step() {
        all.push(run.digest());
    }
    all
}

#[test]
fn a_fork_is_its_run_up_to_its_step_and_one_that_changes_nothing_is_throughout() {
    for (run, [key, own, other]) in RUNS {
        let mut parted = 0;
        for (seed, step) in (1..=6).map(|seed| (seed, seed % 5)) {
            let run = format!("#{run}&seed={seed}");
            let [plain, same, forked] =
                ["".to_owned(), format!("&{key}@{step}={own}"), format!("&{key}@{step}={other}")]
                    .map(|fork| digests(&(run.clone() + &fork)));
            assert_eq!(plain, same, "{run}");
            assert!(
                plain.iter().zip(&forked).take(step + 1).all(|(one, other)| one == other),
                "{run}"
            );
            parted += usize::from(plain != forked);
            if step == 0 {
                assert_eq!(forked, digests(&format!("{run}&{key}={other}")), "{run}");
            }
        }
        assert!(parted > 2, "{run}");
        super::contract::check_contract(&format!("#{run}&{key}@4={other}"), STEPS);
    }
}

#[test]
fn what_cannot_change_midway_is_refused_by_its_name() {
    for (keys, cause) in [
        ("solver=gga-cgt&population@5=50", "\"population\" cannot change"),
        ("solver=gga-cgt&seed@5=2", "\"seed\" cannot change"),
        ("solver=ff&capacity@1=20", "no setting of ff can"),
        ("solver=gga-cgt&k@soon=2", "whole number"),
        ("solver=gga-cgt&mutation-rate@5=7", "mutation-rate@5: must be a number from 0 to 1"),
        ("solver=gga-cgt&elite@5=100", "smaller than the population"),
    ] {
        let run = Scenario::from_link(&format!("#{keys}&capacity=10&items=5,4"))
            .and_then(|scenario| Run::new(&scenario));
        let error = run.err().unwrap().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

fn lab(timeline: &mut Timeline, keys: &str) -> Lab {
    while timeline.lacks_census(&Focus::read(&link::parse(keys).unwrap())) {
        timeline.take_census();
    }
    frame(timeline, keys).lab.unwrap()
}

/// A gene as sorted sizes, or as its VMs.
fn plain(items: &[Item], instance: &Instance) -> Vec<u64> {
    let mut sizes = Vec::from_iter(items.iter().map(|&item| match instance {
        Instance::Classic(own) => own.size(item),
        Instance::Fragment(own) => own.size(item),
        Instance::Temporal(_) | Instance::Stock(_) => item.into(),
    }));
    sizes.sort_unstable();
    sizes
}

fn made_row(story: &Story) -> Row {
    story
        .scene_after(story.moves.len())
        .rows
        .into_iter()
        .find(|row| row.part == Part::Made)
        .unwrap()
}

fn genes<'a>(groups: impl Iterator<Item = &'a Group>, instance: &Instance) -> Vec<Vec<u64>> {
    let is_gene = |group: &&Group| !group.name.is_empty() && !group.items.is_empty();
    groups.filter(is_gene).map(|group| plain(&group.items, instance)).collect()
}

#[test]
fn the_shares_of_genes_are_those_that_the_stories_of_the_individuals_give() {
    for (run, _) in RUNS {
        let mut timeline = timeline(&format!("#{run}"));
        let instance = timeline.run.scenario.instance.clone();
        seek(&mut timeline, STEPS);
        lab(&mut timeline, "show=genes");
        // The census is now ahead of the run.
        for step in [STEPS, 3, 0] {
            seek(&mut timeline, step);
            let islands = if run.contains("island") { vec!["open=1", "open=2"] } else { vec![""] };
            let members =
                Vec::from_iter(islands.iter().flat_map(|open| {
                    frame(&timeline, open).population.unwrap().groups.remove(0).1
                }));
            let mut holders: BTreeMap<Vec<u64>, usize> = BTreeMap::new();
            for member in &members {
                let own =
                    genes(made_row(&explain(&timeline, member.birth).unwrap()).living(), &instance);
                std::collections::BTreeSet::from_iter(own)
                    .into_iter()
                    .for_each(|gene| *holders.entry(gene).or_default() += 1);
            }
            let count =
                |items: &[Item]| holders.get(&plain(items, &instance)).copied().unwrap_or(0);
            let (Lab::Population(matrix), Lab::Genes(lives)) =
                (lab(&mut timeline, "show=population"), lab(&mut timeline, "show=genes"))
            else {
                panic!()
            };
            assert_eq!(matrix.columns[0].holders, *holders.values().max().unwrap(), "{run}");
            for column in &matrix.columns {
                assert_eq!(column.holders, count(&column.gene.items), "step {step} of {run}");
                assert_eq!(column.holders, column.rows.iter().filter(|has| **has).count());
            }
            assert!(lives.lives.iter().any(|life| life.died.is_none()));
            for life in lives.lives.iter().filter(|life| life.died.is_none()) {
                assert_eq!(
                    life.shares.last().unwrap().1,
                    count(&life.gene.items) as f32 / members.len() as f32,
                    "{run}"
                );
            }
        }
    }
}

#[test]
fn the_ledger_is_a_recount_of_the_stories_of_the_births() {
    for (run, _) in RUNS {
        // Without their mutation, the other two have one operator in each birth too.
        let is_joint = run.contains("island") || run.contains("temporal");
        let run = format!(
            "#{run}&{}",
            if run.contains("island") {
                "mutation-rate=0"
            } else if is_joint {
                "k=0"
            } else {
                ""
            }
        );
        let (mut timeline, mut expected) = (timeline(&run), [Account::default(); 2]);
        let instance = timeline.run.scenario.instance.clone();
        seek(&mut timeline, STEPS);
        let is_good = |gene: &Vec<u64>| {
            if let Instance::Classic(own) = &instance {
                gene.iter().sum::<u64>() == own.capacity
            } else {
                true
            }
        };
        let less = |mut all: Vec<Vec<u64>>, taken: &[Vec<u64>]| {
            taken.iter().for_each(|gene| {
                drop(all.iter().position(|own| own == gene).map(|at| all.remove(at)))
            });
            all
        };
        let births = (1..=timeline.run.steps)
            .flat_map(|step| (0..20).map(move |number| Birth { step, number }));
        for story in births
            .filter_map(|birth| explain(&timeline, birth))
            .filter(|story| !story.parents.is_empty())
        {
            let goods = |row: &Row| {
                Vec::from_iter(genes(row.living(), &instance).into_iter().filter(is_good))
            };
            let (own, parents) = (
                goods(&made_row(&story)),
                Vec::from_iter(story.first.rows[..story.parents.len()].iter().map(goods)),
            );
            let (account, fitter) =
                (&mut expected[2 - parents.len()], story.fitter_parent().unwrap());
            account.children += 1;
            account.made +=
                parents.iter().fold(own.clone(), |left, parent| less(left, parent)).len() as u64;
            account.destroyed += less(parents[fitter].clone(), &own).len() as u64;
            account.gains +=
                u64::from(story.member.unwrap().fitness > story.parents[fitter].1.fitness);
            account.of_children += story.member.unwrap().fitness;
            let scenes = (1..=story.moves.len()).map(|moves| story.scene_after(moves).free().len());
            let inherited = story
                .moves
                .iter()
                .rposition(|one| ["inherited", "dropped"].contains(&one.line.as_str()));
            account.repaired += inherited.map_or_else(
                || scenes.max().unwrap(),
                |last| story.scene_after(last + 1).free().len(),
            ) as u64;
        }
        let Lab::Ledger(ledger) = lab(&mut timeline, "show=ledger") else { panic!() };
        let ours = ledger.pages.last().unwrap().1;
        assert!(
            ours[0].children > 0 && ours.iter().all(|own| own.replaced == own.children),
            "{run}"
        );
        let counted =
            |own: Account| (own.children, own.made, own.destroyed, own.gains, own.of_children);
        assert_eq!(ours.map(counted), expected.map(counted), "{run}");
        assert_eq!(ours[0].repaired, expected[0].repaired, "{run}");
        assert!(
            ours[1].repaired <= expected[1].repaired && (ours[1].repaired > 0) != is_joint,
            "{run}"
        );
    }
}

#[test]
fn a_long_census_keeps_its_totals_and_starts_again_for_an_earlier_step() {
    let mut timeline = timeline(
        "#solver=gga-cgt&capacity=100&items=34x4,35x3&population=6&elite=1&crossover-rate=0.4&mutation-rate=0.5&generations=3000",
    );
    for step in [2501, 1203] {
        seek(&mut timeline, step);
        let Lab::Ledger(ledger) = lab(&mut timeline, "show=ledger") else { panic!() };
        let (last, accounts) = ledger.pages.last().unwrap();
        assert_eq!((*last, accounts.map(|own| own.children)), (step, [2 * step, 3 * step]));
    }
}

fn on_bench(timeline: &Timeline, keys: &str) -> Story {
    let mut replay =
        timeline.replay(Birth { step: timeline.run.steps, number: Birth::BENCH }).unwrap();
    replay.bench = Focus::read(&link::parse(keys).unwrap()).bench;
    replay.story().unwrap()
}

#[test]
fn every_operator_on_the_bench_tells_a_true_story_and_changes_no_run() {
    for (run, _) in RUNS {
        let mut timeline = timeline(&format!("#{run}"));
        seek(&mut timeline, 3);
        let (digest, instance) = (timeline.run.digest(), timeline.run.scenario.instance.clone());
        let Lab::Bench(layout) = lab(&mut timeline, "show=bench") else { panic!() };
        assert!(layout.operators.len() >= 4, "{run}");
        for (name, _) in layout.operators {
            let story =
                on_bench(&timeline, &format!("apply={name}&parent-a=rank2&parent-b=rank3&draw=5"));
            check_story(&story, &instance, run);
            assert!(
                story.what_if.len() > 1 && story.what_if[0].member == story.member,
                "{name} in {run}"
            );
        }
        assert_eq!(timeline.run.digest(), digest);
    }
}

#[test]
fn parents_that_are_packed_by_hand_are_crossed_and_repaired_as_by_hand() {
    let sizes = |story: &Story, instance: &Instance| genes(made_row(story).living(), instance);
    for (solver, repair) in [("gga-cgt", "repair-ffd"), ("island", "repair-ffd")] {
        let mut timeline = timeline(&format!("#solver={solver}&capacity=10&items=5,4,4,3,2,2"));
        let instance = timeline.run.scenario.instance.clone();
        // The 4 and a 2 are in no bin. First Fit Decreasing gives the 4 to the 5, and the 2 to the other bin.
        let story = on_bench(&timeline, &format!("parent-a=1,0,2,2,0,3&apply={repair}"));
        assert_eq!(sizes(&story, &instance), [vec![4, 5], vec![2, 3, 4], vec![2]]);
        for (hand, cause) in [
            ("1,1,1,2,2,2", "bin 1 is overfull"),
            ("1,2", "each of the 6 items"),
            ("rank999", "no \"999\""),
        ] {
            let Lab::Bench(layout) = lab(&mut timeline, &format!("show=bench&parent-b={hand}"))
            else {
                panic!()
            };
            assert!(layout.error.unwrap().to_string().contains(cause), "{hand}");
        }
    }
}

#[test]
fn the_what_if_of_a_mutation_starts_with_the_mutant_itself() {
    for (run, _) in [RUNS[0], RUNS[2]] {
        let mut timeline = timeline(&format!("#{run}"));
        seek(&mut timeline, 3);
        let stories = (0..20).filter_map(|number| explain(&timeline, Birth { step: 3, number }));
        let mutations = Vec::from_iter(stories.filter(|story| story.parents.len() == 1));
        assert!(!mutations.is_empty());
        for story in mutations {
            assert_eq!(
                story.what_if[0].member.unwrap().fitness,
                story.member.unwrap().fitness,
                "{run}"
            );
            assert!(story.what_if.len() > 1);
        }
    }
}

#[cfg(feature = "code")]
mod coded {
    use super::*;

    #[test]
    fn the_adaptive_mutation_in_starlark_gives_the_same_run() {
        for instance in ["generator=triplets&n=60", "generator=uniform&n=90&instance-seed=4"] {
            let run = format!("#solver=gga-cgt&{instance}&population=12&elite=2");
            assert_eq!(
                digests(&run),
                digests(&format!("{run}&mutation=code&code=example:adaptive"))
            );
        }
        super::super::contract::check_contract(
            &format!("#{}&mutation@2=code&code=example:random-bins", RUNS[0].0),
            5,
        );
    }

    fn with_body(body: &str) -> Timeline {
        let code = format!("def mutate(bins, sizes, capacity, k, random):\n    {body}\n");
        let link = link::parse(&format!("{}&mutation=code", RUNS[0].0)).unwrap().with("code", code);
        let mut timeline = timeline(&link::write(&link));
        seek(&mut timeline, 1);
        timeline
    }

    #[test]
    fn a_mutation_may_make_bins_of_its_own() {
        let timeline =
            with_body("return [[item] for item in bins[0][1:]] + bins[1:], bins[0][:1], 'ff'");
        let story = explain(&timeline, Birth { step: 1, number: 7 }).unwrap();
        assert!(story.moves.iter().any(|one| one.line == "given"));
        check_story(&story, &timeline.run.scenario.instance, "");
    }

    #[test]
    fn a_wrong_or_hostile_mutation_stops_the_run_with_its_cause() {
        for (body, cause) in [
            ("return bins[1:], [], 'ff'", "lost item"),
            ("return bins, bins[0], 'ff'", "twice"),
            ("return [bins[0] + bins[1] + bins[2]] + bins[3:], [], 'ff'", "overfilled bins[0]"),
            ("return bins, [], 'magic'", "\"pairs\", \"ffd\" or \"ff\""),
            ("return bins", "three belong"),
            ("return bins, [-1], 'ff'", "not given"),
            ("return [x for x in range(2000000000) if x < 0]", "steps"),
            ("return mutate(bins, sizes, capacity, k, random)", "itself"),
        ] {
            let error = with_body(body).run.outcome().err().unwrap().to_string();
            assert!(error.contains(cause) && error.contains("generation 1"), "{error}");
        }
    }
}
