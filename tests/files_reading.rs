//! Each habit of people's files is read rightly, or refused with the key that settles it.

mod support;

use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use packscope::{Run, Scenario};
use support::{fixture, ods, read, sheet, tar, xlsx, zip};

const BARS: &str = "capacity=6000";

#[track_caller]
fn reads(file: impl AsRef<[u8]>, settings: &str, instances: &str) {
    let text = String::from_utf8_lossy(file.as_ref());
    assert_eq!(read(&file, settings).as_deref(), Ok(instances), "{text}");
}

#[track_caller]
fn refuses(file: impl AsRef<[u8]>, settings: &str, words: &str) {
    let error = read(file, settings).unwrap_err();
    assert!(error.to_string().contains(words), "{error} lacks {words:?}");
}

/// The file is refused with `words`, for the key that `remedy` sets.
#[track_caller]
fn settles(file: &str, settings: &str, words: &str, remedy: &str, instances: &str) {
    refuses(file, settings, words);
    assert_eq!(read(file, settings).unwrap_err().key(), remedy.split('=').next(), "{file}");
    reads(file, &format!("{settings}&{remedy}"), instances);
}

#[test]
fn totals_and_other_figures_are_no_pieces() {
    let list = |last: &str| format!("Part,Length,Qty\nPost,900,2\nCap,500,1\n{last}\n");
    for last in ["Grand total:,2300,3", "Summe,1400,", "Total frame,2300,3", ",,3", "TOTAL,,3"] {
        reads(list(last), BARS, "6000: 900x2,500");
    }
    for last in ["Total,2400,3", ",2300,3", "Average,700,1", "Waste,3700,1"] {
        settles(&list(last), BARS, "line 4", "skip=4", "6000: 900x2,500");
    }
    settles(&list("Total,2400,3"), BARS, "line 4", "skip=3-4", "6000: 900x2");
    reads(list("Total,2400,3"), "capacity=6000&keep=4", "6000: 900x2,500,2400x3");
    reads(list("Total station arm,200,1"), BARS, "6000: 900x2,500,200");
}

#[test]
fn a_total_is_known_by_its_numbers_whatever_it_is_called() {
    let list = |last: &str| format!("Part,Length,Qty\nPost,900,2\nCap,500,1\n{last}\n");
    for name in ["Σ", "Overall", "Tot.", "Gesamtlänge"] {
        reads(list(&format!("{name},2300,3")), BARS, "6000: 900x2,500");
    }
    settles(&list("Everything,2300,3"), BARS, "line 4", "skip=4", "6000: 900x2,500");
    settles(&list(",2300,3\nLeg,70,1"), BARS, "line 4", "skip=4", "6000: 900x2,500,70");
    settles("Length\n900\n500\n300\n50\n1750\n", BARS, "line 6", "skip=6", "6000: 900,500,300,50");
    reads(list("All thread,1300,1"), BARS, "6000: 900x2,500,1300");
    reads("Length,Qty\n600,1\n600,1\n1200,2\n", BARS, "6000: 600,600,1200x2");
    reads("size\n1\n2\n3\n6\n", BARS, "6000: 1,2,3,6");
}

#[test]
fn settings_are_used_wherever_they_stand() {
    for file in [
        "Kerf: 3 mm\nStock: 6 m\nLength (mm),Qty\n900,2\n",
        "Stock length,Kerf\n6000,3\n\nLength,Qty\n900,2\n",
        "Length,Qty,,Kerf,3\n900,2,,Stock,6000\n",
        "Part,Length,Qty\nPost,900,2\nSaw blade,3,\nBar length,6000,\n",
        "Capacity = 6000\n# kerf 3\n900 x 2\n",
    ] {
        reads(file, "", "6000 kerf 3: 900x2");
        reads(file, "capacity=5000&kerf=0", "5000: 900x2");
    }
    reads("Part,Length,Qty\nKerf jig,300,1\nBlade,200,2\n", BARS, "6000: 300,200x2");
    reads("Order no.,4711\nCut list 2024\nLength,Qty\n900,2\n", BARS, "6000: 900x2");
    settles("End trim,10\nLength,Qty\n900,2\n", BARS, "End trim", "skip=1", "6000: 900x2");
    settles(
        "Length,Qty,Blade\n900,2,3\n",
        BARS,
        "the kerf",
        "columns=kerf:3",
        "6000 kerf 3: 900x2",
    );
    settles("Allow 3mm kerf a cut\nLength\n900\n", BARS, "line 1", "kerf=3", "6000 kerf 3: 900");
}

