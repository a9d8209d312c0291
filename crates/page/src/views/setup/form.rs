use leptos::prelude::*;
use packscope::place::Action;

use crate::parts::fields::Form;
use crate::state::{App, open_file};

/// The fields of the app's own scenario. The options of a file's instance go through its reader,
/// which knows the file's units.
pub fn form(app: App) -> Form {
    let (file, draft) = (open_file(), app.draft());
    let edit = move |(key, text): (&'static str, String)| match untrack(|| file.has_option(key)) {
        true => file.correct(key, &text),
        false => app.act(Action::edit(0, key, text)),
    };
    let values = Signal::derive(move || {
        let mut values = draft.read().fields().clone();
        values.overlay(&file.given.read().only(|key| file.is_in_use() && file.has_option(key)));
        values
    });
    let error = Signal::derive(move || {
        let of_file = file.reading.get().and_then(|reading| reading.error.clone());
        let of_file = of_file.filter(|error| error.key().is_some_and(|key| file.has_option(key)));
        of_file.or_else(|| Some(app.player.refusal.get()?.error))
    });
    Form { values, error, edit: Callback::new(edit) }
}
