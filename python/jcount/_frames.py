"""Results in NumPy and pandas, in types in which the usual sums neither wrap nor round."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import repeat
from typing import Any

from ._native import Error
from ._source import Source, optional

#: The first whole numbers that an int64 cannot hold, and past which a double cannot hold them all.
INT64, DOUBLE = 2**63, 2**53


def _exactly(apply: Callable[[Any, Any], Any], swapped: bool = False) -> Callable[[Any, Any], Any]:
    def method(self: Any, other: Any) -> Any:
        own, theirs = (
            Fraction(self),
            Fraction(other) if isinstance(other, _Half | _Ratio) else other,
        )
        result = apply(theirs, own) if swapped else apply(own, theirs)
        return _Ratio(result) if isinstance(result, Fraction) else result

    return method


class _Exact:
    """A cell whose sums and products are exact, and which `numpy.sqrt` takes."""

    __slots__ = ()
    __add__ = __radd__ = _exactly(operator.add)
    __mul__ = __rmul__ = _exactly(operator.mul)
    __sub__, __rsub__ = _exactly(operator.sub), _exactly(operator.sub, swapped=True)
    __pow__ = _exactly(operator.pow)

    def sqrt(self: Any) -> float:
        return math.sqrt(self)


class _Half(_Exact, float):  # type: ignore[misc]
    """A label that a double holds, so that JSON has it as a number."""

    __slots__ = ()


class _Ratio(_Exact, Fraction):
    __slots__ = ()

    def toDict(self) -> dict[str, int]:
        """What pandas writes as JSON."""
        return {"numerator": self.numerator, "denominator": self.denominator}


def weighted_sum(counts: Iterable[int], momenta: Iterable[Iterable[int]], power: int = 1) -> int:
    """The sum of the counts, each times (2J+1)^power for each of its doubled angular momenta."""
    terms = map(abs, counts)
    for column in momenta:
        weights = map(pow, (abs(twice) + 1 for twice in column), repeat(power))
        terms = map(operator.mul, terms, weights)
    return sum(terms)


def array(counts: list[int], dtype: Any) -> Any:
    """The counts in a type that is to hold them exactly."""
    numpy = optional("numpy", "numpy")
    try:
        with numpy.errstate(over="ignore"):
            made = numpy.array(counts, dtype=object).astype(dtype)
        if list(map(int, made)) == counts:
            return made
    except OverflowError:
        pass
    raise Error(f"{numpy.dtype(dtype)} cannot hold these counts exactly: leave dtype out")


def labels(twice: Sequence[int | None], moment: int = 0) -> Any:
    """A column of angular momenta. `moment` bounds the sums that they may be the weights of."""
    pandas = optional("pandas", "pandas")
    known = [cell for cell in twice if cell is not None]
    moment = max(moment, (max(map(abs, known), default=0) + 1) ** 3)
    if len(known) == len(twice) and moment < INT64 and not any(cell % 2 for cell in known):
        return pandas.Series([cell // 2 for cell in known], dtype="int64")
    # A product of three half-integers has eighths.
    if 8 * moment < DOUBLE:
        return pandas.Series(twice, dtype="float64") / 2

    def exact(cell: int) -> object:
        return _Half(cell / 2) if abs(cell) < DOUBLE else _Ratio(cell, 2)

    return pandas.Series([None if cell is None else exact(cell) for cell in twice], dtype=object)


def frame(source: Source) -> Any:
    pandas, layout = optional("pandas", "pandas"), source.layout
    cells = {name: source.column(name) for name in layout}
    momenta = [name for name in layout if layout[name]["content"] == "momentum"]
    weights = [[twice or 0 for twice in cells[name]] for name in momenta]
    values = [cells[name] for name in layout if layout[name]["role"] == "value"]
    # The sum of (2J+1) J(J+1) Q(J) gives the spin cut-off parameter.
    moment = max((weighted_sum(counts, weights, 3) for counts in values), default=0)

    def series(name: str) -> Any:
        if name in momenta:
            return labels(cells[name], moment)
        if layout[name]["content"] == "estimate":
            # An estimate past the range of a double stays text.
            floats = [math.nan if cell is None else float(cell) for cell in cells[name]]
            return pandas.Series(cells[name] if any(map(math.isinf, floats)) else floats)
        kinds = set(map(type, cells[name]))
        if kinds == {int} and weighted_sum(cells[name], weights) < INT64:
            return pandas.Series(cells[name], dtype="int64")
        if kinds in ({bool}, {str}, {float}):
            return pandas.Series(cells[name])
        exact = [_Ratio(cell) if isinstance(cell, Fraction) else cell for cell in cells[name]]
        return pandas.Series(exact, dtype=object)

    return pandas.DataFrame({name: series(name) for name in layout})
