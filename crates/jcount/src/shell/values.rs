//! Gets a few values of P(M) or Q(J) without their table, which may be far too large to hold.
//!
//! There are four routes to a value. The cost of each is estimated, and the cheapest is taken.

use num_bigint::BigUint;
use pulp::Arch;

use super::kernel;
use super::method::Method;
use super::single::{Shell, open_shells};
use crate::Result;
use crate::formula::{Derived, Gaussian, series};
use crate::paper;
use crate::polynomial::{Counts, Quantity};
use crate::work::{Cost, Meter, limits};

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

/// The plan for some values of P or Q of coupled shells, with an estimate of its cost.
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

    /// Every value of P, for the user who asks for a whole table by the closed forms.
    pub(super) fn whole_table(shell: Gaussian) -> ValuePlan {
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
                    single.is_some_and(|shell| paper::count::covers(shell, quantity, depths.0));
                covered.then(|| Cost::time(values * paper::count::NANOS))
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
            Route::Published => each(paper::count::NANOS, &|t| {
                paper::count::value(self.shells[0], self.quantity, t)
            }),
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
