//! Many systems in one table: the shells of a sweep, the steps of a scan, the nuclei of a chart, and
//! the layers or runs of an expansion.
//!
//! A field plans each system as it would plan it alone, and adds it to a [`Stack`] with its labels and
//! its price. The stack adds up the prices and refuses the whole before any of it is counted. Each
//! system then fills a [part](Draft::part) of a table whose head was [stacked](super::Head::stacked).

use super::cell::Cell;
use super::draft::Draft;
use crate::work::{Cost, Meter, Price, Remedy};
use crate::{Control, Result};

/// The systems of one table, each with its plan.
pub struct Stack<'a, Plan> {
    /// What a refusal calls the whole, and the ways out that it offers.
    what: &'a str,
    remedies: &'a [Remedy],
    systems: Vec<(Vec<Cell>, Plan)>,
    price: Price,
}

impl<'a, Plan: Sync> Stack<'a, Plan> {
    pub fn new(what: &'a str, remedies: &'a [Remedy]) -> Stack<'a, Plan> {
        Stack { what, remedies, systems: Vec::new(), price: Price::default() }
    }

    /// Adds a system. It is refused if those before it are too much already, so that no more are planned.
    pub fn add(&mut self, labels: Vec<Cell>, price: Price, plan: Plan) -> Result<()> {
        self.price.cost().ensure_part_fits(self.what, self.remedies)?;
        self.systems.push((labels, plan));
        self.share(price);
        Ok(())
    }

    /// Adds the price of work that a fast path does once for all the systems.
    pub fn share(&mut self, price: Price) {
        self.price = self.price + price;
    }

    /// The cost of the whole, once that and its rows have been held to the limits.
    pub fn checked_cost(&self, control: &Control) -> Result<Cost> {
        self.price.cost().ensure_fits(self.what, self.remedies)?;
        control.check_rows(self.price.rows, self.what)?;
        Ok(self.price.cost())
    }

    /// Counts each system into a part of the draft, and returns the parts with what else was found.
    pub fn count<Found: Send>(
        &self,
        draft: &Draft,
        meter: &Meter,
        count: &(dyn Fn(&Plan, &mut Draft) -> Result<Found> + Sync),
    ) -> Result<Vec<(Draft, Found)>> {
        self.price.run(meter, self.systems.len(), &|place| {
            let (labels, plan) = &self.systems[place];
            let mut part = draft.part(labels.clone());
            count(plan, &mut part).map(|found| (part, found))
        })
    }

    /// As [`Stack::count`], for systems that may be very many, and of which only the rows are held.
    pub fn fill(
        &self,
        draft: &mut Draft,
        meter: &Meter,
        count: &(dyn Fn(&Plan, &mut Draft) -> Result<()> + Sync),
    ) -> Result<()> {
        let rows = self.price.run(meter, self.systems.len(), &|place| {
            let (labels, plan) = &self.systems[place];
            let mut part = draft.part(labels.clone());
            count(plan, &mut part).map(|()| part.take_rows())
        })?;
        rows.into_iter().for_each(|rows| draft.join_rows(rows));
        Ok(())
    }
}
