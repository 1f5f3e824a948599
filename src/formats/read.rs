//! Recognises each source by its content, and makes one problem of them all.

use std::borrow::Cow;

use super::benchmarks::tntp::{self, Part};
use super::benchmarks::{self, Family};
use super::draft::Draft;
use super::table::{self, Grid, workbook};
use super::{ReadError, ReadOptions, Reading, Source, TableReport, Topic};
use super::{foreign, geojson, graphml, json, lp, program, text, unused};
use crate::model::{Document, InputError, Kind, Network, limits};

/// The sources, sorted by what they hold.
#[derive(Default)]
struct Parts<'a> {
    /// The one source that is a problem by itself, with its name.
    whole: Option<(&'a str, Draft)>,
    /// Its text, if it is a problem file.
    json: Option<Cow<'a, str>>,
    is_tntp: bool,
    tntp: Vec<(&'a str, Part, Cow<'a, str>)>,
    grids: Vec<Grid>,
    layers: geojson::Layers,
    /// The name of the first source that holds a table.
    first_table: Option<&'a str>,
}

/// Reads one problem from files in any known format. The document has passed [`Network::new`].
pub fn read(sources: &[Source], options: &ReadOptions) -> Result<Reading, ReadError> {
    let size = sources.iter().map(|source| source.bytes.len()).sum();
    limits::check("bytes", size, limits::FILE_BYTES)?;
    let mut parts = Parts::default();
    let is_network = |source: &Source| {
        let opening = String::from_utf8_lossy(&source.bytes[..source.bytes.len().min(4096)]);
        Part::of(&opening) == Some(Part::Network)
    };
    let has_network = sources.iter().any(is_network);
    for source in sources {
        parts.add(source, options, has_network).map_err(|error| error.in_file(&source.name))?;
        parts.first_table = parts.first_table.or(parts.grids.first().map(|_| &*source.name));
    }
    std::mem::take(&mut parts.layers).into_grids(&mut parts.grids)?;
    parts.add_to_tntp(options)?;
    let tables = parts.add_tables(options)?;
    let with_tables = |error: ReadError| ReadError { tables: tables.clone(), ..error };
    let (name, mut draft) = parts.whole.ok_or(ReadError::new("There is no file to read."))?;
    if draft.document.name.is_empty() && parts.json.is_none() {
        draft.document.name = stem(name).into();
    }
    draft.apply(options).map_err(with_tables)?;
    let network = match &parts.json {
        Some(text) => check_file(text, &draft.document).map_err(|error| error.in_file(name))?,
        None => Network::new(&draft.document).map_err(|error| with_tables(error.into()))?,
    };
    draft.settle_p(&network);
    unused::check(&mut draft, options).map_err(with_tables)?;
    let wants_rate = unused::check_rate(&draft, options).map_err(with_tables)?;
    Ok(Reading { document: draft.document, warnings: draft.warnings, tables, wants_rate })
}

/// Checks the document of a problem file, and its model. A fault is given its place in the text.
fn check_file(text: &str, document: &Document) -> Result<Network, ReadError> {
    let network =
        Network::new(document).map_err(|error| json::model_error(text, document, error))?;
    if let Kind::Mip { model, .. } = &document.problem {
        let place = |error: InputError| json::field_error(text, &["problem", "model"], &error.0);
        lp::read_lp(model).into_model().map_err(place)?;
    }
    Ok(network)
}

