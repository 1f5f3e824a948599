//! Numbers as people read and type them.

use super::numeral::Numeral;

/// Enough digits to tell designs apart, without floating-point dust: `932615.75`.
pub fn exact(value: f64) -> String {
    significant(value, 12)
}

/// A final answer: exact where its decimals end, as in `796648.4375`, and else `145.6399`.
pub fn result(value: f64) -> String {
    let text = exact(value);
    // Eleven or twelve digits are where `exact` cut it off, and not where the decimals end.
    let is_cut_off = text.bytes().filter(u8::is_ascii_digit).count() > 10;
    match text.split_once('.') {
        Some((whole, part)) if part.len() > 5 || is_cut_off => {
            significant(value, 7.max(whole.len() as i32 + 2))
        }
        _ => text,
    }
}

/// The numerator and denominator of a simple fraction whose decimals never end, such as 23/3.
pub fn fraction(value: f64) -> Option<(f64, f64)> {
    // At these sizes, about one other number in 100,000 is taken for a fraction.
    let fits = |&(above, below): &(f64, f64)| {
        above.abs() < 1e5 && (value * below - above).abs() <= 1e-12 * above.abs()
    };
    let found = (1..100).map(f64::from).map(|below| ((value * below).round(), below)).find(fits);
    found.filter(|&(_, below)| 1e6 % below != 0.0)
}

/// Four significant digits, but never fewer than the whole part: `30.61`, `932616`.
pub fn short(value: f64) -> String {
    significant(value, 4)
}

/// A number that is already written, with its thousands marked: `12,839,778.1`.
pub fn grouped(number: &str) -> String {
    let start = number.find(|letter: char| letter.is_ascii_digit()).unwrap_or(0);
    let digits = number[start..].chars().take_while(char::is_ascii_digit).count();
    let mut text = number.to_owned();
    (1..digits.div_ceil(3)).for_each(|group| text.insert(start + digits - 3 * group, ','));
    text
}

/// A sum as people say it: `6.35M`, `482,000`, `12,400`, `30.61`.
pub fn spoken(value: f64) -> String {
    let rounded: f64 = format!("{value:.2e}").parse().unwrap_or(value);
    let in_units = |unit: f64, name: &str| match rounded.abs() / unit {
        ..10.0 => format!("{:.2}{name}", rounded / unit),
        ..100.0 => format!("{:.1}{name}", rounded / unit),
        _ => grouped(&format!("{:.0}{name}", rounded / unit)),
    };
    match rounded.abs() {
        1e9..f64::INFINITY => in_units(1e9, "bn"),
        1e6..1e9 => in_units(1e6, "M"),
        1e4..1e6 => grouped(&exact(rounded)),
        _ => grouped(&short(value)),
    }
}

/// Rounds to `digits` significant digits, keeping the whole part and dropping trailing zeros.
pub fn significant(value: f64, digits: i32) -> String {
    if value.is_infinite() {
        return if value > 0.0 { "∞" } else { "-∞" }.into();
    }
    if value == 0.0 {
        return "0".into();
    }
    let magnitude = libm::log10(value.abs()).floor() as i32;
    if !(-9..=17).contains(&magnitude) {
        return format!("{value:.3e}");
    }
    let decimals = (digits - 1 - magnitude).max(0) as usize;
    let text = format!("{value:.decimals$}");
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').into() } else { text }
}

/// What a field takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expected {
    Signed,
    /// Not negative.
    Amount,
    /// A whole number from the first to the second.
    Count(u32, u32),
}

/// What is known beside a typed number, to tell whether `228.351` has a fraction or thousands.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Beside {
    /// The value that it replaces.
    pub now: Option<f64>,
    /// Whether the other numbers of its kind [are in thousands](are_in_thousands).
    pub among_thousands: bool,
    /// The decimal mark of the numbers that were pasted with it.
    pub decimal_comma: Option<bool>,
}

/// Whether they are whole and large, so that a point is as likely to part thousands.
pub fn are_in_thousands(values: impl IntoIterator<Item = f64>) -> bool {
    let larger = |most: f64, value: f64| (value.fract() == 0.0).then(|| most.max(value.abs()));
    values.into_iter().try_fold(0.0, larger).is_some_and(|most| most >= 1000.0)
}

/// Reads what was typed into the field called `name`, as a cell of a file would be read.
/// A signed value may be a fraction too.
pub fn typed(name: &str, text: &str, expected: Expected) -> Result<f64, String> {
    typed_beside(name, text, expected, Beside::default())
}

