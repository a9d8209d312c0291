use crate::base::{Item, Pairs};
use crate::evolution::Birth;
use crate::methods::examples;
use crate::methods::tests::contract::{check_contract, explain, seek, timeline};
use crate::run::{Outcome, Run, Scenario};
use crate::scene::Stage;
use crate::scene::Story;
use crate::scene::heat::{COLUMNS, FULL};
use crate::scene::{Focus, Servers, Shape};
use crate::temporal::{CORES, MEMORY};

/// Server 1 has a large VM throughout, and one small VM on each node. VM 4 needs another server.
const TINY: &str = "node-cores=8&node-memory=16&vms=8:16:0:10,4:4:0:5,2:8:2:10,4:2:4:6";

const INSTANCES: [&str; 6] = [
    TINY,
    "generator=day&n=20",
    "generator=cloud&n=300&days=1&heavy=0.8",
    "node-cores=2.5&vms=1.5:11:0.5:,0.25:0:1:1,2.5:3:0:2.25,0:7:1:",
    "vms=1:1:5:5",
    "node-cores=9000000000000&vms=7000000000001:3:0:9000000000000000000,5:77:3:",
];

fn link(solver: &str, instance: &str) -> String {
    format!("#problem=temporal&solver={solver}&{instance}")
}

fn solve(scenario: &Scenario) -> Outcome {
    let mut run = Run::new(scenario).unwrap();
    while run.step() {}
    run.outcome().unwrap()
}

fn view(instance: &str, focus: &[(&str, &str)]) -> Servers {
    let mut timeline = timeline(&link("ff", instance));
    seek(&mut timeline, u64::MAX);
    let focus = focus.iter().fold(Pairs::default(), |all, &(key, value)| all.with(key, value));
    let Stage::Servers(view) = timeline.frame(&Focus::read(&focus)).stage else {
        panic!("no servers")
    };
    *view
}

fn told(story: &Story) -> String {
    story.moves.iter().map(|one| format!("{}\n", one.sentence)).collect()
}

#[test]
fn every_solver_keeps_the_contract() {
    for solver in ["ff", "ff&order=random", "ff&order=size", "gga&population=4", "cg", "auto"] {
        INSTANCES.iter().for_each(|instance| check_contract(&link(solver, instance), 25));
    }
}

#[test]
fn an_individual_that_takes_several_steps_keeps_the_contract() {
    let link = link("gga&population=2", "generator=cloud&n=6000&days=1&heavy=1&long-lived=0.5");
    let mut run = Run::new(&Scenario::from_link(&link).unwrap()).unwrap();
    (0..4).for_each(|_| assert!(run.step()));
    assert!(run.solver.standing().evaluations < 4);
    check_contract(&link, 4);
}

#[test]
fn in_the_lesson_first_fit_loses_to_the_genetic_algorithm() {
    let lesson = examples::all().find(|pairs| pairs.get("problem") == Some("temporal")).unwrap();
    let evolved = solve(&Scenario::new(&lesson).unwrap());
    assert!(evolved.optimal() && (16..40).contains(&evolved.steps), "{}", evolved.steps);
    let first_fit = lesson.only(|key| key != "population").with("solver", "ff");
    assert_eq!(solve(&Scenario::new(&first_fit).unwrap()).objective, evolved.objective + 1);
}

#[test]
fn the_inspector_names_the_node_the_resource_and_the_moment() {
    let mut timeline = timeline(&link("ff", TINY));
    seek(&mut timeline, 4);
    let told = told(&explain(&timeline, Birth { step: 4, number: 0 }).unwrap());
    assert!(told.contains("At time 4, node 0 of server 1 has 0 cores free"), "{told}");
    assert!(told.contains("node 1 of server 1 has 2 cores free, and VM 4 needs 4 cores"), "{told}");
}

#[test]
fn the_heat_map_shows_each_node_and_resource() {
    let view = view(TINY, &[("cursor", "7")]);
    let at = |of: usize, time: usize| -> Vec<u8> {
        view.heat[of].cells.chunks(COLUMNS).map(|row| row[time * COLUMNS / 10]).collect()
    };
    assert_eq!(at(CORES, 4), [FULL, FULL / 4 * 3, FULL / 2, 0]);
    assert_eq!(at(MEMORY, 4), [FULL / 4 * 3, FULL, FULL / 8, 0]);
    assert_eq!(at(CORES, 5), [FULL / 2, FULL / 4 * 3, FULL / 2, 0]);
    assert_eq!(view.heat[CORES].at_cursor, at(CORES, 7));
    assert_eq!(
        view.at_cursor,
        "2 VMs with 10 cores and 24 GB; 1 of 2 servers active; 2 cores stranded"
    );
    assert_eq!((view.heat[CORES].peak, view.bound.0, view.bound.1), (18.0 / 16.0, 2, 4.0));
}

#[test]
fn the_cursor_counts_only_the_vms_that_have_been_placed() {
    let readout = |instance: &str, step: u64| {
        let mut timeline = timeline(&link("ff", instance));
        seek(&mut timeline, step);
        let Stage::Servers(view) = timeline.frame(&Focus::default()).stage else {
            panic!("no servers")
        };
        view.at_cursor
    };
    let three = "vms=1:2:0:9,2:4:1:9,4:8:2:9";
    assert_eq!(
        readout(three, 2),
        "2 VMs with 3 cores and 6 GB; 1 of 1 server active; 10 GB stranded"
    );
    assert_eq!(
        readout(three, 3),
        "3 VMs with 7 cores and 14 GB; 1 of 1 server active; 10 GB stranded"
    );
    for step in 0..6 {
        let words = readout("generator=day&instance-seed=102", step);
        let counted: u64 = words.split(' ').next().unwrap().parse().unwrap();
        assert!(counted <= step, "after {step} VMs were placed: {words}");
    }
}

