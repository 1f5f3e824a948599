use super::*;
use crate::model::Flows;
use crate::solver::cuts::Duals;
use crate::teach::{Grade, Names, Reader};
use crate::testing::{all_designs, optimum};

/// Everything that a number stands for, in one line.
fn summary(number: u32) -> String {
    let document = document(number);
    let nodes = document.nodes.iter().map(|node| {
        let [x, y] = node.position().unwrap();
        format!("{}({x},{y}) {} {}", node.id, node.demand, node.fixed_cost)
    });
    let arcs = document.arcs.iter().map(|arc| {
        format!("{} {} {}", arc.name(), arc.cost.unwrap(), arc.fixed_cost.unwrap_or(0.0))
    });
    let mut parts: Vec<String> = nodes.chain(arcs).collect();
    if let Flows::Listed(flows) = &document.flows {
        parts.extend(flows.iter().map(|flow| format!("{}>{} {}", flow.from, flow.to, flow.amount)));
    }
    let (kind, start) = (document.problem.name(), document.start.clone().unwrap());
    format!("{kind}: {}; {}", parts.join(", "), start.join(" "))
}

#[test]
fn a_number_gives_the_same_problem_for_ever() {
    let pinned = include_str!("../../../tests/fixtures/homework.txt");
    for line in pinned.lines() {
        let (number, expected) = line.split_once(' ').unwrap();
        assert_eq!(summary(number.parse().unwrap()), expected);
    }
    assert_eq!(pinned.lines().count(), 24);
}

#[test]
fn every_number_has_a_problem_of_its_own() {
    let problems: std::collections::BTreeSet<String> = (1..=400).map(summary).collect();
    assert_eq!(problems.len(), 400);
}

fn grade(homework: &Homework, reply: Reply) -> Grade {
    homework.mark(&reply).unwrap().grade
}

#[test]
fn worked_solutions_and_all_other_right_answers_pass() {
    for number in 1..=40 {
        let homework = Homework::new(number).unwrap();
        let (problem, start) = (&homework.problem, &homework.start);
        let cost = problem.cost(start).unwrap();
        assert!(cost.fract() == 0.0 && optimum(problem) < cost);
        assert!(homework.sheet().questions.iter().all(|question| !question.solution.is_empty()));

        let value = cost - problem.space.fixed_cost(start);
        assert_eq!(grade(&homework, Reply::Value(format!("{value} - 1 + 1"))), Grade::Right);
        assert_eq!(grade(&homework, Reply::Value(format!("{value}.5"))), Grade::Wrong);

        let names = Names::of(&homework.document, problem);
        for own in &homework.answers.cuts {
            let duals: Vec<f64> = match &homework.separation(own.rule).duals {
                Duals::Location(towns) => towns.iter().map(|town| town.reach).collect(),
                _ => homework.potentials(own.rule, 0).iter().map(|pi| pi - 7.5).collect(),
            };
            let typed = |factor: f64| {
                Reply::Duals(duals.iter().map(|dual| (dual * factor).to_string()).collect())
            };
            assert_eq!(grade(&homework, typed(1.0)), Grade::Right, "{number}");
            assert_eq!(grade(&homework, typed(0.0)), Grade::Wrong, "{number}");

            let grade = grade(&homework, Reply::Cut(Reader::new(&names).write(&own.cut)));
            match own.rule {
                CutRule::Standard => assert_eq!(grade, Grade::Partly, "{number}"),
                CutRule::B | CutRule::C => assert_ne!(grade, Grade::Wrong),
                _ => assert_eq!(grade, Grade::Right, "{number}"),
            }
        }
    }
}

#[test]
fn the_next_design_is_right_exactly_where_the_students_own_cut_is_lowest() {
    for number in [17, 18, 19] {
        let homework = Homework::new(number).unwrap();
        let (space, all) = (&homework.problem.space, all_designs(&homework.problem));
        let cut = homework.cut(CutRule::Standard);
        let text = Reader::new(&Names::of(&homework.document, &homework.problem)).write(cut);
        for (design, cost) in &all {
            let mut rivals = all.iter().filter(|rival| rival.1.is_finite() || cost.is_infinite());
            let is_lowest = rivals.all(|rival| cut.value_at(&rival.0) >= cut.value_at(design));
            let reply = Reply::NextDesign { cut: text.clone(), open: space.open_names(design) };
            assert_eq!(grade(&homework, reply) == Grade::Right, is_lowest, "{number} {design:?}");
        }
    }
}

#[test]
fn an_answer_that_cannot_be_read_says_why() {
    let homework = Homework::new(17).unwrap();
    let error = |reply| homework.mark(&reply).unwrap_err().0;
    assert_eq!(error(Reply::Value("ten".into())), "The value must be a number, not “ten”.");
    assert_eq!(error(Reply::Duals(vec![String::new(); 6])), "The dual of A is missing.");
    assert!(error(Reply::Cut("9 - yZ".into())).contains("character 5"));
    assert!(
        error(Reply::NextDesign { cut: "999".into(), open: Vec::new() }).contains("question 3")
    );
    assert!(["0", "1000000", "-1", "1.5", ""].iter().all(|text| number(text).is_err()));
}

#[test]
fn any_jumble_is_marked_or_refused() {
    let pieces = "0|7|45|1e308|1e-320|/|-|+|(|)|,|.| |v|>=|y|A|B|yA|yAB|Σy|é";
    let (mut marked, random) = (0, &mut crate::testing::Random::new(1));
    for homework in [17, 18, 19].map(|number| Homework::new(number).unwrap()) {
        for _ in 0..300 {
            let duals = homework.document.nodes.iter().map(|_| random.jumble("0|7|-|1e308", 2));
            let replies = [
                Reply::Duals(duals.collect()),
                Reply::Value(random.jumble(pieces, 4)),
                Reply::Cut(random.jumble(pieces, 6)),
                Reply::NextDesign {
                    cut: random.jumble(pieces, 3),
                    open: vec![random.jumble(pieces, 1)],
                },
            ];
            marked += replies.iter().filter(|reply| homework.mark(reply).is_ok()).count();
        }
    }
    assert!(marked > 100, "{marked}");
}
