//! Counts the CSFs that are kept of one jj configuration, in a walk along its subshells.
//!
//! Each term of the Hamiltonian that leads to the multireference is a chain of actions. What is left
//! of a chain is called a *track*, and terms that end alike share their tracks. The *state* of a
//! partial CSF is its running spin X, together with the running spins X' that a CSF of the
//! multireference can have on each track. Partial CSFs in one state have the same future, so only
//! their number is kept. The state must hold all the tracks at once: a sum over the terms would
//! count a CSF once for each term that it passes.

use rustc_hash::FxHashMap;

use super::classes::{Class, MOVES, References, Signature};
use super::momenta::{Run, Shells, splits};
use super::rule::{Action, Change, Hamiltonian, Part};
use crate::Result;
use crate::work::{limits, too_large};

/// No term has begun, so X' = X. Every state starts with this track, which is how it holds X.
const UNBEGUN: u32 = 0;
/// A term has ended with X' = X. The CSF is kept, however it goes on.
const PASSED: u32 = 1;

/// Runs of X' on tracks, in rising order of both.
type State = Vec<(u32, Run)>;

#[derive(Clone, Copy)]
struct Track<'a> {
    action: Action,
    /// The J' that the multireference has where the action is.
    spins: &'a [Run],
    next: u32,
}

/// An nl configuration, beside the references that are near it.
pub struct Neighbourhood {
    /// The l and the electrons of each subshell that matters, in the order of coupling.
    pub subshells: Vec<(i32, i32)>,
    /// The electrons of each reference in those, and how many moves away it is.
    references: Vec<(Vec<i32>, i32)>,
}

impl Neighbourhood {
    pub fn new(signature: &Signature, class: &Class, references: &References) -> Neighbourhood {
        let mut sites = signature.clone();
        let named = references.named.iter().map(|&subshell| references.site(subshell));
        sites.extend(
            named.filter(|site| signature.iter().all(|own| own.0 != *site)).map(|site| (site, 0)),
        );
        // The sort is stable, so the sites between two named ones keep their order.
        sites.sort_by_key(|(site, _)| (site.place, site.is_named));
        sites.retain(|&(site, w)| {
            (1..4 * site.l + 2).contains(&w)
                || class.near.iter().any(|near| references.at(near.0, site) != w)
        });
        let row = |index| sites.iter().map(|own| references.at(index, own.0)).collect();
        Neighbourhood {
            subshells: sites.iter().map(|&(site, w)| (site.l, w)).collect(),
            references: class.near.iter().map(|&(index, moved)| (row(index), moved)).collect(),
        }
    }

    /// One of its jj configurations. `pick` chooses among the so many splits of each subshell.
    pub fn split(&self, mut pick: impl FnMut(usize) -> usize) -> Vec<Part> {
        let each = self.subshells.iter().flat_map(|&(l, w)| {
            let both = splits(l, w).nth(pick(splits(l, w).len()));
            both.into_iter().flatten().map(move |(twice_j, w)| Part { l, twice_j, w })
        });
        each.collect()
    }
}

/// The number of jj configurations in a class, each of which takes one walk.
pub fn walks(signature: &Signature) -> f64 {
    signature.iter().map(|&(site, w)| splits(site.l, w).len() as f64).product()
}

/// Hands over the changes from each jj configuration of a reference that is at most two moves from
/// `parts`. Moves between the two j of a subshell come on top of those between subshells, and `spare`
/// of them are left. The subshells before `from` have made the `changes` so far.
fn each_change(
    parts: &[Part],
    reference: &[i32],
    (from, spare): (usize, i32),
    changes: &mut Vec<Change>,
    take: &mut dyn FnMut(&[Change]),
) {
    let Some(&w) = reference.get(from) else { return take(changes) };
    let (lower, upper, before) = (parts[2 * from], parts[2 * from + 1], changes.len());
    for [(_, in_lower), (_, in_upper)] in splits(lower.l, w) {
        let more = [lower.w - in_lower, upper.w - in_upper];
        let within = more[0].max(0) + more[1].max(0) - (more[0] + more[1]).max(0);
        if within <= spare {
            changes.extend((2 * from..).zip(more).filter(|change| change.1 != 0));
            each_change(parts, reference, (from + 1, spare - within), changes, take);
            changes.truncate(before);
        }
    }
}

/// Makes walks, and keeps its memory from one to the next.
pub struct Walker<'a> {
    hamiltonian: Hamiltonian,
    shells: &'a Shells,
    /// The total J that are wanted.
    range: Run,
    tracks: Vec<Track<'a>>,
    known: FxHashMap<(Action, u32), u32>,
    /// The tracks that are whole terms.
    terms: Vec<u32>,
    states: [FxHashMap<State, u128>; 2],
    /// The elementary steps of the latest walk.
    pub steps: u64,
}

