//! Every story of every solver says what its pictures show, and ends where the solver did.

use std::collections::BTreeSet;

use super::contract::{explain, frame, seek, timeline};
use crate::base::Item;
use crate::evolution::Birth;
use crate::methods;
use crate::problem::{Instance, Packing, Problem};
use crate::scene::words::{amount, number};
use crate::scene::{Group, Move, Origin, Part, Row, Scene, Sentence, Shape, Status, Story, code};
use crate::temporal::Utilisation;

/// Numbers that stand as words, and so not those in names such as A3 or E2.
fn numbers(text: &str) -> Vec<&str> {
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '.');
    let words = words.map(|word| word.trim_matches('.'));
    words.filter(|word| word.starts_with(|c: char| c.is_ascii_digit())).collect()
}

/// Plain words such as "item 7" or "bin A3", which should have been a span that names the thing.
pub fn unmarked_name(sentence: &Sentence) -> Option<String> {
    sentence.spans().iter().filter(|span| span.about.is_none()).find_map(|span| {
        let text = span.words.to_lowercase();
        let words = Vec::from_iter([""].into_iter().chain(text.split(' ')));
        // In "the bin 18 + 12", the numbers are sizes.
        let is_name = |three: &&[&str]| {
            three[0] != "the"
                && ["item", "vm", "bin", "block", "server", "island", "bar"].contains(&three[1])
                && three[2].trim_start_matches(['a', 'b']).starts_with(|c: char| c.is_ascii_digit())
        };
        words.windows(3).find(is_name).map(|three| three[1..].join(" "))
    })
}

/// What can be read off the picture of an item.
fn of_item(item: Item, instance: &Instance) -> String {
    match instance {
        Instance::Classic(own) => format!("{item} {}", own.show(own.size(item))),
        Instance::Fragment(own) => own.scale.show(own.size(item)),
        Instance::Stock(_) => unreachable!("no story is about stock"),
        Instance::Temporal(own) => {
            let half = [0, 1].map(|of| amount(own, of, own.flavour(item).share()[of]));
            format!("{} {half:?}", crate::scene::words::vm_named(own, item))
        }
    }
}

/// What can be read off the picture of a group. `moved` are items that are held against it.
fn of_group(group: &Group, moved: &[Item], instance: &Instance) -> String {
    let items = group.items.iter().map(|&item| of_item(item, instance));
    let own = match instance {
        Instance::Classic(own) => {
            let loads = [0, own.load(moved)].map(|more| own.load(&group.items) + more);
            let loads = loads.into_iter().filter(|&load| load > 0 && load <= own.capacity);
            Vec::from_iter(loads.map(|load| format!("{} {}", own.show(load), own.show_room(load))))
                .join(" ")
        }
        Instance::Fragment(own) => {
            let total: u64 = group.items.iter().map(|&item| own.size(item)).sum();
            let bins = if let Shape::Block(bins) = &group.shape { &bins[..] } else { &[] };
            let sizes = bins.iter().map(|&bin| own.capacity_of(bin));
            let room = if bins.is_empty() {
                total.next_multiple_of(own.capacity)
            } else {
                sizes.clone().sum()
            };
            Vec::from_iter(
                sizes.chain([room.saturating_sub(total)]).map(|size| own.scale.show(size)),
            )
            .join(" ")
        }
        Instance::Stock(_) => unreachable!("no story is about stock"),
        Instance::Temporal(own) => {
            let used: f64 = group.items.iter().map(|&vm| Utilisation::of(own, vm).mean()).sum();
            format!("node 0, node 1, {:.1}", 100.0 * used)
        }
    };
    format!("{} {} {own} {:?}", group.name, group.items.len(), Vec::from_iter(items))
}

