//! The table of `cfp`.
//!
//! Without seniority, the coefficients are the overlaps of the last layer of the basis with the one
//! before. With seniority, the basis holds only the unpaired levels, so its layer v stands for the
//! levels of seniority v at every N. Their parents have the seniority v - 1 or v + 1, and
//! [`reduction`] scales the overlaps between those layers to N particles.

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::{label, root_cells, root_columns};
use crate::numbers::lowest_terms;
use crate::parentage::basis::{Block, next_layer};
use crate::parentage::checked::{CheckedShell, only_shell};
use crate::parentage::matrix::{product, ratio};
use crate::parentage::plan::{BasisPlan, Levels};
use crate::parentage::question::Cfp;
use crate::polynomial::Quantity;
use crate::shell::Shell;
use crate::work::invalid;
use crate::{Cell, Column, Content, Error, HalfInt, Kind, Result, Role, Table};

impl Cfp {
    /// The columns are `v`, `J` and `index` of the level, `v1`, `J1` and `index1` of its parent, and
    /// `sign`, `square` and `value`. Zeros are left out, and so is v in a shell without seniority.
    ///
    /// ```
    /// assert_eq!(jcount::Cfp::of(&"(3)^3".parse()?).count()?.columns()[0], "J");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn count(&self) -> Result<Table> {
        let has_v = only_shell(&self.system)?.has_seniority();
        let whole = |name| Column::new(name, Role::Label, Content::Whole);
        let mut layout = Vec::from_iter(has_v.then(|| whole("v")));
        layout.extend([Column::axis(Quantity::Levels), whole("index")]);
        layout.extend(has_v.then(|| whole("v1").headed("*v*_{1}")));
        layout.extend([
            Column::new("J1", Role::Label, Content::Momentum).headed("*J*_{1}"),
            whole("index1"),
        ]);
        layout.extend(root_columns());
        let CheckedShell { shell, span, mut draft } =
            CheckedShell::new(&self.system, Kind::Listing, layout, &self.filter, &self.control)?;
        if shell.n == 0 {
            return Err(invalid!("an empty shell has no parents"));
        }
        // The layers before `first` are needed only on the way, and are dropped.
        let (n, highest_v) = (shell.n as usize, shell.fewest().n);
        let (plan, first) = if has_v {
            let last = highest_v.max(Shell { n: shell.n - 1, ..shell }.fewest().n);
            (BasisPlan::new(Shell { n: last, ..shell }, Levels::Unpaired, None, &self.control)?, 0)
        } else {
            (BasisPlan::new(shell, Levels::All, span, &self.control)?, n - 1)
        };
        let cost = plan.cost(0.0, plan.numbers[first + 1..].iter().sum());
        cost.ensure_fits(format_args!("the parentage of {}", self.system), plan.remedies())?;
        let meter = self.control.meter(cost);
        let mut layers = vec![vec![Block::empty_shell()]];
        for n in 1..plan.sizes.len() {
            layers.push(next_layer(&plan, n, &layers[n - 1], &meter)?);
            if n - 1 < first {
                layers[n - 1].clear();
            }
        }
        let own =
            (first..layers.len()).filter(|&v| v % 2 == n % 2 && (!has_v || v as u64 <= highest_v));
        let mut blocks: Vec<_> = own
            .flat_map(|v| {
                layers[v].iter().enumerate().map(move |(place, block)| (block.j, v, place))
            })
            .collect();
        blocks.retain(|own| span.is_none_or(|span| span.contains(HalfInt::from_twice(own.0))));
        blocks.sort_unstable();
        let rows = meter.map(blocks, |(_, v, place)| {
            let mut rows = vec![Vec::new(); layers[v][place].len()];
            let higher = Some(v + 1).filter(|&v1| has_v && v1 < n && v1 < layers.len());
            for v1 in v.checked_sub(1).into_iter().chain(higher) {
                add_rows(shell, &layers, [v, v1], place, &mut rows);
            }
            meter.tick(0.0)?;
            Ok(rows)
        })?;
        for level in rows.into_iter().flatten() {
            let squares =
                level.iter().filter_map(|row| row.last()?.to_f64()).map(|value| value * value);
            if (squares.sum::<f64>() - 1.0).abs() > 1e-9 {
                return Err(Error::internal("a level's coefficients are not normalised"));
            }
            level.into_iter().for_each(|row| draft.push_row(row));
        }
        Ok(draft.finish())
    }
}

/// The seniority reduction formulas. They give the factor that takes a squared overlap between the
/// layers v and v1 to the squared coefficient for N particles, and whether the sign changes.
fn reduction(shell: Shell, layers: [usize; 2], [total, j1]: [i64; 2]) -> (BigRational, bool) {
    let ([v, v1], n, j) = (layers.map(|v| v as i64), shell.n as i64, shell.twice_j as i64);
    let room = shell.signed_substates();
    match (shell.has_seniority(), v1 < v) {
        (false, _) => (ratio(1, 1), false),
        (true, true) => (ratio(v * (room + 2 - n - v), n * (room + 2 - 2 * v)), false),
        (true, false) => (
            ratio((n - v) * (v + 1) * (j1 + 1), n * (room - 2 * v).abs() * (total + 1)),
            (total + j - j1) % 4 != 0,
        ),
    }
}

/// For each level of the block at `place` in layer v, adds a row for each of its parents in layer v1.
fn add_rows(
    shell: Shell,
    layers: &[Vec<Block>],
    [v, v1]: [usize; 2],
    place: usize,
    rows: &mut [Vec<Vec<Cell>>],
) {
    let block = &layers[v][place];
    let labels = |v: usize, block: &Block, level: usize| {
        let seniority = shell.has_seniority().then(|| Cell::whole(v as u64));
        seniority.into_iter().chain([label(block.j), Cell::whole(level as u64 + 1)])
    };
    for (other_place, other) in layers[v1].iter().enumerate() {
        let link = if v1 < v { block.parents_at(other_place) } else { other.parents_at(place) };
        let Some(link) = link else { continue };
        // A row for each of the other block's states, and a column for each of ours.
        let raw = if v1 < v { &link.overlaps.transposed() } else { &link.overlaps };
        let overlaps = block.states.orthogonal.dot_rows(raw).dot_rows(&other.states.orthogonal);
        let (scale, flips) = reduction(shell, [v, v1], [block.j, other.j]);
        let flips = flips != overlaps.scale.is_negative();
        let scale = product([&scale, &link.coupling, &overlaps.scale, &overlaps.scale]);
        for (level, rows) in rows.iter_mut().enumerate() {
            let (above, below) = product([&scale, &block.states.weights[level]]).into_raw();
            let own = lowest_terms(above, below);
            for (parent, overlap) in
                overlaps.integers(level).iter().enumerate().filter(|own| !own.1.is_zero())
            {
                let overlap = if flips { &-overlap } else { overlap };
                let cells = root_cells(overlap, &product([&own, &other.states.weights[parent]]));
                rows.push(
                    labels(v, block, level).chain(labels(v1, other, parent)).chain(cells).collect(),
                );
            }
        }
    }
}
