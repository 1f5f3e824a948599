use super::*;
use crate::model::{Arc, Document, Kind, Lock, Node};
use crate::testing::{Random, example, problem};

fn names(document: &Document) -> Names {
    Names::of(document, &problem(document))
}

fn tidy(names: &Names, text: &str) -> String {
    let reader = Reader::new(names);
    reader.read(text).map_or_else(|error| error.to_string(), |typed| reader.write(&typed.cut))
}

fn sites(ids: &[&str]) -> Document {
    let mut document = Document::new("", Kind::PLANT_LOCATION);
    document.nodes = ids.iter().map(|&id| Node::new(id)).collect();
    document
}

#[test]
fn one_cut_is_read_from_every_way_of_writing_it() {
    let names = names(&example("example-3-2"));
    for text in [
        "v >= 7 - y2 - 5y3",
        "7-y2-5y3",
        "total cost >= 7 - y[2] - 5 y[3]",
        "z ≥ 7 − y₂ − 5y₃",
        "7 - y[2] - 5*y_3 <= θ",
        "v(y) => 2 - Y(2) + 5(1-y3).",
        "v + y2 + 5 y_{3} >= 7",
        "2v >= 14 - 2 y2 - y3 * 10",
        "v >= 14/2 - ½(2 y2) - 15y3/3",
        "v >= 7,0 + -1.0 y[2] - 0.5e1 y[3] + 0 y[1]",
        r"$v \geq 7 - y_{\text{2}} - 5\,y_\mathrm{3}$",
        r"\[\begin{aligned} v &\ge \frac{14}{2} - y_2 \\ &\quad {} - 50 \times 10^{-1} y_3\end{aligned}\]",
        r"\theta \ge 7 - \left( y_2 + 5 \cdot y_3 \right)",
        "v >= 7 - Σy + y1 - 4y3 + y4 + y5",
        r"v \ge 7 - \sum_{j} y_j + [y1 - 4y3 + y4 + y5]",
    ] {
        assert_eq!(tidy(&names, text), "v >= 7 - y[2] - 5 y[3]", "{text}");
    }
}

#[test]
fn an_inequality_without_the_cost_is_a_feasibility_cut() {
    let names = names(&sites(&["A", "B"]));
    for text in ["yA + yB >= 1", "0 >= 1 - y_a - y_b", "A + B ≥ 1", "1 - yA <= yB"] {
        assert_eq!(tidy(&names, text), "y[A] + y[B] >= 1", "{text}");
    }
}

#[test]
fn arcs_are_named_by_their_ends() {
    let directed = names(&example("example-3-3"));
    for arc in ["y23", "y[2-3]", "y_{2,3}", "y_{23}", "y2-3", "y(2, 3)", "y[2→3]", r"y_{2 \to 3}"]
    {
        assert_eq!(tidy(&directed, &format!("100 - 30{arc}")), "v >= 100 - 30 y[2-3]", "{arc}");
    }
    assert!(tidy(&directed, "y32").contains("There is no arc “32”"));

    let mut document = sites(&["1", "12", "23", "3"]);
    document.problem = Kind::NetworkDesign;
    let arc = |from, to| Arc { cost: Some(1.0), ..Arc::new(from, to) };
    document.arcs = vec![arc("1", "23"), arc("12", "3")];
    let two_way = names(&document);
    assert!(tidy(&two_way, "y123").contains("could be y[1-23] or y[12-3]"));
    assert_eq!(tidy(&two_way, "y[3,12] - y231"), "v >= 0 - y[1-23] + y[12-3]");
}

#[test]
fn any_name_is_read_back_and_a_closed_site_counts_as_zero() {
    let ids = ["New York", "a]b", "東京", "v", "x_1 & {y}", "007", "7", "Ω~ß", "shut"];
    let mut document = sites(&ids);
    document.nodes[8].state = Lock::Closed;
    let names = names(&document);
    let reader = Reader::new(&names);
    let terms = (0..8).map(|choice| (choice, choice as f64 - 8.5)).collect();
    let cut = Cut { kind: CutKind::Optimality, block: None, constant: 1e-3, terms };
    let exported = crate::teach::typeset(&problem(&document), &cut).latex();
    for text in [reader.write(&cut), exported] {
        assert_eq!(reader.read(&text).expect(&text).cut, cut);
    }
    assert_eq!(tidy(&names, r"3 - yshut - y_{\text{x\_1 \& \{y\}}}"), "v >= 3 - y[x_1 & {y}]");
    assert_eq!(tidy(&names, "v >= y_new_york + yv"), "v >= 0 + y[New York] + y[v]");
}

