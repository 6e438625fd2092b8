"""The types of the arguments."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from typing import Any, Literal, Protocol, SupportsIndex


class _Number(Protocol):
    """An array has `__float__` too, but no hash."""

    def __float__(self) -> float: ...
    def __hash__(self) -> int: ...


class _Array(Protocol):
    def __array__(self) -> Any: ...


#: An int, float, Fraction, string, NumPy scalar or SymPy rational.
Momentum = _Number | str
#: One of those, or an array of them.
Momenta = Momentum | _Array | Sequence[Any]
#: What a type checker can tell is one J. Any other string may be a range.
Spin = (
    _Number
    | Literal["1/2", "3/2", "5/2", "7/2", "9/2", "11/2", "13/2", "15/2", "17/2", "19/2", "21/2"]
    | Literal["0+", "1+", "2+", "3+", "4+", "1/2+", "3/2+", "5/2+", "7/2+", "9/2+", "11/2+"]
    | Literal["0-", "1-", "2-", "3-", "4-", "1/2-", "3/2-", "5/2-", "7/2-", "9/2-", "11/2-"]
)
Whole = SupportsIndex
#: Inclusive: a tuple (LO, HI), or a string "LO..HI".
Range = tuple[Momentum, Momentum] | str
#: "+", "-" or "both"; 1 or -1.
Parity = str | int
Path = str | PathLike[str]
#: A system as text, any iterable of configurations, or the `pathlib.Path` of a list of them.
Configurations = str | Iterable[str] | PathLike[str]
#: One space of a molecule: text, a number, a number for each irrep, or those by name. Or several.
Orbitals = str | Whole | Mapping[str, Whole] | Iterable[Any]
