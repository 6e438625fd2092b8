//! The filters that every count takes, and the totals of what they keep.

use std::{fmt, str::FromStr};

use num_bigint::BigUint;

use super::block::Block;
use super::cell::Cell;
use super::column::{Quantum, Role, Total};
use super::rows::{Kind, Table, Weight};
use crate::polynomial::Quantity;
use crate::text::{plain, superscript};
use crate::work::setting::{PLOT, S, TOTAL};
use crate::work::{invalid, message};
use crate::{Control, Error, HalfInt, Parity, Result, Span};

/// A J or a range of J, with or without a parity. It parses from `2`, `0..4`, `2+` or `3/2⁻`.
///
/// ```
/// assert_eq!("3/2^-".parse::<jcount::SpinParity>()?.to_string(), "3/2-");
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SpinParity {
    span: Span,
    parity: Option<Parity>,
}

impl<T: Into<Span>> From<T> for SpinParity {
    fn from(span: T) -> SpinParity {
        SpinParity { span: span.into(), parity: None }
    }
}

impl FromStr for SpinParity {
    type Err = Error;

    fn from_str(text: &str) -> Result<SpinParity> {
        let clean = plain(text);
        let clean = clean.trim().trim_end_matches('}');
        let sign = clean.chars().last().filter(|&c| "+-".contains(superscript(c).unwrap_or(c)));
        let Some(sign) = sign.filter(|sign| clean.len() > sign.len_utf8()) else {
            return Ok(text.parse::<Span>()?.into());
        };
        let span = clean[..clean.len() - sign.len_utf8()].trim_end_matches(['^', '{']).parse()?;
        Ok(SpinParity {
            span,
            parity: Some(if "+⁺".contains(sign) { Parity::Even } else { Parity::Odd }),
        })
    }
}

impl fmt::Display for SpinParity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.span.fmt(f)?;
        self.parity.map_or(Ok(()), |parity| parity.fmt(f))
    }
}

/// Which rows of a count to keep. Every question takes one, and refuses a label that its rows lack.
///
/// ```
/// use jcount::{Filter, SpinParity, System, Total};
/// let system: System = "3*4".parse()?;
/// let table = system.levels().filter(Filter::new().j("2+".parse::<SpinParity>()?).total()).count()?;
/// assert_eq!(table.total_of(Total::Levels), Some(&70u8.into()));
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Filter {
    /// For J, M, L and S.
    spans: [Option<Span>; 4],
    /// Whether each parity has been asked for.
    parities: [bool; 2],
    pub(crate) total: bool,
}

const MOMENTA: [Quantum; 4] = [Quantum::J, Quantum::M, Quantum::L, Quantum::S];

