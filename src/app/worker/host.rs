//! Connects the [`Service`] to a Web Worker's mailbox.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_events::EventListener;
use js_sys::Uint8Array;
use wasm_bindgen::JsCast;
use web_sys::{DedicatedWorkerGlobalScope, Event, MessageChannel, MessageEvent};

use super::{Reply, Service, decode, encode};

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn send(reply: Reply) {
    let bytes = Uint8Array::from(encode(&reply).as_slice());
    let _ = scope().post_message_with_transfer(&bytes, &js_sys::Array::of1(&bytes.buffer()));
}

pub fn serve() {
    // A page that loads this program only to call its exports has no mailbox.
    if !js_sys::global().is_instance_of::<DedicatedWorkerGlobalScope>() {
        return;
    }
    let performance = scope().performance().expect("workers have a clock");
    let clock = Rc::new(move || performance.now() / 1000.0);
    let service = Rc::new(RefCell::new(Service::default()));
    // A message to itself lets other mail in between two slices, without a timer's delay.
    let channel = MessageChannel::new().expect("workers have channels");
    let (alarm, is_set) = (channel.port1(), Rc::new(Cell::new(false)));
    let wake = Rc::new({
        let (service, is_set) = (Rc::clone(&service), Rc::clone(&is_set));
        move || {
            if service.borrow().has_work() && !is_set.replace(true) {
                let _ = alarm.post_message(&0.into());
            }
        }
    });
    let on_alarm = {
        let (service, clock, wake) = (Rc::clone(&service), Rc::clone(&clock), Rc::clone(&wake));
        move |_: &Event| {
            is_set.set(false);
            service.borrow_mut().work(&*clock, &send);
            wake();
        }
    };
    let on_mail = move |event: &Event| {
        let bytes = Uint8Array::new(&event.unchecked_ref::<MessageEvent>().data()).to_vec();
        let request = decode(&bytes).expect("the page is of this version");
        service.borrow_mut().receive(request, &*clock, &send);
        wake();
    };
    EventListener::new(&channel.port2(), "message", on_alarm).forget();
    channel.port2().start();
    EventListener::new(&scope(), "message", on_mail).forget();
    send(Reply::Heard);
}
