//! Everything that the palette can find.

use web_sys::HtmlElement;

use super::options::{MASTERS, formulation_name, usual};
use super::transport::METHODS;
use super::{gallery, stage_bar, top_bar};
use crate::app::components::prelude::*;
use crate::app::components::{export, program};
use crate::app::editor::KINDS;
use crate::app::input;
use crate::formats::examples;
use crate::model::Data;
use crate::present::playback::Position;
use crate::present::views::{Layout, View};
use crate::teach::lessons::{BUNDLED, blurb};

#[derive(Clone)]
pub struct Command {
    pub group: &'static str,
    pub name: String,
    /// Other words that find it.
    pub about: String,
    pub run: Callback<()>,
}

struct List<'a>(&'a Store, Vec<Command>);

impl List<'_> {
    fn add(&mut self, group: &'static str, name: &str, about: &str, run: Callback<()>) {
        self.1.push(Command { group, name: name.into(), about: about.into(), run });
    }

    fn send(&mut self, group: &'static str, name: &str, about: &str, action: Action) {
        self.add(group, name, about, self.0.sends(action));
    }

    /// A lesson or homework is left first, since it has its own way of showing things.
    fn freely(&mut self, group: &'static str, name: &str, about: &str, action: Action) {
        self.send(group, name, about, Action::Batch(vec![Action::Begin(None), action]));
    }
}

pub fn all(store: &Store) -> Vec<Command> {
    let mut list = List(store, Vec::new());
    page(&mut list);
    run(&mut list);
    views(&mut list);
    options(&mut list);
    edits(&mut list);
    for export in export::all(&store.state).into_iter().filter(|it| it.is_ready) {
        let save = store.on(move |store, ()| export.save(store));
        list.add("Export", export.label, "download save", save);
    }
    for (index, &text) in BUNDLED.iter().enumerate() {
        let (title, summary) = blurb(text);
        let begin = store.callback(move |()| Action::Begin(Some(Activity::lesson(text))));
        list.add("Lesson", &format!("{}. {title}", index + 1), summary, begin);
    }
    for example in examples::all() {
        let open = store.callback(|()| gallery::open(example.document()));
        list.add("Example", example.title, example.about, open);
    }
    list.1
}

fn page(list: &mut List) {
    for (name, about, dialog) in [
        ("Lessons", "course homework exercise", Dialog::Lessons),
        ("Examples", "recent autosave random network", Dialog::Examples),
        ("Type or paste data", "import spreadsheet table", Dialog::Paste),
        ("Share", "link embed frame offline single file", Dialog::Share),
        ("Keys and terms", "help shortcuts glossary", Dialog::Help),
    ] {
        list.send("Page", name, about, Action::ShowDialog(Some(dialog)));
    }
    let choose_file = |()| {
        let input = browser::document().get_element_by_id(top_bar::FILE_INPUT);
        input.into_iter().for_each(|input| input.unchecked_into::<HtmlElement>().click());
    };
    list.add("Page", "Open file", "import", choose_file.into());
    let new_drawing = list.0.callback(|()| gallery::open(examples::blank()));
    list.add("Page", "New drawing", "blank empty", new_drawing);
    let new_model = list.0.callback(|()| gallery::open(examples::blank_model()));
    list.add("Page", "New model", "type linear mixed-integer program", new_model);
    list.send("Page", "Present", "full screen projector", Action::Present(true));
    // It waits until the palette has gone from the page.
    let print = |()| {
        _ = gloo_timers::callback::Timeout::new(100, || _ = browser::window().print()).forget()
    };
    list.add("Page", "Print", "paper pdf", print.into());
}

