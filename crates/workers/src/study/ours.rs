//! Our own runs of the papers' experiments, which the site holds.

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::Response;

use crate::channel::{address_of, scope};

#[wasm_bindgen]
extern "C" {
    /// From `www/interpreter.js`: has the file kept for offline use.
    #[wasm_bindgen(js_name = reportUse)]
    fn report_use(address: &str);
}

pub async fn download(name: &str) -> Result<Vec<u8>, JsValue> {
    let address = address_of(&format!("results/{name}.results"))?;
    let response: Response =
        JsFuture::from(scope().fetch_with_str(&address)).await?.unchecked_into();
    if !response.ok() {
        return Err(response.into());
    }
    let bytes = JsFuture::from(response.array_buffer()?).await?;
    report_use(&address);
    Ok(Uint8Array::new(&bytes).to_vec())
}
