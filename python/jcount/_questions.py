"""One function for each command that counts."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from os import PathLike
from typing import Any, Literal, overload

from . import _native
from ._counts import Counts, Dimensions
from ._source import Momentum, Whole
from ._table import Table, Verification

#: Inclusive: a tuple (LO, HI), or a string "LO..HI".
Range = tuple[Momentum, Momentum] | str
Path = str | PathLike[str]


class NoteWarning(UserWarning):
    """A note on a result: the input has another common reading, or another program will differ.

    `warnings.simplefilter("error", jcount.NoteWarning)` makes a script stop at each.
    """


def _noted(table: _native.Table) -> _native.Table:
    """Warn of a table's notes, at the line that called the public function."""
    for note in table.notes:
        warnings.warn(note, NoteWarning, stacklevel=3)
    return table


def _answer(table: _native.Table, at: object, total: str | None, split: bool) -> Counts | int:
    if total is not None:
        return table.totals[total]
    if at is None or split or isinstance(at, tuple) or (isinstance(at, str) and ".." in at):
        return Counts(table)
    return sum(table.column("count", False))


@overload
def levels(
    system: str | None = ...,
    *,
    j: Momentum | None = ...,
    n: Whole | None = ...,
    J: tuple[Momentum, Momentum] | None = ...,
    total: Literal[False] = ...,
    seniority: bool = ...,
    bosons: bool = ...,
    jj: bool = ...,
    method: str = ...,
    approx: bool = ...,
    threads: int = ...,
) -> Counts: ...
@overload
def levels(
    system: str | None = ...,
    *,
    j: Momentum | None = ...,
    n: Whole | None = ...,
    J: Momentum | Range | None = ...,
    total: bool = ...,
    seniority: bool = ...,
    bosons: bool = ...,
    jj: bool = ...,
    method: str = ...,
    approx: bool = ...,
    threads: int = ...,
) -> Any: ...
def levels(
    system: str | None = None,
    *,
    j: Momentum | None = None,
    n: Whole | None = None,
    J: Momentum | Range | None = None,
    total: bool = False,
    seniority: bool = False,
    bosons: bool = False,
    jj: bool = False,
    method: str = "auto",
    approx: bool = False,
    threads: int = 0,
) -> Counts | int:
    """Q(J), the number of levels of each total angular momentum.

    Give a `system` as text, or `j` and `n` for one shell. One `J`, or `total=True`, gives an int,
    and takes j up to 10^15. A range of `J` is a tuple (LO, HI) or a string "LO..HI".

    >>> jcount.levels("4f7 5d").total
    3106
    >>> jcount.levels(j="999999999/2", n=4, J=0)
    166666667
    >>> jcount.levels(j=3.5, n=4, seniority=True)[4, 2]
    1
    """
    table = _native.distribution(
        True, system, j, n, J, total, seniority, bosons, jj, method, approx, threads
    )
    return _answer(_noted(table), J, "total_levels" if total else None, seniority or approx)


@overload
def states(
    system: str | None = ...,
    *,
    j: Momentum | None = ...,
    n: Whole | None = ...,
    M: tuple[Momentum, Momentum] | None = ...,
    total: Literal[False] = ...,
    bosons: bool = ...,
    jj: bool = ...,
    method: str = ...,
    approx: bool = ...,
    threads: int = ...,
) -> Counts: ...
@overload
def states(
    system: str | None = ...,
    *,
    j: Momentum | None = ...,
    n: Whole | None = ...,
    M: Momentum | Range | None = ...,
    total: bool = ...,
    bosons: bool = ...,
    jj: bool = ...,
    method: str = ...,
    approx: bool = ...,
    threads: int = ...,
) -> Any: ...
def states(
    system: str | None = None,
    *,
    j: Momentum | None = None,
    n: Whole | None = None,
    M: Momentum | Range | None = None,
    total: bool = False,
    bosons: bool = False,
    jj: bool = False,
    method: str = "auto",
    approx: bool = False,
    threads: int = 0,
) -> Counts | int:
    """P(M), the number of states of each projection. The keywords are those of `levels`.

    >>> jcount.states(j="9/2", n=4)[0]
    18
    >>> jcount.states("(2)^6", bosons=True, total=True)
    210
    """
    table = _native.distribution(
        False, system, j, n, M, total, False, bosons, jj, method, approx, threads
    )
    return _answer(_noted(table), M, "total_states" if total else None, approx)


def terms(
    configuration: str | None = None,
    *,
    l: Momentum | None = None,
    n: Whole | None = None,
    seniority: bool = False,
    threads: int = 0,
) -> Counts:
    """The LS terms of a configuration, or of `n` fermions of spin 1/2 in an orbit `l`, by (S, L).

    >>> [row["term"] for row in jcount.terms("2p3").rows]
    ['2P', '2D', '4S']
    """
    return Counts(_noted(_native.terms(configuration, l, n, seniority, threads)))


