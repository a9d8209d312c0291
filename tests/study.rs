//! `packscope study`: the same rows on any number of threads, in shards, and after being killed.

use std::path::Path;
use std::process::{Command, Stdio};

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures");
const STUDY: &str = include_str!("fixtures/studies/study-1.txt");

fn folder(study: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("study.txt"), study).unwrap();
    folder
}

fn command(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_packscope"));
    command.current_dir(folder).arg("study").args(arguments.split(' '));
    command
}

/// Standard output, or standard error if the study was refused.
fn study(folder: &Path, arguments: &str) -> Result<String, String> {
    let output = command(folder, arguments).output().unwrap();
    match output.status.code() {
        Some(0) => Ok(String::from_utf8(output.stdout).unwrap()),
        Some(2) => Err(String::from_utf8(output.stderr).unwrap()),
        _ => panic!("{output:?}"),
    }
}

/// The tidy rows without their times.
fn rows(folder: &Path, arguments: &str) -> Vec<Vec<String>> {
    let text = study(folder, &format!("--report csv {arguments}")).unwrap();
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let seconds = reader.headers().unwrap().iter().position(|name| name == "seconds").unwrap();
    let without_time = |mut row: Vec<String>| {
        row.remove(seconds);
        row
    };
    reader.deserialize().map(Result::unwrap).map(without_time).collect()
}

fn runs_in(file: &Path) -> Vec<String> {
    let text = std::fs::read_to_string(file).unwrap_or_default();
    text.split_inclusive('\n')
        .filter(|line| line.starts_with("run: ") && line.ends_with('\n'))
        .map(str::to_owned)
        .collect()
}

#[test]
fn threads_and_shards_change_nothing() {
    let folder = folder(STUDY);
    let here = folder.path();
    std::fs::copy(format!("{FIXTURES}/studies/results-1.txt"), here.join("stored")).unwrap();
    let expected = rows(here, "--merge stored");
    assert_eq!(expected.len(), 60);
    assert_eq!(rows(here, "study.txt --threads 1"), expected);
    assert_eq!(rows(here, "study.txt --threads 5"), expected);
    for shard in 1..=3 {
        study(here, &format!("study.txt --shard {shard}/3 --out {shard}")).unwrap();
        assert_eq!(runs_in(&here.join(shard.to_string())).len(), 20);
    }
    assert_eq!(rows(here, "--out all --merge 3 1 2 1"), expected);
    assert_eq!(runs_in(&here.join("all")).len(), 60);
    assert!(study(here, "--merge 1 2").unwrap().contains("Only 40 of 60 runs"));
}

#[test]
fn a_killed_study_resumes_with_nothing_lost_or_repeated() {
    let folder = folder(&STUDY.replace("1-4, 9", "1-100"));
    let (here, out) = (folder.path(), folder.path().join("out"));
    let mut child =
        command(here, "study.txt --out out --threads 1").stdout(Stdio::null()).spawn().unwrap();
    while runs_in(&out).is_empty() && child.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    let before = runs_in(&out);
    assert!((1..1200).contains(&before.len()), "{} runs were done", before.len());

    let resumed = rows(here, "study.txt --out out");
    let after = runs_in(&out);
    assert_eq!((after.len(), &after[..before.len()]), (1200, &before[..]));
    assert_eq!(resumed, rows(here, "study.txt"));
}

#[test]
fn a_file_torn_in_its_header_or_in_a_run_is_completed() {
    let folder = folder(STUDY);
    let (here, whole) = (folder.path(), include_str!("fixtures/studies/results-1.txt"));
    let expected = rows(here, "study.txt");
    for end in [100, whole.len() - 200, whole.len() - 3, whole.len() - 1] {
        std::fs::write(here.join("out"), &whole[..end]).unwrap();
        assert_eq!(rows(here, "study.txt --out out"), expected);
        assert_eq!(rows(here, "--merge out"), expected);
    }
}

#[test]
fn a_file_that_holds_anything_else_is_left_alone() {
    let folder = folder(STUDY);
    let here = folder.path();
    assert!(
        study(here, "study.txt --out study.txt").unwrap_err().contains("the first line must be")
    );
    assert_eq!(std::fs::read_to_string(here.join("study.txt")).unwrap(), STUDY);
    study(here, "study.txt --out out --shard 1/60").unwrap();
    assert!(study(here, "robustness --out out").unwrap_err().contains("another study"));
    assert_eq!(runs_in(&here.join("out")).len(), 1);
    assert!(study(here, "study.txt --out out --shard 0/3").unwrap_err().contains("from 1 to N"));
}

