//! Studies, in the reader worker.

mod laboratory;
pub mod messages;
mod ours;
mod pool;
mod store;

pub use laboratory::handle;