/// The totals of a row, as a balance gives them.
fn of_row(row: &Row, instance: &Instance) -> String {
    let count =
        |is_it: &dyn Fn(&Group) -> bool| row.groups.iter().filter(|group| is_it(group)).count();
    let from = |origin| count(&|group| group.origin == origin && group.status != Status::Gone);
    let counts = [
        row.living().count(),
        count(&|group| group.status == Status::Gone),
        count(&|group| group.origin != Origin::Built && !group.added.is_empty()),
    ];
    let waste = match instance {
        Instance::Classic(own) => {
            let rooms =
                row.living().map(|group| own.capacity.saturating_sub(own.load(&group.items)));
            format!(
                "{} {}",
                own.scale.show(rooms.clone().sum()),
                rooms.filter(|&room| room > 0).count()
            )
        }
        Instance::Fragment(own) => {
            format!(
                "{} {}",
                own.scale.show(own.slack()),
                (own.bins as usize).saturating_sub(counts[0])
            )
        }
        Instance::Stock(_) => unreachable!("no story is about stock"),
        Instance::Temporal(own) => {
            let used: f64 = row
                .living()
                .flat_map(|one| &one.items)
                .map(|&vm| Utilisation::of(own, vm).mean())
                .sum();
            format!("{:.1}", 100.0 - 100.0 * used / counts[0] as f64)
        }
    };
    let origins = [Origin::Given, Origin::ParentA, Origin::ParentB, Origin::Built].map(from);
    format!("{} {counts:?} {origins:?} {waste}", row.title)
}

/// All that a move's sentence may take a number from: what the move points at, before and after it,
/// the totals of the rows, and the variables beside the pseudocode.
fn evidence(one: &Move, scenes: [&Scene; 2], instance: &Instance) -> String {
    let mut all = Vec::from_iter(one.items.iter().map(|&item| of_item(item, instance)));
    all.extend(one.values.iter().map(|(name, value)| format!("{name} {value}")));
    all.push(one.items.len().to_string());
    for scene in scenes {
        let pointed =
            one.spots.iter().filter_map(|spot| scene.rows.get(spot.0)?.groups.get(spot.1));
        let aside =
            scene.rows.iter().filter(|row| row.part == Part::Aside).flat_map(|row| &row.groups);
        all.extend(pointed.chain(aside.clone()).map(|group| of_group(group, &one.items, instance)));
        for group in aside {
            let equals =
                group.items.chunk_by(|a, b| of_size(*a, instance) == of_size(*b, instance));
            all.extend(equals.map(|equals| equals.len().to_string()));
        }
        all.extend(scene.rows.iter().map(|row| of_row(row, instance)));
        all.extend(
            scene
                .prices
                .iter()
                .map(|&(item, price)| format!("{} {}", of_item(item, instance), number(price))),
        );
        all.push(scene.free().len().to_string());
        if let [parent, mutant] = &scene.rows[..]
            && mutant.part == Part::Made
        {
            let old = mutant.groups.iter().take(parent.groups.len());
            all.push(old.filter(|group| group.status == Status::Gone).count().to_string());
        }
        if let [a, b, child] = &scene.rows[..] {
            let offered = a.groups.iter().chain(&b.groups).filter(|group| group.note.is_none());
            let kept = child
                .living()
                .filter(|group| matches!(group.origin, Origin::ParentA | Origin::ParentB));
            all.push((offered.count() - kept.count()).to_string());
        }
    }
    if let Instance::Temporal(own) = instance {
        let obstacles = one
            .obstacles
            .iter()
            .map(|(_, refusal)| crate::scene::words::shortage(own, refusal).to_string());
        all.extend(obstacles);
    }
    all.join(" ")
}

fn of_size(item: Item, instance: &Instance) -> u64 {
    match instance {
        Instance::Classic(own) => own.size(item),
        Instance::Fragment(own) => own.size(item),
        Instance::Temporal(_) | Instance::Stock(_) => item.into(),
    }
}

