//! The kinds of answer, and the settings of a question as the table of conflicts knows them.

use super::question::{Nucleons, Space};
use crate::table::Quantum;
use crate::work::Asked;
use crate::work::setting::{
    CHART, ELEMENTS, FITS, INTRINSIC, ISOSPIN, J, M, MOMENTS, MONOPOLE, NEUTRONS, NUCLEUS,
    PARTITIONS, PROTONS, SCAN, STATISTICAL, TOTAL, VECTORS, WRITE_PARTITIONS,
};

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

/// The settings that a question has been given, without their values.
pub fn asked(question: &Space, view: View) -> Asked {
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
    let truncations = question.truncations.iter().map(|own| (own.measure.setting(), true));
    Asked::new("space", flags.into_iter().chain(truncations))
}
