"""Nuclear shell-model spaces."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, overload

from ._answers import Common, Pair, answer_or_rows, ask, question
from ._counts import Counts, Dimensions
from ._table import Table
from ._types import Momentum, Parity, Path, Range, Spin, Whole

if TYPE_CHECKING:
    from typing_extensions import Unpack


class _Space(Common, total=False):
    protons: Whole | None
    neutrons: Whole | None
    nmax: Whole | None
    hw: Range | None
    occupy: str | Iterable[str] | None
    max_weight: Whole | None
    max_weight_protons: Whole | None
    max_weight_neutrons: Whole | None
    partitions: Path | None
    orbits: str | Iterable[str] | None
    emax: Whole | None
    core: str | None
    monopole: float | None
    intrinsic: bool
    vectors: Whole | None
    precision: Literal["single", "double"] | None
    write_partitions: Path | None


@overload
def space(
    space: Path | None = ...,
    nucleus: str | None = ...,
    *,
    isospin: Literal[False] = ...,
    scan: Literal[False] = ...,
    chart: Literal[False] = ...,
    J: Pair | None = ...,
    M: None = ...,
    total: Literal[False] = ...,
    elements: Literal[False] = ...,
    statistical: bool = ...,
    **options: Unpack[_Space],
) -> Dimensions: ...
@overload
def space(
    space: Path | None = ...,
    nucleus: str | None = ...,
    *,
    isospin: bool = ...,
    scan: bool = ...,
    chart: bool = ...,
    J: Pair | None = ...,
    M: Pair | None = ...,
    total: Literal[False] = ...,
    elements: bool = ...,
    fits: str | Whole | None = ...,
    **options: Unpack[_Space],
) -> Counts: ...
@overload
def space(
    space: Path | None = ...,
    nucleus: str | None = ...,
    *,
    isospin: Literal[False] = ...,
    scan: Literal[False] = ...,
    chart: Literal[False] = ...,
    J: Spin,
    total: bool = ...,
    elements: bool = ...,
    **options: Unpack[_Space],
) -> int: ...
@overload
def space(
    space: Path | None = ...,
    nucleus: str | None = ...,
    *,
    isospin: Literal[False] = ...,
    scan: Literal[False] = ...,
    chart: Literal[False] = ...,
    M: Spin,
    total: bool = ...,
    elements: bool = ...,
    **options: Unpack[_Space],
) -> int: ...
@overload
def space(
    space: Path | None = ...,
    nucleus: str | None = ...,
    *,
    isospin: Literal[False] = ...,
    scan: Literal[False] = ...,
    chart: Literal[False] = ...,
    J: Momentum | Range | None = ...,
    M: Momentum | Range | None = ...,
    total: Literal[True],
    elements: bool = ...,
    **options: Unpack[_Space],
) -> int: ...
@overload
def space(
    space: Path | None = ...,
    nucleus: str | None = ...,
    *,
    isospin: bool = ...,
    scan: bool = ...,
    chart: bool = ...,
    J: Momentum | Range | None = ...,
    M: Momentum | Range | None = ...,
    total: bool = ...,
    elements: bool = ...,
    fits: str | Whole | None = ...,
    moments: bool = ...,
    statistical: bool = ...,
    **options: Unpack[_Space],
) -> Any: ...
@question
def space(
    space: Path | None = None,
    nucleus: str | None = None,
    *,
    protons: Whole | None = None,
    neutrons: Whole | None = None,
    parity: Parity | None = None,
    nmax: Whole | None = None,
    hw: Range | None = None,
    occupy: str | Iterable[str] | None = None,
    max_weight: Whole | None = None,
    max_weight_protons: Whole | None = None,
    max_weight_neutrons: Whole | None = None,
    partitions: Path | None = None,
    orbits: str | Iterable[str] | None = None,
    emax: Whole | None = None,
    core: str | None = None,
    monopole: float | None = None,
    intrinsic: bool = False,
    elements: bool = False,
    fits: str | Whole | None = None,
    vectors: Whole | None = None,
    precision: Literal["single", "double"] | None = None,
    write_partitions: Path | None = None,
    isospin: bool = False,
    scan: bool = False,
    chart: bool = False,
    moments: bool = False,
    statistical: bool = False,
    J: Momentum | Range | None = None,
    M: Momentum | Range | None = None,
    total: bool = False,
    threads: int = 0,
) -> Counts | Table | int:
    """The dimensions of a nuclear shell-model space: a name, a file, typed `orbits`, or `nmax`.

    The keys are J, and `.states` has the M-scheme. With `isospin` they are (T, J); with `scan`,
    the steps of the truncation; with `chart`, (Z, N), or the valence numbers if there is no core.
    With `elements`, the values are the non-zero matrix elements, by M or by step. `fits` is bytes,
    or text like "256GB". The `rows` then have `fits`, and a scan has
    `about["last_step_that_fits"]`. `moments` and `statistical` are as in `levels`. A number that
    adds the two parities gets a `NoteWarning`, unless `parity="both"` asks for that.

    >>> jcount.space(nucleus="6Li", nmax=4, elements=True, M=0)
    2081236
    >>> jcount.space("pf", nucleus="56Ni").states[0]
    1087455228
    >>> dict(jcount.space(nucleus="4He", nmax=4, scan=True))
    {0: 1, 2: 59, 4: 952}
    >>> jcount.space(orbits=["0p1/2", "0d5/2", "1s1/2"], core="12C", nucleus="16O", J="0+")
    19
    >>> jcount.space("sd", chart=True)[12, 12]
    28503
    """
    occupy = occupy or None
    orbits = orbits if orbits is None or isinstance(orbits, str) else ",".join(orbits)
    table = ask("space", locals())
    is_plain = not (isospin or scan or chart or elements) and M is None and fits is None
    at = None if isospin or statistical or fits is not None else M if J is None else J
    return answer_or_rows(table, at, Dimensions if is_plain else Counts)


def spaces() -> Table:
    """The named spaces, as `jcount space --list` shows them.

    >>> "jj44 f5pg9" in [row["name"] for row in jcount.spaces().rows]
    True
    """
    return Table(ask("space", {"list": True}))
