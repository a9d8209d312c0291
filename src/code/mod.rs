//! Users' rules and crossovers, in Starlark. Natively the interpreter is part of this crate. In a
//! browser it is a program of its own, which a worker downloads when it first meets code.

mod call;
#[cfg(all(feature = "code", not(target_arch = "wasm32")))]
mod interpreter;
mod program;
#[cfg(all(test, feature = "code"))]
mod tests;
#[cfg_attr(not(feature = "page"), allow(dead_code))]
mod text;

pub use call::{Arguments, Fault, Function, Returned};
pub use program::{KEY, Program};
#[cfg_attr(not(feature = "page"), allow(unused_imports))]
pub use text::{Example, examples, in_words, source, title};
