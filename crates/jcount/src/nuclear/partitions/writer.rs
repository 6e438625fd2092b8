//! Writes a `.ptn` file, with the numbers of KSHELL's generator in the same order.

use std::io::{self, Write};

use super::monopole::Monopole;
use super::pools::{Partners, Pools};
use crate::filling::Partitions;
use crate::nuclear::checked::CheckedSpace;
use crate::nuclear::files::NamedSnt;
use crate::nuclear::model::Origin;
use crate::nuclear::plan::states;
use crate::work::setting::{PARITY, WRITE_PARTITIONS};
use crate::work::{Cost, Meter, invalid};
use crate::{Error, Parity, Result};

/// The bytes that are gathered for each write.
const BATCH: usize = 1 << 18;
const PAIR_NANOS: f64 = 15.0;

/// Returns the number of pairs. Nothing is written until all is known to be within the limits.
pub fn write_partitions(checked: &CheckedSpace, out: &mut dyn Write) -> Result<u64> {
    let valence = checked.require_valence()?;
    if checked.model.origin != Origin::Snt {
        return Err(invalid!([
            WRITE_PARTITIONS,
            " needs the run's .snt file as the space: a .ptn names no orbits, and follows the order \
             of that file"
        ]));
    }
    let parity = parity(checked, valence)?;
    let (pools, partners) = if let Some(file) = &checked.partitions {
        let pools = Pools::of(file.pools.clone(), checked.limits(valence));
        let mut lists = vec![Vec::new(); pools.of[0].rows];
        let allowed =
            file.pairs.iter().filter(|pair| pools.allows(pair.map(|row| row as usize), parity));
        allowed.for_each(|&[p, n]| lists[p as usize].push(n));
        (pools, Partners { list_of: (0..lists.len() as u32).collect(), lists })
    } else if let Some(threshold) = checked.question.monopole {
        Monopole::new(checked, valence, threshold)?.partners(parity, &checked.question.control)?
    } else {
        let pools = Pools::new(checked, valence)?;
        let partners = pools.partners(parity)?;
        (pools, partners)
    };
    let file = Numbered::new(&pools.of, partners);
    let meter = checked.question.control.meter(Cost::time(file.pairs as f64 * PAIR_NANOS));
    let name = checked.model.name.rsplit(['/', '\\']).next().unwrap_or_default();
    let ([z, n], sign) = (valence, if parity == Parity::Even { 1 } else { -1 });
    let order = checked.question.order.as_ref();
    let command =
        order.map_or_else(|| format!("space {}", checked.system()), |own| own.command.clone());
    let head = format!(
        "# jcount {}\n# partition file of {name}  Z={z}  N={n}  parity={sign:+}\n{}\n {z} {n} {sign}\n",
        command.replace(char::is_control, " "),
        NamedSnt::stating(&checked.model)
    );
    file.write(head.into_bytes(), out, &meter)?;
    if let Some(order) = order {
        order.pairs.get_or_init(|| file.pairs);
    }
    Ok(file.pairs)
}

/// The parity that was asked for, or else the only one that has states.
fn parity(checked: &CheckedSpace, valence: [u64; 2]) -> Result<Parity> {
    if let Some(parity) = checked.parity {
        return Ok(parity);
    }
    let states = states(checked, valence)?;
    let mut occurring = Parity::BOTH.into_iter().filter(|&parity| states.get(parity).is_some());
    match (occurring.next(), occurring.next()) {
        (Some(only), None) => Ok(only),
        _ => Err(invalid!([
            "a .ptn file holds one parity: give ",
            PARITY.to("+"),
            " or ",
            PARITY.to("-")
        ])),
    }
}

/// The partitions that occur in some pair, in order, and the pairs by their new numbers.
struct Numbered<'a> {
    pools: &'a [Partitions; 2],
    rows: [Vec<u32>; 2],
    partners: Partners,
    pairs: u64,
}

impl<'a> Numbered<'a> {
    fn new(pools: &'a [Partitions; 2], mut partners: Partners) -> Numbered<'a> {
        let lengths = partners.list_of.iter().map(|&list| partners.lists[list as usize].len());
        let pairs = lengths.clone().sum::<usize>() as u64;
        let mut is_used = [lengths.map(|len| len > 0).collect(), vec![false; pools[1].rows]];
        partners.lists.iter().flatten().for_each(|&n| is_used[1][n as usize] = true);
        let rows = [0, 1].map(|species| {
            let mut rows: Vec<u32> = (0..)
                .zip(&is_used[species])
                .filter_map(|(row, used)| used.then_some(row))
                .collect();
            rows.sort_by_key(|&row| pools[species].row(row as usize));
            rows
        });
        let mut place_of = vec![0; pools[1].rows];
        (0..).zip(&rows[1]).for_each(|(place, &row)| place_of[row as usize] = place);
        for list in &mut partners.lists {
            list.iter_mut().for_each(|n| *n = place_of[*n as usize]);
            list.sort_unstable();
        }
        Numbered { pools, rows, partners, pairs }
    }

    fn write(&self, mut text: Vec<u8>, out: &mut dyn Write, meter: &Meter) -> Result<()> {
        let failed = |error: io::Error| Error::unwritten("the partitions", error);
        let mut flush = |text: &mut Vec<u8>, least: usize| {
            if text.len() >= least {
                out.write_all(text).map_err(failed)?;
                meter.tick(text.len() as f64 / 12.0 * PAIR_NANOS)?;
                text.clear();
            }
            Ok(())
        };
        let [protons, neutrons] = self.rows.each_ref().map(Vec::len);
        text.extend(
            format!("# proton partitions, neutron partitions\n {protons} {neutrons}\n").bytes(),
        );
        let most =
            self.pools.iter().map(|pool| pool.particles.min(u16::MAX.into())).max().unwrap_or(0);
        let cells: Vec<_> = (0..=most).map(|k| Short::new(&format!(" {k:2}"))).collect();
        for (species, name) in ["proton", "neutron"].into_iter().enumerate() {
            text.extend(format!("# {name} partitions\n").bytes());
            for (number, &row) in (1..).zip(&self.rows[species]) {
                text.extend(format!(" {number:5}   ").bytes());
                self.pools[species]
                    .row(row as usize)
                    .iter()
                    .for_each(|&k| cells[usize::from(k)].push(&mut text));
                text.push(b'\n');
                flush(&mut text, BATCH)?;
            }
        }
        text.extend(
            format!("# pairs of a proton and a neutron partition\n{}\n", self.pairs).bytes(),
        );
        let ends: Vec<_> = (1..=neutrons).map(|n| Short::new(&format!("{n:5}\n"))).collect();
        for (number, &row) in (1..).zip(&self.rows[0]) {
            let start = Short::new(&format!("{number:5} "));
            for &n in &self.partners.lists[self.partners.list_of[row as usize] as usize] {
                start.push(&mut text);
                ends[n as usize].push(&mut text);
            }
            flush(&mut text, BATCH)?;
        }
        flush(&mut text, 0)?;
        out.flush().map_err(failed)
    }
}

/// Up to eight bytes, which are copied as one word.
struct Short([u8; 8], usize);

impl Short {
    fn new(text: &str) -> Short {
        Short(
            std::array::from_fn(|place| text.as_bytes().get(place).copied().unwrap_or(0)),
            text.len(),
        )
    }

    #[inline(always)]
    fn push(&self, text: &mut Vec<u8>) {
        text.extend_from_slice(&self.0);
        text.truncate(text.len() - (8 - self.1));
    }
}
