"""Python as a door: it has every declared option, and words messages in its own keywords."""

import inspect
import json
import re
import shlex

import jcount
import pytest
from jcount import _native


def questions(command):
    names = re.findall(r"^  (\w+)  ", command("--help").split("Options:")[0], re.M)
    return [name for name in names if name not in ("completions", "man", "help")]


def test_every_function_has_just_the_declared_options(command):
    names = questions(command)
    assert len(names) >= 13
    for name in names:
        parameters = set(inspect.signature(getattr(jcount, name)).parameters) - {"threads"}
        assert parameters == set(_native.options(name)), name


@pytest.mark.parametrize(
    ("call", "answer"),
    [
        (lambda: jcount.space("sd", "24Mg", total=True), 28503),
        (lambda: jcount.space("sd 24Mg", total=True), 28503),
        (lambda: jcount.space("usdb", "24Mg", total=True), 28503),
        (lambda: jcount.levels("7/2 4", total=True), 8),
        (lambda: jcount.ci("6,8", S=0), 1176),
        (lambda: jcount.lines("2p1 -> 3d1"), 3),
        (lambda: jcount.lines("2p1 → 3d1"), 3),
        (lambda: jcount.ci(2, 2, 2, n=4, ras="2,2", S=0), jcount.ci(2, 2, 2, n=4, ras=(2, 2), S=0)),
        (lambda: jcount.wigner("6J", 1, 1, 1, 1, 1, 1), jcount.wigner_6j(1, 1, 1, 1, 1, 1)),
    ],
)
def test_a_first_try_with_one_meaning_is_answered(call, answer):
    assert call() == answer


@pytest.mark.parametrize(
    ("call", "meant"),
    [
        (lambda: jcount.space(nucleus="24Mg"), 'jcount.space("sd", nucleus="24Mg")'),
        (lambda: jcount.levels(j=3.5), 'jcount.levels(j="7/2", n=4)'),
        (lambda: jcount.terms(), 'jcount.terms("3d3")'),
        (
            lambda: jcount.csfs("1s2", excitations=1),
            'jcount.csfs("1s2", active="4s,4p,4d,4f", excitations=1)',
        ),
    ],
)
def test_any_other_gets_a_call_that_works(call, meant):
    with pytest.raises(jcount.Error) as caught:
        call()
    assert f"Try: {meant}" in str(caught.value)
    assert len(eval(meant)) > 0


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda: jcount.levels(j=4.5, N=4), 'Try: jcount.levels(j="9/2", n=4)'),
        (lambda: jcount.ci("CAS(6,8)", multiplicity=3), 'Try: jcount.ci("CAS(6,8)", S=1)'),
        (lambda: jcount.ci(8, nelec=6), 'Try: jcount.ci("8", n=6)'),
        (lambda: jcount.space("sd", Z=12, N=12, J=0), '.space("sd", nucleus="24Mg", J=0)'),
        (lambda: jcount.space("sd", Z=4), "The nearest is protons="),
        (lambda: jcount.space("sd", "24Mg", T=0), "The nearest is isospin=True"),
        (lambda: jcount.space(nucleus="6Li", Nmax=4), 'Try: jcount.space(nucleus="6Li", nmax=4)'),
        (lambda: jcount.levels("2p2", plot="a.svg"), "Try .plot()"),
        (lambda: jcount.formula("levels", N=4), 'Try: jcount.formula("levels", n=4)'),
        (lambda: jcount.levels(3.5, 4), 'jcount.levels(j="9/2", n=4)'),
    ],
)
def test_a_call_that_does_not_fit_says_what_would(call, advice):
    with pytest.raises(TypeError, match=re.escape(advice)):
        call()


def test_a_string_is_never_taken_for_a_file(tmp_path):
    path = tmp_path / "list.txt"
    path.write_text("3d2\n")
    with pytest.raises(jcount.Error, match=re.escape(f'jcount.levels(input="{path}")')):
        jcount.levels(str(path))
    assert jcount.lines(input=[path, path], multipole="M1") == jcount.lines(
        "3d2", "3d2", multipole="M1"
    )


def test_the_users_own_text_is_not_reworded():
    with pytest.raises(FileNotFoundError, match="read a --total b"):
        jcount.levels(input="a --total b")


def test_an_option_without_effect_gets_a_note():
    with pytest.warns(jcount.NoteWarning, match="jj=True has no effect"):
        assert jcount.levels(j=3.5, n=4, jj=True, total=True) == 8


def test_the_note_on_an_empty_ptn_comes_at_every_door(tmp_path, command):
    (snt := tmp_path / "d.snt").write_text("1 1 8 8\n1 0 2 5 -1\n2 0 2 5 1\n")
    ptn = tmp_path / "d.ptn"
    with pytest.warns(jcount.NoteWarning, match="KSHELL will stop"):
        empty = jcount.space(snt, "18O", parity="-", write_partitions=ptn)
    words = [*shlex.split(empty.command), "--write-partitions", ptn, "--format", "json"]
    assert json.loads(command(*words))["notes"] == list(empty.notes)


def test_a_suggestion_that_would_be_refused_is_not_shown():
    with pytest.raises(jcount.Error) as caught:
        jcount.levels("24Mg", seniority=True)
    assert "Try" not in str(caught.value)


def test_the_command_of_a_result_gives_its_rows(tmp_path, command):
    (path := tmp_path / "a list").write_text("3d2\n3d 4s\n")
    for result in [
        jcount.levels(["3d2", "3d 4s"], J=(0, 2)),
        jcount.levels(path, parity="+"),
        jcount.lines(path, "3d 4p", total=False),
        jcount.states(j=2, n=3, M=(-1, 1)),
        jcount.space("sd 24Mg", occupy=["d5/2=6..8", "s1/2=0..1"], scan=True),
        jcount.ci(2, 2, 2, n=4, ras=(1, 1)),
    ]:
        theirs = json.loads(command(*shlex.split(result.command), "--format", "json"))
        assert theirs["rows"] == [{k: str(v) for k, v in row.items()} for row in result.rows]
