use std::cell::Cell;
use std::rc::Rc;

use js_sys::Function;
use wasm_bindgen::prelude::*;
use web_sys::MessageChannel;

use crate::channel::set_timeout;

/// Calls a function after the messages that are waiting. A timer alone would do, but browsers
/// delay repeated timers by 4 ms, which is a third of a slice.
pub struct Alarm {
    channel: MessageChannel,
    by_timer: Function,
    /// Whether a call is on its way by message, and by timer.
    pending: Rc<[Cell<bool>; 2]>,
}

impl Alarm {
    pub fn new(call: fn()) -> Self {
        let pending: Rc<[Cell<bool>; 2]> = Rc::default();
        let listener = |way: usize| -> Function {
            let pending = pending.clone();
            let ring = move || {
                pending[way].set(false);
                call();
            };
            Closure::<dyn Fn()>::new(ring).into_js_value().unchecked_into()
        };
        let channel = MessageChannel::new().unwrap_throw();
        channel.port1().set_onmessage(Some(&listener(0)));
        Self { channel, by_timer: listener(1), pending }
    }

    pub fn ring_in(&self, milliseconds: Option<f64>) {
        let Some(wait) = milliseconds else { return };
        if wait <= 0.0 && !self.pending[0].replace(true) {
            self.channel.port2().post_message(&JsValue::NULL).unwrap_throw();
        } else if wait > 0.0 && !self.pending[1].replace(true) {
            set_timeout(&self.by_timer, wait.ceil() as i32);
        }
    }
}
