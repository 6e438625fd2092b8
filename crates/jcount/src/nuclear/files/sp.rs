//! NuShellX's and OXBASH's `.sp`. Free text may follow the fields of a line, and the last orbit.

use super::orbits::{List, core, orbit_count};
use crate::Result;
use crate::nuclear::model::{Model, Nlj, Origin};
use crate::text::LineReader;

/// Reads on from the tag. With the tag `t`, the same orbits serve both species.
pub fn read(mut lines: LineReader, tag: &str) -> Result<Model> {
    const CORE: &str = "the A and Z of the core";
    const COUNT: &str = "the number of orbits";
    let one_list = tag == "t";
    let line = lines.expect(CORE)?;
    let [mass, protons] = line.first(CORE)?;
    if !(0..=mass).contains(&protons) {
        return Err(line.expected(CORE));
    }
    let core = core(&line, [protons, mass - protons])?;
    let line = lines.expect(COUNT)?;
    let [total] = line.first(COUNT)?;
    let total = orbit_count(&line, total)?;
    let what = format!(
        "the number of groups{}, then sizes that add up to {total}",
        if one_list { "" } else { " (2: protons and neutrons)" }
    );
    let line = lines.expect(&what)?;
    let groups: Vec<u32> = line.fields().map_while(|field| field.parse().ok()).collect();
    let sizes = groups.split_first().and_then(|(&count, rest)| rest.get(..count as usize));
    let first_list = match sizes
        .filter(|sizes| sizes.iter().map(|&size| u64::from(size)).sum::<u64>() == total as u64)
    {
        Some(_) if one_list => total,
        Some(&[protons, _]) => protons as usize,
        _ => return Err(line.expected(what)),
    };
    let mut lists = [List::default(), List::default()];
    for number in 1..=total {
        let what = format!("orbit {number} of {total} as \"index n l 2j\", with n from 1");
        let line = lines.expect(&what)?;
        // No program reads the index, which often starts again for the neutrons.
        let [_, n, l, twice_j] = line.first(&what)?;
        if n < 1 {
            return Err(line.expected(what));
        }
        lists[usize::from(number > first_list)].push(&line, Nlj::new(n - 1, l, twice_j))?;
    }
    let [protons, neutrons] = lists.map(|list| list.orbits);
    let neutrons = if one_list { protons.clone() } else { neutrons };
    Ok(Model {
        one_list,
        origin: Origin::Sp,
        ..Model::new(lines.name(), Some(core), [protons, neutrons])
    })
}
