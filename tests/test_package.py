"""The Python API. Its docstrings are run by test_manual.py."""

import json
import pickle
import subprocess
import sys
from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path

import jcount
import numpy as np
import pytest
import sympy
from matplotlib import pyplot

CONFIG = Path(__file__).resolve().parent.parent / "pyproject.toml"

RESULTS = {
    "levels 3*2": lambda: jcount.levels("3*2"),
    "levels 3d3 --jj --seniority": lambda: jcount.levels("3d3", jj=True, seniority=True),
    "levels -j 7/2 -N 4 --approx": lambda: jcount.levels(j=3.5, n=4, approx=True),
    "states 2^3 --bosons -M -2..1": lambda: jcount.states("2^3", bosons=True, M=(-2, 1)),
    "terms -l 3/2 -N 3": lambda: jcount.terms(l=1.5, n=3),
    "lines 3d2 3d2 --multipole E2": lambda: jcount.lines("3d2", "3d2", multipole="E2", total=False),
    "csfs 2s2 2p2 --core He --active 3s,3p --excitations -2 -J 0..1": lambda: jcount.csfs(
        ["2s2", "2p2"], core="He", active="3s,3p", excitations=-2, J="0..1"
    ),
    "space psd --nucleus 7Li --hw 0..2 --occupy p3/2=1..3": lambda: jcount.space(
        "psd", nucleus="7Li", hw=(0, 2), occupy="p3/2=1..3"
    ),
    "space sd --protons -2 --neutrons 3 --isospin": lambda: jcount.space(
        "sd", protons=-2, neutrons=3, isospin=True
    ),
    "space --nucleus 6Li --nmax 3 --parity both --max-weight-protons 1 --scan": lambda: (
        jcount.space(nucleus="6Li", nmax=3, parity="both", max_weight_protons=1, scan=True)
    ),
    "levels -j 3/2..21/2 -N 4 -J 0": lambda: jcount.levels(j="3/2..21/2", n=4, J=0),
    "levels -j 9/2 -N 3..5": lambda: jcount.levels(j=4.5, n=(3, 5)),
    "states -j 1..9 -N 2..3 --bosons --total": lambda: jcount.states(
        j=(1, 9), n="2..3", bosons=True, total=True
    ),
    "terms 3*3 -S 3/2 -L 0..2 --parity -": lambda: jcount.terms("3*3", S=1.5, L=(0, 2), parity=-1),
    "space psd --nucleus 6Li -J 0..3+": lambda: jcount.space("psd", nucleus="6Li", J="0..3+"),
    "space --nucleus 4He --nmax 4 --isospin --scan": lambda: jcount.space(
        nucleus="4He", nmax=4, isospin=True, scan=True
    ),
    "space --emax 2 --nucleus 4He --nmax 3 --elements -M 0..2": lambda: jcount.space(
        emax=2, nucleus="4He", nmax=3, elements=True, M=(0, 2)
    ),
    "space --nucleus 6Li --nmax 4 --intrinsic": lambda: jcount.space(
        nucleus="6Li", nmax=4, intrinsic=True
    ),
    "space --nucleus 6Li --nmax 4 --scan --elements --fits 1MB --precision double": lambda: (
        jcount.space(
            nucleus="6Li",
            nmax=4,
            scan=True,
            elements=True,
            fits=10**6,
            precision="double",
        )
    ),
    "levels 3*2|3d.4s --by-configuration": lambda: jcount.levels(
        iter(["3*2", "3d 4s"]), by_configuration=True
    ),
    "terms 3d7(4F)4p --levels -J 1..3": lambda: jcount.terms("3d7(4F)4p", levels=True, J=(1, 3)),
    "lines 2p2|2s2 2p.3s|2s.2p": lambda: jcount.lines(("2p2", "2s2"), "2p 3s|2s 2p", total=False),
    "csfs 1s2 --active 2sp --active 3spd --excitations 2 --any-parity": lambda: jcount.csfs(
        "1s2", active=["2sp", "3spd"], excitations=2, any_parity=True
    ),
    "ci CAS(5,6)": lambda: jcount.ci("CAS(5,6)"),
    "ci -N 5 2,0,1,0 a1+b2 0,1,1,1 --ras 1,2 --group C2v --order molpro -S 1/2": lambda: jcount.ci(
        np.array([2, 0, 1, 0]),
        [{"A1": 1, "B2": 1}, "0,1,1,1"],
        n=5,
        ras=(1, 2),
        group="C2v",
        order="molpro",
        S=0.5,
    ),
    "ci -N 4 2=1..3 3 --cumulative": lambda: jcount.ci("2=1..3", 3, n=4, cumulative=True),
    "spins 3x2 2x3/2": lambda: jcount.spins("3x2", "2x3/2"),
    "spins 6x1 --ring -S 1..3": lambda: jcount.spins("6x1", ring=True, S=(1, 3)),
    "space p --chart": lambda: jcount.space("p", chart=True),
}


