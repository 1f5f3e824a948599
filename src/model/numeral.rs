//! A number as a spreadsheet shows it: `1 234,5`, `$1,200`, `12 km`, `47°22′N`.

/// Magnitudes such as `k` and `%` are left out: dropping them would change the number.
const UNITS: [&str; 24] = [
    "$", "€", "£", "¥", "₹", "EUR", "USD", "GBP", "CHF", "kg", "km", "miles", "mi", "minutes",
    "min", "hours", "h", "tonnes", "tons", "t", "units", "people", "deg", "m",
];
const SPACERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// What a text is worth with a decimal point, and with a decimal comma. At least one is known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Numeral {
    pub with_point: Option<f64>,
    pub with_comma: Option<f64>,
    pub unit: &'static str,
}

impl Numeral {
    pub fn certain(value: f64) -> Self {
        Self { with_point: Some(value), with_comma: Some(value), unit: "" }
    }

    pub fn parse(text: &str) -> Option<Self> {
        if text.bytes().all(|byte| byte.is_ascii_digit()) {
            return text.parse().ok().map(Self::certain);
        }
        if text.len() > 100 || !text.contains(char::is_numeric) {
            return None;
        }
        // The commonest case by far: a decimal point that can't part thousands.
        if let Some((whole, fraction)) = text.split_once('.')
            && fraction.len() != 3
            && whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit())
        {
            return Some(Self { with_point: Some(text.parse().ok()?), with_comma: None, unit: "" });
        }
        let text: String = text.chars().map(narrow).collect();
        let unit = |unit: &'static str| {
            // A bare letter before a number makes a name: t1, m2.
            let before = text.strip_prefix(unit).filter(|_| !unit.starts_with(char::is_lowercase));
            Some((before.or(text.strip_suffix(unit))?.trim(), unit))
        };
        let (digits, unit) = UNITS.into_iter().find_map(unit).unwrap_or((&text, ""));
        let (with_point, with_comma) = (value(digits, '.', ','), value(digits, ',', '.'));
        with_point.or(with_comma).map(|_| Self { with_point, with_comma, unit })
    }

    /// Whether it is like `1,234`, which is worth one thing or another.
    pub fn is_ambiguous(self) -> bool {
        self.with_point.zip(self.with_comma).is_some_and(|(point, comma)| point != comma)
    }

    pub fn value(self, decimal_comma: bool) -> f64 {
        let (first, second) = (self.with_point, self.with_comma);
        if decimal_comma { second.or(first) } else { first.or(second) }.unwrap_or_default()
    }
}

/// Degrees, which have no thousands: `-8,54`, `47.37° N`, `47°22'37"N`.
pub fn degrees(text: &str) -> Option<f64> {
    let text: String = text.chars().map(narrow).collect();
    let compass = ['N', 'S', 'E', 'W'];
    let inner = text.strip_prefix(compass).or(text.strip_suffix(compass)).unwrap_or(&text).trim();
    let is_negative =
        inner.starts_with('-') || inner.len() < text.len() && text.contains(['S', 'W']);
    let parts = inner.strip_suffix("deg").unwrap_or(inner).split(['°', 'º', '\'', '′', '"', '″']);
    let parts = parts.map(str::trim).filter(|part| !part.is_empty());
    let parts = parts.map(|part| value(&part.replace(',', "."), '.', '.').map(f64::abs));
    let size = match parts.collect::<Option<Vec<f64>>>()?[..] {
        [whole] => whole,
        [whole, minutes @ ..60.0] => whole + minutes / 60.0,
        [whole, minutes @ ..60.0, seconds @ ..60.0] => whole + minutes / 60.0 + seconds / 3600.0,
        _ => return None,
    };
    Some(if is_negative { 0.0 - size } else { size })
}

/// The minutes of a time such as `1:30` or `1:30:15`.
pub fn clock_minutes(text: &str) -> Option<f64> {
    let (hours, rest) = text.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "00"));
    let part = |part: &str| part.parse::<u8>().ok().filter(|&value| value < 60 && part.len() == 2);
    let hours = f64::from(hours.parse::<u16>().ok()?);
    Some(60.0 * hours + f64::from(part(minutes)?) + f64::from(part(seconds)?) / 60.0)
}

/// Full-width digits and typographic minus signs as plain ones.
fn narrow(letter: char) -> char {
    match letter {
        '−' | '–' => '-',
        '！'..='～' => char::from_u32(letter as u32 - 0xfee0).unwrap_or(letter),
        _ => letter,
    }
}

fn value(text: &str, decimal: char, thousands: char) -> Option<f64> {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, ""));
    let (whole, fraction) = mantissa.split_once(decimal).unwrap_or((mantissa, ""));
    let groups: Vec<&str> = whole.split(|c| c == thousands || SPACERS.contains(&c)).collect();
    let is_grouped_well = match groups[..] {
        // India groups by twos above the thousands.
        [first, ref middle @ .., last] => {
            (1..=3).contains(&first.len())
                && !first.starts_with('0')
                && middle.iter().all(|group| (2..=3).contains(&group.len()))
                && last.len() == 3
                && exponent.is_empty()
        }
        _ => true,
    };
    let digits = groups.concat();
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    if !is_grouped_well || !is_digits(&digits) || !is_digits(fraction) {
        return None;
    }
    let size: f64 = format!("{digits}.{fraction}{}", &unsigned[mantissa.len()..]).parse().ok()?;
    Some(if text.starts_with('-') { 0.0 - size } else { size })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_read_in_every_way_that_it_can_be() {
        for (text, with_point, with_comma) in [
            ("1,234", Some(1234.0), Some(1.234)),
            ("0,234", None, Some(0.234)),
            ("1234.567", Some(1234.567), None),
            ("1.234,5", None, Some(1234.5)),
            ("1\u{a0}234,5 €", None, Some(1234.5)),
            ("$1,234,567", Some(1234567.0), None),
            ("12,34,567", Some(1234567.0), None),
            ("1'200", Some(1200.0), Some(1200.0)),
            ("1.234E+03", Some(1234.0), None),
            ("−１２.５ km", Some(-12.5), None),
            ("7500.", Some(7500.0), None),
        ] {
            let numeral = Numeral::parse(text).unwrap();
            assert_eq!(numeral.with_point, with_point, "{text}");
            assert_eq!(numeral.with_comma, with_comma, "{text}");
        }
        for text in ["", ".", "1.2.3", "12k", "5%", "NaN", "inf", "1e", "e5", "t1", "1 2", "--1"] {
            assert_eq!(Numeral::parse(text), None, "{text}");
        }
    }

    #[test]
    fn degrees_take_minutes_and_points_of_the_compass() {
        assert_eq!(degrees("47,377"), Some(47.377));
        assert_eq!(degrees("8°30'W"), Some(-8.5));
        assert_eq!(degrees("S 0°7′30″"), Some(-0.125));
        assert_eq!(degrees("4.5E+01"), Some(45.0));
        assert_eq!(degrees("8°75'"), None);
    }
}
