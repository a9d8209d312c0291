//! A capacity for typed sizes, which must not inherit one that was meant for others.

/// Where the form's capacity comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Capacity {
    /// It came with an instance.
    #[default]
    Inherited,
    Proposed,
    Typed,
}

fn entries(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c == ',' || c == ';' || c.is_whitespace())
        .filter(|entry| !entry.is_empty())
}

/// Whether `new` is the list `old` with at most one entry changed, or with more at an end.
pub fn is_edit(old: &str, new: &str) -> bool {
    let (old, new): (Vec<_>, Vec<_>) = (entries(old).collect(), entries(new).collect());
    let front = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
    let back = old.iter().rev().zip(new.iter().rev()).take_while(|(a, b)| a == b).count();
    front + back > 0 && front + back + 2 >= old.len()
}

/// The first of …, 1, 2, 5, 10, 20, … that is half as much again as the largest size.
pub fn capacity(sizes: &str) -> String {
    let size = |entry: &str| entry.split(['x', '×', '*']).next()?.parse::<f64>().ok();
    let wanted =
        entries(sizes).filter_map(size).filter(|size| size.is_finite()).fold(0.0, f64::max) * 1.5;
    let round =
        (-6..16).flat_map(|power| [1, 2, 5].map(|digit| format!("{digit}e{power}").parse::<f64>()));
    round.flatten().find(|&capacity| wanted > 0.0 && capacity >= wanted).unwrap_or(10.0).to_string()
}
