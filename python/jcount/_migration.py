"""Pickles of version 1, whose tables did not yet say what their columns are for."""

from __future__ import annotations

from typing import Any

from . import _native
from ._layout import Column

_CONTENTS = {
    "momentum": ("J", "M", "L", "S", "T", "J1", "J2", "j", "offset"),
    "parity": ("parity",),
    "count": ("count", "m_scheme"),
    "symbol": ("term",),
    "text": ("nucleus", "name", "rule"),
}
_CAPTIONS = {"J": "Q(J)", "M": "P(M)", "L": "terms", "J1": "lines"}
#: A table that has one of these totals has all its rows.
_WHOLE = {"total_levels", "total_states", "lines"}


def from_version_1(state: dict[str, Any]) -> dict[str, Any]:
    cells, about = state["cells"], state["about"]
    keys = [name for name in cells if name in ("v", "S", "T", "L", "J", "M", "J1", "J2", "step")]
    if not {"count", "m_scheme"} & set(cells):
        kind, keys, axes = "listing", [], []
    elif "protons" in cells:
        kind, axes = "chart", ["Z", "N"] if "Z" in cells else ["protons", "neutrons"]
    elif "J1" in cells:
        kind, axes = "transitions", ["J1"]
    else:
        kind, axes = "growth" if "step" in cells else "distribution", keys[-1:]

    def column(name: str) -> Column:
        content = next((own for own, names in _CONTENTS.items() if name in names), "whole")
        if any(isinstance(cell, str) for cell in cells[name][:1]) and content not in (
            "parity",
            "symbol",
        ):
            content = "text"
        role = "label" if name in keys or content == "parity" else "detail"
        role = "axis" if name in axes else "value" if content == "count" else role
        caption = {"step": about.get("scan", name), "J2": "ΔJ" if "J1" in cells else name}.get(
            name, name
        )
        if content == "count":
            caption = _CAPTIONS.get("".join(axes), "dimension at the lowest M")
        covers: tuple[int | None, int | None] = (None if name == "M" else 0, None)
        if name in axes and content == "momentum" and not _WHOLE & set(state["totals"]):
            covers = (min(cells[name], default=0), max(cells[name], default=-1))
        return {
            "role": role,
            "content": content,
            "caption": [(caption, "italic" if len(caption) == 1 else "upright")],
            "separates": name in axes and kind in ("chart", "growth"),
            "covers": covers,
        }

    guides = []
    if "approx" in cells and axes and cells[axes[0]]:
        at = (f"{cells[axes[0]][0]}/2", f"{cells[axes[0]][-1]}/2")
        name, label = ("levels", "J") if axes == ["J"] else ("states", "M")
        guides = _native.ask(name, {"j": about["j"], "n": 4, label: at, "approx": True})[0].guides
    layout = {name: column(name) for name in cells}
    title = [(state["system"], "upright")]
    return {**state, "kind": kind, "title": title, "layout": layout, "guides": guides}
