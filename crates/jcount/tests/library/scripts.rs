//! Shell scripts that run GRASP's generator. The twin of their reader is bash itself.

use jcount::{Csfs, Folder, Table};

use crate::{assert_refused, column, total};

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

/// The answers for the active set `{n}s`, over an empty core.
fn answers(n: &str) -> String {
    format!("*\n0\n1s(2,*)\n\n{n}s\n0,0\n2\nn\n")
}

/// Writes out each `RUN(n)` that ends a line as a run with those [`answers`].
fn written_out(script: &str) -> String {
    let line = |line: &str| match line.split_once("RUN(") {
        Some((before, rest)) => {
            let (n, after) = rest.rsplit_once(')').unwrap();
            let n = n
                .strip_prefix('$')
                .filter(|name| name.chars().all(char::is_alphanumeric))
                .map_or(n.into(), |name| format!("${{{name}}}"));
            format!("{before}rcsfgenerate <<END{after}\n{}END\n", answers(&n))
        }
        None => format!("{line}\n"),
    };
    script.split(['¦', '\n']).map(line).collect()
}

/// Reads a script that has the files `seven` and `settings` beside it.
fn read(script: &str) -> jcount::Result<Table> {
    let folder = Folder::new(|path| match path.file_name().and_then(|name| name.to_str()) {
        Some("seven") => Ok(Box::new(std::io::Cursor::new(answers("7")))),
        Some("settings") => Ok(Box::new("n=8\n".as_bytes())),
        _ => Err(std::io::ErrorKind::NotFound.into()),
    });
    Csfs::from_reader_in(written_out(script).as_bytes(), "job.sh", &folder)?.count()
}

/// The n of each run. Two electrons in n s subshells have n(n + 1)/2 CSFs of J = 0.
fn runs(table: &Table) -> Vec<u32> {
    let n = |count: &String| (1..100).find(|n| (n * (n + 1) / 2).to_string() == *count).unwrap();
    column(table, "count").iter().map(n).collect()
}

#[test]
fn each_run_of_a_script_is_counted_and_labelled() {
    let table = read(SCRIPT).unwrap();
    let names = "mr.c even3.c even3.c even4.c even4.c even3.c even3.c even4.c even4.c line 43";
    assert_eq!(column(&table, "name").join(" "), names);
    assert_eq!(column(&table, "run").concat(), "1223344556");
    assert_eq!(column(&table, "count")[..3], ["1", "11", "10"]);
    assert!(table.totals().is_empty() && table.notes().concat().contains("line 45"));
    let one = read(&SCRIPT[..SCRIPT.find("for z").unwrap()]).unwrap();
    assert_eq!((one.columns().len(), total(&one, "total")), (3, "1".into()));
}

#[test]
fn what_is_understood_is_read_without_a_note() {
    for (script, expected) in [
        ("for n in {2..8..3} \"9\" '3'; do¦RUN($n)¦done", &[2, 5, 8, 9, 3][..]),
        ("for set in '2s, 3' \"2s, 4\"; do¦RUN($set)¦done", &[3, 4]),
        ("for n in $(seq 2 2 4) `expr 2 + 3`; do¦RUN($((2*(n-1))))¦done", &[2, 6, 8]),
        ("n=2¦RUN($n)¦n=3¦RUN($n)¦exit¦RUN(4)", &[2, 3]),
        ("rcsfgenerate < seven¦cp seven copy¦cat copy | rcsfgenerate", &[7, 7]),
        ("log() { echo \"$@\" | tee -a log; sort log; }¦log rcsfgenerate¦RUN(2)", &[2]),
        ("IFS=$'\\n\\t'¦for n in $(seq 2 3); do¦RUN($n)¦done", &[2, 3]),
        (". ./settings¦RUN($n)", &[8]),
        ("source $HOME/grasp.sh¦module load gcc¦cd $WORK || exit¦srun -n 1 RUN(2)", &[2]),
        ("set -euo pipefail¦if [ -f old.c ]; then rm old.c; fi¦RUN(2)", &[2]),
        ("for f in *.log; do rm $f; done¦while read x; do echo $x; done < list¦RUN(2)", &[2]),
        ("case $HOSTNAME in a*) np=2;; *) np=4;; esac¦mpirun -np $np RUN(2)", &[2]),
        ("die() { echo $1; exit 1; }¦./prepare || die no¦[ -f seven ] || die no¦RUN(2)", &[2]),
        ("RUN(2)¦if [ $? -ne 0 ]; then exit 1; fi¦[ -s rcsf.out ] || exit 1¦RUN(3)", &[2, 3]),
        ("clean() { rm -f *.tmp; exit; }¦trap clean EXIT¦mkdir -p a && cd a && RUN(2)", &[2]),
        ("command -v rci || rci() { rci_mpi \"$@\"; }¦rci¦RUN(2)", &[2]),
        ("f=$(mktemp)¦cat seven > $f¦rnucleus > $LOG¦rcsfgenerate < $f", &[7]),
        ("RUN(2)¦if [ $1 = all ]; then exit; fi¦for ((i=0; i<3; i++)); do rci; done", &[2]),
        ("#!/bin/csh¦set x = 1¦if (-e old) then¦rm old¦endif¦RUN(2)", &[2]),
    ] {
        let table = read(script).unwrap_or_else(|error| panic!("{script}: {error}"));
        assert_eq!((&runs(&table)[..], table.notes().concat()), (expected, "".into()), "{script}");
    }
}

