//! The slow twin of the filling engine: it lists every Slater determinant.

use crate::Tally;

/// A single-particle state.
pub struct State {
    pub orbit: usize,
    pub odd: bool,
    /// Doubled projections, such as m alone, or m_s and m_l.
    pub projections: Vec<i64>,
}

/// The states |m> of a multiplet, each with the same projections in `front`.
pub fn multiplet(
    orbit: usize,
    l: i64,
    twice_j: i64,
    front: &[i64],
) -> impl Iterator<Item = State> + use<> {
    let front = front.to_vec();
    (-twice_j..=twice_j).step_by(2).map(move |m| State {
        orbit,
        odd: l % 2 == 1,
        projections: [&front[..], &[m]].concat(),
    })
}

/// The states of a whole nl subshell, by m_j.
pub fn subshell(orbit: usize, l: i64) -> impl Iterator<Item = State> {
    multiplet(orbit, l, 2 * l - 1, &[]).chain(multiplet(orbit, l, 2 * l + 1, &[]))
}

/// Calls `visit` with each determinant's occupations, and with its parity followed by its projections.
pub fn each(states: &[State], particles: usize, visit: &mut dyn FnMut(&[i64], &[i64])) {
    fn go(
        states: &[State],
        left: usize,
        occupations: &mut [i64],
        key: &[i64],
        visit: &mut dyn FnMut(&[i64], &[i64]),
    ) {
        if left == 0 {
            return visit(occupations, key);
        }
        for (place, state) in
            states.iter().enumerate().take((states.len() + 1).saturating_sub(left))
        {
            let sums = key[1..].iter().zip(&state.projections).map(|(sum, m)| sum + m);
            let next: Vec<i64> = [key[0] ^ i64::from(state.odd)].into_iter().chain(sums).collect();
            occupations[state.orbit] += 1;
            go(&states[place + 1..], left - 1, occupations, &next, visit);
            occupations[state.orbit] -= 1;
        }
    }
    let orbits = states.iter().map(|state| state.orbit + 1).max().unwrap();
    go(states, particles, &mut vec![0; orbits], &vec![0; states[0].projections.len() + 1], visit);
}

/// The determinants that `keep` accepts, by parity and projections.
pub fn count(states: &[State], particles: usize, keep: impl Fn(&[i64], &[i64]) -> bool) -> Tally {
    let mut tally = Tally::new();
    each(states, particles, &mut |occupations, key| {
        if keep(occupations, key) {
            *tally.entry(key.to_vec()).or_default() += 1;
        }
    });
    tally
}

/// Turns the projection at `place` into its angular momentum, by taking whole multiplets off the top.
pub fn peel(mut states: Tally, place: usize) -> Tally {
    let mut multiplets = Tally::new();
    while let Some((key, count)) =
        states.iter().max_by_key(|(key, _)| key[place]).map(|(key, count)| (key.clone(), *count))
    {
        for m in (-key[place]..=key[place]).step_by(2) {
            let mut member = key.clone();
            member[place] = m;
            *states.get_mut(&member).unwrap() -= count;
        }
        states.retain(|_, count| *count > 0);
        multiplets.insert(key, count);
    }
    multiplets
}
