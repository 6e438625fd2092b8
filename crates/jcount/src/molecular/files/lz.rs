//! Finds the Lz of each orbital, which three dialects of FCIDUMP give for a linear molecule.
//!
//! | Writer | Where |
//! |---|---|
//! | NECI, HANDE | `SYMLZ` |
//! | block2 | `KSYM`, if `KMOD` is 0. Under another `KMOD` it is a momentum modulo that number |
//! | Dice | `ORBSYM`, as ±(2Λ + 3) for a g orbital and ±(2Λ + 4) for a u, or 1 and 2 where Λ = 0 |

use super::namelist::{Entry, Namelist};
use crate::work::setting::LZ;
use crate::work::{invalid, limits, message};
use crate::{Message, Result};

#[derive(Clone, Debug)]
pub struct LzLabels {
    /// The key of the header that holds them.
    pub key: &'static str,
    /// One for each of NORB, or why there are none. That is a fault only if they are asked for.
    pub values: std::result::Result<Vec<i64>, Message>,
    /// The note for a count that leaves out a quantum number which the file has.
    pub unused: Option<Message>,
}

pub fn is_from_dice(orbsym: &[i64]) -> bool {
    orbsym.iter().any(|&label| label < 0)
}

impl LzLabels {
    pub fn read(header: &Namelist, orbsym: &[i64], norb: u64) -> Result<LzLabels> {
        let (name, is_used) = (&header.file, |key| header.has_any(key, |value| value != 0));
        let modulus = header.get("KMOD", Entry::number)?.filter(|&modulus| modulus != 0);
        let key = match () {
            _ if is_used("SYMLZ")? => "SYMLZ",
            _ if is_from_dice(orbsym) => "ORBSYM",
            _ if is_used("KSYM")? || header.entry("SYMLZ").is_none() => "KSYM",
            _ => "SYMLZ",
        };
        if let ("KSYM", Some(modulus)) = (key, modulus) {
            let what = format!("KSYM gives the momentum modulo {modulus} of each orbital");
            let unused = is_used(key)?.then(|| message![
                "{what}. The rows are not split by it, so a run that fixes its total has a smaller space"
            ]);
            return Ok(LzLabels {
                key,
                values: Err(message!["in {name}, {what}, and not its Lz"]),
                unused,
            });
        }
        let values = match key {
            "ORBSYM" => Ok(orbsym
                .iter()
                .map(|label| (label.abs() - 3).max(0) / 2 * label.signum())
                .collect()),
            _ => header.get(key, |entry| entry.each_orbital(norb)).and_then(|values| {
                values.ok_or_else(|| {
                    invalid!(
                        "{name} has no Lz labels, which are SYMLZ, KSYM, or Dice's negative ORBSYM"
                    )
                })
            }),
        };
        let values = values.and_then(|values: Vec<i64>| {
            match values.iter().find(|lz| lz.unsigned_abs() > limits::L) {
                Some(lz) => {
                    Err(invalid!("{key} in {name} gives Lz = {lz}: the limit is {}", limits::L))
                }
                None => Ok(values),
            }
        });
        let split = message![", so a run at one Lz has a smaller space. To split them, give ", LZ];
        let unused = match key {
            "ORBSYM" => Some(message![
                "ORBSYM has Dice's labels for a linear molecule. The rows are split into g (1) and \
                 u (2), but not by Lz",
                split
            ]),
            _ => is_used(key)?.then(|| {
                message!["{key} gives the Lz of each orbital. The rows are not split by it", split]
            }),
        };
        Ok(LzLabels { key, values: values.map_err(|error| error.message().clone()), unused })
    }
}
