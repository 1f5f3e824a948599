//! A whole classic run in LaTeX: Beamer slides with one for each step, or a handout.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::shown::scene;
use crate::model::{Document, InputError, Kind, limits};
use crate::present::explain::program::{Card, algebra, working};
use crate::present::explain::{Prose, Span, Stress, iterations, latex, master, story};
use crate::present::playback::{Drawing, Focus, Moment, Position, Run, Step};
use crate::present::scene::chart::Diagram;
use crate::present::scene::chart::views::program::Subject;
use crate::solver::family::mip::{Slice, ValueFunction};
use crate::solver::{self, Method, Settings};

/// Past these the run is no lecture, and TeX would run out of room.
const MOST_ITERATIONS: usize = 50;
const MOST_NODES: usize = 200;
const MOST_STEPS: usize = 20_000;
const SIZE: [f64; 2] = [640.0, 440.0];
/// What is written of a formula: terms in a line, lines, and formulas in a step.
const TERMS: usize = 16;
const LINES: usize = 12;
const CARDS: usize = 5;
const MODEL_LINES: usize = 14;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Form {
    Beamer,
    Handout,
}

pub fn write(
    document: Rc<Document>,
    settings: &Settings,
    form: Form,
) -> Result<String, InputError> {
    limits::check("nodes on slides", document.nodes.len(), MOST_NODES)?;
    let iteration_limit =
        Some(settings.iteration_limit.map_or(MOST_ITERATIONS, |own| own.min(MOST_ITERATIONS)));
    let settings = &Settings { method: Method::Classic, iteration_limit, ..settings.clone() };
    let (problem, drawing) =
        (Rc::new(crate::formats::problem(&document)?), &Drawing::new(document)?);
    let (mut solver, mut run, focus) =
        (solver::solver(&problem, settings, true)?, Run::default(), &Focus::default());
    solver::steps(&mut *solver).take(MOST_STEPS).flatten().for_each(|event| run.record(event, 0.0));
    if run.outcome.is_none() {
        return Err(InputError("This run is too long for slides.".into()));
    }
    let slice = Slice::usual(problem.space.variables.len(), None);
    let function = (problem.space.variables.len() <= 2)
        .then(|| ValueFunction::new(&problem, slice).ok())
        .flatten();
    let at = |position| Moment { drawing, settings, run: &run, position, focus };
    let name = &drawing.document.name;
    let title = latex::text(if name.is_empty() { "Benders decomposition" } else { name });
    let class = match form {
        Form::Beamer => {
            "\\documentclass[aspectratio=169]{beamer}\n\\setbeamertemplate{navigation symbols}{}"
        }
        Form::Handout => "\\documentclass{article}\n\\setlength{\\parindent}{0pt}",
    };
    let mut source = format!(
        "{class}\n\\usepackage{{amsmath,graphicx,tikz}}\n\\title{{{title}}}\n\\author{{}}\n\\date{{}}\n\\begin{{document}}\n\\maketitle\n"
    );
    source += &section(form, "The problem", &statement(at(Position::Start), form));
    for position in (1..=4 * run.iterations.len()).map(Position::after).chain([Position::End]) {
        source += &page(at(position), function.as_ref(), form);
    }
    for table in iterations::latex(at(Position::End)).split_inclusive("\\end{tabular}\n") {
        let body = format!("{{\\scriptsize\n{}}}\n", table.trim_start());
        source += &section(form, "The iterations", &body);
    }
    Ok(source + "\\end{document}\n")
}

fn section(form: Form, title: &str, body: &str) -> String {
    match form {
        Form::Beamer => format!("\n\\begin{{frame}}{{{title}}}\n{body}\\end{{frame}}\n"),
        Form::Handout => format!("\n\\subsection*{{{title}}}\n{body}"),
    }
}

