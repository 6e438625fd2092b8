//! `csfs` beside GRASP's rcsfgenerate (9006157), whose runs gave the figures here.

use jcount::{Csfs, Table};

use crate::{assert_refused, column, total};

/// Answers with a bar for each line end.
fn read(answers: &str) -> jcount::Result<Table> {
    Csfs::from_reader(answers.replace('¦', "\n").as_bytes(), "answers")?.count()
}

fn counts(answers: &str) -> String {
    column(&read(answers).unwrap(), "count").join(" ")
}

fn notes(answers: &str) -> String {
    read(answers).unwrap().notes().join("\n")
}

#[test]
fn what_the_generator_does_on_purpose() {
    for references in [
        "0¦1s(2,c)2s(2,*)¦1s(2,*)2p(2,*)",
        "0¦1s(2,c)2s(2,*)¦2p(2,*)",
        "1¦1s(2,i)2s(2,*)",
        "1¦1s(1,*)2s(2,*)",
        "0¦1s(2,i)2s(2,d)",
        "0¦1s(2,i)2s(2,*)2p(0,3)",
        "0¦1s(2)2s(2)¦1s(2,i)2s(2,*)",
    ] {
        assert_eq!(
            counts(&format!("*¦{references}¦¦3s,3p,3d¦0,4¦2¦n")),
            "11 10 14",
            "{references}"
        );
    }
    assert_eq!(counts("*¦0¦1s(2,i)2s(2,*)2p(1,2)¦¦3s,3p,3d¦1,3¦2¦n"), "33 49");
    assert_eq!(counts("*¦0¦1s(2,*)2s(2,*)¦¦4s,3s,3p¦0,4¦2¦n"), "30 40 35");
    assert_refused(read("*¦0¦1s(2)2s(2)¦¦3s¦0,0¦2¦n"), "flags");
}

#[test]
fn every_form_of_the_answers() {
    for answers in [
        "0¦1s(2,*)2s(2,*)¦¦3s,3p¦0,4¦2¦n",
        "default¦0 none¦1s(2,*)2s(2,*)¦*¦3s, 3p¦0¦4¦2¦*",
        "1¦0¦1s(2,*)2s(2,*)¦¦3s,3p¦0 4 7¦2 1¦quit",
        "*¦0¦1s(2,*)2s(2,*)¦¦4s 4p¦3s,3p¦0,¦4¦2¦N",
        "*¦0¦1s(2,*)2s(2,*)¦¦2s¦0,4¦0¦Yes¦1s(2,*)2s(2,*)¦*¦3sp¦0,4¦2¦no",
    ] {
        assert_eq!(counts(answers), "30 40 35", "{answers}");
        assert_eq!(notes(answers), "");
    }
    let short = |active| Csfs::new(["2p2"], active, 2).and_then(|csfs| csfs.count());
    assert_eq!(short("7sp6d5fg").unwrap().system(), short("7s,7p,6d,5f,5g").unwrap().system());
    assert_refused(short("7ps"), "higher l");
}

#[test]
fn a_note_tells_what_the_generator_would_write() {
    for (answers, words) in [
        ("5¦5g(9,*)¦¦5g¦1,99¦0", "31 CSFs, not 3275: it puts at most 2"),
        ("5¦5g(5,*)¦¦5g¦1,99¦0", "254 CSFs, not 639"),
        ("0¦1s(2,i)2s(2,*)¦1s(2,c)2p(2,*)¦¦3s,3p,3d¦0,4¦2", "449 CSFs, not 35: it reads a c"),
        ("5¦4f(11,10)6s(1,*)¦4f(11,10)5d(1,*)¦*¦6s,6p,5d,4f¦18,18¦2", "3787 CSFs, not 299"),
        ("0¦1s(2,*)¦¦3d,3p,3s¦0,20¦2", "9 CSFs, not 50: it takes the highest l"),
        ("0¦1s(2,i)2s(2,*)3d(1,*)¦¦4s,4p¦3,5¦2", "loses 3d"),
        ("0¦1s(1,*)10m(1,*)¦¦10m¦16,20¦0", "misreads the l of 10m"),
        ("0¦1s(2,*)¦¦16s¦0,0¦2", "stops at n = 15"),
        ("0¦1s(2,*)¦¦2s,2p¦0,0¦2¦y¦1s(2,*)¦¦3s,3p¦0,4¦2", "merges lists"),
        (
            "0¦1s(2,i)2s(2,i)2p(6,i)3s(2,i)3p(6,i)3d(10,i)4s(2,i)4p(6,i)4d(10,i)5s(2,*)5p(6,*)6s(2,*)¦¦7s,7p,6d,4f¦0,4¦3",
            "more than 20",
        ),
    ] {
        let notes = notes(&format!("*¦{answers}¦n"));
        assert!(
            notes.starts_with("GRASP's generator") && notes.contains(words),
            "{answers}: {notes}"
        );
    }
}

