//! The page's wasm program. Each folder uses only those before it.

mod browser;

mod state;

mod parts;

mod stages;

mod views;

mod app;

fn main() {
    console_error_panic_hook::set_once();
    leptos::mount::mount_to_body(app::page);
}
