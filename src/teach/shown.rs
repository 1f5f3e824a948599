//! Cuts, designs and comparisons as the page shows them.

use super::parse::{Bounded, block_labels};
use super::race::rule_name;
use super::{Comparison, Relation, describe};
use crate::model::Problem;
use crate::present::explain::names::apart;
use crate::present::explain::{Formula, Line, Prose, Symbol, figure, say};
use crate::present::playback::{Moment, Position, Preview};
use crate::present::scene::Scene;
use crate::present::scene::picture::{Memo, Picture, View};
use crate::present::table::Table;
use crate::solver::cuts::{Cut, Formulation};
use crate::solver::family::Facts;

/// The most coefficients that a comparison lists.
const ROWS: usize = 200;

/// A sentence about two cuts, with the designs that show it, each under a label.
pub struct Claim {
    pub words: Prose,
    pub witnesses: Vec<(String, Preview)>,
}

/// The design to study: the one on screen, or before the first step the one that comes first.
pub fn design_in_hand<'a>(moment: &Moment<'a>) -> Option<&'a [f64]> {
    let first = moment.run.iterations.first().filter(|_| moment.position == Position::Start);
    let design = moment.design().or(first.map(|first| &first.design[..]));
    design.filter(|_| moment.settings.formulation != Formulation::Lagrangian)
}

/// The picture of a moment, for paper.
pub fn scene(moment: Moment, size: [f64; 2]) -> Scene {
    let view = View::fitting(&moment.drawing.document, size, 1.0, Vec::new());
    Picture::new(moment, &view, &mut Memo::default()).scene
}

/// What a value of the minimisation is multiplied by before it is shown.
pub fn sign(problem: &Problem) -> f64 {
    if problem.is_maximum() { -1.0 } else { 1.0 }
}

fn line(problem: &Problem, cut: &Cut, bounded: Bounded) -> Line {
    let designs = Facts::of(problem.class, Formulation::Disaggregated).designs;
    let symbol = |choice| Symbol::of(designs, &problem.space, choice);
    let left = match bounded {
        Bounded::Total => Symbol::letter("v"),
        Bounded::Subproblem => Symbol::letter("θ"),
        Bounded::Block(block) => Symbol::indexed("θ", &block_labels(problem)[block]),
    };
    Line::signed_cut(left, &bounded.written(cut, &problem.space), problem.is_maximum(), symbol)
}

pub fn typeset(problem: &Problem, cut: &Cut) -> Formula {
    typeset_as(problem, cut, Bounded::Total)
}

pub fn typeset_as(problem: &Problem, cut: &Cut, bounded: Bounded) -> Formula {
    line(problem, cut, bounded).into()
}

impl Comparison {
    pub fn formula(&self, problem: &Problem, bounded: Bounded) -> Formula {
        let lines =
            self.cuts.iter().map(|own| line(problem, &own.cut, bounded).noted(rule_name(own.rule)));
        Formula { lines: lines.collect() }
    }

    /// The choices that are in any of the cuts.
    pub fn choices(&self) -> Vec<usize> {
        let is_used =
            |&choice: &usize| self.cuts.iter().any(|own| own.cut.coefficient(choice) != 0.0);
        (0..self.design.len()).filter(is_used).take(ROWS).collect()
    }

    /// A column for each rule. After the constant comes a row for each of [`Self::choices`].
    pub fn table(&self, problem: &Problem, bounded: Bounded) -> Table {
        let rules = self.cuts.iter().map(|own| rule_name(own.rule).into());
        let choices = self.choices();
        let caption = match choices.len() {
            ROWS => format!("The cuts side by side, as far as their first {ROWS} terms"),
            _ => "The cuts side by side".into(),
        };
        let mut table = Table::crossed(&caption, "Term", rules);
        let mut add = |heading: &str, value: &dyn Fn(&Cut) -> f64| {
            let written = self.cuts.iter().map(|own| bounded.written(&own.cut, &problem.space));
            table.add(heading, written.map(|cut| figure(sign(problem) * value(&cut))));
        };
        add("Constant", &|cut| cut.constant);
        for choice in choices {
            add(&problem.space.variables[choice].name, &|cut| cut.coefficient(choice));
        }
        add("At the core point", &|cut| cut.value_at(&self.core_point.values));
        table
    }

    /// The strongest rule's first.
    pub fn claims(&self, problem: &Problem) -> Vec<Claim> {
        let pairs = self.pairs.iter().rev();
        pairs.map(|(a, b, relation)| self.claim(problem, [*a, *b], relation)).collect()
    }

    fn claim(&self, problem: &Problem, pair: [usize; 2], relation: &Relation) -> Claim {
        let [first, second] = pair.map(|position| rule_name(self.cuts[position].rule));
        let words = match (&relation.first_higher, &relation.second_higher) {
            (Some(_), Some(_)) => say!("*{}* and *{}* cross", first, second),
            (Some(_), None) => say!("*{}* dominates {}", first, second),
            (None, Some(_)) => say!("*{}* dominates {}", second, first),
            (None, None) => say!("{} and {} are equal", first, second),
        };
        let words = words.and(Prose::when(!relation.proved, say!("on the sample")));
        let witness = |(name, design): (&str, &Option<Vec<f64>>)| {
            let design = design.clone()?;
            let [a, b] =
                pair.map(|position| sign(problem) * self.cuts[position].cut.value_at(&design));
            let (a, b) = apart(a, b);
            let label = format!("{name} wins");
            let caption =
                format!("{first} gives {a}, {second} {b}: {}", describe(problem, &design));
            Some((label, Preview { design, caption, marked: Vec::new() }))
        };
        let sides = [(first, &relation.first_higher), (second, &relation.second_higher)];
        Claim { words, witnesses: sides.into_iter().filter_map(witness).collect() }
    }

    pub fn scope(&self) -> Prose {
        let scope = match self.complete {
            true => say!("Compared at all {} feasible designs.", self.designs),
            false => say!(
                "There are too many designs to list. A claim is proved from the coefficients, \
                 unless it speaks of the sample of {}.",
                self.designs
            ),
        };
        scope.and(say!(
            "A cut [dominates] another if it is never weaker, and somewhere stronger. Two cross \
             if each is stronger somewhere."
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::teach::compare;
    use crate::testing::*;

    #[test]
    fn example_3_3_is_told_with_its_known_cuts() {
        let problem = problem(&example("example-3-3"));
        let at = design(&problem, &["1-2", "1-3", "1-4", "3-4"]);
        let comparison = compare(&problem, &at, None, Formulation::Disaggregated).unwrap();
        let table = comparison.table(&problem, Bounded::Total);
        assert_eq!(table.row(0)[..3], ["Constant", "100", "100"]);
        assert!(table.rows.contains(&["2-3", "−30", "0", "0"].map(Into::into).to_vec()));
        let claims = comparison.claims(&problem);
        assert_eq!(claims[2].words.to_string(), "Strong dominates Standard");
        assert!(claims[2].witnesses[0].1.caption.starts_with("Strong gives 100, Standard 70: "));
    }
}
