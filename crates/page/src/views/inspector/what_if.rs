//! The same parents under another crossover: once, and then a few hundred times.

use packscope::place::Tab;
use std::sync::Arc;

use leptos::prelude::*;

use crate::parts::figure::Figure;
use crate::parts::sentence;
use crate::parts::table::table_behind;
use crate::state::App;
use packscope::evolution::Birth;
use packscope::picture::{Subject, family, tables};
use packscope::run::protocol::{Answer, Question};
use packscope::scene::family::REPEATS;
use packscope::scene::{Scene, Story};

pub fn view(app: App, birth: Birth, story: Arc<Story>) -> AnyView {
    let (Some(loaded), player) = (app.player.loaded.get(), app.player) else {
        return ().into_any();
    };
    let (count, inspector) =
        (story.what_if.len(), app.select(|place| place.stage.inspector.clone()));
    let rival = Memo::new(move |_| {
        inspector.get().and_then(|own| own.rival).unwrap_or(1).clamp(1, count - 1)
    });
    let (story, loaded) = (StoredValue::new(story), StoredValue::new(loaded));
    let can_repeat = move || story.read_value().what_if[rival.get()].member.is_some();
    let repeats = Memo::new(move |_| {
        inspector.get().is_some_and(|own| own.tab == Tab::Repeat) && can_repeat()
    });
    Effect::new(move || player.search(repeats.get().then(|| Question::Repeat(birth, rival.get()))));
    on_cleanup(move || player.search(None));
    let children =
        Memo::new(move |_| match player.finding.get().map(|finding| finding.answer.clone()) {
            Some(Answer::Repeat(children)) => children,
            _ => Default::default(),
        });
    let words = Memo::new(move |_| {
        let (story, loaded) = (story.read_value(), loaded.read_value());
        let subject = Subject { instance: &loaded.instance, labels: &loaded.labels };
        family::outcome([0, rival.get()].map(|at| &story.what_if[at]), &children.read(), subject)
    });
    let figure = Figure::new(words.into(), move |size| {
        let (story, loaded) = (story.read_value(), loaded.read_value());
        let subject = Subject { instance: &loaded.instance, labels: &loaded.labels };
        Some(family::what_if(
            [0, rival.get()].map(|at| &story.what_if[at]),
            &children.read(),
            subject,
            size,
        ))
    });
    let table = table_behind(move || {
        let (story, loaded) = (story.read_value(), loaded.read_value());
        let scene = Scene::of([0, rival.get()].map(|at| story.what_if[at].row.clone()).into());
        tables::of_scene(&scene, Subject { instance: &loaded.instance, labels: &loaded.labels })
    });
    let option = move |at: usize| {
        view! { <option value=at prop:selected=move || rival.get() == at>{story.read_value().what_if[at].row.title.clone()}</option> }
    };
    let toggle =
        move |_| app.browse(|own| own.tab = if repeats.get() { Tab::WhatIf } else { Tab::Repeat });
    view! {
        <div class="stage">
            <div class="picture drawing" data-stage="" node_ref=figure.node />
            <div class="stage-foot">{figure.legend()}<div class="tools">{table}</div></div>
        </div>
        <div class="caption">{sentence::view(words)}</div>
        <div class="row">
            <label class="key">
                "What if it had been"
                <select on:change=move |event| app.browse(|own| own.rival = event_target_value(&event).parse().ok())>{(1..count).map(option).collect_view()}</select>
            </label>
            <button class:primary=move || !repeats.get() disabled=move || !can_repeat() on:click=toggle>
                {move || if repeats.get() { "Only these two".to_owned() } else { format!("Repeat both {REPEATS} times") }}
            </button>
            <small>"None of this changes the run."</small>
        </div>
    }
    .into_any()
}
