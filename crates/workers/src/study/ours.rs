//! Our own runs of the papers' experiments, which the site holds.

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::Response;

use crate::channel::{address_of, scope};
use packscope::base::{Error, Result};
use packscope::study::{Study, ready};

/// `None` if `name` is not that of a paper's experiment.
pub async fn results(name: &str) -> Option<Result<Study>> {
    ready::PAPERS.iter().find(|(known, _)| *known == name)?;
    let failed = || Error::new("Our results could not be downloaded. Check the connection.");
    Some(download(name).await.map_or_else(|_| Err(failed()), |bytes| Study::open(&bytes)))
}

async fn download(name: &str) -> std::result::Result<Vec<u8>, JsValue> {
    let address = address_of(&format!("results/{name}.results"))?;
    let response: Response =
        JsFuture::from(scope().fetch_with_str(&address)).await?.unchecked_into();
    if !response.ok() {
        return Err(response.into());
    }
    Ok(Uint8Array::new(&JsFuture::from(response.array_buffer()?).await?).to_vec())
}
