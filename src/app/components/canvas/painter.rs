//! A scene on a canvas.

use std::f64::consts::TAU;

use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d as Pen, HtmlCanvasElement, HtmlImageElement};

use crate::present::scene::{Anchor, Dash, Form, Point, Scene, Shape, Stroke, Text, Theme, Tone};

/// One path of thousands of crossing lines paints far more slowly than several short ones.
const SEGMENTS_PER_PATH: usize = 64;

pub fn pen_of(canvas: &HtmlCanvasElement) -> Option<Pen> {
    canvas.get_context("2d").ok()??.dyn_into().ok()
}

/// Gives the canvas `density` pixels for each of the scene's. `image` is the backdrop, once loaded.
pub fn paint(
    canvas: &HtmlCanvasElement,
    scene: &Scene,
    theme: Theme,
    density: f64,
    image: Option<&HtmlImageElement>,
) {
    let [width, height] = [scene.width, scene.height].map(|side| (side * density).round().max(1.0));
    if [canvas.width(), canvas.height()] != [width as u32, height as u32] {
        canvas.set_width(width as u32);
        canvas.set_height(height as u32);
    }
    let Some(pen) = pen_of(canvas) else { return };
    let mut painter = Painter { pen, theme, image, fill: None, stroke: None, font: String::new() };
    painter.pen.save();
    // A canvas throws only for arguments that a scene never holds, and then the frame is dropped.
    let _ = painter
        .pen
        .scale(width / scene.width, height / scene.height)
        .and_then(|()| painter.scene(scene));
    painter.pen.restore();
}

/// Remembers the pen's settings, since each one is a call out of WebAssembly.
struct Painter<'a> {
    pen: Pen,
    theme: Theme,
    image: Option<&'a HtmlImageElement>,
    fill: Option<Tone>,
    stroke: Option<Stroke>,
    font: String,
}

impl Painter<'_> {
    fn scene(&mut self, scene: &Scene) -> Result<(), JsValue> {
        self.pen.set_line_cap("round");
        self.pen.set_line_join("round");
        self.use_fill(Tone::Paper);
        self.pen.fill_rect(0.0, 0.0, scene.width, scene.height);
        scene.shapes.iter().try_for_each(|shape| self.shape(shape))
    }

    fn use_fill(&mut self, tone: Tone) {
        if self.fill.replace(tone) != Some(tone) {
            self.pen.set_fill_style_str(tone.colour(self.theme));
        }
    }

    fn use_stroke(&mut self, stroke: Stroke) -> Result<(), JsValue> {
        if self.stroke.replace(stroke) != Some(stroke) {
            self.pen.set_stroke_style_str(stroke.tone.colour(self.theme));
            self.pen.set_line_width(stroke.width);
            let pattern: Array =
                stroke.pattern().into_iter().flatten().map(JsValue::from).collect();
            self.pen.set_line_dash(&pattern)?;
        }
        Ok(())
    }

    fn trace(&self, points: &[Point]) {
        points.iter().take(1).for_each(|&[x, y]| self.pen.move_to(x, y));
        points.iter().skip(1).for_each(|&[x, y]| self.pen.line_to(x, y));
    }

    fn shape(&mut self, shape: &Shape) -> Result<(), JsValue> {
        self.pen.set_global_alpha(shape.opacity);
        self.pen.begin_path();
        match &shape.form {
            Form::Circle { centre, radius } => {
                self.pen.arc(centre[0], centre[1], radius.max(0.0), 0.0, TAU)?
            }
            Form::Rect { corner: [x, y], size: [width, height], rounding } => {
                self.pen.round_rect_with_f64(*x, *y, *width, *height, rounding.max(0.0))?;
            }
            Form::Path { points, closed } => {
                self.trace(points);
                closed.then(|| self.pen.close_path());
            }
            Form::Segments(segments) => {
                let size = if segments.len() > 600 { SEGMENTS_PER_PATH } else { 600 };
                for some in segments.chunks(size) {
                    self.pen.begin_path();
                    some.iter().for_each(|ends| self.trace(ends));
                    self.finish(shape)?;
                }
                return Ok(());
            }
            Form::Text(text) => return self.text(text, shape.fill.unwrap_or(Tone::Ink)),
            Form::Image { corner: [x, y], size: [width, height], .. } => {
                return self.image.map_or(Ok(()), |image| {
                    self.pen.draw_image_with_html_image_element_and_dw_and_dh(
                        image, *x, *y, *width, *height,
                    )
                });
            }
        }
        self.finish(shape)
    }

    fn finish(&mut self, shape: &Shape) -> Result<(), JsValue> {
        if let Some(tone) = shape.fill {
            self.use_fill(tone);
            self.pen.fill();
        }
        if let Some(stroke) = shape.stroke {
            self.use_stroke(stroke)?;
            self.pen.stroke();
        }
        Ok(())
    }

    fn text(&mut self, text: &Text, tone: Tone) -> Result<(), JsValue> {
        let font = format!("{} {:.1}px {}", text.face.weight(), text.size, text.face.family());
        if font != self.font {
            self.pen.set_font(&font);
            self.font = font;
        }
        self.pen.set_text_align(match text.anchor {
            Anchor::Start => "left",
            Anchor::Middle => "center",
            Anchor::End => "right",
        });
        let [x, y] = if text.vertical { [-text.at[1], text.at[0]] } else { text.at };
        if text.vertical {
            self.pen.rotate(-TAU / 4.0)?;
        }
        if text.halo {
            self.use_stroke(Stroke::new(Tone::Paper, text.halo_width(), Dash::Solid))?;
            self.pen.stroke_text(&text.content, x, y + text.baseline())?;
        }
        self.use_fill(tone);
        self.pen.fill_text(&text.content, x, y + text.baseline())?;
        if text.vertical { self.pen.rotate(TAU / 4.0) } else { Ok(()) }
    }
}
