"""Molecules and spin clusters, by total spin."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, TypedDict, cast, overload

from . import _native
from ._answers import Pair, answer, ask, question
from ._counts import Counts
from ._layout import having
from ._source import Stored, state
from ._types import Momentum, Orbitals, Path, Range, Spin, Whole

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Multiplets(Counts):
    """The multiplets or CSFs of each total spin S, with the states of M = S under the same keys.

    >>> cas = jcount.ci("CAS(6,8)")
    >>> cas[0], cas.determinants[0]
    (1176, 3136)
    """

    __slots__ = ()

    @property
    def states(self) -> Counts:
        """The states whose M is the S of the key.

        >>> jcount.spins("8x1/2", ring=True).states[0, 0]
        10
        """
        own = state(self._source, range(len(self._source)))
        count = having(own["layout"], "value")[0]
        del own["cells"][count], own["layout"][count]
        return Counts(Stored(own))

    @property
    def determinants(self) -> Counts:
        """The chemist's name for `states`."""
        return self.states


class _Ci(TypedDict, total=False):
    n: Whole | None
    frozen: Whole | None
    order: Literal["cotton", "molpro"] | None
    first_irrep: Literal[0, 1] | None
    ras: tuple[Whole, Whole] | None
    cumulative: bool
    threads: int


def _spaces(given: Orbitals) -> list[str]:
    """As the command would take them. A list of texts is several, and one of numbers is one."""
    if isinstance(given, Mapping):
        return ["+".join(f"{'' if count == 1 else count}{irrep}" for irrep, count in given.items())]
    if isinstance(given, str) or not isinstance(given, Iterable):
        return [str(given)]
    items = list(given)
    if any(isinstance(item, Iterable) for item in items):
        return [text for item in items for text in _spaces(item)]
    return [",".join(map(str, items))]


@overload
def ci(
    *spaces: Orbitals,
    fcidump: Path | None = ...,
    lz: bool = ...,
    group: str | None = ...,
    irrep: str | Whole | None = ...,
    S: Pair | None = ...,
    total: Literal[False] = ...,
    **options: Unpack[_Ci],
) -> Multiplets: ...
@overload
def ci(*spaces: Orbitals, S: Spin, total: bool = ..., **options: Unpack[_Ci]) -> int: ...
@overload
def ci(
    *spaces: Orbitals,
    fcidump: Path | None = ...,
    group: str | None = ...,
    irrep: str | Whole,
    S: Spin,
    total: bool = ...,
    **options: Unpack[_Ci],
) -> int: ...
@overload
def ci(
    *spaces: Orbitals,
    fcidump: Path | None = ...,
    lz: bool = ...,
    group: str | None = ...,
    irrep: str | Whole | None = ...,
    S: Momentum | Range | None = ...,
    total: Literal[True],
    **options: Unpack[_Ci],
) -> int: ...
@overload
def ci(
    *spaces: Orbitals,
    fcidump: Path | None = ...,
    lz: bool = ...,
    group: str | None = ...,
    irrep: str | Whole | None = ...,
    S: Momentum | Range | None = ...,
    total: bool = ...,
    **options: Unpack[_Ci],
) -> Any: ...
@question
def ci(
    *spaces: Orbitals,
    n: Whole | None = None,
    fcidump: Path | None = None,
    frozen: Whole | None = None,
    lz: bool = False,
    group: str | None = None,
    order: Literal["cotton", "molpro"] | None = None,
    first_irrep: Literal[0, 1] | None = None,
    ras: tuple[Whole, Whole] | None = None,
    cumulative: bool = False,
    irrep: str | Whole | None = None,
    S: Momentum | Range | None = None,
    total: bool = False,
    threads: int = 0,
) -> Multiplets | int:
    """The CSFs of a CI space of `n` electrons, by S, or with a group or a file by (irrep, S).

    Where `S` and any `irrep` leave one row, the result is its count. With `lz`, the keys are
    (irrep, Lz, S).

    >>> jcount.ci("3a1+b1+b2", "4a1+b1+3b2=0..2", n=10, group="C2v").determinants["A1", 0]
    679
    >>> jcount.ci([2, 0, 1, 1], n=4, group="C2v", order="cotton", irrep="A1", S=0)
    8
    >>> jcount.ci("2sg+2su+pu+pg", n=10, group="Dinfh")["Sigma_g+", 0]
    96
    """
    spaces = tuple([text for space in spaces for text in _spaces(space)])
    return _answer(ask("ci", locals()), S, irrep)


@overload
def spins(
    *cluster: str | Iterable[str],
    ring: bool = ...,
    k: Whole | None = ...,
    S: Pair | None = ...,
    total: Literal[False] = ...,
    threads: int = ...,
) -> Multiplets: ...
@overload
def spins(*cluster: str | Iterable[str], S: Spin, total: bool = ..., threads: int = ...) -> int: ...
@overload
def spins(
    *cluster: str | Iterable[str],
    ring: bool,
    k: Whole,
    S: Spin,
    total: bool = ...,
    threads: int = ...,
) -> int: ...
@overload
def spins(
    *cluster: str | Iterable[str],
    ring: bool = ...,
    k: Whole | None = ...,
    S: Momentum | Range | None = ...,
    total: Literal[True],
    threads: int = ...,
) -> int: ...
@overload
def spins(
    *cluster: str | Iterable[str],
    ring: bool = ...,
    k: Whole | None = ...,
    S: Momentum | Range | None = ...,
    total: bool = ...,
    threads: int = ...,
) -> Any: ...
@question
def spins(
    *cluster: str | Iterable[str],
    ring: bool = False,
    k: Whole | None = None,
    S: Momentum | Range | None = None,
    total: bool = False,
    threads: int = 0,
) -> Multiplets | int:
    """The multiplets of distinguishable spins, by S, or on a ring by (k, S).

    Where `S` and any `k` leave one row, the result is its count.

    >>> jcount.spins("5x1/2")["3/2"], jcount.spins("10x5/2", ring=True, k=5, S=0)
    (4, 7095)
    """
    return _answer(ask("spins", locals()), S, k)


def _answer(table: _native.Table, S: object, symmetry: object) -> Multiplets | int:
    """Symmetries are not added up unasked, since no calculation has the size of their sum."""
    is_one = len(having(table.layout, "label")) == (symmetry is not None)
    return cast("Multiplets | int", answer(table, S if is_one else None, Multiplets))
