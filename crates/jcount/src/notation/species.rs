//! The sign of a species before an orbit: `π` and `ν`, `p:` and `n:`, or `pi` and `nu` spelt out.

use super::cursor::Cursor;
use super::orbital::{upcoming_l, written_j};
use crate::system::Species;

/// Each species, with its signs and its name spelt out. A longer sign comes before one that begins it.
const NAMES: [(Species, [&str; 4], &str); 2] = [
    (Species::Proton, ["π:", "π", "p:", "pi:"], "pi"),
    (Species::Neutron, ["ν:", "ν", "n:", "nu:"], "nu"),
];

/// Reads the sign of a species, if one comes next.
///
/// A spelt name counts only where a bracket or a blank follows it, or an orbit with its j. That
/// leaves out molecular orbitals such as `pi2` and `piu3`, and so does the test for `pi u3`.
pub fn prefix(c: &mut Cursor) -> Option<Species> {
    read(c, |c| {
        let is_apart = c.skip_blanks();
        "([".contains(c.peek()) || is_apart && !"gu\0".contains(c.peek()) || has_j(c)
    })
}

/// The same inside brackets. There `pi` is also the two subshells p and i, as in `(pi d)^2`, so a
/// spelt name needs an orbit with its j.
pub fn prefix_in_brackets(c: &mut Cursor) -> Option<Species> {
    read(c, |c| {
        c.take_while(|c| " (".contains(c));
        has_j(c)
    })
}

fn read(c: &mut Cursor, may_follow_name: fn(&mut Cursor) -> bool) -> Option<Species> {
    NAMES.into_iter().find_map(|(species, signs, name)| {
        c.attempt(|c| {
            let is_sign = signs.iter().any(|sign| c.eat(sign));
            (is_sign || c.eat(name) && c.look(may_follow_name)).then_some(species)
        })
    })
}

/// Whether something like `g9/2`, `0g_{9/2}` or `9/2` comes next.
fn has_j(c: &mut Cursor) -> bool {
    c.look(written_j).is_some() || {
        c.digits();
        upcoming_l(c).is_some() && written_j(c).is_some()
    }
}
