//! Every stated limit. docs/limits.md lists them.

/// A browser has 32-bit addresses, and takes several times as long as the estimates say.
const IS_SMALL: bool = usize::BITS < 64;
/// Estimated time on one core. It ignores the threads, so that every machine refuses the same input.
pub const SECONDS: f64 = if IS_SMALL { 20.0 } else { 120.0 };
/// Estimated memory.
pub const BYTES: f64 = if IS_SMALL { 1e9 } else { 2e9 };
/// Rows of a table.
pub const ROWS: u128 = if IS_SMALL { 10_000_000 } else { 100_000_000 };
/// Rows of a table that is to be drawn.
pub const PLOT_ROWS: u128 = 5_000_000;
/// Shells of a sweep that are counted one by one.
pub const SWEEP: u128 = 100_000;
/// Threads of one question.
pub const THREADS: usize = 1024;
/// Digits in a number of states that is asked for alone.
pub const DIGITS: f64 = 100_000.0;
/// Rows of zeros that a range may list past the last level.
pub const ZERO_ROWS: i128 = 1000;
/// Any number that is typed.
pub const NUMBER: i128 = 10_i128.pow(36);
/// The j of one particle.
pub const J: u64 = 10_u64.pow(15);
/// Particles in one shell.
pub const PARTICLES: u64 = 2 * J + 1;
/// Characters in a system's text.
pub const TEXT: usize = 10_000;
/// Bytes in a line of a file, comment included.
pub const LINE: usize = 1_000_000;
/// The l of a whole subshell or nuclear orbit, the n of a whole atomic shell, and the Lz of an orbital.
pub const L: u64 = 1000;
/// States that enumeration lists.
pub const ENUMERATED: f64 = 1e9;
/// The highest seniority of a table.
pub const SENIORITY: u64 = 100_000;
/// The N of a derived closed form.
pub const FORMULA_N: u64 = 40;
/// The arguments of a 3j, 6j or Clebsch-Gordan coefficient.
pub const WIGNER_J: i64 = 10_000;
/// The arguments of a 9j symbol.
pub const NINEJ_J: i64 = 1000;
/// The j of an identity that is verified. Counts of seven fermions then fit a word.
pub const VERIFY_J: i128 = 1000;
/// Elementary steps in planning how particles are shared among orbits.
pub const PLAN_STEPS: u64 = 60_000_000;
/// References of an active-space expansion.
pub const REFERENCES: usize = 1000;
/// Bits of the number of states in one configuration of a reduction, whose counts have 128.
pub const REDUCED_BITS: f64 = 126.0;
/// Elementary steps in the reduction of one jj configuration.
pub const WALK_STEPS: u64 = 100_000_000;
/// Bytes of a list, of the generator's answers, or of a script that holds them.
pub const SCRIPT: usize = 10_000_000;
/// Runs of the generator in a script, and layers of an expansion.
pub const RUNS: usize = 1000;
/// Orbits of one species in a file.
pub const ORBITS: u64 = 10_000;
/// The size of a weight in a file.
pub const WEIGHT: i64 = 1_000_000;
/// The size of a core's Z or N.
pub const CORE: i64 = 100_000;
/// Oscillator quanta above the least, and those of an orbit.
pub const NMAX: u64 = 100;
/// Protons, or neutrons, without a core.
pub const NUCLEONS: u64 = 300;
/// Occupation limits on a nuclear space.
pub const OCCUPATION_LIMITS: usize = 100;
/// Steps of a scan, and nuclei of a chart.
pub const SURVEY: u64 = 20_000;
/// Partitions of one species in a `.ptn` file.
pub const PARTITIONS: u64 = 2_000_000;
/// Pairs in a `.ptn` file.
pub const PAIRS: u64 = 50_000_000;
/// Kinds of single-particle state, by species, m, parity and weights, in a count of matrix elements.
pub const STATE_KINDS: usize = 2500;
/// Bits of a dimension whose matrix elements are counted.
pub const ELEMENT_BITS: u64 = 1024;
/// The size of a matrix element in a file, in MeV.
pub const MEV: f64 = 1e5;
/// Orbits of both species under a truncation by monopole energy.
pub const MONOPOLE_ORBITS: usize = 500;
/// Pairs of partitions that the search for the lowest monopole energy may visit.
pub const MONOPOLE_PAIRS: u64 = 100_000_000;
/// Configurations of a list.
pub const LIST: usize = 100_000;
/// The electrons or holes of a subshell that has a parent term, times its l.
pub const PARENT_L: u64 = 200;
/// The j and the N of a shell whose pair energies or parentage are asked for.
pub const PARENTAGE: u64 = 1000;
/// Orbitals of a CI space.
pub const ORBITALS: u64 = 10_000;
/// Spaces that the orbitals of a CI space are split into.
pub const CI_SPACES: usize = 100;
/// Bytes of an FCIDUMP, up to the end of its header.
pub const HEADER: usize = 1_000_000;
/// Bytes of the integrals of an FCIDUMP that are read to tell its dialect.
pub const INTEGRALS: usize = 1_000_000;
/// Spins of a ring.
pub const RING: u64 = 100_000;
