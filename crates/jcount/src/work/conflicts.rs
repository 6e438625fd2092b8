//! What goes with what: the one table of the settings that exclude or need each other.
//!
//! Each field's `checked.rs` lists the settings that it was given and calls [`Asked::check`], so no
//! caller gets round a rule. The doors read the same table, for the pairs that the builders' types
//! rule out, such as a system beside `j`, and to give no advice that would be refused. A refusal that
//! depends on a value or on a file is no row here, and stands with the code that reads it.

use super::error::{Result, invalid};
use super::message::{Message, message};
use super::setting::*;
use super::suggestion::{Remedy, Suggestion};
use Rule::{Excludes, Needs};

/// A setting, the reason as the end of a sentence about it, and other settings.
enum Rule {
    /// It cannot go with any of them. It is enough for one of a pair to say so.
    Excludes(Setting, &'static str, &'static [Setting]),
    /// It needs at least one of them.
    Needs(Setting, &'static str, &'static [Setting]),
}

/// The rules, under the names of the questions that they hold for.
#[rustfmt::skip]
const RULES: &[(&[&str], &[Rule])] = &[
    (&["levels", "states", "terms", "lines", "energies", "cfp"], &[
        Excludes(SYSTEM, "says what to count", &[SHELL_J, PARTICLES, INPUT]),
        Excludes(CONFIGURATION, "says what to count", &[ORBIT_L, PARTICLES, INPUT]),
        Excludes(SHELL, "says what to count", &[SHELL_J, PARTICLES]),
        Excludes(INPUT, "says what to count", &[SHELL_J, ORBIT_L, PARTICLES]),
        Excludes(JJ, "is for the subshells of fermions", &[BOSONS]),
    ]),
    (&["levels", "states"], &[
        Excludes(BY_CONFIGURATION, "splits the plain counts of a list", &[SENIORITY, APPROX, MISSING, MOMENTS, STATISTICAL, METHOD, SWEEP]),
        Excludes(SENIORITY, "splits the plain rows of levels", &[APPROX, MISSING, MOMENTS, STATISTICAL, TOTAL, STATES]),
        Excludes(MISSING, "lists the J that have no levels", &[APPROX, MOMENTS, STATISTICAL, STATES]),
        Excludes(APPROX, "goes beside the plain rows of one shell", &[MOMENTS, STATISTICAL, TOTAL, SWEEP]),
    ]),
    (&["levels", "states", "space"], &[
        Excludes(MOMENTS, "describes all the states at once", &[STATISTICAL, J, M, TOTAL, ISOSPIN, SCAN, CHART, ELEMENTS, FITS]),
        Excludes(STATISTICAL, "goes beside the plain rows of one system", &[TOTAL, SWEEP, ISOSPIN, SCAN, CHART, ELEMENTS, FITS]),
    ]),
    (&["terms"], &[
        Needs(J, "picks among the levels of a term", &[LEVELS]),
    ]),
    (&["csfs"], &[
        Excludes(INPUT, "gives the whole expansion", &[REFERENCES, EXCITATIONS, CORE]),
        Excludes(INTERACTING, "reduces no list in LS coupling", &[L, S]),
    ]),
    (&["space"], &[
        Excludes(LIST, "only shows the named spaces", &[SPACE, ORBITS, NMAX, EMAX, SCAN, CHART, WRITE_PARTITIONS, PLOT]),
        Excludes(ORBITS, "gives all the orbits", &[SPACE, EMAX]),
        Excludes(EMAX, "gives all the orbits", &[SPACE]),
        Excludes(NUCLEUS, "gives the valence particles", &[PROTONS, NEUTRONS]),
        Excludes(ELEMENTS, "is for the M-scheme matrix of one nucleus", &[ISOSPIN, CHART, INTRINSIC, J]),
        Excludes(ELEMENTS, "takes only bounds on quanta, weights and occupations", &[PARTITIONS, MONOPOLE]),
        Excludes(FITS, "is for the vectors of a whole space", &[ISOSPIN, CHART, INTRINSIC]),
        Excludes(CHART, "covers every nucleus", &[NUCLEUS, PROTONS, NEUTRONS, PARTITIONS, MONOPOLE, INTRINSIC]),
        Excludes(CHART, "gives one dimension for each nucleus", &[ISOSPIN, SCAN]),
        Excludes(PARTITIONS, "is a selection of partitions already", &[MONOPOLE]),
        Excludes(ISOSPIN, "needs a space that treats protons and neutrons alike", &[PARTITIONS, MONOPOLE]),
        Excludes(WRITE_PARTITIONS, "writes the whole partitions of one space", &[SCAN, CHART, INTRINSIC]),
        Excludes(INTRINSIC, "needs a complete Nmax space with no other truncation", &[HW, OCCUPY, MAX_WEIGHT, MAX_WEIGHT_PROTONS, MAX_WEIGHT_NEUTRONS, PARTITIONS, MONOPOLE]),
        Needs(INTRINSIC, "is for a space in which the centre of mass separates", &[NMAX]),
        Needs(VECTORS, "says what must fit", &[FITS]),
    ]),
    (&["ci"], &[
        Excludes(RAS, "sets the bounds itself", &[CUMULATIVE]),
        Needs(FROZEN, "is for the orbitals of an FCIDUMP", &[FCIDUMP]),
        Needs(LZ, "is for the labels of an FCIDUMP", &[FCIDUMP]),
        Needs(FIRST_IRREP, "is for the labels of an FCIDUMP", &[FCIDUMP]),
        Needs(ORDER, "is the order of a group's irreps", &[GROUP, FCIDUMP]),
        Needs(IRREP, "picks by the symmetry of the orbitals", &[GROUP, FCIDUMP]),
    ]),
    (&["spins"], &[
        Needs(K, "is the momentum of a ring", &[RING]),
    ]),
];

