//! Downloading the file that a `src` key names.

use js_sys::{Array, Reflect, Uint8Array};
use leptos::prelude::window;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, ReadableStreamDefaultReader, RequestInit, Response, Url};

use packscope::base::{Error, Result, limits, quoted};

pub struct Address(Url);

impl Address {
    /// `src` may be relative to the page.
    pub fn parse(src: &str) -> Result<Self> {
        let url = Url::new_with_base(src, &window().location().href().unwrap_or_default()).ok();
        let url = url.filter(|url| matches!(url.protocol().as_str(), "http:" | "https:"));
        url.map(Self).ok_or_else(|| {
            Error::about("src", format!("{} is not an http or https address", quoted(src)))
        })
    }

    pub fn is_own(&self) -> bool {
        window().location().origin().is_ok_and(|own| own == self.0.origin())
    }

    pub fn host(&self) -> String {
        self.0.host()
    }

    pub fn file_name(&self) -> String {
        let path = self.0.pathname();
        let last = path.rsplit('/').find(|part| !part.is_empty()).unwrap_or("file");
        js_sys::decode_uri_component(last).map_or(last.to_owned(), String::from)
    }

    /// Stops as soon as the file is past the limit, or no longer wanted.
    pub async fn download(&self, is_wanted: impl Fn() -> bool) -> Result<Blob> {
        let refuse = |why: &str| {
            Error::new(format!(
                "{} could not be loaded from {}: {why}.",
                quoted(&self.file_name()),
                self.host()
            ))
        };
        let broken = |_| {
            refuse(
                "you may be offline, or that site does not let other pages read its files. \
                 You can download the file yourself and drop it here",
            )
        };
        // An address on this site is fetched unasked, so it must not redirect to another.
        let mode = if self.is_own() { "same-origin" } else { "cors" };
        let options = RequestInit::new();
        for (key, value) in [("mode", mode), ("referrerPolicy", "no-referrer")] {
            Reflect::set(&options, &key.into(), &value.into()).map_err(broken)?;
        }
        let response = JsFuture::from(window().fetch_with_str_and_init(&self.0.href(), &options));
        let response: Response = response.await.map_err(broken)?.unchecked_into();
        let Some(body) = response.body().filter(|_| response.ok()) else {
            return Err(refuse(&format!("the server answered with status {}", response.status())));
        };
        let stream: ReadableStreamDefaultReader = body.get_reader().unchecked_into();
        let announced = response.headers().get("content-length").ok().flatten();
        let announced = announced.and_then(|length| length.parse().ok()).unwrap_or(0);
        let (parts, mut length) = (Array::new(), 0);
        while is_wanted() && limits::check_file(length.max(announced)).is_ok() {
            let next = JsFuture::from(stream.read()).await.map_err(broken)?;
            let Ok(part) =
                Reflect::get(&next, &"value".into()).map_err(broken)?.dyn_into::<Uint8Array>()
            else {
                return Blob::new_with_u8_array_sequence(&parts).map_err(broken);
            };
            length += u64::from(part.length());
            parts.push(&part);
        }
        JsFuture::from(stream.cancel()).await.ok();
        Err(refuse("it is past the limit of 100 MB"))
    }
}