#[test]
fn a_capacity_picks_one_of_several_stock_lengths() {
    for file in [
        "Length,Qty,Stock length\n900,2,6000\n,,7200\n",
        "Stock length,Qty\n6000,5\n7200,2\n\nLength,Qty\n900,2\n",
        "Type,Length,Qty\nbar length,6000,5\nbar length,7200,1\npart,900,2\n",
        r#"{"stock": [6000, 7200], "parts": [{"length": 900, "qty": 2}]}"#,
    ] {
        settles(
            file,
            "problem=classic",
            "several stock lengths (6000, 7200)",
            "capacity=7200",
            "7200: 900x2",
        );
    }
    settles(
        "Length,Qty\n900,2\nStock,Qty\n6000,5\n",
        BARS,
        "list of stock",
        "skip=3-4",
        "6000: 900x2",
    );
    refuses("stock_length,qty\n6000,5\n7200,2\n", "", "lists stock");
}

#[test]
fn rows_that_are_switched_off_are_left_out_unless_kept() {
    for file in [
        "Length,Qty,Include\n900,2,x\n500,1,\n",
        "Length,Qty,Aktiv\n900,2,ja\n500,1,nein\n",
        "Length,Qty,Skip\n900,2,\n500,1,yes\n",
        "Part,Length,Qty\na,900,2\n# b,500,1\n",
    ] {
        reads(file, BARS, "6000: 900x2");
        reads(file, "capacity=6000&keep=all", "6000: 900x2,500");
    }
    for file in ["Length,State\n900,open\n500,on hold\n", "Length,Build?\n900,yes\n500,no\n"] {
        settles(file, BARS, "include:2", "columns=include:2", "6000: 900");
        reads(file, "capacity=6000&columns=ignore:2", "6000: 900,500");
    }
}

#[test]
fn units_are_converted_or_asked_for() {
    let metres = "Length (m),Qty\n2.4,2\n";
    reads(metres, "capacity=6000mm&kerf=3 mm", "6 kerf 0.003: 2.4x2");
    settles(metres, BARS, "with its unit", "capacity=6000 m", "6000: 2.4x2");
    settles(metres, "capacity=6&kerf=3", "with its unit", "kerf=3 mm", "6 kerf 0.003: 2.4x2");
    reads("Length,Qty\ncm,pcs\n90,2\n", "capacity=6m", "600: 90x2");
    reads("length_in\n24\n", "capacity=2400mm", "2400: 609.6");
    reads(
        "Length\n2' 6\"\n11-1/2\"\n4ft\n23½ in\n",
        "capacity=96&kerf=1/8",
        "96 kerf 0.125: 30,11.5,48,23.5",
    );
    reads(fixture("inches.txt"), "", "96 kerf 0.125: 48.5x2,66,23.5,24x3");
    let mixed = "Length,UoM\n2.4,m\n1200,mm\n";
    settles(mixed, BARS, "m or mm", "unit=mm", "6000: 2400,1200");
    settles("Length\n2.4 m\n1200\n", BARS, "line 3", "unit=mm", "6000: 2400,1200");
    refuses("Length\n2 m\n3 kg\n", "capacity=6m", "line 3: the size is in kg");
    refuses("Length\n2 cubits\n", BARS, "known unit");
}

#[test]
fn a_column_that_could_change_the_answer_is_used_or_asked_about() {
    for name in ["No. off", "Req'd", "# of pieces", "Number of rolls", "Stückzahl"] {
        reads(format!("Length,{name}\n900,3\n500,2\n"), BARS, "6000: 900x3,500x2");
    }
    reads("No.,Length,Price,Notes\n1,900,12,ok\n2,500,7,\n", BARS, "6000: 900,500");
    reads("W,L,Qty\n45,900,2\n", BARS, "6000: 900x2");
    for (file, words, remedy, items) in [
        ("Length,Wanted\n900,3\n", "\"Wanted\"", "quantity:2", "900x3"),
        ("Width,Span,Qty\n45,900,2\n", "\"Span\"", "size:Span", "900x2"),
        ("Size,Cut length\n12,900\n", "\"Cut length\"", "size:2", "900"),
        ("Length,Qty,Total qty\n900,2,8\n", "\"Total qty\"", "quantity:3", "900x8"),
        ("Length,Qty,Allowance\n900,2,5\n", "\"Allowance\"", "ignore:3", "900x2"),
        ("Size,Span,Qty\n45,900,2\n", "\"Span\"", "size:2", "900x2"),
        ("Length,Total no.\n900,2\n", "\"Total no.\"", "quantity:2", "900x2"),
        ("Length,Qty,No. in each\n900,2,3\n", "\"No. in each\"", "ignore:3", "900x2"),
        ("Length (ft),Inches,Qty\n90,6,2\n", "part of each length", "ignore:2&unit=ft", "90x2"),
        ("Length,Qty,Spare\n900,2,\n50,1,x\n", "\"Spare\"", "exclude:3", "900x2"),
        ("Length,Status\n900,new\n50,later\n", "\"Status\"", "ignore:2", "900,50"),
        ("Part,Length\n2x Rail,900\n", "\"2x Rail\"", "quantity:none", "900"),
        ("length,start,end\n60,0,5\n", "temporal", "ignore:2", "60"),
    ] {
        settles(file, BARS, words, &format!("columns={remedy}"), &format!("6000: {items}"));
    }
}

