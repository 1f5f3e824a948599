//! Markdown to a lesson. Nothing in it becomes markup: HTML and unsafe links stay text.

use pulldown_cmark::{
    BrokenLink, CodeBlockKind, Event, HeadingLevel, Options, Parser, Tag, TagEnd,
};

use super::oracle::Oracle;
use super::{Block, Lesson, Page, Passage, Question, Stage, expression};
use crate::formats::json;
use crate::model::{InputError, limits};
use crate::present::explain::{Atom, Line, Prose, Span, Stress, glossary};

const MOST_BYTES: usize = 200_000;
const MOST_PAGES: usize = 100;
const GLOSSARY_SCHEME: &str = "glossary:";

/// What is wrong, and on which line.
type Fault = (usize, String);

pub fn read(markdown: &str) -> Result<Lesson, InputError> {
    limits::check("bytes in a lesson", markdown.len(), MOST_BYTES)?;
    let markdown =
        markdown.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    let term = |link: BrokenLink| {
        glossary::position(&link.reference.replace('\n', " "))
            .map(|entry| (format!("{GLOSSARY_SCHEME}{entry}").into(), "".into()))
    };
    let events = Parser::new_with_broken_link_callback(&markdown, Options::ENABLE_MATH, Some(term));
    let ends: Vec<usize> = markdown.match_indices('\n').map(|found| found.0).collect();
    let mut reader = Reader::default();
    let read = events.into_offset_iter().try_for_each(|(event, place)| {
        reader.line = 1 + ends.partition_point(|&end| end < place.start);
        reader.take(event)
    });
    read.and_then(|()| reader.finish())
        .map_err(|(line, fault)| InputError(format!("Line {line}: {fault}")))
}

#[derive(Default)]
struct Reader {
    lesson: Lesson,
    oracle: Oracle,
    line: usize,
    stage: Stage,
    page: Option<Draft>,
    blocks: Vec<Block>,
    prose: Prose,
    stresses: Vec<Stress>,
    /// The open link's address, and where its words begin.
    link: Option<(String, Prose)>,
    /// The open code block's language, the line before its first, and its text.
    code: Option<(String, usize, String)>,
    list_depth: usize,
}

struct Draft {
    heading: String,
    line: usize,
    /// The `ask` block's line and text, and the passage before it.
    asked: Option<(usize, String, Passage)>,
}

impl Reader {
    fn take(&mut self, event: Event) -> Result<(), Fault> {
        let stress = self.stresses.last().copied().unwrap_or(Stress::Plain);
        match event {
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => match &mut self.code
            {
                Some(code) => code.2 += &text,
                None => self.prose.push(&text, stress),
            },
            Event::SoftBreak | Event::HardBreak => self.prose.push(" ", stress),
            Event::Code(code) => match code.strip_prefix('=') {
                Some(source) => {
                    let value = expression::prose(source, &self.stage, &mut self.oracle);
                    let value = value.map_err(|fault| (self.line, fault))?;
                    self.prose.0.extend(value.stressed(stress).0);
                }
                None => self.prose.push(&code, Stress::Code),
            },
            Event::InlineMath(source) => self.prose.0.push(Span::Math(Atom::parse(&source))),
            Event::DisplayMath(source) => {
                self.end_paragraph();
                self.blocks.push(Block::Formula(Line::parse(&source).into()));
            }
            Event::Start(tag) => self.start(tag),
            Event::End(tag) => self.end(tag)?,
            _ => {}
        }
        Ok(())
    }

    fn start(&mut self, tag: Tag) {
        match tag {
            Tag::Strong => self.stresses.push(Stress::Strong),
            Tag::Emphasis => self.stresses.push(Stress::Emphasis),
            Tag::Link { dest_url, .. } => {
                self.link = Some((dest_url.into_string(), std::mem::take(&mut self.prose)))
            }
            Tag::CodeBlock(kind) => {
                self.end_paragraph();
                let language =
                    if let CodeBlockKind::Fenced(name) = &kind { name.trim() } else { "" };
                self.code = Some((language.into(), self.line, String::new()));
            }
            Tag::List(_) => {
                self.end_paragraph();
                self.list_depth += 1;
            }
            Tag::Heading { .. } => self.end_paragraph(),
            _ => {}
        }
    }

    fn end(&mut self, tag: TagEnd) -> Result<(), Fault> {
        match tag {
            TagEnd::Strong | TagEnd::Emphasis => drop(self.stresses.pop()),
            TagEnd::Link => self.end_link(),
            TagEnd::Paragraph | TagEnd::Item | TagEnd::HtmlBlock => self.end_paragraph(),
            TagEnd::List(_) => self.list_depth -= 1,
            TagEnd::Heading(HeadingLevel::H1) if self.lesson.title.is_empty() => {
                self.lesson.title = std::mem::take(&mut self.prose).to_string();
            }
            TagEnd::Heading(HeadingLevel::H1) => {
                return Err((self.line, "A lesson has one title. Begin each page with ##.".into()));
            }
            TagEnd::Heading(HeadingLevel::H2) => {
                let heading = std::mem::take(&mut self.prose).to_string();
                self.end_page()?;
                self.page = Some(Draft { heading, line: self.line, asked: None });
            }
            TagEnd::Heading(_) => {
                self.prose = std::mem::take(&mut self.prose).stressed(Stress::Strong);
                self.end_paragraph();
            }
            TagEnd::CodeBlock => self.end_code()?,
            _ => {}
        }
        Ok(())
    }

