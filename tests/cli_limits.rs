//! The command line when it is stopped, or when its surroundings fail.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use serde_json::Value;

const SIX_ITEMS: &str = "6\n10\n5\n4\n4\n3\n2\n2\n";

fn packscope(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_packscope"));
    command.args(args).stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn json(bytes: &[u8]) -> Value {
    serde_json::from_slice(bytes).unwrap()
}

fn file_with(text: &str) -> (tempfile::TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("instance.txt");
    std::fs::write(&path, text).unwrap();
    (folder, path.to_str().unwrap().to_owned())
}

#[cfg(unix)]
#[test]
fn ctrl_c_prints_the_best_packing_with_a_link_that_replays_it() {
    // The first instance ends at once. The second needs 5 bins and its bound is 4, so it never ends.
    let instances = format!("2\nquick\n10 2 1\n5\n5\nendless\n100 9 5\n{}", "35\n".repeat(9));
    let (_folder, path) = file_with(&instances);
    let flags = ["--solver", "gga-cgt", "--set", "generations=1000000000", "--json"];
    let mut child = packscope(&["solve", &path]).args(flags).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert_eq!(json(lines.next().unwrap().as_bytes())["stop"], "bound");
    Command::new("kill").args(["-INT", &child.id().to_string()]).status().unwrap();
    let printed = json(lines.next().unwrap().as_bytes());
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!((&printed["stop"], &printed["objective"]), (&"interrupted".into(), &5.into()));
    let link = printed["link"].as_str().unwrap();
    let again = json(&packscope(&["replay", link, "--json"]).output().unwrap().stdout);
    assert_eq!((&again["digest"], &again["packing"]), (&printed["digest"], &printed["packing"]));
}

#[test]
fn a_closed_standard_error_loses_neither_the_result_nor_the_exit_status() {
    let (_folder, path) = file_with(SIX_ITEMS);
    for (file, status) in [(&*path, 0), ("no such file", 2)] {
        let (_, closed) = std::io::pipe().unwrap();
        let output = packscope(&["solve", file, "--json"]).stderr(closed).output().unwrap();
        assert_eq!((output.status.code(), output.stdout.is_empty()), (Some(status), status == 2));
    }
}

#[test]
fn a_certificate_is_never_written_over_the_input() {
    let (folder, path) = file_with(SIX_ITEMS);
    let alias = folder.path().join("alias");
    std::fs::hard_link(&path, &alias).unwrap();
    for name in [&*path, alias.to_str().unwrap()] {
        let output = packscope(&["solve", &path, "--certificate", name]).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert_eq!(std::fs::read_to_string(name).unwrap(), SIX_ITEMS);
    }
}

#[test]
fn a_small_population_lowers_only_an_elite_that_was_not_set() {
    for solver in ["solver=gga-cgt", "problem=fragment&solver=gga"] {
        let replay = |more: &str| {
            let link = format!("{solver}&population=2&capacity=10&items=6,5,4,3{more}");
            packscope(&["replay", &link, "--json"]).output().unwrap()
        };
        assert!(json(&replay("").stdout)["link"].as_str().unwrap().contains("&elite=1&"));
        assert_eq!(replay("&elite=10").status.code(), Some(2));
    }
}
