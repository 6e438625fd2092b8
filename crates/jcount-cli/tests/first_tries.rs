//! What newcomers type. Each line is answered, or is refused with only such commands as are.

// The lines are for a POSIX shell.
#![cfg(unix)]

mod binary;

use std::fs;
use std::process::{Command, Output};

use tempfile::TempDir;

const SNT: &str = "1 2 8 8\n1 0 2 5 -1\n2 0 2 5 1\n3 1 0 1 1\n2 0\n2 2 0.0\n3 3 5.0\n0 0\n";

fn folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("list.txt", "3d2\n3d 4s\n"),
        ("integrals", "&FCI NORB=4,NELEC=4,MS2=0 /\n"),
        ("two.snt", SNT),
        ("my run.snt", SNT),
        ("two.ptn", "0 2 1\n1 2\n1 0\n1 2 0\n2 1 1\n2\n1 1\n1 2\n"),
        ("answers", "*\n0\n1s(2,*)2s(2,*)\n*\n3s,3p\n0 0\n2\nn\n"),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

/// Through a shell, so that a suggestion is tested as it would be pasted.
fn run(line: &str, folder: &TempDir) -> Output {
    let script = format!("jcount() {{ \"$JCOUNT\" \"$@\"; }}; {line}");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script]).env("JCOUNT", binary::jcount());
    shell.current_dir(folder).output().unwrap()
}

#[test]
fn a_line_with_one_meaning_is_answered() {
    let folder = folder();
    for (tried, meant) in [
        ("6j 1 1 1 1 1 1", "wigner 6j 1 1 1 1 1 1"),
        ("CG 1/2 -1/2 1/2 1/2 0 0", "wigner cg 1/2 -1/2 1/2 1/2 0 0"),
        ("levels 7/2 4", "levels '(7/2)^4'"),
        ("ci 6,8", "ci 'CAS(6,8)'"),
        ("space sd 24Mg", "space sd --nucleus 24Mg"),
        ("space Mg24 sd -J 0", "space sd --nucleus 24Mg -J 0"),
        ("space 4He --nmax 2", "space --nucleus 4He --nmax 2"),
        ("lines '2p1 -> 3d1'", "lines 2p 3d"),
        ("lines '2p6 - 2p5 3s'", "lines 2p6 2p5.3s"),
        ("levels list.txt -J 2", "levels --input list.txt -J 2"),
        ("terms list.txt", "terms --input list.txt"),
        ("ci integrals", "ci --fcidump integrals"),
        ("csfs answers", "csfs --input answers"),
        ("lines '3d 4p' list.txt", "lines '3d 4p' --input list.txt"),
        ("-J 2 levels 3d2", "levels 3d2 -J 2"),
        ("levels -j 7/2 -n 3", "levels -j 7/2 -N 3"),
        ("levels --j 7/2 --N 3 --J=3/2", "levels -j 7/2 -N 3 -J 3/2"),
        ("levels 3d2 --json", "levels 3d2 --format json"),
        ("levels list.txt --By_Configuration", "levels list.txt --by-configuration"),
        ("space --nucleus 4He --Nmax 2", "space --nucleus 4He --nmax 2"),
        ("space 4He -nmax 2 --M=-1", "space --nucleus 4He --nmax 2 -M -1"),
        ("space 0d5/2,1s1/2 0d3/2 --protons 2", "space --orbits 0d5/2,1s1/2,0d3/2 --protons 2"),
    ] {
        let [tried, meant] = [tried, meant].map(|line| run(&format!("jcount {line}"), &folder));
        assert!(meant.status.success());
        assert_eq!(tried, meant);
    }
}

/// The commands that the refusal of a line suggests, each of which must be answered.
fn suggested(line: &str, folder: &TempDir) -> Vec<String> {
    let Output { status, stderr, .. } = run(&format!("jcount {line}"), folder);
    let message = String::from_utf8(stderr).unwrap();
    assert!(status.code() == Some(2) && !message.contains("tip:"), "{line}: {message}");
    let commands = message.lines().filter_map(|own| {
        Some(own.split_once("Try: jcount ").or(own.split_once(" or: jcount "))?.1.to_owned())
    });
    let check = |meant: &String| {
        assert!(run(&format!("jcount {meant}"), folder).status.success(), "{line}: {meant}");
    };
    commands.inspect(check).collect()
}

