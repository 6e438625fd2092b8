//! The rules of every table. Under any filter, each total, field and number in a note follows from
//! the rows that are kept, and a table of many systems is those systems asked one by one.
//!
//! The totals are worked out here from the printed rows, and share no code with the library's.

use std::collections::BTreeMap;
use std::io;

use clap::Parser;
use jcount::{Folder, HalfInt, Table};
use jcount_commands::door::QUESTIONS;
use jcount_commands::{Command, Host, protect_minus};

const SINGLE: &[&str] = &[
    "levels (9/2)^4",
    "levels f7/2^3",
    "levels 3*2",
    "levels h11/2^4 --seniority",
    "levels (11/2)^4 --approx",
    "levels 3*3 --by-configuration",
    "levels g9/2^4 --missing",
    "levels 3*2 --missing",
    "levels 3*2 --moments",
    "levels 3*2 --statistical",
    "levels 3d2|3*2",
    "states 3d2|3*2",
    "states f7/2^3",
    "states 3*2 --by-configuration",
    "terms 3*3",
    "terms 3d4 --seniority",
    "terms 3*2 --levels",
    "lines 2p2 2p.3d",
    "csfs 2s2 2s.2p --core He --active 3spd --excitations 2",
    "csfs 2s2 2s.2p --core He --active 3spd --excitations 2 --by-configuration",
    "csfs 2s2 2s.2p --core He --active 3spd --excitations 2 --interacting coulomb",
    "csfs 2s2 --core He --active 3sp --excitations 2 --interacting breit --by-configuration",
    "csfs 5g4 5g3.5f --core Xe --active 5fg --excitations 0",
    "space psd 6He",
    "space psd 6Li --isospin",
    "space psd 6He --statistical",
    "space psd 6He --moments",
    "space psd 6He --elements",
    "space psd 6He --fits 1kB",
    "ci CAS(4,5)",
    "ci -N 4 2a1+b1+b2 --group C2v",
    "ci -N 4 2sg+su+pu+pg --group Dinfh",
    "spins 6x1",
    "spins 8x1/2 --ring",
    "energies (9/2)^4",
    "energies (7/2)^4 --matrix",
    "cfp (7/2)^4",
];

/// Tables of many systems, each with the question for one of them. `{name}` is that row's label.
const STACKS: &[(&str, &str)] = &[
    ("levels -j 3/2..9/2 -N 2..4", "levels -j {j} -N {N}"),
    ("levels -j 1/2..47/2 -N 2", "levels -j {j} -N 2"),
    ("states -j 1..30 -N 2 --bosons", "states -j {j} -N 2 --bosons"),
    ("levels -j 7/2..11/2 -N 4 --seniority", "levels -j {j} -N 4 --seniority"),
    ("levels -j 9/2 -N 0..4 --missing", "levels -j 9/2 -N {N} --missing"),
    ("levels -j 9/2 -N 2..4 --moments", "levels -j 9/2 -N {N} --moments"),
    (
        "csfs 2s2 2s.2p --core He --active 3sp --active 4spd --excitations 2",
        "csfs 2s2 2s.2p --core He --active {active} --excitations 2",
    ),
    (
        "csfs 2s2 2s.2p --core He --active 3sp --active 3spd --excitations 2 --interacting breit",
        "csfs 2s2 2s.2p --core He --active {active} --excitations 2 --interacting breit",
    ),
    ("csfs --input runs.sh", "csfs 2s2 2s.2p --core He --active 3spd --excitations {run} -J 0..9"),
    ("space psd 6He --occupy sd=0..1 --scan", "space psd 6He --occupy sd=0..{step}"),
    ("space psd 6He --occupy p=1..2 --scan", "space psd 6He --occupy p={step}..2"),
    (
        "space psd 6He --occupy sd=0..1 --scan --elements --fits 1kB",
        "space psd 6He --occupy sd=0..{step} --elements --fits 1kB",
    ),
    (
        "space --orbits 0s1/2,0p1/2 --chart",
        "space --orbits 0s1/2,0p1/2 --protons {protons} --neutrons {neutrons}",
    ),
    (
        "space --orbits 0s1/2,0p1/2 --chart --hw 0..1",
        "space --orbits 0s1/2,0p1/2 --protons {protons} --neutrons {neutrons} --hw 0..1",
    ),
];

const RANGES: &[&str] = &[
    "",
    "-J 2",
    "-J 1..3",
    "-J 3/2..7/2",
    "-J 40",
    "-M -2..1",
    "-M 1/2",
    "-L 2",
    "-S 1",
    "-S 1/2",
];

struct Script;

impl Host for Script {
    fn folder(&self) -> Folder {
        let script = "for x in 1 2; do\nrcsfgenerate <<END\n*\n1\n2s(2,*)\n2s(1,*)2p(1,*)\n\n\
                      3s,3p,3d\n0,18\n$x\nn\nEND\ndone\n";
        Folder::new(|path| match path.to_str() {
            Some("runs.sh") => Ok(Box::new(script.as_bytes())),
            _ => Err(io::ErrorKind::NotFound.into()),
        })
    }
}

