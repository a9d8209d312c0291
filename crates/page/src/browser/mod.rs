//! What the page needs of the browser.

mod fetch;
mod hooks;
mod programs;
mod save;

pub use fetch::Address;
pub use hooks::{
    LocalStore, attribute_at, fresh_seed, keep_storage, pointer_at, read_blob, size_of, storage,
};
pub use programs::{DOWNLOAD_FAILED, ask_reader, program};
pub use save::{png_of, save, save_text, text_blob};
