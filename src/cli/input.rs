//! The files and flags that every verb reads its problem from.

use std::collections::BTreeSet;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::output;
use crate::formats::{self, Answer, ColumnChoice, ColumnName, ReadError, ReadOptions, Source};
use crate::formats::{Remedy, Role, TableKind, TableReport, Topic};
use crate::model::{Document, Feature, InputError, Kind, Problem, RouteChoice, limits};
use crate::solver::NamedValues;

const KINDS: [&str; 6] =
    ["p-median", "plant-location", "network-design", "optimal-network", "break-bulk", "mip"];

#[derive(clap::Args)]
pub struct Input {
    /// Files in any format that the page opens; several make one problem, and - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Read it as this kind of problem
    #[arg(long, value_parser = KINDS, help_heading = "Input")]
    kind: Option<String>,
    /// The number of sites to open; implies p-median
    #[arg(long, allow_negative_numbers = true, help_heading = "Input")]
    p: Option<usize>,
    /// The most that the arcs may cost; implies optimal-network
    #[arg(long, allow_negative_numbers = true, help_heading = "Input")]
    budget: Option<f64>,
    #[command(flatten)]
    overrides: formats::Overrides,
    /// An arc without a fixed cost has this many times its cost
    #[arg(long, value_name = "FACTOR", allow_negative_numbers = true, help_heading = "Input")]
    fixed_cost_factor: Option<f64>,
    /// Solve the problem without these
    #[arg(long, value_name = "WHAT", value_delimiter = ',', help_heading = "Input",
        value_parser = super::options::one_of::<Feature>(&["capacities", "congestion"]))]
    ignore: Vec<Feature>,
    /// Who chooses the routes under congestion: a planner, or each traveller
    #[arg(long, help_heading = "Input",
        value_parser = super::options::one_of::<RouteChoice>(&["system", "equilibrium"]))]
    routing: Option<RouteChoice>,
    /// A mip's continuous variables that join the integers in the master; * stands for any letters
    #[arg(long, value_name = "x1,x2", help_heading = "Input")]
    master_variables: Option<String>,
    /// Settle what a file leaves open, as in decimal=comma; 2:header=no is for the second table
    #[arg(long, value_name = "TOPIC=ANSWER", value_parser = answer, help_heading = "Input")]
    answer: Vec<Answer>,
    /// Give a column, by heading or number, its role, as in Population=demand or 1:3=ignored
    #[arg(long, value_name = "COLUMN=ROLE", value_parser = column, help_heading = "Input")]
    column: Vec<ColumnChoice>,
}

impl Input {
    /// Reads the files, and prints the warnings.
    pub fn document(&self) -> Result<Document, InputError> {
        let sources = self.files.iter().map(|path| source(path)).collect::<Result<Vec<_>, _>>()?;
        let options = ReadOptions {
            kind: self.kind.clone(),
            p: self.p,
            budget: self.budget,
            overrides: self.overrides,
            fixed_cost_factor: self.fixed_cost_factor,
            routing: self.routing,
            ignore: self.ignore.clone(),
            answers: self.answer.clone(),
            columns: self.column.clone(),
            ..ReadOptions::default()
        };
        let mut reading = formats::read(&sources, &options).map_err(with_remedies)?;
        reading.tables.iter().for_each(|table| output::note(describe(table)));
        reading.warnings.iter().for_each(output::warn);
        if let Some(list) = &self.master_variables {
            let Kind::Mip { master, .. } = &mut reading.document.problem else {
                let fault = "--master-variables is for a mip, and this is a network.";
                return Err(InputError(fault.into()));
            };
            *master = formats::lp::listed_names(list);
        }
        if !reading.tables.is_empty() {
            output::note(format!("note: {}", formats::summary(&reading.document)));
        }
        Ok(reading.document)
    }

    /// The same, with the problem that the document states.
    pub fn read(&self) -> Result<(Document, Rc<Problem>), InputError> {
        let document = self.document()?;
        let problem = Rc::new(formats::problem(&document)?);
        Ok((document, problem))
    }
}

pub fn source(path: &Path) -> Result<Source, InputError> {
    let is_piped = path == Path::new("-");
    let name = if is_piped { "standard input".into() } else { path.display().to_string() };
    let (mut bytes, most) = (Vec::new(), limits::FILE_BYTES as u64 + 1);
    let result = match is_piped {
        true => std::io::stdin().take(most).read_to_end(&mut bytes),
        false => std::fs::File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)),
    };
    result.map_err(|error| InputError(format!("{name} can't be read: {error}.")))?;
    Ok(Source { name, bytes })
}

fn describe(table: &TableReport) -> String {
    let columns = table.columns.iter().enumerate().take(12).map(|(index, column)| {
        let heading = Some(column.heading.clone()).filter(|heading| !heading.is_empty());
        format!("{} = {}", heading.unwrap_or_else(|| (index + 1).to_string()), column.role.name())
    });
    let columns = columns.collect::<Vec<_>>().join(", ");
    format!("note: {} was read as {}: {columns}", table.name, table.kind.name())
}

