//! Finds the Lz of each orbital, which three dialects of FCIDUMP give for a linear molecule.
//!
//! | Writer | Where |
//! |---|---|
//! | NECI, HANDE | `SYMLZ`, unless it has a -20, which marks an orbital without a definite Lz |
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
    /// One for each of NORB, with any two spins in turn, or why there are none. That is a fault only
    /// if they are asked for.
    pub values: std::result::Result<Vec<i64>, Message>,
    /// The note for a count that leaves out a quantum number which the file has.
    pub unused: Option<Message>,
}

/// NECI's mark for an orbital whose Lz is not determined.
const UNDETERMINED: i64 = -20;

/// Whether the labels are Dice's. If all are of σ orbitals, only its bare KSYM shows that.
pub fn is_from_dice(header: &Namelist, orbsym: &[i64]) -> bool {
    let has_switch = header.entry("KSYM").is_some_and(|entry| entry.values.is_empty());
    let are_all_sigma = !orbsym.is_empty() && orbsym.iter().all(|label| matches!(label, 1 | 2));
    orbsym.iter().any(|&label| label < 0) || (has_switch && are_all_sigma)
}

impl LzLabels {
    pub fn read(header: &Namelist, orbsym: &[i64], norb: u64) -> Result<LzLabels> {
        let (name, is_used) = (&header.file, |key| header.has_any(key, |value| value != 0));
        let modulus = header.get("KMOD", Entry::number)?.filter(|&modulus| modulus != 0);
        let key = match () {
            _ if is_used("SYMLZ")? => "SYMLZ",
            _ if is_from_dice(header, orbsym) => "ORBSYM",
            _ if is_used("KSYM")? || header.entry("SYMLZ").is_none() => "KSYM",
            _ => "SYMLZ",
        };
        if key == "SYMLZ" && header.has_any(key, |lz| lz == UNDETERMINED)? {
            let why = message![
                "{name} has no Lz labels: the {UNDETERMINED} in its SYMLZ marks an orbital that has \
                 no definite Lz"
            ];
            return Ok(LzLabels { key, values: Err(why), unused: None });
        }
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
            "ORBSYM" => orbsym.iter().any(|&label| label < 0).then(|| message![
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
