//! The settings of a question, as messages name them.
//!
//! The same setting is `--max-weight` in the command, `max_weight=` in Python and a labelled box on
//! the page. A message holds only which setting is meant, and whoever shows it chooses the words.

use std::fmt;

/// A setting that a [`Message`](crate::Message) names, perhaps with a value to give it.
///
/// ```
/// let error = jcount::Space::named("sd")?.count().unwrap_err();
/// assert!(error.message().settings().any(|setting| setting.name() == "nucleus"));
/// # Ok::<(), jcount::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    name: &'static str,
    /// What a Rust program calls to make this setting.
    in_rust: &'static str,
    value: Option<String>,
}

impl Setting {
    /// The setting of this name, for a program that writes messages of its own.
    pub const fn named(name: &'static str) -> Setting {
        called(name, name)
    }

    /// The same setting, with a value to give it.
    #[must_use]
    pub fn to(self, value: impl fmt::Display) -> Setting {
        Setting { value: Some(value.to_string()), ..self }
    }

    /// Its name, which is also its keyword in Python.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The value that the message proposes or quotes.
    pub fn value(&self) -> Option<&str> {
        self.value.as_deref()
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}`", self.in_rust)?;
        self.value.iter().try_for_each(|value| write!(f, " = {value}"))
    }
}

const fn called(name: &'static str, in_rust: &'static str) -> Setting {
    Setting { name, in_rust, value: None }
}

// The filters, which every count takes.
pub const J: Setting = called("J", "Filter::j");
pub const M: Setting = called("M", "Filter::m");
pub const L: Setting = called("L", "Filter::l");
pub const S: Setting = called("S", "Filter::s");
pub const PARITY: Setting = Setting::named("parity");
pub const TOTAL: Setting = Setting::named("total");
pub const PLOT: Setting = called("plot", "Control::for_plot");

// Shells and atoms.
pub const SYSTEM: Setting = Setting::named("system");
pub const CONFIGURATION: Setting = Setting::named("configuration");
pub const SHELL: Setting = Setting::named("shell");
pub const REFERENCES: Setting = Setting::named("references");
pub const STATES: Setting = Setting::named("states");
/// No option stands for a sweep, so the doors show this name as it is.
pub const SWEEP: Setting = called("a range of j or N", "Sweep");
pub const BOSONS: Setting = called("bosons", "Reading::Bosons");
pub const SHELL_J: Setting = Setting::named("j");
pub const ORBIT_L: Setting = Setting::named("l");
pub const PARTICLES: Setting = Setting::named("n");
pub const JJ: Setting = called("jj", "Reading::Jj");
pub const INPUT: Setting = called("input", "read");
pub const METHOD: Setting = Setting::named("method");
pub const SENIORITY: Setting = Setting::named("seniority");
pub const APPROX: Setting = Setting::named("approx");
pub const MISSING: Setting = Setting::named("missing");
pub const MOMENTS: Setting = Setting::named("moments");
pub const STATISTICAL: Setting = Setting::named("statistical");
pub const BY_CONFIGURATION: Setting = Setting::named("by_configuration");
pub const LEVELS: Setting = Setting::named("levels");
pub const MULTIPOLE: Setting = Setting::named("multipole");
pub const ACTIVE: Setting = called("active", "layers");
pub const EXCITATIONS: Setting = Setting::named("excitations");
pub const CORE: Setting = Setting::named("core");
pub const ANY_PARITY: Setting = Setting::named("any_parity");
pub const INTERACTING: Setting = Setting::named("interacting");
pub const PAIRS: Setting = Setting::named("pairs");

// Nuclei.
pub const SPACE: Setting = called("space", "Space::open");
pub const LIST: Setting = called("list", "Space::list");
pub const NUCLEUS: Setting = Setting::named("nucleus");
pub const PROTONS: Setting = called("protons", "valence(protons, _)");
pub const NEUTRONS: Setting = called("neutrons", "valence(_, neutrons)");
pub const ORBITS: Setting = called("orbits", "Space::of_orbits");
pub const EMAX: Setting = Setting::named("emax");
pub const NMAX: Setting = Setting::named("nmax");
pub const HW: Setting = Setting::named("hw");
pub const OCCUPY: Setting = Setting::named("occupy");
pub const MAX_WEIGHT: Setting = Setting::named("max_weight");
pub const MAX_WEIGHT_PROTONS: Setting = Setting::named("max_weight_protons");
pub const MAX_WEIGHT_NEUTRONS: Setting = Setting::named("max_weight_neutrons");
pub const PARTITIONS: Setting = Setting::named("partitions");
pub const MONOPOLE: Setting = Setting::named("monopole");
pub const INTRINSIC: Setting = Setting::named("intrinsic");
pub const ISOSPIN: Setting = Setting::named("isospin");
pub const SCAN: Setting = Setting::named("scan");
pub const CHART: Setting = Setting::named("chart");
pub const ELEMENTS: Setting = Setting::named("elements");
pub const FITS: Setting = Setting::named("fits");
pub const VECTORS: Setting = Setting::named("vectors");
pub const PRECISION: Setting = Setting::named("precision");
pub const WRITE_PARTITIONS: Setting = Setting::named("write_partitions");

// Molecules and spins.
pub const ELECTRONS: Setting = called("n", "electrons");
pub const FCIDUMP: Setting = called("fcidump", "Ci::read");
pub const GROUP: Setting = Setting::named("group");
pub const ORDER: Setting = Setting::named("order");
pub const FIRST_IRREP: Setting = Setting::named("first_irrep");
pub const IRREP: Setting = Setting::named("irrep");
pub const RAS: Setting = Setting::named("ras");
pub const CUMULATIVE: Setting = Setting::named("cumulative");
pub const FROZEN: Setting = Setting::named("frozen");
pub const LZ: Setting = Setting::named("lz");
pub const RING: Setting = Setting::named("ring");
pub const K: Setting = Setting::named("k");
