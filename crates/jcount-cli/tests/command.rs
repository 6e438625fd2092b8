//! The binary, run as scripts run it. tests/test_terminal.py has what needs a terminal or a signal.

mod binary;

use std::fs;
use std::io::Read;
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};

fn command(arguments: &str) -> Command {
    let mut command = Command::new(binary::jcount());
    command.args(arguments.split(' '));
    command
}

fn succeeded(command: &mut Command) -> String {
    let Output { status, stdout, stderr } = command.output().unwrap();
    assert!(status.success(), "{}", String::from_utf8_lossy(&stderr));
    String::from_utf8(stdout).unwrap()
}

fn text(arguments: &str) -> String {
    succeeded(&mut command(arguments))
}

fn json(arguments: &str) -> Value {
    serde_json::from_str(&text(&format!("{arguments} --format json"))).unwrap()
}

#[track_caller]
fn assert_refused(command: &mut Command, words: &str) {
    let Output { status, stdout, stderr } = command.output().unwrap();
    let message = String::from_utf8_lossy(&stderr);
    assert!(
        status.code() == Some(2) && stdout.is_empty() && message.contains(words),
        "{status}: {message}"
    );
}

#[test]
fn json_has_the_system_the_rows_and_the_totals() {
    let rows =
        json!([{"J": "0", "count": "1"}, {"J": "1", "count": "0"}, {"J": "2", "count": "1"}]);
    assert_eq!(
        json("levels 1.5^2"),
        json!({"system": "(3/2)^2", "command": "levels \"1.5^2\"", "rows": rows, "total_levels": "2", "total_states": "6"})
    );
    assert_eq!(
        json("levels 2p3 --total"),
        json!({"system": "2p3", "command": "levels 2p3 --total", "rows": [], "total_levels": "5", "total_states": "20"})
    );
    assert_eq!(
        json("states 2p -M -3/2"),
        json!({"system": "2p1", "command": "states 2p -M -3/2", "kept": "M = -3/2", "rows": [{"parity": "-", "M": "-3/2", "count": "1"}]})
    );
    let symbol = json!({"system": "3j 1 1 0 -1 1 0", "command": "wigner 3j 1 1 0 -1 1 0", "rows": [], "sign": 1, "square": "1/3", "exact": "sqrt(3)/3", "value": 0.5773502691896257});
    assert_eq!(json("wigner 3j 1 1 0 -1 1 0"), symbol);
    assert_eq!(
        json("verify ninej-total -j 4.5")["rows"],
        json!([{"rule": "ninej-total", "j": "9/2", "J": null, "left": "42", "right": "42", "holds": true}])
    );
}

#[test]
fn notes_reach_standard_error_and_the_json() {
    let Output { stdout, stderr, .. } = command("levels 1s22s --format json").output().unwrap();
    let notes = serde_json::from_slice::<Value>(&stdout).unwrap()["notes"].clone();
    let note = notes[0].as_str().unwrap();
    assert!(note.contains("1s2 2s1") && notes[1].is_null());
    assert_eq!(String::from_utf8(stderr).unwrap(), format!("note: {note}\n"));
}

#[test]
fn csv_holds_the_rows_of_the_json() {
    for arguments in [
        "levels 7/2^4 --seniority",
        "terms 3d2",
        "lines 2p 3d",
        "space p --protons -1 --neutrons 1 --isospin",
        "formula total -N 4",
    ] {
        let csv = text(&format!("{arguments} --format csv"));
        let names: Vec<_> = csv.lines().next().unwrap().split(',').collect();
        let rows = csv.lines().skip(1).map(|line| {
            names
                .iter()
                .zip(line.split(','))
                .map(|(name, cell)| (name.to_string(), json!(cell)))
                .collect()
        });
        assert_eq!(
            json(arguments)["rows"],
            Value::Array(rows.map(Value::Object).collect()),
            "{arguments}"
        );
    }
    assert_eq!(text("levels 9/2^4 --total --format csv"), "total_levels,total_states\n18,210\n");
}

#[test]
fn long_output_is_whole_and_in_order_on_any_number_of_threads() {
    let table = "(399/2)^200".parse::<jcount::System>().unwrap().levels().count().unwrap();
    let want: String = table.rows().map(|row| format!("{},{}\n", row[0], row[1])).collect();
    for threads in [1, 2, 7] {
        assert!(
            text(&format!("levels 399/2^200 --format csv --threads {threads}"))
                == format!("J,count\n{want}")
        );
    }
    assert_eq!(json("levels 399/2^200")["rows"].as_array().unwrap().len(), table.len());
}

