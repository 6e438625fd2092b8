//! The sum of a large 9j symbol in double-doubles, with a proven bound on its error.
//!
//! It runs the recurrence of `nine_j_recurrence.rs`, from one end of the range of each 6j symbol, where
//! Racah's sum is one product of binomials. The bound nearly always leaves just one double that can be
//! nearest to the symbol, which spares the exact sum. A recurrence loses digits where its solution
//! dies away, so if it fails going up in x, it may still succeed going down.
//!
//! A rounding error δ_k at step k grows to δ_k G(n, k) at step n, where G obeys the recurrence too.
//! Adding up sizes step by step would ignore that G oscillates, and lose a bit at each step. So the
//! sum of the squares, Σ δ_k² G(n, k)², is carried along, as a variance would be. By the
//! Cauchy-Schwarz inequality, the error after n steps is at most the root of n times that sum.

use super::double_double::DoubleDouble;
use super::nine_j_recurrence::Recurrence;
use super::rounding::Factorial;
use super::symbols::racah_at_edge;

/// Up to this doubled j, a double holds each coefficient of the recurrence exactly.
pub const LARGEST: i64 = 400;
/// A bound on the error of one step or one term, relative to the size of its parts. It is 2^-99.
const ROUNDING: f64 = 32.0 * f64::EPSILON * f64::EPSILON;
/// Raises a sum of squares by more than its own rounding can have lowered it.
const MARGIN: f64 = 1.0 + 128.0 * f64::EPSILON;
/// Is added to each bound, for whatever may have underflowed.
const FLOOR: f64 = 1e-290;

/// Racah's integer of one 6j symbol as x moves, in units of its first value.
struct Family {
    recurrence: Recurrence,
    now: DoubleDouble,
    before: DoubleDouble,
    steps: f64,
    /// The sums of squares for `now` and for `before`, and the sum of products between them.
    squares: [f64; 2],
    products: f64,
}

impl Family {
    #[inline(always)]
    fn advance(&mut self, x: i64, step: i64) {
        let [p, q, r] = self.recurrence.coefficients(x).map(|own| own as f64);
        let [p, q, below] = if step > 0 { [p, q, r] } else { [-p, r, q] };
        let inverse = 1.0 / below;
        let next = self.now.scaled(p).plus(self.before.scaled(q)).over(below, inverse);
        let (p, q, [now, before]) = (p * inverse, q * inverse, self.squares);
        let error = ROUNDING * ((p * self.now.high).abs() + (q * self.before.high).abs());
        let carried = (p * p * now + q * q * before) * MARGIN + 2.0 * p * q * self.products;
        self.squares = [carried + (error * error + FLOOR), now * MARGIN];
        self.products = p * now + q * self.products;
        (self.now, self.before, self.steps) = (next, self.now, self.steps + 1.0);
    }

    #[inline(always)]
    fn error(&self) -> f64 {
        (self.steps * self.squares[0]).sqrt()
    }
}

/// The sum is `sum` times the root of the `factorials`, to within `error` times that root.
pub struct Estimate {
    pub sum: DoubleDouble,
    pub error: f64,
    pub factorials: [[Factorial; 12]; 3],
}

/// The sum of (x + 1) times the three integers, over x from `first` to `last` by a `step` of 2 or -2.
/// It is `None` if it would start from x = 0, which the recurrence cannot. After an overflow the error is not finite.
#[inline(always)]
pub fn sum(sixjs: [[i64; 5]; 3], first: i64, last: i64, step: i64) -> Option<Estimate> {
    let starts = sixjs.map(|[a, b, d, e, _]| match step > 0 {
        true => (a - b).abs().max((d - e).abs()),
        false => (a + b).min(d + e),
    });
    if starts.contains(&0) {
        return None;
    }
    let mut factorials = [[(0, 0); 12]; 3];
    let mut families = std::array::from_fn::<_, 3, _>(|place| {
        let [a, b, d, e, f] = sixjs[place];
        let (is_negative, size) = racah_at_edge([a, b, starts[place], d, e, f]);
        factorials[place] = size;
        Family {
            recurrence: Recurrence::new(sixjs[place]),
            now: DoubleDouble { high: if is_negative { -1.0 } else { 1.0 }, low: 0.0 },
            before: DoubleDouble::default(),
            steps: 0.0,
            squares: [0.0; 2],
            products: 0.0,
        }
    });
    for (family, start) in families.iter_mut().zip(starts) {
        for place in 0..(first - start) / step {
            family.advance(start + place * step, step);
        }
    }
    let (mut sum, mut error) = (DoubleDouble::default(), 0.0);
    for x in (0..(last - first) / step + 1).map(|place| first + place * step) {
        let ([a, b, c], weight) = (&families, (x + 1) as f64);
        let term = a.now.times(b.now).times(c.now.scaled(weight));
        let [size_a, size_b, size_c] = [a, b, c].map(|family| family.now.high.abs());
        let of_pair = a.error() * (size_b + b.error()) + size_a * b.error();
        error += weight * (of_pair * (size_c + c.error()) + size_a * size_b * c.error());
        error += ROUNDING * (term.high.abs() + sum.high.abs()) + FLOOR * (1.0 + size_c);
        sum = sum.plus(term);
        if x != last {
            for family in &mut families {
                family.advance(x, step);
            }
        }
    }
    // The factor allows for the rounding of the bound itself.
    Some(Estimate { sum, error: 1.01 * error, factorials })
}
