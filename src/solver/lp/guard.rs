//! minilp panics on a singular basis. That must end one attempt, and not the program.

/// `None` if the call panics.
#[cfg(not(target_arch = "wasm32"))]
pub fn guarded<T: 'static>(call: impl FnOnce() -> T + 'static) -> Option<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(call)).ok()
}

/// WebAssembly doesn't unwind: a panic is a trap, which only JavaScript can catch. So the call is
/// made through JavaScript. It owns all that it touches, so a trap leaks that and spoils nothing.
#[cfg(target_arch = "wasm32")]
pub fn guarded<T: 'static>(call: impl FnOnce() -> T + 'static) -> Option<T> {
    use std::{cell::Cell, rc::Rc};
    use wasm_bindgen::{JsCast, JsValue, closure::Closure};

    let result = Rc::new(Cell::new(None));
    let slot = Rc::clone(&result);
    let function = Closure::once_into_js(move || slot.set(Some(call())));
    function.unchecked_ref::<js_sys::Function>().call0(&JsValue::NULL).ok()?;
    result.take()
}
