"""Counts as mappings, and in NumPy and pandas."""

import json
import pickle
import re
import tracemalloc
from fractions import Fraction

import jcount
import numpy as np
import pandas as pd
import pytest
from test_package import RESULTS

HEAVY = ["166Dy", "165Dy", "164Tb", "150Nd", "149Nd", "141Ba", "136Xe"]


@pytest.mark.parametrize("nucleus", HEAVY)
def test_the_sums_that_people_take_are_exact(nucleus):
    q = jcount.space("jj56", nucleus=nucleus, parity="+")
    frame, states = q.to_pandas(), sum((2 * j + 1) * count for j, count in q.items())
    assert frame["count"].sum() == np.sum(q) == q.to_series().sum() == q.total
    assert frame["m_scheme"].sum() == sum(q.states[j] for j in q)
    weights = np.array([int(2 * j + 1) for j in q])
    assert int(weights @ np.array(q)) == int(((2 * frame.J + 1) * frame["count"]).sum()) == states
    moment = ((2 * frame.J + 1) * frame.J * (frame.J + 1) * frame["count"]).sum()
    assert Fraction(moment) == sum((2 * j + 1) * j * (j + 1) * count for j, count in q.items())
    assert (q.to_numpy().dtype == np.int64) == (states < 2**63)
    assert np.sqrt(frame.J).tolist() == [float(j) ** 0.5 for j in q]
    written = json.loads(frame.to_json(orient="records"))
    assert {row["J"]: row["count"] for row in written} == q
    assert pickle.loads(pickle.dumps(frame)).equals(frame)


@pytest.mark.parametrize(
    "table",
    [
        *RESULTS.values(),
        jcount.spaces,
        jcount.verify,
        lambda: jcount.verify("sixj", j=4.5),
        lambda: jcount.formula("levels", 4).terms,
        lambda: jcount.levels(j=10**15 - Fraction(1, 2), n=9, J=(8 * 10**15 + Fraction(1, 2),) * 2),
    ],
)
def test_every_frame_goes_to_json_and_keeps_its_values(table):
    table = table()
    frame = table.to_pandas()
    assert len(json.loads(frame.to_json(orient="records"))) == len(table.rows)
    for got, want in zip(frame.to_dict("records"), table.rows, strict=True):
        assert all(got[name] == cell for name, cell in want.items() if cell is not None)


def test_pandas_aligns_or_refuses():
    p, q = jcount.states("(1)^2", bosons=True), jcount.levels("(5/2)^2")
    assert len(p) == len(q)
    for pair in (lambda: pd.DataFrame({"P": p, "Q": q}), lambda: q.to_series() + p):
        with pytest.raises(ValueError, match="to_series"):
            pair()
    both = pd.DataFrame({"P": p.to_series(), "Q": q.to_series()})
    assert both.dropna().to_dict("index") == {j: {"P": p[j], "Q": q[j]} for j in range(3)}
    assert pd.Series(q).tolist() == np.array(q).tolist() == [1, 0, 1, 0, 1]
    large = jcount.levels("(139/2)^17")
    assert pd.DataFrame({"Q": large.to_series(), "q": q.to_series()}).Q.sum() == large.total
    terms = jcount.terms("3d3").to_series()
    assert (terms.index.names, terms[0.5, 2]) == (["S", "L"], 2)


def test_what_has_no_meaning_is_refused():
    scan = jcount.space(nucleus="4He", nmax=4, scan=True)
    for several in (scan, jcount.space("p", chart=True), jcount.levels(j=4.5, n=(3, 5))):
        with pytest.raises(jcount.Error, match="no total"):
            _ = several.total
    assert (scan.select(step=2).total, jcount.levels(j=4.5, n=(3, 5)).select(N=4).total) == (59, 18)
    steps = jcount.space(nucleus="4He", nmax=4, scan=True, fits="1kB")
    for result in (steps, pickle.loads(pickle.dumps(steps))):
        assert [list(result.select(fits=fits)) for fits in (True, 0)] == [[0, 2], [4]]
    for value in ("count", "m_scheme"):
        with pytest.raises(jcount.Error, match="no label"):
            jcount.space("sd", nucleus="20Ne").select(**{value: 46})


