//! No option is ignored in silence. Beside any other option of its question, each one changes the
//! answer, or is refused, or is named in a note. One that is said to have no effect has none. No refusal advises what cannot be followed, and
//! the `command` of every answer gives that answer again.

use std::io;
use std::path::Path;

use clap::Parser;
use jcount::{Folder, Message, Setting, Space, Table, Wording};
use jcount_commands::door::{Given, Kind, Opt, QUESTIONS, Refusal, Spoken, Value, question};
use jcount_commands::{Answer, Command, Failure, Format, Host, Shown, protect_minus};

type Values = &'static [(&'static str, &'static str)];

/// Questions in which most options have something to act on, each with values to try in place of
/// the declared examples.
const STARTS: &[(&str, Values, Values)] = &[
    ("levels", &[("system", "(9/2)^4")], &[]),
    ("levels", &[("system", "3d4")], &[]),
    ("levels", &[("input", "list.txt")], &[]),
    ("levels", &[("j", "9/2"), ("n", "4")], &[]),
    ("levels", &[("j", "5/2..9/2"), ("n", "4")], &[]),
    ("states", &[("system", "3*2")], &[]),
    ("states", &[("j", "9/2"), ("n", "2..4")], &[]),
    ("terms", &[("configuration", "3d2")], &[]),
    ("terms", &[("l", "2"), ("n", "4")], &[]),
    ("lines", &[("first", "2p2"), ("second", "2p 3d")], &[]),
    ("csfs", &[("references", "2s2 2p2"), ("active", "3s,3p,3d"), ("excitations", "2")], &[]),
    ("csfs", &[("input", "answers.txt"), ("interacting", "breit")], &[]),
    ("csfs", &[("input", "answers.txt")], &[]),
    ("space", &[("list", "")], &[]),
    ("space", &[("space", "psd"), ("nucleus", "6Li")], NUCLEAR),
    ("space", &[("space", "psd"), ("nucleus", "6Li"), ("hw", "0..2")], NUCLEAR),
    (
        "space",
        &[("space", "p"), ("nucleus", "6Li"), ("occupy", "p3/2=1..2"), ("scan", "")],
        NUCLEAR,
    ),
    ("space", &[("orbits", "0p1/2,0d5/2"), ("neutrons", "2")], NUCLEAR),
    ("space", &[("space", "p"), ("chart", "")], NUCLEAR),
    ("space", &[("nmax", "2"), ("nucleus", "6Li")], NUCLEAR),
    ("space", &[("space", "two.snt"), ("neutrons", "2"), ("parity", "+")], NUCLEAR),
    ("space", &[("space", "two.snt"), ("partitions", "two.ptn")], NUCLEAR),
    ("ci", &[("spaces", "CAS(6,8)")], &[("n", "4")]),
    ("ci", &[("spaces", "a1+a2+b1"), ("n", "2"), ("group", "C2v")], &[]),
    ("ci", &[("fcidump", "FCIDUMP")], &[("first_irrep", "0")]),
    ("ci", &[("spaces", "2s+p"), ("n", "2"), ("group", "Cinfv")], &[]),
    (
        "ci",
        &[("fcidump", "axial.fcidump"), ("lz", "")],
        &[("spaces", "3"), ("irrep", "1"), ("first_irrep", "0")],
    ),
    ("spins", &[("cluster", "6x1")], &[]),
    ("energies", &[("shell", "(7/2)^4")], &[]),
    ("cfp", &[("j", "7/2"), ("n", "4")], &[]),
    ("formula", &[("quantity", "total"), ("n", "3")], &[]),
    ("wigner", &[("symbol", "dunlap-judd")], &[]),
    ("verify", &[("names", "sixj"), ("j", "3/2")], &[]),
];

const NUCLEAR: &[(&str, &str)] =
    &[("occupy", "1=0..1"), ("monopole", "1"), ("nucleus", "18O"), ("partitions", "two.ptn")];

struct Files;