impl<'a> Parts<'a> {
    /// Volumes are a table like any other, unless some source is a TNTP network.
    fn add(
        &mut self,
        source: &'a Source,
        options: &ReadOptions,
        has_network: bool,
    ) -> Result<(), ReadError> {
        if workbook::is_workbook(&source.bytes) {
            return Ok(workbook::read(&source.name, &source.bytes, &mut self.grids)?);
        }
        foreign::check_bytes(&source.bytes)?;
        let stated = options.answers.iter().rfind(|answer| answer.topic == Topic::Encoding);
        let (text, encoding) = text::decode(&source.bytes, stated.map(|answer| &*answer.value))?;
        if graphml::is_recognised(&text) {
            return Ok(graphml::read(&source.name, &text, &mut self.grids)?);
        }
        // A web page gives no-break spaces. Only in a table can one mean something else.
        let plain = text.contains('\u{a0}').then(|| text.replace('\u{a0}', " "));
        let mut lines = text.lines().map(str::trim_start);
        let opening = lines.find(|line| !line.is_empty() && !line.starts_with("//"));
        let draft = if text.trim().is_empty() {
            return Err(ReadError::new("The file is empty."));
        } else if opening.is_some_and(|line| line.starts_with('{')) {
            if geojson::is_recognised(&text) {
                self.first_table.get_or_insert(&source.name);
                return Ok(self.layers.add(&source.name, &text)?);
            }
            let text = self.json.insert(text);
            json::parse(text).or_else(|error| foreign::check_text(text).and(Err(error)))?.into()
        } else if let Some(part) =
            Part::of(&text).filter(|&part| part != Part::Volumes || has_network)
        {
            if part != Part::Network {
                self.tntp.push((&source.name, part, text));
                return Ok(());
            }
            self.is_tntp = true;
            tntp::read_network(&text)?
        } else if let Some(draft) = benchmark(plain.as_deref().unwrap_or(&text), options)? {
            draft
        } else if let Some(draft) = program::read(&text)? {
            draft
        } else {
            foreign::check_text(&text)?;
            let mut grid = table::read_text(&source.name, &text, &self.grids)?;
            grid.encoding = encoding;
            self.grids.push(grid);
            return Ok(());
        };
        let Some((other, _)) = self.whole.replace((&source.name, draft)) else { return Ok(()) };
        Err(ReadError::new(format!(
            "This is a whole problem, and so is {other}. Open one at a time."
        )))
    }

    /// Merges the tables into the whole problem among the files, or else into the options' base.
    fn add_tables(&mut self, options: &ReadOptions) -> Result<Vec<TableReport>, ReadError> {
        let Some(first) = self.first_table else { return Ok(Vec::new()) };
        let (name, base) = match self.whole.take() {
            Some((name, draft)) if draft.document.problem.is_mip() => {
                let message = format!("{name} is a model, and tables can't be added to one.");
                return Err(ReadError::new(message));
            }
            Some((name, draft)) => (name, Some(draft)),
            None => {
                let base = options.base.as_deref().map(json::parse).transpose()?;
                (first, base.filter(|base| !base.problem.is_mip()).map(Draft::from))
            }
        };
        let (draft, tables) = table::read(std::mem::take(&mut self.grids), base, options)?;
        (self.whole, self.json) = (Some((name, draft)), None);
        Ok(tables)
    }

    fn add_to_tntp(&mut self, options: &ReadOptions) -> Result<(), ReadError> {
        let mut has_trips = false;
        for (name, part, text) in &self.tntp {
            let refuse = |message: &str| Err(InputError(message.into()));
            match (&mut self.whole, part) {
                (Some((_, draft)), Part::Positions) if self.is_tntp => {
                    tntp::add_positions(text, &mut draft.document)
                }
                (Some((_, draft)), Part::Volumes) => {
                    draft
                        .warn(format!("{name} is left out: it holds the result of an assignment."));
                    Ok(())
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
            if options.fixed_cost_factor.is_none()
                && draft.document.arcs.iter().all(|arc| arc.fixed_cost.is_none())
            {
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
    let message = format!("{error} It was read as {}.", family.name);
    if !in_doubt || message.contains("The limit is") {
        return Err(ReadError::new(message));
    }
    let text = format!("{message} Is it a table or a typed list instead?");
    Err(Topic::Format.ask(None, &text, &[("table", "Read it as a table")]))
}

/// A file's name without its folder, and without an extension made of letters.
fn stem(name: &str) -> &str {
    let file = name.rsplit(['/', '\\']).next().unwrap_or(name);
    match file.rsplit_once('.') {
        Some((stem, extension)) if extension.starts_with(char::is_alphabetic) => stem,
        _ => file,
    }
}
