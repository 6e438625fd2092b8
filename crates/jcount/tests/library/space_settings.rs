//! The settings of a nuclear space in pairs, and what a newcomer tries first.

use std::cell::RefCell;

use jcount::{Error, Filter, Folder, Parity, Precision, Result, Setting, Space, Table, Wording};

use crate::{assert_refused, total};

/// 0s1/2, 0p3/2, 0p1/2 and 0d5/2 without a core, with single-particle energies.
const SNT: &str = "4 4 0 0\n1 0 0 1 -1\n2 0 1 3 -1\n3 0 1 1 -1\n4 0 2 5 -1\n5 0 0 1 1\n6 0 1 3 1\n\
    7 0 1 1 1\n8 0 2 5 1\n4 0\n1 1 -2.0\n5 5 -2.0\n4 4 1.0\n8 8 1.0\n0 0\n";
/// The same orbits, with weights that are not their quanta.
const SPS: &str = "iso\n4\n0 0 0.5 0\n0 1 1.5 1\n0 1 0.5 3\n0 2 2.5 1\n";

fn folder() -> Folder {
    let mut ptn = Vec::new();
    let helium = Space::from_reader(SNT.as_bytes(), "a.snt").unwrap().valence(2, 2);
    helium
        .hw("2..6".parse().unwrap())
        .parity(Some(Parity::Even))
        .write_partitions(&mut ptn)
        .unwrap();
    Folder::new(move |path| match path.to_str() {
        Some("a.snt") => Ok(Box::new(SNT.as_bytes())),
        Some("a.sps") => Ok(Box::new(SPS.as_bytes())),
        Some("a.ptn") => Ok(Box::new(std::io::Cursor::new(ptn.clone()))),
        _ => Err(std::io::ErrorKind::NotFound.into()),
    })
}

/// Each is given a value that restricts the space, whatever other is given beside it.
const SETTINGS: [&str; 21] = [
    "core",
    "nmax",
    "hw",
    "occupy",
    "max_weight",
    "max_weight_protons",
    "max_weight_neutrons",
    "partitions",
    "monopole",
    "intrinsic",
    "elements",
    "fits",
    "vectors",
    "precision",
    "parity",
    "J",
    "M",
    "total",
    "isospin",
    "scan",
    "chart",
];

fn ask(file: &str, given: &[&str], folder: &Folder) -> Result<Table> {
    let (mut space, mut filter) = (Space::open_in(file, folder)?, Filter::new());
    // `within_nmax` refuses at once, so it comes last, when it can know of the others.
    let (nmax, others): (Vec<&str>, Vec<_>) = given.iter().partition(|&&setting| setting == "nmax");
    for setting in [others, nmax].concat() {
        match setting {
            "valence" => space = space.valence(2, 2),
            "core" => space = space.core("4He".parse()?)?,
            "nmax" => space = space.within_nmax(4)?,
            "hw" => space = space.hw("2..5".parse()?),
            "occupy" => space = space.occupy("p3/2=0..1")?,
            "max_weight" => space = space.max_weight(3),
            "max_weight_protons" => space = space.max_weight_protons(2),
            "max_weight_neutrons" => space = space.max_weight_neutrons(2),
            "partitions" => space = space.partitions_in("a.ptn", folder),
            "monopole" => space = space.monopole(4.5)?,
            "intrinsic" => space = space.intrinsic(),
            "elements" => space = space.elements(),
            "fits" => space = space.fits("1kB".parse()?),
            "vectors" => space = space.vectors(5),
            // Whichever is not the default.
            "precision" if given.contains(&"elements") => {
                space = space.precision(Precision::Double)
            }
            "precision" => space = space.precision(Precision::Single),
            "parity" => space = space.parity(Some(Parity::Odd)),
            "J" => filter = filter.j(1),
            "M" => filter = filter.m(1),
            "total" => filter = filter.total(),
            _ => {}
        }
    }
    let space = space.filter(filter);
    match ["isospin", "scan", "chart"].map(|view| given.contains(&view)) {
        [true, true, _] => space.scan_by_isospin(),
        [true, ..] => space.isospin(),
        [_, true, _] => space.scan(),
        [.., true] => space.chart(),
        _ => space.count(),
    }
}

/// All that a table says, but for its echo of the question.
fn answer(table: &Table) -> String {
    let core = table.about().iter().find(|(name, _)| *name == "core");
    format!("{core:?} {:?} {:?}", table.rows().collect::<Vec<_>>(), table.totals())
}

/// The settings that an error tells its reader to give, where the library is left to decide that.
fn advised(error: &Error) -> Vec<&'static str> {
    struct Listener(RefCell<Vec<&'static str>>);
    impl Wording for Listener {
        fn can_give(&self, setting: &Setting) -> bool {
            self.0.borrow_mut().push(setting.name());
            true
        }
    }
    let listener = Listener(RefCell::default());
    error.message().sentence(&listener);
    let suggested = error.message().suggestions().iter().flat_map(|own| &own.settings);
    listener.0.take().into_iter().chain(suggested.map(Setting::name)).collect()
}

