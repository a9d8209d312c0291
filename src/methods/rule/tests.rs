use crate::methods::lanes;
use crate::methods::tests::contract::{check_contract, frame, seek, timeline};
use crate::run::{Outcome, Run, Scenario, link};

fn finished(link: &str) -> crate::base::Result<Outcome> {
    let mut run = Run::new(&Scenario::from_link(link)?)?;
    while run.step() {}
    run.outcome()
}

fn with_code(keys: &str, code: &str) -> String {
    link::write(&link::parse(keys).unwrap().with("code", code))
}

#[test]
fn a_rule_keeps_the_contract() {
    check_contract("#solver=rule&code=example:funsearch-or&generator=uniform&n=40", 40);
    check_contract("#solver=rule&order=decreasing&capacity=9&items=5x70", 70);
}

#[test]
fn the_examples_pack_as_the_built_in_rules_do() {
    for (own, built_in) in [
        ("code=example:first-fit", "ff"),
        ("code=example:best-fit", "bf"),
        ("code=example:best-fit&order=decreasing", "bfd"),
        ("code=example:sum-of-squares", "sum-of-squares"),
    ] {
        for instance in
            ["generator=weibull&n=150", "capacity=2.4&kerf=0.003&items=0.3x3,1.15x2,0.764x5,0.9x3"]
        {
            let [own, built_in] = [format!("solver=rule&{own}"), format!("solver={built_in}")]
                .map(|solver| finished(&format!("{solver}&{instance}")).unwrap());
            assert_eq!(own.digest, built_in.digest, "{}", own.link());
        }
    }
}

#[test]
fn a_fault_names_its_line_and_item_and_leaves_the_run_on_the_stage() {
    let code = "def choose(size, rooms, capacity):\n    print('got', size)\n    return 0 if rooms else None\n";
    let link = with_code("solver=rule&capacity=10&items=5,4,3,1", code);
    assert_eq!(
        finished(&link).err().unwrap().to_string(),
        "line 3: At item 3, of size 3: `choose` returned 0, but that bin has no room: rooms[0] is 1, and size is 3."
    );
    let mut run = timeline(&link);
    seek(&mut run, 99);
    let shown = frame(&run, "");
    assert_eq!(
        (shown.step, shown.standing.objective, shown.fault.unwrap().line()),
        (3, 1, Some(3))
    );
    seek(&mut run, 2);
    let values = frame(&run, "").caption.values;
    let values = Vec::from_iter(values.iter().map(|(_, value)| value.as_str()));
    assert_eq!(values, ["4", "[5]", "10", "0", "got 4"]);
}

#[test]
fn code_travels_in_a_lane() {
    let code = "def choose(size, rooms, capacity):\n    x = 1; y = 2\n    return None\n";
    let base = link::parse("solver=ff&capacity=10&items=1,1,1").unwrap();
    let lane = lanes::write(&link::parse("solver=rule").unwrap().with("code", code));
    let mut runs = lanes::start(&base.with("lane2", lane)).unwrap();
    while runs[1].step() {}
    assert_eq!(runs[1].outcome().unwrap().objective(), 3);
}

#[test]
fn a_built_in_crossover_rewritten_gives_the_same_run() {
    for (example, built_in) in [("gene-level", "glx"), ("uniform", "ux")] {
        let run = |crossover: String| {
            finished(&format!(
                "solver=gga-cgt&generator=triplets&n=60&population=30&generations=12&{crossover}"
            ))
            .unwrap()
        };
        let (own, original) = (
            run(format!("crossover=code&code=example:{example}")),
            run(format!("crossover={built_in}")),
        );
        assert_eq!((own.steps, own.digest), (12, original.digest));
    }
    check_contract("#solver=gga-cgt&crossover=code&generator=triplets&n=30&population=20", 6);
}

#[test]
fn a_crossover_that_fails_leaves_the_generation_before() {
    let code = "def cross(parents, sizes, capacity, random):\n    return [[(0, 999)], []]\n";
    let link = with_code("solver=gga-cgt&crossover=code&generator=triplets&n=60", code);
    let told = finished(&link).err().unwrap().to_string();
    assert_eq!(
        told,
        "line 2: At generation 1: `cross` offered (0, 999), but there is no parents[0][999]."
    );
    let mut run = timeline(&link);
    let before = frame(&run, "").stage;
    seek(&mut run, 5);
    assert_eq!(frame(&run, "").stage, before);
}
