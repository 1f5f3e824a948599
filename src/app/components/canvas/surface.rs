//! Keeps the canvas showing the state: it measures, animates and paints, once a frame at most.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use gloo_render::{AnimationFrame, request_animation_frame};
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlCanvasElement, HtmlImageElement};

use super::{backdrop, painter, places};
use crate::app::components::browser;
use crate::app::components::shell::is_embedded;
use crate::app::input::{Context, Frame, Hand};
use crate::app::state::State;
use crate::present::playback::{Position, Step};
use crate::present::scene::geometry::Rect;
use crate::present::scene::picture::{Aids, Memo, Picture, View, motion_milliseconds};
use crate::present::scene::{Scene, Theme};
use crate::solver::cuts::CutRule;

/// How long the last picture stays up while the run is redone after an edit, so as not to flicker.
const HOLD_MILLISECONDS: u32 = 80;

thread_local! {
    static CURRENT: RefCell<Weak<RefCell<Surface>>> = const { RefCell::new(Weak::new()) };
}

pub type Shared = Rc<RefCell<Surface>>;

pub struct Surface {
    pub hand: Hand,
    pub frame: Frame,
    pub is_printing: bool,
    pub awaits_map: bool,
    /// Redraws the controls, after a change that only a new picture reveals.
    pub on_refresh: yew::Callback<()>,
    was_fitted: bool,
    this: Weak<RefCell<Self>>,
    pub canvas: Option<HtmlCanvasElement>,
    state: Rc<State>,
    picture: Picture,
    is_stale: bool,
    memo: Memo,
    /// What was last set in motion, and when it began.
    motion: ((Position, CutRule), f64),
    image: Option<(Rc<str>, Option<HtmlImageElement>)>,
    pending: (Option<AnimationFrame>, Option<Timeout>),
}

pub fn current() -> Option<Shared> {
    CURRENT.with_borrow(Weak::upgrade)
}

/// The picture as it is on screen, at rest and without handles, with its backdrop.
pub fn still() -> Option<(Scene, Option<HtmlImageElement>)> {
    let surface = current()?;
    let surface = &mut *surface.borrow_mut();
    surface.refresh();
    let aids = Aids { ruler: surface.hand.view.aids.ruler, ..Aids::default() };
    let view = View { progress: 1.0, covered: Vec::new(), aids, ..surface.hand.view.clone() };
    let scene = Picture::new(surface.state.moment(), &view, &mut surface.memo).scene;
    Some((scene, surface.image.as_ref().and_then(|image| image.1.clone())))
}

fn now() -> f64 {
    browser::window().performance().map_or(0.0, |clock| clock.now())
}

impl Surface {
    pub fn new(state: &Rc<State>) -> Shared {
        let frame = Frame { size: [1.0; 2], unit: 1.0, bars: Vec::new(), cards: Vec::new() };
        let surface = Rc::new_cyclic(|this| {
            RefCell::new(Self {
                hand: Hand::new(state, &frame),
                frame,
                is_printing: false,
                awaits_map: false,
                on_refresh: yew::Callback::noop(),
                was_fitted: true,
                this: this.clone(),
                canvas: None,
                state: Rc::clone(state),
                picture: Picture::default(),
                is_stale: true,
                memo: Memo::default(),
                motion: ((state.position, state.settings.rule), f64::NEG_INFINITY),
                image: None,
                pending: (None, None),
            })
        });
        CURRENT.set(Rc::downgrade(&surface));
        surface
    }

    pub fn show(&mut self, state: &Rc<State>) {
        if Rc::ptr_eq(state, &self.state) {
            return;
        }
        if state.editor.origin() != self.state.editor.origin() {
            self.memo.forget_labels();
        }
        self.state = Rc::clone(state);
        if state.is_waiting() {
            self.is_stale = true;
            let hold = self
                .pending
                .1
                .take()
                .unwrap_or_else(|| Timeout::new(HOLD_MILLISECONDS, self.painting()));
            self.pending = (None, Some(hold));
            return self.set_busy(true);
        }
        let (before, shown) = (self.motion.0, (state.position, state.settings.rule));
        if before != shown {
            let is_new_rule = before.0 == shown.0 && state.moment().step() == Some(Step::Duals);
            let moves = (shown.0 > before.0 || is_new_rule)
                && !browser::matches_media("(prefers-reduced-motion: reduce)");
            self.motion = (shown, if moves { now() } else { f64::NEG_INFINITY });
        }
        self.repaint();
    }

    pub fn repaint_unless_held(&mut self) {
        if self.pending.1.is_none() {
            self.repaint();
        }
    }

    /// Paints in the next frame.
    pub fn repaint(&mut self) {
        self.is_stale = true;
        if self.pending.0.is_none() {
            let paint = self.painting();
            self.pending = (Some(request_animation_frame(move |_| paint())), None);
            self.set_busy(true);
        }
    }

