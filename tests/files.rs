//! Files as people have them, through the command line.

mod support;

use std::io::Write;
use std::process::{Command, Stdio};

use flate2::{Compression, write::GzEncoder};
use serde_json::Value;
use support::fixture;

const SIX: &str = "5,4,4,3,2,2";
const CUT_LIST: &str =
    "labels=T%C3%BCr,shelf%252C+top,rail,plinth&items=1200.5x2,450x3,1800,75.25x4";

struct Solved {
    status: Option<i32>,
    out: String,
    messages: String,
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// Gives the file on standard input, where it has no name to go by.
fn run(file: impl AsRef<[u8]>, flags: &str) -> Solved {
    let mut command = Command::new(env!("CARGO_BIN_EXE_packscope"));
    command.args(["solve", "-"]).args(flags.split_whitespace());
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(file.as_ref()).unwrap();
    let output = child.wait_with_output().unwrap();
    let [out, messages] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Solved { status: output.status.code(), out, messages }
}

/// With the problem's simplest solver, unless the flags name one.
fn solve(file: impl AsRef<[u8]>, flags: &str) -> Solved {
    run(
        file,
        &format!("--json {flags} {}", if flags.contains("--solver") { "" } else { "--solver ff" }),
    )
}

impl Solved {
    fn all(&self) -> Vec<Value> {
        assert_eq!(self.status, Some(0), "{}", self.messages);
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    fn has(&self, part: &str) -> &Self {
        let link = self.all()[0]["link"].as_str().unwrap().to_owned() + "&";
        assert!(link.contains(&format!("&{part}&")), "{link} lacks {part}");
        self
    }

    #[track_caller]
    fn says(&self, words: &str) -> &Self {
        assert!(self.messages.contains(words), "{:?} lacks {words:?}", self.messages);
        self
    }

    #[track_caller]
    fn is_refused(&self, words: &str) {
        assert_eq!((self.says(words).status, self.out.as_str()), (Some(2), ""));
    }
}

#[test]
fn every_benchmark_format_is_known_by_its_content_also_when_gzipped() {
    for (name, items, instances) in [
        ("bpplib", SIX, 1),
        ("bpplib-csp", "5,4x2,3,2x2", 1),
        ("or-library", SIX, 2),
        ("named", "5,4x2,3,2x2", 2),
        ("dresden", "5,4x2,3,2x2", 1),
        ("gga-cgt", SIX, 1),
        ("vbp", "5,4x2,3,2x2", 1),
        ("p2", SIX, 2),
    ] {
        let (file, flags) =
            (fixture(&format!("{name}.txt")), if name == "p2" { "--solver g-plus" } else { "" });
        for file in [gzip(&file), file] {
            assert_eq!(
                solve(file, flags).has("capacity=10").has(&format!("items={items}")).all().len(),
                instances
            );
        }
    }
}

#[test]
fn instances_are_picked_by_name_or_position_also_from_archives() {
    solve(fixture("or-library.txt"), "--instance second").has("items=6.5,3.5");
    solve(fixture("collection.tar.gz"), "--instance 2").has("name=second");
    solve(fixture("named.txt"), "--instance one1(2)").has("items=7x3");
    solve(fixture("collection.zip"), "--instance b")
        .has("items=4,4,3")
        .says("Skipped \"set/readme.txt\"");
    solve(fixture("or-library.txt"), "--instance third").is_refused("a name such as \"first\"");
}

#[test]
fn a_best_known_value_is_only_a_claim() {
    let solved = solve(fixture("or-library.txt"), "");
    assert_eq!(solved.says("claims a best known value of 9").all()[0]["lower_bound"], 2);
}

#[test]
fn a_cut_list_reads_alike_however_it_was_saved() {
    let european = "Küche\r\n\r\nAnzahl;Bezeichnung;Länge (mm)\r\n2;Tür;1.200,5\r\n3;shelf, top;450\r\n;;\r\n1;rail;1 800\r\n4;plinth;75,25\r\n";
    let pasted =
        "Part\tWeight\tCount\nTür\t1200.5\t2\nshelf, top\t450\t3\nrail\t1,800\t1\nplinth\t75.25\t4";
    let plain = String::from_utf8(fixture("cut-list.csv")).unwrap();
    for file in [
        format!("\u{feff}{plain}").into_bytes(),
        plain.replace('\n', "\r").into_bytes(),
        format!("sep=,\n{plain}").into_bytes(),
        encoding_rs::WINDOWS_1252.encode(european).0.into_owned(),
        pasted.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        fixture("workbook.xlsx"),
        gzip(&fixture("workbook.xlsx")),
    ] {
        solve(file, "--capacity 3000").has(CUT_LIST);
    }
    let cyrillic = encoding_rs::WINDOWS_1251.encode("Длина;Количество\n7;2\n").0;
    solve(cyrillic, "--capacity 10 --encoding windows-1251").has("items=7x2");
}

#[test]
fn what_is_left_out_is_said() {
    let solved = solve(fixture("workbook.xlsx"), "--capacity 3000");
    solved
        .says("sheet \"Parts\"")
        .says("1 row above the column names (line 1)")
        .says("of zero (line 6)");
    solve("size,qty,colour\n4,2,red\nTotal,2,\n", "--capacity 10")
        .has("items=4x2")
        .says("of totals")
        .says("Not used: column \"colour\"");
}

#[test]
fn what_is_ambiguous_is_refused_until_a_flag_settles_it() {
    for (file, words, flag, part) in [
        ("size;qty\n1.250;2\n", "point if it means 1.25", "--decimal comma", "items=1250x2"),
        ("1,5\n2,25\n", "is ambiguous", "--decimal comma", "items=1.5,2.25"),
        (
            "length,weight\n3,4\n",
            "both column \"length\" and column \"weight\"",
            "--columns size:weight",
            "items=4",
        ),
        ("3\t4\n5\t6\n", "no names", "--columns size:2,quantity:1", "items=4x3,6x5"),
    ] {
        solve(file, "--capacity 2000").is_refused(words);
        solve(file, &format!("--capacity 2000 {flag}")).has(part);
    }
    let dated = "cpu,memory,start,end\n1,1,01/02/2024,02/02/2024\n";
    solve(dated, "").is_refused("day-first or month-first");
    solve(dated, "--dates day-first").has("vms=1:1:0:86400");
    solve(dated, "--dates month-first").has("vms=1:1:0:2678400");
}

#[test]
fn traces_are_lifetimes_or_event_logs() {
    solve(fixture("trace.csv"), "").has("vms=2:4:0:5400,8:16:900:87300,1:2:93600:183600");
    solve(fixture("event-log.csv"), "").has("vms=2:4:0:7,8:16:5:10..,1:2:9:10..");
    solve("id,cpu,ram,time,type\n１,2,4,0,0\n1,2,4,7,1\nTotal,4,8,,\n", "")
        .has("vms=2:4:0:7")
        .says("of totals");
    solve("id,cpu,ram,time,type\n,2,4,0,0\n", "").is_refused("line 2: the event names no VM");
    solve(fixture("event-log.csv"), "--rows 2").has("vms=2:4:0:6..,8:16:5:6..");
    solve(fixture("event-log.csv"), "--time-from 7 --time-until 9").has("vms=8:16:7:9");
}

#[test]
fn sizes_are_exact_and_every_piece_is_packed_once() {
    for (list, flags, items, bins) in [
        ("0.1 0.2 0.3", "--capacity 0.6", 3, 1),
        ("25x8", "--capacity 100", 8, 2),
        ("1200", "--capacity 1200 --kerf 3", 1, 1),
        ("498x2", "--capacity 1000 --kerf 4", 2, 1),
        ("498x2", "--capacity 1000 --kerf 4.01", 2, 2),
        ("500000001 500000000", "--capacity 1000000000", 2, 2),
        ("3e9 2e9 2e9 1e9", "--capacity 4e9", 4, 2),
        ("4x5", "--capacity 10", 5, 3),
        ("6x3 2", "--capacity 10", 4, 3),
        ("34x25", "--capacity 100", 25, 13),
        ("1x300", "--capacity 300", 300, 1),
        ("5x70000", "--capacity 10", 70_000, 35_000),
        (SIX, "--capacity 10", 6, 2),
    ] {
        let result = &solve(list, &format!("{flags} --solver auto")).all()[0];
        let mut packed: Vec<usize> =
            serde_json::from_value::<Vec<Vec<usize>>>(result["packing"].clone()).unwrap().concat();
        packed.sort_unstable();
        assert_eq!(packed, Vec::from_iter(0..items), "{list}");
        assert_eq!(
            (&result["objective"], &result["optimal"]),
            (&bins.into(), &true.into()),
            "{list}"
        );
    }
    let heuristic = &solve(fixture("list.txt"), "--capacity 10 --solver ffd").all()[0];
    assert_eq!((&heuristic["objective"], &heuristic["optimal"]), (&3.into(), &false.into()));
}

#[test]
fn bad_input_is_refused_with_its_line_and_cause() {
    for (file, words) in [
        ("size\n4\n117\n", "line 3: the size 117 is above the capacity 10"),
        ("size\n4\n-3\n", "line 3: the size \"-3\""),
        ("size\n0\n0\n", "no items"),
        ("", "no items"),
        ("size,qty\n4,1.5\n", "not a whole number"),
        ("size,qty\n4,\n", "has no quantity"),
        ("size,qty\n1,5,2\n", "3 cells for 2 column names"),
        ("size,label\n4,\"open\n3,b\n", "never closed"),
        ("size\n4 mm\n3 cm\n", "use one unit"),
        ("2\n10 10\n1\n3 4 1\n", "2 dimensions"),
        ("3\n10\n5 1\n4 2\n", "ends after 2 of 3"),
        ("%PDF-1.7", "a PDF file"),
    ] {
        solve(file, "--capacity 10").is_refused(words);
    }
    solve("size\n4\n", "").is_refused("capacity");
    solve(&fixture("workbook.xlsx")[..900], "").is_refused("cut short");
}

#[test]
fn the_limits_hold_also_once_decompressed() {
    solve("size,quantity\n1,99999999999\n", "--capacity 10").is_refused("limit of 1,000,000");
    solve("1x600000 2x600000", "--capacity 10").is_refused("limit of 1,000,000");
    solve("5,".repeat(4_100_000), "--capacity 10").is_refused("limit of 1,000,000");
    solve(format!("size\n{}", "5\n".repeat(1_002_000)), "--capacity 10")
        .is_refused("line 1001001: the table is past the limit of 1,000,000");
    solve("5", "--capacity 9007199254740993").is_refused("limit of 2^53");
    solve(gzip(&vec![b' '; 1_000_000]).repeat(101), "--capacity 10")
        .is_refused("100 MB once decompressed");
}

#[test]
fn the_command_line_exports_one_instance() {
    let packing = run(fixture("cut-list.csv"), "--capacity 3000 --solver ffd --export packing-csv");
    assert!(
        packing.out.starts_with("\u{feff}pattern,repeats,label,size,per_bin,quantity,free\n"),
        "{}",
        packing.out
    );
    assert_eq!(
        run(fixture("dresden.txt"), "--solver ffd --export instance").out,
        "6\n10\n5\n4\n4\n3\n2\n2\n"
    );
    run(fixture("named.txt"), "--solver ffd --export packing-json").is_refused("--instance");
}

#[test]
fn one_export_holds_the_whole_job_as_the_user_writes_it() {
    let job = "Material,Length,Qty\nOak,\"17 5/16\"\"\",2\nPine,\"30\"\"\",1\n";
    let export = |flags: &str| run(job, &format!("--capacity 8ft --kerf 1/8 --export {flags}")).out;
    // Two pieces and two cuts leave 96 - 34 5/8 - 1/4.
    let plan = export("svg").replace("&quot;", "\"");
    for text in [">Oak<", ">Pine<", ">17 5/16\"<", ">61 1/8\"<", "1 bar of 96\"", "takes 1/8\""] {
        assert!(plan.contains(text), "{plan} lacks {text}");
    }
    let table = export("packing-csv");
    assert!(table.contains("free,offcut,unit,written,material\n1,1,,17.3125,2,2,61.25,61.125,in,\"17 5/16\"\"\",Oak\n2,"), "{table}");
    let json: Value = serde_json::from_str(&export("packing-json")).unwrap();
    let oak = &json["materials"][0];
    assert_eq!((&json["objective"], &oak["unit"]), (&2.into(), &"in".into()));
    assert_eq!(oak["patterns"][0]["offcut"], 61.125);
    assert!(export("svg --instance Oak").contains("Pine"));
    assert_eq!(
        solve(export("instance-csv"), "").has("items=17.3125x2").has("unit=in").all().len(),
        2
    );
    assert!(
        run("5' 6 1/2\"", "--capacity 8ft --export svg")
            .out
            .replace("&quot;", "\"")
            .replace("&#39;", "'")
            .contains(">2' 5 1/2\"<")
    );
}

#[test]
fn a_link_keeps_the_unit_and_takes_a_capacity_in_another() {
    let link =
        solve("Length (mm)\n2400\n", "--capacity 3000").has("unit=mm").all()[0]["link"].to_string();
    let link = link.trim_matches('"').replace("capacity=3000", "capacity=6m");
    let outcome = packscope::Scenario::from_link(&link).unwrap().solve(None).unwrap();
    assert!(outcome.cut_plan().unwrap().contains("1 bar of 6000 mm"));
}

#[test]
fn a_warning_is_in_the_json_on_standard_error_and_on_the_plan() {
    let file = "Length,Puulaji\n700,koivu\n900,koivu\n500,mänty\n";
    let solved = solve(file, "--capacity 4800");
    solved.says(solved.all()[0]["warnings"][0].as_str().unwrap());
    assert!(run(file, "--capacity 4800 --export svg").out.contains("Puulaji"));
    assert_eq!(solve(SIX, "--capacity 10").all()[0]["warnings"], serde_json::json!([]));
}

#[test]
fn the_reading_is_said_in_one_line() {
    solve(fixture("workshop.csv"), "")
        .says("size from \"Length (cm)\", quantity from \"No. of bars\", label from \"Part\", material from \"Profile\", include from \"Active\"; in cm; 7 pieces in 2 instances.\n")
        .says("1 row switched off (line 8)")
        .says("2 rows of totals (lines 6, 9)");
    solve("0.12345678901234567 0.5", "--capacity 1").says("rounded on the safe side");
}

#[test]
fn exports_of_vms_keep_their_ids_and_names() {
    let export = |file: &[u8], kind| run(file, &format!("--solver ff --export {kind}")).out;
    let inventory = fixture("inventory.csv");
    let (plan, instance) = (export(&inventory, "packing-csv"), export(&inventory, "instance-csv"));
    assert!(
        plan.starts_with(
            "vm,cores,memory,start,end,server,nodes,id,name\n1,0.5,4,0,90,1,0,i-1,web\n"
        ),
        "{plan}"
    );
    assert!(plan.ends_with(",i-2,'=db\n"), "{plan}");
    let json: Value = serde_json::from_str(&export(&inventory, "packing-json")).unwrap();
    assert_eq!((&json["vms"][2]["id"], &json["vms"][2]["name"]), (&"i-2".into(), &"=db".into()));
    for file in [&plan, &instance] {
        assert_eq!(export(file.as_bytes(), "packing-csv"), plan);
    }
}

/// The expected values are those of release 0.1.0.
#[test]
fn a_file_gives_the_link_that_it_always_gave() {
    let pieces: String = (0..400).map(|n| format!("part {},{}\n", n % 3, n % 7 + 1)).collect();
    solve(format!("label,size\n{pieces}"), "--capacity 10").has(
        "z=eJztyLsJwCAABuFt0uQvonlVDmPAImAgqPsjaOMMctVxX_RPiNn9PpV1U4vpsQJBEARBEATBOXB5S_iyM7LadejUpVscxw1XAawJHYY",
    );
    let vms: String = (0..200).map(|n| format!("vm {0},1,2,{0},9\n", n % 3)).collect();
    solve(format!("name,cores,memory,start,end\n{vms}"), "").has(
        "z=eJztyLEJACEQRNFuLrkN3M1uwWJOMNNIsH4VTG1AfjLDf722qG4e_JP1ut_24ziO4_jBn_KnXFrs9Q0yR9eYkCR5Xw4oUmo-",
    );
    solve("cores,memory,start,duration\n1,2,1000,0.30000000000000004\n", "")
        .has("vms=1:2:1000:1000.30000000000000004");
}