@overload
def lines(
    first: str,
    second: str,
    *,
    multipole: str = ...,
    jj: bool = ...,
    total: Literal[True] = ...,
    threads: int = ...,
) -> int: ...
@overload
def lines(
    first: str,
    second: str,
    *,
    multipole: str = ...,
    jj: bool = ...,
    total: Literal[False],
    threads: int = ...,
) -> Counts: ...
def lines(
    first: str,
    second: str,
    *,
    multipole: str = "E1",
    jj: bool = False,
    total: bool = True,
    threads: int = 0,
) -> Counts | int:
    """The number of lines between two configurations; with `total=False`, by (J1, J2).

    >>> jcount.lines("3d4", "3d3 4p")
    1718
    >>> jcount.lines("2p6", "2p5 3d", total=False)[0, 1]
    3
    """
    table = _noted(_native.lines(first, second, multipole, jj, threads))
    return table.totals["lines"] if total else Counts(table)


def _texts(given: Iterable[str | Iterable[str]]) -> list[str]:
    return [text for item in given for text in ([item] if isinstance(item, str) else item)]


def csfs(
    *references: str | Iterable[str],
    active: str | None = None,
    excitations: Whole | None = None,
    core: str | None = None,
    J: Momentum | Range | None = None,
    input: Path | None = None,
    threads: int = 0,
) -> Counts:
    """The size of an active-space expansion, by J. `input` reads rcsfgenerate's answers or log.

    >>> jcount.csfs("1s2 2s2", active="4s,4p,4d,4f", excitations=2)[0]
    104
    """
    table = _native.csfs(_texts(references), active, excitations, core, J, input, threads)
    return Counts(_noted(table))


@overload
def space(
    space: Path | None = ...,
    *,
    nucleus: str | None = ...,
    protons: Whole | None = ...,
    neutrons: Whole | None = ...,
    parity: str | int | None = ...,
    nmax: Whole | None = ...,
    hw: Range | None = ...,
    occupy: str | Iterable[str] | None = ...,
    max_weight: Whole | None = ...,
    max_weight_protons: Whole | None = ...,
    max_weight_neutrons: Whole | None = ...,
    partitions: Path | None = ...,
    isospin: Literal[False] = ...,
    scan: Literal[False] = ...,
    chart: Literal[False] = ...,
    threads: int = ...,
) -> Dimensions: ...
@overload
def space(
    space: Path | None = ...,
    *,
    nucleus: str | None = ...,
    protons: Whole | None = ...,
    neutrons: Whole | None = ...,
    parity: str | int | None = ...,
    nmax: Whole | None = ...,
    hw: Range | None = ...,
    occupy: str | Iterable[str] | None = ...,
    max_weight: Whole | None = ...,
    max_weight_protons: Whole | None = ...,
    max_weight_neutrons: Whole | None = ...,
    partitions: Path | None = ...,
    isospin: bool = ...,
    scan: bool = ...,
    chart: bool = ...,
    threads: int = ...,
) -> Counts: ...
def space(
    space: Path | None = None,
    *,
    nucleus: str | None = None,
    protons: Whole | None = None,
    neutrons: Whole | None = None,
    parity: str | int | None = None,
    nmax: Whole | None = None,
    hw: Range | None = None,
    occupy: str | Iterable[str] | None = None,
    max_weight: Whole | None = None,
    max_weight_protons: Whole | None = None,
    max_weight_neutrons: Whole | None = None,
    partitions: Path | None = None,
    isospin: bool = False,
    scan: bool = False,
    chart: bool = False,
    threads: int = 0,
) -> Counts:
    """The dimensions of a nuclear shell-model space: a name, a .snt, .sps or .sp file, or `nmax`.

    The keys are J, and `.states` has the M-scheme. With `isospin` they are (T, J); with `scan`,
    the steps of the truncation; with `chart`, (Z, N), or the valence numbers if there is no core.

    >>> jcount.space("pf", nucleus="56Ni").states[0]
    1087455228
    >>> dict(jcount.space(nucleus="4He", nmax=4, scan=True))
    {0: 1, 2: 59, 4: 952}
    >>> jcount.space("sd", chart=True)[12, 12]
    28503
    """
    table = _native.space(
        space,
        nmax,
        nucleus,
        (protons, neutrons),
        None if parity is None else str(parity),
        hw,
        _texts([occupy or ()]),
        (max_weight, max_weight_protons, max_weight_neutrons),
        partitions,
        (isospin, scan, chart),
        threads,
    )
    return (Counts if isospin or scan or chart else Dimensions)(_noted(table))


def spaces() -> Table:
    """The named spaces, as `jcount space --list` shows them.

    >>> "jj44 f5pg9" in [row["name"] for row in jcount.spaces().rows]
    True
    """
    return Table(_native.spaces())


def verify(*names: str, j: Momentum | Range | None = None, threads: int = 0) -> Verification:
    """Check the paper's identities: those named in full, or else all of them with a row each.

    >>> jcount.verify("sixj", "ninej", j=("1/2", "7/2")).holds
    True
    """
    return Verification(_native.verify(names, j, threads))