#[test]
fn anything_else_that_could_decide_a_run_is_refused_with_its_line() {
    for (script, line) in [
        ("true¦if [ -f old.c ]; then¦RUN(2)¦fi", 2),
        ("true¦case $1 in a) exit;; esac¦RUN(2)", 2),
        ("true¦while read n; do¦RUN(2)¦done < list", 2),
        ("true¦for n in $LAYERS; do¦RUN(2)¦done", 2),
        ("true¦for ((n=2; n<4; n++)); do¦RUN(2)¦done", 2),
        ("list=(2 3)¦for n in \"${list[@]}\"; do¦RUN(2)¦done", 2),
        ("for n in 2 3; do¦grep -q done log && continue¦RUN($n)¦done", 2),
        ("true¦[ -f missing ] || exit 1¦RUN(2)", 2),
        ("set -e¦grep -q done log¦RUN(2)", 2),
        ("true¦./converged || RUN(2)", 2),
        ("true¦bash -c 'rcsfgenerate < seven'¦RUN(2)", 2),
        ("f() { rcsfgenerate < seven; }¦trap f EXIT¦RUN(2)", 2),
        ("alias stop=exit¦stop¦RUN(2)", 2),
        ("true¦sed -i s/7/8/ seven¦rcsfgenerate < seven", 2),
        ("true¦python3 prepare.py¦rcsfgenerate < seven", 2),
        ("true¦$GENERATOR < seven¦RUN(2)", 2),
        ("true¦rcsfgenerate", 2),
        ("RUN($n)¦n=2", 6),
        ("n=2; read n¦RUN($n)", 7),
        ("n=2; let n++¦RUN($n)", 7),
        ("n=2; [ -f a ] && n=3¦RUN($n)", 7),
        ("n=2; eval \"$MORE\"¦RUN($n)", 7),
        ("n=$(wc -l < seven)¦RUN($n)", 7),
        ("true¦RUN(\\$n)", 7),
        ("true¦fi¦RUN(2)", 2),
    ] {
        let error = read(script).expect_err(script);
        assert_eq!(error.place().in_file(), Some(("job.sh", line)), "{script}: {error}");
    }
    assert_refused(read(&SCRIPT.replace("n\nEOF", "EOF")), "line 14: expected y or n");
    assert_refused(read("exit¦RUN(2)"), "without having run");
}

#[test]
fn a_script_without_end_is_past_a_limit() {
    for script in [
        "for n in {1..2000}; do¦RUN(2)¦done",
        "while true; do :; done¦RUN(2)",
        "f() { f; }; f¦RUN(2)",
        "a=x; while true; do a=$a$a; done¦RUN(2)",
        "echo {1..1000}{1..1000}¦RUN(2)",
        &format!("{}¦RUN(2)", "( ".repeat(5000)),
    ] {
        assert_eq!(read(script).unwrap_err().kind(), jcount::ErrorKind::Limit, "{script}");
    }
}

#[test]
fn a_list_that_is_reduced_gets_a_note_and_not_that_name() {
    let table = read("RUN(2)¦cp rcsf.out mr.c¦RUN(3)¦rcsfinteract¦cp rcsf.out small.c").unwrap();
    assert_eq!(column(&table, "name"), ["mr.c", "line 12"]);
    assert!(table.notes().concat().contains("job.sh, line 22: rcsfinteract"));
}

#[test]
fn commands_that_cannot_be_read_get_a_note() {
    let table = read("n=2¦source /opt/grasp.sh¦RUN($n)").unwrap();
    assert_eq!(table.messages()[0].place().in_file(), Some(("job.sh", 2)));
    assert_refused(read("n=2¦source $SETTINGS¦RUN($n)"), "$n");
}

#[cfg(unix)]
mod beside_bash {
    use std::process::{Command, Stdio};
    use std::{fs, os::unix::fs::PermissionsExt};

    use proptest::prelude::*;
    use proptest::strategy::ValueTree;
    use proptest::test_runner::TestRunner;

    use super::{Csfs, answers, runs, written_out};

