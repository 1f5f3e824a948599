//! `corepoint homework`

use super::check::feedback_text;
use super::output::print;
use crate::formats::json;
use crate::model::InputError;
use crate::teach::homework::{self, Homework, Passage, Reply, Sheet};
use crate::teach::{Names, Reader};

#[derive(clap::Args)]
pub struct Arguments {
    /// Odd numbers give location problems, and even ones network design
    #[arg(allow_negative_numbers = true)]
    number: String,
    /// Print the worked solutions too
    #[arg(long, conflicts_with_all = ["json", "value", "duals", "cut"])]
    solutions: bool,
    /// Print the problem file, in place of the sheet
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
    let homework = Homework::new(homework::number(&arguments.number)?)?;
    let names = Names::new(&homework.document, &homework.problem.space);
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
