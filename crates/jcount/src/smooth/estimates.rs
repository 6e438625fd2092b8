//! Bethe's formula and the Edgeworth series: smooth estimates of P(M) and Q(J).
//!
//! With D states, x = M/σ, λ_r = k_r/σ^r and the probabilists' Hermite polynomials He,
//!
//! ```text
//! Bethe        P(M) = D exp(-x²/2) / (σ √(2π))
//!              Q(J) = D (2J + 1) exp(-(J + 1/2)² / 2σ²) / (2 √(2π) σ³)
//! Edgeworth    P(M) = Bethe's P(M) · [1 + λ_4 He_4/24 + λ_6 He_6/720 + λ_4² He_8/1152]
//!              Q(J) = P(J) - P(J + 1)
//! ```
//!
//! D can be far past the range of a double, so an estimate is held as its sign and its logarithm.

use std::f64::consts::{LOG10_2, LOG10_E, TAU};
use std::fmt;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::cumulants::Cumulants;
use crate::polynomial::Quantity;

/// A real number of any size, good to about ten digits.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    is_negative: bool,
    /// log10 of its size.
    pub log: f64,
}

impl Estimate {
    /// `factor` times 10^`log`.
    pub fn new(factor: f64, log: f64) -> Estimate {
        Estimate { is_negative: factor < 0.0, log: factor.abs().log10() + log }
    }

    pub fn of_count(count: &BigUint) -> Estimate {
        let dropped = count.bits().saturating_sub(64);
        Estimate::new((count >> dropped).to_f64().unwrap_or(0.0), dropped as f64 * LOG10_2)
    }

    /// Its value, in units of 10^`exponent`.
    pub fn scaled(self, exponent: f64) -> f64 {
        let size = 10f64.powf(self.log - exponent);
        if self.is_negative { -size } else { size }
    }
}

/// Six significant digits. There is always a point, so that it is never taken for a count.
impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // This far below 1, which is far past Jmax, the logarithm no longer holds six digits.
        if self.log < -1e7 {
            return f.write_str("0.00000");
        }
        let mut exponent = self.log.floor() as i64;
        let mut digits = 10f64.powf(self.log - exponent as f64 + 5.0).round() as u32;
        if digits == 1_000_000 {
            (digits, exponent) = (100_000, exponent + 1);
        }
        let sign = if self.is_negative { "-" } else { "" };
        let (shift, is_plain) = match exponent {
            -4..=4 => (5 - exponent as i32, true),
            _ => (5, false),
        };
        let (unit, width) = (10u32.pow(shift as u32), shift as usize);
        write!(f, "{sign}{}.{:0width$}", digits / unit, digits % unit)?;
        if is_plain { Ok(()) } else { write!(f, "e{exponent}") }
    }
}

/// The two estimates for the states of one system and one parity.
#[derive(Clone, Debug)]
pub struct Estimator {
    quantity: Quantity,
    /// σ².
    variance: f64,
    /// log10 of D / (σ √(2π)), the peak of the Gaussian.
    log_peak: f64,
    /// The bracket of the Edgeworth series as a polynomial in x², from its highest power down.
    series: [f64; 5],
}

impl Estimator {
    /// There is none where σ = 0, which is where every level has J = 0.
    pub fn new(quantity: Quantity, states: &BigUint, cumulants: &Cumulants) -> Option<Estimator> {
        const HE_4: [f64; 5] = [0.0, 0.0, 1.0, -6.0, 3.0];
        const HE_6: [f64; 5] = [0.0, 1.0, -15.0, 45.0, -15.0];
        const HE_8: [f64; 5] = [1.0, -28.0, 210.0, -420.0, 105.0];
        let [k_2, k_4, k_6, _] = &cumulants.0;
        let variance = k_2.to_f64().filter(|&variance| variance > 0.0)?;
        let (l_4, l_6) = (k_4.to_f64()? / variance.powi(2), k_6.to_f64()? / variance.powi(3));
        let mut series: [f64; 5] = std::array::from_fn(|power| {
            l_4 * HE_4[power] / 24.0 + l_6 * HE_6[power] / 720.0 + l_4 * l_4 * HE_8[power] / 1152.0
        });
        series[4] += 1.0;
        let log_peak = Estimate::of_count(states).log - (TAU * variance).log10() / 2.0;
        Some(Estimator { quantity, variance, log_peak, series })
    }

    pub fn sigma(&self) -> f64 {
        self.variance.sqrt()
    }

    /// Bethe's estimate and Edgeworth's, at a J or an M that need not be physical.
    pub fn at(&self, at: f64) -> [Estimate; 2] {
        let gaussian = |m: f64| self.log_peak - m * m / (2.0 * self.variance) * LOG10_E;
        let (u, step) = (at * at / self.variance, (2.0 * at + 1.0) / self.variance);
        // The bracket at x² = u, and its slope between there and u + step, which is x² at J + 1.
        let (bracket, slope) = (self.series.iter()).fold((0.0, 0.0), |(value, slope), next| {
            (value * u + next, slope * (u + step) + value)
        });
        match self.quantity {
            Quantity::States => [1.0, bracket].map(|factor| Estimate::new(factor, gaussian(at))),
            Quantity::Levels => {
                // For a large σ, P(J) and P(J + 1) agree to many digits. So their difference is
                // worked out from how the bracket and the Gaussian change, and never by subtraction.
                let change = step * slope + (-step / 2.0).exp_m1() * (bracket + step * slope);
                [
                    Estimate::new(step / 2.0, gaussian(at + 0.5)),
                    Estimate::new(-change, gaussian(at)),
                ]
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Estimate;

    #[test]
    fn an_estimate_has_six_digits_and_a_point() {
        for (factor, log, text) in [
            (1555.894, 0.0, "1555.89"),
            (-0.000_403_643_2, 0.0, "-0.000403643"),
            (99_999.96, 0.0, "1.00000e5"),
            (2.0, 0.0, "2.00000"),
            (4.044_126, 600.0, "4.04413e600"),
            (3.0, -5.0, "3.00000e-5"),
            (0.0, 7.0, "0.00000"),
        ] {
            assert_eq!(Estimate::new(factor, log).to_string(), text);
        }
    }
}
