//! What newcomers type. Each line is answered, or is refused with a command that is.

// The lines are for a POSIX shell.
#![cfg(unix)]

mod binary;

use std::fs;
use std::process::{Command, Output};

use tempfile::TempDir;

fn folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("list.txt", "3d2\n3d 4s\n"),
        ("integrals", "&FCI NORB=4,NELEC=4,MS2=0 /\n"),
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
    ] {
        let [tried, meant] = [tried, meant].map(|line| run(&format!("jcount {line}"), &folder));
        assert!(meant.status.success());
        assert_eq!(tried, meant);
    }
}

#[test]
fn any_other_line_gets_a_command_to_paste() {
    let folder = folder();
    for (tried, meant) in [
        ("4f7", "levels 4f7"),
        ("'(7/2)^4' -J 2", r#"levels "(7/2)^4" -J 2"#),
        ("24Mg", "space sd --nucleus 24Mg"),
        ("'CAS(6,8)'", r#"ci "CAS(6,8)""#),
        ("8x1/2", "spins 8x1/2"),
        ("integrals", "ci --fcidump integrals"),
        ("level 3d2", "levels 3d2"),
        ("-j 7/2 -N 4", "levels -j 7/2 -N 4"),
        ("-J 2 levels 3d2", "levels -J 2 3d2"),
        ("levels", r#"levels "(9/2)^4""#),
        ("levels -j 7/2", "levels -j 7/2 -N 4"),
        ("levels -j 7/2 -n 3", "levels -j 7/2 -N 3"),
        ("levels 3d2 --J=2", "levels 3d2 -J 2"),
        ("levels 3d2 --json", "levels 3d2 --format json"),
        ("levels 3d2 --senority", "levels 3d2 --seniority"),
        ("levels --file list.txt", "levels --input list.txt"),
        ("levels integrals", "ci --fcidump integrals"),
        ("terms 3d2 --multiplicity 3", "terms 3d2 -S 1"),
        ("ci 8 --nelec 6", "ci 8 -N 6"),
        ("ci 'CAS(5,8)' --mult=2", r#"ci "CAS(5,8)" -S 1/2"#),
        ("space --nucleus 24Mg", "space sd --nucleus 24Mg"),
        ("space sd -Z 2", "space sd --protons 2"),
        ("space sd 24Mg -j 2", "space sd 24Mg -J 2"),
        ("space --nucleus 4He --Nmax 2", "space --nucleus 4He --nmax 2"),
        ("formula 5", "formula levels -N 5"),
        ("formula total 3", "formula total -N 3"),
        ("csfs 1s2", "csfs 1s2 --active 4s,4p,4d,4f --excitations 2"),
    ] {
        let Output { status, stderr, .. } = run(&format!("jcount {tried}"), &folder);
        let message = String::from_utf8(stderr).unwrap();
        assert!(
            status.code() == Some(2) && message.contains(&format!("Try: jcount {meant}\n")),
            "{tried}: {message}"
        );
        assert!(run(&format!("jcount {meant}"), &folder).status.success(), "{meant}");
    }
}
