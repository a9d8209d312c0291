//! Handing in one exercise: by its link, and to the course platform around the page.

use leptos::prelude::*;

use super::tutor::Tutor;
use crate::browser::host::{self, Report, Visit};
use crate::parts::dialog::dialog;
use crate::state::address::{link_to_share, whole};
use crate::views::share;
use packscope::course::exercise::Verdict;
use packscope::place::Action;
use packscope::run::link;

/// Nothing is handed in while the exercise `is_practice`.
pub fn view(tutor: Tutor, is_practice: Memo<bool>) -> AnyView {
    let app = tutor.app;
    let fragment = Memo::new(move |_| {
        link_to_share(app, |place| *place = place.stage_alone()).map(|pairs| link::write(&pairs))
    });
    let report = Memo::new(move |_| {
        let is_answered = app.place.read().is_answered() && !is_practice.get();
        let marking =
            tutor.marking().filter(|own| is_answered && own.verdict != Verdict::Impossible)?;
        Some(Report {
            score: marking.mark,
            state: fragment.get()?,
            is_handed_in: marking.verdict == Verdict::Right,
        })
    });
    let resume = move |Visit { state, .. }| {
        link::parse(&state).into_iter().for_each(|kept| app.act(Action::ResumeExercise(kept)))
    };
    host::connect(resume, report);
    let body = move || {
        if !untrack(|| app.is_loading()) {
            app.player.pause();
        }
        let address = Signal::derive(move || {
            fragment.get().map(|fragment| whole(&fragment)).unwrap_or_default()
        });
        view! {
            {move || share::left_out(app)}
            <p>"Send your teacher this link. It holds the task and your answer. If you change that, send the new link."</p>
            {share::link_to_send(address)}
        }
        .into_any()
    };
    (move || (!is_practice.get()).then(|| dialog("Hand in", "primary", body))).into_any()
}
