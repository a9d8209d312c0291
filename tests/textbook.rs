//! Exam and course questions with published answers. Without that data the test is skipped.

use std::io::Write;
use std::process::{Command, Stdio};

use packscope::{Run, Scenario};
use serde_json::Value;

fn marks(links: &[String]) -> Vec<f64> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_packscope"));
    let mut child = command
        .args(["mark", "-", "--json"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(links.join("\n").as_bytes()).unwrap();
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    output
        .lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap()["mark"].as_f64().unwrap())
        .collect()
}

#[test]
#[cfg_attr(not(has_data), ignore = "the public data is absent")]
fn every_published_answer_is_reproduced_and_earns_full_marks() {
    let text = std::fs::read_to_string(concat!(env!("PACKSCOPE_DATA"), "/textbook.json")).unwrap();
    for question in serde_json::from_str::<Vec<Value>>(&text).unwrap() {
        let sizes = question["sizes"].as_array().unwrap();
        let items = Vec::from_iter(sizes.iter().map(Value::to_string)).join(",");
        let instance = format!("capacity={}&items={items}", question["capacity"]);
        for answer in question["answers"].as_array().unwrap() {
            let (name, count) =
                (answer["algorithm"].as_str().unwrap(), answer["count"].as_u64().unwrap());
            if name == "sum-bound" {
                let claims = [count, count + 1]
                    .map(|bound| format!("#exercise=bound&{instance}&reason=sum&bound={bound}"));
                assert!(matches!(marks(&claims)[..], [valid, 0.0] if valid > 0.0), "{instance}");
                continue;
            }
            let link = format!("#solver={}&{instance}", name.replace("optimum", "auto"));
            let mut run = Run::new(&Scenario::from_link(&link).unwrap()).unwrap();
            while run.step() {}
            assert_eq!(run.outcome().unwrap().objective(), count, "{link}");

            let Some(bins) = answer["bins"].as_array() else { continue };
            let mut hand = vec![0; sizes.len()];
            for (bin, number) in bins.iter().zip(1..) {
                for size in bin.as_array().unwrap() {
                    let item =
                        (0..sizes.len()).find(|&item| hand[item] == 0 && sizes[item] == *size);
                    hand[item.unwrap()] = number;
                }
            }
            let answered = |hand: &[usize]| {
                format!(
                    "{link}&exercise=trace&hand={}",
                    Vec::from_iter(hand.iter().map(usize::to_string)).join(",")
                )
            };
            let moved = |item: usize| {
                let mut wrong = hand.clone();
                wrong[item] = hand[item] % bins.len() + 1;
                answered(&wrong)
            };
            assert_eq!(marks(&[answered(&hand)]), [1.0], "{link}");
            let wrong = marks(&Vec::from_iter((0..sizes.len()).map(moved)));
            assert!(wrong.iter().all(|&mark| mark < 1.0), "{link}: {wrong:?}");
        }
    }
}