/// Text that could be two numbers is refused, unless what is beside it settles which.
pub fn typed_beside(
    name: &str,
    text: &str,
    expected: Expected,
    beside: Beside,
) -> Result<f64, String> {
    let (name, text) = (name.trim_end_matches([' ', '=']), text.trim());
    let settle = |numeral: Numeral| {
        let (point, comma) = (numeral.value(false), numeral.value(true));
        let is_count = matches!(expected, Expected::Count(..));
        let is_large = beside.among_thousands || are_in_thousands(beside.now) || is_count;
        match (beside.decimal_comma, beside.now) {
            _ if point == comma => Ok(point),
            (Some(decimal_comma), _) => Ok(numeral.value(decimal_comma)),
            (_, Some(now)) if now == point || now == comma => Ok(now),
            _ if text.contains('.') && !is_large => Ok(point),
            _ => {
                let (large, small) =
                    if text.contains('.') { (comma, point) } else { (point, comma) };
                Err(format!("{name}: write \"{text}\" as {large} or as {small:.4}."))
            }
        }
    };
    let quotient = || {
        let (above, below) = text.split_once('/').filter(|_| expected == Expected::Signed)?;
        let whole = |part: &str| part.trim().replace('−', "-").parse::<i32>().ok().map(f64::from);
        Some(whole(above)? / whole(below)?)
    };
    let value =
        Numeral::parse(text).map(settle).transpose()?.or_else(quotient).filter(|it| it.is_finite());
    match (value, expected) {
        (None, _) => Err(format!("{name} must be a number, not \"{text}\".")),
        (Some(value), Expected::Amount) if value < 0.0 => {
            Err(format!("{name} can't be negative: {text}."))
        }
        (Some(value), Expected::Count(least, most))
            if value.fract() != 0.0 || !(least.into()..=most.into()).contains(&value) =>
        {
            Err(format!("{name} must be a whole number from {least} to {most}, not {text}."))
        }
        (Some(value), _) => Ok(value + 0.0),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_field_takes_only_what_it_expects() {
        assert_eq!(typed("Cost", " 2,5 ", Expected::Amount), Ok(2.5));
        assert_eq!(typed("x", "−3", Expected::Signed), Ok(-3.0));
        assert_eq!(typed("x", "-23/3", Expected::Signed).map(fraction), Ok(Some((-23.0, 3.0))));
        assert_eq!([0.375, 2f64.sqrt(), 0.0].map(fraction), [None; 3]);
        let error = |text, expected| typed("p =", text, expected).unwrap_err();
        assert_eq!(error("many", Expected::Amount), "p must be a number, not \"many\".");
        assert_eq!(error("1,500", Expected::Amount), "p: write \"1,500\" as 1500 or as 1.5000.");
        assert!(error("2.5", Expected::Count(1, 9)).contains("whole number from 1 to 9"));
        assert!(error("inf", Expected::Signed).contains("must be a number"));
    }

    #[test]
    fn large_sums_are_rounded_and_grouped() {
        let sums = [6_349_212.0, 999_700.0, 482_345.6, -1234.56, 30.6149, 2.5e12];
        assert_eq!(sums.map(spoken), ["6.35M", "1.00M", "482,000", "-1,235", "30.61", "2,500bn"]);
        assert_eq!(grouped("-12839778.0972"), "-12,839,778.0972");
    }

    #[test]
    fn a_point_before_three_digits_is_settled_by_what_is_beside_it() {
        let read = |text, beside| typed_beside("Demand", text, Expected::Amount, beside);
        let nothing = Beside::default();
        assert_eq!(read("228.351", nothing), Ok(228.351));
        assert_eq!(read("1 228 351,5 €", nothing), Ok(1_228_351.5));
        assert_eq!(read("228.351", Beside { now: Some(228_351.0), ..nothing }), Ok(228_351.0));
        assert_eq!(read("228.351", Beside { decimal_comma: Some(true), ..nothing }), Ok(228_351.0));
        let among = Beside { now: Some(800.0), among_thousands: true, ..nothing };
        assert_eq!(
            read("1.200", among).unwrap_err(),
            "Demand: write \"1.200\" as 1200 or as 1.2000."
        );
        assert_eq!(read("1.2000", among), Ok(1.2));
    }

    #[test]
    fn dust_is_dropped_and_whole_parts_are_kept() {
        assert_eq!(exact(0.1 + 0.2), "0.3");
        assert_eq!(exact(932_615.750_000_000_1), "932615.75");
        assert_eq!(short(932_615.75), "932616");
        assert_eq!(short(-30.6149), "-30.61");
        assert_eq!(short(1200.0), "1200");
        assert_eq!(short(-0.0), "0");
        assert_eq!(result(796_648.437_5), "796648.4375");
        assert_eq!(result(145.639_927_349), "145.6399");
        assert_eq!(result(4_895_547.631_771_3), "4895547.63");
    }
}
