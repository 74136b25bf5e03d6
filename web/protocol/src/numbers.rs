//! Figures for people, which the page and the worker must write alike.

/// `value` to `digits` significant digits, with an exponent only where that is shorter.
pub fn figure(value: f64, digits: usize) -> String {
    let scientific = format!("{value:.*e}", digits - 1);
    // Taken after rounding, so that 9.9996 counts as 10.
    let exponent = scientific
        .split_once('e')
        .and_then(|(_, exponent)| exponent.parse::<i32>().ok());
    match exponent {
        _ if value == 0.0 => "0".into(),
        Some(exponent @ -4..=5) => {
            format!("{value:.*}", (digits as i32 - 1 - exponent).max(0) as usize)
        }
        _ => scientific,
    }
}

/// A proved upper bound as a [`figure`] that is one too.
pub fn rounded_up(bound: f64, digits: usize) -> String {
    rounded_towards(1.0, bound, digits)
}

/// A proved lower bound as a [`figure`] that is one too.
pub fn rounded_down(bound: f64, digits: usize) -> String {
    rounded_towards(-1.0, bound, digits)
}

/// `side` is 1 for up and −1 for down.
fn rounded_towards(side: f64, bound: f64, digits: usize) -> String {
    let nearest = figure(bound, digits);
    if (nearest.parse()).is_ok_and(|shown: f64| side * shown >= side * bound) {
        return nearest;
    }
    // Half a unit of the last digit further, the nearest figure is the next one.
    let unit = libm::pow(10.0, bound.log10().floor() + 1.0 - digits as f64);
    figure(bound + side * 0.5 * unit, digits)
}

/// Three significant digits, with no trailing zeros and a true minus sign.
pub fn short(value: f64) -> String {
    let text = figure(value, 3);
    let trimmed = if text.contains('.') && !text.contains('e') {
        text.trim_end_matches('0').trim_end_matches('.')
    } else {
        &text
    };
    trimmed.replace('-', "−")
}
