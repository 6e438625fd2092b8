//! The settings that a single system and a sweep have in common, and the check that they go together.

use crate::polynomial::Quantity;
use crate::system::System;
use crate::table::{Quantum, Weight};
use crate::work::setting::{APPROX, BY_CONFIGURATION, J, M, METHOD, SENIORITY, TOTAL};
use crate::work::{Remedy, invalid};
use crate::{Column, Filter, Kind, Method, Result, Span, Table, Total};

/// The settings as a builder gathers them.
#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    pub filter: Filter,
    pub method: Method,
    pub seniority: bool,
    pub approx: bool,
    pub by_configuration: bool,
}

/// What a table shows beside the plain counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extra {
    Nothing,
    Seniority,
    SmoothForm,
    Configurations,
}

/// A question whose settings go together.
#[derive(Clone, Copy)]
pub struct CheckedQuery {
    pub quantity: Quantity,
    pub filter: Filter,
    pub method: Method,
    pub extra: Extra,
}

impl CheckedQuery {
    pub fn new(quantity: Quantity, settings: Settings) -> Result<CheckedQuery> {
        let Settings { filter, method, seniority, approx, by_configuration } = settings;
        let extras = [
            (by_configuration, Extra::Configurations, BY_CONFIGURATION),
            (seniority, Extra::Seniority, SENIORITY),
            (approx, Extra::SmoothForm, APPROX),
        ];
        let mut given = extras.into_iter().filter(|own| own.0);
        let Some((_, extra, setting)) = given.next() else {
            return Ok(CheckedQuery { quantity, filter, method, extra: Extra::Nothing });
        };
        if let Some((.., other)) = given.next() {
            Err(invalid!([setting, " cannot go with ", other]))
        } else if by_configuration && method != Method::Auto {
            Err(invalid!([setting, " cannot go with ", METHOD]))
        } else if filter.total && !by_configuration {
            Err(invalid!([TOTAL, " gives no rows, so it cannot go with ", setting]))
        } else if seniority && quantity == Quantity::States {
            Err(invalid!([setting, " splits levels, and cannot go with states"]))
        } else {
            Ok(CheckedQuery { quantity, filter, method, extra })
        }
    }

    /// The range of J or M that was asked for.
    pub fn at(&self) -> Option<Span> {
        self.filter.span(Quantum::of(self.quantity))
    }

    /// The totals, each with what a row's count is multiplied by in it.
    pub fn sums(&self) -> &'static [(Total, Weight)] {
        match self.quantity {
            Quantity::Levels => &[(Total::Levels, Weight::One), (Total::States, Weight::States)],
            Quantity::States => &[(Total::States, Weight::One)],
        }
    }

    /// The columns, with that of the parity if the system has one.
    pub fn columns(&self, parity: Option<Column>) -> Vec<Column> {
        let seniority = (self.extra == Extra::Seniority).then(Column::seniority);
        let counts = [Column::axis(self.quantity), Column::count_of(self.quantity)];
        seniority.into_iter().chain(parity).chain(counts).collect()
    }

    /// The table of a system, still without rows.
    pub fn table(&self, system: &System) -> Table {
        let columns = self.columns(system.has_parity().then(Column::parity));
        let mut table = Table::new(system.name(), Kind::Distribution, columns);
        table.sums = self.sums();
        table
    }

    /// The ways out of a question that is too large.
    pub fn remedies(&self) -> Vec<Remedy> {
        if self.at().map_or(self.filter.total, |span| span.len() == 1) {
            return vec![Remedy::Other("take fewer particles or a smaller j")];
        }
        let axis = if self.quantity == Quantity::Levels { J } else { M };
        let narrower = self.at().map(|_| Remedy::Other("take a shorter range"));
        let total = (self.extra == Extra::Nothing).then_some(Remedy::Give(TOTAL, "the totals"));
        [narrower.unwrap_or(Remedy::Give(axis, "one value"))].into_iter().chain(total).collect()
    }
}
