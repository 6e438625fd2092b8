//! KSHELL's `.snt`. Only the header is read: the interaction after it may run to gigabytes.

use super::{List, core, orbit_count};
use crate::Result;
use crate::nuclear::model::{Model, Nlj, Origin};
use crate::text::Lines;

/// Reads on from the first line, whose numbers are `header`.
pub fn read(mut lines: Lines, header: [i64; 4]) -> Result<Model> {
    let first = lines.current();
    let (protons, neutrons) = (orbit_count(&first, header[0])?, orbit_count(&first, header[1])?);
    let core = core(&first, [header[2], header[3]])?;
    let (mut lists, total) = ([List::default(), List::default()], protons + neutrons);
    for number in 1..=total {
        let (species, tz) = if number <= protons { (0, -1) } else { (1, 1) };
        let what = format!("orbit {number} of {total} as \"{number} n l 2j {tz}\"");
        let line = lines.expect(&what)?;
        let [index, n, l, twice_j, given_tz] = line.numbers(&what)?;
        if (index, given_tz) != (number as i64, tz) {
            return Err(line.expected(what));
        }
        lists[species].push(&line, Nlj::new(n, l, twice_j, false))?;
    }
    // An orbit that the first line forgot would otherwise be dropped in silence.
    if lines.advance()?
        && lines
            .current()
            .numbers::<5>("")
            .is_ok_and(|row| row[0] == total as i64 + 1 && row[4].abs() == 1)
    {
        return Err(lines
            .current()
            .expected(format_args!("no more than the {total} orbits that the first line states")));
    }
    Ok(Model {
        origin: Origin::Snt,
        ..Model::new(lines.name(), Some(core), lists.map(|list| list.orbits))
    })
}
