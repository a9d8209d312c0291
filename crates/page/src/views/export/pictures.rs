//! The pictures on show as SVG and PNG, and an open story as slides.

use std::rc::Rc;

use leptos::prelude::*;

use super::row::{Action, row};
use crate::browser::{ask_reader, png_of, save, save_text};
use crate::parts::figure::Gallery;
use crate::state::App;
use packscope::picture::{Picture, svg};
use packscope_workers::messages::{FromReader, ToReader};
use packscope_workers::slides::Slides;

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Svg,
    Png,
}

type Failure = RwSignal<Option<String>>;

pub fn rows(app: App, name: &str, failure: Failure) -> Vec<AnyView> {
    let (mut rows, mut titles) = (Vec::new(), Vec::new());
    for (mut picture, words) in expect_context::<Gallery>().pictures() {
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
    rows.extend(slides(app, name.to_owned(), failure));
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

fn slides(app: App, name: String, failure: Failure) -> Option<AnyView> {
    let story = app
        .player
        .story
        .get_untracked()
        .filter(|_| app.place.read_untracked().stage.inspector.is_some())?
        .1?;
    let loaded = app.player.loaded.get_untracked()?;
    let ask = move || {
        let slides = Slides {
            loaded: loaded.clone(),
            story: story.clone(),
            is_dark: app.is_dark.get_untracked(),
        };
        let name = name.clone();
        ask_reader(&ToReader::Slides(slides.into()), move |reply| match reply {
            Ok(FromReader::Slides(zip)) => {
                let parts = js_sys::Array::of1(&js_sys::Uint8Array::from(&zip[..]));
                web_sys::Blob::new_with_u8_array_sequence(&parts)
                    .iter()
                    .for_each(|blob| save(blob, &name, "story.zip"));
            }
            other => _ = failure.try_set(other.err().map(|error| error.to_string())),
        });
    };
    Some(row(
        "The whole story".to_owned(),
        "An SVG picture for each move, with its sentence, for slides.",
        vec![("ZIP", Box::new(ask))],
    ))
}
