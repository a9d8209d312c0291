//! Where the instance comes from: an example, a generator, typed data or a file.

use leptos::prelude::*;
use packscope::formats::InstanceFormat;
use packscope::place::{Action, Capacity, Draft, Origin};

use super::form::form;
use crate::parts::fields::{fresh_id, select};
use crate::state::{App, app};
use crate::views::files;
use packscope::base::{Pairs, Param};
use packscope::formats::ProblemFormat;
use packscope::methods::examples;
use packscope::problem::Problem;

/// Longer data would make the text box too slow to be of use.
const LONGEST_EDITED: usize = 100_000;

pub fn section() -> impl IntoView {
    let app = app();
    let problem = app.problem();
    let origin = app
        .select(|place| (place.stage.draft.origin(), place.stage.draft.name().map(str::to_owned)));
    let generator = app.select(|place| place.stage.draft.generator().map(|one| one.name));
    let source = RwSignal::new(origin.get_untracked().0);
    Effect::new(move || {
        if origin.get().0 != source.get_untracked() {
            source.set(origin.get().0);
        }
    });
    let tab = move |(own, title): (Origin, &'static str)| {
        let choose = move |_| {
            source.set(own);
            if own == Origin::Generated && generator.get_untracked().is_none() {
                generate(
                    app,
                    problem.get_untracked().generators().first().map_or("", |first| first.name),
                );
            }
        };
        view! { <button aria-pressed=move || (source.get() == own).to_string() on:click=choose>{title}</button> }
    };
    let tabs = [
        (Origin::Example, "Example"),
        (Origin::Generated, "Generate"),
        (Origin::Typed, "Type"),
        (Origin::File, "File"),
    ];
    let fields = move || match source.get() {
        Origin::Example => example_field(app, problem.get()),
        Origin::Generated => generator_fields(app, problem.get()),
        Origin::Typed => data_field(app, problem.get()),
        Origin::File => files::panel(),
    };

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
        (source.get() != Origin::Example).then(|| form(app).table(&options, "More options"))
    };
    let summary = move || {
        let loaded = app.player.loaded.get()?;
        let name = (source.get() == Origin::File && origin.get().0 == Origin::File)
            .then(|| format!("{}: ", loaded.name));
        Some(view! { <p class="summary">{name}{loaded.description.clone()}</p> })
    };
    view! {
        <div class="segmented" role="group" aria-label="Source of the instance">{tabs.map(tab)}</div>
        {fields}
        <p class="proposal" role="status" hidden=move || app.with_work(|work, _| work.capacity()) != Capacity::Proposed>
            {move || format!("A capacity of {} is proposed for these sizes. Type your own below.", app.place.read().stage.draft.capacity().unwrap_or_default())}
        </p>
        {options}
        {summary}
    }
}

fn example_field(app: App, problem: Problem) -> AnyView {
    let own = move || {
        examples::all().map(Draft::from).filter(move |example| example.problem() == problem)
    };
    let titles =
        own().filter_map(|example| example.name().map(|name| (name.to_owned(), name.to_owned())));
    let options =
        [(String::new(), "Choose an example…".to_owned())].into_iter().chain(titles).collect();
    let name = app.select(|place| place.stage.draft.name().unwrap_or_default().to_owned()).into();
    let choose = move |name: String| {
        if let Some(example) = own().find(|example| example.name() == Some(&name)) {
            app.act(Action::Replace(example));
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
    let problem = app.place.read_untracked().stage.draft.problem();
    app.act(Action::SetInstance(Pairs::from_iter([
        ("problem", problem.name()),
        ("generator", name),
    ])));
}

fn generator_fields(app: App, problem: Problem) -> AnyView {
    let name =
        app.select(|place| place.stage.draft.generator().map_or("", |one| one.name).to_owned());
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
        Problem::Classic | Problem::Fragment | Problem::Stock => {
            ("Sizes", "Such as 5, 4, 2.5. Write three items of 5 as 5x3.")
        }
    };
    let is_long = app
        .select(|place| place.stage.draft.data().is_some_and(|data| data.len() > LONGEST_EDITED));
    let text = move || {
        app.place
            .read()
            .stage
            .draft
            .data()
            .filter(|_| !is_long.get())
            .unwrap_or_default()
            .to_owned()
    };
    let edit = move |event| {
        let options = app.player.loaded.get().map(|loaded| loaded.instance.options());
        app.act(Action::TypeData(event_target_value(&event), options.unwrap_or_default()));
    };
    let placeholder = move || {
        if is_long.get() {
            "The instance is too long to show. Type to replace it."
        } else {
            "Type to replace the instance"
        }
    };
    let form = form(app);
    let complaint = Memo::new(move |_| form.complaint(key));
    let (id, help_id) = (fresh_id(), fresh_id());
    view! {
        <div class="field">
            <label for=id.clone()>{label}</label>
            <textarea id=id rows="4" spellcheck="false" placeholder=placeholder aria-describedby=help_id.clone()
                aria-invalid=move || complaint.with(Option::is_some).to_string()
                prop:value=text on:input=edit />
            <small id=help_id class:complaint=move || complaint.with(Option::is_some)>
                {move || complaint.get().unwrap_or_else(|| help.to_owned())}
            </small>
        </div>
    }
    .into_any()
}
