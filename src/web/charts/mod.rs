//! Line charts with labelled axes, a legend and a read-out.

mod curves;
mod plot;

pub use curves::curves;
pub use plot::{Line, Plot, legend, plot};