/// Each line that is refused, with the commands that it is to get, which may be none.
fn first_tries() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("first_tries.txt").lines().map(|line| line.split_once("  =>").unwrap())
}

#[test]
fn any_other_line_gets_the_commands_that_were_meant_or_none() {
    let folder = folder();
    let faults = first_tries().filter_map(|(tried, meant)| {
        let found = suggested(tried, &folder).join("  or  ");
        (found != meant.trim()).then(|| format!("{tried}  =>  {found}\n"))
    });
    assert_eq!(faults.collect::<String>(), "");
}

#[test]
fn a_suggestion_keeps_whatever_else_is_asked() {
    let (folder, mut kept) = (folder(), 0);
    for (tried, _) in first_tries() {
        for more in ["--threads 1", "--total", "--parity +", "--plot p.svg"] {
            if tried.contains(more.split(' ').next().unwrap()) {
                continue;
            }
            for meant in suggested(&format!("{tried} {more}"), &folder) {
                assert!(meant.contains(more), "{tried} {more}: {meant}");
                kept += 1;
            }
        }
    }
    assert!(kept > 300);
}

#[test]
fn a_note_or_a_refusal_speaks_of_what_was_typed() {
    let folder = folder();
    for (line, words) in [
        (
            "csfs 1s2 2s2 --active 3spd --active 4spdf --excitations 2 --total --format csv",
            "--active 3spd --active 4spdf --excitations 2 --total --format csv\n",
        ),
        ("cg 1 1 2 0 0 0 --format csv", "Try: jcount wigner cg 1 0 1 0 2 0 --format csv\n"),
        ("ci 'CAS(6,8)' --spin 2", "this spin S, not 2S or 2S + 1"),
        ("csfs 5d4 --core '[Xe] 4f14' --active 6spd --excitations 1", "\"[Xe] 4f14\" is not"),
        ("space psd 16O --hw 0,2", "write 0..2"),
        ("space psd 16O --hw 0,2,4", "whole numbers, 0 or more, like 0..2"),
    ] {
        let message = String::from_utf8(run(&format!("jcount {line}"), &folder).stderr).unwrap();
        assert!(message.contains(words), "{line}: {message}");
    }
}

#[test]
fn a_trial_writes_no_file_and_opens_no_pipe() {
    let folder = folder();
    assert_eq!(suggested("space two --neutrons 2 --write-partitions new.ptn", &folder).len(), 1);
    fs::remove_file(folder.path().join("new.ptn")).unwrap();
    run("jcount space two --neutrons 2 --write-partitions new.ptn --plot new.svg", &folder);
    assert!(["new.ptn", "new.svg"].iter().all(|name| !folder.path().join(name).exists()));
    assert!(run("mkfifo pipe", &folder).status.success());
    assert!(suggested("levels --file pipe", &folder).is_empty());
}

#[test]
fn a_shell_reads_the_command_of_the_json_and_of_a_ptn_as_the_same_question() {
    let folder = folder();
    let json = |line: &str| -> serde_json::Value {
        serde_json::from_slice(&run(&format!("jcount {line} --format json"), &folder).stdout)
            .unwrap()
    };
    for line in [
        r"levels '$3d^{2}\,4s$' -J 1/2..5/2",
        "levels '3*2;3s>0' '| 3d2' --total",
        "states -j 2 -N 3 -M -1..1 --parity both",
        "lines list.txt '3d 4p'",
        "cg 1/2 -1/2 1/2 1/2 0 0",
        "space 'my run.snt' 18O --occupy 2=1..2 --occupy 3=0..1 --scan",
    ] {
        let first = json(line);
        assert_eq!(json(first["command"].as_str().unwrap()), first, "{line}");
    }
    let written = json("space 'my run.snt' 18O --occupy 2=1..2 --write-partitions new.ptn");
    let command = r#"space "my run.snt" --nucleus 18O --occupy 2=1..2"#;
    assert_eq!(written["command"], command);
    let file = fs::read_to_string(folder.path().join("new.ptn")).unwrap();
    assert!(file.starts_with(&format!("# jcount {command}\n")));
    assert_eq!(json("space 'my run.snt' --partitions new.ptn")["rows"], written["rows"]);
}
