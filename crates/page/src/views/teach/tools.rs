//! What a teacher can do with a lesson of their own.

use js_sys::{Array, Uint8Array};
use leptos::prelude::*;
use serde_bytes::ByteBuf;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Blob;

use super::{marking, printing};
use crate::browser::{Address, ask_about_exercise, save, save_text, workers_folder};
use crate::parts::dialog::dialog;
use crate::parts::fields::copyable;
use crate::state::address::whole;
use packscope::base::{Error, Pairs, Result};
use packscope::course::{self, Lesson};
use packscope::run::link;
use packscope_workers::exercise::{Ask, Told};

pub fn view(lesson: &Lesson) -> AnyView {
    let task = StoredValue::new(Pairs::default().with("lesson", lesson.key.as_str()));
    let (key, title) =
        (StoredValue::new(lesson.key.clone()), StoredValue::new(lesson.title.clone()));
    let (address, status) = (whole(&link::write(&task.get_value())), RwSignal::new(String::new()));
    let save_markdown = move |_| {
        course::text_of(&key.get_value())
            .iter()
            .for_each(|text| save_text(text, &title.get_value(), "lesson.md"))
    };
    let package = move |_| {
        status.set("Making the package…".to_owned());
        let (key, title) = (key.get_value(), title.get_value());
        let finish = move |told: Result<Told>| {
            if let Ok(Told::Package(bytes)) = &told {
                let blob =
                    Blob::new_with_u8_array_sequence(&Array::of1(&Uint8Array::from(&bytes[..])));
                blob.iter().for_each(|blob| save(blob, &title, "scorm.zip"));
            }
            status.try_set(told.map_or_else(
                |error| error.to_string(),
                |_| "Add the saved file to your course as a SCORM package.".to_owned(),
            ));
        };
        spawn_local(async move {
            match site_files().await {
                Ok(files) => ask_about_exercise(Ask::Package(key, files), finish),
                Err(error) => finish(Err(error)),
            }
        });
    };
    let warnings =
        lesson.warnings.iter().map(|warning| view! { <li>{warning.clone()}</li> }).collect_view();
    let has_parts = lesson.is_assignment();
    view! {
        <div class="notice" role="alert" hidden=lesson.warnings.is_empty()><p>"Please look at these:"</p><ul>{warnings}</ul></div>
        {copyable("Link for students", Signal::stored(address.clone()))}
        <div class="row">
            <a class="button" target="_blank" href=address>"Preview as a student"</a>
            {dialog("Print", "", move || printing::form(task.get_value()))}
            {has_parts.then(|| dialog("Mark links", "", move || marking::form(Some(task.get_value()))))}
            <button hidden=!has_parts on:click=package>"Save as a SCORM package"</button>
            <button on:click=save_markdown>"Save as Markdown"</button>
        </div>
        <small role="status">{status}</small>
    }
    .into_any()
}

/// The site's own files. The build lists them.
async fn site_files() -> Result<Vec<(String, ByteBuf)>> {
    async fn bytes(name: &str) -> Result<Vec<u8>> {
        let blob = Address::parse(name)?.download(|| true).await?;
        let buffer = JsFuture::from(blob.array_buffer())
            .await
            .map_err(|_| Error::new("A file of the site could not be read."))?;
        Ok(Uint8Array::new(&buffer).to_vec())
    }
    let (list, mut files) = (bytes(&format!("{}/site.txt", workers_folder())).await?, Vec::new());
    for name in String::from_utf8_lossy(&list).lines() {
        files.push((name.to_owned(), bytes(name).await?.into()));
    }
    Ok(files)
}
