//! Random cut lists and traces, written with people's habits mixed. Each is read as the clean one or
//! refused or warned of by name, and never read as something else.

mod support;

use support::{Dice, read, sheet, xlsx, zip};

const ROUNDS: u64 = 1500;

/// A name and its cells.
type Column = (String, Vec<String>);

/// A file in the making: columns of cells, and what is to go around them.
#[derive(Default)]
struct Draft {
    columns: Vec<Column>,
    titles: Vec<String>,
    /// Rows that a spreadsheet hides, and that other files do not have.
    hidden: Vec<usize>,
    settings: String,
}

impl Draft {
    fn column(&mut self, name: &str, cells: impl IntoIterator<Item = impl ToString>) {
        self.columns
            .push((name.to_owned(), cells.into_iter().map(|cell| cell.to_string()).collect()));
    }

    /// Rows that are not wanted get a column that says so, or are hidden.
    fn switch(&mut self, is_wanted: &[bool], dice: &mut Dice) {
        let (name, on, off) = dice.pick(&[
            ("Enabled", "true", "false"),
            ("Use", "x", ""),
            ("Exclude", "", "yes"),
            ("active", "1", "0"),
            ("Wanted?", "Y", "N"),
            ("Later", "", "x"),
            ("Status", "open", "cancelled"),
        ]);
        if dice.one_in(3) {
            self.hidden = (0..is_wanted.len()).filter(|&row| !is_wanted[row]).collect();
        } else if is_wanted.contains(&false) {
            self.column(name, is_wanted.iter().map(|&is_wanted| if is_wanted { on } else { off }));
        }
    }

    fn add_harmless(&mut self, rows: usize, dice: &mut Dice) {
        if dice.one_in(3) {
            self.column(
                dice.pick(&["Price", "Unit cost", "Order no"]),
                (0..rows).map(|_| dice.below(90)).collect::<Vec<_>>(),
            );
        }
        if dice.one_in(3) {
            self.column(
                "Notes",
                (0..rows)
                    .map(|_| dice.pick(&["", "ask Sam", "as before, but red"]))
                    .collect::<Vec<_>>(),
            );
        }
        if dice.one_in(4) {
            self.titles.push(
                dice.pick(&["Week 12", "Customer\tMiller", "Job no.\t4711", "Date\t2024-01-31"])
                    .to_owned(),
            );
        }
    }

    fn write(mut self, dice: &mut Dice) -> (Vec<u8>, String, String) {
        for index in 1..self.columns.len() {
            self.columns.swap(index, dice.below(index + 1));
        }
        let row = |cell: &dyn Fn(&Column) -> String| {
            self.columns.iter().map(cell).collect::<Vec<_>>().join("\t")
        };
        let mut rows = self.titles.clone();
        rows.push(row(&|(name, _)| name.clone()));
        let is_workbook = dice.one_in(3);
        for index in 0..self.columns.iter().map(|(_, cells)| cells.len()).max().unwrap() {
            let cells = row(&|(_, cells)| cells.get(index).cloned().unwrap_or_default());
            let stray = if dice.one_in(20) { "\t\t77" } else { "" };
            match self.hidden.contains(&index) {
                true => rows.extend(is_workbook.then(|| format!("!{cells}"))),
                false => rows.push(cells + stray),
            }
        }
        let shown = rows.join("\n");
        if is_workbook {
            return (zip(&xlsx(&[("List", sheet(&rows, &[]))]), false), self.settings, shown);
        }
        let mut text = csv::WriterBuilder::new()
            .flexible(true)
            .delimiter(dice.pick(b",;\t"))
            .from_writer(Vec::new());
        rows.iter().for_each(|row| text.write_record(row.split('\t')).unwrap());
        (text.into_inner().unwrap(), self.settings, shown)
    }
}

/// Eighths of an inch, or millimetres.
fn length(amount: usize, is_imperial: bool, style: usize) -> String {
    let inches = |eighths: usize| match (eighths / 8, eighths % 8) {
        (whole, 0) => whole.to_string(),
        (0, part) => format!("{part}/8"),
        (whole, part) => format!("{whole} {part}/8"),
    };
    match (is_imperial, style) {
        (true, 0) => (amount as f64 / 8.0).to_string(),
        (true, 1) => inches(amount),
        (true, 2) => inches(amount) + "\"",
        (true, _) => format!("{}' {}\"", amount / 96, inches(amount % 96)),
        (false, 0 | 1) => amount.to_string(),
        (false, 2) => format!("{amount} mm"),
        (false, _) => format!("{} cm", amount as f64 / 10.0),
    }
}

