use crate::methods::tests::contract::{check_contract, frame, seek, timeline};
use crate::run::{Run, Scenario};
use crate::scene::Stage;

const INSTANCES: [&str; 4] = [
    "generator=p2&n=40&capacity=32&smallest=5&largest=30",
    "generator=p1&n=15&complete=off&sizes=large",
    "capacity=10&items=25,10,9,7,7,6.5,6,4,2,2,30",
    "capacity=12,9,9,7,5,20&items=14,8,8,6,6,6,5,4,3",
];

fn links(solvers: &[&str]) -> Vec<String> {
    let link = |solver, instance| format!("#problem=fragment&solver={solver}&{instance}");
    solvers.iter().flat_map(|solver| INSTANCES.map(|instance| link(solver, instance))).collect()
}

#[test]
fn every_solver_keeps_the_contract() {
    for link in links(&["g-plus", "b3-g-plus", "gga", "gga&heuristic=g-plus", "auto"]) {
        check_contract(&link, 20);
    }
}

#[test]
fn the_frame_counts_the_cuts_that_the_stage_shows() {
    for link in links(&["b3-g-plus", "gga", "gga&l-plus=off", "auto"]) {
        let mut timeline = timeline(&link);
        for step in 0..20 {
            seek(&mut timeline, step);
            let frame = frame(&timeline, "");
            let Stage::Blocks(view) = &frame.stage else { panic!("{link} shows no blocks") };
            assert_eq!(frame.standing.objective, view.packing.objective(), "step {step} of {link}");
            assert_eq!(
                frame.standing.objective as usize + view.packing.blocks().count(),
                view.packing.bin_count()
            );
            assert_eq!(
                view.ladder.iter().map(|rung| rung.cuts).max(),
                Some(frame.standing.lower_bound)
            );
        }
    }
}

#[test]
fn too_many_distinct_sizes_for_b3_are_refused_with_another_solver() {
    let link = "#problem=fragment&generator=p3&n=200000&solver=b3-g-plus";
    let refusal = Run::new(&Scenario::from_link(link).unwrap()).err().unwrap();
    assert!(refusal.message().contains("g-plus or auto"));
}

#[test]
#[cfg_attr(not(has_data), ignore = "the public data is absent")]
fn on_p2_l3_star_is_never_under_the_authors_and_auto_proves_every_optimum() {
    let folder = env!("PACKSCOPE_DATA");
    let known = std::fs::read_to_string(format!("{folder}/fragment/optima.csv")).unwrap();
    let mut agreeing = 0;
    for row in known.lines().skip(1) {
        let cells: Vec<&str> = row.split(',').collect();
        let [optimum, published] = [4, 5].map(|column| cells[column].parse::<u64>().unwrap());
        let (file, line) = cells[0].rsplit_once('_').unwrap();
        let text = std::fs::read_to_string(format!("{folder}/fragment/p2/{file}.txt")).unwrap();
        let mut lines = text.lines().filter(|line| line.starts_with(|c: char| c.is_ascii_digit()));
        let items = lines.nth(line.parse().unwrap()).unwrap().trim().replace(' ', ",");
        let start = |solver: &str| {
            let link =
                format!("#problem=fragment&solver={solver}&capacity={}&items={items}", cells[2]);
            Run::new(&Scenario::from_link(&link).unwrap()).unwrap()
        };
        let l3_star = start("g-plus").solver.standing().lower_bound;
        assert!((published..=optimum).contains(&l3_star), "{row}");
        agreeing += u32::from(l3_star == published);
        let mut auto = start("auto");
        while auto.step() {}
        assert_eq!(
            (auto.solver.standing().objective, auto.solver.standing().lower_bound),
            (optimum, optimum),
            "{row}"
        );
    }
    assert_eq!(agreeing, 437);
}

#[test]
fn a_large_stage_holds_the_first_bins_and_the_last_of_each_section() {
    let unequal = Vec::from_iter((0..2500).map(|bin| (90 + bin % 23).to_string())).join(",");
    let sizes = Vec::from_iter((0..2400).map(|item| (80 + item * 7 % 37).to_string())).join(",");
    let instances = [
        "generator=p3&n=9000&capacity=100".to_owned(),
        "generator=p2&n=9000&capacity=100&smallest=1&largest=250".to_owned(),
        format!("items={sizes}&capacity={unequal}"),
    ];
    for instance in instances {
        let mut timeline = timeline(&format!("problem=fragment&solver=g-plus&{instance}"));
        seek(&mut timeline, u64::MAX);
        let (frame, whole) = (frame(&timeline, ""), timeline.run.solver.packing());
        let (Stage::Blocks(view), crate::problem::Packing::Fragment(whole)) = (&frame.stage, whole)
        else {
            panic!("{instance} shows no blocks")
        };
        assert!(view.packing.bin_count() < whole.bin_count(), "{}", &instance[..30]);
        assert_eq!(view.bin_count(), whole.bin_count());
        let is_same = |own: usize, real: usize| view.packing.pieces(own).eq(whole.pieces(real));
        assert!((0..500).all(|bin| is_same(bin, bin) && view.packing.bin(bin) == whole.bin(bin)));
        let (mut start, mut shift) = (0, 0);
        for section in &view.sections {
            let end = section.end as usize;
            shift += section.left_out as usize;
            assert!((start..end).rev().take(500).all(|bin| is_same(bin, bin + shift)));
            start = end;
        }
    }
}
