//! The levels of a shell, one particle at a time, modulo a prime.
//!
//! The coefficients are the Cholesky factor of the (anti)symmetriser. No root is taken: a level a has
//! a weight h and a number y for each parent p, and its coefficient is y·√(h_a h_p [J1] Δ²(j J1 J)).

use std::ops::Range;

use num_traits::ToPrimitive;

use super::modular::Field;
use crate::shell::Shell;
use crate::work::{Cost, Meter};
use crate::{Control, Error, HalfInt, Result, Span};

pub const CHEAPER: &str = "Ask for one J with -J, or for the traces, with energies";

/// The levels that are wanted of each number of particles, and their price.
pub struct Plan {
    shell: Shell,
    /// Whether only the levels whose seniority is their number of particles are built.
    unpaired: bool,
    /// For each number of particles: each J with its levels.
    pub sizes: Vec<Vec<(i64, usize)>>,
    /// For one prime: the time, and the numbers y of each layer.
    pub nanos: f64,
    pub numbers: Vec<f64>,
    /// About as many as the fractions need.
    pub primes: f64,
}

impl Plan {
    /// A range of J is that of the last layer, and narrows the others too.
    pub fn new(
        shell: Shell,
        unpaired: bool,
        span: Option<Span>,
        control: &Control,
    ) -> Result<Plan> {
        let (j, mut tables) = (shell.twice_j as i64, Vec::new());
        let mut plan = Plan {
            shell,
            unpaired,
            sizes: Vec::new(),
            nanos: 0.0,
            numbers: Vec::new(),
            primes: 4.0,
        };
        for n in 0..=shell.n as usize {
            tables.push(Shell { n: n as u64, ..shell }.states(control)?);
            let own = tables[n]
                .without(n.checked_sub(2).filter(|_| unpaired).map(|fewer| &tables[fewer]));
            let reach = i128::from(j) * i128::from(shell.n - n as u64);
            let is_wanted = |at: HalfInt| {
                span.is_none_or(|span| (span.lo.0 - reach..=span.hi.0 + reach).contains(&at.0))
            };
            let levels = own.iter().flat_map(|p| p.all_levels()).filter(|(at, _)| is_wanted(*at));
            let sizes: Vec<_> = levels
                .map(|(at, count)| (at.0 as i64, count.to_u32().unwrap_or(u32::MAX) as usize))
                .collect();
            let mut numbers = 0.0;
            for &(at, count) in sizes.iter().filter(|_| n > 0) {
                let within = |fewer: usize| {
                    plan.sizes
                        .get(n.wrapping_sub(fewer))
                        .map_or(&[][..], |sizes| &sizes[near(sizes, at, j)])
                };
                let [parents, grandparents] =
                    [1, 2].map(|fewer| within(fewer).iter().map(|own| own.1 as f64).sum::<f64>());
                let symbols = (within(1).len() * within(2).len()) as f64 * (40.0 + 6.0 * j as f64);
                numbers += count as f64 * parents;
                plan.nanos += count as f64
                    * (parents * (0.8 * grandparents + 2.0 * count as f64 + 50.0) + symbols + 2e3);
                plan.primes = plan
                    .primes
                    .max(4.0 + count as f64 * (j as f64 / 20.0).max(0.6) + j as f64 / 8.0);
            }
            // In a long chain, the weights gather a factorial from each layer.
            let depth =
                n.saturating_sub(8) as f64 * (j + 1) as f64 * (n as f64 * j as f64 + 2.0).log2();
            plan.primes = plan.primes.max(depth / 18.0);
            plan.sizes.push(sizes);
            plan.numbers.push(numbers);
            plan.cost(0.0, 0.0, 0.0).check_part(false, "this basis", CHEAPER)?;
        }
        Ok(plan)
    }

    /// With more work for each prime, the fractions that are rebuilt, and the rows that are made of them.
    pub fn cost(&self, nanos: f64, fractions: f64, rows: f64) -> Cost {
        let (primes, held) = (self.primes, 16.0 * self.numbers.iter().sum::<f64>());
        let euclid = 1500.0 + 500.0 * primes + 8.0 * primes * primes;
        Cost {
            nanos: primes * (self.nanos + nanos) + (fractions + rows) * euclid,
            bytes: held + fractions * (150.0 + 16.0 * primes) + rows * (650.0 + 12.0 * primes),
        }
    }

