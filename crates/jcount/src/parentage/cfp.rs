//! The question `cfp`.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::basis::{Block, CHEAPER, Plan, part};
use super::checked::{self, label, product, root_cells, root_columns};
use super::modular::{Residues, lifted};
use crate::polynomial::Quantity;
use crate::shell::Shell;
use crate::table::Quantum;
use crate::work::{Meter, invalid};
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

/// The exact numbers of one layer.
struct Exact {
    blocks: Vec<Block>,
    h: Vec<BigRational>,
    y: Vec<Vec<BigRational>>,
}

/// The coefficients between a block of a layer and the layer before it, as they appear in the table.
struct Task<'a> {
    /// Those of the levels and of their parents.
    layers: [usize; 2],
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
        let plan =
            Plan::new(Shell { n: last, ..shell }, has_v, span.filter(|_| !has_v), &self.control)?;
        let first = if has_v { 0 } else { n - 1 };
        let numbers = plan.numbers[first + 1..].iter().sum();
        let cost = plan.cost(0.0, numbers, numbers);
        cost.check(
            format_args!("the parentage of {}", self.system),
            if has_v { "Ask for the traces, with energies" } else { CHEAPER },
        )?;
        let meter = self.control.meter(cost);
        let layers = exact(&plan, first, &meter)?;
        let own = (first..layers.len())
            .filter(|&v| v % 2 == n % 2 && (!has_v || v as u64 <= shell.fewest().n));
        let mut tasks: Vec<_> =
            own.flat_map(|v| layers[v].blocks.iter().map(move |block| (v, block))).collect();
        tasks.retain(|(_, block)| {
            span.is_none_or(|span| span.contains(HalfInt::from_twice(block.j)))
        });
        tasks.sort_by_key(|&(v, block)| (block.j, v));
        let rows = meter.map(tasks, |(v, block)| {
            let sides = [
                v.checked_sub(1),
                Some(v + 1).filter(|&more| has_v && more < n && more < layers.len()),
            ];
            let sides = sides.into_iter().flatten().map(|other| Task { layers: [v, other], block });
            let mut rows = vec![Vec::new(); block.levels.len()];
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

/// The layers from `first` on, without the y of that one.
fn exact(plan: &Plan, first: usize, meter: &Meter) -> Result<Vec<Exact>> {
    let (shape, [h, y]) = lifted(meter, |field| {
        let layers = plan.layers(field, meter)?.0;
        let levels = |first: usize| layers[first..].iter().flat_map(|layer| &layer.levels);
        let each = layers.iter().map(|layer| {
            (
                layer.blocks.clone(),
                layer.levels.iter().map(|own| (own.pivot, own.y.len())).collect::<Vec<_>>(),
            )
        });
        let numbers = levels(first + 1).flat_map(|level| level.y.iter().copied()).collect();
        Ok(Residues {
            shape: each.collect::<Vec<_>>(),
            probes: levels(first).map(|level| level.h).collect(),
            numbers,
        })
    })?;
    let (mut h, mut y) = (h.into_iter(), y.into_iter());
    let each = shape.into_iter().enumerate().map(|(n, (blocks, levels))| Exact {
        blocks,
        h: h.by_ref().take(if n >= first { levels.len() } else { 0 }).collect(),
        y: levels
            .iter()
            .filter(|_| n > first)
            .map(|own| y.by_ref().take(own.1).collect())
            .collect(),
    });
    Ok(each.collect())
}

/// [a] Δ²(j a b).
fn triangle(j: i64, a: i64, b: i64) -> BigRational {
    let (mut parts, factorial) =
        ([j + a - b, j + b - a, a + b - j].map(|twice| twice / 2), |n: i64| {
            (1..=n).product::<BigInt>()
        });
    parts.sort_unstable();
    BigRational::new_raw(
        factorial(parts[0]) * factorial(parts[1]) * (a + 1),
        (parts[2] + 1..=(j + a + b) / 2 + 1).product(),
    )
}

impl Task<'_> {
    /// What the square is multiplied by on the way to N particles, and whether the sign changes.
    fn scale(&self, shell: Shell, j1: i64) -> (BigRational, bool) {
        let ([v, v1], n, j) = (self.layers.map(|v| v as i64), shell.n as i64, shell.twice_j as i64);
        let (room, ratio) = (if shell.bosons { -j - 1 } else { j + 1 }, |a: i64, b: i64| {
            BigRational::new(a.into(), b.into())
        });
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
    fn add(&self, shell: Shell, layers: &[Exact], rows: &mut [Vec<Vec<Cell>>]) {
        let ([v, v1], block, j) = (self.layers, self.block, shell.twice_j as i64);
        let labels = |v: usize, block: &Block, level: usize| {
            let index = Cell::whole((level - block.levels.start + 1) as u64);
            shell
                .has_seniority()
                .then(|| Cell::whole(v as u64))
                .into_iter()
                .chain([label(block.j), index])
        };
        for other in layers[v1]
            .blocks
            .iter()
            .filter(|other| ((block.j - j).abs()..=block.j + j).contains(&other.j))
        {
            let ((scale, flips), is_down) = (self.scale(shell, other.j), v1 < v);
            let (upper, lower) = if is_down { (block, other) } else { (other, block) };
            let scale = product([&scale, &triangle(j, lower.j, upper.j)]);
            let places = part(&layers[v.min(v1)].blocks[upper.parents.clone()], lower);
            for (rows, a) in rows.iter_mut().zip(block.levels.clone()) {
                let own = product([&scale, &layers[v].h[a]]);
                for p in other.levels.clone() {
                    let (high, low) = if is_down { (a, p) } else { (p, a) };
                    let y = &layers[v.max(v1)].y[high][places.start + low - lower.levels.start];
                    if !y.is_zero() {
                        let cells = root_cells(
                            &if flips { -y } else { y.clone() },
                            &product([&own, &layers[v1].h[p]]),
                        );
                        rows.push(
                            labels(v, block, a).chain(labels(v1, other, p)).chain(cells).collect(),
                        );
                    }
                }
            }
        }
    }
}
