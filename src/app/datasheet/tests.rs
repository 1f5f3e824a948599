use super::*;
use crate::app::editor::{Editor, NodeField};
use crate::model::{Comparison, CostTable, Document, Flows, Kind, Node};
use crate::testing::{Random, example, small_location, small_routing};

fn paste(editor: &mut Editor, tab: Tab, at: [usize; 2], text: &str) -> Result<(), InputError> {
    let drawing = editor.drawing().clone();
    let table = tab.table(&drawing, None);
    let Pasted::Cells(cells) = Pasted::read(&*table, at[1], text) else {
        return Err(InputError("It has headings.".into()));
    };
    let edit = table.fill(&Cursor::on(at).block(cells))?;
    editor.apply(edit).map(drop)
}

fn everything(table: &dyn Table) -> Cursor {
    Cursor { at: [0, 0], anchor: [usize::MAX; 2] }.within(table)
}

fn shown(editor: &Editor, tab: Tab) -> String {
    let table = tab.table(editor.drawing(), None);
    everything(&*table).copied(&*table).replace('\t', "|")
}

fn towns(kind: Kind, names: &[&str]) -> Editor {
    let mut document = Document::new("", kind);
    document.nodes = names.iter().zip(0..).map(|(&id, x)| Node::at(id, x.into(), 0.0)).collect();
    Editor::new(document).unwrap()
}

#[test]
fn a_table_pasted_over_itself_changes_nothing() {
    for document in (0..20).flat_map(|seed| [small_location(seed), small_routing(seed)]) {
        let mut editor = Editor::new(document).unwrap();
        for tab in Tab::offered(editor.drawing()) {
            let text = shown(&editor, tab).replace('|', "\t");
            paste(&mut editor, tab, [0, 0], &text).unwrap();
            assert!(!editor.can_undo(), "{tab:?}\n{text}");
        }
    }
}

#[test]
fn a_paste_changes_and_adds_rows_and_is_undone_as_one() {
    let mut editor = towns(Kind::PMedian { p: 1 }, &["A", "B"]);
    let before = shown(&editor, Tab::Nodes);
    paste(&mut editor, Tab::Nodes, [1, 0], "Bern\t2,5\t−1\t1 200\r\n\r\n'=C\t4\t4\t\tno\r\n")
        .unwrap();
    let expected = "A|0|0|1|yes|free||\nBern|2.5|-1|1200|yes|free||\n'=C|4|4|1|no|free||";
    assert_eq!(
        (shown(&editor, Tab::Nodes).as_str(), &*editor.drawing().document.nodes[2].id),
        (expected, "=C")
    );
    editor.undo();
    assert_eq!(shown(&editor, Tab::Nodes), before);
}

#[test]
fn a_bad_cell_is_named_and_nothing_is_changed() {
    let mut editor = Editor::new(example("example-3-3")).unwrap();
    for (tab, at, text, message) in [
        (Tab::Arcs, [0, 2], "1\nmany", "Row 2: Cost must be a number, not \"many\"."),
        (Tab::Arcs, [0, 2], "-1", "Row 1: Cost can't be negative"),
        (Tab::Arcs, [0, 2], "1,500", "write \"1,500\" as 1500 or as 1.500"),
        (Tab::Arcs, [1, 1], "nowhere", "Row 2: \"nowhere\" is not a node."),
        (Tab::Arcs, [99, 0], "1", "a new arc needs two different nodes"),
        (Tab::Flows, [0, 2], "1\t2", "there is no column for \"2\""),
        (Tab::Nodes, [0, 0], "2", "already a node named \"2\""),
        (Tab::Rules, [0, 0], "1-2 only if 9-9", "needs the id of an arc at \"9-9\""),
    ] {
        let error = paste(&mut editor, tab, at, text).unwrap_err().0;
        assert!(error.contains(message) && !editor.can_undo(), "{error}");
    }
}

#[test]
fn rules_follow_an_arc_whose_end_is_retyped() {
    let mut editor = towns(Kind::NetworkDesign, &["A", "B", "C"]);
    paste(&mut editor, Tab::Arcs, [0, 0], "A\tB\t4\nB\tC\nA\tB\t5").unwrap();
    paste(&mut editor, Tab::Rules, [0, 0], "A-B#2 only if B-C").unwrap();
    paste(&mut editor, Tab::Arcs, [1, 0], "A").unwrap();
    assert_eq!(shown(&editor, Tab::Rules), "A-B#2 only if A-C");
    assert_eq!(shown(&editor, Tab::Arcs).lines().nth(1), Some("A|C|2|0|no|free|A-C||"));
}

