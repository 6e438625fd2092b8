//! Counts the lines, and makes their table.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::checked::CheckedLines;
use super::plan::{LinesPlan, Overlap};
use super::question::{Lines, Multipole};
use crate::polynomial::BySector;
use crate::system::Subshell;
use crate::table::{Draft, Head, Quantum, Weight};
use crate::work::message;
use crate::{
    Caption, Cell, Column, Content, HalfInt, Kind, Message, Parity, Result, Role, Table, Total,
};

impl Lines {
    /// Counts. The columns are `J1` and `J2`, in the first and the second configuration, and `count`;
    /// zeros are left out. The total is `lines`.
    ///
    /// ```
    /// assert_eq!(jcount::Lines::between(&"2p6".parse()?, &"2p5 3d".parse()?).count()?.len(), 1);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn count(&self) -> Result<Table> {
        let checked = CheckedLines::new(self)?;
        let ([first, second], multipole) = (&self.ends, checked.multipole);
        let mut draft = Draft::new(self.head(multipole), &self.filter, &self.control)?;
        let plan = LinesPlan::new(&checked, draft.system())?;
        let meter = self.control.meter(plan.cost);
        let levels = [plan.ends[0].run(&meter)?, plan.ends[1].run(&meter)?];
        let (shared, matched) = match &plan.overlap {
            Overlap::Intersection(shared, matched) => (shared.run(&meter)?, &matched[..]),
            Overlap::Union(union) => {
                (BySector::sum(&levels, &meter)?.without(Some(&union.run(&meter)?)), &[][..])
            }
        };
        let mut lines = ordered_pairs(&levels[0], &levels[1], multipole);
        // Among the levels that both ends have, each pair has come twice and each level with itself.
        let repeated = ordered_pairs(&shared, &shared, multipole);
        let has_repeats = repeated.values().any(|pairs| *pairs != BigUint::ZERO);
        for ((j1, j2), pairs) in repeated.into_iter().filter(|((j1, j2), _)| j1 >= j2) {
            let sectors = shared.values().filter(|_| multipole.parity() == Parity::Even);
            let selves: BigUint = sectors.map(|own| own.levels(j1)).sum();
            let surplus = if j1 == j2 { (pairs + selves) / 2u8 } else { pairs };
            lines.entry((j1, j2)).and_modify(|count| *count -= surplus);
        }
        for notes in [&plan.notes, &first.notes, &second.notes] {
            draft.remarks.notes(notes);
        }
        first.describe(&mut draft, "first_parents", &self.control)?;
        second.describe(&mut draft, "second_parents", &self.control)?;
        for subshell in matched.iter().filter(|_| has_repeats) {
            draft.remarks.note(format!(
                "{} is taken to be the {subshell} of the other end: give it an n if it is another \
                 subshell",
                Subshell { n: None, ..*subshell }
            ));
        }
        let all_have = |parity| levels.iter().all(|end| end.iter().all(|own| own.0 == parity));
        if self.multipole.is_none() && Parity::BOTH.into_iter().any(all_have) {
            let note = message!["both ends have the same parity, which an E1 line changes"];
            let others = [Multipole::Magnetic(1), Multipole::Electric(2)];
            draft
                .remarks
                .note(others.map(Multipole::suggested).into_iter().fold(note, Message::suggesting));
        }
        for ((j1, j2), count) in lines.into_iter().filter(|(_, count)| *count != BigUint::ZERO) {
            draft.push_row(vec![Cell::Label(j1), Cell::Label(j2), Cell::Count(count)]);
        }
        Ok(draft.finish())
    }

    fn head(&self, multipole: Multipole) -> Head {
        let [first, second] = &self.ends;
        let layout = vec![
            Column::new("J1", Role::Axis, Content::Momentum)
                .headed("*J*_{1}")
                .captioned(Caption::marked("*J* in the first configuration"))
                .picked_by(Quantum::J),
            Column::new("J2", Role::Label, Content::Momentum)
                .headed("*J*_{2}")
                .captioned(Caption::marked("Δ*J*")),
            Column::count("lines"),
        ];
        let name = format!("{} -> {}", first.name(), second.name());
        let mut head = Head::new(name, Kind::Transitions, layout);
        head.remarks.text("multipole", multipole.to_string());
        head.titled(format!("{} → {}, {multipole}", first.markup(), second.markup()))
            .summing(&[(Total::Lines, Weight::One)])
    }
}

/// By J1 and J2, the pairs of a level of `first` and one of `second` that meet the selection rules.
fn ordered_pairs(
    first: &BySector,
    second: &BySector,
    multipole: Multipole,
) -> BTreeMap<(HalfInt, HalfInt), BigUint> {
    let (mut pairs, rank) = (BTreeMap::<_, BigUint>::new(), 2 * i128::from(multipole.rank()));
    for (parity, from) in first.iter() {
        let Some(to) = second.get(parity.times(multipole.parity())) else { continue };
        for (j1, levels) in from.all_levels() {
            for j2 in ((j1.0 - rank).abs()..=to.max().0.min(j1.0 + rank)).step_by(2).map(HalfInt) {
                *pairs.entry((j1, j2)).or_default() += &levels * to.levels(j2);
            }
        }
    }
    pairs
}
