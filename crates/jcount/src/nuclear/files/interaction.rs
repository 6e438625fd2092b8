//! The interaction of a `.snt` file, which follows its orbits in two blocks:
//!
//! ```text
//! count method [hw]          then rows  a b e
//! count method [A0 power]    then rows  a b c d J V
//! ```
//!
//! V is <ab J|V|cd J> between normalised antisymmetric pairs, and an absent row is 0. The file is
//! streamed, and only its diagonal elements are kept, since a monopole energy needs no others.

use rustc_hash::FxHashMap;

use crate::nuclear::model::Model;
use crate::text::{Line, LineReader};
use crate::work::{Meter, invalid, limits, too_large};
use crate::{Message, Result};

/// The diagonal elements of an interaction, in MeV. Orbits go by their index in the model.
#[derive(Default)]
pub struct Interaction {
    /// By the two orbits in rising order, and by J. A single-particle energy has no J.
    diagonal: FxHashMap<([usize; 2], Option<i64>), f64>,
    /// A0 and the power, where the two-body elements are to be multiplied by (A/A0)^power.
    pub scaling: Option<[f64; 2]>,
    /// The first line that gives another value to an element that was given before.
    first_change: Option<u64>,
    pub notes: Vec<Message>,
}

impl Interaction {
    pub fn one_body(&self, a: usize) -> f64 {
        self.diagonal.get(&([a, a], None)).copied().unwrap_or(0.0)
    }

    /// <ab J|V|ab J>, before any scaling.
    pub fn two_body(&self, [a, b]: [usize; 2], j: i64) -> f64 {
        self.diagonal.get(&([a.min(b), a.max(b)], Some(j))).copied().unwrap_or(0.0)
    }

    /// Reads a whole file, whose orbits are those of `model`.
    pub fn read(mut lines: LineReader, model: &Model, meter: &Meter) -> Result<Interaction> {
        for _ in 0..=model.orbits.len() {
            lines.expect("the orbits, as they were read before")?;
        }
        let first = i64::from(!model.from_zero);
        let numbers = model.orbits.iter().map(|orbit| orbit.number as i64 - 1 + first);
        let index_of: FxHashMap<i64, usize> = numbers.zip(0..).collect();
        let orbit = |number: i64| index_of.get(&number).copied();
        let mut found = Interaction::default();

        // One-body method 1 only carries the oscillator energy, and scales nothing.
        const ONE: &str = "the number of one-body elements and their method";
        let [count, _] = block_header(&lines.expect(ONE)?, ONE)?;
        for number in 1..=count {
            let what = format_args!(
                "one-body element {number} of {count} as \"a b e\", with orbits of this file"
            );
            let line = lines.expect(what)?;
            let (orbits, [e]) = line.first_with_reals(what)?;
            let [Some(a), Some(b)] = orbits.map(orbit) else { return Err(line.expected(what)) };
            check_energy(e).map_err(|error| line.blame(error))?;
            if a == b {
                found.keep(&line, [a, a], None, e);
            }
        }

        const TWO: &str = "the number of two-body elements and their method";
        let line = lines.expect(TWO)?;
        let [count, method] = block_header(&line, TWO)?;
        found.scaling = (method == 1).then(|| scaling(&line)).transpose()?;
        for number in 1..=count {
            let what = format_args!(
                "two-body element {number} of {count} as \"a b c d J V\", with orbits of this file"
            );
            let line = lines.expect(what)?;
            let ([a, b, c, d, j], [v]) = line.first_with_reals(what)?;
            let [Some(a), Some(b), Some(c), Some(d)] = [a, b, c, d].map(orbit) else {
                return Err(line.expected(what));
            };
            check_energy(v).map_err(|error| line.blame(error))?;
            if [a, b] == [c, d] || [a, b] == [d, c] {
                let [ja, jb] = [a, b].map(|orbit| model.orbits[orbit].nlj.twice_j as i64);
                if ((ja - jb).abs()..=ja + jb).contains(&(2 * j)) {
                    // Exchanging the two orbits of a pair gives the sign -(-1)^(ja + jb - J).
                    let keeps_sign = a == c || ((ja + jb) / 2 - j) % 2 != 0;
                    found.keep(&line, [a, b], Some(j), if keeps_sign { v } else { -v });
                } else if v != 0.0 {
                    let error = invalid!("two particles in these orbits cannot have J = {j}");
                    return Err(line.blame(error));
                }
            }
            if number % 4096 == 0 {
                meter.tick(0.0)?;
            }
        }

        let surplus = lines.advance()?.then(|| lines.current().number);
        let remarks = [
            (found.first_change, "this element was given before, and the later value holds"),
            (surplus, "the file goes on after its two-body elements, and the rest is not read"),
        ];
        found.notes.extend(remarks.into_iter().filter_map(|(line, remark)| {
            Some(Message::from(format!("{remark}, as in KSHELL")).at_line(lines.name(), line?))
        }));
        Ok(found)
    }

    fn keep(&mut self, line: &Line, [a, b]: [usize; 2], j: Option<i64>, value: f64) {
        if self.diagonal.insert(([a.min(b), a.max(b)], j), value).is_some_and(|old| old != value) {
            self.first_change.get_or_insert(line.number);
        }
    }
}

/// Refuses an energy in MeV that is past the limit, or is no number at all.
pub fn check_energy(mev: f64) -> Result<()> {
    match mev.abs() <= limits::MEV {
        true => Ok(()),
        false => Err(too_large!("{mev:e} MeV is too large: the limit is {}", limits::MEV)),
    }
}

/// The number of rows in a block, and its method.
fn block_header(line: &Line, what: &str) -> Result<[i64; 2]> {
    match line.first(what)? {
        [..0, _] => Err(line.expected(what)),
        header @ [_, 0 | 1] => Ok(header),
        [_, 10] => Err(line.blame(invalid!(
            "method 10 is for no-core runs, which have no truncation by monopole energy"
        ))),
        [_, method] => Err(line.blame(invalid!("the method {method} is unknown: expected 0 or 1"))),
    }
}

fn scaling(line: &Line) -> Result<[f64; 2]> {
    let ([_, _], [reference, power]) =
        line.first_with_reals("the mass A0 and the power that go with method 1")?;
    if reference > 0.0 { Ok([reference, power]) } else { Err(line.expected("a mass A0 above 0")) }
}
