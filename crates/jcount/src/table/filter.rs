//! The filters that every count takes, and the rows that they keep.

use std::{fmt, str::FromStr};

use super::block::Block;
use super::cell::Cell;
use super::column::{Column, Quantum};
use super::head::Head;
use crate::polynomial::Quantity;
use crate::text::{plain, superscript};
use crate::work::setting::{S, TOTAL};
use crate::work::{Remedy, invalid, message};
use crate::{Error, HalfInt, Parity, Result, Span};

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
/// If a question is given several, it keeps what each asks for, and the later value of a label.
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
    pub fn new() -> Filter {
        Filter::default()
    }

    /// Keeps one J or a range, and the parity if it has one. Between two configurations, it is J in the first.
    pub fn j(self, j: impl Into<SpinParity>) -> Filter {
        let SpinParity { span, parity } = j.into();
        parity.into_iter().fold(self.with(Quantum::J, Some(span)), Filter::parity)
    }

    /// Keeps one M or a range.
    pub fn m(self, m: impl Into<Span>) -> Filter {
        self.with(Quantum::M, Some(m.into()))
    }

    /// Keeps one L or a range.
    pub fn l(self, l: impl Into<Span>) -> Filter {
        self.with(Quantum::L, Some(l.into()))
    }

    /// Keeps one S or a range.
    pub fn s(self, s: impl Into<Span>) -> Filter {
        self.with(Quantum::S, Some(s.into()))
    }

    /// Keeps one parity. Asking for each in turn is an error.
    pub fn parity(mut self, parity: Parity) -> Filter {
        self.parities[parity as usize] = true;
        self
    }

    /// Gives only the totals of the rows that are kept. A table of several systems has a row of
    /// totals for each.
    pub fn total(self) -> Filter {
        Filter { total: true, ..self }
    }

    pub(crate) fn with(mut self, quantum: Quantum, span: Option<Span>) -> Filter {
        self.spans[quantum as usize] = span;
        self
    }

    /// This filter and a later one together. Where both name a label, the later one holds.
    pub(crate) fn and(self, later: Filter) -> Filter {
        Filter {
            spans: std::array::from_fn(|place| later.spans[place].or(self.spans[place])),
            parities: if later.only_parity().is_some() { later.parities } else { self.parities },
            total: self.total || later.total,
        }
    }

    /// An empty range is not handed out, so that nothing computes with it before it is refused.
    pub(crate) fn span(&self, quantum: Quantum) -> Option<Span> {
        self.spans.get(quantum as usize)?.filter(|span| !span.is_empty())
    }

    pub(crate) fn only_parity(&self) -> Option<Parity> {
        Parity::BOTH.into_iter().find(|&parity| self.parities[parity as usize])
    }

    /// The same ranges, with no parity and with all the rows.
    pub(crate) fn ranges_alone(self) -> Filter {
        Filter { spans: self.spans, ..Filter::new() }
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

    pub(crate) fn picks_rows(&self) -> bool {
        self.spans.iter().any(Option::is_some) || self.only_parity().is_some()
    }

    /// Refuses what cannot apply to a table of these columns and totals.
    pub(super) fn check(&self, head: &Head) -> Result<()> {
        for (quantum, span) in MOMENTA.into_iter().zip(self.spans) {
            span.map_or(Ok(()), |span| span.require_values(quantum.symbol()))?;
        }
        if self.parities == [true; 2] {
            return Err(invalid!("the parity is given as both + and -: give it once"));
        }
        let asked = MOMENTA.into_iter().filter(|&quantum| self.span(quantum).is_some());
        let mut asked = asked.chain(self.only_parity().map(|_| Quantum::Parity));
        if let Some(missing) = asked.find(|&quantum| quantum.place(&head.columns).is_none()) {
            let labels = head.columns.iter().filter_map(|column| Some(column.quantum?.symbol()));
            let labels = labels.collect::<Vec<_>>().join(", ");
            return Err(invalid!(
                "this count of {} has no {} to pick by: its labels are {}",
                head.system,
                missing.symbol(),
                if labels.is_empty() { "none" } else { &labels }
            ));
        }
        if self.total && head.sums.is_empty() {
            return Err(invalid!("these rows are no counts, and have no total")
                .advising(&[Remedy::LeaveOut(TOTAL)]));
        }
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
}

/// A filter, with the column that each of its labels stands in.
#[derive(Clone, Copy)]
pub struct Sieve {
    pub filter: Filter,
    /// For J, M, L, S and the parity.
    columns: [Option<usize>; 5],
}

impl Sieve {
    pub fn new(filter: &Filter, columns: &[Column]) -> Sieve {
        let all = [Quantum::J, Quantum::M, Quantum::L, Quantum::S, Quantum::Parity];
        Sieve { filter: *filter, columns: all.map(|quantum| quantum.place(columns)) }
    }

    pub fn column_of(&self, quantum: Quantum) -> Option<usize> {
        self.columns[quantum as usize]
    }

    /// The rows of a block that the filter keeps, if there are any.
    pub fn sift(&self, block: Block) -> Option<Block> {
        let parity = self.column_of(Quantum::Parity).and_then(|column| block.labels.get(column));
        if matches!(parity, Some(&Cell::Parity(parity)) if !self.filter.keeps(parity)) {
            return None;
        }
        let mut ranges = self.columns.iter().zip(self.filter.spans);
        ranges.try_fold(block, |block, (column, span)| match column.zip(span) {
            Some((column, span)) => block.within(column, span),
            None => Some(block),
        })
    }
}
