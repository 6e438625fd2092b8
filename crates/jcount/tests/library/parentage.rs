//! The twin builds every level as a vector of occupations, in doubles. Momenta are doubled.

use std::collections::BTreeMap;

use jcount::{
    BigRational, Cell, Cfp, Energies, Filter, Statistics, System, Table, Verify, clebsch_gordan,
};

use crate::{assert_refused, column, half, system};

/// The amplitude of each sorted list of m. It holds all M of a level at once.
type Vector = BTreeMap<Vec<i64>, f64>;
/// By some labels.
type Values = BTreeMap<Vec<i64>, f64>;

#[derive(Clone, Copy)]
struct Shell {
    j: i64,
    bosons: bool,
}

struct Level {
    /// v, J and the index. Without seniority v is 0.
    labels: [i64; 3],
    vector: Vector,
}

fn coupling(arguments: [i64; 6]) -> f64 {
    clebsch_gordan(arguments.map(half)).unwrap().to_f64()
}

fn dot(a: &Vector, b: &Vector) -> f64 {
    a.iter().map(|(state, own)| own * b.get(state).unwrap_or(&0.0)).sum()
}

impl Shell {
    fn system(self, n: u64) -> System {
        System::shell(
            half(self.j),
            n,
            if self.bosons { Statistics::Bosons } else { Statistics::Fermions },
        )
        .unwrap()
    }

    fn has_seniority(self) -> bool {
        (self.j % 2 == 0) == self.bosons
    }

    fn ms(self) -> impl Iterator<Item = i64> {
        (-self.j..=self.j).step_by(2)
    }

    /// The amplitude with which a particle is put in last, or taken out of the longer state.
    fn amplitude(self, fewer: &[i64], m: i64) -> f64 {
        let (same, later) = (
            fewer.iter().filter(|&&own| own == m).count(),
            fewer.iter().filter(|&&own| own > m).count(),
        );
        if self.bosons {
            (same as f64 + 1.0).sqrt()
        } else {
            f64::from(u8::from(same == 0)) * (-1f64).powi(later as i32)
        }
    }

    fn with_one_more(self, parent: &Level, total: i64) -> Vector {
        let mut vector = Vector::new();
        for ((state, own), m) in
            parent.vector.iter().flat_map(|entry| self.ms().map(move |m| (entry, m)))
        {
            let (m1, mut longer) = (state.iter().sum::<i64>(), [&state[..], &[m]].concat());
            longer.sort_unstable();
            let factor = self.amplitude(state, m)
                * coupling([parent.labels[1], m1, self.j, m, total, m1 + m]);
            if factor != 0.0 {
                *vector.entry(longer).or_default() += own * factor;
            }
        }
        vector
    }

    fn without(self, vector: &Vector, m: i64) -> Vector {
        let each = vector.iter().filter_map(|(state, own)| {
            let mut fewer = state.clone();
            fewer.remove(state.iter().position(|&own| own == m)?);
            let amplitude = own * self.amplitude(&fewer, m);
            Some((fewer, amplitude))
        });
        each.collect()
    }

    /// The levels of one more particle, by J, and their coefficients.
    fn next(self, parents: &[Level], n: i64) -> (Vec<Level>, Values) {
        let (mut levels, mut coefficients) = (Vec::<Level>::new(), Values::new());
        let mut parents: Vec<_> = parents.iter().collect();
        parents.sort_by_key(|own| (own.labels[0], -own.labels[1], own.labels[2]));
        for total in (n * self.j % 2..=n * self.j).step_by(2) {
            let (first, states) = (levels.len(), total as f64 + 1.0);
            for parent in &parents {
                let raw = self.with_one_more(parent, total);
                let mut vector = raw.clone();
                for level in &levels[first..] {
                    let overlap = dot(&level.vector, &raw) / states;
                    level.vector.iter().for_each(|(state, own)| {
                        *vector.entry(state.clone()).or_default() -= overlap * own
                    });
                }
                let norm = (dot(&vector, &vector) / states).sqrt();
                if norm > 1e-7 {
                    vector.values_mut().for_each(|own| *own /= norm);
                    let v = if !self.has_seniority() || (total, parent.labels[0]) == (0, 2) {
                        0
                    } else {
                        parent.labels[0] + 2
                    };
                    let index =
                        2 + 2 * levels[first..].iter().filter(|own| own.labels[0] == v).count()
                            as i64;
                    levels.push(Level { labels: [v, total, index], vector });
                }
                for level in &levels[first..] {
                    let labels = [level.labels, parent.labels]
                        .map(|own| own[usize::from(!self.has_seniority())..].to_vec());
                    coefficients.insert(
                        labels.concat(),
                        dot(&level.vector, &raw) / states / (n as f64).sqrt(),
                    );
                }
            }
        }
        (levels, coefficients)
    }

