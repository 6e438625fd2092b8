//! The question `cfp`.

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::basis::{Block, next_layer};
use super::checked::{self, label, root_cells, root_columns};
use super::matrix::{product, ratio};
use super::plan::{BasisPlan, CHEAPER, Levels, couples};
use crate::numbers::lowest_terms;
use crate::polynomial::Quantity;
use crate::shell::Shell;
use crate::table::Quantum;
use crate::work::invalid;
use crate::{
    Cell, Column, Content, Control, Error, Filter, HalfInt, Kind, Result, Role, System, Table,
};

/// A question about the exact one-particle coefficients of fractional parentage of one j shell.
///
/// The parent is coupled first and the new particle last. The parents are sorted by seniority, then by
/// falling J, and symmetrised in turn; a level's first coefficient in that order is positive.
///
/// ```
/// let table = jcount::Cfp::of(&"(5/2)^3".parse()?).count()?;
/// assert_eq!(table.rows().next().unwrap()[7].to_string(), "5/7");
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is computed until `count` is called"]
pub struct Cfp {
    system: System,
    filter: Filter,
    control: Control,
}

/// The coefficients between a block of a layer and the layer before it, as they appear in the table.
struct Task<'a> {
    /// Those of the levels and of their parents.
    layers: [usize; 2],
    /// The place of the block in its layer.
    place: usize,
    block: &'a Block,
}

impl Cfp {
    /// Of fermions or bosons in one shell, such as `(9/2)^4`.
    ///
    /// ```
    /// assert!(jcount::Cfp::of(&"3d3".parse()?).count().is_err());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn of(shell: &System) -> Cfp {
        Cfp { system: shell.clone(), filter: Filter::new(), control: Control::new() }
    }

    /// Keeps the levels of some J.
    ///
    /// ```
    /// let cfp = jcount::Cfp::of(&"(7/2)^4".parse()?).filter(jcount::Filter::new().j(0));
    /// assert_eq!(cfp.count()?.len(), 1);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn filter(self, filter: Filter) -> Cfp {
        Cfp { filter, ..self }
    }

    /// Sets the threads and the progress callback.
    ///
    /// ```
    /// let stop = jcount::Control::new().progress(|_| false);
    /// assert!(jcount::Cfp::of(&"(7/2)^4".parse()?).control(stop).count().is_err());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn control(self, control: Control) -> Cfp {
        Cfp { control, ..self }
    }

    /// The columns are `v`, `J` and `index` of the level, `v1`, `J1` and `index1` of its parent, and
    /// `sign`, `square` and `value`. Zeros are left out, and so is v in a shell without seniority.
    ///
    /// ```
    /// assert_eq!(jcount::Cfp::of(&"(3)^3".parse()?).count()?.columns()[0], "J");
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn count(&self) -> Result<Table> {
        let (shell, span) = (Shell::of(&self.system)?, self.filter.span(Quantum::J));
        let (n, has_v) = (shell.n as usize, shell.has_seniority());
        let whole = |name| Column::new(name, Role::Label, Content::Whole);
        let parent = Column::new("J1", Role::Label, Content::Momentum).headed("*J*_{1}");
        let labels = [
            whole("v"),
            Column::axis(Quantity::Levels),
            whole("index"),
            whole("v1").headed("*v*_{1}"),
            parent,
            whole("index1"),
        ];
        let layout = labels
            .into_iter()
            .enumerate()
            .filter(|(place, _)| has_v || place % 3 > 0)
            .map(|own| own.1);
        let mut table = checked::table(
            &self.system,
            Kind::Listing,
            layout.chain(root_columns()).collect(),
            &self.filter,
            &self.control,
        )?;
        if n == 0 || self.control.is_for_plot() {
            return Err(invalid!(
                "{}",
                if n == 0 { "an empty shell has no parents" } else { "coefficients have no plot" }
            ));
        }
        // With seniority, every N follows from the levels that have no pair of J = 0.
        let last = if has_v {
            shell.fewest().n.max(Shell { n: shell.n - 1, ..shell }.fewest().n)
        } else {
            shell.n
        };
        let levels = if has_v { Levels::Unpaired } else { Levels::All };
        let plan = BasisPlan::new(
            Shell { n: last, ..shell },
            levels,
            span.filter(|_| !has_v),
            &self.control,
        )?;
        let first = if has_v { 0 } else { n - 1 };
        let numbers = plan.numbers[first + 1..].iter().sum();
        let cost = plan.cost(0.0, numbers);
        cost.check(
            format_args!("the parentage of {}", self.system),
            if has_v { "Ask for the traces, with energies" } else { CHEAPER },
        )?;
        let meter = self.control.meter(cost);
        let mut layers = vec![vec![Block::empty_shell()]];
        for n in 1..=last as usize {
            layers.push(next_layer(&plan, n, &layers[n - 1], &meter)?);
            if n - 1 < first {
                layers[n - 1].clear();
            }
        }
        let own = (first..layers.len())
            .filter(|&v| v % 2 == n % 2 && (!has_v || v as u64 <= shell.fewest().n));
        let mut tasks: Vec<_> = own
            .flat_map(|v| layers[v].iter().enumerate().map(move |(place, block)| (v, place, block)))
            .collect();
        tasks.retain(|(_, _, block)| {
            span.is_none_or(|span| span.contains(HalfInt::from_twice(block.j)))
        });
        tasks.sort_by_key(|&(v, _, block)| (block.j, v));
        let rows = meter.map(tasks, |(v, place, block)| {
            let sides = [
                v.checked_sub(1),
                Some(v + 1).filter(|&more| has_v && more < n && more < layers.len()),
            ];
            let sides =
                sides.into_iter().flatten().map(|other| Task { layers: [v, other], place, block });
            let mut rows = vec![Vec::new(); block.len()];
            sides.for_each(|task| task.add(shell, &layers, &mut rows));
            meter.tick(0.0)?;
            Ok(rows)
        })?;
        for level in rows.into_iter().flatten() {
            let squares =
                level.iter().filter_map(|row| row.last()?.to_f64()).map(|value| value * value);
            if (squares.sum::<f64>() - 1.0).abs() > 1e-9 {
                return Err(Error::internal("a level's coefficients are not normalised"));
            }
            level.into_iter().for_each(|row| table.push_row(row));
        }
        Ok(table)
    }
}

