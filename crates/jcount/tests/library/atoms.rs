use jcount::{Csfs, Lines, Terms};
use proptest::prelude::*;

use crate::determinants::{self, State, peel};
use crate::{Tally, assert_refused, column, half, seeded, system, tally, total};

const NAMES: [(&str, i64); 6] = [("1s", 0), ("2s", 0), ("2p", 1), ("3s", 0), ("3p", 1), ("3d", 2)];

fn states() -> Vec<State> {
    NAMES.iter().enumerate().flat_map(|(orbit, &(_, l))| determinants::subshell(orbit, l)).collect()
}

fn capacity(orbit: usize) -> i64 {
    4 * NAMES[orbit].1 + 2
}

/// Two groups of subshells that share particles, the first under a condition.
#[derive(Clone, Debug)]
struct Configuration {
    /// 0 or 1, or 2 for a subshell in neither.
    group_of: [usize; 6],
    particles: [i64; 2],
    most_in_first: i64,
}

impl Configuration {
    fn members(&self, group: usize) -> Vec<usize> {
        (0..6).filter(|&orbit| self.group_of[orbit] == group).collect()
    }

    fn text(&self) -> String {
        let group = |group: usize| {
            let names: Vec<_> = self.members(group).iter().map(|&orbit| NAMES[orbit].0).collect();
            let condition = if group == 0 && names.len() > 1 {
                format!(";{}<={}", names[0], self.most_in_first)
            } else {
                String::new()
            };
            format!("({}){}{condition}", names.join("+"), self.particles[group])
        };
        format!("{} {}", group(0), group(1))
    }

    fn allows(&self, occupations: &[i64]) -> bool {
        let sum = |group| self.members(group).iter().map(|&orbit| occupations[orbit]).sum::<i64>();
        [sum(0), sum(1)] == self.particles
            && (self.members(0).len() == 1 || occupations[self.members(0)[0]] <= self.most_in_first)
    }
}

fn configurations(electrons: i64) -> impl Strategy<Value = Configuration> {
    let any = (prop::array::uniform6(0usize..3), 0..=electrons, 1i64..3);
    any.prop_map(move |(group_of, first, most_in_first)| Configuration {
        group_of,
        particles: [first, electrons - first],
        most_in_first,
    })
    .prop_filter("the particles must fit", |c| {
        let room = |group| c.members(group).into_iter().map(capacity).sum::<i64>();
        (0..2).all(|group| room(group) >= c.particles[group].max(1))
            && c.text().parse::<jcount::System>().unwrap().levels().count().is_ok()
    })
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn levels_states_and_terms_match_determinants(c in (1i64..5).prop_flat_map(configurations)) {
        let (system, electrons) = (system(&c.text()), (c.particles[0] + c.particles[1]) as usize);
        let listed = determinants::count(&states(), electrons, |occupations, _| c.allows(occupations));
        prop_assert_eq!(&tally(&system.states().count().unwrap(), &["parity", "M"], "count"), &listed);
        prop_assert_eq!(tally(&system.levels().count().unwrap(), &["parity", "J"], "count"), peel(listed, 1));
        let orbitals = NAMES.iter().enumerate().flat_map(|(orbit, &(_, l))| [-1, 1].map(|spin| determinants::multiplet(orbit, l, 2 * l, &[spin])));
        let listed = determinants::count(&orbitals.flatten().collect::<Vec<_>>(), electrons, |occupations, _| c.allows(occupations));
        prop_assert_eq!(tally(&Terms::of(&system).count().unwrap(), &["parity", "S", "L"], "count"), peel(peel(listed, 2), 1));
    }

    #[test]
    fn lines_match_a_list_of_pairs(a in configurations(2), b in configurations(2), same: bool, magnetic: bool, rank in 1i64..4) {
        let b = if same { a.clone() } else { b };
        // Each level, with whether it lies in the first and in the second configuration.
        let mut levels = Vec::new();
        for ends in [[true, false], [false, true], [true, true]] {
            let listed = determinants::count(&states(), 2, |occupations, _| [a.allows(occupations), b.allows(occupations)] == ends);
            levels.extend(peel(listed, 1).into_iter().flat_map(|(key, count)| vec![(key, ends); count as usize]));
        }
        let mut want = Tally::new();
        for (index, (x, x_in)) in levels.iter().enumerate() {
            for (y, y_in) in &levels[..index] {
                // A pair that could run either way is listed from its lower J.
                let ways = [(x_in[0] && y_in[1]).then_some([x[1], y[1]]), (x_in[1] && y_in[0]).then_some([y[1], x[1]])];
                let parity = (x[0] + y[0] + rank + i64::from(magnetic)) % 2 == 0;
                let allowed = parity && (x[1] - y[1]).abs() <= 2 * rank && 2 * rank <= x[1] + y[1];
                if let Some(js) = ways.into_iter().flatten().min().filter(|_| allowed) {
                    *want.entry(js.into()).or_default() += 1;
                }
            }
        }
        let lines = Lines::between(&system(&a.text()), &system(&b.text())).multipole(&format!("{}{rank}", if magnetic { "M" } else { "E" }));
        let table = lines.unwrap().count().unwrap();
        prop_assert_eq!(total(&table, "lines"), want.values().sum::<u64>().to_string());
        prop_assert_eq!(tally(&table, &["J1", "J2"], "count"), want);
    }

    #[test]
    fn expansions_match_determinants(lists in prop::collection::vec(list(), 1..3)) {
        let electrons = |reference| under(&lists[0].references[0], reference).iter().flatten().map(|entry| entry.0).sum::<i64>();
        prop_assume!(lists.iter().flat_map(|list| &list.references).all(|reference| electrons(reference) == 3));
        let mut answers = String::from("*\n0\n");
        for (number, list) in lists.iter().enumerate() {
            answers += &format!("{}{}", list.answers(), if number + 1 < lists.len() { "y\n" } else { "n\n" });
        }
        let mut want = Tally::new();
        for j in (1..16).step_by(2) {
            let covering = || lists.iter().filter(|list| (list.j[0]..=list.j[1]).contains(&j));
            let listed = determinants::count(&states(), 3, |occupations, key| covering().any(|list| list.allows(occupations, key[0], &lists[0].references[0])));
            want.extend(peel(listed, 1).into_iter().filter(|(key, _)| key[1] == j));
        }
        let table = Csfs::from_reader(answers.as_bytes(), "answers").unwrap().count().unwrap();
        prop_assert_eq!(total(&table, "total"), want.values().sum::<u64>().to_string());
        prop_assert_eq!(tally(&table, &["parity", "J"], "count"), want, "{}", answers);
    }
}

