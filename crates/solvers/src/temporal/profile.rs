//! One node's load over time, as a step function over that node's own changes.
//!
//! The steps lie in short stretches that know their highest load and can be lifted as a whole. So
//! a VM that runs all month is tested and added a stretch at a time, and a new step moves only its
//! neighbours.

use super::{Load, Moment, Span};

const LONGEST_STRETCH: usize = if cfg!(test) { 4 } else { 32 };

pub fn plus(a: Load, b: Load) -> Load {
    [a[0] + b[0], a[1] + b[1]]
}

pub fn minus(a: Load, b: Load) -> Load {
    [a[0] - b[0], a[1] - b[1]]
}

pub fn exceeds(load: Load, limit: Load) -> bool {
    (load[0] > limit[0]) | (load[1] > limit[1])
}

pub fn higher(a: Load, b: Load) -> Load {
    [a[0].max(b[0]), a[1].max(b[1])]
}

/// The load from `moment` until the next step.
#[derive(Clone, Copy, Debug)]
struct Step {
    moment: Moment,
    load: Load,
}

#[derive(Clone, Debug)]
struct Stretch {
    span: Span,
    /// Still to be added to `highest` and to every step.
    lift: Load,
    highest: Load,
    steps: Vec<Step>,
}

impl Stretch {
    fn new(steps: Vec<Step>, end: Moment, lift: Load) -> Self {
        let span = Span { first: steps[0].moment, end };
        Self { span, lift, highest: highest(&steps), steps }
    }

    /// The step in force at `moment`; the first, for an earlier moment.
    fn position(&self, moment: Moment) -> usize {
        self.steps.partition_point(|step| step.moment <= moment).saturating_sub(1)
    }

    /// The step that starts at `moment`, made if need be; an end, for a moment outside.
    fn cut(&mut self, moment: Moment) -> usize {
        if moment >= self.span.end {
            return self.steps.len();
        }
        let position = self.position(moment);
        if self.steps[position].moment >= moment {
            return position;
        }
        self.steps.insert(position + 1, Step { moment, ..self.steps[position] });
        position + 1
    }

    fn add(&mut self, span: Span, change: Load) {
        if span.covers(self.span) {
            self.lift = plus(self.lift, change);
            return;
        }
        let (first, end) = (self.cut(span.first), self.cut(span.end));
        for step in &mut self.steps[first..end] {
            step.load = plus(step.load, change);
            self.highest = higher(self.highest, step.load);
        }
        if exceeds([0, 0], change) {
            self.steps.dedup_by_key(|step| step.load);
            self.highest = highest(&self.steps);
        }
    }
}

fn highest(steps: &[Step]) -> Load {
    steps.iter().fold(steps[0].load, |most, step| higher(most, step.load))
}

#[derive(Clone, Debug)]
pub struct Profile {
    /// In order, and together covering every moment.
    stretches: Vec<Stretch>,
    /// Where each ends, side by side for the search.
    ends: Vec<Moment>,
}

impl Default for Profile {
    fn default() -> Self {
        let idle = Step { moment: 0, load: [0, 0] };
        Self {
            stretches: vec![Stretch::new(vec![idle], Moment::MAX, [0, 0])],
            ends: vec![Moment::MAX],
        }
    }
}

impl Profile {
    fn position(&self, moment: Moment) -> usize {
        self.ends.partition_point(|&end| end <= moment)
    }

    pub fn at(&self, moment: Moment) -> Load {
        let stretch = &self.stretches[self.position(moment)];
        plus(stretch.steps[stretch.position(moment)].load, stretch.lift)
    }

    /// The first moment of `span` at which either resource is above `limit`.
    // First Fit asks this of every node that it passes, and most of the answers are quick.
    #[inline(always)]
    pub fn first_above(&self, span: Span, limit: Load) -> Option<Moment> {
        if span.is_empty() {
            return None;
        }
        let onwards = &self.stretches[self.position(span.first)..];
        onwards.iter().take_while(|stretch| stretch.span.first < span.end).find_map(|stretch| {
            let limit = minus(limit, stretch.lift);
            if !exceeds(stretch.highest, limit) {
                return None;
            }
            let steps = stretch.steps[stretch.position(span.first)..].iter();
            let mut within = steps.take_while(|step| step.moment < span.end);
            within.find(|step| exceeds(step.load, limit)).map(|step| step.moment.max(span.first))
        })
    }

    /// Adds a VM's share, or takes it away if `change` is negative.
    pub fn add(&mut self, span: Span, change: Load) {
        if span.is_empty() {
            return;
        }
        let first = self.position(span.first);
        let mut last = first;
        loop {
            self.stretches[last].add(span, change);
            if self.stretches[last].span.end >= span.end {
                break;
            }
            last += 1;
        }
        self.split_if_long(last);
        self.split_if_long(first);
    }

    /// Changes the load from `moment` on, where no step is later: the quick way to build a profile.
    pub fn append(&mut self, moment: Moment, change: Load) {
        let last = self.stretches.len() - 1;
        let steps = &mut self.stretches[last].steps;
        let latest = steps.last_mut().expect("a stretch has a step");
        let load = plus(latest.load, change);
        if latest.moment == moment {
            latest.load = load;
        } else {
            steps.push(Step { moment, load });
        }
        // Too high a figure only costs a look at the steps.
        self.stretches[last].highest = higher(self.stretches[last].highest, load);
        self.split_if_long(last);
    }

    fn split_if_long(&mut self, position: usize) {
        let stretch = &mut self.stretches[position];
        if stretch.steps.len() > LONGEST_STRETCH {
            let mut steps = Vec::with_capacity(LONGEST_STRETCH + 2);
            steps.extend(stretch.steps.drain(LONGEST_STRETCH / 2..));
            let later = Stretch::new(steps, stretch.span.end, stretch.lift);
            (stretch.span.end, stretch.highest) = (later.span.first, highest(&stretch.steps));
            self.ends.insert(position, later.span.first);
            self.stretches.insert(position + 1, later);
        }
    }
}
