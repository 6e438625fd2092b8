//! Writes a closed form as text, LaTeX or Python.
//!
//! This file lays out the equations and says where they hold. [`mod@expression`] writes one right side.

mod expression;

use std::fmt;

use expression::{BREAK, Polynomial, Style, expression, sum, wrapped};
use num_traits::Signed;

use crate::HalfInt;
use crate::formula::closed_form::{Body, Formula};
use crate::polynomial::Quantity;

impl Formula {
    /// The formula as LaTeX, for a document that loads `amsmath`.
    pub fn to_latex(&self) -> String {
        document(self, Style::Latex)
    }

    /// Python source, on the standard library alone, that defines `states(two_j, two_m)`,
    /// `levels(two_j, two_J)` or `total(two_j)`.
    ///
    /// ```
    /// assert!(jcount::Formula::total(5, false)?.to_python().contains("def total(two_j: int)"));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn to_python(&self) -> String {
        python(self)
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&document(self, Style::Text))
    }
}

/// slope·j - variable + offset.
fn linear(slope: u64, variable: &str, offset: HalfInt, style: Style) -> String {
    let size = HalfInt(offset.0.abs());
    let j = match (slope, style) {
        (1, _) => "j".into(),
        (_, Style::Python) => format!("{slope} * j"),
        _ => format!("{slope}j"),
    };
    let number = match style {
        Style::Latex if !size.is_whole() => format!("\\tfrac{{{}}}{{2}}", size.0),
        Style::Python if !size.is_whole() => format!("F({}, 2)", size.0),
        _ => size.to_string(),
    };
    let terms = [
        (slope > 0, (false, j)),
        (!variable.is_empty(), (true, variable.into())),
        (size.0 > 0, (offset.0 < 0, number)),
    ];
    sum(terms.into_iter().filter(|term| term.0).map(|term| term.1), ' ')
}

/// The formula's equations, as left and right sides.
fn equations(formula: &Formula, style: Style) -> Vec<(String, String)> {
    let (quantity, derived) = match &formula.body {
        Body::ByValue(quantity, derived) => (quantity, derived),
        Body::Total(forms) => {
            let names = match style {
                Style::Text => ["Qtot(half-integer j)", "Qtot(whole j)"],
                Style::Latex => [
                    "Q_{\\mathrm{tot}}(\\text{half-integer } j)",
                    "Q_{\\mathrm{tot}}(\\text{whole } j)",
                ],
                Style::Python => ["half_integer(j)", "whole(j)"],
            };
            return names
                .iter()
                .zip(forms)
                .map(|(name, form)| {
                    (name.to_string(), expression(form, "j", Polynomial::Expanded, style))
                })
                .collect();
        }
    };
    let (left, variable) = match (quantity, style) {
        (Quantity::Levels, _) => ("Q(J)", "J"),
        (Quantity::States, Style::Python) => ("P(M)", "M"),
        (Quantity::States, _) => ("P(M)", "|M|"),
    };
    let (mut terms, mut definitions) = (Vec::new(), Vec::new());
    for (k, step) in formula.steps(derived).into_iter().enumerate() {
        let name = if style == Style::Latex { format!("f_{{{k}}}") } else { format!("f{k}") };
        let x = linear(step.slope, variable, step.offset, style);
        let negative = step.form.terms().first().is_some_and(|term| term.values[0].is_negative());
        let form = if negative { step.form.clone().negated() } else { step.form.clone() };
        // The first step is open throughout the range.
        let gate = match style {
            _ if k == 0 => String::new(),
            Style::Text => format!("H({x}) "),
            Style::Latex => format!("H({x})\\,"),
            Style::Python => format!("H({x}) * "),
        };
        terms.push((negative, format!("{gate}{name}({x})")));
        definitions
            .push((format!("{name}(x)"), expression(&form, "x", Polynomial::Factored, style)));
    }
    [vec![(left.into(), sum(terms, BREAK))], definitions].concat()
}

/// Where the formula holds.
fn range(formula: &Formula, style: Style) -> String {
    let at_most = if style == Style::Latex { "\\le" } else { "<=" };
    let math = |text: String| if style == Style::Latex { format!("${text}$") } else { text };
    if let Body::Total(_) = formula.body {
        let least = HalfInt::from_twice(-formula.excess().min(0));
        return format!("for {}", math(format!("{least} {at_most} j")));
    }
    let top = linear(
        formula.n,
        "",
        HalfInt::from_twice(formula.n as i64 * formula.excess()),
        Style::Text,
    );
    let lower = if matches!(formula.body, Body::ByValue(Quantity::States, _)) {
        "|M|".into()
    } else {
        format!("0 {at_most} J")
    };
    format!("for {} in whole steps from the top", math(format!("{lower} {at_most} {top}")))
}

