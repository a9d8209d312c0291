//! The certificate that a packing is optimal, and its checker: see `docs/certificates.md`.
//! All of it is in integers, and it comes before every solver, so it can use none of their code.

mod case;
mod certificate;
mod cover;
mod knapsack;
pub mod stock;
#[cfg(test)]
mod tests;

pub use case::{Case, Walk, common_divisor};
pub use certificate::{Certificate, Step, refute};
pub use cover::{Carrier, least_cost};
pub use knapsack::{Budget, heaviest};
