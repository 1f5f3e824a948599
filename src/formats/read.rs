//! Recognises each source by its content, and makes one problem of them all.

use std::borrow::Cow;

use super::benchmarks::tntp::{self, Part};
use super::benchmarks::{self, Family};
use super::draft::Draft;
use super::{Question, ReadError, ReadOptions, Reading, Source, Topic, json, program, text};
use crate::model::mip::Mip;
use crate::model::{InputError, Kind, Network, limits};

/// The sources, sorted by what they hold.
#[derive(Default)]
struct Parts<'a> {
    /// The one source that is a problem by itself, with its name.
    whole: Option<(&'a str, Draft)>,
    /// Its text, if it is a problem file.
    json: Option<Cow<'a, str>>,
    is_tntp: bool,
    tntp: Vec<(&'a str, Part, Cow<'a, str>)>,
}

/// Reads one problem from files in any known format. The document has passed [`Network::new`].
pub fn read(sources: &[Source], options: &ReadOptions) -> Result<Reading, ReadError> {
    let size = sources.iter().map(|source| source.bytes.len()).sum();
    limits::check("bytes", size, limits::FILE_BYTES)?;
    let mut parts = Parts::default();
    for source in sources {
        parts.add(source, options).map_err(|error| error.in_file(&source.name))?;
    }
    parts.add_to_tntp(options)?;
    let (name, mut draft) = parts.whole.ok_or(InputError("There is no file to read.".into()))?;
    if draft.document.name.is_empty() && parts.json.is_none() {
        draft.document.name = stem(name).into();
    }
    draft.apply(options)?;
    let network = Network::new(&draft.document).and_then(|network| match &draft.document.problem {
        Kind::Mip { model } if parts.json.is_some() => Mip::split(model).map(|_| network),
        _ => Ok(network),
    });
    let network = network.map_err(|error| match &parts.json {
        Some(text) => ReadError::from(json::place(text, &draft.document, error)).in_file(name),
        None => error.into(),
    })?;
    draft.settle_p(&network);
    Ok(Reading { document: draft.document, warnings: draft.warnings, tables: Vec::new() })
}

impl<'a> Parts<'a> {
    fn add(&mut self, source: &'a Source, options: &ReadOptions) -> Result<(), ReadError> {
        let text = text::decode(&source.bytes)?;
        let draft = if text.trim().is_empty() {
            return Err(InputError("The file is empty.".into()).into());
        } else if text.trim_start().starts_with('{') {
            json::parse(self.json.insert(text))?.into()
        } else if let Some(part) = Part::of(&text) {
            if part != Part::Network {
                self.tntp.push((&source.name, part, text));
                return Ok(());
            }
            self.is_tntp = true;
            tntp::read_network(&text)?
        } else if let Some(draft) = benchmark(&text, options)? {
            draft
        } else if program::is_mps(&text) {
            program::read_mps(&text)?
        } else if program::is_lp(&text) {
            program::read_lp(&text)?
        } else {
            return Err(InputError("This is in no known format.".into()).into());
        };
        match self.whole.replace((&source.name, draft)) {
            None => Ok(()),
            Some((other, _)) => Err(InputError(format!(
                "This is a whole problem, and so is {other}. Open one at a time."
            ))
            .into()),
        }
    }

    fn add_to_tntp(&mut self, options: &ReadOptions) -> Result<(), ReadError> {
        let mut has_trips = false;
        for (name, part, text) in &self.tntp {
            let refuse = |message: &str| Err(InputError(message.into()));
            match (&mut self.whole, part) {
                (Some((_, draft)), Part::Positions) if self.is_tntp => {
                    tntp::add_positions(text, &mut draft.document)
                }
                _ if has_trips => refuse("This is a second file of trips. Open one at a time."),
                (Some((_, draft)), _) if self.is_tntp => tntp::add_trips(text, draft),
                _ => refuse("This is part of a TNTP network. Open it together with the _net file."),
            }
            .map_err(|error| ReadError::from(error).in_file(name))?;
            has_trips |= *part == Part::Trips;
        }
        if let (true, Some((_, draft)), None) = (self.is_tntp, &mut self.whole, options.p) {
            if !has_trips {
                draft.warn("Without a _trips file, one unit flows between each pair of nodes.");
            }
            if options.fixed_cost_factor.is_none() {
                draft.warn("TNTP has no fixed costs, so every link is free until a fixed-cost factor is set.");
            }
        }
        Ok(())
    }
}

/// The problem in a benchmark file, or `None` if the text is not one.
fn benchmark(text: &str, options: &ReadOptions) -> Result<Option<Draft>, ReadError> {
    let Some(family) = Family::of(text) else { return Ok(None) };
    let answer = options.answer(None, Topic::Format);
    if family.is_bare && answer == Some("table") {
        return Ok(None);
    }
    let error = match family.read(text) {
        Ok(draft) => return Ok(Some(draft)),
        Err(error) => error,
    };
    let in_doubt = family.is_bare && answer.is_none();
    if in_doubt && benchmarks::must_be_table(text) {
        return Ok(None);
    }
    let mut error = ReadError::from(InputError(format!("{error} It was read as {}.", family.name)));
    error.question = (in_doubt && !error.message.contains("The limit is")).then(|| {
        let choices = [("table", "Read it as a table")];
        Question::new(None, Topic::Format, "Is it a table or a typed list instead?", &choices)
    });
    Err(error)
}

/// A file's name without its folder, and without an extension made of letters.
fn stem(name: &str) -> &str {
    let file = name.rsplit(['/', '\\']).next().unwrap_or(name);
    match file.rsplit_once('.') {
        Some((stem, extension)) if extension.starts_with(char::is_alphabetic) => stem,
        _ => file,
    }
}