#[test]
fn no_note_where_a_departure_does_not_bite() {
    for answers in [
        "0¦1s(2,*)2s(2,*)¦¦6s,6p,6d,6f,6g,6h¦0,4¦2",
        "0¦1s(2,*)¦¦5s,5p,5d,5f,5g¦0,4¦4",
        "0¦1s(2,c)2s(2,*)¦1s(2,c)2p(2,*)¦¦3s,3p,3d¦0,4¦2",
        "0¦1s(2,i)2s(2,i)¦1s(2,c)2p(2,i)¦¦2s,2p¦0,4¦0",
        "2¦3s(2,*)¦¦4p,4s¦0,4¦2",
        "0¦1s(2,i)2s(1,i)¦¦2s¦1,1¦0¦y¦1s(2,i)2p(1,i)¦¦1s,2p¦1,3¦0",
        "0¦1s(2,i)2s(1,i)¦¦2s¦1,1¦0¦y¦1s(2,i)3d(1,i)¦¦3d¦3,5¦0",
        "0¦1s(2,c)2s(2,c)2p(6,c)3s(2,c)3p(6,c)3d(10,i)4s(2,i)4p(6,i)4d(10,i)5s(2,*)5p(6,*)6s(2,*)¦¦7s,7p,6d,4f¦0,4¦2",
        "5¦6s(2,*)¦¦7s,7p,6d,5f¦0,0¦2",
        "0¦1s(2,*)3s(1,*)¦¦4s,4p¦1,1¦2",
    ] {
        assert_eq!(notes(&format!("*¦{answers}¦n")), "", "{answers}");
    }
}

#[test]
fn inner_subshells_that_are_taken_as_empty_get_a_note() {
    let notes = |reference: &str, core: &str| {
        let csfs = Csfs::new(reference.split('|'), "5s,5p,5d", 2).unwrap();
        let csfs = if core.is_empty() { csfs } else { csfs.core(core).unwrap() };
        csfs.count().unwrap().notes().concat()
    };
    assert!(
        notes("3s2", "").contains("1s 2s 2p are taken as empty")
            && notes("3s2", "").ends_with("--core Ne")
    );
    assert!(notes("3d6 4s2", "Ne").ends_with("--core Ar"));
    assert!(notes("4s2 4p2", "Ar").contains("3d are taken as empty"));
    assert!(notes("3s2|3p2", "Ne").contains("quote"));
    assert_eq!(
        [notes("4s2", "Ar"), notes("3p", "Ne"), notes("1s2 2p2", ""), notes("[Ne] 3s2", "")]
            .concat(),
        ""
    );
}

const SCRIPT: &str = "#!/bin/sh
HIGHEST=2
rnucleus << ! > out
done
!
$GRASP/bin/rcsfgenerate > log <<-'EOF' # the reference
*
0
1s(2,i)2s(2,i) ! closed

2s
0,0
0
n
EOF
cp rcsf.out rcsf.inp
cp rcsf.out mr.c
for z in 4 5; do
  for n in {3..4}
  do
    rcsfgenerate <<S1
*
0
1s(2,i)2s(2,*)
*
${n}s,${n}p,${n}d
0,$HIGHEST
2
n
S1
    mv rcsf.out even$n.c
  done
done
cat > answers <<END
0
1s(2,*)2p(1,*)

2s,2p
1,1
0
n
END
rcsfggenerate_csfg < answers
# rcsfgenerate < old
rcsfgenerate < other
";

#[test]
fn each_run_of_a_script_is_counted_and_labelled() {
    let table = read(SCRIPT).unwrap();
    let alone = counts("*¦0¦1s(2,i)2s(2,*)¦¦4s,4p,4d¦0,2¦2¦n");
    assert_eq!(column(&table, "count").join(" "), format!("1 11 10 {alone} 1"));
    assert_eq!(column(&table, "run").concat(), "122334");
    assert_eq!(
        column(&table, "name"),
        ["mr.c", "even3.c", "even3.c", "even4.c", "even4.c", "line 43"]
    );
    assert!(table.totals().is_empty() && table.notes().concat().contains("line 45"));
    let one = read(&SCRIPT[..SCRIPT.find("for z").unwrap()]).unwrap();
    assert_eq!((one.columns().len(), total(&one, "total")), (3, "1".into()));
}

#[test]
fn a_script_is_never_guessed_at() {
    for (from, to) in [
        ("HIGHEST=2", "HIGHEST=$1"),
        ("HIGHEST=2", "HIGHEST=2\nHIGHEST=4"),
        ("HIGHEST=2", "HIGHEST=2\nread HIGHEST"),
        ("HIGHEST=2", "HIGHEST=2\nif true; then HIGHEST=4; fi"),
        ("HIGHEST=2", "HIGHEST=$HIGHEST$HIGHEST"),
        ("{3..4}", "$LAYERS"),
        ("<<S1", "<<'S1'"),
        ("  do\n", "  do\n n=$((n+1))\n"),
    ] {
        assert_refused(read(&SCRIPT.replace(from, to)), "without running the script");
    }
    assert_refused(read(&SCRIPT.replace("n\nEOF", "EOF")), "line 14: expected y or n");
    assert_refused(read("echo 0 | rcsfgenerate"), "from elsewhere");
    assert_refused(read(&SCRIPT.replace("{3..4}", "{3..2000}")), "limit");
}
