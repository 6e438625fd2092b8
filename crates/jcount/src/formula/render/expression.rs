//! A quasi-polynomial as one sum, with its common factors taken out.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::formula::quasi::{Quasi, Term, Variable};

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Text,
    Latex,
    Python,
}

/// Marks the places where a long line may be broken.
pub const BREAK: char = '\u{200b}';

impl Style {
    fn power(self, variable: &str, power: usize) -> String {
        match (power, self) {
            (0, _) => String::new(),
            (1, _) => variable.into(),
            (_, Style::Text) => format!("{variable}^{power}"),
            (_, Style::Latex) => format!("{variable}^{{{power}}}"),
            (_, Style::Python) => format!("{variable}**{power}"),
        }
    }

    /// The size of `scale` times the factors, of which the `small` may stand above a fraction bar.
    fn product(self, scale: &BigRational, small: &str, large: &[String]) -> String {
        let times = if self == Style::Python { " * " } else { " " };
        let join = |parts: Vec<&str>| {
            parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(times)
        };
        let (above, below) = (scale.numer().abs().to_string(), scale.denom());
        let large = join(large.iter().map(String::as_str).collect());
        let fraction = self == Style::Latex && !below.is_one();
        let alone = small.is_empty() && (large.is_empty() || fraction);
        let above = join(vec![if above == "1" && !alone { "" } else { &above }, small]);
        match self {
            _ if below.is_one() => join(vec![&above, &large]),
            Style::Latex => join(vec![&format!("\\frac{{{above}}}{{{below}}}"), &large]),
            Style::Text => format!("{}/{below}", join(vec![&above, &large])),
            Style::Python => {
                join(vec![&format!("F({}, {below})", scale.numer().abs()), small, &large])
            }
        }
    }
}

/// The largest fraction that divides all of `values`, with the sign of the first that is not zero.
fn content<'a>(values: impl Iterator<Item = &'a BigRational>) -> BigRational {
    let (mut above, mut below, mut negative) = (BigInt::ZERO, BigInt::one(), None);
    for value in values.filter(|value| !value.is_zero()) {
        (above, below) = (above.gcd(value.numer()), below.lcm(value.denom()));
        negative.get_or_insert(value.is_negative());
    }
    BigRational::new(if negative == Some(true) { -above } else { above }, below)
}

/// Joins terms, each with whether it is subtracted.
pub fn sum(terms: impl IntoIterator<Item = (bool, String)>, separator: char) -> String {
    let mut text = String::new();
    for (negative, term) in terms {
        match (text.is_empty(), negative) {
            (true, false) => {}
            (true, true) => text.push('-'),
            (false, _) => text.extend([separator, if negative { '-' } else { '+' }, ' ']),
        }
        text.push_str(&term);
    }
    if text.is_empty() { "0".into() } else { text }
}

/// The terms of period 1 or 2 as a polynomial, each coefficient divided by `scale`.
fn polynomial(
    terms: &[Term],
    scale: &BigRational,
    lowest: usize,
    variable: &str,
    style: Style,
) -> String {
    let monomial = |term: &Term| {
        let coefficient = &term.values[0] / scale;
        (
            coefficient.is_negative(),
            style.product(&coefficient, &style.power(variable, term.power - lowest), &[]),
        )
    };
    sum(terms.iter().map(monomial), BREAK)
}

/// How the part of period 1 is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Polynomial {
    /// With its common factor in front.
    Factored,
    /// With each coefficient in lowest terms, as the paper writes its totals.
    Expanded,
}

/// `form` in `variable`, with a line for each wave and power.
pub fn expression(form: &Quasi, variable: &str, plain: Polynomial, style: Style) -> String {
    let is_half = form.variable == Variable::HalfInteger;
    let index = match (is_half, style) {
        (false, _) => variable.into(),
        (true, Style::Text) => format!("{variable} - 1/2"),
        (true, Style::Latex) => format!("{variable} - \\tfrac12"),
        (true, Style::Python) => format!("{variable} - F(1, 2)"),
    };
    let alternating = match style {
        Style::Text if is_half => format!("(-1)^({index})"),
        Style::Text => format!("(-1)^{index}"),
        Style::Latex => format!("(-1)^{{{}}}", index.replace("\\tfrac12", "1/2")),
        Style::Python => format!("cyc({index}, 1, -1)"),
    };
    let terms = form.terms();
    let groups = terms.chunk_by(|a, b| a.values.len() == b.values.len() && a.values.len() <= 2);
    let lines = groups.map(|group| {
        let (period, lowest) = (group[0].values.len(), group[group.len() - 1].power);
        if period == 1 && plain == Polynomial::Expanded {
            return (false, polynomial(group, &BigRational::one(), 0, variable, style));
        }
        let scale = content(group.iter().flat_map(|term| &term.values));
        let mut large = Vec::new();
        if group.len() > 1 {
            let inner = polynomial(group, &scale, lowest, variable, style);
            large.push(if style == Style::Latex {
                format!("\\bigl({inner}\\bigr)")
            } else {
                format!("({inner})")
            });
        }
        if period == 2 {
            large.push(alternating.clone());
        } else if period > 2 {
            let table: Vec<_> =
                group[0].values.iter().map(|value| (value / &scale).to_string()).collect();
            let (name, after) = match style {
                Style::Text => ("cyc", ';'),
                Style::Latex => ("\\operatorname{cyc}", ';'),
                Style::Python => ("cyc", ','),
            };
            large.push(format!("{name}({index}{after} {})", table.join(&format!(",{BREAK}"))));
        }
        (scale.is_negative(), style.product(&scale, &style.power(variable, lowest), &large))
    });
    sum(lines, '\n')
}

/// The lines of an expression, broken where they pass `width`. Each says whether it continues another.
pub fn wrapped(expression: &str, width: usize) -> Vec<(bool, String)> {
    // A LaTeX command prints about as wide as one letter.
    let shown = |text: &str| {
        text.chars().filter(|c| !c.is_ascii_lowercase() && !"\\{}^".contains(*c)).count()
    };
    let mut lines: Vec<(bool, String)> = Vec::new();
    for line in expression.lines() {
        for (number, piece) in line.split(BREAK).enumerate() {
            match lines.last_mut() {
                Some((_, last)) if number > 0 && shown(last) + shown(piece) < width => {
                    last.extend([" ", piece])
                }
                _ => lines.push((number > 0, piece.into())),
            }
        }
    }
    lines
}