#[test]
fn materials_are_separate_instances() {
    for file in [
        "Species,Length,Qty\nOak,900,2\nPine,500,1\n",
        "Size,Length,Qty\n2x4,900,2\n2x6,500,1\n",
        "Oak\nLength,Qty\n900,2\n\nPine\nLength,Qty\n500,1\n",
        "Part,Length,Qty\nIPE 200\na,900,2\nHEA 100\nb,500,1\n",
    ] {
        reads(file, BARS, "6000: 900x2 | 6000: 500");
    }
    let stocked = "Material,Length,Stock length\nOak,900,6000\nPine,500,7200\noak ,100,\n";
    reads(stocked, "", "6000: 900,100 | 7200: 500");
    reads(stocked, "capacity=6000&columns=material:none", "6000: 900,500,100");
    reads(fixture("workshop.csv"), "", "600 kerf 0.3: 200x2,90 | 600 kerf 0.3: 150x4");
    reads("Part,Length\nKitchen\na,900\nBath\nb,500\n", BARS, "6000: 900,500");
    settles(
        "Thickness,Length\n18,900\n22,500\n",
        BARS,
        "Thickness",
        "columns=material:1",
        "6000: 900 | 6000: 500",
    );

    let labelled = "Part,Length\nOak rail,900\nPine post,500\n";
    settles(labelled, BARS, "several materials", "columns=material:none", "6000: 900,500");
    reads(labelled.replace("Pine", "oak"), BARS, "6000: 900,500");
    refuses("Material,Length\nOak,900\n,800\nPine,500\n", BARS, "line 3");
}

#[test]
fn a_count_or_a_table_is_not_flattened_into_a_list() {
    for file in [
        "5 15\n9 6 8 7 10\n",
        "15 5\n9 6 8\n7 10\n",
        "15\n5\n9\n6\n8\n7\n10\n",
        "# A\n5\n15\n9 6 8 7 10\n",
    ] {
        reads(file, "", "15: 9,6,8,7,10");
        reads(file, "capacity=15", "15: 9,6,8,7,10");
    }
    reads(fixture("exercises.txt"), "", "10: 5,4,4,3,2,2 | 12: 7,7,5");
    reads("5 4 3 2 6\n7 8 9 1 2\n3 4\n", "capacity=15", "15: 5,4,3,2,6,7,8,9,1,2,3,4");
    reads("5\n9 6 8 7 10\n", "capacity=15&skip=1", "15: 9,6,8,7,10");
    for (file, items) in
        [("3\n9 6 8\n", "3,9,6,8"), ("12 4\n8\n6 2\n", "12,4,8,6,2"), ("4\n15\n9\n6\n", "4,15,9,6")]
    {
        settles(file, "capacity=15", "format to list", "format=list", &format!("15: {items}"));
    }
    for (first, words) in [(6, "the count of the others"), (15, "the capacity")] {
        let file = format!("{first}\n9\n6\n8\n7\n10\n5\n");
        settles(&file, "capacity=15", words, "format=list", &format!("15: {first},9,6,8,7,10,5"));
        reads(&file, "capacity=15&skip=1", "15: 9,6,8,7,10,5");
    }
    reads("1200 (4)\n800 (2)\n", BARS, "6000: 1200x4,800x2");
    settles("4 x 1200\n2 x 800\n", BARS, "either number", "columns=size:2", "6000: 1200x4,800x2");
    reads("4 x 1200mm, 2 x 800 mm\n", BARS, "6000: 1200x4,800x2");
}

