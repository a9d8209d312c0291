//! One entry of the assignment that is being built.

use leptos::prelude::*;

use crate::state::App;
use packscope::course::assignment::outline::{Entry, Kind, Outline};
use packscope::place::Action;

/// Changes the outline as it is stored now, so that another tab's changes stay.
pub fn edit(app: App, change: impl FnOnce(&mut Outline)) {
    let mut outline = untrack(|| app.with_work(|work, _| work.outline()));
    change(&mut outline);
    app.act(Action::Outline(outline));
}

pub fn view(app: App, outline: Memo<Outline>, at: usize, kind: Kind) -> AnyView {
    let entry = Memo::new(move |_| outline.read().entries.get(at).cloned().unwrap_or_default());
    let set = move |part: fn(&mut Entry) -> &mut String, text: String| {
        edit(app, |outline| {
            let Some(entry) = outline.entries.get_mut(at) else { return };
            let mut changed = entry.clone();
            *part(&mut changed) = text;
            match changed.choices == entry.choices {
                true => *entry = changed,
                false => entry.set_choices(&changed.choices),
            }
        });
    };
    let field = move |label: &'static str, rows: usize, part: fn(&mut Entry) -> &mut String| {
        let value = move || part(&mut entry.get()).clone();
        let input = match rows {
            0 => view! { <input type="text" inputmode="decimal" prop:value=value on:input=move |event| set(part, event_target_value(&event)) /> }.into_any(),
            _ => view! { <textarea rows=rows prop:value=value on:input=move |event| set(part, event_target_value(&event)) /> }.into_any(),
        };
        view! { <label class="field" class:narrow=rows == 0><b>{label}</b>{input}</label> }
            .into_any()
    };
    let right_choice = move || {
        let option = move |(number, choice): (usize, &str)| {
            view! { <option value=number prop:selected=move || entry.read().right == number.to_string()>{choice.to_owned()}</option> }
        };
        view! {
            <label class="field">
                <b>"Right choice"</b>
                <select on:change=move |event| set(|entry| &mut entry.right, event_target_value(&event))>
                    <option value="" prop:selected=move || entry.read().right.is_empty()>"Choose…"</option>
                    {move || (1..).zip(entry.get().choice_list()).map(option).collect_view()}
                </select>
            </label>
        }
        .into_any()
    };
    let mut fields = match kind {
        Kind::View | Kind::Exercise => {
            vec![field("Title of its page", 1, |entry| &mut entry.words)]
        }
        Kind::Text => vec![field("Text", 3, |entry| &mut entry.words)],
        Kind::Choice => vec![
            field("Question", 1, |entry| &mut entry.words),
            field("Choices, one on each line", 3, |entry| &mut entry.choices),
            right_choice(),
        ],
        Kind::Number => vec![
            field("Question", 1, |entry| &mut entry.words),
            field("Right answer", 0, |entry| &mut entry.right),
            field("Give or take", 0, |entry| &mut entry.tolerance),
        ],
    };
    fields.extend(kind.is_marked().then(|| field("Points", 0, |entry| &mut entry.points)));
    let swap = move |other: Option<usize>| {
        edit(app, |outline| {
            if let Some(other) = other.filter(|other| at.max(*other) < outline.entries.len()) {
                outline.entries.swap(at, other);
            }
        });
    };
    let remove = move |_| {
        edit(app, |outline| drop((at < outline.entries.len()).then(|| outline.entries.remove(at))))
    };
    let has_link = matches!(kind, Kind::View | Kind::Exercise);
    view! {
        <fieldset class="outline-entry" class:starts-page=has_link>
            <legend>{format!("{}. {}", at + 1, kind.title())}</legend>
            {fields}
            <div class="row">
                <a hidden=!has_link target="_blank" href=move || entry.read().link.starts_with('#').then(|| entry.get().link)>"Open it"</a>
                <button class="chip" on:click=move |_| swap(at.checked_sub(1))>"Move up"</button>
                <button class="chip" on:click=move |_| swap(Some(at + 1))>"Move down"</button>
                <button class="chip" on:click=remove>"Remove"</button>
            </div>
        </fieldset>
    }
    .into_any()
}
