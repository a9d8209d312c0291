//! Time limits and Ctrl-C, kept by a second thread so that no solver has to look at a clock.

use std::panic::resume_unwind;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Mutex, OnceLock};
use std::thread;
use std::time::{Duration, Instant};

use crate::base::Stop;
use crate::base::interrupt::Interrupt;

/// How long a start, a step or a finish may go on after the limit, before it is given up.
const GRACE: Duration = Duration::from_secs(1);
const BETWEEN_LOOKS: Duration = Duration::from_millis(20);
/// As much as a program's main thread usually has.
const STACK_BYTES: usize = 8 << 20;

/// Tells work that it should stop, and gives it up if it does not.
pub struct Brake {
    deadline: Option<Instant>,
    reason: OnceLock<Stop>,
    /// The attempt under way, and when it began.
    attempt: Mutex<(Interrupt, Instant)>,
}

impl Brake {
    /// The time counts from now.
    pub fn new(limit: Option<Duration>) -> Self {
        let now = Instant::now();
        Self {
            deadline: limit.and_then(|limit| now.checked_add(limit)),
            reason: OnceLock::new(),
            attempt: Mutex::new((Interrupt::default(), now)),
        }
    }

    /// A number too large to be a duration is no limit, and one below zero is already past.
    pub fn after_seconds(seconds: Option<f64>) -> Self {
        Self::new(seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds.max(0.0)).ok()))
    }

    /// Why the work should stop, once it should.
    pub fn reason(&self) -> Option<Stop> {
        self.reason.get().copied()
    }

    /// Does `work`, unless it outlasts the limit by more than a second.
    pub fn attempt<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
        let interrupt = Interrupt::default();
        *self.attempt.lock().expect("nothing panics under the lock") =
            (interrupt.clone(), Instant::now());
        interrupt.attempt(work)
    }

    /// Does `work` on this thread, while another watches the clock and asks `is_interrupted`.
    pub fn work_here<T>(
        &self,
        mut is_interrupted: impl FnMut() -> bool + Send,
        work: impl FnOnce() -> T,
    ) -> T {
        self.look(&mut is_interrupted);
        thread::scope(|scope| {
            let (_working, finished) = mpsc::channel();
            scope.spawn(move || self.watch(is_interrupted, &finished));
            work()
        })
    }

    /// The same with the threads' parts exchanged, because Python tells only its main thread of Ctrl-C.
    pub fn watch_here<T: Send>(
        &self,
        mut is_interrupted: impl FnMut() -> bool,
        work: impl FnOnce() -> T + Send,
    ) -> T {
        self.look(&mut is_interrupted);
        thread::scope(|scope| {
            let (working, finished) = mpsc::channel();
            let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, || {
                let _working = working;
                work()
            });
            self.watch(is_interrupted, &finished);
            worker.expect("a thread can be started").join().unwrap_or_else(|it| resume_unwind(it))
        })
    }

    fn look(&self, is_interrupted: &mut impl FnMut() -> bool) {
        if is_interrupted() {
            self.reason.get_or_init(|| Stop::Interrupted);
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            self.reason.get_or_init(|| Stop::Time);
        }
    }

    /// Returns when the other end of `finished` is dropped.
    fn watch(&self, mut is_interrupted: impl FnMut() -> bool, finished: &Receiver<()>) {
        let wait = || {
            let left = self.deadline.and_then(|at| at.checked_duration_since(Instant::now()));
            finished.recv_timeout(left.unwrap_or(BETWEEN_LOOKS).min(BETWEEN_LOOKS))
        };
        let mut pulled = None;
        while wait() == Err(RecvTimeoutError::Timeout) {
            self.look(&mut is_interrupted);
            if self.reason().is_some() {
                let pulled = *pulled.get_or_insert_with(Instant::now);
                let attempt = self.attempt.lock().expect("nothing panics under the lock");
                if pulled.max(attempt.1).elapsed() >= GRACE {
                    attempt.0.raise();
                }
            }
        }
    }
}