/// Advice for the refusal of a pair, where there is a less obvious way out than to mend the pair.
const WAYS_OUT: &[([Setting; 2], Remedy)] = &[
    ([ELEMENTS, J], Remedy::Give(M, "one matrix")),
    ([LZ, FCIDUMP], Remedy::Give(GROUP, "typed shells, which Dinfh and Cinfv split by Lz")),
    ([FROZEN, FCIDUMP], Remedy::Other("type only the active orbitals and their electrons")),
];

/// A question's name, and the names of the settings that it has been given.
#[derive(Clone, Debug)]
pub struct Asked {
    question: &'static str,
    given: Vec<&'static str>,
}

impl Asked {
    /// The question, with those of the settings that are marked as given.
    pub fn new(question: &'static str, all: impl IntoIterator<Item = (Setting, bool)>) -> Asked {
        let given = all.into_iter().filter(|(_, is_given)| *is_given);
        Asked { question, given: given.map(|(setting, _)| setting.name()).collect() }
    }

    /// Refuses settings that exclude each other, and any that lacks another which it needs.
    pub(crate) fn check(&self) -> Result<()> {
        self.check_exclusions()?;
        for rule in self.rules() {
            if let Needs(setting, why, any) = rule
                && self.has(setting)
                && !any.iter().any(|other| self.has(other))
            {
                let each = any.iter().cloned().map(Message::from);
                let needed = each.reduce(|all, next| message![all, " or ", next]);
                let error =
                    invalid!([setting.clone(), " {why}, and needs ", needed.unwrap_or_default()]);
                let error = error.advising(&ways_out(setting, &any[0]));
                return Err(error.suggesting(Suggestion::amended().with(any[0].clone())));
            }
        }
        Ok(())
    }

    /// Refuses settings that exclude each other.
    pub fn check_exclusions(&self) -> Result<()> {
        let Some((setting, why, other)) =
            self.exclusions().find(|(setting, _, other)| self.has(setting) && self.has(other))
        else {
            return Ok(());
        };
        let error = invalid!([setting.clone(), " {why}, and cannot go with ", other.clone()]);
        Err(error.advising(&ways_out(setting, other)))
    }

    /// Whether a setting that is given excludes this one.
    pub fn excludes(&self, new: &Setting) -> bool {
        let mut pairs = self.exclusions().flat_map(|(one, _, other)| [(one, other), (other, one)]);
        pairs.any(|(one, other)| one.name() == new.name() && self.has(other))
    }

    /// Whether a setting could be added: it is not given yet, and can go with all that is.
    pub fn allows(&self, new: &Setting) -> bool {
        !self.has(new) && !self.excludes(new)
    }

    /// The advice to give each of these settings for its purpose, as far as they could be added.
    pub(crate) fn advice(
        &self,
        all: impl IntoIterator<Item = (Setting, &'static str)>,
    ) -> Vec<Remedy> {
        let allowed = all.into_iter().filter(|(setting, _)| self.allows(setting));
        allowed.map(|(setting, purpose)| Remedy::Give(setting, purpose)).collect()
    }

    fn has(&self, setting: &Setting) -> bool {
        self.given.contains(&setting.name())
    }

    fn rules(&self) -> impl Iterator<Item = &'static Rule> {
        let groups = RULES.iter().filter(|(questions, _)| questions.contains(&self.question));
        groups.flat_map(|(_, rules)| *rules)
    }

    /// Each pair of settings that exclude each other, with the reason.
    fn exclusions(
        &self,
    ) -> impl Iterator<Item = (&'static Setting, &'static str, &'static Setting)> {
        let rows = self.rules().filter_map(|rule| match rule {
            Excludes(setting, why, others) => Some((setting, *why, *others)),
            Needs(..) => None,
        });
        rows.flat_map(|(setting, why, others)| {
            others.iter().map(move |other| (setting, why, other))
        })
    }
}

fn ways_out(one: &Setting, other: &Setting) -> Vec<Remedy> {
    let rows = WAYS_OUT.iter().filter(|([first, second], _)| first == one && second == other);
    rows.map(|(_, remedy)| remedy.clone()).collect()
}
