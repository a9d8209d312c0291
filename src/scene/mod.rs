//! Plain data for everything that is drawn: frames with their stages, stories, and curves.

#[cfg_attr(not(feature = "page"), allow(dead_code))]
pub mod argument;
mod bins;
pub mod blocks;
mod board;
pub mod code;
pub mod family;
#[cfg_attr(not(feature = "page"), allow(dead_code))]
mod focus;
mod frame;
pub mod heat;
#[cfg_attr(not(feature = "page"), allow(dead_code))]
pub mod history;
pub mod islands;
pub mod proof;
mod servers;
mod story;
#[cfg_attr(not(feature = "page"), allow(dead_code))]
pub mod window;
pub mod words;

pub use bins::{Bins, Change, News};
pub use blocks::Blocks;
pub use board::{Group, Origin, Part, Row, Scene, Shape, Spot, Status};
pub use focus::{Focus, Open};
pub use frame::{Caption, Frame, Population, Stage, Standing};
pub use servers::Servers;
pub use story::{Alternative, Edit, Move, Story};
