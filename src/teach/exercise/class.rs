//! The marks of a whole class.

use serde::{Deserialize, Serialize};

use super::variant::key;
use super::{Exercise, HAND_IN_LINK, HandIn, Paper, Topic};
use crate::formats::{Source, link};
use crate::model::{InputError, limits};
use crate::present::table::{Table, Value};
use crate::teach::Grade;

const MOST_HAND_INS: usize = 2000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Class {
    pub exercise: String,
    pub questions: Vec<Topic>,
    pub students: Vec<Student>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Student {
    pub student: String,
    pub file: String,
    /// `None` if it could not be marked.
    pub total: Option<f64>,
    /// By question.
    pub marks: Vec<Mark>,
    pub note: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    /// 1, 0, or ½ for a dominated cut where a Pareto-optimal one was asked for.
    pub mark: f64,
    pub reason: String,
}

/// The packed part of each link in a hand-in's own file, or in any text that links were pasted into.
fn links(source: &Source) -> Vec<String> {
    // A link is ASCII, so without the zeros it also reads from UTF-16.
    let text = String::from_utf8_lossy(&source.bytes).replace('\0', "");
    let is_packed = |letter: &char| letter.is_ascii_alphanumeric() || "-_.".contains(*letter);
    let link = |rest: &str| rest.chars().take_while(is_packed).collect();
    text.split(&format!("#{HAND_IN_LINK}")).skip(1).map(link).collect()
}

pub fn is_hand_in(source: &Source) -> bool {
    source.bytes.len() <= limits::FILE_BYTES / 8 && !links(source).is_empty()
}

impl Class {
    /// A hand-in is marked only if it answers `exercise`, or without that the one that most answer.
    /// So a student who alters the exercise gains nothing.
    pub fn mark(
        sources: &[Source],
        exercise: Option<Exercise>,
        report: impl Fn(&Self),
    ) -> Result<Self, InputError> {
        let mut found: Vec<(&String, Result<HandIn, InputError>)> = Vec::new();
        for source in sources {
            let links = links(source);
            limits::check("hand-ins", found.len() + links.len(), MOST_HAND_INS)?;
            if links.is_empty() {
                found.push((&source.name, Err(InputError("It holds no hand-in.".into()))));
            }
            found.extend(links.iter().map(|packed| (&source.name, link::unpack(packed))));
        }
        let read = || found.iter().filter_map(|it| it.1.as_ref().ok());
        let votes = |one: &&HandIn| read().filter(|other| other.exercise == one.exercise).count();
        let commonest = || Some(read().rev().max_by_key(votes)?.exercise.clone());
        let Some(exercise) = exercise.or_else(commonest) else {
            let first =
                found.iter().find_map(|(name, it)| Some(format!("{name}: {}", it.as_ref().err()?)));
            return Err(InputError(first.unwrap_or("There is no hand-in to mark.".into())));
        };
        let mut class = Self {
            exercise: exercise.title.clone(),
            questions: exercise.topics.clone(),
            students: Vec::new(),
        };
        for (file, hand_in) in &found {
            let student = hand_in.as_ref().map_or(String::new(), |it| it.student.trim().into());
            let copies = read().filter(|other| key(&other.student) == key(&student)).count();
            let (marks, note) = match hand_in.clone().and_then(|hand_in| marks(&exercise, &hand_in))
            {
                Err(error) => (Vec::new(), format!("Not marked. {error}")),
                Ok(marks) if copies > 1 => {
                    (marks, format!("One of {copies} hand-ins with this name."))
                }
                Ok(marks) => (marks, String::new()),
            };
            let total = marks.iter().map(|it| it.mark).reduce(|sum, mark| sum + mark);
            class.students.push(Student { student, file: (*file).clone(), total, marks, note });
            report(&class);
        }
        class.students.sort_by_key(|it| key(&it.student));
        Ok(class)
    }

    pub fn table(&self) -> Table {
        let mut headings = vec!["Student".into(), format!("Total of {}", self.questions.len())];
        for topic in &self.questions {
            headings.extend([topic.title().into(), "Reason".into()]);
        }
        headings.extend(["Note".into(), "File".into()]);
        let row = |it: &Student| {
            let mut row = vec![it.student.as_str().into(), it.total.unwrap_or(f64::NAN).into()];
            for Mark { mark, reason } in &it.marks {
                row.extend([Value::Number(*mark), reason.as_str().into()]);
            }
            row.resize(2 + 2 * self.questions.len(), Value::from(""));
            row.into_iter().chain([it.note.as_str().into(), it.file.as_str().into()]).collect()
        };
        Table { title: "Marks".into(), headings, rows: self.students.iter().map(row).collect() }
    }
}

fn marks(exercise: &Exercise, hand_in: &HandIn) -> Result<Vec<Mark>, InputError> {
    if hand_in.exercise != *exercise {
        return Err(InputError("It answers another exercise, or one that was altered.".into()));
    } else if hand_in.student.trim().is_empty() {
        return Err(InputError("It has no name.".into()));
    }
    let paper = Paper::new(exercise, &hand_in.student)?;
    let mark = |&topic: &Topic| match paper.mark(topic, &hand_in.answers) {
        Err(error) => Mark { mark: 0.0, reason: error.0 },
        Ok(feedback) => {
            let mark = match feedback.grade {
                Grade::Right => 1.0,
                Grade::Partly => 0.5,
                Grade::Wrong => 0.0,
            };
            let reason = feedback.reason.to_string().replace("The cut below", "Another cut");
            Mark { mark, reason: format!("{}. {reason}", feedback.headline) }
        }
    };
    Ok(exercise.topics.iter().map(mark).collect())
}
