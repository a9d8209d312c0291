//! Values as JSON, MiniZinc and programming languages write them. Nothing is computed.

use std::borrow::Cow;

use super::{number::is_numeric, words::among};
use crate::base::{Error, Result, quoted};

const DEEPEST: usize = 16;
const MOST_VALUES: usize = 6_000_000;
/// The functions that only make a list of their arguments.
const LIST_MAKERS: &str = "array asarray array1d list of aslist vec c tuple tensor series listof \
    arrayof intarrayof doublearrayof mutablelistof int double float long float64";
/// What stands beside the name in a declaration.
const KEYWORDS: &str = "let var val const static final auto mut int long double float unsigned \
    array of list vector std param new par";

pub struct Node<'a> {
    pub line: u32,
    pub value: Value<'a>,
}

pub enum Value<'a> {
    /// A number, a word, or a text with its quotes.
    Atom(&'a str),
    List(Box<[Node<'a>]>),
    Map(Box<[Field<'a>]>),
}

/// The name is empty for a value that has none.
pub type Field<'a> = (&'a str, Node<'a>);

/// An atom as a cell.
pub fn text(atom: &str) -> Cow<'_, str> {
    match atom {
        "null" | "None" | "nil" => "".into(),
        _ if atom.starts_with('"') && atom.contains('\\') => {
            serde_json::from_str::<String>(atom).map_or(atom.into(), Cow::Owned)
        }
        _ if atom.starts_with(['"', '\'']) => atom[1..atom.len() - 1].into(),
        _ if atom.contains('_') && is_numeric(&atom.replace('_', "")) => {
            atom.replace('_', "").into()
        }
        _ => atom.into(),
    }
}

/// Every value at the top of the text, with the name that it is given.
pub fn parse(text: &str) -> Result<Vec<Field<'_>>> {
    let mut parser = Parser { rest: text, line: 1, values: 0 };
    let mut fields = Vec::new();
    loop {
        parser.skip(&[';', ',']);
        let line = parser.rest[..parser.rest.floor_char_boundary(200)]
            .split('\n')
            .next()
            .unwrap_or_default();
        if parser.rest.is_empty() {
            return Ok(fields);
        } else if is_import(line) {
            parser.take(line.len());
            continue;
        }
        let (name, length) = declared(line).unwrap_or(("", 0));
        parser.take(length);
        fields.push((name, parser.top_value()?));
    }
}

pub fn is_import(line: &str) -> bool {
    let first = line.split_once(char::is_whitespace);
    first.is_some_and(|(word, _)| among("import from use using include", word))
}

/// The name that a statement such as `int sizes[] =` declares, and the length of that part.
pub fn declared(line: &str) -> Option<(&str, usize)> {
    let start = &line[..line.floor_char_boundary(200)];
    let start = start.split(['{', '(', ';']).next().filter(|start| !start.starts_with('['))?;
    let sign = |sign: &str| start.find(sign).map(|at| (at, at + sign.len()));
    // C++ may leave out the equals sign: `std::vector<int> sizes{5, 4}`.
    let is_braced = start.contains('>') && line[start.len()..].starts_with('{');
    let brace = is_braced.then_some((start.len(), start.len()));
    let (end, length) = sign("=").or(sign("<-")).or(brace).or(sign(":"))?;
    let head = start[..end].trim_end_matches(':').trim();
    if let Some(key) = head.split(['"', '\'']).nth(1) {
        return Some((key, length));
    }
    let mut depth = 0;
    let words = head.split_inclusive(['[', ']', '<', '>']).flat_map(|part| {
        let outside = if depth == 0 { part } else { "" };
        depth += i32::from(part.ends_with(['[', '<'])) - i32::from(part.ends_with([']', '>']));
        outside.split(|c: char| !c.is_alphanumeric() && c != '_')
    });
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let own: Vec<&str> =
        words.iter().copied().filter(|word| !among(KEYWORDS, &word.to_lowercase())).collect();
    let is_prose = own.len() == words.len() && !head.contains(':');
    let name = if is_prose { head } else { own.first().or(words.last())? };
    name.starts_with(|c: char| c.is_alphabetic() || c == '_').then_some((name, length))
}

struct Parser<'a> {
    rest: &'a str,
    line: u32,
    values: usize,
}

impl<'a> Parser<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count() as u32;
        taken
    }

    /// Passes white space, comments and `signs`.
    fn skip(&mut self, signs: &[char]) {
        loop {
            let rest =
                self.rest.trim_start_matches(|c: char| c.is_whitespace() || signs.contains(&c));
            self.take(self.rest.len() - rest.len());
            let end = match rest.as_bytes() {
                [b'#' | b'%', ..] | [b'/', b'/', ..] => rest.find('\n'),
                [b'/', b'*', ..] => rest.find("*/").map(|at| at + 2),
                _ => return,
            };
            self.take(end.unwrap_or(rest.len()));
        }
    }

    fn refuse<T>(&self, why: &str) -> Result<T> {
        let here = self.rest.split('\n').next().unwrap_or_default();
        let message = match here {
            "" => "the data ends too soon; it may be cut short".to_owned(),
            _ => format!(
                "{} {why}; Packscope reads plain lists of values, and computes nothing",
                quoted(here)
            ),
        };
        Err(Error::new(message).on_line(self.line.into()))
    }

    /// At the top, numbers on one line make a list without brackets.
    fn top_value(&mut self) -> Result<Node<'a>> {
        let mut all = vec![self.value(0)?];
        loop {
            let rest = self.rest.trim_start_matches([' ', '\t', ',']);
            let is_of_atoms = matches!(all[0].value, Value::Atom(_));
            if !is_of_atoms || !rest.starts_with(|c: char| c.is_ascii_digit()) {
                let goes_on = !rest.is_empty()
                    && !rest.starts_with(['\n', ';', '#', '%', '{'])
                    && !rest.starts_with("//")
                    && !rest.starts_with("/*");
                if goes_on && !self.rest.starts_with(',') {
                    self.take(self.rest.len() - rest.len());
                    return self.refuse("follows a value");
                }
                let line = all[0].line;
                return Ok(if all.len() == 1 {
                    all.remove(0)
                } else {
                    Node { line, value: Value::List(all.into()) }
                });
            }
            self.take(self.rest.len() - rest.len());
            all.push(self.value(0)?);
        }
    }

    fn value(&mut self, depth: usize) -> Result<Node<'a>> {
        self.skip(&['&']);
        self.values += 1;
        if depth > DEEPEST || self.values > MOST_VALUES {
            return Err(Error::new("the data is past the limit of 6,000,000 values or 16 levels"));
        }
        let line = self.line;
        let value = match self.rest.chars().next() {
            Some('[' | '(' | '{') => self.group(depth)?,
            Some(quote @ ('"' | '\'')) => {
                let mut is_escaped = false;
                let ends = |c| {
                    let ends = c == quote && !is_escaped;
                    is_escaped = c == '\\' && !is_escaped;
                    ends
                };
                let Some(end) = self.rest[1..].find(ends) else {
                    return self.refuse("is never closed");
                };
                Value::Atom(self.take(end + 2))
            }
            _ => self.word(depth)?,
        };
        Ok(Node { line, value })
    }

    /// A number, a word, or a call such as `np.array([5, 4])`.
    fn word(&mut self, depth: usize) -> Result<Value<'a>> {
        self.rest = self.rest.strip_prefix("new ").unwrap_or(self.rest);
        let length = self
            .rest
            .find(|c: char| !c.is_alphanumeric() && !"._+-!/".contains(c))
            .unwrap_or(self.rest.len());
        let length = self.rest[..length].find("//").unwrap_or(length);
        let (word, rest) = self.rest.split_at(length);
        let arguments = rest.strip_prefix("[]").map_or(rest, str::trim_start);
        if word.is_empty() {
            return self.refuse("is not a value");
        } else if !arguments.starts_with(['(', '[', '{']) {
            return Ok(Value::Atom(self.take(length)));
        }
        let function = word.trim_end_matches('!').rsplit('.').next().unwrap_or(word).to_lowercase();
        if !among(LIST_MAKERS, &function) {
            return self.refuse("is a call");
        }
        self.take(self.rest.len() - arguments.len());
        let Value::List(arguments) = self.group(depth)? else {
            return self.refuse("follows named arguments");
        };
        let is_list = |node: &Node| matches!(node.value, Value::List(_));
        let wraps = arguments.last().is_some_and(is_list)
            && (arguments.len() == 1 || function == "array1d");
        Ok(if wraps {
            arguments.into_vec().pop().map_or(Value::Atom(""), |list| list.value)
        } else {
            Value::List(arguments)
        })
    }

    fn group(&mut self, depth: usize) -> Result<Value<'a>> {
        let close = match self.take(1) {
            "[" => ']',
            "(" => ')',
            _ => '}',
        };
        let (mut items, mut fields) = (Vec::new(), Vec::new());
        loop {
            self.skip(&[',']);
            if self.rest.starts_with(close) {
                self.take(1);
                return match (items.is_empty(), fields.is_empty()) {
                    (_, true) => Ok(Value::List(items.into())),
                    (true, false) => Ok(Value::Map(fields.into())),
                    _ => self.refuse("follows values of which only some have names"),
                };
            }
            let node = self.value(depth + 1)?;
            self.skip(&[]);
            match node.value {
                Value::Atom(key) if close == '}' && self.rest.starts_with(':') => {
                    self.take(1);
                    fields.push((key.trim_matches(['"', '\'']), self.value(depth + 1)?));
                }
                _ => items.push(node),
            }
            self.skip(&[]);
            // numpy prints its lists without commas.
            if !self.rest.starts_with([',', close, '[', '.'])
                && !self.rest.starts_with(char::is_numeric)
            {
                return self.refuse("follows a value");
            }
        }
    }
}
