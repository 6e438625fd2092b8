//! The slow twin of seniority and isospin: it builds the operator, and finds how often each
//! eigenvalue occurs from the rank of a matrix. It takes no difference of counts.

use std::collections::BTreeMap;

use crate::Tally;

/// Ranks are taken modulo this prime, which is far above every eigenvalue.
const PRIME: i64 = 2_147_483_647;

/// The particles in each single-particle state.
pub type Ket = Vec<i64>;
/// A sum of terms: a coefficient, then states to fill (true) or to empty, acting in this order.
pub type Operator = Vec<(i64, Vec<(bool, usize)>)>;

/// Every way to place `left` particles whose `costs` add up to at most `room`.
pub fn kets(costs: &[i64], left: i64, room: i64, most: i64) -> Vec<Ket> {
    let Some((&cost, rest)) = costs.split_first() else {
        return if left == 0 { vec![Vec::new()] } else { Vec::new() };
    };
    let choices = (0..=left.min(most)).filter(|k| k * cost <= room);
    let each = |k| {
        kets(rest, left - k, room - k * cost, most)
            .into_iter()
            .map(move |ket| [vec![k], ket].concat())
    };
    choices.flat_map(each).collect()
}

/// The operator that undoes this one.
pub fn adjoint(operator: &Operator) -> Operator {
    let reversed = |steps: &Vec<(bool, usize)>| {
        steps.iter().rev().map(|&(fills, state)| (!fills, state)).collect()
    };
    operator.iter().map(|(coefficient, steps)| (*coefficient, reversed(steps))).collect()
}

/// Bosons' kets are left unnormalised, which changes no eigenvalue.
fn apply(operator: &Operator, sum: BTreeMap<Ket, i64>, bosons: bool) -> BTreeMap<Ket, i64> {
    let mut image = BTreeMap::new();
    for ((ket, amplitude), (coefficient, steps)) in
        sum.iter().flat_map(|ket| operator.iter().map(move |term| (ket, term)))
    {
        let (mut ket, mut amplitude) = (ket.clone(), amplitude * coefficient);
        for &(fills, state) in steps {
            let passed: i64 = if bosons { 0 } else { ket[..state].iter().sum() };
            amplitude *= (1 - passed % 2 * 2)
                * if !fills {
                    ket[state]
                } else if bosons {
                    1
                } else {
                    1 - ket[state]
                };
            ket[state] += if fills { 1 } else { -1 };
        }
        if amplitude != 0 {
            *image.entry(ket).or_default() += amplitude;
        }
    }
    image.retain(|_, amplitude| *amplitude != 0);
    image
}

fn nullity(mut rows: Vec<Vec<i64>>) -> u64 {
    let mut free = 0;
    for column in 0..rows.len() {
        let Some(place) = rows.iter().position(|row| row[column] != 0) else {
            free += 1;
            continue;
        };
        let pivot = rows.swap_remove(place);
        for row in rows.iter_mut().filter(|row| row[column] != 0) {
            let factor = row[column];
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(own, other)| *own = (*own * pivot[column] - other * factor) % PRIME);
        }
    }
    free
}

/// The states of each label and doubled M, where `eigenvalues` gives each label's value of A†A.
pub fn spectrum(
    a: &Operator,
    kets: &[Ket],
    ms: &[i64],
    eigenvalues: &[(i64, i64)],
    bosons: bool,
) -> Tally {
    let mut blocks = BTreeMap::<i64, Vec<&Ket>>::new();
    kets.iter().for_each(|ket| {
        blocks.entry(ket.iter().zip(ms).map(|(k, m)| k * m).sum()).or_default().push(ket)
    });
    let (mut tally, back) = (Tally::new(), adjoint(a));
    for (m, block) in blocks {
        let image = |ket: &Ket| apply(&back, apply(a, [(ket.clone(), 1)].into(), bosons), bosons);
        let images: Vec<_> = block.iter().map(|ket| image(ket)).collect();
        assert!(
            images.iter().flat_map(BTreeMap::keys).all(|ket| block.contains(&ket)),
            "the space is not closed"
        );
        for &(label, eigenvalue) in eigenvalues {
            let row = |(own, image): (&&Ket, &BTreeMap<Ket, i64>)| {
                let entry = |ket: &&Ket| {
                    image.get(*ket).unwrap_or(&0) - if ket == own { eigenvalue } else { 0 }
                };
                block.iter().map(entry).collect()
            };
            tally.insert(vec![label, m], nullity(block.iter().zip(&images).map(row).collect()));
        }
    }
    tally.retain(|_, count| *count > 0);
    assert_eq!(tally.values().sum::<u64>(), kets.len() as u64, "an eigenvalue is missing");
    tally
}
