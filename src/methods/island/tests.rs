use crate::evolution::Roles;
use crate::methods::tests::contract::{check_contract, explain, frame, seek, timeline};
use crate::run::{Run, Scenario};
use crate::scene::Stage;
use crate::scene::history::Mark;

const TRIPLETS: &str = "#solver=island&generator=triplets&n=60&population=12&islands=5";

fn run(link: &str) -> Run {
    Run::new(&Scenario::from_link(link).unwrap()).unwrap()
}

fn split(run: &Run) -> &dyn crate::run::Split {
    run.solver.abilities().split.unwrap()
}

#[test]
fn every_solver_keeps_the_contract() {
    for settings in
        ["", "&crossover=falkenauer&repair=ffd&migration=ring&interval=2", "&threshold=5"]
    {
        check_contract(&format!("{TRIPLETS}{settings}"), 8);
    }
    for instance in [
        "generator=triplets&n=30",
        "capacity=2.4&kerf=0.01&items=2.4,1.2x3,0.3",
        "capacity=5&items=5",
    ] {
        for solver in ["mbs", "mbs&variant=mbs-prime&threshold=2", "island&population=2"] {
            check_contract(&format!("#solver={solver}&{instance}"), 12);
        }
    }
}

#[test]
fn the_digest_is_the_same_on_any_number_of_threads_and_jobs() {
    let link = format!("{TRIPLETS}&migration=ring&interval=3");
    let on_threads = |threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
            let mut run = run(&link);
            (0..7).for_each(|_| assert!(run.step()));
            run.digest()
        })
    };
    let in_jobs = |parts: usize| {
        let mut run = run(&link);
        for _ in 0..7 {
            let results: Vec<_> =
                split(&run).jobs(parts).iter().map(|job| crate::methods::do_job(job)).collect();
            assert_eq!(results.len(), parts.min(5));
            run.solver = split(&run).gathered(&results);
            run.steps += 1;
        }
        run.digest()
    };
    let digest = on_threads(1);
    assert!(
        [on_threads(2), on_threads(7), in_jobs(1), in_jobs(2), in_jobs(16)]
            .iter()
            .all(|other| *other == digest)
    );
}

#[test]
fn a_migrant_is_marked_and_remembers_its_home() {
    let mut timeline = timeline(TRIPLETS);
    seek(&mut timeline, 1);
    let Stage::Islands(view) = frame(&timeline, "").stage else { panic!() };
    let voyage = view.voyages.iter().find(|voyage| voyage.has_settled).unwrap();
    assert_eq!(view.cards[voyage.to].home, voyage.from);
    assert_eq!(view.leader, voyage.from);
    let frame = frame(&timeline, &format!("open={}", voyage.to + 1));
    assert!(frame.history.marks.contains(&(1, Mark::Migration)));
    let migrant = frame.population.unwrap().groups[0].1[0];
    assert!(migrant.roles.has(Roles::MIGRANT));
    let title = explain(&timeline, migrant.birth).unwrap().title;
    assert_eq!(title, format!("Exon shuffling on island {}", voyage.from + 1));
}

#[test]
fn settings_and_sizes_that_cannot_run_are_refused_by_name() {
    let refusal =
        |link: &str| Run::new(&Scenario::from_link(link).unwrap()).err().unwrap().to_string();
    assert!(refusal(&format!("{TRIPLETS}&transfer-min=0.6")).contains("transfer-max"));
    assert!(refusal(&format!("{TRIPLETS}&islands=200&population=10000")).contains("memory"));
    assert!(refusal("#solver=island&generator=uniform&n=20001").contains("use bfd or auto"));
}
