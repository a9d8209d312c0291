//! Scenes into shapes, and shapes into SVG, in plain functions. `style/picture.css` gives every
//! class its look, on the page and in files.

pub mod argument;
pub mod axis;
mod bar;
mod bars;
mod bin;
mod block_rows;
pub mod blocks;
pub mod board;
mod bulk;
pub mod curves;
pub mod family;
pub mod film;
mod grid;
mod heat;
mod islands;
pub mod lab;
mod landmarks;
mod laying;
mod nodes;
mod numbering;
mod packing;
pub mod plan;
pub mod plot;
pub mod population;
mod pricing;
mod provenance;
mod rack;
pub mod reckoning;
pub mod servers;
mod sheet;
mod shelf;
mod stack;
pub mod stage;
mod stretch;
pub mod svg;
pub mod tables;
mod tag;
#[cfg(test)]
mod tests;
mod tree;

pub use sheet::Target;
pub use sheet::{Key, LETTER, Picture, Subject};
pub use tag::{Tag, label, path, tag};
