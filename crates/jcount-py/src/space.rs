//! `space` and `spaces`.

use std::path::PathBuf;

use jcount::{Memory, Space};
use pyo3::prelude::*;

use crate::arguments::{Filters, Integer, Natural, Text, range, with};
use crate::table::Table;
use crate::work::{Error, raise, run};

/// The keywords of the Python function, by name.
struct Keywords<'py>(Bound<'py, PyAny>);

impl<'py> Keywords<'py> {
    fn get<T: FromPyObjectOwned<'py>>(&self, name: &str) -> PyResult<T> {
        self.0.get_item(name)?.extract().map_err(Into::into)
    }

    fn parsed<T: std::str::FromStr<Err = jcount::Error>>(&self, name: &str) -> PyResult<Option<T>> {
        self.get::<Option<Text>>(name)?.map(|text| text.parse().map_err(raise)).transpose()
    }

    fn integer(&self, name: &str) -> PyResult<Option<i64>> {
        Ok(self.get::<Option<Integer>>(name)?.map(|number| number.0))
    }

    fn natural(&self, name: &str) -> PyResult<Option<u64>> {
        Ok(self.get::<Option<Natural>>(name)?.map(|number| number.0))
    }

    fn is_set(&self, name: &str) -> PyResult<bool> {
        self.0.get_item(name)?.is_truthy()
    }

    /// The orbits and the nucleus.
    fn filled(&self) -> PyResult<Space> {
        let nmax = self.natural("nmax")?;
        let space = match (self.get::<Option<PathBuf>>("space")?, self.natural("emax")?, nmax) {
            (Some(name), None, _) => Space::open(name),
            (None, Some(emax), _) => Space::emax(emax),
            (None, None, Some(nmax)) => Space::nmax(nmax),
            _ => return Err(Error::new_err("give a named space or a file, or else emax or nmax")),
        };
        let space = self.parsed("core")?.into_iter().try_fold(space.map_err(raise)?, Space::core);
        let space =
            nmax.into_iter().try_fold(space.map_err(raise)?, Space::within_nmax).map_err(raise)?;
        Ok(match (self.parsed("nucleus")?, self.integer("protons")?, self.integer("neutrons")?) {
            (nucleus, None, None) => with(space, nucleus, Space::nucleus),
            (None, protons, neutrons) => space.valence(protons.unwrap_or(0), neutrons.unwrap_or(0)),
            _ => return Err(Error::new_err("give either a nucleus, or protons and neutrons")),
        })
    }

    fn truncated(&self, space: Space) -> PyResult<Space> {
        let hw = self.get::<Option<Bound<'py, PyAny>>>("hw")?;
        let space = with(space, hw.as_ref().map(range).transpose()?, Space::hw);
        let space = with(space, self.integer("max_weight")?, Space::max_weight);
        let space = with(space, self.integer("max_weight_protons")?, Space::max_weight_protons);
        let space = with(space, self.integer("max_weight_neutrons")?, Space::max_weight_neutrons);
        let space = with(space, self.get::<Option<PathBuf>>("partitions")?, Space::partitions);
        let space = if self.is_set("intrinsic")? { space.intrinsic() } else { space };
        let monopole = self
            .get::<Option<f64>>("monopole")
            .map_err(|_| Error::new_err("monopole takes an energy in MeV, like 7.5"))?;
        let space = monopole.into_iter().try_fold(space, Space::monopole).map_err(raise)?;
        let limits: Vec<String> = self.get("occupy")?;
        limits.iter().try_fold(space, |space, limit| space.occupy(limit)).map_err(raise)
    }

    fn priced(&self, space: Space) -> PyResult<Space> {
        let space = if self.is_set("elements")? { space.elements() } else { space };
        let fits = match self.get::<u64>("fits") {
            Ok(bytes) => Some(Memory::from(bytes)),
            Err(_) => self.parsed("fits")?,
        };
        let space = with(with(space, fits, Space::fits), self.natural("vectors")?, Space::vectors);
        Ok(with(space, self.parsed("precision")?, Space::precision))
    }
}

#[pyfunction]
pub fn space(py: Python<'_>, keywords: Bound<'_, PyAny>, filters: Filters) -> PyResult<Table> {
    let keywords = Keywords(keywords);
    let space = keywords.priced(keywords.truncated(keywords.filled()?)?)?;
    let [scan, chart] = [keywords.is_set("scan")?, keywords.is_set("chart")?];
    let answer = match (keywords.is_set("isospin")?, scan, chart) {
        (false, false, false) => Space::count,
        (true, false, false) => Space::isospin,
        (false, true, false) => Space::scan,
        (false, false, true) => Space::chart,
        (true, true, false) => Space::scan_by_isospin,
        _ => return Err(Error::new_err("chart cannot go with isospin or scan")),
    };
    let [source, target]: [Option<PathBuf>; 2] =
        [keywords.get("space")?, keywords.get("write_partitions")?];
    if target.is_some() && (scan || chart) {
        return Err(Error::new_err(
            "write_partitions is for one space, and cannot go with scan or chart",
        ));
    }
    let (table, written) = run(py, keywords.natural("threads")?.unwrap_or(0), |control| {
        let space = with(space, filters.parity()?, Space::parity)
            .filter(filters.filter()?)
            .control(control);
        let table = answer(&space)?;
        let written = target
            .as_ref()
            .map(|target| jcount_cli::write_partitions(&space, source.as_deref(), target));
        Ok((table, written))
    })?;
    written.transpose()?.transpose().map_err(raise)?;
    Ok(Table(table))
}

#[pyfunction]
pub fn spaces() -> Table {
    Table(Space::list())
}