    fn one_of(texts: &'static [&'static str]) -> impl Strategy<Value = String> {
        proptest::sample::select(texts).prop_map(String::from)
    }

    /// `$YES` and the programs `yes_` and `no_` are known only to bash.
    fn condition() -> impl Strategy<Value = String> {
        one_of(&[
            "true",
            "false",
            "[ $n -lt 4 ]",
            "[ \"$m\" = 2 ]",
            "[[ $n != 3* ]]",
            "! [ $m -ge $n ]",
            "test -n \"$YES\"",
            "[ -z \"$YES\" ]",
            "[ -f made ]",
            "[ -f seven ]",
            "yes_",
            "! no_",
            "grep -q x seven",
            "(exit 1)",
            "false | true",
            "f 3",
        ])
    }

    fn commands() -> impl Strategy<Value = String> {
        let run = one_of(&[
            "RUN($n)",
            "RUN(${m})",
            "RUN($((n + m)))",
            "RUN(5)",
            "m=6 RUN($n)",
            "rcsfgenerate < seven",
            "rcsfgenerate < own",
            "cat own | rcsfgenerate",
            "f $n",
            "f 4",
        ]);
        let other = one_of(&[
            "n=4",
            "m=$n",
            "n=$((n % 5 + 1))",
            "export m=3",
            "n=$(echo $m)",
            "n=$YES",
            "m=`expr $m + 1`",
            "eval n=5",
            ". ./settings",
            "read n <<< 6",
            "let m=m+1",
            "echo 5 | read n",
            "set -e",
            "set +e",
            "set -o pipefail",
            "touch made",
            "rm -f made",
            "cp seven own",
            "sed -i.old s/7s/6s/ own",
            "printf '*\\n0\\n1s(2,*)\\n\\n%ss\\n0,0\\n2\\nn\\n' $n > own",
            "f() { m=$1; }",
            "false",
            "break",
            "continue",
            "break 2",
            "return",
            "exit",
            "exit 1",
            "# exit",
            "echo 'exit; done'",
        ]);
        prop_oneof![2 => run, 3 => other].prop_recursive(3, 24, 4, |inner| {
            let list =
                proptest::collection::vec(inner, 1..4).prop_map(|all| all.join("\n:\n") + "\n");
            let form = one_of(&[
                "A",
                "A",
                "if C; then :¦A¦fi",
                "if C; then :¦A¦else :¦B¦fi",
                "C && { :¦A¦}",
                "C || { :¦A¦}",
                "C && n=2 || { :¦A¦}",
                "for n in 2 \"3\"; do :¦A¦done",
                "for m in {1..5..4}; do :¦A¦done",
                "for m in $(seq $n 4); do :¦A¦done",
                "for m in $YES; do :¦A¦done",
                "( :¦A¦)",
                "{ :¦A¦} | cat",
                "x=$( :¦A¦)",
                "case $n in 2|4) :¦A¦;; *) :¦B¦;; esac",
                "k=; while [ \"$k\" != xx ]; do k=x$k¦( :¦A¦)¦done",
                "g() { local n=$m¦A¦}; g; g() { :; }",
                "for k in 1 2; do C && continue¦A¦done",
                "while true; do m=1; C && break; m=2; break; done",
            ]);
            (form, condition(), list.clone(), list).prop_map(|(form, condition, a, b)| {
                let filled = form.chars().map(|c| match c {
                    'A' => a.clone(),
                    'B' => b.clone(),
                    'C' => condition.clone(),
                    c => c.into(),
                });
                filled.collect()
            })
        })
    }

    #[test]
    fn a_script_gives_the_runs_that_bash_makes_or_is_refused() {
        let cases = std::env::var("JCOUNT_SCRIPTS").map_or(200, |cases| cases.parse().unwrap());
        let root = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("scripts");
        fs::create_dir_all(&root).unwrap();
        let generator = "while read -r n; do case $n in *s) echo \"${n%s}\" >> runs;; esac; done";
        for (name, text) in [("rcsfgenerate", generator), ("yes_", "true"), ("no_", "false")] {
            fs::write(root.join(name), format!("#!/bin/sh\n{text}\n")).unwrap();
            fs::set_permissions(root.join(name), fs::Permissions::from_mode(0o755)).unwrap();
        }
        let path = format!("{}:{}", root.display(), std::env::var("PATH").unwrap());
        let (mut runner, mut read) = (TestRunner::new(crate::seeded(cases)), 0);
        let bodies = proptest::collection::vec(commands(), 1..4);
        for _ in 0..cases {
            let body = bodies.new_tree(&mut runner).unwrap().current().join("\n");
            let script = written_out(&format!("n=3; m=2¦f() {{¦RUN($1)¦}}¦RUN(1)¦{body}"));
            let files = [("job.sh", &*script), ("settings", "n=8\n"), ("runs", "")];
            let answers = [("seven", &*answers("7")), ("own", &answers("9"))];
            files
                .iter()
                .chain(&answers)
                .for_each(|(name, text)| fs::write(root.join(name), text).unwrap());
            fs::remove_file(root.join("made")).ok();
            let table = match Csfs::read(root.join("job.sh")).and_then(|csfs| csfs.count()) {
                Ok(table) => table,
                Err(error) => {
                    assert!(error.place().in_file().is_some(), "{body}\n{error}");
                    continue;
                }
            };
            let mut bash = Command::new("bash");
            bash.arg("job.sh").current_dir(&root).env("PATH", &path).env("YES", "4");
            bash.stdin(Stdio::null()).output().unwrap();
            let made = fs::read_to_string(root.join("runs")).unwrap();
            let made: Vec<u32> = made.lines().map(|n| n.parse().expect(&body)).collect();
            assert_eq!(runs(&table), made, "{body}");
            read += 1;
        }
        assert!(2 * read > cases, "only {read} scripts were read");
    }
}