    fn end_link(&mut self) {
        let Some((address, before)) = self.link.take() else { return };
        let words = std::mem::replace(&mut self.prose, before).to_string();
        let entry = address.strip_prefix(GLOSSARY_SCHEME).and_then(|entry| entry.parse().ok());
        match entry.filter(|&entry: &usize| entry < glossary::GLOSSARY.len()) {
            Some(entry) => self.prose.0.push(Span::Term(words, entry)),
            None if address.starts_with("https://") || address.starts_with("http://") => {
                self.prose.0.push(Span::Link(words, address));
            }
            None => self.prose.push(&format!("{words} ({address})"), Stress::Plain),
        }
    }

    fn end_paragraph(&mut self) {
        let prose = std::mem::take(&mut self.prose);
        match self.blocks.last_mut() {
            _ if prose.to_string().trim().is_empty() => {}
            Some(Block::List(items)) if self.list_depth > 0 => items.push(prose),
            _ if self.list_depth > 0 => self.blocks.push(Block::List(vec![prose])),
            _ => self.blocks.push(Block::Paragraph(prose)),
        }
    }

    fn end_code(&mut self) -> Result<(), Fault> {
        let Some((language, line, text)) = self.code.take() else { return Ok(()) };
        let fault = |fault: &str| Err((line, fault.into()));
        match (language.as_str(), &self.page) {
            ("show" | "problem" | "ask", None) => {
                return fault("This block must be on a page. Begin one with ##.");
            }
            ("show" | "problem", _) if !self.blocks.is_empty() => {
                return fault(
                    "This block must come before the text: straight after the heading, or after the ask block.",
                );
            }
            ("show", _) => {
                for (line, setting) in numbered(line, &text) {
                    self.stage.set(setting, &mut self.oracle).map_err(|fault| (line, fault))?;
                }
            }
            ("problem", _) => {
                // Blank lines in front make the reader's line numbers those of the lesson.
                let document =
                    json::read(&("\n".repeat(line) + &text)).map_err(|error| (line, error.0))?;
                self.stage.open(document, &mut self.oracle).map_err(|fault| (line, fault))?;
            }
            ("ask", Some(Draft { asked: Some(_), .. })) => {
                return fault("A page asks one question. Begin another page with ##.");
            }
            ("ask", Some(page)) => {
                let opening = self.end_passage(page.line)?;
                if let Some(page) = &mut self.page {
                    page.asked = Some((line, text, opening));
                }
            }
            _ => self.blocks.push(Block::Code(text)),
        }
        Ok(())
    }

    /// Fails if the page could not show its stage.
    fn end_passage(&mut self, line: usize) -> Result<Passage, Fault> {
        self.oracle.look(&self.stage, |_| Ok(())).map_err(|fault| (line, fault))?;
        let next = self.stage.carried_over();
        let stage = std::mem::replace(&mut self.stage, next);
        Ok(Passage { stage, blocks: std::mem::take(&mut self.blocks) })
    }

    fn end_page(&mut self) -> Result<(), Fault> {
        let Some(Draft { heading, line, asked }) = self.page.take() else {
            self.blocks.clear();
            return Ok(());
        };
        if self.lesson.pages.len() == MOST_PAGES {
            return Err((line, format!("A lesson may have {MOST_PAGES} pages at most.")));
        }
        let last = self.end_passage(asked.as_ref().map_or(line, |asked| asked.0))?;
        let (opening, question) = match asked {
            None => (last, None),
            Some((line, text, opening)) => {
                (opening, Some((question(line, &text, &last.stage, &mut self.oracle)?, last)))
            }
        };
        self.lesson.pages.push(Page { heading, opening, question });
        Ok(())
    }

    fn finish(mut self) -> Result<Lesson, Fault> {
        if self.lesson.title.is_empty() {
            return Err((1, "A lesson begins with its title, as in \"# Core points\".".into()));
        }
        self.end_page()?;
        if self.lesson.pages.is_empty() {
            let fault = "The lesson has no pages. Begin each with ## and its heading.";
            return Err((self.line, fault.into()));
        }
        Ok(Lesson { problems: self.oracle.problem_files(), ..self.lesson })
    }
}

/// The lines of a block that aren't blank, with their numbers in the file.
fn numbered(fence: usize, text: &str) -> impl Iterator<Item = (usize, &str)> {
    (fence + 1..).zip(text.lines().map(str::trim)).filter(|line| !line.1.is_empty())
}

/// `number: expression`, or lines of `words | condition`, judged on the stage that is revealed.
fn question(
    fence: usize,
    text: &str,
    stage: &Stage,
    oracle: &mut Oracle,
) -> Result<Question, Fault> {
    let lines: Vec<(usize, &str)> = numbered(fence, text).collect();
    if let [(line, only)] = lines[..]
        && let Some(source) = only.strip_prefix("number:")
    {
        let answer = expression::number(source, stage, oracle).map_err(|fault| (line, fault))?;
        let typable = answer.is_finite().then_some(Question::Number(answer));
        return typable.ok_or((line, "The answer is infinite, so nobody could type it.".into()));
    }
    let (mut options, mut right) = (Vec::new(), Vec::new());
    for (line, option) in lines {
        let form = || {
            (line, format!("\"{option}\" should read words | condition, or number: expression."))
        };
        let (words, condition) =
            option.rsplit_once('|').filter(|it| !it.0.trim().is_empty()).ok_or_else(form)?;
        if expression::holds(condition, stage, oracle).map_err(|fault| (line, fault))? {
            right.push(options.len());
        }
        options.push(words.trim().to_string());
    }
    let fault = match right[..] {
        _ if options.len() < 2 => {
            "A question needs two or more options, or one line number: expression.".into()
        }
        [right] => return Ok(Question::Choice(options, right)),
        _ => format!("Exactly one option must be right, and in this run {} are.", right.len()),
    };
    Err((fence, fault))
}
