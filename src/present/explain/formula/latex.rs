//! LaTeX that needs only `amsmath`, and compiles with pdflatex whatever the names are.

use super::{Atom, Formula, Line, Symbol};

/// About as many characters as fit on a line of an article.
const WIDTH: usize = 52;

#[rustfmt::skip]
const COMMANDS: &[(char, &str)] = &[
    ('≥', "ge"), ('≤', "le"), ('≥', "geq"), ('≤', "leq"), ('≠', "ne"), ('∈', "in"), ('×', "times"),
    ('·', "cdot"), ('÷', "div"), ('∞', "infty"), ('→', "to"), ('Σ', "Sigma"), ('Σ', "sum"),
    ('…', "dots"), ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('Δ', "Delta"),
    ('ε', "varepsilon"), ('η', "eta"), ('θ', "theta"), ('λ', "lambda"), ('μ', "mu"), ('π', "pi"),
    ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"), ('φ', "phi"), ('ω', "omega"), ('Ω', "Omega"),
];

/// Letters beyond ASCII that pdflatex sets without another package.
const ACCENTED: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
    ĀāĂăĆćČčĎďĒēĖėĚěĞğĪīİıŁłŃńŇňŌōŐőŒœŘřŚśŞşŠšŢţŤťŪūŮůŰűŹźŻżŽžȘșȚț–—‘’“”";

pub fn character_of(command: &str) -> Option<char> {
    COMMANDS.iter().find(|known| known.1 == command).map(|known| known.0)
}

fn command_of(character: char) -> Option<&'static str> {
    COMMANDS.iter().find(|known| known.0 == character).map(|known| known.1)
}

/// Whether a subscript is an index, to be set in italics, rather than a name.
pub(super) fn is_index(text: &str) -> bool {
    ["i", "j", "k", "s", "t", "ij"].contains(&text)
}

/// A user's text, for text mode. A script that pdflatex lacks is kept for XeLaTeX and LuaLaTeX, and
/// shown by its code points otherwise.
pub fn text(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        escaped += &match (character, command_of(character)) {
            ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => format!(r"\{character}"),
            ('\\', _) => r"\textbackslash{}".into(),
            ('^', _) => r"\textasciicircum{}".into(),
            ('~', _) => r"\textasciitilde{}".into(),
            ('<', _) => r"\textless{}".into(),
            ('>', _) => r"\textgreater{}".into(),
            ('|', _) => r"\textbar{}".into(),
            ('"', _) => "''".into(),
            ('−', _) => r"\ensuremath{-}".into(),
            ('°', _) => r"\ensuremath{^\circ}".into(),
            // After `\\` these would be read as its arguments.
            ('[' | ']' | '*', _) => format!("{{{character}}}"),
            (_, Some(command)) => format!(r"\ensuremath{{\{command}}}"),
            _ if character.is_control() || character.is_whitespace() => " ".into(),
            _ if character.is_ascii() || ACCENTED.contains(character) => character.into(),
            _ => {
                format!(r"\ifdefined\Umathchar {character}\else(U+{:04X})\fi{{}}", character as u32)
            }
        };
    }
    escaped
}

/// A number as [`figure`](super::figure) gives it, for math mode.
pub fn number(figure: &str) -> String {
    let figure = figure.replace('−', "-").replace('∞', r"\infty");
    if let Some((above, below)) = figure.split_once('/') {
        let (sign, above) = above.split_at(usize::from(above.starts_with('-')));
        return format!(r"{sign}\tfrac{{{above}}}{{{below}}}");
    }
    match figure.split_once('e') {
        Some((digits, power)) => format!(r"{digits} \cdot 10^{{{power}}}"),
        None => figure,
    }
}

fn character(character: char) -> String {
    match (character, command_of(character)) {
        (_, Some(command)) => format!(r"\{command}"),
        ('−', _) => "-".into(),
        _ if character.is_ascii_alphanumeric() || "+=<>()[],|".contains(character) => {
            character.into()
        }
        ('{' | '}', _) => format!(r"\{character}"),
        _ => format!(r"\text{{{}}}", text(&character.to_string())),
    }
}

