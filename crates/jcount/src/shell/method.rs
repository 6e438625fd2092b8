//! The front door: prices each way of counting, and takes the cheapest or the one that is named.

use std::{fmt, str::FromStr};

use num_bigint::BigUint;
use pulp::Arch;

use super::single::Shell;
use super::{enumerate, kernel, recurrence};
use crate::formula::{Derived, Gaussian, series};
use crate::paper::published;
use crate::polynomial::{Counts, Projections, Quantity, Size, limbs};
use crate::work::{Cost, Meter, limits, too_large};
use crate::{Error, Result, text};

/// The algorithm for a j shell. All give the same counts.
///
/// ```
/// use jcount::{Method, System};
/// let system: System = "(9/2)^4".parse()?;
/// assert_eq!("enumerate".parse::<Method>()?, Method::Enumerate);
/// assert_eq!(system.levels().method(Method::Enumerate).count()?.get(4), Some(3u8.into()));
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The cheapest, by an estimate of each one's cost.
    #[default]
    Auto,
    /// Each value on its own: the paper's forms up to N = 4, and the q-binomial sum beyond.
    ClosedForm,
    /// The product formula of the Gaussian binomial, on vectors and threads.
    Product,
    /// Talmi's recurrence in j.
    Recurrence,
    /// Listing every state.
    Enumerate,
}

const NAMES: [(&str, Method); 5] = [
    ("auto", Method::Auto),
    ("closed-form", Method::ClosedForm),
    ("product", Method::Product),
    ("recurrence", Method::Recurrence),
    ("enumerate", Method::Enumerate),
];

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Method> {
        text::choose(name, "a method", &NAMES)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES[*self as usize].0)
    }
}

/// The shells that hold more than one state, with the largest last, where it is cheapest.
fn open_shells(shells: &[Shell]) -> Vec<Gaussian> {
    let mut open: Vec<_> =
        shells.iter().map(|shell| shell.gaussian()).filter(|shell| shell.n > 0).collect();
    open.sort_unstable_by_key(|shell| shell.m);
    open
}

/// The number of states of coupled shells, unless that number alone is past the limits.
pub fn total_states(shells: &[Shell]) -> Result<BigUint> {
    let shells = open_shells(shells);
    let size = kernel::size(&shells);
    if size.bits > limits::DIGITS / std::f64::consts::LOG10_2 {
        return Err(too_large!(
            "the number of states is too large: the limit is {} digits",
            limits::DIGITS
        ));
    }
    Ok(shells.iter().map(|shell| shell.states()).product())
}

/// A priced way to the whole table of coupled shells.
pub struct ShellPlan {
    shells: Vec<Shell>,
    method: Method,
    pub size: Size,
    pub cost: Cost,
}

impl ShellPlan {
    pub fn new(shells: Vec<Shell>, method: Method) -> Result<ShellPlan> {
        if let Method::Auto | Method::Product = method {
            return Ok(ShellPlan::fastest(shells));
        }
        let (mut size, mut cost) = (Size::default(), Cost::default());
        for shell in &shells {
            let gaussian = shell.gaussian();
            let own = gaussian.size();
            let table = Cost { nanos: 0.0, bytes: 2.0 * own.bytes() };
            cost = cost
                + table
                + size.product_cost(own)
                + match method {
                    Method::Recurrence => recurrence::cost(gaussian),
                    Method::Enumerate => enumeration_cost(*shell)?,
                    _ => ValuePlan::whole_table(gaussian).cost,
                };
            size = size.times(own);
        }
        Ok(ShellPlan { shells, method, size, cost })
    }

    pub fn fastest(shells: Vec<Shell>) -> ShellPlan {
        let open = open_shells(&shells);
        let size = kernel::size(&open);
        ShellPlan {
            cost: kernel::cost(&open, size.top / 2.0 + 1.0),
            shells,
            method: Method::Product,
            size,
        }
    }

    /// Counts. The cost must have been checked.
    pub fn run(&self, meter: &Meter) -> Result<Projections> {
        if self.method == Method::Product {
            let open = open_shells(&self.shells);
            let top = open.iter().map(|shell| shell.top() as usize).sum();
            return Ok(Projections {
                top,
                half: kernel::coefficients(&open, top / 2 + 1, Arch::new(), meter)?,
            });
        }
        self.shells.iter().try_fold(Projections::one(), |coupled, &shell| {
            let gaussian = shell.gaussian();
            let own = match self.method {
                Method::Recurrence => recurrence::projections(gaussian, meter)?,
                Method::Enumerate => enumerate::projections(shell, meter)?,
                _ => {
                    let half = Counts::from_big(&ValuePlan::whole_table(gaussian).run(meter)?);
                    Projections { top: gaussian.top() as usize, half }
                }
            };
            coupled.times(&own, limbs::width(&(coupled.total_states() * own.total_states())), meter)
        })
    }
}

