//! The results, which fill in as runs finish.

use leptos::prelude::*;

use super::{chart, table};
use crate::browser::size_of;
use crate::parts::fields::select;
use crate::state::{App, StudyLink, app};
use packscope::place::Looks;
use packscope::study::display::board::Look;
use packscope::study::display::{Board, Options};
use packscope::study::{Measure, Table};
use packscope_workers::study::messages::Order;

const ROWS_AT_A_TIME: usize = 20;
/// From this width on, charts stand two abreast, this far apart.
const TWO_CHARTS: (f64, f64) = (860.0, 24.0);

pub fn view(study: StudyLink) -> AnyView {
    let frame = NodeRef::new();
    let size = size_of(frame);
    let width = Memo::new(move |_| match size.get().0 {
        whole if whole >= TWO_CHARTS.0 => ((whole - TWO_CHARTS.1) / 2.0) as u32,
        whole => whole as u32,
    });
    let look = RwSignal::new(Look { rows: ROWS_AT_A_TIME, ..Look::default() });
    let looks = app().select(|place| place.stage.looks.clone());
    Effect::new(move || {
        let Looks { measure, family, exhibit, .. } = looks.get();
        let (measure, family) = (Measure::named(&measure), Some(family));
        study.send(Order::Look(Look {
            width: width.get(),
            measure,
            family,
            exhibit,
            ..look.get()
        }));
    });
    let has_results = Memo::new(move |_| study.board.with(Option::is_some));
    let body = move || {
        match has_results.get() {
        true => board(study, look),
        false if study.form.get().link.is_empty() => view! { <p class="quiet study-empty">"Opening the study…"</p> }.into_any(),
        false => view! {
            <div class="study-empty">
                <h2>"One run proves nothing about an operator"</h2>
                <p>"A study runs each variant on each instance with many seeds, and tests whether the differences are more than chance."</p>
                <p>"Pick a paper's experiment and press Run. The results fill in here, and any point opens as that run in Explore."</p>
                <p hidden=move || !study.form.get().has_other_work>"Your other studies keep their runs. They are in the list under Experiment."</p>
            </div>
        }
        .into_any(),
    }
    };
    view! { <div class="study-results" node_ref=frame>{body}</div> }.into_any()
}

fn board(study: StudyLink, look: RwSignal<Look>) -> AnyView {
    let app = app();
    let board = move || study.board.get().unwrap_or_default();
    let text = move |part: fn(&Board) -> &String| Signal::derive(move || part(&board()).clone());
    let part = move |part: fn(&Board) -> &Table| Memo::new(move |_| part(&board()).clone());
    // A menu shows what the board was drawn for, and not what it last asked for.
    let filter = move |label: &'static str,
                       set: fn(App, RwSignal<Look>, String),
                       shown: fn(&Board) -> String,
                       options: fn(&Board) -> Options| {
        let (options, value) =
            (Memo::new(move |_| options(&board())), Memo::new(move |_| shown(&board())));
        let choose = move |chosen: String| set(app, look, chosen);
        move || select(label, options.get(), value.into(), Signal::default(), choose)
    };
    let families = |board: &Board| {
        [vec![(String::new(), "All families".to_owned())], board.families.clone()].concat()
    };
    let measures = |_: &Board| {
        Measure::ALL
            .map(|measure| (measure.name().to_owned(), format!("The {}", measure.words())))
            .into()
    };
    let count = Memo::new(move |_| board().charts.len());
    let charts = move || {
        let one = |index| {
            chart::view(
                study,
                Memo::new(move |_| board().charts.get(index).cloned().unwrap_or_default()),
            )
        };
        (0..count.get()).map(one).collect_view()
    };
    let open = Callback::new(move |row: usize| {
        board().jobs.get(row).into_iter().for_each(|&job| study.order(Order::Visit(job)))
    });
    view! {
        <div class="study-head" data-finished=move || board().done == board().all>
            <h2>{text(|board| &board.title)}</h2>
            <progress aria-label="Runs done" max=move || board().all value=move || board().done />
            <span class="quiet">{text(|board| &board.progress)}</span>
        </div>
        <p class="conclusion" role="status" aria-busy=move || board().is_running.to_string()>{text(|board| &board.sentence)}</p>
        {move || board().cautions.iter().map(|caution| view! { <p class="notice">{caution.clone()}</p> }).collect_view()}
        <div class="study-paper" hidden=move || board().exhibits.is_empty()>
            {table::view("The paper's conclusions", part(|board| &board.claims), None)}
            <div class="study-filters">{filter("Beside the paper's", |app, _, name| app.choose(|looks| looks.exhibit = name), |board| board.exhibit.clone(), |board| board.exhibits.clone())}</div>
            {table::view("Ours beside the paper's", part(|board| &board.beside.table), None)}
            <div class="study-charts">{chart::view(study, Memo::new(move |_| board().beside.clone()))}</div>
        </div>
        <div class="study-filters">
            {filter("Compare by", |app, _, name| app.choose(|looks| looks.measure = name), |board| board.measure.name().to_owned(), measures)}
            {filter("Family", |app, _, name| app.choose(|looks| looks.family = name), |board| board.family.clone().unwrap_or_default(), families)}
        </div>
        {table::view("Summary", part(|board| &board.summary), None)}
        <div class="study-charts">{charts}</div>
        {table::view("Tests", part(|board| &board.tests), None)}
        <h3>"Runs"</h3>
        <div class="study-filters">{filter("Of the variant", |_, look, arm| look.update(|look| look.arm = arm.parse().unwrap_or(0)), |board| board.arm.to_string(), |board| board.arms.clone())}</div>
        {table::view("Runs", part(|board| &board.runs), Some(open))}
        <button class="link" hidden=move || !board().has_more_runs on:click=move |_| look.update(|look| look.rows *= 3)>"More runs"</button>
        <small>"A browser may delete what a site has stored. Export the results that you want to keep."</small>
        <button class="link" hidden=move || !board().is_deletable on:click=move |_| study.order(Order::DeleteResults)>"Delete these results from this browser"</button>
    }
    .into_any()
}
