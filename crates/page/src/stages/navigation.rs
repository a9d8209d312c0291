//! Zooming, panning and the cursor. Pictures follow a gesture at once, by stretching what they
//! have; the link's keys, and with them the worker's next picture, follow a few times a second.

use std::time::Duration;

use leptos::prelude::*;

use crate::state::{App, app};
use packscope::base::Pairs;
use packscope::scene::Focus;
use packscope::scene::window::Window;

/// Browsers refuse to change the address much more often than this.
const PACE: Duration = Duration::from_millis(120);

#[derive(Clone, Copy)]
pub struct Navigator {
    /// What is on screen.
    pub window: Memo<Window>,
    pub focus: Memo<Focus>,
    /// Values of `zoom` and `cursor` that the link does not have yet.
    pending: RwSignal<Option<[Option<String>; 2]>>,
    keys: Memo<[Option<String>; 2]>,
    app: App,
}

const KEYS: [&str; 2] = ["zoom", "cursor"];

impl Navigator {
    /// `own` is the frame's window, and the time that forces its bound.
    pub fn new(own: Memo<(Window, f64)>) -> Self {
        let (app, pending) = (app(), RwSignal::new(None));
        let linked = KEYS.map(|key| app.key(key));
        let keys = Memo::new(move |_| pending.get().unwrap_or_else(|| linked.map(|key| key.get())));
        let focus = Memo::new(move |_| {
            Focus::read(&Pairs::from_iter(
                KEYS.into_iter().zip(keys.get().map(Option::unwrap_or_default)),
            ))
        });
        let window = Memo::new(move |_| own.get().0.focused(&focus.read(), own.get().1));
        Self { window, focus, pending, keys, app }
    }

    pub fn change(self, change: impl FnOnce(Window) -> Window) {
        self.set(0, change(self.window.get_untracked()).zoom());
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
        self.set(0, None);
    }

    /// Puts the cursor at a share of the window's length.
    pub fn point_at(self, across: f64) {
        let window = self.window.get_untracked();
        self.set_cursor(Some(window.time_at(across.clamp(0.0, 1.0))));
    }

    /// Without a time, the cursor rests at the moment that sets the bound.
    pub fn set_cursor(self, time: Option<f64>) {
        let window = self.window.get_untracked();
        self.set(1, time.map(|time| window.written(window.with_cursor(time).cursor)));
    }

    pub fn open(self, server: Option<usize>) {
        self.app.set_key("open", server.map(|server| (server + 1).to_string()));
    }

    fn set(self, key: usize, value: Option<String>) {
        if self.pending.with_untracked(Option::is_none) {
            set_timeout(move || self.write_link(), PACE);
        }
        let mut keys = self.keys.get_untracked();
        keys[key] = value;
        self.pending.set(Some(keys));
    }

    fn write_link(self) {
        let Some(values) = self.pending.try_update(Option::take).flatten() else { return };
        KEYS.into_iter().zip(values).for_each(|(key, value)| self.app.set_key(key, value));
    }
}
