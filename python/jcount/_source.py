"""Where the cells of a result come from: the library's table, or a copy held in Python."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from importlib import import_module
from typing import Any

from . import _native
from ._layout import Caption, Column, Guide, Layout
from ._migration import from_version_1

#: That of the pickles written.
_VERSION = 2


class Stored:
    """A table in plain Python objects, which can be filtered and pickled."""

    def __init__(self, state: dict[str, Any]) -> None:
        if "version" not in state:
            state = from_version_1(state)
        elif state["version"] > _VERSION:
            raise _native.Error("this was stored by a later jcount: upgrade to open it")
        self.system: str = state["system"]
        self.command: str | None = state.get("command")
        self.cells: dict[str, list[Any]] = state["cells"]
        self.totals: dict[str, int] = state["totals"]
        self.about: dict[str, Any] = state["about"]
        self.notes: list[str] = state["notes"]
        self.kind: str = state["kind"]
        self.title: Caption = state["title"]
        self.layout: Layout = state["layout"]
        self.guides: list[Guide] = state["guides"]
        self.columns = list(self.cells)

    def __len__(self) -> int:
        return len(self.cells[self.columns[0]])

    def column(self, name: str, rows: Sequence[int] | None = None) -> list[Any]:
        """Angular momenta are doubled."""
        cells = self.cells[name]
        return list(cells) if rows is None else [cells[row] for row in rows]


Source = _native.Table | Stored


def shown(column: Column, cells: list[Any]) -> list[Any]:
    """A column as users see it."""
    if column["content"] != "momentum":
        return cells
    return [None if cell is None else Fraction(cell, 2) for cell in cells]


def shown_columns(source: Source, rows: Sequence[int] | None = None) -> dict[str, list[Any]]:
    return {
        name: shown(column, source.column(name, rows)) for name, column in source.layout.items()
    }


def state(source: Source, rows: Sequence[int] | None = None) -> dict[str, Any]:
    """What a pickle holds, and `Stored` is made from. Stored pickles depend on these keys."""
    return {
        "version": _VERSION,
        "system": source.system,
        "command": source.command if rows is None else None,
        "cells": {name: source.column(name, rows) for name in source.columns},
        "totals": source.totals if rows is None else {},
        "about": source.about,
        "notes": source.notes,
        "kind": source.kind,
        "title": source.title,
        "layout": dict(source.layout),
        "guides": source.guides if rows is None else [],
    }


def optional(module: str, extra: str) -> Any:
    """Import a library that jcount does not require, or say how to get it."""
    try:
        return import_module(module)
    except ImportError as error:
        message = f"this needs {module.split('.')[0]}: pip install 'jcount[{extra}]'"
        raise ImportError(message) from error
