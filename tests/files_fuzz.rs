//! No bytes make a reader or the link parser panic. The inputs are valid ones, damaged at random.
//!
//! A longer search: `PACKSCOPE_FUZZ_SECONDS=600 cargo test --test files_fuzz -- --test-threads 10`.

mod support;

use std::time::{Duration, Instant, UNIX_EPOCH};

use packscope::{Run, Scenario};
use support::{Dice, Parts, fixture, ods, sheet, tar, xlsx, zip};

const ROUNDS: u64 = 1000;
const WORDS: &str = "0 1 -1 0.0 1e9 1e-30 1e400 .5 1,5 1.234,5 4294967296 9007199254740993 18446744073709551615 \
    0.0000000000000000001 nan inf x × ５ é 長 \u{feff} \u{a0} İ \" ' , ; | : % # & = + - / . ( ``` sep= mm total size qty \
    label capacity kerf bins cpu memory start end duration type 31/12/69 2024-02-30 9999-12-31T24:00:00+99:99 12:00PM \
    %00 %ff &z= &hash= &count= &labels= &kerf= &bins= &capacity= &step= &problem=fragment &problem=temporal 1/3 ½ 5'6\" ft MB h @ [ ] { } ) \\ < > true material stock count unit 1e-38 1e19 -9223372036854775808 P9999999D 4294967295:00 \
    XFD1048576 ZZZZZZZZ99999999999 A0";
const SETTINGS: &str = "capacity=10 capacity=3000 capacity=3000 capacity=0.001 capacity=10,7 kerf=0.5 problem=fragment problem=temporal \
    format=table format=list format=bpplib format=bpplib-csp format=or-library format=named format=dresden format=gga-cgt \
    format=vbp format=p2 separator=space separator=bar separator=comma decimal=comma decimal=point dates=month-first rows=1 \
    encoding=utf-16le encoding=shift_jis columns=size:2,quantity:1 columns=size:none,label:1 columns=duration:5,end:none \
    instance=2 sheet=1 time-from=5 time-until=2024-01-31 node-cores=3.5 node-memory=92160 format=data format=exercises \
    unit=in unit=MB,h skip=2 keep=all capacity=8ft kerf=1/3 columns=material:1,include:2 columns=unit:3,ignore:1 hash=0123456789abcdef";
const LINKS: [&str; 6] = [
    "#v=1&solver=ffd&seed=1&capacity=10.5&kerf=0.25&step=3&count=4&labels=a%252C,,c&items=5,4x2,3",
    "#solver=gga-cgt&crossover=esx&crossover-rate=0.5&population=20&generator=triplets&n=30&check=0123456789abcdef",
    "#solver=bf&capacity=10&z=eJzLLEnNLbY11TEBQmMdIx0jAC9UBHA",
    "#problem=fragment&solver=g-plus&capacity=10x2,7&bins=3&items=9,9,4.5",
    "#problem=temporal&solver=ff&node-cores=8&node-memory=16&large-above=10&vms=2:4:0:5,8:12:1.5:9",
    "#solver=ff&generator=uniform&n=20&smallest=3&largest=70&capacity=100&instance-seed=4",
];