#[test]
fn all_pairs_become_a_list_when_one_is_edited() {
    let mut editor = towns(Kind::NetworkDesign, &["A", "B", "C"]);
    paste(&mut editor, Tab::Flows, [3, 2], "7").unwrap();
    assert_eq!(shown(&editor, Tab::Flows), "A|B|1\nA|C|1\nB|A|1\nB|C|7\nC|A|1\nC|B|1");
    let edit = Tab::Flows.table(editor.drawing(), None).delete(0..5);
    editor.apply(edit).unwrap();
    assert!(matches!(&editor.drawing().document.flows, Flows::Listed(flows) if flows.len() == 1));
}

#[test]
fn an_empty_cost_forbids_its_pair() {
    let mut editor = towns(Kind::PLANT_LOCATION, &["A", "B"]);
    let ids = vec!["A".to_string(), "B".into()];
    let table =
        CostTable { customers: ids.clone(), sites: ids, costs: vec![vec![Some(1.0); 2]; 2] };
    editor.apply(Edit::SetDistance(Distance::Table(table.into()))).unwrap();
    paste(&mut editor, Tab::Costs, [0, 1], "0\t\n3\t0").unwrap();
    assert_eq!(shown(&editor, Tab::Costs), "A|0|–\nB|3|0");
}

#[test]
fn rules_are_read_in_plain_and_linear_forms() {
    use Comparison::*;
    let editor = towns(Kind::PLANT_LOCATION, &["A", "New", "New York", "1", "2", "a \"b\"", "and"]);
    for (text, terms, op, rhs) in [
        ("New York only if New", &[("New York", 1.0), ("New", -1.0)][..], AtMost, 0.0),
        ("1 if and only if 2", &[("1", 1.0), ("2", -1.0)], Equal, 0.0),
        ("At most one of A, 1 and 2", &[("A", 1.0), ("1", 1.0), ("2", 1.0)], AtMost, 1.0),
        ("at least 2 of and, \"a \"\"b\"\"\"", &[("and", 1.0), ("a \"b\"", 1.0)], AtLeast, 2.0),
        ("not both A and New", &[("A", 1.0), ("New", 1.0)], AtMost, 1.0),
        ("2 1 - 0.5*2 + 3A >= -1", &[("1", 2.0), ("2", -0.5), ("A", 3.0)], AtLeast, -1.0),
        ("A + 4 = 2 New + 5", &[("A", 1.0), ("New", -2.0)], Equal, 1.0),
        ("1 + 2 <= 1", &[("1", 1.0), ("2", 1.0)], AtMost, 1.0),
    ] {
        let rule = rules::parse(editor.drawing(), text).unwrap();
        let read: Vec<(&str, f64)> = rule.terms.iter().map(|(id, &k)| (id.as_str(), k)).collect();
        assert_eq!((&read[..], rule.op, rule.rhs), (terms, op, rhs), "{text}");
        assert_eq!(rules::parse(editor.drawing(), &rules::describe(&rule)), Ok(rule));
    }
    for text in
        ["", "A", "A <=", "A < 1", "at most of A", "A only if", "3 <= 4", "A <= 1 too", "é ≤"]
    {
        assert!(rules::parse(editor.drawing(), text).is_err(), "{text}");
    }
}

#[test]
fn any_jumble_is_refused_or_is_a_rule_that_reads_back() {
    let editor = towns(Kind::PLANT_LOCATION, &["A", "é 1", "1", "2A", "\"", "of", "A-1"]);
    let pieces =
        "A|é 1|1|2A|\"|\"\"|of|A-1| | | |+|-|−|×|*|,|.5|1e9|<=|≥|=|at most|only if|and|not both";
    let mut read = 0;
    for seed in 0..30_000 {
        let text = Random::new(seed).jumble(pieces, 7);
        if let Ok(rule) = rules::parse(editor.drawing(), &text) {
            assert_eq!(rules::parse(editor.drawing(), &rules::describe(&rule)), Ok(rule), "{text}");
            read += 1;
        }
    }
    assert!(read > 100, "{read}");
}

#[test]
fn any_paste_is_refused_whole_or_is_undone_whole() {
    let pieces = "n0|n1|a0|0|2|1,5|-1|1e400|NaN|yes|open|é|\"|\t|\t|\t|\n|\r\n| |n0 only if n1";
    let mut taken = 0;
    for seed in 0..4000 {
        let random = &mut Random::new(seed);
        let mut editor =
            Editor::new([small_location, small_routing][random.below(2)](seed)).unwrap();
        let before = editor.drawing().document.clone();
        let tabs = Tab::offered(editor.drawing());
        let (tab, at) = (tabs[random.below(tabs.len())], [random.below(9), random.below(7)]);
        let at = Cursor::on(at).within(&*tab.table(editor.drawing(), None)).at;
        if paste(&mut editor, tab, at, &random.jumble(pieces, 8)).is_ok() {
            taken += usize::from(editor.can_undo());
            editor.undo();
        }
        assert_eq!(editor.drawing().document, before, "seed {seed}");
    }
    assert!(taken > 100, "{taken}");
}

