"""Pair energies and fractional parentage in one j shell."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, SupportsFloat, overload

from . import _native
from ._answers import ask, question
from ._source import optional
from ._table import Table
from ._types import Momentum, Range, Whole

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from numpy.typing import NDArray
    from sympy import Matrix as _Matrix


class Energies(Table):
    """Traces or mean energies. `about["formulas"]` has the energy of each unique level."""

    __slots__ = ()

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the means against J with Matplotlib, and return the axes.

        >>> jcount.energies("(3/2)^2", pairs={0: -1, 2: 0.5}).plot().get_ylabel()
        'mean energy'
        """
        from ._plot import draw

        return draw(self._source, ax)


class Matrices(Table):
    """The matrices of a shell, which go to SymPy or NumPy one J at a time."""

    __slots__ = ()

    def _elements(self, J: Momentum, L: Momentum | None) -> tuple[int, list[dict[str, Any]]]:
        """The size of a matrix, and its rows of the table."""
        at, layout = _native.twice(J), self._source.layout
        if "L" in layout and layout["L"]["covers"][1] is not None:
            raise _native.Error("some levels may have no row for these L: ask again without L")
        if L is not None and "L" not in layout:
            raise _native.Error("the pair energies have summed over L: leave it out")
        rows = [row for row in self.rows if 2 * row["J"] == at]
        if not rows:
            raise _native.Error(f"there is no matrix for J = {Fraction(at, 2)}")
        kept = [row for row in rows if L is None or 2 * row["L"] == _native.twice(L)]
        return max(row["column"] for row in rows), kept

    def to_sympy(self, J: Momentum, L: Momentum | None = None) -> _Matrix:
        """The exact matrix of V_L. Without `L`, it is the sum over L with the symbols V0, V2...

        >>> jcount.energies("(9/2)^3", matrix=True).to_sympy("9/2", 2)[0, 1]
        sqrt(429)/132
        """
        sympy, (size, rows) = optional("sympy", "sympy"), self._elements(J, L)
        matrix = sympy.zeros(size)
        for row in rows:
            a, b = row["row"] - 1, row["column"] - 1
            root = sympy.sqrt(sympy.Rational(*row["square"].as_integer_ratio()))
            factor = sympy.Symbol(f"V{row['L']}") if L is None and "L" in row else 1
            matrix[a, b] = matrix[b, a] = matrix[a, b] + int(row["sign"] + "1") * root * factor
        return matrix

    def to_numpy(self, J: Momentum, L: Momentum | None = None) -> NDArray[Any]:
        """The nearest doubles of the matrix of V_L, or of the whole interaction if it was given.

        >>> jcount.energies("(9/2)^3", matrix=True).to_numpy("9/2", 0).tolist()
        [[0.8, 0.0], [0.0, 0.0]]
        """
        if L is None and "L" in self.columns:
            raise _native.Error("give an L, or ask for the matrices with pairs=")
        size, rows = self._elements(J, L)
        matrix: NDArray[Any] = optional("numpy", "numpy").zeros((size, size))
        for row in rows:
            a, b = row["row"] - 1, row["column"] - 1
            matrix[a, b] = matrix[b, a] = row["value"]
        return matrix


#: By L, or as text like "0=-3.11,2=1/3". A float stands for the decimal that it prints as.
Pairs = Mapping[Any, SupportsFloat | str] | str


@overload
def energies(
    shell: str | None = ...,
    *,
    j: Momentum | None = ...,
    n: Whole | None = ...,
    bosons: bool = ...,
    pairs: Pairs | None = ...,
    matrix: Literal[False] = ...,
    J: Momentum | Range | None = ...,
    L: Momentum | Range | None = ...,
    threads: int = ...,
) -> Energies: ...
@overload
def energies(
    shell: str | None = ...,
    *,
    j: Momentum | None = ...,
    n: Whole | None = ...,
    bosons: bool = ...,
    pairs: Pairs | None = ...,
    matrix: Literal[True],
    J: Momentum | Range | None = ...,
    L: Momentum | Range | None = ...,
    threads: int = ...,
) -> Matrices: ...
@question
def energies(
    shell: str | None = None,
    *,
    j: Momentum | None = None,
    n: Whole | None = None,
    bosons: bool = False,
    pairs: Pairs | None = None,
    matrix: bool = False,
    J: Momentum | Range | None = None,
    L: Momentum | Range | None = None,
    threads: int = 0,
) -> Energies | Matrices:
    """The trace and the mean of each pair projector V_L over the levels of each J.

    With `pairs`, each J has its mean energy. With `matrix`, the result holds the matrices.

    >>> jcount.energies("(7/2)^3", J="3/2").about["formulas"]
    'E(3/2) = 9/14 V2 + 33/14 V4'
    """
    if isinstance(pairs, Mapping):
        pairs = ",".join(f"{Fraction(_native.twice(l), 2)}={v!s}" for l, v in pairs.items())
    table = ask("energies", locals())
    return Matrices(table) if matrix else Energies(table)


@question
def cfp(
    shell: str | None = None,
    *,
    j: Momentum | None = None,
    n: Whole | None = None,
    bosons: bool = False,
    J: Momentum | Range | None = None,
    threads: int = 0,
) -> Table:
    """The exact one-particle coefficients of fractional parentage, a row each.

    >>> [(row["sign"], row["square"]) for row in jcount.cfp("(5/2)^3", J="3/2").rows]
    [('-', Fraction(5, 7)), ('+', Fraction(2, 7))]
    """
    return Table(ask("cfp", locals()))