/// The formula for a reader, as text or LaTeX.
fn document(formula: &Formula, style: Style) -> String {
    let latex = style == Style::Latex;
    let equations = equations(formula, style);
    let title = if latex { formula.title().replace(" j ", " $j$ ") } else { formula.title() };
    let mut text = format!("{title}, {}:\n", range(formula, style));
    let blocks = equations.iter().map(|(left, right)| {
        let lines = wrapped(right, if latex { 62 } else { 76 }).into_iter().enumerate();
        let lines: Vec<_> = lines
            .map(|(number, (continued, line))| match (number, latex) {
                (0, false) => format!("{left} = {line}"),
                (0, true) => format!("{left} ={{}}& {line}"),
                (_, false) => {
                    format!("{}{line}", " ".repeat(left.len() + if continued { 5 } else { 1 }))
                }
                (_, true) => format!("&{} {line}", if continued { "\\qquad" } else { "" }),
            })
            .collect();
        lines.join(if latex { " \\\\\n" } else { "\n" })
    });
    let blocks: Vec<_> = blocks.collect();
    text += &match latex {
        true => format!(
            "{{\\allowdisplaybreaks\n\\begin{{align*}}\n{}\n\\end{{align*}}}}\n",
            blocks.join(" \\\\[1ex]\n")
        ),
        false => format!("\n{}\n", blocks.join("\n\n")),
    };
    let keys = [
        (
            "H(",
            "H(x) is 1 for x >= 0, and 0 otherwise.",
            "$H(x)$ is 1 for $x \\ge 0$, and 0 otherwise.",
        ),
        (
            "cyc",
            "cyc(i; a0, a1, ...) is a_r, where r is i modulo the number of entries.",
            "$\\operatorname{cyc}(i; a_0, \\dots, a_{d-1})$ is $a_r$, where $r = i \\bmod d$.",
        ),
    ];
    let used = keys.iter().filter(|key| equations.iter().any(|(_, right)| right.contains(key.0)));
    for (number, key) in used.enumerate() {
        text.extend([
            if number == 0 && !latex { "\n" } else { "" },
            if latex { key.2 } else { key.1 },
            "\n",
        ]);
    }
    text
}

/// The formula as a Python module.
fn python(formula: &Formula) -> String {
    let body = |right: &str| {
        let lines = wrapped(right, 66).into_iter();
        let lines = lines.map(|(continued, line)| {
            format!("{}{line}\n", " ".repeat(if continued { 12 } else { 8 }))
        });
        format!("(\n{}    )\n", lines.collect::<String>())
    };
    let mut equations = equations(formula, Style::Python);
    let m =
        linear(1, "", HalfInt::from_twice(2 * formula.excess()), Style::Text).replace('j', "two_j");
    let by_value = match formula.body {
        Body::ByValue(Quantity::States, _) => Some(("states", "M", "two_m", "abs(two_m) > top")),
        Body::ByValue(Quantity::Levels, _) => {
            Some(("levels", "J", "two_J", "not 0 <= two_J <= top"))
        }
        Body::Total(_) => None,
    };
    let entry = match by_value {
        None => format!(
            "def total(two_j: int) -> int:\n    if two_j < 0 or {m} < 0:\n        return 0\n    \
             return int((half_integer if two_j % 2 else whole)(F(two_j, 2)))\n"
        ),
        Some((name, label, at, outside)) => format!(
            "def {name}(two_j: int, {at}: int) -> int:\n    top = {n} * ({m})\n    \
             if two_j < 0 or {outside} or (top - {at}) % 2:\n        return 0\n    \
             j, {label} = F(two_j, 2), F(abs({at}), 2)\n    return int{}",
            body(&equations.remove(0).1),
            n = formula.n,
        ),
    };
    let mut text = format!(
        "\"\"\"{}, exactly. The arguments are doubled.\"\"\"\n\nfrom fractions import Fraction as F\n\n\n\
         def H(x: F) -> int:\n    return int(x >= 0)\n\n\n\
         def cyc(i: F, *table: int) -> int:\n    return table[int(i) % len(table)]\n\n\n",
        formula.title()
    );
    for (left, right) in &equations {
        text +=
            &format!("def {} -> F:\n    return F{}\n\n", left.replace(')', ": F)"), body(right));
    }
    text + &entry
}
