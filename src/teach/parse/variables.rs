//! Reading a variable: `y2`, `y_A`, `y[A]`, `y_{\text{A}}`, `y₂₃`, `Σy`, or a mip's own name.

use super::Bounded;
use super::lexer::{Lexer, Token};
use super::names::{Lookup, Target};
use crate::present::explain::latex;

/// How far ahead the end of a name is sought.
const NAME_LENGTH: usize = 300;
const TOTAL_NAMES: [&str; 6] = ["v", "z", "cost", "total", "obj", "objective"];
const THETA_NAMES: [&str; 4] = ["θ", "η", "theta", "eta"];

fn plain_digit(c: char) -> char {
    match c {
        '₀'..='₉' => char::from(b'0' + (u32::from(c) - u32::from('₀')) as u8),
        _ => c,
    }
}

impl Lexer<'_> {
    fn ahead(&self) -> &[char] {
        &self.text[self.at..self.text.len().min(self.at + NAME_LENGTH)]
    }

    /// The longest name of a mip's variable that stands here, punctuation and all.
    pub(super) fn own_name(&mut self) -> Option<Target> {
        if !self.names.own_names {
            return None;
        }
        let ahead = self.ahead();
        let longest =
            ahead.iter().take(self.names.longest).take_while(|c| !c.is_whitespace()).count();
        let ends = |&end: &usize| {
            ahead.get(end).is_none_or(|&c| !c.is_alphanumeric() && !matches!(c, '_' | '['))
        };
        let (length, target) = (1..=longest).rev().filter(ends).find_map(|end| {
            Some((end, self.names.exactly(&ahead[..end].iter().collect::<String>())?))
        })?;
        self.at += length;
        Some(target)
    }

    pub(super) fn word(&mut self) -> Result<Token, String> {
        let stem: String = self.run(char::is_alphanumeric).chars().map(plain_digit).collect();
        let lower = stem.to_lowercase();
        if lower == "sum" {
            return self.sum();
        }
        let head = lower.trim_end_matches(|c: char| c.is_ascii_digit());
        let whole = match head {
            _ if THETA_NAMES.contains(&head) => Some(Bounded::Subproblem),
            _ => TOTAL_NAMES.contains(&head).then_some(Bounded::Total),
        };
        // In a network, a site called "V" doesn't take the cost's name: it is written yV.
        if let Some(whole) = whole.filter(|_| !self.names.has_own(&stem, head, self.peek(0))) {
            let (start, is_site) = (self.at, head != lower && self.names.exactly(&stem).is_some());
            self.eat(if lower == "total" { " cost" } else { "" });
            match self.cost(whole, &lower[head.len()..]) {
                Err(_) if is_site => self.at = start,
                token => return token,
            }
        }
        let is_y = lower == "y";
        if let Some(subscript) = self.subscript(is_y)? {
            let joined = [format!("{stem}{subscript}"), format!("{stem}_{subscript}")];
            return match (is_y, self.names.own_names) {
                (true, false) => self.choice(&[subscript]),
                (true, true) => self.choice(&[joined[0].clone(), joined[1].clone(), subscript]),
                (false, _) => self.choice(&joined),
            };
        }
        match stem.strip_prefix(['y', 'Y']).filter(|_| !self.names.own_names) {
            Some("") => Err(format!("Say which y: {}", self.names.examples())),
            Some(rest) => {
                let name = self.with_other_end(rest.into());
                self.choice(&[name, stem])
            }
            None => self.choice(&[stem]),
        }
    }

    /// What follows the name of a cost: nothing, or the block whose cost it is.
    pub(super) fn cost(&mut self, whole: Bounded, digits: &str) -> Result<Token, String> {
        _ = self.eat("(y)") || self.eat("(x)");
        let label = match digits {
            "" => self.subscript(self.peek(0) == Some('['))?,
            _ => Some(digits.into()),
        };
        let Some(label) = label else { return Ok(Token::Cost(whole)) };
        match self.names.block(&label) {
            Some(_) if self.names.blocks.len() == 1 => Ok(Token::Cost(Bounded::Subproblem)),
            Some(block) => Ok(Token::Cost(Bounded::Block(block))),
            None => Err(format!(
                "The subproblem has no part “{label}”. Write θ for all of it, or v for the total."
            )),
        }
    }

    /// What follows Σ. The only sum that can be written short is that of every choice.
    pub(super) fn sum(&mut self) -> Result<Token, String> {
        if self.eat("_") {
            if self.peek(0) == Some('{') {
                self.braces()?;
            } else {
                self.at = self.text.len().min(self.at + 1);
            }
        }
        self.run(char::is_whitespace);
        let forms = ["(y)", "y_{j}", "y_j", "y[j]", "yj", "y_{i}", "y_i", "y"];
        let found = forms.iter().any(|form| self.eat(form));
        if !found || self.peek(0).is_some_and(|c| c.is_alphanumeric() || "_[".contains(c)) {
            return Err("The only sum that can be written short is Σy, over every y.".into());
        }
        Ok(Token::AllChoices)
    }

    fn subscript(&mut self, is_y: bool) -> Result<Option<String>, String> {
        let marked = self.eat("_");
        if marked && self.eat("\\") {
            self.run(|c| c.is_ascii_alphabetic());
        }
        Ok(Some(match self.peek(0) {
            Some('{') if marked || is_y => self.braces()?,
            Some('[') if marked || is_y || self.names.own_names => self.brackets(']')?,
            Some('(') if marked || is_y => self.brackets(')')?,
            _ if marked => {
                let name = self.run(|c| c.is_alphanumeric() || c == '_');
                self.with_other_end(name)
            }
            _ => return Ok(None),
        }))
    }

    /// `y2-3` is an arc, unless `y2` is something by itself.
    fn with_other_end(&mut self, name: String) -> String {
        let start = self.at;
        if matches!(self.names.find(&name), Lookup::Unknown) && (self.eat("-") || self.eat(".")) {
            let longer = format!("{name}-{}", self.run(char::is_alphanumeric));
            if !matches!(self.names.find(&longer), Lookup::Unknown) {
                return longer;
            }
        }
        self.at = start;
        name
    }

    /// A name may hold the closing bracket itself, so the longest exact name wins.
    fn brackets(&mut self, close: char) -> Result<String, String> {
        self.at += 1;
        let ahead = self.ahead();
        let inside = |end: usize| ahead[..end].iter().collect::<String>();
        let mut ends = (0..ahead.len()).filter(|&end| ahead[end] == close);
        let exact = ends.clone().rfind(|&end| self.names.exactly(&inside(end)).is_some());
        let end = exact.or(ends.next()).ok_or(format!("This name has no closing “{close}”."))?;
        let name = inside(end);
        self.at += end + 1;
        Ok(name)
    }

    /// The text of a LaTeX group, without its commands and inner braces.
    fn braces(&mut self) -> Result<String, String> {
        let (mut name, mut depth) = (String::new(), 0);
        while let Some(next) = self.peek(0) {
            self.at += 1;
            match next {
                '{' => depth += 1,
                '}' if depth == 1 => return Ok(name),
                '}' => depth -= 1,
                '\\' => match self.run(|c| c.is_ascii_alphabetic()).as_str() {
                    "" => {
                        name.extend(self.peek(0));
                        self.at = self.text.len().min(self.at + 1);
                    }
                    "textbackslash" => name.push('\\'),
                    "textasciitilde" => name.push('~'),
                    "textasciicircum" => name.push('^'),
                    "textless" => name.push('<'),
                    "textgreater" => name.push('>'),
                    "textbar" => name.push('|'),
                    "to" | "rightarrow" | "textendash" => name.push('-'),
                    // Our export gives other scripts twice: as they are, and as code points.
                    "Umathchar" => _ = self.eat(" "),
                    "else" => _ = self.run(|c| c != '\\'),
                    command => name.extend(latex::character_of(command)),
                },
                _ => name.push(next),
            }
        }
        Err("This name has no closing “}”.".into())
    }

    /// The first of the spellings that names something.
    fn choice(&self, spellings: &[String]) -> Result<Token, String> {
        for spelling in spellings {
            match self.names.find(spelling) {
                Lookup::Found(target) => return Ok(Token::Choice(target)),
                Lookup::Ambiguous(ids) => {
                    let (first, second) = (&ids[0], &ids[1]);
                    return Err(format!("“{spelling}” could be y[{first}] or y[{second}]."));
                }
                Lookup::Unknown => {}
            }
        }
        let (noun, examples) = (self.names.noun, self.names.examples());
        Err(format!("There is no {noun} “{}”. The variables are {examples}", spellings[0]))
    }
}