impl Task<'_> {
    /// What the square is multiplied by on the way to N particles, and whether the sign changes.
    fn scale(&self, shell: Shell, j1: i64) -> (BigRational, bool) {
        let ([v, v1], n, j) = (self.layers.map(|v| v as i64), shell.n as i64, shell.twice_j as i64);
        let room = shell.signed_substates();
        match (shell.has_seniority(), v1 < v) {
            (false, _) => (ratio(1, 1), false),
            (true, true) => (ratio(v * (room + 2 - n - v), n * (room + 2 - 2 * v)), false),
            (true, false) => (
                ratio((n - v) * (v + 1) * (j1 + 1), n * (room - 2 * v).abs() * (self.block.j + 1)),
                (self.block.j + j - j1) % 4 != 0,
            ),
        }
    }

    /// Adds to the rows of each level.
    fn add(&self, shell: Shell, layers: &[Vec<Block>], rows: &mut [Vec<Vec<Cell>>]) {
        let ([v, v1], block, j) = (self.layers, self.block, shell.twice_j as i64);
        let labels = |v: usize, block: &Block, level: usize| {
            let seniority = shell.has_seniority().then(|| Cell::whole(v as u64));
            seniority.into_iter().chain([label(block.j), Cell::whole(level as u64 + 1)])
        };
        for (place, other) in
            layers[v1].iter().enumerate().filter(|(_, other)| couples(other.j, j, block.j))
        {
            let link = if v1 < v { block.parents_at(place) } else { other.parents_at(self.place) };
            let Some(link) = link else { continue };
            // A row for each of the other block's states, and a column for each of ours.
            let raw = if v1 < v { &link.overlaps.transposed() } else { &link.overlaps };
            let overlaps = block.states.orthogonal.dot_rows(raw).dot_rows(&other.states.orthogonal);
            let (scale, flips) = self.scale(shell, other.j);
            let flips = flips != overlaps.scale.is_negative();
            let scale = product([&scale, &link.coupling, &overlaps.scale, &overlaps.scale]);
            for (level, rows) in rows.iter_mut().enumerate() {
                let (above, below) = product([&scale, &block.states.weights[level]]).into_raw();
                let own = lowest_terms(above, below);
                for (parent, overlap) in
                    overlaps.integers(level).iter().enumerate().filter(|own| !own.1.is_zero())
                {
                    let overlap = if flips { &-overlap } else { overlap };
                    let cells =
                        root_cells(overlap, &product([&own, &other.states.weights[parent]]));
                    rows.push(
                        labels(v, block, level)
                            .chain(labels(v1, other, parent))
                            .chain(cells)
                            .collect(),
                    );
                }
            }
        }
    }
}
