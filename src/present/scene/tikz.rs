//! A scene as TikZ, which needs no library and compiles with pdflatex whatever the names are.

use std::collections::BTreeSet;

use super::svg::px;
use super::{Anchor, Face, Form, Point, Scene, Shape, Text, Theme, Tone};
use crate::present::explain::latex;

/// The picture's width in points: an article's text is 345 wide, less 15 for a paragraph's indent.
const WIDTH: f64 = 328.0;
/// TeX works through a path in one piece, so a long one is split.
const SEGMENTS_PER_PATH: usize = 100;

impl Scene {
    pub fn to_tikz(&self) -> String {
        let unit = WIDTH / self.width.max(1.0);
        let mut tikz = format!(
            "% Needs \\usepackage{{tikz}}.\n\\begin{{tikzpicture}}\
             [x={unit:.5}pt, y=-{unit:.5}pt, line cap=round, line join=round]\n"
        );
        let used = self.shapes.iter().flat_map(|shape| [shape.fill, shape.stroke.map(|s| s.tone)]);
        for tone in used.flatten().collect::<BTreeSet<_>>() {
            let hex = tone.colour(Theme::Light)[1..].to_uppercase();
            tikz += &format!("  \\definecolor{{{}}}{{HTML}}{{{hex}}}\n", colour(tone));
        }
        tikz += &format!("  \\clip (0,0) rectangle {};\n", point([self.width, self.height]));
        for command in self.shapes.iter().flat_map(|shape| commands(shape, unit)) {
            tikz += &format!("  {command}\n");
        }
        tikz + "\\end{tikzpicture}\n"
    }
}

fn colour(tone: Tone) -> String {
    format!("cp{}", tone.name().replace('-', ""))
}

fn point([x, y]: Point) -> String {
    format!("({},{})", px(x), px(y))
}

fn path(points: &[Point]) -> String {
    points.iter().copied().map(point).collect::<Vec<_>>().join(" -- ")
}

fn commands(shape: &Shape, unit: f64) -> Vec<String> {
    let options = options(shape, unit);
    let draw = |outline: String| format!("\\path[{options}] {outline};");
    match &shape.form {
        Form::Circle { centre, radius } => {
            vec![draw(format!("{} circle[radius={:.2}pt]", point(*centre), radius * unit))]
        }
        Form::Rect { corner, size, rounding } => vec![draw(format!(
            "[rounded corners={:.2}pt] {} rectangle +{}",
            rounding * unit,
            point(*corner),
            point(*size)
        ))],
        Form::Path { points, .. } if points.is_empty() => Vec::new(),
        Form::Path { points, closed } => {
            vec![draw(path(points) + if *closed { " -- cycle" } else { "" })]
        }
        Form::Segments(segments) => segments
            .chunks(SEGMENTS_PER_PATH)
            .map(|some| draw(some.iter().map(|ends| path(ends)).collect::<Vec<_>>().join(" ")))
            .collect(),
        Form::Text(text) => vec![node(text, shape, unit)],
        Form::Image { corner, size, .. } => vec![format!(
            "% For the backdrop: \\node[anchor=north west, inner sep=0] at {} \
             {{\\includegraphics[width={:.1}pt, height={:.1}pt]{{FILE}}}};",
            point(*corner),
            size[0] * unit,
            size[1] * unit
        )],
    }
}

fn options(shape: &Shape, unit: f64) -> String {
    let mut options = Vec::new();
    options.extend(shape.fill.map(|tone| format!("fill={}", colour(tone))));
    if let Some(stroke) = shape.stroke {
        let (tone, width) = (colour(stroke.tone), stroke.width * unit);
        options.push(format!("draw={tone}, line width={width:.2}pt"));
        let pattern = stroke.pattern().map(|lengths| lengths.map(|length| length * unit));
        options
            .extend(pattern.map(|[on, off]| format!("dash pattern=on {on:.2}pt off {off:.2}pt")));
    }
    options.extend((shape.opacity < 1.0).then(|| format!("opacity={}", px(shape.opacity))));
    options.join(", ")
}

fn node(text: &Text, shape: &Shape, unit: f64) -> String {
    let anchor = match text.anchor {
        Anchor::Start => "base west",
        Anchor::Middle => "base",
        Anchor::End => "base east",
    };
    let font = match text.face {
        Face::Plain => r"\sffamily",
        Face::Bold => r"\sffamily\bfseries",
        Face::Math => r"\rmfamily",
    };
    let [x, y] = text.at;
    let (at, turn) = match text.vertical {
        true => ([x + text.baseline(), y], ", rotate=90"),
        false => ([x, y + text.baseline()], ""),
    };
    format!(
        "\\node[anchor={anchor}, inner sep=0, scale={:.3}{turn}, text={}, \
         font=\\fontsize{{10}}{{12}}{font}] at {} {{{}}};",
        text.size * unit / 10.0,
        colour(shape.fill.unwrap_or(Tone::Ink)),
        point(at),
        latex::text(&text.content)
    )
}
