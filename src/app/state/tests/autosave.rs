//! Autosave, reloads, and what earlier releases stored.

use std::collections::BTreeMap;
use std::task::{Context, Poll, Waker};

use super::*;
use crate::formats::json;
use crate::model::Backdrop;
use crate::teach::homework::Work;
use crate::testing::Random;

/// Its flag says that it is full.
#[derive(Clone, Default)]
struct Memory(Rc<RefCell<BTreeMap<String, String>>>, Rc<Cell<bool>>);

impl Storage for Memory {
    fn keys(&self) -> Vec<String> {
        self.0.borrow().keys().cloned().collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.0.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, value: &str) -> bool {
        if !self.1.get() {
            self.0.borrow_mut().insert(key.into(), value.into());
        }
        !self.1.get()
    }

    fn remove(&self, key: &str) {
        self.0.borrow_mut().remove(key);
    }
}

#[derive(Clone, Default)]
struct Disk(Memory);

impl Database for Disk {
    async fn keys(&self) -> Vec<String> {
        self.0.keys()
    }

    async fn get(&self, key: &str) -> Option<String> {
        self.0.get(key)
    }

    async fn set(&self, key: &str, value: &str) -> bool {
        self.0.set(key, value)
    }

    async fn remove(&self, key: &str) {
        self.0.remove(key);
    }
}

fn at_once<T>(future: impl Future<Output = T>) -> T {
    match std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(value) => value,
        Poll::Pending => unreachable!("memory never waits"),
    }
}

#[derive(Clone, Default)]
struct Browser {
    disk: Disk,
    lasting: Memory,
    clock: Rc<Cell<f64>>,
}

struct Tab {
    browser: Browser,
    session: Memory,
    autosaves: Autosaves<Memory, Disk>,
    page: Page,
}

impl Browser {
    fn now(&self) -> f64 {
        self.clock.replace(self.clock.get() + 1.0)
    }

    fn load(&self, session: Memory, query: &str) -> Tab {
        let pairs = query.split(['?', '&']).filter_map(|pair| pair.split_once('='));
        let parameters = pairs.map(|(name, value)| (name.into(), value.into())).collect();
        let address = Address { text: query.into(), parameters, link: String::new() };
        let autosaves = Autosaves::new(self.disk.clone(), self.lasting.clone(), session.clone(), 0);
        let mut page = Page::of(at_once(autosaves.arrive(&address)));
        page.settled([Action::Rerun]);
        Tab { browser: self.clone(), session, autosaves, page }
    }

    fn open(&self, query: &str) -> Tab {
        self.load(Memory::default(), query)
    }
}

impl Tab {
    /// Returns whether it was kept.
    fn does(&mut self, action: Action) -> bool {
        let state = self.page.settled([action]);
        at_once(self.autosaves.save(state.editor.origin(), state.snapshot(), self.browser.now()))
            .is_some()
    }

    fn close(&self) -> String {
        let state = &self.page.state;
        let address = state.address(examples::id_of(state.document()));
        self.autosaves.leave(state, &address, self.browser.now());
        self.autosaves.close();
        address
    }

    fn reload(&mut self) {
        *self = self.browser.load(self.session.clone(), &self.close());
    }

    fn names(&self) -> Vec<String> {
        at_once(self.autosaves.entries()).into_iter().map(|entry| entry.name).collect()
    }
}

fn rename(name: &str) -> Action {
    Action::Edit(Edit::Rename(name.into()))
}

#[test]
fn each_problem_has_one_entry_and_an_untouched_example_has_none() {
    let browser = Browser::default();
    let mut tab = browser.open("?example=example-3-2");
    for action in [Action::Step, rename("a"), rename("b"), open("depots"), rename("c")] {
        assert!(tab.does(action));
    }
    assert_eq!(tab.names(), ["c", "b"]);
    tab.reload();
    tab.does(rename("d"));
    tab.close();
    let mut next_day = browser.open("");
    next_day.does(rename("e"));
    assert_eq!(next_day.names(), ["e", "b"]);
}

#[test]
fn a_second_tab_never_overwrites_the_first() {
    let browser = Browser::default();
    let mut first = browser.open("");
    first.does(rename("a"));
    let mut second = browser.open("");
    second.does(Action::Step);
    assert_eq!(second.names(), ["a"]);
    second.does(rename("second's"));
    first.does(rename("first's"));
    assert_eq!(first.names(), ["first's", "second's"]);
}

#[test]
fn a_full_disk_is_reported_and_a_closing_tab_keeps_what_it_can() {
    let browser = Browser::default();
    let mut tab = browser.open("");
    tab.does(rename("a"));
    browser.disk.0.1.set(true);
    assert!(!tab.does(rename("b")));
    assert_eq!(tab.names(), ["a"]);
    tab.close();
    assert_eq!(browser.open("").names(), ["b"]);
}