/// Adds the flags that would answer the reader's question.
fn with_remedies(error: ReadError) -> InputError {
    error.tables.iter().for_each(|table| output::note(describe(table)));
    let mut message = error.message;
    let numbered =
        |table: Option<usize>| table.map_or(String::new(), |table| format!("{}:", table + 1));
    for (remedy, label) in error.question.into_iter().flat_map(|question| question.choices) {
        let flag = match remedy {
            Remedy::Answer(Answer { table, topic, value }) => {
                format!("--answer {}{}={value}", numbered(table), topic.words().0)
            }
            Remedy::Column(ColumnChoice { table, column, role }) => {
                let column = match column {
                    ColumnName::Position(at) => (at + 1).to_string(),
                    ColumnName::Heading(heading) => heading.replace('\'', r"'\''"),
                };
                format!("--column '{}{column}={}'", numbered(table), role_word(&role))
            }
            Remedy::Kind(kind) => format!("--kind {kind}"),
            Remedy::Ignore(feature) => format!("--ignore {feature:?}").to_lowercase(),
            Remedy::Rate(rate) => format!("--rate RATE   Give the rate\n  --rate {rate}"),
        };
        message = format!("{message}\n  {flag}   {label}");
    }
    InputError(message)
}

/// `[TABLE:]KEY=VALUE`, with tables counted from 1.
fn assignment(text: &str) -> Result<(Option<usize>, &str, &str), String> {
    let (key, value) = text.rsplit_once('=').ok_or("it needs an = sign")?;
    let numbered = key.split_once(':').and_then(|(table, key)| Some((ordinal(table)?, key)));
    Ok(numbered.map_or((None, key, value), |(table, key)| (Some(table), key, value)))
}

fn ordinal(text: &str) -> Option<usize> {
    text.parse::<usize>().ok()?.checked_sub(1)
}

fn answer(text: &str) -> Result<Answer, String> {
    let (table, key, value) = assignment(text)?;
    let topic = Topic::ALL.into_iter().find(|topic| topic.words().0 == key);
    let topics = Topic::ALL.map(|topic| topic.words().0).join(", ");
    let topic = topic.ok_or(format!("the topics are {topics}"))?;
    if !topic.words().1.contains(&value) {
        return Err(format!("the answers are {}", topic.words().1.join(", ")));
    }
    Ok(Answer { table, topic, value: value.into() })
}

fn role_word(role: &Role) -> String {
    role.name().replace(' ', "-")
}

fn column(text: &str) -> Result<ColumnChoice, String> {
    let (table, key, value) = assignment(text)?;
    let mut roles: Vec<Role> =
        TableKind::ALL.iter().flat_map(|kind| kind.roles()).copied().collect();
    roles.sort_by_key(|role| role.name());
    roles.dedup();
    let role = roles.iter().find(|role| role_word(role) == value.replace([' ', '_'], "-"));
    let words = roles.iter().map(role_word).collect::<Vec<_>>().join(", ");
    let role = *role.ok_or(format!("the roles are {words}"))?;
    let column = ordinal(key).map_or_else(|| ColumnName::Heading(key.into()), ColumnName::Position);
    Ok(ColumnChoice { table, column, role })
}

/// Reads `A,B` or `A=0.4,B=0.6`; a name alone has the value 1. A name may itself hold commas and
/// equals signs, since the problem's own names are recognised first.
pub fn named_values(problem: &Problem, flag: &str, text: &str) -> Result<NamedValues, InputError> {
    let mut names: BTreeSet<&str> = problem.closed.iter().map(String::as_str).collect();
    names.extend(problem.space.variables.iter().map(|variable| variable.name.as_str()));
    let split = |item: &str| -> (String, Option<String>) {
        let known = |name: &str| names.get(name).map_or(name.trim(), |name| name).to_string();
        match item.rsplit_once('=') {
            Some((name, value)) if !names.contains(item.trim()) => {
                (known(name), Some(value.into()))
            }
            _ => (known(item), None),
        }
    };
    let most_commas = names.iter().map(|name| name.matches(',').count()).max().unwrap_or(0);
    let pieces: Vec<&str> = text.split(',').collect();
    let (mut rest, mut values) = (&pieces[..], Vec::new());
    while !rest.is_empty() {
        let is_item = |&count: &usize| {
            let (name, value) = split(&rest[..count].join(","));
            names.contains(name.as_str()) && value.is_none_or(|value| !value.contains(','))
        };
        let count = (1..=rest.len().min(most_commas + 1)).rev().find(is_item).unwrap_or(1);
        let (name, value) = split(&rest[..count].join(","));
        rest = &rest[count..];
        match value {
            None if name.is_empty() => {}
            None => values.push((name, 1.0)),
            Some(value) => {
                let fault = format!(
                    "{flag} gives \"{name}\" the value \"{value}\", which is not a number."
                );
                values.push((name, value.trim().parse().map_err(|_| InputError(fault))?));
            }
        }
    }
    Ok(values)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Node;
    use crate::testing::Random;

    #[test]
    fn any_jumble_is_refused_or_keeps_the_problems_own_names_whole() {
        let ids = ["A", "A,B", "x=1", "é"];
        let mut document = Document::new("", Kind::PLANT_LOCATION);
        document.nodes = ids.map(|id| Node::at(id, 0.0, 0.0)).into();
        let problem = formats::problem(&document).unwrap();
        for seed in 0..5000 {
            let text = Random::new(seed).jumble("A|B|x|é|,|,|=|1|0.5|-| ", 7);
            if let Ok(values) = named_values(&problem, "--at", &format!("A,B,{text}")) {
                assert_eq!(values[0], ("A,B".into(), 1.0), "{text}");
            }
        }
    }
}
