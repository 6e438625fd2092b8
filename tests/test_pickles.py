"""Pickles of version 1, whose tables had five keys and whose symbols held their arguments."""

import copyreg
import pickle

import jcount
import pytest
from matplotlib import pyplot

STORED = [
    lambda: jcount.levels("3*2"),
    lambda: jcount.levels("3*2").select(parity="-"),
    lambda: jcount.levels("(7/2)^4", seniority=True),
    lambda: jcount.levels("(7/2)^4", seniority=True).select(J=2),
    lambda: jcount.levels("(7/2)^4", approx=True),
    lambda: jcount.states("(7/2)^4", approx=True, M=(0, 5)),
    lambda: jcount.terms("3d3", seniority=True),
    lambda: jcount.terms(l=1.5, n=3).select(S=0.5),
    lambda: jcount.lines("2p2", "2p 3s", total=False),
    lambda: jcount.csfs("1s2 2s2", active="3sp", excitations=2, J=(0, 1)),
    lambda: jcount.space("psd", nucleus="6Li"),
    lambda: jcount.space("psd", nucleus="6Li").states,
    lambda: jcount.space("sd", nucleus="24Mg", parity="-"),
    lambda: jcount.space("sd", nucleus="20Ne", isospin=True),
    lambda: jcount.space("pf", nucleus="56Ni", occupy="f7/2=14..16", scan=True),
    lambda: jcount.space("p", chart=True),
    lambda: jcount.space("p", chart=True).select(Z=4),
    jcount.spaces,
    lambda: jcount.verify("sixj", "qtot3", j=2.5),
    lambda: jcount.formula("levels", 4).terms,
    lambda: jcount.formula("total", 3).terms,
]


class Version1:
    def __init__(self, result):
        self.result = result

    def __reduce__(self):
        state = self.result.__getstate__()
        kept = {key: state[key] for key in ("system", "cells", "totals", "about", "notes")}
        return copyreg._reconstructor, (type(self.result), object, None), kept


@pytest.mark.parametrize("make", STORED)
def test_a_table_opens_whole(make):
    result = make()
    opened = pickle.loads(pickle.dumps(Version1(result)))
    assert (type(opened), opened.rows, repr(opened)) == (type(result), result.rows, repr(result))
    assert opened.to_pandas().equals(result.to_pandas())
    if isinstance(result, jcount.Counts):
        assert list(opened.items()) == [(key, opened[key]) for key in result] == [*result.items()]
        assert len(opened.plot().lines) == len(result.plot().lines)
        pyplot.close("all")
    if isinstance(result, jcount.Dimensions):
        assert opened.states == result.states


def test_a_symbol_and_a_formula_open():
    symbol = b"cjcount\nSignedRoot\n(V3j\nV2/2\nV2/2\nV0/2\nV0/2\nV0/2\nV0/2\ntR."
    assert pickle.loads(symbol) == jcount.wigner_3j(1, 1, 0, 0, 0, 0)
    assert pickle.loads(b"cjcount\nFormula\n(Vlevels\nI4\nI00\ntR.")("9/2", 4) == 3
