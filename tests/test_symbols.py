"""Wigner symbols as Python numbers, and as arrays."""

import inspect
import itertools
import math
import operator
import pickle
import random
import subprocess
import sys
from fractions import Fraction

import jcount
import numpy as np
import pandas as pd
import pytest
import sympy
from sympy.physics import wigner as twin

ROOT_3 = jcount.wigner_3j(1, 1, 0, 0, 0, 0)
SYMBOLS = [
    ROOT_3,
    jcount.wigner_3j(1, 1, 0, 1, -1, 0),
    jcount.wigner_3j(2, 0, 0, 0, 0, 0),
    jcount.wigner_6j(2, 2, 2, 2, 2, 2),
    jcount.wigner_9j(1.5, 1.5, 1, 2, 2, 2, 0.5, 0.5, 1),
    jcount.clebsch_gordan(30, 1, 20, 2, 25, 3),
    jcount.SignedRoot.sqrt(Fraction(27, 4)),
    jcount.SignedRoot.sqrt(3 * 1_000_003**2 * 1_000_033),
    jcount.SignedRoot.sqrt(3 * 1_000_033),
]
OPERANDS = [*SYMBOLS, 0, -3, Fraction(2, 7), np.int64(5)]


@pytest.mark.parametrize("apply", [operator.add, operator.sub, operator.mul, operator.truediv])
def test_arithmetic_is_exact_while_it_gives_a_signed_root(apply):
    for a, b in itertools.product(OPERANDS, repeat=2):
        if jcount.SignedRoot not in (type(a), type(b)):
            continue
        if apply is operator.truediv and b == 0:
            with pytest.raises(ZeroDivisionError):
                apply(a, b)
            continue
        got, want = apply(a, b), apply(sympy.sympify(a), sympy.sympify(b))
        square = sympy.expand(want**2)
        if square.is_Rational:
            assert (got.sign, got.square) == (sympy.sign(want), square)
            assert float(got) == float(want.evalf(60))
        else:
            assert type(got) is float and math.isclose(got, want, rel_tol=1e-14)
        if type(a) is jcount.SignedRoot:
            assert apply(a, 0.25) == apply(float(a), 0.25)


def test_order_powers_and_pickles():
    for a, b in itertools.product(SYMBOLS, [*OPERANDS, 0.1, -math.inf]):
        difference = (sympy.sympify(a) - sympy.sympify(b)).evalf(60)
        assert (a < b, b >= a, a == b) == (difference < 0, difference <= 0, difference == 0)
    for value in SYMBOLS:
        assert (-value + value, abs(value).square, value**0) == (0, value.square, 1)
        assert value**5 == value * value * value * value * value
        assert abs(value) ** 0.5 == abs(float(value)) ** 0.5
        for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
            copy = pickle.loads(pickle.dumps(value, protocol))
            assert (copy, repr(copy), hash(copy)) == (value, repr(value), hash(value))
    assert float(ROOT_3) != ROOT_3 != math.nan and ROOT_3**-2 == 3
    tiny = jcount.wigner_3j(1000, 1000, 2000, 1000, -1000, 0)
    assert float(tiny) == 0 < tiny < 2 * tiny
    with pytest.raises(OverflowError):
        float(1 / tiny)
    with pytest.raises(jcount.LimitError):
        ROOT_3**10**9
    with pytest.raises(jcount.Error, match="0 or more"):
        jcount.SignedRoot.sqrt(-1)
    assert pickle.loads(pickle.dumps(jcount.wigner_6j)) is jcount.wigner_6j


def test_other_libraries_take_a_symbol():
    assert sum((2 * x + 1) * jcount.wigner_6j(3, 2, x, 3, 2, 4) ** 2 for x in range(6)) * 9 == 1
    assert np.isclose(ROOT_3, -(3**-0.5)) and np.isclose(-(3**-0.5), ROOT_3)
    assert np.allclose(list(map(float, SYMBOLS)), SYMBOLS)
    assert (np.arange(3) * ROOT_3).tolist() == [x * float(ROOT_3) for x in range(3)]
    assert (pd.Series([1, 2]) * ROOT_3).tolist() == [float(ROOT_3), 2 * float(ROOT_3)]
    assert sympy.sympify(ROOT_3) == ROOT_3 * sympy.Integer(1) == -1 / sympy.sqrt(3)
    assert float(ROOT_3) * 1j == ROOT_3 * 1j
    with pytest.raises(TypeError):
        ROOT_3 + "1"


