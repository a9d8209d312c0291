//! Zooming, panning and the cursor. Pictures follow a gesture at once, by stretching what they
//! have; the place, and with it the worker's next picture, follows a few times a second.

use std::time::Duration;

use leptos::prelude::*;

use crate::state::{App, app};

use packscope::scene::window::Window;
use packscope::scene::{Focus, Open};

/// Browsers refuse to change the address much more often than this.
const PACE: Duration = Duration::from_millis(120);

#[derive(Clone, Copy)]
pub struct Navigator {
    /// What is on screen.
    pub window: Memo<Window>,
    pub focus: Memo<Focus>,
    /// A zoom and a cursor that the place does not have yet.
    pending: RwSignal<Option<Focus>>,
    app: App,
}

impl Navigator {
    /// `own` is the frame's window, and the time at which its cursor rests.
    pub fn new(own: Memo<(Window, f64)>) -> Self {
        let (app, pending) = (app(), RwSignal::new(None));
        let placed = app.select(|place| place.stage.focus.clone());
        let focus = Memo::new(move |_| pending.get().unwrap_or_else(|| placed.get()));
        let window = Memo::new(move |_| own.get().0.focused(&focus.read(), own.get().1));
        Self { window, focus, pending, app }
    }

    pub fn change(self, change: impl FnOnce(Window) -> Window) {
        let zoom = change(self.window.get_untracked()).zoom().unwrap_or_default();
        self.set(|focus| focus.zoom = zoom.split(',').flat_map(str::parse).collect());
    }

    /// Halves or doubles the times or the servers, keeping the cursor where it is.
    pub fn scale(self, factors: [f64; 2]) {
        self.change(|window| {
            let cursor = Some(window.share_of(window.cursor));
            let across = cursor.filter(|share| (0.0..=1.0).contains(share)).unwrap_or(0.5);
            window.scaled(factors, [across, 0.0])
        });
    }

    pub fn show_all(self) {
        self.set(|focus| focus.zoom.clear());
    }

    /// Puts the cursor at a share of the window's length.
    pub fn point_at(self, across: f64) {
        let window = self.window.get_untracked();
        self.set_cursor(Some(window.time_at(across.clamp(0.0, 1.0))));
    }

    /// Without a time, the cursor follows the run.
    pub fn set_cursor(self, time: Option<f64>) {
        let window = self.window.get_untracked();
        let rounded = |time| window.written(window.with_cursor(time).cursor).parse().ok();
        self.set(|focus| focus.cursor = time.and_then(rounded));
    }

    pub fn open(self, server: Option<usize>) {
        self.app.look(|focus| focus.open = server.map(|server| Open::Number(server as u64 + 1)));
    }

    fn set(self, change: impl FnOnce(&mut Focus)) {
        if self.pending.with_untracked(Option::is_none) {
            set_timeout(move || self.write_link(), PACE);
        }
        let mut focus = self.focus.get_untracked();
        change(&mut focus);
        self.pending.set(Some(focus));
    }

    fn write_link(self) {
        let Some(new) = self.pending.try_update(Option::take).flatten() else { return };
        self.app.look(|focus| *focus = Focus { open: focus.open, ..new });
    }
}
