//! Small hooks on the browser that clean up after themselves.

use leptos::html::Div;
use leptos::prelude::*;
use packscope::place::Store;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};

use packscope::base::{Error, Result, limits};

/// The width and height of an element in CSS pixels; zero until it is laid out.
pub fn size_of(node: NodeRef<Div>) -> Memo<(f64, f64)> {
    let size = RwSignal::new((0.0, 0.0));
    let measure = move || {
        if let Some(element) = node.try_get_untracked().flatten() {
            size.try_set((f64::from(element.client_width()), f64::from(element.client_height())));
        }
    };
    let listener = Closure::<dyn Fn()>::new(measure);
    let observer = ResizeObserver::new(listener.as_ref().unchecked_ref()).unwrap_throw();
    let watch = StoredValue::new_local(Watch { observer, _listener: listener });
    Effect::new(move || {
        if let Some(element) = node.get() {
            watch.with_value(|watch| watch.observer.observe(&element));
            measure();
        }
    });
    Memo::new(move |_| size.get())
}

struct Watch {
    observer: ResizeObserver,
    _listener: Closure<dyn Fn()>,
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

/// Where a pointer is, in CSS pixels from the corner of the element that listens.
pub fn pointer_at(event: &web_sys::MouseEvent) -> (f64, f64) {
    let element: Element = event.current_target().unwrap_throw().unchecked_into();
    let corner = element.get_bounding_client_rect();
    (f64::from(event.client_x()) - corner.left(), f64::from(event.client_y()) - corner.top())
}

/// An attribute of the event's target, or of the nearest element around it that has one.
pub fn attribute_at(event: &web_sys::Event, key: &str) -> Option<String> {
    let target = event.target()?.dyn_into::<Element>().ok()?;
    target.closest(&format!("[{key}]")).ok()??.get_attribute(key)
}

/// Gives `then` the bytes of a file, unless that is past the limit.
pub fn read_blob(blob: web_sys::Blob, then: impl FnOnce(Result<Vec<u8>>) + 'static) {
    if let Err(error) = limits::check_file(blob.size() as u64) {
        return then(Err(error));
    }
    wasm_bindgen_futures::spawn_local(async move {
        let buffer = wasm_bindgen_futures::JsFuture::from(blob.array_buffer()).await;
        let bytes = buffer.map(|buffer| js_sys::Uint8Array::new(&buffer).to_vec());
        then(bytes.map_err(|_| Error::new("The file could not be read.")));
    });
}

pub fn fresh_seed() -> u32 {
    getrandom::u32().unwrap_or(1) % 1_000_000
}

/// Asks the browser not to delete what the site has stored, as Safari does after a week unvisited.
pub fn keep_storage() {
    let manager = window().navigator().storage();
    if !manager.is_undefined() {
        _ = manager.persist().map(|asked| {
            wasm_bindgen_futures::spawn_local(async {
                _ = wasm_bindgen_futures::JsFuture::from(asked).await
            })
        });
    }
}

/// Browser storage, which may be absent or full.
pub fn storage() -> Option<web_sys::Storage> {
    window().local_storage().ok().flatten()
}

/// The browser's storage, as the place where work is kept.
pub struct LocalStore;

impl Store for LocalStore {
    fn get(&self, key: &str) -> Option<String> {
        storage()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, value: Option<&str>) -> bool {
        storage().is_some_and(|storage| match value {
            Some(value) => storage.set_item(key, value).is_ok(),
            None => storage.remove_item(key).is_ok(),
        })
    }
}

/// Gives the keyboard's focus to the element that matches, once the page has been drawn again.
pub fn focus_soon(selector: &str) {
    let selector = selector.to_owned();
    request_animation_frame(move || {
        if let Ok(Some(element)) = document().query_selector(&selector) {
            element.unchecked_into::<web_sys::HtmlElement>().focus().ok();
        }
    });
}
