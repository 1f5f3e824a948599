use super::*;
use crate::model::*;
use crate::testing::example;

fn editor(id: &str) -> Editor {
    Editor::new(example(id)).unwrap()
}

fn document(editor: &Editor) -> &Document {
    &editor.drawing().document
}

fn at_most_one(ids: [&str; 2]) -> Edit {
    let terms = ids.map(|id| (id.to_owned(), 1.0)).into();
    Edit::SetRules(vec![Rule { terms, op: Comparison::AtMost, rhs: 1.0 }])
}

#[test]
fn a_renamed_node_keeps_its_arcs_rules_and_start() {
    let mut editor = editor("example-3-2");
    editor.apply(at_most_one(["1", "2"])).unwrap();
    editor.apply(Edit::SetNode(NodeIx(1), NodeField::Id(" Ashby ".into()))).unwrap();
    let document = document(&editor);
    assert_eq!(document.arcs[0].name(), "Ashby-2");
    assert!(document.rules[0].terms.contains_key("Ashby"));
    assert_eq!(document.start, Some(vec!["Ashby".into(), "5".into()]));
}

#[test]
fn rules_on_arcs_follow_a_renamed_end_and_lose_a_deleted_one() {
    let mut editor = editor("example-3-2");
    editor.apply(Edit::SwitchKind("network-design")).unwrap();
    editor.apply(at_most_one(["1-2", "4-5"])).unwrap();
    editor.apply(Edit::SetNode(NodeIx(0), NodeField::Id("B".into()))).unwrap();
    editor.apply(Edit::Delete(vec![Element::Node(NodeIx(4))])).unwrap();
    assert_eq!(document(&editor).rules[0].terms.keys().collect::<Vec<_>>(), ["1-B"]);
}

#[test]
fn a_bad_edit_is_named_and_changes_nothing() {
    let mut editor = editor("example-3-2");
    let error = editor.apply(Edit::SetArc(ArcIx(1), ArcField::Cost(Some(-2.0)))).unwrap_err();
    assert_eq!(error.0, "Arc 2 (\"1-3\") has a negative cost: -2.");
    assert!(editor.apply(Edit::SetNode(NodeIx(0), NodeField::Id("5".into()))).is_err());
    assert_eq!(*document(&editor), example("example-3-2"));
    assert!(!editor.can_undo());
}

#[test]
fn a_drag_is_undone_as_one() {
    let mut editor = editor("example-3-2");
    for x in 1..5 {
        editor.drag(Edit::SetNode(NodeIx(0), NodeField::Position([f64::from(x), 3.0]))).unwrap();
    }
    editor.undo();
    assert_eq!(*document(&editor), example("example-3-2"));
    editor.redo();
    assert_eq!(document(&editor).nodes[0].position(), Some([4.0, 3.0]));
}

#[test]
fn parallel_arcs_get_ids_and_an_impossible_start_is_dropped() {
    let mut editor = editor("example-3-2");
    editor.apply(Edit::AddArc(NodeIx(1), NodeIx(0))).unwrap();
    assert_eq!(document(&editor).arcs[4].name(), "1-2#2");
    assert!(document(&editor).start.is_some());
    editor.apply(Edit::SetKind(Kind::PMedian { p: 3 })).unwrap();
    assert_eq!(document(&editor).start, None);
}

#[test]
fn connecting_all_joins_each_pair_once() {
    let mut editor = editor("example-3-2");
    editor.apply(Edit::Connect { nodes: Vec::new(), nearest: usize::MAX }).unwrap();
    assert_eq!(document(&editor).arcs.len(), 10);
}

#[test]
fn a_budget_comes_back_with_its_kind() {
    let mut editor = editor("example-3-2");
    editor.apply(Edit::SwitchKind("optimal-network")).unwrap();
    editor.apply(Edit::SetKind(Kind::OptimalNetwork { budget: 123.0 })).unwrap();
    editor.apply(Edit::SwitchKind("break-bulk")).unwrap();
    editor.apply(Edit::SwitchKind("optimal-network")).unwrap();
    assert_eq!(document(&editor).problem, Kind::OptimalNetwork { budget: 123.0 });
}

#[test]
fn what_goes_with_a_node_is_said() {
    let mut editor = editor("example-3-2");
    editor.apply(Edit::SwitchKind("break-bulk")).unwrap();
    editor.apply(Edit::AddFlow(NodeIx(4), NodeIx(0))).unwrap();
    editor.apply(at_most_one(["1", "4"])).unwrap();
    let note = editor.apply(Edit::Delete(vec![Element::Node(NodeIx(4))])).unwrap().unwrap();
    let rule = "The rule “at most 1 of 1, 4” is now “at most 1 of 1”.";
    assert_eq!(note, format!("1 arc and 1 flow went with 4. {rule}"));
}
