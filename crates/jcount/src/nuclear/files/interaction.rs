//! The interaction of a `.snt` file, streamed an element at a time.

use crate::Result;
use crate::nuclear::model::orbits::Model;
use crate::text::{Line, LineReader};
use crate::work::{Meter, invalid, limits, too_large};

/// Orbits go by their place in the model. Values are in MeV.
pub enum Element {
    OneBody([usize; 2], f64),
    /// <ab J|V|cd J> between normalised antisymmetric pairs, with any mass scaling applied.
    TwoBody([usize; 4], i64, f64),
}

/// The count and the method of a block.
fn block(line: &Line, what: &str, methods: &[i64]) -> Result<(i64, i64)> {
    let [count @ (0..), method] = line.first(what)? else { return Err(line.expected(what)) };
    match method {
        _ if methods.contains(&method) => Ok((count, method)),
        10 => Err(line.blame(invalid!(
            "method 10 is for no-core runs, which have no truncation by monopole energy"
        ))),
        _ => {
            Err(line.blame(invalid!("the method {method} is unknown: expected one of {methods:?}")))
        }
    }
}

/// Hands each element to `take`, for a nucleus of this `mass`. Returns a note on any rows left over.
pub fn read_interaction(
    mut lines: LineReader,
    model: &Model,
    mass: Option<u64>,
    meter: &Meter,
    mut take: impl FnMut(Element) -> Result<()>,
) -> Result<Option<String>> {
    const ONE: &str = "the number of one-body elements and their method";
    const TWO: &str = "the number of two-body elements and their method";
    for _ in 0..=model.levels.len() {
        lines.expect("the orbits, as they were read before")?;
    }
    let mut place_of = vec![0; model.levels.len()];
    model.levels.iter().enumerate().for_each(|(place, level)| place_of[level.number - 1] = place);
    let orbit = |index: i64| {
        place_of.get(usize::try_from(index - i64::from(!model.from_zero)).ok()?).copied()
    };
    let within = |value: f64| match value.abs() <= limits::MEV {
        true => Ok(value),
        false => Err(too_large!("{value:e} MeV is too large: the limit is {}", limits::MEV)),
    };
    let (count, _) = block(&lines.expect(ONE)?, ONE, &[0])?;
    for number in 1..=count {
        let what =
            format!("one-body element {number} of {count} as \"a b e\", with orbits of this file");
        let line = lines.expect(&what)?;
        let (orbits, [e]) = line.first_with_reals(&what)?;
        let [Some(a), Some(b)] = orbits.map(orbit) else { return Err(line.expected(what)) };
        within(e)
            .and_then(|e| take(Element::OneBody([a, b], e)))
            .map_err(|error| line.blame(error))?;
    }
    let line = lines.expect(TWO)?;
    let (count, method) = block(&line, TWO, &[0, 1])?;
    let scale = if method == 1 { scale(&line, mass)? } else { 1.0 };
    for number in 1..=count {
        let what = format_args!(
            "two-body element {number} of {count} as \"a b c d J V\", with orbits of this file"
        );
        let line = lines.expect(what)?;
        let ([a, b, c, d, j], [v]) = line.first_with_reals(what)?;
        let [Some(a), Some(b), Some(c), Some(d)] = [a, b, c, d].map(orbit) else {
            return Err(line.expected(what));
        };
        within(v * scale)
            .and_then(|v| take(Element::TwoBody([a, b, c, d], j, v)))
            .map_err(|error| line.blame(error))?;
        if number % 4096 == 0 {
            meter.tick(0.0)?;
        }
    }
    Ok(lines.advance()?.then(|| {
        let (name, number) = (lines.name(), lines.current().number);
        format!("{name} goes on at line {number}, after its {count} two-body elements: as in KSHELL, the rest is not read")
    }))
}

/// (A/A0)^power.
fn scale(line: &Line, mass: Option<u64>) -> Result<f64> {
    let ([_, _], [reference, power]) =
        line.first_with_reals("the mass A0 and the power that go with method 1")?;
    if reference <= 0.0 {
        return Err(line.expected("a mass A0 above 0"));
    }
    let mass = mass.ok_or_else(|| {
        line.blame(invalid!("method 1 scales with the mass, which needs a core: give --core"))
    })?;
    Ok((mass.max(1) as f64 / reference).powf(power))
}
