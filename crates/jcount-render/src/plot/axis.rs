//! The range and the ticks of an axis.

use super::text::Text;

pub struct Axis {
    pub name: Text,
    pub lo: f64,
    pub hi: f64,
    pub ticks: Vec<(f64, Text)>,
}

/// The least of 1, 2, 5, 10, 20... that is at least `least`.
fn round_step(least: f64) -> i128 {
    let mut steps = (0..38).flat_map(|power| [1, 2, 5].map(|digit| digit * 10i128.pow(power)));
    steps.find(|&step| step as f64 >= least).unwrap_or(i128::MAX / 4)
}

fn half_integer(twice: i128) -> Text {
    let text = if twice % 2 == 0 { (twice / 2).to_string() } else { format!("{twice}/2") };
    text.as_str().into()
}

impl Axis {
    pub fn fraction(&self, value: f64) -> f64 {
        (value - self.lo) / (self.hi - self.lo)
    }

    /// Whole or half-integer values from `first` to `last`, both doubled, on an axis about `length` long.
    /// Places count from `first`, so that a narrow range of huge J keeps its digits.
    pub fn momenta(name: Text, first: i128, last: i128, length: f64) -> Axis {
        let span = (last - first) as f64 / 2.0;
        let room = half_integer(first).width().max(half_integer(last).width()) + 22.0;
        let step = 2 * round_step(span * room / length);
        let odd = first.rem_euclid(2);
        let start = first + (odd - first).rem_euclid(step);
        let mut ticks: Vec<_> =
            (0..).map(|tick| start + tick * step).take_while(|&twice| twice <= last).collect();
        if ticks.len() < 2 {
            ticks = if first == last { vec![first] } else { vec![first, last] };
        }
        let ticks =
            ticks.into_iter().map(|twice| ((twice - first) as f64 / 2.0, half_integer(twice)));
        let margin = (0.025 * span).max(0.5);
        Axis { name, lo: -margin, hi: span + margin, ticks: ticks.collect() }
    }

    /// Values from `lo` to `hi`, in units of 10^`exponent`. Without a unit the ticks are whole.
    pub fn linear(name: Text, lo: f64, hi: f64, exponent: i64) -> Axis {
        let span = (hi - lo).max(1.0);
        let (fine, name) = if exponent == 0 {
            (1.0, name)
        } else {
            (10.0, name.and(" / ").and(Text::power_of_ten(exponent)))
        };
        let step = round_step(span * fine / 8.0) as f64;
        let (lo, hi) = (lo - 0.04 * span, lo + 1.05 * span);
        let ticks =
            (0..).map(|tick| f64::from(tick) * step / fine).take_while(|&value| value <= hi);
        Axis {
            name,
            lo,
            hi,
            ticks: ticks.map(|value| (value, value.to_string().as_str().into())).collect(),
        }
    }

    /// Powers of ten from 1 up to 10^`log`.
    pub fn logarithmic(name: Text, log: f64) -> Axis {
        let hi = log.max(1.0);
        let ticks = (0..=hi as i64)
            .step_by(round_step(hi / 8.0) as usize)
            .map(|power| (power as f64, Text::power_of_ten(power)));
        Axis { name, lo: -0.04 * hi, hi: 1.05 * hi, ticks: ticks.collect() }
    }

    /// For values of either sign, and of any size.
    pub fn real(name: Text, lo: f64, hi: f64) -> Axis {
        let size = lo.abs().max(hi.abs());
        let span = if hi - lo > 1e-9 * size {
            hi - lo
        } else if size > 0.0 {
            size
        } else {
            1.0
        };
        let power = (span / 8.0).log10().floor() as i32;
        let (digit, unit) = (round_step(span / 8.0 / 10f64.powi(power)) as i64, 10f64.powi(power));
        let (lo, hi) = (lo - 0.06 * span, hi + 0.06 * span);
        let (first, last) =
            ((lo / unit / digit as f64).ceil() as i64, (hi / unit / digit as f64).floor() as i64);
        let ticks = (first..=last).map(|tick| {
            // Through its decimal, so that it prints as one.
            let value: f64 = format!("{}e{power}", tick * digit).parse().unwrap_or(0.0);
            let text = if power.abs() > 5 && value != 0.0 {
                format!("{value:e}")
            } else {
                value.to_string()
            };
            (value, text.replace('-', "−").as_str().into())
        });
        Axis { name, lo, hi, ticks: ticks.collect() }
    }
}
