use super::Table;
use crate::base::Pairs;
use crate::course::exercise::{self, similar};
use crate::run::{Run, Scenario, link};

const SIX: &str = "#exercise=trace&solver=ffd&capacity=10&items=5,4,4,3,2,2";

fn right() -> String {
    format!("https://example.test/{SIX}&hand=1,1,2,2,2,3")
}

/// `@` in the text stands for a right answer.
fn table(text: &str) -> Table {
    Table::mark(text.replace('@', &right()).as_bytes(), Some(&link::parse(SIX).unwrap())).unwrap()
}

fn marks(table: &Table) -> Vec<Option<f64>> {
    table.rows.iter().map(|row| row.mark).collect()
}

/// The link as the page writes it, with the instance last.
fn as_on_the_page(pairs: &Pairs) -> String {
    let run = Run::new(&Scenario::new(pairs).unwrap()).unwrap();
    let mut written = link::parse(&run.outcome().unwrap().link()).unwrap();
    written.overlay(&pairs.only(link::is_page_key));
    link::write(&written)
}

fn answered(pairs: &Pairs) -> Pairs {
    let mut answered = pairs.clone();
    answered.overlay(&exercise::model(pairs).unwrap().answer);
    answered
}

#[test]
fn a_table_is_marked_in_order_and_its_names_stay_text() {
    let unknown_key = right() + "&mark=0";
    let easier = "#exercise=trace&solver=ffd&capacity=10&items=5&hand=1";
    let links = [&right(), "", &unknown_key[..40], easier, &unknown_key];
    let csv = |text: String| {
        let table = table(&text);
        assert_eq!(marks(&table), [Some(1.0), None, None, Some(0.0), None], "{text}");
        assert!(table.rows.iter().all(|row| !row.reason.is_empty()));
        assert!(table.rows[3].task.ends_with("Items: 5."));
        table.csv()
    };
    csv(links.join("\r\n"));
    csv(format!("Link\n{}\n", links.join("\n")));
    for [header, before, after] in [
        ["name,link\n", "=1+1,\"", "\"\n"],
        ["", "=1+1,", "\n"],
        ["Name;URL;Group\n", "=1+1;", ";2\n"],
        ["link,name\n", "", ",=1+1\n"],
        ["", "", "\t=1+1\n"],
    ] {
        let rows = String::from_iter(links.map(|link| format!("{before}{link}{after}")));
        let csv = csv(header.to_owned() + &rows);
        assert_eq!(csv.matches("\n'=1+1,").count(), 5, "{csv}");
    }
}

#[test]
fn a_title_or_a_stray_tab_costs_no_cell_and_no_mark() {
    let rows = Vec::from_iter(table("Week 3\nA\tda,\"@\",late\nBo,\"@\",early\n").cells());
    assert_eq!(rows[1][..3], ["A\tda", "late", "1"]);
    assert_eq!(rows[2][..3], ["Bo", "early", "1"]);
}

#[test]
fn no_comma_or_quote_costs_a_row_or_a_mark() {
    for (text, wanted) in [
        ("Week 3, group A\n@\n@\n", "-11"),
        ("Week 3; group A\nname,link\nA,@\n", "1"),
        ("name,link\nA,@\n\"B, b\",@\nC,@\n", "111"),
        ("name\tlink\nA\t@\n\"B\t@\nC\t@\nD\t@\n", "1111"),
        ("\"A,@\nB,@\nC\",@\n", "111"),
        ("A,\"@\nB,@\nC,\"@\"\n", "111"),
        ("A \"Ace\" O'Neil,@,2,7\nB,@,1,3\n", "11"),
        ("King, Ada;@;1\nTuring, Alan;@;2\n", "11"),
        ("A\tdid not finish\nB\t@\n", "-1"),
        ("A,no link\nB,\nC,@", "--1"),
        ("Name,Online text\nA,\"Dear all,\n@\nYours, A\"\nB,\"Here:\n@\nB\"\n", "11"),
    ] {
        let wanted = Vec::from_iter(wanted.chars().map(|one| (one == '1').then_some(1.0)));
        assert_eq!(marks(&table(text)), wanted, "{text}");
    }
    assert_eq!(table("\"B, b\",@,2,7\n").rows[0].cells, ["B, b", "2", "7"]);
}

