//! The main crate's interpreter, built apart from it, so that only those who run code download it.
#![cfg(target_arch = "wasm32")]

#[path = "../../src/base"]
mod base {
    #[allow(dead_code, reason = "the main crate uses the rest")]
    mod random;
    pub use random::Random;
}

#[path = "../../src/code"]
mod code {
    #[allow(dead_code, reason = "the main crate uses the rest")]
    pub mod call;
    pub mod interpreter;
}

/// Takes the source with its arguments, and gives the reply, both in postcard's encoding.
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn interpret(call: &[u8]) -> Vec<u8> {
    let (source, arguments) =
        postcard::from_bytes(call).expect("a worker of the same build wrote it");
    postcard::to_allocvec(&code::interpreter::interpret(source, arguments))
        .expect("a reply is plain data")
}
