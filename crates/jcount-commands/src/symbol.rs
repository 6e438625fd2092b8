//! A Wigner symbol with its value.

use jcount::SignedRoot;
use jcount_render::Report;

use crate::host::Failure;

pub struct Coefficient {
    /// Its name and arguments, as text and as LaTeX.
    pub system: String,
    pub latex: String,
    pub value: SignedRoot,
}

impl Coefficient {
    pub fn equation(&self) -> String {
        format!("\\[ {} = {} \\]\n", self.latex, self.value.to_latex())
    }

    pub fn report(&self) -> Result<Report<'_>, Failure> {
        let (value, double) = (&self.value, self.value.to_f64());
        if double.is_infinite() {
            return Err("this coefficient is too large for a double, whose limit is 1.8e308: exchange a and b".into());
        }
        let report =
            Report::new(&self.system).number("sign", value.sign()).text("square", value.square());
        Ok(report.text("exact", value).number("value", format!("{double:?}")))
    }
}
