/// The most bins or servers drawn, and the width of each in characters.
const MOST_LINES: usize = 30;
const WIDTH: usize = 40;

/// The first of `lines`, and a note on how many more there are.
pub fn listing(lines: impl ExactSizeIterator<Item = String>) -> String {
    let more = lines.len().saturating_sub(MOST_LINES);
    let shown: String = lines.take(MOST_LINES).map(|line| line + "\n").collect();
    if more == 0 { shown } else { format!("{shown}… and {more} more; --json lists them all\n") }
}

/// Pieces as alternating shades, and free room as dots.
pub fn bar(pieces: impl Iterator<Item = u64>, capacity: u64) -> String {
    let (mut bar, mut load) = (Vec::new(), 0);
    for (piece, shade) in pieces.zip(['█', '▒'].into_iter().cycle()) {
        load += piece;
        bar.resize((load * WIDTH as u64 / capacity) as usize, shade);
    }
    bar.resize(WIDTH, '·');
    bar.into_iter().collect()
}
