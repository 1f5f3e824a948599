use std::collections::BTreeMap;

use super::reading::Reading;
use super::*;
use crate::formats::mps;
use crate::formats::problem;
use crate::model::mip::*;
use crate::model::{Comparison, Document, Kind, Node, Problem, Variable};
use crate::testing::{self, Random};

const LP: &str = "\\ Every form at once
MAXIMIZE profit: 3x + 2.5e1 y - - z(1,2)
  + 4 - 2 * w
s.t.
 a: x + y + x
    <= 4
 -2 <= x - w <= 7
 z(1,2) =< 10 y - 1
 st: x ≥ -1e30
 gen: w + b > -3
Bounds
 -inf <= x <= 8
 w Free
 5 >= y
 z(1,2) = 2
gen
 y
bin b
semi
end";

const MPS: &str = "* A comment
NAME          ALL FORMS
OBJSENSE
    MAX
ROWS
 N  COST
 N  SPARE
 L  001
 G  ...
 E  up
 E  down
COLUMNS
    M         'MARKER'                 'INTORG'
    001       COST               1.0   001                 2.
    bare      ...                  1   SPARE                9
    M         'MARKER'                 'INTEND'
    free      up                1D+1   down                 1
    neg       001                  1
    wide      COST                -1
RHS
    R         COST                -5   001                  4
              up                   1   down                 1
RANGES
    R         001                 -3   up                   2
    R         down                -2
BOUNDS
 LI B         001                 -2
 FR B         free
 UP B         neg                 -1
 MI B         wide
 UI B         wide                 6
ENDATA
anything at all";

/// The model, whatever the order of its variables.
fn outline(model: &Model) -> Vec<String> {
    let variable = |v: &Variable| {
        let integer = if v.integer { " int" } else { "" };
        format!("{} {} {}..{}{integer}", v.cost, v.name, v.lower, v.upper)
    };
    let mut lines: Vec<String> = model.variables.iter().map(variable).collect();
    lines.sort();
    lines.extend(model.rows.iter().map(|row| {
        let terms = row.terms.iter().map(|term| (&model.variables[term.0].name, term.1));
        format!("{}: {:?} {:?} {}", row.name, terms.collect::<BTreeMap<_, _>>(), row.op, row.rhs)
    }));
    lines.push(format!("{} {}", if model.maximise { "max" } else { "min" }, model.offset));
    lines
}

#[test]
fn every_form_of_the_lp_format_is_read() {
    let expected = [
        "-2 w -inf..inf",
        "0 b 0..1 int",
        "1 z(1,2) 2..2",
        "25 y 0..5 int",
        "3 x -inf..8",
        r#"a: {"x": 2.0, "y": 1.0} AtMost 4"#,
        r#"c2: {"w": -1.0, "x": 1.0} AtLeast -2"#,
        r#"c3: {"w": -1.0, "x": 1.0} AtMost 7"#,
        r#"c4: {"y": -10.0, "z(1,2)": 1.0} AtMost -1"#,
        r#"gen: {"b": 1.0, "w": 1.0} AtLeast -3"#,
        "max 4",
    ];
    for ending in ["\n", "\r\n", "\r"] {
        assert_eq!(outline(&read_lp(&LP.replace('\n', ending)).into_model().unwrap()), expected);
    }
}

#[test]
fn every_form_of_the_mps_format_is_read() {
    let expected = [
        "-1 wide -inf..6 int",
        "0 bare 0..1 int",
        "0 free -inf..inf",
        "0 neg -inf..-1",
        "1 001 -2..inf int",
        r#"001_min: {"001": 2.0, "neg": 1.0} AtLeast 1"#,
        r#"001_max: {"001": 2.0, "neg": 1.0} AtMost 4"#,
        r#"...: {"bare": 1.0} AtLeast 0"#,
        r#"up_min: {"free": 10.0} AtLeast 1"#,
        r#"up_max: {"free": 10.0} AtMost 3"#,
        r#"down_min: {"free": 1.0} AtLeast -1"#,
        r#"down_max: {"free": 1.0} AtMost 1"#,
        "max 5",
    ];
    assert_eq!(outline(&mps::read(MPS).into_model().unwrap()), expected);
    let with_blanks = mps::read(&MPS.replace("wide", "w de")).into_model().unwrap();
    assert_eq!(outline(&with_blanks)[0], "-1 w de -inf..6 int");
}