#[test]
fn bad_input_gets_status_2_and_its_cause() {
    let cases = [
        ("levels -j 7/3 -N 2", "7/3"),
        ("levels -j -1/2 -N 2", "negative"),
        ("levels -j 1/2 -N -1", "negative"),
        ("levels -1/2^2", "negative"),
        ("levels 7/2^3 -J 2", "half-integer"),
        ("levels -j 999999999/2 -N 500000000", "--total"),
        ("levels 7/2^3 --format python", "formula"),
        ("levels 7/2^3 --plot a.pdf", ".svg or .png"),
        ("wigner 6j 1 1 1", "needs 6 numbers"),
        ("verify sixj -j 4", "half-integer"),
        ("space absent.snt --protons 1 --neutrons 1", "cannot read absent.snt"),
        ("space sd --nucleus 24Mg --hw 2", "0..2"),
    ];
    for (arguments, words) in cases {
        assert_refused(&mut command(arguments), words);
    }
}

#[test]
fn a_plot_is_refused_before_the_counting() {
    // The counting would end in another refusal, or not for a minute.
    for (arguments, words) in [
        ("levels 5999/2^3000 --plot absent/a.svg", "cannot write the plot"),
        ("levels 3999/2^2000 --total --plot a.svg", "--total gives no rows for --plot"),
        ("levels 199999/2^70 --plot a.svg --estimate", "too large to plot"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        assert_refused(command(arguments).current_dir(&folder), words);
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    }
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    for arguments in [
        "space \x1b[2J.snt --protons 1",
        "levels 2p --plot absent/\x1b[2J.svg",
        "levels 2p --format \x1b[2J\x07",
        "levels 2p --\x1b[2J",
        "levels 2p\u{9b}2J",
    ] {
        let Output { status, stderr, .. } =
            command(arguments).env("CLICOLOR_FORCE", "1").output().unwrap();
        let message = String::from_utf8(stderr).unwrap();
        assert!(
            status.code() == Some(2) && !message.contains(|c: char| c.is_control() && c != '\n'),
            "{message:?}"
        );
    }
}

#[test]
fn every_count_takes_the_same_filters() {
    for (arguments, field, want) in [
        ("levels 3*4 -J 2+ --total", "total_levels", "70"),
        ("states 3*2 --parity - -M 0 --total", "total_states", "16"),
        ("terms 3d2 -S 1 -L 1..3 --total", "total_levels", "6"),
        ("lines 2p2 2p.3s -J 0 --total", "lines", "4"),
        ("csfs 1s2.2s2 --active 3s,3p --excitations 2 -J 0+ --total", "total", "30"),
        ("space sd --nucleus 24Mg -J 0 --total", "total_levels", "1161"),
    ] {
        let answer = json(arguments);
        assert_eq!((&answer[field], &answer["rows"]), (&json!(want), &json!([])), "{arguments}");
    }
    assert_refused(&mut command("terms 3d2 -J 2"), "needs --levels");
    assert_refused(&mut command("levels 7/2^2 --parity +"), "no parity");
    assert_refused(&mut command("levels 3*2 -J 2+ --parity -"), "both + and -");
    assert!(text("terms --help").contains("-S <S>") && !text("terms --help").contains("-M <M>"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child =
        command("levels 399/2^200").stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let Output { status, stderr, .. } = child.wait_with_output().unwrap();
    assert!(status.success() && stderr.is_empty());
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for arguments in ["levels 9/2^4", "levels 399/2^200", "formula total -N 3", "--help"] {
        assert_refused(
            command(arguments).stdout(fs::File::create("/dev/full").unwrap()),
            "cannot write",
        );
    }
}

#[test]
#[cfg(unix)]
fn a_plot_that_cannot_be_written_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("old.svg"), "good").unwrap();
    // A cap on the size of files makes the write fail part of the way through.
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" levels 9/2^4 --plot old.svg";
    assert_refused(
        Command::new("sh").args(["-c", script]).arg(binary::jcount()).current_dir(&folder),
        "cannot write the plot",
    );
    assert_refused(
        command("levels 9/2^4 --plot absent/new.svg").current_dir(&folder),
        "cannot write the plot",
    );
    assert_eq!(fs::read_to_string(folder.path().join("old.svg")).unwrap(), "good");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn every_table_plots_small_and_well_formed() {
    let folder = tempfile::tempdir().unwrap();
    let tables = [
        "levels 1199/2^601",
        "levels 9/2^0",
        "levels 9/2^4 -J 99 --approx",
        "levels 99/2^40 --seniority",
        "states 15/2^4 --approx",
        "levels 1999999999999999/2^3 -J 1/2..21/2",
        "terms 4f7",
        "levels -j 3/2..41/2 -N 4 -J 0",
        "levels -j 1/2..199/2 -N 3..5 --total",
        "levels -j 3/2..61/2 -N 4",
        "levels -j 3/2..41/2 -N 4 -J 0..40",
        "space --nucleus 6Li --nmax 6 --scan --isospin",
        "space --nucleus 6Li --nmax 6 --scan -J 9",
        "lines 3d4 3d3.4p --multipole M2",
        "csfs 1s2 --active 4s,4p --excitations 2",
        "space sd --nucleus 28Si --isospin",
        "space sd --nucleus 28Si --parity -",
        "space --nucleus 6Li --nmax 6 --scan",
        "space p --chart",
        "space p --chart --parity + --occupy 1=9..9",
    ];
    for arguments in tables {
        succeeded(
            command(&format!("{arguments} --plot a.svg"))
                .current_dir(&folder)
                .stdout(Stdio::null()),
        );
        let svg = fs::read_to_string(folder.path().join("a.svg")).unwrap();
        assert!(svg.len() < 40_000 && !svg.contains("NaN") && !svg.contains("inf"), "{arguments}");
        roxmltree::Document::parse(&svg).unwrap();
    }
    succeeded(command("levels 9/2^4 --plot a.PNG").current_dir(&folder));
    let png = tiny_skia::Pixmap::load_png(folder.path().join("a.PNG")).unwrap();
    // Only the title, in the built-in font, can darken the top rows.
    assert!(png.pixels()[..100 * png.width() as usize].iter().any(|pixel| pixel.red() < 50));
}

#[test]
#[cfg(unix)]
fn a_file_name_stays_text() {
    let (folder, name) = (tempfile::tempdir().unwrap(), "=<b>&_%\"$.sps");
    fs::write(folder.path().join(name), "iso\n1\n0 1 0.5 0\n").unwrap();
    let output = |format: &str| {
        succeeded(
            command(&format!(
                "space {name} --protons 1 --neutrons 1 --plot a.svg --format {format}"
            ))
            .current_dir(&folder),
        )
    };
    assert!(
        serde_json::from_str::<Value>(&output("json")).unwrap()["system"]
            .as_str()
            .unwrap()
            .starts_with(name)
    );
    assert!(output("latex").contains(r#"=<b>\symbol{38}\symbol{95}\symbol{37}"\symbol{36}.sps"#));
    assert!(!output("csv").contains('='));
    assert!(
        fs::read_to_string(folder.path().join("a.svg")).unwrap().contains(" in =&lt;b&gt;&amp;_%")
    );
}

#[test]
fn completions_and_the_man_page_cover_the_subcommands() {
    assert!(text("completions bash").contains("--max-weight-protons"));
    assert!(text("man").contains(".SH SPACE"));
}

#[test]
fn a_coefficient_in_sympys_order_gets_a_note_with_ours() {
    let answer = json("wigner cg 1 1 2 0 0 0");
    assert_eq!(answer["exact"], "0");
    assert!(answer["notes"][0].as_str().unwrap().ends_with("jcount wigner cg 1 0 1 0 2 0"));
    assert_eq!(json("wigner cg 1 0 1 0 2 0").get("notes"), None);
}

#[test]
fn only_programs_get_the_symbol_of_a_term_that_is_not_there() {
    let shown = |format: &str| text(&format!("ci -N 2 pg --group Dinfh --format {format}"));
    assert!(shown("table").contains("³Σg⁻") && !shown("table").contains("¹Σg⁻"));
    assert_eq!(shown("latex").matches(r"\Sigma^{-}").count(), 1);
    assert!(shown("csv").contains("1Sigma_g-") && shown("json").contains("1Sigma_g-"));
    let table =
        jcount::Ci::new(["pg"]).electrons(2).group("Dinfh".parse().unwrap()).count().unwrap();
    let html = jcount_render::Html::of(&jcount_render::Report::of(&table)).rows(0..9);
    assert_eq!(html.matches("<sup>−</sup>").count(), 1);
}

#[test]
fn partitions_alone_suggest_only_the_space_that_they_name() {
    let folder = concat!(env!("CARGO_TARGET_TMPDIR"), "/alone");
    fs::create_dir_all(folder).unwrap();
    fs::write(format!("{folder}/my p.snt"), "1 1 2 2\n1 0 1 3 -1\n2 0 1 3 1\n").unwrap();
    for (snt, rows, space) in [
        ("my p.snt", "1 0\n1 2", Some("my p.snt")),
        ("kb3g.snt", "1 0 0 0 0\n1 2 0 0 0", Some("space pf ")),
        ("absent.snt", "1 0\n1 2", None),
    ] {
        let text = format!("# partition file of {snt}  Z=0  N=2\n0 2 1\n1 1\n{rows}\n1\n1 1\n");
        fs::write(format!("{folder}/alone.ptn"), text).unwrap();
        let output = command("space alone.ptn").current_dir(folder).output().unwrap();
        let error = String::from_utf8(output.stderr).unwrap();
        let suggestion = error.split_once("Try: ").map(|(_, suggestion)| suggestion);
        assert!(error.contains(".snt") && suggestion.is_some() == space.is_some(), "{error}");
        assert!(suggestion.zip(space).is_none_or(|(all, space)| all.contains(space)), "{error}");
    }
}