#[test]
fn folders_are_families_and_optima_score_them() {
    let folder =
        folder("packscope-study: 1\nvariant FFD: solver=ffd\nvariant GA: solver=gga-cgt\n");
    let here = folder.path();
    for (family, file) in
        [("small", "bpplib.txt"), ("small", "list.txt"), ("pair", "or-library.txt")]
    {
        std::fs::create_dir_all(here.join("data").join(family)).unwrap();
        std::fs::copy(
            format!("{FIXTURES}/files/{file}"),
            here.join("data").join(family).join(file),
        )
        .unwrap();
    }
    std::fs::write(here.join("optima.csv"), "name,optimum\nbpplib,2\nfirst,2\nsecond,1\n").unwrap();
    let report =
        study(here, "study.txt --optima optima.csv --files data").unwrap().replace(' ', "");
    assert!(
        report.contains("theknownoptima") && report.contains("|Variant|pair|small|Optimainall|"),
        "{report}"
    );
    assert!(
        report.contains("|FFD|1/2|0/1|1/3|0.667|") && report.contains("|GA|2/2|1/1|3/3|0.000|"),
        "{report}"
    );
}

#[test]
fn files_are_read_as_the_study_says_or_it_is_refused() {
    let start = "packscope-study: 1\nproblem: temporal\nvariant A: solver=ff\n";
    let folder = folder("");
    let here = folder.path();
    let trace = "cores,memory,start,end\n8,8,0,50\n8,8,10,50\n8,8,20,50\n8,8,30,50\n8,8,40,50\n";
    std::fs::write(here.join("trace.csv"), trace).unwrap();
    let servers = |lines: &str, flags: &str| {
        std::fs::write(here.join("study.txt"), format!("{start}all: node-cores=8\n{lines}"))
            .unwrap();
        let report = study(here, &format!("study.txt --report csv{flags} --files trace.csv"))?;
        Ok::<_, String>(report.lines().nth(1).unwrap().split(',').nth(6).unwrap().to_owned())
    };
    assert_eq!(servers("", "").unwrap(), "3");
    assert_eq!(servers("all: rows=2", "").unwrap(), "1");
    assert_eq!(servers("all: time-until=35", "").unwrap(), "2");
    for (lines, flags, words) in [
        ("sweep rows: 2, 4", "", "belongs in `all`"),
        ("variant B: solver=ff time-until=35", "", "belongs in `all`"),
        ("", " --node-cores 16", "--node-cores cannot change"),
        ("", " --problem classic", "--problem cannot change"),
    ] {
        let error = servers(lines, flags).unwrap_err();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn one_table_of_a_paper_is_run_reported_drawn_and_packed() {
    let folder = folder(
        "packscope-study: 1\nproblem: temporal\nall: node-cores=8\nvariant FF: solver=ff\nvariant CG: solver=cg\n\
         read two: rows=2\nread five: rows=5\nseeds: 1-3\npaper: Sakhno\n\
         table I = FF: Servers.\ncolumns: servers = mean result\nrow two: 1\nrow five: 4\n\
         claim More VMs need more: mean result, FF, five > mean result, FF, two\n\
         table II = CG: Time.\ncolumns: mean seconds\nrow all: 1\n",
    );
    let here = folder.path();
    let trace = "cores,memory,start,end\n8,8,0,50\n8,8,10,50\n8,8,20,50\n8,8,30,50\n8,8,40,50\n";
    std::fs::write(here.join("trace.csv"), trace).unwrap();
    let only = |name: &str| {
        let flags =
            "study.txt --first-seeds 2 --out out --pack packed --plots plots --files trace.csv";
        command(here, flags).args(["--only", name]).output().unwrap()
    };
    assert!(
        String::from_utf8(only("table 3").stderr).unwrap().contains("it has table I, table II")
    );
    let report = String::from_utf8(only("Table I").stdout).unwrap().replace(' ', "");
    for words in ["|two|1(1)|", "|five|3(4)|", "|holds|3>1|"] {
        assert!(report.contains(words) && !report.contains("TableII"), "{report}");
    }
    assert_eq!(runs_in(&here.join("out")).len(), 4);
    assert!(std::fs::read_to_string(here.join("plots/table-I.svg")).unwrap().contains(">Sakhno<"));
    assert_eq!(rows(here, "--merge packed"), rows(here, "--merge out"));
    assert!(String::from_utf8(only("Table I").stderr).unwrap().contains("this name is taken"));
}

#[test]
fn costs_with_decimals_are_refused_and_not_reported_in_another_unit() {
    let folder = tempfile::tempdir().unwrap();
    let run = |cost: &str| {
        let (path, family) =
            (folder.path().join("study.txt"), format!("generator=order n=5 stock=6000::{cost}"));
        std::fs::write(
            &path,
            format!(
                "packscope-study: 1\nproblem: stock\nvariant A: solver=ffd\nfamily F: {family}\n"
            ),
        )
        .unwrap();
        std::process::Command::new(env!("CARGO_BIN_EXE_packscope"))
            .arg("study")
            .arg(path)
            .output()
            .unwrap()
    };
    assert!(run("605").status.success());
    assert!(String::from_utf8_lossy(&run("60.5").stderr).contains("give them in cents"));
}