fn ask(line: &str) -> Option<Table> {
    let words = ["jcount"].into_iter().chain(line.split_whitespace());
    let command = Command::try_parse_from(words.map(|word| protect_minus(word.into()))).ok()?;
    command.run(&Script).ok()?.table().cloned()
}

fn filters() -> impl Iterator<Item = (&'static str, &'static str)> {
    RANGES.iter().flat_map(|&range| ["", "--parity +", "--parity -"].map(|parity| (range, parity)))
}

type Row = BTreeMap<&'static str, String>;

/// The rows that have something in them.
fn rows(table: &Table) -> Vec<Row> {
    let named = |cells: Vec<jcount::Cell>| {
        Row::from_iter(table.columns().iter().copied().zip(cells.iter().map(ToString::to_string)))
    };
    let counts = [
        "count",
        "m_scheme",
        "determinants",
        "states",
        "before",
        "total",
        "total_before",
        "total_levels",
    ];
    let is_empty = |row: &Row| {
        let mut counts = counts.iter().filter_map(|name| row.get(name)).peekable();
        counts.peek().is_some() && counts.all(|count| count == "0")
    };
    table.rows().map(named).filter(|row| !is_empty(row)).collect()
}

fn twice(text: &str) -> i128 {
    text.parse::<HalfInt>().unwrap().twice()
}

fn is_kept(row: &Row, (range, parity): (&str, &str)) -> bool {
    let in_range = range.split_once(' ').is_none_or(|(flag, span)| {
        let (lo, hi) = span.split_once("..").unwrap_or((span, span));
        let label = row.get(&flag[1..]).unwrap_or_else(|| &row["J1"]);
        (twice(lo)..=twice(hi)).step_by(2).any(|asked| asked == twice(label))
    });
    in_range && (parity.is_empty() || row.get("parity").is_none_or(|sign| parity.ends_with(sign)))
}

/// What a total or a field of this name must be, for these rows.
fn expected(name: &str, rows: &[Row]) -> i128 {
    let number = |row: &Row, name: &str| row.get(name).map(|cell| cell.parse::<i128>().unwrap());
    let label = |row: &Row, name: &str| row.get(name).map(|cell| twice(cell));
    let count = |row: &Row| number(row, "count").or(number(row, "m_scheme")).unwrap();
    let sum = |each: &dyn Fn(&Row) -> i128| rows.iter().map(each).sum::<i128>();
    let of_parity = |sign| sum(&|row| if row["parity"] == sign { count(row) } else { 0 });
    match name {
        "total" | "lines" | "both_parities" => sum(&count),
        "total_levels" => sum(&|row| match (label(row, "L"), label(row, "J")) {
            (Some(l), None) => count(row) * (l.min(twice(&row["S"])) + 1),
            _ => count(row),
        }),
        "total_states" => {
            sum(&|row| count(row) * (label(row, "J").or(label(row, "S")).unwrap_or(0) + 1))
        }
        "total_terms" => sum(&|row| {
            let lowest = (twice(&row["L"]) - twice(&row["S"])).abs();
            count(row) * i128::from(label(row, "J").is_none_or(|j| j == lowest))
        }),
        "total_before" => sum(&|row| number(row, "before").unwrap()),
        "total_nonzeros" => sum(&|row| number(row, "nonzeros").unwrap()),
        "total_missing" => rows.len() as i128,
        "lanczos_bytes" => 8 * of_parity("+").max(of_parity("-")),
        "vector_bytes" => {
            8 * rows.iter().filter_map(|row| number(row, "determinants")).max().unwrap_or(0)
        }
        _ => panic!("say here how {name} follows from the rows"),
    }
}

/// The rows that have the same labels as `like` in the first columns.
fn part(rows: &[Row], like: &Row, front: &[&str]) -> Vec<Row> {
    let is_same = |row: &&Row| front.iter().all(|name| row[name] == like[name]);
    rows.iter().filter(is_same).cloned().collect()
}

/// The number that follows some words in a text.
fn number_after(words: &str, text: &str) -> Option<i128> {
    text.split_once(words)?.1.split([' ', ':']).next()?.parse().ok()
}

