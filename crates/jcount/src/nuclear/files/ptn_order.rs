//! Which orbit each column of a `.ptn` file is. The file has no quantum numbers: it follows its `.snt`.

use std::path::Path;

use super::detect::read_model;
use super::ptn_snt::{NamedSnt, orbits};
use crate::Result;
use crate::nuclear::model::{KshellFile, Model, Nlj, Origin};
use crate::text::{Folder, LineReader, quoted};
use crate::work::invalid;

/// For each species, the column of each of the model's orbits.
type Columns = [Vec<usize>; 2];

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

/// The name and the orbits of the `.snt` that a `.ptn` names, if they are stated, found or KSHELL's own.
fn made_for(named: &NamedSnt, folder: &Folder) -> Result<Option<(String, [Vec<Nlj>; 2])>> {
    if let Some(stated) = &named.stated {
        return Ok(Some((named.name.clone(), stated.clone())));
    }
    if let Some(path) = &named.found {
        let snt = read_model(LineReader::open_in(path, folder)?)?;
        return Ok(Some((snt.name.clone(), orbits(&snt))));
    }
    Ok(named.known.as_ref().map(|file| (format!("KSHELL's {}", file.name), file.orbits.clone())))
}

/// The note for a space that is a `.snt` itself, which KSHELL would follow whatever the comment says.
fn other_snt(model: &Model, named: &NamedSnt, folder: &Folder) -> Option<String> {
    if let Some(stated) = &named.stated {
        return (*stated != orbits(model)).then(|| {
            format!(
                "the partitions are read in the orbit order of {}, as KSHELL would read them, but \
                 they were written for another, {}: give the .snt file that has that order",
                model.name,
                listing(stated)
            )
        });
    }
    let own = Path::new(&model.name);
    let is_own = match &named.found {
        Some(path) => path == own,
        None => own.ends_with(&named.name),
    };
    if is_own {
        return None;
    }
    let differs = match made_for(named, folder) {
        Ok(Some((_, order))) if order == orbits(model) => return None,
        Ok(Some((name, _))) => format!("{name}, which differs"),
        _ => format!("{}, which could not be read and may differ", quoted(&named.name)),
    };
    Some(format!(
        "the partitions are read in the orbit order of {}, but they name {differs}: give that file \
         if they were made for it",
        model.name
    ))
}

/// The columns for a file whose comment has `named` its `.snt`, and a note on the choice.
pub fn choose(
    model: &Model,
    named: Option<&NamedSnt>,
    folder: &Folder,
) -> Result<(Columns, Option<String>)> {
    let own = orbits(model).map(|list| (0..list.len()).collect());
    if model.origin == Origin::Snt {
        return Ok((own, named.and_then(|named| other_snt(model, named, folder))));
    }
    if let Some(named) = named
        && let Some((name, order)) = made_for(named, folder)?
    {
        let found = columns(model, &order).ok_or_else(|| {
            invalid!(
                "the partitions were made for {name}, whose orbits are not those of {}: give that \
                 file as the space",
                model.name
            )
        })?;
        let order = listing(&order);
        let source = match (&named.stated, &named.found) {
            (Some(_), _) => format!("that they state: {order}"),
            (_, Some(_)) => format!("of {name}, which they name: {order}"),
            _ => format!(
                "of {name} ({order}), since the file that they name was not found: if the order of \
                 yours differs, give it as the space, or put it beside them"
            ),
        };
        let note = format!("the partitions are read in the orbit order {source}");
        return Ok((found, Some(note)));
    }
    let usual = KshellFile::of_space(&model.name).filter(|_| model.origin == Origin::Named);
    let (whose, order) = match usual {
        Some(file) => (format!("KSHELL's {}", file.name), file.orbits),
        None => (model.name.clone(), orbits(model)),
    };
    let shown = if model.origin == Origin::Oscillator {
        String::new()
    } else {
        format!(" ({})", listing(&order))
    };
    let snt = named.map_or("their own .snt file".into(), |named| quoted(&named.name));
    let note = format!(
        "the partitions are read in the orbit order of {whose}{shown}, which is a guess: give {snt} \
         as the space, or put it beside them"
    );
    Ok((columns(model, &order).unwrap_or(own), Some(note)))
}
