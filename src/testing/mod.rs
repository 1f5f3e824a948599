//! What the tests share: examples, seeded awkward problems, and enumeration.

mod memory;
mod random;
mod runs;

use std::path::{Path, PathBuf};
use std::rc::Rc;

pub use memory::memory_of;
pub use random::{Random, small_location, small_routing};
pub use runs::*;

use crate::formats::{self, ReadOptions, Source};
use crate::model::mip::Model;
use crate::model::{Comparison, Document, Kind, Problem, Space};
use crate::solver::lp::{Answer, Failure, Program};

/// How many seeds a property test takes. `COREPOINT_SEEDS=20` makes it twenty times as many.
pub fn seeds(usual: u64) -> u64 {
    usual * std::env::var("COREPOINT_SEEDS").map_or(1, |factor| factor.parse().unwrap())
}

pub fn example(id: &str) -> Document {
    let path = format!("{}/www/examples/{id}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

pub fn problem(document: &Document) -> Rc<Problem> {
    Rc::new(formats::problem(document).unwrap())
}

pub fn mip(model: &str) -> Rc<Problem> {
    problem(&Document::new("", Kind::mip(model)))
}

/// The model in an LP file, named from the project's root and without its extension.
pub fn mip_file(name: &str) -> Rc<Problem> {
    mip(&std::fs::read_to_string(format!("{}/{name}.lp", env!("CARGO_MANIFEST_DIR"))).unwrap())
}

pub fn read_files(paths: &[impl AsRef<Path>], options: &ReadOptions) -> Document {
    let source = |path: &Path| Source {
        name: path.file_name().unwrap().display().to_string(),
        bytes: std::fs::read(path).unwrap(),
    };
    let sources: Vec<Source> = paths.iter().map(|path| source(path.as_ref())).collect();
    formats::read(&sources, options).unwrap().document
}

/// The design in which exactly these ids are open.
pub fn design(problem: &Problem, open: &[&str]) -> Vec<f64> {
    let variables = problem.space.variables.iter();
    variables.map(|variable| f64::from(open.contains(&variable.name.as_str()))).collect()
}

/// Every design that the locks and constraints allow. The first choice changes fastest.
pub fn allowed_designs(space: &Space) -> Vec<Vec<f64>> {
    let mut designs = space.variables.iter().fold(vec![Vec::new()], |designs, variable| {
        let extend = |y| designs.iter().map(move |start| [start, &[f64::from(y)][..]].concat());
        (variable.lower as i32..=variable.upper as i32).flat_map(extend).collect()
    });
    designs.retain(|design| space.allows(design));
    designs
}

pub fn priced_designs(space: &Space, cost: impl Fn(&[f64]) -> f64) -> Vec<(Vec<f64>, f64)> {
    let designs = allowed_designs(space).into_iter();
    designs.map(|design| (design.clone(), cost(&design))).collect()
}

/// A network's allowed designs, each with its cost, which may be infinite.
pub fn all_designs(problem: &Problem) -> Vec<(Vec<f64>, f64)> {
    priced_designs(&problem.space, |design| {
        problem.cost(design).unwrap_or_else(|| {
            let demands = crate::solver::family::capacitated::Demands::of(problem).unwrap();
            problem.space.fixed_cost(design) + demands.solve(design).unwrap().0.value()
        })
    })
}

/// The least cost among some designs; infinite if there are none.
pub fn cheapest<'a>(designs: impl IntoIterator<Item = &'a (Vec<f64>, f64)>) -> f64 {
    designs.into_iter().map(|design| design.1).fold(f64::INFINITY, f64::min)
}

/// A model as one linear program, with its first variables fixed.
pub fn linear_value(model: &Model, fixed: &[f64]) -> f64 {
    let mut program = Program::new();
    for (index, x) in model.variables.iter().enumerate() {
        let (lower, upper) = fixed.get(index).map_or((x.lower, x.upper), |&value| (value, value));
        program.add_variable(x.cost, lower, upper);
    }
    model.rows.iter().for_each(|row| program.add_row(row.terms.clone(), row.op, row.rhs));
    value(program.solve()) + model.offset
}

/// A linear program's value: ∞ if it is infeasible, and −∞ if it is unbounded.
pub fn value(answer: Result<Answer, Failure>) -> f64 {
    match answer.unwrap() {
        Answer::Optimal(solution) => solution.objective(),
        Answer::Infeasible(_) => f64::INFINITY,
        Answer::Unbounded => f64::NEG_INFINITY,
    }
}

/// A point is in the relative interior exactly when every design has a positive weight in it.
pub fn is_interior(point: &[f64], designs: &[(Vec<f64>, f64)]) -> bool {
    let feasible: Vec<&Vec<f64>> =
        designs.iter().filter(|y| y.1.is_finite()).map(|y| &y.0).collect();
    let mut program = Program::new();
    feasible.iter().for_each(|_| _ = program.add_variable(0.0, 1e-6, 1.0));
    program.add_row((0..feasible.len()).map(|weight| (weight, 1.0)), Comparison::Equal, 1.0);
    for (choice, &value) in point.iter().enumerate() {
        program.add_row(feasible.iter().map(|y| y[choice]).enumerate(), Comparison::Equal, value);
    }
    program.solve().unwrap().optimal().is_some()
}

/// The optimum by enumeration; infinite if there is no feasible design.
pub fn optimum(problem: &Problem) -> f64 {
    cheapest(&all_designs(problem))
}

pub fn close(a: f64, b: f64) -> bool {
    a == b || (a - b).abs() <= 1e-9 * a.abs().min(b.abs()) + 1e-12
}

pub fn at_most(low: f64, high: f64) -> bool {
    low <= high || close(low, high)
}

/// A public benchmark file, or `None` (and a note) where the data is not beside the project.
pub fn benchmark_file(name: &str) -> Option<PathBuf> {
    let path = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../shared/data").join(name);
    if !path.exists() {
        use std::io::Write;
        // Not `eprintln!`, which the test harness would hide.
        writeln!(std::io::stderr(), "skipped: {name} is not in ../shared/data").unwrap();
    }
    path.exists().then_some(path)
}

/// The family of a problem as it is written.
pub fn family(problem: &Rc<Problem>) -> Box<dyn crate::solver::family::Family + '_> {
    crate::solver::family::of(problem, Default::default()).unwrap()
}

pub fn feasible_designs(problem: &Problem) -> Vec<(Vec<f64>, f64)> {
    all_designs(problem).into_iter().filter(|design| design.1.is_finite()).collect()
}
