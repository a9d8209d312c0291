//! Traces with one node, one resource, stated splits, or VMs that began before them or never end.

use packscope::formats::InstanceFormat;
use packscope::formats::{ProblemFormat, files};
use packscope::problem::Problem;
use packscope::{Error, Outcome, Run, Scenario};

fn solve(text: &str, settings: &[(&str, &str)]) -> Result<Outcome, Error> {
    Run::new(&Scenario::from_file(text.as_bytes(), settings)?[0])?.solve(None)
}

fn servers(text: &str, settings: &[(&str, &str)]) -> u64 {
    let outcome = solve(text, settings).unwrap();
    let again = Run::new(&Scenario::from_link(&outcome.link()).unwrap()).unwrap().solve(None);
    assert_eq!(again.unwrap().link(), outcome.link());
    outcome.objective()
}

fn refusal(text: &str, settings: &[(&str, &str)]) -> String {
    solve(text, settings).err().unwrap().to_string()
}

/// The instance as Packscope exports it.
fn exported(text: &str) -> String {
    let document = files::read(text.as_bytes(), &Default::default()).unwrap().remove(0);
    let mut pairs = document.pairs.clone();
    pairs.overlay(&document.data.pairs());
    Problem::Temporal.read(&pairs).unwrap().file()
}

#[test]
fn a_benchmark_of_jobs_needs_no_flags() {
    let jobs = "0\t1\t5\t60\n1\t2\t6\t55\n2\t7\t9\t70\n3\t9\t12\t65\n";
    for head in ["4\t100\t0\t0", "4 100", "4 100 2 1"] {
        assert_eq!(servers(&format!("{head}\n{jobs}"), &[]), 2);
    }
    assert_eq!(servers(&format!("4 100 0 0\n{jobs}"), &[("capacity", "115")]), 1);
    for (head, words) in
        [("5 100 0 0", "4 of 5 jobs"), ("3 100 0 0", "follows the 3"), ("4 65 0 0", "line 4")]
    {
        let message = refusal(&format!("{head}\n{jobs}"), &[]).to_lowercase();
        assert!(message.contains(words), "{message}");
    }
    assert!(refusal(&format!("4 100 0 0\n{jobs}"), &[("problem", "classic")]).contains("temporal"));
}

#[test]
fn a_table_of_sizes_with_times_keeps_its_times() {
    let table = "job,size,start,end\na,60,0,5\nb,60,5,10\nc,60,9,15\n";
    assert_eq!(servers(table, &[("capacity", "100")]), 2);
    assert_eq!(servers(table, &[("node-cores", "120")]), 1);
    assert_eq!(servers(table, &[("capacity", "100"), ("columns", "ignore:3")]), 3);
    assert!(refusal(table, &[]).contains("capacity"));
}

#[test]
fn a_trace_may_have_one_resource_unless_another_column_could_be_the_other() {
    assert_eq!(servers("cpu,start,end\n30,0,5\n30,1,5\n30,2,5\n", &[]), 2);
    assert_eq!(servers("cpu,start,end\n30,0,5\n30,1,5\n30,2,5\n", &[("nodes", "1")]), 3);
    assert_eq!(servers("ram,start,end\n100,0,5\n100,1,5\n", &[]), 2);
    let unusual = "cpu,speicher,start,end\n2,64,0,5\n2,128,1,5\n";
    assert!(refusal(unusual, &[]).contains("memory:2"));
}

#[test]
fn a_column_that_says_on_how_many_nodes_a_vm_runs_is_obeyed() {
    // Split, the three VMs of 24 cores would share one server.
    let table = "vcpus,ram,numa\n24,32,1\n24,24,1\n24,24,1\n2,4,2\n";
    assert_eq!(servers(table, &[]), 2);
    assert_eq!(servers(table, &[("columns", "ignore:3")]), 1);
    assert_eq!(exported(&exported(table)), exported(table));
    assert!(exported(table).ends_with("4,2,4,0,,2\n"));
    assert!(refusal("vcpus,ram,numa\n2,4,1\n2,4,4\n", &[]).contains("1 or 2 NUMA nodes"));
    assert!(refusal("vcpus,ram,numa\n64,32,1\n", &[]).contains("one NUMA node"));
}

#[test]
fn an_empty_start_is_before_the_trace_and_an_empty_end_stays_empty() {
    let table = "cpu,memory,start,end\n64,128,,10\n64,128,10,30\n64,128,,\n8,8,50,\n";
    let expected =
        "vmid,cpu,memory,start,end\n1,64,128,9,10\n2,64,128,10,30\n3,64,128,9,\n4,8,8,50,\n";
    assert_eq!((servers(table, &[]), exported(table).as_str()), (2, expected));
    assert!(solve("cpu,memory,start,duration\n1,1,,5\n1,1,2,5\n", &[]).is_err());
}

#[test]
fn a_link_of_the_first_release_still_finds_a_file_whose_vms_never_end() {
    let table = "cpu,memory,start,end,numa\n2,16,0.5,,1\n4,8,1,7,1\n";
    let stored = [("solver", "ff"), ("hash", "d38022d09618151f")];
    assert!(solve(table, &stored).unwrap().link().contains("check=9da1e3074b4b28c7"));
}
