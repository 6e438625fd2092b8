//! Term symbols as a book sets them. A cell has NIST's plain form, like `3P*<2>`.

/// The multiplicity, the letter, whether it is odd, and J.
fn parts(symbol: &str) -> (&str, &str, bool, &str) {
    let (term, j) = symbol.trim_end_matches('>').split_once('<').unwrap_or((symbol, ""));
    let (multiplicity, letter) =
        term.split_at(term.find(|c: char| !c.is_ascii_digit()).unwrap_or(0));
    (multiplicity, letter.trim_end_matches('*'), letter.ends_with('*'), j)
}

pub fn unicode(symbol: &str) -> String {
    let shifted = |text: &str, digits: &str| -> String {
        text.chars()
            .map(|c| {
                c.to_digit(10).and_then(|digit| digits.chars().nth(digit as usize)).unwrap_or(c)
            })
            .collect()
    };
    let (multiplicity, letter, is_odd, j) = parts(symbol);
    [
        &*shifted(multiplicity, "⁰¹²³⁴⁵⁶⁷⁸⁹"),
        letter,
        if is_odd { "°" } else { "" },
        &shifted(j, "₀₁₂₃₄₅₆₇₈₉"),
    ]
    .concat()
}

/// The text must have nothing that needs escaping, as no term symbol has.
pub fn html(symbol: &str) -> String {
    let (multiplicity, letter, is_odd, j) = parts(symbol);
    format!("<sup>{multiplicity}</sup>{letter}{}<sub>{j}</sub>", if is_odd { "°" } else { "" })
}

pub fn latex(symbol: &str) -> String {
    let (multiplicity, letter, is_odd, j) = parts(symbol);
    let j = if j.is_empty() { String::new() } else { format!("_{{{j}}}") };
    format!(
        "${{}}^{{{multiplicity}}}\\mathrm{{{letter}}}{}{j}$",
        if is_odd { "^{\\circ}" } else { "" }
    )
}
