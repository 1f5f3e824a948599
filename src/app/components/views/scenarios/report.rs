//! The report, ready to print or to save.

use gloo_events::EventListener;

use crate::app::components::export::stem;
use crate::app::components::prelude::*;
use crate::app::worker::queries::analysis::SolveStudy;
use crate::present::analysis::report::Report;
use crate::present::analysis::scenarios::Study;
use crate::present::playback::{Focus, Moment, Position, Preview, Run};
use crate::present::scene::picture::{Memo, Picture, View};
use crate::solver::Settings;

/// In pixels: the width of the printed text, and the height that leaves room for the comparison.
const MAP_SIZE: [f64; 2] = [690.0, 590.0];

#[component]
pub fn ReportDialog() -> Html {
    let (store, frame) = (use_store(), use_node_ref());
    use_effect_with(frame.clone(), |frame| {
        let listener = print_on_its_key(frame.clone());
        || drop(listener)
    });
    let body = match use_query(Some(SolveStudy)) {
        Asked::Failed(message) => html! { <p>{message}</p> },
        Asked::Ready(study) => match write(&store.state, &study) {
            None => html! { <p>{study.chosen().proof(&store.state.document().units)}</p> },
            Some(report) => {
                let (report, name) = (AttrValue::from(report), stem(&store.state) + "-report.html");
                let (text, printed) = (report.clone(), frame.clone());
                html! {
                    <>
                        <div class="row">
                            <button class="primary" onclick={move |_| print(&printed).unwrap_or_default()}>{"Print"}</button>
                            <button onclick={move |_| browser::download(&name, "text/html", &*text)}>{"Download report"}</button>
                        </div>
                        <iframe ref={frame} class="report" title="The report" srcdoc={report} sandbox="allow-same-origin allow-modals" />
                    </>
                }
            }
        },
        Asked::Waiting | Asked::Partial(_) => {
            html! { <p class="hint">{"Solving the scenarios…"}</p> }
        }
    };
    html! { <Modal title="Report" class="wide">{body}</Modal> }
}

/// While the report is open, the browser's own key prints it, and not the page behind it.
fn print_on_its_key(frame: NodeRef) -> EventListener {
    browser::listen(&browser::window(), "keydown", move |event| {
        let key = event.unchecked_ref::<KeyboardEvent>();
        if key.key() == "p" && (key.ctrl_key() || key.meta_key()) {
            event.prevent_default();
            print(&frame);
        }
    })
}

fn print(frame: &NodeRef) -> Option<()> {
    let window = js_sys::Reflect::get(&frame.get()?.into(), &"contentWindow".into()).ok()?;
    window.unchecked_into::<web_sys::Window>().print().ok()
}

/// `None` if the assumptions on screen allow no design.
fn write(state: &State, study: &Study) -> Option<String> {
    let (drawing, document) = (state.drawing(), state.document());
    let preview = Preview {
        design: study.chosen().solved.design.clone()?,
        caption: String::new(),
        marked: Vec::new(),
    };
    let (settings, run) = (&Settings::default(), &Run::default());
    let focus = &Focus { preview: Some(Rc::new(preview)), ..Focus::default() };
    let moment = Moment { drawing, settings, run, position: Position::Start, focus };
    let outlines = crate::app::components::canvas::outlines();
    let view = View { outlines, ..View::fitting(document, MAP_SIZE, 0.85, Vec::new()) };
    let map = &Picture::new(moment, &view, &mut Memo::default()).scene;
    Some(Report { document, study, map }.html())
}
