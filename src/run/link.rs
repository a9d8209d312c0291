//! Links: pairs as the text of a URL fragment, and back. `docs/links.md` is the format.

use crate::base::deflated::{CUT_SHORT, pack, unpack};
use crate::base::{Digest, Error, Pairs, Result, quoted, switch};
use crate::formats::{ProblemFormat, Remarks, files, vms};
use crate::problem::Problem;

/// Data up to this many bytes stays readable.
const LONGEST_PLAIN: usize = 1_500;
/// Compressed data up to this many characters travels in the link.
const LONGEST_COMPRESSED: usize = 30_000;
/// Data longer than this is not worth trying to compress.
const LONGEST_TRIED: usize = 400_000;
const MOST_KEYS: usize = 200;

/// Keys that say what the page shows, and have no effect on the run.
const PAGE_KEYS: &[&str] = &[
    "step",
    "check",
    "view",
    "pick",
    "move",
    "tab",
    "rival",
    "open",
    "zoom",
    "cursor",
    "axis",
    "study",
    "lesson",
    "page",
    "hand",
    "practice",
    "embed",
    "hide",
    "autoplay",
    "present",
    "workers",
    "lane2",
    "lane3",
    "lane4",
    "curve",
    "exercise",
    "set",
    "student",
    "excess",
    "bound",
    "reason",
    "weights",
    "moment",
    "beat",
    "part",
    "answers",
    "series",
    "even",
    "tall",
    "panel",
    "lane",
    "compare-by",
    "of-family",
    "exhibit",
    "show",
    "parent-a",
    "parent-b",
    "apply",
    "draw",
];

/// The keys that make up an instance come last, in this order. A link that loses its end then
/// loses something that cannot be defaulted, and is refused.
const LAST_KEYS: &[&str] = &["count", "labels", "items", "vms", "z", "hash", "generator"];

pub fn is_page_key(key: &str) -> bool {
    PAGE_KEYS.contains(&key)
}

/// Whether a page key such as `embed=1` is on. Unlike a parameter it is never refused, so any
/// value but a word for off counts.
pub fn is_on(pairs: &Pairs, key: &str) -> bool {
    pairs.get(key).is_some_and(|value| switch(value) != Some(false))
}

pub fn is_data_key(problem: Problem, key: &str) -> bool {
    key == problem.data_key() || key == "labels"
}

/// Whether `key` holds a listed instance, or says which file it comes from and how that is read.
pub fn is_source_key(problem: Problem, key: &str) -> bool {
    let others = ["count", "file", "src", "hash"];
    is_data_key(problem, key)
        || others.contains(&key)
        || files::READING_KEYS.contains(&key)
        || Remarks::KEYS.contains(&key)
}

/// Reads a whole address or just its fragment, and unpacks `z`. Of repeated keys the last counts.
pub fn parse(link: &str) -> Result<Pairs> {
    let fragment = link.split_once('#').map_or(link, |(_, fragment)| fragment);
    let mut pairs = decode(fragment.trim().as_bytes())?;
    if let Some(version) = pairs.get("v").filter(|&version| version != "1") {
        let message = format!("this release reads links of version 1, not {}", quoted(version));
        return Err(Error::about("v", message));
    }
    if let Some(packed) = pairs.get("z") {
        let problem = Problem::of(&pairs)?;
        let data = decode(&unpack("z", packed)?)?.only(|key| is_data_key(problem, key));
        pairs.remove("z");
        pairs.overlay(&data);
    }
    step(&pairs)?;
    check_digest(&pairs, "check")?;
    check_digest(&pairs, "hash")?;
    Ok(pairs)
}

/// The `step` key. A number too large to hold is past the end of any run.
pub fn step(pairs: &Pairs) -> Result<Option<u64>> {
    let Some(text) = pairs.get("step") else { return Ok(None) };
    if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_digit()) {
        let message = format!("must be a whole number from 0, not {}", quoted(text));
        return Err(Error::about("step", message));
    }
    Ok(Some(text.parse().unwrap_or(u64::MAX)))
}

/// The fragment, from `#`.
pub fn write(pairs: &Pairs) -> String {
    let first = pairs.iter().filter(|(key, _)| !LAST_KEYS.contains(key));
    let last = LAST_KEYS.iter().filter_map(|&key| Some((key, pairs.get(key)?)));
    format!("#{}", encode(first.chain(last)))
}

/// Makes listed data fit a link: as it is, compressed, or as the hash of a file to ask for.
pub fn shorten(problem: Problem, mut pairs: Pairs, count: usize) -> Pairs {
    if !pairs.has(problem.data_key()) {
        return pairs;
    }
    let data = pairs.only(|key| is_data_key(problem, key));
    let length: usize = data.iter().map(|(_, value)| value.len()).sum();
    // A trace's `unit` says how its file is read, and no longer holds for its numbers.
    let is_remark =
        |key: &str| Remarks::KEYS.contains(&key) && (key != "unit" || pairs.has("items"));
    let bare = pairs.only(|key| !is_source_key(problem, key) || is_remark(key));
    if !pairs.has("src") && length <= LONGEST_TRIED {
        let mut short = bare;
        if length <= LONGEST_PLAIN {
            short.overlay(&data);
            return short.with("count", count.to_string());
        }
        let packed = pack(encode(data.iter()).as_bytes());
        if packed.len() <= LONGEST_COMPRESSED {
            return short.with("z", packed);
        }
    }
    // A link that holds its VMs without their names is worth more than one that needs the file.
    let drops_labels = match problem {
        Problem::Temporal => true,
        Problem::Classic | Problem::Fragment | Problem::Stock => false,
    };
    if drops_labels && pairs.has("labels") {
        return shorten(problem, pairs.only(|key| key != "labels"), count);
    }
    let hash = hash(problem, &pairs);
    pairs = pairs.only(|key| !is_data_key(problem, key) && key != "count");
    pairs.with("hash", hash)
}

