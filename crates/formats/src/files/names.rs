//! What a column or a setting is called, and what that says about it.

use super::unit::{self, Dimension, Unit as Measured};
use super::words::{self, among};

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Size,
    Quantity,
    Label,
    Capacity,
    Kerf,
    Bins,
    Cores,
    Memory,
    Start,
    End,
    Duration,
    Event,
    Id,
    /// On how many NUMA nodes a VM runs.
    Nodes,
    Unit,
    /// Rows that differ in it are separate instances.
    Material,
    Include,
    Exclude,
    /// What the user has called harmless.
    Ignore,
}

use Role::*;

/// Each role's key and its names: first the telling ones, then the vague, the best first.
const NAMES: [(Role, &str, &[&str], &str); 19] = [
    (
        Size,
        "size",
        &[words::LENGTHS, words::SIZES, words::WEIGHTS],
        "cut cuts l lg width breite largeur ancho value volume x w dimension maß",
    ),
    (Quantity, "quantity", &[words::QUANTITIES], words::VAGUE_QUANTITIES),
    (Label, "label", &[words::LABELS], words::VAGUE_LABELS),
    (Capacity, "capacity", &[words::CAPACITIES], ""),
    (Kerf, "kerf", &[words::KERFS], ""),
    (Bins, "bins", &[], "bins"),
    (Cores, "cores", &["cores core cpu cpus vcpu vcpus vcores ncpus processors vmcorecount"], ""),
    (Memory, "memory", &["memory mem ram vmmemory"], "gb"),
    (Start, "start", &[words::STARTS], "at time timestamp date datetime from scheduledtime"),
    (End, "end", &[words::ENDS], "stop until to"),
    (Duration, "duration", &["duration lifetime lifespan runtime dauer durée"], "lt life"),
    (Event, "event", &["event eventtype action operation"], "type op"),
    (Id, "id", &["vmid id uuid instanceid"], "vm name instance jobid taskid requestid"),
    (Nodes, "nodes", &["numa numas numanodes numacount nodecount numnodes"], "nodes sockets"),
    (Unit, "unit", &["unit units uom unitofmeasure einheit unité unidad unità едизм 单位"], ""),
    (Material, "material", &[words::MATERIALS], "stock"),
    (Include, "include", &[words::SWITCHES_ON], ""),
    (Exclude, "exclude", &[words::SWITCHES_OFF], ""),
    (Ignore, "ignore", &[], ""),
];

impl Role {
    /// In the order in which they take their columns.
    pub const OF_CUT_LIST: &[Self] =
        &[Size, Unit, Quantity, Capacity, Kerf, Bins, Material, Include, Exclude, Label, Ignore];
    pub const OF_TRACE: &[Self] = &[
        Cores, Memory, End, Duration, Start, Event, Nodes, Unit, Quantity, Include, Exclude, Label,
        Id, Ignore,
    ];

    /// The role's word in the `columns` key.
    pub fn key(self) -> &'static str {
        NAMES[self as usize].1
    }

    pub fn all() -> impl Iterator<Item = Self> {
        NAMES.iter().map(|names| names.0)
    }

    /// Whether several columns may have it.
    pub fn is_shared(self) -> bool {
        matches!(self, Material | Include | Exclude | Ignore)
    }

    /// How well a name suits this role: 0 for a telling one, 1 for a phrase that holds one, and
    /// more for a vague one. `None` if it does not.
    pub fn rank(self, name: &Name) -> Option<usize> {
        let (_, _, telling, vague) = NAMES[self as usize];
        let has_word =
            |list: &str| name.words.iter().any(|word| word.len() > 2 && among(list, word));
        let position = |word: &str| vague.split(' ').position(|one| !one.is_empty() && one == word);
        // Azure's traces round cores and memory to buckets, and name their columns so.
        let unbucketed = name.joined.strip_suffix("bucket").unwrap_or_default();
        if name.note.contains('%') {
            None
        } else if telling.iter().any(|list| {
            among(list, &name.joined) || matches!(self, Cores | Memory) && among(list, unbucketed)
        }) {
            Some(0)
        } else if self.admits(name) && telling.iter().any(|list| has_word(list))
            || self.is_described_by(name)
        {
            Some(1)
        } else if let Some(position) = position(&name.joined).or(position(&name.bare)) {
            Some(2 + position)
        } else {
            (self == Size && self.admits(name) && has_word(vague)).then_some(usize::MAX)
        }
    }

    /// Whether the other words of a phrase leave it this role: "part length", not "total length".
    fn admits(self, name: &Name) -> bool {
        let (is_short, has) = (name.words.len() <= 3, |list| name.has(list));
        let is_own = !has(words::OTHER_THINGS);
        match self {
            Cores | Memory => name.words.len() <= 5 && is_own && !has(words::READINGS),
            Nodes => is_short && !has("id index"),
            Start | End => is_short && is_own && !has(words::SHAPING),
            Size => is_short && is_own && !has(words::QUANTITIES) && !name.is_count_of(""),
            Quantity => is_short && is_own && !has(words::COUNTED_PARTS),
            Capacity => is_short && !has(words::QUANTITIES) && !has(words::HARMLESS),
            Material => is_short && !has(words::PRICES) && !has(words::QUANTITIES),
            Include | Exclude => name.words.len() == 2 && has("is row part item piece"),
            Unit => name.words.len() == 2 && (Size.names_word(name) || has(words::TIMED)),
            _ => is_short && is_own,
        }
    }

    fn names_word(self, name: &Name) -> bool {
        NAMES[self as usize].2.iter().any(|list| name.has(list))
    }

    /// Phrases in which no single word tells, such as "no. of bars" and "stock length".
    fn is_described_by(self, name: &Name) -> bool {
        match self {
            Quantity => name.is_count_of(words::PIECES),
            Capacity => {
                name.words.len() <= 4
                    && name.has(words::STOCKS)
                    && (Size.names_word(name) || name.has("width"))
                    && !name.has("total")
            }
            Kerf => name.has("saw blade") && name.has("width thickness cut gap"),
            _ => false,
        }
    }
}