impl<'a> Walker<'a> {
    pub fn new(hamiltonian: Hamiltonian, shells: &'a Shells, range: Run) -> Walker<'a> {
        let (tracks, known, terms, states, steps) = Default::default();
        Walker { hamiltonian, shells, range, tracks, known, terms, states, steps }
    }

    /// Hands over the CSFs that are kept of a jj configuration of `around`, as 2J and their number.
    pub fn walk(
        &mut self,
        parts: &[Part],
        around: &Neighbourhood,
        mut take: impl FnMut(i32, u128),
    ) -> Result<()> {
        self.lay_tracks(parts, around);
        let mut start = vec![(UNBEGUN, Run::only(0))];
        start.extend(around.references.is_empty().then_some((PASSED, Run::only(0))));
        let [mut before, mut after] = std::mem::take(&mut self.states);
        before.insert(start, 1);
        let highest = |part: &Part| self.shells.levels(part.twice_j, part.w).highest();
        let mut to_come: i32 = parts.iter().map(highest).sum();
        for (index, part) in parts.iter().enumerate() {
            let levels = self.shells.levels(part.twice_j, part.w);
            if levels.highest() > 0 || self.tracks.iter().any(|own| own.action.part == index) {
                to_come -= levels.highest();
                // From any other X, the later subshells cannot reach the range.
                let reach = Run { lo: self.range.lo - to_come, hi: self.range.hi + to_come };
                self.couple(index, &levels.counts, reach, &mut before, &mut after)?;
                std::mem::swap(&mut before, &mut after);
            }
        }
        for (state, count) in before.drain() {
            if let [(_, total), (PASSED, _)] = state[..]
                && self.range.contains(total.lo)
            {
                take(total.lo, count);
            }
        }
        self.states = [before, after];
        Ok(())
    }

    /// Finds the tracks of every term that leads from `parts` to the multireference.
    fn lay_tracks(&mut self, parts: &[Part], around: &Neighbourhood) {
        let nowhere = Action { part: usize::MAX, w: 0, rank: 0, running: 0 };
        self.tracks.clear();
        self.tracks.extend([UNBEGUN, PASSED].map(|next| Track {
            action: nowhere,
            spins: &[],
            next,
        }));
        self.known.clear();
        self.terms.clear();
        self.steps = 10 * (parts.len() * (2 + around.references.len())) as u64;
        let hamiltonian = self.hamiltonian;
        let mut lay = |term: &[Action]| {
            let first = term.iter().rfold(PASSED, |next, &action| {
                *self.known.entry((action, next)).or_insert_with(|| {
                    let spins = &self.shells.levels(parts[action.part].twice_j, action.w).spins;
                    self.tracks.push(Track { action, spins, next });
                    self.tracks.len() as u32 - 1
                })
            });
            self.terms.push(first);
            self.steps += 8 * term.len() as u64;
        };
        for (reference, moved) in &around.references {
            each_change(parts, reference, (0, MOVES - moved), &mut Vec::new(), &mut |changes| {
                hamiltonian.terms(parts, changes, &mut lay);
            });
        }
        self.terms.sort_unstable();
        self.terms.dedup();
    }

    /// Couples the levels of the part `index` to the states `before`, and keeps the X within `reach`.
    fn couple(
        &mut self,
        index: usize,
        levels: &[(i32, u128)],
        reach: Run,
        before: &mut FxHashMap<State, u128>,
        after: &mut FxHashMap<State, u128>,
    ) -> Result<()> {
        let begins = |term: u32| self.tracks[term as usize].action.part;
        let beginning: Vec<_> =
            self.terms.iter().copied().filter(|&own| begins(own) == index).collect();
        let may_begin_later = self.terms.iter().any(|&own| begins(own) > index);
        let (mut coupled, mut next) = (State::new(), State::new());
        for (state, count) in before.drain() {
            let x = state[0].1;
            for &(j, copies) in levels {
                let Some(xs) = Run::triangle(x.lo, j).within(reach) else { continue };
                coupled.clear();
                let begun = beginning.iter().map(|&term| (term, x));
                let is_kept = matches!(state[..], [_, (PASSED, _)]);
                for (track, run) in state[1..].iter().copied().chain(begun.filter(|_| !is_kept)) {
                    self.advance(track, run, (index, j), &mut coupled);
                }
                self.steps += 4 + 3 * coupled.len() as u64;
                coupled.sort_unstable();
                coupled.dedup_by(|next, kept| next.0 == kept.0 && kept.1.absorbs(next.1));
                for x in xs.values() {
                    self.narrow(&coupled, x, &mut next);
                    self.steps += 4 + next.len() as u64;
                    if let Some(sum) = after.get_mut(&next) {
                        *sum += count * copies;
                    } else if next.len() > 1 || may_begin_later {
                        after.insert(next.clone(), count * copies);
                        self.steps += 12 + next.len() as u64;
                    }
                }
                if self.steps > limits::WALK_STEPS {
                    return Err(too_large!(
                        "a configuration has too many couplings for its reduction to be counted: \
                         the limit is {} steps",
                        limits::WALK_STEPS
                    ));
                }
            }
        }
        Ok(())
    }

    /// Takes a run of X' past the part `index`, where the CSF has the spin `j`.
    fn advance(&self, track: u32, run: Run, (index, j): (usize, i32), coupled: &mut State) {
        let Track { action, spins, next } = self.tracks[track as usize];
        if action.part == index {
            let spins = spins.iter().filter_map(|own| own.within(Run::triangle(j, action.rank)));
            coupled.extend(spins.map(|own| (next, run.coupled(own))));
        } else {
            coupled.push((track, run.coupled(Run::only(j))));
        }
    }

    /// Makes the state of the running spin `x`, from the X' that have (X X' K).
    fn narrow(&self, coupled: &State, x: i32, state: &mut State) {
        state.clear();
        state.push((UNBEGUN, Run::only(x)));
        for &(track, run) in coupled {
            let running = self.tracks[track as usize].action.running;
            if let Some(run) = run.within(Run::triangle(x, running)) {
                state.push((track, run));
                if track == PASSED {
                    return;
                }
            }
        }
    }
}
