//! What formulas, charts and sliders do with pointers and keys.

use yew::prelude::*;

/// A handler that passes on only the events from which `read` makes something.
pub fn sometimes<E, T: 'static>(
    to: &Callback<T>,
    read: impl Fn(E) -> Option<T> + 'static,
) -> Callback<E> {
    let to = to.clone();
    Callback::from(move |event| read(event).into_iter().for_each(|value| to.emit(value)))
}

/// A handler that keeps what it is given in a component's own state.
pub fn sets<T: 'static>(state: &UseStateHandle<T>) -> Callback<T> {
    let state = state.setter();
    Callback::from(move |value| state.set(value))
}

/// A handler that changes a part of a component's own state.
pub fn updates<T: Clone + 'static, E>(
    state: &UseStateHandle<T>,
    change: impl Fn(&mut T, E) + 'static,
) -> Callback<E> {
    let state = state.clone();
    Callback::from(move |event| {
        let mut changed = T::clone(&state);
        change(&mut changed, event);
        state.set(changed);
    })
}

/// Where an arrow, Home or End leads among `count` places. It keeps such a key to itself.
pub fn walk(event: &KeyboardEvent, from: Option<usize>, count: usize) -> Option<usize> {
    let last = count.checked_sub(1)?;
    let to = match event.key().as_str() {
        "ArrowRight" => from.map_or(0, |from| last.min(from + 1)),
        "ArrowLeft" => from.map_or(last, |from| from.saturating_sub(1).min(last)),
        "Home" => 0,
        "End" => last,
        _ => return None,
    };
    event.prevent_default();
    Some(to)
}

/// A click must not take the arrow keys away from the timeline.
pub fn keep_focus(event: MouseEvent) {
    event.prevent_default();
}

/// A finger leaves as soon as it is lifted, and what it pointed at should stay.
pub fn has_left(event: &PointerEvent) -> bool {
    event.pointer_type() != "touch"
}
