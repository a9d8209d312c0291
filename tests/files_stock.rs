//! Lists of stock, wherever people put them, and the files that a plan for them exports.

mod support;

use packscope::{Error, Outcome, Scenario};
use support::{sheet, xlsx, zip};

const PIECES: &str = "Length,Qty\n900,2\n";

fn settings(text: &str) -> Vec<(&str, &str)> {
    text.split('&').filter_map(|pair| pair.split_once('=')).collect()
}

fn solved(scenarios: Result<Vec<Scenario>, Error>) -> Result<Vec<Outcome>, Error> {
    scenarios?.iter().map(|scenario| scenario.solve(None)).collect()
}

/// Each instance's stock, any kerf and trim, its pieces, and a `!` for each warning.
fn spelled(scenarios: Result<Vec<Scenario>, Error>) -> String {
    let one = |outcome: &Outcome| {
        let link = outcome.link();
        let value = |key| {
            link.split('&').find_map(|pair| pair.strip_prefix(key)).filter(|value| *value != "0")
        };
        let lost = ["kerf=", "trim=", "capacity="]
            .map(|key| value(key).map(|length| format!(" {key}{length}")).unwrap_or_default());
        let warnings = "!".repeat(outcome.warnings().len());
        format!(
            "{}{} for {}{warnings}",
            value("stock=").unwrap_or_default(),
            lost.concat(),
            value("items=").unwrap()
        )
    };
    solved(scenarios).map_or_else(
        |error| error.to_string(),
        |all| Vec::from_iter(all.iter().map(one)).join(" | "),
    )
}

fn read(file: impl AsRef<[u8]>, keys: &str) -> String {
    spelled(Scenario::from_file(file.as_ref(), &settings(keys)))
}

