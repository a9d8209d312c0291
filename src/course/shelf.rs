//! The lessons and the glossary that come with Packscope.

pub const LESSONS: [(&str, &str); 12] = [
    ("fit", include_str!("../../assets/lessons/fit.md")),
    ("online", include_str!("../../assets/lessons/online.md")),
    ("code", include_str!("../../assets/lessons/code.md")),
    ("worst", include_str!("../../assets/lessons/worst.md")),
    ("time", include_str!("../../assets/lessons/time.md")),
    ("bounds", include_str!("../../assets/lessons/bounds.md")),
    ("genes", include_str!("../../assets/lessons/genes.md")),
    ("operators", include_str!("../../assets/lessons/operators.md")),
    ("islands", include_str!("../../assets/lessons/islands.md")),
    ("columns", include_str!("../../assets/lessons/columns.md")),
    ("cutting", include_str!("../../assets/lessons/cutting.md")),
    ("vms", include_str!("../../assets/lessons/vms.md")),
];

const GLOSSARY: &str = include_str!("../../assets/lessons/glossary.md");

/// The Markdown of a lesson, of the glossary, or for the empty key a list of them all.
pub fn text(key: &str) -> Option<String> {
    match key {
        "" => Some(contents()),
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

fn contents() -> String {
    let entry = |(number, (key, text)): (usize, (&str, &str))| {
        let title = text.lines().next().unwrap_or_default().trim_start_matches("# ");
        format!("[{number}. {title}](#lesson={key})\n\n")
    };
    let entries: String = (1..).zip(LESSONS).map(entry).collect();
    format!(
        "# Lessons\n\nA path from First Fit to today's research, about five minutes a step. You predict, the real solver answers, and each lesson ends in an exercise.\n\n\
         {entries}[Glossary](#lesson=glossary)"
    )
}
