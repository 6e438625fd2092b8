//! The J that the Pauli principle forbids in one shell, for any j and N, without counting.
//!
//! Section 6 of the paper proves that certain J never occur for three, four and five fermions. The
//! whole list depends only on N and m, where m = 2j + 1 - N for fermions and m = 2j for bosons.
//! Let a <= b be those two in order, so that Jmax = ab/2. For a <= 4 the list follows from the
//! closed forms. For a >= 5 it is the strict unimodality of q-binomial coefficients, with its nine
//! exceptions: I. Pak and G. Panova, C. R. Math. 351, 415 (2013).

use crate::{HalfInt, Span};

/// The J up to Jmax for which one shell has no level.
pub struct MissingJ {
    /// Runs of missing J, from the lowest up. Each goes through its span in steps of `step`.
    pub runs: Vec<Span>,
    /// 1, or 2 where every other J is missing.
    pub step: i128,
    /// The rule that applies, in words.
    pub rule: String,
}

impl MissingJ {
    pub fn has(&self, at: HalfInt) -> bool {
        self.runs.iter().any(|run| run.contains(at) && (at.0 - run.lo.0) % (2 * self.step) == 0)
    }

    pub fn of(n: u64, m: u64) -> MissingJ {
        let (a, b) = (i128::from(n.min(m)), i128::from(n.max(m)));
        // These are doubled, like everything that a `HalfInt` holds.
        let (top, lowest) = (a * b, a * b % 2);
        let whose = format!("a = min(N, m) = {a} and b = max(N, m) = {b}");
        let below = |first: i128, step, rule: &str| {
            let run =
                (first <= top - 2).then_some(Span { lo: HalfInt(first), hi: HalfInt(top - 2) });
            MissingJ { runs: run.into_iter().collect(), step, rule: format!("{whose}, so {rule}") }
        };
        let low: &[i128] = match (a, b) {
            (0, _) => return below(0, 1, "there is one level, J = 0, and nothing is missing"),
            (1, _) => return below(lowest, 1, "every J below Jmax is missing"),
            (2, _) => {
                return below(
                    (top + 2) % 4,
                    2,
                    "every J that differs from Jmax by an odd number is missing",
                );
            }
            (3, _) if b % 2 == 1 => &[1],
            (3, _) if b % 4 == 0 => &[2],
            (3, _) => &[0, 4],
            (4, 4) => &[2, 6],
            (4, _) | (6, 6) => &[2],
            (5, 6 | 10 | 14) | (6, 7 | 9 | 11 | 13) | (7, 10) => &[0],
            _ => &[],
        };
        let why = match (a, low) {
            (3, _) if b % 2 == 1 => "for a = 3 and an odd b".into(),
            (3, _) => format!("for a = 3 and b = {} mod 4", b % 4),
            (4, [_]) => "for a = 4".into(),
            (4, _) => "for a = b = 4".into(),
            (_, []) => "for a >= 5, apart from nine exceptions".into(),
            _ => "in this one of the nine exceptions for a >= 5".into(),
        };
        let others: String =
            low.iter().map(|&twice| format!("J = {} and ", HalfInt(twice))).collect();
        let runs = low.iter().chain(&[top - 2]).map(|&twice| HalfInt(twice).into()).collect();
        MissingJ { runs, step: 1, rule: format!("{whose}, and {why} the list is {others}Jmax - 1") }
    }
}
