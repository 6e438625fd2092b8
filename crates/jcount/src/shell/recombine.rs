//! From residues back to integers, by the Chinese remainder theorem.
//!
//! With M the product of the moduli p and y = x·(M/p)^-1 mod p, x = Σ y·M/p - r·M for a small r.
//! The kernel is linear, so starting its row from (M/p)^-1 instead of 1 yields y for free.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use crate::limbs::Counts;

/// Pairwise coprime moduli just under 2^63.
pub struct Moduli {
    /// Each modulus p, with (M/p)^-1 mod p.
    rows: Vec<(u64, u64)>,
    /// For each word of the result: that word of every M/p, and last that of -M.
    columns: Vec<u64>,
}

impl Moduli {
    /// Enough moduli that their product passes twice `bound`.
    pub fn covering(bound: &BigUint) -> Moduli {
        let (mut moduli, mut product) = (Vec::<u64>::new(), BigUint::one());
        let mut candidate = (1 << 63) - 1;
        while product.bits() < bound.bits() + 2 {
            // Two numbers share a factor only if their small difference does.
            if moduli.iter().all(|p| (candidate % (p - candidate)).gcd(&(p - candidate)) == 1) {
                moduli.push(candidate);
                product *= candidate;
            }
            candidate -= 2;
        }
        let mut terms: Vec<BigUint> = moduli.iter().map(|p| &product / p).collect();
        let seed = |(&p, cofactor): (&u64, &BigUint)| {
            let inverse = (cofactor % p).modinv(&p.into()).and_then(|inverse| inverse.to_u64());
            (p, inverse.expect("the moduli are coprime"))
        };
        let rows = moduli.iter().zip(&terms).map(seed).collect();
        terms.push((BigUint::one() << (64 * moduli.len())) - product);
        let terms = Counts::from_big(&terms);
        let column = |word| (0..terms.len()).map(move |term| (term, word));
        let columns = (0..moduli.len())
            .flat_map(column)
            .map(|(term, word)| terms.entry(term)[word])
            .collect();
        Moduli { rows, columns }
    }

    /// How many moduli there are, and so how many words an entry has.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// A modulus, and the value that its row starts from.
    pub fn row(&self, index: usize) -> (u64, u64) {
        self.rows[index]
    }

    /// Turns a block of residues, laid modulus after modulus, into integers laid end to end.
    pub fn recombine(&self, block: &mut [u64], scratch: &mut Vec<u64>) {
        let width = self.len();
        let entries = block.len() / width;
        scratch.resize(entries * (width + 1), 0);
        for (entry, y) in scratch.chunks_exact_mut(width + 1).enumerate() {
            y.iter_mut()
                .zip(block[entry..].iter().step_by(entries))
                .for_each(|(y, from)| *y = *from);
            // Σ y/p = r + x/M with x/M < 1/2, and dividing by 2^63 instead of p loses far less than 1/4.
            let sum = y[..width].iter().fold(1u128 << 61, |sum, &y| sum.wrapping_add(y.into()));
            y[width] = (sum >> 63) as u64;
        }
        for (x, y) in block.chunks_exact_mut(width).zip(scratch.chunks_exact(width + 1)) {
            let mut sum = 0u128;
            for (word, column) in x.iter_mut().zip(self.columns.chunks_exact(width + 1)) {
                let mut overflows = 0u64;
                for (&y, &c) in y.iter().zip(column) {
                    let (next, overflow) =
                        sum.overflowing_add(u128::from(y).wrapping_mul(c.into()));
                    (sum, overflows) = (next, overflows.wrapping_add(overflow.into()));
                }
                *word = sum as u64;
                sum = sum >> 64 | u128::from(overflows) << 64;
            }
        }
    }
}
