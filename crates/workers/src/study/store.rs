//! The store of studies in IndexedDB, which holds far more than local storage.

use std::cell::RefCell;
use std::collections::BTreeMap;

use js_sys::{Function, Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use super::messages::News;
use super::ours;
use crate::channel::post;
use crate::messages::FromReader;
use packscope::base::{Error, Result};
use packscope::study::work::Store;

const DATABASE: &str = "packscope";
const TABLE: &str = "studies";

type Js<T> = std::result::Result<T, JsValue>;
type Change<'a> = &'a dyn Fn(Vec<u8>) -> Vec<u8>;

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
    #[wasm_bindgen(method, catch)]
    fn put(this: &Handle, value: &Uint8Array, key: &str) -> Js<Handle>;
    #[wasm_bindgen(method, catch)]
    fn delete(this: &Handle, key: &str) -> Js<Handle>;
    #[wasm_bindgen(method)]
    fn close(this: &Handle);
}

#[derive(Default)]
pub struct Database {
    /// The values that the browser would not store, as in a sandboxed frame or on a full disk.
    refused: RefCell<BTreeMap<String, Vec<u8>>>,
}

impl Store for Database {
    async fn get(&self, key: &str) -> Vec<u8> {
        if let Some(value) = self.refused.borrow().get(key) {
            return value.clone();
        }
        let stored = async { read(&begin("readonly").await?, key).await };
        stored.await.unwrap_or_default()
    }

    async fn update(&self, key: &str, change: Change<'_>) {
        let is_refused = self.refused.borrow().contains_key(key);
        if !is_refused && write(key, change).await.is_ok() {
            return;
        }
        if self.is_lasting() {
            post(&FromReader::Study(News::StorageRefused.into()));
        }
        let value = change(self.get(key).await);
        self.refused.borrow_mut().insert(key.to_owned(), value);
    }

    fn is_lasting(&self) -> bool {
        self.refused.borrow().is_empty()
    }

    async fn published(&self, name: &str) -> Result<Vec<u8>> {
        let failed = |_| Error::new("Our results could not be downloaded. Check the connection.");
        ours::download(name).await.map_err(failed)
    }
}

async fn begin(mode: &str) -> Js<Handle> {
    let opening = open(DATABASE, 1)?;
    let fresh = opening.clone();
    let upgrade = Closure::<dyn Fn()>::new(move || fresh.result().create(TABLE));
    opening.on("upgradeneeded", upgrade.as_ref().unchecked_ref());
    outcome(&opening, "success", "error").await?;
    let transaction = opening.result().transaction(TABLE, mode);
    // The database closes once the transaction is over.
    opening.result().close();
    transaction
}

/// The first release stored texts, and this one stores bytes.
async fn read(transaction: &Handle, key: &str) -> Js<Vec<u8>> {
    let request = transaction.table(TABLE).get(key);
    outcome(&request, "success", "error").await?;
    let value = JsValue::from(request.result());
    let bytes = value.dyn_ref().map(Uint8Array::to_vec);
    Ok(bytes.or_else(|| value.as_string().map(String::into_bytes)).unwrap_or_default())
}

/// Reads and writes in one transaction, which stays open because nothing else is awaited between.
async fn write(key: &str, change: Change<'_>) -> Js<()> {
    let transaction = begin("readwrite").await?;
    let value = change(read(&transaction, key).await?);
    match value.is_empty() {
        true => transaction.table(TABLE).delete(key)?,
        false => transaction.table(TABLE).put(&Uint8Array::from(&value[..]), key)?,
    };
    outcome(&transaction, "complete", "abort").await.map(drop)
}

fn outcome(handle: &Handle, good: &str, bad: &str) -> JsFuture {
    JsFuture::from(Promise::new(&mut |resolve, reject| {
        handle.on(good, &resolve);
        handle.on(bad, &reject);
    }))
}