#[test]
fn what_is_stranded_is_shown_on_its_node_at_its_time() {
    // From time 2, node 1 has 2 cores free and no memory. Until time 5, node 0 has 4 GB and no core.
    let view = view(TINY, &[("cursor", "3")]);
    let at = |of: usize, time: usize| -> Vec<u8> {
        view.heat[of].stranded.chunks(COLUMNS).map(|row| row[time * COLUMNS / 10]).collect()
    };
    assert_eq!([at(CORES, 1), at(CORES, 3)], [[0; 4], [0, FULL / 4, 0, 0]]);
    assert_eq!([at(MEMORY, 3), at(MEMORY, 7)], [[FULL / 4, 0, 0, 0], [0; 4]]);
    assert_eq!(view.stranded, [2 * 2, 2 * 4]);
    assert_eq!([3, 5, 7].map(|time| view.active[time * COLUMNS / 10]), [1.0, 2.0, 1.0]);
}

#[test]
fn the_queue_has_its_length_and_its_cause_at_every_time() {
    use crate::temporal::online::Cause;
    // VM 3 waits from 2 to 6 beside an idle node. VM 4 waits behind it, and then until 9 for cores.
    let fleet = "node-cores=8&node-memory=16&servers=1&vms=4:4:0:6,4:4:1:9,8:12:2:5,6:1:3:6";
    let whole = view(fleet, &[("cursor", "4")]);
    let (queue, column) = (whole.queue.unwrap(), |time: usize| time * COLUMNS / 12 + 1);
    assert_eq!([1, 2, 3, 6, 9].map(|time| queue.lengths[column(time)]), [0.0, 1.0, 2.0, 1.0, 0.0]);
    let causes = [1, 2, 7].map(|time| queue.causes[column(time)]);
    assert_eq!(causes, [None, Some(Cause::Scattered), Some(Cause::Shortage(CORES))]);
    assert_eq!(queue.at_cursor, Some((Item(2), 2, [2 * 8, 2 * 24])));
    assert_eq!(view(fleet, &[]).window.cursor, 4.0, "the middle of the longest wait");
}

#[test]
fn a_peak_narrower_than_a_column_is_not_lost() {
    let view = view("vms=1:1:0:1000000,39:1:500001:500002", &[]);
    assert_eq!(view.heat[CORES].cells.iter().filter(|&&cell| cell == FULL).count(), 1);
}

#[test]
fn an_opened_server_has_its_large_vm_on_both_nodes() {
    let (_, server) = &view(TINY, &[("open", "1")]).drawn[0];
    let Shape::Server(places) = &server.shape else { panic!("no server") };
    assert_eq!(server.items, [0, 1, 2].map(Item));
    assert_eq!(Vec::from_iter(places.iter().map(|place| place.nodes())), [0..2, 0..1, 1..2]);
}

#[test]
fn a_view_stays_small_however_many_vms_there_are() {
    let view = view("generator=cloud&n=30000&days=2&heavy=1", &[("open", "1")]);
    assert!(view.window.fleet > 512);
    assert!(postcard::to_allocvec(&view).unwrap().len() < 700_000);
}

#[test]
fn a_window_survives_its_link_and_stays_within_the_trace() {
    let whole = view("generator=cloud", &[]).window;
    assert_eq!(whole.zoom(), None);
    let corner = whole.scaled([0.25, 0.5], [0.5, 0.5]).panned([9.0, -9.0]);
    assert_eq!((corner.times[1], corner.servers[0]), (whole.period[1], 0));
    let again = view("generator=cloud", &[("zoom", &corner.zoom().unwrap())]).window;
    assert_eq!(again, corner);
    assert_eq!(whole.scaled([0.5; 2], [0.3; 2]).scaled([2.0; 2], [0.6; 2]).zoom(), None);
    assert_eq!(corner.scaled([9.0, 9.0], [0.0, 1.0]).zoom(), None);
}

#[test]
fn focus_that_makes_no_sense_shows_the_whole() {
    let whole = view(TINY, &[]);
    for text in ["", "x", "NaN,inf", "9,2", "1,2,3", "-1e308,1e308", "0,10,-1e308,1e308", "99999"] {
        assert_eq!(view(TINY, &[("zoom", text), ("open", text)]), whole, "{text}");
    }
}

#[test]
fn a_generated_trace_has_waves_bursts_and_vms_that_never_end() {
    let scenario = Scenario::from_link(&link("ff", "generator=cloud&n=20000&days=10")).unwrap();
    let crate::problem::Instance::Temporal(instance) = &scenario.instance else { panic!() };
    let vms = &instance.vms;
    let in_hour = |hour| vms.iter().filter(|vm| vm.start / 60 % 24 == hour).count();
    assert!(vms.len() == 20_000 && in_hour(15) > 2 * in_hour(3));
    assert!(vms.chunk_by(|a, b| (a.start, a.end) == (b.start, b.end)).any(|run| run.len() > 20));
    assert!((600..2400).contains(&vms.iter().filter(|vm| vm.never_ends()).count()));
}

#[test]
#[cfg_attr(not(has_data), ignore = "the public data is absent")]
fn the_real_trace_gives_the_reference_figures() {
    let folder = env!("PACKSCOPE_DATA");
    let bytes = std::fs::read(format!("{folder}/temporal/huawei-east-1-finished.csv")).unwrap();
    let by = |solver| {
        solve(&Scenario::from_file(&bytes, &[("solver", solver), ("rows", "10000")]).unwrap()[0])
    };
    assert_eq!((by("ff").objective, by("cg").lower_bound, by("auto").objective), (38, 37, 37));
}
