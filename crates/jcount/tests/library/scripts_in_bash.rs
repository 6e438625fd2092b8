//! The twin of the reader of scripts is bash itself, with a stand-in for the generator.
//!
//! Each script runs in a new folder. No command here leads out of it, or changes anything outside it.

use std::process::{Command, Stdio};
use std::{fs, os::unix::fs::PermissionsExt, path::Path};

use jcount::Csfs;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::scripts::{answers, runs, written_out};

/// The variables in capitals, and the programs `yes_` and `no_`, are known only to bash.
const CONDITIONS: &str = r#"true
false
[ $n -lt 4 ]
[ "$m" = 2 ]
[[ $n != 3* ]]
! [ $m -ge $n ]
test -n "$YES"
[ -z "$YES" ]
[ -f made ]
[ -f seven ]
[ -s made ]
[ -d w ]
[ ! -e w/own ]
[ $? -eq 0 ]
yes_
! no_
grep -q x seven
(exit 1)
false | true
cp made copy
mkdir w
cd w
rm made
cat made
f 3"#;

const RUNS: &str = "RUN($n)
RUN(${m})
RUN($((n + m)))
RUN(5)
m=6 RUN($n)
RUN(4) > w/log
rcsfgenerate < seven
rcsfgenerate < own
rcsfgenerate < w/own
rcsfgenerate < made
rcsfgenerate < $top/own
rcsfgenerate < $(dirname $0)/own
cat own | rcsfgenerate
command -- rcsfgenerate < own
cat start rest | rcsfgenerate
nice -n 1 rcsfgenerate < own
f $n
f 4";

const VARIABLES: &str = r#"n=4
m=$n
n=$((n % 5 + 1))
export m=3
export n=2 m=$n
declare m=5 n=$m
n=$(echo $m)
n=$YES
m=`expr $m + 1`
eval n=5
eval declare m=4
export n = 3
printf -vn 4
. ./settings
read n <<< 6
let m=m+1
echo 5 | read n
set -e
set +e
set -u
set -o pipefail
echo $NO
f() { m=$1; }
echo() { n=6; }
false
break
continue
break 2
return
exit
exit 1
# exit
echo 'exit; done'"#;

