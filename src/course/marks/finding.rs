//! Finding links in any text. A link holds commas, so this comes before a table is cut into cells.

use serde::{Deserialize, Serialize};

/// Stands in the text for each link that was taken out. It is a code point that no text may hold.
pub const PLACEHOLDER: char = '\u{fdd0}';

/// What editors and course platforms do to a link, and how to undo it.
const DISGUISES: [(&str, &str); 11] = [
    ("&amp;amp;", "&"),
    ("&amp;", "&"),
    ("&#38;", "&"),
    ("&#038;", "&"),
    ("&#x26;", "&"),
    ("&#61;", "="),
    ("\\u0026", "&"),
    ("<wbr>", ""),
    ("\u{200b}", ""),
    ("\u{ad}", ""),
    ("\u{fdd0}", ""),
];
/// Keys whose value is a list of numbers.
const LISTS: [&str; 4] = ["items", "vms", "hand", "weights"];
/// Keys whose value is a user's own text.
const TEXTS: [&str; 7] = ["student", "code", "name", "labels", "lane2", "lane3", "lane4"];
/// So many cells of numbers after a link can be told from the link's own list.
const MOST_SPILT: usize = 12;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Found {
    pub link: String,
    /// Whether it breaks off visibly: in dots, or in the middle of a key.
    pub breaks_off: bool,
}

/// The text with a placeholder for each link, and the links in order. `is_whole` says whether a link
/// makes sense, which tells its last list from the cells of numbers that may follow it.
pub fn take_links(text: &str, is_whole: impl Fn(&str) -> bool) -> (String, Vec<Found>) {
    let text = DISGUISES.iter().fold(unwrapped(text), |text, (from, to)| text.replace(from, to));
    let (mut left, mut links, mut rest) = (String::new(), Vec::new(), text.as_str());
    while let Some((start, keys)) = next_start(rest) {
        let mut end = keys + length(&rest[keys..]);
        if !rest[end..].starts_with(['"', '<', '\t']) {
            let last_value = rest[..end].rfind('=').unwrap_or(end);
            let commas = rest[last_value..end].rmatch_indices(',').map(|(at, _)| last_value + at);
            let mut ends = [end].into_iter().chain(commas.take(MOST_SPILT));
            end = ends.find(|&end| is_whole(&rest[start..end])).unwrap_or(end);
        }
        let (link, after) = (rest[start..end].to_owned(), &rest[end..]);
        let stump = after.strip_prefix('&').map(|key| key.trim_start_matches(is_in_key));
        let is_in_a_key = stump.is_some_and(|stump| !stump.starts_with([';', '#']));
        let has_dots =
            ["...", "…"].iter().any(|dots| after.trim_start_matches(',').starts_with(dots));
        links.push(Found { link, breaks_off: is_in_a_key || has_dots });
        left += &rest[..start];
        left.push(PLACEHOLDER);
        rest = after;
    }
    (left + rest, links)
}

/// A mail filter or a redirection wraps a link in one of its own, as a parameter.
fn unwrapped(text: &str) -> String {
    let (mut plain, mut rest) = (String::new(), text);
    while let Some(at) = ["=https%3A", "=http%3A"].iter().filter_map(|start| rest.find(start)).min()
    {
        let (before, inner) = rest.split_at(at + 1);
        let length =
            inner.find(|c: char| ends_a_link(c) || " &,".contains(c)).unwrap_or(inner.len());
        let link = String::from_iter(
            form_urlencoded::parse(&inner.as_bytes()[..length]).map(|(link, _)| link),
        );
        plain += before;
        match link.contains('#') {
            true => plain += &format!("<{link}>"),
            false => plain += &inner[..length],
        }
        rest = &inner[length..];
    }
    plain + rest
}

fn is_in_key(c: char) -> bool {
    c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-'
}

fn ends_a_link(c: char) -> bool {
    c.is_whitespace() && c != ' ' || "\"<>#|\\“”„«»…".contains(c)
}

/// The key, if the text starts with one and its `=`.
fn key_at(text: &str) -> Option<&str> {
    let key = &text[..text.find(|c| !is_in_key(c))?];
    (key.starts_with(|c: char| c.is_ascii_lowercase()) && text[key.len()..].starts_with('='))
        .then_some(key)
}

/// Where the next link starts, and where its keys do.
fn next_start(text: &str) -> Option<(usize, usize)> {
    text.match_indices('=').find_map(|(equals, _)| {
        let before = text[..equals].trim_end_matches(is_in_key);
        let keys = before.len();
        key_at(&text[keys..])?;
        let Some(site) = before.strip_suffix('#') else {
            // Without its #, only its keys tell a link from other text.
            let word = text[keys..].split(|c: char| ends_a_link(c) || c == ' ').next()?;
            let is_ours = word.contains('&')
                && ["exercise=", "lesson=", "answers="].iter().any(|key| word.contains(key));
            return is_ours.then_some((keys, keys));
        };
        let word = site.trim_end_matches(|c: char| !ends_a_link(c) && !" ,;([".contains(c)).len();
        let scheme =
            ["https://", "http://"].iter().filter_map(|scheme| site[word..].rfind(scheme)).max();
        Some((scheme.map_or(site.len(), |at| word + at), keys))
    })
}

/// How far the link goes whose keys start the text.
fn length(text: &str) -> usize {
    let run = &text[..text.find(ends_a_link).unwrap_or(text.len())];
    let mut last = 0;
    while let Some(next) = run[last..].find('&').map(|at| last + at + 1) {
        if key_at(&run[next..]).is_none() {
            break;
        }
        last = next;
    }
    let key = key_at(&run[last..]).unwrap_or_default();
    let start = last + key.len() + 1;
    start + value_length(key, run[start..].split('&').next().unwrap_or_default())
}

/// How much of the text after a link's last `=` is the value of its last key.
fn value_length(key: &str, text: &str) -> usize {
    let without_stop =
        |text: &str| text.trim_end_matches(['.', ':', '!', '?', ')', ']', '\'', ' ']).len();
    if LISTS.contains(&key) {
        let mut length = 0;
        for (start, part) in text
            .split(',')
            .scan(0, |at, part| Some((std::mem::replace(at, *at + part.len() + 1), part)))
        {
            let word = part.split([' ', ';']).next().unwrap_or_default();
            // A VM that never ends is written with a colon or two dots at its end.
            let never_ends = key == "vms" && (word.ends_with(':') || word.ends_with(".."));
            let number = if never_ends { word } else { &word[..without_stop(word)] };
            let is_number = number.starts_with(|c: char| c.is_ascii_digit() || "+%.".contains(c))
                && number.chars().all(|c| c.is_ascii_hexdigit() || "+%.x×*/:".contains(c));
            if is_number {
                length = start + number.len();
            }
            if !is_number || number != part {
                break;
            }
        }
        length
    } else if TEXTS.contains(&key) {
        // Encoded text has no spaces, and its own commas come before its last encoded character.
        let word = text.split(' ').next().unwrap_or_default();
        let (text, own) = word.rfind(['%', '+']).map_or((text, 0), |at| (word, at));
        text[own..].find([',', ';']).map_or(text.trim_end_matches(['.', ' ']).len(), |at| own + at)
    } else {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_.:%+/".contains(c);
        without_stop(&text[..text.find(|c| !is_plain(c)).unwrap_or(text.len())])
    }
}
