//! The pictures of a population, of its operators and of a rule's habits, in the stage's place.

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
use packscope::scene::lab::{Gene, Lab};

/// Opens the birth that made a gene of this lane.
#[derive(Clone, Copy)]
pub struct OpenGene(pub Callback<(usize, Gene)>);

/// What the stage can show, if a lane has a population or an online rule. The bench is for one run alone.
pub fn tabs() -> AnyView {
    let app = app();
    let asked = app.select(|place| place.stage.focus.show);
    let offered = Memo::new(move |_| {
        app.player.frames.with(|all| {
            let has_population = all.iter().any(|frame| frame.population.is_some());
            let is_offered = |&(own, ..): &(Show, &str, &str)| match own {
                Show::Best => true,
                Show::Portrait => !has_population && all.iter().any(|frame| frame.has_portrait),
                Show::Bench => has_population && all.len() == 1,
                _ => has_population,
            };
            Vec::from_iter(Show::ALL.into_iter().filter(is_offered))
        })
    });
    let shown = move || {
        let is_offered = |own: &Show| offered.read().iter().any(|tab| tab.0 == *own);
        Some(asked.get()).filter(is_offered).unwrap_or_default()
    };
    let tabs = move || {
        let all = offered.get();
        let is_rule = all.last()?.0 == Show::Portrait;
        let tab = move |&(own, _, title): &(Show, &str, &'static str)| {
            let title = if is_rule && own == Show::Best { "Bins" } else { title };
            segment(title, move || shown() == own, move || app.look(|focus| focus.show = own))
        };
        let name =
            if is_rule { "What is shown of the rule" } else { "What is shown of the population" };
        (all.len() > 1).then(|| view! { <div class="segmented shows" class:two=is_rule role="group" aria-label=name>{all.iter().map(tab).collect_view()}</div> })
    };
    tabs.into_any()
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
    let is_portrait = Memo::new(move |_| {
        player.frame(lane).is_some_and(|frame| matches!(frame.lab, Some(Lab::Portrait(_))))
    });
    let elsewhere = move || is_portrait.get().then(|| super::elsewhere::button(lane));
    (area.into_any(), view! { {elsewhere}<div on:click=press>{table}</div> }.into_any(), figure)
}
