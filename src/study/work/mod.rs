//! What a user has made in the Study view: studies, their files and their runs.
//!
//! Nothing here has a shared slot. A [`Draft`] is a value that its link spells out, files are stored
//! under a digest of their content, and a run is stored under the settings, instance and seed that
//! determine it. So two studies that contain the same run both have it, and two tabs can only add
//! to each other's work. The shelf lists the studies, and decides what Delete may remove.

mod deletion;
mod draft;
mod earlier;
mod form;
mod instances;
mod laboratory;
mod library;
mod messages;
mod runs;
mod shelf;
mod store;
#[cfg(test)]
mod tests;
mod upload;

pub use laboratory::Laboratory;
pub use messages::{History, News, Order};
pub use store::Store;
pub use upload::Upload;