#[test]
fn lp_is_read_as_pulp_jump_and_gurobi_write_it() {
    let model = |text: &str| outline(&read_lp(text).into_model().unwrap());
    for name in ["bin", "gen", "end", "st", "max", "bounds", "semi", "x_1,(1,_2)_", "x_a,_b_"] {
        let pulp = format!("Maximize\nOBJ: 2 {name}\nSubject To\nBinaries\n{name}\nEnd\n");
        assert_eq!(model(&pulp)[0], format!("2 {name} 0..1 int"));
    }
    let lazy = "Maximize\n x\nSubject To\n a: x <= 8\nLazy Constraints 2\n b: x <= 3\nEnd";
    assert_eq!(model(lazy), model(&lazy.replace("Lazy Constraints 2\n", "")));
    for section in ["Semicontinuous", "Semiinteger", "Semi-Integer"] {
        let jump = format!("minimize\nobj: 1 x + 1 n\nGeneral\nn\n{section}\nx\nEnd");
        assert!(read_lp(&jump).into_model().unwrap_err().0.contains("Semi-"), "{section}");
    }
}

#[test]
fn the_sense_of_an_mps_file_may_come_before_its_name() {
    for (sense, maximise) in
        [("*SENSE:Maximize", true), ("*SENSE:Minimize", false), ("OBJSENSE\n MAX", true)]
    {
        let text = format!("{sense}\nNAME a b\nROWS\n N OBJ\nCOLUMNS\n x OBJ 3\nENDATA");
        assert_eq!(mps::read(&text).into_model().unwrap().maximise, maximise, "{sense}");
    }
}

#[test]
fn formats_are_told_apart() {
    assert!(looks_like_lp(LP) && !mps::is_recognised(LP));
    assert!(mps::is_recognised(MPS) && !looks_like_lp(MPS));
    for table in ["name,x,y\nA,1,2", "NAME: att48\nTYPE: TSP", "min,max\n1,2", "Max Anna 4", ""] {
        assert!(!looks_like_lp(table) && !mps::is_recognised(table), "{table}");
    }
}

#[test]
fn several_errors_are_marked_each_on_its_line() {
    let text = "min\n x + y\nst\n a: x y >= 1\n b: x + y >=\n c: x + y\n d: x <= 1.2.3\n e: x >= 0\nbounds\n 2 x <= 1\ngeneral\n 7";
    let errors = read_lp(text).errors;
    let marked: Vec<_> =
        errors.iter().map(|error| (error.line, &text[error.span.clone()])).collect();
    assert_eq!(marked, [(4, "y"), (5, ">="), (6, "y"), (7, "1.2.3"), (10, "2"), (12, "7")]);
    assert_eq!(errors[1].to_string(), "Line 5: Expected a number after \">=\".");
}

#[test]
fn what_is_not_supported_is_refused_by_name() {
    let lp_cases = [
        ("min x + [ x ^ 2 ] / 2", "Quadratic"),
        ("min x\nst\n x * y <= 1", "Quadratic"),
        ("min x\nst\n x^2 <= 1", "Quadratic"),
        ("min x\nst\n c: y = 1 -> x >= 2", "Indicator"),
        ("min x\nsos\n s: S1:: x:1 y:2", "SOS"),
        ("min x\nsemi-continuous\n x", "Semi-continuous"),
        ("min x (y + 1)", "Only a number"),
        ("min x + E[q y]", "expectation"),
        ("min x/2", "decimal"),
        ("min x\n x >= 1", "Subject To"),
        ("min 1e16 x", "limit"),
    ];
    for (text, word) in lp_cases {
        let error = read_lp(text).into_model().unwrap_err().0;
        assert!(error.contains(word), "{text}: {error}");
    }
    let mps_cases = [
        ("QUADOBJ\n    neg neg 1\nENDATA", "Quadratic"),
        ("SOS\n S1 SOS s 1\nENDATA", "SOS"),
        (" SC B neg 4\nENDATA", "Semi-continuous"),
        (" UP B nobody 4\nENDATA", "Line 32: \"nobody\""),
    ];
    for (ending, word) in mps_cases {
        let error = mps::read(&MPS.replace("ENDATA", ending)).into_model().unwrap_err().0;
        assert!(error.contains(word), "{ending}: {error}");
    }
}

#[test]
fn a_misspelt_integer_gets_a_warning() {
    let warnings = read_lp("min y1\ngeneral\n yl").warnings;
    assert_eq!(
        warnings[0].to_string(),
        "Line 3: \"yl\" is in neither the objective nor a constraint."
    );
}

