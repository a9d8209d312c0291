//! Studies, in the reader worker.

mod laboratory;
pub mod messages;
mod pool;
mod store;

pub use laboratory::handle;
