use super::{Beside, Paper};
use crate::study::display::beside;
use crate::study::{Analysis, Optima, Plan, Proofs, Record, Study, ready};

const RUNS: &str = "packscope-study: 1\nvariant A: solver=ffd\nvariant B: solver=bfd\nseeds: 1-2\n\
                    family u: generator=uniform instance-seed=1-2\nfamily t: generator=triplets\n";

/// With made-up gaps above a bound of 10, which each run had from step 5 on.
fn study(lines: &str) -> Study {
    let gaps = [[0, 0], [1, 0], [2, 1], [0, 0], [0, 0], [3, 1]];
    let mut study = Study::new(&format!("{RUNS}{lines}"), Vec::new()).unwrap();
    let record = |gap: &u64| {
        let line = format!("{0} 10 5 5 done 0.5 - 0:20,5:{0}", 10 + gap);
        Record::of_words(line.split(' ')).unwrap()
    };
    study.records = gaps.iter().flatten().map(record).enumerate().collect();
    study
}

fn with_beside<T>(study: &Study, take: impl Fn(&Beside) -> T) -> T {
    let (paper, optima) = (Paper::read(&study.plan).unwrap(), Optima::default());
    take(&Beside { paper: &paper, analysis: &Analysis::new(study, &optima, None) })
}

fn cell(study: &Study) -> String {
    with_beside(study, |beside| beside.table(&beside.paper.exhibits[0]).rows[0][1].clone())
}

#[test]
fn each_term_picks_its_runs_and_its_statistic() {
    for (terms, figure) in [
        ("optima, A", "1.5"),
        ("optima, B", "2"),
        ("optima", "1.75"),
        ("highest, optima", "2"),
        ("lowest, optima", "1.5"),
        ("optima, A, u", "1.5"),
        ("optima, A, u 2", "0.5"),
        ("optima, A, u *", "1.5"),
        ("total gap, A", "3"),
        ("most gap", "3"),
        ("least gap, t", "1"),
        ("median result, A", "10.5"),
        ("mean result, A, at step 4", "20"),
        ("missed, A", "2"),
        ("unsolved, A", "1"),
        ("instances, unproved by A", "2"),
        ("total proved, B, unproved by A", "1"),
        ("p, A, B, t", "0.3333"),
        ("optima, absent", "–"),
        ("optima, u, C", "–"),
    ] {
        let study = study(&format!("table 1: One\ncolumns: it = {terms}\nrow all: 7.0"));
        assert_eq!(cell(&study), format!("{figure} (7.0)"), "{terms}");
    }
}

#[test]
fn a_seed_counts_only_once_it_has_run_on_every_instance_asked_for() {
    let mut study = study("table 1: One\ncolumns: optima\nrow A: -");
    study.records.remove(&10);
    assert_eq!(cell(&study), "1");
    study.records.remove(&0);
    assert_eq!(cell(&study), "–");
}

#[test]
fn a_claim_holds_only_if_all_its_comparisons_do() {
    let claims = "table 1: One\nclaim One: optima, B > optima, A; most gap <= 3\n\
                  claim Two: optima, B >= 2; optima, A = 2\nclaim Three: optima, absent > 0";
    let judged = |start: &str| {
        with_beside(&study(&format!("paper: P\n{start}{claims}")), |it| it.conclusions())
    };
    let (table, sentence) = judged("instances: 3\n");
    let verdicts = Vec::from_iter(table.rows.iter().map(|row| row[2..].join(": ")));
    assert_eq!(verdicts, ["holds: 2 > 1.5; 3 = 3", "does not hold: 2 = 2; 1.5 < 2", "not run: "]);
    assert!(sentence.ends_with("1 of the 2 judged."), "{sentence}");
    let (table, sentence) = judged("instances: 1615\n");
    assert!(
        table.rows.iter().all(|row| row[2] == "not run") && sentence.contains("this run has 3")
    );
}

