//! When a moving run may send its next frames. Making and painting them must leave the solver
//! nearly all of the machine, and the page time to hear its user. Times are milliseconds.

use super::protocol::Goal;

/// A seek that is done within this time shows no frames on its way.
const QUIET_SEEK: f64 = 120.0;
/// It is longer by this for each item, since a frame of a million can take as long as the seek.
const QUIET_AN_ITEM: f64 = 0.0004;
/// The least and the most time between frames of a run that goes as fast as it can.
const HURRIED: (f64, f64) = (60.0, 500.0);
/// Making frames may take one part in this many of the time.
const MAKING_SHARE: f64 = 25.0;
/// The same for painting them, at a chosen speed and in a hurry.
const PAINTING_SHARE: (f64, f64) = (2.0, 12.0);

#[derive(Default)]
pub struct Pace {
    is_hurried: bool,
    /// When the frames that are not yet painted were begun.
    unpainted: Option<f64>,
    next: f64,
}

impl Pace {
    pub fn new(goal: Goal, items: usize, now: f64) -> Self {
        let (is_hurried, wait) = match goal {
            Goal::Play(per_second) => (per_second.is_infinite(), 0.0),
            Goal::Halt(_) | Goal::Seek(_) => (true, QUIET_SEEK + QUIET_AN_ITEM * items as f64),
        };
        Self { is_hurried, unpainted: None, next: now + wait }
    }

    pub fn allows(&self, now: f64) -> bool {
        self.unpainted.is_none() && now >= self.next
    }

    pub fn made(&mut self, begun: f64, now: f64) {
        (self.unpainted, self.next) = (Some(begun), begun + (now - begun) * MAKING_SHARE);
    }

    pub fn painted(&mut self, took: f64) {
        let Some(begun) = self.unpainted.take() else { return };
        // The limit also covers a hidden tab, whose frames wait until it is shown again.
        let gap = match self.is_hurried {
            true => (took * PAINTING_SHARE.1).clamp(HURRIED.0, HURRIED.1),
            false => (took * PAINTING_SHARE.0).min(HURRIED.1),
        };
        self.next = self.next.max(begun + gap);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn next_frames(speed: f64, making: f64, painting: f64) -> Option<u32> {
        let mut pace = Pace::new(Goal::Play(speed), 100, 0.0);
        pace.made(0.0, making);
        assert!(!pace.allows(1e9), "at most one frame a paint");
        pace.painted(painting);
        (0..10_000).find(|&now| pace.allows(now.into()))
    }

    #[test]
    fn frames_that_cost_more_come_less_often() {
        assert_eq!(next_frames(50.0, 0.0, 10.0), Some(20));
        assert_eq!(next_frames(f64::INFINITY, 0.0, 1.0), Some(60));
        assert_eq!(next_frames(f64::INFINITY, 0.0, 30.0), Some(360));
        assert_eq!(next_frames(f64::INFINITY, 40.0, 30.0), Some(1000));
    }

    #[test]
    fn a_seek_among_a_million_items_waits_longer_for_its_first_frames() {
        let allows = |items, now| Pace::new(Goal::Seek(9), items, 0.0).allows(now);
        assert!(!allows(1000, 100.0) && allows(1000, 125.0));
        assert!(!allows(1_000_000, 500.0) && allows(1_000_000, 525.0));
    }

    #[test]
    fn a_tab_that_was_hidden_for_an_hour_gets_frames_at_once() {
        assert_eq!(next_frames(5.0, 0.0, 3_600_000.0), Some(500));
    }
}
