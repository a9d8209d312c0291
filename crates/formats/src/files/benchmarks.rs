//! The formats of the field's benchmark collections.

use std::iter::Peekable;

use super::document::{Document, check_instances};
use super::{number::Mark, options, order::Order, text};
use crate::ProblemFormat;
use crate::base::{Decimal, Error, Pairs, Result, limits, quoted};
use crate::items::Entry;
use crate::problem::Problem;
use crate::stock::list::{self, Listed};

pub fn read(format: &str, text: &str, given: &Pairs) -> Result<Vec<Document>> {
    let is_data = |(_, line): &(u64, &str)| !line.starts_with("//") && !line.starts_with('#');
    let lines: Box<dyn Iterator<Item = _>> = Box::new(text::lines(text).filter(is_data));
    let mut words = Words { lines: lines.peekable(), rest: "", line: 1, given };
    let documents = match format {
        "bpplib" => vec![bpplib(&mut words, Rows::Sizes)?],
        "bpplib-csp" => vec![bpplib(&mut words, Rows::Demands)?],
        "or-library" => or_library(&mut words)?,
        "named" => words.until_end(named)?,
        "dresden" => vec![capacity_first(&mut words)?],
        "gga-cgt" => vec![gga_cgt(&mut words)?],
        "vbp" => vec![vbp(&mut words)?],
        "stock" => vec![with_stock(&mut words)?],
        _ => {
            let keys = [("c", "capacity"), ("bins", "bins"), ("n", "n")].into_iter();
            let head: Pairs =
                keys.filter_map(|(name, key)| Some((key, p2_setting(text, name)?))).collect();
            words.until_end(|words| p2(words, &head))?
        }
    };
    match words.next() {
        None => Ok(documents),
        Some(word) => {
            Err(words.refuse(format!("{} follows all that the file announced", quoted(word))))
        }
    }
}

/// Also Scholl's format.
fn bpplib(words: &mut Words, rows: Rows) -> Result<Document> {
    let count = words.whole("count")?;
    let capacity = words.number("capacity")?;
    words.items(count, capacity, rows)
}

fn or_library(words: &mut Words) -> Result<Vec<Document>> {
    let instance = |words: &mut Words| {
        let name = words.name()?;
        let (capacity, count) = (words.number("capacity")?, words.whole("count")?);
        let best = words.word("best known value")?;
        Ok(Document { name, ..claiming(best, words.items(count, capacity, Rows::Sizes)?) })
    };
    let count = words.whole("number of instances")?;
    check_instances(count.try_into().unwrap_or(usize::MAX))?;
    (0..count.max(1)).map(|_| instance(words)).collect()
}

/// The collections of Schoenfield, of Wäscher and Gau, and of Schwerin and Wäscher.
fn named(words: &mut Words) -> Result<Document> {
    let name = words.name()?;
    Ok(Document { name, ..bpplib(words, Rows::Demands)? })
}

/// Dresden's format, and the body of a `.vbp` file.
fn capacity_first(words: &mut Words) -> Result<Document> {
    let (capacity, count) = (words.number("capacity")?, words.whole("count")?);
    words.items(count, capacity, Rows::Demands)
}

fn gga_cgt(words: &mut Words) -> Result<Document> {
    let (count, capacity) = (words.whole("count")?, words.number("capacity")?);
    let best = words.word("best known value")?;
    Ok(claiming(best, words.items(count, capacity, Rows::Sizes)?))
}

fn vbp(words: &mut Words) -> Result<Document> {
    match words.whole("number of dimensions")? {
        1 => capacity_first(words),
        many => {
            Err(words.refuse(format!("the items have {many} dimensions; Packscope packs in one")))
        }
    }
}

/// Delorme's collection: the kinds of stock, each with its length, count and cost, and then the sizes.
fn with_stock(words: &mut Words) -> Result<Document> {
    if words.given.has("capacity")
        || words.given.has("problem") && !options::wants_stock(words.given)
    {
        let message =
            "this benchmark lists several stock lengths; give it no capacity and no other problem";
        return Err(Error::about("problem", message));
    }
    let kinds = words.whole("number of kinds of stock")?;
    list::check_count(kinds.try_into().unwrap_or(usize::MAX))?;
    let mut kind = |_| {
        let (length, count) = (words.number("length")?.to_string(), Some(words.whole("count")?));
        Ok(Listed { length, count, cost: Some(words.number("cost")?), ..Listed::default() })
    };
    let stock = list::write(&(0..kinds).map(&mut kind).collect::<Result<Vec<_>>>()?);
    let (count, order) =
        (words.whole("number of sizes")?, Order::new(Problem::Stock, None, words.given)?);
    let mut document = words.fill(order, count, Rows::Demands)?;
    document.pairs.set(list::KEY, options::text(words.given, list::KEY).unwrap_or(&stock));
    Ok(document)
}

