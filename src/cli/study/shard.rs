//! One machine's share of a study's jobs.

#[derive(Clone, Copy)]
pub struct Shard {
    index: usize,
    count: usize,
    pub is_balanced: bool,
}

impl Default for Shard {
    fn default() -> Self {
        Self { index: 0, count: 1, is_balanced: false }
    }
}

impl Shard {
    pub fn parse(text: &str) -> Result<Self, String> {
        let numbers =
            text.split_once('/').and_then(|(i, n)| i.parse::<usize>().ok().zip(n.parse().ok()));
        match numbers {
            Some((position, count)) if (1..=count).contains(&position) => {
                Ok(Self { index: position - 1, count, is_balanced: false })
            }
            _ => Err("expected I/N with I from 1 to N, such as 3/8".to_owned()),
        }
    }

    /// Its jobs among `all`, in which the `arms` change fastest.
    ///
    /// Plainly that is every `count`-th, which can be all of one arm. Balanced, each arm's runs are
    /// dealt out in turn, and each arm starts at another run, so that no shard gets the same hard
    /// instance from every arm.
    pub fn jobs(self, arms: usize, all: usize) -> Vec<usize> {
        let runs = all / arms;
        let place = |job: usize| {
            let (arm, run) = (job % arms, job / arms);
            let turn = if runs.is_multiple_of(self.count) { arm } else { 0 };
            if self.is_balanced { arm * runs + (run + turn) % runs } else { job }
        };
        (0..all).filter(|&job| place(job) % self.count == self.index).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn balanced_shards_share_out_every_arm() {
        for (arms, runs, count) in [(4, 24, 4), (8, 15, 8), (3, 10, 6), (40, 1, 8), (4, 2, 8)] {
            let shard = |index| Shard { index, count, is_balanced: true }.jobs(arms, arms * runs);
            let shards: Vec<Vec<usize>> = (0..count).map(shard).collect();
            let mut all = shards.concat();
            all.sort_unstable();
            assert_eq!(all, Vec::from_iter(0..arms * runs));
            for jobs in &shards {
                assert!(jobs.len().abs_diff(all.len() / count) <= 1);
                let of = |arm| jobs.iter().filter(|&job| job % arms == arm).count();
                assert!((0..arms).all(|arm| of(arm) <= runs.div_ceil(count)));
                let first_run = jobs.iter().filter(|&&job| job < arms).count();
                assert!(runs % count != 0 || first_run <= arms.div_ceil(count));
            }
        }
    }

    #[test]
    fn a_plain_shard_is_every_nth_job() {
        assert_eq!(Shard::parse("2/4").unwrap().jobs(4, 12), [1, 5, 9]);
    }
}