def test_a_width_alone_keeps_the_exact_text():
    assert f"{ROOT_3:12}|{ROOT_3:<12}|{ROOT_3:*^12}" == "  -sqrt(3)/3|-sqrt(3)/3  |*-sqrt(3)/3*"
    assert f"{ROOT_3}|{ROOT_3:7.3f}|{ROOT_3:.2}" == "-sqrt(3)/3| -0.577|-0.58"


def test_arguments_have_names():
    assert list(inspect.signature(jcount.clebsch_gordan).parameters) == [
        *("j1", "m1", "j2", "m2", "J", "M")
    ]
    assert "SymPy" in jcount.clebsch_gordan.__doc__.splitlines()[0]
    named = jcount.clebsch_gordan(j1=2, j2=1, J=2, m1=1, m2=-1, M=0)
    assert named.to_sympy() == twin.clebsch_gordan(2, 1, 2, 1, -1, 0) != 0
    for call in (
        lambda: jcount.wigner_6j(*[1] * 7),
        lambda: jcount.wigner_6j(1, 1, 1, 1, 1, j6=None),
    ):
        with pytest.raises(jcount.Error, match="needs 6"):
            call()


@pytest.mark.parametrize(("name", "count"), [("3j", 6), ("cg", 6), ("6j", 6), ("9j", 9)])
def test_an_array_has_the_nearest_doubles(name, count):
    draw = random.Random(name)
    for lo, hi in ((0, 3), (10, 20), (30, 60)):
        rows = [[draw.randint(lo, hi) for _ in range(count)] for _ in range(40)]
        for row in rows:
            x, y = draw.randint(-3, 3), draw.randint(-3, 3)
            if name == "3j":
                row[3:] = x, y, -x - y
            elif name == "cg":
                row[1::2] = x, y, x + y
        values = jcount.wigner(name, *np.array(rows).T)
        exact = [jcount.wigner(name, *row) for row in rows]
        assert values.tolist() == [float(value.to_sympy().evalf(60)) for value in exact]
        assert lo == 0 or np.count_nonzero(values) > 20


def test_arrays_broadcast():
    js, ms = np.arange(0.5, 200)[:, None], np.arange(-60.5, 61)
    values = jcount.wigner_3j(js, js, 1, ms, -ms, 0)
    assert (values.shape, values.dtype) == ((200, 122), np.float64)
    assert values.tolist() == [
        [float(jcount.wigner_3j(j, j, 1, m, -m, 0)) for m in ms] for j in js[:, 0]
    ]
    want = [float(jcount.wigner_6j(j, j, 0, j, j, 0)) for j in (0.5, 1)]
    for js in (["1/2", 1], (Fraction(1, 2), 1), pd.Series([0.5, 1]), np.float32([0.5, 1])):
        assert jcount.wigner_6j(js, js, "0", js, js, Fraction(0)).tolist() == want
    assert jcount.dunlap_judd(2, 1, range(3))[1] == float(jcount.dunlap_judd(2, 1, 1))
    assert jcount.wigner_6j(np.zeros((0, 3)), 1, 1, 1, 1, 1).shape == (0, 3)
    assert jcount.wigner_6j(np.array(1), 1, 1, 1, 1, 1) == Fraction(1, 6)


@pytest.mark.parametrize(
    ("j", "words"),
    [
        ([1, 1, 2.3], "at index 2: .*2.3"),
        ([1] * 9000 + [-1], "at index 9000: .*negative"),
        ([[1, 1], [1, 0.5]], r"at index \(1, 1\): m = 0 cannot go with j = 1/2"),
        ([1, math.nan], "at index 1: .*nan"),
        ([1, 20_000], "at index 1: .*limit"),
        ([1, 2**63 - 1], "at index 1: .*too large"),
        ([Fraction(1), Fraction(1, 3)], "at index 1: .*1/3"),
        ([1, None], "at index 1: .*None"),
        ([True], "at index 0: .*True"),
        ([[1], [1, 2]], "one array"),
        (np.ma.array([1, 2], mask=[0, 1]), "masked"),
        (np.broadcast_to(1, (10**6, 10**6)), "limit"),
    ],
)
def test_a_bad_element_is_an_error_with_its_index(j, words):
    with pytest.raises(jcount.Error, match=words):
        jcount.wigner_3j(j, 1, 1, 0, 0, 0)


def test_other_threads_run_during_an_array(turns_during):
    assert turns_during(lambda: jcount.wigner_9j(np.full(20_000, 20), *[20] * 8)) > 10


def test_only_arrays_need_numpy():
    script = (
        "import sys; sys.modules['numpy'] = None; import jcount\n"
        "print(2 * jcount.wigner_6j(*[1] * 6)); jcount.wigner_6j([1], *[1] * 5)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "1/3\n" and "jcount[numpy]" in done.stderr
