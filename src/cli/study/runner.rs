//! Doing a study's runs on all cores.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc;
use std::time::Instant;

use indicatif::{ProgressBar, ProgressStyle};

use super::journal::Journal;
use crate::cli::failure::Exit;
use crate::cli::stderr::say;
use crate::study::{Proofs, Study};

/// Does those of the `own` jobs that have no record yet. The first that fails ends the study, after the
/// runs under way have been saved.
pub fn run(study: &mut Study, own: &[usize], journal: &mut Journal) -> Exit {
    let jobs: Vec<usize> =
        own.iter().copied().filter(|job| !study.records.contains_key(job)).collect();
    if jobs.len() < own.len() {
        say(format!(
            "Resuming: {} of {} runs are already done.",
            own.len() - jobs.len(),
            own.len()
        ));
    }
    let progress = progress_bar(jobs.len());
    let (next, has_failed, start) = (AtomicUsize::new(0), AtomicBool::new(false), Instant::now());
    let (sender, receiver) = mpsc::channel();
    let (mut records, mut outcome, proofs) = (Vec::new(), Ok(()), &Proofs::default());
    std::thread::scope(|scope| {
        // Threads of our own: in rayon's pool, a run that waits for its islands could take on
        // another whole run meanwhile, and be charged that one's time.
        for sender in std::iter::repeat_n(sender, rayon::current_num_threads()) {
            let (study, jobs, next, has_failed) = (&*study, &jobs, &next, &has_failed);
            scope.spawn(move || {
                let take = || jobs.get(next.fetch_add(1, Ordering::Relaxed));
                while let Some(&job) = take().filter(|_| !has_failed.load(Ordering::Relaxed)) {
                    let record = study.task(job).perform(&|| start.elapsed().as_secs_f64(), proofs);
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
