//! Plain data for everything that is drawn: frames with their stages, stories, and curves.

pub mod argument;
pub mod bars;
mod bins;
pub mod blocks;
mod board;
pub mod clock;
pub mod code;
mod curve;
pub mod family;
mod focus;
mod frame;
pub mod heat;
pub mod history;
pub mod islands;
pub mod lab;
mod operator;
pub mod proof;
pub mod queue;
pub mod reckoning;
mod sentence;
mod servers;
mod story;
pub mod window;
pub mod words;

pub use bars::Bars;
pub use bins::{Bins, Change, News};
pub use blocks::Blocks;
pub use board::{Group, Note, Origin, Part, Row, Scene, Shape, Spot, Status};
pub use curve::Curve;
pub use focus::{Bench, Focus, Open, Show};
pub use frame::{Caption, Frame, Population, Stage, Standing};
pub use operator::Operator;
pub(crate) use sentence::sentence;
pub use sentence::{Holder, Mention, Sentence, Span};
pub use servers::Servers;
pub use story::{Alternative, Edit, Move, Story};
