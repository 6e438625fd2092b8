from collections.abc import Sequence
from fractions import Fraction
from os import PathLike
from typing import Any, final

__all__ = [
    "VERSION",
    "Error",
    "Formula",
    "LimitError",
    "SignedRoot",
    "Table",
    "csfs",
    "distribution",
    "lines",
    "run",
    "smooth",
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
    def __len__(self) -> int: ...
    def column(self, name: str, doubled: bool, rows: Sequence[int] | None = None) -> list[Any]: ...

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
    at: object,
    total: bool,
    seniority: bool,
    bosons: bool,
    jj: bool,
    method: str,
    approx: bool,
    threads: int,
) -> Table: ...
def terms(text: str | None, l: object, n: object, seniority: bool, threads: int) -> Table: ...
def lines(first: str, second: str, multipole: str, jj: bool, threads: int) -> Table: ...
def csfs(
    references: Sequence[str],
    active: str | None,
    excitations: object,
    core: str | None,
    at: object,
    input: str | PathLike[str] | None,
    threads: int,
) -> Table: ...
def space(
    name: str | PathLike[str] | None,
    nmax: object,
    nucleus: str | None,
    valence: tuple[object, object],
    parity: str | None,
    hw: object,
    occupy: Sequence[str],
    max_weights: tuple[object, object, object],
    partitions: str | PathLike[str] | None,
    view: tuple[bool, bool, bool],
    threads: int,
) -> Table: ...
def spaces() -> Table: ...
def verify(names: Sequence[str], j: object, threads: int) -> Table: ...
def smooth(levels: bool, j: object, at: Fraction, odd: bool) -> Fraction: ...
def twice(value: object) -> int: ...
def run(arguments: Sequence[str]) -> int: ...