#[test]
fn a_link_is_found_among_words_and_html() {
    let escaped = right().replace('&', "&amp;");
    let wrapped = String::from_iter(form_urlencoded::byte_serialize(right().as_bytes()));
    for cell in [
        "My answer: @   Thanks, A".to_owned(),
        "@.".to_owned(),
        "(see @), or [this](@)!".to_owned(),
        "@, I hope".to_owned(),
        "<@>".to_owned(),
        format!("The task was {SIX} and my answer is @"),
        format!("<p>{escaped}&nbsp;</p>"),
        format!("<p><a href=\"\"{escaped}\"\">{}...</a><br></p>", &escaped[..100]),
        format!("https://filter.test/?url={wrapped}&data=1"),
        right()[22..].to_owned(),
    ] {
        assert_eq!(marks(&table(&format!("name,text\nA,\"{cell}\"\n"))), [Some(1.0)], "{cell}");
    }
    assert_eq!(table("Ada: @").rows[0].cells, ["Ada:"]);
    assert_eq!(marks(&table(&format!("A\t@ or {SIX}&hand=1,2,3,4,5,6"))), [None]);
}

#[test]
fn a_link_that_is_cut_anywhere_gets_full_marks_or_none() {
    let tasks = [
        SIX,
        "#exercise=optimal&capacity=100&items=60x11,25,35",
        "#exercise=bound&capacity=100&items=70x11,35x3",
        "#exercise=trace&solver=bf&capacity=100&items=50x9&set=4",
        "#exercise=fool&solver=ffd&capacity=100",
    ];
    for text in tasks {
        let task = link::parse(text).unwrap();
        let own = if task.has("set") {
            similar::for_student(&task, "Ada").unwrap()
        } else {
            task.clone()
        };
        let typed =
            Vec::from_iter(answered(&own).iter().map(|(key, value)| format!("{key}={value}")));
        let mut links = vec![as_on_the_page(&answered(&own))];
        // Nothing shows that a typed list of one's own items is whole.
        links.extend(own.has("items").then(|| format!("#{}", typed.join("&"))));
        for (link, set) in links.iter().flat_map(|link| [(link, Some(&task)), (link, None)]) {
            let mark = |end: usize| Table::mark(&link.as_bytes()[..end], set).unwrap().rows[0].mark;
            assert_eq!(mark(link.len()), Some(1.0), "{link}");
            for end in 1..link.len() {
                assert!(mark(end).is_none_or(|mark| mark == 1.0), "{}", &link[..end]);
            }
        }
    }
}

#[test]
fn a_whole_link_with_a_poor_answer_gets_its_mark() {
    let begun = link::parse(&format!("{SIX}&hand=1,1,2,0,0,0")).unwrap();
    let blank = as_on_the_page(&link::parse(SIX).unwrap());
    let text = format!("{SIX}&hand=1,1,2,3,2,2\n{}\n{blank}", as_on_the_page(&begun));
    assert_eq!(marks(&table(&text)), [Some(0.5), Some(0.5), Some(0.0)]);
}

#[test]
fn a_classmates_link_shows_its_name_and_is_flagged() {
    let set = link::parse(&format!("{SIX}&set=7")).unwrap();
    let [ada, alan] = ["Ada King", "Alan"]
        .map(|name| as_on_the_page(&answered(&similar::for_student(&set, name).unwrap())));
    let text = format!(
        "Ada,{ada}\nAlan,{alan}\nEve,https://other.test/{}\n",
        ada.replace("#", "#embed=1&")
    );
    let rows = Table::mark(text.as_bytes(), Some(&set)).unwrap().rows;
    let told = Vec::from_iter(rows.iter().map(|row| (row.student.as_str(), row.remark.as_str())));
    let remarks = ["The same link is repeated in row 3.", "The same link is repeated in row 1."];
    assert_eq!(told, [("Ada King", remarks[0]), ("Alan", ""), ("Ada King", remarks[1])]);
}

#[test]
fn no_text_makes_the_reader_panic_or_lose_a_link() {
    let pieces = [
        "@", "\"", ",", ";", "\t", "\n", " ", "é", "&", "#", "a=", "=", "<", "=http%3A", "items=",
        "…",
    ];
    let mut random = crate::base::Random::new(1);
    for _ in 0..2000 {
        let text = String::from_iter((0..12).map(|_| pieces[random.below(pieces.len())]));
        assert!(marks(&table(&format!("@\n{text}"))).contains(&Some(1.0)), "{text:?}");
    }
}