/// The question, and the model as it was typed or else the network.
fn statement(moment: Moment, form: Form) -> String {
    let question = story(moment).paragraphs.first().map_or(String::new(), prose);
    let shown = match &moment.drawing.document.problem {
        Kind::Mip { model, .. } => {
            let lines = model.lines().filter(|line| !line.trim().is_empty());
            let line = |line: &str| format!("\\texttt{{{}}}\\par\n", latex::text(line));
            let rest = if lines.clone().count() > MODEL_LINES { "\\dots" } else { "" };
            lines.take(MODEL_LINES).map(line).collect::<String>() + rest
        }
        _ => {
            let height = if form == Form::Beamer { "0.6\\textheight" } else { "0.35\\textheight" };
            let picture = picture(moment, None).unwrap_or_default();
            format!("\\centerline{{\\resizebox{{!}}{{{height}}}{{%\n{picture}}}}}")
        }
    };
    format!("{{\\footnotesize\n{question}\\par\\medskip\n{shown}\n}}\n")
}

fn page(moment: Moment, function: Option<&ValueFunction>, form: Form) -> String {
    let told = story(moment);
    let title = latex::text(&format!("{}: {}", told.kicker, told.heading));
    let mut words: String =
        told.paragraphs.iter().map(|it| prose(it) + "\\par\\medskip\n").collect();
    if let Some(cut) = moment.cut().filter(|_| moment.step() == Some(Step::Cut)) {
        // As part of the text, TeX may break it.
        words += &prose(&master::cut_line(moment, &cut).shortened(TERMS).into());
    }
    let mut cards = working(moment);
    if let (None, Some(block), Some(step)) = (moment.drawing.mip(), moment.block(), moment.step()) {
        cards.extend(algebra(moment, block, step));
    }
    let cards = cards.iter().take(CARDS).map(card);
    match (form, picture(moment, function)) {
        (Form::Handout, picture) => {
            let picture = picture.filter(|_| moment.step().is_none_or(|step| step == Step::Cut));
            let picture = picture
                .map_or(String::new(), |it| format!("\\begin{{center}}\n{it}\\end{{center}}\n"));
            section(form, &title, &format!("{words}\n\n{}{picture}", cards.collect::<String>()))
        }
        (Form::Beamer, picture) => {
            let body = match picture {
                None => words,
                Some(picture) => format!(
                    "\\begin{{columns}}\n\\column{{0.56\\textwidth}}\n\\resizebox{{\\linewidth}}{{!}}{{%\n{picture}}}\n\\column{{0.42\\textwidth}}\n\\footnotesize\n{words}\n\\end{{columns}}\n"
                ),
            };
            let working =
                cards.map(|card| section(form, &title, &format!("\\footnotesize\n{card}")));
            section(form, &title, &body) + &working.collect::<String>()
        }
    }
}

fn picture(moment: Moment, function: Option<&ValueFunction>) -> Option<String> {
    let scene = match moment.drawing.mip() {
        Some(_) => {
            Subject { moment, function: function?, core_point: None }.chart(&[]).1.draw(SIZE).scene
        }
        None => scene(moment, SIZE),
    };
    Some(scene.to_tikz())
}

fn card(Card { title, formula, note }: &Card) -> String {
    let formula = formula.shortened(TERMS, LINES).latex();
    format!("\\textbf{{{}}}\n{formula}{}\\par\\medskip\n", prose(title), prose(note))
}

fn prose(prose: &Prose) -> String {
    let span = |span: &Span| match span {
        Span::Text(text, Stress::Strong | Stress::Accent) => {
            format!("\\textbf{{{}}}", latex::text(text))
        }
        Span::Text(text, _) | Span::Term(text, _) | Span::Link(text, _) => latex::text(text),
        Span::Math(atoms) => format!("${{}}{}$\\allowbreak{{}}", latex::atoms(atoms)),
    };
    prose.0.iter().map(span).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::examples;

    #[test]
    fn slides_and_a_handout_compile_whatever_the_title() {
        for (id, form, cut) in
            [("one-variable", Form::Beamer, "22 - 4 x"), ("example-3-2", Form::Handout, "\\lambda")]
        {
            let document =
                Document { name: "50% of #1 & {x}_y".into(), ..examples::find(id).unwrap() };
            let settings = Settings { iteration_limit: Some(1), ..Settings::default() };
            let source = write(document.into(), &settings, form).unwrap();
            assert!(source.contains(cut), "{source}");
            latex::assert_document_compiles(id, &source);
        }
    }
}
