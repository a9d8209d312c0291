//! The screens, and the dialogs of the header.

mod code;
pub mod compare;
pub mod explore;
mod export;
pub mod files;
mod follow;
mod fork;
pub mod gallery;
pub mod hand;
pub mod header;
mod inspector;
pub mod learn;
mod offline;
mod population;
pub mod presenting;
mod setup;
mod share;
mod side;
mod status;
pub mod study;
pub mod teach;
mod why;
