//! BIGSTICK's `.sps`. Surplus rows and columns are ignored, as BIGSTICK ignores them.

use super::orbits::{List, orbit_count};
use crate::nuclear::model::{Model, Nlj, Origin};
use crate::text::LineReader;
use crate::work::limits;
use crate::{HalfInt, Result};

/// The weight that takes an orbit away from a species.
const ABSENT: i64 = 99;

/// Reads on from the tag.
pub fn read(mut lines: LineReader, tag: &str) -> Result<Model> {
    const COUNT: &str = "the number of orbits";
    let one_list = matches!(tag, "iso" | "pnw");
    let line = lines.expect(COUNT)?;
    let [first] = line.first(COUNT)?;
    let counts = line.first(COUNT).ok().filter(|_| !one_list).unwrap_or([first; 2]);
    let counts = [orbit_count(&line, counts[0])?, orbit_count(&line, counts[1])?];
    let total = if one_list { counts[0] } else { counts[0] + counts[1] };
    let (mut lists, mut weights) = ([List::default(), List::default()], [Vec::new(), Vec::new()]);
    let mut spinless = None;
    for number in 1..=total {
        let what = format!(
            "orbit {number} of {total} as \"n l j {}\"",
            if tag == "pnw" { "wp wn" } else { "w" }
        );
        let line = lines.expect(&what)?;
        let len = if tag == "pnw" { 5 } else { 4 };
        let row = row(line.real_fields(len)?, len).ok_or_else(|| line.expected(&what))?;
        if *spinless.get_or_insert(row[2] % 2 == 0) != (row[2] % 2 == 0) {
            return Err(line
                .expected("a j of the same kind, whole or half-integer, as the orbits before it"));
        }
        for species in
            (0..2).filter(|&species| one_list || species == usize::from(number > counts[0]))
        {
            lists[species].push(&line, Nlj::with_any_l(row[0], row[1], row[2]))?;
            weights[species].push(if species == 0 { row[3] } else { row[row.len() - 1] });
        }
    }
    let mut model = Model::new(lines.name(), None, lists.map(|list| list.orbits));
    model.orbits.iter_mut().zip(weights.concat()).for_each(|(orbit, weight)| orbit.weight = weight);
    model.orbits.retain(|orbit| orbit.weight != ABSENT);
    Ok(Model { has_weights: true, origin: Origin::Sps, one_list, ..model })
}

/// n, l, 2j and the weights. Any of them may be written as a real number.
fn row<'a>(fields: impl Iterator<Item = &'a str>, len: usize) -> Option<Vec<i64>> {
    let value = |(place, field): (usize, &str)| {
        let value = real(field)?;
        let whole =
            if place == 2 { Some(value.0) } else { value.is_whole().then_some(value.0 / 2) };
        whole.filter(|whole| whole.abs() <= limits::WEIGHT.into()).map(|whole| whole as i64)
    };
    let row: Option<Vec<_>> = fields.take(len).enumerate().map(value).collect();
    row.filter(|row| row.len() == len)
}

/// A field such as `2.5`, `2,5`, `5/2` or Fortran's `2.5D0`.
fn real(field: &str) -> Option<HalfInt> {
    let field = match field.split_once(['e', 'E', 'd', 'D']) {
        Some((mantissa, exponent)) if exponent.parse() == Ok(0) => mantissa,
        _ => field,
    };
    field.replace(',', ".").parse().ok()
}
