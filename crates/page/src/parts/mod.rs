//! Controls, and the frames that pictures are drawn in.

pub mod buttons;
pub mod chooser;
pub mod code;
mod curves;
pub mod dialog;
pub mod fields;
pub mod figure;
pub mod highlight;
pub mod keys;
pub mod patch;
pub mod sentence;
pub mod table;
pub mod transport;
