"""What the functions that count have in common."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from typing import Any, TypedDict

from . import _native
from ._counts import Counts
from ._layout import having
from ._types import Momentum, Parity

Pair = tuple[Momentum, Momentum]


class Common(TypedDict, total=False):
    """Keywords that leave the type of the answer as it is, which the overloads need not repeat."""

    parity: Parity | None
    threads: int


class NoteWarning(UserWarning):
    """A note on a result: the input has another common reading, or another program will differ.

    `warnings.simplefilter("error", jcount.NoteWarning)` makes a script stop at each.
    """


def noted(table: _native.Table) -> _native.Table:
    """Warn of a table's notes, at the line that called the public function."""
    for note in table.notes:
        warnings.warn(note, NoteWarning, stacklevel=3)
    return table


def answer(table: _native.Table, at: object = None, mapping: type[Counts] = Counts) -> Counts | int:
    """An int for the totals alone, or where `at` is one value; else a mapping."""
    if table.is_totals_alone:
        return next(iter(table.totals.values()))
    if at is None or _native.is_range(at) or not table.is_summable:
        return mapping(table)
    return sum(table.column(having(table.layout, "value")[0]))


def _is_several(item: object) -> bool:
    return isinstance(item, Iterable) and not isinstance(item, str)


def texts(given: Iterable[Any]) -> list[str]:
    return [text for item in given for text in (item if _is_several(item) else [item])]
