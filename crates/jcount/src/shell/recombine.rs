//! From residues back to integers, by the Chinese remainder theorem.
//!
//! With M the product of the moduli p and y = x·(M/p)^-1 mod p, x = Σ y·M/p - r·M for a small r.
//! The kernel is linear, so starting its row from (M/p)^-1 instead of 1 yields y for free.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};
use pulp::Arch;

use crate::work::vectorised;

/// Vectors multiply 32 bits by 32, so a residue is cut in three pieces of 21 bits. A word then
/// holds the sum of 2^11 products with half-words.
const PIECES: usize = 3;
const BITS: usize = 21;
/// The most moduli for which that is enough.
pub const MOST: usize = 680;
/// Entries that are recombined side by side.
const LANES: usize = 64;

#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Lanes([u64; LANES]);

/// Pairwise coprime moduli just under 2^63.
pub struct Moduli {
    /// Each modulus p, with (M/p)^-1 mod p.
    rows: Vec<(u64, u64)>,
    /// For each half-word of the result: that half-word of each piece's multiple of M/p, then of -M.
    columns: Vec<u32>,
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
        assert!(moduli.len() <= MOST, "the estimate refuses entries this long");
        let cofactors: Vec<BigUint> = moduli.iter().map(|p| &product / p).collect();
        let seed = |(&p, cofactor): (&u64, &BigUint)| {
            let residue = (cofactor % p).to_i64().expect("a remainder is below its divisor");
            (p, i128::from(residue).extended_gcd(&p.into()).x.rem_euclid(p.into()) as u64)
        };
        let rows = moduli.iter().zip(&cofactors).map(seed).collect();
        let multiples = cofactors
            .iter()
            .flat_map(|cofactor| (0..PIECES).map(move |piece| cofactor << (BITS * piece)));
        let terms = multiples.chain([(BigUint::from(1u8) << (64 * moduli.len())) - product]);
        let terms: Vec<_> = terms.map(|term| term.to_u32_digits()).collect();
        let column =
            |half: usize| terms.iter().map(move |digits| digits.get(half).copied().unwrap_or(0));
        Moduli { rows, columns: (0..2 * moduli.len()).flat_map(column).collect() }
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
    ///
    /// It is not inlined, so that a browser can swap in its optimised code between two blocks.
    #[inline(never)]
    pub fn recombine(&self, block: &mut [u64], scratch: &mut Vec<Lanes>, arch: Arch) {
        let (width, entries) = (self.len(), block.len() / self.len());
        let terms = PIECES * width + 1;
        scratch.clear();
        scratch.resize(entries.div_ceil(LANES) * terms, Lanes([0; LANES]));
        vectorised(
            arch,
            #[inline(always)]
            || {
                for (batch, pieces) in scratch.chunks_exact_mut(terms).enumerate() {
                    let rows = block.chunks_exact(entries).map(|row| &row[batch * LANES..]);
                    split(rows, pieces);
                }
                for (batch, pieces) in
                    block.chunks_mut(LANES * width).zip(scratch.chunks_exact(terms))
                {
                    self.multiply(pieces, batch);
                }
            },
        );
    }

    /// Sums each piece times its constant, half a word at a time, for a batch of entries.
    #[inline(always)]
    fn multiply(&self, pieces: &[Lanes], batch: &mut [u64]) {
        let mut sums = [0u64; LANES];
        for (word, column) in self.columns.chunks_exact(2 * pieces.len()).enumerate() {
            let mut words = [0; LANES];
            for (half, digits) in column.chunks_exact(pieces.len()).enumerate() {
                for (piece, &digit) in pieces.iter().zip(digits) {
                    for (sum, &piece) in sums.iter_mut().zip(&piece.0) {
                        *sum = sum.wrapping_add(u64::from(piece as u32) * u64::from(digit));
                    }
                }
                for (word, sum) in words.iter_mut().zip(&mut sums) {
                    (*word, *sum) = (*word | u64::from(*sum as u32) << (32 * half), *sum >> 32);
                }
            }
            batch
                .chunks_exact_mut(self.len())
                .zip(words)
                .for_each(|(entry, value)| entry[word] = value);
        }
    }
}

/// Cuts the first entries of each row of y into pieces, and puts r last.
#[inline(always)]
fn split<'a>(rows: impl Iterator<Item = &'a [u64]>, pieces: &mut [Lanes]) {
    // Σ y/p = r + x/M with x/M < 1/2. The top pieces alone give that sum to far better than 1/4.
    let mut sums = [1u64 << (BITS - 2); LANES];
    let (cut, r) = pieces.as_chunks_mut::<PIECES>();
    for (row, [low, middle, high]) in rows.zip(cut) {
        for (lane, &y) in row.iter().take(LANES).enumerate() {
            (low.0[lane], middle.0[lane], high.0[lane]) =
                (y % (1 << BITS), (y >> BITS) % (1 << BITS), y >> (2 * BITS));
            sums[lane] = sums[lane].wrapping_add(high.0[lane]);
        }
    }
    r[0] = Lanes(sums.map(|sum| sum >> BITS));
}