impl Filter {
    /// Keeps every row.
    ///
    /// ```
    /// let system: jcount::System = "3*2".parse()?;
    /// assert_eq!(system.levels().filter(jcount::Filter::new()).count()?.len(), 10);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn new() -> Filter {
        Filter::default()
    }

    /// Keeps one J or a range, and the parity if it has one. Between two configurations, it is J in the first.
    ///
    /// ```
    /// let system: jcount::System = "3*2".parse()?;
    /// assert_eq!(system.levels().filter(jcount::Filter::new().j(2)).count()?.len(), 2);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn j(self, j: impl Into<SpinParity>) -> Filter {
        let SpinParity { span, parity } = j.into();
        parity.into_iter().fold(self.with(Quantum::J, Some(span)), Filter::parity)
    }

    /// Keeps one M or a range.
    ///
    /// ```
    /// let system: jcount::System = "3*2".parse()?;
    /// assert_eq!(system.states().filter(jcount::Filter::new().m(-1)).count()?.len(), 2);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn m(self, m: impl Into<Span>) -> Filter {
        self.with(Quantum::M, Some(m.into()))
    }

    /// Keeps one L or a range.
    ///
    /// ```
    /// let system: jcount::System = "3*2".parse()?;
    /// assert_eq!(jcount::Terms::of(&system).filter(jcount::Filter::new().l(4)).count()?.len(), 1);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn l(self, l: impl Into<Span>) -> Filter {
        self.with(Quantum::L, Some(l.into()))
    }

    /// Keeps one S or a range.
    ///
    /// ```
    /// let system: jcount::System = "3*2".parse()?;
    /// assert!(jcount::Terms::of(&system).filter(jcount::Filter::new().s(2)).count()?.is_empty());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn s(self, s: impl Into<Span>) -> Filter {
        self.with(Quantum::S, Some(s.into()))
    }

    /// Keeps one parity. Asking for each in turn is an error.
    ///
    /// ```
    /// let system: jcount::System = "3*2".parse()?;
    /// let odd = jcount::Filter::new().parity(jcount::Parity::Odd);
    /// assert_eq!(system.levels().filter(odd).count()?.len(), 5);
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn parity(mut self, parity: Parity) -> Filter {
        self.parities[parity as usize] = true;
        self
    }

    /// Gives only the totals of the rows that are kept. A table of several systems has a row of
    /// totals for each.
    ///
    /// ```
    /// let system: jcount::System = "3*2".parse()?;
    /// assert!(system.levels().filter(jcount::Filter::new().total()).count()?.is_totals_alone());
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn total(self) -> Filter {
        Filter { total: true, ..self }
    }

    pub(crate) fn with(mut self, quantum: Quantum, span: Option<Span>) -> Filter {
        self.spans[quantum as usize] = span;
        self
    }

    pub(crate) fn span(&self, quantum: Quantum) -> Option<Span> {
        self.spans[quantum as usize]
    }

    pub(crate) fn only_parity(&self) -> Option<Parity> {
        Parity::BOTH.into_iter().find(|&parity| self.parities[parity as usize])
    }

    pub(crate) fn without_parity(self) -> Filter {
        Filter { parities: [false; 2], ..self }
    }

    /// The range of J or, failing that, of M.
    pub(crate) fn momentum(&self) -> Option<(Quantity, Span)> {
        [Quantity::Levels, Quantity::States]
            .into_iter()
            .find_map(|quantity| Some((quantity, self.span(Quantum::of(quantity))?)))
    }

    pub(crate) fn keeps(&self, parity: Parity) -> bool {
        self.only_parity().is_none_or(|only| only == parity)
    }

    fn picks_rows(&self) -> bool {
        self.spans.iter().any(Option::is_some) || self.only_parity().is_some()
    }

    /// Refuses, before anything is counted, what cannot apply to a table of these columns, and
    /// marks the table with what will be kept of it.
    pub(crate) fn fit(&self, table: &mut Table, control: &Control) -> Result<()> {
        if self.parities == [true; 2] {
            return Err(invalid!("the parity is given as both + and -: give it once"));
        }
        let asked = MOMENTA.into_iter().filter(|&quantum| self.span(quantum).is_some());
        let mut asked = asked.chain(self.only_parity().map(|_| Quantum::Parity));
        if let Some(missing) = asked.find(|&quantum| table.column_of(quantum).is_none()) {
            let labels = table.layout().iter().filter_map(|column| Some(column.quantum?.symbol()));
            return Err(invalid!(
                "this count of {} has no {} to pick by: its labels are {}",
                table.system(),
                missing.symbol(),
                Some(labels.collect::<Vec<_>>().join(", "))
                    .filter(|all| !all.is_empty())
                    .unwrap_or("none".into())
            ));
        }
        if self.total && table.is_summable() && control.is_for_plot() {
            return Err(invalid!([
                TOTAL,
                " gives no rows for ",
                PLOT,
                " to draw: leave out one of the two"
            ]));
        }
        for column in &mut table.layout {
            column.kept = column.quantum.and_then(|quantum| *self.spans.get(quantum as usize)?);
        }
        self.describe(table);
        Ok(())
    }

    /// Refuses a value that is whole where the rows have half-integers, or the reverse.
    pub(crate) fn require_kind(&self, quantum: Quantum, whole: bool) -> Result<()> {
        let require =
            if quantum == Quantum::M { Span::require_signed_kind } else { Span::require_kind };
        let Some(span) = self.span(quantum) else { return Ok(()) };
        require(span, quantum.symbol(), whole).map_err(|error| {
            // An odd number of electrons has an even multiplicity, which is easily given in place of S.
            match (quantum, span.lo.0) {
                (Quantum::S, twice @ 1..) if span.len() == 1 && twice % 4 == 0 => error
                    .followed_by(message![
                        ". S is the spin: for the multiplicity {span}, give ",
                        S.to(HalfInt(twice / 2 - 1))
                    ]),
                _ => error,
            }
        })
    }

    /// What it keeps, as markup.
    pub(crate) fn markup(&self) -> Vec<String> {
        let spans = MOMENTA.into_iter().filter_map(|quantum| {
            Some(format!("*{}* = {}", quantum.symbol(), self.span(quantum)?))
        });
        spans.chain(self.only_parity().map(|parity| format!("parity {parity}"))).collect()
    }

    /// Says above the rows which are kept, so that a part is never taken for the whole.
    pub(crate) fn describe(&self, table: &mut Table) {
        if self.picks_rows() && table.kept().is_none() {
            table.label_kept(&self.markup().join(", ").replace('*', ""));
        }
    }
}