/// Holds all that a table says to `kept`, the rows that it has or has added up.
fn check_numbers(table: &Table, kept: &[Row], line: &str) {
    for (name, total) in table.totals() {
        assert_eq!(total.to_string(), expected(name, kept).to_string(), "{name} of {line}");
    }
    let (totals, front): (Vec<&str>, Vec<&str>) =
        table.columns().iter().partition(|name| name.starts_with("total"));
    let mut grand = vec![0; totals.len()];
    for row in rows(table) {
        for (name, grand) in totals.iter().zip(&mut grand) {
            let want = expected(name, &part(kept, &row, &front));
            assert_eq!(row[name], want.to_string(), "{name} in {row:?} of {line}");
            *grand += want;
        }
    }
    // No system may lack its row of totals.
    assert_eq!(grand, Vec::from_iter(totals.iter().map(|name| expected(name, kept))), "{line}");
    for (name, field) in table.about() {
        if let Some(column) = name.strip_suffix('s').filter(|name| ["layer", "run"].contains(name))
        {
            for (place, text) in (1..).zip(field.to_string().lines()) {
                let own = part(kept, &Row::from([(column, format!("{place}"))]), &[column]);
                assert_eq!(number_after(": ", text), Some(expected("total", &own)), "{line}");
                let before = number_after("kept of ", text);
                assert!(before.is_none_or(|it| it == expected("total_before", &own)), "{line}");
            }
        }
        if *name == "spin_cutoff" {
            let second = kept.iter().filter(|row| row["order"] == "2").map(|row| &row["cumulant"]);
            let text = field.to_string();
            assert!(text.split(", ").map(|it| it.split(' ').next().unwrap()).eq(second), "{line}");
        }
    }
    for right in table.notes().iter().filter_map(|note| number_after("CSFs, not ", note)) {
        assert_eq!(right, expected("total", kept), "{line}");
    }
    if line.contains("3d2|3*2") {
        // All of 3d2 lies in 3*2.
        let shared = ask(&line.replace("|3*2", "").replace("--total", "")).unwrap();
        let said = table.notes().iter().find_map(|note| number_after("come to ", note));
        assert_eq!(said.unwrap_or(0), expected("total", &rows(&shared)), "{line}");
    }
}

#[test]
fn all_that_a_table_says_follows_from_the_rows_that_are_kept() {
    let all = || SINGLE.iter().copied().chain(STACKS.iter().map(|stack| stack.0));
    for question in all() {
        let (whole, mut answered) = (ask(question).expect(question), 0);
        for filter @ (range, parity) in filters() {
            let line = format!("{question} {range} {parity}");
            let Some(table) = ask(&line) else { continue };
            let kept = rows(&table);
            assert!(kept.iter().all(|row| is_kept(row, filter)), "{line}");
            // A filter may also ask for other columns, or for a matrix at another M.
            if table.columns() == whole.columns()
                && !(question.contains("--elements") || question.contains("--fits"))
                || range.is_empty()
            {
                let want = rows(&whole).into_iter().filter(|row| is_kept(row, filter));
                assert_eq!(kept, Vec::from_iter(want), "{line}");
            }
            check_numbers(&table, &kept, &line);
            let line = line + " --total";
            ask(&line).iter().for_each(|totals| check_numbers(totals, &kept, &line));
            answered += 1;
        }
        assert!(answered > 1 || question.contains("--moments"), "{question}");
    }
    for question in QUESTIONS.iter().filter(|question| question.option("J").is_some()) {
        let is_tried = all().any(|line| line.starts_with(question.name));
        assert!(is_tried, "{} takes a filter, and is not tried", question.name);
    }
}

#[test]
fn a_stack_is_its_systems_asked_one_by_one() {
    for &(stack, single) in STACKS {
        let whole = ask(stack).expect(stack);
        let front = whole.layout().iter().filter(|column| column.separates());
        let front: Vec<_> = front.map(|column| column.name()).collect();
        let mut systems = rows(&whole);
        systems.dedup_by(|a, b| front.iter().all(|name| a[name] == b[name]));
        assert!(systems.len() > 1, "{stack}");
        for (range, parity) in filters() {
            let Some(table) = ask(&format!("{stack} {range} {parity}")) else { continue };
            let all = rows(&table);
            for system in &systems {
                let fill =
                    |line: String, name: &&str| line.replace(&format!("{{{name}}}"), &system[name]);
                let line = front.iter().fold(single.to_owned(), fill);
                let line = if range.is_empty() { line } else { line.replace("-J 0..9", "") };
                let line = format!("{line} {range} {parity}");
                // A shell whose J is of the other kind is passed over.
                let mut alone = ask(&line).map_or(Vec::new(), |table| rows(&table));
                if !table.columns().contains(&"J") && table.columns().contains(&"m_scheme") {
                    // The stack has only the dimension at the lowest M.
                    alone.retain(|row| row.get("J").is_none_or(|j| twice(j) < 2));
                }
                let mut stacked = part(&all, system, &front);
                let is_shared = |name: &str| {
                    table.columns().contains(&name)
                        && alone.iter().all(|row| row.contains_key(name))
                };
                let shared: Vec<_> =
                    table.columns().iter().filter(|name| is_shared(name)).collect();
                for rows in [&mut stacked, &mut alone] {
                    rows.iter_mut().for_each(|row| row.retain(|name, _| shared.contains(&name)));
                    rows.retain(|row| row.get("count").is_none_or(|count| count != "0"));
                }
                assert_eq!(stacked, alone, "{line} in {stack}");
            }
        }
    }
}
