//! The settings that a single system and a sweep have in common, and the check that they go together.

use crate::polynomial::Quantity;
use crate::smooth::moment_columns;
use crate::system::System;
use crate::table::{Quantum, Weight};
use crate::work::setting::{
    APPROX, BY_CONFIGURATION, J, M, METHOD, MISSING, MOMENTS, PLOT, SENIORITY, STATES, STATISTICAL,
    TOTAL,
};
use crate::work::{Asked, Remedy, invalid};
use crate::{Column, Control, Filter, Kind, Method, Result, Span, Table, Total};

/// The settings as a builder gathers them.
#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    pub filter: Filter,
    pub method: Method,
    pub seniority: bool,
    pub approx: bool,
    pub by_configuration: bool,
    pub missing: bool,
    pub moments: bool,
    pub statistical: bool,
}

/// What a table shows beside the plain counts, or in their place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extra {
    Nothing,
    Seniority,
    SmoothForm,
    Configurations,
    Missing,
    Moments,
    Estimates,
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
        let Settings { filter, method, seniority, by_configuration, missing, .. } = settings;
        let extras = [
            (by_configuration, Extra::Configurations, BY_CONFIGURATION),
            (seniority, Extra::Seniority, SENIORITY),
            (settings.approx, Extra::SmoothForm, APPROX),
            (missing, Extra::Missing, MISSING),
            (settings.moments, Extra::Moments, MOMENTS),
            (settings.statistical, Extra::Estimates, STATISTICAL),
        ];
        let extra = extras.iter().find(|own| own.0).map_or(Extra::Nothing, |own| own.1);
        let others = [
            (METHOD, method != Method::Auto),
            (STATES, quantity == Quantity::States),
            (J, filter.span(Quantum::J).is_some()),
            (M, filter.span(Quantum::M).is_some()),
            (TOTAL, filter.total),
        ];
        let extras = extras.into_iter().map(|(is_given, _, setting)| (setting, is_given));
        Asked::new("levels", extras.chain(others)).check()?;
        Ok(CheckedQuery { quantity, filter, method, extra })
    }

    /// The range of J or M that was asked for.
    pub fn at(&self) -> Option<Span> {
        self.filter.span(Quantum::of(self.quantity))
    }

    /// The totals, each with what a row's count is multiplied by in it.
    pub fn sums(&self) -> &'static [(Total, Weight)] {
        match self.quantity {
            _ if self.extra == Extra::Missing => &[(Total::Missing, Weight::One)],
            Quantity::Levels => &[(Total::Levels, Weight::One), (Total::States, Weight::States)],
            Quantity::States => &[(Total::States, Weight::One)],
        }
    }

    /// The columns, with that of the parity if the system has one.
    pub fn columns(&self, parity: Option<Column>) -> Vec<Column> {
        let seniority = (self.extra == Extra::Seniority).then(Column::seniority);
        let counts = match self.extra {
            Extra::Missing => vec![Column::axis(self.quantity)],
            Extra::Moments => moment_columns().into(),
            _ => vec![Column::axis(self.quantity), Column::count_of(self.quantity)],
        };
        seniority.into_iter().chain(parity).chain(counts).collect()
    }

    /// Whether the rows hold no counts, so that there is nothing to draw.
    pub fn is_listing(&self) -> bool {
        self.extra == Extra::Moments || self.extra == Extra::Missing && !self.filter.total
    }

    /// Refuses filters and plots that the table cannot have, before anything is counted.
    pub fn fit(&self, table: &mut Table, control: &Control) -> Result<()> {
        if self.is_listing() {
            let setting = if self.extra == Extra::Moments { MOMENTS } else { MISSING };
            if control.is_for_plot() {
                return Err(invalid!([setting, " gives no counts for ", PLOT, " to draw"]));
            }
            table.kind = Kind::Listing;
        }
        self.filter.fit(table, control)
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
        if matches!(self.extra, Extra::Missing | Extra::Moments) {
            return vec![Remedy::LeaveOut(METHOD), Remedy::Other("take a smaller system")];
        }
        let axis = if self.quantity == Quantity::Levels { J } else { M };
        let narrower = self.at().map(|_| Remedy::Other("take a shorter range"));
        let total = (self.extra == Extra::Nothing).then_some(Remedy::Give(TOTAL, "the totals"));
        [narrower.unwrap_or(Remedy::Give(axis, "one value"))].into_iter().chain(total).collect()
    }
}
