//! Finds a value in JSON text by its path. It runs only after a fault, so the text may be broken.

use std::ops::Range;

/// Where the value at `path` stands, as far as the path can be followed. A step into a list is
/// its index, written out.
pub fn find(text: &str, path: &[&str]) -> (Range<usize>, bool) {
    let mut at = skip_blanks(text, 0);
    for step in path {
        match child(text, at, step) {
            Some(child) => at = child,
            None => return (at..value_end(text, at), false),
        }
    }
    (at..value_end(text, at), true)
}

fn child(text: &str, parent: usize, step: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let opener = *bytes.get(parent).filter(|byte| b"[{".contains(byte))?;
    let wanted = step.parse::<usize>().ok();
    let mut at = parent;
    for index in 0.. {
        at = skip_blanks(text, at + 1);
        let mut found = wanted == Some(index);
        if opener == b'{' {
            let end = value_end(text, at);
            found = serde_json::from_str::<String>(&text[at..end]).ok()? == step;
            at = skip_blanks(text, end);
            bytes.get(at).filter(|&&byte| byte == b':')?;
            at = skip_blanks(text, at + 1);
        }
        if found {
            return Some(at);
        }
        at = skip_blanks(text, value_end(text, at));
        bytes.get(at).filter(|&&byte| byte == b',')?;
    }
    None
}

fn skip_blanks(text: &str, at: usize) -> usize {
    text.len() - text[at..].trim_ascii_start().len()
}

fn value_end(text: &str, start: usize) -> usize {
    let ends = |&(_, byte, depth): &(usize, u8, usize)| depth == 0 && b",:]}\n".contains(&byte);
    let length = structure(&text[start..]).find(ends).map_or(text.len() - start, |mark| mark.0);
    start + text[start..start + length].trim_ascii_end().len()
}

/// Where the brackets first stand more than `limit` deep.
pub fn too_deep(text: &str, limit: usize) -> Option<usize> {
    structure(text).find(|mark| mark.2 > limit).map(|mark| mark.0)
}

/// Each byte outside strings, with its offset and the number of brackets open before it.
pub fn structure(text: &str) -> impl Iterator<Item = (usize, u8, usize)> {
    let (mut depth, mut quoted, mut escaped) = (0usize, false, false);
    text.bytes().enumerate().filter_map(move |(at, byte)| {
        if quoted {
            quoted = escaped || byte != b'"';
            escaped = !escaped && byte == b'\\';
            return None;
        }
        let before = depth;
        match byte {
            b'"' => quoted = true,
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        Some((at, byte, before))
    })
}
