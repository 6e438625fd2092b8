//! What each column of a table is for. Filters, totals, formats and plots read this, and never a name.

use super::caption::Caption;
use super::cell::Cell;
use crate::polynomial::Quantity;
use crate::{HalfInt, Span};

/// What a column is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// It tells rows apart, and the curves of a plot.
    Label,
    /// A label that a plot runs along. A chart has two.
    Axis,
    /// A result. The first is the one that is summed and drawn.
    Value,
    /// It follows from the labels, or remarks on the row.
    Detail,
}

/// What the cells of a column are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Content {
    /// Numbers that may be half-integers.
    Momentum,
    /// Small whole numbers, such as a seniority or a step.
    Whole,
    /// Parities.
    Parity,
    /// Exact counts.
    Count,
    /// Counts of bytes, which read better in units.
    Bytes,
    /// Exact fractions.
    Fraction,
    /// Exact fractions that read better as decimals.
    Decimal,
    /// Symbols like `4F` or `3Sigma_g-`, whose leading number is raised in print.
    Symbol,
    /// Any other text, or a truth value.
    Text,
    /// Doubles, each the nearest to an exact value.
    Double,
    /// Lines like `E(3/2) = 9/14 V2 + 33/14 V4`.
    Equations,
    /// Smooth estimates of a count, as decimal text such as `4.04413e6`. They are not exact.
    Estimate,
}

/// A label that a filter can pick by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantum {
    J,
    M,
    L,
    S,
    Parity,
}

/// The description of one column of a [`Table`](crate::Table).
///
/// ```
/// use jcount::{Role, System};
/// let table = "3d2".parse::<System>()?.levels().count()?;
/// let roles: Vec<_> = table.layout().iter().map(|column| (column.name(), column.role())).collect();
/// assert_eq!(roles, [("parity", Role::Label), ("J", Role::Axis), ("count", Role::Value)]);
/// assert_eq!(table.layout()[2].caption().to_string(), "Q(J)");
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Column {
    name: &'static str,
    pub(crate) role: Role,
    content: Content,
    /// Markup, or nothing where the name will do.
    heading: &'static str,
    caption: Option<Caption>,
    separates: bool,
    /// Whether it is a projection other than M, and so may be negative.
    pub(crate) is_signed: bool,
    /// The range that was counted, where a filter or the question has narrowed it.
    pub(crate) kept: Option<Span>,
    pub(crate) quantum: Option<Quantum>,
    /// What it counts at its row's J or M.
    pub(crate) quantity: Option<Quantity>,
}

impl Column {
    /// The name that JSON and CSV give it.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it is for.
    pub fn role(&self) -> Role {
        self.role
    }

    /// What its cells are.
    pub fn content(&self) -> Content {
        self.content
    }

    /// Its short name in print, for the head of a table or a legend.
    pub fn heading(&self) -> Caption {
        match (self.heading, self.name.len()) {
            ("", 1) => Caption::new(format!("*{}*", self.name)),
            ("", _) => Caption::text(&self.name.replace('_', " ")),
            (markup, _) => Caption::marked(markup),
        }
    }

    /// Its full name in print, for an axis.
    pub fn caption(&self) -> Caption {
        self.caption.clone().unwrap_or_else(|| self.heading())
    }

    /// Whether rows that differ in it belong to different systems, whose counts must not be added.
    pub fn separates(&self) -> bool {
        self.separates
    }