impl Dice {
    fn word(&mut self, words: &'static str) -> &'static str {
        words.split(' ').nth(self.below(words.split(' ').count())).unwrap()
    }

    fn damage(&mut self, bytes: &[u8]) -> Vec<u8> {
        let mut bytes = bytes.to_vec();
        for _ in 0..=self.below(4) {
            let start = self.below(bytes.len() + 1);
            let near = bytes.len().min(start + self.below(12));
            let number = bytes[start..]
                .iter()
                .position(u8::is_ascii_digit)
                .map_or(start, |offset| start + offset);
            let digits = bytes[number..].iter().take_while(|byte| byte.is_ascii_digit()).count();
            let (place, new) = match self.below(16) {
                0 => (start..bytes.len(), Vec::new()),
                1 | 2 => (start..near, Vec::new()),
                3 | 4 => (start..bytes.len().min(start + 1), vec![self.below(256) as u8]),
                5 => (start..start, bytes[start..near].repeat(self.below(40))),
                6 | 7 => (start..start, vec![b"\n\t \r\0"[self.below(5)]]),
                8..12 => (start..start, self.word(WORDS).into()),
                _ => (number..number + digits, self.word(WORDS).into()),
            };
            bytes.splice(place, new);
        }
        bytes
    }

    /// For binary files, in which everything else must keep its place.
    fn overwrite(&mut self, bytes: &[u8]) -> Vec<u8> {
        if self.one_in(4) {
            return self.damage(bytes);
        }
        let mut bytes = bytes.to_vec();
        for _ in 0..=self.below(6) {
            let (place, any) = (self.below(bytes.len()), self.below(256) as u8);
            bytes[place] = self.pick(&[0, 1, 0x7f, 0xff, any, any]);
        }
        bytes
    }
}

/// Tries `input` with each of a fixed set of seeds, or with fresh ones for as long as was asked.
/// It returns the scenarios that were accepted, and those must run and give a link that opens.
fn search<Input: std::fmt::Debug + std::panic::RefUnwindSafe>(
    make: impl Fn(&mut Dice) -> Input,
    open: fn(&Input) -> Option<Scenario>,
) {
    let seconds = std::env::var("PACKSCOPE_FUZZ_SECONDS").map_or(0, |text| text.parse().unwrap());
    let end = Instant::now() + Duration::from_secs(seconds);
    let first = if seconds == 0 { 0 } else { UNIX_EPOCH.elapsed().unwrap().as_secs() << 32 };
    let (mut tried, mut accepted) = (0, 0);
    while tried < ROUNDS || Instant::now() < end {
        let input = make(&mut Dice::new(first + tried));
        let outcome = std::panic::catch_unwind(|| {
            let link = Run::new(&open(&input)?).ok()?.outcome().unwrap().link();
            Some(link.contains("&hash=") || Scenario::from_link(&link).is_ok())
        });
        assert!(matches!(outcome, Ok(None | Some(true))), "{input:?}");
        (tried, accepted) = (tried + 1, accepted + u64::from(matches!(outcome, Ok(Some(_)))));
    }
    println!(
        "{}: {tried} inputs, {accepted} accepted",
        std::thread::current().name().unwrap_or_default()
    );
    assert!(accepted * 100 > tried, "the inputs are too damaged to get far");
}

type File = (Vec<u8>, Vec<(&'static str, &'static str)>);

fn open_file((bytes, settings): &File) -> Option<Scenario> {
    let with =
        |solver| Scenario::from_file(bytes, &[&settings[..], &[("solver", solver)]].concat());
    with("ff")
        .or_else(|error| if error.key() == Some("solver") { with("g-plus") } else { Err(error) })
        .ok()?
        .pop()
}

/// Damages one of `files` with `damage`, and reads it with a few settings.
fn search_files(files: &[Vec<u8>], damage: impl Fn(&mut Dice, &[u8]) -> Vec<u8>) {
    let make = |dice: &mut Dice| {
        let mut settings = vec![("capacity", "3000"); dice.below(2)];
        settings.extend((0..dice.below(5) / 2).filter_map(|_| dice.word(SETTINGS).split_once('=')));
        let file = &files[dice.below(files.len())];
        (damage(dice, file), settings)
    };
    search(make, open_file);
}

fn search_fixtures(names: &str) {
    search_files(&names.split(' ').map(fixture).collect::<Vec<_>>(), Dice::damage);
}

/// A part is damaged before it is zipped, so as to pass the checksums.
fn search_parts(parts: &Parts) {
    search_files(&[Vec::new()], |dice, _| {
        let (mut parts, index) =
            (parts.clone(), dice.below(2 * parts.len()).saturating_sub(parts.len()));
        parts[index].1 = dice.damage(&parts[index].1);
        zip(&parts, false)
    });
}

#[test]
fn no_cut_list_makes_a_reader_panic() {
    search_fixtures("cut-list.csv workshop.csv");
}

#[test]
fn no_trace_makes_a_reader_panic() {
    search_fixtures("trace.csv event-log.csv inventory.csv");
}

#[test]
fn no_list_makes_a_reader_panic() {
    search_fixtures("list.txt inches.txt exercises.txt");
}

#[test]
fn no_data_makes_a_reader_panic() {
    search_fixtures("data.json data.dzn data.py.txt");
}

#[test]
fn no_benchmark_makes_a_reader_panic() {
    search_fixtures(
        "bpplib.txt bpplib-csp.txt or-library.txt named.txt dresden.txt gga-cgt.txt vbp.txt p2.txt",
    );
}

#[test]
fn no_archive_makes_a_reader_panic() {
    let parts = vec![("long/".repeat(30) + "a.txt", fixture("bpplib.txt"))];
    let stored = ["collection.tar.gz", "collection.zip", "workbook.xlsx"].map(fixture);
    search_files(&[&stored[..], &[tar(&parts), zip(&parts, true)]].concat(), Dice::overwrite);
}

#[test]
fn no_xlsx_makes_a_reader_panic() {
    let rows = [
        "t=\"s\"><v>0</v>\tt=\"s\"><v>1</v>\tMaterial",
        "r=\"A2\"><v>4.5</v>\ts=\"1\"><v>45321.5</v>\toak",
        "><f>A2</f><v>3</v>\ts=\"2\"><v>0.25</v>",
        "!s=\"3\"><v>7</v>",
    ];
    search_parts(&xlsx(&[("A", sheet(&rows, &["C2:C4"])), ("B", sheet(&["Kerf\t1"], &[]))]));
}

#[test]
fn no_ods_makes_a_reader_panic() {
    search_parts(&ods(fixture("ods-content.xml")));
}

#[test]
fn no_xls_makes_a_reader_panic() {
    search_files(&[fixture("workbook.xls")], Dice::overwrite);
}

#[test]
fn no_link_makes_the_parser_panic() {
    let make = |dice: &mut Dice| {
        let link = LINKS[dice.below(LINKS.len())];
        String::from_utf8_lossy(&dice.damage(link.as_bytes())).into_owned()
    };
    LINKS.iter().for_each(|link| assert_eq!(Scenario::from_link(link).err(), None, "{link}"));
    search(make, |link| Scenario::from_link(link).ok());
}
