//! A variant or a family of a study, with the controls that Explore has for a solver or a generator.

use leptos::prelude::*;

use crate::parts::fields::{Form, select};
use crate::state::StudyLink;
use crate::views::setup;
use packscope::base::{Error, Pairs, Param, Values};
use packscope::code;
use packscope::formats::{Generator, ProblemFormat};
use packscope::methods::{self, lanes};
use packscope::problem::Problem;
use packscope::study::display::Field;
use packscope::study::{edit, plan};
use packscope_workers::study::messages::Order;

const SEEDS: Param = Param {
    label: "Instances",
    help: "One for each of these seeds, such as 1-5.",
    ..Generator::SEED
};

/// `None` for a line that is not a list of `KEY=VALUE`, which only the study's file can mend.
pub fn pairs_of(value: &str) -> Option<Pairs> {
    plan::Line { value: value.to_owned(), ..plan::Line::default() }.pairs().ok()
}

/// The parameters of the line's generator, or else of its solver.
fn params(problem: Problem, values: &Pairs, is_family: bool) -> Vec<Param> {
    match is_family {
        true => {
            problem.generator(values).ok().flatten().map_or(&[][..], |generator| generator.params)
        }
        false => methods::find(problem, values).map_or(&[][..], |solver| solver.params),
    }
    .to_vec()
}

/// What is typed stays here until its field is left, so that the study is not revised key by key.
pub fn view(study: StudyLink, field: Memo<Field>) -> AnyView {
    let Field { word, head, label, .. } = field.get_untracked();
    let (is_family, head) = (word == "family", StoredValue::new(head));
    let problem = Memo::new(move |_| study.form.get().problem);
    let saved = Memo::new(move |_| pairs_of(&field.read().value).unwrap_or_default());
    let own = RwSignal::new(saved.get_untracked());
    let sent = StoredValue::new(Vec::<Pairs>::new());
    Effect::new(move || {
        // The echo of an edit must not overwrite what has been typed since.
        let saved = saved.get();
        match sent.with_value(|sent| sent.iter().position(|one| *one == saved)) {
            Some(nth) => sent.update_value(|sent| drop(sent.drain(..=nth))),
            None => own.set(saved),
        }
    });
    let values = Memo::new(move |_| {
        let mut values = Pairs::default().with("problem", problem.get().name());
        let form = study.form.get();
        let common = form.fields.iter().filter(|one| one.word == "all" && !is_family);
        common.for_each(|one| values.overlay(&pairs_of(&one.value).unwrap_or_default()));
        values.overlay(&own.get());
        values
    });
    let error = Signal::derive(move || -> Option<Error> {
        Values::read(&params(problem.get(), &values.get(), is_family), &values.get()).err()
    });
    let edit = move |(key, text): (&'static str, String)| {
        let changed = Pairs::default().with(key, text);
        own.set(match key {
            "generator" => changed.with(SEEDS.key, values.get().get(SEEDS.key).unwrap_or("1")),
            "solver" => lanes::vary(&values.get(), &changed)
                .only(|other| other == key || own.get().has(other)),
            _ => lanes::vary(&own.get(), &changed),
        });
    };
    let save = move || {
        let text = edit::words(
            &code::in_words(&own.get())
                .iter()
                .map(|(key, value)| (key, value.replace(' ', "")))
                .collect(),
        );
        let written = pairs_of(&text).unwrap_or_default();
        if sent.with_value(|sent| sent.last().cloned()).unwrap_or(saved.get()) != written {
            sent.update_value(|sent| sent.push(written));
            study.order(Order::Set(head.get_value(), Some(text)));
        }
    };
    let form = Form { values: values.into(), error, edit: Callback::new(edit) };
    let kind = Memo::new(move |_| {
        values.with(|values| ["solver", "generator"].map(|key| values.get(key).map(str::to_owned)))
    });
    let fields = move || {
        let params = kind.with(|_| params(problem.get(), &values.get_untracked(), is_family));
        untrack(|| (is_family.then(|| form.field(SEEDS)), form.table(&params, "Advanced settings")))
    };
    let choice = move || match is_family {
        true => {
            let options = problem
                .get()
                .generators()
                .iter()
                .map(|one| (one.name.to_owned(), one.title.to_owned()));
            let name = Signal::derive(move || kind.get()[1].clone().unwrap_or_default());
            select("Generator", options.collect(), name, Signal::default(), move |name| {
                edit(("generator", name))
            })
        }
        false => setup::solver_choice(problem, form),
    };
    let (is_open, is_wrong) =
        (RwSignal::new(false), move || error.with(Option::is_some) || field.read().error.is_some());
    let name = label.clone();
    let body = move || {
        view! {
            <label class="field"><b>"Name"</b><input type="text" autocomplete="off" prop:value=name.clone()
                on:change=move |event| study.order(Order::Rename(head.get_value(), event_target_value(&event))) /></label>
            <div class="settings" on:change=move |_| save() on:click=move |_| save()>{choice}{fields}</div>
            <button class="link" aria-label=format!("Remove {name}") on:click=move |_| study.order(Order::Set(head.get_value(), None))>"Remove"</button>
        }
    };
    view! {
        <details class="study-entry" on:toggle=move |event: web_sys::Event| is_open.set(event_target::<web_sys::Element>(&event).has_attribute("open"))>
            <summary class:complaint=is_wrong>{label}<small>{move || described(problem.get(), &own.get(), &values.get(), is_family)}</small></summary>
            {move || is_open.get().then(&body)}
        </details>
        <small class="complaint" hidden=move || field.read().error.is_none()>{move || field.get().error.map(|error| error.message().to_owned())}</small>
    }
    .into_any()
}

/// What the line itself sets, in the words of the controls.
fn described(problem: Problem, own: &Pairs, values: &Pairs, is_family: bool) -> String {
    let params = [params(problem, values, is_family), vec![SEEDS]].concat();
    let words = |(key, value): (&str, &str)| match params.iter().find(|param| param.key == key) {
        Some(param) => lanes::setting_in_words(param, value),
        None if ["solver", "generator"].contains(&key) => value.to_owned(),
        None => format!("{key} {value}"),
    };
    Vec::from_iter(own.iter().map(words)).join(" · ")
}
