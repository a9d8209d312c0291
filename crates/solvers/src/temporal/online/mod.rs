//! Online placement: VMs are placed in order of arrival, by a policy that sees only the present.

mod cloud;
mod coded;
mod policy;
mod room;
#[cfg(test)]
mod tests;

pub use cloud::{Cause, Cloud, Started};
pub use coded::{Call, Coded};
pub use policy::Policy;
