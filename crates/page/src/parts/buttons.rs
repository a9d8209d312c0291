//! The five buttons that play a run or a story.

use leptos::prelude::*;

use crate::state::App;

#[derive(Clone, Copy)]
pub enum Control {
    Reset,
    Back,
    PlayOrPause,
    Forward,
    End,
}

#[derive(Clone, Copy)]
pub struct Playback {
    pub is_at_start: Memo<bool>,
    pub has_ended: Memo<bool>,
    pub is_running: Memo<bool>,
    pub act: Callback<Control>,
}

impl Control {
    pub fn of_key(app: App, key: &str) -> Option<Self> {
        // A presenter's remote control sends the page keys. In a lesson they turn the page.
        let is_remote = app
            .place
            .with_untracked(|place| place.chrome.is_presenting && place.reading().is_none());
        match key {
            " " | "k" => Some(Self::PlayOrPause),
            "ArrowRight" => Some(Self::Forward),
            "ArrowLeft" => Some(Self::Back),
            "PageDown" if is_remote => Some(Self::Forward),
            "PageUp" if is_remote => Some(Self::Back),
            "Home" => Some(Self::Reset),
            "End" => Some(Self::End),
            _ => None,
        }
    }
}

impl Playback {
    /// `names` are those of the buttons around Play.
    pub fn view(self, names: [&'static str; 4]) -> AnyView {
        // Unlike `disabled`, this keeps the keyboard's focus on a button that reaches its end.
        let button = move |at: usize, action: Control, path: &'static str| {
            let is_idle = if at < 2 { self.is_at_start } else { self.has_ended };
            view! {
                <button class="icon" aria-label=names[at] title=names[at] aria-disabled=move || is_idle.get().to_string()
                    on:click=move |_| self.act.run(action)>
                    {icon(path)}
                </button>
            }
        };
        let name = move || match (
            self.is_running.get(),
            self.has_ended.get() && !self.is_at_start.get(),
        ) {
            (true, _) => "Pause",
            (_, true) => "Replay",
            _ => "Play",
        };
        let has_no_steps =
            move || self.is_at_start.get() && self.has_ended.get() && !self.is_running.get();
        view! {
            {button(0, Control::Reset, "M3 3h2v10H3zM13 3v10L6 8z")}
            {button(1, Control::Back, "M11 3v10L4 8z")}
            <button class="primary play" aria-disabled=move || has_no_steps().to_string()
                title=move || has_no_steps().then_some("There is nothing to play: it ended before its first step.")
                on:click=move |_| self.act.run(Control::PlayOrPause)>
                {move || icon(if self.is_running.get() { "M4 3h3v10H4zM9 3h3v10H9z" } else { "M4 2v12l10-6z" })}
                {name}
            </button>
            {button(2, Control::Forward, "M5 3v10l7-5z")}
            {button(3, Control::End, "M11 3h2v10h-2zM3 3v10l7-5z")}
        }
        .into_any()
    }
}

/// One of several buttons, of which one is pressed.
pub fn segment(
    title: &'static str,
    is_pressed: impl Fn() -> bool + Send + 'static,
    press: impl Fn() + 'static,
) -> AnyView {
    view! { <button aria-pressed=move || is_pressed().to_string() on:click=move |_| press()>{title}</button> }.into_any()
}

pub fn icon(path: &'static str) -> impl IntoView {
    view! { <svg class="glyph" viewBox="0 0 16 16" aria-hidden="true"><path d=path /></svg> }
}