/// A draft, and the instances that it stands for in each unit that it may be counted in.
fn cut_list(dice: &mut Dice) -> (Draft, Vec<String>) {
    let (mut draft, is_imperial, rows) = (Draft::default(), dice.one_in(3), 1 + dice.below(7));
    let (stock, kerf) = (if is_imperial { 1536 } else { 6000 }, dice.below(2) * 3);
    let pieces: Vec<(usize, usize, usize)> =
        (0..rows).map(|_| (80 + dice.below(700), 1 + dice.below(6), dice.below(2))).collect();
    let is_wanted: Vec<bool> = (0..rows).map(|row| row == 0 || !dice.one_in(6)).collect();
    let has_materials = dice.one_in(4);
    let wanted = || {
        pieces.iter().zip(&is_wanted).filter(|(_, is_wanted)| **is_wanted).map(|(piece, _)| *piece)
    };

    let (style, unit) = (dice.below(4), if is_imperial { "in" } else { "mm" });
    let mut labels: Vec<String> =
        (0..rows).map(|row| format!("{} {row}", dice.pick(&["Rail", "Post", "Cap"]))).collect();
    let mut sizes: Vec<String> =
        pieces.iter().map(|piece| length(piece.0, is_imperial, style)).collect();
    let mut counts: Vec<String> = pieces.iter().map(|piece| piece.1.to_string()).collect();
    if dice.one_in(3) {
        let total = wanted().map(|(size, count, _)| size * count).sum::<usize>()
            + dice.pick(&[0, 0, 0, 25]);
        labels.push(
            dice.pick(&["Total", "Sub-total", "SUMME", "Total length", "Total oak"]).to_owned(),
        );
        sizes.push(if dice.one_in(4) { String::new() } else { length(total, is_imperial, style) });
        counts.push(wanted().map(|piece| piece.1).sum::<usize>().to_string());
    }
    for (key, name, amount) in [("capacity", "Stock length", stock), ("kerf", "Kerf", kerf)] {
        let text = format!("{} {unit}", length(amount, is_imperial, dice.below(2)));
        match dice.below(5) {
            0 => draft.titles.push(format!("{name}\t{text}")),
            1 => draft.titles.push(format!("{name}: {text}")),
            2 => draft.column(&format!("{name} ({unit})"), [length(amount, is_imperial, 1)]),
            3 => {
                labels.push(name.to_owned());
                sizes.push(text);
            }
            _ => draft.settings += &format!("&{key}={text}"),
        }
    }
    let name = dice.pick(&["Length", "Cut length", "Cut", "L", "Länge", "Span"]);
    match dice.below(3) {
        _ if style > 1 => draft.column(name, sizes),
        0 => draft.column(&format!("{name} ({unit})"), sizes),
        1 => {
            draft.column("Unit", vec![unit; rows]);
            draft.column(name, sizes);
        }
        _ => draft.column(name, sizes),
    }
    draft.column(dice.pick(&["Qty", "No. of bars", "Pcs", "Req'd", "How many", "Anzahl"]), counts);
    draft.column(dice.pick(&["Part", "Mark", "Description"]), labels);
    if has_materials {
        let (name, values) = dice.pick(&[
            ("Material", ["Oak", "Pine"]),
            ("Profile", ["40x40", "20x20"]),
            ("Kind", ["2x4", "2x6"]),
            ("Made of", ["steel", "brass"]),
            ("Thickness", ["18", "22"]),
        ]);
        draft.column(name, pieces.iter().map(|piece| values[piece.2]));
    }
    if dice.one_in(4) {
        draft.column("Width", vec![45; rows]);
    }
    draft.switch(&is_wanted, dice);
    draft.add_harmless(rows, dice);

    let clean = |per: f64| {
        let show = |amount: usize| amount as f64 / per;
        let head = if kerf == 0 {
            show(stock).to_string()
        } else {
            format!("{} kerf {}", show(stock), show(kerf))
        };
        let instance = |is_first: bool| {
            let own =
                wanted().filter(|piece| (!has_materials || piece.2 == pieces[0].2) == is_first);
            let entry = |(size, count, _)| {
                if count == 1 { show(size).to_string() } else { format!("{}x{count}", show(size)) }
            };
            let items: Vec<String> = own.map(entry).collect();
            (!items.is_empty()).then(|| format!("{head}: {}", items.join(",")))
        };
        [true, false].into_iter().filter_map(instance).collect::<Vec<_>>().join(" | ")
    };
    let units: &[f64] = if is_imperial { &[8.0] } else { &[1.0, 10.0] };
    (draft, units.iter().map(|&per| clean(per)).collect())
}

