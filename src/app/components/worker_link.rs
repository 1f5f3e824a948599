//! A worker that is started when it is first needed, and again after it has died or been ended.

use std::cell::RefCell;

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

use crate::app::worker::{Reply, Request, decode, encode};

#[wasm_bindgen]
extern "C" {
    type Worker;
    #[wasm_bindgen(js_namespace = corepointHost, js_name = startWorker)]
    fn start_worker(name: &str, on_message: &JsValue, on_death: &JsValue) -> Worker;
    #[wasm_bindgen(method)]
    fn post(this: &Worker, bytes: Uint8Array);
    #[wasm_bindgen(method)]
    fn end(this: &Worker);
    #[wasm_bindgen(method, js_name = isReady)]
    fn is_ready(this: &Worker) -> bool;
}

pub struct WorkerLink {
    name: &'static str,
    worker: RefCell<Option<Worker>>,
    on_message: Closure<dyn Fn(Uint8Array)>,
    on_death: Closure<dyn Fn()>,
}

impl WorkerLink {
    /// `on_reply` gets `None` when the worker has died, and must then call [`Self::end`].
    pub fn new(name: &'static str, on_reply: impl Fn(Option<Reply>) + Clone + 'static) -> Self {
        let on_death = on_reply.clone();
        Self {
            name,
            worker: RefCell::default(),
            on_message: Closure::new(move |bytes: Uint8Array| {
                on_reply(decode(&bytes.to_vec()).ok())
            }),
            on_death: Closure::new(move || on_death(None)),
        }
    }

    pub fn post(&self, request: &Request) {
        let start = || start_worker(self.name, self.on_message.as_ref(), self.on_death.as_ref());
        let bytes = Uint8Array::from(encode(request).as_slice());
        self.worker.borrow_mut().get_or_insert_with(start).post(bytes);
    }

    /// Whether it has loaded, so that silence means something.
    pub fn is_ready(&self) -> bool {
        self.worker.borrow().as_ref().is_some_and(Worker::is_ready)
    }

    pub fn end(&self) {
        self.worker.take().inspect(Worker::end);
    }
}
