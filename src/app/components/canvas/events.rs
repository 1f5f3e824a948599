//! The browser's events, as the gestures take them.

use wasm_bindgen::prelude::*;
use web_sys::{EventTarget, HtmlCanvasElement};

use super::Controls;
use crate::app::components::browser::place_in;
use crate::app::components::prelude::*;
use crate::app::components::shell::is_embedded;
use crate::app::components::widgets::focus;
use crate::app::input::{Hand, Pointer};

type Handler = fn(&Controls, &HtmlCanvasElement, &Event);

/// Returns the function that stops listening.
pub fn listen(controls: &Controls, canvas: &HtmlCanvasElement) -> impl FnOnce() + use<> {
    let on = |target: &EventTarget, name: &'static str, handle: Handler| {
        let (controls, canvas) = (controls.clone(), canvas.clone());
        browser::listen(target, name, move |event| handle(&controls, &canvas, event))
    };
    let repaint: Handler = |controls, _, _| controls.surface.borrow_mut().repaint();
    let window = browser::window();
    let mut events = vec![
        on(canvas, "pointerdown", on_press),
        on(canvas, "pointermove", on_move),
        on(canvas, "pointerup", |controls, canvas, event| {
            controls.act(|hand, context, _| hand.release(context, pointer(canvas, event)));
        }),
        on(canvas, "pointercancel", |controls, canvas, event| {
            controls.act(|hand, _, _| hand.cancel(pointer(canvas, event)));
        }),
        on(canvas, "pointerleave", |controls, canvas, event| {
            if !pointer(canvas, event).is_touch {
                controls.act(|hand, context, _| hand.hover(context, None));
            }
        }),
        on(canvas, "dblclick", |controls, canvas, event| {
            controls.act(|hand, context, _| {
                hand.double_click(context, place_in(canvas, event.unchecked_ref()))
            });
        }),
        on(canvas, "wheel", on_wheel),
        on(canvas, "keydown", on_key),
        on(canvas, "keyup", |controls, _, event| {
            if event.unchecked_ref::<KeyboardEvent>().key() == "Tab" {
                controls.act(|hand, context, _| hand.arrive(context));
            }
        }),
        on(canvas, "blur", |controls, canvas, _| {
            // A switch to another window leaves the focus where it was.
            if browser::document().active_element().as_ref() != Some(canvas.as_ref()) {
                let _ = canvas.remove_attribute("data-pressed");
                controls.surface.borrow_mut().look(Hand::leave);
                controls.redraw.emit(());
            }
        }),
        on(&window, "resize", repaint),
        on(&window, "beforeprint", on_print),
        on(&window, "afterprint", on_print),
    ];
    let scheme = window.match_media("(prefers-color-scheme: dark)").ok().flatten();
    events.extend(scheme.map(|scheme| on(&scheme, "change", repaint)));
    let fonts = js_sys::Reflect::get(&browser::document(), &"fonts".into()).ok();
    events.extend(
        fonts.filter(JsValue::is_object).map(|it| on(it.unchecked_ref(), "loadingdone", repaint)),
    );

    let surface = controls.surface.clone();
    let stop_watching = browser::watch_size(canvas, move || surface.borrow_mut().paint());
    move || {
        stop_watching();
        drop(events);
    }
}

fn pointer(canvas: &HtmlCanvasElement, event: &Event) -> Pointer {
    let event: &PointerEvent = event.unchecked_ref();
    Pointer {
        id: event.pointer_id(),
        at: place_in(canvas, event),
        is_touch: event.pointer_type() == "touch",
        extends: event.shift_key() || event.ctrl_key() || event.meta_key(),
        pans: event.button() == 1,
    }
}

fn on_press(controls: &Controls, canvas: &HtmlCanvasElement, event: &Event) {
    if event.unchecked_ref::<MouseEvent>().button() > 1 {
        return;
    }
    // Else the mouse event that follows a tap would take the focus from a field that it opened.
    event.prevent_default();
    // The ring of the focus is for those who came by the keyboard.
    let _ = canvas.set_attribute("data-pressed", "");
    focus::give(canvas);
    let pointer = pointer(canvas, event);
    let _ = canvas.set_pointer_capture(pointer.id);
    controls.act(|hand, context, _| hand.press(context, pointer));
}

fn on_move(controls: &Controls, canvas: &HtmlCanvasElement, event: &Event) {
    let pointer = pointer(canvas, event);
    controls.act(|hand, context, _| {
        let _ = canvas.style().set_property("cursor", hand.cursor_at(context, pointer.at));
        hand.shift(context, pointer)
    });
}

fn on_wheel(controls: &Controls, canvas: &HtmlCanvasElement, event: &Event) {
    let wheel: &WheelEvent = event.unchecked_ref();
    // In a frame, the wheel belongs to the page around it. A pinch on a trackpad comes with Ctrl.
    if is_embedded() && !wheel.ctrl_key() {
        return;
    }
    event.prevent_default();
    let pixels = wheel.delta_y()
        * if wheel.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 33.0 };
    let rate = if wheel.ctrl_key() { 0.01 } else { 0.002 };
    let factor = (-rate * pixels).clamp(-0.4, 0.4).exp();
    controls.surface.borrow_mut().look(|hand| hand.zoom(place_in(canvas, wheel), factor));
}

fn on_key(controls: &Controls, _: &HtmlCanvasElement, event: &Event) {
    let event: &KeyboardEvent = event.unchecked_ref();
    controls.act(|hand, context, frame| {
        let actions = hand.key(context, frame, &focus::key(event, &event.key()));
        actions.inspect(|_| event.prevent_default()).unwrap_or_default()
    });
}

fn on_print(controls: &Controls, _: &HtmlCanvasElement, event: &Event) {
    let mut surface = controls.surface.borrow_mut();
    surface.is_printing = event.type_() == "beforeprint";
    surface.paint();
}
