//! Python's door to the declared questions: keywords in, and a table or a formula out.

use std::io;
use std::path::Path;

use jcount::{Control, Folder, Space};
use jcount_commands::Host;
use jcount_commands::door::{
    Door, Given, InPython, Keywords, Kind, Many, Opt, Question, Refusal, Trials, Tried, Value,
    question,
};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyList, PyString};

use crate::formula::Formula;
use crate::numbers::{Momentum, number_text, printed};
use crate::table::Table;
use crate::work::{Error, exception, run};

/// A Python program as a host. It reads and writes the disk, and draws its own plots.
struct Program(Control);

impl Host for Program {
    fn control(&self) -> Control {
        self.0.clone()
    }

    fn probe(&self, _: &Path) -> io::Result<()> {
        Ok(())
    }

    fn write_partitions(
        &self,
        space: &Space,
        source: Option<&Path>,
        target: &Path,
    ) -> io::Result<jcount::Result<()>> {
        Ok(jcount_cli::write_partitions(space, source, target)?.map(drop))
    }
}

fn string(option: &Opt, object: &Bound<'_, PyAny>) -> PyResult<String> {
    let Ok(text) = object.cast::<PyString>() else {
        let (name, found) = (option.name, object.get_type().name()?);
        let like = if option.example.is_empty() {
            "".into()
        } else {
            format!(", like {:?}", option.example)
        };
        return Err(Error::new_err(format!(
            "{name}: expected a string{like}, but found a {found}"
        )));
    };
    Ok(text.to_string_lossy().into())
}

/// One value, read as the kind that its option declares.
fn value(option: &Opt, object: &Bound<'_, PyAny>) -> PyResult<Value> {
    let is_string = object.is_instance_of::<PyString>();
    Ok(Value::Text(match option.kind {
        Kind::File | Kind::Output => return object.extract().map(Value::Path),
        Kind::Configurations if !is_string => match (object.extract(), object.try_iter()) {
            (Ok(path), _) => return Ok(Value::Path(path)),
            (_, Ok(items)) => {
                return items
                    .map(|item| string(option, &item?))
                    .collect::<PyResult<_>>()
                    .map(Value::List);
            }
            _ => string(option, object)?,
        },
        Kind::Number => number_text(object)?,
        Kind::Pair if !is_string => match object.extract::<Vec<Momentum>>().as_deref() {
            Ok([first, second]) => format!("{},{}", first.0, second.0),
            _ => printed(object)?,
        },
        Kind::Energy if !is_string => {
            object.extract::<f64>().map_or_else(|_| printed(object), |mev| Ok(mev.to_string()))?
        }
        Kind::Memory if !is_string && !object.is_instance_of::<PyFloat>() => printed(object)? + "B",
        Kind::Choice(_) => printed(object)?,
        _ => string(option, object)?,
    }))
}

/// The values of a keyword, or `None` where it is left out. Several may come in any iterable, or in
/// an iterable of those.
fn values(option: &Opt, object: &Bound<'_, PyAny>) -> PyResult<Option<Vec<Value>>> {
    fn flatten(
        option: &Opt,
        object: &Bound<'_, PyAny>,
        depth: u8,
        all: &mut Vec<Value>,
    ) -> PyResult<()> {
        match object.try_iter().ok().filter(|_| depth > 0 && !object.is_instance_of::<PyString>()) {
            Some(mut items) => items.try_for_each(|item| flatten(option, &item?, depth - 1, all)),
            None => value(option, object).map(|value| all.push(value)),
        }
    }
    if option.kind == Kind::Switch {
        return Ok(object.is_truthy()?.then(Vec::new));
    }
    let is_one =
        option.many == Many::No || option.many == Many::Phrase && option.kind != Kind::Text;
    let mut all = Vec::new();
    flatten(option, object, if is_one { 0 } else { 2 }, &mut all)?;
    Ok(Some(all).filter(|all| !all.is_empty()))
}

