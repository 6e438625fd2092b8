//! Section 4: the total number of levels of five fermions.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::shorthand::{cyc, over};

/// 4608 p0.
const P0: [i64; 12] = [-657, -737, 495, -225, -1169, -225, 495, -737, -657, -225, -17, -225];

/// Equation (4.11), for a half-integer j:
///
/// Qtot(j⁵) = 23j⁴/288 - 23j³/144 + 49j²/576 - j/192 + p0(j - 5/2)
pub fn total5(twice_j: i128) -> BigRational {
    let quartic = [23, -92, 98, -12].iter().fold(BigInt::ZERO, |sum, c| (sum + c) * twice_j);
    over(quartic + cyc((twice_j - 5) / 2, &P0), 4608)
}
