//! The command line's contract: flags, JSON keys and exit statuses.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};

const SIX_ITEMS: &str = "6\n10\n5\n4\n4\n3\n2\n2\n";

fn packscope(args: &[&str], input: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_packscope"));
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // Bad usage ends the program before it reads anything.
    child.stdin.take().unwrap().write_all(input.as_bytes()).ok();
    child.wait_with_output().unwrap()
}

fn printed(args: &[&str], input: &str) -> String {
    let output = packscope(args, input);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn result(args: &[&str], input: &str) -> Value {
    serde_json::from_str(&printed(&[args, &["--json"]].concat(), input)).unwrap()
}

#[test]
fn json_holds_every_promised_key() {
    let result = result(&["solve", "-", "--solver", "ffd"], SIX_ITEMS);
    let expected = json!({
        "problem": "classic", "solver": "ffd", "seed": 1, "items": 6, "objective": 3,
        "lower_bound": 2, "optimal": false, "steps": 6, "stop": "done",
        "packing": [[0, 1], [2, 3, 4], [5]],
    });
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&result[key], value, "{key}");
    }
    assert!(result["seconds"].is_f64() && result["name"].is_string());
    assert!(result["link"].as_str().unwrap().contains(result["digest"].as_str().unwrap()));
}

#[test]
fn the_default_solver_proves_its_answer() {
    let result = result(&["solve", "-"], SIX_ITEMS);
    assert_eq!(
        [&result["solver"], &result["objective"], &result["optimal"]],
        [&json!("auto"), &json!(2), &json!(true)]
    );
}

#[test]
fn a_run_stopped_by_a_limit_replays_from_its_link() {
    let instance = printed(&["generate", "triplets", "--set", "n=120"], "");
    for (limit, stop) in [(["--steps", "7"], "steps"), (["--time-limit", "0"], "time")] {
        let solved =
            result(&[&["solve", "-", "--solver", "gga-cgt"], &limit[..]].concat(), &instance);
        assert!(solved["stop"].as_str().unwrap().starts_with(stop), "{}", solved["stop"]);
        let link = solved["link"].as_str().unwrap();
        assert_eq!(result(&["replay", link], "")["packing"], solved["packing"]);
        let verdict =
            |link: &str| String::from_utf8(packscope(&["replay", link], "").stderr).unwrap();
        assert!(verdict(link).contains("reproduced exactly"));
        assert!(verdict(&link.replace("seed=1", "seed=2")).contains("differs"));
    }
}

#[test]
fn bad_input_exits_with_2_and_names_the_cause() {
    let cases: [(&[&str], &str, &str); 6] = [
        (&["solve", "-"], "2\n10\n5\n11\n", "line 4"),
        (&["solve", "-"], "2\n10\n5\n-1\n", "line 4"),
        (&["solve", "absent.txt"], "", "absent.txt"),
        (&["solve", "-", "--solver", "magic"], SIX_ITEMS, "gga-cgt"),
        (&["solve", "-", "--solver", "gga-cgt", "--set", "k=0"], SIX_ITEMS, "0.1 to 100"),
        (&["replay", "#v=1&capacity=10&count=3&items=5,4"], "", "cut short"),
    ];
    for (args, input, cause) in cases {
        let output = packscope(args, input);
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(2) && message.contains(cause), "{args:?}: {message}");
        assert!(output.stdout.is_empty());
    }
}

#[test]
fn the_reference_page_is_what_the_parameter_tables_say() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/reference.md"));
    let fresh = printed(&["solvers", "--markdown"], "");
    assert!(page.unwrap() == fresh, "run: cargo run -- solvers --markdown > docs/reference.md");
}

#[test]
fn a_certificate_proves_only_its_own_optimum() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof.json");
    let (out, nine) = (path.to_str().unwrap(), |size: &str| format!("9\n100\n{}", size.repeat(9)));
    let unproven = packscope(&["solve", "-", "--solver", "ffd", "--certificate", out], SIX_ITEMS);
    assert!(String::from_utf8_lossy(&unproven.stderr).contains("no certificate") && !path.exists());
    printed(&["solve", "-", "--certificate", out], &nine("35\n"));
    let status = |input: &str| packscope(&["verify", "-", out], input).status.code();
    assert_eq!(
        [nine("35\n"), nine("34\n"), nine("33\n"), nine("x")].map(|one| status(&one)),
        [0, 0, 1, 2].map(Some)
    );
    std::fs::write(&path, "{").unwrap();
    assert_eq!(status(&nine("35\n")), Some(2));
}

