//! A student's answers, which survive a reload where the browser lets them be stored.

use yew::prelude::*;

use crate::study::homework::Work;
use crate::ui::browser;

#[hook]
pub fn use_work(number: u32) -> UseStateHandle<Work> {
    let storage = || browser::window().local_storage().ok().flatten();
    let key = format!("corepoint-homework-{number}");
    let stored = || serde_json::from_str(&storage()?.get_item(&key).ok()??).ok();
    let work = use_state(|| stored().unwrap_or_default());
    use_effect_with(Work::clone(&work), move |work| {
        if let (Some(storage), Ok(text)) = (storage(), serde_json::to_string(work)) {
            // The page already says so when storage is full or denied.
            _ = if *work == Work::default() {
                storage.remove_item(&key)
            } else {
                storage.set_item(&key, &text)
            };
        }
    });
    work
}
