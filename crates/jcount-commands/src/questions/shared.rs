//! What several questions share: options, the reading of a system, and the filters and the plot.

use jcount::{
    Control, Filter, Parity, Reading, Span, SpinParity, Statistics, Suggestion, System, Table,
};

use crate::answer::Answer;
use crate::host::{self, Host};
use crate::option::Kind::{File, Switch};
use crate::option::Opt;
use crate::question::Given;
use crate::refusal::{Failure, Refusal, no_effect, suggestions_of};
use crate::value::Value;

pub const BOSONS: Opt = Opt::new("bosons", Switch, "Bosons").help("The particles are bosons");

pub const JJ: Opt = Opt::new("jj", Switch, "Read 3d as j = l + 1/2")
    .help("Read a bare subshell such as 3d as j = l + 1/2");

pub const MOMENTS: Opt = Opt::new("moments", Switch, "Moments and cumulants").help(
    "Give the exact moments and cumulants of P(M), and the spin cut-off, in place of the counts",
);

pub const STATISTICAL: Opt = Opt::new("statistical", Switch, "Bethe and Edgeworth estimates").help(
    "Add Bethe's formula and the Edgeworth series beside the counts, with their summed errors",
);

pub const LIST_FILE: Opt = Opt::new("input", File, "List of configurations")
    .help("Read a list with one configuration a line; - is standard input");

pub fn statistics(given: &mut Given) -> Statistics {
    if given.is_on("bosons") { Statistics::Bosons } else { Statistics::Fermions }
}

/// The system in the argument of this name, or else in the file of `input`.
pub fn system(given: &mut Given, argument: &str, host: &dyn Host) -> Result<System, Failure> {
    if let [file] = &given.values("input")[..] {
        return listed_in(file, given, host);
    }
    let values = given.values(argument);
    written(&values, given, host).map_err(|mut failure| {
        // Words that each came in their own quotes may be the configurations of a list.
        if values.len() > 1 && values.iter().any(|value| value.text().contains(' ')) {
            let list = values.iter().map(Value::text).collect::<Vec<_>>().join(" | ");
            let list = Suggestion::amended().argument(list);
            suggestions_of(&mut failure).into_iter().for_each(|all| all.push(list.clone()));
        }
        failure
    })
}

/// The system that some words spell. From Python it may also be a list, or the path of one.
pub fn written(values: &[Value], given: &mut Given, host: &dyn Host) -> Result<System, Failure> {
    if let [file @ Value::Path(_)] = values {
        return listed_in(file, given, host);
    }
    let text = || values.iter().map(Value::text).collect::<Vec<_>>().join(" ");
    let parsed = |reading| match (values, reading) {
        ([Value::List(texts)], _) => System::list(texts, reading),
        (_, Reading::Bosons) => System::parse_bosons(&text()),
        (_, Reading::Jj) => System::parse_jj(&text()),
        _ => text().parse(),
    };
    if !given.has("jj") {
        return Ok(parsed(reading(given))?);
    }
    // Reading an option, as `is_on` does, marks it as used. One that stays unread gets the note
    // that it has no effect, so `jj` is read only where it changes the meaning of the text.
    let system = parsed(Reading::Jj)?;
    if !parsed(Reading::Whole).is_ok_and(|whole| whole.to_string() == system.to_string()) {
        given.is_on("jj");
    }
    Ok(system)
}

pub fn listed_in(file: &Value, given: &mut Given, host: &dyn Host) -> Result<System, Failure> {
    host::read(host, file, |file, name| System::from_reader(file, name, reading(given)))
}

fn reading(given: &mut Given) -> Reading {
    match statistics(given) {
        Statistics::Bosons => Reading::Bosons,
        _ if given.is_on("jj") => Reading::Jj,
        _ => Reading::Whole,
    }
}

fn filter(given: &mut Given) -> Result<Filter, Failure> {
    let filter = given.set::<_, SpinParity>(Filter::new(), "J", Filter::j)?;
    let filter = given.set::<_, Span>(filter, "M", Filter::m)?;
    let filter = given.set::<_, Span>(filter, "L", Filter::l)?;
    let filter = given.set::<_, Span>(filter, "S", Filter::s)?;
    let filter = match given.get::<Option<Parity>>("parity")? {
        Some(Some(parity)) => filter.parity(parity),
        Some(None) if given.question.option("parity").is_none() => {
            given.notes.push(no_effect("parity"));
            filter
        }
        _ => filter,
    };
    Ok(given.switch(filter, "total", Filter::total))
}

/// Counts with the filters that were given, and draws the table if that is asked for.
pub fn filtered<E: Into<Failure>>(
    given: &mut Given,
    host: &dyn Host,
    count: impl FnOnce(Filter, Control) -> Result<Table, E>,
) -> Result<Answer, Failure> {
    let filter = filter(given)?;
    let Some(target) = given.path("plot") else {
        return Ok(count(filter, host.control()).map_err(Into::into)?.into());
    };
    // A plot that cannot be written is refused before anything is counted.
    let ending = target.extension().unwrap_or_default().to_ascii_lowercase();
    if ending != "svg" && ending != "png" {
        return Err(Refusal::new("the name must end in .svg or .png").of_value("plot").into());
    }
    let unwritten = |error| Refusal::unwritten(format!("the plot {}", target.display()), &error);
    host.probe(&target).map_err(unwritten)?;
    let table = count(filter, host.control().for_plot()).map_err(Into::into)?;
    host.draw(&table, &target).map_err(unwritten)??;
    Ok(table.into())
}
