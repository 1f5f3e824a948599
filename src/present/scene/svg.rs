//! A scene as SVG.

use super::{Anchor, Form, Point, Scene, Shape, Text, Theme, Tone};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colours {
    /// For the page: CSS variables, which follow its theme, and no background.
    Variables,
    /// For a file: the colours themselves, on paper.
    Literal(Theme),
}

impl Scene {
    pub fn to_svg(&self, colours: Colours) -> String {
        let (width, height, title) = (px(self.width), px(self.height), escape(&self.title));
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" role=\"img\" aria-label=\"{title}\" \
             stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
        );
        if colours != Colours::Variables {
            let paper = Shape::rect([0.0; 2], [self.width, self.height], 0.0).fill(Tone::Paper);
            svg += &format!("<title>{title}</title>\n{}", element(&paper, colours));
        }
        svg.extend(self.shapes.iter().map(|shape| element(shape, colours)));
        svg + "</svg>\n"
    }
}

fn element(shape: &Shape, colours: Colours) -> String {
    let style = style(shape, colours);
    let frame = |corner: &Point, size: &[f64; 2]| {
        let [x, y, width, height] = [corner[0], corner[1], size[0], size[1]].map(px);
        format!("x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\"")
    };
    match &shape.form {
        Form::Circle { centre, radius } => {
            let [x, y, radius] = [centre[0], centre[1], *radius].map(px);
            format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\"{style}/>\n")
        }
        Form::Rect { corner, size, rounding } => {
            format!("<rect {} rx=\"{}\"{style}/>\n", frame(corner, size), px(*rounding))
        }
        Form::Path { points, closed } => {
            let end = if *closed && !points.is_empty() { "Z" } else { "" };
            format!("<path d=\"{}{end}\"{style}/>\n", path(points))
        }
        Form::Segments(segments) => {
            let lines: String = segments.iter().map(|segment| path(segment)).collect();
            format!("<path d=\"{lines}\"{style}/>\n")
        }
        Form::Text(text) if text.halo => {
            // Drawn as a text of its own, since not every reader of SVG knows `paint-order`.
            let rim = Shape { fill: None, ..shape.clone() }.stroke(Tone::Paper, text.halo_width());
            text_element(text, &self::style(&rim, colours)) + &text_element(text, &style)
        }
        Form::Text(text) => text_element(text, &style),
        Form::Image { address, corner, size } => format!(
            "<image {} preserveAspectRatio=\"none\" href=\"{}\"{style}/>\n",
            frame(corner, size),
            escape(address)
        ),
    }
}

fn text_element(text: &Text, style: &str) -> String {
    let anchor = match text.anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
    let [x, y] = text.at.map(px);
    let turn =
        if text.vertical { format!(" transform=\"rotate(-90 {x} {y})\"") } else { String::new() };
    format!(
        "<text x=\"{x}\" y=\"{}\" font-family=\"{}\" font-size=\"{}\" font-weight=\"{}\" \
         text-anchor=\"{anchor}\"{turn}{style}>{}</text>\n",
        px(text.at[1] + text.baseline()),
        text.face.family(),
        px(text.size),
        text.face.weight(),
        escape(&text.content)
    )
}

fn style(shape: &Shape, colours: Colours) -> String {
    let paint = |tone: Tone| match colours {
        Colours::Variables => format!("var(--tone-{})", tone.name()),
        Colours::Literal(theme) => tone.colour(theme).to_string(),
    };
    let mut style = format!(" style=\"fill:{}", shape.fill.map_or("none".into(), paint));
    if let Some(stroke) = shape.stroke {
        style += &format!(";stroke:{};stroke-width:{}", paint(stroke.tone), px(stroke.width));
        if let Some([dash, gap]) = stroke.pattern() {
            style += &format!(";stroke-dasharray:{} {}", px(dash), px(gap));
        }
    }
    if shape.opacity < 1.0 {
        style += &format!(";opacity:{}", px(shape.opacity));
    }
    style + "\""
}

fn path(points: &[Point]) -> String {
    let step = |(index, point): (usize, &Point)| {
        format!("{}{} {}", if index == 0 { 'M' } else { 'L' }, px(point[0]), px(point[1]))
    };
    points.iter().enumerate().map(step).collect()
}

/// To a hundredth of a pixel, and never infinite.
pub(super) fn px(length: f64) -> f64 {
    if length.is_nan() { 0.0 } else { (length.clamp(-1e9, 1e9) * 100.0).round() / 100.0 + 0.0 }
}

pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            // XML has no way to write most of these.
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => escaped.push(' '),
            _ => escaped.push(letter),
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stay_text() {
        let mut scene = Scene::new(10.0, 10.0, "\"><b>");
        scene.add(Text::new("</text><i>R&D\u{1}東", [0.0; 2], 12.0).halo());
        let svg = scene.to_svg(Colours::Literal(Theme::Light));
        assert!(svg.contains(">&lt;/text&gt;&lt;i&gt;R&amp;D 東</text>"));
        assert!(svg.contains("aria-label=\"&quot;&gt;&lt;b&gt;\""));
        assert!(!svg.contains("<b>") && !svg.contains("<i>"));
    }

    #[test]
    fn the_page_gets_variables_and_a_file_gets_colours() {
        let mut scene = Scene::new(10.0, 10.0, "");
        scene.add(Shape::circle([1.004, f64::NAN], 3.0).fill(Tone::Blue));
        let page = scene.to_svg(Colours::Variables);
        assert!(page.contains(r#"<circle cx="1" cy="0" r="3" style="fill:var(--tone-blue)"/>"#));
        let file = scene.to_svg(Colours::Literal(Theme::Dark));
        assert!(file.contains("fill:#6aaeff") && !file.contains("var("));
    }
}
