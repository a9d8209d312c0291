//! Values as JSON, MiniZinc and programming languages write them. Nothing is computed.

use std::borrow::Cow;

use super::{number::is_numeric, words::among};
use crate::base::{Error, Result, quoted};

const DEEPEST: usize = 16;
const MOST_VALUES: usize = 6_000_000;
/// The functions that only make a list of their arguments.
const LIST_MAKERS: &str = "array asarray array1d list of aslist vec c tuple tensor series listof \
    arrayof intarrayof doublearrayof mutablelistof int double float long float64 seq arraylist from";
/// What stands beside the name in a declaration.
const KEYWORDS: &str = "let var val const static final auto mut int long double float unsigned \
    array of list vector std param new par private public protected readonly constexpr my";

const NUMBER_TYPES: &str = "f l u ul ll ull u8 u16 u32 u64 usize i8 i16 i32 i64 isize f32 f64";
/// What may follow a list, and leaves it as it is.
const IDLE_ENDINGS: [&str; 6] =
    ["as const", ".to_vec()", ".into()", ".tolist()", ".ToList()", ".ToArray()"];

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
        // Code may set digits apart, and end a number with its type: `1_200`, `7L`, `2.5f`, `7u32`.
        _ if atom.starts_with(|c: char| c.is_ascii_digit())
            && atom.contains(|c: char| c == '_' || c.is_ascii_alphabetic()) =>
        {
            let plain = atom.replace('_', "");
            let (number, suffix) = plain
                .split_at(plain.find(['u', 'U', 'i', 'f', 'F', 'l', 'L']).unwrap_or(plain.len()));
            let is_typed = suffix.is_empty() || among(NUMBER_TYPES, &suffix.to_lowercase());
            if is_typed && is_numeric(number) { number.to_owned().into() } else { atom.into() }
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
    first.is_some_and(|(word, _)| {
        among("import from use using include", word)
            || among("class def", word) && line.ends_with(':')
    })
}

/// The name that a statement such as `int sizes[] =` declares, and the length of that part.
pub fn declared(line: &str) -> Option<(&str, usize)> {
    let start = &line[..line.floor_char_boundary(200)];
    // The semicolon in Rust's `[u32; 5]` ends no statement.
    let mut is_inside = false;
    let ends = |c| {
        is_inside = c == '[' || is_inside && c != ']';
        c == '{' || c == '(' || c == ';' && !is_inside
    };
    let start = start.split(ends).next().filter(|start| !start.starts_with('['))?;
    let sign = |sign: &str| start.find(sign).map(|at| (at, at + sign.len()));
    // C++ may leave out the equals sign: `std::vector<int> sizes{5, 4}`.
    let is_braced = start.contains('>') && line[start.len()..].starts_with('{');
    let brace = is_braced.then_some((start.len(), start.len()));
    let (end, length) = sign("=").or(sign("<-")).or(brace).or(sign(":"))?;
    let head = start[..end].trim_end_matches(':').trim().trim_start_matches('$');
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
        let rest = self.rest.trim_start_matches(' ');
        self.rest =
            IDLE_ENDINGS.iter().find_map(|ending| rest.strip_prefix(ending)).unwrap_or(self.rest);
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
        self.take(go_type(self.rest));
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

    /// A number, a word, or what makes a list: `np.array([5, 4])`, `new List<int> { 5, 4 }`.
    fn word(&mut self, depth: usize) -> Result<Value<'a>> {
        let is_new = self.rest.starts_with("new ")
            || self.rest.starts_with("new[")
            || self.rest.starts_with("new(");
        let start = if is_new { self.rest[3..].trim_start() } else { self.rest };
        let mut length = 0;
        loop {
            let rest = &start[length..];
            length += rest
                .find(|c: char| !c.is_alphanumeric() && !"._+-!/".contains(c))
                .unwrap_or(rest.len());
            if !start[length..].starts_with("::") {
                break;
            }
            length += 2;
        }
        let length = start[..length].find("//").unwrap_or(length);
        let (word, rest) = start.split_at(length);
        let is_named = is_new || word.starts_with(char::is_alphabetic);
        let typed = if is_named { type_arguments(rest) } else { 0 };
        let arguments = rest[typed..].trim_start();
        let is_apart = typed == 0 && rest[..rest.len() - arguments.len()].contains('\n');
        if word.is_empty() && !is_new {
            return self.refuse("is not a value");
        } else if !arguments.starts_with(['(', '[', '{']) || is_apart && !is_new {
            self.take(self.rest.len() - start.len());
            return Ok(Value::Atom(self.take(length)));
        }
        let function =
            word.trim_end_matches('!').rsplit(['.', ':']).next().unwrap_or(word).to_lowercase();
        let makes_list = !is_new && among(LIST_MAKERS, &function) || is_new && word == "Array";
        // Braces after a type list its values, whatever the type. Brackets may hold a size instead.
        let is_type = is_new || typed > 0;
        if !makes_list && !is_type && function != "dict" {
            return self.refuse("is a call");
        }
        let before = (self.rest, self.line);
        self.take(self.rest.len() - arguments.len());
        let has_braces = arguments.starts_with('{');
        let arguments = match self.group(depth)? {
            map @ Value::Map(_) if function == "dict" || is_new => return Ok(map),
            Value::List(arguments) => arguments,
            _ => return self.refuse("follows named arguments"),
        };
        let is_list = |node: &Node| matches!(node.value, Value::List(_));
        let wraps = arguments.last().is_some_and(is_list)
            && (arguments.len() == 1 || function == "array1d");
        if wraps && !(is_type && has_braces && function != "array") {
            Ok(arguments.into_vec().pop().map_or(Value::Atom(""), |list| list.value))
        } else if makes_list || has_braces || arguments.is_empty() {
            Ok(Value::List(arguments))
        } else {
            (self.rest, self.line) = before;
            self.refuse("is a call")
        }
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
                Value::Atom(key) if close != ']' && self.rest.starts_with('=') => {
                    self.take(1);
                    let value = self.value(depth + 1)?;
                    fields.extend((key != "dtype").then_some((key, value)));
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

/// The length of what follows a type's name and comes before its values: `<int>`, `[]`, `[5]`, `()`.
fn type_arguments(text: &str) -> usize {
    let mut rest = text;
    if rest.starts_with('<') {
        let mut depth = 0;
        let closes = |c| {
            depth += i32::from(c == '<') - i32::from(c == '>');
            depth == 0
        };
        rest =
            rest[..rest.floor_char_boundary(200)].find(closes).map_or(rest, |at| &rest[at + 1..]);
    }
    let is_digit = |c: char| c.is_ascii_digit();
    let inside = rest.strip_prefix(['[', '(']).map(|inside| inside.trim_start_matches(is_digit));
    let after = inside.and_then(|inside| inside.strip_prefix([']', ')']));
    text.len() - after.filter(|after| after.trim_start().starts_with('{')).unwrap_or(rest).len()
}

/// The length of a type such as `[]int` or `[5]float64`, which Go writes before a list in braces.
fn go_type(text: &str) -> usize {
    let size = text
        .strip_prefix('[')
        .map(|rest| rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.'));
    let name = size
        .and_then(|rest| rest.strip_prefix(']'))
        .filter(|name| name.starts_with(char::is_alphabetic));
    let rest = name.map(|name| name.trim_start_matches(char::is_alphanumeric));
    rest.filter(|rest| rest.starts_with('{')).map_or(0, |rest| text.len() - rest.len())
}
