"""One function for each command that counts shells and atoms."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, overload

from ._answers import Common, Pair, answer, answer_or_rows, ask, question
from ._counts import Counts

# A pickle of one of these functions names this module.
from ._space import space, spaces  # noqa: F401
from ._table import Table, Verification
from ._types import Configurations, Momentum, Parity, Path, Range, Spin, Whole

if TYPE_CHECKING:
    from typing_extensions import Unpack


class _Shells(Common, total=False):
    bosons: bool
    jj: bool
    method: str
    input: Path | None


class _Terms(Common, total=False):
    l: Momentum | None
    n: Whole | None
    seniority: bool
    levels: bool
    input: Path | None
    J: Momentum | Range | None
    L: Momentum | Range | None
    S: Momentum | Range | None


class _Csfs(Common, total=False):
    any_parity: bool
    excitations: Whole | None
    core: str | None
    interacting: str | None
    order: str | None
    J: Momentum | Range | None
    L: Momentum | Range | None
    S: Momentum | Range | None


@overload
def levels(
    system: Configurations | None = ...,
    *,
    j: Momentum | Range | None = ...,
    n: Whole | Range | None = ...,
    J: Pair | None = ...,
    total: Literal[False] = ...,
    seniority: bool = ...,
    approx: bool = ...,
    by_configuration: bool = ...,
    statistical: bool = ...,
    **options: Unpack[_Shells],
) -> Counts: ...
@overload
def levels(
    system: Configurations | None = ...,
    *,
    j: Momentum | None = ...,
    n: Whole | None = ...,
    J: Spin,
    total: bool = ...,
    seniority: Literal[False] = ...,
    approx: Literal[False] = ...,
    by_configuration: Literal[False] = ...,
    **options: Unpack[_Shells],
) -> int: ...
@overload
def levels(
    system: Configurations | None = ...,
    *,
    j: Momentum | None = ...,
    n: Whole | None = ...,
    J: Momentum | Range | None = ...,
    total: Literal[True],
    seniority: Literal[False] = ...,
    approx: Literal[False] = ...,
    by_configuration: Literal[False] = ...,
    **options: Unpack[_Shells],
) -> int: ...
@overload
def levels(
    system: Configurations | None = ...,
    *,
    j: Momentum | Range | None = ...,
    n: Whole | Range | None = ...,
    J: Momentum | Range | None = ...,
    total: bool = ...,
    seniority: bool = ...,
    approx: bool = ...,
    by_configuration: bool = ...,
    missing: bool = ...,
    moments: bool = ...,
    statistical: bool = ...,
    **options: Unpack[_Shells],
) -> Any: ...
@question
def levels(
    system: Configurations | None = None,
    *,
    j: Momentum | Range | None = None,
    n: Whole | Range | None = None,
    J: Momentum | Range | None = None,
    parity: Parity | None = None,
    total: bool = False,
    seniority: bool = False,
    bosons: bool = False,
    jj: bool = False,
    method: str = "auto",
    approx: bool = False,
    input: Path | None = None,
    by_configuration: bool = False,
    missing: bool = False,
    moments: bool = False,
    statistical: bool = False,
    threads: int = 0,
) -> Counts | Table | int:
    """Q(J), the number of levels of each total angular momentum.

    Give a `system` as text, or `j` and `n` for one shell. One `J`, or `total=True`, gives an int,
    and takes j up to 10^15. A range is a tuple (LO, HI) or a string "LO..HI". A range of `j` or
    `n` makes a sweep, whose keys begin with those. A list of configurations is any iterable, or the
    file `input`.

    `missing` gives a `Table` of the J that have no level, and `moments` one of the moments and
    cumulants of P(M). `statistical` adds the estimates "bethe" and "edgeworth" to the rows.

    >>> jcount.levels("4f7 5d").total
    3106
    >>> jcount.levels(j="999999999/2", n=4, J=0)
    166666667
    >>> jcount.levels(j=3.5, n=4, seniority=True)[4, 2]
    1
    >>> jcount.levels(j="3/2..41/2", n=4, J=0)["9/2"]
    2
    >>> [int(row["J"]) for row in jcount.levels("(9/2)^4", missing=True).rows]
    [1, 11]
    """
    table = ask("levels", locals())
    return answer_or_rows(
        table, None if seniority or approx or statistical or by_configuration else J
    )


@overload
def states(
    system: Configurations | None = ...,
    *,
    j: Momentum | Range | None = ...,
    n: Whole | Range | None = ...,
    M: Pair | None = ...,
    total: Literal[False] = ...,
    approx: bool = ...,
    by_configuration: bool = ...,
    statistical: bool = ...,
    **options: Unpack[_Shells],
) -> Counts: ...
@overload
def states(
    system: Configurations | None = ...,
    *,
    j: Momentum | None = ...,
    n: Whole | None = ...,
    M: Spin,
    total: bool = ...,
    approx: Literal[False] = ...,
    by_configuration: Literal[False] = ...,
    **options: Unpack[_Shells],
) -> int: ...
@overload
def states(
    system: Configurations | None = ...,
    *,
    j: Momentum | None = ...,
    n: Whole | None = ...,
    M: Momentum | Range | None = ...,
    total: Literal[True],
    approx: Literal[False] = ...,
    by_configuration: Literal[False] = ...,
    **options: Unpack[_Shells],
) -> int: ...
@overload
def states(
    system: Configurations | None = ...,
    *,
    j: Momentum | Range | None = ...,
    n: Whole | Range | None = ...,
    M: Momentum | Range | None = ...,
    total: bool = ...,
    approx: bool = ...,
    by_configuration: bool = ...,
    moments: bool = ...,
    statistical: bool = ...,
    **options: Unpack[_Shells],
) -> Any: ...
@question
def states(
    system: Configurations | None = None,
    *,
    j: Momentum | Range | None = None,
    n: Whole | Range | None = None,
    M: Momentum | Range | None = None,
    parity: Parity | None = None,
    total: bool = False,
    bosons: bool = False,
    jj: bool = False,
    method: str = "auto",
    approx: bool = False,
    input: Path | None = None,
    by_configuration: bool = False,
    moments: bool = False,
    statistical: bool = False,
    threads: int = 0,
) -> Counts | Table | int:
    """P(M), the number of states of each projection. The keywords are those of `levels`.

    >>> jcount.states(j="9/2", n=4)[0]
    18
    >>> jcount.states("(2)^6", bosons=True, total=True)
    210
    """
    return answer_or_rows(
        ask("states", locals()), None if approx or statistical or by_configuration else M
    )


@overload
def terms(
    configuration: Configurations | None = ...,
    *,
    total: Literal[False] = ...,
    **options: Unpack[_Terms],
) -> Counts: ...
@overload
def terms(
    configuration: Configurations | None = ..., *, total: Literal[True], **options: Unpack[_Terms]
) -> int: ...
@overload
def terms(
    configuration: Configurations | None = ..., *, total: bool, **options: Unpack[_Terms]
) -> Counts | int: ...
@question
def terms(
    configuration: Configurations | None = None,
    *,
    l: Momentum | None = None,
    n: Whole | None = None,
    seniority: bool = False,
    levels: bool = False,
    input: Path | None = None,
    J: Momentum | Range | None = None,
    L: Momentum | Range | None = None,
    S: Momentum | Range | None = None,
    parity: Parity | None = None,
    total: bool = False,
    threads: int = 0,
) -> Counts | int:
    """The LS terms of a configuration, or of `n` fermions of spin 1/2 in an orbit `l`, by (S, L).

    With `levels`, the keys are (S, L, J).

    >>> [row["term"] for row in jcount.terms("2p3").rows]
    ['2P', '2D', '4S']
    """
    return answer(ask("terms", locals()))


@overload
def lines(
    first: Configurations | None = ...,
    second: Configurations | None = ...,
    *,
    input: Path | Iterable[Path] | None = ...,
    multipole: str = ...,
    jj: bool = ...,
    J: Momentum | Range | None = ...,
    total: Literal[True] = ...,
    threads: int = ...,
) -> int: ...
@overload
def lines(
    first: Configurations | None = ...,
    second: Configurations | None = ...,
    *,
    input: Path | Iterable[Path] | None = ...,
    multipole: str = ...,
    jj: bool = ...,
    J: Momentum | Range | None = ...,
    total: Literal[False],
    threads: int = ...,
) -> Counts: ...
@question
def lines(
    first: Configurations | None = None,
    second: Configurations | None = None,
    *,
    input: Path | Iterable[Path] | None = None,
    multipole: str = "E1",
    jj: bool = False,
    J: Momentum | Range | None = None,
    total: bool = True,
    threads: int = 0,
) -> Counts | int:
    """The number of lines between two configurations; with `total=False`, by (J1, J2).

    One text may hold both, as in "2p6 -> 2p5 3d". The files of `input` hold the ends that are left.

    >>> jcount.lines("3d4", "3d3 4p")
    1718
    >>> jcount.lines("2p6", "2p5 3d", total=False)[0, 1]
    3
    """
    return answer(ask("lines", locals()))


@overload
def csfs(
    *references: str | Iterable[str],
    active: str | Iterable[str] | None = ...,
    input: Path | None = ...,
    by_configuration: bool = ...,
    total: Literal[False] = ...,
    **options: Unpack[_Csfs],
) -> Counts: ...
@overload
def csfs(
    *references: str | Iterable[str],
    active: str,
    by_configuration: Literal[False] = ...,
    total: Literal[True],
    **options: Unpack[_Csfs],
) -> int: ...
@overload
def csfs(
    *references: str | Iterable[str],
    active: str | Iterable[str] | None = ...,
    input: Path | None = ...,
    by_configuration: bool = ...,
    total: bool,
    **options: Unpack[_Csfs],
) -> Any: ...
@question
def csfs(
    *references: str | Iterable[str],
    active: str | Iterable[str] | None = None,
    excitations: Whole | None = None,
    core: str | None = None,
    J: Momentum | Range | None = None,
    parity: Parity | None = None,
    total: bool = False,
    input: Path | None = None,
    any_parity: bool = False,
    by_configuration: bool = False,
    interacting: str | None = None,
    order: str | None = None,
    L: Momentum | Range | None = None,
    S: Momentum | Range | None = None,
    threads: int = 0,
) -> Counts | int:
    """The size of an active-space expansion, by J. `input` reads rcsfgenerate's answers or log.

    Several `active` sets are layers, and the keys are then (layer, J).

    `interacting`, "coulomb" or "breit", counts only the CSFs that GRASP's rcsfinteract keeps, and
    each row has the size "before" too. That depends on the generator's orbital `order`: "default",
    "reverse" or "symmetry". With `L` or `S` the CSFs are in LS coupling, and the keys are (S, L).

    >>> jcount.csfs("1s2 2s2", active="4s,4p,4d,4f", excitations=2)[0]
    104
    >>> kept = jcount.csfs("1s2 2s2", active="4spdf", excitations=2, J=0, interacting="coulomb")
    >>> kept[0], kept.rows[0]["before"]
    (97, 104)
    >>> jcount.csfs("1s2 2s2 2p5", active="4spdf", excitations=2, L=1, S="1/2").total
    543
    """
    return answer(ask("csfs", locals()))


@question
def verify(*names: str, j: Momentum | Range | None = None, threads: int = 0) -> Verification:
    """Check the paper's identities: those named in full, or else all of them with a row each.

    >>> jcount.verify("sixj", "ninej", j=("1/2", "7/2")).holds
    True
    """
    return Verification(ask("verify", locals()))