#[test]
fn lists_from_programs_are_read_and_never_computed() {
    for file in [
        "int w[] = {5, 4, 3}; // sizes\nint capacity = 10;",
        "let sizes: Vec<u32> = vec![5, 4, 3];\nconst C: u32 = 10;",
        "std::vector<int> w{5, 4, 3};\nint capacity = 10;",
        "x <- c(5, 4, 3)\nbin_size <- 10",
        "Capacity: 10\nItems: 5, 4, 3",
        r#"{"capacity": 10, "items": {"a": 5, "b": 4, "c": 3}}"#,
    ] {
        reads(file, "", "10: 5,4,3");
    }
    reads(fixture("data.json"), "", "3000 kerf 0.5: 1200.5x2");
    reads(fixture("data.dzn"), "", "10: 5,4,4,3,2,2");
    reads(fixture("data.py.txt"), "", "3000: 1200x4,800x2");
    reads(
        r#"[{"capacity": 10, "items": [5, 4]}, {"capacity": 9, "items": [3]}]"#,
        "",
        "10: 5,4 | 9: 3",
    );
    settles(
        "[(1200, 4), (800, 2)]",
        BARS,
        "no names",
        "columns=size:1,quantity:2",
        "6000: 1200x4,800x2",
    );
    settles("most = 2\nw = [5, 4, 3]", BARS, "\"most\" is 2", "columns=ignore:most", "6000: 5,4,3");
    refuses("n = 4;\nsize = [5, 4, 3];", BARS, "but 3 are listed");
    refuses("items = [5] * 3", BARS, "computes nothing");
    refuses("items = list(range(1, 9))", BARS, "computes nothing");
    refuses("items = [x for x in y]", BARS, "computes nothing");
    refuses("items = [2 * 3, 4]", BARS, "computes nothing");
    refuses(r#"{"items": [5, 4,"#, BARS, "cut short");
}

#[test]
fn a_trace_has_units_counts_and_times_of_any_kind() {
    reads(fixture("inventory.csv"), "", "0.5:4:0:90,0.5:4:0:90,8:16:45:65");
    reads(
        "cpu,memory (MB),start,end\n2,4096,0,5\n",
        "node-memory=92160&large-above=10240",
        "2:4096:0:5",
    );
    reads("cpu,ram,start,duration_hours\n2,4,1700000000,4\n", "", "2:4:1700000000:1700014400");
    reads("cpu,ram,start,duration\n2,4,1969-12-31,1h 30m\n", "", "2:4:0:5400");
    reads(
        "cpu,ram,start,end\n2,4,3 Sept 2025 2:30 PM,2025-09-03T16:00:00+01:00\n",
        "",
        "2:4:0:1800",
    );
    reads(
        "VM,CPUs,Memory,Disk (GB)\na,2,4,100\nb,2,8,50\nTotal,4,12,150\n",
        "",
        "2:4:0:1..,2:8:0:1..",
    );
    settles(
        "cpu,ram,start,duration\n2,4,2025-03-03 08:00,4\n",
        "",
        "\"duration\"",
        "unit=h",
        "2:4:0:14400",
    );
    settles("cpu,ram,start,bye\n2,4,0,5\n", "", "\"bye\"", "columns=end:4", "2:4:0:5");
    settles("cpu,ram\n2,8192\n", "", "in MB", "unit=MB", "2:8:0:1..");
    reads("cpu,ram,start,end,duration\n2,4,2025-03-03,2025-03-04,24\n", "", "2:4:0:86400");
    let sampled = "vmid,time,cpu,ram\na,0,2,4\na,300,2,4\n";
    settles(sampled, "", "listed again", "columns=ignore:1", "2:4:0:301..,2:4:300:301..");
    refuses("cpu usage,memory,start,end\n2,4,0,5\n", "", "may hold the cores");
    refuses(
        "cpu,ram,date,start,end\n2,4,2025-03-03,8:00,9:00\n2,4,2025-03-04,8:00,9:00\n",
        "",
        "\"date\"",
    );
}

#[test]
fn rounding_keeps_packings_valid_and_makes_no_proof() {
    let solve = |file: &str, settings: &[(&str, &str)]| {
        let mut run =
            Run::new(&Scenario::from_file(file.as_bytes(), settings).unwrap()[0]).unwrap();
        while run.step() {}
        let outcome = run.outcome().unwrap();
        let mut again = Run::new(&Scenario::from_link(&outcome.link()).unwrap()).unwrap();
        while again.step() {}
        assert_eq!(again.outcome().unwrap().to_json(0.0), outcome.to_json(0.0));
        assert!(outcome.optimal() || outcome.to_json(0.0).contains(r#""stop":"done""#));
        (outcome.objective(), outcome.lower_bound())
    };
    let unit = [("capacity", "1")];
    // As written, these fit one bin and those do not. Rounded, they are the same instance.
    assert_eq!(solve("0.33333333333333333x3", &unit), (2, 1));
    assert_eq!(solve("0.33333333333333334x3", &unit), (2, 1));
    assert_eq!(solve("0.73129084716355291 0.39201844733102571 1e-25", &unit), (2, 2));
    assert_eq!(solve("0.5x2", &[("capacity", "0.99999999999999999999999")]), (2, 1));
    assert_eq!(solve("0.99999999999999999", &[("capacity", "0.99999999999999999")]), (1, 1));
    let fragments = [("problem", "fragment"), ("capacity", "1"), ("bins", "2")];
    assert_eq!(solve("0.33333333333333333 0.66666666666666667 0.9", &fragments), (1, 0));
    let thirds = "cpu,ram,count\n0.33333333333333333,1,6\n";
    assert_eq!(solve(thirds, &[("node-cores", "1")]), (2, 1));
    let brief = "cpu,ram,start,end\n80,99,0,0.000000000000000002\n80,99,0.000000000000000001,100\n";
    assert_eq!(solve(brief, &[]), (2, 2));
    assert_eq!(solve(&brief.replace("02\n", "01\n"), &[]), (1, 1));
}

#[test]
fn a_workbook_is_read_as_it_is_shown() {
    let book = |rows: &[&str], merges: &[&str]| zip(&xlsx(&[("A", sheet(rows, merges))]), false);
    let struck = "s=\"3\"><v>700</v>\ts=\"3\"><v>1</v>";
    let hiding = book(&["Length\tQty", "900\t2", "!500\t1", struck], &[]);
    reads(&hiding, BARS, "6000: 900x2");
    reads(&hiding, "capacity=6000&keep=3", "6000: 900x2,500");
    let merged = ["Material\tLength\tQty", "oak\t900\t2", "\t800", "pine\t500\t1"];
    refuses(
        book(&merged, &["A2:A3", "C2:C3"]),
        BARS,
        "line 3: the cell in column \"Qty\" is merged",
    );
    reads(
        book(&["Material\tLength", "oak\t900", "\t800", "pine\t500"], &["A2:A3"]),
        BARS,
        "6000: 900,800 | 6000: 500",
    );
    for cell in ["><f>A2</f><v/>", "><f>A2</f><v>0</v>"] {
        refuses(book(&["Length", "900", cell], &[]), BARS, "line 3: the size is a formula");
    }
    reads(
        book(&["Length", "><f>A9</f><v>900</v>", "t=\"str\"><f>A9</f><v></v>"], &[]),
        BARS,
        "6000: 900",
    );

    let table = |size: &str| sheet(&["Length", size], &[]);
    let sheets = [
        ("!Old", table("1")),
        ("Stock", table("6000")),
        ("Oak", table("900")),
        ("Pine", table("500")),
        ("Saw", sheet(&["Kerf\t3"], &[])),
    ];
    let sheets = zip(&xlsx(&sheets), false);
    reads(&sheets, BARS, "6000 kerf 3: 900 | 6000 kerf 3: 500");
    reads(&sheets, "capacity=6000&sheet=Old", "6000 kerf 3: 1");
}

#[test]
fn older_and_open_workbooks_are_read_alike() {
    let open = zip(&ods(fixture("ods-content.xml")), false);
    reads(&open, BARS, "6000: 1200.5x2,1800 | 6000: 4x4,4x4");
    refuses(&open, "capacity=6000&sheet=Old", "formula");
    reads(fixture("workbook.xls"), BARS, "6000: 1200.5x2,1800 | 6000: 75.25x4");
    refuses(fixture("workbook.xls"), "capacity=6000&sheet=Draft", "formula");
    let vast = String::from_utf8(fixture("ods-content.xml"))
        .unwrap()
        .replace("rows-repeated=\"2\"", "rows-repeated=\"999999999\"");
    refuses(zip(&ods(vast), false), BARS, "limit");
}

#[test]
fn an_archive_is_read_whole_or_refused() {
    let parts =
        vec![("long/".repeat(40) + "a.txt", b"5 4".to_vec()), ("b.txt".to_owned(), b"3".to_vec())];
    let mut padded = GzEncoder::new(Vec::new(), Compression::fast());
    padded.write_all(&tar(&parts)).unwrap();
    let padded = [padded.finish().unwrap(), vec![0; 999]].concat();
    for file in [tar(&parts), zip(&parts, true), padded] {
        reads(&file, BARS, "6000: 5,4 | 6000: 3");
        reads(&file, "capacity=6000&instance=a", "6000: 5,4");
    }
    let (tar, zip) = (tar(&parts), zip(&parts, false));
    for end in (512..tar.len() - 512).step_by(64) {
        refuses(&tar[..end], BARS, "cut short");
    }
    (4..zip.len()).for_each(|end| refuses(&zip[..end], BARS, "cut short"));
}
