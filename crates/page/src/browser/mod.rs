//! What the page needs of the browser.

mod fetch;
mod hooks;
pub mod host;
mod programs;
mod save;

pub use fetch::Address;
pub use hooks::{
    LocalStore, attribute_at, focus_soon, fresh_seed, keep_storage, pointer_at, read_blob, size_of,
    storage,
};
pub use programs::{
    DOWNLOAD_FAILED, ask_about_exercise, ask_reader, ask_solver, program, read_lesson,
    workers_folder,
};
pub use save::{pixels_of, png_of, save, save_bytes, save_text, text_blob};
