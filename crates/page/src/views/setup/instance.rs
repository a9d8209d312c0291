//! Where the instance comes from: an example, a generator, typed data or a file.

use leptos::prelude::*;

use super::form::form;
use crate::parts::fields::{fresh_id, select};
use crate::state::{App, Capacity, app};
use crate::views::files;
use packscope::base::{Pairs, Param};
use packscope::formats::ProblemFormat;
use packscope::methods::examples;
use packscope::problem::Problem;

/// Longer data would make the text box too slow to be of use.
const LONGEST_EDITED: usize = 100_000;

#[derive(Clone, Copy, PartialEq)]
enum Source {
    Example,
    Generate,
    Type,
    File,
}

impl Source {
    fn of(draft: &Pairs) -> Self {
        match draft.get("name") {
            Some(name) if examples::all().any(|example| example.get("name") == Some(name)) => {
                Self::Example
            }
            _ if draft.has("generator") => Self::Generate,
            Some(_) => Self::File,
            None => Self::Type,
        }
    }
}

pub fn section() -> impl IntoView {
    let app = app();
    let problem = app.problem();
    let origin = Memo::new(move |_| {
        app.draft.with(|draft| draft.only(|key| ["name", "generator"].contains(&key)))
    });
    let source = RwSignal::new(origin.with_untracked(Source::of));
    Effect::new(move || {
        let new = origin.with(Source::of);
        if new != source.get_untracked() {
            source.set(new);
        }
    });
    let tab = move |(own, title): (Source, &'static str)| {
        let choose = move |_| {
            source.set(own);
            if own == Source::Generate && !app.draft.with_untracked(|draft| draft.has("generator"))
            {
                generate(
                    app,
                    problem.get_untracked().generators().first().map_or("", |first| first.name),
                );
            }
        };
        view! { <button aria-pressed=move || (source.get() == own).to_string() on:click=choose>{title}</button> }
    };
    let tabs = [
        (Source::Example, "Example"),
        (Source::Generate, "Generate"),
        (Source::Type, "Type"),
        (Source::File, "File"),
    ];
    let fields = move || match source.get() {
        Source::Example => example_field(app, problem.get()),
        Source::Generate => generator_fields(app, problem.get()),
        Source::Type => data_field(app, problem.get()),
        Source::File => files::panel(),
    };
    let generator =
        Memo::new(move |_| origin.with(|origin| origin.get("generator").map(str::to_owned)));
    let options = move || {
        let recipe = generator
            .get()
            .and_then(|name| problem.get().generators().iter().find(|one| one.name == name));
        let is_in_recipe = |option: &Param| {
            recipe.is_some_and(|one| one.params.iter().any(|param| param.key == option.key))
        };
        let options: Vec<Param> = problem
            .get()
            .options()
            .iter()
            .filter(|option| !is_in_recipe(option))
            .copied()
            .collect();
        (source.get() != Source::Example).then(|| form(app).table(&options, "More options"))
    };
    let summary = move || {
        let loaded = app.player.loaded.get()?;
        let name = (source.get() == Source::File && loaded.link.has("name"))
            .then(|| format!("{}: ", loaded.name));
        Some(view! { <p class="summary">{name}{loaded.description.clone()}</p> })
    };
    view! {
        <div class="segmented" role="group" aria-label="Source of the instance">{tabs.map(tab)}</div>
        {fields}
        <p class="proposal" role="status" hidden=move || app.capacity.get() != Capacity::Proposed>
            {move || format!("A capacity of {} is proposed for these sizes. Type your own below.", app.draft.read().get("capacity").unwrap_or_default())}
        </p>
        {options}
        {summary}
    }
}

fn example_field(app: App, problem: Problem) -> AnyView {
    let own = move || examples::all().filter(move |example| Problem::of(example) == Ok(problem));
    let titles = own()
        .filter_map(|example| example.get("name").map(|name| (name.to_owned(), name.to_owned())));
    let options =
        [(String::new(), "Choose an example…".to_owned())].into_iter().chain(titles).collect();
    let name = Signal::derive(move || {
        app.draft.with(|draft| draft.get("name").unwrap_or_default().to_owned())
    });
    let choose = move |name: String| {
        if let Some(example) = own().find(|example| example.get("name") == Some(&name)) {
            app.set_draft(example);
        }
    };
    select(
        "Example",
        options,
        name,
        Signal::stored("Each comes with the solver that it shows off.".to_owned()),
        choose,
    )
}

fn generate(app: App, name: &str) {
    let problem = app.draft.with_untracked(Problem::of).unwrap_or_default();
    app.set_instance(&Pairs::from_iter([("problem", problem.name()), ("generator", name)]));
}

fn generator_fields(app: App, problem: Problem) -> AnyView {
    let name = Memo::new(move |_| {
        app.draft.with(|draft| draft.get("generator").unwrap_or_default().to_owned())
    });
    let generator = move || problem.generators().iter().find(|one| one.name == name.get());
    let options = problem
        .generators()
        .iter()
        .map(|one| (one.name.to_owned(), one.title.to_owned()))
        .collect();
    let help = Signal::derive(move || generator().map_or("", |one| one.help).to_owned());
    let choice = select("Generator", options, name.into(), help, move |name| generate(app, &name));
    (choice, move || Some(form(app).table(&generator()?.table(), "More of the recipe"))).into_any()
}

fn data_field(app: App, problem: Problem) -> AnyView {
    let key = problem.data_key();
    let (label, help) = match problem {
        Problem::Temporal => ("VMs", "Each as cores:memory:start:end, with commas between them."),
        Problem::Classic | Problem::Fragment => {
            ("Sizes", "Such as 5, 4, 2.5. Write three items of 5 as 5x3.")
        }
    };
    let is_long = Memo::new(move |_| {
        app.draft.with(|draft| draft.get(key).is_some_and(|data| data.len() > LONGEST_EDITED))
    });
    let text = move || {
        app.draft
            .with(|draft| draft.get(key).filter(|_| !is_long.get()).unwrap_or_default().to_owned())
    };
    let placeholder = move || {
        if is_long.get() {
            "The instance is too long to show. Type to replace it."
        } else {
            "Type to replace the instance"
        }
    };
    let complaint = Memo::new(move |_| form(app).complaint(key));
    let (id, help_id) = (fresh_id(), fresh_id());
    view! {
        <div class="field">
            <label for=id.clone()>{label}</label>
            <textarea id=id rows="4" spellcheck="false" placeholder=placeholder aria-describedby=help_id.clone()
                aria-invalid=move || complaint.with(Option::is_some).to_string()
                prop:value=text on:input=move |event| app.type_data(key, &event_target_value(&event)) />
            <small id=help_id class:complaint=move || complaint.with(Option::is_some)>
                {move || complaint.get().unwrap_or_else(|| help.to_owned())}
            </small>
        </div>
    }
    .into_any()
}
