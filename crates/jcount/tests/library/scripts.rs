//! Shell scripts that run GRASP's generator. The twin of their reader is in `scripts_in_bash.rs`.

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

/// What people submit to a queue.
const JOB: &str = r#"#!/bin/bash -l
#SBATCH --ntasks=8
set -euo pipefail
module purge; module load gcc openmpi
ulimit -s unlimited
export PATH=$HOME/grasp/bin:$PATH MPI_TMP="${TMPDIR:-/tmp}/$SLURM_JOB_ID"
cd "$SLURM_SUBMIT_DIR"
mkdir -p "$MPI_TMP" results/lists
[ -d logs ] || mkdir logs
start=$(date +%s)
echo "on $(hostname)" >&2
rnucleus > logs/nucleus <<< 4
for n in $(seq 3 4); do
  RUN($n) > logs/generate$n 2>&1
  cp rcsf.out results/lists/n$n.c; mv rcsf.out rcsf.inp
  echo y | mpirun -np $SLURM_NTASKS --bind-to core rangular_mpi
  printf 'y\n2\n*\n' | rwfnestimate
  time srun -n 8 rmcdhf_mem_mpi < seven | tee logs/scf$n
  if [ ! -f rwfn.out ]; then echo failed; exit 1; fi
  rsave n$n; rci < seven > /dev/null; jj2lsj < seven; rlevels n$n.cm >> levels
  cp n$n.* results/; tail -n 3 logs/scf$n; rm -f mcp.*
  echo "$(( $(date +%s) - start )) s"
done"#;

/// The answers for the active set `{n}s`, over an empty core.
pub fn answers(n: &str) -> String {
    format!("*\n0\n1s(2,*)\n\n{n}s\n0,0\n2\nn\n")
}