@pytest.mark.parametrize("line", RESULTS)
def test_a_result_is_what_the_command_gives(line, command):
    result, want = RESULTS[line](), json.loads(command(*line.split(), "--format", "json"))
    assert result.system == want["system"]
    for row, theirs in zip(result.rows, want["rows"], strict=True):
        assert {name: str(cell) for name, cell in row.items()} == {
            name: str(cell) for name, cell in theirs.items()
        }
    assert len(result.to_pandas()) == len(want["rows"])


@pytest.mark.parametrize("line", RESULTS)
def test_a_result_is_a_mapping_that_pickles_and_plots(line):
    result = RESULTS[line]()
    assert isinstance(result, Mapping)
    assert result == dict(result) == {key: result[key] for key in result}
    assert result.to_numpy().tolist() == np.array(result).tolist() == list(result.values())
    copy = pickle.loads(pickle.dumps(result))
    assert (copy, type(copy), repr(copy)) == (result, type(result), repr(result))
    with pytest.raises(TypeError):
        result[0] = 1
    axes = result.plot()
    axes.figure.canvas.draw()
    assert axes.has_data() and axes.get_xlabel() and axes.get_ylabel()
    pyplot.close("all")


def test_one_value_or_the_total_is_an_int():
    assert jcount.levels("3*4", J="2+") == 70 == jcount.levels("3*4", J=2, parity="+", total=True)
    assert jcount.space("pf", nucleus="56Ni", J=0) == 15443684
    assert jcount.space("sd", nucleus="24Mg", M=0) == jcount.space("sd", nucleus="24Mg", total=True)
    assert (jcount.terms("4f7", total=True), jcount.lines("2p2", "2p 3s", J=0)) == (119, 4)
    assert jcount.csfs("1s2 2s2", active="3sp", excitations=2, J=0, total=True) == 30
    assert jcount.space("sd", neutrons=4, total=True) == 81


def test_a_stored_pickle_opens():
    stored = (
        b"ccopy_reg\n_reconstructor\n(cjcount\nCounts\nc__builtin__\nobject\nNtR(dVsystem\nV(1/2)^1\n"
        b"sVcells\n(dVJ\n(lI1\nasVcount\n(lI1\nassVtotals\n(dsVabout\n(dsVnotes\n(lsb."
    )
    assert pickle.loads(stored) == jcount.levels("1/2")


@pytest.mark.parametrize(
    "j", [4.5, "9/2", "4,5", Fraction(9, 2), np.float32(4.5), np.float64(4.5), sympy.Rational(9, 2)]
)
def test_every_form_of_an_angular_momentum(j):
    q = jcount.levels(j=j, n=np.int64(3))
    assert q[j] == jcount.levels(j=j, n=3, J=j) == 2
    assert all(type(key) is Fraction and type(count) is int for key, count in q.items())
    assert jcount.wigner_6j(j, j, 0, j, j, 0) == Fraction(-1, 10)


def test_missing_keys_and_selections():
    q = jcount.levels("3*2")
    assert [key in q for key in (4, 5, 0.5, "x", None, (0, 0))] == [True] + [False] * 5
    assert q.select(parity="+")[0] + q.select(parity=-1)[0] == q[0] == jcount.levels("3*2", J=0)
    split = jcount.levels("(7/2)^4", seniority=True)
    assert (split.select(v="4").total, split["4", "2"]) == (4, 1)
    space = jcount.space("psd", nucleus="6Li").select(parity="-")
    assert space.states[-2] == space.states[2] == sum(space[j] for j in space if j >= 2)
    assert not jcount.space("sd", nucleus="24Mg", parity="-").states


def test_large_counts_are_never_rounded():
    q = jcount.levels("(199/2)^100")
    assert q.to_numpy().dtype == object and q.to_pandas()["count"].tolist() == list(q.values())
    for dtype in (np.int64, np.uint64, np.float64, np.float16, bool):
        with pytest.raises(ValueError, match="exactly"):
            q.to_numpy(dtype)
    assert jcount.levels("(9/2)^4").to_numpy(float).sum() == 18
    assert "10^" in jcount.levels("(1199/2)^600").plot().get_ylabel()
    assert "digits" in repr(jcount.levels("(599/2)^300"))


