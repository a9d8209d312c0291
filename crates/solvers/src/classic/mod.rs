//! Classic bin packing: whole items into the fewest bins of one capacity.

pub mod bounds;
pub mod coded;
pub mod exact;
pub mod fit;
pub mod full_bin;
pub mod gga_cgt;
mod instance;
pub mod island;
mod packing;
pub mod rooms;
pub mod samples;

pub use instance::Instance;
pub use packing::Packing;