/// Byholm and Porres: settings in comments, and then one instance a line.
fn p2(words: &mut Words, head: &Pairs) -> Result<Document> {
    let mut order = Order::new(Problem::Fragment, None, words.given)?;
    loop {
        let size = words.number("size")?;
        order.add(Entry { size, quantity: 1 }, "", words.line)?;
        if words.rest.is_empty() {
            break;
        }
    }
    let mut document = order.finish()?;
    if let Some(count) = head.get("n").filter(|n| n.parse() != Ok(document.count)) {
        let notice = format!(
            "Line {} has {} sizes, but n is {}.",
            words.line,
            document.count,
            quoted(count)
        );
        document.notices.push(notice);
    }
    let problem = Problem::of(&document.pairs)?;
    // The file's number of bins is for the file's capacity.
    if !words.given.has("capacity") {
        document.pairs.overlay(&head.only(|key| problem.has_option(key) && !words.given.has(key)));
    }
    Ok(document)
}

/// The value of `# key: value` among the comments that a file starts with.
pub fn p2_setting<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let comments = text::lines(text).map_while(|(_, text)| text.strip_prefix('#'));
    let mut settings = comments.filter_map(|text| text.split_once(':'));
    settings.find(|(name, _)| name.trim() == key).map(|(_, value)| value.trim())
}

/// Published values are sometimes wrong, so this one is only ever shown. `-1` stands for none.
fn claiming(best: &str, mut document: Document) -> Document {
    if let Some(best) = Decimal::parse(best).ok().filter(|best| !best.is_zero()) {
        document
            .notices
            .push(format!("The file claims a best known value of {best}; it is not used."));
    }
    document
}

#[derive(Clone, Copy, PartialEq)]
enum Rows {
    Sizes,
    /// A size and how many there are of it.
    Demands,
}

/// A file's words, and the line that the latest came from.
struct Words<'a> {
    lines: Peekable<Box<dyn Iterator<Item = (u64, &'a str)> + 'a>>,
    /// What is left of the current line.
    rest: &'a str,
    line: u64,
    given: &'a Pairs,
}

impl<'a> Words<'a> {
    fn next(&mut self) -> Option<&'a str> {
        if self.rest.is_empty() {
            (self.line, self.rest) = self.lines.next()?;
        }
        let (word, rest) = self.rest.split_once(char::is_whitespace).unwrap_or((self.rest, ""));
        self.rest = rest.trim_start();
        Some(word)
    }

    fn is_at_end(&mut self) -> bool {
        self.rest.is_empty() && self.lines.peek().is_none()
    }

    fn refuse(&self, message: String) -> Error {
        Error::new(message).on_line(self.line)
    }

    fn word(&mut self, what: &str) -> Result<&'a str> {
        self.next()
            .ok_or_else(|| self.refuse(format!("the file ends where a {what} should follow")))
    }

    fn number(&mut self, what: &str) -> Result<Decimal> {
        Mark::Point.read(self.word(what)?, what, self.line)
    }

    fn whole(&mut self, what: &str) -> Result<u64> {
        Mark::Point.read_whole(self.word(what)?, what, self.line)
    }

    /// The rest of a line, without its quotes and padding.
    fn name(&mut self) -> Result<Option<String>> {
        let first = self.word("name")?;
        let words = std::iter::once(first).chain(std::mem::take(&mut self.rest).split_whitespace());
        let name = words.collect::<Vec<_>>().join(" ").replace(char::is_control, "");
        Ok(Some(name.trim_matches(['\'', ' ']).to_owned()).filter(|name| !name.is_empty()))
    }

    fn items(&mut self, count: u64, capacity: Decimal, rows: Rows) -> Result<Document> {
        self.fill(Order::new(Problem::Classic, Some(capacity), self.given)?, count, rows)
    }

    fn fill(&mut self, mut order: Order, count: u64, rows: Rows) -> Result<Document> {
        limits::check_items("items", count).map_err(|error| error.on_line(self.line))?;
        for found in 0..count {
            if self.is_at_end() {
                return Err(self.refuse(format!("the file ends after {found} of {count} sizes")));
            }
            let size = self.number("size")?;
            if rows == Rows::Demands && self.rest.is_empty() {
                return Err(self.refuse(format!("the size {size} has no demand")));
            }
            let quantity = if rows == Rows::Demands { self.whole("demand")? } else { 1 };
            order.add(Entry { size, quantity }, "", self.line)?;
        }
        order.finish()
    }

    fn until_end(&mut self, one: impl Fn(&mut Self) -> Result<Document>) -> Result<Vec<Document>> {
        let mut documents = vec![one(self)?];
        while !self.is_at_end() {
            documents.push(one(self)?);
            check_instances(documents.len())?;
        }
        Ok(documents)
    }
}