    /// The layer of each number of particles.
    pub fn layers(&self, field: Field, meter: &Meter) -> Result<(Vec<Layer>, Symbols)> {
        let symbols = Symbols::new(field, self.shell);
        let empty = Level { v: 0, pivot: 0, h: 1, y: Vec::new() };
        let mut layers = vec![Layer {
            blocks: vec![Block { j: 0, levels: 0..1, parents: 0..0 }],
            levels: vec![empty],
        }];
        for (n, sizes) in self.sizes.iter().enumerate().skip(1) {
            let builder = Builder {
                plan: self,
                symbols: &symbols,
                n,
                parents: &layers[n - 1],
                grandparents: &layers[n.saturating_sub(2)],
            };
            let mut layer = Layer::default();
            for &(j, count) in sizes {
                let (parents, first) = (near(&self.sizes[n - 1], j, symbols.j), layer.levels.len());
                layer.levels.extend(builder.levels(j, parents.clone(), count)?);
                layer.blocks.push(Block { j, levels: first..first + count, parents });
                meter.tick(self.nanos / (self.sizes.len() * sizes.len()) as f64)?;
            }
            layers.push(layer);
        }
        Ok((layers, symbols))
    }
}

/// Those whose J couples with j to `at`.
pub fn near(sizes: &[(i64, usize)], at: i64, j: i64) -> Range<usize> {
    sizes.partition_point(|own| own.0 < (at - j).abs())
        ..sizes.partition_point(|own| own.0 <= at + j)
}

/// The levels of one number of particles, by rising J.
#[derive(Default)]
pub struct Layer {
    pub blocks: Vec<Block>,
    pub levels: Vec<Level>,
}

/// The levels of one J, with the blocks of their parents.
#[derive(Clone, PartialEq)]
pub struct Block {
    pub j: i64,
    pub levels: Range<usize>,
    pub parents: Range<usize>,
}

pub struct Level {
    /// Always 0 in a shell without seniority.
    pub v: u64,
    /// The parent that it was made from.
    pub pivot: usize,
    pub h: u64,
    /// For each parent, in the order of their layer.
    pub y: Vec<u64>,
}

/// The part of a level's y that belongs to one of the blocks of its parents.
pub fn part(blocks: &[Block], own: &Block) -> Range<usize> {
    own.levels.start - blocks[0].levels.start..own.levels.end - blocks[0].levels.start
}

/// The rational parts of the symbols.
pub struct Symbols {
    pub field: Field,
    j: i64,
    /// n! and its inverse.
    factorials: Vec<[u64; 2]>,
}

impl Symbols {
    fn new(field: Field, shell: Shell) -> Symbols {
        let last = (shell.twice_j * (shell.n + 2) + 2) as usize;
        let mut factorials = vec![[1, 1]; last + 1];
        (1..=last).for_each(|n| factorials[n][0] = field.mul(factorials[n - 1][0], n as u64));
        factorials[last][1] = field.inverse(factorials[last][0]);
        (1..=last).rev().for_each(|n| factorials[n - 1][1] = field.mul(factorials[n][1], n as u64));
        Symbols { field, j: shell.twice_j as i64, factorials }
    }

    /// Δ²(j a b).
    pub fn triangle(&self, a: i64, b: i64) -> u64 {
        let (j, of) = (self.j, |twice: i64| self.factorials[twice as usize / 2]);
        self.field.product([
            of(j + a - b)[0],
            of(j + b - a)[0],
            of(a + b - j)[0],
            of(j + a + b + 2)[1],
        ])
    }

    /// {j J2 J1; j J J1'} without its four Δ.
    fn racah(&self, [b, c, e, f]: [i64; 4]) -> u64 {
        let (field, j) = (self.field, self.j);
        let [s, t, u, v] =
            [j + b + c, j + e + f, j + b + f, j + e + c].map(|twice| twice as usize / 2);
        let [x, y, z] =
            [2 * j + b + e, b + c + e + f, 2 * j + c + f].map(|twice| twice as usize / 2);
        (s.max(t).max(u).max(v)..=x.min(y).min(z)).fold(0, |sum, k| {
            let below = |n: usize| self.factorials[n][1];
            let first = field.product([
                self.factorials[k + 1][0],
                below(k - s),
                below(k - t),
                below(k - u),
            ]);
            let second = field.product([below(k - v), below(x - k), below(y - k), below(z - k)]);
            field.add(sum, field.signed(field.mul(first, second), k % 2 == 1))
        })
    }
}

struct Builder<'a> {
    plan: &'a Plan,
    symbols: &'a Symbols,
    n: usize,
    parents: &'a Layer,
    grandparents: &'a Layer,
}