fn check_items(scene: &Scene, first: &Scene, instance: &Instance) -> Result<(), String> {
    for row in scene.rows.iter().filter(|row| row.part != Part::Aside) {
        let mut held =
            Vec::from_iter(row.groups.iter().flat_map(|group| group.items.iter().copied()));
        let mut all = if row.part == Part::Made {
            first.pool.clone()
        } else {
            Item::all(instance.count()).collect()
        };
        held.extend(scene.free().into_iter().filter(|_| row.part == Part::Made));
        held.sort_unstable();
        all.sort_unstable();
        if held != all {
            return Err(format!("{} holds {held:?}", row.title));
        }
        if let Instance::Classic(own) = instance
            && row.groups.iter().any(|bin| own.load(&bin.items) > own.capacity)
        {
            return Err(format!("{} has an overfull bin", row.title));
        }
    }
    Ok(())
}

fn faults(story: &Story, instance: &Instance) -> Vec<String> {
    let (mut faults, mut scene, lines) =
        (Vec::new(), story.first.clone(), code::lines(&story.code));
    for one in &story.moves {
        let before = scene.clone();
        one.edits.iter().for_each(|edit| edit.apply(&mut scene));
        let mut fault = |why: String| faults.push(format!("{why}: {}", one.sentence));
        let Some(line) = lines.iter().find(|line| line.label == one.line && !one.line.is_empty())
        else {
            fault(format!("no line {:?}", one.line));
            continue;
        };
        check_items(&scene, &story.first, instance).unwrap_or_else(&mut fault);
        let evidence = format!("{} {}", line.text, evidence(one, [&before, &scene], instance));
        let known = BTreeSet::from_iter(numbers(&evidence));
        unmarked_name(&one.sentence)
            .into_iter()
            .for_each(|name| fault(format!("{name} lights nothing")));
        let words = one.sentence.to_string();
        let strays = numbers(&words).into_iter().filter(|number| !known.contains(number));
        strays.for_each(|number| fault(format!("{number} is not in the picture")));
    }
    if let Some(member) = story
        .member
        .filter(|_| !story.moves.iter().any(|one| one.sentence.to_string().ends_with("not shown.")))
    {
        let groups = scene.rows[scene.made().unwrap()].living().count() as u32;
        let objective =
            if let Instance::Fragment(own) = instance { own.bins - groups } else { groups };
        if objective != member.objective || !scene.free().is_empty() {
            faults.push(format!("the last scene is not {member:?}"));
        }
    }
    faults
}

pub fn check_story(story: &Story, instance: &Instance, link: &str) {
    let faults = faults(story, instance);
    assert!(faults.is_empty(), "{} of {link}:\n{}", story.title, faults.join("\n"));
}

/// The solver's own groups, each as [`Group::key`] has it.
fn groups(packing: &Packing, instance: &Instance) -> Vec<Vec<u64>> {
    let groups: Vec<Vec<Item>> = match packing {
        Packing::Classic(own) => own.bins().map(<[Item]>::to_vec).collect(),
        Packing::Stock(own) => own.bars.bins().map(<[Item]>::to_vec).collect(),
        Packing::Temporal(own) => own.groups(),
        Packing::Fragment(own) => {
            let items = |bins: std::ops::Range<usize>| {
                BTreeSet::from_iter(bins.flat_map(|bin| own.pieces(bin).map(|piece| piece.0)))
            };
            own.blocks().map(|bins| items(bins).into_iter().collect()).collect()
        }
    };
    sorted(groups.iter().map(|items| Group::key(items, instance)))
}

fn sorted(keys: impl Iterator<Item = Vec<u64>>) -> Vec<Vec<u64>> {
    let mut keys = Vec::from_iter(keys);
    keys.sort();
    keys
}