#[test]
fn written_models_read_back_with_their_own_names() {
    let mut models = vec![read_lp(LP).model, mps::read(MPS).model];
    for name in ["egout", "flugpl", "khb05250", "pp08a", "rgn"] {
        let Some(path) = testing::benchmark_file(&format!("miplib3/{name}.mps")) else { continue };
        models.push(mps::read(&std::fs::read_to_string(path).unwrap()).into_model().unwrap());
    }
    for seed in 0..40 {
        let document = [testing::small_location, testing::small_routing][seed % 2](seed as u64);
        let linking = [Linking::Disaggregated, Linking::Aggregated][seed / 2 % 2];
        models.push(Model::of(&testing::problem(&document), linking).unwrap());
    }
    for model in models {
        assert_eq!(outline(&read_lp(&model.to_lp()).into_model().unwrap()), outline(&model));
        assert_eq!(outline(&mps::read(&mps::write(&model)).into_model().unwrap()), outline(&model));
    }
}

#[test]
fn any_ids_give_legal_and_distinct_names() {
    let mut document = Document::new("", Kind::PLANT_LOCATION);
    document.distance = crate::model::Distance::Euclidean;
    let ids = ["a b", "a_b", "a", "b_a", "東京", "大阪", "x\nEnd", "1e5", &"long".repeat(99)];
    document.nodes = ids.iter().map(|id| Node::at(*id, 0.0, id.len() as f64)).collect();
    let model = Model::of(&problem(&document).unwrap(), Linking::Disaggregated).unwrap();
    assert!(model.variables.iter().all(|variable| super::names::is_legal_in_lp(&variable.name)));
    assert_eq!(read_lp(&model.to_lp()).into_model().unwrap().variables.len(), 9 + 81);
}

#[test]
fn integers_go_to_the_master_and_the_rest_to_blocks() {
    let text = "max a + b + c + 2 y + 7\nst\n a + b <= y\n c <= z\n own: y + z <= 3\nbounds\n 0.5 <= y <= 2.5\ngen\n y z";
    let (space, mip) = Mip::new(read_lp(text).into_model().unwrap());
    let y = &space.variables[0];
    assert_eq!((space.offset, y.cost, y.lower, y.upper), (-7.0, -2.0, 1.0, 2.0));
    assert_eq!(space.constraints[0].origin, crate::model::Origin::Row("own".into()));
    assert_eq!(mip.blocks.iter().map(|block| block.variables.len()).collect::<Vec<_>>(), [2, 1]);
    assert_eq!(mip.blocks[1].rows[0].rhs_at(&[0.0, 3.0]), 3.0);
}

#[test]
fn mutated_files_are_read_or_refused_with_a_place() {
    let scraps =
        ["\n", " ", ":", "-", "inf", "1e400", "nan", "[", "(", "é", "<=", "\\", "end", "RHS", "."];
    for seed in 0..4000 {
        let random = &mut Random::new(seed);
        let (source, read): (_, fn(&str) -> Reading) =
            if seed % 2 == 0 { (LP, read_lp) } else { (MPS, mps::read) };
        let mut letters: Vec<char> = source.chars().collect();
        for _ in 0..1 + random.below(4) {
            let at = random.below(letters.len());
            let end = (at + random.below(6)).min(letters.len());
            let scrap = if random.chance(0.3) { "" } else { scraps[random.below(scraps.len())] };
            letters.splice(at..end, scrap.chars());
        }
        let text: String = letters.into_iter().collect();
        let reading = read(&text);
        for error in &reading.errors {
            let before = &text[..error.span.start];
            assert_eq!(error.line, 1 + before.matches('\n').count(), "{text}\n{error}");
        }
        if let Ok(model) = reading.into_model() {
            assert_eq!(outline(&read_lp(&model.to_lp()).into_model().unwrap()), outline(&model));
            Mip::new(model);
        }
    }
}

#[test]
fn a_bracket_is_multiplied_out() {
    let model = |text: &str| read_lp(text).model;
    assert_eq!(
        model("min x - 0.5(2 y1 - 4 (y2 + 1))\nst\n (x + y1) >= 2 * (3 - y2)"),
        model("min x - y1 + 2 y2 + 2\nst\n x + y1 + 2 y2 >= 6")
    );
    assert!(!read_lp(&format!("min {}x", "(".repeat(100_000))).errors.is_empty());
}

#[test]
fn a_sign_is_a_row_only_where_it_says_something() {
    let rows = |rest: &str| {
        read_lp(&format!("min x + y\nst\n x + y >= 1\n x >= 0{rest}")).model.rows.len()
    };
    assert_eq!([rows(""), rows("\n 0 <= y <= 5"), rows("\nbounds\n x free")], [1, 2, 2]);
}
