//! Counts the terms, and makes their table.

use num_bigint::BigUint;

use super::checked::CheckedTerms;
use super::multiplets::SpinMultiplets;
use super::plan::TermsPlan;
use super::question::{Source, Terms};
use crate::polynomial::{BySector, Projections, Quantity};
use crate::system::{coupled, symbol};
use crate::table::{Draft, Head, Quantum, Weight};
use crate::work::setting::{LEVELS, SENIORITY, TOTAL};
use crate::work::{Cost, Meter, Remedy, message};
use crate::{Cell, Column, Content, HalfInt, Kind, Parity, Result, Role, Table, Total};

/// The copies of one term.
struct TermCount {
    seniority: Option<u64>,
    parity: Parity,
    twice_s: u64,
    twice_l: u64,
    count: BigUint,
}

impl TermCount {
    /// How many values of J the term has.
    fn levels(&self) -> u64 {
        self.twice_s.min(self.twice_l) + 1
    }
}

impl Terms {
    /// Counts. The columns are `v` (with seniority), `parity` (unless l is a half-integer), `S`, `L`,
    /// `term` and `count`, and zeros are left out. The totals are `total_terms` and `total_levels`.
    ///
    /// ```
    /// let terms = jcount::Terms::of(&"3d2".parse()?).count()?;
    /// assert_eq!(terms.total("total_levels"), Some(&9u8.into()));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn count(&self) -> Result<Table> {
        let checked = CheckedTerms::new(self)?;
        let mut draft = Draft::new(self.head(&checked), &self.filter, &self.control)?;
        let plan = TermsPlan::new(&checked, draft.system())?;
        let terms = count_terms(&plan, checked.particles, &self.control.meter(plan.cost))?;
        if self.levels {
            Cost::rows(terms.iter().map(|term| term.levels() as f64).sum(), 4.0).ensure_fits(
                format_args!("the table of levels of {}", draft.system()),
                &[Remedy::LeaveOut(LEVELS)],
            )?;
        }
        let highest_spin = terms.iter().map(|term| HalfInt(term.twice_s.into())).max();
        if self.filter.span(Quantum::S).is_some_and(|span| Some(span.lo) > highest_spin) {
            checked.multiplicity_meant().into_iter().for_each(|advice| draft.remarks.note(advice));
        }
        if self.filter.total {
            let levels = self.levels && !self.filter.picks_rows();
            for (is_idle, setting, label) in
                [(self.seniority, SENIORITY, "seniority"), (levels, LEVELS, "J")]
            {
                if is_idle {
                    draft.remarks.note(message![
                        setting,
                        " has no effect, since ",
                        TOTAL,
                        " adds up every {label}"
                    ]);
                }
            }
        }
        terms.into_iter().for_each(|term| self.push(&mut draft, term));
        if let Source::Configuration(system) = &self.source {
            system.describe(&mut draft, "parents", &self.control)?;
        }
        Ok(draft.finish())
    }

    /// Adds a term, or each of its levels.
    fn push(&self, draft: &mut Draft, term: TermCount) {
        let TermCount { seniority, parity, twice_s, twice_l, count } = term;
        let label = |twice: u64| Cell::Label(HalfInt(twice.into()));
        let parity = draft.has(Quantum::Parity).then_some(parity);
        let labels = seniority.map(Cell::whole).into_iter().chain(parity.map(Cell::Parity));
        let labels = labels.chain([label(twice_s), label(twice_l)]);
        let name = symbol((twice_s, twice_l));
        if !self.levels {
            return draft.push_row(labels.chain([Cell::Text(name), Cell::Count(count)]).collect());
        }
        let star = if parity == Some(Parity::Odd) { "*" } else { "" };
        for j in coupled(twice_s, twice_l).map(label) {
            let level = Cell::Text(format!("{name}{star}<{j}>"));
            let rest = [j, Cell::Text(name.clone()), level, Cell::Count(count.clone())];
            draft.push_row(labels.clone().chain(rest).collect());
        }
    }

    fn head(&self, checked: &CheckedTerms) -> Head {
        let (name, title, notes) = match &self.source {
            Source::Configuration(system) => (system.name(), system.markup(), &system.notes[..]),
            &Source::Shell { twice_l, n } => {
                let l = HalfInt(twice_l.into());
                (format!("-l {l} -N {n}"), format!("*l* = {l}, *N* = {n}"), &[][..])
            }
        };
        let role_of_l = if self.levels { Role::Label } else { Role::Axis };
        let layout = [
            self.seniority.then(Column::seniority),
            checked.has_whole_l.then(Column::parity),
            Some(Column::new("S", Role::Label, Content::Momentum).picked_by(Quantum::S)),
            Some(Column::new("L", role_of_l, Content::Momentum).picked_by(Quantum::L)),
            self.levels.then(|| Column::axis(Quantity::Levels)),
            Some(Column::detail("term", Content::Symbol)),
            self.levels.then(|| Column::detail("level", Content::Symbol)),
            Some(Column::count(if self.levels { "levels" } else { "terms" })),
        ];
        let mut head = Head::new(name, Kind::Distribution, layout.into_iter().flatten().collect());
        head.remarks.notes(notes);
        // A filter may keep only some levels of a term, so it leaves no total of terms beside them.
        head.titled(title).summing(match (self.levels, self.filter.picks_rows()) {
            (false, _) => &[(Total::Terms, Weight::One), (Total::Levels, Weight::Levels)],
            (true, false) => &[(Total::Terms, Weight::Terms), (Total::Levels, Weight::One)],
            (true, true) => &[(Total::Levels, Weight::One)],
        })
    }
}

fn count_terms(plan: &TermsPlan, particles: u64, meter: &Meter) -> Result<Vec<TermCount>> {
    let (mut lower_seniorities, mut terms) = (Vec::new(), Vec::new());
    for &(seniority, ref pieces) in &plan.by_seniority {
        let by_spin = summed(pieces, meter)?;
        let own = by_spin.iter().enumerate();
        let own: Vec<_> = own.map(|(step, all)| all.without(lower_seniorities.get(step))).collect();
        for parity in Parity::BOTH {
            for (twice_s, both) in (particles % 2..).step_by(2).zip(&own) {
                for (l, count) in both.get(parity).into_iter().flat_map(Projections::all_levels) {
                    terms.push(TermCount {
                        seniority,
                        parity,
                        twice_s,
                        twice_l: l.0 as u64,
                        count,
                    });
                }
            }
        }
        lower_seniorities = by_spin;
    }
    Ok(terms)
}

/// The multiplets of each S in all the pieces, from the lowest.
fn summed(pieces: &[SpinMultiplets], meter: &Meter) -> Result<Vec<BySector>> {
    if let [only] = pieces {
        return only.run(meter);
    }
    pieces.chunks(256).try_fold(Vec::new(), |sums, some| {
        let mut all = meter.map(some, |piece| piece.run(meter))?;
        all.push(sums);
        let of_spin = |step| {
            BySector::sum(
                &all.iter().filter_map(|own| own.get(step).cloned()).collect::<Vec<_>>(),
                meter,
            )
        };
        (0..all.iter().map(Vec::len).max().unwrap_or(0)).map(of_spin).collect()
    })
}