    /// V_L by J, L, row and column.
    fn matrices(self, levels: &[Level]) -> Values {
        let mut elements = Values::new();
        for (l, m) in
            (0..=2 * self.j).step_by(2).flat_map(|l| (-l..=l).step_by(2).map(move |m| (l, m)))
        {
            let lowered = |level: &Level| {
                let mut sum = Vector::new();
                for first in self.ms() {
                    let factor = coupling([self.j, first, self.j, m - first, l, m]);
                    self.without(&self.without(&level.vector, first), m - first)
                        .into_iter()
                        .for_each(|(state, own)| *sum.entry(state).or_default() += factor * own);
                }
                sum
            };
            for same in levels.chunk_by(|a, b| a.labels[1] == b.labels[1]) {
                let (total, lowered): (_, Vec<_>) =
                    (same[0].labels[1], same.iter().map(lowered).collect());
                for (a, b) in (0..same.len()).flat_map(|a| (a..same.len()).map(move |b| (a, b))) {
                    let key = vec![total, l, 2 * a as i64 + 2, 2 * b as i64 + 2];
                    *elements.entry(key).or_default() +=
                        dot(&lowered[a], &lowered[b]) / 2.0 / (total as f64 + 1.0);
                }
            }
        }
        elements
    }
}

/// The last column by the labels in front.
fn values(table: &Table, column: usize) -> Values {
    let label =
        |cell: &Cell| if let Cell::Label(label) = cell { Some(label.twice() as i64) } else { None };
    table
        .rows()
        .map(|row| (row.iter().map_while(label).collect(), row[column].to_f64().unwrap()))
        .collect()
}

#[track_caller]
fn assert_near(table: &Table, column: usize, mut want: Values) {
    let got = values(table, column);
    want.retain(|_, value| value.abs() > 1e-9);
    assert!(got.keys().eq(want.keys()), "{}: {got:?} {want:?}", table.system());
    got.iter().for_each(|(key, own)| {
        assert!((own - want[key]).abs() < 1e-9, "{}: {key:?}", table.system())
    });
}

#[test]
fn coefficients_matrices_and_traces_are_those_of_the_m_scheme() {
    for (j, bosons, most) in [
        (1, false, 2),
        (7, false, 8),
        (9, false, 7),
        (6, false, 7),
        (0, true, 3),
        (4, true, 6),
        (3, true, 6),
        (6, true, 4),
    ] {
        let shell = Shell { j, bosons };
        let mut levels =
            vec![Level { labels: [0, 0, 2], vector: Vector::from([(Vec::new(), 1.0)]) }];
        for n in 1..=most {
            let (coefficients, system);
            ((levels, coefficients), system) = (shell.next(&levels, n), shell.system(n as u64));
            let cfp = Cfp::of(&system).count().unwrap();
            assert_near(&cfp, cfp.columns().len() - 1, coefficients);
            let (elements, mut traces) = (shell.matrices(&levels), Values::new());
            elements
                .iter()
                .filter(|(key, _)| key[2] == key[3])
                .for_each(|(key, own)| *traces.entry(key[..2].into()).or_default() += own);
            assert_near(&Energies::of(&system).matrix().unwrap(), 6, elements.clone());
            assert_near(&Energies::of(&system).count().unwrap(), 3, traces);
            let at = levels[levels.len() / 2].labels[1];
            let one = Energies::of(&system).filter(Filter::new().j(half(at))).matrix().unwrap();
            assert_near(&one, 6, elements.into_iter().filter(|(key, _)| key[0] == at).collect());
        }
    }
}

fn fractions(table: &Table, name: &str) -> Vec<BigRational> {
    column(table, name).iter().map(|text| text.parse().unwrap()).collect()
}

#[test]
fn long_coefficients_are_normalised_exactly() {
    let table = Cfp::of(&system("(13/2)^6")).filter(Filter::new().j(6)).count().unwrap();
    let mut norms = BTreeMap::<_, BigRational>::new();
    for (row, square) in table.rows().zip(fractions(&table, "square")) {
        *norms.entry(format!("{:?}", &row[..3])).or_default() += square;
    }
    assert!(norms.len() > 8 && norms.values().all(|norm| norm.to_string() == "1"));
}

#[test]
fn a_matrix_has_the_trace_that_needs_no_basis() {
    let energies = Energies::of(&system("(13/2)^9"))
        .pairs("0=-2.5, V2=1/3; 8=1e-2,12=7")
        .unwrap()
        .filter(Filter::new().j(half(15)));
    let (matrix, means) = (energies.matrix().unwrap(), energies.count().unwrap());
    let diagonal =
        matrix.rows().zip(fractions(&matrix, "square")).filter(|(row, _)| row[1] == row[2]);
    let roots = diagonal.map(|(row, square)| {
        format!("{}{}/{}", row[3], square.numer().sqrt(), square.denom().sqrt())
            .parse::<BigRational>()
            .unwrap()
    });
    assert_eq!(
        roots.sum::<BigRational>(),
        &fractions(&means, "mean")[0] * &fractions(&means, "count")[0]
    );
}

