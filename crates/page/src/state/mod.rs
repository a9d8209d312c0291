//! All that the page knows. Parts, stages and views read it, and send it actions.

pub mod address;
mod app;
mod open_file;
mod player;
mod study;

pub use app::{App, app};
pub use open_file::{OpenFile, open_file};
pub use player::{NEAR, Refusal, Source};
pub use study::{StudyLink, study_link};