impl Host for Files {
    fn folder(&self) -> Folder {
        Folder::new(|path| {
            let text = match path.to_str() {
                Some("list.txt") => "3d2\n3d 4s\n",
                Some("answers.txt") => "*\n0\n1s(2,*)2s(2,*)\n*\n3s,3p\n0 4\n2\nn\n",
                Some("two.snt") => {
                    "1 2 8 8\n1 0 2 5 -1\n2 0 2 5 1\n3 1 0 1 1\n2 0\n2 2 0.0\n3 3 5.0\n0 0\n"
                }
                Some("two.ptn") => "0 2 1\n1 2\n1 0\n1 2 0\n2 1 1\n2\n1 1\n1 2\n",
                Some("FCIDUMP") => "&FCI NORB=4,NELEC=4,MS2=0,ORBSYM=1,1,3,2,ISYM=1 /\n",
                Some("axial.fcidump") => "&FCI NORB=4,NELEC=4,ORBSYM=1,2,2,2,SYMLZ=0,0,1,-1 /\n",
                _ => return Err(io::ErrorKind::NotFound.into()),
            };
            Ok(Box::new(text.as_bytes()))
        })
    }

    fn probe(&self, _: &Path) -> io::Result<()> {
        Ok(())
    }

    fn draw(&self, _: &Table, _: &Path) -> io::Result<Result<(), Failure>> {
        Ok(Ok(()))
    }

    fn write_partitions(
        &self,
        space: &Space,
        _: Option<&Path>,
        _: &Path,
    ) -> io::Result<jcount::Result<()>> {
        Ok(space.write_partitions(&mut io::sink()).map(drop))
    }
}

fn with(given: &Given, option: &'static Opt, value: &str) -> Given {
    let mut given = given.clone();
    let values = (option.kind != Kind::Switch).then(|| Value::Text(value.into()));
    given.give(option, values.into_iter().collect());
    given
}

/// The JSON of an answer, without its notes and its command.
fn rows(answer: &Answer) -> String {
    let mut json = Vec::new();
    if let Ok(Shown::Report(report)) = answer.shown(Format::Json) {
        let writer = jcount_render::Writer::new(jcount_render::Format::Json);
        writer.write(&report.with_notes(&[]).with_command(None), &mut json).unwrap();
    }
    String::from_utf8(json).unwrap()
}

/// The rows of the answer with its notes, or the message of the refusal.
fn outcome(given: &Given) -> Result<(String, Vec<Message>), Box<Message>> {
    let answer =
        given.clone().answer(&Files).map_err(|failure| Box::new(Refusal::from(failure).message))?;
    let command = answer.command().unwrap();
    // No value here needs more than double quotes. `first_tries.rs` hands others to a real shell.
    let words = command.split('"').enumerate().flat_map(|(place, part)| match place % 2 {
        0 => part.split_whitespace().collect(),
        _ => vec![part],
    });
    let words = ["jcount"].into_iter().chain(words).map(|word| protect_minus(word.into()));
    let again = Command::try_parse_from(words).unwrap().run(&Files).unwrap();
    assert_eq!((rows(&again), again.command()), (rows(&answer), Some(command)));
    Ok((rows(&answer), answer.notes().into()))
}

/// The rows and the totals of an answer.
fn counts(given: &Given) -> Option<impl PartialEq + use<>> {
    let answer = given.clone().answer(&Files).ok()?;
    answer.table().map(|table| (table.rows().collect::<Vec<_>>(), table.totals().to_vec()))
}

/// Writes each setting that the question lacks in a way that can be found.
struct Lacking<'a>(Spoken<'a>);

impl Wording for Lacking<'_> {
    fn setting(&self, setting: &Setting) -> String {
        let is_known = self.0.0.question.option(setting.name()).is_some();
        if is_known || *setting == jcount::door::SWEEP { "" } else { "LACKING" }.into()
    }
    fn can_give(&self, setting: &Setting) -> bool {
        self.0.can_give(setting)
    }
    fn can_leave_out(&self, setting: &Setting) -> bool {
        self.0.can_leave_out(setting)
    }
}