fn declared(name: &str) -> PyResult<&'static Question> {
    question(name).ok_or_else(|| Error::new_err(format!("there is no question {name:?}")))
}

/// The question that the arguments of a Python function ask, by their names, and its threads.
fn given(name: &str, keywords: &Bound<'_, PyDict>) -> PyResult<(Given, usize)> {
    let (mut given, mut threads) = (Given::new(declared(name)?), 0);
    for (keyword, object) in keywords.iter().filter(|(_, object)| !object.is_none()) {
        let keyword = keyword.extract::<pyo3::pybacked::PyBackedStr>()?;
        match given.question.option(&keyword) {
            Some(option) => {
                values(option, &object)?.into_iter().for_each(|own| given.give(option, own))
            }
            None if &*keyword == "threads" => {
                let Momentum(number) = object.extract()?;
                threads = number.to_string().parse().map_err(|_| {
                    Error::new_err(format!("threads={number} is negative, or not a whole number"))
                })?;
            }
            None => return Err(PyTypeError::new_err(format!("{name} has no option {keyword}"))),
        }
    }
    Ok((given, threads))
}

/// Answers a question. Whatever the result is, its notes come beside it.
#[pyfunction]
pub fn ask(
    py: Python<'_>,
    name: &str,
    keywords: &Bound<'_, PyDict>,
) -> PyResult<(Py<PyAny>, Vec<String>)> {
    let (mut given, threads) = given(name, keywords)?;
    let answer = run(py, threads, |control| {
        let answer = given.answer(&Program(control)).map_err(|why| Box::new(Refusal::from(why)))?;
        let notes = answer.notes().iter().map(|note| given.word(note, &Keywords)).collect();
        Ok::<_, Box<Refusal>>((answer.command().map(String::from), answer.into_result(), notes))
    })?;
    let (command, result, notes): (_, _, Vec<String>) =
        answer.map_err(|refusal| exception(&refusal, given.word(&refusal.message, &Keywords)))?;
    let result = match result {
        (Some(table), _) => Table(table, notes.clone(), command).into_py_any(py),
        (_, formula) => formula.map(Formula).into_py_any(py),
    };
    Ok((result?, notes))
}

/// The options of a question that Python's function is to have as parameters.
#[pyfunction]
pub fn options<'py>(py: Python<'py>, name: &str) -> PyResult<Bound<'py, PyList>> {
    let keywords = declared(name)?.options().filter(|option| option.in_python == InPython::Keyword);
    PyList::new(py, keywords.map(|option| option.name).collect::<Vec<_>>())
}

/// Advice for a call with `unknown` keywords beside those that fit, such as `n=4` for `N=4`.
#[pyfunction]
pub fn meant(
    name: &str,
    known: &Bound<'_, PyDict>,
    unknown: &Bound<'_, PyDict>,
) -> PyResult<String> {
    let (asked, mut all) = (declared(name)?, Vec::new());
    for (name, object) in unknown {
        let is_on = object.cast::<PyBool>().is_ok_and(|switch| switch.is_true());
        let value = number_text(&object).or_else(|_| printed(&object))?;
        all.push(Tried { name: printed(&name)?, value: (!is_on).then_some(value) });
    }
    if let Some(first) = all.first() {
        let meant = given(name, known)
            .ok()
            .and_then(|(given, _)| given.renamed(&all, &Trials::new(&Folder::default())));
        match (first.nearest(asked), meant) {
            (Some(Opt { in_python: InPython::Call(call), .. }), _) => {
                return Ok(format!("Try {call}"));
            }
            (_, Some(meant)) => return Ok(format!("Try: {}", Keywords.call(&meant))),
            (Some(option), None) => return Ok(option.as_the_nearest(&Keywords)),
            (None, None) => {}
        }
    }
    let examples: Vec<_> = Given::examples(asked).map(|given| Keywords.call(&given)).collect();
    Ok(format!("Calls look like {}", examples.join(" or ")))
}
