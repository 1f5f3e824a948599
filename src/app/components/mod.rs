//! The Yew components, the canvas painter, and storage.

mod asking;
mod assumptions;
mod browser;
mod canvas;
mod chart;
mod cost_matrix;
mod downloads;
mod exercise;
mod export;
mod help;
mod homework;
mod import;
mod lesson;
mod math;
mod prelude;
mod program;
mod shell;
mod storage;
mod store;
mod story;
mod study;
mod views;
mod widgets;
mod worker_link;

pub fn start() {
    std::panic::set_hook(Box::new(|panic| browser::crashed(&panic.to_string())));
    let root = browser::document().get_element_by_id("app").expect("index.html has it");
    wasm_bindgen_futures::spawn_local(async {
        let props = shell::AppProps { first: shell::first_state().await.into() };
        yew::Renderer::<shell::App>::with_root_and_props(root, props).render();
    });
}
