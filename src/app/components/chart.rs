//! A chart that fits its place, answers the pointer and the keyboard, and can be saved.

use web_sys::Element;

use super::export::{save_png, save_svg};
use super::prelude::*;
use super::widgets::events::{has_left, keep_focus, walk};
use crate::present::scene::chart::{Chart, Diagram};
use crate::present::scene::{Colours, Scene};

/// The panel's usual width. A wider chart grows in height too.
const USUAL_WIDTH: f64 = 420.0;
const SAVED_SIZE: [f64; 2] = [720.0, 405.0];

pub type Plot = Figure<Chart>;

#[derive(PartialEq, Properties)]
pub struct Props<D: Diagram> {
    pub chart: Rc<D>,
    /// For the saved file, without its ending.
    pub name: AttrValue,
    #[prop_or(190)]
    pub height: u32,
    /// The place that is marked while none is pointed at.
    #[prop_or_default]
    pub selected: Option<usize>,
    #[prop_or_default]
    pub on_point: Callback<Option<usize>>,
    /// A click on a place, or Enter.
    #[prop_or_default]
    pub on_pick: Option<Callback<usize>>,
    /// The caption while no place is pointed at or selected.
    #[prop_or_default]
    pub hint: AttrValue,
}

#[component]
pub fn Figure<D: Diagram + 'static>(props: &Props<D>) -> Html {
    let frame = use_node_ref();
    let width = use_width(&frame);
    let size = [width, (f64::from(props.height) * (width / USUAL_WIDTH).clamp(1.0, 2.0)).round()];
    let picture = use_memo((Rc::clone(&props.chart), size), |(chart, size)| {
        let drawn = chart.draw(*size);
        let svg = Html::from_html_unchecked(drawn.scene.to_svg(Colours::Variables).into());
        (drawn, svg)
    });
    let count = picture.0.places.len();
    let hovered = use_state_eq(|| None);
    let pointed = hovered.filter(|&place| place < count);
    let shown = pointed.or(props.selected.filter(|&place| place < count));
    let point = {
        let (hovered, on_point) = (hovered.clone(), props.on_point.clone());
        Callback::from(move |place: Option<usize>| {
            if *hovered != place {
                hovered.set(place);
                on_point.emit(place);
            }
        })
    };
    let locate = {
        let (frame, picture) = (frame.clone(), Rc::clone(&picture));
        move |event: &MouseEvent| {
            picture.0.place_at(browser::place_in(&frame.cast::<Element>()?, event))
        }
    };
    let onclick = {
        let (locate, point, on_pick) = (locate.clone(), point.clone(), props.on_pick.clone());
        move |event: MouseEvent| {
            point.emit(locate(&event));
            on_pick.iter().zip(locate(&event)).for_each(|(on_pick, place)| on_pick.emit(place));
        }
    };
    let onkeydown = {
        let (point, on_pick) = (point.clone(), props.on_pick.clone());
        move |event: KeyboardEvent| match (walk(&event, shown, count), &on_pick, shown) {
            (Some(place), ..) => point.emit(Some(place)),
            (None, Some(on_pick), Some(place))
                if ["Enter", " "].contains(&event.key().as_str()) =>
            {
                event.prevent_default();
                on_pick.emit(place);
            }
            _ => {}
        }
    };
    let save = |label: &'static str, save: fn(&Scene, &str)| {
        let (chart, name) = (Rc::clone(&props.chart), props.name.clone());
        let onclick = move |_| save(&chart.draw(SAVED_SIZE).scene, &name);
        let hint = format!("Download this chart as {label}");
        html! { <button type="button" class="link" aria-label={hint.clone()} title={hint} {onclick}>{label}</button> }
    };
    let ring = shown.map(|place| {
        let [x, y] = picture.0.places[place];
        html! { <span class="ring" style={format!("left:{x:.1}px;top:{y:.1}px")} /> }
    });
    let has_places = count > 0;
    html! {
        <figure class="plot">
            <div ref={frame} class={classes!("frame", props.on_pick.is_some().then_some("pickable"))}
                style={format!("height:{}px", size[1])} role={has_places.then_some("group")}
                tabindex={has_places.then_some("0")}
                aria-label={has_places.then_some("Chart. The arrow keys go through its points.")}
                onpointermove={point.reform(move |event: PointerEvent| locate(&event))}
                onpointerleave={sometimes(&point, |event| has_left(&event).then_some(None))}
                onblur={point.reform(|_| None)} onmousedown={keep_focus} {onclick} {onkeydown}>
                {picture.1.clone()}
                {ring}
            </div>
            <figcaption class="underline">
                <span aria-live={if pointed.is_some() { "polite" } else { "off" }}>
                    {shown.map_or(props.hint.as_str(), |place| props.chart.caption(place))}
                </span>
                {save("SVG", save_svg)}
                {save("PNG", save_png)}
            </figcaption>
        </figure>
    }
}

#[hook]
fn use_width(node: &NodeRef) -> f64 {
    let width = use_state_eq(|| USUAL_WIDTH);
    let setter = width.setter();
    use_effect_with(node.clone(), move |node| {
        let stop = node.cast::<Element>().map(|element| {
            let measured = element.clone();
            let measure = move || {
                if measured.client_width() > 0 {
                    setter.set(measured.client_width().into());
                }
            };
            measure();
            browser::watch_size(&element, measure)
        });
        move || stop.into_iter().for_each(|stop| stop())
    });
    *width
}
