//! A user's code, and the way to the interpreter.

use std::sync::Arc;

use super::call::{Arguments, Fault, Function, Reply, SOURCE_BYTES};
use crate::base::{Error, Result};

/// The parameter that holds code.
pub const KEY: &str = "code";

/// It has no state: the same arguments give the same reply.
#[derive(Clone, Debug)]
pub struct Program(Arc<str>);

impl Program {
    /// Refuses code that cannot be loaded, or does not define `function`.
    pub fn new(source: &str, function: Function) -> Result<Self> {
        if source.len() > SOURCE_BYTES {
            let message = format!("The code is past the limit of {SOURCE_BYTES} bytes.");
            return Err(Error::about(KEY, message));
        }
        let program = Self(source.trim_start_matches('\u{feff}').into());
        program.call(Arguments::Check(function)).returned.map_err(|fault| fault.at(""))?;
        Ok(program)
    }

    pub fn call(&self, arguments: Arguments) -> Reply {
        interpret(&self.0, arguments).unwrap_or_else(|why| Reply {
            returned: Err(Fault { line: None, sentence: why.to_owned() }),
            printed: String::new(),
            steps: 0,
        })
    }
}

impl Fault {
    /// `occasion` is what the call was about, such as "item 3", if it was a call.
    pub fn at(self, occasion: &str) -> Error {
        let lead = if occasion.is_empty() { String::new() } else { format!("At {occasion}: ") };
        let error = Error::about(KEY, lead + &self.sentence);
        self.line.into_iter().fold(error, |error, line| error.on_line(line as u64))
    }
}

type Interpreted = std::result::Result<Reply, &'static str>;

#[cfg(feature = "interpreter")]
fn interpret(source: &str, arguments: Arguments) -> Interpreted {
    Ok(super::interpreter::interpret(source, arguments))
}

#[cfg(all(feature = "browser", not(feature = "interpreter")))]
fn interpret(source: &str, arguments: Arguments) -> Interpreted {
    #[wasm_bindgen::prelude::wasm_bindgen]
    extern "C" {
        /// From the script that starts a worker. It throws if the download fails, and gives
        /// nothing if the interpreter crashes.
        #[wasm_bindgen(catch, js_name = interpret)]
        fn exchange(call: &[u8]) -> std::result::Result<Vec<u8>, wasm_bindgen::JsValue>;
    }
    let call = postcard::to_allocvec(&(source, arguments)).expect("a call is plain data");
    let reply = exchange(&call).map_err(|_| {
        "The interpreter could not be downloaded. Check the connection, and run the code again."
    })?;
    postcard::from_bytes(&reply).map_err(|_| "The interpreter stopped, perhaps for lack of memory.")
}

#[cfg(not(any(feature = "interpreter", feature = "browser")))]
fn interpret(_: &str, _: Arguments) -> Interpreted {
    Err("This build of Packscope cannot run code: it lacks the `code` feature.")
}
