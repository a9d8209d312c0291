//! All that the page knows. Parts, stages and views read and set it.

pub mod address;
mod app;
mod player;
mod progress;
mod proposal;
mod study;

pub use app::{App, INSPECTOR_KEYS, app, first_example};
pub use player::{KEEPS_FAILING, NEAR};
pub use progress::Progress;
pub use proposal::Capacity;
pub use study::{StudyLink, study_link};
