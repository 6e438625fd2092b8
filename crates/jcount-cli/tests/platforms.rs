//! What differs between operating systems: paths, line ends, encodings, shells and the replacing
//! of a file. `scripts/test-platforms` runs these for Windows too.

mod binary;

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

const SPACE: &str = "0 2 8 8\n1 0 2 5 1\n2 1 0 1 1\n2 0\n1 1 0.0\n2 2 5.0\n0 0\n";

fn run(folder: impl AsRef<Path>, words: &[&str]) -> Output {
    Command::new(binary::jcount()).args(words).current_dir(folder).output().unwrap()
}

#[track_caller]
fn answer(Output { status, stdout, stderr }: Output) -> String {
    assert!(status.success(), "{status}: {}", String::from_utf8_lossy(&stderr));
    String::from_utf8(stdout).unwrap()
}

#[track_caller]
fn refusal(Output { status, stderr, .. }: Output) -> String {
    let message = String::from_utf8(stderr).unwrap();
    assert_eq!(status.code(), Some(2), "{status}: {message}");
    message
}

fn files_in(folder: impl AsRef<Path>) -> usize {
    fs::read_dir(folder).unwrap().count()
}

#[test]
fn a_file_is_found_by_any_path_and_read_with_any_line_ends() {
    let root = tempfile::tempdir().unwrap();
    let relative = Path::new("Mes données").join("ядро.snt");
    let absolute = root.path().join(&relative);
    fs::create_dir(absolute.parent().unwrap()).unwrap();
    let crlf = SPACE.replace('\n', "\r\n");
    // Windows PowerShell's `>` writes UTF-16.
    let utf16 = format!("\u{feff}{crlf}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [SPACE.into(), crlf.into_bytes(), utf16] {
        fs::write(&absolute, bytes).unwrap();
        // On Windows the canonical path starts with `\\?\`.
        for path in [&relative, &absolute, &absolute.canonicalize().unwrap()] {
            let words = ["space", path.to_str().unwrap(), "--nucleus", "18O"];
            let table = answer(run(&root, &words));
            assert!(table.contains("ядро.snt") && table.contains("total levels: 6\n"), "{table}");
        }
    }
}

#[test]
fn output_is_utf8_and_its_lines_end_alike_everywhere() {
    let table = answer(run(".", &["levels", "(3/2)²", "--format", "csv"]));
    assert_eq!(table, "J,count\n0,1\n1,0\n2,1\n");
    assert!(refusal(run(".", &["space", "Ωμέγα.snt", "--protons", "1"])).contains("Ωμέγα.snt"));
}

#[test]
fn a_file_is_replaced_whole_and_nothing_is_left_beside_it() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("o.snt"), SPACE).unwrap();
    for (option, name) in [("--plot", "é 1.svg"), ("--write-partitions", "é 1.ptn")] {
        let path = folder.path().join(name);
        let write = |target: &str| {
            answer(run(&folder, &["space", "o.snt", "--nucleus", "18O", option, target]));
            fs::read_to_string(&path).unwrap()
        };
        let new = write(name);
        assert!(new.lines().count() > 5 && !new.contains('\r'));
        for target in [name, path.to_str().unwrap()] {
            fs::write(&path, "old ".repeat(100_000)).unwrap();
            assert!(write(target) == new);
        }
    }
    assert_eq!(files_in(&folder), 3);
}

#[test]
fn a_file_that_must_stay_is_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let (space, plot) = (folder.path().join("o.snt"), folder.path().join("a.svg"));
    fs::write(&space, SPACE).unwrap();
    let words = ["space", "o.snt", "--nucleus", "18O", "--write-partitions"];
    let message = refusal(run(&folder, &[&words[..], &[space.to_str().unwrap()]].concat()));
    assert!(message.contains("the file of the space itself"), "{message}");
    assert_eq!(fs::read_to_string(space).unwrap(), SPACE);

    fs::write(&plot, "good").unwrap();
    let mut permissions = fs::metadata(&plot).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&plot, permissions).unwrap();
    assert!(refusal(run(&folder, &["levels", "2p2", "--plot", "a.svg"])).contains("cannot write"));
    assert_eq!(fs::read_to_string(plot).unwrap(), "good");
    assert_eq!(files_in(&folder), 2);
}

#[test]
fn a_device_is_written_to_and_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("o.snt"), SPACE).unwrap();
    let device = if cfg!(windows) { "NUL" } else { "/dev/null" };
    answer(run(&folder, &["space", "o.snt", "--nucleus", "18O", "--write-partitions", device]));
    assert_eq!(files_in(&folder), 1);
}

#[test]
fn a_suggested_path_is_quoted_for_the_systems_own_shell() {
    let root = tempfile::tempdir().unwrap();
    let path = Path::new("my files").join("o.snt");
    fs::create_dir(root.path().join("my files")).unwrap();
    fs::write(root.path().join(&path), SPACE).unwrap();
    let tried = path.with_extension("");
    let message = refusal(run(&root, &["space", tried.to_str().unwrap(), "--nucleus", "18O"]));
    // To cmd.exe, a single quote is part of the name.
    assert!(message.contains(&format!("Try: jcount space \"{}\" ", path.display())), "{message}");
}
