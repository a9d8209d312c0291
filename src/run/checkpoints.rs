use super::Solver;

/// Copies of a solver, about evenly spaced in the time that it takes to step from one to the next.
pub struct Checkpoints {
    /// In step order, starting with step 0, which is always kept.
    saved: Vec<Checkpoint>,
    /// Milliseconds of stepping since the last one.
    since: f64,
    budget: usize,
}

struct Checkpoint {
    step: u64,
    solver: Box<dyn Solver>,
    bytes: usize,
    /// Milliseconds of stepping from the one before it.
    work: f64,
}

const MOST: usize = 1024;
/// A copy is worth its cost after a millisecond of stepping for this many of its bytes,
const BYTES_A_MILLISECOND: f64 = 60_000.0;
/// but no sooner and no later than this.
const WORK: (f64, f64) = (4.0, 60.0);

impl Checkpoints {
    pub fn new(start: &dyn Solver, budget: usize) -> Self {
        let first = Checkpoint { step: 0, solver: start.fork(), bytes: start.bytes(), work: 0.0 };
        Self { saved: vec![first], since: 0.0, budget }
    }

    /// Keeps a copy if one is due, now that `work` more milliseconds have led to `step`. When they
    /// outgrow the budget, those go that are the quickest to do without.
    pub fn offer(&mut self, step: u64, solver: &dyn Solver, work: f64) {
        if self.saved.last().is_some_and(|last| last.step >= step) {
            return;
        }
        self.since += work;
        let bytes = solver.bytes();
        if self.since < (bytes as f64 / BYTES_A_MILLISECOND).clamp(WORK.0, WORK.1) {
            return;
        }
        while self.saved.len() == MOST || self.bytes() + bytes > self.budget {
            let after = |at: usize| self.saved.get(at + 1).map_or(self.since, |next| next.work);
            let gaps = (1..self.saved.len()).map(|at| (self.saved[at].work + after(at), at));
            let narrowest = gaps.min_by(|one, other| one.0.total_cmp(&other.0));
            let Some((gap, at)) = narrowest.filter(|(gap, _)| *gap < 2.0 * self.since) else {
                return;
            };
            self.saved.remove(at);
            *self.saved.get_mut(at).map_or(&mut self.since, |next| &mut next.work) = gap;
        }
        let work = std::mem::take(&mut self.since);
        self.saved.push(Checkpoint { step, solver: solver.fork(), bytes, work });
    }

    /// The latest checkpoint at or before `step`.
    pub fn nearest(&self, step: u64) -> (u64, &dyn Solver) {
        let nearest = &self.saved[self.saved.partition_point(|saved| saved.step <= step) - 1];
        (nearest.step, nearest.solver.as_ref())
    }

    pub fn bytes(&self) -> usize {
        self.saved.iter().map(|saved| saved.bytes).sum()
    }
}
