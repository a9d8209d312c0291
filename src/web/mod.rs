//! The site's wasm programs: the page, the solver worker and the file reader. Not part of
//! the library's API.

mod geometry;

#[cfg(feature = "browser")]
mod channel;
#[cfg(feature = "browser")]
mod reader;
#[cfg(feature = "browser")]
mod worker;

#[cfg(feature = "page")]
mod address;
#[cfg(feature = "page")]
mod app;
#[cfg(feature = "page")]
mod browser;
#[cfg(feature = "page")]
mod charts;
#[cfg(feature = "page")]
mod drawing;
#[cfg(feature = "page")]
mod player;
#[cfg(feature = "page")]
mod views;

/// In a worker, the page's program runs the basic solvers, which spares a first visit the download
/// of the others.
#[cfg(feature = "page")]
pub fn start_app() {
    if web_sys::window().is_none() {
        return channel::serve(worker::handle_basic);
    }
    console_error_panic_hook::set_once();
    leptos::mount::mount_to_body(views::page);
}

#[cfg(feature = "browser")]
pub fn start_worker() {
    channel::serve(worker::handle);
}

#[cfg(feature = "browser")]
pub fn start_reader() {
    channel::serve(reader::handle);
}