    /// Gives an input the picture that the person is acting on.
    pub fn act<T>(&mut self, input: impl FnOnce(&mut Hand, Context, &Frame) -> T) -> T {
        if self.is_stale && !self.hand.view.aids.steady {
            self.refresh();
        }
        let context =
            Context { state: &self.state, picture: &self.picture, can_edit: !is_embedded() };
        let before = self.hand.view.clone();
        let result = input(&mut self.hand, context, &self.frame);
        if self.hand.view != before {
            self.repaint();
        }
        result
    }

    /// For an input that only moves the view, and so needs no picture.
    pub fn look(&mut self, input: impl FnOnce(&mut Hand)) {
        input(&mut self.hand);
        self.repaint();
    }

    pub fn paint(&mut self) {
        self.pending = (None, None);
        let Some(canvas) = self.canvas.clone() else { return };
        self.refresh();
        let is_dark = !self.is_printing && browser::matches_media("(prefers-color-scheme: dark)");
        let density = if self.is_printing { 3.0 } else { browser::window().device_pixel_ratio() };
        let image = self.image.as_ref().and_then(|image| image.1.as_ref());
        let theme = if is_dark { Theme::Dark } else { Theme::Light };
        painter::paint(&canvas, &self.picture.scene, theme, density, image);
        if self.hand.view.progress < 1.0 {
            return self.repaint();
        }
        let _ = canvas.set_attribute("aria-label", &self.picture.scene.title);
        let _ = canvas.set_attribute("data-places", &places::json(&self.state, &self.picture));
        self.set_busy(self.state.is_waiting() || self.awaits_map);
    }

    fn set_busy(&self, is_busy: bool) {
        if let Some(canvas) = &self.canvas {
            let _ = canvas.toggle_attribute_with_force("data-drawing", is_busy);
        }
    }

    fn painting(&self) -> impl FnOnce() + use<> {
        let this = self.this.clone();
        move || {
            let Some(surface) = this.upgrade() else { return };
            let controls = |hand: &Hand| (hand.entry.is_some(), hand.flow, hand.view.aids.backdrop);
            let before = controls(&surface.borrow().hand);
            surface.borrow_mut().paint();
            let is_fitted = surface.borrow().hand.is_fitted();
            let has_moved =
                std::mem::replace(&mut surface.borrow_mut().was_fitted, is_fitted) != is_fitted;
            if has_moved || before != controls(&surface.borrow().hand) {
                let on_refresh = surface.borrow().on_refresh.clone();
                on_refresh.emit(());
            }
        }
    }

    fn refresh(&mut self) {
        if let Some(frame) =
            self.canvas.as_ref().filter(|_| !self.is_printing).and_then(|it| measure(it))
        {
            self.frame = frame;
        }
        self.load_backdrop();
        self.hand.follow(&self.state, &self.frame);
        self.hand.view.outlines = super::outlines();
        let moment = self.state.moment();
        let length = moment.step().filter(|_| !self.is_printing).map(motion_milliseconds);
        self.hand.view.progress =
            length.map_or(1.0, |length| ((now() - self.motion.1) / length).clamp(0.0, 1.0));
        (self.picture, self.is_stale) =
            (Picture::new(moment, &self.hand.view, &mut self.memo), false);
    }

    fn load_backdrop(&mut self) {
        let wanted = self.state.document().backdrop.as_ref().map(|backdrop| &backdrop.image);
        self.image.take_if(|known| wanted.is_none_or(|wanted| !Rc::ptr_eq(wanted, &known.0)));
        let Some(address) = wanted.filter(|_| self.image.is_none()).cloned() else { return };
        self.image = Some((address.clone(), None));
        let this = self.this.clone();
        wasm_bindgen_futures::spawn_local(async move {
            let image = backdrop::decode(&address).await;
            let Some(surface) = this.upgrade() else { return };
            let surface = &mut *surface.borrow_mut();
            if let Some(known) =
                surface.image.as_mut().filter(|known| Rc::ptr_eq(&known.0, &address))
            {
                known.1 = image;
                surface.repaint();
            }
        });
    }
}

fn measure(canvas: &Element) -> Option<Frame> {
    let (own, stage) = (canvas.get_bounding_client_rect(), canvas.closest(".stage").ok()??);
    let areas = |selector: &str| -> Vec<Rect> {
        let Ok(found) = stage.query_selector_all(selector) else { return Vec::new() };
        let elements =
            (0..found.length()).filter_map(|at| found.get(at)?.dyn_into::<Element>().ok());
        let areas = elements.map(|it| it.get_bounding_client_rect()).filter(|it| it.width() > 1.0);
        areas
            .map(|it| Rect::new([it.x() - own.x(), it.y() - own.y()], [it.width(), it.height()]))
            .collect()
    };
    let style =
        browser::window().get_computed_style(&browser::document().document_element()?).ok()??;
    let rem: f64 =
        style.get_property_value("font-size").ok()?.trim_end_matches("px").parse().ok()?;
    let size = [own.width(), own.height()];
    let unit = rem / 16.0 * if size[0].min(size[1]) < 26.0 * rem { 0.85 } else { 1.0 };
    let (bars, cards) = (areas(".tools, .stage-bar, .fit"), areas(".canvas-top > :not(.tools)"));
    (size[0] > 0.0 && size[1] > 0.0).then_some(Frame { size, unit, bars, cards })
}
