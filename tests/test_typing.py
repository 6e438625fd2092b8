"""What a user's type checker sees."""

import subprocess
import sys
import typing

import jcount
import pytest

SCRIPT = """
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray
from typing_extensions import assert_type

import jcount
from jcount import Counts, Dimensions, SignedRoot
from jcount import Momenta, Momentum, Parity, Path, Range, Spin, Whole

assert_type(jcount.levels("(9/2)^4"), Counts)
assert_type(jcount.levels("(9/2)^4", J=(0, 4), seniority=True), Counts)
assert_type(jcount.levels("(9/2)^4", J=4), int)
assert_type(jcount.levels("(9/2)^3", J="9/2", threads=1), int)
assert_type(jcount.levels(j="999999999/2", n=4, J=0), int)
assert_type(jcount.levels("2p2", total=True), int)
assert_type(jcount.states(j=4.5, n=3, M=Fraction(1, 2)), int)
assert_type(jcount.terms("2p2"), Counts)
assert_type(jcount.terms("2p2", total=True), int)
assert_type(jcount.csfs("1s2", active="2s", excitations=2)[0], int)
assert_type(jcount.space("sd", nucleus="24Mg").select(parity="+"), Dimensions)
assert_type(jcount.space("sd", nucleus="24Mg", J=0), int)
assert_type(jcount.space("sd", chart=True), Counts)
assert_type(jcount.ci("CAS(6,8)").determinants, Counts)
assert_type(jcount.ci("CAS(6,8)", S=0), int)
assert_type(jcount.ci([1, 1], n=2, group="Ci", irrep="Ag", S=0), int)
assert_type(jcount.spins("4x1", ring=True).states, Counts)
assert_type(jcount.levels("2p2").get(0, 0), int)
assert_type(2 * jcount.wigner_3j(1, "1", Fraction(1), 0.0, np.int64(0), m3=0), SignedRoot)
assert_type(jcount.wigner_6j(1, 1, 1, 1, 1, 1) * 0.5, float)
assert_type(jcount.wigner_6j(np.arange(3), 1, 1, 1, 1, [1]), NDArray[np.float64])
print(jcount.levels("2p2", J="0..1").total)


def own(j: Momentum, n: Whole, at: Spin, js: Range, parity: Parity, path: Path, _: Momenta) -> int:
    jcount.space(path, J=js, parity=parity)
    return jcount.levels(j=j, n=n, J=at)
"""


@pytest.mark.parametrize(
    "checker",
    [["mypy", "--strict"], ["pyright", "--pythonpath", sys.executable]],
    ids=lambda c: c[0],
)
def test_a_users_script_gets_exact_types(checker, tmp_path):
    (tmp_path / "script.py").write_text(SCRIPT)
    command = [sys.executable, "-m", *checker, "script.py"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_signatures_resolve():
    for function in (jcount.levels, jcount.terms, jcount.csfs, jcount.space, jcount.formula):
        assert "return" in typing.get_type_hints(function)
