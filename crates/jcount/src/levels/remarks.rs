//! What a table says about a system with parent terms, or about a list, beside its counts.

use num_bigint::BigUint;

use super::distribution::DistributionPlan;
use crate::filling::Budget;
use crate::system::System;
use crate::work::Remedy;
use crate::{Cell, Control, Method, Result, Table};

impl System {
    /// Says in the field `name` which subshells each parent was given to, and in a note how many
    /// levels the members of a list share.
    pub(crate) fn describe(
        &self,
        table: &mut Table,
        name: &'static str,
        control: &Control,
    ) -> Result<()> {
        let shown = self.members().iter().take(System::SHOWN).filter_map(|member| {
            let each = member.parents.iter().map(|parent| parent.description(&member.groups));
            each.reduce(|a, b| format!("{a}; {b}"))
        });
        table
            .about
            .extend(shown.reduce(|a, b| format!("{a}\n{b}")).map(|text| (name, Cell::Text(text))));
        let Some(list) = &self.list else { return Ok(()) };
        let mut budget = Budget::new();
        let mut levels = |pieces: Vec<Vec<&System>>| -> Result<BigUint> {
            let plan = DistributionPlan::new(&pieces, Method::Auto, &mut budget)?;
            plan.cost.ensure_fits(
                self.name(),
                &[Remedy::Other("take fewer or smaller configurations")],
            )?;
            Ok(plan.run(&control.meter(plan.cost))?.total_levels())
        };
        // Only the members that may overlap are counted again: each alone, and then together.
        let joined = || list.pieces.iter().filter(|piece| piece.len() > 1);
        let alone = list.repeats.iter().chain(joined().flatten()).map(|&index| list.of(&[index]));
        let repeated =
            levels(alone.collect())? - levels(joined().map(|piece| list.of(piece)).collect())?;
        if repeated != BigUint::ZERO {
            let example = list
                .repeats
                .first()
                .map(|&index| format!(" ({} adds nothing)", list.members[index]));
            table.note(format!(
                "the configurations overlap{}, and each level counts once: their own counts, which \
                 FAC adds up, come to {repeated} more",
                example.unwrap_or_default()
            ));
        }
        Ok(())
    }
}
