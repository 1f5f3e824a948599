//! `corepoint check`

use serde_json::{Value, json};

use super::input::Input;
use super::options::At;
use super::output::{self, print};
use crate::model::{InputError, Problem};
use crate::solver::cuts::Formulation;
use crate::solver::design_from;
use crate::solver::family::Facts;
use crate::teach::{self, Check, Feedback, Names, Reader, Verdict};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    at: At,
    /// A bound on the total cost, as in '9 - y[A] - 5 y[C]', on the subproblem's cost alone, as in
    /// 'theta >= 9 - y[A]', or a feasibility cut: 'yA + yB >= 1'
    #[arg(long, allow_hyphen_values = true)]
    cut: String,
    #[command(flatten)]
    time_limit: super::time_limit::TimeLimit,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Result<(), InputError> {
    let unfinished =
        arguments.json.then(|| json!({"status": "limit", "verdict": "unknown", "exact": false}));
    arguments.time_limit.within(unfinished, || answer(arguments))
}

fn answer(arguments: &Arguments) -> Result<(), InputError> {
    let (document, problem) = arguments.input.read()?;
    let at = arguments.at.values(&problem)?;
    let design = design_from(&problem, &problem.space, &at, "The design")?;
    let names = Names::of(&document, &problem);
    let reader = teach::reader(&problem, &names);
    let check =
        teach::judge(&document, &problem, Formulation::Disaggregated, &design, &arguments.cut)?;
    if !arguments.json {
        print(feedback_text(&check.feedback(&problem), &reader));
        return Ok(());
    }
    if !check.exact {
        output::warn(check.scope());
    }
    print(report(&problem, &check));
    Ok(())
}

pub fn feedback_text(feedback: &Feedback, reader: &Reader) -> String {
    let mut lines = vec![format!("{}. {}", feedback.headline, feedback.reason)];
    if let Some(better) = &feedback.better {
        lines.push(format!("    {}", reader.write_as(better, feedback.bounded)));
    }
    lines.extend(Some(feedback.scope.to_string()).filter(|scope| !scope.is_empty()));
    lines.join("\n")
}

fn report(problem: &Problem, check: &Check) -> Value {
    let designs = Facts::of(problem.class, Formulation::Disaggregated).designs;
    let design = |design| output::design_json(designs, &problem.space, design);
    let cut = |cut| output::cut_json(&problem.space, cut, problem.is_maximum());
    let mut report = json!({"verdict": check.verdict.id()});
    match &check.verdict {
        Verdict::Invalid { witness } => report["witness"] = design(&witness.design),
        Verdict::Dominated { better, witness } => {
            report["better"] = cut(better);
            report["better_at"] = design(witness);
        }
        Verdict::Slack | Verdict::Pareto | Verdict::Unknown => {}
    }
    if check.is_rounded {
        report["read_as"] = cut(&check.cut);
    }
    report["exact"] = check.exact.into();
    report["designs"] = check.designs.into();
    report
}
