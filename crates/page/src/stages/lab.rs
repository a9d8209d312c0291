//! The pictures of a population and of its operators, in the stage's place.

use leptos::prelude::*;

use crate::browser::attribute_at;
use crate::parts::buttons::segment;
use crate::parts::figure::Figure;
use crate::parts::table::table_behind;
use crate::state::app;
use packscope::evolution::Birth;
use packscope::picture::{Subject, lab};
use packscope::place::Inspector;
use packscope::scene::Show;
use packscope::scene::lab::Gene;

/// Opens the birth that made a gene of this lane.
#[derive(Clone, Copy)]
pub struct OpenGene(pub Callback<(usize, Gene)>);

/// What the stage can show, if a lane has a population. The bench is for one run alone.
pub fn tabs() -> AnyView {
    let app = app();
    let shown = app.select(|place| place.stage.focus.show);
    let lanes = Memo::new(move |_| {
        app.player
            .frames
            .with(|all| all.iter().any(|frame| frame.population.is_some()).then_some(all.len()))
    });
    let tab = move |(own, _, title): (Show, &str, &'static str)| {
        (own != Show::Bench || lanes.get() == Some(1)).then(|| {
            segment(title, move || shown.get() == own, move || app.look(|focus| focus.show = own))
        })
    };
    (move || lanes.get().map(|_| view! { <div class="segmented shows" role="group" aria-label="What is shown of the population">{Show::ALL.map(tab)}</div> })).into_any()
}

/// The picture, its table, and its figure.
pub fn picture(lane: usize) -> (AnyView, AnyView, Figure) {
    let (app, open_gene) = (app(), use_context::<OpenGene>());
    let player = app.player;
    let words = Signal::derive(move || {
        player.frame(lane).map(|frame| frame.caption.text.to_string()).unwrap_or_default()
    });
    let figure = Figure::new(words, move |size| {
        let (frame, loaded) = (player.frame(lane)?, player.loaded.get()?);
        Some(lab::draw(
            frame.lab.as_ref()?,
            Subject { instance: &loaded.instance, labels: &loaded.labels },
            size,
        ))
    });
    let table = table_behind(move || {
        let (Some(frame), Some(loaded)) = (player.frame(lane), player.loaded.get()) else {
            return Vec::new();
        };
        let subject = Subject { instance: &loaded.instance, labels: &loaded.labels };
        frame.lab.as_ref().map(|own| lab::tables(own, subject)).unwrap_or_default()
    });
    let press = move |event: web_sys::MouseEvent| {
        let gene = attribute_at(&event, "data-gene").and_then(|number| {
            player.frame(lane)?.lab.as_ref()?.gene(number.parse().ok()?).cloned()
        });
        if let (Some(gene), Some(open)) = (gene, open_gene) {
            open.0.run((lane, gene));
        } else if let Some(birth) =
            attribute_at(&event, "data-birth").as_deref().and_then(Birth::parse)
        {
            app.open_inspector(Some(Inspector { lane, ..Inspector::of(birth) }));
        }
    };
    let area =
        view! { <div class="picture drawing" data-stage="" node_ref=figure.node on:click=press /> };
    (area.into_any(), view! { <div on:click=press>{table}</div> }.into_any(), figure)
}