#[test]
fn a_mip_uses_its_own_names_and_a_maximum_is_bounded_from_above() {
    let model =
        "Maximize\n y + y_2 + z + x\nSubject To\n x + y + y_2 + z <= 4\nGeneral\n y y_2 z\nEnd";
    let names = names(&Document::new("", Kind::mip(model)));
    let reader = Reader { maximise: true, ..Reader::new(&names) };
    for text in ["v <= 4 - y + 2y_{2} + 3z", "4-y+2*y2+3(z)"] {
        let cut = reader.read(text).unwrap().cut;
        assert_eq!((cut.constant, reader.write(&cut)), (-4.0, "v <= 4 - y + 2 y_2 + 3 z".into()));
    }
    assert!(reader.read("v >= 4").unwrap_err().message.contains("from above"));
}

#[test]
fn errors_say_what_and_where() {
    let names = names(&example("example-3-2"));
    for (text, at, message) in [
        ("", 0..0, "empty"),
        ("v >= 7 - y9", 9..11, "There is no site “9”"),
        ("v ≥ 7 -", 6..7, "missing after"),
        ("7 - * y1", 4..5, "missing before"),
        ("10(1 - y1", 2..3, "no closing “)”"),
        ("1 - y1)", 6..7, "never opened"),
        ("y1 y2", 3..5, "can't be multiplied"),
        ("7 5y1", 2..3, "+ or − is missing"),
        ("1/y1", 1..2, "divide by a variable"),
        ("y1/0", 2..3, "by zero"),
        ("v = 7", 2..3, "not “=”"),
        ("v <= 7", 0..6, "from below"),
        ("v >= 7 >= 3", 7..9, "only one"),
        ("v - 7", 0..1, "needs >="),
        ("1,234 - y1", 0..5, "could be 1234 or 1.234"),
        ("1e999", 0..5, "too large"),
        ("7 - y", 4..5, "Say which y"),
        ("7 # 2", 2..3, "no meaning"),
    ] {
        let error = Reader::new(&names).read(text).unwrap_err();
        assert!(error.at == at && error.message.contains(message), "{text}: {error:?}");
    }
}

#[test]
fn only_numbers_that_may_be_rounded_have_a_radius() {
    let names = names(&example("example-3-2"));
    let rounding = |places, text| {
        let rounding = Reader { places, ..Reader::new(&names) }.read(text).unwrap().rounding;
        number::short(rounding.value_at(&[1.0; 5]))
    };
    assert_eq!(rounding(0, "7.5 - 1.0 y1 - 2000 y2"), "0");
    assert_eq!(rounding(0, "7.33 - 2 y1"), "0.005");
    assert_eq!(rounding(0, "7.01 - 2.00 y1"), "0.005");
    assert_eq!(rounding(2, "30.51 - 12.5 y1 - 3.0 y2"), "0");
    assert_eq!(rounding(20, "30.6(1 - y1) - 75 y2"), "0.15");
    assert_eq!(rounding(20, "932616 - 392 y1 - 22.43 y2"), "0.555");
    assert_eq!(rounding(20, "3.14159 - 0.5 y1"), "0.00001");
}

#[test]
fn no_text_makes_it_panic_and_what_is_read_is_read_back() {
    let pieces: Vec<&str> =
        r"v y y1 y_ y[ 2 3 23 0 .5 1e308 1e-320 , + - * / ^ ( ) [ ] { } _ \ \frac
        \text{ \sum \begin Σ Σy >= <= ≥ ₂ é 東 $ e - + y2 y23"
            .split_whitespace()
            .chain([" "])
            .collect();
    let mip = Kind::mip(include_str!("../../../www/examples/example-3-1.lp"));
    let documents = [example("example-3-2"), example("example-3-3"), Document::new("", mip)];
    let (random, mut read) = (&mut Random::new(1), 0);
    for names in documents.iter().map(names) {
        let reader = Reader::new(&names);
        for _ in 0..20_000 {
            let text: String =
                (0..1 + random.below(8)).map(|_| pieces[random.below(pieces.len())]).collect();
            match reader.read(&text) {
                Ok(typed) => {
                    read += 1;
                    let again = reader.read(&reader.write(&typed.cut)).expect(&text).cut;
                    assert_eq!(again.terms.len(), typed.cut.terms.len(), "{text}");
                }
                Err(error) => assert!(error.at.end <= text.chars().count(), "{text}"),
            }
        }
        for piece in ["(", r"\frac", "y[", "y_{", "Σy*2+"] {
            assert!(reader.read(&piece.repeat(30_000)).is_err());
        }
    }
    assert!(read > 1000);
}
