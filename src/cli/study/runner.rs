//! Doing a study's runs on all cores.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc;
use std::time::Instant;

use indicatif::{ProgressBar, ProgressStyle};

use super::journal::Journal;
use crate::cli::failure::Exit;
use crate::study::Study;

/// Every `count`-th job, starting at `index`.
#[derive(Clone, Copy)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Default for Shard {
    fn default() -> Self {
        Self { index: 0, count: 1 }
    }
}

impl Shard {
    pub fn parse(text: &str) -> Result<Self, String> {
        let numbers =
            text.split_once('/').and_then(|(i, n)| i.parse::<usize>().ok().zip(n.parse().ok()));
        match numbers {
            Some((position, count)) if (1..=count).contains(&position) => {
                Ok(Self { index: position - 1, count })
            }
            _ => Err("expected I/N with I from 1 to N, such as 3/8".to_owned()),
        }
    }
}

/// Does the shard's jobs that have no record yet. The first that fails ends the study, after the
/// runs under way have been saved.
pub fn run(study: &mut Study, shard: Shard, journal: &mut Journal) -> Exit {
    let own = (shard.index..study.job_count()).step_by(shard.count);
    let jobs: Vec<usize> = own.clone().filter(|job| !study.records.contains_key(job)).collect();
    if jobs.len() < own.len() {
        eprintln!("Resuming: {} of {} runs are already done.", own.len() - jobs.len(), own.len());
    }
    let progress = progress_bar(jobs.len());
    let (next, has_failed, start) = (AtomicUsize::new(0), AtomicBool::new(false), Instant::now());
    let (sender, receiver) = mpsc::channel();
    let (mut records, mut outcome) = (Vec::new(), Ok(()));
    std::thread::scope(|scope| {
        // Threads of our own: in rayon's pool, a run that waits for its islands could take on
        // another whole run meanwhile, and be charged that one's time.
        for sender in std::iter::repeat_n(sender, rayon::current_num_threads()) {
            let (study, jobs, next, has_failed) = (&*study, &jobs, &next, &has_failed);
            scope.spawn(move || {
                let take = || jobs.get(next.fetch_add(1, Ordering::Relaxed));
                while let Some(&job) = take().filter(|_| !has_failed.load(Ordering::Relaxed)) {
                    let record = study.task(job).perform(&|| start.elapsed().as_secs_f64());
                    sender.send((job, record.map_err(|error| study.refuse(job, &error)))).ok();
                }
            });
        }
        for (job, record) in receiver {
            let saved = record.map_err(Into::into).and_then(|record| {
                journal.append(job, &record)?;
                records.push((job, record));
                Exit::Ok(())
            });
            if saved.is_err() && !has_failed.swap(true, Ordering::Relaxed) {
                outcome = saved;
            }
            progress.inc(1);
        }
    });
    progress.finish_and_clear();
    study.records.extend(records);
    outcome
}

/// Drawn only on a terminal.
fn progress_bar(runs: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} runs, {eta} left");
    ProgressBar::new(runs as u64).with_style(style.expect("the template is valid"))
}
