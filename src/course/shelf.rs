//! The lessons and the glossary that come with Packscope.

pub const LESSONS: [(&str, &str); 16] = [
    ("fit", include_str!("../../assets/lessons/fit.md")),
    ("online", include_str!("../../assets/lessons/online.md")),
    ("code", include_str!("../../assets/lessons/code.md")),
    ("habits", include_str!("../../assets/lessons/habits.md")),
    ("worst", include_str!("../../assets/lessons/worst.md")),
    ("time", include_str!("../../assets/lessons/time.md")),
    ("bounds", include_str!("../../assets/lessons/bounds.md")),
    ("genes", include_str!("../../assets/lessons/genes.md")),
    ("operators", include_str!("../../assets/lessons/operators.md")),
    ("pressure", include_str!("../../assets/lessons/pressure.md")),
    ("islands", include_str!("../../assets/lessons/islands.md")),
    ("columns", include_str!("../../assets/lessons/columns.md")),
    ("stock", include_str!("../../assets/lessons/stock.md")),
    ("cutting", include_str!("../../assets/lessons/cutting.md")),
    ("vms", include_str!("../../assets/lessons/vms.md")),
    ("waiting", include_str!("../../assets/lessons/waiting.md")),
];

const GLOSSARY: &str = include_str!("../../assets/lessons/glossary.md");

/// The Markdown of a lesson, or of the glossary.
pub fn text(key: &str) -> Option<String> {
    match key {
        "glossary" => Some(GLOSSARY.to_owned()),
        _ => LESSONS.iter().find(|lesson| lesson.0 == key).map(|lesson| lesson.1.to_owned()),
    }
}

/// What the glossary says of a term, whose spaces may be written as hyphens.
pub fn definition(term: &str) -> Option<String> {
    let plain = |name: &str| name.to_lowercase().replace('-', " ");
    let entries = GLOSSARY.lines().filter_map(|line| line.strip_prefix("**")?.split_once(".** "));
    let mut matching = entries.filter(|(name, _)| plain(name) == plain(term));
    matching.next().map(|(name, meaning)| format!("{name}. {meaning}"))
}

/// The glossary's terms, as a sentence spells them.
pub fn terms() -> impl Iterator<Item = String> {
    let names = GLOSSARY.lines().filter_map(|line| line.strip_prefix("**")?.split_once(".** "));
    names.map(|(name, _)| name.to_ascii_lowercase())
}
