//! Typed messages between a page or worker and a worker that it starts.

use std::cell::RefCell;
use std::rc::Rc;

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, DedicatedWorkerGlobalScope, MessageEvent, Url, Worker};

#[wasm_bindgen]
extern "C" {
    /// The same function in a page and in a worker.
    #[wasm_bindgen(js_name = setTimeout)]
    pub fn set_timeout(callback: &js_sys::Function, milliseconds: i32);

    /// Milliseconds on a clock that never jumps.
    #[wasm_bindgen(js_namespace = performance)]
    pub fn now() -> f64;
}

pub enum Event<Reply> {
    /// The worker's program has been downloaded and has started.
    Ready,
    Reply(Reply),
    /// The worker could not be downloaded, or has panicked. It is of no further use.
    Failed,
}

/// A running worker. Dropping it ends the worker, wherever it is.
pub struct Channel {
    worker: Option<Worker>,
    /// What was sent before the worker was ready; `None` once it is.
    waiting: Rc<RefCell<Option<Vec<JsValue>>>>,
    _listener: Closure<dyn Fn(JsValue)>,
}

impl Channel {
    pub fn start<Reply: DeserializeOwned>(
        script: &str,
        hear: impl Fn(Event<Reply>) + 'static,
    ) -> Self {
        let worker = spawn(script).ok();
        let waiting = Rc::new(RefCell::new(Some(Vec::new())));
        let (early, port) = (waiting.clone(), worker.clone());
        let listener = Closure::<dyn Fn(JsValue)>::new(move |event: JsValue| {
            let Some(data) = event.dyn_ref().map(MessageEvent::data) else {
                return hear(Event::Failed);
            };
            if data.is_null() {
                early.take().iter().flatten().for_each(|message| deliver(port.as_ref(), message));
                return hear(Event::Ready);
            }
            hear(serde_wasm_bindgen::from_value(data).map_or(Event::Failed, Event::Reply));
        });
        let function = listener.as_ref().unchecked_ref();
        match &worker {
            Some(worker) => {
                worker.set_onmessage(Some(function));
                worker.set_onerror(Some(function));
            }
            None => set_timeout(function, 0),
        }
        Self { worker, waiting, _listener: listener }
    }

    pub fn is_ready(&self) -> bool {
        self.waiting.borrow().is_none()
    }

    pub fn send(&self, request: &impl Serialize) {
        match &mut *self.waiting.borrow_mut() {
            Some(waiting) => waiting.push(encode(request)),
            None => deliver(self.worker.as_ref(), &encode(request)),
        }
    }
}

impl Drop for Channel {
    fn drop(&mut self) {
        if let Some(worker) = &self.worker {
            worker.set_onmessage(None);
            worker.set_onerror(None);
            worker.terminate();
        }
    }
}

fn global(key: &str) -> Result<JsValue, JsValue> {
    js_sys::Reflect::get(&js_sys::global(), &key.into())
}

/// The address of a file, from that of this page or of this worker's script.
pub fn address_of(file: &str) -> Result<String, JsValue> {
    let here = global("location")?.unchecked_into::<js_sys::Object>().to_string().into();
    Ok(Url::new_with_base(file, &global("script")?.as_string().unwrap_or(here))?.href())
}

/// A sandboxed frame has no origin, and may start a worker only from a blob, which then loads `script`.
fn spawn(script: &str) -> Result<Worker, JsValue> {
    let address = address_of(script)?;
    if global("origin")? != "null" {
        return Worker::new(&address);
    }
    let starter =
        format!("importScripts(self.script = {});", js_sys::JSON::stringify(&address.into())?);
    Worker::new(&Url::create_object_url_with_blob(&Blob::new_with_str_sequence(
        &js_sys::Array::of1(&starter.into()),
    )?)?)
}

fn deliver(worker: Option<&Worker>, message: &JsValue) {
    if let Some(worker) = worker {
        worker.post_message_with_transfer(message, &buffers(message)).unwrap_throw();
    }
}

/// The bytes of a message that holds nothing else, such as a job. They are handed over, not copied.
fn buffers(message: &JsValue) -> js_sys::Array {
    let content = message.dyn_ref::<js_sys::Object>().map(|all| js_sys::Object::values(all).get(0));
    let bytes = content.and_then(|content| content.dyn_into::<js_sys::Uint8Array>().ok());
    bytes.map(|bytes| bytes.buffer()).into_iter().collect()
}

fn encode(message: &impl Serialize) -> JsValue {
    let serializer =
        serde_wasm_bindgen::Serializer::new().serialize_large_number_types_as_bigints(true);
    message.serialize(&serializer).unwrap_throw()
}

pub fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// In a worker: hands every request to `handle`, and tells the other end that it is ready.
pub fn serve<Request: DeserializeOwned>(handle: impl Fn(Request) + 'static) {
    console_error_panic_hook::set_once();
    let listener = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        handle(serde_wasm_bindgen::from_value(event.data()).unwrap_throw());
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    scope().post_message(&JsValue::NULL).unwrap_throw();
}

/// In a worker: replies to whoever started it.
pub fn post(reply: &impl Serialize) {
    let message = encode(reply);
    scope().post_message_with_transfer(&message, &buffers(&message)).unwrap_throw();
}
