//! Which orbit each column of a `.ptn` file is. The file has no quantum numbers: it follows its `.snt`.

use std::path::Path;

use super::detect::read_model;
use crate::Result;
use crate::nuclear::model::named::kshell_order;
use crate::nuclear::model::{Model, Nlj, Origin};
use crate::text::{Folder, LineReader};
use crate::work::invalid;

/// For each species, the column of each of the model's orbits.
type Columns = [Vec<usize>; 2];

fn orbits(model: &Model) -> [Vec<Nlj>; 2] {
    [0, 1].map(|species| model.of(species).map(|orbit| orbit.nlj).collect())
}

/// `None` unless the file's orbits are the model's. A `.sps` file may count n from 1.
fn columns(model: &Model, file: &[Vec<Nlj>; 2]) -> Option<Columns> {
    let own = orbits(model);
    let with_n_from = |base: u64| {
        let [protons, neutrons] = [0, 1].map(|species| {
            let place = |orbit: &Nlj| {
                file[species].iter().position(|other| Nlj { n: other.n + base, ..*other } == *orbit)
            };
            let places = own[species].iter().map(place).collect::<Option<Vec<_>>>();
            places.filter(|places| places.len() == file[species].len())
        });
        Some([protons?, neutrons?])
    };
    with_n_from(0).or_else(|| with_n_from(1).filter(|_| model.origin == Origin::Sps))
}

fn listing(orbits: &[Vec<Nlj>; 2]) -> String {
    let [protons, neutrons] =
        orbits.each_ref().map(|list| list.iter().map(Nlj::to_string).collect::<Vec<_>>().join(" "));
    if protons == neutrons { protons } else { format!("{protons}; {neutrons}") }
}

/// The columns for the file at `path`, whose comment has `named` its `.snt`, and a note on the choice.
pub fn choose(
    model: &Model,
    path: &Path,
    folder: &Folder,
    named: Option<&str>,
) -> Result<(Columns, Option<String>)> {
    let own = orbits(model).map(|list| (0..list.len()).collect());
    let beside =
        named.and_then(|name| Path::new(name).file_name()).map(|name| path.with_file_name(name));
    let beside = beside
        .filter(|snt| *snt != Path::new(&model.name) && folder.has_file(snt))
        .map(|snt| read_model(LineReader::open_in(&snt, folder)?));
    if model.origin == Origin::Snt {
        let other = beside.and_then(Result::ok).filter(|snt| orbits(snt) != orbits(model));
        let note = other.map(|snt| {
            format!(
                "the partitions are read in the orbit order of {}, but they name {}, which differs: \
                 give that file if they were made for it",
                model.name, snt.name
            )
        });
        return Ok((own, note));
    }
    if let Some(snt) = beside.transpose()? {
        let (name, order) = (&snt.name, orbits(&snt));
        let found = columns(model, &order).ok_or_else(|| {
            invalid!("the partitions were made for {name}, whose orbits are not those of {}: give that file as the space", model.name)
        })?;
        let note = format!(
            "the partitions are read in the orbit order of {name}, which they name: {}",
            listing(&order)
        );
        return Ok((found, Some(note)));
    }
    let kshell = [0, 1]
        .map(|species| kshell_order(model, species).filter(|_| model.origin == Origin::Named));
    let (found, whose, order) = match kshell {
        [Some((file, protons)), Some((_, neutrons))] => {
            let order = [protons, neutrons];
            (columns(model, &order).unwrap_or(own), format!("KSHELL's {file}"), order)
        }
        _ => (own, model.name.clone(), orbits(model)),
    };
    let shown = if model.origin == Origin::Oscillator {
        String::new()
    } else {
        format!(" ({})", listing(&order))
    };
    let note = format!(
        "the partitions are read in the orbit order of {whose}{shown}: give their own .snt file as \
         the space, or put it beside them, if its order differs"
    );
    Ok((found, Some(note)))
}
