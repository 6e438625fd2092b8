//! Counts in decimal. On a large table this costs as much as counting, so it is tuned too.

use jcount::BigUint;
use num_traits::ToPrimitive;

/// 10^19, the largest power of ten in a word. Its top bit is set, as the division below needs.
const BASE: u64 = 10_000_000_000_000_000_000;
/// ⌊(2^128 - 1) / BASE⌋ - 2^64.
const RECIPROCAL: u64 = (u128::MAX / BASE as u128) as u64;
/// Longer numbers are rare, and `BigUint` has a better algorithm for them.
const MOST_WORDS: usize = 96;
/// Divisions that go down a number together, so that none waits for its own last step.
const CHAINS: usize = 4;

/// (high·2^64 + low) / BASE and the remainder, for high < BASE. This is algorithm 4 of Möller and
/// Granlund, "Improved division by invariant integers".
#[inline(always)]
fn divide(high: u64, low: u64) -> (u64, u64) {
    let guess = (u128::from(high) * u128::from(RECIPROCAL))
        .wrapping_add(u128::from(high) << 64 | u128::from(low));
    let mut quotient = ((guess >> 64) as u64).wrapping_add(1);
    let mut rest = low.wrapping_sub(quotient.wrapping_mul(BASE));
    let over = rest > guess as u64;
    quotient = quotient.wrapping_sub(over.into());
    rest = std::hint::select_unpredictable(over, rest.wrapping_add(BASE), rest);
    if rest >= BASE {
        std::hint::cold_path();
        return (quotient + 1, rest - BASE);
    }
    (quotient, rest)
}

/// The eight digits of a number below 10^8, split in halves, quarters and eighths within one word.
#[inline(always)]
fn eight_digits(number: u64) -> [u8; 8] {
    let split = |parts: u64, high: u64, divisor: u64, bits: u32| {
        high | parts.wrapping_sub(high.wrapping_mul(divisor)) << bits
    };
    let fours = split(number, number / 10_000, 10_000, 32);
    let twos = split(fours, fours.wrapping_mul(10486) >> 20 & 0x7f_0000_007f, 100, 16);
    let ones = split(twos, twos.wrapping_mul(103) >> 10 & 0x000f_000f_000f_000f, 10, 8);
    (ones | 0x3030_3030_3030_3030).to_le_bytes()
}

#[inline(always)]
fn nineteen_digits(number: u64) -> [u8; 19] {
    const EIGHT: u64 = 100_000_000;
    let (mut text, high) = ([0; 19], (number / (EIGHT * EIGHT)) as u16);
    text[..3]
        .copy_from_slice(&[high / 100, high / 10 % 10, high % 10].map(|digit| b'0' | digit as u8));
    text[3..11].copy_from_slice(&eight_digits(number / EIGHT % EIGHT));
    text[11..].copy_from_slice(&eight_digits(number % EIGHT));
    text
}

pub fn push(out: &mut Vec<u8>, count: &BigUint) {
    match count.iter_u64_digits().len() {
        0 | 1 => out.extend_from_slice(
            itoa::Buffer::new().format(count.iter_u64_digits().next().unwrap_or(0)).as_bytes(),
        ),
        2..=4 => push_words::<6, 1>(out, count),
        5..=12 => push_words::<14, 2>(out, count),
        13..=28 => push_words::<32, CHAINS>(out, count),
        29..=MOST_WORDS => push_words::<{ MOST_WORDS + 2 * CHAINS }, CHAINS>(out, count),
        _ => out.extend_from_slice(count.to_string().as_bytes()),
    }
}

/// `ROOM` must hold the number's digits in base 10^19, rounded up to a multiple of `AT_ONCE`.
fn push_words<const ROOM: usize, const AT_ONCE: usize>(out: &mut Vec<u8>, count: &BigUint) {
    let (mut words, mut groups) = ([0; ROOM], [0; ROOM]);
    let (mut len, mut made) = (count.iter_u64_digits().len(), 0);
    words.iter_mut().zip(count.iter_u64_digits()).for_each(|(word, digit)| *word = digit);
    while len > 0 {
        let mut rests = [0; AT_ONCE];
        for word in words[..len].iter_mut().rev() {
            for rest in &mut rests {
                (*word, *rest) = divide(*rest, *word);
            }
        }
        groups[made..made + AT_ONCE].copy_from_slice(&rests);
        made += AT_ONCE;
        len = words[..len].iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
    }
    let start = out.len();
    out.resize(start + 19 * made, 0);
    let top = groups[..made].iter().rposition(|&group| group != 0).unwrap_or(0);
    // The first group goes without its leading zeros. Moving it by a fixed length is the quickest.
    let zeros = 18 - groups[top].ilog10() as usize;
    let mut first = [0; 38];
    first[..19].copy_from_slice(&nineteen_digits(groups[top]));
    let text = &mut out[start..];
    text[..19].copy_from_slice(&first[zeros..zeros + 19]);
    for (place, &group) in
        text[19 - zeros..].as_chunks_mut().0.iter_mut().zip(groups[..top].iter().rev())
    {
        *place = nineteen_digits(group);
    }
    out.truncate(start + 19 * (top + 1) - zeros);
}

/// For bars and plots, where a count may be past the range of a double. It is -∞ for 0.
pub fn log10(count: &BigUint) -> f64 {
    let dropped = count.bits().saturating_sub(64);
    (count >> dropped).to_f64().unwrap_or(f64::NAN).log10()
        + dropped as f64 * std::f64::consts::LOG10_2
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_library_at_every_length_and_around_every_power() {
        for (base, powers) in [(2u8, 64 * (MOST_WORDS as u32 + 2)), (10, 1900), (7, 2300)] {
            for power in (0..powers).map(|power| BigUint::from(base).pow(power)) {
                for number in [&power - 1u8, &power + 1u8, power] {
                    let mut out = Vec::new();
                    push(&mut out, &number);
                    assert_eq!(String::from_utf8(out).unwrap(), number.to_string());
                }
            }
        }
    }
}
