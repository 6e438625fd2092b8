//! KSHELL's `.snt`. Only the header is read: the interaction after it may run to gigabytes.

use super::orbits::{List, core, orbit_count};
use crate::Result;
use crate::nuclear::model::{Model, Nlj, Origin};
use crate::text::LineReader;

/// Reads on from the first line, whose numbers are `header`.
///
/// NuHamil alternates the species, and imsrg may count from 0.
pub fn read(mut lines: LineReader, header: [i64; 4]) -> Result<Model> {
    let first = lines.current();
    let counts = [orbit_count(&first, header[0])?, orbit_count(&first, header[1])?];
    let core = core(&first, [header[2], header[3]])?;
    let (mut lists, mut places) = ([List::default(), List::default()], [Vec::new(), Vec::new()]);
    let total = counts[0] + counts[1];
    let from_zero =
        total > 0 && lines.peek(0)?.is_some_and(|line| line.leading().next() == Some(0));
    let index = |number: usize| number as i64 - i64::from(from_zero);
    for number in 1..=total {
        let room = [0, 1].map(|species| lists[species].orbits.len() < counts[species]);
        let tz = if !room[0] {
            "1"
        } else if !room[1] {
            "-1"
        } else {
            "tz"
        };
        let what = format!("orbit {number} of {total} as \"{} n l 2j {tz}\"", index(number));
        let line = lines.expect(&what)?;
        let [given, n, l, twice_j, tz] = line.first(&what)?;
        let species = usize::from(tz == 1);
        if given != index(number) || tz.abs() != 1 || !room[species] {
            return Err(line.expected(what));
        }
        lists[species].push(&line, Nlj::new(n, l, twice_j))?;
        places[species].push(number);
    }
    // An orbit that the first line forgot would otherwise be dropped in silence.
    if let Some(line) = lines.peek(0)?
        && line.first::<5>("").is_ok_and(|row| row[0] == index(total + 1) && row[4].abs() == 1)
    {
        return Err(line
            .expected(format_args!("no more than the {total} orbits that the first line states")));
    }
    let mut model = Model::new(lines.name(), Some(core), lists.map(|list| list.orbits));
    model.orbits.iter_mut().zip(places.concat()).for_each(|(orbit, place)| orbit.number = place);
    (model.origin, model.from_zero) = (Origin::Snt, from_zero);
    check_core(&mut model, core);
    Ok(model)
}

/// The IMSRG code writes operators, such as E2, in this format too, with the nucleus that it was run
/// for where the core belongs. The core is then the shells below the orbits, if those are closed,
/// and otherwise there is none.
fn check_core(model: &mut Model, stated: [i64; 2]) {
    const CLOSED: [i64; 10] = [0, 2, 8, 20, 28, 40, 50, 70, 82, 126];
    let below = [0, 1].map(|species| room_below(model, species));
    let is_false = |species: usize| {
        below[species].is_some_and(|room| stated[species] > room || stated[species] % 2 == 1)
    };
    if !is_false(0) && !is_false(1) {
        return;
    }
    let closed = below.map(|room| room.filter(|room| CLOSED.contains(room)));
    model.core = closed[0].zip(closed[1]).map(Into::into).filter(|_| stated[0].min(stated[1]) >= 0);
    let taken = model.core.map_or("no core is taken".into(), |[z, n]| {
        format!("the core is taken to be Z = {z}, N = {n}")
    });
    model.false_core = Some(format!(
        "Z = {}, N = {} cannot be a closed core below the orbits of {}, and may be an operator's \
         reference nucleus: {taken}",
        stated[0], stated[1], model.name
    ));
}

/// The most nucleons of one species that fit below its orbits; `None` if that cannot be told.
fn room_below(model: &Model, species: usize) -> Option<i64> {
    let own: Vec<Nlj> = model.of(species).map(|orbit| orbit.nlj).collect();
    let mut shells: Vec<i64> = own.iter().map(|orbit| orbit.quanta()).collect();
    shells.sort_unstable();
    // A shell that is skipped shows that n is only a label.
    let lowest = *shells.first().filter(|_| shells.windows(2).all(|pair| pair[1] - pair[0] < 2))?;
    let others = Nlj::of_shell(lowest as u64).filter(|orbit| !own.contains(orbit));
    // The highest j of a shell lies lowest in it.
    let has_highest_j =
        own.iter().any(|orbit| (orbit.quanta(), orbit.twice_j as i64) == (lowest, 2 * lowest + 1));
    let beside: u64 = if has_highest_j { 0 } else { others.map(|orbit| orbit.twice_j + 1).sum() };
    Some(lowest * (lowest + 1) * (lowest + 2) / 3 + beside as i64)
}
