//! The settings that a single system and a sweep have in common, and the check that they go together.

use crate::paper::figures;
use crate::polynomial::Quantity;
use crate::smooth::{estimate_columns, moment_columns};
use crate::table::{Head, Quantum, Weight};
use crate::work::setting::{
    APPROX, BY_CONFIGURATION, J, M, METHOD, MISSING, MOMENTS, SENIORITY, STATES, STATISTICAL, TOTAL,
};
use crate::work::{Asked, Remedy};
use crate::{Column, Filter, Kind, Method, Result, Span, Total};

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

    /// The columns and the totals of one system's table.
    pub fn head(&self, system: String, has_parity: bool) -> Head {
        let (quantity, extra) = (self.quantity, self.extra);
        let mut columns = Vec::from_iter((extra == Extra::Seniority).then(Column::seniority));
        columns.extend(has_parity.then(Column::parity));
        match extra {
            Extra::Missing => columns.push(Column::axis(quantity)),
            Extra::Moments => columns.extend(moment_columns()),
            _ => columns.extend([Column::axis(quantity), Column::count_of(quantity)]),
        }
        match extra {
            Extra::SmoothForm => columns.extend(figures::columns()),
            Extra::Estimates => columns.extend(estimate_columns()),
            _ => {}
        }
        let kind = if self.is_listing() { Kind::Listing } else { Kind::Distribution };
        let mut head = Head::new(system, kind, columns).summing(match (extra, quantity) {
            (Extra::Moments, _) => &[],
            (Extra::Missing, _) => &[(Total::Missing, Weight::Row)],
            (_, Quantity::Levels) => {
                &[(Total::Levels, Weight::One), (Total::States, Weight::States)]
            }
            (_, Quantity::States) => &[(Total::States, Weight::One)],
        });
        // Below the rows of a few J, a total could be taken for that of the whole system.
        head.shows_totals =
            self.at().is_none() || matches!(extra, Extra::Missing | Extra::Configurations);
        if extra == Extra::Configurations { head.by_configuration() } else { head }
    }

    /// Whether the rows hold no counts.
    pub fn is_listing(&self) -> bool {
        self.extra == Extra::Moments || self.extra == Extra::Missing && !self.filter.total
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