#[test]
fn each_problem_is_drawn_and_a_cut_list_as_a_plan() {
    let cuts = "name,length,quantity\n<door>,1100,6\nwedge with a long name,20,3\n";
    let plan =
        printed(&["solve", "-", "--capacity", "2230", "--kerf", "3", "--export", "svg"], cuts);
    for words in
        [">3 ×<", "&lt;door&gt;", "1 × 20 (wedge with a long name)", ">1<", "3 bars of 2230"]
    {
        assert!(plan.contains(words), "{words}: {plan}");
    }
    let fragments =
        printed(&["solve", "-", "--problem", "fragment", "--export", "svg"], "3\n10\n7\n7\n6\n");
    let servers = printed(&["solve", "-", "--export", "svg"], "cores,memory,start,end\n4,8,0,5\n");
    assert!(fragments.contains("1 cut, optimal") && servers.contains("1 server, optimal"));
}

#[test]
fn code_that_fails_or_never_ends_is_bad_input() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rule.star");
    for (body, line) in [("return 7", 2), ("for i in range(1 << 30): pass", 2), ("return (", 2)] {
        std::fs::write(&path, format!("def choose(size, rooms, capacity):\n    {body}")).unwrap();
        let output = packscope(&["solve", "-", "--code", path.to_str().unwrap()], SIX_ITEMS);
        let error = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(2) && error.contains(&format!("rule.star: line {line}")),
            "{error}"
        );
    }
}

#[test]
fn a_plan_for_stock_adds_up_and_its_exports_read_back() {
    let pieces = "Label,Length (m),Qty\nrail,1.1,3\npost,0.7,1\n";
    let flags =
        ["solve", "-", "--stock", "2.4:5:12.5,1.2::8,0.8:1:0", "--kerf", "3mm", "--trim", "1cm"];
    let plan = result(&flags, pieces);
    // Two rails share a long bar, the third takes a short one, and the post takes the offcut.
    assert_eq!(
        [&plan["objective"], &plan["lower_bound"], &plan["optimal"]],
        [&json!(20.5), &json!(20.5), &json!(true)]
    );
    let bars = plan["stock"].as_array().unwrap().iter().zip(plan["packing"].as_array().unwrap());
    let mut bars = Vec::from_iter(
        bars.map(|(kind, pieces)| (kind.as_u64().unwrap(), pieces.as_array().unwrap().len())),
    );
    bars.sort_unstable();
    assert_eq!(bars, [(0, 2), (1, 1), (2, 1)]);

    let export = |kind: &str| {
        printed(&[&flags[..], &["--shortest-offcut", "0.1", "--export", kind]].concat(), pieces)
    };
    assert_eq!(result(&["solve", "-"], &export("instance-csv"))["digest"], plan["digest"]);
    // Of 2.4, two trims, two rails and two cuts leave 0.174.
    let rack = export("stock-csv");
    assert_eq!(
        rack,
        "stock length,count,cost,trim,unit\n2.4,4,12.5,0.01,m\n1.2,,8,0.01,m\n0.174,1,0,0.01,m\n"
    );
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, rack).unwrap();
    let next = result(
        &["solve", "-", "--stock-file", file.path().to_str().unwrap()],
        "Length (mm)\n150\n",
    );
    assert_eq!([&next["objective"], &next["stock"]], [&json!(0), &json!([2])]);
}

#[test]
fn the_stock_after_a_job_keeps_every_material_and_its_name() {
    let stock = "Oak=2400:2:18,Steel=6000::42,Ash=2000:3:0";
    let after =
        |order: &str| printed(&["solve", "-", "--stock", stock, "--export", "stock-csv"], order);
    let unnamed = printed(
        &["solve", "-", "--stock", "2400:1", "--export", "stock-csv"],
        "Material,Length\nOak,900\n",
    );
    assert!(unnamed.ends_with("1500,1,0,Oak\n"), "{unnamed}");
    let head = "stock length,count,cost,material\n2400,1,18,Oak\n1500,1,0,Oak\n6000,,42,Steel\n";
    assert_eq!(after("Material,Length\nOak,900\n"), format!("{head}2000,3,0,Ash\n"));
    assert_eq!(
        after("Material,Length\nOak,900\nSteel,2000\n"),
        format!("{head}4000,1,0,Steel\n2000,3,0,Ash\n")
    );
}
