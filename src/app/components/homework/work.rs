//! A student's answers, which survive a reload where the browser lets them be stored.

use std::cell::RefCell;

use web_sys::Storage;

use crate::app::components::prelude::*;
use crate::teach::homework::Work;

/// Keys can come faster than the page is redrawn, so handlers share the work and not a copy of it.
#[derive(Clone)]
pub struct Notebook {
    number: u32,
    work: Rc<RefCell<Work>>,
    redraw: UseForceUpdateHandle,
}

fn storage() -> Option<Storage> {
    browser::window().local_storage().ok()?
}

fn key(number: u32) -> String {
    format!("corepoint-homework-{number}")
}

#[hook]
pub fn use_notebook(number: u32) -> Notebook {
    let stored = || serde_json::from_str(&storage()?.get_item(&key(number)).ok()??).ok();
    Notebook {
        number,
        work: use_mut_ref(|| stored().unwrap_or_default()),
        redraw: use_force_update(),
    }
}

impl Notebook {
    pub fn work(&self) -> Work {
        self.work.borrow().clone()
    }

    pub fn changes<T: 'static>(&self, change: impl Fn(&mut Work, T) + 'static) -> Callback<T> {
        let Self { number, work, redraw } = self.clone();
        Callback::from(move |value| {
            change(&mut work.borrow_mut(), value);
            if let (Some(storage), Ok(text)) = (storage(), serde_json::to_string(&*work.borrow())) {
                // The autosave already says so when storage is full or denied.
                _ = storage.set_item(&key(number), &text);
            }
            redraw.force_update();
        })
    }
}