    /// The least and the greatest value of a label that the table speaks for, where there is one.
    /// Between them, a row that is left out has count 0.
    ///
    /// ```
    /// let table = "3d2".parse::<jcount::System>()?.levels().count()?;
    /// assert_eq!(table.layout()[1].covers(), (Some(0.into()), None));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn covers(&self) -> (Option<HalfInt>, Option<HalfInt>) {
        let least = (self.quantum != Some(Quantum::M) && !self.is_signed).then_some(HalfInt(0));
        (self.kept.map(|span| span.lo).or(least), self.kept.map(|span| span.hi))
    }

    pub(crate) const fn new(name: &'static str, role: Role, content: Content) -> Column {
        Column {
            name,
            role,
            content,
            heading: "",
            caption: None,
            separates: false,
            is_signed: false,
            kept: None,
            quantum: None,
            quantity: None,
        }
    }

    pub(crate) const fn detail(name: &'static str, content: Content) -> Column {
        Column::new(name, Role::Detail, content)
    }

    pub(crate) fn headed(self, heading: &'static str) -> Column {
        Column { heading, ..self }
    }

    pub(crate) fn captioned(self, caption: Caption) -> Column {
        Column { caption: Some(caption), ..self }
    }

    pub(crate) fn separating(self) -> Column {
        Column { separates: true, ..self }
    }

    pub(crate) fn with_role(self, role: Role) -> Column {
        Column { role, ..self }
    }

    /// Says that the question asks for one label alone, if it does, so that no other number reads as 0.
    pub(crate) fn only(self, label: Option<Cell>) -> Column {
        let Some(Cell::Label(number)) = label else { return self };
        Column { kept: Some(number.into()), ..self }
    }

    pub(crate) fn picked_by(self, quantum: Quantum) -> Column {
        Column { quantum: Some(quantum), ..self }
    }

    pub(crate) fn parity() -> Column {
        Column::new("parity", Role::Label, Content::Parity).picked_by(Quantum::Parity)
    }

    pub(crate) fn seniority() -> Column {
        Column::new("v", Role::Label, Content::Whole)
    }

    /// J for levels, and M for states.
    pub(crate) fn axis(quantity: Quantity) -> Column {
        Column::new(quantity.label(), Role::Axis, Content::Momentum)
            .picked_by(Quantum::of(quantity))
    }

    /// The axis in a table of many systems, where one value of it is a mere detail of each row.
    pub(crate) fn axis_over(quantity: Quantity, span: Span) -> Column {
        Column::axis(quantity).with_role(if span.len() == 1 { Role::Detail } else { Role::Axis })
    }

    /// The column `count`.
    pub(crate) fn count(caption: &'static str) -> Column {
        Column::new("count", Role::Value, Content::Count).captioned(Caption::marked(caption))
    }

    pub(crate) fn count_of(quantity: Quantity) -> Column {
        let caption = if quantity == Quantity::States { "*P*(*M*)" } else { "*Q*(*J*)" };
        Column { quantity: Some(quantity), ..Column::count(caption) }
    }
}

impl Quantum {
    pub fn of(quantity: Quantity) -> Quantum {
        if quantity == Quantity::States { Quantum::M } else { Quantum::J }
    }

    /// The column that a filter on this label picks by.
    pub fn place(self, columns: &[Column]) -> Option<usize> {
        columns.iter().position(|column| column.quantum == Some(self))
    }

    pub fn symbol(self) -> &'static str {
        ["J", "M", "L", "S", "parity"][self as usize]
    }
}

/// One of the totals that go with the rows of a [`Table`](crate::Table).
///
/// ```
/// let table = "3d2".parse::<jcount::System>()?.levels().count()?;
/// assert_eq!(table.total_of(jcount::Total::Levels), Some(&9u8.into()));
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Total {
    /// `total_levels`. In a nuclear space it is also the dimension at the lowest M.
    Levels,
    /// `total_states`
    States,
    /// `total_terms`
    Terms,
    /// `lines`
    Lines,
    /// `total`, the size of an expansion.
    Csfs,
    /// `lanczos_bytes`, the size of one vector of doubles.
    LanczosBytes,
    /// The dimension at the lowest M of both parities together, where both have states.
    BothParities,
    /// The non-zero elements of a matrix.
    Nonzeros,
    /// `total_missing`, the number of J that have no level.
    Missing,
    /// `total_before`, the size of an expansion before `rcsfinteract` reduces it.
    Before,
}

impl Total {
    pub(crate) fn name(self) -> &'static str {
        [
            "total_levels",
            "total_states",
            "total_terms",
            "lines",
            "total",
            "lanczos_bytes",
            "both_parities",
            "total_nonzeros",
            "total_missing",
            "total_before",
        ][self as usize]
    }

    pub(crate) fn column(self) -> Column {
        match self {
            Total::LanczosBytes => {
                Column::new(self.name(), Role::Value, Content::Bytes).headed("Lanczos vector")
            }
            _ => Column::new(self.name(), Role::Value, Content::Count),
        }
    }
}