def test_html_is_short_and_keeps_text_as_text(tmp_path):
    assert jcount.levels("(199/2)^100")._repr_html_().count("<tr>") == 42
    path = tmp_path / r"<b>&$x$\(y.sps"
    path.write_text("iso\n1\n0 1 0.5 0\n")
    result = jcount.space(path, protons=1, neutrons=1)
    assert "&lt;b&gt;&amp;<span>$</span>x" in result._repr_html_()
    assert "<span>\\</span>(y" in result._repr_html_()
    assert result == jcount.space(str(path), protons=1, neutrons=1) == {0: 1, 1: 1}


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: jcount.levels("(3/2)^5"), "at most 4"),
        (lambda: jcount.levels(j=2.3, n=2), "2.3"),
        (lambda: jcount.levels(j=Fraction(7, 3), n=2), "7/3"),
        (lambda: jcount.levels(j=float("nan"), n=2), "nan"),
        (lambda: jcount.levels(j=True, n=1), "True"),
        (lambda: jcount.levels(j=10**5000, n=1), "limit"),
        (lambda: jcount.levels(j=4.5, n=-1), "negative"),
        (lambda: jcount.levels(j=4.5, n=2.5), "whole"),
        (lambda: jcount.levels(j=4.5, n=4, J=1e300), "float"),
        (lambda: jcount.levels(4.5), "string"),
        (lambda: jcount.levels("2p2", J=[0, 2]), "not a whole"),
        (lambda: jcount.levels(j=4.5), "also needs n="),
        (lambda: jcount.levels("2p", method="guess"), "closed-form"),
        (lambda: jcount.space("sd", nucleus="24Mg", hw=2), "0..2"),
        (lambda: jcount.wigner_3j(1, 1), "needs 6"),
        (lambda: jcount.formula("terms", 3), "choose from"),
        (lambda: jcount.verify("sixj", j=4), "half-integer"),
    ],
)
def test_bad_input_is_a_value_error(call, words):
    with pytest.raises(jcount.Error, match=words) as caught:
        call()
    assert isinstance(pickle.loads(pickle.dumps(caught.value)), ValueError)


@pytest.mark.parametrize(
    "call",
    [
        lambda: jcount.levels("1s22s"),
        lambda: jcount.levels("1s22s", total=True),
        lambda: jcount.states("1s22s", M=0.5),
        lambda: jcount.terms("1s22s"),
        lambda: jcount.lines("1s22s", "1s2 2p"),
        lambda: jcount.csfs("1s22s", active="3s", excitations=1),
    ],
)
def test_a_note_is_a_warning_at_the_callers_line(call):
    with pytest.warns(jcount.NoteWarning, match="1s2 2s1") as caught:
        call()
    assert [warning.filename for warning in caught] == [__file__]


def test_partitions_replace_a_file_only_when_whole(tmp_path, command):
    snt, ptn = tmp_path / "two.snt", tmp_path / "run.ptn"
    snt.write_text("0 2 2 2\n1 0 1 3 1\n2 0 2 5 1\n2 0\n1 1 0\n2 2 3.5\n0 0\n")
    ptn.write_text("old")
    with pytest.raises(jcount.Error, match="one parity"):
        jcount.space(snt, neutrons=3, write_partitions=ptn)
    with pytest.raises(OSError, match="itself"):
        jcount.space(snt, neutrons=3, parity="-", write_partitions=snt)
    with pytest.raises(FileNotFoundError):
        jcount.space(snt, neutrons=3, parity="-", write_partitions=tmp_path / "no" / "run.ptn")
    assert (ptn.read_text(), sorted(tmp_path.iterdir())) == ("old", [ptn, snt])
    kept = jcount.space(snt, neutrons=3, parity="-", monopole=6.9, write_partitions=ptn)
    assert kept == jcount.space(snt, partitions=ptn) == {0.5: 0, 1.5: 1}
    ours, options = ptn.read_text(), ["--neutrons", "3", "--parity", "-", "--monopole", "6.9"]
    ptn.unlink()
    command("space", snt, *options, "--write-partitions", ptn)
    assert ptn.read_text() == ours


