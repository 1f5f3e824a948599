//! Numbers as people read them.

/// Enough digits to tell designs apart, without floating-point dust: `932615.75`.
pub fn exact(value: f64) -> String {
    significant(value, 12)
}

/// Four significant digits, but never fewer than the whole part: `30.61`, `932616`.
pub fn short(value: f64) -> String {
    significant(value, 4)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dust_is_dropped_and_whole_parts_are_kept() {
        assert_eq!(exact(0.1 + 0.2), "0.3");
        assert_eq!(exact(932_615.750_000_000_1), "932615.75");
        assert_eq!(short(932_615.75), "932616");
        assert_eq!(short(-30.6149), "-30.61");
        assert_eq!(short(1200.0), "1200");
        assert_eq!(short(-0.0), "0");
    }
}
