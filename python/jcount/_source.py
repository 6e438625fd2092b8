"""Where the cells of a result come from: the library's table, or a copy held in Python."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from importlib import import_module
from typing import Any, SupportsFloat, SupportsIndex

from . import _native

#: An int, float, Fraction, string, NumPy scalar or SymPy rational.
Momentum = SupportsFloat | str
Whole = SupportsIndex

#: The columns whose values may be half-integers. They are held doubled and shown as Fractions.
MOMENTA = frozenset({"J", "M", "L", "S", "T", "J1", "J2", "j", "offset"})


class Stored:
    """A table in plain Python objects, which can be filtered and pickled."""

    def __init__(self, state: dict[str, Any]) -> None:
        self.system: str = state["system"]
        self.cells: dict[str, list[Any]] = state["cells"]
        self.totals: dict[str, int] = state["totals"]
        self.about: dict[str, Any] = state["about"]
        self.notes: list[str] = state["notes"]
        self.columns = list(self.cells)

    def __len__(self) -> int:
        return len(self.cells[self.columns[0]])

    def column(self, name: str, doubled: bool, rows: Sequence[int] | None = None) -> list[Any]:
        cells = self.cells[name]
        return list(cells) if rows is None else [cells[row] for row in rows]


Source = _native.Table | Stored


def raw(source: Source, name: str, rows: Sequence[int] | None = None) -> list[Any]:
    """One column, with angular momenta doubled."""
    return source.column(name, name in MOMENTA, rows)


def shown(name: str, cells: list[Any]) -> list[Any]:
    """A raw column as users see it."""
    if name not in MOMENTA or any(isinstance(cell, str) for cell in cells[:1]):
        return cells
    return [None if cell is None else Fraction(cell, 2) for cell in cells]


def state(source: Source, rows: Sequence[int] | None = None) -> dict[str, Any]:
    """What a pickle holds, and `Stored` is made from. Stored pickles depend on these keys."""
    return {
        "system": source.system,
        "cells": {name: raw(source, name, rows) for name in source.columns},
        "totals": source.totals if rows is None else {},
        "about": source.about,
        "notes": source.notes,
    }


def optional(module: str, extra: str) -> Any:
    """Import a library that jcount does not require, or say how to get it."""
    try:
        return import_module(module)
    except ImportError as error:
        message = f"this needs {module.split('.')[0]}: pip install 'jcount[{extra}]'"
        raise ImportError(message) from error
