//! What may have been misread is a warning, which is judged by shape and not by name.

mod support;

use packscope::Scenario;
use support::{ods, read, sheet, xlsx, zip};

/// The warnings about First Fit's plans for a file. `settings` are written as in a link.
fn warnings(file: impl AsRef<[u8]>, settings: &str) -> String {
    let given = settings.split('&').filter_map(|pair| pair.split_once('='));
    let settings =
        Vec::from_iter([("solver", "ff"), ("capacity", "6000")].into_iter().chain(given));
    let all = Scenario::from_file(file.as_ref(), &settings).unwrap();
    Vec::from_iter(all.iter().flat_map(|one| one.solve(None).unwrap().warnings())).join("\n")
}

#[track_caller]
fn reads(file: impl AsRef<[u8]>, settings: &str, instances: &str) {
    let text = String::from_utf8_lossy(file.as_ref());
    assert_eq!(read(&file, settings).as_deref(), Ok(instances), "{text}");
}

/// Pieces of 100, 200 and so on, with these cells in a fourth column.
fn list(name: &str, cells: &str) -> String {
    let row = |(index, cell): (usize, &str)| format!("p{index};{index}00;1;{cell}\n");
    format!("Part;Length;Qty;{name}\n{}", String::from_iter((1..).zip(cells.split('|')).map(row)))
}

#[test]
fn a_column_that_groups_the_pieces_is_a_warning_whatever_it_is_called() {
    for (name, cells) in [
        ("Puulaji", "koivu|koivu|mänty|mänty"),
        ("樹種", "杉|檜|杉|杉|檜|松"),
        ("Cikkszám", "K45.11|K45.11|K45.27"),
        ("Çap", "12|16|12|16|12"),
        ("Code", "kvadrat quvur 40x40x2 po GOST|kvadrat quvur 20x20x2 po GOST"),
        ("Gatunek", "dąb|sosna"),
        ("Efni", "eik|||fura|"),
        ("Tur", "rød eg|rød eg|hvid ask|hvid ask"),
    ] {
        let (file, first) = (list(name, cells), cells.split('|').next().unwrap());
        let warning = warnings(&file, "");
        assert!(
            [name, first, "material:4"].iter().all(|part| warning.contains(part)),
            "{name}: {warning}"
        );
        assert_eq!(
            warnings(&file, "columns=ignore:4") + &warnings(&file, "columns=material:none"),
            ""
        );
    }
    reads(
        list("Puulaji", "koivu|mänty|Koivu"),
        "capacity=900&columns=material:4",
        "900: 100,300 | 900: 200",
    );
}

#[test]
fn notes_serial_numbers_and_constant_columns_are_no_warning() {
    for (name, cells) in [
        ("Huomautus", "hio ensin||katso piirustus"),
        ("Megjegyzés", "|sürgős||festeni|"),
        ("Notes", "urgent|urgent|later|later"),
        (
            "Athugasemd",
            "á að saga fyrir hádegi á morgun|á að saga fyrir hádegi á morgun|bíða eftir svari frá Jóni",
        ),
        ("Anmerkung", "erst schleifen||erst schleifen|siehe Plan"),
        ("Seriennummer", "SN-4AX1|SN-9QZ2|SN-1BB7"),
        ("Sarjanumero", "A-101|A-102|A-103"),
        ("Tunnus", "8841|1207|5530|9002"),
        ("Puulaji", "koivu|Koivu|koivu"),
        ("Päivä", "2025-03-03|2025-03-03|2025-03-04"),
    ] {
        assert_eq!(warnings(list(name, cells), ""), "", "{name}");
    }
    assert_eq!(warnings("Length,Qty,Paino\n100,1,0.5\n100,2,0.5\n300,1,1.5\n", ""), "");
    assert_eq!(warnings("Osa,Length,Qty\njalka,700,2\nlista,900,1\n", ""), "");
}

#[test]
fn groups_that_share_no_bar_are_no_warning() {
    let file = "Length,Qty,Puulaji\n3000,1,koivu\n3000,1,koivu\n500,2,mänty\n";
    assert_eq!(warnings(file, ""), "");
    assert!(warnings(file, "capacity=7000").contains("Puulaji"));
}

