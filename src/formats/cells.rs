//! One line of separated cells. It stands alone, so that the page can paste without the readers.
//!
//! Unlike the `csv` crate, it takes a blank before a quotation mark, and notices one left open.

/// Hands over the cells of the row that `text` opens with. Gives the row's length with its line
/// end, or `None` if a quotation mark is never closed.
pub fn split_line(text: &str, mark: char, mut cell: impl FnMut(&str)) -> Option<usize> {
    let mut rest = text;
    loop {
        let quoted = match rest.trim_start_matches(' ').strip_prefix('"') {
            Some(inside) => Some(inside.split_at(closing_quote(inside)?)),
            None => None,
        };
        let tail = quoted.map_or(rest, |(_, from_quote)| &from_quote[1..]);
        let end = tail.find([mark, '\n']).unwrap_or(tail.len());
        match quoted {
            Some((inside, _)) if tail[..end].trim().is_empty() => {
                cell(&inside.replace("\"\"", "\""));
            }
            // The quotation marks are part of the text: "Old" Town.
            _ => cell(&rest[..rest.len() - tail.len() + end]),
        }
        match tail[end..].strip_prefix(mark) {
            Some(next) => rest = next,
            None => return Some((text.len() - tail.len() + end + 1).min(text.len())),
        }
    }
}

fn closing_quote(inside: &str) -> Option<usize> {
    let mut at = 0;
    loop {
        at += inside[at..].find('"')?;
        if !inside[at + 1..].starts_with('"') {
            return Some(at);
        }
        at += 2;
    }
}

/// Cells as a spreadsheet copies them: tabs between cells, and a line for each row.
pub fn split_copied(text: &str) -> Vec<Vec<String>> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let (mut rest, mut rows) = (text.as_str(), Vec::new());
    while !rest.is_empty() {
        let mut row = Vec::new();
        let length = split_line(rest, '\t', |cell| row.push(cell.trim().to_string()));
        let length = length.unwrap_or_else(|| {
            let line = rest.split_inclusive('\n').next().unwrap_or(rest);
            row = line.split('\t').map(|cell| cell.trim().to_string()).collect();
            line.len()
        });
        rows.push(row);
        rest = &rest[length..];
    }
    rows
}
