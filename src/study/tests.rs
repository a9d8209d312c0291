use super::export::{self, Format};
use super::*;
use crate::base::Pairs;
use crate::formats::files;
use crate::problem::Problem;
use crate::run::{Run, Scenario, link};

const STUDY: &str = include_str!("../../tests/fixtures/studies/study-1.txt");
const RESULTS: &str = include_str!("../../tests/fixtures/studies/results-1.txt");

fn study(lines: &str) -> crate::base::Result<Study> {
    let study = Study::new(&format!("{}\n{lines}", plan::FIRST_LINE), Vec::new())?;
    study.check().map(|()| study)
}

/// Two variants on one instance whose bound is 10, with made-up objectives for each seed.
fn with_objectives(objectives: &[[u64; 2]]) -> Study {
    let variants = "variant A: solver=ffd\nvariant B: solver=bfd\nfamily u: generator=uniform";
    let mut study = study(&format!("{variants}\nseeds: 1-{}", objectives.len())).unwrap();
    let record = |objective| {
        Record::of_words(format!("{objective} 10 5 5 done 0 - 0:{objective}").split(' ')).unwrap()
    };
    study.records = objectives.iter().flatten().map(record).enumerate().collect();
    study
}

fn sentence(study: &Study) -> String {
    Analysis::new(study, &Optima::default(), None).verdict(Measure::Gap).sentence
}

#[test]
fn version_1_files_open_and_their_runs_repeat() {
    let (fresh, stored) = (Study::new(STUDY, Vec::new()).unwrap(), Study::read(RESULTS).unwrap());
    assert_eq!(fresh.describe(), "4 variants × 3 instances × 5 seeds = 60 runs");
    assert!(stored.is_finished());
    assert_eq!(Study::read(&RESULTS.replace('\n', " \r\n")).unwrap(), stored);
    let packed =
        Study::open(include_bytes!("../../tests/fixtures/studies/packed-1.results")).unwrap();
    assert_eq!((packed.header(), packed.records.len()), (stored.header(), 60));
    for (one, other) in packed.records.values().zip(stored.records.values()) {
        assert!((one.seconds - other.seconds).abs() <= other.seconds / 100.0);
        assert_eq!(Record { seconds: other.seconds, ..one.clone() }, *other);
    }
    assert_eq!(fresh.header(), stored.header());
    for (&job, record) in &stored.records {
        let again = fresh.task(job).perform(&|| 0.0, &Proofs::default()).unwrap();
        assert_eq!(Record { seconds: record.seconds, ..again }, *record);
    }
}

#[test]
fn a_runs_link_replays_it() {
    let study = Study::read(RESULTS).unwrap();
    let mut run =
        Run::new(&Scenario::from_link(&link::write(&study.replay(58).unwrap())).unwrap()).unwrap();
    while run.steps < study.records[&58].steps && run.step() {}
    assert_eq!(run.digest(), study.records[&58].digest);
}

#[test]
fn a_results_file_cut_anywhere_gives_only_whole_runs() {
    let whole = Study::read(RESULTS).unwrap();
    for end in (whole.header().len()..RESULTS.len()).step_by(7) {
        let part = Study::read(&RESULTS[..end]).unwrap();
        assert!(part.records.iter().all(|(job, record)| whole.records[job] == *record));
        assert!(part.records.len() >= RESULTS[whole.header().len()..end].matches('\n').count());
    }
}

#[test]
fn later_versions_and_other_studies_are_refused() {
    let error = Study::read(&RESULTS.replacen(": 1", ": 2", 1)).unwrap_err();
    assert_eq!(error.to_string(), "this release reads packscope-results 1, not \"2\"");
    assert!(Study::new(&STUDY.replacen(": 1", ": 2", 1), Vec::new()).is_err());
    let mut other = Study::new(&STUDY.replace("steps: 12", "steps: 13"), Vec::new()).unwrap();
    assert!(
        other.absorb(Study::read(RESULTS).unwrap()).unwrap_err().to_string().contains("steps: 12")
    );
}

#[test]
fn other_words_for_the_reader_do_not_make_another_study() {
    let mut reworded =
        Study::new(&STUDY.replace("small enough", "just right"), Vec::new()).unwrap();
    reworded.absorb(Study::read(RESULTS).unwrap()).unwrap();
    assert!(reworded.is_finished());
}

#[test]
fn mistakes_are_named_before_anything_runs() {
    for (lines, words) in [
        ("variant A: solver=nope", "line 3: variant \"A\": solver"),
        ("variant A: solver=gga-cgt populaton=5", "populaton"),
        ("variant A: solver=gga-cgt\nsweep crossover-rate: 0.5, 7", "crossover-rate 7"),
        ("variant A: solver=ff\nvariant A: solver=bf", "name of an earlier one"),
        ("variant A: solver=ff seed=3", "cannot set the seed"),
        ("variant A: solver=ff\nseeds: 1-99999999999", "limit of 1000"),
        ("variant A: solver=ff\nseed: 3", "line 4"),
        ("variant A: solver=ff\nfamily t: generator=triplets n=10", "multiple of 3"),
        ("variant A: solver=ff step=3", "variant cannot use \"step\""),
        ("variant A: solver=ff\nall: rows=5", "how files are read, and there are none"),
        ("variant A: solver=ff items=1,2", "instances come from files and families"),
        ("variant A: solver=ff\nfamily s: generator=uniform seed=4", "`instance-seed`"),
        ("variant A: solver=ff\nfamily s: generator=uniform solver=bf", "another value"),
        ("", "there is no variant"),
    ] {
        let error =
            study(&format!("family u: generator=uniform\n{lines}")).unwrap_err().to_string();
        assert!(error.contains(words), "{lines}: {error}");
    }
}

