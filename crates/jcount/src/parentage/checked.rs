//! The shell that is asked about, and what the tables of its parentage share.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use crate::numbers::lowest_terms;
use crate::polynomial::Projections;
use crate::shell::{Shell, ShellPlan};
use crate::table::{Quantum, Title};
use crate::wigner::nearest_root;
use crate::work::{Cost, invalid, limits, too_large};
use crate::{
    Caption, Cell, Column, Content, Control, Filter, HalfInt, Kind, Result, Role, System, Table,
};

impl Shell {
    pub(super) fn of(system: &System) -> Result<Shell> {
        let shell = match (system.shells().as_deref(), &system.groups[..]) {
            (Some(&[shell]), [group])
                if group.members.len() == 1
                    && group.members[0].multiplets().eq([shell.twice_j]) =>
            {
                shell
            }
            _ => {
                return Err(invalid!(
                    "pair energies and parentage are for one j shell, like (9/2)^4, and {} is not that",
                    system.name()
                ));
            }
        };
        if shell.twice_j > 2 * limits::PARENTAGE || shell.n > limits::PARENTAGE {
            return Err(too_large!(
                "{system} is too large for pair energies or parentage: the limit on j and on N is {}. Ask for its levels",
                limits::PARENTAGE
            ));
        }
        Ok(shell)
    }

    /// Whether two particles can have J = 0.
    pub(super) fn has_seniority(self) -> bool {
        self.twice_j.is_multiple_of(2) == self.bosons
    }

    /// 2j + 1 for fermions and -(2j + 1) for bosons. With it, both obey the same seniority formulas.
    pub(super) fn signed_substates(self) -> i64 {
        (self.twice_j as i64 + 1) * if self.bosons { -1 } else { 1 }
    }

    /// The same shell with its holes for particles, if they are fewer.
    pub(super) fn fewest(self) -> Shell {
        if self.bosons { self } else { Shell { n: self.n.min(self.twice_j + 1 - self.n), ..self } }
    }

    /// What each level's V_L exceeds that of [`Shell::fewest`] by.
    pub(super) fn hole_shift(self, twice_l: u64) -> BigRational {
        BigRational::new(
            ((self.n - self.fewest().n) * (twice_l + 1)).into(),
            (self.twice_j + 1).into(),
        )
    }

    pub(super) fn states(self, control: &Control) -> Result<Projections> {
        let priced = ShellPlan::fastest(vec![self]);
        priced.cost.check("this shell", "Ask for one value with levels -J")?;
        priced.run(&control.meter(Cost::default()))
    }
}

/// A table without rows, once the filter is known to fit it.
pub fn table(
    system: &System,
    kind: Kind,
    layout: Vec<Column>,
    filter: &Filter,
    control: &Control,
) -> Result<Table> {
    if filter.total {
        return Err(invalid!("energies and coefficients have no total: leave --total out"));
    }
    let mut table = Table::new(system.to_string(), kind, layout);
    table.title = Title::Given(Caption::new(system.markup()));
    system.notes.iter().for_each(|note| table.note(note.clone()));
    filter.fit(&mut table, control)?;
    filter.require_kind(Quantum::J, system.is_whole())?;
    Ok(table)
}

pub fn label(twice: i64) -> Cell {
    Cell::Label(HalfInt::from_twice(twice))
}

pub fn root_columns() -> [Column; 3] {
    [
        Column::detail("sign", Content::Text),
        Column::detail("square", Content::Fraction),
        Column::new("value", Role::Value, Content::Double),
    ]
}

/// x·√y, for a y above 0.
pub fn root_cells(x: &BigInt, y: &BigRational) -> [Cell; 3] {
    let square = lowest_terms(x * x * y.numer(), y.denom().clone());
    let (sign, size) = (if x.is_negative() { "-" } else { "+" }, nearest_root(&square));
    [
        Cell::Text(sign.into()),
        Cell::fraction(square),
        Cell::double(if x.is_negative() { -size } else { size }),
    ]
}
