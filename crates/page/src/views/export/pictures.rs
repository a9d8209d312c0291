//! The pictures on show as SVG and PNG, and the run or its open story for slides.

use super::animation::Animator;
use std::rc::Rc;

use leptos::prelude::*;

use super::row::{Action, row};
use crate::browser::{ask_reader, png_of, save, save_bytes, save_text};
use crate::parts::figure::Figures;
use crate::state::App;
use packscope::picture::{Picture, svg};
use packscope::place::Screen;
use packscope_workers::messages::{FromReader, ToReader};
use packscope_workers::slides::{Matter, Slides};

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Svg,
    Png,
}

type Failure = RwSignal<Option<String>>;

pub fn rows(app: App, name: &str, failure: Failure) -> Vec<AnyView> {
    let (mut rows, mut titles) = (Vec::new(), Vec::new());
    for (mut picture, words) in expect_context::<Figures>().pictures() {
        titles.push(picture.title.clone());
        if let nth @ 2.. = titles.iter().filter(|title| **title == picture.title).count() {
            picture.title += &format!(" {nth}");
        }
        let (title, shared) = (picture.title.clone(), Rc::new((picture, words, name.to_owned())));
        let action = |caption: &'static str, format: Format| -> Action {
            let shared = shared.clone();
            (caption, Box::new(move || export(app, &shared, format, failure)))
        };
        rows.push(row(title, "", vec![action("SVG", Format::Svg), action("PNG", Format::Png)]));
    }
    rows.extend(slides(app, failure));
    rows
}

fn export(
    app: App,
    (picture, words, name): &(Picture, String, String),
    format: Format,
    failure: Failure,
) {
    let (text, size) = svg::document(
        picture,
        &format!("{name}: {}", picture.title),
        words,
        app.is_dark.get_untracked(),
    );
    let kind = if format == Format::Svg { "svg" } else { "png" };
    let (name, ending) = (name.clone(), format!("{}.{kind}", picture.title).to_ascii_lowercase());
    if format == Format::Svg {
        return save_text(&text, &name, &ending);
    }
    wasm_bindgen_futures::spawn_local(async move {
        match png_of(&text, size).await {
            Ok(png) => save(&png, &name, &ending),
            Err(_) => {
                _ = failure.try_set(Some("The browser could not make this picture.".to_owned()))
            }
        }
    });
}

fn slides(app: App, failure: Failure) -> Option<AnyView> {
    let (place, loaded) = (app.place.get_untracked(), untrack(|| app.current_run())?);
    let story = app
        .player
        .story
        .get_untracked()
        .and_then(|told| told.1)
        .filter(|_| place.stage.inspector.is_some());
    let step = app.player.step_untracked();
    if place.task().is_some()
        || !matches!(place.screen(), Screen::Explore | Screen::Compare | Screen::Learn)
        || story.is_none() && step == 0
    {
        return None;
    }
    let (is_story, name, animator) = (story.is_some(), loaded.name.clone(), Animator::new(failure));
    let slides = Rc::new(move || Slides {
        loaded: loaded.clone(),
        of: story
            .clone()
            .map_or_else(|| Matter::Run(place.link_with(place.request()), step), Matter::Story),
        is_dark: app.is_dark.get_untracked(),
    });
    let own = slides.clone();
    let animate: Action = ("GIF", Box::new(move || animator.start(own())));
    let archive = move || {
        let name = name.clone();
        ask_reader(&ToReader::Slides(slides().into()), move |reply| match reply {
            Ok(FromReader::Slides(zip)) => save_bytes(&zip, &name, "story.zip"),
            other => _ = failure.try_set(other.err().map(|error| error.to_string())),
        });
    };
    let row = match is_story {
        true => row(
            "The whole story".to_owned(),
            "For slides: an animation, or an SVG picture for each move.",
            vec![animate, ("ZIP", Box::new(archive))],
        ),
        false => row(
            "The run so far".to_owned(),
            "For slides: an animation from the start to this step.",
            vec![animate],
        ),
    };
    let progress = move || {
        let (done, all) = animator.progress.get()?;
        Some(
            view! { <label class="row">"Making the animation. Keep this dialog open."<progress max=all value=done /></label> },
        )
    };
    Some((row, progress).into_any())
}