#[test]
fn headings_and_guessed_labels_may_name_materials_too() {
    let headed = "Part,Length\nKoivu\na,900\nb,800\nMänty\nc,500\n";
    assert!(warnings(headed, "").contains("(\"Koivu\", \"Mänty\")"));
    assert_eq!(warnings(headed, "columns=ignore:headings"), "");
    reads(headed, "capacity=6000&columns=material:headings", "6000: 900,800 | 6000: 500");
    let guessed = "Puulaji,Pituus\nkoivu,900\nkoivu,800\nmänty,500\n";
    assert!(warnings(guessed, "").contains("Puulaji"));
    assert_eq!(warnings(guessed, "columns=label:1"), "");
    assert_eq!(warnings("Part,Length\nrail,900\nrail,800\npost,500\n", ""), "");
}

#[test]
fn a_number_that_is_not_used_is_reported_also_when_it_equals_the_count() {
    let code = |name: &str| format!("const {name} = 3;\nconst sizes = [900, 800, 500];");
    assert!(read(code("bladeSize"), "capacity=6000").unwrap_err().message().contains("bladeSize"));
    assert!(warnings(code("sahanTera"), "").contains("\"sahanTera\" is 3"));
    assert_eq!(warnings(code("sahanTera"), "kerf=3") + &warnings(code("numItems"), ""), "");
    for file in ["# Terä: 3\n900\n800\n", "Length,Qty,,\n900,2,,Terä,3\n"] {
        assert!(warnings(file, "").contains("\"Terä\" is 3"), "{file}");
        assert_eq!(warnings(file, "columns=ignore:Terä"), "");
    }
}

#[test]
fn a_length_that_follows_the_pieces_is_no_stock_length() {
    let list = |name: &str| format!("Length;{name}\n1500;1550\n1000;1050\n");
    let refusal = read(list("Rohlänge"), "capacity=6000").unwrap_err();
    assert!(refusal.message().contains("no stock length"), "{refusal}");
    reads(list("Rohlänge"), "capacity=6000&columns=size:2", "6000: 1550,1050");
    assert!(warnings("Length;Qty;Aihio\n1500;1;1550\n1000;1;1050\n", "").contains("Aihio"));
    reads("Length,Stock length\n5000,6000\n7000,7200\n", "capacity=7200", "7200: 5000,7000");
}

