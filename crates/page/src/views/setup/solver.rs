use leptos::prelude::*;

use crate::parts::fields::{Form, select};
use packscope::methods;
use packscope::problem::Problem;
use packscope::run::{SEED, Spec};

fn chosen(
    problem: Memo<Problem>,
    form: Form,
) -> (Memo<String>, impl Fn() -> Option<&'static Spec> + Copy) {
    let name = Memo::new(move |_| {
        form.values.with(|values| values.get("solver").unwrap_or("auto").to_owned())
    });
    (name, move || methods::all(problem.get()).find(|spec| spec.name == name.get()))
}

/// The choice of solver, with its paper.
pub fn choice(problem: Memo<Problem>, form: Form) -> AnyView {
    let (name, spec) = chosen(problem, form);
    let list = move || {
        let options =
            methods::all(problem.get()).map(|spec| (spec.name.to_owned(), spec.title.to_owned()));
        let help = move || {
            form.complaint("solver").or_else(|| Some(spec()?.help.to_owned())).unwrap_or_default()
        };
        let choose = move |name| form.edit.run(("solver", name));
        select("Method", options.collect(), name.into(), Signal::derive(help), choose)
    };
    (list, move || paper(spec()?)).into_any()
}

/// The solver's parameters and the seed.
pub fn settings(problem: Memo<Problem>, form: Form) -> AnyView {
    let (_, spec) = chosen(problem, form);
    (move || Some(form.table(&[spec()?.params, &[SEED]].concat(), "Advanced settings"))).into_any()
}

pub fn paper(solver: &Spec) -> Option<AnyView> {
    let paper = solver.paper?;
    let link =
        view! { <a href=paper.address target="_blank" rel="noreferrer">{paper.citation}</a> };
    Some(view! { <small class="paper">"Paper: "{link}</small> }.into_any())
}