#[test]
fn every_option_beside_every_other_has_an_effect_or_is_spoken_of() {
    let (mut faults, mut pairs) = (Vec::new(), 0);
    for &(name, start, values) in STARTS {
        let asked = question(name).unwrap();
        let start = start.iter().fold(Given::new(asked), |given, (option, value)| {
            with(&given, asked.option(option).unwrap(), value)
        });
        let value = |option: &Opt| {
            values.iter().find(|own| own.0 == option.name).map_or(option.example, |own| own.1)
        };
        let free: Vec<_> = asked.options().filter(|option| !start.has(option.name)).collect();
        let firsts = free.iter().map(|option| with(&start, option, value(option)));
        for first in [start.clone()].into_iter().chain(firsts) {
            let Ok((before, _)) = outcome(&first) else { continue };
            for second in free.iter().filter(|option| !first.has(option.name)) {
                let both = with(&first, second, value(second));
                // A file is the effect of an output. A method can only be refused, never seen.
                // A table without rows loses none to `total`.
                let is_unseen = second.kind == Kind::Output
                    || second.name == "method"
                    || second.name == "total" && before.contains(r#""rows": []"#);
                // One of an option's choices may be what holds anyway.
                let choices = if let Kind::Choice(choices) = second.kind { choices } else { &[] };
                let another_differs = || {
                    let mut outcomes =
                        choices.iter().map(|own| outcome(&with(&first, second, own.0)));
                    outcomes.any(|own| own.is_ok_and(|(after, _)| after != before))
                };
                let names_it =
                    |note: &Message| note.settings().any(|own| own.name() == second.name);
                let (fault, messages) = match outcome(&both) {
                    Ok((after, notes)) => {
                        let is_silent = after == before
                            && !is_unseen
                            && !notes.iter().any(names_it)
                            && !another_differs();
                        (is_silent.then(|| format!("{} is ignored", second.name)), notes)
                    }
                    Err(message) => (None, vec![*message]),
                };
                let is_said_to_be_idle = messages.iter().any(|note| {
                    let subject = note.settings().next().map(Setting::name);
                    subject == Some(second.name) && note.to_string().contains("has no effect")
                });
                if is_said_to_be_idle
                    && counts(&both).is_some_and(|after| Some(after) != counts(&first))
                {
                    faults.push(format!(
                        "{}: {} has an effect",
                        both.words().join(" "),
                        second.name
                    ));
                }
                let wording = Lacking(Spoken(&both, &jcount_commands::door::Flags));
                let ill_advised = messages.iter().find(|message| {
                    let is_false =
                        |own: &_| both.amended(own).is_none_or(|meant| outcome(&meant).is_err());
                    message.sentence(&wording).contains("LACKING")
                        || message.suggestions().iter().any(is_false)
                });
                let fault = fault.or(ill_advised.map(|message| format!("bad advice: {message}")));
                faults.extend(fault.map(|fault| format!("{}: {fault}", both.words().join(" "))));
                pairs += 1;
            }
        }
    }
    assert!(faults.is_empty(), "{} of {pairs}:\n{}", faults.len(), faults.join("\n"));
    assert!(
        pairs > 1000 && QUESTIONS.iter().all(|own| STARTS.iter().any(|start| start.0 == own.name))
    );
}

/// The builders' types rule these pairs out, so only the doors can meet them.
#[test]
fn a_door_refuses_two_ways_to_say_the_same() {
    for line in [
        "levels 3d2 -j 2 -N 2",
        "states 3d2 --input list.txt",
        "levels --input list.txt -N 2",
        "levels d2 --jj --bosons",
        "levels -j 7/2..9/2 -N 4 --approx",
        "terms 3d2 -l 2",
        "cfp 7/2^3 -j 7/2",
        "csfs 1s2 --input answers.txt",
        "space sd --orbits 0d5/2",
        "space sd --emax 2",
        "space sd --list",
        "space sd 24Mg --protons 2",
        "space sd --chart --scan",
        "space sd 24Mg --moments --isospin",
    ] {
        let command = Command::parse_from(["jcount"].into_iter().chain(line.split(' ')));
        let refusal = command.run(&Files).err().unwrap().to_string();
        assert!(refusal.contains(", and cannot go with "), "{line}: {refusal}");
    }
}