#[test]
fn a_picture_is_stored_once_and_leaves_with_its_last_problem() {
    let (browser, image) =
        (Browser::default(), format!("data:image/png;base64,{}", "A".repeat(300_000)));
    let backdrop = Backdrop { image: image.into(), x: 0.0, y: 0.0, width: 9.0, height: 9.0 };
    let mut tab = browser.open("");
    for id in ["depots", "capitals"] {
        tab.does(open(id));
        tab.does(Action::Edit(Edit::SetBackdrop(Some(backdrop.clone()))));
    }
    let bytes = || browser.disk.0.0.borrow().values().map(String::len).sum::<usize>();
    assert!((300_000..310_000).contains(&bytes()));
    (1..=8).for_each(|count| _ = tab.does(rename(&count.to_string())));
    tab.reload();
    let document = tab.page.settled(vec![Action::Undo; 8]).document();
    assert_eq!((&*document.name, &document.backdrop), ("European capitals", &Some(backdrop)));
    for entry in at_once(tab.autosaves.entries()) {
        assert!(bytes() > 300_000);
        at_once(tab.autosaves.remove(&entry));
    }
    assert_eq!(bytes(), 0);
}

#[test]
fn two_tabs_answer_one_homework() {
    let browser = Browser::default();
    let [first, second] = [(); 2].map(|()| browser.open("?homework=17").autosaves);
    let blank = Work::default();
    assert_eq!(
        [&first, &second].map(|tab| tab.share_answers(17, &blank).unwrap()),
        [blank.clone(), blank.clone()]
    );
    first.share_answers(17, &Work { value: "45".into(), ..blank.clone() });
    let both = second.share_answers(17, &Work { cut: "v >= 1".into(), ..blank }).unwrap();
    assert_eq!((&*both.value, &*both.cut), ("45", "v >= 1"));
}

/// The same actions go to a page that is never reloaded.
#[test]
fn reloads_among_random_edits_steps_and_undos_change_nothing() {
    use Action::{Back, Redo, ShowSymbols, ShowView, Solve, Step, Undo};
    for seed in 0..3 {
        let random = &mut Random::new(seed);
        let (mut tab, mut twin) =
            (Browser::default().open("?example=example-3-2"), Page::new("example-3-2"));
        for round in 0..120 {
            let action = match random.below(12) {
                0 | 1 => Action::Edit(monkey::edit(random, twin.state.document())),
                2 => open(monkey::pick(random, &["example-3-2", "example-3-3", "cost-table"])),
                3 => twin
                    .state
                    .reconfigure(|it| it.rule = monkey::pick(random, twin.state.facts().rules)),
                4 => ShowView(monkey::pick(random, View::ALL)),
                5 => ShowSymbols(random.chance(0.5)),
                _ => monkey::pick(random, &[Step, Step, Step, Back, Solve, Undo, Undo, Redo]),
            };
            // A run that has grown shorter is saved as far as it is shown.
            let action = Action::Batch(vec![Action::GoTo(twin.state.position), action]);
            twin.settled([action.clone()]);
            match random.chance(0.7) {
                true => assert!(tab.does(action)),
                false => _ = tab.page.settled([action]),
            }
            if random.chance(0.25) {
                tab.reload();
            }
            assert_eq!(tab.page.state.snapshot(), twin.state.snapshot(), "{seed}, round {round}");
        }
    }
}

#[test]
fn an_address_opens_what_it_was_written_for() {
    let query = "?example=ten-towns&rule=b&step=7&view=result&symbols=1";
    let state = Browser::default().open(query).page.state;
    assert_eq!((state.position, state.layout), (at(1, Step::Duals), Layout::Analyse));
    assert_eq!(state.address(Some("ten-towns")), query);
    assert!(Browser::default().open("?view=nothing").page.state.alert.is_some());
}

#[test]
fn what_version_1_stored_still_opens_whole() {
    let file =
        json::read(include_str!("../../../../tests/fixtures/released/v1-problem.json")).unwrap();
    assert_eq!(crate::testing::optimum(&crate::testing::problem(&file)), 111.0);
    let linked =
        Snapshot::unpack(include_str!("../../../../tests/fixtures/released/v1-link.txt")).unwrap();
    assert_eq!(*linked.problem, file);
    assert_eq!((linked.position, linked.follows), (at(1, Step::Duals), Some(1)));
    let Settings { rule, multi_cut, master, ref proposals, .. } = linked.settings;
    assert_eq!((rule, multi_cut, master), (CutRule::B, true, MasterKind::Enumerate));
    assert_eq!(*proposals, [(0, vec![("Å".into(), 1.0), ("C".into(), 1.0)])]);
    let stored = include_str!("../../../../tests/fixtures/released/v1-autosave.json");
    let lasting = Memory(Rc::new(serde_json::from_str(stored).unwrap()), Rc::default());
    let autosaves = Autosaves::new(Disk::default(), lasting, Memory::default(), 0);
    assert_eq!(at_once(autosaves.arrive(&Address::default())).snapshot(), linked);
}