@pytest.mark.parametrize(
    ("counts", "zeros", "errors"),
    [
        (lambda: jcount.levels("(7/2)^3"), [8.5, "99/2"], [9, -0.5, "x", (1, 1), [1]]),
        (lambda: jcount.states("(7/2)^3"), [-8.5, 8.5], [0]),
        (lambda: jcount.terms("2p2"), [(0, 1), (1, 0), (2, 0)], [(0.5, 0), (0, 0.5), 0]),
        (lambda: jcount.levels("(7/2)^4", seniority=True), [(0, 2), (6, 0)], [(-2, 0), (0.5, 0)]),
        (lambda: jcount.lines("2p2", "2p 3s", total=False), [(0, 0), (5, 0)], [(0.5, 0.5)]),
        (lambda: jcount.space("sd", nucleus="24Mg", parity="-"), [0, 2], [-1]),
        (lambda: jcount.space("sd", nucleus="20Ne").states, [-99], [0.5]),
        (lambda: jcount.levels(j=4.5, n=(3, 4)), [(3, 49.5), (4, 50)], [(3, 50), (5, 0.5)]),
        (lambda: jcount.ci("2a1+b1", n=2, group="C2v"), [("B1", 9)], [("Ag", 0), ("B1", 0.5)]),
        # What was not counted is not known to be 0.
        (lambda: jcount.levels("(9/2)^4", J=(0, 2)), [], [4, 99]),
        (lambda: jcount.space("sd", nucleus="20Ne", J=(2, 3)).states, [], [0, -1, 4]),
        (lambda: jcount.spins("8x1/2", ring=True, k=0), [(0, 9)], [(1, 0)]),
        (lambda: jcount.terms("3d4", S=1), [(1, 0)], [(0, 0), (2, 2)]),
        (lambda: jcount.terms("3d4", S=1).select(S=0), [], [0]),
        (lambda: jcount.terms("3d4").select(S=3), [0], []),
        (lambda: jcount.levels("(9/2)^4").select(J=2), [], [0, 99]),
        (lambda: jcount.levels("3*2", parity="+").select(parity="-"), [], [0]),
        (lambda: jcount.space(nucleus="4He", nmax=4, scan=True), [], [6]),
        (lambda: jcount.space("p", chart=True), [], [(20, 20)]),
        (lambda: jcount.levels(j="3/2..9/2", n=4, J=0), [], [5.5]),
    ],
)
def test_a_possible_label_without_a_row_gives_zero(counts, zeros, errors):
    for result in (counts(), pickle.loads(pickle.dumps(counts()))):
        assert [result[key] for key in zeros] == [0] * len(zeros)
        for key in errors:
            with pytest.raises(KeyError):
                result[key]
        for key in zeros + errors:
            assert key not in result and result.get(key) is None and (key, 0) not in result.items()


@pytest.mark.parametrize("line", RESULTS)
def test_a_result_and_its_pickle_have_the_counts_of_their_rows(line, monkeypatch):
    result, want = RESULTS[line](), {}
    for row in result.rows:
        key = tuple(row[name] for name in result.labels)
        key = key if len(key) > 1 else key[0]
        value = row[result.to_series().name]
        want[key] = want.get(key, 0) + value
    monkeypatch.setattr("jcount._lookup._BATCH", 1)
    for counts in (result, pickle.loads(pickle.dumps(result))):
        assert {key: counts[key] for key in want} == dict(counts.items()) == want
        assert len(counts) == len(want)


def test_stored_labels_and_counts_may_pass_64_bits():
    top = 50_000 * (2 * 10**15 - 50_000) // 2
    q = jcount.levels(j=10**15 - Fraction(1, 2), n=50_000, J=(top - 2, top))
    assert [pickle.loads(pickle.dumps(q))[top - below] for below in range(3)] == [1, 0, 1]
    large = jcount.levels("(199/2)^100")
    assert pickle.loads(pickle.dumps(large))[0] == large[0] > 2**64


def test_a_boolean_is_no_number():
    assert jcount.levels(j=1.5, n=np.int64(1))[1.5] == 1
    for true in (True, np.True_):
        assert true not in jcount.levels("(3/2)^2")
        with pytest.raises(jcount.Error):
            jcount.levels(j=1.5, n=true)
        with pytest.raises(jcount.Error):
            jcount.wigner_6j(true, 1, 1, 1, 1, 1)


def test_a_look_up_costs_one_row():
    q = jcount.levels("(199999/2)^4")
    tracemalloc.start()
    found = q[0], q[10**6], 2 in q, len(q), next(iter(q)), q.total
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert found == (33333, 0, True, 399993, 0, q.totals["total_levels"]) and peak < 10**6


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: jcount.space("sd"), "give nucleus=, or protons= and neutrons="),
        (lambda: jcount.space("sd", nucleus="24Mg", scan=True), "scan=True needs .* occupy="),
        (lambda: jcount.levels("2p2", total=True, seniority=True), "go with total=True"),
        (lambda: jcount.levels("(999999/2)^5000"), "J= for one value"),
        (lambda: jcount.levels("2p -J 2"), "  2p -J 2"),
    ],
)
def test_messages_name_keywords(call, words):
    with pytest.raises(jcount.Error, match=words) as caught:
        call()
    assert not re.search(r"--\w", str(caught.value))


def test_notes_name_keywords():
    assert 'core="He"' in jcount.csfs("2s2 2p2", active="3s,3p", excitations=2).notes[0]
