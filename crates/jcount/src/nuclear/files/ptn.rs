//! KSHELL's `.ptn`, streamed: each pair is kept as two numbers, and no text is held.

use std::sync::Arc;

use super::input::InputFile;
use super::orbits::stated_count;
use super::ptn_order;
use super::ptn_snt::NamedSnt;
use crate::filling::Partitions;
use crate::nuclear::model::{Model, SPECIES};
use crate::text::LineReader;
use crate::work::{Meter, invalid, limits};
use crate::{Parity, Result};

pub struct PartitionFile {
    pub name: String,
    pub parity: Parity,
    pub pools: [Partitions; 2],
    /// Rows of the two pools, from 0, sorted.
    pub pairs: Vec<[u32; 2]>,
    /// Says in which order its orbits were taken, where that is not certain.
    pub note: Option<String>,
}

pub fn read_partitions(
    file: &InputFile<PartitionFile>,
    model: &Model,
    meter: &Meter,
) -> Result<Arc<PartitionFile>> {
    // A space without a core grows with its nucleus, and the file must then be checked anew.
    let has_these_orbits =
        |known: &PartitionFile| known.pools[0].orbits.len() == model.of(0).count();
    file.content(has_these_orbits, |lines| read(lines, file, model, meter))
}

fn read(
    mut lines: LineReader,
    InputFile { path, folder, .. }: &InputFile<PartitionFile>,
    model: &Model,
    meter: &Meter,
) -> Result<PartitionFile> {
    const HEADER: &str = "the valence protons, the valence neutrons and the parity (1 or -1)";
    const ROWS: &str = "the numbers of proton and of neutron partitions";
    let named = NamedSnt::read(&mut lines, path, folder)?;
    let (order, note) = ptn_order::choose(model, named.as_ref(), folder)?;
    let line = lines.expect(HEADER)?;
    let [z @ (0..), n @ (0..), sign @ (1 | -1)] = line.first(HEADER)? else {
        return Err(line.expected(HEADER));
    };
    let parity = if sign == 1 { Parity::Even } else { Parity::Odd };
    let valence = model
        .valence([z, n])
        .map_err(|error| line.blame(error.within("the partitions do not match the space")))?;
    let line = lines.expect(ROWS)?;
    let [protons, neutrons] =
        line.first(ROWS)?.map(|rows| stated_count(&line, rows, limits::PARTITIONS, "partitions"));
    let rows = [protons?, neutrons?];
    let mut pool = |species: usize| {
        pool(&mut lines, model, &order[species], species, valence[species], rows[species], meter)
    };
    let pools = [pool(0)?, pool(1)?];
    let pairs = pairs(&mut lines, &pools, parity, meter)?;
    Ok(PartitionFile { name: lines.name().into(), parity, pools, pairs, note })
}

fn pool(
    lines: &mut LineReader,
    model: &Model,
    columns: &[usize],
    species: usize,
    particles: u64,
    rows: usize,
    meter: &Meter,
) -> Result<Partitions> {
    let orbits: Vec<_> =
        model.to_fill().into_iter().filter(|orbit| orbit.pool == species).collect();
    let (mut numbers, mut occupations, mut places) =
        (vec![0; orbits.len() + 1], Vec::new(), Vec::new());
    let (name, kind, len) = (&model.name, SPECIES[species], orbits.len());
    for number in 1..=rows {
        let what = format_args!(
            "partition {number} of the {kind}, with {len} occupations to match the orbits of {name}"
        );
        let line = lines.expect(what)?;
        line.read_into(&mut numbers, what)?;
        if numbers[0] != number as i64 {
            return Err(line.expected(what));
        }
        if let Some((orbit, k)) = model
            .of(species)
            .zip(columns.iter().map(|&column| numbers[column + 1]))
            .find(|(orbit, k)| !(0..=orbit.nlj.twice_j as i64 + 1).contains(k))
        {
            let (orbit, most) = (orbit.nlj, orbit.nlj.twice_j + 1);
            return Err(line.blame(invalid!(
                "the partitions do not match {name}: expected at most {most} {kind} in the \
                 orbit {orbit}, but found {k}"
            )));
        }
        if numbers[1..].iter().sum::<i64>() != particles as i64 {
            return Err(
                line.expected(format_args!("occupations that add up to {particles} {kind}"))
            );
        }
        occupations.extend(columns.iter().map(|&column| numbers[column + 1] as u16));
        places.push((number - 1, line.number));
        meter.tick(0.0)?;
    }
    let pool = Partitions { orbits, particles, rows, occupations };
    places.sort_by_key(|&(row, _)| pool.row(row));
    match places.windows(2).find(|pair| pool.row(pair[0].0) == pool.row(pair[1].0)) {
        Some(pair) => Err(invalid!("expected a new partition, but it repeats line {}", pair[0].1)
            .at_line(lines.name(), pair[1].1)),
        None => Ok(pool),
    }
}

fn pairs(
    lines: &mut LineReader,
    pools: &[Partitions; 2],
    parity: Parity,
    meter: &Meter,
) -> Result<Vec<[u32; 2]>> {
    const COUNT: &str = "the number of pairs";
    let line = lines.expect(COUNT)?;
    let total = stated_count(&line, line.numbers::<1>(COUNT)?[0], limits::PAIRS, "pairs")?;
    let parities =
        pools.each_ref().map(|pool| (0..pool.rows).map(|row| pool.parity(row)).collect::<Vec<_>>());
    let (mut pairs, [protons, neutrons]) =
        (Vec::new(), pools.each_ref().map(|pool| pool.rows as i64));
    for number in 1..=total {
        let what = format_args!(
            "pair {number} of {total}: a proton partition from 1 to {protons} and a neutron \
             partition from 1 to {neutrons}"
        );
        let line = lines.expect(what)?;
        let [p, n] = line.first(what)?;
        if !(1..=protons).contains(&p) || !(1..=neutrons).contains(&n) {
            return Err(line.expected(what));
        }
        if parities[0][p as usize - 1].times(parities[1][n as usize - 1]) != parity {
            return Err(line.blame(invalid!(
                "the partitions do not match the space: expected a pair of parity {parity}, \
                 but {p} {n} has the other"
            )));
        }
        pairs.push([p as u32 - 1, n as u32 - 1]);
        if number % 4096 == 0 {
            meter.tick(0.0)?;
        }
    }
    if lines.advance()? {
        return Err(lines
            .current()
            .expected(format_args!("the end of the file after its {total} pairs")));
    }
    pairs.sort_unstable();
    match pairs.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(&[[p, n], _]) => Err(invalid!(
            "{}: the pair {} {} is listed twice, and its states would be counted twice",
            lines.name(),
            p + 1,
            n + 1
        )),
        _ => Ok(pairs),
    }
}
