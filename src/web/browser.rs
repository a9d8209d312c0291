//! Small hooks on the browser that clean up after themselves.

use std::cell::RefCell;
use std::rc::Rc;

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, Element, HtmlCanvasElement, ResizeObserver};

use super::channel::{Channel, Event};
use super::reader;
use crate::base::{Error, Result};

pub const DOWNLOAD_FAILED: &str =
    "Part of Packscope could not be downloaded. Check the connection, and reload the page.";

/// The script that starts the `worker` or the `reader`. Their folder is named after their content,
/// so a page can never meet a worker of another build.
pub fn program(name: &str) -> String {
    let meta = document().query_selector("meta[name=workers]").ok().flatten();
    let folder = meta.and_then(|meta| meta.get_attribute("content")).unwrap_or_default();
    format!("{folder}/start-{name}.js")
}

/// Whether the whole site is stored for offline use, so that no program needs a download.
pub fn is_stored() -> bool {
    // Without https the first property is missing, and in a sandboxed frame it throws.
    let property = |of: &JsValue, key: &str| js_sys::Reflect::get(of, &key.into());
    property(&window().navigator(), "serviceWorker")
        .and_then(|container| property(&container, "controller"))
        .is_ok_and(|controller| controller.is_truthy())
}

/// Puts one request to a reader worker of its own, which ends once it has answered.
pub fn ask_reader(request: &reader::Request, then: impl Fn(Result<reader::Reply>) + 'static) {
    let slot: Rc<RefCell<Option<Channel>>> = Rc::default();
    let held = slot.clone();
    let channel = Channel::start(&program("reader"), move |event| {
        let reply = match event {
            Event::Ready => return,
            Event::Reply(reply) => Ok(reply),
            Event::Failed if held.borrow().as_ref().is_some_and(Channel::is_ready) => Err(
                Error::new("The reader stopped before it was done, perhaps for lack of memory."),
            ),
            Event::Failed => Err(Error::new(DOWNLOAD_FAILED)),
        };
        then(reply);
        held.take();
    });
    channel.send(request);
    slot.replace(Some(channel));
}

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

/// Clears a canvas at the screen's pixel density, and returns a context that takes CSS pixels.
pub fn fresh_canvas(
    canvas: &HtmlCanvasElement,
    (width, height): (f64, f64),
) -> CanvasRenderingContext2d {
    let density = window().device_pixel_ratio();
    canvas.set_width((width * density).round() as u32);
    canvas.set_height((height * density).round() as u32);
    let context: CanvasRenderingContext2d =
        canvas.get_context("2d").unwrap_throw().unwrap_throw().unchecked_into();
    context.scale(density, density).unwrap_throw();
    context
}

/// The value of a custom property such as `--accent`, for drawing on a canvas.
pub fn colour(element: &Element, property: &str) -> String {
    let style = window().get_computed_style(element).ok().flatten();
    style.and_then(|style| style.get_property_value(property).ok()).unwrap_or_default()
}

/// Where a pointer is, in CSS pixels from the corner of the element that listens.
pub fn pointer_at(event: &web_sys::MouseEvent) -> (f64, f64) {
    let element: Element = event.current_target().unwrap_throw().unchecked_into();
    let corner = element.get_bounding_client_rect();
    let zoom = js_sys::Reflect::get(&element, &"currentCSSZoom".into()).ok();
    let zoom = zoom.and_then(|zoom| zoom.as_f64()).unwrap_or(1.0);
    let (x, y) = (f64::from(event.client_x()), f64::from(event.client_y()));
    ((x - corner.left()) / zoom, (y - corner.top()) / zoom)
}

/// An attribute of the event's target, or of the nearest element around it that has one.
pub fn attribute_at(event: &web_sys::Event, key: &str) -> Option<String> {
    let target = event.target()?.dyn_into::<Element>().ok()?;
    target.closest(&format!("[{key}]")).ok()??.get_attribute(key)
}

pub fn fresh_seed() -> u32 {
    getrandom::u32().unwrap_or(1) % 1_000_000
}

/// Browser storage, which may be absent or full.
pub fn storage() -> Option<web_sys::Storage> {
    window().local_storage().ok().flatten()
}
