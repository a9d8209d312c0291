use leptos::prelude::*;

use crate::parts::fields::Form;
use crate::state::App;
use packscope::base::Pairs;
use packscope::methods::lanes;

/// The fields of the app's own scenario.
pub fn form(app: App) -> Form {
    let edit = move |(key, value): (&'static str, String)| match key {
        "solver" => app
            .set_draft(lanes::vary(&app.draft.get_untracked(), &Pairs::default().with(key, value))),
        _ => app.type_in(key, &value),
    };
    let error = Signal::derive(move || app.player.refusal.get().map(|(error, _)| error));
    Form { values: app.draft.into(), error, edit: Callback::new(edit) }
}
