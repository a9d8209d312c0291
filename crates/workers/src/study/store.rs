//! Studies in IndexedDB, which holds far more than local storage. Every value is a text in one of
//! the formats of `docs/studies.md`, written whole, so that two tabs cannot mix their runs.

use std::sync::atomic::{AtomicBool, Ordering};

use js_sys::{Function, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};

use super::messages::News;
use crate::channel::post;
use crate::messages::FromReader;
use packscope::base::{Error, Result};
use packscope::study::{Optima, Study};

const DATABASE: &str = "packscope";
const TABLE: &str = "studies";

type Js<T> = std::result::Result<T, JsValue>;

#[wasm_bindgen]
extern "C" {
    /// A request, a database, a transaction or an object store.
    #[derive(Clone)]
    type Handle;

    #[wasm_bindgen(catch, js_namespace = indexedDB, js_name = open)]
    fn open(name: &str, version: u32) -> Js<Handle>;
    #[wasm_bindgen(method, js_name = addEventListener)]
    fn on(this: &Handle, event: &str, listener: &Function);
    #[wasm_bindgen(method, getter)]
    fn result(this: &Handle) -> Handle;
    #[wasm_bindgen(method, js_name = createObjectStore)]
    fn create(this: &Handle, table: &str);
    #[wasm_bindgen(method, catch)]
    fn transaction(this: &Handle, table: &str, mode: &str) -> Js<Handle>;
    #[wasm_bindgen(method, js_name = objectStore)]
    fn table(this: &Handle, table: &str) -> Handle;
    #[wasm_bindgen(method)]
    fn get(this: &Handle, key: &str) -> Handle;
    #[wasm_bindgen(method)]
    fn put(this: &Handle, value: &str, key: &str) -> Handle;
    #[wasm_bindgen(method)]
    fn close(this: &Handle);
}

pub async fn study(slot: &str) -> Option<Result<Study>> {
    let mut study = Study::read(&get(&format!("results {slot}")).await?);
    if let (Ok(study), Some(data)) = (&mut study, get(&format!("instances {slot}")).await) {
        study.read_data(&data);
    }
    Some(study.map_err(|error| Error::new(format!("The stored results cannot be shown: {error}."))))
}

pub async fn optima() -> Option<Optima> {
    Optima::read(get("optima").await?.as_bytes()).ok()
}

pub fn keep_results(slot: &str, study: &Study) {
    put(format!("results {slot}"), study.write());
}

pub fn keep_instances(slot: &str, study: &Study) {
    put(format!("instances {slot}"), study.write_data());
}

pub fn keep_optima(optima: &Optima) {
    put("optima".to_owned(), optima.write());
}

pub fn forget(slot: &str) {
    for kind in ["results", "instances"] {
        put(format!("{kind} {slot}"), String::new());
    }
}

async fn get(key: &str) -> Option<String> {
    let value = transact("readonly", &|table| table.get(key)).await;
    value.ok()?.as_string().filter(|text| !text.is_empty())
}

fn put(key: String, text: String) {
    static HAS_FAILED: AtomicBool = AtomicBool::new(false);
    spawn_local(async move {
        let failed = transact("readwrite", &|table| table.put(&text, &key)).await.is_err();
        if failed && !HAS_FAILED.swap(true, Ordering::Relaxed) {
            let why =
                "This browser will not store the results. Export them before you leave the page.";
            post(&FromReader::Study(News::Refusal(why.to_owned()).into()));
        }
    });
}

/// Browsers open a database in the order of asking, so writes land in that order too.
async fn transact(mode: &str, request: &dyn Fn(Handle) -> Handle) -> Js<Handle> {
    let opening = open(DATABASE, 1)?;
    let fresh = opening.clone();
    let upgrade = Closure::<dyn Fn()>::new(move || fresh.result().create(TABLE));
    opening.on("upgradeneeded", upgrade.as_ref().unchecked_ref());
    outcome(&opening, "success", "error").await?;
    let transaction = opening.result().transaction(TABLE, mode)?;
    let request = request(transaction.table(TABLE));
    opening.result().close();
    outcome(&transaction, "complete", "abort").await?;
    Ok(request.result())
}

fn outcome(handle: &Handle, good: &str, bad: &str) -> JsFuture {
    JsFuture::from(Promise::new(&mut |resolve, reject| {
        handle.on(good, &resolve);
        handle.on(bad, &reject);
    }))
}