#[test]
fn keys_move_and_extend_the_cursor_within_the_table() {
    let editor = towns(Kind::NetworkDesign, &["Ash", "Birchwood", "Birch"]);
    let table = Tab::Nodes.table(editor.drawing(), None);
    let press =
        |cursor: Cursor, key, extends| cursor.moved(&*table, Move { key, extends, leaps: false });
    let cursor = press(press(Cursor::default(), "PageDown", false).unwrap(), "End", true).unwrap();
    assert_eq!((cursor.rows(), cursor.columns()), (2..3, 0..3));
    assert_eq!(cursor.block(vec![vec!["1".into()]]).cells, [["1", "1", "1"]]);
    assert_eq!(press(cursor, "a", false), None);
    assert_eq!(Cursor::default().find(&*table, "birch"), Some(Cursor::on([2, 0])));
}

#[test]
fn a_rule_counts_the_sites_of_a_group_or_all_of_them() {
    let mut editor = towns(Kind::PLANT_LOCATION, &["A", "B", "C"]);
    let scottish = |node| Edit::SetNode(NodeIx(node), NodeField::Group("Scotland".into()));
    editor.apply(Edit::Batch(vec![scottish(0), scottish(2)])).unwrap();
    for (text, sites) in [("at least 1 in Scotland", &[0, 2][..]), ("at most 2 sites", &[0, 1, 2])]
    {
        let rule = rules::parse(editor.drawing(), text).unwrap();
        assert_eq!(rules::describe(&rule), text);
        editor.apply(Edit::SetRules(vec![rule])).unwrap();
        let terms = &editor.drawing().network.space.constraints[0].terms;
        assert_eq!(terms.iter().map(|term| term.0).collect::<Vec<_>>(), sites);
    }
}

#[test]
fn rows_of_a_file_go_to_the_rows_that_they_name_with_their_own_decimal_mark() {
    let mut editor = towns(Kind::PMedian { p: 1 }, &["A", "B"]);
    paste(&mut editor, Tab::Nodes, [0, 0], "B;51,8603;2;228.351\nC;3;4;1.200\nA;0;1;7").unwrap();
    let expected = ["A|0|1|7|", "B|51.8603|2|228351|", "C|3|4|1200|"];
    assert!(shown(&editor, Tab::Nodes).lines().zip(expected).all(|it| it.0.starts_with(it.1)));
    assert!(paste(&mut editor, Tab::Nodes, [0, 3], "2.500").unwrap_err().0.contains("as 2500 or"));
    paste(&mut editor, Tab::Nodes, [0, 3], "2.500\n228.351").unwrap();
    paste(&mut editor, Tab::Nodes, [0, 0], "Washington, D.C.").unwrap();
    assert!(shown(&editor, Tab::Nodes).starts_with("Washington, D.C.|0|1|2500|"));
    assert!(paste(&mut editor, Tab::Nodes, [0, 0], "name,y,x\nA,1,2").is_err());
}

#[test]
fn a_rule_asks_whether_a_figure_is_a_node_and_knows_a_road_from_either_end() {
    let numbered = Editor::new(example("example-3-2")).unwrap();
    let read =
        |editor: &Editor, text| rules::parse(editor.drawing(), text).map(|it| rules::describe(&it));
    for text in ["1 + 2 <= 3 + 1", "4 + 5 <= 1 + \"3\"", "1 + 2 - 1 <= 0"] {
        assert!(read(&numbered, text).unwrap_err().0.contains("a node or a number"), "{text}");
    }
    assert_eq!(read(&numbered, "1 + 2 <= 3 + 1.0").unwrap(), "1 + 2 − 3 ≤ 1");
    assert_eq!(read(&numbered, "1 + 2 <= \"3\" + \"4\"").unwrap(), "1 + 2 − 3 − 4 ≤ 0");
    let mut roads = towns(Kind::NetworkDesign, &["A", "B", "E"]);
    paste(&mut roads, Tab::Arcs, [0, 0], "E\tA\nA\tB").unwrap();
    assert_eq!(read(&roads, "A-E only if A-B").unwrap(), "E-A only if A-B");
}
