//! The palette. Its hues are Okabe and Ito's, which stay apart under every common colour
//! blindness, darkened or lightened until they read as text on the paper.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theme {
    Light,
    Dark,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tone {
    Paper,
    Ink,
    /// Text of the second rank.
    Muted,
    /// Arcs and axes.
    Line,
    /// Grid lines.
    Faint,
    /// The design, and what it costs.
    Blue,
    /// Bars and bands.
    BlueSoft,
    /// Large areas.
    BlueWash,
    /// The duals and the newest cut.
    Orange,
    OrangeSoft,
    OrangeWash,
    /// The core point.
    Green,
    /// What is infeasible or not tight.
    Purple,
    PurpleWash,
    /// Flows.
    Gold,
    /// A map's water. Its land is the paper.
    Sea,
    /// A map's coasts and borders.
    Coast,
}

impl Tone {
    /// For the lines of a chart, in order.
    pub const SERIES: [Self; 6] =
        [Self::Blue, Self::Orange, Self::Green, Self::Purple, Self::Gold, Self::Muted];

    /// The page's CSS variable for it is `--tone-NAME`.
    pub fn name(self) -> &'static str {
        self.entry().0
    }

    /// As `#rrggbb`.
    pub fn colour(self, theme: Theme) -> &'static str {
        match theme {
            Theme::Light => self.entry().1,
            Theme::Dark => self.entry().2,
        }
    }

    fn entry(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Paper => ("paper", "#fbfcfe", "#12161e"),
            Self::Ink => ("ink", "#1b2333", "#e8ecf4"),
            Self::Muted => ("muted", "#5b677d", "#a0abbf"),
            Self::Line => ("line", "#8592a8", "#6b7890"),
            Self::Faint => ("faint", "#dde2eb", "#2b3342"),
            Self::Blue => ("blue", "#1d64c2", "#6aaeff"),
            Self::BlueSoft => ("blue-soft", "#b4cbec", "#2f5488"),
            Self::BlueWash => ("blue-wash", "#e6edf9", "#182740"),
            Self::Orange => ("orange", "#b84a00", "#ffa05c"),
            Self::OrangeSoft => ("orange-soft", "#f3c7a4", "#7a4520"),
            Self::OrangeWash => ("orange-wash", "#faeee4", "#2c211b"),
            Self::Green => ("green", "#00785a", "#3fcfa3"),
            Self::Purple => ("purple", "#a63a82", "#ee97cd"),
            Self::PurpleWash => ("purple-wash", "#f5e1ee", "#3a2236"),
            Self::Gold => ("gold", "#8a6a00", "#e8d35a"),
            Self::Sea => ("sea", "#ebeff4", "#090c12"),
            Self::Coast => ("coast", "#bfc8d6", "#3a4558"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Tone::*, *};

    fn luminance(colour: &str) -> f64 {
        let channel = |at: usize| {
            let value = f64::from(u8::from_str_radix(&colour[at..at + 2], 16).unwrap()) / 255.0;
            if value <= 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) }
        };
        0.2126 * channel(1) + 0.7152 * channel(3) + 0.0722 * channel(5)
    }

    fn contrast(a: Tone, b: Tone, theme: Theme) -> f64 {
        let [a, b] = [a, b].map(|tone| luminance(tone.colour(theme)) + 0.05);
        (a / b).max(b / a)
    }

    #[test]
    fn text_and_lines_have_the_contrast_that_wcag_asks() {
        for theme in [Theme::Light, Theme::Dark] {
            for tone in Tone::SERIES.into_iter().chain([Ink]) {
                assert!(contrast(tone, Paper, theme) >= 4.5, "{tone:?} {theme:?}");
            }
            assert!(contrast(Line, Paper, theme) >= 3.0, "{theme:?}");
        }
    }

    #[test]
    fn the_style_sheet_has_the_same_palette() {
        let sheet = include_str!("../../../www/styles/canvas.css");
        let quiet =
            [Paper, Ink, Line, Faint, BlueSoft, BlueWash, OrangeSoft, OrangeWash, PurpleWash];
        for tone in quiet.into_iter().chain(Tone::SERIES) {
            let (name, light, dark) = tone.entry();
            assert!(sheet.contains(&format!("--tone-{name}: light-dark({light}, {dark});")));
        }
    }
}
