//! What a table says about a system with parent terms, or about a list, beside its counts.

use num_bigint::BigUint;

use super::distribution::DistributionPlan;
use crate::filling::Budget;
use crate::polynomial::{Projections, Quantity};
use crate::system::System;
use crate::table::{Draft, Quantum};
use crate::work::Remedy;
use crate::{Control, Filter, Kind, Method, Result};

impl System {
    /// Says in the field `name` which subshells each parent was given to, and in a note how many of
    /// the levels that are kept the members of a list share.
    pub(crate) fn describe(
        &self,
        draft: &mut Draft,
        name: &'static str,
        control: &Control,
    ) -> Result<()> {
        let shown = self.members().iter().take(System::SHOWN).filter_map(|member| {
            let each = member.parents.iter().map(|parent| parent.description(&member.groups));
            each.reduce(|a, b| format!("{a}; {b}"))
        });
        if let Some(text) = shown.reduce(|a, b| format!("{a}\n{b}")) {
            draft.remarks.text(name, text);
        }
        let Some(list) = &self.list else { return Ok(()) };
        // The shared levels are known by parity and J, so they have no number beside a filter on
        // a term, or on a line, whose J is that of one end.
        let asked = *draft.filter();
        let is_by_term = asked.span(Quantum::L).or(asked.span(Quantum::S)).is_some();
        let is_by_line = asked.picks_rows() && draft.kind() == Kind::Transitions;
        let filter = if is_by_line { Filter::new() } else { asked };
        let quantity = if draft.has(Quantum::M) { Quantity::States } else { Quantity::Levels };
        let span = filter.span(Quantum::of(quantity));
        let kept = |p: &Projections| quantity.sum(p, span.unwrap_or(quantity.up_to(p.max())));
        let mut budget = Budget::new();
        let mut levels = |pieces: Vec<Vec<&System>>| -> Result<BigUint> {
            let plan = DistributionPlan::new(&pieces, Method::Auto, &mut budget)?;
            plan.cost.ensure_fits(
                self.name(),
                &[Remedy::Other("take fewer or smaller configurations")],
            )?;
            let all = plan.run(&control.meter(plan.cost))?;
            Ok(all.iter().filter(|(parity, _)| filter.keeps(*parity)).map(|(_, p)| kept(p)).sum())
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
            let more = if is_by_term || is_by_line {
                "can come to more".into()
            } else {
                format!("come to {repeated} more")
            };
            draft.remarks.note(format!(
                "the configurations overlap{}, and each level counts once: their own counts, which \
                 FAC adds up, {more}",
                example.unwrap_or_default()
            ));
        }
        Ok(())
    }
}
