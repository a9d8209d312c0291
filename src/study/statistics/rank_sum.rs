//! The two-sided Wilcoxon rank-sum test, also named after Mann and Whitney.

/// The normal approximation is poor with few values, and with many ties, as most studies have. So
/// the test is exact if the smaller sample has at most the first of these, or both together the second.
const LARGEST_EXACT: (usize, usize) = (8, 200);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RankSum {
    /// Vargha and Delaney's A: the chance that a value of the first sample exceeds one of the
    /// second, with ties counted half. It is Mann and Whitney's U over the number of pairs.
    pub effect: f64,
    pub p_value: f64,
}

/// Neither sample may be empty.
pub fn rank_sum(first: &[f64], second: &[f64]) -> RankSum {
    let mut pooled = [first, second].concat();
    pooled.sort_unstable_by(f64::total_cmp);
    // Tied values share the mean of their ranks. Doubled, every rank is a whole number.
    let doubled_rank = |value: &f64| {
        pooled.partition_point(|other| other < value)
            + pooled.partition_point(|other| other <= value)
            + 1
    };
    let sum = |sample: &[f64]| sample.iter().map(doubled_rank).sum::<usize>();
    let (m, n) = (first.len() as f64, second.len() as f64);
    let u = sum(first) as f64 / 2.0 - m * (m + 1.0) / 2.0;
    let smaller = if first.len() <= second.len() { first } else { second };
    let p_value = if smaller.len() <= LARGEST_EXACT.0 || pooled.len() <= LARGEST_EXACT.1 {
        exact(&pooled.iter().map(doubled_rank).collect::<Vec<_>>(), smaller.len(), sum(smaller))
    } else {
        approximate(u, m, n, &pooled)
    };
    RankSum { effect: u / (m * n), p_value: p_value.min(1.0) }
}

/// Counts the ways to draw `size` of the `ranks` by their sum, and doubles the smaller tail.
fn exact(ranks: &[usize], size: usize, observed: usize) -> f64 {
    let highest: usize = ranks.iter().rev().take(size).sum();
    let mut ways = vec![vec![0.0; highest + 1]; size + 1];
    ways[0][0] = 1.0;
    // The ranks ascend, so only a narrow range of sums can be reached with each number drawn.
    let mut reach = vec![(usize::MAX, 0); size + 1];
    reach[0] = (0, 0);
    for (seen, &rank) in ranks.iter().enumerate() {
        let fewest = (size + seen + 1).saturating_sub(ranks.len()).max(1);
        for drawn in (fewest..=size.min(seen + 1)).rev() {
            let ((low, high), (fewer, more)) = (reach[drawn - 1], ways.split_at_mut(drawn));
            let targets = more[0][low + rank..=high + rank].iter_mut();
            targets.zip(&fewer[drawn - 1][low..=high]).for_each(|(to, from)| *to += from);
            reach[drawn] = (reach[drawn].0.min(low + rank), high + rank);
        }
    }
    let total = |ways: &[f64]| ways.iter().sum::<f64>();
    let ways = &ways[size];
    2.0 * total(&ways[..=observed]).min(total(&ways[observed..])) / total(ways)
}

/// The normal approximation, corrected for ties and for continuity.
pub(super) fn approximate(u: f64, m: f64, n: f64, pooled: &[f64]) -> f64 {
    let ties = pooled.chunk_by(|one, other| one == other).map(|tied| tied.len() as f64);
    let ties: f64 = ties.map(|count| count * count * count - count).sum();
    let all = m + n;
    let variance = m * n / 12.0 * (all + 1.0 - ties / (all * (all - 1.0)));
    if variance <= 0.0 {
        return 1.0;
    }
    libm::erfc(((u - m * n / 2.0).abs() - 0.5) / (2.0 * variance).sqrt())
}