fn trace(dice: &mut Dice) -> (Draft, Vec<String>) {
    let (mut draft, rows) = (Draft::default(), 1 + dice.below(6));
    // Cores, memory, start and duration in half hours, and copies.
    let mut vms: Vec<[usize; 5]> =
        (0..rows).map(|_| [16, 32, 20, 9, 3].map(|most| 1 + dice.below(most))).collect();
    vms[0][2] = 0;
    let is_wanted: Vec<bool> = (0..rows).map(|row| row == 0 || !dice.one_in(8)).collect();
    let cells = |vms: &[[usize; 5]], cell: &dyn Fn([usize; 5]) -> String| {
        vms.iter().copied().map(cell).collect::<Vec<_>>()
    };

    let cores = dice.pick(&["cpu", "vCPUs", "VM core count", "cpu_milli"]);
    draft.column(cores, vms.iter().map(|vm| vm[0] * if cores == "cpu_milli" { 1000 } else { 1 }));
    let (memory, factor, word) = dice.pick(&[
        ("RAM", 1, ""),
        ("memory (MB)", 1024, ""),
        ("mem", 1, " GB"),
        ("Memory", 1024, "Mi"),
    ]);
    draft.column(memory, cells(&vms, &|vm| format!("{}{word}", vm[1] * factor)));
    let (style, early) = (dice.below(4), 60 * dice.below(2) as i64);
    let moment = |halves: usize| match style {
        0 => format!("2025-03-03 {:02}:{:02}", halves / 2, halves % 2 * 30),
        1 => format!("{}:{:02}", halves / 2, halves % 2 * 30),
        _ => (30 * halves as i64 - early).to_string(),
    };
    let (start, end) = dice.pick(&[
        ("start", "end"),
        ("creation_time", "deletion_time"),
        ("Launched", "Terminated"),
        ("arrival", "gone"),
    ]);
    let note = if style > 1 { " (min)" } else { "" };
    draft.column(&format!("{start}{note}"), cells(&vms, &|vm| moment(vm[2])));
    match dice.below(5) {
        0 => draft.column("duration (h)", cells(&vms, &|vm| (vm[3] as f64 / 2.0).to_string())),
        1 => draft
            .column("lifetime", cells(&vms, &|vm| format!("{}h {}m", vm[3] / 2, vm[3] % 2 * 30))),
        2 => draft.column("duration", cells(&vms, &|vm| (vm[3] * 30).to_string())),
        _ => draft.column(&format!("{end}{note}"), cells(&vms, &|vm| moment(vm[2] + vm[3]))),
    }
    match dice.one_in(2) {
        true => draft.column(
            dice.pick(&["count", "Number of VMs", "replicas", "scale"]),
            vms.iter().map(|vm| vm[4]),
        ),
        false => vms.iter_mut().for_each(|vm| vm[4] = 1),
    }
    if dice.one_in(3) {
        draft.column(
            dice.pick(&["avg cpu", "CPU (%)", "max memory", "disk count"]),
            (0..rows).map(|row| 3 + row * 7 % 5),
        );
    }
    draft.column("name", (0..rows).map(|row| format!("web-{row}")));
    draft.switch(&is_wanted, dice);
    draft.add_harmless(rows, dice);

    let per = if style > 1 { 30 } else { 1800 };
    let copies = |(vm, &is_wanted): (&[usize; 5], &bool)| {
        let text = format!("{}:{}:{}:{}", vm[0], vm[1], per * vm[2], per * (vm[2] + vm[3]));
        vec![text; if is_wanted { vm[4] } else { 0 }]
    };
    (draft, vec![vms.iter().zip(&is_wanted).flat_map(copies).collect::<Vec<_>>().join(",")])
}

fn warns_of_materials(file: &[u8], settings: &str) -> bool {
    let settings = settings.split('&').filter_map(|pair| pair.split_once('=')).collect();
    let documents = packscope::formats::files::read(file, &settings).unwrap();
    let mut warnings =
        documents.iter().flat_map(|one| &one.data.remarks).flat_map(|own| &own.warnings);
    warnings
        .any(|warning| ["\"Kind\"", "\"Made of\""].iter().any(|name| warning.doubt.contains(name)))
}

fn check(make: fn(&mut Dice) -> (Draft, Vec<String>)) {
    let mut right = 0;
    for seed in 0..ROUNDS {
        let mut dice = Dice::new(seed);
        let (draft, clean) = make(&mut dice);
        let (file, settings, shown) = draft.write(&mut dice);
        match read(&file, &settings) {
            Ok(found) if !clean.contains(&found) && warns_of_materials(&file, &settings) => {}
            Ok(found) => {
                assert!(
                    clean.contains(&found),
                    "seed {seed} with {settings}\n{shown}\nis {}\nnot {found}",
                    clean[0]
                );
                right += 1;
            }
            Err(error) => {
                let is_placed = error.line().is_some() || error.message().contains("column");
                assert!(is_placed && error.key().is_some(), "seed {seed}\n{shown}\n{error}");
            }
        }
    }
    println!("{right} of {ROUNDS} were read, and the rest refused");
    assert!(5 * right > 2 * ROUNDS, "only {right} were read");
}

#[test]
fn a_cut_list_is_read_as_the_clean_one_or_refused_by_name() {
    check(cut_list);
}

#[test]
fn a_trace_is_read_as_the_clean_one_or_refused_by_name() {
    check(trace);
}
