//! The active set of an expansion: `5s,4p,3d`, or `7sp6d5fg` as AMBiT and pCI write it.

use super::cursor::Cursor;
use super::orbital::{Plus, orbitals, upcoming_l};
use crate::Result;
use crate::system::Subshell;
use crate::work::{invalid, limits, too_large};

/// The highest n for each l, in the order given.
pub fn active_set(text: &str) -> Result<Vec<Subshell>> {
    let mut c = Cursor::new(text)?;
    let mut found = Vec::new();
    c.take_while(|c| " ,".contains(c));
    while found.is_empty() || !c.at_end() {
        let at = c.at;
        for orbital in orbitals(&mut c, Plus::IsSign)? {
            let Subshell { n: Some(n), twice_j: None, .. } = orbital.subshell else {
                let error = invalid!(
                    "an active set gives the highest n for each l, like 5s,4p,3d or 7spdf"
                );
                return Err(c.point(at, error));
            };
            if n > limits::L {
                return Err(
                    c.point(at, too_large!("n = {n} is too large: the limit is {}", limits::L))
                );
            }
            found.push(orbital.subshell);
            // Further letters share the n. They must rise, so that a word is not taken for them.
            let mut last = orbital.subshell.l;
            while c.peek().is_ascii_alphabetic() {
                let next = c.look(upcoming_l).filter(|&l| Some(l) > last && c.peek() != 'j');
                let l = next.ok_or_else(|| c.expected("a comma, or the letter of a higher l"))?;
                found.push(Subshell::whole(n, l));
                (last, c.at) = (next, c.at + 1);
            }
        }
        c.take_while(|c| " ,".contains(c));
    }
    Ok(found)
}