impl Builder<'_> {
    /// N times the symmetriser off its unit term, between a parent p of the block `own` and the parents
    /// `others` of a block. `weighted` is h_g·y(p, g).
    fn exchange(
        &self,
        j: i64,
        (own, weighted): (&Block, &[u64]),
        other: &Block,
        others: Range<usize>,
        out: &mut [u64],
    ) {
        let (symbols, field, shell) = (self.symbols, self.symbols.field, self.plan.shell);
        for shared in
            own.parents.start.max(other.parents.start)..own.parents.end.min(other.parents.end)
        {
            let blocks = &self.grandparents.blocks;
            let (j2, [mine, theirs]) = (
                blocks[shared].j,
                [own, other].map(|block| part(&blocks[block.parents.clone()], &blocks[shared])),
            );
            let triangles = [symbols.triangle(j2, own.j), symbols.triangle(j2, other.j)];
            let size = field.product([
                j2 as u64 + 1,
                symbols.racah([j2, own.j, j, other.j]),
                triangles[0],
                triangles[1],
            ]);
            let mut factor =
                field.signed(size, ((symbols.j + (own.j + other.j) / 2) % 2 == 1) == shell.bosons);
            if self.plan.unpaired && j2 == j {
                // Takes out the pairs of J = 0.
                let room = (if shell.bosons { -symbols.j - 1 } else { symbols.j + 1 }) + 4
                    - 2 * self.n as i64;
                let pairs = field.mul(2, field.inverse(room.unsigned_abs()));
                factor = field.add(factor, field.signed(pairs, (own.j - other.j) % 4 == 0));
            }
            let factor = field.mul(factor, self.n as u64 - 1);
            for (sum, parent) in out.iter_mut().zip(&self.parents.levels[others.clone()]) {
                *sum = field.add(
                    *sum,
                    field
                        .mul(factor, field.dot(&weighted[mine.clone()], &parent.y[theirs.clone()])),
                );
            }
        }
    }

    /// Symmetrises each parent in turn, and keeps what is new.
    fn levels(&self, j: i64, blocks: Range<usize>, count: usize) -> Result<Vec<Level>> {
        let (field, blocks) = (self.symbols.field, &self.parents.blocks[blocks]);
        let mut order: Vec<_> =
            blocks.iter().flat_map(|block| block.levels.clone().map(move |p| (block, p))).collect();
        order.sort_by_key(|&(block, p)| (self.parents.levels[p].v, -block.j, p));
        let (mut found, width, share) =
            (Vec::<Level>::new(), order.len(), field.inverse(self.n as u64));
        for (block, p) in order {
            let (parent, place) = (&self.parents.levels[p], p - blocks[0].levels.start);
            let first = self.grandparents.blocks[block.parents.clone()]
                .first()
                .map_or(0, |own| own.levels.start);
            let weighted: Vec<_> = parent
                .y
                .iter()
                .zip(&self.grandparents.levels[first..])
                .map(|(&y, own)| field.mul(y, own.h))
                .collect();
            let mut diagonal = [field.inverse(field.product([
                block.j as u64 + 1,
                parent.h,
                self.symbols.triangle(block.j, j),
            ]))];
            self.exchange(j, (block, &weighted), block, p..p + 1, &mut diagonal);
            let taken = |sum, level: &Level| {
                field.sub(sum, field.product([level.h, level.y[place], level.y[place]]))
            };
            let h = found.iter().fold(field.mul(diagonal[0], share), taken);
            if h == 0 {
                continue;
            }
            let mut y = vec![0; width];
            blocks.iter().for_each(|other| {
                self.exchange(
                    j,
                    (block, &weighted),
                    other,
                    other.levels.clone(),
                    &mut y[part(blocks, other)],
                )
            });
            y[place] = diagonal[0];
            for level in &found {
                let factor = field.product([level.h, level.y[place], self.n as u64]);
                y.iter_mut()
                    .zip(&level.y)
                    .for_each(|(y, &own)| *y = field.sub(*y, field.mul(factor, own)));
            }
            let scale = field.mul(share, field.inverse(h));
            y.iter_mut().for_each(|y| *y = field.mul(*y, scale));
            let v = if !self.plan.shell.has_seniority() || (j, parent.v) == (0, 1) {
                0
            } else {
                parent.v + 1
            };
            found.push(Level { v, pivot: p, h, y });
            if found.len() == count {
                return Ok(found);
            }
        }
        Err(Error::internal("the parents give too few levels"))
    }
}
