//! Placing a picture to trace.

use std::rc::Rc;

use crate::model::Backdrop;
use crate::present::scene::geometry::Rect;
use crate::present::scene::picture::{Camera, View};

/// A picture of these proportions, as large as the view can show it.
pub fn backdrop_over(view: &View, image: Rc<str>, size: [f64; 2]) -> Backdrop {
    let scale = 0.86 * (view.size[0] / size[0]).min(view.size[1] / size[1]);
    let frame = Rect::around(view.size.map(|side| side / 2.0), size.map(|side| side * scale));
    placed(&view.camera, image, frame)
}

pub fn placed(camera: &Camera, image: Rc<str>, frame: Rect) -> Backdrop {
    let ([x, top], [_, y]) = (camera.world(frame.min), camera.world(frame.max));
    Backdrop { image, x, y, width: frame.size()[0] / camera.scale, height: top - y }
}

pub fn on_screen(camera: &Camera, picture: &Backdrop) -> Rect {
    let corner = camera.screen([picture.x, picture.y + picture.height]);
    let bottom = camera.screen([picture.x, picture.y])[1];
    Rect { min: corner, max: [corner[0] + picture.width * camera.scale, bottom] }
}