#[test]
fn the_sentence_claims_no_more_than_the_test_shows() {
    assert!(sentence(&with_objectives(&[[10, 12]])).starts_with("With one seed nothing is tested"));
    assert!(sentence(&with_objectives(&[[10, 12]; 3])).starts_with("3 seeds are too few"));
    assert!(
        sentence(&with_objectives(&[[10, 11], [11, 10], [10, 10], [11, 11], [10, 11]]))
            .contains("does not show that the variants are equal")
    );
    assert_eq!(
        sentence(&with_objectives(&[[12, 10]; 5])),
        "On these instances, “B” beats “A” in the gap by more than chance explains (adjusted p = 0.0079, effect size 1.00)."
    );
}

#[test]
fn scores_say_what_they_are_against() {
    let study = with_objectives(&[[11, 12], [11, 11]]);
    let summary = |optima: &Optima| Analysis::new(&study, optima, None).summary();
    let by_bound = summary(&Optima::default());
    assert!(by_bound.caption.contains("the proven lower bound"));
    assert_eq!(by_bound.rows[1][..3], ["B", "0/2", "1.500"]);
    let optima = Optima::read(b"Name;Optimum\nU 1;11\nother;\n").unwrap();
    assert!(summary(&optima).caption.contains("the known optima"));
    assert_eq!(summary(&optima).rows[1][..3], ["B", "1/2", "0.500"]);
    assert_eq!(Optima::read(optima.write().as_bytes()), Ok(optima));
    let wrong = Optima::read(b"name,optimum\nu 1,12\n").unwrap();
    assert!(Analysis::new(&study, &wrong, None).contradiction().unwrap().contains("from 10 to 11"));
}

#[test]
fn a_bound_is_not_shared_between_different_instances() {
    let mut study =
        study("variant A: solver=ffd\nsweep n: 10, 100\nfamily u: generator=uniform").unwrap();
    study.records = (0..2)
        .map(|job| (job, study.task(job).perform(&|| 0.0, &Proofs::default()).unwrap()))
        .collect();
    let analysis = Analysis::new(&study, &Optima::default(), None);
    assert!(analysis.runs.iter().flatten().all(|run| run.reference == run.record.lower_bound));
}

#[test]
fn names_stay_text_in_every_report() {
    let mut study = with_objectives(&[[10, 11]; 2]);
    study.plan.arms[0].variant = "=a_b|<i>&\\".to_owned();
    let report = |format| {
        export::write(
            &Analysis::new(&study, &Optima::default(), None),
            &Default::default(),
            Measure::Gap,
            format,
        )
    };
    assert!(report(Format::Csv).contains(",'=a_b|<i>&\\,"));
    assert!(report(Format::Markdown).contains(r"| =a_b\|\<i>\&\\ "));
    assert!(report(Format::Latex).contains(r"=a\_b$|$$<$i$>$\&\textbackslash{} & 2/2"));
}

#[test]
fn files_replace_the_families_and_their_data_is_stored_apart() {
    let named = Pairs::from_iter([("name", "six"), ("file", "six.txt")]);
    let documents = files::read(b"3\n10\n5\n4\n4\n", &named).unwrap();
    let study = Study::new(STUDY, vec![Case::of_document("mine", &documents[0], &named)]).unwrap();
    assert_eq!(study.describe(), "4 variants × 1 instance × 3 seeds = 12 runs");
    let mut stored = Study::read(&study.write()).unwrap();
    stored.read_data("packscope-instances: 1\n#items=5,4,3\n");
    assert!(!stored.cases[0].has_data());
    stored.read_data("packscope-instances: 1\n#items=5,4,4\n");
    assert_eq!(stored.cases, study.cases);
}

#[test]
fn the_forms_edits_give_valid_studies() {
    let scenario = Scenario::from_link("generator=triplets&n=30&solver=gga-cgt&crossover=ux")
        .unwrap()
        .link_pairs();
    let text = edit::start(&scenario, std::slice::from_ref(&scenario)).unwrap();
    let text = edit::add_variant(&text, Problem::Classic, &scenario).unwrap();
    let text = edit::set(&edit::sweep(&text, "n").unwrap(), "sweep n", Some("30 60")).unwrap();
    let study = Study::new(&edit::set(&text, "seeds", None).unwrap(), Vec::new()).unwrap();
    study.check().unwrap();
    assert_eq!(study.describe(), "4 variants × 5 instances × 1 seed = 20 runs");
    assert_eq!(study.plan.arm_name(3), "gga-cgt crossover ux (2), n 60");
}

#[test]
fn every_ready_made_study_runs_and_is_the_same_on_every_machine() {
    for (name, text) in ready::STUDIES {
        let study = Study::new(text, Vec::new()).unwrap_or_else(|error| panic!("{name}: {error}"));
        study.check().unwrap();
        Plan::read(text, true).unwrap();
        for job in 0..study.plan.arms.len() {
            let task = study.task(job);
            let has_clock = task.time_limit.is_some()
                || task.steps.is_none()
                    && Scenario::new(&task.pairs).unwrap().solver.time_limit.is_some();
            assert!(!has_clock, "{name}");
            Task { steps: Some(1), ..task }.perform(&|| 0.0, &Proofs::default()).unwrap();
        }
    }
}
