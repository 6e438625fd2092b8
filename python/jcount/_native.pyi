from collections.abc import Sequence
from fractions import Fraction
from os import PathLike
from typing import Any, TypeAlias, final

from ._layout import Caption, Column, Guide

#: J, M, L, S, parity and total.
_Filters: TypeAlias = tuple[object, object, object, object, object, bool]

__all__ = [
    "VERSION",
    "Error",
    "Formula",
    "LimitError",
    "SignedRoot",
    "Table",
    "csfs",
    "distribution",
    "is_range",
    "lines",
    "run",
    "space",
    "spaces",
    "terms",
    "twice",
    "verify",
]

VERSION: str

class Error(ValueError): ...
class LimitError(Error): ...

@final
class Table:
    @property
    def system(self) -> str: ...
    @property
    def columns(self) -> list[str]: ...
    @property
    def notes(self) -> list[str]: ...
    @property
    def totals(self) -> dict[str, int]: ...
    @property
    def about(self) -> dict[str, Any]: ...
    @property
    def kind(self) -> str: ...
    @property
    def title(self) -> Caption: ...
    @property
    def guides(self) -> list[Guide]: ...
    @property
    def layout(self) -> dict[str, Column]: ...
    @property
    def is_totals_alone(self) -> bool: ...
    @property
    def is_summable(self) -> bool: ...
    def __len__(self) -> int: ...
    def column(self, name: str, rows: Sequence[int] | None = None) -> list[Any]: ...

@final
class Formula:
    def __new__(cls, quantity: str, n: object, bosons: bool) -> Formula: ...
    def evaluate(self, j: object, at: object) -> int: ...
    def terms(self) -> Table: ...
    def text(self) -> str: ...
    def latex(self) -> str: ...
    def python(self) -> str: ...

@final
class SignedRoot:
    def __new__(cls, symbol: str, numbers: Sequence[object]) -> SignedRoot: ...
    def sign(self) -> int: ...
    def square(self) -> Fraction: ...
    def value(self) -> float: ...
    def text(self) -> str: ...
    def latex(self) -> str: ...

def distribution(
    levels: bool,
    text: str | None,
    j: object,
    n: object,
    filters: _Filters,
    seniority: bool,
    bosons: bool,
    jj: bool,
    method: str,
    approx: bool,
    threads: int,
) -> Table: ...
def terms(
    text: str | None, l: object, n: object, seniority: bool, filters: _Filters, threads: int
) -> Table: ...
def lines(
    first: str, second: str, multipole: str, jj: bool, filters: _Filters, threads: int
) -> Table: ...
def csfs(
    references: Sequence[str],
    active: str | None,
    excitations: object,
    core: str | None,
    filters: _Filters,
    input: str | PathLike[str] | None,
    threads: int,
) -> Table: ...
def space(
    name: str | PathLike[str] | None,
    nmax: object,
    nucleus: str | None,
    valence: tuple[object, object],
    filters: _Filters,
    hw: object,
    occupy: Sequence[str],
    max_weights: tuple[object, object, object],
    partitions: str | PathLike[str] | None,
    view: tuple[bool, bool, bool],
    threads: int,
) -> Table: ...
def spaces() -> Table: ...
def verify(names: Sequence[str], j: object, threads: int) -> Table: ...
def is_range(value: object) -> bool: ...
def twice(value: object) -> int: ...
def run(arguments: Sequence[str]) -> int: ...