fn enumeration_cost(shell: Shell) -> Result<Cost> {
    let gaussian = shell.gaussian();
    let states = gaussian.size().bits.exp2();
    if states > limits::ENUMERATED {
        return Err(too_large!(
            "this shell is too large to enumerate: it has about 10^{:.0} states, and the limit is 10^9. \
             Leave --method out, or ask for one value (-J) or the totals (--total)",
            gaussian.size().bits * std::f64::consts::LOG10_2
        ));
    }
    // In a crowded shell each new state moves many particles.
    let (n, m) = (shell.n as f64, (gaussian.top() / u128::from(shell.n.max(1))) as f64);
    Ok(Cost { nanos: states * (1.0 + n / (m + 1.0)) * enumerate::NANOS + 5.0 * n, bytes: 8.0 * n })
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Route {
    /// The paper's forms.
    Published,
    /// The q-binomial sum, value by value.
    Series,
    /// The closed form for this N, derived once and evaluated many times.
    Derived,
    /// The kernel, only as far down from Mmax as is asked.
    Kernel,
}

/// A priced way to some values of P or Q of coupled shells, without their table.
pub struct ValuePlan {
    shells: Vec<Gaussian>,
    quantity: Quantity,
    /// The first and last t wanted, where M or J is Jmax - t. Neither is past the middle.
    depths: (u128, u128),
    pub(super) route: Route,
    pub cost: Cost,
}

impl ValuePlan {
    /// `None` if the method gives whole tables only.
    pub fn new(
        shells: &[Shell],
        quantity: Quantity,
        depths: (u128, u128),
        method: Method,
    ) -> Option<ValuePlan> {
        let routes: &[Route] = match method {
            Method::Auto => &[Route::Published, Route::Series, Route::Derived, Route::Kernel],
            Method::ClosedForm => &[Route::Published, Route::Series, Route::Derived],
            Method::Product => &[Route::Kernel],
            Method::Recurrence | Method::Enumerate => return None,
        };
        let mut shells = open_shells(shells);
        if method != Method::ClosedForm {
            shells = shells.into_iter().map(|shell| shell.down_to(depths.1)).collect();
        }
        let rows = Cost::rows((depths.1 - depths.0 + 1) as f64, kernel::size(&shells).words());
        ValuePlan::cheapest(shells, quantity, depths, routes)
            .map(|points| ValuePlan { cost: points.cost + rows, ..points })
    }

    fn whole_table(shell: Gaussian) -> ValuePlan {
        let routes = [Route::Published, Route::Series, Route::Derived];
        ValuePlan::cheapest(vec![shell], Quantity::States, (0, shell.top() / 2), &routes)
            .expect("the series serves every shell")
    }

    pub(super) fn cheapest(
        mut shells: Vec<Gaussian>,
        quantity: Quantity,
        depths: (u128, u128),
        routes: &[Route],
    ) -> Option<ValuePlan> {
        shells.retain(|shell| shell.n > 0);
        let values = (depths.1 - depths.0 + 1) as f64;
        let single = if let [shell] = shells[..] { Some(shell) } else { None };
        let price = |route: Route| match route {
            Route::Published => {
                let covered =
                    single.is_some_and(|shell| published::covers(shell, quantity, depths.0));
                covered.then(|| Cost::time(values * published::NANOS))
            }
            Route::Series => {
                let one = series::cost(&shells, depths.1);
                Some(Cost { nanos: one.nanos * values, ..one })
            }
            Route::Derived => single
                .filter(|shell| shell.n <= limits::FORMULA_N)
                .map(|shell| Derived::cost(shell.n, values)),
            Route::Kernel => Some(kernel::cost(&shells, depths.1 as f64 + 1.0)),
        };
        let rank = |cost: &Cost| (!cost.fits(), cost.nanos as u128);
        let priced = routes.iter().filter_map(|&route| Some((route, price(route)?)));
        let (route, cost) = priced.min_by_key(|(_, cost)| rank(cost))?;
        let rows =
            Cost { nanos: 0.0, bytes: values * (64.0 + 8.0 * kernel::size(&shells).words()) };
        Some(ValuePlan { shells, quantity, depths, route, cost: cost + rows })
    }

    /// The values, by rising depth. The cost must have been checked.
    pub fn run(&self, meter: &Meter) -> Result<Vec<BigUint>> {
        let depths = self.depths.0..=self.depths.1;
        let each = |nanos: f64, value: &(dyn Fn(u128) -> Result<BigUint> + Sync)| {
            meter.map(depths.clone(), |t| meter.tick(nanos).and_then(|()| value(t)))
        };
        match self.route {
            Route::Published => {
                each(published::NANOS, &|t| published::value(self.shells[0], self.quantity, t))
            }
            Route::Series => each(0.0, &|t| series::value(&self.shells, self.quantity, t, meter)),
            Route::Derived => {
                let shell = self.shells[0];
                let form = Derived::new(shell.n, self.quantity, meter)?;
                each(Derived::value_nanos(shell.n), &|t| form.value(shell.m, t))
            }
            Route::Kernel => {
                let p = kernel::coefficients(
                    &self.shells,
                    self.depths.1 as usize + 1,
                    Arch::new(),
                    meter,
                )?;
                let read =
                    if self.quantity == Quantity::States { Counts::get } else { Counts::rise };
                Ok(depths.map(|t| read(&p, t as usize)).collect())
            }
        }
    }
}
