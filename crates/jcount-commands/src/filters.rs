//! The options that every count takes. Each command hides those whose label it lacks.

use std::path::PathBuf;

use clap::{Arg, Args};
use jcount::{Control, Filter, Parity, Span, SpinParity, Table};

use crate::answer::Answer;
use crate::host::{Failure, Host};

/// One parity, or with `None` both.
#[derive(Clone, Copy)]
pub struct Parities(pub Option<Parity>);

fn parities(text: &str) -> jcount::Result<Parities> {
    (text != "both").then(|| text.parse()).transpose().map(Parities)
}

fn plot_file(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    match path.extension().map(|extension| extension.to_ascii_lowercase()) {
        Some(extension) if extension == "svg" || extension == "png" => Ok(path),
        _ => Err("the name of a plot must end in .svg or .png"),
    }
}

#[derive(Args)]
pub struct Filters {
    /// Keep only this J or the range LO..HI; 2+ sets the parity too
    #[arg(short = 'J', id = "J", display_order = 90)]
    j: Option<SpinParity>,
    /// Keep only this M, or the range LO..HI
    #[arg(short = 'M', id = "M", display_order = 91)]
    m: Option<Span>,
    /// Keep only this L, or the range LO..HI
    #[arg(short = 'L', id = "L", display_order = 92)]
    l: Option<Span>,
    /// Keep only this spin, or the range LO..HI
    #[arg(short = 'S', id = "S", display_order = 93)]
    s: Option<Span>,
    /// Keep only this parity: +, - or both
    #[arg(long, value_parser = parities, display_order = 94)]
    pub parity: Option<Parities>,
    /// Give only the totals of the rows that are kept
    #[arg(long, display_order = 95)]
    total: bool,
    /// Also draw the result, to FILE.svg or FILE.png
    #[arg(long, value_name = "FILE", value_parser = plot_file, display_order = 99)]
    plot: Option<PathBuf>,
}

impl Filters {
    /// Counts, and draws if asked to. A plot that cannot be written is refused first.
    pub fn answer<E: Into<Failure>>(
        &self,
        host: &dyn Host,
        count: impl FnOnce(Filter, Control) -> Result<Table, E>,
    ) -> Result<Answer, Failure> {
        let Some(target) = &self.plot else {
            return Ok(count(self.filter(), host.control()).map_err(Into::into)?.into());
        };
        let unwritten = |error| format!("cannot write the plot {}: {error}", target.display());
        host.probe(target).map_err(unwritten)?;
        let table = count(self.filter(), host.control().for_plot()).map_err(Into::into)?;
        host.draw(&table, target).map_err(unwritten)??;
        Ok(table.into())
    }

    fn filter(&self) -> Filter {
        let filter = self.j.into_iter().fold(Filter::new(), Filter::j);
        let filter = self.m.into_iter().fold(filter, Filter::m);
        let filter = self.l.into_iter().fold(filter, Filter::l);
        let filter = self.s.into_iter().fold(filter, Filter::s);
        let filter =
            self.parity.and_then(|parity| parity.0).into_iter().fold(filter, Filter::parity);
        if self.total { filter.total() } else { filter }
    }
}

/// Shows just the filters that are named. The others still reach the library, which says why not.
pub fn only(labels: &[&str]) -> impl Fn(Arg) -> Arg {
    move |option| {
        let id = option.get_id().as_str();
        let is_lacking = ["J", "M", "L", "S", "parity"].contains(&id) && !labels.contains(&id);
        if is_lacking { option.hide(true) } else { option }
    }
}