fn symbol(symbol: &Symbol) -> String {
    let mut letters = symbol.base.chars();
    let mut source = match (letters.next(), letters.next()) {
        (Some(letter), None) => character(letter),
        _ => format!(r"\text{{{}}}", text(&symbol.base)),
    };
    if symbol.barred {
        source = format!(r"\bar{{{source}}}");
    }
    for (mark, script) in [('_', &symbol.subscript), ('^', &symbol.superscript)] {
        if script.is_empty() {
            continue;
        }
        source += &if is_index(script) || script.chars().all(|c| c.is_ascii_digit()) {
            format!("{mark}{{{script}}}")
        } else {
            format!(r"{mark}{{\text{{{}}}}}", text(script))
        };
    }
    source
}

/// For math mode.
pub fn atoms(atoms: &[Atom]) -> String {
    let atom = |atom: &Atom| match atom {
        Atom::Number(digits) => number(digits),
        Atom::Symbol(each) => symbol(each),
        Atom::Operator(sign) | Atom::Sign(sign) => character(*sign),
        Atom::Text(words) => format!(r"\text{{{}}}", text(words)),
    };
    atoms.iter().map(atom).collect::<Vec<_>>().join(" ")
}

/// A line's pieces, in rows that fit the page.
fn rows(line: &Line, width: usize) -> Vec<String> {
    let (mut rows, mut used) = (Vec::<String>::new(), 0);
    for each in &line.pieces {
        let length: usize = each.atoms.iter().map(|atom| atom.to_string().chars().count()).sum();
        used += length;
        match rows.last_mut() {
            Some(row) if used <= width => *row += &format!(" {}", atoms(&each.atoms)),
            _ => {
                rows.push(atoms(&each.atoms));
                used = length;
            }
        }
    }
    rows
}

impl Formula {
    /// A displayed formula, ready to paste into a document.
    pub fn latex(&self) -> String {
        if self.lines.is_empty() {
            return String::new();
        }
        if let [line] = &self.lines[..]
            && line.lead.is_empty()
            && line.note.is_empty()
            && let [row] = &rows(line, WIDTH * 3 / 2)[..]
        {
            return format!("\\[ {row} \\]\n");
        }
        let mut source = Vec::new();
        for line in &self.lines {
            for (position, row) in rows(line, WIDTH).into_iter().enumerate() {
                let mut row =
                    if position > 0 { format!(r"&\quad {row}") } else { format!("& {row}") };
                if position == 0 && !line.lead.is_empty() {
                    row = format!(r"\text{{{}}}\quad {row}", text(&line.lead));
                }
                if position == 0 && !line.note.is_empty() {
                    row += &format!(r" && \text{{({})}}", text(&line.note));
                }
                source.push(format!("  {row}"));
            }
        }
        format!("\\begin{{align*}}\n{}\n\\end{{align*}}\n", source.join(" \\\\\n"))
    }
}

/// Compiles a document's body, and fails with pdflatex's complaint. Skips without pdflatex.
#[cfg(test)]
pub fn assert_compiles(name: &str, body: &str) {
    let head = r"\documentclass{article}\usepackage{amsmath,tikz}\begin{document}";
    assert_document_compiles(name, &format!("{head}\n{body}\\end{{document}}\n"));
}

#[cfg(test)]
pub fn assert_document_compiles(name: &str, source: &str) {
    use std::{fs, process};
    let folder = std::env::temp_dir().join(format!("corepoint-{name}-{}", process::id()));
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("page.tex"), source).unwrap();
    let run = process::Command::new("pdflatex")
        .args(["-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "page.tex"])
        .current_dir(&folder)
        .output();
    fs::remove_dir_all(&folder).unwrap();
    match run {
        Ok(run) => assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stdout)),
        Err(_) => eprintln!("skipped: pdflatex is not installed"),
    }
}