/// Writes out each `RUN(n)` that ends a line as a run with those [`answers`].
pub fn written_out(script: &str) -> String {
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

/// Reads a script that has the files `seven`, `settings`, `start` and `rest` beside it.
fn read(script: &str) -> jcount::Result<Table> {
    let folder = Folder::new(|path| match path.file_name().and_then(|name| name.to_str()) {
        Some("seven") => Ok(Box::new(std::io::Cursor::new(answers("7")))),
        Some("rest") => Ok(Box::new("2s\n0,0\n2\nn".as_bytes())),
        Some("start") => Ok(Box::new("*\n0\n1s(2,*)\n\n1".as_bytes())),
        Some("settings") => Ok(Box::new("n=8\n".as_bytes())),
        _ => Err(std::io::ErrorKind::NotFound.into()),
    });
    Csfs::from_reader_in(written_out(script).as_bytes(), "job.sh", &folder)?.count()
}

/// The n of each run. Two electrons in n s subshells have n(n + 1)/2 CSFs of J = 0.
pub fn runs(table: &Table) -> Vec<u32> {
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
        ("log() { echo \"$@\" | tee -a log; tail log; }¦log rcsfgenerate¦RUN(2)", &[2]),
        ("n=2¦f() { local n=$1 top=$n¦RUN($top)¦}; f 5; export n=3 m=$n¦RUN($m)", &[2, 2]),
        ("cat start rest | rcsfgenerate", &[12]),
        (
            "for n in 2 3; do mkdir w; cd w; cat >> a <<E¦*¦0¦1s(2,*)¦${n}s¦0,0¦2¦n¦E¦rcsfgenerate < a¦cd ..; rm -r w; done",
            &[2, 3],
        ),
        (". ./settings¦RUN($n)", &[8]),
        ("module load gcc¦cd $WORK || exit¦srun -n 1 RUN(2)", &[2]),
        ("set -euo pipefail¦if [ -f old.c ]; then rm old.c; fi¦RUN(2)", &[2]),
        ("for f in *.log; do rm $f; done¦while read x; do echo $x; done < seven¦RUN(2)", &[2]),
        ("case $HOSTNAME in a*) np=2;; *) np=4;; esac¦mpirun -np $np RUN(2)", &[2]),
        (
            "die() { echo $1; exit 1; }¦rnucleus || die no¦[ -s isodata ] || die no¦[ -f seven ] || die no¦RUN(2)",
            &[2],
        ),
        ("RUN(2)¦if [ $? -ne 0 ]; then exit 1; fi¦[ -s rcsf.out ] || exit 1¦RUN(3)", &[2, 3]),
        ("exec > log 2>&1¦rm -rf $MPI_TMP *.tmp¦mkdir -p a && cd a && RUN(2)", &[2]),
        ("command -v rci || rci() { rci_mpi \"$@\"; }¦rci¦RUN(2)", &[2]),
        (
            "ANSWERS=$(cat seven); f=$(mktemp)¦rnucleus > $LOG¦echo \"$ANSWERS\" > $f¦rcsfgenerate < $f",
            &[7],
        ),
        ("RUN(2)¦if [ $1 = all ]; then exit; fi¦for ((i=0; i<3; i++)); do rci; done", &[2]),
        ("for n in 2 3; do cp seven a; rcsfgenerate < a; mv *.log $HOME/; done", &[7, 7]),
        ("cd $(dirname $0); top=$PWD; mkdir w; cd w; rcsfgenerate < $top/seven", &[7]),
        ("case a in a|$(rcsfgenerate < seven)) ;; esac¦RUN(2)", &[2]),
        (JOB, &[3, 4]),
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
        ("true¦sed -i s/7/8/ seven¦rcsfgenerate < seven", 2),
        ("true¦rcsfgenerate", 2),
        ("RUN($n)¦n=2", 6),
        ("n=2; read n¦RUN($n)", 7),
        ("n=2; let n++¦RUN($n)", 7),
        ("n=2; [ -f a ] && n=3¦RUN($n)", 7),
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
fn a_line_that_is_not_followed_exactly_gets_a_note() {
    let lines = [
        "python3 prepare.py",
        "bash other.sh",
        "for job in *.job; do sh $job; done",
        "./rci_all",
        "./seven",
        "srun -n 2 python3 driver.py rci",
        "$PROGRAM < seven",
        "source /opt/grasp.sh",
        "source $(dirname $(readlink -f $0))/settings",
        "eval \"$MORE\"",
        "trap f EXIT",
        "trap \"rm -r /tmp/$JOB\" EXIT",
        "alias stop=exit",
        "shopt -s nullglob",
        "set -C",
        "kill %1",
        "IFS=,",
        "PATH=/nowhere",
        "readonly k=1; k=2",
        "declare -n k=n",
        "export $SETTINGS",
        "[ -n \"$1\" ] && g() { :; }",
        "unset -f f",
        "break",
        "tee log < <(f)",
        "echo ${x:-$(f)}",
        "list=($(f))",
        "echo ${x:?}",
        "echo $((1 / 0))",
        "if true; then fi",
        "f &",
        "f > nowhere/log",
        "rcsfgenerate < seven > $LOG",
        "{ f; } < missing",
        "set -u; echo $q",
        "set -e; cp missing copy",
        "set -e; rm missing",
        "set -e; mkdir a a",
        "set -e; cd nowhere",
        "set -eo pipefail; cat missing | wc",
        "which python3 || exit 1",
        "cp missing copy && :",
        "cp seven a; ln -sf a b",
        "rm -r $OLD",
        "echo > $LOG",
        "mkdir w; cd w; rcsfgenerate < $(dirname $0)/seven",
        "PATH=.:$PATH",
        "echo 1<> log",
        "rcsfgenerate < seven >&7",
        "[[ a = b && $(f) ]]",
        "command_not_found_handle() { f; }",
        "set -e; echo | tee nowhere/log",
    ];
    for line in lines {
        let script = format!("f() {{ rcsfgenerate < seven; }}¦{line}¦cd $PBS_O_WORKDIR¦f");
        let table = read(&script).unwrap_or_else(|error| panic!("{line}: {error}"));
        let notes = table.notes().concat();
        assert!(notes.contains("line 2:") || notes.contains("for line 2"), "{line}: {notes}");
    }
    for start in ["#!/bin/csh¦set x = 1¦if (-e old) then¦rm old¦endif", "#!/bin/zsh", "true\r"]
    {
        let table = read(&format!("{start}¦RUN(2)")).unwrap();
        assert_eq!(table.messages()[0].place().in_file(), Some(("job.sh", 1)), "{start}");
    }
}

#[test]
fn a_file_is_assumed_only_where_a_program_may_have_left_it() {
    for (before, line, is_there) in [
        (":", "cp missing.w rwfn.inp", false),
        (":", "cp missing.c rcsfmr.inp", false),
        (":", "ls *.w", false),
        (":", "rm mcp.*", false),
        (":", "cat rmcdhf.sum", false),
        (":", "cat *.log", true),
        ("rm rcsfgenerate.log", "cat *.log", false),
        ("rangular", "rm mcp.*", true),
        ("rangular; rm mcp.*", "rm mcp.*", false),
        ("rmcdhf; rsave a", "cp a.w rwfn.inp", true),
        ("rmcdhf; rsave a", "ls *.w a.*", true),
        ("rmcdhf; rsave a", "cp b.w rwfn.inp", false),
        ("rmcdhf; rsave a", "cp ../old/a.w rwfn.inp", false),
        ("rmcdhf; rsave a", "cat a.cm", false),
        ("rsave a; cp a.w b.w", "cp b.w rwfn.inp", true),
        ("rsave a; mkdir w; mv *.w w", "ls w/a.w", true),
        ("rsave a; mkdir w; mv *.w w", "ls w/b.w", false),
        ("rsave a; mkdir w; mv *.w w", "ls a.w", false),
        ("mkdir w; cd w; rci; cd ..", "cat w/a.cm", true),
        ("mkdir w; cd w; rci; cd ..", "cat a.cm", false),
        ("mkdir w; cd w; rci; cd ..; rm -r w", "cat w/*.cm", false),
    ] {
        for line in [format!("set -e; {line}"), format!("{line} || exit 1")] {
            let table = read(&format!("rcsfgenerate < seven; {before}¦{line}¦RUN(2)")).unwrap();
            let notes = table.notes().concat();
            let is_right = if is_there { notes.is_empty() } else { notes.contains("line 2:") };
            assert!(is_right && runs(&table) == [7, 2], "{before}; {line}: {notes}");
        }
    }
    assert_refused(read("rcsfgenerate < other"), "supply that file together with the script");
}

#[test]
fn one_note_names_several_lines() {
    let table = read("./a¦true¦for n in 1 2; do ./b; done¦RUN(2)¦./c").unwrap();
    let notes = table.notes();
    assert_eq!(notes.len(), 1);
    assert!(notes[0].starts_with("job.sh, line 1:") && notes[0].ends_with("line 3, line 14"));
    assert_refused(read("#!/bin/sh¦bash other.sh¦true"), "line 2: this is not followed");
}

/// Splits the 94 CSFs of beryllium, of which GRASP's own program keeps 8 and 38.
const SPLIT: &str = "rcsfgenerate <<E¦*¦0¦1s(2,*)2s(2,*)¦¦4s,4p,4d¦0,0¦2¦n¦E¦cp rcsf.out be.c¦\
    rcsfsplit <<E¦be¦2¦2s,2p¦2¦3s, 3p,3d¦3¦E";

#[test]
fn a_note_gives_the_lists_of_rcsfsplit() {
    let notes = |script: &str| read(script).unwrap().notes().concat();
    let sizes = "job.sh, line 12: rcsfsplit writes lists that hold: 8 CSFs in be2.c, 38 in be3.c";
    assert_eq!(notes(SPLIT), sizes);
    // A closed subshell is no peel subshell, and an inactive one is.
    let without_s = SPLIT.replace("¦2s,2p¦", "¦2p¦");
    assert!(notes(&without_s.replace("1s(2,*)", "1s(2,c)")).contains(": 2 CSFs in be2.c"));
    assert!(notes(&without_s.replace("1s(2,*)", "1s(2,i)")).contains(": 0 CSFs in be2.c"));
    for (from, to, why) in [
        ("cp rcsf.out be.c", "cp other.c be.c", "its input"),
        ("¦2s,2p¦", "¦$SET¦", "its answers"),
        ("¦2s,2p¦", "¦2s 2p¦", "its answers"),
        ("¦be¦2¦", "¦be¦3¦", "its answers"),
        ("rcsfsplit", "[ $1 ] && rcsfsplit", "whether it runs"),
        ("rcsfsplit", "rcsfgsplit_csfg", "own program"),
    ] {
        let notes = notes(&SPLIT.replace(from, to));
        assert!(notes.contains("not counted") && notes.contains(why), "{to}: {notes}");
    }
}
