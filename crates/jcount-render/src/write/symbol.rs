//! Term symbols as a book sets them. The cell of an atom has NIST's plain form, like `3P*<2>`, and
//! that of a linear molecule is like `3Sigma_g-`.

const GREEK: [(&str, &str); 5] =
    [("Sigma", "Σ"), ("Pi", "Π"), ("Delta", "Δ"), ("Phi", "Φ"), ("Gamma", "Γ")];

struct Parts<'a> {
    multiplicity: &'a str,
    letter: &'a str,
    /// `*` for an odd term of an atom, or the sign of a Σ term.
    raised: &'a str,
    /// The J of an atom, or the g or u of a molecule.
    lowered: &'a str,
}

impl Parts<'_> {
    fn of(symbol: &str) -> Parts<'_> {
        let (term, j) = symbol.trim_end_matches('>').split_once('<').unwrap_or((symbol, ""));
        let (term, raised) = term.split_at(term.trim_end_matches(['*', '+', '-']).len());
        let (term, lowered) = term.split_once('_').unwrap_or((term, j));
        let (multiplicity, letter) =
            term.split_at(term.find(|c: char| !c.is_ascii_digit()).unwrap_or(0));
        Parts { multiplicity, letter, raised, lowered }
    }

    fn greek(&self) -> Option<&'static str> {
        GREEK.iter().find(|(name, _)| *name == self.letter).map(|(_, letter)| *letter)
    }
}

pub fn unicode(symbol: &str) -> String {
    let shifted = |text: &str, digits: &str| -> String {
        text.chars()
            .map(|c| {
                c.to_digit(10).and_then(|digit| digits.chars().nth(digit as usize)).unwrap_or(c)
            })
            .collect()
    };
    let parts = Parts::of(symbol);
    let (before, after) = match parts.raised {
        "*" => ("°", ""),
        "+" => ("", "⁺"),
        "-" => ("", "⁻"),
        _ => ("", ""),
    };
    [
        &*shifted(parts.multiplicity, "⁰¹²³⁴⁵⁶⁷⁸⁹"),
        parts.greek().unwrap_or(parts.letter),
        before,
        &shifted(parts.lowered, "₀₁₂₃₄₅₆₇₈₉"),
        after,
    ]
    .concat()
}

/// The text must have nothing that needs escaping, as no term symbol has.
pub fn html(symbol: &str) -> String {
    let parts @ Parts { multiplicity, lowered, .. } = Parts::of(symbol);
    let (before, after) = match parts.raised {
        "*" => ("°", ""),
        "+" => ("", "<sup>+</sup>"),
        "-" => ("", "<sup>−</sup>"),
        _ => ("", ""),
    };
    let letter = parts.greek().unwrap_or(parts.letter);
    format!("<sup>{multiplicity}</sup>{letter}{before}<sub>{lowered}</sub>{after}")
}

pub fn latex(symbol: &str) -> String {
    let parts @ Parts { multiplicity, letter, .. } = Parts::of(symbol);
    let letter = match parts.greek() {
        Some(_) => format!("\\{letter}"),
        None => format!("\\mathrm{{{letter}}}"),
    };
    let raised = match parts.raised {
        "" => String::new(),
        "*" => "^{\\circ}".into(),
        sign => format!("^{{{sign}}}"),
    };
    let lowered = match parts.lowered {
        "" => String::new(),
        lowered => format!("_{{{lowered}}}"),
    };
    format!("${{}}^{{{multiplicity}}}{letter}{raised}{lowered}$")
}

#[cfg(test)]
mod tests {
    #[test]
    fn terms_of_linear_molecules_are_set_as_in_a_book() {
        assert_eq!(["3Sigma_g-", "2Pi", "1H_u"].map(super::unicode), ["³Σg⁻", "²Π", "¹Hu"]);
        assert_eq!(super::html("3Sigma_g-"), "<sup>3</sup>Σ<sub>g</sub><sup>−</sup>");
        assert_eq!(super::latex("3Sigma_g-"), r"${}^{3}\Sigma^{-}_{g}$");
    }
}
