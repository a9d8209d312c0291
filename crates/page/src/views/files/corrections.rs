//! The fields that correct how a file was read. Each is also a flag of the command line.

use std::sync::Arc;

use leptos::prelude::*;

use crate::parts::fields::{Form, select};
use crate::state::OpenFile;
use packscope::base::{Kind, Pairs, Param};
use packscope::formats::ProblemFormat;
use packscope::formats::files::{Report, options};
use packscope::problem::Problem;
use packscope_workers::file::Reading;

/// Past this many instances, one is picked by typing instead.
const MOST_LISTED: usize = 2000;
const MOST_COLUMNS: usize = 60;

type Shown = Memo<Arc<Reading>>;

/// The choice among the instances of a file that holds several.
pub fn picker(file: OpenFile, reading: Shown) -> AnyView {
    let names = Memo::new(move |_| reading.get().report.instances.clone());
    let field = move || match names.with(Vec::len) {
        0 | 1 => ().into_any(),
        count if count > MOST_LISTED => fields(file, reading).field(options::INSTANCE),
        count => {
            let options = (1..).zip(names.get()).map(|(at, name): (u32, _)| (at.to_string(), name));
            let value = Signal::derive(move || {
                let (reading, given) = (reading.get(), file.given.get());
                reading.pairs.get("instance").or(given.get("instance")).unwrap_or("1").to_owned()
            });
            let help = Signal::stored(format!("The file holds {count}."));
            select("Instance", options.collect(), value, help, move |at| {
                file.correct("instance", &at)
            })
        }
    };
    view! { <div class="file-picker">{field}</div> }.into_any()
}

pub fn form(file: OpenFile, reading: Shown) -> AnyView {
    let form = fields(file, reading);
    let problem = Memo::new(move |_| Problem::of(&reading.get().pairs).unwrap_or_default());
    let sheets = Memo::new(move |_| reading.get().report.sheets.clone());
    let sheet = move || {
        let options = sheets.get().into_iter().map(|name| (name.clone(), name));
        (sheets.with(Vec::len) > 1).then(|| choice(form, "sheet", "Sheet", options.collect()))
    };
    let field = move |param: Param| {
        let view = match param.kind {
            Kind::Choice(all) => {
                let options =
                    all().into_iter().map(|one| (one.name.to_owned(), one.title.to_owned()));
                choice(form, param.key, param.label, options.collect())
            }
            _ => form.field(param),
        };
        let is_idle = move || {
            !reading.get().report.uses(param.key) && !file.given.with(|given| given.has(param.key))
        };
        view! { <div hidden=is_idle>{view}</div> }
    };
    let problems =
        Problem::ALL.map(|problem| (problem.name().to_owned(), problem.title().to_owned()));
    view! {
        <div class="corrections">
            {move || problem.get().options().iter().map(|&option| form.field(option)).collect_view()}
            {choice(form, "problem", "Read for", problems.into())}
            {sheet}
            {options::FIELDS.into_iter().map(field).collect_view()}
        </div>
        {columns(file, reading)}
    }
    .into_any()
}

/// Shows what the user gave, and otherwise what was worked out.
fn fields(file: OpenFile, reading: Shown) -> Form {
    let values = Memo::new(move |_| {
        let mut values: Pairs = reading.get().report.choices.clone();
        values.overlay(&reading.get().pairs.only(|key| !["items", "vms", "labels"].contains(&key)));
        values.overlay(&file.given.get());
        values
    });
    let edit = Callback::new(move |(key, value): (&'static str, String)| file.correct(key, &value));
    Form { values: values.into(), error: Signal::derive(move || reading.get().error.clone()), edit }
}

/// A list that can also be left to the reader, and shows so while the file leaves it in doubt.
fn choice(
    form: Form,
    key: &'static str,
    label: &'static str,
    mut options: Vec<(String, String)>,
) -> AnyView {
    options.insert(0, (String::new(), "Work it out".to_owned()));
    let value = Signal::derive(move || {
        form.values.with(|values| values.get(key).unwrap_or_default().to_owned())
    });
    let help = Signal::derive(move || {
        form.complaint(key).map(|_| "Please settle this.".to_owned()).unwrap_or_default()
    });
    select(label, options, value, help, move |value| form.edit.run((key, value)))
}

/// The table's first rows, with a choice of meaning above each column.
fn columns(file: OpenFile, reading: Shown) -> AnyView {
    let shape = Memo::new(move |_| {
        let reading = reading.get();
        (reading.report.header.clone(), reading.report.sample.clone(), reading.report.roles())
    });
    let head = move |column: usize, name: &str, roles: &[&'static str]| {
        let option = |&role: &&'static str| {
            let is_chosen =
                move || reading.get().report.columns().any(|used| used == (role, column));
            view! { <option value=role prop:selected=is_chosen>{role}</option> }
        };
        let choose = move |event| {
            let earlier = file
                .given
                .with_untracked(|given| given.get("columns").unwrap_or_default().to_owned());
            let report: &Report = &reading.get_untracked().report;
            file.correct("columns", &report.assign(&earlier, column, &event_target_value(&event)));
        };
        view! {
            <th scope="col">
                <select aria-label=format!("Column {}", column + 1) on:change=choose>
                    <option value="">"not used"</option>
                    {roles.iter().map(option).collect_view()}
                </select>
                {name.to_owned()}
            </th>
        }
    };
    let table = move || {
        let (names, sample, roles) = shape.get();
        let heads = names
            .iter()
            .take(MOST_COLUMNS)
            .enumerate()
            .map(|(column, name)| head(column, name, &roles));
        let row = |cells: Vec<String>| {
            view! { <tr>{cells.into_iter().take(MOST_COLUMNS).map(|cell| view! { <td>{cell}</td> }).collect_view()}</tr> }
        };
        (!names.is_empty()).then(|| view! {
            <div class="scroller file-sample" tabindex="0" role="group" aria-label="The first rows">
                <table><thead><tr>{heads.collect_view()}</tr></thead><tbody>{sample.into_iter().map(row).collect_view()}</tbody></table>
            </div>
        })
    };
    table.into_any()
}
