//! Reads a model space that is typed out, such as `0p1/2,0d5/2,1s1/2`.
//!
//! An orbit is for both species, unless `p:` or `n:` gives it to one. Without its j it stands for
//! both j = l ± 1/2, and the name of an oscillator shell, such as `sd`, for all of that shell.

use super::orbit_names::{Name, list};
use crate::Result;
use crate::nuclear::model::{Model, Nlj, Origin, SPECIES};
use crate::text::{check_length, pieces, plain, quoted};
use crate::work::invalid;
use crate::work::setting::ORBITS;

pub fn read(text: &str) -> Result<Model> {
    check_length(text)?;
    let names = list(&plain(text))?
        .ok_or_else(|| invalid!([ORBITS, " needs some orbits, like 0p1/2,0d5/2,1s1/2"]))?;
    let (mut orbits, mut lacks_n, mut after_species) = ([Vec::new(), Vec::new()], false, false);
    for (byte, text) in pieces(&names, |c| c == ',') {
        let refused = |why: String| invalid!(["in ", ORBITS, ", {why}"]).at_byte(&names, byte);
        let name = Name::parse(text).filter(|name| name.number.is_none()).ok_or_else(|| {
            let shown = quoted(text);
            refused(format!(
                "{shown} is not an orbit: write 0d5/2, or p:0d5/2 for the protons alone"
            ))
        })?;
        if name.species.is_none() && after_species {
            return Err(refused(format!(
                "{text} follows an orbit of one species, and could mean that species or both: \
                 give it p: or n:, or put it first"
            )));
        }
        if name.shell.is_none() && name.n.is_none() && name.j.is_none() {
            return Err(refused(format!("{text} needs its n or its j, as in 0d, d5/2 or 0d5/2")));
        }
        after_species |= name.species.is_some();
        lacks_n |= name.shell.is_none() && name.n.is_none();
        for orbit in of_name(&name).map_err(|error| error.at_byte(&names, byte))? {
            for species in (0..2).filter(|&own| name.species.is_none_or(|only| only == own)) {
                if orbits[species].contains(&orbit) {
                    let whose = SPECIES[species];
                    return Err(refused(format!(
                        "the orbit {orbit} is given twice for the {whose}"
                    )));
                }
                orbits[species].push(orbit);
            }
        }
    }
    Ok(Model { origin: Origin::Typed, lacks_n, ..Model::new(&names, None, orbits) })
}

/// The orbits that a name stands for. One without an n gets n = 0.
fn of_name(name: &Name) -> Result<Vec<Nlj>> {
    if let Some(quanta) = name.shell {
        return Ok(Nlj::of_shell(quanta as u64).collect());
    }
    let clamped = |number: i128| number.clamp(-1, i32::MAX.into()) as i64;
    let [n, l] = [name.n, name.l].map(|own| clamped(own.unwrap_or(0).into()));
    let twice_js = match name.j {
        // In f7, the 7 is the numerator of 7/2.
        Some(j) if j.is_whole() && j.0 % 4 == 2 => vec![clamped(j.0 / 2)],
        Some(j) => vec![clamped(j.0)],
        None => [2 * l + 1, 2 * l - 1].into_iter().filter(|&twice_j| twice_j > 0).collect(),
    };
    twice_js.into_iter().map(|twice_j| Nlj::new(n, l, twice_j)).collect()
}