#[test]
fn a_mistake_is_refused_with_its_line() {
    for (lines, words) in [
        ("#\nrow all: 1", "must follow a table"),
        ("table 1: x\nrow all: 1", "has 1 figures, but its table has 0 columns"),
        ("table 1: x\ntable 1: y", "name of an earlier one"),
        ("table 1: x\nclaim c: optima", "needs <, <=, =, >= or >"),
        ("table 1: x\nclaim c: A > 1", "needs a statistic"),
        ("table 1: x\nclaim c: mean nodes > 1", "the names on the count line"),
        ("table 1: x\nclaim c: p, A > 1", "two variants"),
        ("table 1: x\nclaim c: optima, unproved by C > 1", "names no variant"),
        ("#\ninstances: many", "whole number"),
    ] {
        let error = Paper::read(&study(lines).plan).unwrap_err().to_string();
        assert!(error.contains(words) && error.contains("line 8"), "{error}");
    }
}

#[test]
fn a_papers_figures_are_no_part_of_what_a_study_runs() {
    assert_eq!(
        study("paper: P\ntable 1: x\ncolumns: optima\nrow A: 1").identity(),
        study("").identity()
    );
    assert_ne!(study("prove: 10").identity(), study("").identity());
}

#[test]
fn a_proven_bound_ends_a_run_early_with_the_same_result() {
    // L2 is 2 for these, and they need 3 bins.
    let run = |line: &str| {
        let text = format!(
            "packscope-study: 1\nvariant GA: solver=gga-cgt generations=20\n{line}\n\
             family f: generator=uniform n=5 capacity=100 smallest=34 largest=40"
        );
        Study::new(&text, Vec::new()).unwrap().task(0).perform(&|| 0.0, &Proofs::default()).unwrap()
    };
    let figures = |record: Record| (record.objective, record.lower_bound, record.steps);
    assert_eq!([figures(run("")), figures(run("prove: 100"))], [(3, 2, 20), (3, 3, 0)]);
}

#[test]
fn counts_are_kept_through_a_results_file_and_through_packing() {
    let text = "packscope-study: 1\nvariant A: solver=geom-bp\nvariant B: solver=ffd\n\
                family t: generator=triplets n=30 instance-seed=1-2\ncount: nodes, root-columns\n";
    let mut study = Study::new(text, Vec::new()).unwrap();
    let run = |job| (job, study.task(job).perform(&|| 0.0, &Proofs::default()).unwrap());
    study.records = [0, 1, 3].map(run).into();
    assert!(study.records[&0].counts.iter().all(|count| *count >= Some(1.0)));
    assert_eq!(study.records[&1].counts, [None, None]);
    let packed = study.pack();
    for bytes in [study.write().as_bytes(), &packed] {
        assert_eq!(Study::open(bytes).unwrap().records, study.records);
    }
    for end in [30, packed.len() / 2, packed.len() - 1] {
        assert!(Study::open(&packed[..end]).unwrap_err().message().contains("damaged"));
    }
    let wrong = Study::new(&text.replace("nodes", "knots"), Vec::new()).unwrap().check();
    assert!(wrong.unwrap_err().message().contains("these solvers count root-columns"));
}

fn stored(name: &str) -> Study {
    let path = format!("{}/results/{name}.results", env!("CARGO_MANIFEST_DIR"));
    Study::open(&std::fs::read(path).unwrap()).unwrap()
}

#[test]
fn the_stored_results_are_of_todays_study_files_and_judge_their_claims() {
    for (name, text) in ready::PAPERS {
        let study = stored(name);
        let plan = Plan::read(text, !text.contains("\nfamily ")).unwrap();
        let written = |plan: &Plan| crate::study::plan::write(&plan.lines);
        assert_eq!(written(&study.plan), written(&plan), "{name}");
        with_beside(&study, |it| {
            assert!(it.conclusions().0.rows.iter().all(|row| row[2] != "not run"), "{name}");
            for exhibit in &it.paper.exhibits {
                let chart = beside::plot(it, exhibit, 500.0).unwrap();
                assert!(
                    chart.table.rows.concat().iter().all(|cell| !cell.starts_with('–')),
                    "{name}"
                );
            }
        });
    }
}

#[test]
fn stored_runs_on_generated_instances_repeat() {
    for (name, jobs) in
        [("byholm-p1", [0, 2, 400]), ("byholm-p3", [0, 1, 6]), ("ataei-random", [0, 1, 2])]
    {
        let study = stored(name);
        for job in jobs {
            let again = study.task(job).perform(&|| 0.0, &Proofs::default()).unwrap();
            assert_eq!(again.objective, study.records[&job].objective, "{name}");
            assert!(
                *name == *"ataei-random" || again.digest == study.records[&job].digest,
                "{name}"
            );
        }
    }
}