#[test]
fn of_any_two_settings_each_changes_the_answer_or_is_refused_or_noted() {
    let (folder, mut faults) = (folder(), Vec::new());
    let bases: [(_, &[_]); 5] = [
        ("a.snt", &["valence"]),
        ("a.sps", &["valence"]),
        ("a.sps", &["valence", "scan", "fits"]),
        ("p", &["valence"]),
        ("p", &[]),
    ];
    for ((file, base), a) in bases.into_iter().flat_map(|base| SETTINGS.map(|a| (base, a))) {
        let without = [base, &[a]].concat();
        // Nothing can change a table that has no states.
        let before = ask(file, &without, &folder)
            .ok()
            .filter(|table| !table.is_empty() || table.is_totals_alone());
        for b in SETTINGS.into_iter().filter(|b| !without.contains(b)) {
            let with = [&without[..], &[b]].concat();
            let has = |setting| with.contains(&setting);
            // A chart is a call of its own, which cannot be made together with another.
            if has("chart") && (has("scan") || has("isospin")) {
                continue;
            }
            match ask(file, &with, &folder) {
                Err(error) if advised(&error).into_iter().any(has) => {
                    faults.push(format!("{file} {with:?} advises what is given: {error}"));
                }
                Ok(table) if before.as_ref().map(answer) == Some(answer(&table)) => {
                    let mut named = table.messages().iter().flat_map(|note| note.settings());
                    if !named.any(|setting| setting.name() == b) {
                        faults.push(format!("{file} {with:?} ignores {b}"));
                    }
                }
                _ => {}
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn both_parities_get_a_note_where_only_one_can_be_kept() {
    let space = Space::open_in("a.snt", &folder()).unwrap().partitions_in("a.ptn", &folder());
    assert!(space.count().unwrap().notes().is_empty());
    assert!(space.parity(None).count().unwrap().notes()[0].contains("keeps only +"));
}

#[test]
fn a_name_with_one_meaning_is_answered() {
    let magnesium =
        |name| Space::open(name).unwrap().nucleus("24Mg".parse().unwrap()).count().unwrap();
    for name in ["SD", "sd-shell", "sdshell", "s-d shell", "1s0d", "2s1d", "usdb", "USD-A"] {
        let table = magnesium(name);
        // KSHELL's count_dim with usdb.snt.
        assert_eq!(total(&table, "total_levels"), "28503");
        assert_eq!(table.notes().len(), usize::from(name.to_lowercase().starts_with("usd")));
    }
    for (name, space) in [
        ("gxpf1a", "pf"),
        ("KB3G", "pf"),
        ("jun45", "jj44"),
        ("sd-pf", "sdpf"),
        ("sdpf-m", "sdpf-m"),
    ] {
        let table = Space::named(name).unwrap().valence(1, 1).count().unwrap();
        assert_eq!(table.system(), format!("{space} --protons 1 --neutrons 1"));
    }
}

#[test]
fn a_first_try_that_fails_suggests_what_was_meant() {
    let open = |name: &str| Space::open_in(name, &folder());
    let suggested = |result: Result<Table>| {
        let error = result.unwrap_err();
        error.message().suggestions().iter().map(ToString::to_string).collect::<Vec<_>>().join("; ")
    };
    for (name, meant) in [
        ("24Mg", "\"sd\" with `nucleus` = 24Mg"),
        ("Mg24", "\"sd\" with `nucleus` = 24Mg"),
        ("12C", "\"p\" with `nucleus` = 12C; space with `nmax` = 4, `nucleus` = 12C"),
        ("sd", "with `nucleus` = 24Mg; with `chart`"),
        ("a.sps", "with `valence(protons, _)` = 4, `valence(_, neutrons)` = 4; with `chart`"),
        ("pfg", "\"jj44\"; \"fpg9\""),
        ("a", "\"a.snt\""),
        ("a.int", "\"a.snt\""),
        ("runs/gxpf1a.snt", "\"pf\""),
        ("sd.sps", "\"sd\""),
        ("0f7/2", "levels of \"(7/2)^2\"; space with `Space::of_orbits` = 0f7/2"),
        ("list", "space with `Space::list`"),
        ("absent.snt", ""),
    ] {
        assert_eq!(suggested(open(name).and_then(|space| space.count())), meant, "{name}");
    }
    let sd = open("sd").unwrap();
    assert_eq!(suggested(sd.clone().nucleus("56Ni".parse().unwrap()).count()), "\"pf\"");
    assert_eq!(
        suggested(sd.clone().valence(14, 14).count()),
        "space of \"sd\" with `nucleus` = 28Si"
    );
    assert_eq!(suggested(sd.isospin()), "with `nucleus` = 24Mg");
    assert_refused(open("ncsm"), "`nmax`");
    assert_refused(Space::nmax(2).unwrap().chart(), "`emax`");
}

#[test]
fn an_orbit_in_an_occupation_is_pointed_at_or_noted() {
    let occupied = |limit| Space::open_in("a.snt", &folder())?.valence(1, 1).occupy(limit)?.count();
    assert_eq!(occupied("p3/2,f7/2=0..1").unwrap_err().place().in_text(), Some(("p3/2,f7/2", 5)));
    assert_refused(occupied("=0..1"), "needs an orbit");
    assert!(occupied("p1,5=0..1").unwrap().notes()[0].contains("write p3/2"));
}
