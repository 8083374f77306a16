//! One running worker, ended when dropped.

use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};

use super::message::{Reply, Request, decode, encode};

#[wasm_bindgen]
extern "C" {
    /// Defined in web/js/boot.js.
    #[wasm_bindgen(catch, js_name = startDelayLabWorker)]
    fn start_worker() -> Result<Worker, JsValue>;
}

pub(super) struct Connection {
    worker: Worker,
    _listener: Closure<dyn Fn(Event)>,
}

impl Connection {
    /// Starts a worker. `on_reply` gets each of its messages, and `None` when it has crashed.
    pub fn open(on_reply: impl Fn(Option<Reply>) + 'static) -> Result<Self, JsValue> {
        let worker = start_worker()?;
        let listener = Closure::<dyn Fn(Event)>::new(move |event: Event| {
            // Otherwise the worker's error would be raised again in the page.
            event.prevent_default();
            let is_message = event.type_() == "message";
            on_reply(is_message.then(|| decode(event.unchecked_into::<MessageEvent>().data())));
        });
        worker.set_onmessage(Some(listener.as_ref().unchecked_ref()));
        worker.set_onerror(Some(listener.as_ref().unchecked_ref()));
        Ok(Self { worker, _listener: listener })
    }

    pub fn send(&self, request: &Request) -> Result<(), JsValue> {
        self.worker.post_message(&encode(request))
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}
