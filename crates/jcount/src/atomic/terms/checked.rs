//! Checks that the system has LS terms, and that the filter can pick some of them.

use super::question::{Source, Terms};
use crate::system::SubshellGroup;
use crate::table::Quantum;
use crate::work::setting::{J, LEVELS, ORBIT_L, PARTICLES, S};
use crate::work::{Asked, invalid, message};
use crate::{HalfInt, Message, Result, Suggestion, System};

pub struct CheckedTerms<'a> {
    pub asked: &'a Terms,
    pub particles: u64,
    /// False for an orbit of half-integer l, which has no parity.
    pub has_whole_l: bool,
}

/// A source, with the seniority that it stands for if the terms are split by that.
pub type Sources<'a> = Box<dyn Iterator<Item = (Option<u64>, Source)> + 'a>;

impl<'a> CheckedTerms<'a> {
    pub fn new(asked: &'a Terms) -> Result<CheckedTerms<'a>> {
        let (particles, has_whole_l) = match &asked.source {
            Source::Configuration(system) => {
                system.members().iter().try_for_each(require_ls_coupling)?;
                (system.particles(), true)
            }
            Source::Shell { twice_l, n } => (*n, twice_l % 2 == 0),
        };
        let (checked, filter) = (CheckedTerms { asked, particles, has_whole_l }, &asked.filter);
        let settings = [(J, filter.span(Quantum::J).is_some()), (LEVELS, asked.levels)];
        Asked::new("terms", settings).check()?;
        let is_even = particles % 2 == 0;
        filter.require_kind(Quantum::S, is_even).map_err(|error| {
            match checked.multiplicity_meant() {
                Some(advice) => {
                    invalid!(["an odd number of particles has a half-integer spin. ", advice])
                }
                None => error,
            }
        })?;
        filter.require_kind(Quantum::J, !has_whole_l || is_even)?;
        filter.require_kind(Quantum::L, has_whole_l || is_even)?;
        Ok(checked)
    }

    /// The advice for an S that picks nothing, if it makes sense as a multiplicity.
    pub fn multiplicity_meant(&self) -> Option<Message> {
        let span = self.asked.filter.span(Quantum::S)?;
        let twice_s = u64::try_from(span.lo.0 / 2 - 1).ok()?;
        let fits = twice_s <= self.particles && twice_s % 2 == self.particles % 2;
        (span.lo == span.hi && span.lo.is_whole() && fits).then(|| {
            let meant = Suggestion::amended().with(S.to(HalfInt(twice_s.into())));
            message![S, " is the spin, and not the multiplicity 2S + 1"].suggesting(meant)
        })
    }

    /// The source itself, or with v particles for each seniority v.
    pub fn sources(&self) -> Result<Sources<'a>> {
        Ok(match &self.asked.source {
            source if !self.asked.seniority => Box::new([(None, source.clone())].into_iter()),
            Source::Configuration(system) => Box::new(
                system.by_seniority()?.map(|(v, system)| (Some(v), Source::Configuration(system))),
            ),
            &Source::Shell { twice_l, .. } if twice_l % 2 == 1 => {
                return Err(invalid!(
                    "l = {} has no seniority, since no pair has S = L = 0: it needs a whole l",
                    HalfInt(twice_l.into())
                ));
            }
            &Source::Shell { twice_l, n } => {
                let most = n.min(2 * (twice_l + 1) - n);
                Box::new(
                    (most % 2..=most)
                        .step_by(2)
                        .map(move |n| (Some(n), Source::Shell { twice_l, n })),
                )
            }
        })
    }
}

/// Refuses a configuration that has no LS terms.
fn require_ls_coupling(system: &System) -> Result<()> {
    let levels = || Suggestion::of("levels").argument(system);
    if let Some(parent) = system.parents.iter().find(|parent| !parent.term.keeps_ls()) {
        let parent = parent.description(&system.groups);
        let error =
            invalid!("after {parent} only J is known, so {system} has levels but no LS terms");
        return Err(error.suggesting(levels()));
    }
    let conditions = system.groups.iter().flat_map(|group| &group.conditions);
    let members = system.groups.iter().flat_map(|group| &group.members);
    let mut named = members.chain(conditions.map(|condition| &condition.subshell));
    let Some(split) =
        named.find(|own| own.twice_j.is_some() && (own.l != Some(0) || system.has_bosons()))
    else {
        return Ok(());
    };
    let error = invalid!("LS terms need whole nl subshells, and {split} has a j");
    Err(match (&system.groups[..], split.l, split.twice_j) {
        _ if system.has_bosons() => error,
        // One j shell has terms too, if S is read as the isospin.
        ([SubshellGroup { particles, .. }], None, Some(twice_j)) => {
            let orbit = Suggestion::of("terms").with(ORBIT_L.to(HalfInt(twice_j.into())));
            error.suggesting(levels()).suggesting(orbit.with(PARTICLES.to(particles)))
        }
        _ => error.suggesting(levels()),
    })
}
