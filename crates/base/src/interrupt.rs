//! Giving up a long piece of work from another thread.
//!
//! A long loop calls [`check`] each time round. That does nothing until somebody raises the
//! [`Interrupt`] under which the work runs, and then it unwinds the stack as a panic would, but
//! silently. So an algorithm needs no way out of its own, and cannot take another path because of a
//! clock. Whatever the work was changing is left half-done, and must be thrown away.
//!
//! A browser cannot unwind. The page replaces a worker instead, and [`check`] compiles to nothing.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

/// How many raised interrupts exist. While there are none, a check is one load.
static RAISED: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static CURRENT: RefCell<Option<Interrupt>> = const { RefCell::new(None) };
}

#[derive(Clone, Default)]
pub struct Interrupt(Arc<Flag>);

#[derive(Default)]
struct Flag(AtomicBool);

impl Drop for Flag {
    fn drop(&mut self) {
        RAISED.fetch_sub(usize::from(*self.0.get_mut()), Relaxed);
    }
}

/// What the stack unwinds with.
struct GivenUp;

impl Interrupt {
    /// The one under which this thread works. Work that is handed to other threads takes it along.
    pub fn current() -> Self {
        CURRENT.with_borrow(Clone::clone).unwrap_or_default()
    }

    pub fn raise(&self) {
        RAISED.fetch_add(usize::from(!self.0.0.swap(true, Relaxed)), Relaxed);
    }

    /// Does `work`, and gives `None` if it was given up.
    pub fn attempt<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
        let outer = CURRENT.replace(Some(self.clone()));
        let result = catch_unwind(AssertUnwindSafe(work));
        CURRENT.set(outer);
        match result {
            Err(panic) if !panic.is::<GivenUp>() => resume_unwind(panic),
            result => result.ok(),
        }
    }

    /// Does a share of another thread's attempt. If it is given up, so is that attempt.
    pub fn share<T>(&self, work: impl FnOnce() -> T) -> T {
        self.attempt(work).unwrap_or_else(|| resume_unwind(Box::new(GivenUp)))
    }
}

/// Gives up the work here, if its interrupt has been raised.
#[inline(always)]
pub fn check() {
    if cfg!(panic = "unwind") && RAISED.load(Relaxed) > 0 {
        give_up_if_raised();
    }
}

#[cold]
fn give_up_if_raised() {
    if CURRENT.with_borrow(|current| current.as_ref().is_some_and(|own| own.0.0.load(Relaxed))) {
        resume_unwind(Box::new(GivenUp));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_work_under_a_raised_interrupt_is_given_up() {
        let (raised, other) = (Interrupt::default(), Interrupt::default());
        raised.raise();
        assert_eq!(raised.attempt(check), None);
        assert_eq!(raised.attempt(|| other.attempt(check)), Some(Some(())));
        assert_eq!(raised.attempt(|| Interrupt::current().share(check)), None);
        check();
    }

    #[test]
    #[should_panic = "a bug"]
    fn a_real_panic_is_not_hidden() {
        Interrupt::default().attempt(|| panic!("a bug"));
    }
}