fn check(cases: impl IntoIterator<Item = (String, &'static str)>) {
    let wrong = cases.into_iter().enumerate().filter(|(_, (found, wanted))| {
        match wanted.strip_prefix("refused: ") {
            Some(words) => !found.contains(words),
            None => found != wanted,
        }
    });
    let wrong =
        Vec::from_iter(wrong.map(|(nth, (found, wanted))| format!("{nth}: {found}, not {wanted}")));
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn stock_is_found_above_below_beside_and_among_the_pieces() {
    let wanted = "6000:5:40,7200::45.5 for 900x2";
    let files = [
        "Stock length,Qty,Price\n6000,5,40\n7200,,45.50\n\nLength,Qty\n900,2\n",
        "Length,Qty\n900,2\n\nStock length,Count,Cost\n6000,5,$40\n7200,,$45.50\n",
        "Length,Qty\n900,2\nStock,Qty,Price\n6000,5,40\n7200,unlimited,45.5\nTotal,5,\n",
        "Parts\nLength,Qty\n900,2\n\nAvailable stock\nLength,On hand,Unit price\n6000,5,40\n7200,,45.5\n",
        "Length,Qty,,Stock length,Available,Price\n900,2,,6000,5,40\n,,,7200,,45.5\n",
        "Parts,,,Stock\nLength,Qty,,Length,Qty,Cost\n900,2,,6000,5,40\n,,,7200,,45.5\n",
        "Stock length,Qty,Price,,Length,Qty\n6000,5,40,,900,2\n7200,,45.5,,,\n",
        "Length,Qty,Stock length,Stock qty,Price\n900,2,6000,5,40\n,,7200,,45.5\n",
        "Type,Length,Qty,Price\nstock,6000,5,40\nstock,7200,,45.5\npart,900,2,\n",
        "Länge;Anzahl\n900;2\n\nLager\nLänge;Anzahl;Preis\n6000;5;40,00 €\n7200;;45,50 €\n",
        r#"{"stock": [{"length": 6000, "count": 5, "cost": 40}, {"length": 7200, "cost": 45.5}], "parts": [{"length": 900, "qty": 2}]}"#,
    ];
    check(files.map(|file| (read(file, ""), wanted)));
}

#[test]
fn plain_lengths_units_offcuts_and_trims_are_understood() {
    check(
        [
            ("Stock lengths: 6000, 7200\nKerf: 3\n900 900\n", "", "6000,7200 kerf=3 for 900,900"),
            ("Length,Qty,Stock length\n900,2,6000\n,,7200\n", "", "6000,7200 for 900x2"),
            (
                "stock_lengths = [6000, 7200]\nstock_costs = [40, 45]\nsizes = [900]",
                "",
                "6000::40,7200::45 for 900",
            ),
            ("2\n90 5 85\n60 5 60\n2\n41 1\n17 2\n", "", "90:5:85,60:5 for 41,17x2"),
            (
                "Length (mm),Qty\n900,2\n\nStock length (m),Price per m\n6,2.5\n2.4,3\n",
                "",
                "6000::15,2400::7.2 for 900x2",
            ),
            (
                "Length (mm),Qty\n900,2\n",
                "stock=6m:2,120cm&trim=1cm",
                "6000:2,1200 trim=10 for 900x2",
            ),
            (
                "Stock length,6000\nTrim,10\nLength,Qty\n900,2\n\nOffcuts\n1200\n950\n",
                "",
                "1200:1:0,950:1:0,6000 trim=10 for 900x2",
            ),
            (
                "Stock length,Qty\n6000,5\n7200,1\nKerf,3\nLength,Qty\n900,2\n",
                "",
                "6000:5,7200:1 kerf=3 for 900x2",
            ),
            (
                "Stock length,Qty\n6000,5\n7200,1\n\nLength,Qty\n900,2\n",
                "stock=1000",
                "1000 for 900x2",
            ),
            ("Stock length: 192 in\nLength,Qty\n90,2\n", "", " capacity=192 for 90x2"),
            // One length is a capacity, as it has always been, unless the problem says otherwise.
            ("Stock length,Qty\n6000,5\n\nLength,Qty\n900,2\n", "", " capacity=6000 for 900x2"),
            (
                "Stock length,Qty\n6000,5\n\nLength,Qty\n900,2\n",
                "problem=stock",
                "6000:5 for 900x2",
            ),
        ]
        .map(|(file, keys, wanted)| (read(file, keys), wanted)),
    );
}

#[test]
fn what_is_unclear_about_stock_is_refused_or_warned_of() {
    let below = |stock: &str| format!("{PIECES}\n{stock}");
    check(
        [
            (below("Stock length,Qty\n6000,5\n72OO,2\n3000,1\n"), "", "refused: has no length"),
            (below("Stock length,Qty\n6000,5\nOak\n3000,1\n"), "", "refused: column of their own"),
            (
                below("Stock length,Varastossa\n6000,5\n7200,1\n"),
                "",
                "refused: may hold counts or costs",
            ),
            (
                below("Stock length,Varastossa\n6000,5\n7200,1\n"),
                "columns=ignore:Varastossa",
                "6000,7200 for 900x2",
            ),
            (below("Stock length,Qty\n6000,some\n"), "", "refused: no whole number"),
            (below("Stock length,Price\n6000,ask\n"), "", "refused: not a number"),
            (below("Stock length,Price\n6000,#DIV/0!\n"), "", "refused: not a number"),
            (below("Stock length,Price\n6000,Err:502\n"), "", "refused: not a number"),
            (below("Stock length,Price per kg\n6000,2\n"), "", "refused: for each bar, m or ft"),
            (below("Stock length,Price\n6000,40\n7200,\n"), "", "6000::40,7200 for 900x2!"),
            ("Stock length,Qty\n6000,5\n7200,2\n".to_owned(), "", "refused: lists stock"),
            (PIECES.to_owned(), "stock=6000&capacity=6000", "refused: together with stock"),
            (PIECES.to_owned(), "problem=stock", "refused: no stock was given"),
            (PIECES.to_owned(), "", "refused: no capacity"),
            ("Length (m),Qty\n0.9,2\n".to_owned(), "stock=6000", "refused: with its unit"),
        ]
        .map(|(file, keys, wanted)| (read(file, keys), wanted)),
    );
}

#[test]
fn each_material_is_cut_from_its_own_stock() {
    let pieces = "Material,Length\nOak,900\nPine,500\n";
    let below = |stock: &str| read(format!("{pieces}\n{stock}"), "");
    check([
        (
            below("Material,Stock length,Qty\npine,2400,3\nOAK,1000,1\noak,3000,\n"),
            "1000:1,3000 for 900 | 2400:3 for 500",
        ),
        (
            below("Puulaji,Stock length,Qty\nPine,2400,3\nOak,1000,1\n"),
            "1000:1 for 900 | 2400:3 for 500",
        ),
        (below("Material,Stock length\nOak,1000\n"), "refused: no stock is listed for \"Pine\""),
        (below("Stock length,Qty\n1000,1\n"), "1000:1 for 900! | 1000:1 for 500!"),
        (read(pieces, "stock=oak=1000:1,2400"), "1000:1,2400 for 900 | 2400 for 500"),
        (read(pieces, "stock=1000:1"), "1000:1 for 900! | 1000:1 for 500!"),
        (read("Material,Length\nOak,900\n", "stock=oak=1000,pine=2400"), "1000 for 900"),
        (read(PIECES, "stock=oak=1000,pine=2400"), "1000,2400 for 900x2!"),
    ]);
}

#[test]
fn stock_may_stand_on_other_sheets_or_in_a_second_file() {
    let book = |sheets: &[(&str, &[&str])]| {
        zip(
            &xlsx(&Vec::from_iter(sheets.iter().map(|(name, rows)| (*name, sheet(rows, &[]))))),
            false,
        )
    };
    let (parts, stock): (&[&str], &[&str]) =
        (&["Length\tQty", "900\t2"], &["Length\tQty\tPrice", "6000\t5\t40", "!9000\t1\t1"]);
    let with_offcuts =
        book(&[("Parts", parts), ("Stock", stock), ("Offcuts", &["Length", "1200"])]);
    let by_material = book(&[
        ("Oak", parts),
        ("Pine", parts),
        ("Stock", &["Material\tLength", "oak\t1000", "pine\t2000"]),
    ]);
    let second = |stock: &[u8], keys| {
        spelled(Scenario::from_files(PIECES.as_bytes(), stock, &settings(keys)))
    };
    check([
        (read(&with_offcuts, ""), "6000:5:40,1200:1:0 for 900x2"),
        (read(&with_offcuts, "capacity=2000"), " capacity=2000 for 900x2"),
        (read(by_material, ""), "1000 for 900x2 | 2000 for 900x2"),
        (second(&book(&[("Sheet1", stock)]), ""), "6000:5:40 for 900x2"),
        (second(b"stock_length,qty\n6000,5\n7200,2\n", ""), "6000:5,7200:2 for 900x2"),
        (second(b"ID,X,COST,COPIES\n0,4000,30,7\n", "stock=950::9"), "950::9,4000:7:30 for 900x2"),
        (second(b"Length;Count\n2400,5;2\n", ""), "2400.5:2 for 900x2"),
        (second(b"Length;Count\n2.400;2\n", "decimal=comma"), "2400:2 for 900x2"),
        (second(b"Length,Count\n2400.5,2\n", "decimal=comma"), "2400.5:2 for 900x2"),
        (second(b"6000,5,40\n7200,1,45\n", ""), "6000:5:40,7200:1:45 for 900x2"),
        (second(br#"[{"length": 6000, "count": 5}]"#, ""), "6000:5 for 900x2"),
        (second(b"6000,7200\n", ""), "refused: name the columns"),
        (second(b"Length\n6000\nKerf: 3\n", ""), "refused: is no kind of stock"),
        (second(b"a note\n", ""), "refused: lists no stock"),
    ]);
}

#[test]
fn the_stored_certificate_proves_three_dear_bars_and_one_bargain() {
    let file = include_bytes!("fixtures/certificates/stock/bargain.txt");
    let certificate = include_bytes!("fixtures/certificates/stock/bargain.json");
    assert_eq!(Scenario::from_file(file, &[]).unwrap()[0].verify(certificate), Ok(3 * 10 + 4));
}

#[test]
fn a_price_for_a_length_is_never_taken_for_that_of_a_bar() {
    let below = |stock: &str| read(format!("Length (mm);Qty\n900;2\n\n{stock}"), "");
    let titles = [
        "Prix au mètre",
        "Prix/ml",
        "Precio por metro",
        "Preis/lfm",
        "Meterpreis",
        "€/m",
        "Prijs per meter",
        "Price m",
        "CHF/m",
    ];
    let titled = |title| below(&format!("Stock length (m);{title}\n6;7\n3;8\n"));
    check(titles.map(|title| (titled(title), "6000::42,3000::24 for 900x2")));
    check([
        (titled("Price in euro each"), "6000::7,3000::8 for 900x2"),
        (titled("Price of a 6 m bar"), "6000::7,3000::8 for 900x2"),
        (titled("Price per 100 m"), "refused: 100 m"),
        (titled("Breite/mm"), "6000,3000 for 900x2!"),
        (titled("Price metriltä"), "refused: Cost each or Cost per m"),
        (below("Stock length (m);Price;Per\n6;7;m\n3;25;each\n"), "6000::42,3000::25 for 900x2"),
        (below("Stock length (m);Price\n6;7 €/m\n3;25 €\n"), "6000::42,3000::25 for 900x2"),
    ]);
}

#[test]
fn a_material_that_is_written_once_holds_for_the_rows_below() {
    let file = "Material,Length\nOak,900\nPine,500\n\nMaterial,Stock length,Qty\nOak,1000,1\n,3000,\nPine,2400,3\n,600,1\n";
    check([
        (read(file, ""), "1000:1,3000 for 900 | 2400:3,600:1 for 500"),
        (
            read("Material,Profile,Length\nOak,round,900\nOak,flat,500\n", "stock=oak=1000:1"),
            "1000:1 for 900! | 1000:1 for 500!",
        ),
        (read("Material,Length\nSteel,900\n", "stock=oak=1000"), "1000 for 900!"),
    ]);
}

#[test]
fn a_merchants_list_and_a_stores_list_are_read_rightly_or_refused() {
    let with = |stock: &str| {
        spelled(Scenario::from_files(b"Length (in),Qty\n90,2\n", stock.as_bytes(), &[]))
    };
    check(
        [
            ("Stock length (ft),Cost/LF\n20,2.5\n", "240::50 for 90x2"),
            ("Stock length (ft),Price/CWT\n20,80\n", "refused: for each bar, m or ft"),
            ("Stock length (ft),Price / EUR\n20,80\n", "240::80 for 90x2"),
            ("Stock length (ft),Qty,UOM,Price\n20,5,EA,50\n", "240:5:50 for 90x2"),
            ("Stock length (ft),Price,UOM\n20,2.5,FT\n24,55,EA\n", "240::50,288::55 for 90x2"),
            ("Stock length (ft),Price,UOM\n20,2.5,FT\n", "refused: may be that of the prices"),
            ("stock length,trim,unit\n20,0.25,ft\n", "240 trim=3 for 90x2"),
            ("Drops (in),Qty\n100,2\n", "100:2:0 for 90x2"),
            ("Length,Qty,Enabled\n240,5,true\n288,5,false\n", "240:5 for 90x2"),
            ("Length,On hand,Reserved,Cost\n240,9,2,50\n", "refused: may hold counts"),
            (
                "Length,On hand,Allocated,Available,Cost\n240,5,4,1,50\n288,9,0,9,70\n",
                "240:1:50,288:9:70 for 90x2",
            ),
            ("Length,Price,Min order qty\n240,50,1\n", "240::50 for 90x2"),
            ("Length,Price\n240,$40\n250,€38\n", "refused: both $ and €"),
            ("Length,Price\n240,50\n288,\n", "240::50,288 for 90x2!"),
            ("Size,Length (ft),Price\nL2x2,20,50\n", "240::50 for 90x2"),
        ]
        .map(|(stock, wanted)| (with(stock), wanted)),
    );
    check([
        (
            read("Profile,Length\nW8,30\n", "stock=angle=240,tube=288"),
            "refused: no stock is listed for",
        ),
        (
            read("Profile,Length\nW8,30\nL2,40\n", "stock=240::$50"),
            "240::50 for 30! | 240::50 for 40!",
        ),
    ]);
}
