//! MathML. Browsers don't break its lines, so each piece is an element of its own.

use super::{Atom, Symbol};

impl Atom {
    /// A `<math>` element, in which all text is escaped.
    pub fn mathml(atoms: &[Self]) -> String {
        let mut markup = String::from("<math>");
        for (position, atom) in atoms.iter().enumerate() {
            markup += &match atom {
                Self::Number(digits) => match digits.split_once('/') {
                    Some((above, below)) => {
                        let [above, below] = [above, below].map(|part| element("mn", "", part));
                        format!("<mfrac>{above}{below}</mfrac>")
                    }
                    None => element("mn", "", digits),
                },
                Self::Text(text) => element("mtext", "", &text.replace(' ', "\u{a0}")),
                Self::Sign(sign) => element("mo", r#" form="prefix""#, &sign.to_string()),
                Self::Operator(fence) if "()[]{}|".contains(*fence) => {
                    element("mo", r#" lspace="0" rspace="0" stretchy="false""#, &fence.to_string())
                }
                Self::Operator(sign) => {
                    element("mo", r#" form="infix" stretchy="false""#, &sign.to_string())
                }
                Self::Symbol(symbol) => {
                    let after_number = matches!(atoms[..position].last(), Some(Self::Number(_)));
                    let space =
                        if after_number { r#"<mspace width="0.17em"></mspace>"# } else { "" };
                    format!("{space}{}", symbol.mathml())
                }
            };
        }
        markup + "</math>"
    }
}

impl Symbol {
    fn mathml(&self) -> String {
        let mut base = match self.base.as_str() {
            "Σ" => element("mo", r#" lspace="0" rspace="0.17em""#, "Σ"),
            name => element("mi", "", name),
        };
        if self.barred {
            base = format!(r#"<mover accent="true">{base}<mo>¯</mo></mover>"#);
        }
        let (below, above) = (script(&self.subscript), script(&self.superscript));
        match (self.subscript.is_empty(), self.superscript.is_empty()) {
            (true, true) => base,
            (false, true) => format!("<msub>{base}{below}</msub>"),
            (true, false) => format!("<msup>{base}{above}</msup>"),
            (false, false) => format!("<msubsup>{base}{below}{above}</msubsup>"),
        }
    }
}

fn script(text: &str) -> String {
    element(if super::latex::is_index(text) { "mi" } else { "mtext" }, "", text)
}

fn element(tag: &str, attributes: &str, text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!("<{tag}{attributes}>{text}</{tag}>")
}