def test_a_list_from_a_file(tmp_path, command):
    path = tmp_path / "even.txt"
    path.write_text("# even\n3d6 4s2\n\n3d7 4s\n")
    want = jcount.levels("3d6 4s2 | 3d7 4s")
    assert jcount.levels(input=str(path)) == jcount.levels(path) == want
    assert jcount.levels(path, by_configuration=True, total=True) == {"3d6 4s2": 34, "3d7 4s1": 38}
    lines = json.loads(command("lines", "3d7 4p", "--input", path, "--format", "json"))["lines"]
    assert int(lines) == jcount.lines("3d7 4p", path) > jcount.lines("3d7 4p", "3d7 4s")


def test_symbols_are_set_as_in_a_book(command):
    levels = jcount.terms("2p", levels=True)
    assert "²P°₃/₂" in repr(levels) and "²P°₃/₂" in command("terms", "2p", "--levels")
    assert "<sup>2</sup>P°<sub>3/2</sub>" in levels._repr_html_()
    latex = command("terms", "2p", "--levels", "--format", "latex")
    assert r"${}^{2}\mathrm{P}^{\circ}_{3/2}$" in latex


def test_energies_and_parentage(command):
    pairs = {0: -3.11, 2: np.float64(-1.586), 4: Fraction(1, 3), 6: "0.079", 8: 1e-7}
    means, whole = (jcount.energies("(9/2)^4", pairs=pairs, matrix=own) for own in (False, True))
    parts = jcount.energies(j=4.5, n=4, matrix=True)
    matrix = sum(float(energy) * parts.to_numpy(4, l) for l, energy in pairs.items())
    assert np.allclose(whole.to_numpy(4), matrix)
    mean = next(row["mean"] for row in means.rows if row["J"] == 4)
    assert whole.to_sympy(4).trace() == 3 * mean
    assert np.isclose(np.linalg.eigvalsh(matrix).mean(), float(mean))
    for result in (means, jcount.energies("(9/2)^4")):
        assert result.plot().has_data() and pickle.loads(pickle.dumps(result)) == result
    theirs = json.loads(command("cfp", "(2)^4", "--bosons", "--format", "json"))["rows"]
    ours = jcount.cfp("(2)^4", bosons=True).to_pandas()
    assert ours["value"].tolist() == [row["value"] for row in theirs]
    latex = command("energies", "(7/2)^3", "--format", "latex")
    assert r"$E(3/2) = \frac{9}{14} V_{2} + \frac{33}{14} V_{4}$" in latex


def test_an_unreadable_file_is_an_os_error(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"absent\.snt"):
        jcount.space(tmp_path / "absent.snt", protons=1, neutrons=1)
    with pytest.raises(OSError, match="cannot read"):
        jcount.csfs(input=tmp_path)


def test_exact_values():
    value = jcount.wigner_9j(1.5, 1.5, 1, 2, 2, 2, 0.5, 0.5, 1)
    assert value.to_sympy() == sympy.sqrt(210) / 300
    assert (sympy.sqrt(210) * value, f"{value:.3f}") == (sympy.Rational(7, 10), "0.048")
    assert value._repr_latex_() == r"$\frac{\sqrt{210}}{300}$"
    assert {pickle.loads(pickle.dumps(value)), jcount.wigner_6j(*[1] * 6)} == {
        value,
        Fraction(1, 6),
    }
    assert pickle.loads(pickle.dumps(jcount.formula("levels", 5))) == jcount.formula("levels", 5)


@pytest.mark.parametrize("bosons", [False, True])
def test_formulas_in_sympy(bosons):
    for j in (sympy.Rational(11, 2), sympy.Integer(6)):
        q, p = jcount.levels(j=j, n=5, bosons=bosons), jcount.states(j=j, n=5, bosons=bosons)
        assert jcount.formula("total", 5, bosons=bosons).to_sympy().subs("j", j) == q.total
        for name, label, counts in (("levels", "J", q), ("states", "M", p)):
            form = jcount.formula(name, 5, bosons=bosons).to_sympy().subs("j", j)
            assert all(form.subs(label, at) == counts[at] for at in list(counts)[::4])


def test_other_threads_run_during_long_work(turns_during):
    assert turns_during(lambda: jcount.levels("(799/2)^400", threads=1)) > 10


def test_optional_libraries_are_imported_on_use():
    script = "import jcount, sys; repr(jcount.levels('2p')); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"numpy", "pandas", "matplotlib", "sympy"} & set(loaded)


def test_the_stubs_match_the_module(tmp_path):
    done = subprocess.run(
        [sys.executable, "-m", "mypy.stubtest", "jcount", "--mypy-config-file", CONFIG],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout
