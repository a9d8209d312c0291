//! The interpreter as a wasm program of its own, so that only those who run code download it.

/// Takes the source with its arguments, and gives the reply, both in postcard's encoding.
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn interpret(call: &[u8]) -> Vec<u8> {
    let (source, arguments) =
        postcard::from_bytes(call).expect("a worker of the same build wrote it");
    postcard::to_allocvec(&packscope_code::interpreter::interpret(source, arguments))
        .expect("a reply is plain data")
}
