//! How a solver tells what it does. The fast path and the explained path are one piece of code,
//! generic over the observer. An observer never draws random numbers or changes the solver.

/// Receives a solver's events.
pub trait Observer<Event> {
    /// Says what the following events are about: one of the individuals made in this step.
    fn begin(&mut self, _subject: u32) {}

    /// `event` is called only if somebody is listening.
    fn see(&mut self, event: impl FnOnce() -> Event);
}

/// Listens to nothing, and compiles to nothing.
pub struct Silent;

impl<Event> Observer<Event> for Silent {
    #[inline(always)]
    fn see(&mut self, _event: impl FnOnce() -> Event) {}
}

/// Keeps only the latest event.
impl<Event> Observer<Event> for Option<Event> {
    fn see(&mut self, event: impl FnOnce() -> Event) {
        *self = Some(event());
    }
}

/// Keeps the events about one subject. Until the first `begin`, the subject is 0.
pub struct Recorder<Event> {
    wanted: u32,
    current: u32,
    pub events: Vec<Event>,
}

impl<Event> Recorder<Event> {
    pub fn of(subject: u32) -> Self {
        Self { wanted: subject, current: 0, events: Vec::new() }
    }
}

impl<Event> Observer<Event> for Recorder<Event> {
    fn begin(&mut self, subject: u32) {
        self.current = subject;
    }

    fn see(&mut self, event: impl FnOnce() -> Event) {
        if self.current == self.wanted {
            self.events.push(event());
        }
    }
}