/// For each subshell, its electrons and its flag if it is named.
type Reference = [Option<(i64, &'static str)>; 6];

#[derive(Clone, Debug)]
struct List {
    references: Vec<Reference>,
    /// The highest n for s, p and d.
    active: [i64; 3],
    j: [i64; 2],
    excitations: i64,
}

fn list() -> impl Strategy<Value = List> {
    let flags =
        prop::array::uniform6(prop::sample::select(vec!["", "", "", "*", "*", "i", "c", "1", "d"]));
    let reference =
        (prop::array::uniform3(0usize..6), flags).prop_filter_map("overfull", |(places, flags)| {
            let electrons = |orbit| places.iter().filter(|&&place| place == orbit).count() as i64;
            let entry = |orbit: usize| match (electrons(orbit), flags[orbit]) {
                (0, "") => None,
                (electrons @ 1.., "") => Some((electrons, "*")),
                named => Some(named),
            };
            (0..6)
                .all(|orbit| electrons(orbit) <= capacity(orbit))
                .then(|| std::array::from_fn(entry))
        });
    (
        prop::collection::vec(reference, 1..4),
        prop::array::uniform3(1i64..4),
        0i64..3,
        0i64..4,
        -3i64..4,
    )
        .prop_map(|(references, active, lo, len, excitations)| List {
            references,
            active,
            j: [2 * lo + 1, 2 * (lo + len) + 1],
            excitations,
        })
}

/// A reference, with the subshells that the first one has closed.
fn under(first: &Reference, reference: &Reference) -> Reference {
    let is_closed = |orbit: usize| first[orbit] == Some((capacity(orbit), "c"));
    std::array::from_fn(|orbit| if is_closed(orbit) { first[orbit] } else { reference[orbit] })
}

impl List {
    fn answers(&self) -> String {
        let line = |reference: &Reference| {
            let named = reference.iter().zip(NAMES).filter_map(|(entry, (name, _))| {
                entry.map(|(w, flag)| format!("{name}({w},{flag})"))
            });
            named.collect::<String>() + "\n"
        };
        let [s, p, d] = self.active;
        format!(
            "{}\n{s}s,{p}p,{d}d\n{},{}\n{}\n",
            self.references.iter().map(line).collect::<String>(),
            self.j[0],
            self.j[1],
            self.excitations
        )
    }

    fn allows(&self, occupations: &[i64], parity: i64, first: &Reference) -> bool {
        self.references.iter().any(|reference| {
            let reference = under(first, reference);
            let own = |orbit: usize| reference[orbit].map_or(0, |entry| entry.0);
            let fits = |orbit: usize| match (reference[orbit], occupations[orbit]) {
                (Some((w, "i")), k) => k == w,
                (Some((w, "c")), k) => k == w || w < capacity(orbit),
                (Some((w, "1")), k) => k >= w.min(1),
                (Some((0, "d")), k) => k % 2 == 0,
                (Some(_), _) | (None, 0) => true,
                (None, k) => {
                    NAMES[orbit].0[..1].parse::<i64>().unwrap()
                        <= self.active[NAMES[orbit].1 as usize]
                        && (self.excitations >= 0 || k % 2 == 0)
                }
            };
            let moved: i64 = (0..6).map(|orbit| (occupations[orbit] - own(orbit)).max(0)).sum();
            (0..6).all(fits)
                && moved <= self.excitations.abs()
                && (0..6).map(|orbit| own(orbit) * NAMES[orbit].1).sum::<i64>() % 2 == parity
        })
    }
}

#[test]
fn terms_coupled_to_j_give_the_levels() {
    for text in
        ["4f7", "6h11", "3d6 4s 4p", "3*7;3s>0", "[Ne]", "2p0", "1s 24[21]2", "(3d+4s)3 4p 5g17"]
    {
        let (system, mut coupled) = (system(text), Tally::new());
        let terms = Terms::of(&system).count().unwrap();
        for (key, count) in tally(&terms, &["parity", "S", "L"], "count") {
            for j in ((key[1] - key[2]).abs()..=key[1] + key[2]).step_by(2) {
                *coupled.entry(vec![key[0], j]).or_default() += count;
            }
        }
        let levels = system.levels().count().unwrap();
        assert_eq!(coupled, tally(&levels, &["parity", "J"], "count"), "{text}");
        assert_eq!(terms.total("total_levels"), levels.total("total_levels"));
    }
}

#[test]
fn spinful_shells_match_determinants() {
    for (twice_l, n) in (0..6).flat_map(|l| (0..=2 * l + 2).map(move |n| (l, n))) {
        let states: Vec<_> = [-1, 1]
            .into_iter()
            .flat_map(|spin| determinants::multiplet(0, 0, twice_l, &[spin]))
            .collect();
        let want = peel(peel(determinants::count(&states, n as usize, |_, _| true), 2), 1);
        let terms = Terms::shell(half(twice_l), n as u64).unwrap().count().unwrap();
        assert!(
            tally(&terms, &["S", "L"], "count")
                .into_iter()
                .eq(want.into_iter().map(|(key, count)| (key[1..].to_vec(), count)))
        );
    }
}

#[test]
fn known_counts() {
    // FAC 1.1.5, and GRASP's rcsfgenerate, which gives only 31 levels for 5g9.
    for (text, levels) in [
        ("4f7 5d5", "71442"),
        ("3*10;3s>0;3p>5", "47"),
        ("4d5 4f7 5p3", "1375622"),
        ("5g9", "3275"),
        ("3*4;3d+=4;3d-=0", "3"),
    ] {
        assert_eq!(
            total(&system(text).levels().count().unwrap(), "total_levels"),
            levels,
            "{text}"
        );
    }
    assert_eq!(
        total(&Lines::between(&system("3p6 3d4"), &system("3p5 3d5")).count().unwrap(), "lines"),
        "3245"
    );
    for csfs in [
        Csfs::new(["4d(9,*)"], "5s,5p,5d,5f,5g", 2).unwrap().core("Kr"),
        Csfs::new(["[Kr] 4d9"], "5s,5p,5d,5f,5g", 2),
    ] {
        assert_eq!(column(&csfs.unwrap().count().unwrap(), "count")[..3], ["830", "1513", "1940"]);
    }
    // Froese Fischer, Brage and Jönsson, as AtomicLevels.jl's tests give them.
    let terms = Terms::of(&system("3d3")).seniority().count().unwrap();
    assert_eq!(
        (column(&terms, "v").concat(), column(&terms, "term").concat()),
        ("13333333".into(), "2D2P2D2F2G2H4P4F".into())
    );
}

#[test]
fn one_configuration_is_known_however_it_is_written() {
    let lines = |a: &str, b: &str| {
        total(
            &Lines::between(&system(a), &system(b)).multipole("M1").unwrap().count().unwrap(),
            "lines",
        )
    };
    assert_eq!(lines("[He] 2p2", "2p2 3s0 1s+2"), "5");
    assert_eq!(lines("2p2", "(2p- 2p+)2"), "5");
    assert_eq!(lines("p p", "p p"), lines("2p 3p", "3p 2p"));
    assert_eq!(lines("2p2", "3p2"), "13");
    assert_eq!(lines("p2", "2p2"), "5");
    assert_eq!(lines("[He] 2s 2p", "1s2 s p"), lines("2s 2p", "2s 2p"));
    assert_eq!(lines("2p np", "2p 3p"), lines("2p 3p", "2p 3p"));
    assert_eq!(lines("p1/2 p3/2", "2p- 2p+"), lines("2p- 2p+", "2p- 2p+"));
    assert_eq!(lines("2p2", "2p np"), lines("2p2", "2p 3p"));
    let notes = |multipole| {
        let lines = Lines::between(&system("p2"), &system("2p2")).multipole(multipole);
        lines.unwrap().count().unwrap().notes().concat()
    };
    assert!(notes("M1").contains("p is taken to be the 2p") && notes("E1").is_empty());
}

#[test]
fn bad_questions_name_their_cause() {
    assert_refused(Terms::of(&system("3d+2")).count(), "whole nl");
    assert_refused(Terms::shell(half(2), 7), "at most 6");
    assert_refused(Terms::shell(half(3), 2).unwrap().seniority().count(), "seniority");
    assert_refused(Terms::of(&system("3*10;3s>2")).count(), "no configuration");
    assert_refused(Lines::between(&system("(7/2)^2"), &system("(7/2)^2")).count(), "parity");
    assert_refused(Lines::between(&system("2p"), &system("2s")).multipole("M0"), "multipole");
    assert_refused(
        Csfs::new(["1s1 2s2"], "3s", 2).unwrap().core("He").unwrap().count(),
        "overlaps the core",
    );
    assert_refused(Csfs::new(["1s2 2s"], "3s", 2).unwrap().at(1).count(), "half-integer");
    assert_refused(Lines::between(&system("πg9/2^2"), &system("νg9/2^2")).count(), "protons");
    assert_refused(Csfs::new(["2p+1"], "3s", 2), "whole nl");
}

#[test]
fn a_first_try_gets_the_question_that_was_meant() {
    let meant = |result: jcount::Result<jcount::Table>| {
        let message = match result {
            Ok(table) => table.messages()[0].clone(),
            Err(error) => error.message().clone(),
        };
        message.suggestions().iter().map(ToString::to_string).collect::<Vec<_>>().join("; ")
    };
    let terms = |text, filter| Terms::of(&system(text)).filter(filter).count();
    let (all, spin) = (jcount::Filter::new, |s: i64| jcount::Filter::new().s(half(2 * s)));
    assert_eq!(meant(terms("3d3", spin(4))), "with `Filter::s` = 3/2");
    assert_eq!(meant(terms("3d2", spin(3))), "with `Filter::s` = 1");
    assert!(terms("3d2", spin(1)).unwrap().notes().is_empty());
    assert_eq!(meant(terms("3d2", all().j(2))), "with `levels`");
    assert!(meant(terms("(7/2)^3", all())).ends_with("; terms with `l` = 7/2, `n` = 3"));

    let lines = |first, second| Lines::between(&system(first), &system(second));
    assert_eq!(meant(lines("1s2 2s", "2p").count()), r#""1s2 2s1", "1s2 2p1""#);
    assert_eq!(meant(lines("1s 2s", "2p").count()), "");
    assert_eq!(meant(lines("2s", "3d").count()), "with `multipole` = M1; with `multipole` = E2");
    let with = |multipole| lines("2s", "3d").multipole(multipole).and_then(|own| own.count());
    assert_eq!(meant(with("quadrupole")), "with `multipole` = E2; with `multipole` = M2");
    assert_eq!(total(&with("electric quadrupole").unwrap(), "lines"), "2");
    assert!(with("E1").unwrap().notes().is_empty());

    let csfs = |references: &[&str], active| Csfs::new(references, active, 2);
    let counted = |references, active| meant(csfs(references, active).and_then(|own| own.count()));
    assert_eq!(counted(&["1s2", "2s2", "2p1"], "3s"), r#""1s(2,*)2s(2,*)2p(1,*)""#);
    assert!(counted(&["1s2 2s2", "4p"], "4s").ends_with("`layers` = 4s,4p"));
    assert_eq!(counted(&["1s2"], "n=4"), "with `layers` = 4spdf");
    let over = |core| csfs(&["3s2"], "3s,3p")?.core(core)?.count();
    assert_eq!(meant(over("2")), "with `core` = He; with `core` = Ne");
    assert_eq!(over("1s2 2s2 2p6").unwrap().system(), over("Ne").unwrap().system());
    assert_refused(over("1s2 2s2 2p5"), "not a core");
}