/// A name without its case and punctuation, and with its unit apart.
pub struct Name {
    pub words: Vec<String>,
    /// The words before any bracket, run together.
    pub joined: String,
    /// The same without a unit at the end.
    pub bare: String,
    /// What stands in brackets, and signs such as `%` and `"` at the end.
    note: String,
}

impl Name {
    pub fn new(cell: &str) -> Self {
        let cell = &cell[..cell.floor_char_boundary(100)];
        let (start, note) = cell.split_at(
            cell.find(['(', '[', '（'])
                .unwrap_or_else(|| cell.trim_end_matches(|c: char| !c.is_alphanumeric()).len()),
        );
        let mut spaced = String::new();
        let mut follows_lower_case = false;
        // The capital in MiB starts no word.
        for c in start.replace("iB", "ib").replace('#', " no ").chars() {
            if c.is_uppercase() && follows_lower_case {
                spaced.push(' ');
            }
            follows_lower_case = c.is_lowercase();
            spaced.extend(c.to_lowercase());
        }
        let words = spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        let mut words: Vec<String> = words.map(str::to_owned).collect();
        if start.starts_with('#')
            && words.len() > 1
            && !among(words::PIECES, &words[words.len() - 1])
        {
            // A header that was written as a comment.
            words.remove(0);
        }
        let has_unit =
            words.len() > 1 && unit::named(&words[words.len() - 1], unit::OF_SIZES).is_some();
        let bare = words[..words.len() - usize::from(has_unit)].concat();
        Self { joined: words.concat(), bare, words, note: note.to_lowercase() }
    }

    /// Whether one of its words, or all of them together, is in `list`.
    pub fn has(&self, list: &str) -> bool {
        among(list, &self.joined) || self.words.iter().any(|word| among(list, word))
    }

    /// The unit that it states, as in `Length (mm)`, `length_mm` or `Length in mm`.
    pub fn unit(&self, dimensions: &[Dimension]) -> Option<Measured> {
        let noted = self.note.split(|c: char| c.is_whitespace() || "()[]（）,;:".contains(c));
        // From the end, since the "in" of "in mm" is no inch.
        let mut words = noted.rev().chain(self.words.last().map(String::as_str));
        let unit = words.find_map(|word| unit::named(word, dimensions));
        unit.filter(|unit| unit.dimension != Dimension::Count)
    }

    /// Whether it reads "number of …" one of `things`, or of anything if there are none.
    pub fn is_count_of(&self, things: &str) -> bool {
        let [first, .., last] = &self.words[..] else { return false };
        among("no nr num number nb n nombre numero número", first)
            && self.words.len() <= 4
            && (things.is_empty() || among(things, last))
    }
}

/// The unit of sizes that a heading states.
pub fn unit_in(heading: &str) -> Option<Measured> {
    Name::new(heading).unit(&[Dimension::Length, Dimension::Mass])
}
