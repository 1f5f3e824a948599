//! Autosave, and what earlier releases stored.

use std::collections::BTreeMap;

use super::*;
use crate::formats::{json, link};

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
        let is_full = self.1.get();
        if !is_full {
            self.0.borrow_mut().insert(key.into(), value.into());
        }
        !is_full
    }

    fn remove(&self, key: &str) {
        self.0.borrow_mut().remove(key);
    }
}

fn named(name: &str) -> Snapshot {
    let document = Document { name: name.into(), ..examples::find("example-3-2").unwrap() };
    State::new(document).unwrap().snapshot()
}

fn names(autosaves: &Autosaves<Memory>) -> Vec<String> {
    autosaves.entries().into_iter().map(|entry| entry.name).collect()
}

#[test]
fn each_problem_has_one_entry_and_an_untouched_example_has_none() {
    let (lasting, tab) = (Memory::default(), Memory::default());
    let mut autosaves = Autosaves::new(lasting.clone(), tab.clone());
    for (time, (origin, name)) in
        [(0, "Example 3.2"), (1, "a"), (1, "b"), (2, "c")].into_iter().enumerate()
    {
        assert!(autosaves.save(origin, &named(name), time as f64, 0));
    }
    assert_eq!(names(&autosaves), ["c", "b"]);
    let mut reloaded = Autosaves::new(lasting, tab);
    assert_eq!(reloaded.resume(0), Some(named("c")));
    reloaded.save(0, &named("d"), 9.0, 0);
    assert_eq!(names(&reloaded), ["d", "b"]);
}

#[test]
fn undo_and_redo_outlive_a_reload() {
    let autosaves = Autosaves::new(Memory::default(), Memory::default());
    let mut state = State::resume(named("a")).unwrap();
    let rename = |name: &str| Action::Edit(Edit::Rename(name.into()));
    let open = Action::Open(named("c").problem);
    state.update(Action::Batch(vec![rename("b"), open, rename("d"), rename("e"), Action::Undo]));
    let reloaded = |snapshot| {
        autosaves.leave_history(state.editor.history());
        let mut next = State::resume(snapshot).unwrap();
        Rc::make_mut(&mut next.editor).recall(autosaves.take_history().unwrap());
        next
    };
    assert!(!reloaded(named("another")).editor.can_undo());
    let mut next = reloaded(state.snapshot());
    let visited =
        [Action::Redo, Action::Undo, Action::Undo, Action::Undo, Action::Undo].map(|it| {
            next.update(it);
            (next.document().name.clone(), next.editor.origin() == 0)
        });
    let expected = [("e", true), ("d", true), ("c", true), ("b", false), ("a", false)];
    assert_eq!(visited, expected.map(|(name, is_resumed)| (name.to_owned(), is_resumed)));
    assert!(!next.editor.can_undo() && autosaves.take_history().is_none());
}

#[test]
fn a_second_tab_never_overwrites_the_first() {
    let lasting = Memory::default();
    let [mut first, mut second] =
        [(); 2].map(|()| Autosaves::new(lasting.clone(), Memory::default()));
    first.save(0, &named("a"), 1.0, 0);
    let resumed = second.resume(0).unwrap();
    second.save(0, &resumed, 2.0, 1);
    assert_eq!(names(&second), ["a"]);
    second.save(0, &named("second's"), 3.0, 1);
    first.save(0, &named("first's"), 4.0, 0);
    assert_eq!(names(&first), ["first's", "second's"]);
}

#[test]
fn full_storage_is_reported_and_keeps_what_it_had() {
    let lasting = Memory::default();
    let mut autosaves = Autosaves::new(lasting.clone(), Memory::default());
    autosaves.save(0, &named("a"), 1.0, 0);
    lasting.1.set(true);
    assert!(!autosaves.save(0, &named("b"), 2.0, 0));
    assert_eq!(names(&autosaves), ["a"]);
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
    assert_eq!((rule, multi_cut, master), (CutRule::B, true, crate::solver::MasterKind::Enumerate));
    assert_eq!(*proposals, [(0, vec![("Å".into(), 1.0), ("C".into(), 1.0)])]);
    let stored = include_str!("../../../../tests/fixtures/released/v1-autosave.json");
    let lasting = Memory(Rc::new(serde_json::from_str(stored).unwrap()), Rc::default());
    assert_eq!(Autosaves::new(lasting, Memory::default()).resume(0), Some(linked));
}
