//! The question `verify`, as the user puts it together.

use crate::{Control, Span};

/// A check of the paper's identities in exact arithmetic.
///
/// With no rule named it runs them all, and gives a row for each: the first comparison that fails,
/// or else the one with the largest left side. With rules named it gives every comparison.
///
/// ```
/// let done = jcount::Verify::new().rule("ninej-total").j("9/2".parse()?).run()?;
/// assert!(done.holds());
/// let row: Vec<_> = done.table().rows().flatten().map(|cell| cell.to_string()).collect();
/// assert_eq!(row, ["ninej-total", "9/2", "", "42", "42", "true"]);
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Verify {
    pub(super) names: Vec<String>,
    pub(super) j: Option<Span>,
    pub(super) control: Control,
}

impl Verify {
    /// Every rule, for half-integer j up to 199/2 for the counts, 25/2 for the sum rules and 11/2 for the traces.
    pub fn new() -> Verify {
        Verify::default()
    }

    /// Adds a rule by its name, such as `sixj`, or the rules of an equation by its number, such as
    /// `3.59`. An unknown name is an error that lists them all.
    ///
    /// ```
    /// assert_eq!(jcount::Verify::new().rule("3.59").j(2.into()).run()?.table().system(), "q4");
    /// let error = jcount::Verify::new().rule("tenj").run().unwrap_err();
    /// assert!(error.to_string().contains("ninej"));
    /// # Ok::<(), jcount::Error>(())
    /// ```
    pub fn rule(mut self, name: &str) -> Verify {
        self.names.push(name.into());
        self
    }

    /// Checks these j, in steps of 1. The sum rules need half-integers.
    pub fn j(mut self, j: Span) -> Verify {
        self.j = Some(j);
        self
    }

    /// Sets the threads and the progress callback.
    pub fn control(mut self, control: Control) -> Verify {
        self.control = control;
        self
    }
}