const FILES: &str = r#"touch made
touch own
rm -f made
rm made
rm own
rm w
rm -r w
rm -rf v
rm -f ow*
mkdir w
mkdir -p w/v
mkdir v/w
cd w
cd new
cd $top
cp seven own
cp seven made
cp seven w
cp seven w/own
cp made own
cp new/* .
cp -r new w
cp -r new/. .
mv own made
mv new w
mv w v
cat $top/seven >> made
cat $top/seven >> w/own
cat seven > $OWN
cp seven $NEW/own
rm -r $NEW
tee own < seven
cat < own > own
tail -n 1 made
: > own
ln -sf seven own
printf '*\n0\n1s(2,*)\n\n%ss\n0,0\n2\nn\n' $n > own"#;

const UNFOLLOWED: &str = r#"sed -i.old s/7s/6s/ own
sh other
sh < other
for job in oth*; do sh $job; done
. $OTHER
eval "$MORE"
${NO:-f} 3
cat < <(f 2)
echo ${NO:-$(f 2)}
echo ${NO:?}
echo $((1 / 0))
trap 'f 2' EXIT
shopt -s expand_aliases; alias f=:
readonly n
declare -i m
unset -f f
IFS=3
set -C
exec < seven
if true; then fi"#;

const FORMS: &str = r#"A
A
if C; then :¦A¦fi
if C; then :¦A¦else :¦B¦fi
C && { :¦A¦}
C || { :¦A¦}
C || exit 1¦A
C && n=2 || { :¦A¦}
for n in 2 "3"; do :¦A¦done
for m in {1..5..4}; do :¦A¦done
for m in $(seq $n 4); do :¦A¦done
for m in $YES; do :¦A¦done
( :¦A¦)
{ :¦A¦} | cat
{ :¦A¦} > w/log
x=$( :¦A¦)
case $n in 2|4) :¦A¦;; *) :¦B¦;; esac
k=; while [ "$k" != xx ]; do k=x$k¦( :¦A¦)¦done
g() { local n=$m m=$n¦A¦}; g; g() { :; }
for k in 1 2; do C && continue¦A¦done
while true; do m=1; C && break; m=2; break; done"#;

fn one_of(lines: &str) -> impl Strategy<Value = String> + use<> {
    proptest::sample::select(Vec::from_iter(lines.lines().map(String::from)))
}

/// A note excuses a whole script, so the lines that must get one are rare.
fn commands() -> impl Strategy<Value = String> {
    let line = prop_oneof![
        8 => one_of(RUNS), 7 => one_of(VARIABLES), 8 => one_of(FILES), 1 => one_of(UNFOLLOWED)
    ];
    line.prop_recursive(2, 12, 3, |inner| {
        let list = proptest::collection::vec(inner, 1..4).prop_map(|all| all.join("\n") + "\n");
        (one_of(FORMS), one_of(CONDITIONS), list.clone(), list).prop_map(
            |(form, condition, a, b)| {
                let filled = form.chars().map(|c| match c {
                    'A' => a.clone(),
                    'B' => b.clone(),
                    'C' => condition.clone(),
                    c => c.into(),
                });
                filled.collect()
            },
        )
    })
}

/// Makes the folder afresh, with the script and the files beside it.
fn prepare(folder: &Path, script: &str) {
    fs::remove_dir_all(folder).ok();
    fs::create_dir_all(folder.join("new")).unwrap();
    for (name, text) in [
        ("job.sh", script),
        ("settings", "declare n=8\n"),
        ("other", &written_out("RUN(11)")),
        ("seven", &answers("7")),
        ("own", &answers("9")),
        ("new/own", &answers("10")),
        ("start", "*\n0\n1s(2,*)\n\n1"),
        ("rest", "2s\n0,0\n2\nn\n"),
    ] {
        fs::write(folder.join(name), text).unwrap();
    }
}

/// The n of each run that bash makes. The stand-ins are in `root`.
fn runs_of_bash(root: &Path, folder: &Path) -> Vec<u32> {
    let path = format!("{}:{}", root.display(), std::env::var("PATH").unwrap());
    let given =
        [("YES", "4"), ("OWN", "own"), ("NEW", "new"), ("OTHER", "./other"), ("MORE", "n=5")];
    fs::write(root.join("runs"), "").unwrap();
    let mut bash = Command::new("bash");
    bash.arg("job.sh").current_dir(folder).env_clear().envs(given).env("PATH", path);
    bash.env("RUNS", root.join("runs")).stdin(Stdio::null()).output().unwrap();
    let made = fs::read_to_string(root.join("runs")).unwrap();
    made.lines().map(|n| n.parse().unwrap_or(0)).collect()
}

#[test]
fn a_script_gives_the_runs_that_bash_makes_or_a_line_is_named() {
    let cases = std::env::var("JCOUNT_SCRIPTS").map_or(400, |cases| cases.parse().unwrap());
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("scripts");
    fs::create_dir_all(&root).unwrap();
    // Like the generator, the stand-in reads the answers of one run, and writes its list.
    let generator = r#"while read -r n; do case $n in *s) set=${n%s};; n) break;; esac; done
        echo "$set" >> "$RUNS"; echo list > rcsf.out"#;
    for (name, text) in [("rcsfgenerate", generator), ("yes_", "true"), ("no_", "false")] {
        fs::write(root.join(name), format!("#!/bin/sh\n{text}\n")).unwrap();
        fs::set_permissions(root.join(name), fs::Permissions::from_mode(0o755)).unwrap();
    }
    let (mut runner, folder) = (TestRunner::new(crate::seeded(cases)), root.join("job"));
    let (bodies, mut silent, mut wrong) =
        (proptest::collection::vec(commands(), 1..5), 0, Vec::new());
    for _ in 0..cases {
        let body = bodies.new_tree(&mut runner).unwrap().current().join("\n");
        let script =
            written_out(&format!("n=3; m=2; top=$PWD¦f() {{¦RUN($1)¦}}¦RUN(1)¦{body}¦RUN($n)"));
        prepare(&folder, &script);
        match Csfs::read(folder.join("job.sh")).and_then(|csfs| csfs.count()) {
            Err(error) => assert!(error.place().in_file().is_some(), "{body}\n{error}"),
            Ok(table) if table.messages().iter().any(|own| own.place().in_file().is_some()) => {}
            Ok(table) => {
                silent += 1;
                let (read, made) = (runs(&table), runs_of_bash(&root, &folder));
                wrong.extend((read != made).then(|| format!("{body}\n{read:?}, not {made:?}")));
            }
        }
    }
    wrong.sort_by_key(String::len);
    assert!(
        wrong.is_empty(),
        "{} are wrong:\n{}",
        wrong.len(),
        wrong[..wrong.len().min(9)].join("\n\n\n")
    );
    assert!(6 * silent > cases, "only {silent} scripts were read without a note");
}