fn links(seed: u64) -> Vec<String> {
    let variants = |name: &str, problem| match (name, problem) {
        ("gga-cgt", _) => ["glx", "ux", "esx", "gpx"]
            .map(|name| format!("population=8&elite=2&crossover-rate=0.5&crossover={name}"))
            .into(),
        ("island", _) => ["crossover=falkenauer&threshold=9", "repair=bfd", "repair=mbs-ffd"]
            .map(|own| format!("islands=2&population=4&mutation-rate=0.1&{own}"))
            .into(),
        ("gga", Problem::Fragment) => vec![
            "population=8&elite=2&l-plus=off".to_owned(),
            "population=8&elite=2&heuristic=g-plus".to_owned(),
        ],
        ("gga", _) => vec!["population=3".to_owned()],
        _ => vec![String::new()],
    };
    let instances = [
        (Problem::Classic, format!("generator=triplets&n=24&instance-seed={seed}")),
        (
            Problem::Classic,
            ["capacity=18&items=9x3,7x3,6x5,4x3", "capacity=30&items=18,15x3,13x2,12x2,10x2,7x2"]
                [seed as usize % 2]
                .to_owned(),
        ),
        (
            Problem::Fragment,
            format!("generator=p2&n=24&capacity=100&smallest=20&largest=90&instance-seed={seed}"),
        ),
        (Problem::Fragment, "capacity=12&items=12,11,10,9x3,8x2,7x3,6,3".to_owned()),
        (Problem::Temporal, format!("generator=day&n=24&node-cores=7&instance-seed={seed}")),
    ];
    let mut links = Vec::new();
    for (problem, instance) in instances {
        for spec in methods::all(problem) {
            let run =
                format!("#problem={}&solver={}&{instance}&seed={seed}", problem.name(), spec.name);
            links.extend(
                variants(spec.name, problem).iter().map(|variant| format!("{run}&{variant}")),
            );
        }
    }
    links.push(format!("#problem=temporal&solver=ff&generator=day&servers=1&instance-seed={seed}"));
    links
}

#[test]
fn every_story_of_every_solver_is_true_to_its_scenes() {
    let (mut told, mut unused, mut found) = (BTreeSet::new(), BTreeSet::new(), Vec::new());
    for link in (1..=4).flat_map(links) {
        let mut timeline = timeline(&link);
        let instance = timeline.run.scenario.instance.clone();
        for step in 0..12 {
            seek(&mut timeline, step);
            let births = (0..8).map(|number| Birth { step: timeline.run.steps, number });
            for story in births.filter_map(|birth| explain(&timeline, birth)) {
                found.extend(
                    faults(&story, &instance).into_iter().map(|fault| format!("{fault} ({link})")),
                );
                told.extend(story.moves.iter().map(|one| one.line.clone()));
                unused.extend(code::lines(&story.code).iter().map(|line| line.label.to_owned()));
            }
            let Some(population) = frame(&timeline, "").population else { continue };
            let story = explain(&timeline, population.best).unwrap();
            let last = story.scene_after(story.moves.len());
            let made = last.rows[last.made().unwrap()]
                .living()
                .map(|group| Group::key(&group.items, &instance));
            assert_eq!(sorted(made), groups(&timeline.run.solver.packing(), &instance), "{link}");
        }
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
    unused.retain(|line| !line.is_empty() && !told.contains(line));
    // Only long runs get to these.
    assert_eq!(Vec::from_iter(unused), ["evolution", "restarted", "simplex"]);
}

#[test]
fn a_wrong_number_a_lost_item_and_an_unknown_line_are_caught() {
    let mut timeline = timeline("#solver=ff&capacity=100&items=55,61,30");
    seek(&mut timeline, 3);
    let (story, instance) = (
        explain(&timeline, Birth { step: 3, number: 0 }).unwrap(),
        &timeline.run.scenario.instance,
    );
    let spoilt = |spoil: fn(&mut Story)| {
        let mut story = story.clone();
        spoil(&mut story);
        faults(&story, instance).join("\n")
    };
    assert_eq!(spoilt(|_| {}), "");
    assert!(
        spoilt(|story| story.moves[0].sentence = "Next is item 3.".into())
            .contains("lights nothing")
    );
    assert!(
        spoilt(|story| story.moves[1].sentence =
            story.moves[1].sentence.to_string().replace("15", "16").into())
        .contains("16 is not")
    );
    assert!(spoilt(|story| story.first.rows[0].groups[1].items.push(Item(0))).contains("holds"));
    assert!(spoilt(|story| story.moves[0].line = "other".to_owned()).contains("no line"));
}