/// A matrix is linear in the pair energies, whatever their factors. These are the products of the
/// largest primes below 2^61, which vanish in arithmetic modulo those primes.
#[test]
fn a_matrix_is_linear_in_a_pair_energy_of_any_size() {
    let squares = |text: &str, energy: &str| {
        let energies = Energies::of(&system(text)).pairs(&format!("2={energy}")).unwrap();
        fractions(&energies.matrix().unwrap(), "square")
    };
    let primes = [1u64, 31, 45, 229].map(|less| jcount::BigUint::from((1 << 61) - less));
    let all: jcount::BigUint = primes.iter().product();
    for energy in [
        format!("{all}"),
        format!("1/{all}"),
        format!("-3/{}", primes[0]),
        format!("{}", &all + 1u8),
    ] {
        let factor = energy.parse::<BigRational>().unwrap().pow(2);
        for text in ["(7/2)^3", "(9/2)^4", "(9/2)^7", "(2)^5 bosons"] {
            let scaled: Vec<_> = squares(text, "1").iter().map(|own| own * &factor).collect();
            assert_eq!(squares(text, &energy), scaled, "{text} with {energy}");
        }
        // E(3/2) = 9/14 V2 + 33/14 V4.
        assert_eq!(
            squares("(7/2)^3", &energy)[0],
            factor * "81/196".parse::<BigRational>().unwrap()
        );
    }
}

/// The kernel of the highest V_L has the levels of bosons of spin j - 3(N-1)/2.
#[test]
fn laughlins_zero_modes() {
    let means = Energies::of(&system("(9/2)^4")).filter(Filter::new().j(0).l(8)).matrix().unwrap();
    let [a, b, c] = fractions(&means, "square").try_into().unwrap();
    assert_eq!(a * c, b.pow(2));
    let traces = values(&Energies::of(&system("(11/2)^3")).count().unwrap(), 3);
    let (levels, modes) = (
        system("(11/2)^3").levels().count().unwrap(),
        system("(5/2)^3 bosons").levels().count().unwrap(),
    );
    for at in (1..=27).step_by(2) {
        let all_are_modes =
            levels.get(half(at)).unwrap() == modes.get(half(at)).unwrap_or_default();
        assert_eq!(traces.contains_key(&vec![at, 20]), !all_are_modes);
    }
}

#[test]
fn the_rules_for_any_n_hold_in_larger_shells() {
    assert!(
        Verify::new().rule("trace-pairs").rule("trace-spins").j(9.into()).run().unwrap().holds()
    );
    for (text, pairs) in [("(41/2)^12", 66), ("(41/2)^33", 528), ("(7/2)^30 bosons", 435)] {
        let table = Energies::of(&system(text))
            .filter(Filter::new().j(half(20 + i64::from(pairs == 528))))
            .count()
            .unwrap();
        assert_eq!(
            fractions(&table, "mean").iter().sum::<BigRational>().to_string(),
            pairs.to_string()
        );
    }
}

#[test]
fn pair_energies_that_are_nearly_right_are_mended_in_a_suggestion() {
    let energies = Energies::of(&system("(5/2)^3"));
    for (text, byte, mended) in [
        ("0=-3,11; 2=-1,586,4=1", 5, "0=-3.11; 2=-1.586,4=1"),
        ("-3.11,-1.586,1/3", 0, "0=-3.11,2=-1.586,4=1/3"),
        ("3,2,1", 0, "0=3,2=2,4=1"),
    ] {
        let error = energies.clone().pairs(text).unwrap_err();
        assert_eq!(error.message().suggestions()[0].settings[0].value(), Some(mended));
        assert!(error.to_string().contains(&format!("{text}\n  {}^", " ".repeat(byte))));
        assert!(energies.clone().pairs(mended).unwrap().count().unwrap().notes().is_empty());
    }
}

#[test]
fn a_pair_spin_that_cannot_occur_gets_a_note() {
    let with_l =
        |l: i32| Energies::of(&system("(7/2)^3")).filter(Filter::new().l(l)).count().unwrap();
    assert!(with_l(1).notes()[0].contains("0, 2, 4, 6"));
    assert!(with_l(2).notes().is_empty());
}

#[test]
fn bad_questions_are_refused() {
    let energies = Energies::of(&system("(7/2)^3"));
    for (text, words) in [
        ("0=1,0=2", "twice"),
        ("0=1 5", "\"5\""),
        ("0=1,5", "decimal comma"),
        ("0=-3,11;2=-1,586", "0=-3.11"),
        ("0=1,2=1,5e-3", "2=1.5e-3"),
        ("", "pair energ"),
        ("0=1/0", "1/0"),
        ("0=.-5", ".-5"),
        ("0=1e999", "1e999"),
    ] {
        assert_refused(energies.clone().pairs(text), words);
    }
    assert_refused(energies.pairs("1=0.5").unwrap().count(), "0, 2, 4, 6");
    assert_refused(Cfp::of(&system("3d10")).count(), "one j shell");
    assert_refused(Cfp::of(&system("(99/2)^50")).count(), "traces");
    assert_refused(Energies::of(&system("(99/2)^20")).matrix(), "limit");
    assert_refused(Energies::of(&system("(1999/2)^1000")).count(), "limit");
}
