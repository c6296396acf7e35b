//! Numbers for people.

/// Three significant figures, or all whole ones with thousands apart, or a power of ten.
pub(crate) fn figures(x: f64) -> String {
    let size = x.abs();
    if size == 0.0 || !size.is_finite() {
        return x.to_string();
    }
    if !(1e-3..1e7).contains(&size) {
        let text = format!("{x:.2e}");
        let (mantissa, exponent) = text.split_once('e').unwrap_or_default();
        return format!(
            "{}×{}",
            trim(mantissa),
            power(exponent.parse().unwrap_or(0))
        );
    }
    if size < 100.0 {
        let decimals = (2.0 - size.log10().floor()) as usize;
        return trim(&format!("{x:.decimals$}")).to_owned();
    }
    let mut digits = format!("{size:.0}");
    for position in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(position, ',');
    }
    if x < 0.0 {
        format!("-{digits}")
    } else {
        digits
    }
}

fn trim(decimal: &str) -> &str {
    decimal.trim_end_matches('0').trim_end_matches('.')
}

/// Such as 10⁻³.
pub(crate) fn power(exponent: i32) -> String {
    format!("10{}", raised(exponent))
}

fn raised(exponent: i32) -> String {
    let raised = |c: char| {
        c.to_digit(10)
            .and_then(|d| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(d as usize))
    };
    let digits = exponent.to_string();
    digits.chars().map(|c| raised(c).unwrap_or('⁻')).collect()
}

/// A number of vertices, such as "2^20" or "1,000".
pub(crate) fn size_in_words(n: u64) -> String {
    match n.is_power_of_two() {
        true => format!("2^{}", n.ilog2()),
        false => figures(n as f64),
    }
}

/// The same for a table, such as "2²⁰".
pub(crate) fn size_typeset(n: u64) -> String {
    match n.is_power_of_two() {
        true => format!("2{}", raised(n.ilog2() as i32)),
        false => figures(n as f64),
    }
}

/// A lower bound to one decimal, or two if it is small, that is still a lower bound.
pub(crate) fn rounded_down(value: f64) -> f64 {
    let scale = if value < 10.0 { 100.0 } else { 10.0 };
    // A bound such as 93 / 3 can come out a hair below the number that it is.
    (value * scale + 1e-9).floor() / scale
}

/// An upper bound to one decimal that is still an upper bound.
pub(crate) fn rounded_up(value: f64) -> f64 {
    (value * 10.0).ceil() / 10.0
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_keep_three_figures() {
        let shown = [
            0.0, 0.012345, 10.0, 99.96, 100.0, 1234567.8, -4096.0, 2e-7, 9.999e9,
        ]
        .map(super::figures);
        let expected = [
            "0",
            "0.0123",
            "10",
            "100",
            "100",
            "1,234,568",
            "-4,096",
            "2×10⁻⁷",
            "1×10¹⁰",
        ];
        assert_eq!(shown, expected);
    }
}
