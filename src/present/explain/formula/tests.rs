use super::*;
use crate::model::Comparison;
use crate::model::mip::Row;
use crate::solver::cuts::CutKind;

fn space(names: &[&str]) -> Space {
    let variable = |name: &&str| Variable {
        name: name.to_string(),
        lower: 0.0,
        upper: 1.0,
        integer: true,
        cost: 0.0,
    };
    Space { variables: names.iter().map(variable).collect(), ..Space::default() }
}

fn cut(kind: CutKind, constant: f64, coefficients: &[f64]) -> Cut {
    Cut { kind, block: None, constant, terms: coefficients.iter().copied().enumerate().collect() }
}

#[test]
fn cuts_read_as_people_write_them() {
    let space = space(&["1", "2", "Glen"]);
    let write = |cut: Cut| Formula::cut(&cut, &space, Designs::Open);
    let plain = write(cut(CutKind::Optimality, 7.0, &[0.0, -1.0, 5.123_456_789]));
    assert_eq!(plain.text(), "v ≥ 7 − y[2] + 5.123y[Glen]");
    assert_eq!(plain.latex(), "\\[ v \\ge 7 - y_{2} + 5.123 y_{\\text{Glen}} \\]\n");
    assert_eq!(write(cut(CutKind::Optimality, 0.0, &[-2.0])).text(), "v ≥ −2y[1]");
    assert_eq!(write(cut(CutKind::Optimality, 0.0, &[])).text(), "v ≥ 0");
    assert_eq!(write(cut(CutKind::Feasibility, 1.0, &[-1.0, -1.0])).text(), "y[1] + y[2] ≥ 1");
}

#[test]
fn a_model_is_written_with_its_ranges() {
    let mut variables = space(&["y1", "y2", "flow"]).variables;
    variables[2] =
        Variable { upper: f64::INFINITY, integer: false, cost: 3.0, ..variables[2].clone() };
    let terms = vec![(2, 1.0), (0, -4.0)];
    let rows = vec![Row { name: "link".into(), terms, op: Comparison::AtMost, rhs: -2.0 }];
    let model = Model { variables, rows, ..Model::default() };
    assert_eq!(
        Formula::model(&model, Symbol::named).text(),
        "minimise 3flow\nsubject to flow − 4y[1] ≤ −2 (link)\ny[1], y[2] ∈ {0, 1}\nflow ≥ 0"
    );
}

#[test]
fn a_long_formula_says_what_it_leaves_out() {
    let space = space(&["a"; 50]);
    let line = Formula::cut(&cut(CutKind::Optimality, 9.0, &[-1.0; 50]), &space, Designs::Values);
    assert_eq!(line.shortened(5, 9).text(), "v ≥ 9 − a … 47 more terms …  − a − a");
    let lines = (1..=9).map(|row| Line::parse(&format!("x = {row}"))).collect();
    assert_eq!(Formula { lines }.shortened(9, 3).text(), "x = 1\nx = 2\n… 6 more lines …\nx = 9");
}

#[test]
fn simple_tex_is_read() {
    let line = Line::parse(r"-\bar\lambda_i + δ_{New York} \le 2.5 y^0 - \max(0, -1)");
    assert_eq!(line.text(), "−λ̄[i] + δ[New York] ≤ 2.5y^0 − max(0, −1)");
}

#[test]
fn any_jumble_of_tex_gives_balanced_markup() {
    let pieces = r"\|\bar|\text|\sum|\lambda|\max|{|}|_|^|(|)|y|2.5|-|,| |é|𝔸|<|&";
    for seed in 0..20_000 {
        let source = crate::testing::Random::new(seed).jumble(pieces, 8);
        let line = Line::parse(&source);
        let markup: String = line.pieces.iter().map(|piece| Atom::mathml(&piece.atoms)).collect();
        let [tags, ends, empty] = ["<", "</", "/>"].map(|mark| markup.matches(mark).count());
        assert_eq!(tags, 2 * ends + empty, "{source}: {markup}");
    }
}

#[test]
fn awkward_names_stay_text() {
    let names = [
        "</math><script>",
        r"\input{x} 100% $5 #1 a_b ^~&",
        "[*]\n\n\"|",
        "Łódź Ørsted",
        "東京",
        "δ🙂",
        "%",
        "}",
        "é",
        "^^M",
        ACCENTS,
    ];
    let (space, mut body) = (space(&names), String::new());
    for notation in [Designs::Open, Designs::Values] {
        let formula = Formula::cut(&cut(CutKind::Optimality, 1e30, &[-2.5; 11]), &space, notation);
        let markup: String =
            formula.lines[0].pieces.iter().map(|piece| Atom::mathml(&piece.atoms)).collect();
        assert!(markup.contains("&lt;/math&gt;&lt;script&gt;") && !markup.contains("<script"));
        body += &formula.latex();
    }
    let every_latin_letter: String = ('\u{a0}'..'\u{250}').collect();
    latex::assert_compiles("names", &(body + &latex::text(&every_latin_letter) + "\n"));
}

const ACCENTS: &str = "São Tomé – “x”";
