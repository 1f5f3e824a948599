use super::*;
use crate::formats::{Source, examples};
use crate::teach::Grade::{self, Partly, Right, Wrong};

fn exercise(id: &str, design: &[(&str, f64)]) -> Exercise {
    Exercise {
        title: "Week 3".into(),
        problem: examples::find(id).unwrap(),
        design: design.iter().map(|it| (it.0.into(), it.1)).collect(),
        topics: Topic::ALL.into(),
        wants_pareto: false,
        shows_solutions: true,
        varies: false,
    }
}

fn answers(value: &str, duals: &str, cut: &str, design: &str) -> Answers {
    let pairs = |text: &str| {
        let pairs = text.split(' ').filter_map(|pair| pair.split_once('='));
        pairs.map(|(name, value)| (name.into(), value.into())).collect()
    };
    Answers { value: value.into(), duals: pairs(duals), cut: cut.into(), design: pairs(design) }
}

fn grades(exercise: &Exercise, answers: &Answers) -> [Grade; 4] {
    let paper = Paper::new(exercise, "").unwrap();
    assert!(paper.sheet().questions.iter().all(|question| !question.2.is_empty()));
    Topic::ALL.map(|topic| paper.mark(topic, answers).unwrap().grade)
}

#[test]
fn either_dual_at_a_kink_has_full_marks_and_a_slip_has_none() {
    let exercise = exercise("one-variable", &[("x", 3.0)]);
    for (answers, expected) in [
        (answers("10", "cutting=2", "θ >= 16 - 2x", "x=0"), [Right; 4]),
        (answers("10", "cutting=1 drilling=1", "v >= 22 - 3/2 x", "x=12"), [Right; 4]),
        (answers("17.5", "cutting=2 drilling=1", "θ >= 25 - 5x", "x=12"), [Wrong; 4]),
        (answers("11", "drilling=3/2", "θ >= 16 - 2x", "x=12"), [Wrong, Wrong, Right, Wrong]),
    ] {
        assert_eq!(grades(&exercise, &answers), expected, "{answers:?}");
    }
}

#[test]
fn a_standard_cut_will_do_unless_a_pareto_cut_is_asked_for() {
    let mut exercise = exercise("example-3-2", &[("1", 1.0), ("5", 1.0)]);
    let standard = answers("7", "2=1 3=5 4=1", "7 - y2 - 5y3 - y4", "2=1 3=1");
    assert_eq!(grades(&exercise, &standard), [Right; 4]);
    exercise.wants_pareto = true;
    assert_eq!(grades(&exercise, &standard), [Right, Right, Partly, Right]);
}

#[test]
fn a_huge_dual_does_not_pass_a_wrong_answer_off_as_a_rounding() {
    let grade = |exercise: &Exercise, duals| {
        let paper = Paper::new(exercise, "").unwrap();
        paper.mark(Topic::Duals, &answers("", duals, "", "")).unwrap().grade
    };
    let flows = exercise("example-3-3", &["1-2", "1-3", "1-4", "3-4"].map(|arc| (arc, 1.0)));
    assert_eq!(grade(&flows, "π_1=100000.0 π_2=100000.0 π_3=100000.0 π_4=100000.0"), Wrong);
    let sites = exercise("example-3-2", &[("1", 1.0), ("5", 1.0)]);
    assert_eq!(grade(&sites, "1=0 nobody=1000000000000"), Wrong);
    assert_eq!(grade(&sites, "2=0.9999 3=5 4=1"), Right);
    let balanced = "min\n 3 x + y\nst\n out: x = 2\n into: x = 2\nbinary\n y\nend";
    let problem = crate::model::Document::new("", crate::model::Kind::mip(balanced));
    let model = Exercise { problem, ..exercise("example-3-1", &[("y", 0.0)]) };
    assert_eq!(grade(&model, "out=100000.0 into=-100000.0"), Wrong);
    assert_eq!(grade(&model, "out=100003.0 into=-100000.0"), Right);
}

#[test]
fn a_name_always_gives_the_same_costs_and_another_name_others() {
    let exercise = Exercise { varies: true, ..exercise("three-scenarios", &[("x", 0.0)]) };
    let costs = |student| -> Vec<f64> {
        let problem = Paper::new(&exercise, student).unwrap().problem;
        problem.mip().unwrap().model.variables.iter().map(|it| it.cost).collect()
    };
    assert_eq!(costs("Student  17"), costs(" student 17"));
    assert_eq!(costs("student 17"), [2.0, 3.0, 2.0, 3.0, 1.0, 3.0, 2.0]);
    assert_ne!(costs("student 17"), costs("student 18"));
}

#[test]
fn a_class_is_marked_from_its_answers_on_the_exercise_that_was_set() {
    let set = exercise("one-variable", &[("x", 0.0)]);
    let file = |student: &str, exercise: &Exercise, cut: &str| {
        let hand_in = HandIn {
            exercise: exercise.clone(),
            student: student.into(),
            answers: answers("22", "", cut, "x=12"),
        };
        Source { name: format!("{student}.txt"), bytes: hand_in.file("page").unwrap().into_bytes() }
    };
    let altered = Exercise { topics: vec![Topic::Value], ..set.clone() };
    let mut files =
        vec![file("=c", &altered, ""), file("b", &set, "θ >= 22"), file("a", &set, "θ >= 22 - 4x")];
    files.push(Source { name: "short.txt".into(), bytes: files[1].bytes[..90].to_vec() });
    let class = Class::mark(&files, None, |_| ()).unwrap();
    let totals: Vec<_> = class.students.iter().map(|it| (it.student.as_str(), it.total)).collect();
    assert_eq!(totals, [("", None), ("=c", None), ("a", Some(3.0)), ("b", Some(1.0))]);
    assert!(class.students[3].marks[2].reason.starts_with("Invalid. With x = "));
    assert!(class.table().csv().contains("\"'=c\",,"));
}

#[test]
fn an_exercise_and_its_sheet_reach_the_worker_and_come_back() {
    use crate::app::worker::{decode, encode};
    let exercise = exercise("example-3-2", &[("1", 1.0), ("5", 1.0)]);
    let sent = (Paper::new(&exercise, "").unwrap().sheet(), exercise);
    assert_eq!(decode::<(Sheet, Exercise)>(&encode(&sent)).unwrap(), sent);
}

#[test]
fn an_exercise_with_capacities_is_set_and_marked() {
    let mut exercise = exercise("full-depots", &[("North", 1.0), ("West", 1.0), ("East", 1.0)]);
    exercise.topics = Topic::usual(&exercise.problem);
    let paper = Paper::new(&exercise, "").unwrap();
    let grade = |topic, value, cut| paper.mark(topic, &answers(value, "", cut, "")).unwrap().grade;
    // The design costs 1120, of which 480 is fixed.
    assert_eq!([grade(Topic::Value, "640", ""), grade(Topic::Value, "600", "")], [Right, Wrong]);
    let cut = "v >= 690 + 150 y[North] + 70 y[West] + 210 y[East] + 84.164 y[South]";
    assert_eq!([grade(Topic::Cut, "", cut), grade(Topic::Cut, "", "v >= 1120")], [Right, Wrong]);
}
