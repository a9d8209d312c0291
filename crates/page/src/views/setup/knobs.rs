//! The two or three settings that matter most for the solver, always in sight.

use leptos::prelude::*;

use super::form::form;
use crate::parts::fields::Form;
use crate::state::app;
use packscope::base::{Kind, Param};
use packscope::methods;

const MOST: usize = 3;

pub fn view() -> AnyView {
    let app = app();
    let solver = app.select(|place| {
        let draft = &place.stage.draft;
        (draft.problem(), draft.fields().get("solver").unwrap_or("auto").to_owned())
    });
    let knobs = move || {
        let (problem, name) = solver.get();
        let params = methods::all(problem).find(|spec| spec.name == name)?.params.iter();
        let plain = params.filter(|param| {
            !param.advanced && !matches!(param.kind, Kind::Code | Kind::Text | Kind::Switch)
        });
        Some(untrack(|| plain.take(MOST).map(|param| knob(form(app), *param)).collect_view()))
    };
    view! { <div class="knobs">{knobs}</div> }.into_any()
}

fn knob(form: Form, param: Param) -> AnyView {
    let value = move || {
        form.values.with(|values| values.get(param.key).unwrap_or(param.default).to_owned())
    };
    let edit = move |event: web_sys::Event| form.edit.run((param.key, event_target_value(&event)));
    let control = match param.kind {
        Kind::Choice(choices) => {
            let option = |one: packscope::base::Choice| view! { <option value=one.name prop:selected=move || value() == one.name>{one.title}</option> };
            view! { <select on:change=edit>{choices().into_iter().map(option).collect_view()}</select> }.into_any()
        }
        Kind::Real(low, high) if high <= 1.0 => {
            view! { <input type="range" min=low max=high step="0.01" prop:value=value on:input=edit /><span aria-hidden="true">{value}</span> }.into_any()
        }
        _ => {
            let is_wrong = move || form.complaint(param.key).is_some().to_string();
            view! { <input type="text" inputmode="decimal" autocomplete="off" aria-invalid=is_wrong prop:value=value on:input=edit /> }.into_any()
        }
    };
    view! { <label class="knob" title=param.help><span>{param.label}</span>{control}</label> }
        .into_any()
}