fn run(list: &mut List) {
    let state = Rc::clone(&list.0.state);
    list.send("Run", "Step", "next", Action::Step);
    list.send("Run", "Back", "previous", Action::Back);
    list.send("Run", "Next iteration", "", Action::StepIteration);
    list.freely("Run", "Solve", "end optimum", Action::Solve);
    list.freely("Run", "Play", "", Action::Play);
    list.freely("Run", "Back to the start", "restart", Action::GoTo(Position::Start));
    if state.is_solving() {
        list.send("Run", "Stop", "", Action::Stop);
    }
    if state.can_pick() {
        list.freely("Run", "Be the master", "propose a design", Action::BeMaster);
    }
}

fn views(list: &mut List) {
    let state = Rc::clone(&list.0.state);
    list.freely("Layout", "Learn", "", Action::UseLayout(Layout::Learn));
    list.freely("Layout", "Analyse", "solve", Action::UseLayout(Layout::Analyse));
    let tabs =
        [Layout::Learn, Layout::Analyse].map(|layout| layout.tabs(state.document())).concat();
    for &view in View::ALL.iter().filter(|view| view.suits(state.document())) {
        let under = tabs.iter().filter(|tab| tab.views.contains(&view)).map(|tab| tab.name);
        let show = Action::Batch(vec![Action::Unfold, Action::ShowView(view)]);
        list.freely("View", view.name(), &under.collect::<Vec<_>>().join(", "), show);
    }
}

fn options(list: &mut List) {
    let state = Rc::clone(&list.0.state);
    let (facts, focus) = (state.facts(), &state.focus);
    for (method, name, about) in METHODS {
        list.freely("Method", name, about, state.reconfigure(|it| it.method = method));
    }
    for rule in facts.rules {
        let Choice { label, hint } = stage_bar::describe(rule);
        let choose = state.reconfigure(|it| it.rule = *rule);
        list.freely("Cut rule", &label, &hint.unwrap_or_default(), choose);
    }
    for &formulation in facts.formulations {
        let name = formulation_name(formulation);
        list.freely("Formulation", name, "", state.reconfigure(|it| it.formulation = formulation));
    }
    for (master, name) in MASTERS {
        list.freely("Master", name, "", state.reconfigure(|it| it.master = master));
    }
    let cuts = match state.settings.multi_cut {
        true => "One cut in all".into(),
        false => format!("One cut for each {}", facts.block),
    };
    list.freely("Option", &cuts, "multi-cut", state.reconfigure(|it| it.multi_cut ^= true));
    let reset = Action::Configure(usual(&state.settings).into());
    list.freely("Option", "Reset the options", "", reset);
    let verb = |is_shown| if is_shown { "Hide" } else { "Show" };
    let symbols = format!("{} the symbols", verb(!focus.is_plain));
    list.send("Option", &symbols, "plain words lambda delta", Action::ShowSymbols(focus.is_plain));
    if state.document().distance == crate::model::Distance::GreatCircle {
        let map = format!("{} the map", verb(!focus.hides_map));
        list.send("Option", &map, "coasts borders", Action::ShowMap(focus.hides_map));
    }
    if state.can_pick() {
        let core = format!("{} the core point", verb(focus.shows_core_point));
        list.send("Option", &core, "drag", Action::ShowCorePoint(!focus.shows_core_point));
    }
}

fn edits(list: &mut List) {
    let state = Rc::clone(&list.0.state);
    list.send("Edit", "Undo", "", Action::Undo);
    list.send("Edit", "Redo", "", Action::Redo);
    if !state.focus.selection.is_empty() {
        list.send("Edit", "Duplicate the selection", "copy", input::clipboard::duplicate(&state));
    }
    if state.reads(Data::Network) {
        for tool in input::tools(&state) {
            list.freely("Tool", &format!("{tool:?}"), "draw", Action::UseTool(tool));
        }
        for (name, label, question) in KINDS {
            list.freely("Kind of problem", label, question, Action::Edit(Edit::SwitchKind(name)));
        }
        let open = program::open_as_mip(list.0);
        list.add("Kind of problem", "Mixed-integer program", "mip model", open);
    }
}
