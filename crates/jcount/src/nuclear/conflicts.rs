//! Which settings of a question cannot go together.

use super::question::{Nucleons, Space};
use crate::table::Quantum;
use crate::work::setting::{
    CHART, ELEMENTS, FITS, HW, INTRINSIC, ISOSPIN, J, M, MAX_WEIGHT, MAX_WEIGHT_NEUTRONS,
    MAX_WEIGHT_PROTONS, MOMENTS, MONOPOLE, NEUTRONS, NUCLEUS, OCCUPY, PARTITIONS, PROTONS, SCAN,
    STATISTICAL, TOTAL, VECTORS, WRITE_PARTITIONS,
};
use crate::work::{Remedy, invalid};
use crate::{Result, Setting};

/// The kind of answer that is asked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum View {
    Levels,
    Isospin,
    Scan,
    ScanByIsospin,
    Chart,
    Moments,
    Estimates,
    PartitionFile,
}

impl View {
    pub fn is_scan(self) -> bool {
        matches!(self, View::Scan | View::ScanByIsospin)
    }
}

/// A setting, the reason, and the settings that it cannot go with for that reason.
const CONFLICTS: &[(Setting, &str, &[Setting])] = &[
    (ELEMENTS, "is for the M-scheme matrix of one nucleus", &[ISOSPIN, CHART, INTRINSIC]),
    (ELEMENTS, "takes only bounds on quanta, weights and occupations", &[PARTITIONS, MONOPOLE]),
    (FITS, "is for the vectors of a whole space", &[ISOSPIN, CHART, INTRINSIC]),
    (CHART, "covers every nucleus", &[NUCLEUS, PROTONS, NEUTRONS, PARTITIONS, MONOPOLE, INTRINSIC]),
    (MOMENTS, "describes all the states of one nucleus", &[ELEMENTS, FITS, J, M, TOTAL]),
    (STATISTICAL, "goes beside the counts of each J or M", &[ELEMENTS, FITS, TOTAL]),
    (PARTITIONS, "is a selection of partitions already", &[MONOPOLE]),
    (ISOSPIN, "needs a space that treats protons and neutrons alike", &[PARTITIONS, MONOPOLE]),
    (INTRINSIC, "keeps no set of partitions", &[WRITE_PARTITIONS]),
    (
        INTRINSIC,
        "needs a complete Nmax space with no other truncation",
        &[HW, OCCUPY, MAX_WEIGHT, MAX_WEIGHT_PROTONS, MAX_WEIGHT_NEUTRONS, PARTITIONS, MONOPOLE],
    ),
];

/// The settings that a question has been given, without their values.
pub struct Given(Vec<Setting>);

impl Given {
    /// Refuses settings that cannot go together, and any that lacks another which it needs.
    pub fn checked(question: &Space, view: View) -> Result<Given> {
        let given = Given::of(question, view);
        let has = |setting: &Setting| given.0.contains(setting);
        for (setting, why, others) in CONFLICTS.iter().filter(|conflict| has(&conflict.0)) {
            if let Some(other) = others.iter().find(|other| has(other)) {
                return Err(invalid!([
                    setting.clone(),
                    " {why}, and cannot go with ",
                    other.clone()
                ]));
            }
        }
        if has(&ELEMENTS) && has(&J) {
            let error = invalid!([ELEMENTS, " is for the M-scheme matrix, and cannot go with ", J]);
            return Err(error.advising(&given.advice([(M, "one matrix")])));
        }
        if has(&VECTORS) && !has(&FITS) {
            return Err(invalid!([VECTORS, " says what must fit, and so needs ", FITS]));
        }
        if has(&VECTORS) && question.vectors == Some(0) && !question.elements {
            return Err(invalid!([VECTORS, " must be 1 or more"]));
        }
        Ok(given)
    }

    /// Whether a setting could be added: it is not given yet, and can go with all that is.
    pub fn allows(&self, new: &Setting) -> bool {
        let clashes = |given: &Setting, (setting, _, others): &(Setting, &str, &[Setting])| {
            (setting == new && others.contains(given)) || (setting == given && others.contains(new))
        };
        self.0.iter().all(|given| given != new && !CONFLICTS.iter().any(|row| clashes(given, row)))
    }

    /// The advice to give each of these settings for its purpose, as far as they could be added.
    pub fn advice(&self, all: impl IntoIterator<Item = (Setting, &'static str)>) -> Vec<Remedy> {
        let allowed = all.into_iter().filter(|(setting, _)| self.allows(setting));
        allowed.map(|(setting, purpose)| Remedy::Give(setting, purpose)).collect()
    }

    fn of(question: &Space, view: View) -> Given {
        let valence = match question.nucleons {
            Some(Nucleons::Valence(valence)) => Some(valence),
            _ => None,
        };
        // A file of partitions has no rows or costs, so what is asked about those is left aside.
        let is_table = view != View::PartitionFile;
        let flags = [
            (NUCLEUS, matches!(question.nucleons, Some(Nucleons::Nucleus(_)))),
            (PROTONS, valence.is_some_and(|[z, n]| z != 0 || n == 0)),
            (NEUTRONS, valence.is_some_and(|[_, n]| n != 0)),
            (PARTITIONS, question.partitions.is_some()),
            (MONOPOLE, question.monopole.is_some()),
            (INTRINSIC, question.intrinsic),
            (ELEMENTS, is_table && question.elements),
            (FITS, is_table && question.fits.is_some()),
            (VECTORS, is_table && question.vectors.is_some()),
            (J, question.filter.span(Quantum::J).is_some()),
            (M, question.filter.span(Quantum::M).is_some()),
            (ISOSPIN, matches!(view, View::Isospin | View::ScanByIsospin)),
            (SCAN, view.is_scan()),
            (CHART, view == View::Chart),
            (MOMENTS, view == View::Moments),
            (STATISTICAL, view == View::Estimates),
            (TOTAL, question.filter.total),
            (WRITE_PARTITIONS, !is_table),
        ];
        let flags = flags.into_iter().filter_map(|(setting, is_given)| is_given.then_some(setting));
        Given(flags.chain(question.truncations.iter().map(|own| own.measure.setting())).collect())
    }
}