/// Refuses pairs that have no instance, or not the one that their `hash` names.
pub fn check_source(problem: Problem, pairs: &Pairs) -> Result<()> {
    let key = problem.data_key();
    if pairs.has(key) {
        check_hash(pairs, || hash(problem, pairs))?;
    } else if needs_file(problem, pairs) {
        let message = format!("the link needs the data of {}", file_named(pairs));
        return Err(Error::about("file", message));
    } else if !pairs.has("generator") {
        return Err(Error::about(key, format!("there is no {key} or generator key; {CUT_SHORT}")));
    }
    Ok(())
}

/// If the pairs have a `hash`, refuses data whose own is another.
pub fn check_hash(pairs: &Pairs, of_data: impl FnOnce() -> String) -> Result<()> {
    if pairs.get("hash").is_some_and(|expected| expected != of_data()) {
        let file = file_named(pairs);
        let message = format!("this is not the data of {file}, which the link was made from");
        return Err(Error::about("hash", message));
    }
    Ok(())
}

fn file_named(pairs: &Pairs) -> String {
    let file = ["src", "file", "name"].into_iter().find_map(|key| pairs.get(key));
    file.map_or_else(|| "a file".to_owned(), quoted)
}

/// Whether the pairs name a file whose data they lack.
pub fn needs_file(problem: Problem, pairs: &Pairs) -> bool {
    !pairs.has(problem.data_key()) && (pairs.has("hash") || pairs.has("src"))
}

/// Whether whoever opens the link must have its file.
pub fn asks_for_file(pairs: &Pairs) -> bool {
    pairs.has("hash") && !pairs.has("src")
}

/// Refuses a list that is not as long as its `count` says.
pub fn check_count(problem: Problem, pairs: &Pairs, found: usize) -> Result<()> {
    match pairs.get("count") {
        Some(count) if count.parse() != Ok(found) => {
            let message =
                format!("{found} are listed, but count is {}; {CUT_SHORT}", quoted(count));
            Err(Error::about(problem.data_key(), message))
        }
        _ => Ok(()),
    }
}

pub fn hash(problem: Problem, pairs: &Pairs) -> String {
    let mut digest = Digest::default();
    // Links to files were stored before a list marked the VMs that never end.
    digest.text(&pairs.get(problem.data_key()).unwrap_or_default().replace(vms::RUNS_ON, ""));
    digest.finish()
}

fn check_digest(pairs: &Pairs, key: &str) -> Result<()> {
    match pairs.get(key) {
        Some(text) if text.len() != 16 || !text.bytes().all(|byte| byte.is_ascii_hexdigit()) => {
            let message = format!("{} is not 16 hexadecimal digits; {CUT_SHORT}", quoted(text));
            Err(Error::about(key, message))
        }
        _ => Ok(()),
    }
}

fn decode(text: &[u8]) -> Result<Pairs> {
    let all: Vec<_> = form_urlencoded::parse(text).take(MOST_KEYS + 1).collect();
    if all.len() > MOST_KEYS {
        return Err(Error::new(format!("the link is past the limit of {MOST_KEYS} keys")));
    }
    Ok(all.into_iter().collect())
}

/// Form encoding, but with the commas and colons that lists use, and the @ of a fork, left readable.
fn encode<'a>(pairs: impl Iterator<Item = (&'a str, &'a str)>) -> String {
    let pair = |(key, value): (&str, &str)| {
        let text = form_urlencoded::Serializer::new(String::new()).append_pair(key, value).finish();
        if key.contains('@') { text.replacen("%40", "@", 1) } else { text }
    };
    let text = Vec::from_iter(pairs.map(pair)).join("&");
    text.replace("%2C", ",").replace("%3A", ":").replace("%2F", "/").replace('*', "%2A")
}

/// How a replay compares with the link's `check`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Exact,
    Differs,
    /// The solver is one that may get better between releases.
    OtherPath,
}

pub fn verdict(check: &str, digest: &str, solver: &super::Spec) -> Verdict {
    match (check.eq_ignore_ascii_case(digest), solver.pinned) {
        (true, _) => Verdict::Exact,
        (false, true) => Verdict::Differs,
        (false, false) => Verdict::OtherPath,
    }
}

impl Verdict {
    pub fn words(self) -> &'static str {
        match self {
            Self::Exact => "The link's run was reproduced exactly.",
            Self::Differs => {
                "This run differs from the link's check: the link was edited or damaged."
            }
            Self::OtherPath => {
                "The path differs from the link's check: the link was edited, or this solver has \
                 improved since it was made."
            }
        }
    }
}