#[test]
fn ordinary_ways_to_write_a_list_are_read() {
    for file in [
        "Capacity\n10\nItems\n5, 4, 3\n",
        "Exercise 2\nNumber of items:\n3\nWeights:\n5\n4\n3\nBin capacity:\n10\n",
        "Capacity\n10\nWeights\n5\t4\t3\n",
        "int capacity = 10;\nvar a = new List<int>() { 5, 4, 3 };",
        "private static final int CAPACITY = 10;\nList<Integer> a = new ArrayList<>(Arrays.asList(5, 4, 3));",
        "capacity := 10\na := []float64{5, 4, 3}",
        "auto capacity = 10u;\nauto a = std::array<long, 3>{5L, 4L, 3L};",
        "capacity = 10\na = np.array([5, 4, 3], dtype=np.int32)",
        "const capacity = 10\nconst a: number[] = [5, 4, 3] as const;",
        "one = dict(capacity=10, items=[5, 4, 3])",
        "# capacity\n10\n# items\n5 4 3\n",
        "const CAPACITY: u32 = 10;\nlet a: [u32; 3] = [5, 4, 3];",
        "Stock length: 10\n(1) 5, (1) 4, 3 (1)",
    ] {
        reads(file, "", "10: 5,4,3");
    }
    for file in [
        "41(3) 26.5(2)",
        "(3) 41,(2) 26.5",
        "(3) 41\"\n(2) 26 1/2\"",
        "41 (x3)\n26.5 (2 pcs)",
        "Cut list\nleg 41 [3]\n(2) @ 26.5 top rail",
    ] {
        reads(file, "capacity=96", "96: 41x3,26.5x2");
    }
    for file in [
        "d = {}\nd['OR'] = {'a': {'capacity': 10, 'items': [5, 4]}, 'b': {'capacity': 9, 'items': [3]}}",
        r#"{"x": {"a": {"capacity": 10, "items": [5, 4]}}, "y": {"b": {"capacity": 9, "items": [3]}}}"#,
    ] {
        reads(file, "", "10: 5,4 | 9: 3");
        reads(file, "instance=b", "9: 3");
    }
    reads(r#"{"capacity": 9, "set1": [5, 4], "set2": [3]}"#, "", "9: 5,4 | 9: 3");
}

#[test]
fn the_buckets_of_azure_are_cores_and_memory() {
    for names in
        ["vmcorecountbucket,vmmemorybucket", "vm virtual core count bucket,vm memory (gb) bucket"]
    {
        let trace = format!(
            "vmid,vmcreated,vmdeleted,avgcpu,{names}\na,0,600,4.5,2,4\nb,300,900,1.5,>24,>64\n"
        );
        reads(trace, "", "2:4:0:600,30:70:300:900");
    }
}

#[test]
fn what_only_looks_like_such_a_list_is_refused() {
    for (file, words) in [
        ("(1) 41\n(2) 26\n(3) 17\n", "only number the pieces"),
        ("var a = new int[5];", "computes nothing"),
        ("var a = new List<int>(5);", "computes nothing"),
        ("auto a = std::vector<int>(5, 3);", "computes nothing"),
        ("3 2 1 1\n60 60 90 85\n41 17 55\n", "several stock lengths"),
        ("2\n90 5 85\n60 5 60\n2\n41 1\n17 2\n", "several stock lengths"),
    ] {
        let refusal = read(file, "capacity=96").unwrap_err();
        assert!(refusal.message().contains(words), "{file}: {refusal}");
    }
    reads("A(2),700\nB(3),500\n", "capacity=900", "900: 700,500");
    assert!(read("Capacity\n96\nPieces\n41 3\n26 2\n", "").is_err());
}

#[test]
fn a_workbook_keeps_the_units_and_strokes_of_its_styles() {
    let cell = |style: u32, number: f64| format!("s=\"{style}\"><v>{number}</v>");
    let book = |sheets: &[(&str, &[&str])]| {
        zip(
            &xlsx(&Vec::from_iter(sheets.iter().map(|(name, rows)| (*name, sheet(rows, &[]))))),
            false,
        )
    };
    let (metres, kerf) = (cell(4, 2.4), format!("Kerf\t{}", cell(5, 3.0)));
    reads(
        book(&[("A", &["Length", &metres]), ("Saw", &[&kerf])]),
        "capacity=6",
        "6 kerf 0.003: 2.4",
    );
    let evening = format!("2\t4\t{}\t{}", cell(6, 0.75), cell(6, 1.0));
    reads(book(&[("A", &["cpu\tram\tstart\tend", &evening])]), "", "2:4:64800:86400");
    let one_struck = format!("leg\t{}\t2", cell(3, 700.0));
    assert!(
        warnings(book(&[("A", &["Part\tLength\tQty", &one_struck])]), "").contains("struck out")
    );

    let rows = r#"<c:document-content><c:automatic-styles>
        <n:number-style s:name="N"><n:number/><n:text> cm</n:text></n:number-style>
        <s:style s:name="gone"><s:text-properties s:text-line-through-style="solid"/></s:style>
        <s:style s:name="heir" s:parent-style-name="gone"/><s:style s:name="cm" s:data-style-name="N"/>
        </c:automatic-styles><c:body><t:table t:name="A"><t:table-column t:default-cell-style-name="cm"/>
        <t:table-row><t:table-cell><x:p>Length</x:p></t:table-cell></t:table-row>
        <t:table-row><t:table-cell c:value="90"/></t:table-row>
        <t:table-row><t:table-cell c:value="80" t:style-name="heir"/></t:table-row>
        <t:table-row><t:table-cell><x:p><x:span x:style-name="gone">70</x:span></x:p></t:table-cell></t:table-row>
        <t:table-row><t:table-cell><d:frame><d:text-box><x:p>60</x:p></d:text-box></d:frame></t:table-cell></t:table-row>
        </t:table></c:body></c:document-content>"#;
    reads(zip(&ods(rows), false), "capacity=6m", "600: 90");
    reads(support::fixture("styles.xls"), "", "6 kerf 0.003: 2.4x2");
}