impl Table {
    /// The rows that a filter keeps, with their own totals if the table had any.
    pub(crate) fn filtered(mut self, filter: &Filter) -> Table {
        if filter.picks_rows() {
            let parity = self.column_of(Quantum::Parity).zip(filter.only_parity());
            let spans: Vec<_> = MOMENTA
                .iter()
                .filter_map(|&quantum| self.column_of(quantum).zip(filter.span(quantum)))
                .collect();
            for block in self.reshape(self.layout().to_vec()) {
                if parity
                    .is_none_or(|(column, parity)| block.labels[column] == Cell::Parity(parity))
                    && let Some(kept) = spans
                        .iter()
                        .try_fold(block, |block, &(column, span)| block.within(column, span))
                {
                    self.push(kept);
                }
            }
            if self.is_summable() && (filter.total || !self.totals().is_empty()) {
                let sums = self.sum_of(&self.blocks().collect::<Vec<_>>());
                self.set_totals(sums);
            }
        }
        if filter.total {
            filter.describe(&mut self);
        }
        match (filter.total, self.is_summable()) {
            (false, _) => {}
            (true, false) => self.total_each(),
            (true, true) => {
                drop(self.reshape(self.layout().to_vec()));
                self.totals_alone = true;
            }
        }
        self
    }

    fn sum_of(&self, blocks: &[&Block]) -> Vec<(Total, BigUint)> {
        let mut sums: Vec<_> = self.sums.iter().map(|&(total, _)| (total, BigUint::ZERO)).collect();
        let [j, l, s] = [Quantum::J, Quantum::L, Quantum::S].map(|quantum| self.column_of(quantum));
        let value = self.value().unwrap_or(0);
        for (block, row) in
            blocks.iter().flat_map(|block| (0..block.len()).map(move |row| (block, row)))
        {
            let Some(Cell::Count(count)) = block.cell(row, value) else { continue };
            let twice =
                |column: Option<usize>| match column.and_then(|column| block.cell(row, column)) {
                    Some(Cell::Label(label)) => label.0.unsigned_abs(),
                    _ => 0,
                };
            for ((_, sum), (_, weight)) in sums.iter_mut().zip(self.sums) {
                *sum += match weight {
                    Weight::One => count.clone(),
                    Weight::States => &count * (twice(j.or(s)) + 1),
                    Weight::Levels => &count * (twice(l).min(twice(s)) + 1),
                    Weight::Beside => match block.cell(row, value + 1) {
                        Some(Cell::Count(beside)) => beside,
                        _ => BigUint::ZERO,
                    },
                };
            }
        }
        sums
    }

    /// Makes one row of totals of the rows of each system.
    fn total_each(&mut self) {
        let mut layout: Vec<_> =
            self.layout().iter().filter(|column| column.separates()).cloned().collect();
        let outer = layout.len();
        let blocks: Vec<_> = self.blocks().collect();
        let rows: Vec<Vec<Cell>> = blocks
            .chunk_by(|a, b| a.labels[..outer] == b.labels[..outer])
            .map(|same| {
                let sums = self.sum_of(same).into_iter().map(|(_, sum)| Cell::Count(sum));
                same[0].labels[..outer].iter().cloned().chain(sums).collect()
            })
            .collect();
        if self.kind == Kind::Distribution {
            (self.kind, layout[0].role) = (Kind::Growth, Role::Axis);
        }
        layout.extend(self.sums.iter().map(|(total, _)| total.column()));
        drop(self.reshape(layout));
        rows.into_iter().for_each(|row| self.push_row(row));
    }
}
