//! Plans the count of each end's levels and of those that they share, and checks the cost.

use super::checked::CheckedLines;
use super::overlap::{intersection, with_missing_n};
use crate::filling::{Budget, Fold};
use crate::levels::DistributionPlan;
use crate::system::Subshell;
use crate::work::{Cost, Remedy};
use crate::{Message, Method, Result, System};

/// How the levels that both ends have are counted.
pub enum Overlap {
    /// Directly. With it come the subshells without an n that are taken for those of the other end.
    Intersection(Fold, Vec<Subshell>),
    /// As what the union of the ends lacks of their sum. This serves for lists and parent terms.
    Union(DistributionPlan),
}

pub struct LinesPlan {
    pub ends: [DistributionPlan; 2],
    pub overlap: Overlap,
    pub notes: Vec<Message>,
    pub cost: Cost,
}

impl LinesPlan {
    /// A refusal calls the array `name`.
    pub fn new(checked: &CheckedLines, name: &str) -> Result<LinesPlan> {
        let ([first, second], mut budget) = (checked.ends, Budget::new());
        let ends =
            [first.product(Method::Auto, &mut budget)?, second.product(Method::Auto, &mut budget)?];
        let (cost, overlap, notes) = if first.is_plain() && second.is_plain() {
            let (groups, matched) = with_missing_n(&checked.groups);
            let shared = intersection(&groups, checked.particles, &mut budget)?;
            let shared = Fold::new(shared, &mut budget)?;
            (shared.cost, Overlap::Intersection(shared, matched), Vec::new())
        } else {
            let members = [first.members(), second.members()].concat().into_iter();
            let members = members.map(|member| System { notes: Vec::new(), ..member }).collect();
            let both =
                System::either(members, &|_, message| message.within("between the two ends"))?;
            let union = both.product(Method::Auto, &mut budget)?;
            (union.cost, Overlap::Union(union), both.notes)
        };
        let [a, b] = ends.each_ref().map(|end| end.size.top / 2.0 + 1.0);
        let rows = a.min(b) * a.max(b).min(2.0 * f64::from(checked.multipole.rank()) + 1.0);
        let rows = Cost::rows(2.0 * rows, ends[0].size.times(ends[1].size).words());
        let cost = ends[0].cost + ends[1].cost + cost + rows;
        let remedy = Remedy::Other("take fewer electrons or a lower multipole");
        cost.ensure_fits(format_args!("the array {name}"), &[remedy])?;
        Ok(LinesPlan { ends, overlap, notes, cost })
    }
}
