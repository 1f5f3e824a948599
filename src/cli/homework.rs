//! `corepoint homework`

use std::path::Path;

use super::check::feedback_text;
use super::input;
use super::output::print;
use crate::formats::{Source, json};
use crate::model::InputError;
use crate::teach::exercise::{Class, HandIn, is_hand_in};
use crate::teach::homework::{self, Homework, Passage, Reply, Sheet};
use crate::teach::{Names, Reader};

#[derive(clap::Args)]
pub struct Arguments {
    /// A homework number: odd for location, even for network design. Or students' hand-ins to mark,
    /// as files or links
    #[arg(required = true, allow_negative_numbers = true, value_name = "NUMBER | HAND-IN")]
    subjects: Vec<String>,
    /// The link of the exercise that was set [default: the one that most hand-ins answer]
    #[arg(long, value_name = "LINK", conflicts_with_all = ["solutions", "value", "duals", "cut"])]
    exercise: Option<String>,
    /// Print the worked solutions too
    #[arg(long, conflicts_with_all = ["json", "value", "duals", "cut"])]
    solutions: bool,
    /// Print the problem file in place of the sheet, or the marks as JSON in place of CSV
    #[arg(long, conflicts_with_all = ["value", "duals", "cut"])]
    json: bool,
    /// An answer to question 1
    #[arg(long, allow_hyphen_values = true, help_heading = "Marking")]
    value: Option<String>,
    /// An answer to question 2, in the order of the nodes
    #[arg(long, value_name = "4,0,…", allow_hyphen_values = true, help_heading = "Marking")]
    duals: Option<String>,
    /// An answer to question 3
    #[arg(long, allow_hyphen_values = true, help_heading = "Marking")]
    cut: Option<String>,
    /// An answer to question 4: the ids that are open
    #[arg(long, value_name = "A,B", requires = "cut", help_heading = "Marking")]
    next: Option<String>,
}

pub fn run(arguments: &Arguments) -> Result<(), InputError> {
    let homework = match &arguments.subjects[..] {
        [number] if number.parse::<f64>().is_ok() && arguments.exercise.is_none() => {
            Homework::new(homework::number(number)?)?
        }
        _ => return mark_class(arguments),
    };
    let names = Names::of(&homework.document, &homework.problem);
    let (reader, replies) = (Reader::new(&names), replies(arguments));
    if arguments.json {
        print(json::write(&homework.document).trim_end());
    } else if replies.iter().all(Option::is_none) {
        print(sheet_text(&homework.sheet(), &reader, arguments.solutions));
    }
    for (number, reply) in (1..).zip(replies).filter_map(|(number, reply)| Some((number, reply?))) {
        // One answer that can't be read shouldn't keep the others from being marked.
        match homework.mark(&reply) {
            Ok(feedback) => print(format!("{number}. {}", feedback_text(&feedback, &reader))),
            Err(InputError(fault)) => print(format!("{number}. Not marked. {fault}")),
        }
    }
    Ok(())
}

fn mark_class(arguments: &Arguments) -> Result<(), InputError> {
    if arguments.solutions || replies(arguments).iter().any(Option::is_some) {
        return Err(InputError(
            "--solutions and the answers go with a homework number, not with hand-ins.".into(),
        ));
    }
    let source = |subject: &String| {
        let link = Source { name: "a link".into(), bytes: subject.clone().into_bytes() };
        if is_hand_in(&link) { Ok(link) } else { input::source(Path::new(subject)) }
    };
    let sources = arguments.subjects.iter().map(source).collect::<Result<Vec<_>, _>>()?;
    let exercise = arguments.exercise.as_ref().map(|link| {
        let opened = HandIn::of_link(link.rsplit('#').next().unwrap_or(link));
        opened.unwrap_or(Err(InputError("--exercise takes the link of an exercise.".into())))
    });
    let class = Class::mark(&sources, exercise.transpose()?.map(|it| it.exercise), |_| ())?;
    match arguments.json {
        true => print(serde_json::json!(class)),
        false => print(class.table().csv().trim_end()),
    }
    Ok(())
}

fn replies(Arguments { value, duals, cut, next, .. }: &Arguments) -> [Option<Reply>; 4] {
    let items = |list: &String| -> Vec<String> {
        list.split(',').map(str::trim).filter(|item| !item.is_empty()).map(Into::into).collect()
    };
    let next = cut.clone().zip(next.as_ref().map(items));
    [
        value.clone().map(Reply::Value),
        duals.as_ref().map(items).map(Reply::Duals),
        cut.clone().map(Reply::Cut),
        next.map(|(cut, open)| Reply::NextDesign { cut, open }),
    ]
}

fn sheet_text(sheet: &Sheet, reader: &Reader, with_solutions: bool) -> String {
    let text = |passage: &Passage| match passage {
        Passage::Words(words) => words.to_string(),
        Passage::Table(table) => table.to_string(),
        Passage::Cut(cut) => format!("    {}", reader.write(cut)),
    };
    let mut parts = vec![format!("# Homework {}", sheet.number)];
    parts.extend(sheet.statement.iter().map(text));
    for (number, question) in (1..).zip(&sheet.questions) {
        parts.extend([format!("## {number}. {}", question.title), question.prompt.to_string()]);
        if with_solutions {
            parts.push("### Solution".into());
            parts.extend(question.solution.iter().map(text));
        }
    }
    parts.join("\n\n")
}
